// Random impact factors whose integrals are known: one to three bumps, at scales from 1e-4 to
// 1e7 GeV, with widths from 0.1% to 50%. The tests and the benchmark both draw them.
#pragma once

#include "runtime/exact/exact.hpp"
#include "runtime/sampling/points.hpp"

#include <reggeon/reggeon.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <string>
#include <vector>

namespace reggeon::test {

inline constexpr std::array bump_families = {
    "pomeron amplitude, rings", "pomeron fold, rings", "odderon fold, rings",
    "two reggeons, q ≠ 0, rings and spots", "three reggeons, rings and spots"};

struct KnownIntegral {
  Problem problem;
  /// As λ → 0; the problem's λ changes it by about 1e-4.
  double exact = 0;
};

class BumpDrawer {
public:
  explicit BumpDrawer(std::uint64_t seed) : seed_(seed) {}

  KnownIntegral draw(std::size_t family) {
    switch (family) {
    case 0: return pomeron_amplitude();
    case 1: return fold(2);
    case 2: return fold(3);
    default: return plain_exchange(family - 1);
    }
  }

private:
  static constexpr double pi = std::numbers::pi;
  static constexpr double evolution = 0.05;

  /// A Gaussian in ln v², and perhaps one in the angle of v.
  struct Ring {
    double height = 1;
    double centre = 0;
    double width = 1;
    double angle = 0;
    /// 0 for none.
    double angle_width = 0;

