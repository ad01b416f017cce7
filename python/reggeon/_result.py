"""A stored result, read into NumPy arrays."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class Result:
    """One problem, solved. Arrays run over the rapidities, and then over the orders.

    An entry that does not exist, such as `reduced` for a closed chain, is NaN. Walkers
    give no orders.
    """

    def __init__(self, text: str) -> None:
        """From the JSON of one run. For a file, use `reggeon.load`, which checks it."""
        stored = json.loads(text)
        rows = stored["results"]
        rungs = sorted({order["rungs"] for row in rows for order in row["orders"]})

        def by_rapidity(key: str) -> Floats:
            return np.array([row.get(key) for row in rows], dtype=np.float64)

        def by_order(key: str) -> Floats:
            found = [{order["rungs"]: order[key] for order in row["orders"]} for row in rows]
            return np.array([[row.get(n) for n in rungs] for row in found], dtype=np.float64)

        self._text = text
        self.rapidity: Floats = by_rapidity("rapidity")
        self.value: Floats = by_rapidity("value")
        self.error: Floats = by_rapidity("error")
        self.statistical_error: Floats = by_rapidity("statistical_error")
        self.systematic_error: Floats = by_rapidity("systematic_error")
        self.tail: Floats = by_rapidity("tail")
        self.slope: Floats = by_rapidity("slope")
        self.slope_error: Floats = by_rapidity("slope_error")
        self.reduced: Floats = by_rapidity("reduced")
        self.reduced_error: Floats = by_rapidity("reduced_error")
        self.rungs: NDArray[np.int64] = np.array(rungs, dtype=np.int64)
        self.order_value: Floats = by_order("value")
        self.order_error: Floats = by_order("error")
        self.method: str = stored.get("method", "orders")
        self.population: int | None = stored.get("population")
        self.populations: int | None = stored.get("populations")
        self.converged: bool = stored["converged"]
        self.stop: str = stored["stop"]
        self.warnings: list[str] = stored["warnings"]
        self.settings: dict[str, Any] = stored["settings"]

    def to_json(self) -> str:
        """What `reggeon solve --format json` writes."""
        return self._text

    def __repr__(self) -> str:
        rows = zip(self.rapidity, self.value, self.error)
        lines = [f"  Y = {y:<5g} {value:.6e} +- {error:.1e}" for y, value, error in rows]
        return "\n".join([f"Result (stop: {self.stop})", *lines])
