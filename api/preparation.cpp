#include "api/preparation.hpp"

#include "runtime/sampling/hard_limit.hpp"
#include "runtime/sampling/power_counting.hpp"
#include "runtime/sampling/rows.hpp"
#include "runtime/sampling/singularities.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace reggeon {
namespace {

std::optional<double> trajectory_at_transfer(const Model& model) {
  const Momentum q = model.transfer;
  const bool is_zero = std::hypot(q.x, q.y) < 1e-14 * model.scale();
  Rows<double> in(2);
  Rows<double> out(1);
  fill_momenta(in, 0, std::vector{is_zero ? Momentum{} : q});
  model.trajectory(model.constants.data(), in[0], out[0], 0);
  return std::isfinite(out[0][0]) ? std::optional(out[0][0]) : std::nullopt;
}

void check_singularities(Prepared& prepared) {
  const Model& model = prepared.model;
  if (const std::string pole = pole_in_range(model); !pole.empty()) {
    throw InputError(fmt::format("{}, within the range that is sampled, so the integral does not "
                                 "exist.\nRemove the pole, as a coupling that is frozen below some "
                                 "scale does, or put --lambda and --reggeon-cutoff above it.",
                                 pole));
  }
  if (model.free_loop != nullptr) {
    prepared.lambda_left_over = lambda_left_over(model);
  }
  if (prepared.lambda_left_over && model.word.empty() && std::ranges::max(model.rapidities) > 0) {
    prepared.warnings.push_back(fmt::format(
        "λ does not cancel between this kernel's rungs and its trajectory: the result goes as "
        "λ^({:.3g} Y), and has no limit λ → 0. `reggeon audit` shows what is left over.",
        2 * *prepared.lambda_left_over));
  }
}

/// Higher precision would only find, slowly and at every point, that there is nothing.
void drop_noise(End& end, const EndSurvey& survey, std::string_view name,
                std::vector<std::string>& warnings) {
  if (survey.vanishes) {
    std::get<ImpactFactor>(end).precise = nullptr;
    warnings.push_back(fmt::format("the {} impact factor is 0, or only rounding noise, wherever it "
                                   "was tried. Check the formula.",
                                   name));
  }
}

void warn_of_range(const CheckedProblem& checked, Prepared& prepared) {
  const Model& model = prepared.model;
  std::vector<double> momenta;
  if (const std::string& scale = checked.kernel.validity.scale; prepared.ends && !scale.empty()) {
    // An impact factor may span many scales, as a power does. The nearest of them counts.
    for (const EndSurvey* end : {&prepared.ends->top, &prepared.ends->bottom}) {
      momenta.push_back(
          std::min(std::max(checked.kernel.parameters.at(scale), end->low), end->high));
    }
  }
  for (const auto end : {model.top_momenta(), model.bottom_momenta()}) {
    for (const Momentum& p : end) {
      momenta.push_back(std::hypot(p.x, p.y));
    }
  }
  std::ranges::move(range_warnings(checked.kernel, model.alpha_bar(),
                                   std::ranges::max(model.rapidities), momenta),
                    std::back_inserter(prepared.warnings));
}

/// The sum of two reggeons far above the transfer is only rounding, and may be 0.
void keep_transfer_resolved(Prepared& prepared) {
  Model& model = prepared.model;
  const double transfer = std::hypot(model.transfer.x, model.transfer.y);
  model.hard_limit = std::min(model.hard_limit, 1e13 * transfer);
  if (const double scale = prepared.ends ? prepared.ends->high() : model.scale();
      scale > 1e10 * transfer) {
    throw SettingError(
        "transfer",
        fmt::format("this kernel needs a transfer, and {:.2g} GeV is lost in the rounding of "
                    "momenta of {:.2g} GeV. Raise it to 1e-10 of those.",
                    transfer, scale));
  }
}

void limit_hard_momenta(Prepared& prepared) {
  Model& model = prepared.model;
  const double scale =
      std::max(prepared.ends ? prepared.ends->high() : model.scale(), prepared.count.hard_scale);
  if (const auto limit = find_hard_limit(model, scale, prepared.count.decay)) {
    model.hard_limit = limit->momentum;
    if (limit->left_out > 1e-4) {
      prepared.warnings.push_back(fmt::format(
          "the integrand rises again above {:.2g} GeV, and is cut off there. It has by then fallen "
          "only to about {:.1g}, so the value depends on that cut, which its error leaves out. "
          "Lower the rapidity or ᾱ.",
          limit->momentum, limit->left_out));
    }
  }
}

/// What to add to a verdict that rounding may have caused.
std::string_view doubt_about(const Model& model) {
  return model.fixed_bottom() || versions().contains("CLN")
             ? ""
             : "\nThis build has no generator, and cannot tell that from rounding. If the "
               "formula's terms "
               "cancel there, write it so that they do not, or use a full build.";
}

void act_on(const PowerCount& count, const CheckedProblem& checked, Prepared& prepared) {
  if (!count.hard_divergence.empty()) {
    throw InputError(
        fmt::format("the integral {}.\nThe {} has to fall faster there.{}", count.hard_divergence,
                    checked.bottom() == Bottom::free ? "impact factor" : "kernel's rung",
                    doubt_about(prepared.model)));
  }
  if (count.decay < 0.24) {
    prepared.warnings.emplace_back(
        "the integral converges slowly at large momenta. Rare hard rungs then "
        "carry much of it, and the error may be too small.");
  }
  if (count.soft_divergence.empty()) {
    return;
  }
  if (!checked.cutoff_chosen || prepared.model.reggeon_cutoff() == 0) {
    throw InputError(fmt::format(
        "the integral {}.\nThe impact factor has to vanish faster there. For a value that "
        "depends on a cutoff, set a positive --reggeon-cutoff yourself.{}",
        count.soft_divergence, doubt_about(prepared.model)));
  }
  prepared.warnings.push_back(fmt::format(
      "the integral {}, and is finite only through the reggeon cutoff, on which it depends.",
      count.soft_divergence));
}

} // namespace

