#include "runtime/power_counting.hpp"

#include "runtime/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <functional>
#include <limits>
#include <numbers>

namespace reggeon {
namespace {

using Vector = std::complex<double>;

struct Rung {
  std::size_t link;
  Vector k;
};

struct Point {
  std::vector<Vector> top;
  std::vector<Rung> rungs;
};

/// The point at which the momentum that is scaled takes the given value.
using Path = std::function<Point(Vector)>;

/// Averages over the angle of the scaled momentum r, of the integrand per ln r².
struct Average {
  double value = 0;
  double absolute = 0;
  double omega = 0;
};

/// Exponents of r², measured over some decades, come this close to a whole number.
constexpr double tolerance = 0.02;
constexpr double unbounded = std::numeric_limits<double>::infinity();

class Probe {
public:
  Probe(const Integral& integral, abi::Function free_loop, bool with_impacts)
      : integral_(integral), free_loop_(free_loop), with_impacts_(with_impacts),
        scale_(integral.scale()), constants_(integral.constants) {
    constants_[abi::constant::reggeon_cutoff] = 0;
    constants_[abi::constant::lambda] = std::min(integral.lambda(), 1e-3 * scale_);
    // Unrelated momenta that add up to the transfer, so that nothing vanishes by accident.
    Vector rest(integral.transfer.x, integral.transfer.y);
    const auto reggeons = static_cast<double>(integral.chain.reggeons);
    const Vector even = rest / reggeons;
    for (std::size_t j = 0; j + 1 < integral.chain.reggeons; ++j) {
      top_.push_back(even + generic(j));
      rest -= top_.back();
    }
    top_.push_back(rest);
  }

  [[nodiscard]] const std::vector<Vector>& top() const { return top_; }

  [[nodiscard]] Vector generic(std::size_t index) const {
    const auto i = static_cast<double>(index);
    return std::polar(scale_ * (0.61 + 0.037 * i), 0.7 + 2.3 * i);
  }

  /// The rung on this link that leaves one of its reggeons with the momentum r.
  [[nodiscard]] Rung leaving(std::size_t link, std::size_t reggeon, Vector r) const {
    return {link, integral_.chain.link(link).a == reggeon ? r - top_[reggeon] : top_[reggeon] - r};
  }

  /// The reggeon has the momentum r from a rung on one link to a rung on another.
  [[nodiscard]] Path between(std::size_t first, std::size_t reggeon, std::size_t second) const {
    return [=, this](Vector r) {
      return Point{top_, {leaving(first, reggeon, r), {second, generic(top_.size())}}};
    };
  }

  /// The integrand's modulus per ln r² falls as (r²)^-decay.
  [[nodiscard]] double hard_decay(const Path& path) const {
    const double near = average(path, 1e6).absolute;
    const double far = average(path, 1e10).absolute;
    if (std::isinf(near) || std::isinf(far)) {
      return -unbounded;
    }
    return near > 0 && far > 0 ? std::log(near / far) / std::log(1e8) : unbounded;
  }

  /// Its average over the angle vanishes as (r²)^exponent.
  [[nodiscard]] double soft_exponent(const Path& path) const {
    const Average near = average(path, 1e-5);
    const Average far = average(path, 1e-8);
    if (std::isinf(near.absolute) || std::isinf(far.absolute)) {
      return -unbounded;
    }
    if (!(near.absolute > 0 && far.absolute > 0)) {
      return unbounded;
    }
    // If the leading term averages to zero, the next has one more power of |r|.
    const bool cancels = std::abs(far.value) < 1e-6 * far.absolute;
    return std::log(near.absolute / far.absolute) / std::log(1e6) + (cancels ? 0.5 : 0);
  }

  /// dΩ / d ln r² below the first rung.
  [[nodiscard]] double soft_omega_slope(const Path& path) const {
    return (average(path, 1e-5).omega - average(path, 1e-8).omega) / std::log(1e6);
  }

private:
  [[nodiscard]] Average average(const Path& path, double size) const {
    const std::size_t rungs = path(1).rungs.size();
    Rows<double> in(rung_row(rungs, 0));
    std::array<double, batch_size> measure{};
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const auto put = [&](std::size_t row, Vector v) {
        in[row][lane] = v.real();
        in[row + 1][lane] = v.imag();
      };
      const Vector r = std::polar(size * scale_, (static_cast<double>(lane) + 0.3) * 2 *
                                                     std::numbers::pi / batch_size);
      const Point point = path(r);
      measure.at(lane) = std::norm(r);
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
    Rows<double> impacts(2);
    impacts.fill(0, 1);
    impacts.fill(1, 1);
    free_loop_(constants_.data(), in[0], out[0], rungs);
    if (with_impacts_) {
      integral_.bottom_impact(constants_.data(), out[abi::out::bottom], impacts[0], 0);
    }
    if (with_impacts_ && integral_.top_impact != nullptr) {
      integral_.top_impact(constants_.data(), in[abi::in::top], impacts[1], 0);
    }
    Average sum;
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const double value =
          measure.at(lane) * out[abi::out::weight][lane] * impacts[0][lane] * impacts[1][lane];
      sum.value += value;
      sum.absolute += std::abs(value);
      sum.omega += out[abi::out::mean_omega][lane] / batch_size;
    }
    return sum;
  }

