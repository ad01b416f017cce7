#include "runtime/sampling/peaks.hpp"

#include "runtime/sampling/landscape.hpp"
#include "runtime/sampling/points.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace reggeon {
namespace {

using Places = Landscape::Places;
using Heights = Landscape::Heights;
using std::numbers::pi;

/// ln|p| runs over ± this.
const double log_range = std::log(10 * limits::largest_momentum);
/// Below this half width a coordinate is drawn as a NarrowPeak.
constexpr double narrow = 0.3;
/// Maxima of one term that are so much lower than its highest are ripples.
constexpr double ripple_depth = 12;

struct Start {
  EndMomenta place{};
  double height = -std::numeric_limits<double>::infinity();
};

/// Points of all scales and shapes. The first number of each is its scale.
class Cloud {
public:
  explicit Cloud(const Landscape& landscape)
      : landscape_(landscape), reggeons_(landscape.charts().front().reggeons),
        points_(2 * reggeons_ + 1, Sequence::sobol, 1, 0, 1), cube_(2 * reggeons_ + 1) {}

  [[nodiscard]] double uniform(std::size_t row, std::size_t lane) const {
    return (cube_[row][lane] + 0.5) * 0x1p-32;
  }

  Places next() {
    points_.next(cube_);
    Places places;
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const std::vector<Chart>& charts = landscape_.charts();
      const Chart& chart =
          charts[static_cast<std::size_t>(uniform(1, lane) * static_cast<double>(charts.size()))];
      // Most points have momenta of one size, and some have them far apart.
      const double scatter = reggeons_ == 2 ? 0 : (uniform(2, lane) < 0.75 ? 2 : 30);
      EndMomenta vectors{};
      for (std::size_t i = 0; i + 1 < reggeons_; ++i) {
        vectors[i] = std::polar(std::exp(log_range * (2 * uniform(0, lane) - 1) +
                                         scatter * (uniform(2 * i + 4, lane) - 0.5)),
                                2 * pi * uniform(2 * i + 3, lane));
      }
      places[lane] = chart.momenta(vectors, landscape_.transfer());
    }
    return places;
  }

private:
  const Landscape& landscape_;
  std::size_t reggeons_;
  Points points_;
  Rows<std::uint32_t> cube_;
};

void keep_highest(std::vector<Start>& starts, std::size_t count) {
  std::erase_if(starts, [](const Start& start) { return !std::isfinite(start.height); });
  std::ranges::stable_sort(starts, std::greater<>(), &Start::height);
  starts.resize(std::min(starts.size(), count));
}

/// For each row: the highest points of the cloud, and those that top the scales around them.
std::vector<std::vector<Start>> starts_from_cloud(Landscape& landscape) {
  constexpr std::size_t scales = 64;
  constexpr std::size_t kept = 4;
  std::vector<std::array<Start, scales>> profiles(landscape.rows());
  std::vector<std::vector<Start>> starts(landscape.rows(), std::vector<Start>(kept));
  Cloud cloud(landscape);
  for (std::size_t done = 0; done < 4096; done += batch_size) {
    const Places places = cloud.next();
    const std::vector<Heights> heights = landscape.heights(places);
    for (std::size_t row = 0; row < heights.size(); ++row) {
      for (std::size_t lane = 0; lane < batch_size; ++lane) {
        const auto scale = static_cast<std::size_t>(cloud.uniform(0, lane) * scales);
        for (Start* slot : {&profiles[row].at(scale),
                            &*std::ranges::min_element(starts[row], {}, &Start::height)}) {
          if (heights[row][lane] > slot->height) {
            *slot = {places[lane], heights[row][lane]};
          }
        }
      }
    }
  }
  for (std::size_t row = 0; row < starts.size(); ++row) {
    std::vector<Start> tops;
    for (auto at = profiles[row].begin() + 2; at + 2 != profiles[row].end(); ++at) {
      if (std::ranges::max_element(at - 2, at + 3, {}, &Start::height) == at) {
        tops.push_back(*at);
      }
    }
    keep_highest(tops, 6);
    starts[row].insert(starts[row].end(), tops.begin(), tops.end());
    keep_highest(starts[row], starts[row].size());
  }
  return starts;
}

