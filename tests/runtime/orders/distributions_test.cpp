// Each distribution alone: the mean of f / density over its draws is the known integral of f.
#include "runtime/execution/processor.hpp"
#include "runtime/orders/guide.hpp"
#include "runtime/orders/sampler.hpp"
#include "runtime/orders/simd/sorting.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

namespace reggeon::test {
namespace {

using Vector = std::complex<double>;
using std::numbers::pi;

/// The cut takes under 0.1% of each test function.
constexpr double lambda = 0.04;

double gaussian(Vector v, Vector centre, double width) {
  return std::exp(-std::norm(v - centre) / (width * width)) / (pi * width * width);
}

/// No function is compiled: no distribution calls one.
Integral integral_between(End top, End bottom) {
  Integral integral;
  integral.model.top = std::move(top);
  integral.model.bottom = std::move(bottom);
  integral.model.transfer = {1, 0.5};
  integral.model.constants = {0.2, lambda, 0, 1};
  integral.tuning.scale = integral.model.scale();
  integral.tuning.vector_width = widest_vector();
  return integral;
}

const std::vector<Momentum> top = {{2, 0}, {-1.5, 1}, {0.5, -0.5}};
const std::vector<Momentum> bottom = {{1, 1}, {-1, -1}, {1, 0.5}};

/// The rows that a distribution draws into, with a density whose steps all matter.
struct Draws {
  Draws(Integral problem, std::size_t rung_count)
      : integral(std::move(problem)), layout(integral, rung_count),
        density(first_density(integral, layout.free_rungs)), cube(layout.dimensions),
        rungs(rung_count), in(rung_row(rung_count, 0)) {
    density.profile.stretch = {90, 60, 12, 4, 2, 1, 1.5, 1};
    density.profile.integrate();
    density.aimed_rungs = 0.6;
    fill_momenta(in, abi::in::top, integral.model.top_momenta());
  }

  void draw_rungs() {
    RungMomenta(integral, layout, density).draw(cube, rungs, jacobian);
    RungPlaces(integral, layout, density).draw(cube, rungs, jacobian);
    simd::sort_rungs(integral, layout, cube, rungs, in);
  }

  [[nodiscard]] Vector at(std::size_t row, std::size_t lane) const {
    return {in[row][lane], in[row + 1][lane]};
  }
  [[nodiscard]] Vector k(std::size_t rung, std::size_t lane) const {
    return at(rung_row(rung, abi::rung::kx), lane);
  }
  [[nodiscard]] double of(std::size_t rung, std::size_t row, std::size_t lane) const {
    return in[rung_row(rung, row)][lane];
  }

  /// Turns the Jacobian into the inverse of the density in Π d²k of the free rungs.
  [[nodiscard]] double measure(std::size_t lane) const {
    const auto free = static_cast<double>(layout.free_rungs);
    double product = free * std::pow(density.x_unit(), free - 1);
    for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
      product *= of(rung, abi::rung::junction, lane) > 0 ? 1 : pi * std::norm(k(rung, lane));
    }
    return product;
  }

  /// A function of the free rungs with the integral 1, that tells them, and their links, apart.
  [[nodiscard]] double lopsided(std::size_t lane, double width) const {
    double product = measure(lane);
    for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
      const double link = of(rung, abi::rung::link, lane);
      const Vector centre = std::polar(width / 2, static_cast<double>(rung) + 2 * link);
      product *=
          of(rung, abi::rung::junction, lane) > 0 ? 1 : gaussian(k(rung, lane), centre, width);
    }
    return product;
  }

  /// Holds the mean of jacobian × f against `exact`, at an error that would show a wrong factor.
  void expect(double exact, const std::function<void()>& draw,
              const std::function<double(std::size_t)>& f) {
    constexpr std::size_t scrambles = 16;
    constexpr std::size_t points = 8192;
    double sum = 0;
    double squares = 0;
    for (std::uint64_t key = 0; key < scrambles; ++key) {
      Points source(cube.size(), Sequence::sobol, stream_key({key}), 0, widest_vector());
      double mean = 0;
      for (std::size_t done = 0; done < points; done += batch_size) {
        source.next(cube);
        jacobian.fill(0, 1);
        draw();
        for (std::size_t lane = 0; lane < batch_size; ++lane) {
          mean += jacobian[0][lane] == 0 ? 0 : jacobian[0][lane] * f(lane) / points;
        }
      }
      sum += mean / scrambles;
      squares += mean * mean / scrambles;
    }
    const double error = std::sqrt((squares - sum * sum) / (scrambles - 1));
    CHECK(error < 0.025 * exact);
    CHECK(sum == Approx(exact).margin(4 * error));
  }

