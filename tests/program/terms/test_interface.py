"""Terms from outside the library, such as the tutorial's quadratic drag, work in each kind of run."""

import os

import numpy as np
import pytest
from galerkin import Galerkin
from scipy.integrate import solve_ivp
from support import *

TERMS = "Terms/List of model names"
COEFFICIENT = "Terms/Quadratic drag/Coefficient"
TRIAL = libraries("trial_terms")
DRAG = {**libraries("quadratic_drag"), TERMS: "quadratic drag", COEFFICIENT: 0.7}
SMALL = {**TURBULENCE, DEGREE: 7, "Discretization/Quadrature points": 22, "Model/Viscosity": 0.01}
RIGID = {**formula(velocity="-y; x; 0"), "Model/Viscosity": 0, "Output/Formats": "coefficients"}


def independent(drag=lambda _x, speed: 0.7 * speed):
    return Galerkin(7, 0.01, drag, n_longitudes=22)


def check_eigenvalues(output, equations):
    """Compare a run's eigenvalues with those of finite differences of the right-hand side in NumPy."""
    state = equations.pack(output.flow())
    unknowns = np.flatnonzero(equations.pack(np.tril(np.full((8, 8), 1 + 1j)) - 1j * (np.arange(8) == 0)))
    steps = 1e-6 * np.eye(len(state))[unknowns]
    matrix = np.array([equations(0, state + step) - equations(0, state - step) for step in steps]) / 2e-6
    expected = np.linalg.eigvals(matrix[:, unknowns])
    found = np.loadtxt(output.path / "eigenvalues") @ [1, 1j]
    assert found.real[:10] == pytest.approx(np.sort(expected.real)[::-1][:10], abs=1e-7)
    assert abs(found[:, None] - expected).min(axis=1).max() < 1e-7


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf", "bdf", "rythmos bdf"])
def test_quadratic_drag_works_with_every_scheme_and_closes_the_budgets(run, scheme):
    output = run({**SMALL, **DRAG, SCHEME: scheme, TOLERANCE: 1e-10, POSTPROCESSORS: "budgets"})
    equations = independent()
    expected = solve_ivp(equations, [0, 1], equations.pack(output.flow(0)), "DOP853", rtol=1e-11, atol=1e-13)
    assert equations.pack(output.flow()) == pytest.approx(expected.y[:, -1], abs=1e-7)

    table, without = output.table(), run({**SMALL, "End time": 0, POSTPROCESSORS: "budgets"}).table()
    assert table["Energy input"][0] == without["Energy input"][0]
    assert table["Energy dissipation"][0] > 2 * without["Energy dissipation"][0]
    for name in ["Energy", "Enstrophy"]:
        assert abs(table[f"{name} residual"][-1]) < 1e-7 * table[name][0]


def test_quadratic_drag_slows_a_rigid_rotation_as_in_closed_form(run):
    # On degree 1, dU/dt = -c U^2 times the integral of cos^3 over that of cos^2.
    output = run(
        {
            **RIGID,
            **DRAG,
            DEGREE: 1,
            "Discretization/Quadrature points": 200,
            "Model/Radius": 3,
            TOLERANCE: 1e-10,
        }
    )
    speed = 3 / (1 + 0.7 * 3 * 9 * np.pi / 32)
    assert output.table()["Energy"][-1] == pytest.approx(4 * np.pi / 3 * speed**2, rel=1e-8)
    assert "L2 error" not in output.table()


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_quadratic_drag_resumes_and_must_not_change(run, scheme):
    parameters = {**SMALL, **DRAG, SCHEME: scheme, "Output/Interval": 0.25, POSTPROCESSORS: "budgets"}
    run({**parameters, "End time": 0.5}, output="first")
    for change in [{COEFFICIENT: 0.8}, {TERMS: ""}]:
        assert next(iter(change)) in run({**parameters, **RESUME, **change}, output="first", status=2).stderr
    assert contents(run({**parameters, **RESUME}, output="first")) == contents(run(parameters))


