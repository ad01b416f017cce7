"""The tree of diagrams."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from . import _core


@dataclass(frozen=True)
class Diagram:
    """One word. `junction` is None if the diagram vanishes, and `junction_rungs` count from 1."""

    word: str
    junction: str | None
    junction_rungs: list[int]
    adjacency: dict[str, list[str]] = field(repr=False)


def diagram_from(found: _core.TreeWord) -> Diagram:
    return Diagram(found.word, found.junction or None, found.junction_rungs, found.adjacency)


class Tree:
    """The diagrams with one number of rungs. Iterating gives each in turn, in constant memory."""

    def __init__(self, settings: _core.Settings, rungs: int) -> None:
        self._settings = settings
        self.rungs = rungs
        self.reggeons, self.chain, diagrams, vanishing = _core.count_order(settings, rungs)
        self.diagrams = int(diagrams)
        self.vanishing = int(vanishing)

    def __iter__(self) -> Iterator[Diagram]:
        walk = _core.TreeWalk(self._settings, self.rungs)
        while (found := walk.next()) is not None:
            yield diagram_from(found)

    def __repr__(self) -> str:
        return f"Tree(rungs={self.rungs}, diagrams={self.diagrams}, vanishing={self.vanishing})"
