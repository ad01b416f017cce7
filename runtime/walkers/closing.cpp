#include "runtime/walkers/closing.hpp"

#include "runtime/sampling/hard_limit.hpp"
#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <limits>

namespace reggeon::walkers {
namespace {

constexpr std::size_t noise_rows = 24;

double softest(std::span<const Momentum> momenta) {
  double least = std::numeric_limits<double>::infinity();
  for (const Momentum& p : momenta) {
    least = std::min(least, std::abs(as_vector(p)));
  }
  return least;
}

/// The smallest momentum that has to flow into a run of neighbouring reggeons.
double smallest_change(const Model& model) {
  const std::size_t reggeons = model.chain.reggeons;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t first = 0; first + 1 < reggeons; ++first) {
    Vector change = 0;
    for (std::size_t j = first; j + 1 < reggeons; ++j) {
      change += as_vector(model.bottom_momenta()[j]) - as_vector(model.top_momenta()[j]);
      least = std::min(least, std::abs(change));
    }
  }
  return least;
}

struct Count {
  std::size_t value = 0;
  double chance = 0;
};

/// Poisson's distribution, with its far tail gathered at the limit.
Count poisson_quantile(double mean, double place) {
  Count count{0, std::exp(-mean)};
  double below = 0;
  while (below + count.chance < place && count.value + limits::reggeons < limits::rungs) {
    below += count.chance;
    count.chance *= mean / static_cast<double>(++count.value);
  }
  return count;
}

} // namespace

Closing plan_closing(const Model& model, const KernelTraits& kernel) {
  Closing closing;
  closing.soft_rate = kernel.soft_rate;
  closing.mass = kernel.mass;
  // The samples have a finite variance above ᾱY = 1 - 1/N for a closed chain, and 1 for an open
  // one.
  const bool closed = model.chain.closed();
  closing.rapidity = (closed && model.chain.reggeons <= 3 ? 0.85 : 1.25) / (2 * kernel.soft_rate);
  // A ladder lacks a junction if two links of a closed chain, or one of an open one, have no rung.
  const double soft = softest(model.bottom_momenta());
  const auto without_junction = [&](double cut) {
    return std::exp(trajectory_at(model, soft, cut) * closing.rapidity * (closed ? 2 : 1));
  };
  constexpr double negligible = 5e-5;
  double cut = model.lambda();
  if (cut == 0) {
    const double scale = std::min({soft, softest(model.top_momenta()), smallest_change(model)});
    cut = 5e-3 * (kernel.mass > 0 ? std::min(scale, kernel.mass) : scale);
    for (int i = 0; i < 12 && kernel.mass == 0 && without_junction(cut) > negligible; ++i) {
      cut /= 2;
    }
    closing.left_out = negligible;
    closing.transfer_omega = closed ? 0 : trajectory_at(model, as_vector(model.transfer), cut);
  }
  if (without_junction(cut) < 4 * negligible) {
    closing.left_out += without_junction(cut);
  } else {
    closing.rapidity = std::numeric_limits<double>::infinity();
  }
  closing.constants = model.constants;
  closing.constants[abi::constant::lambda] = cut;
  return closing;
}

Closer::Closer(const Model& model, const Closing& closing, double rapidity, Sequence sequence,
               std::size_t vector_width, std::uint64_t key)
    : model_(model), closing_(closing), rapidity_(rapidity), vector_width_(vector_width),
      place_(uniform_at({key, 0})),
      points_(4 + model.chain.reggeons, sequence, key, 0, vector_width),
      noise_points_(noise_rows, Sequence::pseudo_random, stream_key({key, 1}), 0, vector_width),
      cube_(4 + model.chain.reggeons), some_noise_(noise_rows),
      noise_(3 * limits::rungs + noise_rows), in_(rung_row(limits::rungs, 0)) {
  fill_momenta(in_, abi::in::bottom, model.bottom_momenta());
}

const Rows<double>& Closer::next() {
  const Chain& chain = model_.chain;
  const double cut = closing_.constants[abi::constant::lambda];
  const double mass = closing_.mass * closing_.mass;
  // The free rungs end at a share of the way that is left, which is never much below a momentum.
  constexpr double near = 0.1;
  constexpr double factor = 0.1;
  std::array<double, batch_size> squares{};
  for (std::size_t j = 0; j < chain.reggeons; ++j) {
    const Momentum& p = model_.bottom_momenta()[j];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const double x = in_[2 * j][lane] - p.x;
      const double y = in_[2 * j + 1][lane] - p.y;
      squares[lane] += x * x + y * y + near * (p.x * p.x + p.y * p.y);
    }
  }
  double centre = 0;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const double ratio = std::min(factor * squares[lane] / (cut * cut + mass), 1e37);
    centre += knees_[0][lane] = std::log(static_cast<float>(1.5 + ratio));
  }
  centre = std::max(centre / batch_size, 1.0);

  // All points of a batch have one number of rungs. The golden ratio spreads it evenly.
  place_ += std::numbers::phi - 1;
  place_ -= std::floor(place_);
  const auto links = static_cast<double>(chain.link_count());
  const Count free =
      poisson_quantile(links * closing_.soft_rate * rapidity_ * (centre + 1), place_);
  const std::size_t rungs = free.value + chain.junction_size();
  points_.next(cube_);
  for (std::size_t row = 0; row < 3 * rungs + 1; row += noise_rows) {
    noise_points_.next(some_noise_);
    std::copy_n(some_noise_[0], noise_rows * batch_size, noise_[row]);
  }
  draw_closing({model_, closing_, free.value, knees_, cube_, noise_}, vector_width_, centre, in_,
               samples_[0]);
  drop_hard_rungs(model_, in_, rungs, samples_[0]);
  model_.ladder(closing_.constants.data(), in_[0], out_[0], rungs);

  // d²k = π k² d ln k². The ordering in rapidity gives 1/n!, and the junction has n!/m! places.
  const double per_rung = rapidity_ / closing_.constants[abi::constant::rung_scale];
  double constant = static_cast<double>(chain.tree_count()) / free.chance *
                    std::pow(per_rung, chain.junction_size());
  for (std::size_t m = 1; m <= free.value; ++m) {
    constant *= std::numbers::pi * links * per_rung * centre / static_cast<double>(m);
  }
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const double omega = out_[abi::out::mean_omega][lane] - closing_.transfer_omega;
    const double ladder = out_[abi::out::weight][lane];
    double& sample = samples_[0][lane];
    sample =
        ladder == 0 || sample == 0 ? 0 : sample * constant * ladder * std::exp(omega * rapidity_);
    samples_[1][lane] = sample * (omega + static_cast<double>(rungs) / rapidity_);
  }
  return samples_;
}

} // namespace reggeon::walkers