  Integral integral;
  Layout layout;
  Density density;
  Cube cube;
  DrawnRungs rungs;
  Rows<double> in;
  Rows<double> jacobian{1};
  Origins origins;
};

TEST_CASE("distribution: the hardest rung, in its bins and in its tail") {
  Draws draws(integral_between(top, bottom), 3);
  const RungMomenta momenta(draws.integral, draws.layout, draws.density);
  const double tail = draws.density.hardest.start.back();
  for (const double low : {0.0, 3.0, 6.0, tail}) {
    draws.expect(
        3, [&] { momenta.draw(draws.cube, draws.rungs, draws.jacobian); },
        [&](std::size_t lane) {
          const double l =
              2 * std::log(std::hypot(draws.rungs.kx[0][lane], draws.rungs.ky[0][lane]) / lambda);
          return l > low && l < low + 3 ? 1 : 0;
        });
  }
}

TEST_CASE("distribution: the softer rungs below the hardest") {
  for (const std::size_t rungs : {4U, 8U}) {
    Draws draws(integral_between(top, bottom), rungs);
    draws.layout.leaning_rungs = 0;
    draws.expect(
        1, [&] { draws.draw_rungs(); },
        [&](std::size_t lane) {
          // Each rung is normalised in ℓ alone, with a peak where the profile has its own.
          double product = draws.measure(lane);
          for (std::size_t rung = 0; rung < rungs; ++rung) {
            const double k2 = std::norm(draws.k(rung, lane));
            product *= k2 == 0 ? 1 : 2 * 4 * 4 / (pi * std::pow(k2 + 4, 3));
          }
          return product;
        });
  }
}

TEST_CASE("distribution: links that lean, rapidities and trees come out uniform once weighed") {
  Draws draws(integral_between(top, bottom), 5);
  REQUIRE(draws.layout.leaning_rungs == 3);
  const auto draw = [&] {
    RungMomenta(draws.integral, draws.layout, draws.density)
        .draw(draws.cube, draws.rungs, draws.jacobian);
    draws.jacobian.fill(0, 1);
    RungPlaces(draws.integral, draws.layout, draws.density)
        .draw(draws.cube, draws.rungs, draws.jacobian);
  };
  const auto link = [&](std::size_t rank, std::size_t lane) {
    return (draws.rungs.keys[rank][lane] & SortKey::tag_mask) / 2;
  };
  draws.expect(1.0 / 3, draw, [&](std::size_t lane) {
    return link(0, lane) == draws.rungs.keys[5][lane] ? 1 : 0;
  });
  draws.expect(1.0 / 9, draw, [&](std::size_t lane) {
    return link(0, lane) == link(1, lane) && link(0, lane) == link(2, lane) ? 1 : 0;
  });
  draws.expect(1.0 / 12, draw, [&](std::size_t lane) {
    return link(1, lane) == 2 && draws.rungs.keys[1][lane] < 1 << 29 ? 1 : 0;
  });
}

TEST_CASE("distribution: the top momenta of an amplitude") {
  Draws draws(integral_between(ImpactFactor{}, ImpactFactor{}), 0);
  const TopMomenta momenta{draws.integral.model, draws.layout.top, 0.3, 0.9, widest_vector()};
  for (const std::size_t balancing : {0U, 1U, 2U}) {
    draws.expect(
        1, [&] { momenta.draw(draws.cube, draws.in, draws.jacobian); },
        [&](std::size_t lane) {
          double product = 1;
          Vector sum = 0;
          for (std::size_t j = 0; j < 3; ++j) {
            const Vector p = draws.at(abi::in::top + 2 * j, lane);
            product *= std::norm(p) * (j == balancing ? 1 : gaussian(p, {0.3, -0.2}, 0.8));
            sum += p;
          }
          return std::abs(sum - Vector(1, 0.5)) < 1e-6 ? product : 0;
        });
  }
}

TEST_CASE("distribution: the soft channel with a free bottom end") {
  for (const std::size_t rungs : {1U, 2U, 3U}) {
    Draws draws(integral_between(top, ImpactFactor{}), rungs);
    SoftFreeEnd channel(draws.integral, draws.layout, draws.density);
    const auto draw = [&] {
      draws.draw_rungs();
      channel.mix(draws.in, draws.jacobian, draws.origins);
    };
    draws.expect(1, draw, [&](std::size_t lane) { return draws.lopsided(lane, 2); });
    if (rungs == 1) {
      // A reggeon so soft that only aimed rungs get there.
      draws.expect(1.0 / 3, draw, [&](std::size_t lane) {
        return draws.of(0, abi::rung::link, lane) == 0
                   ? draws.measure(lane) * gaussian(draws.k(0, lane), {-2, 0}, 0.01)
                   : 0;
      });
    }
  }
}

