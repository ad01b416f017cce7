#include "runtime/orders/sampler.hpp"

#include "runtime/orders/simd/sorting.hpp"
#include "runtime/orders/simd/sums.hpp"
#include "runtime/sampling/hard_limit.hpp"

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

double log_factorial(std::size_t n) {
  int sign = 0;
  return ::lgamma_r(static_cast<double>(n) + 1, &sign);
}

/// exp(log_constant) Y^n
double with_power(double log_constant, double rapidity, std::size_t n) {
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

Sampler::Sampler(const Integral& integral, const Layout& layout, const Density& density,
                 std::uint64_t key, std::uint64_t first_point)
    : integral_(integral), layout_(layout),
      dimensions_(integral.tuning.guide ? GuidedLadder::dimensions(integral.model, layout.rungs)
                                        : layout.dimensions),
      points_(dimensions_, integral.tuning.sequence, key, first_point,
              integral.tuning.vector_width),
      momenta_(integral, layout, density), places_(integral, layout, density),
      top_{integral.model, layout.top, density.top_centre, density.top_width,
           integral.tuning.vector_width},
      cube_(std::max<std::size_t>(dimensions_, 1)), rungs_(layout.rungs),
      in_(rung_row(layout.rungs, 0)) {
  const Model& model = integral.model;
  if (integral.tuning.guide) {
    guided_.emplace(integral, layout.rungs, density.guide);
  } else if (layout.soft_channel && model.fixed_bottom()) {
    completion_.emplace<SoftFixedEnd>(integral, layout, density);
  } else if (layout.soft_channel) {
    completion_.emplace<SoftFreeEnd>(integral, layout, density);
  } else if (!model.word.empty()) {
    completion_.emplace<WordJunctions>(WordJunctions{model, layout});
  }
  fill_momenta(in_, abi::in::top, model.top_momenta());
  fill_momenta(in_, abi::in::bottom, model.bottom_momenta());
  impacts_.fill(0, 1);
  impacts_.fill(1, 1);
}

void Sampler::draw() {
  points_.next(cube_);
  if (guided_) {
    guided_->draw(cube_, in_, jacobian_);
    return;
  }
  momenta_.draw(cube_, rungs_, jacobian_);
  places_.draw(cube_, rungs_, jacobian_);
  simd::sort_rungs(integral_, layout_, cube_, rungs_, in_);
  if (!integral_.model.fixed_top()) {
    top_.draw(cube_, in_, jacobian_);
  }
  if (auto* const free_end = std::get_if<SoftFreeEnd>(&completion_)) {
    free_end->mix(in_, jacobian_, origins_);
  } else if (auto* const fixed_end = std::get_if<SoftFixedEnd>(&completion_)) {
    fixed_end->mix(cube_, in_, jacobian_, origins_);
  } else if (const auto* const junctions = std::get_if<WordJunctions>(&completion_)) {
    junctions->draw(cube_, rungs_, in_, jacobian_);
  }
}

Batch Sampler::next() {
  const Model& model = integral_.model;
  const double* const constants = model.constants.data();
  draw();
  drop_hard_rungs(model, in_, layout_.rungs, jacobian_[0]);
  if (!model.fixed_top()) {
    model.top_impact()(constants, in_[abi::in::top], impacts_[0], 0);
  }
  model.ladder(constants, in_[0], out_[0], layout_.rungs);
  if (!model.fixed_bottom()) {
    model.bottom_impact()(constants, out_[abi::out::bottom], impacts_[1], 0);
  }
  if (!simd::combine_weights(integral_, jacobian_, impacts_, out_, weight_)) {
    report_bad_point();
  }
  return {in_, out_, jacobian_, impacts_, weight_, origins_};
}

void Sampler::report_bad_point() const {
  const double rapidity = std::ranges::max(integral_.model.rapidities);
  const double* const omega = out_[abi::out::mean_omega];
  std::size_t lane = 0;
  while (lane + 1 < batch_size && std::isfinite(weight_[0][lane]) && std::isfinite(omega[lane]) &&
         omega[lane] * rapidity < simd::largest_exponent) {
    ++lane;
  }
  Word word;
  std::string rungs;
  for (std::size_t rung = 0; rung < layout_.rungs; ++rung) {
    const auto at = [&](std::size_t row) { return in_[rung_row(rung, row)][lane]; };
    word.push_back(static_cast<std::size_t>(at(abi::rung::link)));
    const bool solved = integral_.model.fixed_bottom() && integral_.model.word.empty() &&
                        at(abi::rung::junction) > 0;
    rungs += fmt::format("\n  rung {} at y/Y = {}: k ={}", rung + 1, at(abi::rung::fraction),
                         solved ? " what the delta functions fix"
                                : momenta_text(in_, rung_row(rung, abi::rung::kx), 1, lane));
  }
  const char* cause = "the Regge factor";
  if (!std::isfinite(out_[abi::out::weight][lane])) {
    cause = "the kernel's rung";
  } else if (!std::isfinite(impacts_[0][lane] * impacts_[1][lane])) {
    cause = "an impact factor";
  } else if (!std::isfinite(omega[lane])) {
    cause = "the kernel's trajectory";
  } else if (!std::isfinite(weight_[0][lane])) {
    cause = "the product of all factors";
  }
  const std::size_t reggeons = integral_.model.chain.reggeons;
  throw Error(fmt::format(
      "a weight is not finite, because {} is not. The word is {}, and the point, in GeV:\n  "
      "top:{}{}\n  bottom:{}",
      cause, word.empty() ? "the one with no rungs" : spell(integral_.model.chain, word),
      momenta_text(in_, abi::in::top, reggeons, lane), rungs,
      integral_.model.fixed_bottom() ? momenta_text(in_, abi::in::bottom, reggeons, lane)
                                     : momenta_text(out_, abi::out::bottom, reggeons, lane)));
}

/// The logarithm of what turns the mean of weight exp(Y Ω) into the order's value, apart from Y^n.
double Sampler::log_constant() const {
  if (guided_) {
    return static_cast<double>(layout_.rungs) *
               std::log(std::numbers::pi * guided_->unit() /
                        integral_.model.constants[abi::constant::rung_scale]) -
           log_factorial(layout_.rungs);
  }
  const Chain& chain = integral_.model.chain;
  const std::size_t free = layout_.free_rungs;
  const auto m = static_cast<double>(free);
  // d²k = π k² dℓ, and any of the m free rungs can be the hardest.
  double total = m * std::log(std::numbers::pi) -
                 static_cast<double>(layout_.rungs) *
                     std::log(integral_.model.constants[abi::constant::rung_scale]);
  total += free == 0 ? 0 : std::log(m) + (m - 1) * std::log(momenta_.density.x_unit);
  if (integral_.model.word.empty()) {
    // The ordering in rapidity gives 1/n!, and the junction has n!/m! places.
    const std::size_t trees = integral_.model.fixed_bottom() ? chain.tree_count() : 1;
    return total + m * std::log(chain.link_count()) + std::log(trees) - log_factorial(free);
  }
  return total - log_factorial(layout_.rungs) +
         (integral_.model.fixed_bottom() ? std::log(count_junctions(chain, integral_.model.word))
                                         : 0);
}

double Sampler::prefactor(double rapidity) const {
  return with_power(log_constant(), rapidity, layout_.rungs);
}

void Sums::add(const Sums& more) {
  value += more.value;
  derivative += more.derivative;
  absolute += more.absolute;
  peak = std::max(peak, more.peak);
}

void Sampler::sum_points(std::size_t count, std::span<Sums> sums) {
  const std::vector<double>& rapidities = integral_.model.rapidities;
  const double step = even_step(rapidities);
  Rows<double> rows(rapidities.size() * simd::sum::count);
  for (std::size_t done = 0; done < count; done += batch_size) {
    simd::accumulate(integral_, next(), step, rows);
  }

  const double constant = log_constant();
  const std::size_t n = layout_.rungs;
  for (std::size_t y = 0; y < rapidities.size(); ++y) {
    const auto lanes = [&](std::size_t row) {
      return std::span<const double>(rows[y * simd::sum::count + row], simd::sum_lanes);
    };
    const auto total = [&](std::size_t row) {
      return std::accumulate(lanes(row).begin(), lanes(row).end(), 0.0);
    };
    const double factor = with_power(constant, rapidities[y], n);
    const double growth =
        n == 0 ? 0 : static_cast<double>(n) * with_power(constant, rapidities[y], n - 1);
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