/// Places where |Φ| stands well above its mean nearby, along a spiral with steps of 0.14% in size.
std::vector<Start> starts_from_spiral(Landscape& landscape, const Chart& chart) {
  constexpr std::size_t blocks = 1024;
  const double step = 2 * log_range / (blocks * batch_size);
  EndMomenta vectors{};
  EndMomenta factors{};
  for (std::size_t i = 0; i + 1 < chart.reggeons; ++i) {
    const auto index = static_cast<double>(i);
    vectors[i] = std::polar(std::exp(-log_range - 0.2 * index), 2.3 * index);
    factors[i] = std::polar(std::exp(step), step * (i % 2 == 0 ? 3 : -2) * (1 + 0.1 * index));
  }
  struct Block {
    EndMomenta place;
    double largest;
    double mean;
  };
  std::vector<Block> walked;
  Places places;
  for (std::size_t block = 0; block < blocks; ++block) {
    for (EndMomenta& place : places) {
      for (std::size_t i = 0; i + 1 < chart.reggeons; ++i) {
        vectors[i] *= factors[i];
      }
      place = chart.momenta(vectors, landscape.transfer());
    }
    const Heights moduli = landscape.moduli(places);
    const auto* const largest = std::ranges::max_element(moduli);
    walked.push_back({places[static_cast<std::size_t>(largest - moduli.begin())], *largest,
                      std::accumulate(moduli.begin(), moduli.end(), 0.0) / batch_size});
  }
  std::vector<Start> starts;
  for (auto at = walked.begin() + 4; at + 4 != walked.end(); ++at) {
    const double mean = std::accumulate(
        at - 4, at + 5, 0.0, [](double sum, const Block& block) { return sum + block.mean / 9; });
    if (at->largest > 3 * mean &&
        std::ranges::max_element(at - 4, at + 5, {}, &Block::largest) == at) {
      starts.push_back({at->place, landscape.height(at->place, landscape.rows() - 1)});
    }
  }
  keep_highest(starts, 6);
  return starts;
}

/// The peak at a place, with its widths as one chart sees them.
Peak measured(Landscape& landscape, const EndMomenta& place, std::size_t row, const Chart& chart) {
  Peak peak{place, {chart, {}, 1}};
  const EndMomenta vectors = chart.vectors(place);
  double log_volume = -std::log(chart.jacobian());
  for (std::size_t i = 0; i + 1 < chart.reggeons; ++i) {
    const auto half_width = [&](bool turns) {
      const Landscape::Line line{chart, i, turns};
      const double reach = turns ? pi : 1;
      return std::max(landscape.distance_to_fall(place, row, line, reach, 0.7),
                      landscape.distance_to_fall(place, row, line, -reach, 0.7));
    };
    const double radial = half_width(false);
    const double angular = half_width(true);
    const double size = std::max(std::abs(vectors[i]), 1e-30);
    PlaneDensity& plane = peak.bump.planes.emplace_back(PlaneDensity{size, 0});
    plane.ring = radial < narrow ? NarrowPeak(radial, 1) : NarrowPeak();
    if (angular < narrow) {
      plane.ray = NarrowPeak(angular, pi);
      plane.axis = std::polar(1.0, std::arg(vectors[i]));
    }
    peak.width = std::min({peak.width, radial, angular});
    log_volume += std::log(4 * radial * angular * size * size);
  }
  peak.log_mass = log_volume;
  return peak;
}

Peak peak_at(Landscape& landscape, const EndMomenta& place, std::size_t row, double height) {
  std::vector<Peak> views;
  for (const Chart& chart : landscape.charts()) {
    views.push_back(measured(landscape, place, row, chart));
  }
  // A chart that cuts a ridge at a slant finds it narrow in more directions.
  Peak peak = *std::ranges::max_element(views, {}, &Peak::log_mass);
  const Chart& chart = peak.bump.chart;
  const double sum = sum_of_squares(place);
  peak.log_mass += 2 * height + std::log(sum);
  for (std::size_t j = 0; j < chart.reggeons; ++j) {
    peak.log_mass -= std::log(std::norm(place[j]));
  }
  peak.scale = std::sqrt(sum / static_cast<double>(chart.reggeons));
  // A side that does not fall within the range has no scale.
  const auto extent = [&](double reach) {
    const double distance = landscape.distance_to_fall(place, row, {chart}, reach, std::log(10.0));
    const double end = peak.scale * std::exp(std::copysign(distance, reach));
    return distance < std::abs(reach) && std::abs(std::log(end)) < log_range - 2 ? end : peak.scale;
  };
  peak.low =
      std::max(extent(-2 * log_range), std::min(std::abs(landscape.transfer()) / 4, peak.scale));
  peak.high = extent(2 * log_range);
  return peak;
}

