"""reggeon.solve and reggeon.scan, against the command and against reference values."""

import json
import runpy
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import reggeon

SOURCE = Path(__file__).parents[2]
TOP = [(10, 0), (-20, 0), (14, 0)]
BOTTOM = [(20, 0), (-25, 0), (9, 0)]
SHARES_A_MOMENTUM = [(10, 0), (-25, 0), (19, 0)]
QUICK: dict[str, Any] = {"top": TOP, "bottom": BOTTOM, "rapidity": [1, 2], "rel_error": 0.01}
QUICK_FLAGS = ["--top", "10,0 -20,0 14,0", "--bottom", "20,0 -25,0 9,0"]
QUICK_FLAGS += ["--rapidity", "1,2", "--rel-error", "0.01"]
# Only an interrupt ends this before the whole test's timeout.
ENDLESS: dict[str, Any] = {**QUICK, "rapidity": 5, "rel_error": 3e-6}


def command(*arguments: str | Path) -> Any:
    return json.loads(subprocess.check_output(["reggeon", *arguments, "--format", "json"]))


def test_the_odderon_by_rapidity_and_by_order() -> None:
    result = reggeon.solve(top=TOP, bottom=BOTTOM, rapidity=[1, 1.5])
    assert result.converged and list(result.rapidity) == [1, 1.5]
    assert np.all(result.error <= 1e-3 * result.value)
    assert np.all(abs(result.value - [7.17189e-7, 1.114265e-6]) < 4 * np.hypot(result.error, 5e-11))
    three = list(result.rungs).index(3)
    difference = result.order_value[:, three] - [2.614332e-7, 3.897712e-7]
    assert np.all(abs(difference) < 4 * np.hypot(result.order_error[:, three], 2e-11))
    np.testing.assert_allclose(result.order_value.sum(axis=1), result.value, rtol=1e-12)
    assert np.isnan(result.reduced).all()


def test_the_digits_are_the_commands() -> None:
    result = reggeon.solve(**QUICK, alpha_bar=0.1 + 0.2, lambda_=1 / 3, seed=np.int64(7))
    flags = ["--alpha-bar", "0.30000000000000004", "--lambda", "0.3333333333333333", "--seed", "7"]
    rows = command("solve", *QUICK_FLAGS, *flags)["results"]
    assert json.loads(result.to_json())["results"] == rows
    for key in ("value", "error", "slope", "slope_error"):
        assert list(getattr(result, key)) == [row[key] for row in rows]
    assert list(result.order_error[1]) == [order["error"] for order in rows[1]["orders"]]


@pytest.mark.parametrize(
    "top",
    ["10,0 -20,0 14,0", ["10@0", "20@pi", (14, 0)], np.array(TOP), list(np.array(TOP, np.float32))],
)
def test_momenta_in_any_form(top: Any) -> None:
    assert reggeon.solve(**{**QUICK, "top": top}).settings["top"] == [list(p) for p in TOP]


def test_keywords_override_a_card(tmp_path: Path) -> None:
    card = tmp_path / "run.toml"
    card.write_text("alpha_bar = 0.1\nlambda = 2\n")
    settings = reggeon.solve(card, **QUICK, alpha_bar=0.15, lambda_=None).settings
    assert (settings["alpha_bar"], settings["lambda"]) == (0.15, 2)


def test_a_scan_is_saved_as_the_command_saves_it(tmp_path: Path) -> None:
    results = reggeon.scan(**QUICK, lambda_=np.array([1, 0.5]))
    assert [result.settings["lambda"] for result in results] == [1, 0.5]
    reggeon.save(results, tmp_path / "scan.json")
    saved = json.loads((tmp_path / "scan.json").read_text())
    assert saved["results"] == command("solve", *QUICK_FLAGS, "--lambda", "1,0.5")["results"]
    assert list(reggeon.load(tmp_path / "scan.json")[1].value) == list(results[1].value)


def test_a_scan_over_momenta() -> None:
    tops = np.array([TOP, [(12, 3), (-20, 0), (12, -3)]])
    results = reggeon.scan(None, **{**QUICK, "top": tops})
    assert [result.settings["top"] for result in results] == tops.tolist()


def test_merging_equals_the_commands(tmp_path: Path) -> None:
    runs = [reggeon.solve(**QUICK, seed=seed) for seed in (1, 2)]
    for i, run in enumerate(runs):
        reggeon.save(run, tmp_path / f"{i}.json")
    rows = command("merge", tmp_path / "0.json", tmp_path / "1.json")["results"]
    assert list(reggeon.merge(runs).value) == [row["value"] for row in rows]
    with pytest.raises(reggeon.InputError):
        reggeon.merge([])


