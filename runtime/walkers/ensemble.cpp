#include "runtime/walkers/ensemble.hpp"

#include "runtime/walkers/crew.hpp"
#include "runtime/walkers/stored_replicas.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace reggeon::walkers {
namespace {

/// The smallest population whose partners are smaller than itself.
constexpr std::size_t first_size = 4096;
/// Beyond the first of these, a population grows only if its bias asks for that.
constexpr std::size_t ample_size = std::size_t{1} << 18U;
constexpr std::size_t largest_size = std::size_t{1} << 22U;
/// Replicas in a round, and how much larger they may be than those before. Effort is better spent
/// on large populations than on many, and these are just enough for an error.
constexpr std::size_t round_count = 16;
constexpr double largest_growth = 4;
constexpr std::size_t most_lowerings = 8;
/// An error from fewer terms than this cannot be trusted.
constexpr double fewest_terms = 200;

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

/// The error to reach, and what is left of it beside errors that no effort lowers.
double goal_of(const Finding& finding, const Target& target) {
  return std::max(target.at(finding.reduced.value), finding.reduced.good_enough);
}

class Walkers final : public Ensemble {
public:
  Walkers(const std::vector<Subject>& subjects, Reducer reducer, const Options& options)
      : reducer_(std::move(reducer)),
        fixed_size_(whole_batches(static_cast<double>(options.walkers))),
        crew_(walks_, options.seed, options.threads) {
    for (const Subject& subject : subjects) {
      const Model& model = subject.model;
      check_memory(model.chain);
      const Walk& walk = walks_.emplace_back(subject, options);
      telling_size_ = std::max(telling_size_, partner_ratio * walk.fit.least_population);
      std::vector<Floor>& floors = floors_.emplace_back();
      for (const double rapidity : model.rapidities) {
        // Rungs are drawn in single precision, and a rung that holds λ has no ring.
        const double per_unit = walk.rule(0).ring ? 1e-6 : 2e-5;
        // What the cutoff leaves between two steps does not vanish as fast as Y.
        const double at_steps = walk.jumps && model.lambda() == 0 && rapidity > 0 ? 5e-5 : 0;
        const double at_top = subject.ends ? subject.ends->rounding_at_top : 0;
        floors.push_back(
            {walk.closing.left_out + at_steps + at_top + per_unit * model.alpha_bar() * rapidity,
             rapidity > 0 ? walk.rarity : 0});
      }
    }
    const std::size_t size = fixed_size_ == 0 ? first_size : std::min(fixed_size_, first_size);
    round_ = {round_count, size, 0, std::vector(walks_.size(), size)};
  }

  std::optional<Stop> plan(const Request& request) override {
    if (round_.count > 0) {
      return std::nullopt;
    }
    const std::optional<Stop> stop = plan_round(request);
    if (stop) {
      crew_.rest();
    }
    return stop;
  }

  double advance(double work) override {
    const std::size_t before = replicas_.size();
    const double done = crew_.advance(round_, replicas_, work);
    work_ += done;
    if (replicas_.size() != before) {
      findings_.reset();
    }
    return done;
  }

  [[nodiscard]] bool can_stop(const Request& /*request*/) const override { return !used().empty(); }

  [[nodiscard]] std::vector<Estimate> all_results() const override {
    std::vector<Estimate> estimates;
    const double widening = has_few_terms() ? 3 : 1;
    for (const Finding& finding : findings()) {
      Estimate& estimate = estimates.emplace_back();
      estimate.rapidity = finding.reduced.rapidity;
      estimate.value = finding.reduced.value;
      estimate.statistical_error = widening * finding.noise;
      estimate.systematic_error = finding.systematic;
      estimate.error = std::hypot(estimate.statistical_error, estimate.systematic_error);
      estimate.slope = finding.slope;
    }
    return estimates;
  }

  [[nodiscard]] Standing estimate(const Request& /*request*/) const override {
    Standing standing;
    const std::vector<Estimate> all = all_results();
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (findings()[i].reduced.has_target) {
        standing.estimates.push_back(all[i]);
      }
    }
    standing.complete = !has_few_terms() && has_chosen_size() && !hides_bias();
    standing.work = work_ * total_size(used()) / std::max(total_size(replicas_), 1.0);
    standing.populations = used().size();
    standing.walkers =
        used().empty() ? 0 : static_cast<std::size_t>(total_size(used())) / used().size();
    return standing;
  }

