#include "generator/audit/proofs.hpp"

#include "generator/audit/notation.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"
#include "generator/language/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::exvector;
using GiNaC::is_a;
using GiNaC::numeric;

std::string show(const ex& expression) {
  return print_scalar(expression, Syntax::text);
}

/// A sum of independent expressions (the keys), each times a linear form in the unknown dimensions.
using Form = GiNaC::exmap;

Form plus(Form sum, const Form& other, int sign = 1) {
  for (const auto& [key, linear] : other) {
    sum[key] += sign * linear;
  }
  std::erase_if(sum, [](const auto& entry) { return entry.second.is_zero(); });
  return sum;
}

Form times(const Form& form, const ex& factor) {
  Form product;
  for (const auto& [key, linear] : form) {
    for (const ex& addend : addends(factor)) {
      ex number = 1;
      ex rest = 1;
      for (const ex& part : factors(key * addend)) {
        (is_a<numeric>(part) ? number : rest) *= part;
      }
      product[rest] += number * linear;
    }
  }
  return product;
}

/// When all momenta grow by s, an expression x becomes s^power (x + shift ln s). The shift lets
/// log(sq(p)) - log(lambda^2) count as a pure number.
struct Homogeneity {
  Form power;
  Form shift;
};

/// Gathers the linear equations under which expressions have a dimension, and solves them.
class DimensionSolver {
public:
  explicit DimensionSolver(const Kernel& kernel) : values_(exact_parameters(kernel)) {
    for (const auto& parameter : kernel.file.parameters) {
      const GiNaC::symbol unknown;
      unknowns_.append(unknown);
      dimensions_[parameter_symbol(parameter.first)] = unknown;
    }
  }

  /// Demands that the expression have a dimension, and gives it in terms of the unknowns.
  ex dimension(const ex& expression) {
    Form power = homogeneous(expression);
    const ex rational = power[1];
    power.erase(1);
    require_zero(power);
    return rational;
  }

  void require(const ex& zero) {
    if (!zero.is_zero()) {
      equations_.insert(zero);
    }
  }

  /// The value of every unknown, with 0 for those left free; empty if there is no solution.
  [[nodiscard]] std::optional<GiNaC::exmap> solve() const {
    GiNaC::exmap solution;
    for (const ex& unknown : unknowns_) {
      solution[unknown] = 0;
    }
    if (equations_.empty()) {
      return solution;
    }
    GiNaC::lst system;
    for (const ex& zero : equations_) {
      if (is_a<numeric>(zero)) {
        return std::nullopt;
      }
      system.append(zero == 0);
    }
    const ex general = GiNaC::lsolve(system, unknowns_, GiNaC::solve_algo::gauss);
    const GiNaC::exmap zeros = solution;
    for (const ex& equation : general) {
      solution[equation.lhs()] = equation.rhs().subs(zeros);
    }
    return general.nops() == 0 ? std::nullopt : std::optional(solution);
  }

private:
  void require_zero(const Form& form) {
    for (const auto& entry : form) {
      require(entry.second);
    }
  }

  Form homogeneous(const ex& expression) {
    const Homogeneity found = scaling(expression);
    require_zero(found.shift);
    return found.power;
  }

  /// Of the terms of a sum, or the arguments of a function. Zero has any dimension.
  Homogeneity alike(const ex& expression) {
    std::optional<Homogeneity> whole;
    for (const ex& operand : expression) {
      if (operand.is_zero()) {
        continue;
      }
      const Homogeneity part =
          is_a<GiNaC::add>(expression) ? scaling(operand) : Homogeneity{homogeneous(operand), {}};
      if (whole) {
        require_zero(plus(whole->power, part.power, -1));
      }
      whole = {part.power, whole ? plus(whole->shift, part.shift) : part.shift};
    }
    return whole.value_or(Homogeneity{});
  }

  Homogeneity product(const ex& expression) {
    Homogeneity whole;
    std::vector<Form> shifts;
    for (const ex& factor : expression) {
      const Homogeneity part = scaling(factor);
      whole.power = plus(whole.power, part.power);
      if (!part.shift.empty()) {
        shifts.push_back(part.shift);
        whole.shift = times(part.shift, expression / factor);
      }
    }
    // Two shifts would bring in (ln s)^2.
    for (std::size_t i = 0; shifts.size() > 1 && i < shifts.size(); ++i) {
      require_zero(shifts[i]);
      whole.shift.clear();
    }
    return whole;
  }