def test_a_kernel_as_strings() -> None:
    once, twice = reggeon.scan(
        **QUICK,
        word="LM",
        rung="c * alpha_bar/(4*pi) * T\n / (sq(k) * sq(a + k) * sq(b - k))",
        trajectory="−alpha_bar/2 * log(sq(p)/lambda^2)",
        definitions={"T": "sq(a)*sq(b - k) + sq(a + k)*sq(b) - sq(a + b)*sq(k)"},
        parameters={"c": [1, 2]},
    )
    np.testing.assert_allclose(once.value, reggeon.solve(**QUICK, word="LM").value, rtol=1e-9)
    np.testing.assert_allclose(twice.value, 4 * once.value, rtol=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lamda": 1}, "Did you mean 'lambda'"),
        ({"lambda_": -1}, "lambda_: "),
        ({"alpha_bar": float("nan")}, "alpha_bar: "),
        ({"rapidity": []}, "rapidity: "),
        ({"bottom": [(20, 0), (-25, 0), (10, 0)]}, "not conserved"),
        ({"lambda_": [1, 2]}, "reggeon.scan"),
        ({"output": "result.json"}, "reggeon.save"),
        ({"card": "absent.toml"}, "absent.toml"),
        ({"rung": "1"}, "both"),
        ({"rung": "1", "trajectory": "0", "kernel": "bkp"}, "either"),
        ({"rung": "1/sq(q)", "trajectory": "0"}, "'q'"),
        ({"rung": '1"\ntitle = "', "trajectory": "0"}, "inline:1:"),
    ],
)
def test_bad_input_is_a_value_error(change: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message) as caught:
        reggeon.solve(**{**QUICK, **change})
    assert isinstance(caught.value, reggeon.Error)


@pytest.mark.parametrize("change", [{"seed": True}, {"lambda_": 1j}, {"parameters": "m=1"}])
def test_a_wrong_type_is_named(change: dict[str, Any]) -> None:
    with pytest.raises(TypeError, match=next(iter(change))):
        reggeon.solve(**QUICK, **change)


def test_warnings_point_to_the_caller() -> None:
    with pytest.warns(reggeon.ReggeonWarning) as caught:
        result = reggeon.solve(None, **{**ENDLESS, "bottom": SHARES_A_MOMENTUM}, time_limit=0.1)
    assert not result.converged and result.warnings
    assert [str(warning.message) for warning in caught.list[:-1]] == result.warnings
    assert "missed" in str(caught[-1].message)
    assert {warning.filename for warning in caught} == {__file__}


def test_a_warning_made_an_error_is_raised() -> None:
    with warnings.catch_warnings(), pytest.raises(reggeon.ReggeonWarning, match="delta"):
        warnings.simplefilter("error")
        reggeon.solve(None, **{**ENDLESS, "bottom": SHARES_A_MOMENTUM})


@pytest.mark.filterwarnings("ignore::reggeon.ReggeonWarning")
def test_ctrl_c_ends_a_run(tmp_path: Path) -> None:
    # The timer's thread can only fire during the run if the GIL is free.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
        reggeon.solve(**ENDLESS, checkpoint=tmp_path / "saved")
    signal.signal(signal.SIGINT, previous)
    assert (tmp_path / "saved").stat().st_size > 0
    assert reggeon.solve(**QUICK).converged


def test_several_threads_at_once() -> None:
    def work(task: int) -> list[Any]:
        kernel = ("bkp", "printed")[task % 2]
        audit = reggeon.audit(("LLMRM", "LMR", "RRLM")[task % 3], kernel=kernel)
        return [audit.details, *reggeon.solve(**QUICK, kernel=kernel, seed=task).value]

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(work, range(12))) == [work(task) for task in range(12)]


@pytest.mark.parametrize("script", ["plot_odderon.py", "plot_orders.py"])
def test_the_example_plots(script: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr(sys, "argv", [script, str(tmp_path / "figure.png")])
    runpy.run_path(str(SOURCE / "examples/python" / script))
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


def test_the_manuals_code_runs(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    page = (SOURCE / "docs/python-and-cpp.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    names: dict[str, Any] = {}
    for block in page.split("```python\n")[1:]:
        exec(block.split("```")[0], names)
    assert names["odderon"].converged and names["diagram"].junction == "LM"
