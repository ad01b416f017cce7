#include "runtime/walkers/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace reggeon::walkers {
namespace {

/// Replicas are dealt into so many groups for the jackknife. Even and odd ones make the halves.
constexpr std::size_t most_groups = 64;

/// Which value of a sample is averaged.
using Pick = std::function<double(const Sample&, std::size_t model, std::size_t rapidity)>;

double own_value(const Sample& sample, std::size_t /*model*/, std::size_t y) {
  return sample.yields[y].value;
}

double effective_count(std::span<const Replica> replicas) {
  double sum = 0;
  double squares = 0;
  for (const Replica& replica : replicas) {
    sum += static_cast<double>(replica.size);
    squares += std::pow(replica.size, 2);
  }
  return sum * sum / squares;
}

/// Sums weighted by the populations' sizes.
struct Sums {
  Amplitudes amplitudes;
  std::vector<double> weights;

  explicit Sums(const Replica& shape) : weights(shape.samples.size()) {
    for (const Sample& sample : shape.samples) {
      amplitudes.emplace_back(sample.yields.size());
    }
  }

  void add(const Replica& replica, const Pick& pick) {
    for (std::size_t m = 0; m < weights.size(); ++m) {
      const Sample& sample = replica.samples[m];
      const auto weight = static_cast<double>(sample.size);
      weights[m] += weight;
      for (std::size_t y = 0; y < sample.yields.size(); ++y) {
        amplitudes[m][y].value += weight * pick(sample, m, y);
        amplitudes[m][y].derivative += weight * sample.yields[y].derivative;
      }
    }
  }

  /// Without `part`, in all models or in one.
  [[nodiscard]] Amplitudes mean(const Sums* part = nullptr,
                                std::optional<std::size_t> only = std::nullopt) const {
    Amplitudes result = amplitudes;
    for (std::size_t m = 0; m < weights.size(); ++m) {
      const bool leaves = part != nullptr && only.value_or(m) == m;
      const double weight = weights[m] - (leaves ? part->weights[m] : 0);
      for (std::size_t y = 0; y < result[m].size(); ++y) {
        const Amplitude gone = leaves ? part->amplitudes[m][y] : Amplitude{};
        result[m][y] = {(result[m][y].value - gone.value) / weight,
                        (result[m][y].derivative - gone.derivative) / weight};
      }
    }
    return result;
  }
};

/// The results from all replicas, and from all but one group at a time.
class Jackknife {
public:
  Jackknife(std::span<const Replica> replicas, const Reducer& reducer, const Pick& pick,
            std::optional<std::size_t> only_model = std::nullopt) {
    std::vector groups(std::min(replicas.size(), most_groups), Sums(replicas.front()));
    std::array halves = {groups.front(), groups.front()};
    for (std::size_t i = 0; i < replicas.size(); ++i) {
      groups[i % most_groups].add(replicas[i], pick);
      halves.at(i % 2).add(replicas[i], pick);
    }
    const std::array means = {halves[0].mean(), halves[1].mean()};
    whole_ = reducer(means[0], means[1]);
    // An error from few replicas is itself uncertain: Student's factor gives the pulls a variance
    // of 1.
    const double freedom = std::min(effective_count(replicas), double{most_groups}) - 2;
    const double student = freedom / std::max(freedom - 2, 1.0);
    for (std::size_t g = 0; g < groups.size(); ++g) {
      const Sums& half = halves.at(g % 2);
      const Amplitudes less = half.mean(&groups[g], only_model);
      parts_.push_back(g % 2 == 0 ? reducer(less, means[1]) : reducer(means[0], less));
      factors_.push_back(std::sqrt(student * (1 - groups[g].weights[0] / half.weights[0])));
    }
  }

  [[nodiscard]] const std::vector<Reduced>& whole() const { return whole_; }

  template <class Quantity> [[nodiscard]] double error(std::size_t i, const Quantity& of) const {
    double length = 0;
    for (std::size_t g = 0; g < parts_.size(); ++g) {
      length = std::hypot(length, factors_[g] * (of(parts_[g][i]) - of(whole_[i])));
    }
    return length;
  }

  [[nodiscard]] double error(std::size_t i) const {
    return error(i, [](const Reduced& result) { return result.value; });
  }

  /// Of result `i`, from the same replicas.
  [[nodiscard]] Measurement minus(const Jackknife& other, std::size_t i) const {
    Measurement difference{whole_[i].value - other.whole_[i].value, 0};
    for (std::size_t g = 0; g < parts_.size(); ++g) {
      difference.error =
          std::hypot(difference.error, factors_[g] * (parts_[g][i].value -
                                                      other.parts_[g][i].value - difference.value));
    }
    return difference;
  }

private:
  std::vector<Reduced> whole_;
  std::vector<std::vector<Reduced>> parts_;
  std::vector<double> factors_;
};

/// A bias is this times what the partners differ by.
double bias_factor(const Replica& replica, double power) {
  double factor = 0;
  for (const Sample& sample : replica.samples) {
    const double ratio =
        static_cast<double>(sample.size) / static_cast<double>(partners_of(sample.size).size);
    factor = std::max(factor, std::abs(1 / (std::pow(ratio, power) - 1)));
  }
  return factor;
}

} // namespace

