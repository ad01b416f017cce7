// What is known exactly of the next-to-leading kernels as λ → 0: see docs/next-to-leading.md.
// Nothing here is shared with their files.
#pragma once

#include <reggeon/reggeon.hpp>

namespace reggeon::exact {

/// χ₁ of N=4: (p²)^(½ + iν) exp(inθ) has the eigenvalue ᾱχ₀ + ᾱ²χ₁.
double chi1_n4(int spin, double nu);

/// The same for QCD, where it gives the real part of the slope at Y = 0 and p² = μ².
double chi1_qcd(int spin, double nu, double flavours);

/// ω(q) of N=4, to order ᾱ².
double gluon_trajectory(Momentum transfer, double lambda, double alpha_bar);

/// The bootstrap of the adjoint kernel: 1 - (ᾱ/8) ln(p₁²/q²) ln(p₂²/q²) is its own reduced value,
/// up to ᾱ³.
double reggeized_gluon(Momentum first, Momentum second, double alpha_bar);

} // namespace reggeon::exact