  const Integral& integral_;
  abi::Function free_loop_;
  bool with_impacts_;
  double scale_;
  std::vector<double> constants_;
  std::vector<Vector> top_;
};

void count_hard(PowerCount& count, double decay, const std::string& where) {
  // Any slower, and momenta beyond the range of the sampler would matter.
  constexpr double slowest = 0.12;
  if (decay < slowest && count.hard_divergence.empty()) {
    count.hard_divergence = fmt::format(
        "{} for {}: the modulus of the integrand per ln k² {}",
        decay > tolerance ? "converges too slowly to compute" : "diverges", where,
        std::isinf(decay) ? "overflows" : fmt::format("goes as |k|^{:.2f}", 0 - 2 * decay));
  }
  count.decay = std::clamp(decay, slowest, count.decay);
}

void count_soft(PowerCount& count, double exponent, const std::string& where) {
  if (exponent < tolerance && count.soft_divergence.empty()) {
    count.soft_divergence =
        fmt::format("diverges {} where {} is soft",
                    exponent > -tolerance ? "logarithmically" : "as a power", where);
  }
}

/// The top momenta i and j change by opposite amounts, with no rung or with one below them.
void count_top(PowerCount& count, const Probe& probe, const Chain& chain, std::size_t i,
               std::size_t j) {
  const auto moved = [&](Vector r) {
    std::vector<Vector> top = probe.top();
    top[j] += top[i];
    top[j] -= top[i] = r;
    return top;
  };
  std::vector<Path> paths = {[&](Vector r) { return Point{moved(r), {}}; }};
  const std::string hard =
      fmt::format("large top momenta p{} and p{}", std::min(i, j) + 1, std::max(i, j) + 1);
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    const Vector k = probe.generic(chain.reggeons);
    paths.emplace_back([&, link, k](Vector r) { return Point{moved(r), {{link, k}}}; });
    if (chain.link(link).a == i && chain.link(link).b == j) {
      count_hard(count,
                 probe.hard_decay([&](Vector r) { return Point{moved(r), {{link, k - r}}}; }),
                 hard);
    }
  }
  for (const Path& path : paths) {
    count_hard(count, probe.hard_decay(path), hard);
    const double exponent = probe.soft_exponent(path);
    count_soft(count, exponent, fmt::format("the top momentum p{}", i + 1));
    count.decay = std::min(count.decay, std::max(exponent, 0.25));
  }
}

/// The links of two rungs that can follow each other on one reggeon: in the word, or in any.
std::vector<std::pair<std::size_t, std::size_t>>
neighbouring_rungs(const Chain& chain, const Word& word, std::size_t reggeon) {
  Word touching = word;
  for (std::size_t link = 0; word.empty() && link < chain.link_count(); ++link) {
    touching.push_back(link);
  }
  std::erase_if(touching, [&](std::size_t link) {
    return chain.link(link).a != reggeon && chain.link(link).b != reggeon;
  });
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < touching.size(); ++i) {
    for (std::size_t j = 0; j < touching.size(); ++j) {
      if (word.empty() || j == i + 1) {
        pairs.emplace_back(touching[i], touching[j]);
      }
    }
  }
  return pairs;
}

} // namespace

PowerCount count_impact_powers(const Integral& integral, abi::Function free_loop) {
  const Probe probe(integral, free_loop, true);
  const Chain& chain = integral.chain;
  PowerCount count;
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    if (!integral.word.empty() && std::ranges::count(integral.word, link) == 0) {
      continue;
    }
    const Link ends = chain.link(link);
    count_hard(count, probe.hard_decay([&](Vector k) { return Point{probe.top(), {{link, k}}}; }),
               fmt::format("large bottom momenta p{} and p{}", ends.a + 1, ends.b + 1));
    for (const std::size_t reggeon : {ends.a, ends.b}) {
      count_soft(count, probe.soft_exponent([&](Vector r) {
        return Point{probe.top(), {probe.leaving(link, reggeon, r)}};
      }),
                 fmt::format("the bottom momentum p{}", reggeon + 1));
    }
  }
  for (std::size_t i = 0; integral.top_impact != nullptr && i < chain.reggeons; ++i) {
    for (std::size_t j = 0; j < chain.reggeons; ++j) {
      if (i != j) {
        count_top(count, probe, chain, i, j);
      }
    }
  }
  return count;
}

std::vector<SoftReggeon> find_soft_reggeons(const Integral& integral, abi::Function free_loop) {
  const Probe probe(integral, free_loop, false);
  std::vector<SoftReggeon> found;
  for (std::size_t reggeon = 0; reggeon < integral.chain.reggeons; ++reggeon) {
    SoftReggeon soft{reggeon, {}};
    for (const auto& [first, second] : neighbouring_rungs(integral.chain, {}, reggeon)) {
      if (probe.soft_exponent(probe.between(first, reggeon, second)) < 0.5 + tolerance) {
        soft.below_link.set(first);
      }
    }
    if (soft.below_link.any()) {
      found.push_back(soft);
    }
  }
  return found;
}

std::string divergence_without_cutoff(const Integral& integral, abi::Function free_loop,
                                      std::size_t most_rungs) {
  const Probe probe(integral, free_loop, false);
  const Chain& chain = integral.chain;
  const double rapidity = std::ranges::max(integral.rapidities);
  // The delta functions fix every reggeon until there is a free rung.
  if (most_rungs <= std::max<std::size_t>(integral.junction_size(), 1)) {
    return {};
  }
  std::string regge;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    for (const auto& [first, second] : neighbouring_rungs(chain, integral.word, reggeon)) {
      const Path path = probe.between(first, reggeon, second);
      const double exponent = probe.soft_exponent(path);
      if (exponent < tolerance) {
        return fmt::format("reggeon {} can be soft between a rung {} and a rung {}", reggeon + 1,
                           link_name(chain, first), link_name(chain, second));
      }
      if (exponent + rapidity * probe.soft_omega_slope(path) < 1e-3) {
        regge =
            fmt::format("at Y = {} the Regge factor of a soft reggeon is not integrable", rapidity);
      }
    }
  }
  return regge;
}

} // namespace reggeon
