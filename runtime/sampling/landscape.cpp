#include "runtime/sampling/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

constexpr double nowhere = -std::numeric_limits<double>::infinity();

/// The search goes this factor beyond the limits on momenta.
constexpr double margin = 100;

bool is_within(double square, double beyond) {
  const double low = limits::smallest_momentum / beyond;
  const double high = limits::largest_momentum * beyond;
  return square > low * low && square < high * high;
}

double squared(std::complex<double> v) {
  return v.real() * v.real() + v.imag() * v.imag();
}

} // namespace

double sum_of_squares(const EndMomenta& momenta) {
  double sum = 0;
  for (const std::complex<double>& p : momenta) {
    sum += squared(p);
  }
  return sum;
}

Landscape::Landscape(const Model& model, const ImpactFactor& impact)
    : model_(model), impact_(impact), transfer_(model.transfer.x, model.transfer.y),
      in_(2 * model.chain.reggeons), out_(rows()) {
  const std::size_t reggeons = model.chain.reggeons;
  const bool one_vector = reggeons == 2 && transfer_ == 0.0;
  for (std::size_t balancing = reggeons; balancing-- > (one_vector ? 1 : 0);) {
    charts_.push_back({reggeons, balancing, Combination::none});
  }
  for (std::size_t balancing = 1; !one_vector && reggeons <= 4 && balancing < reggeons;
       ++balancing) {
    for (std::size_t partner = 0; partner < balancing; ++partner) {
      charts_.push_back({reggeons, balancing, partner});
    }
  }
}

void Landscape::put(const Places& places) {
  for (std::size_t j = 0; j < model_.chain.reggeons; ++j) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      in_[2 * j][lane] = places[lane][j].real();
      in_[2 * j + 1][lane] = places[lane][j].imag();
    }
  }
}

Landscape::Heights Landscape::moduli(const Places& places) {
  put(places);
  Heights found{};
  impact_.rough(model_.constants.data(), in_[0], found.data());
  std::ranges::transform(found, found.begin(), [](double value) { return std::abs(value); });
  return found;
}

bool Landscape::is_interior(const EndMomenta& place) const {
  // Far below the hardest momentum, a sum no longer holds the softest.
  const double least = 1e-26 * sum_of_squares(place);
  return std::all_of(place.begin(), place.begin() + model_.chain.reggeons, [&](const auto& p) {
    return is_within(squared(p), margin / 10) && squared(p) > least;
  });
}

/// Where nothing else decides, a slight pull keeps the momenta alike in size.
double Landscape::tilt(const EndMomenta& place) const {
  const double sum = sum_of_squares(place);
  double shares = 1;
  for (std::size_t j = 0; j < model_.chain.reggeons; ++j) {
    if (!is_within(squared(place[j]), margin)) {
      return nowhere;
    }
    shares *= squared(place[j]) / sum;
  }
  return 0.05 * std::log(shares) - 0.5 * std::log(sum);
}

std::vector<Landscape::Heights> Landscape::heights(const Places& places) {
  const Heights whole = moduli(places);
  if (impact_.term_count > 0) {
    impact_.log_terms(model_.constants.data(), in_[0], out_[0], 0);
  }
  std::vector<Heights> found(rows());
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    out_[rows() - 1][lane] = std::log(whole[lane]);
    const double shift = tilt(places[lane]);
    for (std::size_t row = 0; row < rows(); ++row) {
      found[row][lane] = std::isfinite(out_[row][lane]) ? out_[row][lane] + shift : nowhere;
    }
  }
  return found;
}

Landscape::Heights Landscape::heights(const Places& places, std::size_t row) {
  Heights found{};
  if (row + 1 == rows()) {
    std::ranges::transform(moduli(places), found.begin(), [](double x) { return std::log(x); });
  } else {
    put(places);
    impact_.log_terms(model_.constants.data(), in_[0], out_[0], 0);
    std::copy_n(out_[row], batch_size, found.begin());
  }
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    found[lane] = std::isfinite(found[lane]) ? found[lane] + tilt(places[lane]) : nowhere;
  }
  return found;
}

double Landscape::height(const EndMomenta& place, std::size_t row) {
  Places places;
  places.fill(place);
  return heights(places, row)[0];
}

Landscape::Places Landscape::along(const EndMomenta& place, const Line& line,
                                   const Heights& steps) const {
  const EndMomenta start = line.chart.vectors(place);
  Places places;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const std::complex<double> factor =
        line.turns ? std::polar(1.0, steps[lane]) : std::exp(steps[lane]);
    EndMomenta vectors = start;
    for (std::size_t i = 0; i + 1 < line.chart.reggeons; ++i) {
      vectors[i] *= line.index == Line::all || line.index == i ? factor : 1;
    }
    places[lane] = line.chart.momenta(vectors, transfer_);
  }
  return places;
}

double Landscape::climb_line(EndMomenta& place, double& level, std::size_t row, const Line& line) {
  const double before = level;
  // First steps of every size, then ever finer even ones around the best.
  Heights steps{};
  double size = line.turns ? 3 : 9;
  for (std::size_t lane = 0; lane < batch_size; lane += 2, size /= 3) {
    steps[lane] = size;
    steps[lane + 1] = -size;
  }
  for (int zoom = 0; zoom < 8; ++zoom) {
    const Places places = along(place, line, steps);
    const Heights found = heights(places, row);
    const auto best = static_cast<std::size_t>(std::ranges::max_element(found) - found.begin());
    const double gain = found[best] - level;
    if (gain > 1e-3) {
      place = places[best];
      level = found[best];
    }
    // Once the neighbours are nearly as high, the top is resolved.
    const bool resolved =
        zoom == 0 ? !(gain > 0.02) : level - std::max(found[0], found[batch_size - 1]) < 20;
    if (resolved) {
      break;
    }
    const double range = zoom == 0 ? std::min(2 * std::abs(steps[best]), 9.0) : steps[1] - steps[0];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      steps[lane] = range * (2 * static_cast<double>(lane) / (batch_size - 1) - 1);
    }
  }
  return level - before;
}

EndMomenta Landscape::climb(EndMomenta place, std::size_t row) {
  double level = height(place, row);
  const std::size_t vectors = model_.chain.reggeons - 1;
  for (int cycle = 0; cycle < 24; ++cycle) {
    double gain = 0;
    for (const Chart& chart : charts_) {
      for (const bool turns : {false, true}) {
        gain += vectors > 1 ? climb_line(place, level, row, {chart, Line::all, turns}) : 0;
        for (std::size_t index = 0; index < vectors; ++index) {
          gain += climb_line(place, level, row, {chart, index, turns});
        }
      }
    }
    if (!(gain > 0.1)) {
      break;
    }
  }
  return place;
}

double Landscape::distance_to_fall(const EndMomenta& place, std::size_t row, const Line& line,
                                   double reach, double drop) {
  // The first lane stays, and the others go out from 1e-8 of the reach.
  Heights steps{};
  double step = reach;
  for (std::size_t lane = batch_size - 1; lane > 0; --lane, step /= 1.85) {
    steps[lane] = step;
  }
  const Heights found = heights(along(place, line, steps), row);
  for (std::size_t lane = 1; lane < batch_size; ++lane) {
    if (found[lane] < found[0] - drop) {
      return std::abs(steps[lane]) / 1.3;
    }
  }
  return std::abs(reach);
}

} // namespace reggeon
