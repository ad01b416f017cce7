#include "runtime/sampling/singularities.hpp"

#include "runtime/sampling/probe.hpp"
#include "runtime/sampling/rows.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>

namespace reggeon {
namespace {

using Vector = Probe::Vector;
using Lanes = std::array<double, batch_size>;
/// Some quantity, at each of a batch of sizes of one momentum.
using Curve = std::function<Lanes(const Lanes&)>;

void put(Rows<double>& rows, std::size_t row, std::size_t lane, Vector v) {
  rows[row][lane] = v.real();
  rows[row + 1][lane] = v.imag();
}

/// The ladder of at most one rung, at the top of the range of rapidity.
Rows<double> run_loop(const Model& model, const std::vector<double>& constants,
                      const std::function<Probe::Point(std::size_t lane)>& point_of) {
  Rows<double> in(rung_row(1, 0));
  std::size_t rungs = 0;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const Probe::Point point = point_of(lane);
    for (std::size_t j = 0; j < point.top.size(); ++j) {
      put(in, abi::in::top + 2 * j, lane, point.top[j]);
    }
    rungs = point.rungs.size();
    for (const Probe::Rung& rung : point.rungs) {
      put(in, rung_row(0, abi::rung::kx), lane, rung.k);
      in[rung_row(0, abi::rung::link)][lane] = static_cast<double>(rung.link);
    }
  }
  Rows<double> out(abi::out::rows);
  model.free_loop(constants.data(), in[0], out[0], rungs);
  return out;
}

Lanes row_of(const Rows<double>& rows, std::size_t row) {
  Lanes lanes{};
  std::copy_n(rows[row], batch_size, lanes.begin());
  return lanes;
}

double largest_finite(const Lanes& values, std::size_t& where) {
  double largest = -std::numeric_limits<double>::max();
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    if (values[lane] > largest && std::isfinite(values[lane])) {
      largest = values[lane];
      where = lane;
    }
  }
  return largest;
}

/// The size at which the curve is highest, within `range` of `size` as a part of it.
double summit(const Curve& curve, double size, double range) {
  for (; range > 1e-15; range /= 8) {
    Lanes sizes{};
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      sizes[lane] = size * (1 + range * (2 * static_cast<double>(lane) / (batch_size - 1) - 1));
    }
    const Lanes values = curve(sizes);
    std::size_t best = 0;
    if (largest_finite(values, best) == values[0] && values[0] == values[batch_size - 1]) {
      break;
    }
    size = sizes[best];
  }
  return size;
}

/// The first size above `low` at which a logarithm grows without bound, by `growth` or more in
/// each three decades of the distance.
std::optional<double> first_pole(const Curve& curve, double low, double growth) {
  constexpr double step = 0.03;
  std::vector<double> sizes;
  std::vector<double> values;
  for (double size = low * std::exp(-2 * step); size < 10 * limits::largest_momentum;) {
    Lanes lanes{};
    for (double& lane : lanes) {
      lane = size *= std::exp(step);
    }
    const Lanes found = curve(lanes);
    sizes.insert(sizes.end(), lanes.begin(), lanes.end());
    values.insert(values.end(), found.begin(), found.end());
  }
  // A pole makes a kink in the logarithm, though on a slope it need not make a maximum.
  for (std::size_t i = 1, tried = 0; i + 1 < values.size() && tried < 40; ++i) {
    if (!(2 * values[i] - values[i - 1] - values[i + 1] > growth / 20) ||
        !std::isfinite(values[i])) {
      continue;
    }
    ++tried;
    const double size = summit(curve, sizes[i], step);
    for (const double side : {1, -1}) {
      Lanes near{};
      near.fill(size * (1 + side * 1e-6));
      near[1] = size * (1 + side * 1e-9);
      near[2] = size * (1 + side * 1e-12);
      const Lanes found = curve(near);
      if (size > low && found[1] - found[0] > growth && found[2] - found[1] > growth) {
        return size;
      }
    }
  }
  return std::nullopt;
}

Lanes log_moduli(Lanes values) {
  std::ranges::transform(values, values.begin(), [](double x) { return std::log(std::abs(x)); });
  return values;
}

/// A simple pole grows by ln 1000 in three decades, and a singularity that can be integrated by
/// less.
constexpr double pole_growth = 6.5;

