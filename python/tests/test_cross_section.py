"""reggeon.cross_section, against the command and against exact values."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import reggeon

QUICK: dict[str, Any] = {"quantity": "dsigma_dt", "t": 2.25, "rapidity": [0, 5]}


def test_gives_the_digits_of_the_command_and_the_exact_values() -> None:
    result = reggeon.cross_section("gamma-gamma-jpsi", **QUICK)
    flags = "gamma-gamma-jpsi --quantity dsigma_dt --t 2.25 --rapidity 0,5 --format json"
    stored = json.loads(subprocess.check_output(["reggeon", "cross-section", *flags.split()]))
    assert list(result.value) == [row["value"] for row in stored["results"]]
    assert np.all(np.abs(result.value - [0.116416, 1.51925]) < 4 * result.error)
    assert result.energy == pytest.approx(3.1 * np.exp(result.rapidity / 2))
    assert result.unit == "pb/GeV^2" and result.converged and not result.mixes_orders


def test_scans_a_changed_process_and_saves_and_merges_it(tmp_path: Path) -> None:
    text = reggeon.processes()["gamma-gamma-jpsi"].text.replace("weight = 1", "weight = 3")
    settings: dict[str, Any] = {**QUICK, "process_text": text, "rapidity": 0}
    low, high = reggeon.scan_cross_sections(**settings, parameters={"alpha_s": [0.3, 0.6]})
    assert abs(low.value[0] - 3 * 0.116416) < 4 * low.error[0]
    assert high.value == pytest.approx(16 * low.value, rel=0.01)

    reggeon.save([low, high], tmp_path / "scan.json")
    loaded = reggeon.load_cross_sections(tmp_path / "scan.json")
    assert [run.to_json() for run in loaded] == [low.to_json(), high.to_json()]
    other = reggeon.cross_section(**settings, seed=2)
    assert reggeon.merge([low, other]).value == pytest.approx((low.value + other.value) / 2)
    with pytest.raises(reggeon.InputError, match="different problems"):
        reggeon.merge([high, other])


def test_refuses_what_it_cannot_do() -> None:
    with pytest.raises(reggeon.InputError, match="scan_cross_sections"):
        reggeon.cross_section("mueller-navelet", alpha_bar=[0.1, 0.2])
    with pytest.raises(reggeon.InputError, match="has no dsigma_dt"):
        reggeon.cross_section("mueller-navelet", **QUICK)
    with pytest.raises(reggeon.InputError, match="figures"):
        reggeon.cross_section("mueller-navelet", figures="page")