Reducer plain_values(std::vector<double> rapidities) {
  return [rapidities = std::move(rapidities)](const Amplitudes& one, const Amplitudes& other) {
    std::vector<Reduced> results;
    for (std::size_t y = 0; y < rapidities.size(); ++y) {
      const double sum = one[0][y].value + other[0][y].value;
      results.push_back({rapidities[y], sum / 2});
      if (sum != 0) {
        results.back().slope = (one[0][y].derivative + other[0][y].derivative) / sum;
      }
    }
    return results;
  };
}

Partners partners_of(std::size_t size) {
  // A population of fewer than 256 walkers cancels too little to show a bias.
  return size >= 4096 ? Partners{size / (partner_ratio * batch_size) * batch_size, 4}
                      : Partners{8 * size, 1};
}

std::span<const Replica> usable(std::span<const Replica> replicas, double least_share) {
  constexpr double enough = 7.5;
  for (std::size_t end = replicas.size(); end > 0; --end) {
    const Replica& newest = replicas[end - 1];
    std::size_t first = end;
    while (first > 0 && replicas[first - 1].lowerings == newest.lowerings &&
           replicas[first - 1].size <= newest.size &&
           static_cast<double>(replicas[first - 1].size) >=
               least_share * static_cast<double>(newest.size)) {
      --first;
    }
    if (const auto found = replicas.subspan(first, end - first); effective_count(found) > enough) {
      return found;
    }
  }
  return {};
}

std::vector<Finding> analyse(std::span<const Replica> replicas, const Reducer& reducer,
                             const Floors& floors, double bias_power) {
  const Jackknife plain(replicas, reducer, own_value);
  // A slope's bias compounds in the amplitudes, so it is the results that are compared.
  const Jackknife partners(replicas, reducer, [](const Sample& sample, std::size_t, std::size_t y) {
    return sample.partners[y];
  });
  const double factor = bias_factor(replicas.back(), bias_power);
  // Twice the shift, since it commutes with H only roughly.
  const Jackknife shifted(replicas, reducer, [](const Sample& sample, std::size_t, std::size_t y) {
    return sample.yields[y].value + 2 * sample.yields[y].cutoff_shift;
  });
  const Jackknife rounded(replicas, reducer,
                          [&](const Sample& sample, std::size_t m, std::size_t y) {
                            const Yield& yield = sample.yields[y];
                            return yield.value * (1 + floors[m][y].error) + 1e-13 * yield.moduli;
                          });
  const Jackknife rare(replicas, reducer, [&](const Sample& sample, std::size_t m, std::size_t y) {
    const Yield& yield = sample.yields[y];
    const auto walkers = static_cast<double>(sample.size * replicas.size());
    return yield.value + yield.moduli * std::sqrt(floors[m][y].rarity / walkers);
  });
  std::vector<Finding> findings;
  for (std::size_t i = 0; i < plain.whole().size(); ++i) {
    Finding& finding = findings.emplace_back();
    finding.reduced = plain.whole()[i];
    finding.noise = std::max(plain.error(i), std::abs(rare.minus(plain, i).value));
    const Measurement difference = partners.minus(plain, i);
    finding.population_bias = {factor * difference.value, factor * difference.error};
    finding.cutoff_bias = shifted.minus(plain, i);
    finding.systematic =
        std::hypot(std::hypot(finding.population_bias.value, finding.cutoff_bias.value),
                   rounded.minus(plain, i).value, finding.reduced.own_error);
    // At Y = 0 the value has no bias, so nothing would show that of the slope.
    if (const auto slope = finding.reduced.slope; slope && finding.reduced.rapidity > 0) {
      const double error =
          plain.error(i, [](const Reduced& result) { return result.slope.value_or(0); });
      // A bias builds up along the way.
      const double drift = finding.systematic / finding.reduced.value / finding.reduced.rapidity;
      if (std::isfinite(*slope + error + drift)) {
        finding.slope = Measurement{*slope, std::hypot(error, drift)};
      }
    }
  }
  return findings;
}

std::vector<std::vector<double>> variances_by_model(std::span<const Replica> replicas,
                                                    const Reducer& reducer) {
  std::vector<std::vector<double>> variances;
  for (std::size_t m = 0; m < replicas.front().samples.size(); ++m) {
    const Jackknife one(replicas, reducer, own_value, m);
    std::vector<double>& own = variances.emplace_back();
    for (std::size_t i = 0; i < one.whole().size(); ++i) {
      own.push_back(std::pow(one.error(i), 2));
    }
  }
  return variances;
}

double effective_terms(std::span<const Replica> replicas, std::size_t model, std::size_t rapidity) {
  double moduli = 0;
  double length = 0;
  for (const Replica& replica : replicas) {
    const Sample& sample = replica.samples[model];
    moduli += static_cast<double>(sample.size) * sample.yields[rapidity].moduli;
    length = std::hypot(length, static_cast<double>(sample.size) * sample.yields[rapidity].length);
  }
  return length > 0 ? std::pow(moduli / length, 2) : 0;
}

} // namespace reggeon::walkers