std::string pole_of_kernel(const Model& model) {
  const Probe probe(model, false, model.scale());
  std::vector<double> constants = model.constants;
  const double lambda = constants[abi::constant::lambda] =
      std::max(model.lambda(), limits::smallest_momentum);
  const double softest = std::max(model.reggeon_cutoff(), limits::smallest_momentum);
  const Vector direction = std::polar(1.0, 0.4);
  const auto rung_curve = [&](const std::function<Probe::Rung(Vector)>& rung) -> Curve {
    return [&, rung](const Lanes& sizes) {
      const auto point = [&](std::size_t lane) {
        return Probe::Point{probe.top(), {rung(sizes[lane] * direction)}};
      };
      return log_moduli(row_of(run_loop(model, constants, point), abi::out::weight));
    };
  };
  if (const auto size =
          first_pole(rung_curve([](Vector k) { return Probe::Rung{0, k}; }), lambda, pole_growth)) {
    return fmt::format("the kernel's rung has a pole at |k| = {:.4g} GeV", *size);
  }
  for (const std::size_t reggeon : {0U, 1U}) {
    if (const auto size =
            first_pole(rung_curve([&](Vector r) { return probe.leaving(0, reggeon, r); }), softest,
                       pole_growth)) {
      return fmt::format("the kernel's rung has a pole at |{}| = {:.4g} GeV",
                         reggeon == 0 ? "a + k" : "b - k", *size);
    }
  }
  // The Regge factor is a power of the distance where ω goes as its logarithm.
  const Curve trajectory = [&](const Lanes& sizes) {
    const auto point = [&](std::size_t lane) {
      return Probe::Point{std::vector(model.chain.reggeons, sizes[lane] * direction), {}};
    };
    return row_of(run_loop(model, constants, point), abi::out::mean_omega);
  };
  const auto size = first_pole(trajectory, softest, 0.1);
  return size ? fmt::format("the kernel's trajectory is infinite at |p| = {:.4g} GeV", *size) : "";
}

std::string pole_of_impact(const Model& model, const ImpactFactor& impact, std::string_view end) {
  const Probe probe(model, false, model.scale());
  const std::size_t reggeons = model.chain.reggeons;
  for (std::size_t j = 0; j < reggeons; ++j) {
    const Curve curve = [&](const Lanes& sizes) {
      Rows<double> in(2 * reggeons);
      for (std::size_t lane = 0; lane < batch_size; ++lane) {
        const Vector r = std::polar(sizes[lane], 0.4);
        for (std::size_t i = 0; i < reggeons; ++i) {
          const Vector moved = i == (j + 1) % reggeons ? probe.top()[j] - r : 0;
          put(in, 2 * i, lane, i == j ? r : probe.top()[i] + moved);
        }
      }
      Lanes values{};
      impact.rough(model.constants.data(), in[0], values.data());
      return log_moduli(values);
    };
    if (const auto size = first_pole(
            curve, std::max(model.reggeon_cutoff(), limits::smallest_momentum), pole_growth)) {
      return fmt::format("the {} impact factor has a pole at |p{}| = {:.4g} GeV", end, j + 1,
                         *size);
    }
  }
  return {};
}

} // namespace

std::optional<double> lambda_left_over(const Model& model) {
  const Probe probe(model, false, model.scale());
  // Far below the momenta, and if rounding allows, below any mass of the kernel's own.
  const double lambda = std::clamp(1e-5, 1e-9 * model.scale(), 1e-5 * model.scale());
  std::vector<double> constants = model.constants;
  constants[abi::constant::reggeon_cutoff] = 0;
  const auto omega = [&](double cut) {
    constants[abi::constant::lambda] = cut;
    return run_loop(model, constants, [&](std::size_t) {
      return Probe::Point{probe.top(), {}};
    })[abi::out::mean_omega][0];
  };
  constexpr double step = 0.01;
  const Chain& chain = model.chain;
  const double virtual_part = (omega(lambda * std::exp(step)) - omega(lambda * std::exp(-step))) /
                              (4 * step) * static_cast<double>(chain.link_count()) /
                              static_cast<double>(chain.reggeons);
  constants[abi::constant::lambda] = lambda * (1 - 1e-6);
  double real_part = 0;
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    const Rows<double> ring = run_loop(model, constants, [&](std::size_t lane) {
      const double angle = 2 * std::numbers::pi * (static_cast<double>(lane) + 0.3) / batch_size;
      return Probe::Point{probe.top(), {{link, std::polar(lambda, angle)}}};
    });
    for (const double weight : row_of(ring, abi::out::weight)) {
      real_part += std::numbers::pi * weight / (batch_size * constants[abi::constant::rung_scale]);
    }
  }
  const double left = virtual_part - real_part;
  return std::abs(left) > 1e-4 * model.alpha_bar() ? std::optional(left) : std::nullopt;
}

std::string pole_in_range(const Model& model) {
  const bool has_rungs = std::ranges::max(model.rapidities) > 0;
  std::string pole = has_rungs && model.free_loop != nullptr ? pole_of_kernel(model) : "";
  if (pole.empty() && !model.fixed_top()) {
    pole = pole_of_impact(model, model.top_impact(), "top");
  }
  if (pole.empty() && !model.fixed_bottom() && (has_rungs || !model.fixed_top())) {
    pole = pole_of_impact(model, model.bottom_impact(), "bottom");
  }
  return pole;
}

} // namespace reggeon