  Homogeneity scaling(const ex& expression) {
    if (const auto parameter = dimensions_.find(expression); parameter != dimensions_.end()) {
      return {{{1, parameter->second}}, {}};
    }
    if (const auto variable = variables_.find(expression); variable != variables_.end()) {
      return {variable->second, {}};
    }
    if (expression.nops() == 0) {
      const bool momentum =
          is_a<GiNaC::symbol>(expression) && !expression.is_equal(scalar_symbol("alpha_bar"));
      return {momentum ? Form{{1, 1}} : Form{}, {}};
    }
    if (const Function* function = function_of(expression)) {
      return call(function->dimension, expression);
    }
    if (is_a<GiNaC::power>(expression)) {
      return call(Dimension::power, expression);
    }
    return is_a<GiNaC::add>(expression) ? alike(expression) : product(expression);
  }

  Homogeneity call(Dimension rule, const ex& expression) {
    const ex first = expression.op(0);
    switch (rule) {
    case Dimension::pure:
      for (const ex& operand : expression) {
        require_zero(homogeneous(operand));
      }
      return {};
    case Dimension::alike: return alike(expression);
    case Dimension::ratio: alike(expression); return {};
    case Dimension::quadratic:
      return {plus(homogeneous(first), homogeneous(expression.op(expression.nops() - 1))), {}};
    case Dimension::exponential: {
      const Homogeneity argument = scaling(first);
      require_zero(argument.power);
      return {argument.shift, {}};
    }
    case Dimension::choice:
      alike(GiNaC::lst{first, expression.op(1)});
      return alike(GiNaC::lst{expression.op(2), expression.op(3)});
    case Dimension::integral: {
      const Form length = alike(GiNaC::lst{expression.op(1), expression.op(2)}).power;
      variables_[first] = length;
      return {plus(length, homogeneous(expression.op(3))), {}};
    }
    case Dimension::logarithm: return {{}, homogeneous(first)};
    case Dimension::power: {
      const ex exponent = expression.op(1);
      require_zero(homogeneous(exponent));
      // With exact values, a power within the exponent could be of any size.
      const bool tower = exponent.has(raise(GiNaC::wild(0), GiNaC::wild(1)));
      return {times(homogeneous(first), tower ? exponent : exponent.subs(values_)), {}};
    }
    }
    throw std::logic_error("a function has no rule for its dimension");
  }

  GiNaC::exmap values_;
  GiNaC::exmap dimensions_;
  /// The dimensions of the variables of integration.
  std::map<ex, Form, GiNaC::ex_is_less> variables_;
  GiNaC::lst unknowns_;
  GiNaC::exset equations_;
};

} // namespace

ex imbalance(const Chain& chain) {
  ex sum = 0;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    sum += numbered_vector('p', reggeon) - numbered_vector('p', chain.reggeons + reggeon);
  }
  return sum;
}

exvector delta_arguments(const Diagram& diagram) {
  exvector arguments = diagram.levels.back();
  for (std::size_t reggeon = 0; reggeon < arguments.size(); ++reggeon) {
    arguments[reggeon] -= numbered_vector('p', arguments.size() + reggeon);
  }
  return arguments;
}

Proof prove_conservation(const Diagram& diagram) {
  const ex transfer = GiNaC::add(diagram.levels.front());
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const exvector& above = diagram.levels[rung];
    const exvector& below = diagram.levels[rung + 1];
    const Link link = diagram.chain.link(diagram.word[rung]);
    bool holds = (GiNaC::add(below) - transfer).is_zero();
    for (std::size_t reggeon = 0; reggeon < above.size(); ++reggeon) {
      const int gain = static_cast<int>(reggeon == link.a) - static_cast<int>(reggeon == link.b);
      holds = holds && below[reggeon].is_equal(above[reggeon] + gain * diagram.rung_momenta[rung]);
    }
    if (!holds) {
      return {"momentum_conservation", false,
              fmt::format("Momentum is not conserved at rung {}.", rung + 1)};
    }
  }
  return {"momentum_conservation", true,
          fmt::format("Momentum is conserved at every vertex, and at every rapidity the reggeons "
                      "sum to {}.",
                      show(transfer))};
}

