#include "runtime/orders/cutoff.hpp"

#include "runtime/execution/parallel.hpp"
#include "runtime/sampling/cutoff_warning.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace reggeon {
namespace {

using std::numbers::pi;

/// At the smallest and the largest rapidity.
using Pair = std::array<double, 2>;

/// The points of all orders in the first stage. Each further one has four times as many.
constexpr double first_stage = 2048;
/// A case near the border gets so many stages, and more while they take this share of the run.
constexpr std::size_t usual_stages = 3;
constexpr double share_of_run = 0.02;
/// Of a point here, in points of the run.
constexpr double relative_cost = 5;
/// Of ln λ², for a derivative.
constexpr double step = 1e-5;

/// Of F(0) - F(λ).
struct Parts {
  Pair rungs{};
  /// The points whose softest reggeon has p² within 2 times the cutoff's square, and from 2 to 8.
  Pair first_shell{};
  Pair second_shell{};
};

/// Adds up F(0) - F(λ) over the points of one batch after another.
class Shift {
public:
  Shift(const Integral& integral, std::size_t rungs, Pair rapidities, std::uint64_t key)
      : model_(integral.model), rungs_(rungs), rapidities_(rapidities), lowered_(model_.constants),
        varies_cutoff_(!integral.caveats.cutoff_chosen),
        points_(3, Sequence::pseudo_random, key, 0, integral.tuning.vector_width),
        longer_(rung_row(rungs + 1, 0)) {
    lowered_[abi::constant::lambda] *= std::exp(-step / 2);
  }

  Parts of(const Batch& batch) {
    sums_ = {};
    const Lanes second = dropped(batch, 2 * std::numbers::sqrt2);
    const Lanes first = second.any() ? dropped(batch, std::numbers::sqrt2) : second;
    model_.ladder(lowered_.data(), batch.in[0], out_[0], rungs_);
    const double link_share =
        static_cast<double>(model_.chain.link_count()) / static_cast<double>(model_.chain.reggeons);
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      if (const double weight = batch.weight[0][lane]; weight != 0) {
        const double omega = batch.out[abi::out::mean_omega][lane];
        const double rate = link_share * (out_[abi::out::mean_omega][lane] - omega) / step;
        const double own =
            (out_[abi::out::weight][lane] / batch.out[abi::out::weight][lane] - 1) / step;
        add(sums_.rungs, weight * own, weight * rate, omega);
        if (second[lane]) {
          add(first[lane] ? sums_.first_shell : sums_.second_shell, weight, 0, omega);
        }
      }
    }
    points_.next(cube_);
    std::array<std::size_t, batch_size> places{};
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      places[lane] = insert_rung(batch, lane);
    }
    add_ring(batch);
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      longer_[rung_row(places[lane], abi::rung::kx)][lane] *= -1;
      longer_[rung_row(places[lane], abi::rung::ky)][lane] *= -1;
    }
    add_ring(batch);
    return sums_;
  }

