#include "runtime/orders/pilot.hpp"

#include "runtime/execution/parallel.hpp"
#include "runtime/orders/sampler.hpp"
#include "runtime/orders/simd/sums.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace reggeon {
namespace {

constexpr std::size_t streams = 8;
constexpr std::size_t bins = HardestDensity::bins;
constexpr std::size_t pieces = Profile::pieces;

/// A point counts with |weight| to this power. 2 would minimise the variance, but lets a handful of
/// points decide the fit.
constexpr double emphasis = 1.5;

double emphasised(double weight) {
  return weight * std::sqrt(weight);
}

/// Sums over the pilot's points, each counted with its emphasised weight.
struct Survey {
  double total = 0;
  double total_squares = 0;
  std::array<double, bins> hardest{};
  /// Softer rungs in each piece of the profile: as found, and as the profile would have it.
  std::array<double, pieces> found{};
  std::array<double, pieces> expected{};
  double aimed_rungs = 0;
  /// Moments of ln p² of the top momenta.
  double top = 0;
  double top_squares = 0;
  /// For a guided ladder, in place of the rest.
  Guide credits;

  void add(const Survey& more) {
    const auto add_all = [](auto& to, const auto& from) {
      std::transform(to.begin(), to.end(), from.begin(), to.begin(), std::plus<>());
    };
    total += more.total;
    total_squares += more.total_squares;
    add_all(hardest, more.hardest);
    add_all(found, more.found);
    add_all(expected, more.expected);
    aimed_rungs += more.aimed_rungs;
    top += more.top;
    top_squares += more.top_squares;
    blend(credits, 1, more.credits, 1);
  }

  void scale(double factor) {
    for (double* sum : {&total, &total_squares, &aimed_rungs, &top, &top_squares}) {
      *sum *= factor;
    }
    total_squares *= factor;
    blend(credits, factor, credits, 0);
    for (const std::span<double> sums :
         std::initializer_list<std::span<double>>{hardest, found, expected}) {
      std::ranges::for_each(sums, [&](double& sum) { sum *= factor; });
    }
  }

  /// The weight of one independent observation.
  [[nodiscard]] double grain() const { return total_squares / total; }

  /// Whether one bin of the hardest rung holds much of the weight, as it does far from a good fit.
  [[nodiscard]] bool is_lopsided() const { return std::ranges::max(hardest) > 0.4 * total; }
};

double square(const Batch& batch, std::size_t row, std::size_t lane) {
  return batch.in[row][lane] * batch.in[row][lane] +
         batch.in[row + 1][lane] * batch.in[row + 1][lane];
}

/// Takes the free rungs with k² below `ceiling`, and gives the largest of them.
double survey_rungs(const RungDensity& density, std::size_t rungs, const Batch& batch,
                    std::size_t lane, double ceiling, double weight, Survey& survey) {
  const Profile& profile = density.profile;
  const auto piece_of = [&](double k2) {
    const auto above = [&](std::size_t knot) {
      return static_cast<std::size_t>(k2 > density.knot_squares[knot]);
    };
    static_assert(pieces == 8);
    std::size_t piece = 4 * above(4);
    piece += 2 * above(piece + 2);
    return piece + above(piece + 1);
  };
  double hardest = 0;
  double count = 0;
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    const double k2 = square(batch, rung_row(rung, abi::rung::kx), lane);
    // Without a branch, which could not be predicted.
    const int counts = static_cast<int>(batch.in[rung_row(rung, abi::rung::junction)][lane] == 0) *
                       static_cast<int>(k2 < ceiling);
    count += counts;
    survey.found[piece_of(k2)] += counts * weight;
    hardest = std::max(hardest, counts * k2);
  }
  const std::size_t last = piece_of(hardest);
  survey.found[last] -= weight;
  const double l = std::max(std::log(hardest / density.knot_squares[0]), 1e-9);
  survey.hardest[density.hardest.bin_of(l)] += weight;
  const double x = profile.x_of(l);
  const double per_x = weight * (count - 1) / x;
  for (std::size_t i = 0; i <= last; ++i) {
    survey.expected[i] +=
        per_x * std::max((i == last ? x : profile.start_x[i + 1]) - profile.start_x[i], 0.0);
  }
  return hardest;
}

