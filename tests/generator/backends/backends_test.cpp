// The JIT, emitted C++ and GiNaC's own evaluation, against each other.
#include "generator/ladder/diagram.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/kernel.hpp"
#include "runtime/sampling/rows.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "tests/generator/backends/backends.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <complex>
#include <random>

namespace reggeon::test {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using Random = std::mt19937_64;
using Vector = std::complex<double>;

constexpr double alpha_bar = 0.2;
constexpr double lambda = 0.01;
constexpr double cutoff = 0.5;
constexpr double rung_scale = 3;

double uniform(Random& random, double low = 0, double high = 1) {
  return std::uniform_real_distribution(low, high)(random);
}

/// On a grid of 2^-20, so that sums of these are exact in double precision too.
Vector random_vector(Random& random, double smallest, double largest) {
  const double modulus = std::exp(uniform(random, std::log(smallest), std::log(largest)));
  const Vector v = std::polar(modulus * 0x1p20, uniform(random, 0, 6.28));
  return Vector(std::round(v.real()), std::round(v.imag())) * 0x1p-20;
}

numeric exact(double x) {
  return numeric(std::lround(x * 0x1p40)) / numeric(2).power(40);
}

double on_grid(double x) {
  return exact(x).to_double();
}

numeric evaluate(const ex& expression, const GiNaC::exmap& values) {
  return GiNaC::ex_to<numeric>(expression.subs(values, GiNaC::subs_options::no_pattern).evalf());
}

/// The inputs of a function, and the same numbers for GiNaC at 30 digits.
struct Point {
  explicit Point(const KernelFile& kernel, std::size_t rungs) : in(rung_row(rungs, 0)) {
    GiNaC::Digits = 30;
    values[scalar_symbol("alpha_bar")] = exact(alpha_bar);
    values[scalar_symbol("lambda")] = exact(lambda);
    for (const auto& [name, value] : kernel.parameters) {
      constants.push_back(on_grid(value));
      values[parameter_symbol(name)] = exact(value);
    }
  }

  void set(const ex& symbol, std::size_t row, Vector v) {
    values[symbol] = exact(v.real()) + GiNaC::I * exact(v.imag());
    in.fill(row, v.real());
    in.fill(row + 1, v.imag());
  }

  /// Every lane holds the point; this reads one of them.
  std::pair<double, double> call(abi::Function function, Random& random) const {
    Rows<double> out(abi::out::rows);
    function(constants.data(), in[0], out[0], (in.size() - abi::in::rungs) / abi::rung::rows);
    const std::size_t lane = random() % batch_size;
    return {out[abi::out::weight][lane], out[abi::out::mean_omega][lane]};
  }

  std::vector<double> constants = {on_grid(alpha_bar), on_grid(lambda), cutoff, rung_scale};
  Rows<double> in;
  GiNaC::exmap values;
};

Point random_point(const KernelFile& kernel, const Diagram& diagram, Random& random) {
  Point point(kernel, diagram.word.size());
  const std::size_t reggeons = diagram.chain.reggeons;
  Vector rest = 0;
  for (std::size_t j = 0; j < 2 * reggeons; ++j) {
    const Vector p = j + 1 < 2 * reggeons ? random_vector(random, 3, 30) : rest;
    rest += j < reggeons ? p : -p;
    point.set(numbered_vector('p', j),
              j < reggeons ? abi::in::top + 2 * j : abi::in::bottom + 2 * (j - reggeons), p);
  }
  double fraction = 1;
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const bool fixed = diagram.junction && diagram.junction->holds(rung);
    // From below the cut to a hundred times the external momenta.
    point.set(numbered_vector('k', rung), rung_row(rung, abi::rung::kx),
              fixed ? 0 : random_vector(random, 0.008, 3000));
    fraction = on_grid(fraction * uniform(random, 0.5, 1));
    point.in.fill(rung_row(rung, abi::rung::fraction), fraction);
    point.in.fill(rung_row(rung, abi::rung::link), static_cast<double>(diagram.word[rung]));
    point.in.fill(rung_row(rung, abi::rung::junction), fixed ? 1 : 0);
  }
  point.in.fill(abi::in::tree, diagram.junction ? static_cast<double>(diagram.junction->tree) : 0);
  return point;
}