Model numbers_of(const CheckedProblem& checked) {
  const Problem& problem = checked.problem;
  Model model;
  model.chain = checked.chain;
  model.word = checked.word;
  model.max_rungs = problem.max_rungs;
  model.top = problem.top;
  model.bottom = problem.bottom;
  model.transfer = problem.transfer.value_or(Momentum{});
  model.rapidities = problem.rapidities;
  model.constants.resize(abi::constant::parameters);
  model.constants[abi::constant::alpha_bar] = problem.alpha_bar;
  model.constants[abi::constant::lambda] = problem.lambda;
  model.constants[abi::constant::reggeon_cutoff] = problem.reggeon_cutoff.value_or(problem.lambda);
  // A soft rung is about ᾱ/(2πk²).
  model.constants[abi::constant::rung_scale] = 2 * std::numbers::pi / problem.alpha_bar;
  for (const auto& parameter : checked.kernel.parameters) {
    model.constants.push_back(parameter.second);
  }
  // Only impact factors read the rest.
  model.constants.insert(model.constants.end(), {model.transfer.x, model.transfer.y});
  for (const auto& parameter : checked.kernel.impact_parameters) {
    model.constants.push_back(parameter.second);
  }
  return model;
}

Prepared prepare(const CheckedProblem& checked, Functions& functions) {
  const Problem& problem = checked.problem;
  const Chain& chain = checked.chain;
  Prepared prepared{numbers_of(checked), {}, std::nullopt, checked.warnings};
  Model& model = prepared.model;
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
  want(!vanishes, ladder_key(chain, checked.bottom(), checked.word), model.ladder);
  const auto want_impact = [&](const std::string& formula, End& end) {
    want(true, impact_key(chain, formula, checked.kernel), end.emplace<ImpactFactor>().function);
  };
  if (free_bottom) {
    want_impact(problem.bottom_impact, model.bottom);
  }
  if (observable_of(problem) == Observable::amplitude) {
    want_impact(problem.top_impact, model.top);
  }
  want(free_bottom || checked.word.empty() || model.reggeon_cutoff() == 0 || functions.compiles(),
       ladder_key(chain, Bottom::free), model.free_loop);
  // Asking for something also gets the kernel of a vanishing diagram checked.
  want(!chain.closed() || vanishes, trajectory_key(), model.trajectory);
  const std::vector<abi::Function> found = functions.get(checked.kernel, keys);
  for (std::size_t i = 0; i < found.size(); ++i) {
    *places[i] = found[i];
  }
  if (free_bottom) {
    model.bottom = functions.impact(
        checked.kernel, impact_key(chain, problem.bottom_impact, checked.kernel), model.transfer);
  }
  if (!model.fixed_top()) {
    model.top = functions.impact(
        checked.kernel, impact_key(chain, problem.top_impact, checked.kernel), model.transfer);
  }

  if (vanishes) {
    prepared.warnings.push_back(
        fmt::format("the diagram {} is exactly 0: it has no junction. Its rungs do not link all "
                    "the reggeons, so they cannot meet the delta functions.",
                    problem.word));
    return prepared;
  }
  if (!chain.closed()) {
    prepared.transfer_trajectory = trajectory_at_transfer(model);
  }
  const std::size_t most_rungs =
      checked.word.empty() ? problem.max_rungs.value_or(limits::rungs) : checked.word.size();
  PowerCount& count = prepared.count;
  check_singularities(prepared);
  if (free_bottom) {
    const EndSurveys& ends = prepared.ends.emplace(survey_ends(model));
    drop_noise(model.top, ends.top, "top", prepared.warnings);
    drop_noise(model.bottom, ends.bottom, "bottom", prepared.warnings);
    count = count_impact_powers(model, ends.low(), ends.high());
  } else if (checked.word.empty() && most_rungs > model.junction_size()) {
    count = count_kernel_powers(model);
  }
  warn_of_range(checked, prepared);
  act_on(count, checked, prepared);
  if (checked.kernel.validity.alpha_bar_squared_y && model.free_loop != nullptr) {
    limit_hard_momenta(prepared);
  }
  if (checked.kernel.validity.transfer == Validity::Transfer::nonzero) {
    keep_transfer_resolved(prepared);
  }
  if (model.reggeon_cutoff() == 0 && model.lambda() > 0) {
    const std::string cause =
        count.needs_cutoff && most_rungs > 0
            ? "the Regge factor of a soft bottom reggeon outgrows the impact factor"
            : divergence_without_cutoff(model, most_rungs);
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
