// Every row of the table of functions, through every stage that reads it.
#include "generator/audit/notation.hpp"
#include "generator/audit/series.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/evaluation.hpp"
#include "generator/language/functions.hpp"
#include "generator/language/kernel.hpp"
#include "runtime/sampling/rows.hpp"
#include "tests/generator/backends/backends.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace reggeon::test {
namespace {

using GiNaC::ex;
using GiNaC::I;
using GiNaC::numeric;

const KernelFile& plain_kernel() {
  static const KernelFile file = parse_kernel_file("rung = '1'\ntrajectory = '0'", "test");
  return file;
}

/// A call of the row, within a product and a power so that a missing bracket shows.
std::string formula_of(const Function& row) {
  std::vector<std::string> arguments = {"sq(p1) - 1/16", "1/2 + dot(p1, p2)"};
  if (row.signature == Signature::vectors) {
    arguments = {"p1 - p2", "p2/2 + 3*p1"};
  }
  arguments.resize(row.arity);
  if (row.signature == Signature::components) {
    return fmt::format("cross(p2, 2*{}({}) - p1)", row.name, fmt::join(arguments, ", "));
  }
  if (row.signature == Signature::choice) {
    arguments = {"sq(p2) - 1 > sq(p1)", "1 - sq(p1)", "sq(p2) + 1"};
  } else if (row.signature == Signature::integral) {
    arguments = {"x", "-1/2", "sq(p1) + 1", "x + exp(x*dot(p1, p2))"};
  }
  return fmt::format("2 - 3*{}({})^3", row.name, fmt::join(arguments, ", "));
}

/// p1 = (3/4, 0) + ρ (1, 2) and p2 = (1/2, -5/4).
SymbolValues point(const numeric& rho = 0) {
  return {{"p1", numeric(3, 4) + rho * (1 + 2 * I)}, {"p2", numeric(1, 2) - numeric(5, 4) * I}};
}

ex parsed(const std::string& formula) {
  return Kernel(plain_kernel()).impact(formula, 2);
}

double value_of(const Function& row) {
  const SeriesPrecision precision;
  return evaluate(canonical(parsed(formula_of(row))), point()).to_double();
}

/// The program's output has a line for each row.
void check_lines(const Outcome& outcome, double tolerance) {
  INFO(outcome.out << outcome.err);
  std::istringstream lines(outcome.out);
  for (const Function& row : functions()) {
    std::string line;
    std::getline(lines, line);
    CAPTURE(row.name, line);
    CHECK(std::stod(line) == Approx(value_of(row)).epsilon(tolerance));
  }
}

std::string each_row(Syntax syntax, const std::string& pattern) {
  std::string text;
  for (const Function& row : functions()) {
    text += fmt::format(fmt::runtime(pattern), print_scalar(parsed(formula_of(row)), syntax));
  }
  return text;
}

TEST_CASE("every function has one value in GiNaC, in both back ends and in its series") {
  const auto lock = lock_algebra();
  std::vector<FunctionKey> keys;
  for (const Function& row : functions()) {
    keys.push_back(impact_key({2, Topology::closed}, formula_of(row)));
  }
  const Backends backends(plain_kernel(), keys);
  Rows<double> in(4);
  Rows<double> out(1);
  fill_momenta(in, 0, std::vector<Momentum>{{0.75, 0}, {0.5, -1.25}});
  const std::vector<double> constants(abi::constant::parameters + 2, 1.0);

  const SeriesPrecision precision;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    CAPTURE(keys[i].impact);
    const ex expression = parsed(keys[i].impact);
    const Term term = canonical(expression);
    const double value = value_of(functions()[i]);
    const ex substituted = expression.subs(GiNaC::exmap{{vector_symbol("p1"), point().at("p1")},
                                                        {vector_symbol("p2"), point().at("p2")}});
    CHECK(GiNaC::ex_to<numeric>(substituted.evalf()).to_double() == Approx(value).epsilon(1e-14));
    for (const auto& compiled : backends.functions) {
      compiled[i](constants.data(), in[0], out[0], 0);
      CHECK(out[0][batch_size - 1] == Approx(value).epsilon(1e-13));
    }

    Expander expander;
    expander.terms = 5;
    expander.budget = 10000000;
    expander.vectors = {{"p1", {monomial(numeric(3, 4)) + monomial(1, 1), monomial(2, 1)}},
                        {"p2", {monomial(numeric(1, 2)), monomial(numeric(-5, 4))}}};
    const numeric rho = GiNaC::ex_to<numeric>(numeric(1, 100000000).evalf());
    numeric rest = evaluate(term, point(rho));
    for (const auto& [power, coefficient] : expander.expand(term).terms) {
      rest -= coefficient * rho.power(std::lround(power));
    }
    // A wrong coefficient of ρ⁴ would leave 1e-32.
    CHECK(GiNaC::abs(rest).to_double() < 1e-34);
  }
}

TEST_CASE("every function is read back from each notation") {
  const auto lock = lock_algebra();
  for (const Function& row : functions()) {
    const ex expression = parsed(formula_of(row));
    CHECK(parsed(print_scalar(expression, Syntax::text)).is_equal(expression));
  }
  const Folder folder;
  folder.write("ginsh", "p1x = 3/4: p1y = 0: p2x = 1/2: p2y = -5/4:\n" +
                            each_row(Syntax::ginsh, "evalf({});\n"));
  check_lines(folder.run("ginsh <ginsh"), 1e-7);

  const std::string python = R"(import sympy
from sympy.parsing.mathematica import parse_mathematica
def show(expression):
    point = {"p1x": "3/4", "p1y": "0", "p2x": "1/2", "p2y": "-5/4"}
    print(sympy.N(expression.subs({name: sympy.S(x) for name, x in point.items()}), 20))
def mathematica(text):
    # The reader leaves the functions that it does not know as they are.
    known = {"Abs": sympy.Abs, "Erf": sympy.erf, "Gamma": sympy.gamma, "PolyLog": sympy.polylog,
             "PolyGamma": sympy.digamma, "BesselJ": sympy.besselj, "BesselK": sympy.besselk,
             "Arg": sympy.arg, "Integrate": sympy.Integral,
             "Boole": lambda test: sympy.Piecewise((1, test), (0, True)),
             "If": lambda test, yes, no: sympy.Piecewise((yes, test), (no, True))}
    expression = parse_mathematica(text)
    for name, function in known.items():
        expression = expression.replace(sympy.Function(name), function)
    return expression
)";
  folder.write("s.py", python + each_row(Syntax::sympy, "show(sympy.sympify('{}'))\n"));
  check_lines(folder.run("python3 s.py"), 1e-13);
  folder.write("m.py", python + each_row(Syntax::mathematica, "show(mathematica('{}'))\n"));
  check_lines(folder.run("python3 m.py"), 1e-13);

  folder.write("a.tex", "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" +
                            each_row(Syntax::latex, "${}$\\par\n") + "\\end{document}\n");
  const Outcome typeset = folder.run("pdflatex -interaction=nonstopmode -halt-on-error a.tex");
  INFO(typeset.out);
  CHECK(typeset.status == 0);
}

} // namespace
} // namespace reggeon::test
