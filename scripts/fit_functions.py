#!/usr/bin/python3
"""Writes include/reggeon/lanes/coefficients.hpp: polynomials through Chebyshev's nodes, by mpmath.

Usage: scripts/fit_functions.py, and then clang-format on that file.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import mpmath as mp  # type: ignore[import]

Real = Any
mp.mp.dps = 60
TOLERANCE = mp.mpf("3e-17")


def array(name: str, comment: str, values: Iterable[Real]) -> str:
    numbers = ", ".join(repr(float(value)) for value in values)
    return f"\n/// {comment}\ninline constexpr double {name}[] = {{{numbers}}};\n"


def fit(name: str, comment: str, function: Callable[[Real], Real], low: Real, high: Real) -> str:
    """The shortest polynomial that is within the tolerance, relative to the largest value."""
    # An even count of nodes has none at the middle, where a function may be 0/0.
    points = [low + (high - low) * (1 + mp.cospi(mp.mpf(j + 0.5) / 40)) / 2 for j in range(40)]
    values = [function(point) for point in points]
    known = dict(zip(points, values))

    def cached(x: Real) -> Real:
        return known[x] if x in known else known.setdefault(x, function(x))

    for count in range(4, 40, 2):
        falling = mp.chebyfit(cached, [low, high], count)
        error = max(abs(mp.polyval(falling, x) - value) for x, value in zip(points, values))
        if error < TOLERANCE * max(abs(value) for value in values):
            return array(name, comment, reversed(falling))
    raise ValueError(f"{name} needs more terms")


def in_two_parts(values: Iterable[Real]) -> list[Real]:
    return [part for value in values for part in (float(value), value - float(value))]


def elementary() -> str:
    def of_root(function: Callable[[Real], Real]) -> Callable[[Real], Real]:
        return lambda square: function(mp.sqrt(square + mp.mpf("1e-25")))

    quarter = (mp.pi / 4) ** 2
    pieces, rest = [], mp.pi / 2
    for bits in (32, 65, 98):
        pieces.append(mp.floor(mp.ldexp(rest, bits)) / 2**bits)
        rest -= pieces[-1]
    return "".join([
        fit("exp", "(exp(r) - 1 - r)/r², in r", lambda r: (mp.expm1(r) - r) / r**2, -0.347, 0.347),
        fit("log", "(2 atanh(s) - 2s)/s³, in s²",
            of_root(lambda s: 2 * (mp.atanh(s) - s) / s**3), 0, 0.0295),
        fit("sin", "(sin(r) - r)/r³, in r²", of_root(lambda r: (mp.sin(r) - r) / r**3), 0, quarter),
        fit("cos", "(cos(r) - 1)/r², in r²", of_root(lambda r: (mp.cos(r) - 1) / r**2), 0, quarter),
        fit("atan", "(atan(t) - t)/t³, in t²", of_root(lambda t: (mp.atan(t) - t) / t**3), 0, 0.172),
        array("half_pi", "π/2 in four parts, of which three have 33 bits", [*pieces, rest]),
    ])


def special() -> str:
    root = mp.findroot(mp.digamma, 1.46)

    def scaled_erfc(t: Real) -> Real:
        x = 12 / (t + 2.75) - 2.2
        return mp.erfc(x) * mp.exp(x * x)

    def bernoulli(divisor: Callable[[int], Real], count: int) -> list[Real]:
        return [mp.bernoulli(2 * n) / divisor(2 * n) for n in range(1, count + 1)]

    return "".join([
        fit("erf", "erf(x)/x, in x² up to 1",
            lambda s: mp.hyp1f1(0.5, 1.5, -s) * 2 / mp.sqrt(mp.pi), 0, 1),
        fit("erfc", "exp(x²) erfc(x) from 1 to 6, in 12/(x + 2.2) - 2.75", scaled_erfc, -1.29, 1),
        array("stirling", "B(2n)/(2n (2n - 1))", bernoulli(lambda n: n * (n - 1), 8)),
        array("psi", "B(2n)/(2n)", bernoulli(lambda n: n, 8)),
        array("psi_root", "The positive zero of ψ, in two parts", in_two_parts([root])),
        fit("psi_near_root", "ψ(root + d)/d, in d", lambda d: mp.digamma(root + d) / d, -0.25, 0.25),
        array("li2", "B(2n)/(2n + 1)!", bernoulli(lambda n: mp.factorial(n + 1), 11)),
    ])


def bessel(order: int) -> str:
    zeros = [mp.besseljzero(order, index) for index in (1, 2)]

    def near(t: Real) -> Real:
        square = 32 * (t + 1)
        reduced = mp.hyp0f1(order + 1, -square / 4) / 2**order
        return reduced / mp.fprod(square - zero**2 for zero in zeros)

    def wave(t: Real) -> Real:
        x = 8 * mp.sqrt(2 / (t + 1 + mp.mpf("1e-40")))
        hankel = mp.besselj(order, x) + 1j * mp.bessely(order, x)
        value = hankel * mp.sqrt(x) * mp.expj((2 * order + 1) * mp.pi / 4 - x) / mp.sqrt(2)
        return mp.mpc(value.real, x * value.imag)

    def regular(square: Real) -> Real:
        x = mp.sqrt(square + mp.mpf("1e-40"))
        return (mp.besselk(order, x) + (-1) ** order * mp.log(x / 2) * mp.besseli(order, x)) * x**order

    def far(t: Real) -> Real:
        x = 4 / (t + 1 + mp.mpf("1e-40"))
        return mp.besselk(order, x) * mp.exp(x) * mp.sqrt(x)

    j, k = f"j{order}", f"k{order}"
    power = "/x" if order else ""
    phase = f"√(x/2) (J + iY) exp(i({2 * order + 1}π/4 - x)), in 128/x² - 1"
    return "".join([
        array(f"{j}_zeros", f"The zeros of J{order} below 8, each in two parts", in_two_parts(zeros)),
        fit(f"{j}_near", f"J{order}(x){power}/Π(x² - zero²), in x²/32 - 1", near, -1, 1),
        fit(f"{j}_real", f"The real part of {phase}", lambda t: wave(t).real, -1, 1),
        fit(f"{j}_imaginary", "x times its imaginary part", lambda t: wave(t).imag, -1, 1),
        fit(f"i{order}", f"I{order}(x){power}, in x² up to 4",
            lambda s: mp.hyp0f1(order + 1, s / 4) / 2**order, 0, 4),
        fit(f"{k}_near", f"{'x K1(x) - x' if order else 'K0(x) +'} ln(x/2) I{order}(x), in x² up to 4",
            regular, 0, 4),
        fit(f"{k}_far", f"√x exp(x) K{order}(x), in 4/x - 1", far, -1, 1),
    ])


def quadrature() -> str:
    """The tanh-sinh rule with the step 1/16, without the nodes that would round to 1."""
    steps = [mp.mpf(j) / 16 for j in range(-56, 51)]
    nodes = [1 / (1 + mp.exp(-mp.pi * mp.sinh(t))) for t in steps]
    weights = [mp.pi / 16 * mp.cosh(t) * x * (1 - x) for t, x in zip(steps, nodes)]
    return array("nodes", "The tanh-sinh rule on (0, 1)", nodes) + array(
        "weights", "Its weights", weights
    )


def main() -> None:
    body = elementary() + special() + bessel(0) + bessel(1) + quadrature()
    path = Path(__file__).parent.parent / "include/reggeon/lanes/coefficients.hpp"
    path.write_text(
        "// Written by scripts/fit_functions.py. Do not edit. Polynomials are in rising powers.\n"
        "#pragma once\n\n// NOLINTBEGIN(modernize-avoid-c-arrays, modernize-use-std-numbers)\n"
        f"namespace reggeon::coefficients {{\n{body}\n}} // namespace reggeon::coefficients\n"
        "// NOLINTEND(modernize-avoid-c-arrays, modernize-use-std-numbers)\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    main()
