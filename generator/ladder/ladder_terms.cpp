#include "generator/ladder/ladder_terms.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <algorithm>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::exvector;

/// Multiplies by k² wherever that meets a 1/k², without expanding anything else.
ex times_sq_k(const ex& expression) {
  const ex k2 = sq(vector_symbol("k"));
  const auto has_pole = [&](const ex& term) { return term.has(1 / k2); };
  if (GiNaC::is_a<GiNaC::add>(expression) && has_pole(expression)) {
    ex total = 0;
    for (const ex& addend : expression) {
      total += times_sq_k(addend);
    }
    return total;
  }
  // The canonical order is not needed to pick the sum: it is taken only if there is just one.
  const exvector parts = factors(expression);
  if (parts.size() > 1 && std::ranges::count_if(parts, has_pole) == 1) {
    ex product = 1;
    for (const ex& part : parts) {
      product *= has_pole(part) ? times_sq_k(part) : part;
    }
    return product;
  }
  return k2 * expression;
}

/// Whether the term is a momentum squared times constants, with perhaps a constant added, and so
/// never negative and never too large for the product of a few to overflow.
bool is_square_like(const Term& term) {
  const auto never_negative = [](const Term& factor) {
    return factor.kind == Term::Kind::power
               ? factor.number.is_even() && factor.operands[0].kind == Term::Kind::scalar
               : is_square_like(factor);
  };
  const auto is_call = [](const Term& factor) { return factor.kind == Term::Kind::call; };
  switch (term.kind) {
  case Term::Kind::number: return term.number.is_positive();
  case Term::Kind::call: return term.function == &function_named("sq");
  case Term::Kind::sum: return std::ranges::all_of(term.operands, never_negative);
  case Term::Kind::product:
    return term.number.is_positive() && std::ranges::all_of(term.operands, never_negative) &&
           std::ranges::count_if(term.operands, is_call) <= 1;
  case Term::Kind::scalar:
  case Term::Kind::vector:
  case Term::Kind::power: break;
  }
  return false;
}

/// A term of the trajectory, as a constant times a function of p.
struct Addend {
  explicit Addend(const ex& term) {
    for (const ex& factor : factors(term)) {
      (factor.has(vector_symbol("p")) ? varying : constant) *= factor;
    }
  }

  [[nodiscard]] bool is_logarithm() const {
    return GiNaC::is_the_function<GiNaC::log_SERIAL>(varying) &&
           is_square_like(canonical(varying.op(0)));
  }

  ex constant = 1;
  ex varying = 1;
};

/// Σ ω(plus) - Σ ω(minus). A term c log(x(p)) becomes one logarithm of a product, since the
/// logarithm is the dearest instruction of a rung.
ex trajectory_sum(const Kernel& kernel, const exvector& plus, const exvector& minus) {
  const ex p = vector_symbol("p");
  ex total = 0;
  for (const ex& term : addends(kernel.trajectory)) {
    const Addend addend(term);
    const auto& [constant, varying] = addend;
    const bool merge = addend.is_logarithm();
    ex merged = merge ? 1 : 0;
    for (const int sign : {1, -1}) {
      for (const ex& momentum : sign > 0 ? plus : minus) {
        merged = merge ? merged * GiNaC::pow(varying.op(0).subs(p == momentum), sign)
                       : merged + sign * varying.subs(p == momentum);
      }
    }
    total += constant * (merge ? GiNaC::log(merged) : merged);
  }
  return total;
}

/// ∂/∂ln λ² of a term c log(x λ^n), where neither c nor x holds λ.
std::optional<ex> plain_slope(const ex& term) {
  const ex lambda = scalar_symbol("lambda");
  ex slope = 1;
  std::size_t holding = 0;
  for (const ex& factor : factors(term)) {
    if (!factor.has(lambda)) {
      slope *= factor;
      continue;
    }
    if (++holding > 1 || !GiNaC::is_the_function<GiNaC::log_SERIAL>(factor)) {
      return std::nullopt;
    }
    for (const ex& part : factors(factor.op(0))) {
      if (GiNaC::is_a<GiNaC::power>(part) && part.op(0).is_equal(lambda)) {
        slope *= part.op(1) / 2;
      } else if (part.is_equal(lambda)) {
        slope /= 2;
      } else if (part.has(lambda)) {
        return std::nullopt;
      }
    }
  }
  return holding == 0 ? ex(0) : slope;
}

} // namespace

LinkTerms link_terms(const Kernel& kernel) {
  const ex a = vector_symbol("a");
  const ex b = vector_symbol("b");
  const auto on_link = [&](const ex& of_p) {
    const ex p = vector_symbol("p");
    return canonical((of_p.subs(p == a) + of_p.subs(p == b)) / 2);
  };
  ex slope = 0;
  ex others = 0;
  for (const ex& term : addends(kernel.trajectory)) {
    const auto plain = plain_slope(term);
    (plain ? slope : others) += plain.value_or(term);
  }
  return {canonical(scalar_symbol("rung_scale") * times_sq_k(kernel.rung)),
          canonical(trajectory_sum(kernel, {a, b}, {}) / 2), on_link(slope), on_link(others)};
}

LadderTerms ladder_terms(const Kernel& kernel, std::size_t reggeons) {
  const ex a = vector_symbol("a");
  const ex b = vector_symbol("b");
  const ex k = vector_symbol("k");
  constexpr std::size_t group = 3;
  ex omega = 0;
  for (std::size_t first = 0; first < reggeons; first += group) {
    exvector momenta;
    for (std::size_t reggeon = first; reggeon < std::min(first + group, reggeons); ++reggeon) {
      momenta.push_back(numbered_vector('p', reggeon));
    }
    omega += trajectory_sum(kernel, momenta, {});
  }
  const bool cheap = std::ranges::all_of(addends(kernel.trajectory), [](const ex& term) {
    const Addend addend(term);
    return addend.varying == 1 || addend.is_logarithm();
  });
  return {canonical(scalar_symbol("rung_scale") * times_sq_k(kernel.rung)),
          canonical(trajectory_sum(kernel, {a + k, b - k}, {a, b})),
          cheap ? std::nullopt : std::optional(canonical(kernel.trajectory)), canonical(omega)};
}

} // namespace reggeon
