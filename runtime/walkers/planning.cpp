#include "runtime/walkers/planning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reggeon::walkers {
namespace {

/// The smallest population whose partners are smaller than itself.
constexpr std::size_t first_size = 4096;
/// Beyond the first of these, a population grows only if its bias asks for that.
constexpr std::size_t ample_size = std::size_t{1} << 18U;
constexpr std::size_t largest_size = std::size_t{1} << 22U;
/// Effort is better spent on large populations than on many, and these are just enough for an
/// error.
constexpr std::size_t round_count = 16;
/// How much larger they may be than those before.
constexpr double largest_growth = 4;
constexpr std::size_t most_lowerings = 8;

/// What the findings ask for.
struct Need {
  /// Times the walkers so far.
  double effort = 0;
  bool lower_cutoff = false;
  /// Times the population, where its bias stands out.
  double growth = 1;
  bool hopeless = false;
};

Need need_of(const Outlook& run, const Request& request) {
  Need need;
  // About a day on one core.
  const double most_effort =
      2e11 / (total_size(run.used) * static_cast<double>(run.last.sizes.size()));
  for (const Finding& finding : run.findings) {
    const double goal = goal_of(finding, request.target);
    if (!finding.reduced.has_target || finding.error() <= goal) {
      continue;
    }
    const auto stands_out = [&](const Measurement& bias, double share) {
      return std::abs(bias.value) - 2 * bias.error > share * std::max(goal, finding.noise / 4);
    };
    const bool lowers =
        run.last.lowerings < most_lowerings && stands_out(finding.cutoff_bias, 0.25);
    const bool biased = stands_out(finding.population_bias, 0.4);
    const bool grows = run.fixed_size == 0 && run.last.size < largest_size;
    need.lower_cutoff = need.lower_cutoff || lowers;
    if (biased) {
      const double excess = std::abs(finding.population_bias.value) / (0.6 * goal);
      need.growth = std::max({need.growth, 1.3, std::pow(excess, 1 / run.bias_power)});
    }
    // The estimates of the biases are mostly noise, which falls as the value's does.
    const double falling = std::hypot(finding.noise, finding.population_bias.value,
                                      lowers ? 0 : finding.cutoff_bias.value);
    const double floor = std::sqrt(std::max(std::pow(finding.systematic, 2) -
                                                std::pow(finding.population_bias.value, 2) -
                                                std::pow(finding.cutoff_bias.value, 2),
                                            0.0));
    const double room = std::max(goal * goal - floor * floor, goal * goal / 16);
    const double hoped =
        std::max(request.target.at(std::abs(finding.reduced.value) + 3 * finding.noise), goal);
    const bool stuck =
        (floor > goal && falling < floor / 2) || (!grows && stands_out(finding.population_bias, 1));
    if (!request.has_time_limit &&
        (stuck || std::pow(falling / hoped, 2) > most_effort ||
         (std::abs(finding.reduced.value) < 3 * finding.noise && total_size(run.used) > 3e7))) {
      need.hopeless = true;
    } else {
      need.effort = std::max({need.effort, 1.01, room > 0 ? falling * falling / room : 1e9});
    }
  }
  if (run.has_few_terms && total_size(run.used) < 3e7) {
    need.effort = std::max(need.effort, 4.0);
  }
  if (run.least_size > 0 && run.fixed_size == 0) {
    need.effort = std::max(need.effort, 1.01);
  }
  return need;
}

/// Each model gets walkers in proportion to the root of its variance for one walker.
std::vector<std::size_t> shared_sizes(const Outlook& run, double mean, const Target& target) {
  if (run.fixed_size != 0 || run.last.sizes.size() == 1) {
    return std::vector(run.last.sizes.size(), whole_batches(mean));
  }
  const auto variances = variances_by_model(run.used, run.reducer);
  std::vector<double> shares;
  for (std::size_t m = 0; m < run.last.sizes.size(); ++m) {
    double variance = 0;
    for (std::size_t i = 0; i < run.findings.size(); ++i) {
      const Finding& finding = run.findings[i];
      const double goal = std::max(goal_of(finding, target), 1e-6 * finding.error());
      // Results that are far from their targets count most.
      variance += finding.reduced.has_target && goal > 0
                      ? variances[m][i] * std::pow(finding.error() / goal / goal, 2)
                      : 0;
    }
    shares.push_back(std::sqrt(variance * static_cast<double>(run.used.back().samples[m].size)));
  }
  const double average =
      std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size());
  std::vector<std::size_t> sizes;
  for (const double share : shares) {
    const double size = mean * (average > 0 ? std::max(share / average, 1.0 / 16) : 1);
    sizes.push_back(std::clamp(whole_batches(size), first_size, largest_size));
  }
  return sizes;
}

} // namespace

Round first_round(std::size_t models, std::size_t fixed_size) {
  const std::size_t size = fixed_size == 0 ? first_size : std::min(fixed_size, first_size);
  return {round_count, size, 0, std::vector(models, size)};
}

std::variant<Round, Stop> next_round(const Outlook& run, const Request& request) {
  const Need wanted = need_of(run, request);
  if (wanted.effort == 0 && has_size(run.used, run.fixed_size)) {
    return wanted.hopeless ? Stop::out_of_reach : Stop::target;
  }
  // A margin, so that a run seldom needs a last small round, and then ends on a lucky error.
  const double have =
      wanted.lower_cutoff || !has_size(run.used, run.fixed_size) ? 0 : total_size(run.used);
  const double total = 1.2 * std::min(wanted.effort, 1e6) * total_size(run.used);
  const auto size = static_cast<double>(run.last.size);
  double next = run.fixed_size == 0 ? size : static_cast<double>(run.fixed_size);
  if (run.fixed_size == 0 && !wanted.lower_cutoff) {
    // The last round is to have the right size, so the one that grows less comes first.
    next = total / (round_count * (1 + 1 / largest_growth));
    while (next > largest_growth * size) {
      next /= largest_growth;
    }
    next = std::max(next, std::min(wanted.growth, largest_growth) * size);
    const auto most = static_cast<double>(wanted.growth > 1 ? largest_size : ample_size);
    next = std::max(
        std::min(next < 1.3 * size && total > 8 * have ? largest_growth * size : next, most), size);
    next = std::max(next, static_cast<double>(run.least_size));
  }
  const double kept = next == size ? have : 0;
  const double count = std::clamp((total - kept) / next, kept > 0 ? 4.0 : round_count,
                                  std::clamp(kept / next, double{round_count}, 1024.0));
  return Round{2 * static_cast<std::size_t>(std::ceil(count / 2)), whole_batches(next),
               run.last.lowerings + (wanted.lower_cutoff ? 1 : 0),
               shared_sizes(run, next, request.target)};
}

std::span<const Replica> used_replicas(std::span<const Replica> replicas, std::size_t fixed_size) {
  return usable(replicas, fixed_size == 0 ? 0.96 / largest_growth : 1);
}

bool has_size(std::span<const Replica> used, std::size_t fixed_size) {
  return fixed_size == 0 || (!used.empty() && used.back().size == fixed_size);
}

std::size_t whole_batches(double size) {
  return static_cast<std::size_t>(std::ceil(size / batch_size)) * batch_size;
}

double total_size(std::span<const Replica> replicas) {
  double total = 0;
  for (const Replica& replica : replicas) {
    total += static_cast<double>(replica.size);
  }
  return total;
}

double goal_of(const Finding& finding, const Target& target) {
  return std::max(target.at(finding.reduced.value), finding.reduced.good_enough);
}

} // namespace reggeon::walkers
