// The next-to-leading kernels: their cost, and the solver against all that is known of them.
#include "tests/harness/next_to_leading.hpp"
#include "api/backend.hpp"
#include "bench/bench.hpp"
#include "bench/timing.hpp"
#include "model/link_rows.hpp"
#include "model/rung_row.hpp"
#include "runtime/exact/next_to_leading.hpp"
#include "runtime/sampling/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <random>

namespace reggeon::bench {
namespace {

double cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

Options one_thread(double rel_error) {
  Options options;
  options.threads = 1;
  options.rel_error = rel_error;
  options.time_limit = 120;
  return options;
}

/// Momenta of about 1 GeV, in every row.
Rows<double> random_rows(std::size_t count) {
  Rows<double> rows(count);
  std::mt19937_64 random(1);
  std::normal_distribution normal;
  std::generate_n(rows[0], count * batch_size, [&] { return normal(random); });
  return rows;
}

void print_cost(const std::string& name) {
  Problem problem;
  problem.kernel = name;
  const KernelFile kernel = load_kernel(problem);
  const Chain chain{2, kernel.validity.chain.value_or(Topology::closed)};
  Functions functions(settle_options({}));
  const double before = cpu_seconds();
  const std::vector<abi::Function> found =
      functions.get(kernel, {link_key(), ladder_key(chain, Bottom::free),
                             ladder_key(chain, Bottom::fixed), trajectory_key()});
  const double compiling = cpu_seconds() - before;

  std::vector<double> constants = {0.2, 1e-3, 1e-3, 30};
  for (const auto& parameter : kernel.parameters) {
    constants.push_back(parameter.second);
  }
  Rows<double> link = random_rows(link_row::inputs);
  link.fill(link_row::cut, 0.1);
  link.fill(link_row::ring, 0.1);
  constexpr std::size_t rungs = 20;
  Rows<double> ladder = random_rows(rung_row(rungs, 0));
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    ladder.fill(rung_row(rung, abi::rung::link), 0);
    ladder.fill(rung_row(rung, abi::rung::fraction), 1 - static_cast<double>(rung) / rungs);
  }
  Rows<double> out(abi::out::rows);
  fmt::print(
      "| `{}` | {:.1f} | {:.1f} | {:.2f} |\n", name,
      nanoseconds_per_point(batch_size * rungs,
                            [&] { found[1](constants.data(), ladder[0], out[0], rungs); }),
      nanoseconds_per_point(batch_size, [&] { found[0](constants.data(), link[0], out[0], 0); }),
      compiling);
}

/// `place` fills the first columns.
void print_row(const std::string& place, double known, Measurement ours) {
  // The known values have six digits.
  const double error = std::hypot(ours.error, 1e-5 * known, 1e-6);
  fmt::print("| {} | {} | {:.6g} ± {:.2g} | {} | {:+.1f} |\n", place, known, ours.value, ours.error,
             known == 0 ? "" : fmt::format("{:.2f}%", 100 * ours.error / std::abs(known)),
             (ours.value - known) / error);
}

/// At ᾱ = 1, the slope at Y = 0 is the sum of the eigenvalue's coefficients. `lower` is taken off.
void print_slope(const test::KnownEigenvalue& row, const std::string& name, double known,
                 double lower, Problem problem) {
  constexpr double instant = 1e-6;
  const bool closed = problem.chain == Topology::closed;
  problem.top = {{1, 0}, closed ? Momentum{-1, 0} : Momentum{0, 1e4}};
  problem.bottom_impact = fmt::format("sq(p1)^{}*cos({}*log(sq(p1)))*cos({}*angle(p1))",
                                      closed ? 0.5 : 0, row.nu, row.spin);
  problem.alpha_bar = 1;
  problem.lambda = 1e-3;
  problem.reggeon_cutoff = 1e-9;
  problem.rapidities = {instant};
  const Estimate fold =
      solve(problem, one_thread(instant * std::max(4e-3 * std::abs(known), 1e-3))).estimates[0];
  const Measurement value = fold.reduced.value_or(Measurement{fold.value, fold.error});
  print_row(fmt::format("{} | {}, {}", name, row.spin, row.nu), known,
            {std::log(value.value) / instant - lower, value.error / instant});
}

void print_eigenvalues(const test::KnownEigenvalue& row) {
  const auto with = [](const std::string& kernel, Topology chain = Topology::closed) {
    Problem problem;
    problem.kernel = kernel;
    problem.chain = chain;
    return problem;
  };
  const auto qcd = [&](double flavours) {
    Problem problem = with("nlo-qcd");
    problem.parameters = {{"mu", 1}, {"nf", flavours}};
    return problem;
  };
  print_slope(row, "χ₀", row.chi0, 0, with("bkp"));
  print_slope(row, "χ₁, N=4", row.chi1_n4, row.chi0, with("nlo-n4"));
  print_slope(row, "χ₁, nf = 0", row.chi1_gluons, row.chi0, qcd(0));
  print_slope(row, "χ₁, nf = 4", row.chi1_four_flavours, row.chi0, qcd(4));
  print_slope(row, "e₀", row.e0, 0, with("bkp", Topology::open));
  print_slope(row, "e₁", row.e1, row.e0, with("nlo-n4-adjoint", Topology::open));
}

/// The reduced value grows only as ᾱ³Y, so a large ᾱ shows that best.
void print_bootstrap_remainder() {
  Problem problem;
  problem.kernel = "nlo-n4-adjoint";
  problem.chain = Topology::open;
  problem.top = {{3, 1}, {-1, 2}};
  problem.bottom_impact = "1 - alpha_bar/8*log(sq(p1)/sq(q))*log(sq(p2)/sq(q))";
  problem.alpha_bar = 8;
  problem.lambda = 3e-3;
  problem.reggeon_cutoff = 1e-9;
  problem.rapidities = {1e-7};
  const double unit = std::pow(problem.alpha_bar, 3) * problem.rapidities[0];
  const Measurement fold = solve(problem, one_thread(5e-4 * unit)).estimates[0].reduced.value();
  const double start = exact::reggeized_gluon(problem.top[0], problem.top[1], problem.alpha_bar);
  fmt::print("\nThe bootstrap's remainder, known as 0.108: ({:.4f} ± {:.4f}) ᾱ³Y.\n",
             (fold.value - start) / unit, fold.error / unit);
}

} // namespace

