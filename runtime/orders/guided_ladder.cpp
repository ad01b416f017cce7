#include "runtime/orders/guided_ladder.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace reggeon {
namespace {

using std::numbers::pi;

/// In units of ℓ, as the range of the usual rungs is: the weight of their tail, and of soft rungs.
constexpr double tail_range = 2;
constexpr double soft_range = 1.5;
/// The kernel falls above the softer reggeon of a link. This part reaches up to the harder one.
constexpr double harder_share = 0.1;
/// Products of a few squares within these bounds stay finite.
constexpr double extreme = 1e50;

double uniform(const Cube& cube, std::size_t row, std::size_t lane) {
  return (cube[row][lane] + 0.5) * 0x1p-32;
}

double squared(std::complex<double> v) {
  return v.real() * v.real() + v.imag() * v.imag();
}

/// Single precision, here and in the other draws, moves a point by 1e-7 and is twice as fast.
std::complex<double> direction(double turn) {
  const auto angle = static_cast<float>(2 * pi * turn);
  return {std::cos(angle), std::sin(angle)};
}

/// π times the density 1/(4π |p|^½ |r|^(3/2)) of going from p to r, for |r| < |p|.
double soft_density(std::complex<double> p, std::complex<double> r) {
  const double p2 = squared(p);
  const double r2 = squared(r);
  return r2 < p2 ? 0.25 / (r2 * std::sqrt(std::sqrt(p2 / r2))) : 0;
}

std::size_t top_dimensions(const Model& model) {
  return model.fixed_top() ? 0 : 2 * model.chain.reggeons - 1;
}

} // namespace

GuidedLadder::GuidedLadder(const Integral& integral, std::size_t rungs, Guide guide)
    : model_(integral.model), rungs_(rungs), guide_(std::move(guide)),
      lambda2_(model_.lambda() * model_.lambda()),
      least_reach_(std::max(lambda2_, integral.tuning.hard_scale * integral.tuning.hard_scale)),
      aim_chance_(std::min(guide_.aimed_rungs / (static_cast<double>(rungs) + 0.5), 0.7)) {
  EndMomenta typical{};
  typical.fill(integral.tuning.scale);
  unit_ = total_rate(level_of(typical), {0, model_.word.empty() ? model_.chain.link_count() : 1});
}

std::size_t GuidedLadder::dimensions(const Model& model, std::size_t rungs) {
  return top_dimensions(model) + 4 * rungs + 1;
}

void GuidedLadder::set(Level& level, std::size_t reggeon, Vector p) const {
  level.momenta[reggeon] = p;
  const double reach = std::max(squared(p), least_reach_);
  // Most rungs are soft, and a reach that is a little off needs no new logarithm.
  if (!(std::abs(reach - level.reach[reggeon]) < 0.1 * reach)) {
    level.reach[reggeon] = reach;
    level.range[reggeon] = std::log(reach / lambda2_);
  }
}

GuidedLadder::Level GuidedLadder::level_of(const EndMomenta& momenta) const {
  Level level;
  for (std::size_t j = 0; j < model_.chain.reggeons; ++j) {
    set(level, j, momenta[j]);
  }
  return level;
}

void GuidedLadder::pass(Level& level, const Rung& rung) const {
  const Link link = model_.chain.link(rung.link);
  set(level, link.a, level.momenta[link.a] + rung.k);
  set(level, link.b, level.momenta[link.b] - rung.k);
}

GuidedLadder::Links GuidedLadder::links_of(std::size_t rung) const {
  return model_.word.empty() ? Links{0, model_.chain.link_count()} : Links{model_.word[rung], 1};
}

double GuidedLadder::rate(const Level& level, std::size_t link) const {
  const Link ends = model_.chain.link(link);
  return std::min(level.range[ends.a], level.range[ends.b]) + tail_range + soft_range;
}

double GuidedLadder::total_rate(const Level& level, Links links) const {
  double total = 0;
  for (std::size_t i = 0; i < links.count; ++i) {
    total += rate(level, links.first + i);
  }
  return total;
}