Proof prove_delta_functions(const Diagram& diagram) {
  const exvector arguments = delta_arguments(diagram);
  const std::size_t reggeons = arguments.size();
  if (diagram.junction) {
    const ex last = numbered_vector('p', 2 * reggeons - 1);
    const ex balanced = last == last + imbalance(diagram.chain);
    for (std::size_t reggeon = 0; reggeon < reggeons; ++reggeon) {
      if (!arguments[reggeon].subs(balanced).is_zero()) {
        return {"delta_functions", false,
                fmt::format("The delta function of reggeon {} is not met.", reggeon + 1)};
      }
    }
    return {"delta_functions", true,
            "The delta functions are met: below the last rung every reggeon has its bottom "
            "momentum."};
  }
  for (std::size_t count = 1; count < reggeons; ++count) {
    for (std::size_t first = 0; first + count <= reggeons; ++first) {
      ex sum = 0;
      for (std::size_t reggeon = first; reggeon < first + count; ++reggeon) {
        sum += arguments[reggeon];
      }
      if (std::none_of(diagram.rung_momenta.begin(), diagram.rung_momenta.end(),
                       [&](const ex& k) { return sum.has(k); })) {
        return {
            "delta_functions", true,
            fmt::format("No rung momenta can meet the delta functions unless {} = 0.", show(sum))};
      }
    }
  }
  return {"delta_functions", false, "The delta functions can be met, yet there is no junction."};
}

GiNaC::exmap exact_parameters(const Kernel& kernel) {
  GiNaC::exmap values;
  for (const auto& [name, value] : kernel.file.parameters) {
    values[parameter_symbol(name)] = parse_formula({fmt::to_string(value), name}, {}, {});
  }
  return values;
}

KernelDimension kernel_dimension(const Kernel& kernel) {
  const std::string mixed = " mixes dimensions. A scale must be a parameter, not a bare number.";
  DimensionSolver solver(kernel);
  const ex rung = kernel.rung.is_zero() ? -2 : solver.dimension(kernel.rung);
  if (!solver.solve()) {
    return {std::nullopt, "The rung" + mixed};
  }
  const ex trajectory = solver.dimension(kernel.trajectory);
  auto solution = solver.solve();
  if (!solution) {
    return {std::nullopt, "The trajectory" + mixed};
  }
  const std::string found = show(trajectory.subs(*solution));
  solver.require(trajectory);
  solution = solver.solve();
  if (!solution) {
    return {std::nullopt, fmt::format("The trajectory has the dimension GeV^{}, but must be a pure "
                                      "number.",
                                      found)};
  }
  solver.require(rung + 2);
  const GiNaC::exmap best = solver.solve().value_or(*solution);
  std::string units;
  for (const auto& parameter : kernel.file.parameters) {
    const ex power = solver.dimension(parameter_symbol(parameter.first)).subs(best);
    if (!power.is_zero()) {
      units += fmt::format("{} {} in GeV{}", units.empty() ? ", with" : " and", parameter.first,
                           power.is_equal(1) ? "" : "^(" + show(power) + ")");
    }
  }
  return {ex_to<numeric>(rung.subs(best)), units};
}

Proof prove_dimension(const KernelDimension& kernel, const Diagram& diagram) {
  if (!kernel.rung) {
    return {"dimension", false, kernel.detail};
  }
  const ex wanted = -2 * numeric(diagram.chain.junction_size());
  // Delta functions that are left have the dimension of the whole.
  ex found = diagram.junction ? 0 : wanted;
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const bool integrated = diagram.rung_momenta[rung].is_equal(numbered_vector('k', rung));
    found += *kernel.rung + (integrated ? 2 : 0);
  }
  if (found.is_equal(wanted)) {
    return {"dimension", true,
            fmt::format("The dimension is GeV^{}{}.", show(wanted), kernel.detail)};
  }
  return {"dimension", false,
          fmt::format("The dimension is GeV^{}, not GeV^{}: a rung has GeV^{}, and needs GeV^-2.",
                      show(found), show(wanted), show(*kernel.rung))};
}

} // namespace reggeon
