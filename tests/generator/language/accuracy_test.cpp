// The compiled functions against the C library, Boost.Math and GiNaC, and formulas that must not
// overflow.
#include "generator/language/algebra.hpp"
#include "generator/language/evaluation.hpp"
#include "generator/language/kernel.hpp"
#include "runtime/sampling/rows.hpp"
#include "tests/generator/backends/backends.hpp"

#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <random>

namespace reggeon::test {
namespace {

using GiNaC::numeric;
using Long = long double;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// Formulas in x and y, the first components of p1 and p2.
class Compiled {
public:
  explicit Compiled(const std::vector<std::string>& formulas)
      : kernel_(parse_kernel_file("rung = '1'\ntrajectory = '0'\nparameters.n = 30\n[definitions]\n"
                                  "x = 'dot(p1, vec(1, 0))'\ny = 'dot(p2, vec(1, 0))'",
                                  "test")),
        formulas_(formulas), backends_(kernel_, keys(formulas)) {}

  /// From each back end.
  [[nodiscard]] std::vector<double> at(std::size_t formula, double x, double y = 0) const {
    Rows<double> in(4);
    Rows<double> out(1);
    // The other lanes take the other branches.
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      in[0][lane] =
          lane == 5 ? x : std::ldexp(lane % 3 == 0 ? -1.1 : 1.1, static_cast<int>(lane) - 3);
    }
    in.fill(1, 0);
    in.fill(2, y);
    in.fill(3, 0);
    const std::vector<double> constants = {0.2, 1, 1, 1, 30, 0, 0};
    std::vector<double> values;
    for (const auto& functions : backends_.functions) {
      functions[formula](constants.data(), in[0], out[0], 0);
      values.push_back(out[0][5]);
    }
    return values;
  }

  [[nodiscard]] double precisely(std::size_t formula, double x, double y) const {
    GiNaC::Digits = 30;
    const Term term = canonical(Kernel(kernel_).impact(formulas_[formula], 2));
    return evaluate(term, {{"p1", numeric(x)}, {"p2", numeric(y)}}).real().to_double();
  }

private:
  static std::vector<FunctionKey> keys(const std::vector<std::string>& formulas) {
    std::vector<FunctionKey> keys;
    keys.reserve(formulas.size());
    for (const std::string& formula : formulas) {
      keys.push_back(impact_key({2, Topology::closed}, formula));
    }
    return keys;
  }

