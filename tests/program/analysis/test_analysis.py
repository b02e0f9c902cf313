"""Steady states, eigenvalues and branches agree with closed forms, published figures and runs in time."""

import meshio
import numpy as np
import pytest
from support import *

TYPE = "Analysis/Type"
JET_GROWTH = 0.17846958 + 0.07325224j
R_100 = {"Model/Viscosity": 0.01, TYPE: "stability", "Output/Formats": "coefficients"}
JET_PHYSICS = {
    "Model/Viscous operator": "deformation",
    "Model/Rotation rate": 0,
    DEGREE: 31,
    "Output/Formats": "coefficients",
}


def eigenvalues(output):
    return np.loadtxt(output.path / "eigenvalues") @ [1, 1j]


def continuation(parameter, end):
    return {
        TYPE: "continuation",
        "Analysis/Continuation/Parameter": parameter,
        "Analysis/Continuation/End value": end,
    }


def test_rest_has_the_damped_rossby_frequencies(run):
    model = {"Model/Viscosity": 0.02, "Model/Rotation rate": 1.5, "Model/Radius": 2}
    values = eigenvalues(
        run({**model, TYPE: "stability", DEGREE: 20, "Analysis/Eigenvalues": 24, "Output/Formats": ""})
    )
    expected = [-0.005 * n * (n + 1) + 3j * m / (n * (n + 1)) for n in range(1, 5) for m in range(-n, n + 1)]
    assert np.all(np.diff(values.real) <= 0)
    assert np.sort_complex(values.round(12)) == pytest.approx(
        np.sort_complex(np.round(expected, 12)), abs=1e-10
    )


def test_the_jets_leading_mode_and_its_growth_in_time(run):
    rotating = {"Model/Rotation rate": 0.5, DEGREE: 63, "Output/Formats": "coefficients, vtu"}
    output = run({**R_100, **rotating}, "jet.prm")
    assert eigenvalues(output)[:2] == pytest.approx([JET_GROWTH, JET_GROWTH.conjugate()], abs=1e-7)
    assert output.table("eigenvalue-residuals")["Residual"].max() < 1e-11
    assert "vorticity" in meshio.read(output.files("modes", ".vtu")[0]).point_data

    real, imag = map(read_coefficients, output.files("modes")[:2])
    start = write_coefficients(run.directory / "start.txt", output.flow() + 1e-7 * real)
    physics = {**JET_PHYSICS, **rotating, "Model/Viscosity": 0.01, **force_file(output.path / "force.txt")}
    stepped = run({**physics, **from_file(start), "End time": 10, TOLERANCE: 1e-13})
    factor = np.exp(10 * JET_GROWTH)
    assert distance((stepped.flow() - output.flow()) / 1e-7, factor.real * real - factor.imag * imag) < 1e-5


def test_a_tilted_jet_has_the_same_growth_rates(run):
    upright = run({**R_100, DEGREE: 24}, "jet.prm")
    tilted = "-sqrt(7) / 12 * (5 * (0.6 * x + 0.8 * z)^3 - 3 * (0.6 * x + 0.8 * z)) / 2"
    output = run({**R_100, DEGREE: 24, **formula(stream_function=tilted)}, "jet.prm")
    assert np.isnan(output.table("eigenvalue-residuals")["Order"]).all()
    assert output.table("eigenvalue-residuals")["Residual"].max() < 1e-8
    assert eigenvalues(output)[:10].real == pytest.approx(eigenvalues(upright)[:10].real, abs=1e-9)


def test_continuation_finds_the_onset(run):
    output = run({"Output/Formats": ""}, "jet.prm")
    crossings, branch = output.table("crossings"), output.table("branch")
    assert 1 / crossings["Viscosity"] == pytest.approx([26.12306], abs=1e-5)
    assert crossings["Frequency"] == pytest.approx([0.198806], abs=1e-6)
    assert crossings["Order"] == [2]
    assert branch["Viscosity"][[0, -1]] == pytest.approx([0.05, 0.025])
    assert list(branch["Unstable eigenvalues"]) == list(2 * (branch["Viscosity"] < crossings["Viscosity"]))


def test_newton_finds_an_unstable_state_and_keeps_the_angular_momentum(run):
    jet = run({**R_100, "Model/Rotation rate": 0.5}, "jet.prm")
    guess = 0.9 * jet.flow()
    guess[4, 1] = guess[5, 0] = 0.01
    physics = {**JET_PHYSICS, "Model/Rotation rate": 0.5, **R_100, **force_file(jet.path / "force.txt")}
    output = run(
        {
            **physics,
            **from_file(write_coefficients(run.directory / "guess.txt", guess)),
            "Analysis/Base state": "steady state",
        }
    )
    assert distance(output.flow(), jet.flow()) < 1e-9
    assert eigenvalues(output)[0] == pytest.approx(eigenvalues(jet)[0], abs=1e-8)


