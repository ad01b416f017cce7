"""A stored intercept, with its slopes as NumPy arrays."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

from ._result import Floats


class Intercept:
    """The exponent of one state of a closed chain. Every slope is d ln F / d(alpha_bar Y).

    The arrays `step_*` run over the steps in Y, and show whether the slope has settled.
    """

    def __init__(self, text: str) -> None:
        """From the JSON of one run. For a file, use `reggeon.load_intercepts`."""
        stored = json.loads(text)
        steps = np.array(
            [[step[key] for step in stored["steps"]] for key in ("from", "to", "value", "error")],
            dtype=np.float64,
        )
        self._text = text
        self.reggeons: int = stored["reggeons"]
        self.state: str = stored["state"]
        self.omega_over_alpha_bar: float = stored["omega_over_alpha_bar"]
        self.error: float = stored["error"]
        self.statistical_error: float = stored["statistical_error"]
        self.systematic_error: float = stored["systematic_error"]
        self.intercept: float = stored["intercept"]
        self.intercept_error: float = stored["intercept_error"]
        self.settled: bool = stored["settled"]
        self.drift: float = stored["drift"]["value"]
        self.drift_error: float = stored["drift"]["error"]
        self.step_from: Floats = steps[0]
        self.step_to: Floats = steps[1]
        self.step_slope: Floats = steps[2]
        self.step_error: Floats = steps[3]
        self.settings: dict[str, Any] = stored["settings"]
        self.warnings: list[str] = stored["warnings"]
        self.stop: str = stored["stop"]
        self.converged: bool = stored["converged"]
        self.populations: int = stored["populations"]
        self.population: int = stored["population"]

    def to_json(self) -> str:
        """What `reggeon intercept --format json` writes."""
        return self._text

    def __repr__(self) -> str:
        return (
            f"Intercept of {self.reggeons} reggeons, {self.state}: omega/alpha_bar = "
            f"{self.omega_over_alpha_bar:.5f} +- {self.error:.2g} (stop: {self.stop})"
        )