struct Expected {
  double word_weight = 0;
  double loop_weight = 0;
  double mean_omega = 0;
  /// How many digits the three terms of the kernel's numerator can cancel, as a factor.
  double condition = 1;
};

/// From the diagram's closed form, as `audit` shows it.
Expected expected(const Kernel& kernel, const Diagram& diagram, const Point& point) {
  const auto square = [&](const ex& v) { return evaluate(sq(v), point.values); };
  const Chain& chain = diagram.chain;
  numeric weight = 1;
  numeric poles = 1;
  numeric omega = 0;
  double condition = 1;
  std::vector<numeric> link_sums(chain.link_count(), 0);
  for (std::size_t level = 0; level < diagram.levels.size(); ++level) {
    const auto fraction = [&](std::size_t rung) {
      return exact(point.in[rung_row(rung, abi::rung::fraction)][0]);
    };
    const numeric span = (level == 0 ? numeric(1) : fraction(level - 1)) -
                         (level == diagram.word.size() ? numeric(0) : fraction(level));
    for (const ex& p : diagram.levels[level]) {
      omega += span * evaluate(kernel.trajectory_at(p), point.values);
    }
  }
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const Link link = chain.link(diagram.word[rung]);
    const ex& k = diagram.rung_momenta[rung];
    const ex& a = diagram.levels[rung][link.a];
    const ex& b = diagram.levels[rung][link.b];
    if (square(k) <= lambda * lambda || square(a + k) <= cutoff * cutoff ||
        square(b - k) <= cutoff * cutoff) {
      return {};
    }
    weight *= rung_scale * square(k) * evaluate(kernel.rung_at(a, b, k), point.values);
    poles *= diagram.junction && diagram.junction->holds(rung) ? square(k) : numeric(1);
    link_sums[diagram.word[rung]] += square(k) * square(k);
    const numeric terms = square(a) * square(b - k) + square(a + k) * square(b);
    condition += GiNaC::abs(terms / (terms - square(a + b) * square(k))).to_double();
  }
  numeric trees = 0;
  for (std::size_t tree = 0; tree < chain.tree_count(); ++tree) {
    numeric product = 1;
    for (std::size_t link = 0; link < chain.link_count(); ++link) {
      product *= chain.in_tree(tree, link) ? link_sums[link] : numeric(1);
    }
    trees += product;
  }
  return {(weight / poles).to_double(),
          (diagram.junction ? weight * poles / trees : weight).to_double(), omega.to_double(),
          condition};
}

std::vector<Diagram> random_diagrams(Random& random, std::size_t count) {
  std::vector<Diagram> diagrams;
  while (diagrams.size() < count) {
    const Chain chain{diagrams.empty() ? 3 : 2 + random() % 7,
                      random() % 3 == 0 ? Topology::open : Topology::closed};
    Word word(1 + random() % 12);
    std::ranges::generate(word, [&] { return random() % chain.link_count(); });
    if (const auto diagram =
            build_diagram(chain, word, diagrams.size() % 4 == 3 ? Bottom::free : Bottom::fixed)) {
      diagrams.push_back(*diagram);
    }
  }
  return diagrams;
}