  KernelFile kernel_;
  std::vector<std::string> formulas_;
  Backends backends_;
};

/// GiNaC's own, which shares nothing with ours.
numeric dilogarithm(Long x, Long y) {
  GiNaC::Digits = 60;
  const numeric z = numeric(static_cast<double>(x)) + GiNaC::I * numeric(static_cast<double>(y));
  return GiNaC::Li2(y == 0 ? z.real() : z);
}

Long bloch_wigner(Long x, Long y) {
  const numeric li2 = dilogarithm(x, y);
  const numeric z = numeric(static_cast<double>(x)) + GiNaC::I * numeric(static_cast<double>(y));
  return (li2.imag() + GiNaC::log(1 - z).imag() * GiNaC::log(GiNaC::abs(z))).to_double();
}

struct Case {
  std::string formula;
  std::function<Long(Long, Long)> exact;
  /// The moduli of the arguments lie between 10^lowest and 10^highest.
  double lowest = -300;
  double highest = 300;
  bool positive = false;
  /// Near a zero that is not at the origin, the error is relative to this size.
  std::function<double(double)> size = [](double) { return 0; };
  int points = 600;
};

std::vector<Case> cases() {
  namespace bm = boost::math;
  const auto wave = [](double x) { return std::abs(x) < 8 ? 0 : 0.01 / std::sqrt(std::abs(x)); };
  const auto none = [](double) { return 0.0; };
  return {
      {"exp(x)", [](Long x, Long) { return std::exp(x); }},
      {"expm1(x)", [](Long x, Long) { return std::expm1(x); }},
      {"log(x)", [](Long x, Long) { return std::log(x); }, -320, 308},
      {"log1p(x)", [](Long x, Long) { return std::log1p(x); }},
      {"pow(x, y)", [](Long x, Long y) { return std::pow(x, y); }, -30, 30},
      {"sin(x)", [](Long x, Long) { return std::sin(x); }, -300, 20},
      {"cos(x)", [](Long x, Long) { return std::cos(x); }, -20, 20},
      {"tan(x)", [](Long x, Long) { return std::tan(x); }, -20, 20},
      {"atan(x)", [](Long x, Long) { return std::atan(x); }},
      {"atan2(y, x)", [](Long x, Long y) { return std::atan2(y, x); }},
      {"sinh(x)", [](Long x, Long) { return std::sinh(x); }},
      {"cosh(x)", [](Long x, Long) { return std::cosh(x); }},
      {"tanh(x)", [](Long x, Long) { return std::tanh(x); }},
      {"asinh(x)", [](Long x, Long) { return std::asinh(x); }},
      {"atanh(x)", [](Long x, Long) { return std::atanh(x); }, -300, 1},
      {"erf(x)", [](Long x, Long) { return std::erf(x); }},
      {"gamma(x)", [](Long x, Long) { return std::tgamma(x); }, -300, 3},
      {"psi(x)", [](Long x, Long) { return bm::digamma(x); }, -300, 9, false,
       [](double x) { return x < 0 ? 0.1 : 0; }},
      {"psi(abs(x))", [](Long x, Long) { return bm::digamma(x); }, 0, 300, true},
      {"li2(x)", [](Long x, Long) { return dilogarithm(x, 0).real().to_double(); }, -20, 300, false,
       [](double x) { return x > 2 ? 0.1 : 0; }, 120},
      {"bloch_wigner(x, y)", bloch_wigner, -15, 15, false, none, 120},
      {"besselj0(x)", [](Long x, Long) { return bm::cyl_bessel_j(0, x); }, -20, 20, false, wave},
      {"besselj1(x)", [](Long x, Long) { return bm::cyl_bessel_j(1, x); }, -300, 20, false, wave},
      {"besselk0(x)", [](Long x, Long) { return bm::cyl_bessel_k(0, x); }, -300, 3, true},
      {"besselk1(x)", [](Long x, Long) { return bm::cyl_bessel_k(1, x); }, -300, 3, true},
      // Singular at the limits, and peaked within 1e-4 of them.
      {"integral(z, 0, x, log(z/x)*log(1 - z/x))",
       [](Long x, Long) { return x * (2 - std::pow(std::numbers::pi_v<Long>, 2) / 6); }, -9, 9,
       false, none, 30},
      {"integral(z, 0, 1, 1/(1 + z*(1 - z)*x))",
       [](Long x, Long) { return 4 * std::asinh(std::sqrt(x) / 2) / std::sqrt(x * (x + 4)); }, -9,
       4, true, none, 60}};
}

TEST_CASE("each function is within 1e-12 of an independent library, over its whole range") {
  const auto lock = lock_algebra();
  const std::vector<Case> all = cases();
  std::vector<std::string> formulas(all.size());
  std::ranges::transform(all, formulas.begin(), &Case::formula);
  const Compiled compiled(formulas);
  std::mt19937_64 random(12);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Case& item = all[i];
    double worst = 0;
    for (int point = 0; point < item.points; ++point) {
      // A third of the points cover the whole range, and the others where the methods meet.
      const auto draw = [&] {
        const double low =
            point % 3 == 0 ? item.lowest : std::max(point % 3 == 1 ? -3 : -0.5, item.lowest);
        const double high =
            point % 3 == 0 ? item.highest : std::min(point % 3 == 1 ? 3.0 : 1.0, item.highest);
        const double size = std::pow(10, std::uniform_real_distribution(low, high)(random));
        return item.positive || random() % 2 == 0 ? size : -size;
      };
      const double x = draw();
      const double y = draw();
      const auto exact = static_cast<double>(item.exact(x, y));
      std::vector<double> values = compiled.at(i, x, y);
      if (point < 24 && std::isnormal(exact)) {
        values.push_back(compiled.precisely(i, x, y));
      }
      for (const double value : values) {
        const bool same = value == exact || (std::isnan(value) && std::isnan(exact));
        const double error =
            same ? 0 : std::abs(value - exact) / std::max({std::abs(exact), item.size(x), 1e-295});
        if (!(error < 1e-12)) {
          CAPTURE(item.formula, x, y, exact, value, error, values);
          FAIL_CHECK("too far");
        }
        worst = std::max(worst, error);
      }
    }
    CHECK(worst < 1e-12);
  }
}