/// Each decision takes a part of `choice`, and leaves the rest uniform.
GuidedLadder::Rung GuidedLadder::draw_rung(const Level& level, Links links, double choice,
                                           double for_modulus, double for_angle) const {
  if (choice < aim_chance_) {
    choice *= static_cast<double>(links.count) / aim_chance_;
    const std::size_t index = std::min(static_cast<std::size_t>(choice), links.count - 1);
    choice -= static_cast<double>(index);
    const std::vector<Aim>& aims = guide_.aims[links.first + index];
    auto aim = aims.begin();
    for (; aim + 1 != aims.end() && choice >= aim->share; ++aim) {
      choice -= aim->share;
    }
    return {links.first + index,
            (aim->plane.draw(for_modulus, for_angle) - aim->vector.of(level.momenta)) / aim->gain};
  }
  choice = (choice - aim_chance_) / (1 - aim_chance_) * total_rate(level, links);
  std::size_t link = links.first;
  for (; link + 1 < links.first + links.count && choice >= rate(level, link); ++link) {
    choice -= rate(level, link);
  }
  const auto [a, b] = model_.chain.link(link);
  if (choice < soft_range) {
    const bool at_a = choice < soft_range / 2;
    const Vector p = level.momenta[at_a ? a : b];
    const Vector r = direction(for_angle) * (for_modulus * for_modulus * std::sqrt(squared(p)));
    return {link, at_a ? r - p : p - r};
  }
  const bool harder = choice - soft_range < harder_share * (rate(level, link) - soft_range);
  const double range =
      (level.range[a] < level.range[b]) == harder ? level.range[b] : level.range[a];
  double l = for_modulus * (range + tail_range);
  l = l < range
          ? l
          : range - tail_range * std::log((1 - for_modulus) * (range + tail_range) / tail_range);
  return {link, direction(for_angle) * (model_.lambda() * std::exp(l / 2))};
}

/// This and `density` are in d²k, times π.
double GuidedLadder::aimed_density(const Level& level, Links links, const Rung& rung,
                                   const Aim& aim) const {
  return pi * aim_chance_ / static_cast<double>(links.count) * aim.share * aim.gain * aim.gain *
         aim.plane.density(aim.vector.of(level.momenta) + aim.gain * rung.k);
}

double GuidedLadder::density(const Level& level, Links links, const Rung& rung) const {
  const auto [a, b] = model_.chain.link(rung.link);
  const double k2 = squared(rung.k);
  const auto usual = [&](std::size_t j) {
    return (k2 < level.reach[j] ? 1 : std::sqrt(level.reach[j] / k2)) /
           (k2 * (level.range[j] + tail_range));
  };
  const double share_of_a = level.range[a] < level.range[b] ? 1 - harder_share : harder_share;
  const double soft = soft_density(level.momenta[a], level.momenta[a] + rung.k) +
                      soft_density(level.momenta[b], level.momenta[b] - rung.k);
  double total =
      (1 - aim_chance_) / total_rate(level, links) *
      (soft_range / 2 * soft + (rate(level, rung.link) - soft_range) *
                                   (share_of_a * usual(a) + (1 - share_of_a) * usual(b)));
  for (const Aim& aim : guide_.aims[rung.link]) {
    total += aimed_density(level, links, rung, aim);
  }
  return total;
}

double GuidedLadder::draw_top(const Cube& cube, std::size_t lane, EndMomenta& top) const {
  if (model_.fixed_top()) {
    std::ranges::transform(model_.top_momenta(), top.begin(),
                           [](const Momentum& p) { return Vector(p.x, p.y); });
    return 1;
  }
  std::array<double, 2 * limits::reggeons> uniforms{};
  for (std::size_t row = 0; row < top_dimensions(model_); ++row) {
    uniforms[row] = uniform(cube, row, lane);
  }
  top = guide_.top.draw(uniforms);
  const double least = std::max(model_.reggeon_cutoff() * model_.reggeon_cutoff(), 1 / extreme);
  double product = guide_.top.density(top);
  for (std::size_t j = 0; j < model_.chain.reggeons; ++j) {
    const double p2 = squared(top[j]);
    product *= p2 > least && p2 < extreme ? p2 : 0;
  }
  return std::isnormal(product) ? 1 / product : 0;
}

