"""Solves the BKP equation for two to eight reggeized gluons. Momenta are in GeV.

>>> import reggeon
>>> odderon = reggeon.solve(top="10,0 -20,0 14,0", bottom="20,0 -25,0 9,0", rapidity=[1, 2, 3])
>>> odderon.order_value.shape == (3, len(odderon.rungs))
True
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable

from . import _core, _settings
from ._audit import Audit
from ._core import Error, InputError, versions
from ._result import Result

__all__ = [
    "Audit",
    "Error",
    "InputError",
    "ReggeonWarning",
    "Result",
    "audit",
    "load",
    "merge",
    "save",
    "scan",
    "solve",
    "versions",
]
__version__ = versions()["reggeon"]


class ReggeonWarning(UserWarning):
    """What the command prints as a warning, and a missed error target."""


def _run(settings: _core.Settings) -> list[Result]:
    def warn(message: str) -> None:
        # Above this frame are _run, then solve or scan, and then the caller.
        warnings.warn(message, ReggeonWarning, stacklevel=4)

    results = [Result(text) for text in _core.scan(settings, warn)]
    for stop in sorted({result.stop for result in results if not result.converged}):
        warn(f"the error target was missed (stop: {stop}).")
    return results


def solve(card: _settings.Path | None = None, **settings: _settings.Setting) -> Result:
    """Computes a Green function, a fold or an amplitude.

    The keywords are those of a run card, which they override; `reggeon solve --help` lists them.
    Write `lambda_` for `lambda`. A value is a number, a sequence, an array, or the text that the
    flag would take. A kernel may be given as `rung=` and `trajectory=`, with `definitions={...}`;
    `parameters={...}` holds the values of any kernel's parameters.

    Raises InputError for settings that are refused, and Error for a run that fails.
    """
    gathered = _settings.gather(card, settings)
    if gathered.count() != 1:
        raise InputError(f"these settings describe {gathered.count()} problems: use reggeon.scan.")
    return _run(gathered)[0]


def scan(card: _settings.Path | None = None, **settings: _settings.Setting) -> list[Result]:
    """Like `solve`, with lists for `lambda_`, `alpha_bar`, `reggeon_cutoff`, parameters or momenta.

    Gives a result for each combination, and compiles only once.
    """
    return _run(_settings.gather(card, settings))


def audit(word: str, **settings: _settings.Setting) -> Audit:
    """The closed form of one diagram, such as "LLMRM", and what algebra proves about it.

    Takes `reggeons`, `chain` and a kernel, given as for `solve`.
    """
    known = ("reggeons", "chain", "kernel", "rung", "trajectory", "definitions", "parameters")
    if unknown := [key for key in settings if key not in known]:
        raise InputError(f"audit takes {', '.join(known)}, but not {unknown[0]!r}.")
    gathered = _settings.gather(None, {**settings, "word": word})
    if gathered.count() != 1:
        raise InputError("audit does not scan: give each parameter one value.")
    return Audit(*_core.audit(gathered))


def merge(runs: Iterable[Result]) -> Result:
    """Combines runs of one problem that have different seeds."""
    return Result(_core.merge([run.to_json() for run in runs]))


def save(results: Result | Iterable[Result], path: _settings.Path) -> None:
    """Writes a result or a scan as `reggeon solve --format json` does, replacing the file whole."""
    runs = [results] if isinstance(results, Result) else list(results)
    if not runs:
        raise InputError("there is no result to save.")
    _core.save([run.to_json() for run in runs], os.fsencode(path))


def load(path: _settings.Path) -> list[Result]:
    """Reads what `save` or the command wrote: one result, or those of a scan."""
    return [Result(text) for text in _core.load(os.fsencode(path))]