  [[nodiscard]] Stop conclude(const Request& request, Stop stop) const override {
    crew_.rest();
    if (!has_chosen_size()) {
      request.warn(fmt::format("too few populations of {} walkers were complete, so the result "
                               "comes from smaller ones.",
                               fixed_size_));
    }
    for (const Finding& finding : findings()) {
      const Reduced& result = finding.reduced;
      if (result.has_target && finding.error() > goal_of(finding, request.target) &&
          std::abs(result.value) < 3 * finding.error()) {
        request.warn(fmt::format(
            "at Y = {} the signal is lost in noise: {:.3g} ± {:.2g}. If the value is near zero, "
            "give --abs-error. Otherwise try a smaller rapidity, or more time.",
            result.rapidity, result.value, finding.error()));
        break;
      }
    }
    if (is_all_zero()) {
      request.warn("every weight was 0. Either the value is 0, or the integrand lies in a region "
                   "that no walker has reached, or it is too small for a double.");
    } else if (has_few_terms()) {
      request.warn("a few walkers carry the result, so its error cannot be trusted, and has been "
                   "widened. Run longer, or compare with --method orders at a small --lambda.");
    }
    if (hides_bias()) {
      request.warn(fmt::format("populations of {} walkers are too small to show their own bias "
                               "with so many reggeons, so the error cannot be trusted. That takes "
                               "{} walkers: give more time, or more --walkers.",
                               used().back().size, telling_size_));
    }
    const bool doubtful = (has_few_terms() && !is_all_zero()) || hides_bias();
    return doubtful && stop != Stop::interrupted ? Stop::unreliable : stop;
  }

  [[nodiscard]] Json save() const override { return state_json(replicas_, round_); }

  void load(const Json& stored) override {
    read_state(stored, walks_, replicas_, round_);
    findings_.reset();
  }

private:
  void check_memory(const Chain& chain) const {
    const auto each = static_cast<double>(Population::bytes_per_walker(chain));
    if (const double bytes = each * static_cast<double>(fixed_size_); bytes > available_memory()) {
      throw InputError(fmt::format("a population of {} walkers needs {:.3g} GB, and about {:.3g} "
                                   "GB are at hand. Up to {:.2g} "
                                   "walkers fit; without --walkers the size is chosen for you.",
                                   fixed_size_, bytes / 1e9, available_memory() / 1e9,
                                   0.95 * available_memory() / each));
    }
  }

  [[nodiscard]] std::span<const Replica> used() const {
    return usable(replicas_, fixed_size_ == 0 ? 0.96 / largest_growth : 1);
  }

  [[nodiscard]] bool has_chosen_size() const {
    return fixed_size_ == 0 || (!used().empty() && used().back().size == fixed_size_);
  }

  [[nodiscard]] double bias_power() const {
    double power = 1;
    for (std::size_t m = 0; m < walks_.size(); ++m) {
      const std::size_t size = used().back().samples[m].size;
      power = std::min(power, walks_[m].fit.bias_power(std::min(size, partners_of(size).size)));
    }
    return power;
  }

  [[nodiscard]] const std::vector<Finding>& findings() const {
    if (!findings_) {
      findings_ = used().empty() ? std::vector<Finding>()
                                 : analyse(used(), reducer_, floors_, bias_power());
    }
    return *findings_;
  }

  /// Over all models and rapidities but those where the value is 0 by its nature.
  template <class Test> [[nodiscard]] bool any_terms(const Test& test) const {
    for (std::size_t m = 0; m < walks_.size(); ++m) {
      const Model& model = walks_[m].model;
      for (std::size_t y = 0; y < model.rapidities.size(); ++y) {
        if ((model.rapidities[y] > 0 || !model.fixed_bottom()) &&
            test(m, effective_terms(used(), m, y))) {
          return true;
        }
      }
    }
    return false;
  }

  /// Not a model far out in the tail of an integral: its error could be a hundred times larger.
  [[nodiscard]] bool matters(std::size_t model) const {
    const std::vector<double> variances = variances_by_model(used(), reducer_).at(model);
    return !std::ranges::equal(variances, findings(), [](double variance, const Finding& finding) {
      return variance < 1e-4 * finding.noise * finding.noise;
    });
  }

  [[nodiscard]] bool has_few_terms() const {
    return any_terms([&](std::size_t model, double terms) {
      return terms > 0 && terms < fewest_terms && (walks_.size() == 1 || matters(model));
    });
  }

  [[nodiscard]] bool hides_bias() const {
    return !used().empty() && used().back().size < telling_size_ &&
           std::ranges::any_of(
               used().back().samples,
               [](const Sample& sample) {
                 return !std::ranges::equal(sample.partners, sample.yields, {}, {}, &Yield::value);
               });
  }

  [[nodiscard]] bool is_all_zero() const {
    return any_terms([](std::size_t, double) { return true; }) &&
           !any_terms([](std::size_t, double terms) { return terms > 0; });
  }

  /// What the findings ask for.
  struct Need {
    /// Times the walkers so far.
    double effort = 0;
    bool lower_cutoff = false;
    /// Times the population, where its bias stands out.
    double growth = 1;
    bool hopeless = false;
  };

