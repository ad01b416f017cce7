#include "generator/audit/closed_form.hpp"

#include "generator/audit/notation.hpp"
#include "generator/audit/proofs.hpp"
#include "generator/language/algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace reggeon {
namespace {

using GiNaC::ex;
using Strings = std::vector<std::string>;

class Shorten : public GiNaC::map_function {
public:
  explicit Shorten(const Chain& chain) : zero_(imbalance(chain)) {}

  ex operator()(const ex& expression) override {
    ex best = expression.map(*this);
    if (GiNaC::is_a<GiNaC::add>(best)) {
      for (const ex& other : {best + zero_, best - zero_}) {
        best = addends(other).size() < addends(best).size() ? other : best;
      }
    }
    return best;
  }

private:
  ex zero_;
};

/// The Regge factor of a diagram with n rungs. Level i lasts from the rapidity y_i down to y_(i+1),
/// where y_0 = Y and y_(n+1) = 0: equation (5) of docs/theory.md.
class ReggeFactor {
public:
  ReggeFactor(std::size_t rungs, Syntax syntax) : rungs_(rungs), syntax_(syntax) {}

  [[nodiscard]] std::string integral() const {
    Strings exponent;
    Strings ranges;
    for (std::size_t i = 1; i <= rungs_; ++i) {
      exponent.push_back(fmt::format("{}{}({} - {})", omega(i - 1), times(), y(i - 1), y(i)));
      ranges.push_back(range(y(i), y(i - 1)));
    }
    exponent.push_back(omega(rungs_) + times() + y(rungs_));
    const std::string body = exp(fmt::to_string(fmt::join(exponent, " + ")));
    switch (syntax_) {
    case Syntax::latex: return fmt::format("{} {}", fmt::join(ranges, "\\allowbreak"), body);
    case Syntax::mathematica:
      return fmt::format("Inactive[Integrate][{}, {}]", body, fmt::join(ranges, ", "));
    case Syntax::sympy:
      return fmt::format("Integral({}, {})", body, fmt::join(ranges.rbegin(), ranges.rend(), ", "));
    default: return fmt::format("{}{}{}", fmt::join(ranges, ""), body, std::string(rungs_, ')'));
    }
  }

  /// The divided difference of exp(ΩY) at Ω_0 ... Ω_n.
  [[nodiscard]] std::string for_distinct_levels() const {
    if (latex() && rungs_ > 2) {
      return fmt::format("\\sum_{{i=0}}^{{{}}} \\frac{{\\exp(\\Omega_i\\,Y)}}"
                         "{{\\prod_{{j \\ne i}} (\\Omega_i - \\Omega_j)}}",
                         rungs_);
    }
    Strings terms;
    for (std::size_t i = 0; i <= rungs_; ++i) {
      Strings gaps;
      for (std::size_t j = 0; j <= rungs_; ++j) {
        if (j != i) {
          gaps.push_back(omega(i) + " - " + omega(j));
        }
      }
      const std::string product = fmt::format("({})", fmt::join(gaps, ")" + times() + "("));
      terms.push_back(over(exp(omega(i) + times() + "Y"), rungs_ == 1 ? gaps.front() : product));
    }
    return fmt::to_string(fmt::join(terms, " + "));
  }

  [[nodiscard]] std::string for_equal_levels() const {
    const std::string n = std::to_string(rungs_);
    const std::string power =
        latex() ? "Y^{" + n + "}" : (syntax_ == Syntax::sympy ? "Y**" : "Y^") + n;
    const bool postfix = latex() || syntax_ == Syntax::mathematica;
    return over(power + times() + exp(omega(0) + times() + "Y"),
                postfix ? n + "!" : "factorial(" + n + ")");
  }

private:
  [[nodiscard]] bool latex() const { return syntax_ == Syntax::latex; }
  [[nodiscard]] std::string times() const { return latex() ? "\\," : "*"; }
  [[nodiscard]] std::string omega(std::size_t i) const {
    return latex() ? fmt::format("\\Omega_{{{}}}", i) : fmt::format("Omega{}", i);
  }
  [[nodiscard]] std::string y(std::size_t i) const {
    if (i == 0) {
      return "Y";
    }
    return latex() ? fmt::format("y_{{{}}}", i) : fmt::format("y{}", i);
  }
  [[nodiscard]] std::string exp(const std::string& argument) const {
    if (syntax_ == Syntax::mathematica) {
      return "Exp[" + argument + "]";
    }
    return (latex() ? "\\exp(" : "exp(") + argument + ")";
  }
  [[nodiscard]] std::string over(const std::string& above, const std::string& below) const {
    return latex() ? fmt::format("\\frac{{{}}}{{{}}}", above, below)
                   : fmt::format("{}/({})", above, below);
  }
  [[nodiscard]] std::string range(const std::string& variable, const std::string& upper) const {
    switch (syntax_) {
    case Syntax::latex: return fmt::format("\\int_0^{{{}}} \\! d{}\\,", upper, variable);
    case Syntax::mathematica: return fmt::format("{{{}, 0, {}}}", variable, upper);
    case Syntax::sympy: return fmt::format("({}, 0, {})", variable, upper);
    default: return fmt::format("integral({}, 0, {}, ", variable, upper);
    }
  }

