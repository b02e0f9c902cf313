"""A run's estimate of its own error is right, and its target is met, as far finer runs show."""

import re

import numpy as np
import pytest
from support import *

ESTIMATE = {"Error control/Estimate error": "true"}
TARGET = "Error control/Target error"
ROUNDING = 1e-12

QUIET = {"Output/Formats": "coefficients", "Output/Interval": 0.25}
NO_STUDY = {
    f"Convergence study/{name}": "" for name in ["Degrees", "Polynomial degrees", "Global refinements"]
}

SMOOTH = {**QUIET, **formula(stream_function="exp(x + z / 2) * sin(y) / 4"), "Model/Viscosity": 0.01}
TURBULENT = {**TURBULENCE, **QUIET, "Model/Viscosity": 1e-2, "End time": 0.25}
# This is the shipped Kelvin-Helmholtz case with a thicker layer, so that a low degree is exact.
SHEAR = {
    **QUIET,
    **formula(
        velocity="cos(lat) * tanh(-4 * lat); 0",
        stream_function="0.03 * exp(-(lat / 0.3)^2) * cos(lat)^3 * cos(3 * lon)",
    ),
    "Model/Rotation rate": 0,
    "Model/Viscosity": 2e-3,
    "Model/Viscous operator": "deformation",
    "End time": 2,
    "Output/Interval": 0.5,
}
FLOWS = {"smooth": (SMOOTH, 48, 10), "turbulent": (TURBULENT, 150, 40), "shear": (SHEAR, 127, 30)}


@pytest.fixture(scope="module", params=FLOWS)
def flow(request, shared_run):
    parameters, exact_degree, low_degree = FLOWS[request.param]
    return parameters, shared_run({**parameters, DEGREE: exact_degree, TOLERANCE: 1e-11}), low_degree


def true_errors(output, exact):
    return np.array([distance(output.flow(k), exact.flow(k)) for k in range(len(output.files()))])


def assert_within_15_percent(estimated, true):
    assert estimated == pytest.approx(true, rel=0.15, abs=ROUNDING)


@pytest.mark.parametrize(
    ("file", "changes", "degree", "exact"),
    [
        ("method_comparison.prm", NO_STUDY, 12, {DEGREE: 48, TOLERANCE: 1e-11}),
        ("example_2.prm", {"Model/Viscosity": 3e-3, "End time": 1}, 50, {DEGREE: 130, TOLERANCE: 1e-7}),
    ],
)
def test_the_estimates_of_the_manuals_table_are_within_15_percent(run, file, changes, degree, exact):
    output = run({**changes, **QUIET, **ESTIMATE, DEGREE: degree}, file)
    errors = true_errors(output, run({**changes, **QUIET, **exact}, file))
    assert errors[-1] > 1e-4
    assert_within_15_percent(output.table()["Estimated error"], errors)


def test_the_estimate_of_the_manuals_shear_layer_is_within_15_percent(run):
    # These are the distances to the shipped run of degree 340, which takes too long to repeat here.
    # Its own error is below a fiftieth of each.
    errors = np.array([3.365e-10, 5.184e-6, 1.824e-4, 7.806e-4, 1.648e-3, 2.603e-3, 3.060e-3])
    output = run({**ESTIMATE, DEGREE: 170, "Output/Formats": ""}, "kelvin_helmholtz.prm")
    assert_within_15_percent(output.table()["Estimated error"], errors)


def test_the_estimate_is_within_15_percent(run, flow):
    parameters, exact, degree = flow
    output = run({**parameters, **ESTIMATE, DEGREE: degree})
    errors = true_errors(output, exact)
    assert errors[-1] > 1e-8
    assert_within_15_percent(output.table()["Estimated error"], errors)
    assert np.array_equal(output.flow(), run({**parameters, DEGREE: degree}).flow())


@pytest.mark.parametrize(
    "more",
    [
        {SCHEME: "ndf", TOLERANCE: 1e-4},
        {TOLERANCE: 1e-3, "Output/Interval": 2},
        # Each of these sets the steps in place of the tolerance.
        {TOLERANCE: 1e-2, "Output/Interval": 0.5},
        {TOLERANCE: 1e-2, "Output/Interval": 2, "Time integration/Maximum step size": 0.4},
    ],
)
def test_the_estimate_sees_the_error_in_time(run, more):
    wave = {**formula(stream_function="z + x * y * z"), DEGREE: 4, "End time": 4, **QUIET, **more}
    table = run({**wave, **ESTIMATE}).table()
    errors = table["L2 error"] / np.sqrt(2 * table["Energy"])
    assert errors[-1] > 1000 * ROUNDING
    assert_within_15_percent(table["Estimated error"], errors)