  [[nodiscard]] Need need(const Request& request) const {
    Need need;
    // About a day on one core.
    const double most_effort = 2e11 / (total_size(used()) * static_cast<double>(walks_.size()));
    for (const Finding& finding : findings()) {
      const double goal = goal_of(finding, request.target);
      if (!finding.reduced.has_target || finding.error() <= goal) {
        continue;
      }
      const auto stands_out = [&](const Measurement& bias, double share) {
        return std::abs(bias.value) - 2 * bias.error > share * std::max(goal, finding.noise / 4);
      };
      const bool lowers =
          round_.lowerings < most_lowerings && stands_out(finding.cutoff_bias, 0.25);
      const bool biased = stands_out(finding.population_bias, 0.4);
      const bool grows = fixed_size_ == 0 && round_.size < largest_size;
      need.lower_cutoff = need.lower_cutoff || lowers;
      if (biased) {
        const double excess = std::abs(finding.population_bias.value) / (0.6 * goal);
        need.growth = std::max({need.growth, 1.3, std::pow(excess, 1 / bias_power())});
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
      const bool stuck = (floor > goal && falling < floor / 2) ||
                         (!grows && stands_out(finding.population_bias, 1));
      if (!request.has_time_limit &&
          (stuck || std::pow(falling / hoped, 2) > most_effort ||
           (std::abs(finding.reduced.value) < 3 * finding.noise && total_size(used()) > 3e7))) {
        need.hopeless = true;
      } else {
        need.effort = std::max({need.effort, 1.01, room > 0 ? falling * falling / room : 1e9});
      }
    }
    if (has_few_terms() && total_size(used()) < 3e7) {
      need.effort = std::max(need.effort, 4.0);
    }
    if (hides_bias() && fixed_size_ == 0) {
      need.effort = std::max(need.effort, 1.01);
    }
    return need;
  }

  std::optional<Stop> plan_round(const Request& request) {
    const Need wanted = need(request);
    if (wanted.effort == 0 && has_chosen_size()) {
      return wanted.hopeless ? Stop::out_of_reach : Stop::target;
    }
    // A margin, so that a run seldom needs a last small round, and then ends on a lucky error.
    const double have = wanted.lower_cutoff || !has_chosen_size() ? 0 : total_size(used());
    const double total = 1.2 * std::min(wanted.effort, 1e6) * total_size(used());
    const auto size = static_cast<double>(round_.size);
    double next = fixed_size_ == 0 ? size : static_cast<double>(fixed_size_);
    if (fixed_size_ == 0 && !wanted.lower_cutoff) {
      // The last round is to have the right size, so the one that grows less comes first.
      next = total / (round_count * (1 + 1 / largest_growth));
      while (next > largest_growth * size) {
        next /= largest_growth;
      }
      next = std::max(next, std::min(wanted.growth, largest_growth) * size);
      const auto most = static_cast<double>(wanted.growth > 1 ? largest_size : ample_size);
      next = std::max(
          std::min(next < 1.3 * size && total > 8 * have ? largest_growth * size : next, most),
          size);
      next = hides_bias() ? std::max(next, static_cast<double>(telling_size_)) : next;
    }
    const double kept = next == size ? have : 0;
    const double count = std::clamp((total - kept) / next, kept > 0 ? 4.0 : round_count,
                                    std::clamp(kept / next, double{round_count}, 1024.0));
    round_.sizes = shared_sizes(next, request.target);
    round_.count = 2 * static_cast<std::size_t>(std::ceil(count / 2));
    round_.size = whole_batches(next);
    round_.lowerings += wanted.lower_cutoff ? 1 : 0;
    return std::nullopt;
  }

  /// Each model gets walkers in proportion to the root of its variance for one walker.
  [[nodiscard]] std::vector<std::size_t> shared_sizes(double mean, const Target& target) const {
    if (fixed_size_ != 0 || walks_.size() == 1) {
      return std::vector(walks_.size(), whole_batches(mean));
    }
    const auto variances = variances_by_model(used(), reducer_);
    std::vector<double> shares;
    for (std::size_t m = 0; m < walks_.size(); ++m) {
      double variance = 0;
      for (std::size_t i = 0; i < findings().size(); ++i) {
        const Finding& finding = findings()[i];
        const double goal = std::max(goal_of(finding, target), 1e-6 * finding.error());
        // Results that are far from their targets count most.
        variance += finding.reduced.has_target && goal > 0
                        ? variances[m][i] * std::pow(finding.error() / goal / goal, 2)
                        : 0;
      }
      shares.push_back(std::sqrt(variance * static_cast<double>(used().back().samples[m].size)));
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

  std::vector<Walk> walks_;
  Floors floors_;
  /// From this size on, the partners show the bias.
  std::size_t telling_size_ = 0;
  Reducer reducer_;
  /// 0 unless the user has chosen it.
  std::size_t fixed_size_;
  std::vector<Replica> replicas_;
  Round round_;
  /// Holds only memory and work in progress, which are no part of the state.
  mutable Crew crew_;
  mutable std::optional<std::vector<Finding>> findings_;
  double work_ = 0;
};

} // namespace

std::unique_ptr<Ensemble> make_ensemble(const std::vector<Subject>& subjects, Reducer reducer,
                                        const Options& options) {
  return std::make_unique<Walkers>(subjects, std::move(reducer), options);
}

} // namespace reggeon::walkers
