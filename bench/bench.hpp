// The parts of the benchmark. Each prints Markdown tables to standard output.
#pragma once

#include <reggeon/reggeon.hpp>

#include <vector>

namespace reggeon::bench {

void time_to_accuracy();
void integrand_speed();
void whole_commands();
void reach();
void coverage();

/// The two sets of momenta of arXiv:1606.07349, at all ten rapidities.
std::vector<Problem> paper_problems();
/// A closed chain with momenta of 10 to 20 GeV that are not collinear.
Problem generic_chain(std::size_t reggeons);
/// The odderon folded with Σ (p²)^¼ cos θ, at λ = 0.01 GeV.
Problem odderon_fold();

} // namespace reggeon::bench
