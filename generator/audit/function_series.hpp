// The series of the functions that are not elementary, or that follow from those that are. All
// throw NoExpansion.
#pragma once

#include "generator/audit/series.hpp"

namespace reggeon::series_of {

Series tan(Expander& expander, const Series& x);
Series atan(Expander& expander, const Series& x);
Series sinh(Expander& expander, const Series& x);
Series cosh(Expander& expander, const Series& x);
Series tanh(Expander& expander, const Series& x);
Series asinh(Expander& expander, const Series& x);
Series atanh(Expander& expander, const Series& x);
Series log1p(Expander& expander, const Series& x);
Series expm1(Expander& expander, const Series& x);
Series erf(Expander& expander, const Series& x);
Series gamma(Expander& expander, const Series& x);
Series psi(Expander& expander, const Series& x);
Series li2(Expander& expander, const Series& x);
Series bloch_wigner(Expander& expander, const Term& call);
Series bessel_j(Expander& expander, int order, const Series& x);
Series bessel_k(Expander& expander, int order, const Series& x);
Series step(Expander& expander, const Series& x);
Series choice(Expander& expander, const Term& call);
Series integral(Expander& expander, const Term& call);

} // namespace reggeon::series_of