@pytest.mark.parametrize("far", [60, 130])
@pytest.mark.parametrize("where", ["initial velocity", "force"])
def test_the_estimate_sees_data_far_beyond_the_degree(run, where, far):
    (run.directory / "data.txt").write_text(f"2 1 1 0\n{far} 0 0.01 0\n")
    data = (from_file if where == "initial velocity" else force_file)(run.directory / "data.txt")
    parameters = {**data, **QUIET, "End time": 0.25}
    output = run({**parameters, **ESTIMATE, DEGREE: 8})
    error = distance(output.flow(), run({**parameters, DEGREE: far + 10}).flow())
    assert error > 1e-3
    assert_within_15_percent(output.table()["Estimated error"][-1], error)


@pytest.mark.parametrize("end_time", [0.05, 1])
def test_the_estimate_sees_topography_far_beyond_the_degree(run, end_time):
    ground = {"Model/Topography": "0.3 * cos(lat)^20 * cos(20 * lon)", "End time": end_time}
    parameters = {**formula(velocity="-y; x; 0"), **QUIET, **ground, DEGREE: 6}
    exact = run({**parameters, DEGREE: 50})
    output = run({**parameters, **ESTIMATE})
    # What lies beyond the twin's degree is added by linear theory, which is only rough for topography.
    assert 0.5 < output.table()["Estimated error"][-1] / distance(output.flow(), exact.flow()) < 2
    assert distance(run({**parameters, TARGET: 1e-4}).flow(), exact.flow()) < 1e-4


def test_a_fluid_at_rest_under_a_gradient_has_no_error(run):
    table = run({FORCES: "function", "Forcing/Function/Velocity": "y; x; 0", DEGREE: 6, TARGET: 1e-8}).table()
    assert list(table["Energy"]) == list(table["Estimated error"]) == [0, 0]


@pytest.mark.parametrize("end", [1, 40])
def test_a_flow_that_passes_through_zero_meets_a_target_relative_to_its_peaks(run, end):
    swinging = {FORCES: "function", "Forcing/Function/Stream function": "cos(2 * pi * t) * z", **QUIET}
    output = run({**swinging, "Model/Viscosity": 0, "End time": end, DEGREE: 4, TARGET: 1e-6})
    peak = UNIT_ROTATION / (2 * np.pi)
    assert [output.flow(k)[1, 0].real / peak for k in range(5)] == pytest.approx([0, -1, 0, 1, 0], abs=1e-6)


def test_a_target_reaches_for_a_wave_beyond_any_first_projection(run):
    wave = formula(vorticity="2 * z + 100 * cos(lat)^150 * cos(150 * lon)")
    output = run({**wave, "Model/Viscosity": 0, "End time": 0.01, TARGET: 1e-3, DEGREE: 8})
    assert output.table()["Energy"][-1] == pytest.approx(4.288905, rel=1e-4)
    assert "Warning" not in output.stdout


@pytest.mark.parametrize(
    ("data", "tail"),
    [
        (formula(stream_function="1e-3 * cos(lat)^300 * sin(300 * lon)"), 0.170277),
        (formula(velocity="0; 0.1 * cos(lat)^199 * sin(200 * lon)"), 0.062690),
    ],
    ids=["stream function", "velocity"],
)
def test_the_estimate_sees_a_short_wave_in_any_formula(run, data, tail):
    rigid = {"Initial velocity/Function/Vorticity": "2 * z", "End time": 0}
    output = run({**data, **rigid, **ESTIMATE, DEGREE: 8})
    aliased = abs(norm(output.flow()) ** 2 - UNIT_ROTATION**2)
    error = np.sqrt((tail**2 + aliased) / (UNIT_ROTATION**2 + tail**2))
    assert 0.5 < output.table()["Estimated error"][0] / error < 2


def test_the_twin_of_example_1_solves_the_same_problem(run):
    table = run({**ESTIMATE, DEGREE: 10, "End time": 0.2}, "example_1.prm").table()
    assert table["Estimated error"].max() < 1e-5


