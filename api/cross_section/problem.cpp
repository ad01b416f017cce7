#include "api/cross_section/problem.hpp"

#include "model/scope.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

void require(bool condition, std::string_view key, const std::string& message) {
  if (!condition) {
    throw SettingError(key, message);
  }
}

/// Plain exchange takes one more rapidity.
constexpr std::size_t most_energies = limits::rapidity_count - 1;

void check_grid(CrossSectionProblem& problem) {
  require(problem.rapidities.empty() || problem.energies.empty(), "energy",
          "give either --rapidity or --energy: each follows from the other.");
  if (problem.rapidities.empty() && problem.energies.empty()) {
    problem.rapidities = {0, 1, 2, 3, 4, 5};
  }
  require(problem.rapidities.size() + problem.energies.size() <= most_energies,
          problem.energies.empty() ? "rapidity" : "energy",
          fmt::format("more than {} values, the limit.", most_energies));
  for (const double rapidity : problem.rapidities) {
    require(!(rapidity < 0), "rapidity", fmt::format("the rapidity {} is negative.", rapidity));
    require(
        rapidity <= limits::rapidity, "rapidity",
        fmt::format("the rapidity {} is not within the limit of {}.", rapidity, limits::rapidity));
  }
  for (const double energy : problem.energies) {
    require(energy > 0 && std::isfinite(energy), "energy",
            fmt::format("an energy is a positive number of GeV, not {}.", energy));
  }
}

void check_t(const CrossSectionProblem& problem, const CheckedCrossSection& checked) {
  const bool differential = checked.measured.kind == Measured::Kind::dsigma_dt;
  require(!differential || !problem.t.empty(), "quantity",
          "dsigma_dt needs values of |t| in GeV², as in --t 0.5,1,2.");
  require(differential || problem.t.empty(), "t", "--t is for --quantity dsigma_dt.");
  require(problem.t.size() <= most_t_values, "t",
          fmt::format("more than {} values, the limit.", most_t_values));
  constexpr double largest = limits::largest_momentum * limits::largest_momentum;
  for (const double t : problem.t) {
    require(!(t < 0), "t", fmt::format("{} is negative: give |t|, as {}.", t, -t));
    require(t <= largest, "t", fmt::format("{} is not within the limit of {} GeV².", t, largest));
  }
  if (problem.t_nodes != 0) {
    require(checked.integrates_t(), "t_nodes",
            "only sigma of an exclusive process is an integral over t.");
    require(problem.t_nodes >= fewest_t_nodes && problem.t_nodes <= most_t_nodes, "t_nodes",
            fmt::format("the integral over t takes {} to {} nodes.", fewest_t_nodes, most_t_nodes));
  }
}

/// In the terms of a process: `solve` would name flags that a cross section lacks.
void check_kernel_is_valid(const CheckedCrossSection& checked) {
  const Validity& validity = checked.kernel.validity;
  const auto refuse_if = [&](bool refused, const std::string& fault) {
    require(!refused, "kernel",
            fmt::format("the kernel {} is not valid for {}: {}{}{}", quote(checked.kernel.name),
                        quote(checked.process.name), fault, validity.reason.empty() ? "" : "\n",
                        validity.reason));
  };
  refuse_if(validity.chain == Topology::open,
            "it is for an open chain, and a process exchanges a colour singlet.");
  refuse_if(!validity.allows({checked.process.reggeons, Topology::closed}),
            fmt::format("it is for {} reggeons, and the process exchanges {} reggeons.",
                        fmt::join(validity.reggeons, " or "), checked.process.reggeons));
  const std::vector<double>& t = checked.problem.t;
  const auto zeros = static_cast<std::size_t>(std::ranges::count(t, 0.0));
  refuse_if(validity.transfer == Validity::Transfer::zero &&
                (checked.integrates_t() || zeros < t.size()),
            "it holds only at t = 0, so it gives only --quantity dsigma_dt --t 0.");
  refuse_if(validity.transfer == Validity::Transfer::nonzero &&
                (checked.process.type == ProcessType::total || zeros > 0),
            "it does not hold at t = 0.");
}

