#include "generator/language/term.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <tuple>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;
using GiNaC::numeric;
using Kind = Term::Kind;

int compare(const Term& left, const Term& right);

int compare(std::span<const Term> left, std::span<const Term> right) {
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
    if (const int order = compare(left[i], right[i]); order != 0) {
      return order;
    }
  }
  return static_cast<int>(left.size()) - static_cast<int>(right.size());
}

/// External momenta come before rung momenta, and k2 before k10.
auto rank(const Term& term) {
  const std::size_t digits = term.name.find_last_not_of("0123456789") + 1;
  return std::tuple(term.kind, term.kind == Kind::vector && !term.name.starts_with('p'),
                    std::string_view(term.name).substr(0, digits), term.name.size(),
                    std::string_view(term.name));
}

int compare(const Term& left, const Term& right) {
  if (rank(left) != rank(right)) {
    return rank(left) < rank(right) ? -1 : 1;
  }
  const int order = compare(left.operands, right.operands);
  return order != 0 ? order : left.number.compare(right.number);
}

/// Leaves the coefficient out, so that negating a sum keeps the order of its terms.
bool addend_before(const Term& left, const Term& right) {
  if (left.kind == Kind::number || right.kind == Kind::number) {
    return left.kind != Kind::number;
  }
  const auto stripped = [](const Term& term) {
    return term.kind == Kind::product ? std::span<const Term>(term.operands)
                                      : std::span<const Term>(&term, 1);
  };
  return compare(stripped(left), stripped(right)) < 0;
}

Term product(numeric coefficient, std::vector<Term> parts) {
  std::vector<Term> operands;
  for (Term& part : parts) {
    if (part.kind == Kind::number || part.kind == Kind::product) {
      coefficient *= part.number;
      std::move(part.operands.begin(), part.operands.end(), std::back_inserter(operands));
    } else if (part.kind == Kind::sum && leads_with_minus(part)) {
      coefficient = -coefficient;
      operands.push_back(negated(std::move(part)));
    } else {
      operands.push_back(std::move(part));
    }
  }
  if (operands.size() == 1 && coefficient == 1) {
    return std::move(operands.front());
  }
  std::sort(operands.begin(), operands.end(),
            [](const Term& left, const Term& right) { return compare(left, right) < 0; });
  return {operands.empty() ? Kind::number : Kind::product, coefficient, {}, std::move(operands)};
}

Term power(std::vector<Term> operands) {
  const numeric exponent = operands[1].number;
  if (operands[1].kind != Kind::number || !exponent.is_integer()) {
    return {Kind::call, 1, "pow", std::move(operands), &function_named("pow")};
  }
  const bool flip = operands[0].kind == Kind::sum && leads_with_minus(operands[0]);
  Term result{Kind::power, exponent, {}, {flip ? negated(operands[0]) : operands[0]}};
  return flip && exponent.is_odd() ? negated(std::move(result)) : result;
}

Term leaf(const ex& expression) {
  if (is_a<numeric>(expression)) {
    return {Kind::number, ex_to<numeric>(expression), {}, {}};
  }
  if (is_a<GiNaC::symbol>(expression)) {
    return {is_a<GiNaC::realsymbol>(expression) ? Kind::scalar : Kind::vector,
            1,
            ex_to<GiNaC::symbol>(expression).get_name(),
            {}};
  }
  if (!expression.is_equal(GiNaC::Pi)) {
    throw std::logic_error("an expression holds something that has no canonical form");
  }
  return {Kind::scalar, 1, "pi", {}};
}

} // namespace

Term canonical(const ex& expression) {
  std::vector<Term> operands;
  operands.reserve(expression.nops());
  for (const ex& operand : expression) {
    operands.push_back(canonical(operand));
  }
  if (is_a<GiNaC::add>(expression)) {
    std::sort(operands.begin(), operands.end(), addend_before);
    return {Kind::sum, 1, {}, std::move(operands)};
  }
  if (is_a<GiNaC::mul>(expression)) {
    return product(1, std::move(operands));
  }
  if (is_a<GiNaC::power>(expression)) {
    return power(std::move(operands));
  }
  if (const Function* function = function_of(expression)) {
    return function->signature == Signature::power
               ? power(std::move(operands))
               : Term{Kind::call, 1, std::string(function->name), std::move(operands), function};
  }
  return leaf(expression);
}

bool leads_with_minus(const Term& term) {
  if (term.kind == Kind::sum) {
    return leads_with_minus(term.operands.front());
  }
  return (term.kind == Kind::number || term.kind == Kind::product) && term.number.is_negative();
}

Term negated(Term term) {
  if (term.kind != Kind::sum) {
    return product(-1, {std::move(term)});
  }
  for (Term& operand : term.operands) {
    operand = negated(std::move(operand));
  }
  return term;
}

bool is_vector(const Term& term) {
  return term.kind == Kind::vector ||
         (term.function != nullptr && term.function->signature == Signature::components) ||
         ((term.kind == Kind::sum || term.kind == Kind::product) &&
          std::any_of(term.operands.begin(), term.operands.end(), is_vector));
}

bool mentions(const Term& term, const std::string& name) {
  return term.name == name ||
         std::any_of(term.operands.begin(), term.operands.end(),
                     [&](const Term& operand) { return mentions(operand, name); });
}

} // namespace reggeon
