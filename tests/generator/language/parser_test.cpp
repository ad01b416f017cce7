// The language of kernel files: what it means, what it refuses, and where it says the fault is.
#include "generator/ladder/integrand.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/kernel.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <cmath>
#include <numbers>

using namespace reggeon;
using Catch::Contains;

namespace {

/// The rung's text starts at line 2, column 9, and `rest` at line 5.
std::string kernel_text(const std::string& rung, const std::string& rest = "") {
  return "trajectory = '0'\nrung = \"" + rung + "\"\nparameters.m = 3\n[definitions]\n" + rest;
}

void compile(const std::string& text) {
  build_programs(parse_kernel_file(text, "k.toml"),
                 {ladder_key({3, Topology::closed}, Bottom::fixed)});
}

/// At a = (1, 2), b = (3, -1), k = (0, 2), m = 3 and λ = 5.
double value_of(const std::string& rung, const std::string& rest = "") {
  using GiNaC::I;
  const Kernel kernel(parse_kernel_file(kernel_text(rung, rest), "k.toml"));
  const GiNaC::ex value =
      kernel.rung_at(1 + 2 * I, 3 - I, 2 * I)
          .subs(GiNaC::exmap{{parameter_symbol("m"), 3}, {scalar_symbol("lambda"), 5}});
  return GiNaC::ex_to<GiNaC::numeric>(value.evalf()).to_double();
}

std::string nested(std::size_t depth) {
  return std::string(depth, '(') + "m" + std::string(depth, ')');
}

} // namespace

TEST_CASE("expressions have their usual meaning, also when pasted from a PDF") {
  constexpr double pi = std::numbers::pi;
  const auto [text, value] = GENERATE_COPY(table<std::string, double>({
      {"1 + 2*m^2", 19},
      {"-m^2", -9},
      {"2^m^2", 512},
      {"2**-m", 0.125},
      {"12/2/m - 1 - 4", -3},
      {".5 + 5. + 25E-2 + 010", 15.75},
      {"sq(a - 2*b + k/2)", 50},
      {"dot(a, b) + 10*cross(a, b)", -69},
      {"angle(k)", pi / 2},
      {"min(m, 2) + 10*max(m, 2) + abs(-m)", 35},
      {"ln(exp(m)) + sqrt(sq(k)) + sin(pi/2) - cos(pi)", 7},
      {"2×π − m²·λ", 2 * pi - 45},
      {"Sq(K) * PI * M / LAMBDA", 12 * pi / 5},
      {nested(200), 3},
      {"pow(m, 2) + step(m) + 10*step(m - 3) + 100*step(-m)", 10},
      {"if(m < 3, 1, 2) + if(m <= 3, 10, 20) + if(m > 3, 100, 200) + if(m >= 3, 1e3, 2e3)", 1212},
      {"if(m > 4, log(2 - m), 5) + if(1 < 2, 1, 1/0) + if(2 <= 1, sqrt(-1), 1)", 7},
      {"cross(if(m > 2, a, b) + vec(m, 1), vec(0, 0) + b)", -13},
      {"integral(x, 0, m, x*integral(x, 0, x, x)) + integral(k, 1, 0, k)", 81.0 / 8 - 0.5},
  }));
  INFO(text);
  CHECK(value_of(text) == Approx(value));
}

TEST_CASE("definitions may be vectors, come in any order, and differ in case alone") {
  CHECK(value_of("T - t", "T = 'sq(q) + t'\nt = 1\nq = 'a + b'") == Approx(17));
}

TEST_CASE("a definition takes numbers and vectors as arguments, which hide other names") {
  const std::string rest = R"toml("F(u, v)" = 'm^2/(m^2 + sq(u - v))'
"scaled(m, a)" = 'm*a'
"area(x)" = 'integral(y, 0, 1, x*y)'
"safe(u)" = 'if(sq(u) > 0, 1/sq(u), 7)'
outer = 'sq(a)')toml";
  CHECK(value_of("F(a, k)", rest) == Approx(0.9));
  CHECK(value_of("sq(scaled(2, b)) + scaled(outer, m)", rest) == Approx(55));
  CHECK(value_of("integral(y, 0, 1, area(y)) + area(area(8))", rest) == Approx(2.25));
  CHECK(value_of("safe(k - k) + safe(k)", rest) == Approx(7.25));
}