/// The kernel and the process's names, as a problem of `solve` holds them.
Problem names_of(const CrossSectionProblem& problem, const ProcessFile& process) {
  Problem names;
  names.kernel = problem.kernel;
  names.kernel_text = problem.kernel_text;
  names.parameters = problem.parameters;
  names.impact_parameters = process.parameters;
  for (const auto& [name, formula] : process.definitions) {
    names.definitions[to_string(Head{name, formula.arguments})] = formula.text;
  }
  return names;
}

/// For `name_warnings`: one problem that uses all the formulas of the process.
Problem with_all_formulas(Problem names, const ProcessFile& process) {
  names.top_impact = process.rapidity.text;
  for (const ProcessAmplitude& amplitude : process.amplitudes) {
    names.top_impact += fmt::format(" + {} + {}", amplitude.top.text, amplitude.bottom.text);
  }
  return names;
}

/// A formula gets a name, under which it keeps its place in the file for messages.
std::string alias_of(const Formula& formula) {
  return "formula_" + digest(compact_formula(formula.text));
}

} // namespace

CheckedCrossSection check_cross_section(const CrossSectionProblem& typed) {
  CheckedCrossSection checked{typed, load_process(typed.process, typed.process_text), {}, {}, {}};
  try {
    checked.measured = parse_measured(typed.quantity);
    check_offered(checked.process, checked.measured);
  } catch (const InputError& error) {
    throw SettingError("quantity", error.what());
  }
  CrossSectionProblem& problem = checked.problem;
  check_grid(problem);
  check_t(problem, checked);

  const Problem names = names_of(typed, checked.process);
  checked.kernel = load_kernel(names);
  check_kernel_is_valid(checked);
  checked.kernel.impact_definitions = checked.process.definitions;
  KernelFile with_energy = checked.kernel;
  with_energy.impact_parameters.emplace(energy_name, 0);
  checked.warnings = name_warnings(with_energy, with_all_formulas(names, checked.process));
  if (checked.kernel.validity.next_to_leading) {
    checked.warnings.push_back(fmt::format("this mixes orders: the kernel {} is next-to-leading, "
                                           "and the impact factors are of leading "
                                           "order. It is not a full next-to-leading cross section.",
                                           quote(checked.kernel.name)));
  }

  problem.process = checked.process.name;
  problem.process_text = checked.process.text;
  problem.quantity = checked.measured.name();
  problem.kernel = checked.kernel.name;
  problem.kernel_text = checked.kernel.text;
  problem.parameters = checked.kernel.parameters;
  for (const auto& [name, value] : checked.kernel.impact_parameters) {
    // Where the kernel has another value under this name, each keeps that of its file.
    if (problem.parameters.try_emplace(name, value).first->second != value) {
      problem.parameters.erase(name);
    }
  }
  // What `solve` checks of the coupling and the kernel.
  rapidity_problem(checked);
  return checked;
}

CheckedProblem rapidity_problem(const CheckedCrossSection& checked) {
  const bool needs_transfer = checked.kernel.validity.transfer == Validity::Transfer::nonzero;
  const Formula& rapidity = checked.process.rapidity;
  return amplitude_problem(checked, {rapidity, rapidity, needs_transfer ? 1.0 : 0.0}, {0});
}

CheckedProblem amplitude_problem(const CheckedCrossSection& checked, const Ingredient& ingredient,
                                 const std::vector<double>& rapidities) {
  Problem problem = names_of(checked.problem, checked.process);
  problem.reggeons = checked.process.reggeons;
  problem.transfer = Momentum{ingredient.transfer, 0};
  problem.rapidities = rapidities;
  problem.alpha_bar = checked.problem.alpha_bar;
  problem.lambda = 0;
  problem.top_impact = alias_of(ingredient.top);
  problem.bottom_impact = alias_of(ingredient.bottom);
  problem.definitions[problem.top_impact] = ingredient.top.text;
  problem.definitions[problem.bottom_impact] = ingredient.bottom.text;
  CheckedProblem amplitude = check_problem(problem);
  auto& definitions = amplitude.kernel.impact_definitions = checked.process.definitions;
  definitions[problem.bottom_impact] = ingredient.bottom;
  definitions[problem.top_impact] = ingredient.top;
  // One amplitude need not use every parameter.
  amplitude.warnings = checked.warnings;
  return amplitude;
}

} // namespace reggeon
