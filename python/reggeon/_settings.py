"""Turns keywords into the text that the flags of the same names would take."""

from __future__ import annotations

import json
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _core

Path = Union[str, os.PathLike[str]]
Value = Union[float, np.number[Any], Path, NDArray[Any], Sequence["Value"]]
Setting = Union[Value, Mapping[str, Value], None]


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _as_text(value: object, key: str, joiner: str) -> str:
    """Numbers are joined by commas. Above them the outer list takes `joiner`, the next spaces."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, numbers.Real) and _is_number(value):
        return str(value) if isinstance(value, numbers.Integral) else repr(float(value))
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        separator = ", " if all(map(_is_number, value)) else joiner
        return separator.join(_as_text(item, key, " ") for item in value)
    kind = type(value).__name__
    raise TypeError(f"{key}: expected a number, text, or a list of those, not {kind}.")


def _table(value: object, key: str) -> Mapping[str, object]:
    if not isinstance(value, Mapping) or not all(isinstance(name, str) for name in value):
        raise TypeError(f"{key}: expected a dict with names as its keys.")
    return value


def _toml_string(text: str) -> str:
    # JSON's escapes are TOML's too; only DEL is left bare by one and refused by the other.
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _kernel_file(formulas: Mapping[str, object], parameters: Mapping[str, float]) -> str:
    def entry(name: str, formula: object) -> str:
        return f"{_toml_string(name)} = {_toml_string(_as_text(formula, name, ','))}"

    if "rung" not in formulas or "trajectory" not in formulas:
        raise _core.InputError("a kernel given as strings needs both rung= and trajectory=.")
    definitions = _table(formulas.get("definitions", {}), "definitions")
    lines = [entry("rung", formulas["rung"]), entry("trajectory", formulas["trajectory"])]
    lines += ["[definitions]", *(entry(name, text) for name, text in definitions.items())]
    lines += ["[parameters]", *(f"{_toml_string(name)} = {x!r}" for name, x in parameters.items())]
    return "\n".join(lines) + "\n"


def gather(
    card: Path | None,
    keywords: Mapping[str, Setting],
    blank: Callable[[], _core.Settings] = _core.Settings,
) -> _core.Settings:
    """The card's settings, overridden by the keywords. None counts as not given."""
    settings = blank()
    if card is not None:
        settings.read_card(os.fsencode(card))
    return override(settings, keywords)


def override(settings: _core.Settings, keywords: Mapping[str, Setting]) -> _core.Settings:
    """Puts the keywords into the settings, and gives those back."""
    formulas: dict[str, object] = {}
    given = {keyword.lower() for keyword, value in keywords.items() if value is not None}
    has_kernel = bool(given & {"rung", "trajectory"})
    for keyword, value in keywords.items():
        key = keyword.rstrip("_").lower()
        if value is None:
            continue
        if _core.is_output(key):
            raise _core.InputError(f"{key} belongs to the command. Here, use reggeon.save.")
        if key == "definitions" and not has_kernel:
            for head, formula in _table(value, key).items():
                origin = f"definitions[{head!r}]"
                settings.set("define", f"{head}={_as_text(formula, origin, ',')}", origin)
        elif key in ("rung", "trajectory", "definitions"):
            formulas[key] = value
        elif key == "parameters":
            for name, values in _table(value, key).items():
                origin = f"parameters[{name!r}]"
                settings.set("set", f"{name}={_as_text(values, origin, ',')}", origin)
        else:
            joiner = ";" if _core.takes_momenta(key) else ","
            settings.set(key, _as_text(value, keyword, joiner), keyword)
    if formulas:
        if keywords.get("kernel") is not None:
            raise _core.InputError("give either kernel=, or rung= and trajectory=, but not both.")
        settings.set("kernel", "inline", "rung")
        settings.set_kernel_text(_kernel_file(formulas, settings.first_parameters()))
    return settings