TEST_CASE("a user's name, in any letter case, hides a function that release 1.0.0 lacked") {
  CHECK(value_of("gamma + erf(2) + exp(0)*exp", "Gamma = 4\n'ERF(x)' = '10*x'\nexp = 100") ==
        Approx(124));
}

TEST_CASE("a fault in an expression is reported with file, line and column") {
  const auto [text, place, cause] = GENERATE(table<std::string, std::string, std::string>({
      {kernel_text("1 + * 2"), "2:13", "syntax error"},
      {kernel_text("sq(k"), "2:13", "expected ')'"},
      {kernel_text("2 m"), "2:11", "an operator"},
      {kernel_text(""), "2:9", "found the end"},
      {kernel_text("0,5*m"), "2:10", "decimal mark"},
      {kernel_text("1.2.3"), "2:9", "not a number"},
      {kernel_text("π − $"), "2:13", "no meaning"},
      {kernel_text("10²³"), "2:11", "with ^"},
      {kernel_text("2*alpha_bra"), "2:11", "Did you mean 'alpha_bar'?"},
      {kernel_text("sq(p)"), "2:12", "unknown name 'p'"},
      {kernel_text("nan"), "2:9", "unknown name"},
      {kernel_text("1e999"), "2:9", "finite"},
      {kernel_text("sqr(k)"), "2:9", "unknown function"},
      {kernel_text("dot(k)"), "2:9", "two arguments"},
      {kernel_text("a + b"), "2:9", "is a vector"},
      {kernel_text("1/k"), "2:11", "is a vector"},
      {kernel_text("m*k^2"), "2:11", "is a vector"},
      {kernel_text("sq(a*b)"), "2:14", "is a vector"},
      {kernel_text("log(k)"), "2:13", "is a vector"},
      {kernel_text("m + k"), "2:13", "a vector cannot"},
      {kernel_text("sq(m)"), "2:12", "needs a vector"},
      {kernel_text("m/0"), "2:11", "infinite"},
      {kernel_text("log(0)"), "2:14", "infinite"},
      {kernel_text("sqrt(-2)"), "2:9", "not real"},
      {kernel_text("1", "unused = 'm +'"), "5:14", "syntax error"},
      {kernel_text("1", "x = '''\n  m +\n  oops'''"), "7:3", "unknown name"},
      {kernel_text("1", "x = \"\"\"m + \\\n   oops\"\"\""), "6:4", "unknown name"},
      {kernel_text("1", "x = m + 1"), "5:5", "double quotes"},
      {kernel_text("1", "x = inf"), "5:5", "finite"},
      {kernel_text("1", "b = 1"), "5:5", "already has a meaning"},
      {kernel_text("1", "'*/ x' = 1"), "5:10", "cannot be a name"},
      {kernel_text("x", "x = 'y'\ny = '2*x'"), "6:8", "refers to itself"},
      {"rungs = '1'", "1:9", "Did you mean 'rung'?"},
      {kernel_text("1", "'f(x)' = 'g(x)'\n'g(x)' = 'f(x/2)'"), "6:11", "Recursion"},
      {kernel_text("f(1, 2)", "'f(x)' = 'x'"), "2:9", "one argument, not 2"},
      {kernel_text("f", "'f(x)' = 'x'"), "2:9", "as in f(x)"},
      {kernel_text("f(m)", "'f(u)' = 'sq(u)'"), "5:14", "needs a vector"},
      {kernel_text("1", "'f(x)' = 'x + y'"), "5:15", "unknown name 'y'"},
      {kernel_text("1", "'f(x, x)' = 'x'"), "5:13", "different arguments"},
      {kernel_text("1", "'log(x)' = 'x'"), "5:13", "a function already"},
      {kernel_text("gamma(1 + m)", "gamma = 2"), "2:9", "hides the function"},
      {kernel_text("sq(q)"), "2:12", "Only an impact factor"},
      {kernel_text("if(m, 1, 2)"), "2:13", "if(x < y, a, b)"},
      {kernel_text("m < 2"), "2:11", "if(x < y, a, b)"},
      {kernel_text("if(m < 1, a, 2)"), "2:22", "one branch"},
      {kernel_text("x + integral(x, 0, 1, x)"), "2:9", "unknown name 'x'"},
      {kernel_text("integral(1, 0, 1, 1)"), "2:18", "name of a variable"},
  }));
  INFO(text);
  CHECK_THROWS_AS(compile(text), InputError);
  CHECK_THROWS_WITH(compile(text), Catch::StartsWith("k.toml:" + place + ":") && Contains(cause));
}

