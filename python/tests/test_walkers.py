"""The walkers and intercepts, against the command and against exact values."""

import json
import math
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import reggeon

GAUSSIAN = "sq(p1)*exp(-sq(p1))"
POMERON: dict[str, Any] = {"top_impact": GAUSSIAN, "bottom_impact": GAUSSIAN, "transfer": (0, 0)}


def test_the_limit_at_large_rapidity() -> None:
    runs = [
        reggeon.solve(**POMERON, lambda_=0, rapidity=[5, 15], rel_error=0.02, seed=seed)
        for seed in (1, 2)
    ]
    both = reggeon.merge(runs)
    assert both.method == "walkers" and both.order_value.size == 0 and np.isnan(both.tail).all()
    assert both.populations == sum(run.populations or 0 for run in runs) > 0
    exact = [reggeon.exact.pomeron_amplitude(evolution) for evolution in (1, 3)]
    assert np.all(abs(both.value - exact) < 4 * both.error)
    np.testing.assert_allclose(both.error, np.hypot(both.statistical_error, both.systematic_error))


def test_an_intercept_has_the_commands_digits_and_files(tmp_path: Path) -> None:
    card = tmp_path / "pomeron.toml"
    card.write_text("reggeons = 2\nabs_error = 0.01\nalpha_bar = 0.1\n")
    own = reggeon.intercept(card, alpha_bar=0.25)
    assert own.converged and own.settled and own.state == "ground"
    assert abs(own.omega_over_alpha_bar - 4 * math.log(2)) < 4 * own.error
    assert own.intercept == pytest.approx(1 + own.omega_over_alpha_bar / 4)
    assert np.all(own.step_from[1:] == own.step_to[:-1])
    assert abs(own.step_slope[-1] - 4 * math.log(2)) < 4 * own.step_error[-1]

    flags = ["--alpha-bar", "0.25", "--format", "json", "--output", "command.json"]
    subprocess.run(["reggeon", "intercept", card, *flags], cwd=tmp_path, check=True)
    (other,) = reggeon.load_intercepts(tmp_path / "command.json")
    assert json.loads(other.to_json())["results"] == json.loads(own.to_json())["results"]
    with pytest.raises(reggeon.InputError, match="seed 1 occurs twice"):
        reggeon.merge([own, other])
    reggeon.save([own, other], tmp_path / "saved.json")
    assert reggeon.load_intercepts(tmp_path / "saved.json")[1].error == own.error
    with pytest.raises(reggeon.InputError, match="it is one of 'intercept'"):
        reggeon.load(tmp_path / "saved.json")


@pytest.mark.parametrize(
    "settings, cause",
    [
        ({}, "number of reggeons"),
        ({"reggeons": 2, "alpha_bar": [0.1, 0.2]}, "use scan_intercepts"),
        ({"reggeons": 2, "state": "blv"}, "is an odderon"),
        ({"reggeons": 2, "kernel": "massive"}, "scale of its own"),
    ],
)
def test_what_has_no_intercept_is_refused(settings: dict[str, Any], cause: str) -> None:
    with pytest.raises(reggeon.InputError, match=cause):
        reggeon.intercept(**settings)
