"""Solves the BKP equation for two to eight reggeized gluons. Momenta are in GeV.

>>> import reggeon
>>> odderon = reggeon.solve(top="10,0 -20,0 14,0", bottom="20,0 -25,0 9,0", rapidity=[1, 2, 3])
>>> odderon.order_value.shape == (3, len(odderon.rungs))
True
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable
from typing import TypeVar, overload

from . import _core, _settings, exact
from ._audit import Audit
from ._core import Error, InputError, versions
from ._cross_section import CrossSection, Process
from ._diagrams import Diagram, Tree, diagram_from
from ._intercept import Intercept
from ._result import Result

__all__ = [
    "Audit",
    "CrossSection",
    "Diagram",
    "Error",
    "InputError",
    "Intercept",
    "Process",
    "ReggeonWarning",
    "Result",
    "Tree",
    "audit",
    "cross_section",
    "emit",
    "exact",
    "intercept",
    "load",
    "load_cross_sections",
    "load_intercepts",
    "merge",
    "processes",
    "save",
    "scan",
    "scan_cross_sections",
    "scan_intercepts",
    "solve",
    "tree",
    "versions",
]
__version__ = versions()["reggeon"]


class ReggeonWarning(UserWarning):
    """What the command prints as a warning, and a missed error target."""


_Run = TypeVar("_Run", Result, CrossSection, Intercept)
_Scan = Callable[[_core.Settings, Callable[[str], None]], list[str]]
_MERGE = {
    Result: _core.merge,
    CrossSection: _core.merge_cross_sections,
    Intercept: _core.merge_intercepts,
}
_SAVE = {
    Result: _core.save,
    CrossSection: _core.save_cross_sections,
    Intercept: _core.save_intercepts,
}


def _kind_of(run: object) -> type[object]:
    for kind in _MERGE:
        if isinstance(run, kind):
            return kind
    raise TypeError(f"expected a result of reggeon, not {type(run).__name__}.")


def _run(settings: _core.Settings, run: _Scan, kind: type[_Run]) -> list[_Run]:
    def warn(message: str) -> None:
        # Above this frame are _run, then solve or scan, and then the caller.
        warnings.warn(message, ReggeonWarning, stacklevel=4)

    results = [kind(text) for text in run(settings, warn)]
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
    return _run(gathered, _core.scan, Result)[0]


def scan(card: _settings.Path | None = None, **settings: _settings.Setting) -> list[Result]:
    """Like `solve`, with lists for `lambda_`, `alpha_bar`, `reggeon_cutoff`, parameters or momenta.

    Gives a result for each combination, and compiles only once.
    """
    return _run(_settings.gather(card, settings), _core.scan, Result)


def intercept(card: _settings.Path | None = None, **settings: _settings.Setting) -> Intercept:
    """The intercept of a closed chain at λ → 0, as in `intercept(reggeons=3, abs_error=0.01)`.

    The keywords are the flags of `reggeon intercept`; a kernel may be given as for `solve`.
    """
    gathered = _settings.gather(card, settings, _core.intercept_settings)
    if (count := gathered.count()) != 1:
        raise InputError(f"these settings describe {count} problems: use scan_intercepts.")
    return _run(gathered, _core.scan_intercepts, Intercept)[0]


def scan_intercepts(
    card: _settings.Path | None = None, **settings: _settings.Setting
) -> list[Intercept]:
    """Like `intercept`, with lists for `alpha_bar` or parameters."""
    gathered = _settings.gather(card, settings, _core.intercept_settings)
    return _run(gathered, _core.scan_intercepts, Intercept)


def cross_section(
    process: _settings.Path = "inline", *, process_text: str = "", **settings: _settings.Setting
) -> CrossSection:
    """The cross section of a built-in process, a process file, or a card that names one.

    `process_text` may hold the contents of a process file. The other keywords are the flags of
    `reggeon cross-section`, such as `energy`, `quantity` and `t`, and `parameters={...}`.
    """
    gathered = _core.cross_section_settings(os.fsencode(process), process_text)
    if (count := _settings.override(gathered, settings).count()) != 1:
        raise InputError(f"these settings describe {count} problems: use scan_cross_sections.")
    return _run(gathered, _core.scan_cross_sections, CrossSection)[0]


def scan_cross_sections(
    process: _settings.Path = "inline", *, process_text: str = "", **settings: _settings.Setting
) -> list[CrossSection]:
    """Like `cross_section`, with lists for `alpha_bar` or parameters."""
    gathered = _core.cross_section_settings(os.fsencode(process), process_text)
    return _run(_settings.override(gathered, settings), _core.scan_cross_sections, CrossSection)


def processes() -> dict[str, Process]:
    """The built-in processes, by name."""
    return {entry[0]: Process(*entry) for entry in _core.processes()}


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


@overload
def tree(word: str, *, reggeons: int | None = None, chain: str | None = None) -> Diagram: ...
@overload
def tree(*, rungs: int, reggeons: int | None = None, chain: str | None = None) -> Tree: ...
def tree(
    word: str | None = None,
    *,
    rungs: int | None = None,
    reggeons: int | None = None,
    chain: str | None = None,
) -> Diagram | Tree:
    """One diagram, such as "LLMRM", with its junction; or all those with so many rungs."""
    if (word is None) == (rungs is None):
        raise InputError("give either a word, such as 'LLMRM', or an order, such as rungs=3.")
    gathered = _settings.gather(None, {"word": word, "reggeons": reggeons, "chain": chain})
    if rungs is None:
        return diagram_from(_core.tree_word(gathered))
    if rungs < 0:
        raise InputError("the number of rungs is negative.")
    return Tree(gathered, rungs)


def emit(
    out: _settings.Path,
    card: _settings.Path | None = None,
    *,
    words: str | Iterable[str] = (),
    all_chains: bool = False,
    **settings: _settings.Setting,
) -> list[str]:
    """Writes C++ source into the folder `out`, as `reggeon emit` does, and gives the files' paths.

    The diagrams are `words`, and all up to `max_rungs`. The other keywords are those of `solve`.
    """
    listed = [words] if isinstance(words, str) else list(words)
    gathered = _settings.gather(card, settings)
    files, messages = _core.emit(gathered, os.fsencode(out), listed, all_chains)
    for message in messages:
        warnings.warn(message, ReggeonWarning, stacklevel=2)
    return [os.path.join(out, name) for name in files]


def merge(runs: Iterable[_Run]) -> _Run:
    """Combines runs of one problem that have different seeds."""
    listed = list(runs)
    if not listed:
        raise InputError("there is nothing to merge.")
    combine = _MERGE[_kind_of(listed[0])]
    return type(listed[0])(combine([run.to_json() for run in listed]))


def save(results: _Run | Iterable[_Run], path: _settings.Path) -> None:
    """Writes a result or a scan as the command's `--format json` does, replacing the file whole."""
    runs = list(results) if isinstance(results, Iterable) else [results]
    if not runs:
        raise InputError("there is no result to save.")
    write = _SAVE[_kind_of(runs[0])]
    write([run.to_json() for run in runs], os.fsencode(path))


def load_cross_sections(path: _settings.Path) -> list[CrossSection]:
    """Like `load`, for cross sections."""
    return [CrossSection(text) for text in _core.load_cross_sections(os.fsencode(path))]


def load_intercepts(path: _settings.Path) -> list[Intercept]:
    """Like `load`, for intercepts."""
    return [Intercept(text) for text in _core.load_intercepts(os.fsencode(path))]


def load(path: _settings.Path) -> list[Result]:
    """Reads what `save` or the command wrote: one result, or those of a scan."""
    return [Result(text) for text in _core.load(os.fsencode(path))]
