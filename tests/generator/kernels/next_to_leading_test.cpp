// The next-to-leading kernels, and kernel files that say where they hold.
#include "api/backend.hpp"
#include "api/problem.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/evaluation.hpp"
#include "generator/language/kernel.hpp"
#include "model/link_rows.hpp"
#include "runtime/exact/next_to_leading.hpp"
#include "runtime/sampling/rows.hpp"
#include "tests/harness/next_to_leading.hpp"
#include "tests/harness/problems.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/diagrams.hpp>
#include <reggeon/intercept.hpp>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <complex>
#include <numbers>
#include <random>

namespace reggeon::test {
namespace {

using Catch::Contains;
using Vector = std::complex<double>;
using std::numbers::pi;

std::string edited(const std::string& kernel, const std::string& from, const std::string& to = "") {
  std::string text(built_in_kernels().at(kernel));
  const std::size_t at = text.find(from, text.find("\nrung ="));
  REQUIRE(at != std::string::npos);
  return text.replace(at, from.size(), to);
}

/// The rung's momentum, for a reggeon a of 1 GeV along x. `small` goes down to 1e-10.
struct Region {
  const char* name;
  Vector (*k)(double small, Vector turn);
  /// Of the leading order's size, or of the rung's own if that is larger.
  double tolerance;
};

const std::array<Region, 8> regions = {
    {{"generic", [](double small, Vector turn) { return 3 * std::pow(small, 0.1) * turn; }, 1e-12},
     {"soft rung", [](double small, Vector turn) { return small * turn; }, 1e-12},
     {"hard rung", [](double small, Vector turn) { return turn / small; }, 1e-9},
     {"soft reggeon", [](double small, Vector turn) { return std::sqrt(small) * turn - 1.0; },
      1e-9},
     {"collinear", [](double small, Vector turn) { return Vector(3 * turn.real(), small); }, 1e-10},
     {"equal moduli", [](double small, Vector turn) { return (1 + small) * turn - 1.0; }, 1e-10},
     {"back to back", [](double small, Vector turn) { return small * turn - 2.0; }, 1e-6},
     {"switch to the series",
      [](double, Vector turn) { return Vector(3.2e-3 + 2e-4 * turn.real()) * turn - 1.0; }, 1e-9}}};

TEST_CASE("the next-to-leading rungs keep their digits where their terms cancel") {
  const std::string name = GENERATE("nlo-n4", "nlo-qcd", "nlo-n4-adjoint");
  const bool forward = name != "nlo-n4-adjoint";
  const KernelFile file = parse_kernel_file(built_in_kernels().at(name), name);
  // With 60 digits the formulas need no limit and no series.
  KernelFile plain = file;
  if (forward) {
    plain.definitions.at("W4").text = "big/sq(k) * (V*big/sq(2*a + k) - L^2)";
  }
  if (name == "nlo-qcd") {
    plain.definitions.at("series").text = "full";
  }
  Options aot;
  aot.backend = Backend::aot;
  aot.vector_width = 2;
  std::array backends = {Functions(settle_options({})), Functions(settle_options(aot))};
  const std::array links = {backends[0].get(file, {link_key()})[0],
                            backends[1].get(file, {link_key()})[0]};
  const auto lock = lock_algebra();
  GiNaC::Digits = 60;
  const Term rung = canonical(Kernel(plain).rung);
  const auto exactly = [](Vector v) {
    return GiNaC::numeric(v.real()) + GiNaC::I * GiNaC::numeric(v.imag());
  };
  const std::vector<double> constants = {0.25, 1, 1, 1, 10, 4};

  std::mt19937_64 random(14);
  std::uniform_real_distribution uniform;
  const auto turn = [&] { return std::polar(1.0, 2 * pi * uniform(random)); };
  for (const Region& region : regions) {
    for (int point = 0; point < 16; ++point) {
      const Vector a = std::pow(10, 4 * uniform(random) - 2) * turn();
      const Vector b = forward ? -a : a * std::pow(10, 2 * uniform(random) - 1) * turn();
      const double small = std::pow(10, -10 * (point + uniform(random)) / 16);
      const Vector k = a * region.k(small, turn());
      const double exact =
          std::norm(k) * evaluate(rung, {{"a", exactly(a)},
                                         {"b", exactly(b)},
                                         {"k", exactly(k)},
                                         {"alpha_bar", GiNaC::numeric(1, 4)},
                                         {canonical(parameter_symbol("mu")).name, 10},
                                         {canonical(parameter_symbol("nf")).name, 4}})
                             .real()
                             .to_double();
      const double leading = 0.25 / (2 * pi) * std::abs(a * b / ((a + k) * (b - k)));
      Rows<double> in(link_row::inputs);
      fill_momenta(
          in, 0,
          std::vector<Momentum>{{a.real(), a.imag()}, {b.real(), b.imag()}, {k.real(), k.imag()}});
      Rows<double> out(link_row::outputs);
      for (const abi::Function link : links) {
        link(constants.data(), in[0], out[0], 0);
        const double error = std::abs(out[link_row::rung][0] - exact);
        CAPTURE(name, region.name, small, a, b, k, exact);
        CHECK(error / std::max(leading, std::abs(exact)) < region.tolerance);
      }
    }
  }
}

TEST_CASE("a Green function that ends exactly back to back is that of its neighbour") {
  Problem problem;
  problem.kernel = "nlo-n4";
  problem.top = {{3, 4}, {-3, -4}};
  problem.bottom = {{-3, -4}, {3, 4}};
  problem.word = "12";
  problem.rapidities = {1};
  const double there = solve(problem, accuracy(1e-5)).estimates[0].value;
  problem.bottom = {{-3.0001, -4}, {3.0001, 4}};
  CHECK(solve(problem, accuracy(1e-5)).estimates[0].value == Approx(there).epsilon(1e-4));
}

TEST_CASE("the next-to-leading eigenvalues take their known values") {
  for (const KnownEigenvalue& row : known_eigenvalues) {
    CHECK(exact::chi1_n4(row.spin, row.nu) == Approx(row.chi1_n4).margin(1e-6).epsilon(0));
    CHECK(exact::chi1_qcd(row.spin, row.nu, 0) == Approx(row.chi1_gluons).margin(1e-6).epsilon(0));
    CHECK(exact::chi1_qcd(row.spin, row.nu, 4) ==
          Approx(row.chi1_four_flavours).margin(1e-6).epsilon(0));
  }
}

TEST_CASE("both methods give the known next-to-leading values") {
  for (auto [name, problem, values] : known_evolutions()) {
    const double scale = problem.kernel == "nlo-qcd" ? 10 : 1;
    for (const double lambda : {0.0, 0.01 * scale}) {
      problem.lambda = lambda;
      problem.rapidities = lambda == 0 ? std::vector{1.0, 3.0} : std::vector{1.0};
      const Result result = solve(problem, accuracy(lambda == 0 ? 5e-3 : 3e-3));
      CAPTURE(problem.kernel, name, lambda, result.warnings);
      CHECK(result.warnings.empty());
      for (std::size_t i = 0; i < result.estimates.size(); ++i) {
        const Estimate& ours = result.estimates[i];
        CHECK(std::abs(pull(ours.reduced.value_or(Measurement{ours.value, ours.error}),
                            Measurement{values.at(i), 1e-5 * values.at(i)})) < 4);
      }
    }
  }
}

TEST_CASE("hard momenta do not take over a Green function of nlo-qcd, with either method") {
  Problem problem;
  problem.kernel = "nlo-qcd";
  problem.top = {{10, 0}, {-10, 0}};
  problem.bottom = {{0, 20}, {0, -20}};
  problem.alpha_bar = 0.15;
  problem.rapidities = {4};
  problem.lambda = 0.1;
  const Result orders = solve(problem, accuracy(0.05));
  problem.lambda = 0;
  const Result walkers = solve(problem, accuracy(0.05));
  CHECK(orders.converged());
  CHECK(walkers.converged());
  CHECK(std::abs(pull(orders.estimates[0], walkers.estimates[0])) < 4);
}

TEST_CASE("the adjoint kernel never meets a transfer that has been rounded to 0") {
  Problem problem;
  problem.kernel = "nlo-n4-adjoint";
  problem.chain = Topology::open;
  problem.top = {{1, 0}, {-1, 1e-9}};
  problem.bottom_impact = "(sq(p1)*sq(p2))^0.15";
  problem.rapidities = {0.1};
  problem.lambda = 0.01;
  CHECK(solve(problem, accuracy(0.01)).converged());
  problem.top[1].y = 1e-11;
  CHECK_THROWS_WITH(solve(problem, accuracy(0.01)), Contains("lost in the rounding"));
}

/// What `validate` says of each check of a kernel.
std::string outcomes(std::string_view kernel, double rel_error) {
  const Folder folder;
  folder.write("k.toml", std::string(kernel));
  const Outcome outcome = folder.run(fmt::format(
      "reggeon validate --kernel k.toml --threads 1 --rel-error {} >table; cat table >&2\n"
      "awk '/^nlo/ {{ print $NF }}' table | xargs",
      rel_error));
  UNSCOPED_INFO(outcome.err);
  return outcome.out;
}

TEST_CASE("each next-to-leading check of validate fails without any one term of its kernel") {
  struct Drop {
    std::string kernel;
    std::string term;
    /// No tighter than validate's own target. Where a looser one shows the fault, it saves time.
    double rel_error = 0.01;
    std::string rest = {};
  };
  const std::string n4 = "nlo-n4";
  const std::string qcd = "nlo-qcd";
  const std::string adjoint = "nlo-n4-adjoint";
  const std::vector<Drop> drops = {
      {n4, "- alpha_bar*pi^2/12"},
      {n4, "+ 3/4*zeta3*alpha_bar^2"},
      {n4, "pi^2/3 + ", 0.005},
      {n4, "+ 4*li2(-r)", 0.004},
      {n4, "- 2*L*log(sq(k)/(big*(1 + r)^2))", 0.0025},
      {n4, "+ 16*y*bloch_wigner(x, y)", 0.003},
      {n4, "- L^2", 0.003},
      {qcd, "1/3", 0.04},
      {qcd, "+ 5*beta/3", 0.04},
      {qcd, "- beta*log(s/mu^2)", 0.04},
      {qcd, "- 2*nf/3"},
      {qcd, "+ nf/27", 0.0025},
      {qcd, "(3*c2 - 2)/16*(2/r + 2 - (1/r - 1)*L)", 2},
      {qcd, "- (1 - (1 + r)^2/(8*r) - (2*r - 3 - 3*r^2)*c2/(16*r))*J", 2},
      {qcd, "W4 + ", 0.04},
      {adjoint, "- alpha_bar*pi^2/12"},
      {adjoint, "+ 3/4*zeta3*alpha_bar^2"},
      {adjoint, "lg(u, u + v)*lg(v, u + v) + "},
      {adjoint, "+ lg(u + w, u + v)*lg(v - w, u + v)"},
      {adjoint, "+ lg(u, u + w)^2", 30},
      {adjoint, "- (sq(u)*sq(v - w) + sq(v)*sq(u + w))/sq(w) * lg(u, u + w)^2", 30},
      {adjoint, "(sq(u)*sq(v - w) - sq(v)*sq(u + w))", 30, "0"},
      {adjoint, "+ 8*", 0.01, "+ 0*"}};
  for (const Drop& drop : drops) {
    CAPTURE(drop.kernel, drop.term);
    CHECK(outcomes(edited(drop.kernel, drop.term, drop.rest), drop.rel_error) ==
          (drop.kernel == adjoint ? "disagrees\n" : "disagrees disagrees\n"));
  }
  // This term does not depend on the angle, so it adds nothing to spin 2.
  CHECK(outcomes(edited(qcd, "- 3*J"), 0.04) == "disagrees agrees\n");
}

TEST_CASE("a kernel is refused where its file says that it does not hold") {
  const auto fold = [](const std::string& kernel, std::vector<Momentum> top,
                       Topology chain = Topology::closed) {
    Problem problem;
    problem.kernel = kernel;
    problem.top = std::move(top);
    problem.bottom_impact = "1";
    problem.chain = chain;
    return problem;
  };
  const std::vector<Momentum> forward = {{3, 0}, {-3, 0}};
  const std::vector<Momentum> oblique = {{3, 0}, {0, 3}};
  for (const std::string kernel : {"nlo-n4", "nlo-qcd"}) {
    CHECK_NOTHROW(check_problem(fold(kernel, forward)));
    CHECK_THROWS_WITH(check_problem(fold(kernel, oblique)),
                      Contains("only at q = 0") && Contains("forward kernel"));
    CHECK_THROWS_WITH(check_problem(fold(kernel, forward, Topology::open)),
                      Contains("--chain closed"));
    CHECK_THROWS_WITH(check_problem(fold(kernel, odderon().top)), Contains("only for 2 reggeons"));
  }
  CHECK_NOTHROW(check_problem(fold("nlo-n4-adjoint", oblique, Topology::open)));
  CHECK_THROWS_WITH(check_problem(fold("nlo-n4-adjoint", oblique)), Contains("--chain open"));
  CHECK_THROWS_WITH(check_problem(fold("nlo-n4-adjoint", forward, Topology::open)),
                    Contains("not valid at q = 0"));
  CHECK_NOTHROW(check_problem(fold("massive", odderon().top, Topology::open)));

  for (const std::string command :
       {"audit LMR --kernel nlo-n4", "emit --reggeons 3 --kernel nlo-qcd --out code",
        "paper --kernel nlo-n4", "intercept --reggeons 3 --kernel nlo-n4",
        "intercept --reggeons 2 --kernel nlo-qcd",
        "intercept --reggeons 2 --kernel nlo-n4-adjoint"}) {
    const Outcome outcome = run("reggeon " + command);
    CAPTURE(command, outcome.err);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains("\nIt is the "));
  }
}

TEST_CASE("where a kernel holds is read as people type it, and faults are placed") {
  const auto read = [](const std::string& rest) {
    return parse_kernel_file("rung = '1'\ntrajectory = '0'\nparameters.mu = 1\n" + rest, "k")
        .validity;
  };
  const Validity typed =
      read("Order = 'Next-to-Leading'\n[Valid]\nReggeons = ['4', 2.0]\n"
           "chain = ' Open'\ntransfer = 0.0\nintercept = 'False'\n"
           "reason = \"a\\u001b\\n b\"\n[warn]\nScale = 'MU'\npeak-above = '0.5'");
  CHECK(typed.next_to_leading);
  CHECK(typed.allows({4, Topology::open}));
  CHECK_FALSE(typed.allows({3, Topology::open}));
  CHECK_FALSE(typed.allows({2, Topology::closed}));
  CHECK_FALSE(typed.has_intercept);
  CHECK(typed.transfer == Validity::Transfer::zero);
  CHECK(typed.reason == "a b");
  CHECK(typed.scale == "mu");
  CHECK(typed.peak_above == 0.5);
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"valid = 2", "on a line of its own"},
           {"valid.regeons = 2", "Did you mean 'reggeons'"},
           {"valid.reggeons = [2, 9]", "from 2 to 8"},
           {"valid.reggeons = []", "from 2 to 8"},
           {"valid.transfer = 1", "zero, nonzero"},
           {"valid.chain = 'singlet'", "closed, open"},
           {"order = 2", "double quotes"},
           {"warn.scale = 'm'", "no parameter 'm'"},
           {"warn.alpha_bar_squared_y = -1", "positive"}}) {
    CHECK_THROWS_WITH(read(text), Catch::StartsWith("k:4:") && Contains(cause));
  }
}

