#include "runtime/orders/sampler.hpp"

#include "runtime/orders/simd/stages.hpp"
#include "runtime/orders/word_junctions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace reggeon {
namespace {

std::string momenta_text(const Rows<double>& rows, std::size_t first, std::size_t count,
                         std::size_t lane) {
  std::string text;
  for (std::size_t row = first; row < first + 2 * count; row += 2) {
    text += fmt::format(" ({}, {})", rows[row][lane], rows[row + 1][lane]);
  }
  return text;
}

[[noreturn]] void report_bad_point(const Batch& batch) {
  const Integral& integral = batch.integral;
  const double rapidity = std::ranges::max(integral.model.rapidities);
  const double* const omega = batch.out[abi::out::mean_omega];
  std::size_t lane = 0;
  while (lane + 1 < batch_size && std::isfinite(batch.weight[0][lane]) &&
         std::isfinite(omega[lane]) && omega[lane] * rapidity < simd::largest_exponent) {
    ++lane;
  }
  Word word;
  std::string rungs;
  for (std::size_t rung = 0; rung < batch.layout.rungs; ++rung) {
    const auto at = [&](std::size_t row) { return batch.in[rung_row(rung, row)][lane]; };
    word.push_back(static_cast<std::size_t>(at(abi::rung::link)));
    const bool solved =
        integral.model.fixed_bottom() && integral.model.word.empty() && at(abi::rung::junction) > 0;
    rungs += fmt::format("\n  rung {} at y/Y = {}: k ={}", rung + 1, at(abi::rung::fraction),
                         solved ? " what the delta functions fix"
                                : momenta_text(batch.in, rung_row(rung, abi::rung::kx), 1, lane));
  }
  const char* cause = "the Regge factor";
  if (!std::isfinite(batch.out[abi::out::weight][lane])) {
    cause = "the kernel's rung";
  } else if (!std::isfinite(batch.impacts[0][lane] * batch.impacts[1][lane])) {
    cause = "an impact factor";
  } else if (!std::isfinite(omega[lane])) {
    cause = "the kernel's trajectory";
  } else if (!std::isfinite(batch.weight[0][lane])) {
    cause = "the product of all factors";
  }
  const std::size_t reggeons = integral.model.chain.reggeons;
  throw Error(fmt::format(
      "a weight is not finite, because {} is not. The word is {}, and the point, in GeV:\n  "
      "top:{}{}\n  bottom:{}",
      cause, word.empty() ? "the one with no rungs" : spell(integral.model.chain, word),
      momenta_text(batch.in, abi::in::top, reggeons, lane), rungs,
      integral.model.fixed_bottom() ? momenta_text(batch.in, abi::in::bottom, reggeons, lane)
                                    : momenta_text(batch.out, abi::out::bottom, reggeons, lane)));
}

double log_factorial(std::size_t n) {
  int sign = 0;
  return ::lgamma_r(static_cast<double>(n) + 1, &sign);
}

/// The logarithm of what turns the mean of weight exp(Y Ω) into the order's value, apart from Y^n.
double log_constant(const Batch& batch) {
  const Integral& integral = batch.integral;
  const Chain& chain = integral.model.chain;
  const std::size_t free = batch.layout.free_rungs;
  const auto m = static_cast<double>(free);
  // d²k = π k² dℓ, and any of the m free rungs can be the hardest.
  double total = m * std::log(std::numbers::pi) -
                 static_cast<double>(batch.layout.rungs) *
                     std::log(integral.model.constants[abi::constant::rung_scale]);
  total += free == 0 ? 0 : std::log(m) + (m - 1) * std::log(batch.x_unit);
  if (integral.model.word.empty()) {
    // The ordering in rapidity gives 1/n!, and the junction has n!/m! places.
    const std::size_t trees = integral.model.fixed_bottom() ? chain.tree_count() : 1;
    return total + m * std::log(chain.link_count()) + std::log(trees) - log_factorial(free);
  }
  return total - log_factorial(batch.layout.rungs) +
         (integral.model.fixed_bottom() ? std::log(count_junctions(chain, integral.model.word))
                                        : 0);
}

/// exp(log_constant) Y^n
double prefactor(double log_constant, double rapidity, std::size_t n) {
  return std::exp(log_constant + (n == 0 ? 0 : static_cast<double>(n) * std::log(rapidity)));
}

double even_step(const std::vector<double>& rapidities) {
  const double step = rapidities.size() > 2 ? rapidities[1] - rapidities[0] : 0;
  for (std::size_t i = 0; i < rapidities.size(); ++i) {
    if (std::abs(rapidities[0] + static_cast<double>(i) * step - rapidities[i]) > 1e-12) {
      return 0;
    }
  }
  return std::max(step, 0.0);
}

} // namespace