private:
  using Lanes = std::bitset<batch_size>;

  void add(Pair& sums, double constant, double per_rapidity, double omega) const {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums.at(i) +=
          (constant + per_rapidity * rapidities_.at(i)) * std::exp(omega * rapidities_.at(i));
    }
  }

  /// The points that count now, and that a reggeon cutoff so many times higher would drop.
  Lanes dropped(const Batch& batch, double factor) {
    Lanes found;
    if (!varies_cutoff_) {
      return found;
    }
    std::vector<double> constants = model_.constants;
    const double cutoff = constants[abi::constant::reggeon_cutoff] *= factor;
    model_.ladder(constants.data(), batch.in[0], out_[0], rungs_);
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      bool outside = out_[abi::out::weight][lane] == 0;
      for (std::size_t j = 0; !model_.fixed_top() && j < model_.chain.reggeons; ++j) {
        const double x = batch.in[abi::in::top + 2 * j][lane];
        const double y = batch.in[abi::in::top + 2 * j + 1][lane];
        outside = outside || x * x + y * y <= cutoff * cutoff;
      }
      found[lane] = outside && batch.weight[0][lane] != 0;
    }
    return found;
  }

  /// Copies the point, with one more rung at a random place, which it gives.
  std::size_t insert_rung(const Batch& batch, std::size_t lane) {
    const auto uniform = [&](std::size_t row) { return (cube_[row][lane] + 0.5) * 0x1p-32; };
    const double fraction = uniform(0);
    std::size_t place = 0;
    while (place < rungs_ && batch.in[rung_row(place, abi::rung::fraction)][lane] > fraction) {
      ++place;
    }
    for (std::size_t row = 0; row < batch.in.size(); ++row) {
      longer_[row < rung_row(place, 0) ? row : row + abi::rung::rows][lane] = batch.in[row][lane];
    }
    const auto at = [&](std::size_t row) -> double& { return longer_[rung_row(place, row)][lane]; };
    const double modulus = batch.jacobian[0][lane] == 0 ? 0 : model_.lambda();
    // Single precision moves |k| far less than the step by which the cut is lowered.
    const auto angle = static_cast<float>(2 * pi * uniform(1));
    const double x = std::cos(angle);
    const double y = std::sin(angle);
    at(abi::rung::kx) = modulus * x;
    at(abi::rung::ky) = modulus * y;
    at(abi::rung::fraction) = fraction;
    at(abi::rung::link) = std::floor(uniform(2) * static_cast<double>(model_.chain.link_count()));
    at(abi::rung::junction) = 0;
    return place;
  }

  void add_ring(const Batch& batch) {
    model_.ladder(lowered_.data(), longer_[0], out_[0], rungs_ + 1);
    Rows<double> bottom(1);
    bottom.fill(0, 1);
    if (!model_.fixed_bottom()) {
      model_.bottom_impact()(model_.constants.data(), out_[abi::out::bottom], bottom[0]);
    }
    const double measure = pi / 2 * static_cast<double>(model_.chain.link_count()) /
                           model_.constants[abi::constant::rung_scale];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      if (batch.jacobian[0][lane] != 0 && out_[abi::out::weight][lane] != 0) {
        add(sums_.rungs, 0,
            measure * batch.jacobian[0][lane] * out_[abi::out::weight][lane] *
                batch.impacts[0][lane] * bottom[0][lane],
            out_[abi::out::mean_omega][lane]);
      }
    }
  }

  const Model& model_;
  std::size_t rungs_;
  Pair rapidities_;
  std::vector<double> lowered_;
  bool varies_cutoff_;
  Points points_;
  Cube cube_{3};
  Rows<double> longer_;
  Rows<double> out_{abi::out::rows};
  Parts sums_;
};

/// By order: what each batch so far gives for the whole of that order.
using Samples = std::vector<std::vector<Parts>>;

/// By order, the larger of its shares of Σ|terms| at the two rapidities; 0 if that is negligible.
std::vector<double> order_shares(const Tally& tally, const std::array<std::size_t, 2>& places) {
  std::vector<double> shares(tally.size());
  for (const std::size_t y : places) {
    std::vector<double> sizes;
    for (const OrderTally& order : tally) {
      sizes.push_back(order.points > 0 ? order.mean(y).absolute : 0);
    }
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      shares[i] = std::max(shares[i], sizes[i] > 1e-3 * total ? sizes[i] / total : 0);
    }
  }
  return shares;
}