TEST_CASE("nlo-qcd warns at large rapidity, and of a scale that is far from the momenta") {
  const auto warnings = [](const std::string& flags) {
    return run("reggeon solve $SOURCE/examples/next-to-leading.toml --rel-error 0.3 --threads 1 " +
               flags + " 2>&1 | grep warning")
        .out;
  };
  CHECK_THAT(warnings("--rapidity 7"), Contains("keep to Y ≤ 6.67") && !Contains("scale"));
  CHECK_THAT(warnings("--rapidity 1 --set mu=100"), Contains("mu = 100 GeV is far"));
  CHECK_THAT(warnings("--rapidity 1 --set mu=1"), Contains("mu = 1 GeV is far"));
  // A power has no scale.
  CHECK(warnings("--rapidity 0.1 --bottom-impact 'sqrt(sq(p1))'").empty());
}

TEST_CASE("audit decides the next-to-leading kernels, and says where it cannot") {
  Problem problem;
  problem.word = "12-12-12";
  for (const std::string kernel : {"nlo-n4", "nlo-qcd", "nlo-n4-adjoint"}) {
    problem.kernel = kernel;
    problem.chain = kernel == "nlo-n4-adjoint" ? Topology::open : Topology::closed;
    const Audit found = audit(problem);
    CHECK(found.passed());
    CHECK(found.infrared_finite == true);
    CHECK(found.lambda_cancels == true);
  }
  problem.kernel_text = edited(problem.kernel, "soft*T", "T");
  CHECK(audit(problem).lambda_cancels == false);
  problem.kernel_text = edited(problem.kernel, "soft*T", "sin(sq(a)/sq(k))*T");
  CHECK_THAT(audit(problem).document, Contains("not decided"));
}

TEST_CASE("a file comes before a built-in kernel of its name, except for bkp and printed") {
  const Outcome outcome = run(R"(
    audit() { reggeon audit LM --kernel $1 | grep -c 'with own in GeV'; }
    audit massive
    sed 's/\bm\b/own/g' $SOURCE/kernels/massive.toml | tee bkp > massive
    audit massive; audit bkp)");
  CHECK(outcome.out == "0\n1\n0\n");
}

} // namespace
} // namespace reggeon::test
