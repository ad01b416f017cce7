#include "runtime/sampling/probe.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace reggeon {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Exponents are measured as far from the external scale as rounding allows, so that they are those
/// beyond any scale of the impact factor's own.
constexpr std::array<double, 2> hard_sizes = {1e9, 1e12};
constexpr std::array<double, 2> soft_sizes = {1e-8, 1e-11};
const double window = std::log(1e6);

} // namespace

Probe::Probe(const Model& model, bool with_impacts, double scale)
    : model_(model), with_impacts_(with_impacts), scale_(scale), constants_(model.constants) {
  constants_[abi::constant::reggeon_cutoff] = 0;
  constants_[abi::constant::lambda] =
      std::min(model.lambda() > 0 ? model.lambda() : scale_, 1e-3 * scale_);
  Vector rest = transfer();
  const auto reggeons = static_cast<double>(model.chain.reggeons);
  const Vector even = rest / reggeons;
  for (std::size_t j = 0; j + 1 < model.chain.reggeons; ++j) {
    top_.push_back(even + generic(j));
    rest -= top_.back();
  }
  top_.push_back(rest);
}

Probe::Vector Probe::direction(std::size_t index) {
  const auto i = static_cast<double>(index);
  return std::polar(0.61 + 0.037 * i, 0.7 + 2.3 * i);
}

Probe::Rung Probe::leaving(std::size_t link, std::size_t reggeon, Vector r) const {
  return {link, model_.chain.link(link).a == reggeon ? r - top_[reggeon] : top_[reggeon] - r};
}

Probe::Path Probe::between(std::size_t first, std::size_t reggeon, std::size_t second) const {
  return [=, this](Vector r) {
    return Point{top_, {leaving(first, reggeon, r), {second, generic(top_.size())}}};
  };
}

double Probe::hard_decay(const Path& path) const {
  const double near = average(path, hard_sizes[0]).absolute;
  const double far = average(path, hard_sizes[1]).absolute;
  if (std::isinf(near) || std::isinf(far)) {
    return -unbounded;
  }
  return near > 0 && far > 0 ? std::log(near / far) / window : unbounded;
}

double Probe::hard_scale(const Path& path) const {
  double peak = 0;
  double found = 1;
  for (double size = 2; size < hard_sizes[0]; size *= 2) {
    const double modulus = average(path, size).absolute;
    peak = std::max(peak, modulus);
    found = modulus > peak / 10 ? size : found;
  }
  return found * scale_;
}

double Probe::soft_exponent(const Path& path) const {
  const Average near = average(path, soft_sizes[0]);
  const Average far = average(path, soft_sizes[1]);
  if (std::isinf(near.absolute) || std::isinf(far.absolute)) {
    return -unbounded;
  }
  if (!(near.absolute > 0 && far.absolute > 0)) {
    return unbounded;
  }
  // If the leading term averages to zero, the next has one more power of |r|.
  const bool cancels = std::abs(near.value) < 1e-6 * near.absolute;
  return std::log(near.absolute / far.absolute) / window + (cancels ? 0.5 : 0);
}

double Probe::soft_omega_slope(const Path& path) const {
  return (average(path, soft_sizes[0]).omega - average(path, soft_sizes[1]).omega) / window;
}

/// An end that stays put adds no power, and if its impact factor is 0 there it would hide the rest.
Rows<double> Probe::impact_along(const ImpactFactor& impact, const Rows<double>& rows,
                                 std::size_t first_row) const {
  bool moves = false;
  for (std::size_t row = first_row; row < first_row + 2 * model_.chain.reggeons; row += 2) {
    const Vector one(rows[row][0], rows[row + 1][0]);
    const Vector opposite(rows[row][batch_size / 2], rows[row + 1][batch_size / 2]);
    moves = moves || std::abs(one - opposite) > 0.01 * std::abs(one);
  }
  Rows<double> values(1);
  values.fill(0, 1);
  if (moves) {
    impact(constants_.data(), rows[first_row], values[0]);
  }
  return values;
}

Probe::Average Probe::average(const Path& path, double size) const {
  const std::size_t rungs = path(1).rungs.size();
  Rows<double> in(rung_row(rungs, 0));
  // A value in high precision is dear, and equal neighbours share one.
  const auto may_cancel = [](const End& end) {
    const auto* const impact = std::get_if<ImpactFactor>(&end);
    return impact != nullptr && impact->guarded != nullptr;
  };
  const std::size_t repeats =
      with_impacts_ && (may_cancel(model_.top) || may_cancel(model_.bottom)) ? 4 : 1;
  std::array<double, batch_size> measure{};
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const auto put = [&](std::size_t row, Vector v) {
      in[row][lane] = v.real();
      in[row + 1][lane] = v.imag();
    };
    const std::size_t turn = lane - lane % repeats;
    const Vector r = std::polar(size * scale_, (static_cast<double>(turn) + 0.3) * 2 *
                                                   std::numbers::pi / batch_size);
    const Point point = path(r);
    measure.at(lane) = std::pow(std::norm(r), point.scaled);
    for (std::size_t j = 0; j < point.top.size(); ++j) {
      put(abi::in::top + 2 * j, point.top[j]);
      measure.at(lane) /= std::norm(point.top[j]);
    }
    for (std::size_t i = 0; i < rungs; ++i) {
      put(rung_row(i, abi::rung::kx), point.rungs[i].k);
      in[rung_row(i, abi::rung::link)][lane] = static_cast<double>(point.rungs[i].link);
      in[rung_row(i, abi::rung::fraction)][lane] = i == 0 ? 1 : 0;
      measure.at(lane) /= std::norm(point.rungs[i].k);
    }
  }
  Rows<double> out(abi::out::rows);
  model_.free_loop(constants_.data(), in[0], out[0], rungs);
  const auto multiply = [&](const Rows<double>& factors) {
    std::transform(measure.begin(), measure.end(), factors[0], measure.begin(),
                   std::multiplies<>());
  };
  multiply(out);
  if (with_impacts_) {
    multiply(impact_along(model_.bottom_impact(), out, abi::out::bottom));
  }
  if (with_impacts_ && !model_.fixed_top()) {
    multiply(impact_along(model_.top_impact(), in, abi::in::top));
  }
  Average sum;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const double value = measure.at(lane);
    sum.value += value;
    sum.absolute += std::abs(value);
    sum.omega += out[abi::out::mean_omega][lane] / batch_size;
  }
  return sum;
}

} // namespace reggeon
