#include "runtime/sampling/power_counting.hpp"

#include "runtime/sampling/probe.hpp"
#include "runtime/sampling/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace reggeon {
namespace {

using Vector = Probe::Vector;
using Point = Probe::Point;
using Path = Probe::Path;

/// Exponents of r², measured over some decades, come this close to a whole number.
constexpr double tolerance = 0.02;

void count_hard(PowerCount& count, double decay, const std::string& where) {
  // Any slower, and momenta beyond the range of the sampler would matter.
  constexpr double slowest = 0.12;
  if (decay < slowest && count.hard_divergence.empty()) {
    count.hard_divergence = fmt::format(
        "{} for {}: the modulus of the integrand per ln k² {}",
        decay > tolerance ? "converges too slowly to compute" : "diverges", where,
        std::isinf(decay) ? "overflows"
                          : fmt::format("goes as |k|^{:.2f}", 0 - std::round(200 * decay) / 100));
  }
  count.decay = decay > 1 - tolerance ? count.decay : std::clamp(decay, slowest, count.decay);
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

/// The probe's momenta with a set of them, the bits of `set`, proportional to r. Hard ones balance
/// among themselves. Soft ones leave that to another reggeon, if there is one.
Point scaled_set(const Probe& probe, unsigned set, bool hard, Vector r) {
  Point point{probe.top(), {}, static_cast<std::size_t>(std::popcount(set))};
  const auto outsider = static_cast<std::size_t>(std::countr_one(set));
  const bool among_themselves = hard || outsider == point.top.size();
  const std::size_t balancing =
      among_themselves ? static_cast<std::size_t>(std::countr_zero(set)) : outsider;
  point.scaled -= among_themselves ? 1 : 0;
  Vector rest = 0;
  for (std::size_t j = 0; j < point.top.size(); ++j) {
    const Vector momentum = (set >> j & 1U) != 0 ? r * Probe::direction(j + 3) : point.top[j];
    rest += j == balancing ? 0 : momentum;
    point.top[j] = momentum;
  }
  point.top[balancing] = probe.transfer() - rest;
  return point;
}

/// The ladder that leads from other generic momenta to the point's, with one rung on each link of
/// the open chain.
Point reached_by_rungs(const Probe& probe, const Point& bottom) {
  Point point{probe.top(), {}, bottom.scaled};
  Vector carried = 0;
  for (std::size_t link = 0; link + 1 < point.top.size(); ++link) {
    const Vector shift = 0.3 * probe.generic(link + 11);
    point.top[link] += shift;
    point.top[link + 1] -= shift;
    carried += bottom.top[link] - point.top[link];
    point.rungs.push_back({link, carried});
  }
  return point;
}

/// Three or more momenta hard together, and two or more soft together, at either end.
void count_sets(PowerCount& count, const Probe& probe, const Model& model) {
  const unsigned all = (1U << model.chain.reggeons) - 1;
  const bool forward = std::abs(probe.transfer()) < 1e-13 * model.scale();
  for (unsigned set = 3; set <= all; ++set) {
    std::vector<std::string> names;
    for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
      if ((set >> j & 1U) != 0) {
        names.push_back(fmt::format("p{}", j + 1));
      }
    }
    for (const bool top : {false, true}) {
      if (top ? model.fixed_top() : !model.word.empty()) {
        continue;
      }
      const auto path = [&](bool hard) -> Path {
        return [&, hard](Vector r) {
          const Point point = scaled_set(probe, set, hard, r);
          return top ? point : reached_by_rungs(probe, point);
        };
      };
      const std::string where =
          fmt::format("{} momenta {}", top ? "top" : "bottom", fmt::join(names, ", "));
      if (names.size() >= 3) {
        count_hard(count, probe.hard_decay(path(true)), "large " + where);
      }
      if (names.size() >= 2 && (set != all || forward)) {
        count_soft(count, probe.soft_exponent(path(false)), "each of the " + where);
      }
    }
  }
}

/// Only a scale far above the external one is worth a change of plan.
void note_hard_scale(PowerCount& count, const Probe& probe, const Model& model, const Path& path) {
  if (const double scale = probe.hard_scale(path); scale > 30 * model.scale()) {
    count.hard_scale = std::max(count.hard_scale, scale / 3);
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

PowerCount count_around(const Model& model, double scale) {
  const Probe probe(model, true, scale);
  const Chain& chain = model.chain;
  PowerCount count;
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    if (!model.word.empty() && std::ranges::count(model.word, link) == 0) {
      continue;
    }
    const Link ends = chain.link(link);
    const Path hard = [&](Vector k) { return Point{probe.top(), {{link, k}}}; };
    note_hard_scale(count, probe, model, hard);
    count_hard(count, probe.hard_decay(hard),
               fmt::format("large bottom momenta p{} and p{}", ends.a + 1, ends.b + 1));
    for (const std::size_t reggeon : {ends.a, ends.b}) {
      const Path soft = [&](Vector r) {
        return Point{probe.top(), {probe.leaving(link, reggeon, r)}};
      };
      const double exponent = probe.soft_exponent(soft);
      count_soft(count, exponent, fmt::format("the bottom momentum p{}", reggeon + 1));
      count.needs_cutoff =
          count.needs_cutoff ||
          exponent + std::ranges::max(model.rapidities) * probe.soft_omega_slope(soft) < 1e-3;
    }
  }
  for (std::size_t i = 0; !model.fixed_top() && i < chain.reggeons; ++i) {
    for (std::size_t j = 0; j < chain.reggeons; ++j) {
      if (i != j) {
        count_top(count, probe, chain, i, j);
      }
    }
  }
  count_sets(count, probe, model);
  return count;
}

} // namespace

PowerCount count_impact_powers(const Model& model, double low, double high) {
  const auto settled = [&](double scale) {
    // Much further below the transfer, a sum would not hold the soft momentum.
    scale = std::max(scale, 0.01 * std::hypot(model.transfer.x, model.transfer.y));
    return scale > model.scale() / 30 && scale < 30 * model.scale() ? model.scale() : scale;
  };
  PowerCount count = count_around(model, settled(high));
  if (settled(low) != settled(high)) {
    const PowerCount soft = count_around(model, settled(low));
    count.soft_divergence = soft.soft_divergence;
    count.needs_cutoff = soft.needs_cutoff;
  }
  return count;
}

PowerCount count_kernel_powers(const Model& model) {
  const Probe probe(model, false, model.scale());
  const Path there_and_back = [&](Vector k) {
    return Point{probe.top(), {{0, k}, {0, probe.generic(9) - k}}};
  };
  PowerCount count;
  note_hard_scale(count, probe, model, there_and_back);
  count_hard(count, probe.hard_decay(there_and_back),
             "a large momentum that one rung brings and the next takes back");
  return count;
}

double soft_rung_rate(const Model& model, double scale) {
  const auto minus_omega = [&](std::span<const Momentum> momenta) {
    Rows<double> in(abi::in::rungs);
    Rows<double> out(abi::out::rows);
    fill_momenta(in, abi::in::top, momenta);
    model.free_loop(model.constants.data(), in[0], out[0], 0);
    return -out[abi::out::mean_omega][0];
  };
  const Chain& chain = model.chain;
  const std::vector typical(chain.reggeons, Momentum{scale, 0});
  double rate = minus_omega(model.fixed_top() ? model.top_momenta() : typical);
  rate = model.fixed_bottom() ? std::min(rate, minus_omega(model.bottom_momenta())) : rate;
  rate *= static_cast<double>(chain.link_count()) / static_cast<double>(chain.reggeons);
  return rate > 0 && std::isfinite(rate) ? rate : 0;
}

std::vector<SoftReggeon> find_soft_reggeons(const Model& model) {
  const Probe probe(model, false, model.scale());
  std::vector<SoftReggeon> found;
  for (std::size_t reggeon = 0; reggeon < model.chain.reggeons; ++reggeon) {
    SoftReggeon soft{reggeon, {}};
    for (const auto& [first, second] : neighbouring_rungs(model.chain, {}, reggeon)) {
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

std::string divergence_without_cutoff(const Model& model, std::size_t most_rungs) {
  const Probe probe(model, false, model.scale());
  const Chain& chain = model.chain;
  const double rapidity = std::ranges::max(model.rapidities);
  // The delta functions fix every reggeon until there is a free rung.
  if (most_rungs <= std::max<std::size_t>(model.junction_size(), 1)) {
    return {};
  }
  std::string regge;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    for (const auto& [first, second] : neighbouring_rungs(chain, model.word, reggeon)) {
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