double GuidedLadder::draw_point(const Cube& cube, std::size_t lane, Rows<double>& in) const {
  const std::size_t reggeons = model_.chain.reggeons;
  const auto store = [&](std::size_t row, Vector v) {
    in[row][lane] = v.real();
    in[row + 1][lane] = v.imag();
  };
  EndMomenta top{};
  double jacobian = draw_top(cube, lane, top);
  for (std::size_t j = 0; j < reggeons; ++j) {
    store(abi::in::top + 2 * j, top[j]);
  }
  Level level = level_of(top);
  const double cutoff2 = model_.reggeon_cutoff() * model_.reggeon_cutoff();
  // For each level: how fast its reggeons radiate, and then its gap.
  std::array<double, limits::rungs + 1> paces; // NOLINT(*-member-init): written before it is read
  double mean_pace = 0;
  for (std::size_t rung = 0; jacobian != 0; ++rung) {
    paces[rung] = 2;
    for (std::size_t j = 0; j < reggeons; ++j) {
      paces[rung] += level.range[j] / static_cast<double>(reggeons);
    }
    mean_pace += paces[rung] / static_cast<double>(rungs_ + 1);
    if (rung == rungs_) {
      break;
    }
    const std::size_t first = top_dimensions(model_) + 3 * rung;
    const Links links = links_of(rung);
    const Rung drawn = draw_rung(level, links, uniform(cube, first, lane),
                                 uniform(cube, first + 1, lane), uniform(cube, first + 2, lane));
    store(rung_row(rung, abi::rung::kx), drawn.k);
    in[rung_row(rung, abi::rung::link)][lane] = static_cast<double>(drawn.link);
    const double k2 = squared(drawn.k);
    jacobian /= unit_ * k2 * density(level, links, drawn);
    pass(level, drawn);
    const auto [a, b] = model_.chain.link(drawn.link);
    const double softer = std::min(squared(level.momenta[a]), squared(level.momenta[b]));
    jacobian =
        k2 > lambda2_ && k2 < extreme && softer > cutoff2 && std::isfinite(jacobian) ? jacobian : 0;
  }
  if (jacobian == 0 || rungs_ == 0) {
    return jacobian;
  }

  // Exponential gaps with these rates, scaled to add up to 1.
  std::array<double, limits::rungs + 1> ends; // NOLINT(*-member-init): written before it is read
  double draws = 0;
  double length = 0;
  for (std::size_t gap = 0; gap <= rungs_; ++gap) {
    const double u = uniform(cube, top_dimensions(model_) + 3 * rungs_ + gap, lane);
    const double draw = 1e-9 - std::log(static_cast<float>(u));
    paces[gap] += 0.3 * mean_pace;
    draws += draw;
    ends[gap] = length += draw / paces[gap];
  }
  for (std::size_t gap = 0; gap <= rungs_; ++gap) {
    jacobian *= draws / (length * paces[gap]);
    if (gap < rungs_) {
      in[rung_row(gap, abi::rung::fraction)][lane] = 1 - ends[gap] / length;
    }
  }
  return jacobian;
}

void GuidedLadder::draw(const Cube& cube, Rows<double>& in, Rows<double>& jacobian) const {
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    jacobian[0][lane] = draw_point(cube, lane, in);
    // No impact factor spends any effort on momenta that are 0.
    for (std::size_t row = 0; jacobian[0][lane] == 0 && row < in.size(); ++row) {
      in[row][lane] = 0;
    }
  }
}

void GuidedLadder::credit(const Rows<double>& in, std::size_t lane, double weight,
                          Guide& credits) const {
  const auto load = [&](std::size_t row) { return Vector(in[row][lane], in[row + 1][lane]); };
  EndMomenta top{};
  for (std::size_t j = 0; j < model_.chain.reggeons; ++j) {
    top[j] = load(abi::in::top + 2 * j);
  }
  const double of_top = guide_.top.density(top);
  for (std::size_t i = 0; i < guide_.top.bumps.size(); ++i) {
    const Bump& bump = guide_.top.bumps[i];
    credits.top.bumps[i].share += weight * (bump.share * bump.density(top) / of_top);
  }
  Level level = level_of(top);
  for (std::size_t index = 0; index < rungs_; ++index) {
    const Rung rung{static_cast<std::size_t>(in[rung_row(index, abi::rung::link)][lane]),
                    load(rung_row(index, abi::rung::kx))};
    const double total = density(level, links_of(index), rung);
    for (std::size_t i = 0; i < guide_.aims[rung.link].size(); ++i) {
      const double chance =
          aimed_density(level, links_of(index), rung, guide_.aims[rung.link][i]) / total;
      credits.aims[rung.link][i].share += weight * chance;
      credits.aimed_rungs += weight * chance;
    }
    pass(level, rung);
  }
}

} // namespace reggeon