def test_the_wave_beyond_onset_keeps_its_shape_and_can_be_continued(run):
    beyond = {"Model/Viscosity": 1 / 30, "Output/Formats": "coefficients"}
    wave = run({**beyond, TYPE: "steady state", "Analysis/Perturbation": 0.4}, "jet.prm")
    speed = wave.table()["Wave speed"][0]
    assert norm(wave.flow()[:, 1:]) > 0.05
    physics = {**JET_PHYSICS, **beyond, **from_file(wave.files()[0]), **force_file(wave.path / "force.txt")}
    stepped = run({**physics, "End time": 20, TOLERANCE: 1e-11})
    assert distance(stepped.flow(), wave.flow() * np.exp(-20j * speed * np.arange(32))) < 1e-8

    followed = run(
        {**physics, DEGREE: 15, **continuation("rotation rate", 0.02), "Analysis/Continuation/Step size": 0.5}
    )
    assert followed.table("branch")["Wave speed"][0] == pytest.approx(speed, rel=1e-4)
    assert followed.table("branch")["Rotation rate"][-1] == pytest.approx(0.02)


def test_continuation_passes_the_folds_of_flow_over_mountains(run):
    # In Charney and DeVore's resonance, a range of forcing has three steady states.
    physics = {
        DEGREE: 4,
        "Model/Viscosity": 0,
        "Model/Drag": 0.01,
        "Model/Topography": "0.5 * x * y",
        FORCES: "function",
        "Forcing/Function/Velocity": "0.01 * cos(lat); 0",
        "Forcing/Amplitude": 0.05,
        "Output/Formats": "coefficients",
    }
    output = run({**physics, **continuation("force amplitude", 1.5)})
    amplitude = output.table("branch")["Force amplitude"]
    turns = amplitude[1:-1][np.diff(np.sign(np.diff(amplitude))) != 0]
    crossings = output.table("crossings")
    folds = crossings["Force amplitude"][crossings["Frequency"] == 0]
    assert len(turns) == 2
    assert amplitude[-1] == pytest.approx(1.5)
    assert all(abs(folds - turn).min() < 0.02 for turn in turns)

    middle = np.argmin(np.diff(amplitude))
    stepped = run(
        {
            **physics,
            **from_file(output.files()[middle]),
            "Forcing/Amplitude": amplitude[middle],
            TOLERANCE: 1e-11,
        }
    )
    assert distance(stepped.flow(), stepped.flow(0)) < 1e-8


def test_the_first_newton_step_has_its_whole_preconditioner(run):
    # A zonal problem is linear, and the preconditioner is all but its inverse. Without that, GMRES stops
    # as soon as it may, at a residual of 8e-11.
    zonal = {**formula(stream_function="-exp(z) / 5"), "Forcing/Amplitude": 1.1, TYPE: "steady state"}
    assert run(zonal, "jet.prm").table("residuals")["Relative residual"][1] < 2e-12


def test_failure_leaves_the_history_and_the_best_iterate(run):
    # Rounding keeps the residual above this tolerance.
    force = {FORCES: "function", "Forcing/Function/Stream function": "x * y + z^3 - 0.6 * z"}
    parameters = {**JET_PHYSICS, **force, "Analysis/Tolerance": 1e-30, DEGREE: 6}
    output = run({**parameters, TYPE: "steady state", "Analysis/Maximum iterations": 5}, status=1)
    assert "did not converge" in output.stderr
    assert len(output.table("residuals")["Iteration"]) == 6
    assert np.isfinite(output.flow()).all()
    assert (
        "has not converged" in call("compare", output.path, output.path, cwd=run.directory, status=2).stderr
    )


@pytest.mark.parametrize("tolerance", [1e-11, 1e-4])
@pytest.mark.parametrize(
    "physics",
    [
        {
            "Model/Viscous operator": "deformation",
            "Model/Viscosity": 0.01,
            "Model/Topography": "0.1 * sin(lat)",
        },
        {"Model/Viscosity": 0, "Model/Topography": "z"},
    ],
)
def test_a_flow_that_has_run_away_is_no_steady_state(run, physics, tolerance):
    # Nothing balances the torque; but beside a huge flow, any force is small.
    torque = {FORCES: "function", "Forcing/Function/Velocity": "0.2 * cos(lat); 0", "Model/Radius": 2}
    analysis = {TYPE: "steady state", "Analysis/Tolerance": tolerance, "Analysis/Maximum iterations": 5}
    output = run({**formula(velocity="cos(lat); 0"), **physics, **torque, **analysis, DEGREE: 7}, status=1)
    assert "did not converge" in output.stderr


def test_a_steady_state_may_be_far_larger_than_its_guess(run):
    output = run({FORCES: "decaying zonal mode", "Model/Viscosity": 1e-6, TYPE: "steady state", DEGREE: 7})
    assert output.flow()[3, 0] == pytest.approx(1 / 12e-6, rel=1e-5)