void survey_point(const Integral& integral, const Layout& layout, const RungDensity& density,
                  const Batch& batch, std::size_t lane, double weight, Survey& survey) {
  survey.aimed_rungs += weight * batch.origins.aimed_rungs[0][lane];
  if (layout.free_rungs > 0) {
    // The density is that of the hardest rung drawn, which an aimed one may exceed.
    const std::size_t ways =
        integral.model.fixed_bottom() ? 1 : std::min(ways_to_aim, layout.rungs);
    double ceiling = std::numeric_limits<double>::infinity();
    for (std::size_t way = 0; way < ways; ++way) {
      ceiling =
          survey_rungs(density, layout.rungs, batch, lane, ceiling,
                       weight * (ways == 1 ? 1 : batch.origins.way_chances[way][lane]), survey);
    }
  }
  for (std::size_t j = 0; !integral.model.fixed_top() && j < integral.model.chain.reggeons; ++j) {
    const double log_square = std::log(square(batch, abi::in::top + 2 * j, lane));
    const double share = weight / static_cast<double>(integral.model.chain.reggeons);
    survey.top += share * log_square;
    survey.top_squares += share * log_square * log_square;
  }
}

/// Weights span hundreds of decades from problem to problem, so each stream counts in units of the
/// largest that it has met.
struct ScaledSurvey {
  Survey survey;
  double unit = 0;

  void rescale(double new_unit) {
    if (new_unit > unit) {
      survey.scale(emphasised(unit / new_unit));
      unit = new_unit;
    }
  }
};

Survey run_pilot(const Integral& integral, const Layout& layout, const Density& density,
                 std::uint64_t pass) {
  const double rapidity = std::ranges::max(integral.model.rapidities);
  const RungDensity rung_density(integral.model, layout, density);
  const std::optional<GuidedLadder> guided =
      integral.tuning.guide ? std::optional(GuidedLadder(integral, layout.rungs, density.guide))
                            : std::nullopt;
  ScaledSurvey whole;
  whole.survey.credits = blank_like(density.guide);
  std::array<ScaledSurvey, streams> parts;
  for_each_index(streams, [&](std::size_t stream) {
    ScaledSurvey part = whole;
    Sampler sampler(integral, layout, density,
                    stream_key({integral.tuning.seed, layout.rungs, stream, pass}), 0);
    Rows<double> weights(1);
    for (std::size_t done = batch_size; done <= integral.tuning.pilot_points / streams;
         done += batch_size) {
      const Batch batch = sampler.next();
      part.rescale(simd::weight_moduli(integral, batch, rapidity, weights));
      if (!(part.unit > 0 && std::isfinite(part.unit))) {
        continue;
      }
      // Most points add nothing that the fit could see, and surveying one costs more than drawing
      // it.
      const double negligible = 0.02 * part.survey.total / static_cast<double>(done);
      for (std::size_t lane = 0; lane < batch_size; ++lane) {
        if (const double weight = emphasised(weights[0][lane] / part.unit); weight > negligible) {
          part.survey.total += weight;
          part.survey.total_squares += weight * weight;
          if (guided) {
            guided->credit(batch.in, lane, weight, part.survey.credits);
          } else {
            survey_point(integral, layout, rung_density, batch, lane, weight, part.survey);
          }
        }
      }
    }
    parts.at(stream) = part;
  });
  for (ScaledSurvey& part : parts) {
    whole.rescale(part.unit);
    part.rescale(whole.unit);
    whole.survey.add(part.survey);
  }
  return whole.survey;
}