TEST_CASE("an expression that would grow without bound is refused") {
  std::string doubling = "d0 = 'sq(k)'\n";
  std::string chained = doubling;
  std::string many;
  std::string calls = "'f0(x)' = '1'\n";
  for (int i = 1; i <= 1000; ++i) {
    doubling += i <= 60 ? fmt::format("d{} = 'sin(d{}) + cos(d{})'\n", i, i - 1, i - 1) : "";
    chained += i <= 900 ? fmt::format("d{} = 'd{}'\n", i, i - 1) : "";
    calls += i <= 60 ? fmt::format("'f{0}(x)' = 'f{1}(f{1}(x))'\n", i, i - 1) : "";
    many += fmt::format("d{} = 1\n", i);
  }
  for (const std::string& text :
       {kernel_text("9^9^9"), kernel_text("sq(k)^1000000"), kernel_text("((sq(k)^9)^9)^9"),
        kernel_text("(m/m + m/m)^1e300"), kernel_text(nested(201)), kernel_text(nested(400000)),
        kernel_text(std::string(1000000, '-')), kernel_text(std::string(500, '1') + "e-499"),
        kernel_text("d60", doubling), kernel_text("d900", chained), kernel_text("1", many),
        kernel_text("f60(m)", calls),
        kernel_text("integral(x, 0, 1, integral(y, 0, 1, integral(z, 0, 1, x*y*z)))"),
        kernel_text("1", std::string(std::size_t{1} << 20U, '#'))}) {
    INFO(text.substr(0, 100));
    CHECK_THROWS_WITH(compile(text), Contains("limit"));
  }
}

TEST_CASE("a kernel file gives the same digits however it was saved") {
  const test::Outcome outcome = test::run(R"sh(set -e
    digits() { reggeon solve "$SOURCE/examples/diagram.toml" --format csv --kernel "$1"; }
    sed 's/\^/**/; s/ - / − /g; s/pi/π/; s/^rung/Rung/; s/$/\r/' "$SOURCE/kernels/bkp.toml" >pasted
    iconv -f UTF-8 -t UTF-16 pasted >wide
    { printf '# M\xfcller\n'; cat "$SOURCE/kernels/bkp.toml"; } >latin
    digits bkp | tee clean
    for file in pasted wide latin; do digits $file | cmp - clean; done)sh");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains("3,all,1.13"));
}

TEST_CASE("a file name, a title and a parameter's name stay text in emitted code") {
  const test::Folder folder;
  const std::string name = "=`id` \"*\\\n#error ??\xFF<script>${x}).toml";
  folder.write("*/" + name,
               "title = '*/ #error'\nrung = 'return*int*in*NULL/sq(k)'\n"
               "trajectory = '0'\n[parameters]\nreturn = 1\nint = 1\nin = 1\nNULL = 1");
  const test::Outcome outcome = folder.run(R"sh(set -e
    reggeon emit --kernel */*.toml --reggeons 2 --bottom-impact $'exp(-sq(p1)\n)' --out code >&2
    cat >name.cpp <<END
#include "code/loops.cpp"
#include "code/registry.cpp"
#include <cstdio>
int main() { std::printf("%s", reggeon::REGGEON_LANES::kernel_$(
  sed -n 's/^namespace.*kernel_\(.*\) {/\1/p' code/loops.cpp)::REGGEON_LIBRARY.kernel_name); }
END
    c++ -std=c++17 -I "$SOURCE/include" name.cpp -o name && ./name
    ! grep -E 'script|error' code/CMakeLists.txt)sh");
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK(outcome.out == name);
}