    [[nodiscard]] std::string text(const std::string& v) const {
      const std::string turn = angle_width == 0 ? ""
                                                : fmt::format("*exp(-(angle({}) - ({}))^2/{})", v,
                                                              angle, 2 * angle_width * angle_width);
      return fmt::format("{}*exp(-log(sq({})/{})^2/{}){}", height, v, std::exp(centre),
                         2 * width * width, turn);
    }
  };
  using Rings = std::vector<Ring>;

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(stream_key({seed_, drawn_++}) >> 11U) * 0x1p-53;
  }
  double log_between(double low, double high) {
    return std::exp(between(std::log(low), std::log(high)));
  }
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>(between(0, static_cast<double>(count)));
  }

  /// Its square has an integral near 1.
  Ring ring(double low = 1e-4, double high = 1e7) {
    Ring made{between(0.5, 2), 2 * std::log(log_between(low, high)), 2 * log_between(1e-3, 0.5)};
    made.height /= std::sqrt(made.width);
    finest_ = std::min(finest_, std::exp(made.centre / 2) * made.width / 2);
    return made;
  }

  Rings rings(double low = 1e-4, double high = 1e7) {
    Rings made(1 + below(3));
    std::ranges::generate(made, [&] { return ring(low, high); });
    return made;
  }

  static std::string sum_text(const Rings& rings, const std::string& v) {
    std::string text;
    for (const Ring& ring : rings) {
      text += (text.empty() ? "" : " + ") + ring.text(v);
    }
    return fmt::format("sqrt(sq({}))*({})", v, text);
  }

  /// ∫ dℓ exp(-iνℓ) of the rings.
  static std::complex<double> transform(const Rings& rings, double nu) {
    std::complex<double> sum = 0;
    for (const Ring& ring : rings) {
      const double x = nu * ring.width;
      sum += std::polar(ring.height * ring.width * std::sqrt(2 * pi) * std::exp(-x * x / 2),
                        -nu * ring.centre);
    }
    return sum;
  }

  /// ∫ dν/2π exp(ᾱY χ(n, ½ + iν)) × the transform of the rings × `other`.
  template <class Other> static double mellin(const Rings& rings, int spin, const Other& other) {
    constexpr double step = 0.05;
    const double reach = 7 / std::ranges::min(rings, {}, &Ring::width).width;
    double sum = 0;
    for (int node = 0; node * step < reach; ++node) {
      const double nu = node * step;
      sum += (node == 0 ? 1 : 2) * std::exp(evolution * exact::chi(spin, {0.5, nu})) *
             (transform(rings, nu) * other(nu)).real();
    }
    return sum * step / (2 * pi);
  }

  [[nodiscard]] Problem evolved() const {
    Problem problem;
    problem.rapidities = {evolution / problem.alpha_bar};
    problem.lambda = std::max(0.01 * finest_, 1e-9);
    return problem;
  }

  KnownIntegral pomeron_amplitude() {
    const Rings top = rings();
    const Rings bottom = below(2) == 0 ? top : rings();
    Problem problem = evolved();
    problem.top_impact = sum_text(top, "p1");
    problem.bottom_impact = sum_text(bottom, "p1");
    problem.transfer = Momentum{};
    return {problem,
            pi * mellin(bottom, 0, [&](double nu) { return std::conj(transform(top, nu)); })};
  }

  /// Three reggeons have Φ = Σ f(|p|) cos θ, whose terms evolve as two reggeons with spin 1 do.
  KnownIntegral fold(std::size_t reggeons) {
    const double size = log_between(1e-2, 1e5);
    finest_ = size / 10;
    Rings bottom = reggeons == 2 ? rings() : rings(size / 100, size * 100);
    for (Ring& ring : bottom) {
      // So that each adds about as much, however far away it is.
      const double distance = std::abs(ring.centre - 2 * std::log(size));
      ring.height *= std::exp(distance * (reggeons == 2 ? 0.5 : 1)) / std::sqrt(ring.width);
    }
    KnownIntegral known{evolved()};
    Problem& problem = known.problem;
    problem.top = {{size, 0}, {-size, 0}};
    problem.bottom_impact = sum_text(bottom, "p1");
    if (reggeons == 3) {
      problem.top = {{size, 0}, {-0.5 * size, 0.25 * size}, {-0.5 * size, -0.25 * size}};
      problem.bottom_impact = "0";
      for (const std::string v : {"p1", "p2", "p3"}) {
        problem.bottom_impact += fmt::format(" + cos(angle({}))*{}", v, sum_text(bottom, v));
      }
    }
    for (std::size_t j = 0; j < (reggeons == 2 ? 1 : reggeons); ++j) {
      const Momentum p = problem.top[j];
      const double l = std::log(p.x * p.x + p.y * p.y);
      known.exact += p.x * mellin(bottom, reggeons == 2 ? 0 : 1,
                                  [&](double nu) { return std::polar(1.0, nu * l); });
    }
    return known;
  }

  /// ∫ dx exp(-(x - a)²/2s² - (x - b)²/2t² + slope x)
  static double gaussians(double a, double s, double b, double t, double slope) {
    const double sum = s * s + t * t;
    const double variance = s * s * t * t / sum;
    return std::sqrt(2 * pi * variance) *
           std::exp(-(a - b) * (a - b) / (2 * sum) + slope * (a * t * t + b * s * s) / sum +
                    slope * slope * variance / 2);
  }

  /// ∫ d²v of the product.
  static double overlap(const Ring& a, const Ring& b) {
    double turn = 2 * pi;
    if (a.angle_width > 0 && b.angle_width > 0) {
      turn = gaussians(a.angle, a.angle_width, b.angle, b.angle_width, 0);
    } else if (a.angle_width + b.angle_width > 0) {
      turn = std::sqrt(2 * pi) * (a.angle_width + b.angle_width);
    }
    return a.height * b.height * turn / 2 * gaussians(a.centre, a.width, b.centre, b.width, 1);
  }

  /// At Y = 0, with Φ = Π|p| × a sum of products of rings in N - 1 vectors.
  KnownIntegral plain_exchange(std::size_t reggeons) {
    using Vectors = std::vector<std::string>;
    const std::array choices =
        reggeons == 2
            ? std::array{Vectors{"p1"}, Vectors{"p2"}, Vectors{"p1 - p2"}}
            : std::array{Vectors{"p1", "p2"}, Vectors{"p3", "p1"}, Vectors{"p2 - p3", "p1"}};
    const std::size_t choice = below(3);
    const Vectors& vectors = choices.at(choice);
    const double transfer = reggeons == 3 && below(2) == 0 ? 0 : log_between(0.1, 10);
    std::vector<Rings> bumps(1 + below(3));
    std::string sum = "0";
    for (Rings& bump : bumps) {
      const double size = log_between(1e-3, 1e6);
      for (const std::string& v : vectors) {
        Ring& made = bump.emplace_back(ring(size / 10, size * 10));
        made.angle = between(-1.5, 1.5);
        made.angle_width = below(2) == 0 ? 0 : log_between(1e-3, 0.25);
        made.height /= std::sqrt(overlap(made, made)) / between(0.7, 1.4);
        sum += (bump.size() == 1 ? " + " : "*") + made.text(v);
      }
    }
    KnownIntegral known{evolved()};
    known.problem.rapidities = {0};
    known.problem.transfer = Momentum{0.6 * transfer, 0.8 * transfer};
    known.problem.top_impact = known.problem.bottom_impact =
        fmt::format("sqrt(sq(p1)*sq(p2){})*({})", reggeons == 3 ? "*sq(p3)" : "", sum);
    for (const Rings& first : bumps) {
      for (const Rings& second : bumps) {
        double product = choice == 2 ? 0.25 : 1;
        for (std::size_t i = 0; i < vectors.size(); ++i) {
          product *= overlap(first[i], second[i]);
        }
        known.exact += product;
      }
    }
    return known;
  }

  std::uint64_t seed_;
  std::uint64_t drawn_ = 0;
  /// GeV: the narrowest ring so far.
  double finest_ = 1e9;
};

} // namespace reggeon::test
