"""reggeon.tree, reggeon.emit with its plain calls, and reggeon.exact."""

import ast
import itertools
import math
import os
import re
import subprocess
from pathlib import Path
from typing import Any

import pytest
import sympy

import reggeon


def test_tree_counts_and_lists() -> None:
    assert reggeon.tree(rungs=200).diagrams == 3**200
    order = reggeon.tree(rungs=3, reggeons=4, chain="open")
    diagrams = list(order)
    assert (order.diagrams, order.vanishing) == (27, 21)
    # Three rungs link four reggeons in a row only if each link has one.
    assert [d.word for d in diagrams if d.junction] == [
        "-".join(links) for links in itertools.permutations(["12", "23", "34"])
    ]
    assert next(iter(reggeon.tree(rungs=200))).word == "L" * 200
    assert len(list(reggeon.tree(rungs=0))) == 1


def test_tree_of_a_word() -> None:
    diagram = reggeon.tree("llmrm")
    assert (diagram.word, diagram.junction, diagram.junction_rungs) == ("LLMRM", "LM", [2, 3])
    assert diagram.adjacency["3a"] == ["2b", "3b", "5a"]
    refused: list[dict[str, Any]] = [
        {"rungs": -1},
        {"rungs": 201},
        {"word": "LX"},
        {"word": "L", "rungs": 1},
        {},
    ]
    for bad in refused:
        with pytest.raises(reggeon.InputError):
            reggeon.tree(**bad)


def build_and_run(source: Path) -> list[str]:
    program = source.with_suffix("")
    flags = ["-std=c++17", "-Wall", "-Wextra", "-Wconversion", "-Werror"]
    subprocess.run([os.environ.get("CXX", "c++"), *flags, source, "-o", program], check=True)
    return subprocess.run([program], check=True, capture_output=True, text=True).stdout.split()


def point_of(example: str, free_rungs: list[int]) -> dict[str, Any]:
    """The momenta that the example program holds, under the audit's names."""

    def vectors(name: str) -> Any:
        text = re.findall(rf" {name} = \{{\{{(.*)\}}\}};", example)[0]
        return ast.literal_eval("[" + text.replace("{", "(").replace("}", ")") + "]")

    named = [(f"p{j}", p) for j, p in enumerate(vectors("top") + vectors("bottom"), start=1)]
    named += zip((f"k{i}" for i in free_rungs), vectors("k"))
    point = {name + axis: p[at] for name, p in named for at, axis in enumerate("xy")}
    return point | {"alpha_bar": 0.2, "lamda": 1, "Y": 3}


@pytest.mark.parametrize(
    ("word", "free_rungs", "settings"),
    [
        ("LLMR", [1, 4], {}),
        (
            "12-34-12-23",
            [1],
            {
                "reggeons": 4,
                "chain": "open",
                "rung": "alpha_bar * sq(a) / (sq(b - k) + int) / (sq(k) + m)",
                "trajectory": "-alpha_bar * sqrt(sq(p) + m)/20",
                "parameters": {"m": 2, "int": 30},
            },
        ),
    ],
)
def test_the_example_gives_the_closed_form(
    tmp_path: Path, word: str, free_rungs: list[int], settings: dict[str, Any]
) -> None:
    example = tmp_path / "plain" / "example.cpp"
    assert str(example) in reggeon.emit(tmp_path, words=[word], **settings)
    value, _, error = build_and_run(example)
    audit = reggeon.audit(word, **settings)
    point = point_of(example.read_text(), free_rungs)
    point |= {p["symbol"]: p["value"] for p in audit.details["parameters"].values()}
    exact = float(audit.to_sympy().evalf(30, subs={sympy.Symbol(k): x for k, x in point.items()}))
    assert abs(float(value) - exact) < 4 * float(error) < 0.01 * abs(exact)


def test_a_plain_call_with_a_free_bottom_end(tmp_path: Path) -> None:
    reggeon.emit(tmp_path, words="M", bottom_impact="1", reggeons=3)
    (tmp_path / "one.cpp").write_text("""#include "plain/diagrams.hpp"
#include <cstdio>
int main() {
  reggeon_plain::Momenta b;
  for (double y : {0.5, 2.5}) {
    std::printf("%.17g ", diagram_M({}, {{{2, 0}, {3, 0}, {0, 4}}}, b, {{{0, 2}}}, {y}, 2));
  }
  std::printf("%g %g", b[1].y, b[2].y);
}""")
    value, unordered, *arrival = map(float, build_and_run(tmp_path / "one.cpp"))
    # a² = 9, b² = 16, k² = 4, (a + k)² = 13, (b - k)² = 4 and (a + b)² = 25.
    rung = 0.2 / (4 * math.pi) * (9 * 4 + 13 * 16 - 25 * 4) / (4 * 13 * 4)
    assert value == pytest.approx(rung * (4 * 9 * 16) ** -0.15 * (4 * 13 * 4) ** -0.05, rel=1e-13)
    assert (unordered, arrival) == (0, [2, 2])


def test_emit_warns_of_a_diagram_that_vanishes(tmp_path: Path) -> None:
    with pytest.warns(reggeon.ReggeonWarning, match="LL has no junction"):
        files = reggeon.emit(tmp_path, words=["LL"])
    assert sorted(Path(file).name for file in files) == ["CMakeLists.txt", "loops.cpp", "registry.cpp"]


def test_exact_solutions() -> None:
    exact = reggeon.exact
    assert exact.chi(0, 0.5) == pytest.approx(4 * math.log(2))
    assert exact.chi(1, 0.5 + 0j) == pytest.approx(0, abs=1e-12)
    assert exact.pomeron_amplitude(0) == pytest.approx(math.pi / 2)
    assert exact.bootstrap((3, 4), 1, 2) == pytest.approx(1 / 25)
    assert exact.blv_odderon([(4, 0), (-2, 0), (-2, 0)], 3, 0.0, 0) == pytest.approx(-1)
    run = reggeon.solve(top="10,0 -10,0", bottom="0,20 0,-20", rapidity=1, lambda_=0.01)
    assert abs(run.value[0] - exact.forward_pomeron((10, 0), (0, 20), 0.2)) < 4 * run.error[0]
    with pytest.raises(reggeon.InputError, match="differ"):
        exact.forward_pomeron((1, 0), (1, 0), 1)
    with pytest.raises(reggeon.InputError, match="gamma"):
        exact.chi(0, -1e300)
