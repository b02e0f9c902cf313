"""An error "against the exact solution" is against the problem's, not against its truncation."""

import numpy as np
import pytest
from support import *

MANUFACTURED = {**formula(stream_function="exp(x)"), FORCES: "manufactured solution", "End time": 0.1}
TAILS = [9.5e-2, 1.8e-3, 6.6e-8]


@pytest.mark.parametrize("degree", [32, 2])
def test_a_study_sees_what_each_degree_cuts_off(run, degree):
    output = run({**MANUFACTURED, DEGREE: degree, "Convergence study/Degrees": "2, 4, 8"})
    assert "exact solution" in output.stdout
    assert output.table("convergence")["Error"] == pytest.approx(TAILS, rel=0.03)


def test_the_column_of_a_run_sees_what_its_degree_cuts_off(run):
    table = run({**MANUFACTURED, DEGREE: 4}).table()
    assert table["L2 error"] / np.sqrt(2 * table["Energy"]) == pytest.approx(TAILS[1], rel=0.03)


def test_a_flow_that_is_a_wave_only_when_cut_off_has_no_closed_form(run):
    (run.directory / "two.txt").write_text("2 1 1 0\n9 3 0.5 0\n")
    for start in [
        from_file(run.directory / "two.txt"),
        formula(stream_function="x * y + z^7 * (z^2 - 36/17)"),
    ]:
        assert "L2 error" not in run({**start, DEGREE: 2}).table()


def test_a_wave_above_the_degree_is_all_error(run):
    (run.directory / "wave.txt").write_text("9 0 2 0\n")
    table = run({**from_file(run.directory / "wave.txt"), DEGREE: 4, "Model/Viscosity": 0}).table()
    assert table["L2 error"] == pytest.approx(2)


@pytest.mark.parametrize("reference", ["exact", "finer"])
def test_all_degrees_of_a_study_solve_the_same_example_1(run, reference):
    study = {"Convergence study/Degrees": "4, 8", "Convergence study/Reference": reference}
    errors = run({**study, DEGREE: 8, "End time": 0.2}, "example_1.prm").table("convergence")["Error"]
    assert errors[0] > 0.1
    assert errors[1] < 1e-5


def test_a_study_of_elements_warns_of_a_poor_reference(run):
    study = {"Degrees": "", "Polynomial degrees": 4, "Global refinements": 2}
    parameters = {f"Convergence study/{name}": value for name, value in study.items()}
    assert "reference's own error" in run({**parameters, DEGREE: 8}, "method_comparison.prm").stdout
    assert "Warning" not in run({**parameters, DEGREE: 24}, "method_comparison.prm").stdout


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_the_stokes_equations_have_their_closed_forms(run, method):
    stokes = {"Model/Advection": "false", DEGREE: 8, TOLERANCE: 1e-10, **method}
    wave = formula(stream_function="z + x * y * z")
    manufactured = {**formula(stream_function="x * y + z^3"), FORCES: "manufactured solution"}
    for problem in [wave, manufactured]:
        output = run({**stokes, **problem})
        assert output.table()["L2 error"][-1] < (1e-4 if method else 1e-12)
    assert distance(run({**stokes, **wave}).flow(), run({**wave, DEGREE: 8}).flow()) > 0.1