def test_finite_elements_get_their_own_error(run):
    wave = {**formula(stream_function="x * y * z"), **QUIET, **FE, DEGREE: 4}
    mesh = {"Discretization/Finite element/Polynomial degree": 2}
    estimated = run({**wave, **mesh, **ESTIMATE}).table()["Estimated error"]
    study = run({**wave, **mesh, "Convergence study/Global refinements": 3}).table("convergence")
    assert estimated.max() == pytest.approx(study["Error"][0], rel=0.01)


def test_the_integrals_have_estimates_too(run):
    table = run({**SMOOTH, **ESTIMATE, DEGREE: 6}).table()
    exact = run({**SMOOTH, DEGREE: 40, TOLERANCE: 1e-12, POSTPROCESSORS: "norms"}).table()
    exact["Palinstrophy"] = exact["Sobolev norm"] ** 2 / 2
    for name in ["Energy", "Enstrophy", "Palinstrophy"]:
        assert_within_15_percent(table[f"Estimated {name.lower()} error"], abs(table[name] / exact[name] - 1))


@pytest.mark.parametrize("target", [1e-3, 1e-6])
def test_a_target_is_met_and_not_by_far(run, flow, target):
    parameters, exact, _ = flow
    output = run({**parameters, DEGREE: 4, TOLERANCE: 1e-2, TARGET: target})
    errors, table = true_errors(output, exact), output.table()
    assert target / 100 < errors.max() <= target
    assert table["Estimated error"].max() == pytest.approx(errors.max(), rel=0.15)
    assert f"chose degree {table['Degree'][0]:.0f} and tolerance" in output.stdout
    assert len(output.flow()) == table["Degree"][0] + 1


def test_a_smooth_flow_meets_1e_10_and_its_parameters_repeat_it(run):
    output = run({**SMOOTH, DEGREE: 4, TARGET: 1e-10})
    assert true_errors(output, run({**SMOOTH, DEGREE: 60, TOLERANCE: 1e-14})).max() <= 1e-10
    call(output.path / "parameters.prm", "--set", "Output directory=again", cwd=run.directory)
    assert np.array_equal(Output(run.directory / "again").flow(), output.flow())


def test_a_degree_that_is_enough_stays(run):
    table = run({**SMOOTH, DEGREE: 30, TOLERANCE: 1e-8, TARGET: 1e-3}).table()
    assert (table["Degree"][0], table["Relative tolerance"][0]) == (30, 1e-8)


def test_a_target_sees_a_force_of_a_high_degree_between_output_times(run):
    pulse = {
        FORCES: "function",
        "Forcing/Function/Vorticity": "sin(pi * t)^2 * 1e-2 * cos(lat)^14 * cos(14 * lon)",
        **formula(stream_function="x * y"),
        "Output/Formats": "coefficients",
    }
    output = run({**pulse, DEGREE: 4, TARGET: 1e-6})
    assert true_errors(output, run({**pulse, DEGREE: 30, TOLERANCE: 1e-10})).max() <= 1e-6


def test_a_target_reaches_for_data_far_beyond_the_degree(run):
    (run.directory / "far.txt").write_text("2 0 1 0\n70 0 0.01 0\n")
    output = run({**from_file(run.directory / "far.txt"), **QUIET, "End time": 0.01, DEGREE: 4, TARGET: 1e-3})
    assert output.flow(0)[70, 0] == 0.01


def test_a_missed_attempt_leaves_nothing_behind(run):
    # Between two trials, the error seems to fall steadily; in truth it drops at degree 12.
    (run.directory / "gap.txt").write_text("2 0 1 0\n12 0 0.01 0\n")
    gap = {**from_file(run.directory / "gap.txt"), **QUIET, "Checkpointing/Interval": 0.5}
    output = run({**gap, DEGREE: 4, TARGET: 1e-3})
    assert "Starting again" in output.stdout
    assert list(output.table()["Time"]) == [0, 0.25, 0.5, 0.75, 1]
    assert [output.flow(k)[12, 0] for k in range(5)] == pytest.approx([0.01] * 5, rel=0.02)


def holds_until(output):
    return float(re.search(r"holds up to t = ([\d.]+),", output.stderr)[1])


