"""A steady state is found without time steps, knows its error, and is refused where there is none."""

import numpy as np
import pytest
from support import *

STOKES = {
    "Analysis/Type": "steady state",
    "Model/Rotation rate": 0,
    "Model/Viscosity": 0.5,
    "Model/Viscous operator": "deformation",
    "Model/Advection": "false",
    FORCES: "function",
    DEGREE: 8,
    "Output/Formats": "coefficients",
}
FORCE = "Forcing/Function/Velocity"
BLOB = {**STOKES, "Model/Drag": 1, "Forcing/Function/Stream function": "2 * exp(8 * (x - 1))"}
SWIRL = {**BLOB, "Model/Advection": "true", "Model/Rotation rate": 1, "Model/Divergence": "x * z"}


def test_the_linear_problem_needs_no_optional_part(run):
    output = run(
        {**STOKES, "Model/Rotation rate": 3, "Forcing/Function/Stream function": "x * z"}, status=(0, 2)
    )
    force = read_coefficients(output.path / "force.txt")
    # Degree 2 decays at the rate 2, and its order 1 has the frequency 1.
    assert distance(output.flow(), force / (2 - 1j)) < 1e-14
    assert output.table("residuals")["Relative residual"][-1] < 1e-15


def test_a_steady_state_with_a_divergence_is_where_the_time_evolution_ends(run):
    steady = run(SWIRL)
    evolved = run({**SWIRL, "Analysis/Type": "time evolution", "End time": 60, TOLERANCE: 1e-12})
    assert distance(steady.flow(), evolved.flow()) < 1e-9
    assert steady.table()["Energy"][0] == pytest.approx(evolved.table()["Energy"][-1], rel=1e-9)


@pytest.mark.parametrize("problem", [BLOB, SWIRL])
def test_the_estimate_is_the_true_error_and_a_target_is_met(run, problem):
    truth = run({**problem, DEGREE: 40})
    size = np.sqrt(2 * truth.table()["Energy"][0])

    def error_of(output):
        return distance(output.flow(), truth.flow()) * norm(truth.flow()) / size

    coarse = run({**problem, "Error control/Estimate error": "true", "End time": 0})
    assert coarse.table()["Estimated error"][0] == pytest.approx(error_of(coarse), rel=0.01)
    fine = run({**problem, "Error control/Target error": 1e-8})
    assert error_of(fine) < 1e-8 < error_of(coarse)
    assert fine.table()["Degree"][0] == len(fine.flow()) - 1 < 40
    limited = run(
        {**problem, "Error control/Target error": 1e-8, "Error control/Maximum degree": 10}, status=1
    )
    assert "out of reach" in limited.stderr


def test_the_estimate_sees_a_loose_tolerance_and_a_force_beyond_the_twin(run):
    estimated = {"Error control/Estimate error": "true"}
    fine = {**SWIRL, DEGREE: 24}
    loose = run({**fine, **estimated, "Analysis/Tolerance": 0.1})
    assert loose.table()["Estimated error"][0] == pytest.approx(
        distance(loose.flow(), run(fine).flow()), rel=0.5
    )
    hidden = {**STOKES, "Forcing/Function/Stream function": "x * y + 100 * cos(lat)^40 * cos(40 * lon)"}
    table = run({**hidden, **estimated, "Discretization/Quadrature points": 100}).table()
    whole = run({**hidden, DEGREE: 40}).table()
    assert table["Estimated error"] == pytest.approx(np.sqrt(1 - table["Energy"] / whole["Energy"]), rel=1e-6)


def test_a_target_below_rounding_ends_soon(run):
    assert "Rounding leaves" in run({**BLOB, "Error control/Target error": 1e-18}, status=1).stderr


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({FORCE: "0; -z; y"}, ["net torque (8.38, 0, 0)"]),
        ({FORCE: "y * z; 1e-6 * x; 0", "Model/Advection": "true"}, ["net torque"]),
        (
            {FORCES: "", "Model/Rotation rate": 1, "Model/Divergence": "3 * z^2 - 1"},
            ["Model/Divergence", "net torque"],
        ),
        ({FORCES: "", "Model/Divergence": "t * z"}, ["has no time"]),
        ({FORCES: "", "Manufactured solution/Pressure": "t * z"}, ["has no time"]),
        (
            {FORCES: "", "Model/Divergence": "z", "Analysis/Type": "stability"},
            ["does not support a divergence"],
        ),
    ],
)
def test_a_problem_without_a_steady_state_is_refused(run, change, words):
    run.refused({**STOKES, **change}, *words)


def test_a_torque_that_is_balanced_or_only_of_the_quadrature_is_taken(run):
    # The Coriolis force turns a tilted rotation, which so balances a tilted torque.
    tilted = run({**STOKES, FORCE: "0; -z; y", "Model/Rotation rate": 2})
    assert tilted.table()["Angular momentum y"][0] == pytest.approx(-4 * np.pi / 3)
    # The integral of (|z| - 3 / 8) (1 - z^2) is zero.
    rough = run({**STOKES, FORCE: "(abs(z) - 3 / 8) * cos(lat); 0"})
    assert abs(read_coefficients(rough.path / "force.txt")[1, 0]) > 1e-4
    assert rough.flow()[1, 0] == 0
