#include "library/preparation.hpp"

#include "core/limits.hpp"
#include "runtime/power_counting.hpp"
#include "runtime/rows.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace reggeon {
namespace {

Integral numbers_of(const CheckedProblem& checked, const Options& options) {
  const Problem& problem = checked.problem;
  Integral integral;
  integral.chain = checked.chain;
  integral.word = checked.word;
  integral.top = problem.top;
  integral.bottom = problem.bottom;
  integral.transfer = problem.transfer.value_or(Momentum{});
  integral.rapidities = problem.rapidities;
  integral.constants.resize(abi::constant::parameters);
  integral.constants[abi::constant::alpha_bar] = problem.alpha_bar;
  integral.constants[abi::constant::lambda] = problem.lambda;
  integral.constants[abi::constant::reggeon_cutoff] =
      problem.reggeon_cutoff.value_or(problem.lambda);
  // A soft rung is about ᾱ/(2πk²).
  integral.constants[abi::constant::rung_scale] = 2 * std::numbers::pi / problem.alpha_bar;
  for (const auto& parameter : problem.parameters) {
    integral.constants.push_back(parameter.second);
  }
  // A long run repays a better fit.
  integral.pilot_points *= options.rel_error < 5e-4 ? 8 : 1;
  integral.vector_width = options.vector_width;
  integral.sequence = options.sequence;
  integral.seed = options.seed;
  return integral;
}

std::optional<double> trajectory_at_transfer(const Integral& integral, abi::Function trajectory) {
  const Momentum q = integral.transfer;
  const bool is_zero = std::hypot(q.x, q.y) < 1e-14 * integral.scale();
  Rows<double> in(2);
  Rows<double> out(1);
  fill_momenta(in, 0, std::vector{is_zero ? Momentum{} : q});
  trajectory(integral.constants.data(), in[0], out[0], 0);
  return std::isfinite(out[0][0]) ? std::optional(out[0][0]) : std::nullopt;
}

void act_on(const PowerCount& count, const CheckedProblem& checked, Prepared& prepared) {
  prepared.integral.decay = count.decay;
  prepared.integral.hard_scale = count.hard_scale;
  if (!count.hard_divergence.empty()) {
    throw InputError(
        fmt::format("the integral {}.\nThe {} has to fall faster there.", count.hard_divergence,
                    checked.bottom() == Bottom::free ? "impact factor" : "kernel's rung"));
  }
  if (count.decay < 0.24) {
    prepared.warnings.emplace_back(
        "the integral converges slowly at large momenta. Rare hard rungs then "
        "carry much of it, and the error may be too small.");
  }
  if (count.soft_divergence.empty()) {
    return;
  }
  if (!checked.cutoff_chosen || prepared.integral.reggeon_cutoff() == 0) {
    throw InputError(fmt::format(
        "the integral {}.\nThe impact factor has to vanish faster there. For a value that "
        "depends on a cutoff, set a positive --reggeon-cutoff yourself.",
        count.soft_divergence));
  }
  prepared.warnings.push_back(fmt::format(
      "the integral {}, and is finite only through the reggeon cutoff, on which it depends.",
      count.soft_divergence));
}

} // namespace

Prepared prepare(const CheckedProblem& checked, const Options& options, Functions& functions) {
  const Problem& problem = checked.problem;
  const Chain& chain = checked.chain;
  Prepared prepared{numbers_of(checked, options), std::nullopt, checked.warnings};
  Integral& integral = prepared.integral;
  const bool free_bottom = checked.bottom() == Bottom::free;
  const bool vanishes =
      !free_bottom && !checked.word.empty() && !first_junction(chain, checked.word);

  std::vector<FunctionKey> keys;
  std::vector<abi::Function*> places;
  const auto want = [&](bool wanted, const FunctionKey& key, abi::Function& place) {
    if (wanted) {
      keys.push_back(key);
      places.push_back(&place);
    }
  };
  abi::Function free_loop = nullptr;
  abi::Function trajectory = nullptr;
  want(!vanishes, ladder_key(chain, checked.bottom(), checked.word), integral.ladder);
  want(free_bottom, impact_key(chain, problem.bottom_impact), integral.bottom_impact);
  want(!problem.top_impact.empty(), impact_key(chain, problem.top_impact), integral.top_impact);
  want(free_bottom || checked.word.empty() || integral.reggeon_cutoff() == 0,
       ladder_key(chain, Bottom::free), free_loop);
  // Asking for something also gets the kernel of a vanishing diagram checked.
  want(!chain.closed() || vanishes, trajectory_key(), trajectory);
  const std::vector<abi::Function> found = functions.get(checked.kernel, keys);
  for (std::size_t i = 0; i < found.size(); ++i) {
    *places[i] = found[i];
  }

  if (vanishes) {
    prepared.warnings.push_back(
        fmt::format("the diagram {} is exactly 0: it has no junction. Its rungs do not link all "
                    "the reggeons, so they cannot meet the delta functions.",
                    problem.word));
    return prepared;
  }
  if (!chain.closed()) {
    prepared.transfer_trajectory = trajectory_at_transfer(integral, trajectory);
  }
  const std::size_t most_rungs =
      checked.word.empty() ? problem.max_rungs.value_or(limits::rungs) : checked.word.size();
  PowerCount count;
  if (free_bottom) {
    count = count_impact_powers(integral, free_loop);
  } else if (checked.word.empty() && most_rungs > integral.junction_size()) {
    count = count_kernel_powers(integral, free_loop);
    integral.soft_reggeons = find_soft_reggeons(integral, free_loop);
  }
  act_on(count, checked, prepared);
  integral.rung_rate = checked.word.empty() ? soft_rung_rate(integral, free_loop) : 0;
  if (integral.reggeon_cutoff() == 0) {
    const std::string cause =
        count.needs_cutoff && most_rungs > 0
            ? "the Regge factor of a soft bottom reggeon outgrows the impact factor"
            : divergence_without_cutoff(integral, free_loop, most_rungs);
    if (!cause.empty()) {
      prepared.warnings.push_back(
          fmt::format("with a reggeon cutoff of 0 the integral diverges: {}. The value and its "
                      "error then mean little; set a positive --reggeon-cutoff.",
                      cause));
    }
  }
  return prepared;
}

} // namespace reggeon