  std::size_t rungs_;
  Syntax syntax_;
};

std::string integrand(const Diagram& diagram, Syntax syntax) {
  const bool latex = syntax == Syntax::latex;
  Strings parts = {latex ? "J" : "jacobian"};
  for (std::size_t rung = 1; rung <= diagram.word.size(); ++rung) {
    parts.push_back(latex ? fmt::format("\\xi_{{{}}}", rung) : fmt::format("xi{}", rung));
  }
  parts.emplace_back(latex ? "\\mathcal{R}" : "regge");
  return fmt::to_string(fmt::join(parts, latex ? "\\,\\allowbreak " : "*"));
}

} // namespace

ex shortened(const ex& expression, const Chain& chain) {
  return Shorten(chain)(expression);
}

ClosedForm closed_form(const Kernel& kernel, const Diagram& diagram, Syntax syntax) {
  const Chain& chain = diagram.chain;
  Shorten shorten(chain);
  const auto scalar = [&](const ex& value) { return print_scalar(shorten(value), syntax); };
  const auto vector = [&](const ex& value) { return print_vector(shorten(value), syntax); };
  const auto cut = [&](const ex& momentum, const std::string& bound) {
    return scalar(sq(momentum)) + " > " + scalar(GiNaC::pow(scalar_symbol(bound), 2));
  };

  ClosedForm form;
  Strings reggeon_cuts;
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const ex& k = diagram.rung_momenta[rung];
    const Link link = chain.link(diagram.word[rung]);
    form.rung_momenta.push_back(vector(k));
    if (!diagram.junction || !diagram.junction->holds(rung)) {
      form.free_momenta.push_back(vector(k));
    }
    form.rung_factors.push_back(
        scalar(kernel.rung_at(diagram.levels[rung][link.a], diagram.levels[rung][link.b], k)));
    form.cuts.push_back(cut(k, "lambda"));
    reggeon_cuts.push_back(cut(diagram.levels[rung + 1][link.a], "cutoff"));
    reggeon_cuts.push_back(cut(diagram.levels[rung + 1][link.b], "cutoff"));
  }
  form.cuts.insert(form.cuts.end(), reggeon_cuts.begin(), reggeon_cuts.end());

  for (const GiNaC::exvector& level : diagram.levels) {
    Strings& momenta = form.reggeon_momenta.emplace_back();
    ex omega = 0;
    for (const ex& momentum : level) {
      momenta.push_back(vector(momentum));
      omega += kernel.trajectory_at(momentum);
    }
    form.trajectories.push_back(scalar(omega));
  }
  if (!diagram.junction) {
    for (const ex& argument : delta_arguments(diagram)) {
      form.delta_functions.push_back(print_vector(argument, syntax));
    }
  }

  const ReggeFactor regge(diagram.word.size(), syntax);
  const auto equal_levels =
      std::count(form.trajectories.begin(), form.trajectories.end(), form.trajectories.front());
  form.regge_integral = regge.integral();
  form.regge_closed_form = std::cmp_equal(equal_levels, diagram.levels.size())
                               ? regge.for_equal_levels()
                               : regge.for_distinct_levels();
  form.jacobian = scalar(diagram.jacobian);
  form.integrand = integrand(diagram, syntax);
  return form;
}

} // namespace reggeon
