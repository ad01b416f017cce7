// The functions that CLN lacks, or computes with cancellation, to GiNaC::Digits digits. Those with
// a pole throw std::domain_error there.
#pragma once

#include <ginac/ginac.h>

namespace reggeon::precise {

/// 0 where CLN would underflow.
GiNaC::numeric exp(const GiNaC::numeric& x);
GiNaC::numeric expm1(const GiNaC::numeric& x);
GiNaC::numeric log1p(const GiNaC::numeric& x);
GiNaC::numeric tanh(const GiNaC::numeric& x);
GiNaC::numeric asinh(const GiNaC::numeric& x);
GiNaC::numeric atanh(const GiNaC::numeric& x);
GiNaC::numeric erf(const GiNaC::numeric& x);
GiNaC::numeric gamma(const GiNaC::numeric& x);
GiNaC::numeric psi(const GiNaC::numeric& x);
/// The derivative of ln Γ of any order from 0 on, for x > 0.
GiNaC::numeric log_gamma(const GiNaC::numeric& x, int order);
/// Of a complex z, on the principal branch.
GiNaC::numeric li2(const GiNaC::numeric& z);
GiNaC::numeric bloch_wigner(const GiNaC::numeric& x, const GiNaC::numeric& y);
/// Of the order 0 or 1.
GiNaC::numeric bessel_j(int order, const GiNaC::numeric& x);
GiNaC::numeric bessel_k(int order, const GiNaC::numeric& x);

} // namespace reggeon::precise