/// Moves the borders until each bin would hold an equal share, after smoothing over neighbours.
HardestDensity refit(const HardestDensity& old, const Survey& survey) {
  std::array<double, bins> shares{};
  for (std::size_t bin = 0; bin < bins; ++bin) {
    const double below = survey.hardest.at(bin == 0 ? bin : bin - 1);
    const double above = survey.hardest.at(bin + 1 == bins ? bin : bin + 1);
    const double smooth = (below + 2 * survey.hardest.at(bin) + above) / 4;
    // The floor keeps points coming to where the pilot happened to find little.
    shares.at(bin) =
        std::pow(smooth + 0.02 * survey.total / bins + survey.grain() / 2, 1 / emphasis);
  }
  const double share = std::accumulate(shares.begin(), shares.end(), 0.0) / bins;
  HardestDensity fitted = old;
  std::size_t bin = 0;
  double into = 0;
  for (std::size_t border = 1; border < bins; ++border) {
    for (into += share; bin + 1 < bins && into > shares.at(bin); ++bin) {
      into -= shares.at(bin);
    }
    const double part = into / shares.at(bin);
    const double depth = bin + 1 == bins ? -std::log1p(-part) : part;
    fitted.start.at(border) =
        std::max(static_cast<float>(old.start.at(bin) + depth * old.width.at(bin)),
                 fitted.start.at(border - 1) + 1e-3F);
  }
  fitted.set_widths();
  return fitted;
}

Profile refit(Profile profile, const Survey& survey) {
  // As if so many observations had agreed with the profile as it is.
  const double prior = 5 * survey.grain();
  for (std::size_t i = 0; i < pieces; ++i) {
    const double ratio =
        (std::max(survey.found.at(i), 0.0) + prior) / (survey.expected.at(i) + prior);
    profile.stretch.at(i) /= static_cast<float>(std::pow(ratio, 1 / emphasis));
  }
  const float least = std::ranges::min(profile.stretch);
  for (float& stretch : profile.stretch) {
    stretch = std::min(stretch / least, 1e3F);
  }
  profile.integrate();
  return profile;
}

Density refit(const Integral& integral, const Layout& layout, Density density,
              const Survey& survey) {
  if (integral.tuning.guide) {
    density.guide = refit(*integral.tuning.guide, survey.credits, survey.total, survey.grain());
    return density;
  }
  if (layout.free_rungs > 0) {
    density.hardest = refit(density.hardest, survey);
    density.profile = refit(density.profile, survey);
  }
  if (layout.soft_channel) {
    density.aimed_rungs = std::clamp(survey.aimed_rungs / survey.total, 0.25, 3.0);
  }
  if (!integral.model.fixed_top()) {
    density.top_centre = survey.top / survey.total;
    const double variance =
        survey.top_squares / survey.total - density.top_centre * density.top_centre;
    // A logistic density has the variance (π width)² / 3. Its tails must outlast the integrand's.
    density.top_width = std::max({std::sqrt(3 * std::max(variance, 0.0)) / std::numbers::pi,
                                  density.top_width / 2, 0.9 / integral.tuning.decay});
  }
  return density;
}

} // namespace

Density fit_density(const Integral& integral, const Layout& layout, const Density* previous) {
  Density density = previous != nullptr ? *previous : first_density(integral, layout.free_rungs);
  if (layout.free_rungs == 0 && integral.model.fixed_top()) {
    return density;
  }
  // A guide changes slowly from order to order, and its points are dear.
  if (integral.tuning.guide && previous != nullptr && layout.rungs > 3 && layout.rungs % 4 != 0) {
    return density;
  }
  const bool cold = previous == nullptr || layout.free_rungs == 1;
  constexpr std::uint64_t most_passes = 12;
  bool settled = false;
  for (std::uint64_t pass = 0;
       pass < (cold ? (integral.tuning.guide ? 2 : 4) : 1) || (!settled && pass < most_passes);
       ++pass) {
    const Survey survey = run_pilot(integral, layout, density, pass);
    if (survey.total > 0) {
      density = refit(integral, layout, density, survey);
    }
    settled = !survey.is_lopsided();
  }
  return density;
}

} // namespace reggeon
