// Has other programs read what `reggeon audit` writes, and compares their numbers with plain C++.
#include "generator/audit/audit.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <cmath>
#include <complex>
#include <map>
#include <numbers>

using namespace reggeon;
using Catch::Contains;

namespace {

using Vector = std::complex<double>;

/// Several functions of the language, and parameters whose names are taken in one syntax or
/// another.
constexpr const char* awkward_kernel = R"toml(
rung = """alpha_bar/sq(k) * exp(-sq(k)/Y^2) * min(1, sqrt(sq(a))/k1) * (2 + sin(angle(k - a/2)))
  * (max(abs(cross(a, b - k)), a_b^2)/Pi^2)^(1/3) * (1 + sq(b)/Pi^2)^(-gamma)
  * cos(dot(a, b)/Y^2 - pi)"""
trajectory = "-alpha_bar/2 * log(sq(p)/lambda^2)"
[parameters]
Y = 30
k1 = 12
a_b = 1.5
Pi = 3
gamma = 0.2
)toml";

double awkward_rung(Vector a, Vector b, Vector k) {
  const double cross = std::imag(std::conj(a) * (b - k));
  return 0.2 / std::norm(k) * std::exp(-std::norm(k) / 900) * std::min(1.0, std::abs(a) / 12) *
         (2 + std::sin(std::arg(k - a / 2.0))) * std::cbrt(std::max(std::abs(cross), 2.25) / 9) *
         std::pow(1 + std::norm(b) / 9, -0.2) * -std::cos(std::real(std::conj(a) * b) / 900);
}

/// Equation (2) of arXiv:1606.07349.
double paper_rung(Vector a, Vector b, Vector k) {
  using std::norm;
  return 0.2 / (4 * std::numbers::pi) / norm(k) *
         (1 + (norm(a + k) * norm(b) - norm(a + b) * norm(k)) / (norm(a) * norm(b - k)));
}

double omega(Vector p) {
  return -0.1 * std::log(std::norm(p) / 0.25);
}

constexpr double rapidity = 3;
constexpr Vector p1(10, 1), p2(-20, 3), p3(14, -7), p4(20, 5), p5(-25, -2), p6(9, -6), k1(3, 4);

/// Simpson's rule on [0, top].
template <class Function> double integrate(double top, const Function& function) {
  constexpr int steps = 200;
  double sum = 0;
  for (int i = 0; i <= steps; ++i) {
    sum += (i % steps == 0 ? 1 : 2 + 2 * (i % 2)) * function(top * i / steps);
  }
  return sum * top / (3 * steps);
}

/// The paper's formula for one rung, without its delta functions.
double diagram_l(double (*rung)(Vector, Vector, Vector)) {
  return rung(p1, p2, k1) * integrate(rapidity, [](double y1) {
           return std::exp(omega(p3) * rapidity + (omega(k1 + p1) + omega(p2 - k1)) * y1 +
                           (omega(p1) + omega(p2)) * (rapidity - y1));
         });
}

/// The paper's formula for two rungs, with the momenta that its delta functions fix.
double diagram_lm(double (*rung)(Vector, Vector, Vector)) {
  const Vector first = p4 - p1;
  const Vector second = p3 - p6;
  return rung(p1, p2, first) * rung(p2 - first, p3, second) * integrate(rapidity, [&](double y1) {
           return integrate(y1, [&](double y2) {
             return std::exp((omega(p1) + omega(p2)) * (rapidity - y1) +
                             omega(p3) * (rapidity - y2) + omega(first + p1) * y1 +
                             omega(p2 - first) * (y1 - y2) +
                             (omega(p2 - first + second) + omega(p3 - second)) * y2);
           });
         });
}

/// Each name and its value, by the pattern.
std::string values(const std::string& pattern, const std::string& lambda) {
  std::map<std::string, double> point = {{"alpha_bar", 0.2}, {lambda, 0.5},     {"Y", rapidity},
                                         {"par_Y", 30},      {"par_k1", 12},    {"par_a_b", 1.5},
                                         {"par_Pi", 3},      {"par_gamma", 0.2}};
  const std::map<std::string, Vector> vectors = {{"p1", p1}, {"p2", p2}, {"p3", p3}, {"p4", p4},
                                                 {"p5", p5}, {"p6", p6}, {"k1", k1}};
  for (const auto& [name, vector] : vectors) {
    point[name + 'x'] = vector.real();
    point[name + 'y'] = vector.imag();
  }
  std::string text;
  for (const auto& [name, value] : point) {
    text += fmt::format(fmt::runtime(pattern), name, value);
  }
  return text;
}

/// The script must print the integrand twice: with the Regge factor in closed form, and nested.
void check_numbers(const test::Outcome& outcome, double expected) {
  INFO(outcome.out << outcome.err);
  std::size_t used = 0;
  CHECK(outcome.err.empty());
  CHECK(std::stod(outcome.out, &used) / expected == Approx(1).epsilon(1e-9));
  CHECK(std::stod(outcome.out.substr(used)) / expected == Approx(1).epsilon(1e-6));
}

} // namespace