def test_growing_rounding_errors_put_a_target_out_of_reach(run):
    # These tilted jets are steady but unstable, so they amplify rounding errors as a chaotic flow does.
    unstable = {
        **formula(stream_function="0.3 * (0.6 * x + 0.8 * z) - 0.5 * (0.6 * x + 0.8 * z)^3"),
        **QUIET,
        FORCES: "manufactured solution",
        "Model/Rotation rate": 0,
        "Model/Viscosity": 0.01,
        "End time": 120,
        "Output/Interval": 10,
        DEGREE: 12,
    }
    output = run({**unstable, TARGET: 1e-10}, status=1)
    assert "chaotic" in output.stderr
    table = output.table()
    assert holds_until(output) > 0
    assert table["Time"][-2] <= holds_until(output) < table["Time"][-1]
    assert table["Estimated error"][-2] <= 1e-10 < table["Estimated error"][-1]


@pytest.mark.parametrize("interval", [0.5, 0])
def test_a_limit_on_the_degree_puts_a_target_out_of_reach(run, interval):
    limited = {
        **SHEAR,
        DEGREE: 8,
        TARGET: 1e-4,
        "Error control/Maximum degree": 32,
        "Output/Interval": interval,
    }
    output = run(limited, status=1)
    assert "Maximum degree" in output.stderr
    time = holds_until(output)
    assert 0 < time < 2
    until = {**SHEAR, "End time": time, TOLERANCE: 1e-9}
    assert distance(run({**until, DEGREE: 32}).flow(), run({**until, DEGREE: 80}).flow()) <= 1.1e-4
    # Resuming does not turn that into a success.
    run({**limited, "Resume computation": "auto"}, output=output.path.name, status=1)


def test_a_jump_in_the_data_puts_a_target_beyond_the_memory(run):
    jump = {**formula(velocity="if(lat > 0.2, cos(lat), 0); 0"), "End time": 1e-3, "Output/Formats": ""}
    output = run({**jump, DEGREE: 8, TARGET: 1e-10}, status=1)
    assert "memory" in output.stderr
    assert "does not hold even at the start" in output.stderr


@pytest.mark.parametrize("control", [{**ESTIMATE, DEGREE: 12}, {TARGET: 1e-5, DEGREE: 26}])
def test_a_run_resumes_with_its_twin(run, control):
    whole = run({**SMOOTH, **control})
    run({**SMOOTH, **control, "End time": 0.5}, output="parts")
    parts = run({**SMOOTH, **control, **RESUME}, output="parts")
    assert np.array_equal(parts.flow(), whole.flow())
    assert parts.table()["Estimated error"] == pytest.approx(whole.table()["Estimated error"], rel=1e-2)


def test_a_resumed_run_may_start_to_estimate_but_not_drop_or_outlive_its_target(run):
    run({**SMOOTH, DEGREE: 8, "End time": 0.5}, output="late")
    late = run({**SMOOTH, DEGREE: 8, **ESTIMATE, **RESUME}, output="late").table()["Estimated error"]
    assert late[-1] == run({**SMOOTH, DEGREE: 8, **ESTIMATE}).table()["Estimated error"][-1]

    short = {**SHEAR, DEGREE: 8, TARGET: 1e-4, "End time": 0.5}
    run(short, output="short")
    assert "Target error" in run({**short, **RESUME, TARGET: 0}, output="short", status=2).stderr
    assert holds_until(run({**short, **RESUME, "End time": 3}, output="short", status=1)) >= 0.5


def test_two_ranks_choose_as_one_does(run):
    parameters = {**SMOOTH, DEGREE: 4, TARGET: 1e-6}
    one, two = run(parameters), run(parameters, launcher=mpirun(2))
    assert distance(two.flow(), one.flow()) < 1e-12
    assert two.table()["Estimated error"] == pytest.approx(one.table()["Estimated error"], rel=1e-3)


@pytest.mark.parametrize(
    ("parameters", "word"),
    [
        ({TARGET: 1e-3, **FE}, "spectral method"),
        ({**ESTIMATE, "Analysis/Type": "stability"}, "plain time evolution"),
        ({TARGET: 1e-3, "Convergence study/Degrees": "4, 8"}, "plain time evolution"),
        ({TARGET: 1e-3, "Error control/Maximum degree": 3}, "Maximum degree"),
    ],
)
def test_what_has_no_error_control_is_refused(run, parameters, word):
    run.refused({DEGREE: 5, **parameters}, "Error control", word)
