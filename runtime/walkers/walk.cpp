#include "runtime/walkers/walk.hpp"

#include "runtime/walkers/jumps.hpp"
#include "runtime/walkers/rarity.hpp"
#include "runtime/walkers/sites.hpp"
#include "runtime/walkers/strings.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon::walkers {
namespace {

/// Momenta that add up to nothing but rounding are at q = 0, and have its symmetries.
Model with_clean_transfer(Model model) {
  if (model.fixed_top() && std::abs(as_vector(model.transfer)) < 1e-14 * model.scale()) {
    model.transfer = {};
  }
  return model;
}

double typical_momentum(const Scales& scales, const Chain& chain) {
  return std::sqrt(std::exp((scales.low + scales.high) / 2) / static_cast<double>(chain.reggeons));
}

/// How often a root must be taken to get from `exponent` 1 to at most this one.
int roots_for(double exponent) {
  return static_cast<int>(std::ceil(-std::log2(std::clamp(exponent, 0.125, 1.0)) - 0.01));
}

Proposal choose_proposal(const Walk& walk) {
  const Guide& guide = walk.guide;
  const bool pair = walk.model.chain.reggeons == 2;
  Proposal proposal;
  proposal.knee = pair ? 0.5 : 1.5 / static_cast<double>(walk.model.chain.reggeons - 1);
  // Longer tails keep logarithms from making rare large weights.
  const double slower = walk.kernel.long_rungs ? 0.5 : 1;
  // A rung falls as 1/k² per ln k², and the guide grows at most as |k|.
  proposal.tail_roots =
      roots_for(slower * ((pair || guide.floor > 0 ? 0.5 : 1) + std::min(guide.fall_high, 0.0)));
  proposal.soft_share = (pair ? 0.5 : 0.8) / slower;
  proposal.soft_roots = roots_for(slower * ((pair ? 1 : 0.5) + 2 * std::min(guide.fall_low, 0.0)));
  const double centre = 2 * std::log(guide.unit);
  const double low = std::min(walk.top.low, walk.bottom.low) - centre;
  const double high = std::max(walk.top.high, walk.bottom.high) - centre;
  proposal.far_share = high - low > 6 ? 0.5 : 0;
  proposal.far_low = low - 4;
  proposal.far_high = high + 2;
  return proposal;
}

std::size_t strings_for(const Chain& chain, const Symmetry& symmetry) {
  return chain.closed() && symmetry.rotation ? string_features(chain.reggeons) : 0;
}

/// A ring is right only where the rungs that it stands for are small beside all that varies.
double first_epsilon(const Walk& walk, bool ring) {
  const Model& model = walk.model;
  if (!ring) {
    const double negligible = walk.jumps ? 1e-4 : 1e-3;
    return model.lambda() > 0 ? 0 : negligible;
  }
  double epsilon = 0.3;
  for (std::size_t j = 0; j < model.bottom_momenta().size(); ++j) {
    const Vector top = as_vector(model.top_momenta()[j]);
    const double change = std::abs(as_vector(model.bottom_momenta()[j]) - top);
    epsilon = std::min(epsilon, std::max(0.5 * change / std::abs(top), 1e-3));
  }
  return epsilon;
}

} // namespace

Walk::Walk(const Subject& subject, const Options& options)
    : model(with_clean_transfer(subject.model)), vector_width(options.vector_width),
      sequence(options.sequence), top(top_scales(subject)), bottom(bottom_scales(subject, top)),
      kernel(measure_kernel(model, typical_momentum(top, model.chain))),
      symmetry(find_symmetry(model, kernel, subject.ends)),
      guide(make_guide(model, kernel, top, bottom)), start(subject),
      fit(choose_fit(Grid(model.chain, symmetry, 0).is_angle, strings_for(model.chain, symmetry),
                     !model.fixed_bottom())) {
  if (symmetry.degree) {
    guide.low = guide.high = 0;
    guide.follows_softest = false;
    guide.fall_high = (1 - *symmetry.degree) / 2;
    guide.fall_low = -guide.fall_high;
    guide.unit = typical_momentum(top, model.chain);
    bottom.low = top.low;
    bottom.high = top.high;
  }
  if (model.fixed_bottom()) {
    closing = plan_closing(model, kernel);
  } else {
    rarity = rarity_of(subject, top);
    jumps = bottom_jumps(model, subject.ends.value().bottom);
  }
}

StepRule Walk::rule(std::size_t lowerings) const {
  StepRule rule;
  rule.ring = kernel.cancels_lambda && !kernel.rung_uses_lambda && !jumps;
  rule.epsilon = first_epsilon(*this, rule.ring) * std::pow(0.4, lowerings);
  rule.proposal = choose_proposal(*this);
  // At this rate a step seldom stays with a negative weight: it takes an unequal link, or a
  // coupling larger than at either end.
  const double lambda = model.lambda();
  rule.link_rate = 2 * kernel.soft_rate;
  for (const Scales* end : {&top, &bottom}) {
    const double softer = typical_momentum(*end, model.chain) / 2;
    const double cut = std::max(rule.epsilon * softer, lambda);
    const double node = (cut * cut + lambda * lambda) / 2;
    const LinkPoint point{
        softer, Vector(0, 150 * softer), cut,
        cut,    std::sqrt(node),         rule.ring ? (cut * cut - lambda * lambda) / node : 0};
    const double omega = LinkPoints(model).run([&](std::size_t) { return point; }).omega();
    rule.link_rate = std::isfinite(omega) ? std::max(rule.link_rate, -omega) : rule.link_rate;
  }
  rule.link_rate = std::max(rule.link_rate, 6 * kernel.soft_rate);
  if (rule.epsilon == 0) {
    // With no cutoff to lower, only the slowing is left to cure.
    rule.link_rate += 2 * kernel.soft_rate * static_cast<double>(lowerings + 1);
  }
  if (!model.chain.closed()) {
    rule.end_cut = lambda > 0 ? lambda : 1e-12 * guide.unit;
    rule.end_omega = trajectory_at(
        model, lambda > 0 ? typical_momentum(top, model.chain) : as_vector(model.transfer),
        rule.end_cut);
  }
  return rule;
}

} // namespace reggeon::walkers