TEST_CASE("ginsh evaluates an audit to the paper's formulas") {
  const auto [arguments, expected] =
      GENERATE(table<std::string, double>({{"L --kernel printed", diagram_l(paper_rung)},
                                           {"LM --kernel printed", diagram_lm(paper_rung)},
                                           {"LM --kernel k.toml", diagram_lm(awkward_rung)}}));
  const test::Folder folder;
  folder.write("k.toml", awkward_kernel);
  folder.write("point", values("{} = evalf({}):\n", "lambda"));
  check_numbers(folder.run("(cat point; reggeon audit " + arguments +
                           " --format ginsh; echo 'evalf(integrand); "
                           "evalf(integrand*nested/regge);') | ginsh | tail -n 2"),
                expected);
}

TEST_CASE("SymPy evaluates an audit") {
  const test::Folder folder;
  folder.write("k.toml", awkward_kernel);
  folder.write("end.py", "point = {" + values("'{}': {}, ", "lamda") +
                             "}\nprint(integrand.subs(point).evalf())\n"
                             "print((xi1 * xi2 * nested).subs(point).doit().evalf())\n");
  check_numbers(folder.run("reggeon audit LM --kernel k.toml --format sympy | cat - end.py | "
                           "python3"),
                diagram_lm(awkward_rung));
}

TEST_CASE("SymPy's reader of Mathematica evaluates an audit") {
  Problem problem;
  problem.word = "LM";
  problem.kernel_text = awkward_kernel;
  const ClosedForm form = audit_word(problem, Syntax::mathematica).form;
  const test::Folder folder;
  folder.write("read.py",
               fmt::format(R"py(from sympy.parsing.mathematica import parse_mathematica
from sympy import Abs, Function, Symbol
def read(text):
    # This reader takes no name that Python would refuse.
    return parse_mathematica(text.replace("lambda", "lamda").replace("$", "")).replace(Function("Abs"), Abs)
point = {{Symbol(name.replace("_", "")): value for name, value in [{}("alphaBar", 0.2)]}}
levels = {{Symbol(f"Omega{{i}}"): read(omega) for i, omega in enumerate(["{}"])}}
print((read("{}") * read("{}").subs(levels)).subs(point).evalf())
)py",
                           values("('{}', {}), ", "lamda"), fmt::join(form.trajectories, "\", \""),
                           fmt::join(form.rung_factors, "*"), form.regge_closed_form));
  const test::Outcome outcome = folder.run("python3 read.py");
  INFO(outcome.out << outcome.err);
  CHECK(std::stod(outcome.out) / diagram_lm(awkward_rung) == Approx(1).epsilon(1e-9));
}

TEST_CASE("the LaTeX compiles within its margins, whatever the kernel is called") {
  const test::Folder folder;
  folder.write("a_b %$}\\end#&.toml", awkward_kernel);
  const test::Outcome outcome =
      folder.run("set -e; for subject in LMRLMRLMLMLRML 12 '--rungs 2'; do"
                 "  reggeon audit $subject --kernel *.toml --format latex --output a.tex;"
                 "  pdflatex -interaction=nonstopmode -halt-on-error a.tex; done");
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains("Output written") && !Contains("Overfull"));
}

TEST_CASE("the LaTeX audit draws the diagram, and writes the whole integral") {
  const test::Outcome outcome = test::run(R"sh(reggeon audit LMR --format latex >a.tex
    grep -c 'line(1,0)' a.tex; grep -c linethickness a.tex; grep 'mathcal{D}' a.tex)sh");
  // R is drawn in two pieces, and L and M are the junction.
  CHECK_THAT(outcome.out, Catch::StartsWith("4\n2\n") && Contains(R"(\int \! d^2\mathbf{k}_{3})") &&
                              Contains(R"(\xi_{3})") && Contains(R"(\theta)") &&
                              Contains(R"(dy_{3})"));
}

TEST_CASE("an audit is the same bytes in every process") {
  const test::Folder folder;
  folder.write("k.toml", awkward_kernel);
  CHECK(folder
            .run("for run in 1 2 3 4 5 6; do reggeon audit LMRLLRM --kernel k.toml --output $run;"
                 "done; cksum 1 2 3 4 5 6 | cut -d ' ' -f 1 | uniq -c | grep -c ' 6 '")
            .out == "1\n");
}

TEST_CASE("a divergence is a finding, and a failed proof a failure") {
  const test::Outcome divergent = test::run("reggeon audit llmrm --kernel printed --format json");
  CHECK(divergent.status == 0);
  CHECK_THAT(divergent.out, Contains(R"("word": "LLMRM")") && Contains(R"("junction": "LM")") &&
                                Contains(R"("infrared_finite": false)"));

  const test::Folder folder;
  folder.write("k.toml", "rung = '1/sq(k)^2'\ntrajectory = '0'");
  const test::Outcome wrong = folder.run("reggeon audit --rungs 2 --kernel k.toml");
  CHECK(wrong.status == 1);
  CHECK_THAT(wrong.out, Contains("FAILED"));

  for (const std::string arguments : {"--rungs 12", "--rungs 0", "--rungs 2 --format ginsh",
                                      "LM --kernel k.toml --output k.toml", "LM --set m=1"}) {
    CHECK(folder.run("reggeon audit " + arguments).status == 2);
  }
}