/// Whether a peak that is known already stands for this one too.
bool covers(const Peak& known, const Peak& peak) {
  if (known.width >= narrow && peak.width >= narrow) {
    for (std::size_t j = 0; j < known.bump.chart.reggeons; ++j) {
      if (std::abs(std::log(std::abs(known.place[j]) / std::abs(peak.place[j]))) > 1.2) {
        return false;
      }
    }
    return true;
  }
  const double density = known.bump.density(peak.place);
  return density > 0.1 * peak.bump.density(peak.place) && known.width > peak.width / 5;
}

void add_peaks(Landscape& landscape, const std::vector<Start>& starts, std::size_t row,
               std::vector<Peak>& peaks) {
  const std::size_t whole = landscape.rows() - 1;
  const std::size_t first = peaks.size();
  double highest = -std::numeric_limits<double>::infinity();
  for (const Start& start : starts) {
    const EndMomenta place = landscape.climb(start.place, row);
    const double height = landscape.height(place, row);
    const double total = landscape.height(place, whole);
    // A term may drown in the others, or be cancelled by them.
    if (!landscape.is_interior(place) || !(std::abs(height - total) < 4)) {
      continue;
    }
    const Peak peak = peak_at(landscape, place, row, height);
    // The whole impact factor has its broad bumps at any height.
    const bool ripple = height < highest - ripple_depth && (row != whole || peak.width < narrow);
    highest = std::max(highest, height);
    if (!ripple &&
        std::ranges::none_of(peaks, [&](const Peak& known) { return covers(known, peak); })) {
      peaks.push_back(peak);
    }
  }
  // Climbs that end at different narrow places of one size have met a ridge.
  const std::span found = std::span(peaks).subspan(first);
  for (Peak& peak : found) {
    peak.on_ridge =
        peak.width < narrow && std::ranges::count_if(
                                   found,
                                   [&](const Peak& other) {
                                     return other.width < narrow &&
                                            std::abs(std::log(other.scale / peak.scale)) < 1.5;
                                   }) >= 3;
  }
}

} // namespace

std::vector<Peak> find_peaks(const Model& model, const ImpactFactor& impact) {
  Landscape landscape(model, impact);
  std::vector<std::vector<Start>> starts = starts_from_cloud(landscape);
  const std::size_t spirals = model.transfer == Momentum{} ? 1 : 2;
  for (std::size_t i = 0; i < spirals; ++i) {
    const std::vector<Start> more = starts_from_spiral(landscape, landscape.charts()[i]);
    starts.back().insert(starts.back().end(), more.begin(), more.end());
  }
  keep_highest(starts.back(), starts.back().size());
  std::vector<Peak> peaks;
  for (std::size_t row = 0; row < starts.size(); ++row) {
    add_peaks(landscape, starts[row], row, peaks);
  }
  std::ranges::stable_sort(peaks, std::greater<>(), &Peak::log_mass);
  return peaks;
}

bool is_rounding_alone(const Model& model, const ImpactFactor& impact) {
  Landscape landscape(model, impact);
  Cloud cloud(landscape);
  const auto is_zero = [](double value) { return value == 0; };
  for (std::size_t done = 0; done < 4096; done += batch_size) {
    Heights values = landscape.moduli(cloud.next());
    if (done < 4 * batch_size && std::ranges::all_of(values, is_zero)) {
      impact(model.constants.data(), landscape.in()[0], values.data());
    }
    if (!std::ranges::all_of(values, is_zero)) {
      return false;
    }
  }
  return true;
}

} // namespace reggeon
