#include "api/walkers.hpp"

#include "runtime/walkers/closing.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

void check_limit_exists(const CheckedProblem& checked, const Prepared& prepared) {
  const std::string kernel = quote(checked.kernel.name);
  if (prepared.lambda_left_over) {
    throw SettingError(
        "lambda",
        fmt::format("the kernel {} has no limit λ → 0: its trajectory does not cancel its rungs' "
                    "dependence on λ, and the result goes as λ^({:.3g} Y).\n`reggeon audit` shows "
                    "what is left over. With a positive --lambda it can be solved.",
                    kernel, 2 * *prepared.lambda_left_over));
  }
  // A soft reggeon's Regge factor is no obstacle, since the cutoff slides down with it.
  Model model = prepared.model;
  model.rapidities = {0};
  model.constants[abi::constant::lambda] = 1e-3 * model.scale();
  if (const std::string cause = divergence_without_cutoff(model, limits::rungs); !cause.empty()) {
    throw SettingError("lambda",
                       fmt::format("the kernel {} has no limit λ → 0: it diverges without "
                                   "the reggeon cutoff, since {}.\nGive a positive "
                                   "--lambda, or take --kernel bkp.",
                                   kernel, cause));
  }
  if (!model.chain.closed() && std::hypot(model.transfer.x, model.transfer.y) <=
                                   1e-14 * (model.fixed_top() ? model.scale() : 0)) {
    throw SettingError("lambda",
                       "an open chain has no limit λ → 0 at q = 0: its value is reduced by "
                       "exp(ω(q) Y), which needs a transfer.\nGive one, or a positive "
                       "--lambda.");
  }
}

} // namespace

MethodKind choose_method(const Problem& problem, const Options& options) {
  if (options.method == MethodKind::orders && problem.lambda == 0) {
    throw SettingError("method", "the orders need a positive --lambda. Only the walkers reach the "
                                 "limit λ → 0: leave out --method.");
  }
  if (options.method != MethodKind::walkers && problem.lambda != 0) {
    if (options.walkers != 0) {
      throw SettingError("walkers", "--walkers is for the walkers, and this run sums orders. Add "
                                    "--method walkers, or --lambda 0.");
    }
    return MethodKind::orders;
  }
  if (!problem.word.empty() || problem.max_rungs) {
    throw SettingError(problem.word.empty() ? "max_rungs" : "word",
                       "the walkers sum all diagrams at once, so they take neither --word nor "
                       "--max-rungs. Use --method orders.");
  }
  return MethodKind::walkers;
}

walkers::Subject walker_subject(const CheckedProblem& checked, Prepared& prepared,
                                Functions& functions) {
  Model& model = prepared.model;
  if (model.lambda() == 0) {
    check_limit_exists(checked, prepared);
    prepared.transfer_trajectory.reset();
  }
  constexpr double longest = 100;
  if (const double evolution = model.alpha_bar() * std::ranges::max(model.rapidities);
      evolution > longest) {
    throw SettingError("rapidity", fmt::format("ᾱY = {:g} is beyond the walkers' limit of {}.",
                                               evolution, longest));
  }
  model.link = functions.get(checked.kernel, {link_key()}).front();
  return {model, prepared.ends};
}

} // namespace reggeon