void next_to_leading_cost() {
  fmt::print("| kernel | ns per rung of the orders | ns per step of `link` | JIT, s of CPU |\n"
             "|---|---|---|---|\n");
  for (const char* name : {"bkp", "nlo-n4", "nlo-qcd", "nlo-n4-adjoint"}) {
    print_cost(name);
  }
}

void next_to_leading_eigenvalues() {
  fmt::print("| coefficient | n, ν | known | ours | error | pull |\n|---|---|---|---|---|---|\n");
  for (const test::KnownEigenvalue& row : test::known_eigenvalues) {
    print_eigenvalues(row);
  }
  print_bootstrap_remainder();
}

void next_to_leading_values() {
  fmt::print("| kernel | problem | s of CPU | Y | known | ours | error | pull |\n"
             "|---|---|---|---|---|---|---|---|\n");
  for (const auto& [name, problem, values] : test::known_evolutions()) {
    const double before = cpu_seconds();
    const Result result = solve(problem, one_thread(4.8e-3));
    const double seconds = cpu_seconds() - before;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Estimate& ours = result.estimates[i];
      print_row(
          fmt::format("`{}` | {} | {:.1f} | {}", problem.kernel, name, seconds, ours.rapidity),
          values.at(i), {ours.value, ours.error});
    }
  }
}

} // namespace reggeon::bench