Batch::Batch(const Integral& problem, const Layout& order, const Density& drawn_from)
    : integral(problem), layout(order), density(drawn_from), x_unit(density.x_unit()),
      scale(integral.model.scale()),
      aim_chance(std::min(density.aimed_rungs /
                              static_cast<double>(integral.model.fixed_bottom()
                                                      ? 1
                                                      : std::max<std::size_t>(layout.rungs, 2) - 1),
                          0.6)),
      log_lambda(static_cast<float>(std::log(integral.model.lambda()))),
      inverse_median(
          static_cast<float>(std::exp(-density.hardest.start[HardestDensity::bins / 2] / 2.0) /
                             integral.model.lambda())),
      cube(std::max<std::size_t>(layout.dimensions, 1)), keys(layout.rungs + 1),
      kx(layout.rungs + 1), ky(layout.rungs + 1), in(rung_row(layout.rungs, 0)),
      scratch(layout.soft_channel ? layout.rungs * (2 + 4 * integral.tuning.soft_reggeons.size())
                                  : 0) {
  for (std::size_t i = 0; i < Profile::pieces; ++i) {
    knot_squares.at(i) = integral.model.lambda() * integral.model.lambda() *
                         std::exp(double{density.profile.start.at(i)});
  }
  fill_momenta(in, abi::in::top, integral.model.top_momenta());
  fill_momenta(in, abi::in::bottom, integral.model.bottom_momenta());
  impacts.fill(0, 1);
  impacts.fill(1, 1);
}

Sampler::Sampler(const Integral& integral, const Layout& layout, const Density& density,
                 std::uint64_t key, std::uint64_t first_point)
    : batch_(integral, layout, density), points_(layout.dimensions, integral.tuning.sequence, key,
                                                 first_point, integral.tuning.vector_width) {}

const Batch& Sampler::next() {
  const Integral& integral = batch_.integral;
  const double* const constants = integral.model.constants.data();
  points_.next(batch_.cube);
  simd::draw_rungs(batch_);
  simd::sort_rungs(batch_);
  if (!integral.model.fixed_top()) {
    simd::draw_top(batch_);
    integral.model.top_impact()(constants, batch_.in[abi::in::top], batch_.impacts[0], 0);
  }
  if (batch_.layout.soft_channel) {
    (integral.model.fixed_bottom() ? simd::mix_soft_fixed_end : simd::mix_soft_free_end)(batch_);
  } else if (!integral.model.word.empty()) {
    place_junctions(batch_);
  }
  integral.model.ladder(constants, batch_.in[0], batch_.out[0], batch_.layout.rungs);
  if (!integral.model.fixed_bottom()) {
    integral.model.bottom_impact()(constants, batch_.out[abi::out::bottom], batch_.impacts[1], 0);
  }
  if (!simd::combine_weights(batch_)) {
    report_bad_point(batch_);
  }
  return batch_;
}

void Sums::add(const Sums& more) {
  value += more.value;
  derivative += more.derivative;
  absolute += more.absolute;
  peak = std::max(peak, more.peak);
}

void sum_points(Sampler& sampler, std::size_t count, std::span<Sums> sums) {
  const Batch& batch = sampler.next();
  const std::vector<double>& rapidities = batch.integral.model.rapidities;
  const double step = even_step(rapidities);
  Rows<double> rows(rapidities.size() * simd::sum::count);
  simd::accumulate(batch, step, rows);
  for (std::size_t done = batch_size; done < count; done += batch_size) {
    simd::accumulate(sampler.next(), step, rows);
  }

  const double constant = log_constant(batch);
  const std::size_t n = batch.layout.rungs;
  for (std::size_t y = 0; y < rapidities.size(); ++y) {
    const auto lanes = [&](std::size_t row) {
      return std::span<const double>(rows[y * simd::sum::count + row], simd::sum_lanes);
    };
    const auto total = [&](std::size_t row) {
      return std::accumulate(lanes(row).begin(), lanes(row).end(), 0.0);
    };
    const double factor = prefactor(constant, rapidities[y], n);
    const double growth =
        n == 0 ? 0 : static_cast<double>(n) * prefactor(constant, rapidities[y], n - 1);
    const double value = total(simd::sum::value);
    sums[y] = {factor * value, growth * value + factor * total(simd::sum::omega),
               factor * total(simd::sum::absolute),
               factor * std::ranges::max(lanes(simd::sum::peak))};
    if (!std::isfinite(sums[y].absolute + sums[y].derivative)) {
      throw Error(fmt::format("the terms with {} rungs at Y = {} are too large for a double.", n,
                              rapidities[y]));
    }
  }
}

} // namespace reggeon
