"""Exact solutions for the kernel bkp as λ → 0: see the manual's page on the theory.

`evolution` is the product of alpha_bar and Y. A momentum is a pair (x, y), in GeV.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import _core

__all__ = ["blv_odderon", "bootstrap", "chi", "forward_pomeron", "pomeron_amplitude"]


def chi(spin: int, gamma: complex) -> float:
    """The BFKL eigenvalue χ(n, γ), for real γ between its first poles, or for Re γ = 1/2."""
    return _core.exact_chi(spin, gamma)


def forward_pomeron(top: Sequence[float], bottom: Sequence[float], evolution: float) -> float:
    """The pomeron's Green function from (top, -top) to (bottom, -bottom), in GeV⁻²."""
    return _core.exact_forward_pomeron(top, bottom, evolution)


def bootstrap(transfer: Sequence[float], lambda_: float, evolution: float) -> float:
    """An open chain of two reggeons folded with 1: exp(ω(q) Y)."""
    return _core.exact_bootstrap(transfer, lambda_, evolution)


def blv_odderon(top: Iterable[Sequence[float]], spin: int, gamma: float, evolution: float) -> float:
    """The odderon at q = 0 folded with Σ (p²)^γ cos(nθ), for an odd spin n."""
    return _core.exact_blv_odderon(list(top), spin, gamma, evolution)


def pomeron_amplitude(evolution: float) -> float:
    """The forward pomeron's amplitude between two impact factors p² exp(-p²)."""
    return _core.exact_pomeron_amplitude(evolution)
