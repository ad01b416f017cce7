#include "api/cross_section/kinematics.hpp"

#include "api/preparation.hpp"
#include "model/scope.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reggeon {
namespace {

/// The process's formula for Y, compiled like an impact factor that has W as a parameter.
class RapidityFormula {
public:
  RapidityFormula(const CheckedCrossSection& checked, Functions& functions)
      : problem_(rapidity_problem(checked)) {
    problem_.kernel.impact_parameters.emplace(energy_name, 1);
    const Formula& formula = checked.process.rapidity;
    const NamesUsed used = names_in_impacts(problem_.kernel, problem_.problem);
    function_ = functions
                    .get(problem_.kernel,
                         {impact_key(problem_.chain, problem_.problem.top_impact, problem_.kernel)})
                    .front();
    if (used.reggeons != 0 || !used.parameters.contains(std::string(energy_name))) {
      throw InputError(fmt::format("{}:{}: the rapidity is a formula in the energy W, and in no "
                                   "momentum.",
                                   formula.origin, formula.line));
    }
  }

  double at(double energy) {
    problem_.kernel.impact_parameters[std::string(energy_name)] = energy;
    const std::vector<double> in(abi::in::bottom * abi::batch_size);
    std::vector<double> out(abi::out::rows * abi::batch_size);
    function_(numbers_of(problem_).constants.data(), in.data(), out.data(), 0);
    return out[0];
  }

  /// By bisection in ln W. Below a threshold the formula may be NaN, which counts as too low.
  std::optional<double> energy_of(double rapidity) {
    double low = std::log(limits::smallest_momentum);
    double high = std::log(1e40);
    for (int step = 0; step < 64; ++step) {
      const double middle = std::midpoint(low, high);
      (at(std::exp(middle)) >= rapidity ? high : low) = middle;
    }
    // Twelve digits, so that an energy which is a round number stays one.
    const double energy = parse_real(fmt::format("{:.12g}", std::exp(high)));
    return std::abs(at(energy) - rapidity) < 1e-4 ? std::optional(energy) : std::nullopt;
  }

private:
  CheckedProblem problem_;
  abi::Function function_ = nullptr;
};

double rapidity_of(double energy, RapidityFormula& formula) {
  const double rapidity = formula.at(energy);
  // At the lowest energy itself, rounding may give either sign.
  if (!(rapidity > -1e-10)) {
    const auto lowest = formula.energy_of(0);
    throw SettingError(
        "energy",
        fmt::format("at {} GeV the rapidity is {}.{}", energy,
                    rapidity < 0 ? fmt::format("negative, {:.3g}", rapidity) : "no number",
                    lowest ? fmt::format(" The lowest energy is {} GeV.", *lowest) : ""));
  }
  if (rapidity > limits::rapidity) {
    throw SettingError("energy", fmt::format("at {} GeV the rapidity is beyond the limit of {}.",
                                             energy, limits::rapidity));
  }
  // Rounded, since it identifies a run, and its last bits depend on the processor.
  return std::max(std::round(rapidity * 1e10), 0.0) / 1e10 + 0.0;
}

} // namespace

std::vector<CrossSectionPoint> place_points(const CheckedCrossSection& checked,
                                            Functions& functions) {
  const CrossSectionProblem& problem = checked.problem;
  RapidityFormula formula(checked, functions);
  std::vector<CrossSectionPoint> points;
  const auto add = [&](double rapidity, std::optional<double> energy) {
    for (std::size_t at = 0; at < std::max<std::size_t>(problem.t.size(), 1); ++at) {
      CrossSectionPoint& point = points.emplace_back();
      point.rapidity = rapidity;
      point.energy = energy;
      point.t = problem.t.empty() ? std::nullopt : std::optional(problem.t[at]);
    }
  };
  for (const double rapidity : problem.rapidities) {
    add(rapidity, formula.energy_of(rapidity));
  }
  for (const double energy : problem.energies) {
    add(rapidity_of(energy, formula), energy);
  }
  return points;
}

} // namespace reggeon