TEST_CASE("a bounded formula stays finite, and a NaN shows unless its branch is not taken") {
  struct Row {
    std::string formula;
    double x;
    double exact;
  };
  const std::vector<Row> rows = {
      {"exp(x)/(1 + exp(x))", 1e5, 1},
      {"exp(x)/(1 + exp(x))", -2, 1 / (1 + std::exp(2))},
      {"exp(x)/(1 + exp(x))", -1e5, 0},
      {"exp(3*x/7)/(1 + exp(x/7))^3", 1.234e25, 1},
      {"exp(x)/(2 + exp(x))*cosh(y + 1)", 1e20, std::cosh(1)},
      {"exp(-x)/(exp(-x) + 3*exp(-2*x))", 900, 1},
      {"sinh(x)/cosh(x + 1)", -2000, -std::exp(1)},
      {"x*cosh(x)/expm1(x)", 1000, 500},
      {"log(1 + exp(x))/x", 1e4, 1},
      {"log1p(exp(x)) + log(cosh(x))", 1e4, 2e4 - std::numbers::ln2},
      {"sqrt(1 + exp(2*x))*exp(-x)", 800, 1},
      {"(1 + exp(x))^(-1/1000)", 2000, std::exp(-2)},
      {"besselk1(x)/besselk0(x)", 1e6, 1 + 5e-7 - 1.25e-13},
      {"besselk0(x)*exp(x)*sqrt(x)", 1e14, std::sqrt(std::numbers::pi / 2)},
      {"x^41/(1 + x^40)", -1e10, -1e10},
      {"x^41/(1 + x^40)", 0, 0},
      {"x^n/(1 + x^n)", 1e20, 1},
      {"x^n/(1 + x^n)", -1, 0.5},
      {"x^n/(1 + x^n)", 0, 0},
      {"x^20*exp(-x)", 1e18, 0},
      {"step(1 - x)*exp(x) + 1", 1e4, 1},
      {"min(exp(-x), 1)*exp(x) + abs(1 - exp(x))/max(2, exp(x))", 1e4, 2},
      {"if(x > 1, exp(-x), 1)*sinh(x)", 1e4, 0.5},
      {"1/(1 + y*exp(x))*exp(1/x)", 1e4, std::exp(1e-4)},
      {"if(x > 0, log(x), 5)", -1, 5},
      {"if(x > 0, 5, log(x))", -1, not_a_number},
      {"if(log(x) > 0, 1, 2)", -1, not_a_number},
      {"step(log(x))", -1, not_a_number},
      {"step(x) + step(1/x) + step(-1/x)", 0, 1},
      {"exp(log(x) + 1)/(1 + exp(1/x))", -1, not_a_number},
      {"exp(x)/(1 + exp(x/2))", 1e4, infinity},
      {"bloch_wigner(x, y) + bloch_wigner(y, y) + bloch_wigner(x - 1, y)", 2, 0},
      {"bloch_wigner(x, x)/x", 1e-250, 1 - std::log(std::numbers::sqrt2 * 1e-250)},
      {"li2(x) + li2(y) + atan2(y, y)", 1, std::numbers::pi * std::numbers::pi / 6},
      {"log(x)", 0, -infinity},
      {"erf(1/x) + tanh(1/x) + besselk0(1/x) + besselj0(1/x) + exp(-1/x)", 0, 2}};
  const auto lock = lock_algebra();
  std::vector<std::string> formulas;
  formulas.reserve(rows.size());
  for (const Row& row : rows) {
    formulas.push_back(fmt::format("{} + 0*{}", row.formula, formulas.size()));
  }
  const Compiled compiled(formulas);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const double value : compiled.at(i, rows[i].x)) {
      CAPTURE(rows[i].formula, rows[i].x, value);
      CHECK((std::isnan(rows[i].exact) ? std::isnan(value)
                                       : value == Approx(rows[i].exact).epsilon(1e-12)));
    }
  }
}

} // namespace
} // namespace reggeon::test
