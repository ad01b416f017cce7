// The parts of the benchmark. Each prints Markdown tables to standard output.
#pragma once

#include <reggeon/reggeon.hpp>

#include <string>
#include <vector>

namespace reggeon::bench {

void time_to_accuracy();
void integrand_speed();
void whole_commands();
void reach();
void coverage();
void bumps_by_orders();
void bumps_by_walkers();
void cross_section_values();
void cross_section_speed();
void cross_section_coverage();
void walker_speed();
void walker_scaling();
void walker_values();
void walker_coverage();
void spectrum();
void next_to_leading_cost();
void next_to_leading_eigenvalues();
void next_to_leading_values();

struct Usage {
  double seconds = 0;
  double megabytes = 0;
};

/// Runs `reggeon` through the shell, and leaves files in the working folder.
Usage measure_command(const std::string& arguments, const std::string& launcher = "");

/// The two sets of momenta of arXiv:1606.07349, at all ten rapidities.
std::vector<Problem> paper_problems();
/// A closed chain with momenta of 10 to 20 GeV that are not collinear.
Problem generic_chain(std::size_t reggeons);
/// The odderon folded with Σ (p²)^¼ cos θ, at λ = 0.01 GeV.
Problem odderon_fold();

} // namespace reggeon::bench
