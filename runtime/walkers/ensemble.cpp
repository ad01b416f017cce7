#include "runtime/walkers/ensemble.hpp"

#include "runtime/walkers/planning.hpp"
#include "runtime/walkers/stored_replicas.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon::walkers {
namespace {

/// An error from fewer terms than this cannot be trusted.
constexpr double fewest_terms = 200;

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
      const double level =
          walk.cancels_over(std::ranges::max(model.rapidities)) ? walk.fit.level_bias : 0;
      for (const double rapidity : model.rapidities) {
        // Rungs are drawn in single precision, and a rung that holds λ has no ring.
        const double per_unit = level + (walk.rule(0).ring ? 1e-6 : 2e-5);
        // What the cutoff leaves between two steps does not vanish as fast as Y.
        const double at_steps = walk.jumps && model.lambda() == 0 && rapidity > 0 ? 5e-5 : 0;
        const double at_top = subject.ends ? subject.ends->rounding_at_top : 0;
        floors.push_back(
            {walk.closing.left_out + at_steps + at_top + per_unit * model.alpha_bar() * rapidity,
             rapidity > 0 ? walk.rarity : 0});
      }
    }
    round_ = first_round(walks_.size(), fixed_size_);
  }

  std::optional<Stop> plan(const Request& request) override {
    if (round_.count > 0) {
      return std::nullopt;
    }
    const auto next = next_round({used(), findings(), reducer_, round_, fixed_size_,
                                  hides_bias() ? telling_size_ : 0, bias_power(), has_few_terms()},
                                 request);
    if (const Stop* const stop = std::get_if<Stop>(&next)) {
      crew_.rest();
      return *stop;
    }
    round_ = std::get<Round>(next);
    return std::nullopt;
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
    return used_replicas(replicas_, fixed_size_);
  }

  [[nodiscard]] bool has_chosen_size() const { return has_size(used(), fixed_size_); }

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
