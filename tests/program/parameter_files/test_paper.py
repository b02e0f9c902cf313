"""The paper's two examples agree with their exact solution and with an independent solver."""

import numpy as np
import pytest
from galerkin import Galerkin
from support import *

SCHEMES = ["exponential runge kutta", "ndf"]


def example_1(time, degree, amplitude):
    """Return the coefficients of the exact solution, by the paper's formula."""
    g = amplitude * np.exp(-time) * (np.sin(5 * time) + np.cos(10 * time))
    alpha = time * g * np.tri(degree + 1)
    alpha[0] = 0
    alpha[1, :2] += g
    alpha[2, :3] += (time - 1) * g
    return alpha


def example_1_error(run, degree, scheme, tolerance, amplitude, end_time):
    parameters = {
        DEGREE: degree,
        SCHEME: scheme,
        TOLERANCE: tolerance,
        "Time integration/Absolute tolerance": 0,
        "End time": end_time,
        "Output/Interval": end_time / 8,
        "Output/Formats": "coefficients",
        "Initial velocity/Example 1/Amplitude": amplitude,
    }
    output = run(parameters, "example_1.prm")
    exact = [example_1(time, degree, amplitude) for time in output.table()["Time"]]
    errors = [norm(output.flow(k) - alpha) for k, alpha in enumerate(exact)]
    assert output.table()["L2 error"] == pytest.approx(errors, abs=1e-14 * max(map(norm, exact)))
    return max(errors) / max(map(norm, exact))


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize(("degree", "tolerance"), [(100, 1e-4), (90, 1e-6), (80, 1e-8), (70, 1e-10)])
def test_example_1_is_within_100_tolerances(run, degree, tolerance, scheme):
    assert example_1_error(run, degree, scheme, tolerance, 1e-4, 2) < 100 * tolerance


def test_example_1_holds_where_the_nonlinear_term_dominates(run):
    # Such a flow is violently unstable, so the run is short.
    degree, amplitude, end_time = 70, 100, 0.004
    system = Galerkin(degree, viscosity=0)
    state, later = (system.pack(example_1(time, degree, amplitude)) for time in (end_time, end_time + 1e-8))
    advection = (system(0, state) + system(0, -state)) / 2 - system(0, 0 * state)
    assert np.linalg.norm(advection) > 2 * np.linalg.norm(later - state) / 1e-8

    for scheme in SCHEMES:
        for tolerance in [1e-4, 1e-7, 1e-10]:
            assert example_1_error(run, degree, scheme, tolerance, amplitude, end_time) < 100 * tolerance


def test_example_2_from_a_parameter_file_matches_the_reference(run):
    output = run({**TURBULENCE, "End time": 2, TOLERANCE: 1e-10, "Output/Interval": 1})
    assert distance(output.flow(), read_coefficients(DATA / "random_N31_t2.txt")) < 1e-7
    assert distance(output.flow(0), read_coefficients(DATA / "random_t0.txt")) == 0
    assert list(output.table()["Time"]) == [0, 1, 2]
    assert output.table()["Energy"][-1] == pytest.approx(norm(output.flow()) ** 2 / 2, rel=1e-14)


def test_example_2_has_the_reference_norms_and_stays_within_its_evaluations(run):
    parameters = {
        **from_file(DATA / "random_t0.txt"),
        "End time": 10,
        "Output/Interval": 1,
        "Output/Formats": "",
    }
    statistics = run(parameters, "example_2.prm").table()
    norms = np.sqrt(2 * statistics["Energy"][[1, 2, 5, 10]])
    assert norms == pytest.approx([2.652037, 3.211630, 4.859174, 6.85252], rel=1e-5)
    # The whole run to t = 60 may take 60000 evaluations, and 22 % of its steps fall before t = 10.
    assert statistics["Right-hand side evaluations"][-1] <= 13000


def test_the_papers_rule_gives_the_same_solution(run):
    parameters = {**TURBULENCE, "End time": 0.2}
    assert (
        distance(run({**parameters, "Discretization/Quadrature points": 128}).flow(), run(parameters).flow())
        < 1e-12
    )