TEST_CASE("distribution: the soft channel between fixed momenta") {
  Integral integral = integral_between(top, bottom);
  integral.model.constants[abi::constant::reggeon_cutoff] = 0.3;
  integral.tuning.soft_reggeons = {{1, 0b011}, {2, 0b100}};
  for (const std::size_t rungs : {3U, 4U, 5U}) {
    Draws draws(integral, rungs);
    SoftFixedEnd channel(draws.integral, draws.layout, draws.density);
    draws.expect(
        1,
        [&] {
          draws.draw_rungs();
          channel.mix(draws.cube, draws.in, draws.jacobian, draws.origins);
        },
        [&](std::size_t lane) { return draws.lopsided(lane, 2); });
  }
}

TEST_CASE("distribution: the junctions of one word") {
  Integral integral = integral_between(top, bottom);
  integral.model.word = {0, 1, 2, 0};
  Draws draws(integral, 4);
  const WordJunctions junctions{draws.integral.model, draws.layout};
  // The first two rungs are the first junction, so the last two are the variables of integration.
  draws.expect(
      1 / count_junctions(integral.model.chain, integral.model.word),
      [&] {
        draws.draw_rungs();
        junctions.draw(draws.cube, draws.rungs, draws.in, draws.jacobian);
      },
      [&](std::size_t lane) {
        double product = 2 * draws.density.x_unit();
        for (const std::size_t rung : {2U, 3U}) {
          product *= pi * std::norm(draws.k(rung, lane)) * gaussian(draws.k(rung, lane), 0.5, 1.5);
        }
        return product;
      });
}

const PlaneDensity broad{2, 1};
const PlaneDensity spot{3, 0, {0.01, 1}, {0.02, pi}, std::polar(1.0, 3.1)};

/// A spot in p1 - p3, and a broad bump.
EndDistribution spot_and_bump() {
  return {3,
          {1, 0.5},
          {{{3, 2, 0}, {spot, broad}, 0.4}, {{3, 1, Combination::none}, {broad, broad}, 0.6}}};
}

TEST_CASE("distribution: the bumps of an end") {
  Draws draws(integral_between(ImpactFactor{}, ImpactFactor{}), 0);
  const EndDistribution distribution = spot_and_bump();
  draws.cube = Cube(distribution.dimensions());
  // In the spot's core, in its wings, and away from it.
  for (const double width : {0.04, 0.4, 4.0}) {
    draws.expect(
        1, [] {},
        [&](std::size_t lane) {
          std::array<double, 5> uniforms{};
          for (std::size_t row = 0; row < uniforms.size(); ++row) {
            uniforms.at(row) = (draws.cube[row][lane] + 0.5) * 0x1p-32;
          }
          const EndMomenta p = distribution.draw(uniforms);
          const bool conserved = std::abs(p[0] + p[1] + p[2] - distribution.transfer) < 1e-6;
          return conserved ? 4 * gaussian(p[0] - p[2], 3.0 * spot.axis, width) *
                                 gaussian(p[1], 0.5, 2) / distribution.density(p)
                           : 0;
        });
  }
}

TEST_CASE("distribution: a guided ladder, with its aimed rungs and its rapidities") {
  Draws draws(integral_between(top, ImpactFactor{}), 2);
  draws.cube = Cube(GuidedLadder::dimensions(draws.integral.model, 2));
  EndSurveys ends;
  ends.bottom.distribution = spot_and_bump();
  const GuidedLadder ladder(draws.integral, 2, first_guide(draws.integral.model, ends));
  const auto draw = [&] { ladder.draw(draws.cube, draws.in, draws.jacobian); };
  const auto measure = [&](std::size_t lane) {
    return std::pow(pi * ladder.unit(), 2) * std::norm(draws.k(0, lane) * draws.k(1, lane));
  };
  // Nine words, and the later of two ordered uniform numbers has the mean 1/3.
  draws.expect(9.0 / 3, draw, [&](std::size_t lane) {
    return measure(lane) * gaussian(draws.k(0, lane), 0.5, 2) *
           gaussian(draws.k(1, lane), {0, 1}, 2) * draws.of(1, abi::rung::fraction, lane);
  });
  // Whatever the rungs' links, p1 - p3 ends in the spot.
  draws.expect(9, draw, [&](std::size_t lane) {
    const auto gain = [&](std::size_t rung) {
      return draws.of(rung, abi::rung::link, lane) == 2 ? 2.0 : 1.0;
    };
    const Vector last = Vector(1.5, 0.5) + gain(0) * draws.k(0, lane) + gain(1) * draws.k(1, lane);
    return measure(lane) * gaussian(draws.k(0, lane), 0.5, 2) * gain(1) * gain(1) *
           gaussian(last, 3.0 * spot.axis, 0.05);
  });
}

} // namespace
} // namespace reggeon::test
