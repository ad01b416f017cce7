// The exact solutions of the `bkp` kernel as λ → 0. Nothing here is shared with the solver.
// `evolution` is the product ᾱY. The numbers are those of the equations in docs/theory.md.
#pragma once

#include <reggeon/intercept.hpp>
#include <reggeon/reggeon.hpp>

#include <complex>
#include <cstddef>
#include <vector>

namespace reggeon::exact {

/// ψ(z), for Re z > 0.
std::complex<double> digamma(std::complex<double> z);

/// (10) The BFKL eigenvalue χ(n, γ), for real γ or Re γ = 1/2.
double chi(int spin, std::complex<double> gamma);

/// (11) The pomeron's Green function from (p, -p) to (p', -p'), in GeV⁻². Needs p ≠ p'.
double forward_pomeron(Momentum top, Momentum bottom, double evolution);

/// (12) An open chain of two reggeons folded with 1: exp(ω(q) Y).
double bootstrap(Momentum transfer, double lambda, double evolution);

/// (13) The odderon at q = 0 folded with Φ = Σ (p²)^γ cos(nθ), n odd: exp(ᾱY χ(n, γ)) Φ.
double blv_odderon(const std::vector<Momentum>& top, int spin, double gamma, double evolution);

/// (14) The forward pomeron's amplitude between two impact factors p² exp(-p²).
double pomeron_amplitude(double evolution);

/// Of a closed chain. Throws InputError unless it has 2 to 8 reggeons, and 3 for the state `blv`.
double omega_over_alpha_bar(std::size_t reggeons, InterceptState state);

} // namespace reggeon::exact