TEST_CASE("compiled ladders equal GiNaC's 30-digit values, on random words and points") {
  const auto lock = lock_algebra();
  const std::string name = GENERATE("bkp", "printed", "massive", "running");
  const KernelFile file = parse_kernel_file(
      read_file(REGGEON_SOURCE "/kernels/" + name + ".toml", limits::text_bytes), name);
  const Kernel kernel(file);
  Random random(name.size() + static_cast<std::size_t>(name[0]));
  const std::vector<Diagram> diagrams = random_diagrams(random, 5);
  std::vector<FunctionKey> keys;
  const auto index_of = [&](const FunctionKey& key) {
    const auto found =
        std::ranges::find(keys, to_string(key), [](const FunctionKey& k) { return to_string(k); });
    const auto index = static_cast<std::size_t>(found - keys.begin());
    if (index == keys.size()) {
      keys.push_back(key);
    }
    return index;
  };
  std::vector<std::array<std::size_t, 2>> places;
  for (const Diagram& diagram : diagrams) {
    const Bottom bottom = diagram.junction ? Bottom::fixed : Bottom::free;
    places.push_back({index_of(ladder_key(diagram.chain, bottom, diagram.word)),
                      index_of(ladder_key(diagram.chain, bottom))});
  }
  const Backends backends(file, keys);

  int inside = 0;
  for (std::size_t trial = 0; trial < 100; ++trial) {
    const Diagram& diagram = diagrams[trial % diagrams.size()];
    const auto [word_index, loop_index] = places[trial % diagrams.size()];
    const Point point = random_point(file, diagram, random);
    const Expected wanted = expected(kernel, diagram, point);
    inside += wanted.word_weight != 0 ? 1 : 0;
    CAPTURE(name, trial, spell(diagram.chain, diagram.word));
    for (const auto& functions : backends.functions) {
      for (const auto& [index, weight] :
           {std::pair(word_index, wanted.word_weight), std::pair(loop_index, wanted.loop_weight)}) {
        const auto [value, omega] = point.call(functions[index], random);
        CHECK(std::abs(value - weight) <= 1e-14 * wanted.condition * std::abs(weight));
        CHECK(std::abs(omega - wanted.mean_omega) < 1e-12);
      }
    }
  }
  CHECK(inside > 60);
  CHECK(inside < 100);
}

/// Its value is real and moderate wherever the momenta are.
std::string random_expression(Random& random, int depth) {
  static const std::vector<std::string> vectors = {"p1", "p2", "p1 - p2/2", "m*p2 - p1", "-p2"};
  static const std::vector<std::string> leaves = {
      "sq({0})", "dot({0}, {1})", "cross({0}, {1})", "angle({0})", "m", "1/2",
      "pi",      "alpha_bar",     "2.5e-1"};
  static const std::vector<std::string> forms = {"({0} + {1})",
                                                 "({0} - {1})",
                                                 "{0}*{1}",
                                                 "{0}/(2 + sin({1}))",
                                                 "-{0}",
                                                 "cos({0})^3",
                                                 "exp(-abs({0}))",
                                                 "log(1 + ({0})^2)",
                                                 "sqrt(1 + abs({0}))",
                                                 "(2 + cos({0}))^(-3/4)",
                                                 "(3 + sin({0}))^0.37",
                                                 "(2 + sin({0}))^cos({1})",
                                                 "min({0}, {1})",
                                                 "max({0}, {1})",
                                                 "(cos({0}) - 3)^-3"};
  const auto any = [&](const std::vector<std::string>& list) {
    return list[random() % list.size()];
  };
  const std::string first = depth == 0 ? any(vectors) : random_expression(random, depth - 1);
  const std::string second = depth == 0 ? any(vectors) : random_expression(random, depth - 1);
  return fmt::format(fmt::runtime(any(depth == 0 ? leaves : forms)), first, second);
}

TEST_CASE("compiled random expressions equal GiNaC's 30-digit values") {
  const auto lock = lock_algebra();
  const KernelFile file =
      parse_kernel_file("rung = '1'\ntrajectory = '0'\n[parameters]\nm = 0.75", "test");
  const Kernel kernel(file);
  Random random(7);
  std::vector<FunctionKey> keys;
  keys.reserve(80);
  for (int i = 0; i < 80; ++i) {
    keys.push_back(
        impact_key({2, Topology::closed}, fmt::format("{} + {}", random_expression(random, 3), i)));
  }
  const Backends backends(file, keys);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    CAPTURE(keys[i].impact);
    Point point(file, 0);
    point.set(numbered_vector('p', 0), 0, random_vector(random, 0.3, 2));
    point.set(numbered_vector('p', 1), 2, random_vector(random, 0.3, 2));
    const double wanted = evaluate(kernel.impact(keys[i].impact, 2), point.values).to_double();
    for (const auto& functions : backends.functions) {
      CHECK(point.call(functions[i], random).first == Approx(wanted).epsilon(1e-13).margin(1e-13));
    }
  }
}

} // namespace
} // namespace reggeon::test
