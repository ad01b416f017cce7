"""reggeon.audit, read back with SymPy."""

import pytest
import sympy

import reggeon


def test_findings() -> None:
    audit = reggeon.audit("LLMRM")
    assert (audit.junction, audit.passed, audit.infrared_finite) == ("LM", True, True)
    assert reggeon.audit("LMR", kernel="printed").infrared_finite is False
    assert reggeon.audit("12-34-23", reggeons=4, chain="open").passed


def test_sympy_finds_momentum_conserved() -> None:
    levels = reggeon.audit("LMR").reggeon_momenta
    top, below, *_ = ([sympy.sympify(p) for p in level] for level in levels)
    assert top != below
    assert (top[0] + top[1] + top[2] - below[0] - below[1] - below[2]).expand().is_zero_matrix


def test_the_integrand_of_a_bare_junction_is_what_solve_gives() -> None:
    top, bottom = [(10, 1), (-20, 2), (14, -3)], [(20, 4), (-25, -5), (9, 1)]
    point = {"alpha_bar": 0.2, "lamda": 1, "Y": 2}
    for i, (x, y) in enumerate(top + bottom, start=1):
        point |= {f"p{i}x": x, f"p{i}y": y}
    exact = float(reggeon.audit("LM").to_sympy().subs(point))
    result = reggeon.solve(top=top, bottom=bottom, rapidity=2, word="LM")
    assert abs(result.value[0] - exact) < 4 * result.error[0] + 1e-9 * abs(exact)


def test_a_parameter_may_have_the_name_of_a_sympy_function() -> None:
    audit = reggeon.audit("LM", rung="gamma/sq(k)", trajectory="-sq(p)", parameters={"gamma": 2})
    symbol = sympy.Symbol(audit.details["parameters"]["gamma"]["symbol"])
    assert audit.to_sympy("xi1").subs(symbol, 0) == 0
    assert symbol in audit.to_sympy().free_symbols


def test_a_notebook_gets_latex() -> None:
    latex = reggeon.audit("LMR")._repr_latex_()
    assert latex.startswith("$") and r"\frac" in latex and latex.count("{") == latex.count("}")


def test_a_vanishing_diagram() -> None:
    audit = reggeon.audit("LL")
    assert audit.junction is None and audit.details["vanishes"]


def test_bad_input() -> None:
    with pytest.raises(reggeon.InputError):
        reggeon.audit("LXM")
    with pytest.raises(reggeon.InputError, match="not 'seed'"):
        reggeon.audit("LM", seed=1)