/// From the start of the replica with the stage's number.
void add_points(const Integral& integral, Sampler sampler, std::size_t rungs, Pair rapidities,
                std::size_t stage, double points, std::vector<Parts>& batches) {
  Shift shift(integral, rungs, rapidities, stream_key({integral.tuning.seed, rungs, stage}));
  for (std::size_t done = 0; static_cast<double>(done) < std::max(points, 2.0 * batch_size);
       done += batch_size) {
    Parts& parts = batches.emplace_back(shift.of(sampler.next()));
    for (std::size_t y = 0; y < 2; ++y) {
      const double factor = sampler.prefactor(rapidities.at(y)) / batch_size;
      for (Pair* const part : {&parts.rungs, &parts.first_shell, &parts.second_shell}) {
        part->at(y) *= factor;
      }
    }
  }
}

template <class Quantity> Measurement sum_of(const Samples& samples, const Quantity& quantity) {
  Measurement sum;
  for (const std::vector<Parts>& batches : samples) {
    const auto count = static_cast<double>(batches.size());
    double mean = 0;
    double unit = std::numeric_limits<double>::min();
    for (const Parts& parts : batches) {
      mean += quantity(parts) / count;
      unit = std::max(unit, std::abs(quantity(parts)));
    }
    double variance = 0;
    for (const Parts& parts : batches) {
      const double deviation = (quantity(parts) - mean) / unit;
      variance += deviation * deviation / (count * (count - 1));
    }
    sum.error = std::hypot(sum.error, unit * std::sqrt(variance));
    sum.value += mean;
  }
  return sum;
}

Measurement shift_at(const Samples& samples, std::size_t y) {
  const double first = sum_of(samples, [&](const Parts& p) { return p.first_shell.at(y); }).value;
  const double second = sum_of(samples, [&](const Parts& p) { return p.second_shell.at(y); }).value;
  // If doubling p² multiplies what lies below by x, the shells are as 1 to x (x + 1).
  const double ratio = first == 0 ? 6 : std::abs(second / first);
  const double x = std::clamp(std::sqrt(ratio + 0.25) - 0.5, 1.5, 2.0);
  return sum_of(samples,
                [&](const Parts& p) { return p.rungs.at(y) + p.first_shell.at(y) / (x - 1); });
}

} // namespace

std::optional<CutoffEffect> find_cutoff_effect(const Integral& integral, Worker& worker,
                                               const Tally& tally,
                                               const std::vector<Estimate>& estimates) {
  const std::vector<double>& all = integral.model.rapidities;
  const auto [first, last] = std::ranges::minmax_element(all);
  const Pair rapidities = {*first, *last};
  const std::array places = {static_cast<std::size_t>(first - all.begin()),
                             static_cast<std::size_t>(last - all.begin())};
  worker.prepare(tally.size() - 1);
  const std::vector<double> shares = order_shares(tally, places);
  double cost = 0;
  for (std::size_t i = 0; i < tally.size(); ++i) {
    cost += relative_cost * shares[i] * point_cost(tally[i].rungs);
  }
  Samples samples(tally.size());
  double points = first_stage;
  for (std::size_t stage = 0; stage < 2 * usual_stages; ++stage, points *= 4) {
    for_each_index(tally.size(), [&](std::size_t i) {
      if (shares[i] > 0) {
        add_points(integral, worker.sampler(i, stage, 0), tally[i].rungs, rapidities, stage,
                   shares[i] * points, samples[i]);
      }
    });
    const bool affordable = 4 * points * cost < share_of_run * work_done(tally);
    bool goes_on = false;
    for (const std::size_t y : {1U, 0U}) {
      const double harmless = harmless_shift(estimates[places.at(y)]);
      const auto [shift, error] = shift_at(samples, y);
      if (std::abs(shift) > std::max(harmless + 2 * error, 4 * error)) {
        return CutoffEffect{places.at(y), shift};
      }
      const double most = std::abs(shift) + 2 * error;
      const bool suspect = std::abs(shift) > 1.3 * harmless || most > 2.5 * harmless;
      goes_on = goes_on || (affordable && most > harmless) || (suspect && stage + 1 < usual_stages);
    }
    if (!goes_on) {
      break;
    }
  }
  return std::nullopt;
}

} // namespace reggeon
