#include "cli/validation/next_to_leading.hpp"

#include "cli/output/description.hpp"
#include "model/chain.hpp"
#include "model/kernel_file.hpp"
#include "runtime/exact/exact.hpp"
#include "runtime/exact/next_to_leading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon::cli {
namespace {

/// Over so short a rapidity, a fold shows its slope at Y = 0.
constexpr double instant = 1e-4;

/// The fold is `start` exp((`known` + ᾱ² `coefficient`) Y).
Check second_order(std::string name, const Problem& problem, double start, double known,
                   double coefficient) {
  Check check{std::move(name), problem, [=](double /*evolution*/) { return coefficient; }, {}};
  check.reading = [=, square = problem.alpha_bar * problem.alpha_bar](const Estimate& fold) {
    return Measurement{(std::log(fold.value / start) / fold.rapidity - known) / square,
                       std::abs(fold.error / fold.value) / (fold.rapidity * square)};
  };
  // The default target then gives the coefficient to 0.025, or to 0.0025 in an instant.
  check.looseness = problem.lambda == 0 ? 0.5 : instant / 20;
  return check;
}

Problem for_an_instant(Problem problem, double scale) {
  problem.rapidities = {instant};
  problem.lambda = 1e-3 * scale;
  problem.reggeon_cutoff = 1e-8 * scale;
  return problem;
}

/// With |p₁| cos nθ₁ at the bottom.
Check forward(const std::string& name, Problem problem, int spin, double p, double chi1) {
  problem.top = {{p, 0}, {-p, 0}};
  problem.bottom_impact = fmt::format("sqrt(sq(p1))*cos({}*angle(p1))", spin);
  return second_order(fmt::format("{}-{}", name, spin), problem, p,
                      problem.alpha_bar * exact::chi(spin, 0.5), chi1);
}

Check eigenvalue(Problem problem, int spin) {
  problem.lambda = 0;
  problem.rapidities = {1};
  return forward("nlo-eigenvalue", problem, spin, 1, exact::chi1_n4(spin, 0));
}

Check qcd_slope(const Problem& base, int spin, double mu, double flavours) {
  return forward("nlo-qcd-slope", for_an_instant(base, mu), spin, mu,
                 exact::chi1_qcd(spin, 0, flavours));
}

/// The whole value is compared, since a factor on both rung and trajectory would cancel in the
/// reduced one.
Check second_order_bootstrap(const Problem& base) {
  Problem problem = for_an_instant(base, 1);
  problem.chain = Topology::open;
  problem.top = {{3, 1}, {-1, 2}};
  problem.bottom_impact = "1 - alpha_bar/8*log(sq(p1)/sq(p1 + p2))*log(sq(p2)/sq(p1 + p2))";
  const double alpha_bar = problem.alpha_bar;
  const double start = exact::reggeized_gluon(problem.top[0], problem.top[1], alpha_bar);
  // The kernel's second order acts on the impact factor's first. From quadrature, at these momenta.
  const double third_order = 0.108 * alpha_bar / start;
  return second_order("nlo-bootstrap", problem, start,
                      exact::gluon_trajectory({2, 3}, problem.lambda, alpha_bar), third_order);
}

/// A forward kernel with the parameters `mu` and `nf` is taken for QCD's.
void add_next_to_leading(const Problem& base, std::vector<Check>& checks) {
  const std::map<std::string, double> parameters = load_kernel(base).parameters;
  const bool is_qcd = parameters.contains("mu") && parameters.contains("nf");
  for (const int spin : {0, 2}) {
    checks.push_back(is_qcd ? qcd_slope(base, spin, parameters.at("mu"), parameters.at("nf"))
                            : eigenvalue(base, spin));
  }
  checks.push_back(second_order_bootstrap(base));
}

bool is_valid(const Check& check, const Validity& validity) {
  const Problem& problem = check.problem;
  Momentum q = problem.transfer.value_or(Momentum{});
  for (const Momentum& p : problem.top) {
    q = {q.x + p.x, q.y + p.y};
  }
  const std::size_t reggeons =
      check.intercept ? check.intercept->reggeons : std::max(problem.reggeons, problem.top.size());
  return validity.allows({reggeons, problem.chain}) &&
         (!check.intercept || validity.has_intercept) &&
         validity.transfer !=
             (q == Momentum{} ? Validity::Transfer::nonzero : Validity::Transfer::zero);
}

std::vector<Check> own_checks(const Problem& base) {
  const Validity validity = load_kernel(base).validity;
  std::vector<Check> checks;
  if (validity.next_to_leading) {
    add_next_to_leading(theory_of(base), checks);
  } else {
    checks = exact_checks(base);
  }
  std::erase_if(checks, [&](const Check& check) { return !is_valid(check, validity); });
  return checks;
}

} // namespace

std::vector<Check> checks_for(const Problem& base) {
  std::vector<Check> checks = own_checks(base);
  if (checks.empty()) {
    throw InputError("no exact result is known where this kernel is valid.");
  }
  if (load_kernel(base).name == "bkp") {
    for (const char* name : {"nlo-n4", "nlo-qcd", "nlo-n4-adjoint"}) {
      Problem other = base;
      other.kernel = name;
      other.kernel_text = built_in_kernels().at(name);
      std::ranges::move(own_checks(other), std::back_inserter(checks));
    }
  }
  return checks;
}

} // namespace reggeon::cli