def test_a_term_that_has_changed_behind_its_parameters_is_noticed(run):
    parameters = {**SMALL, **TRIAL, TERMS: "damping"}
    stored = run(parameters, output="first").path
    changed = {"status": 2, "env": {**os.environ, "STRONGER_DAMPING": "1"}}
    assert "terms differs" in run({**parameters, **RESUME}, output="first", **changed).stderr
    (run.directory / "points.txt").write_text("0 0\n")
    assert (
        "terms"
        in call("sample", stored, "points.txt", "out", "--time", 0.5, cwd=run.directory, **changed).stderr
    )


def test_quadratic_drag_is_the_same_on_two_ranks(run):
    parameters = {**SMALL, **DRAG, "Model/Topography": "x * y", POSTPROCESSORS: "budgets", TOLERANCE: 1e-10}
    assert distance(run(parameters, launcher=mpirun(2)).flow(), run(parameters).flow()) < 1e-10


def test_quadratic_drag_has_the_eigenvalues_of_finite_differences(run):
    stability = {**SMALL, **DRAG, "Analysis/Type": "stability"}
    check_eigenvalues(run(stability), independent())

    steady = run({**stability, **formula(vorticity="z^3"), "Analysis/Base state": "steady state"})
    assert abs(independent()(0, independent().pack(steady.flow()))).max() < 1e-9
    assert np.isfinite(steady.table("eigenvalue-residuals")["Order"]).all()
    check_eigenvalues(steady, independent())


@pytest.mark.parametrize("term", ["coast", "bare coast"])
def test_a_term_that_is_not_zonal_couples_the_orders_of_a_zonal_flow(run, term):
    output = run({**SMALL, **TRIAL, TERMS: term, **formula(vorticity="z^3"), "Analysis/Type": "stability"})
    assert np.isnan(output.table("eigenvalue-residuals")["Order"]).all()
    check_eigenvalues(output, independent(lambda x, _speed: 1 + x))


def test_a_wrong_derivative_gives_no_eigenvalues(run):
    output = run({**SMALL, **TRIAL, TERMS: "slip", "Analysis/Type": "stability"}, status=1)
    assert "Jacobian of the term 'slip'" in output.stderr
    assert not (output.path / "eigenvalues").exists()


def test_the_error_estimate_sees_what_a_term_drives_beyond_the_twin(run):
    output = run({**RIGID, **TRIAL, TERMS: "ripple", DEGREE: 4, "Error control/Estimate error": "true"})
    assert output.table()["Estimated error"][-1] == pytest.approx(0.01, rel=1e-3)


def test_a_diagonal_term_keeps_the_closed_form_and_its_parameters(run):
    wave = {**formula(vorticity="x * y"), "Model/Viscosity": 0, DEGREE: 4}
    table = run({**wave, **TRIAL, TERMS: "damping", "Terms/Damping/Power": 2}).table()
    assert table["Energy"][-1] / table["Energy"][0] == pytest.approx(np.exp(-8), rel=1e-10)
    assert table["L2 error"][-1] < 1e-12


def test_finite_elements_take_a_uniform_drag_and_refuse_other_terms(run):
    parameters = {**RIGID, **FE, DEGREE: 2, "Discretization/Finite element/Global refinement": 1}
    energy = run({**parameters, **TRIAL, TERMS: "damping"}).table()["Energy"]
    assert energy[-1] / energy[0] == pytest.approx(np.exp(-2), rel=1e-4)
    run.refused(
        {**parameters, **TRIAL, TERMS: "damping", "Terms/Damping/Power": 0.01}, TERMS, "support damping"
    )
    run.refused({**parameters, **DRAG}, TERMS, "support quadratic drag")


def test_what_cannot_take_a_term_says_so(run):
    run.refused({**RIGID, **DRAG, FORCES: "manufactured solution"}, "does not know of quadratic drag")
    run.refused({TERMS: "quadratic drag"}, TERMS, "Additional shared libraries")
    assert "has no effect" in run({**RIGID, **DRAG, TERMS: "", DEGREE: 2}).stdout
