"""A stored cross section, read into NumPy arrays."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._result import Floats


@dataclass(frozen=True)
class Process:
    """A built-in process. `text` is its file, to change and pass as `process_text`."""

    name: str
    reaction: str
    quantities: str
    parameters: dict[str, float]
    text: str = field(repr=False)


class CrossSection:
    """One quantity of one process. Arrays run over the energies, and within each over |t|.

    An entry that does not exist, such as `t` for sigma, is NaN.
    """

    def __init__(self, text: str) -> None:
        """From the JSON of one run. For a file, use `reggeon.load_cross_sections`."""
        stored = json.loads(text)

        def column(key: str) -> Floats:
            return np.array([row.get(key) for row in stored["results"]], dtype=np.float64)

        self._text = text
        self.rapidity: Floats = column("rapidity")
        self.energy: Floats = column("energy")
        self.t: Floats = column("t")
        self.value: Floats = column("value")
        self.error: Floats = column("error")
        self.statistical_error: Floats = column("statistical_error")
        self.systematic_error: Floats = column("systematic_error")
        self.plain: Floats = column("plain")
        self.plain_error: Floats = column("plain_error")
        self.unit: str = stored["results"][0]["unit"]
        self.reaction: str = stored["reaction"]
        self.mixes_orders: bool = stored["mixes_orders"]
        self.population: int = stored["population"]
        self.populations: int = stored["populations"]
        self.converged: bool = stored["converged"]
        self.stop: str = stored["stop"]
        self.warnings: list[str] = stored["warnings"]
        self.settings: dict[str, Any] = stored["settings"]

    def to_json(self) -> str:
        """What `reggeon cross-section --format json` writes."""
        return self._text

    def __repr__(self) -> str:
        lines = [f"CrossSection {self.reaction}: {self.settings['quantity']} (stop: {self.stop})"]
        for y, t, value, error in zip(self.rapidity, self.t, self.value, self.error):
            place = f"Y = {y:<7.4g}" + ("" if np.isnan(t) else f" |t| = {t:<6g}")
            lines.append(f"  {place} {value:.5e} +- {error:.1e} {self.unit}".rstrip())
        return "\n".join(lines)
