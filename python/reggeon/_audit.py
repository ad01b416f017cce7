"""The closed form of one diagram."""

from __future__ import annotations

import json
from typing import Any


class Audit:
    """Formulas are strings that SymPy reads, with vectors in components (p1x) and λ as lamda.

    `details` holds everything that `reggeon audit --format json` gives.
    """

    def __init__(self, text: str, latex: str) -> None:
        details = json.loads(text)
        self.details: dict[str, Any] = details
        self.latex = latex
        self.word: str = details["word"]
        self.junction: str | None = details["junction"]
        self.passed: bool = details["passed"]
        self.infrared_finite: bool | None = details["infrared_finite"]
        self.lambda_cancels: bool | None = details["lambda_cancels"]
        self.rung_momenta: list[str] = details["rung_momenta"]
        self.reggeon_momenta: list[list[str]] = details["reggeon_momenta"]
        self.jacobian: str = details["jacobian"]
        self.rung_factors: list[str] = details["rung_factors"]
        self.cuts: list[str] = details["cuts"]
        self.trajectories: list[str] = details["trajectories"]
        self.regge_integral: str = details["regge_integral"]
        self.regge_closed_form: str = details["regge_closed_form"]
        self.integrand: str = details["integrand"]

    def to_sympy(self, formula: str | None = None) -> Any:
        """A formula, by default the integrand, with jacobian, xi, Omega and regge put in."""
        import sympy

        symbols = [parameter["symbol"] for parameter in self.details["parameters"].values()]
        names = {symbol: sympy.Symbol(symbol) for symbol in symbols}
        definitions = [
            *((f"xi{i}", text) for i, text in enumerate(self.rung_factors, start=1)),
            *((f"Omega{i}", text) for i, text in enumerate(self.trajectories)),
            ("jacobian", self.jacobian),
            ("regge", self.regge_closed_form),
        ]
        for name, text in definitions:
            if text:
                names[name] = sympy.sympify(text, names)
        return sympy.sympify(self.integrand if formula is None else formula, names)

    def _repr_latex_(self) -> str:
        return self.latex

    def __repr__(self) -> str:
        findings = f"junction={self.junction}, infrared_finite={self.infrared_finite}"
        return f"Audit({self.word}, {findings})"
