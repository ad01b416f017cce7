// The intercept of a closed chain of reggeons, at λ → 0. docs/intercepts.md defines it.
// All functions may be called from several threads at once.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// The leading state whose wave function vanishes with each momentum, or the odderon of Bartels,
/// Lipatov and Vacca.
enum class InterceptState : std::uint8_t { ground, blv };

struct InterceptProblem {
  std::size_t reggeons = 0;
  InterceptState state = InterceptState::ground;
  /// These are as in Problem.
  double alpha_bar = 0.2;
  std::string kernel = "bkp";
  std::string kernel_text = {};
  std::map<std::string, double> parameters = {};
  bool operator==(const InterceptProblem&) const = default;
};

/// d ln F / d(ᾱY), averaged between two rapidities.
struct Slope {
  double from = 0;
  double to = 0;
  double value = 0;
  /// The next two, in quadrature.
  double error = 0;
  double statistical_error = 0;
  double systematic_error = 0;
};

struct Intercept {
  /// With the kernel's text and parameters included, so that it can be run again.
  InterceptProblem problem;
  Slope omega_over_alpha_bar;
  /// The slope in the second half of that range, less the slope in its first half.
  Slope drift;
  /// The slope step by step, from Y = 0.
  std::vector<Slope> steps;
  /// Whether the drift is 0 within its errors, and every step stands out of the noise.
  bool settled = false;
  /// The fold F whose slopes these are, and how the run went. It has no estimates.
  Result run;

  /// 1 + ω
  [[nodiscard]] Measurement intercept() const {
    return {1 + problem.alpha_bar * omega_over_alpha_bar.value,
            problem.alpha_bar * omega_over_alpha_bar.error};
  }
  [[nodiscard]] bool converged() const { return run.converged(); }
};

/// The default options of an intercept: those of `solve`, with a target of 2e-3 on ω/ᾱ.
Options intercept_options();

Intercept intercept(const InterceptProblem& problem, const Options& options = intercept_options(),
                    const Observer& observer = {});

/// Like `scan`, `merge`, `to_json` and `from_json`.
std::vector<Intercept> scan_intercepts(const std::vector<InterceptProblem>& problems,
                                       const Options& options = intercept_options(),
                                       const Observer& observer = {});
Intercept merge_intercepts(const std::vector<Intercept>& runs);
std::string intercepts_to_json(const std::vector<Intercept>& results);
std::vector<Intercept> intercepts_from_json(std::string_view text);

} // namespace reggeon
