"""The subsection `Manufactured solution` makes any formulas the solution."""

import numpy as np
import pytest
import sympy
from calculus import Sphere, as_function, parse, t, z
from meshes import judge, series, velocity
from support import *

PROBLEMS = DATA / "problems"
OPERATORS = ["hodge", "bochner", "deformation"]
POINTS = np.random.default_rng(1).normal(size=(20, 3))
POINTS /= np.linalg.norm(POINTS, axis=1, keepdims=True)

# The velocity is no polynomial, does not split into factors of place and time, and has a divergence.
VELOCITY, STREAM, PRESSURE = "sin(y - t); t^2 * z; x * y", "exp(-t) * x * z", "x * cos(z + t)"
RADIUS, ROTATION, VISCOSITY, DRAG, DENSITY = 1.5, 0.75, 0.125, 0.25, 2


def manufactured(**entries):
    return {
        "Manufactured solution/" + key.replace("_", " ").capitalize(): text for key, text in entries.items()
    }


GENERAL = {
    **manufactured(velocity=VELOCITY, stream_function=STREAM, pressure=PRESSURE),
    "End time": 0.5,
    "Model/Radius": RADIUS,
    "Model/Rotation rate": ROTATION,
    "Model/Viscosity": VISCOSITY,
    "Model/Drag": DRAG,
    "Model/Density": DENSITY,
    "Output/Formats": "coefficients",
}
SPHERE = Sphere(RADIUS)
U = SPHERE.projector * sympy.Matrix([parse(text) for text in VELOCITY.split(";")])
U += SPHERE.normal.cross(SPHERE.gradient(parse(STREAM)))


def force_for(operator, advection=True):
    force = U.diff(t) + 2 * ROTATION * z / RADIUS * SPHERE.normal.cross(U) + DRAG * U
    force += SPHERE.gradient(parse(PRESSURE)) / DENSITY - VISCOSITY * SPHERE.viscous_term(operator, U)
    return force + SPHERE.covariant_gradient(U) * U if advection else force


def assert_agree(found, expression, time, bound=1e-9):
    expected = as_function(expression)(RADIUS * POINTS, time)
    assert abs(found(RADIUS * POINTS, time) - expected).max() < bound * abs(expected).max()


@pytest.mark.parametrize("operator", OPERATORS)
def test_the_force_is_that_of_sympy_and_a_run_under_it_returns_the_formulas(run, operator):
    problem = {**GENERAL, "Model/Viscous operator": operator}
    # The true fields do not depend on the degree.
    truth = reference_of(run, {**problem, DEGREE: 2})
    assert_agree(truth.whole_force, force_for(operator), 0.3)
    assert_agree(truth.velocity, U, 2.7, 1e-12)
    assert_agree(truth.time_derivative, U.diff(t), 0, 1e-12)
    assert_agree(truth.divergence, SPHERE.divergence(U), 0.3)
    assert_agree(truth.pressure, parse(PRESSURE), 0.3, 1e-12)

    output = run({**problem, DEGREE: 20, TOLERANCE: 1e-10})
    table = output.table()
    assert 0 < table["L2 error"][-1] < 1e-9 * np.sqrt(2 * table["Energy"][-1])
    assert table["Pressure L2 error"][-1] < 1e-9
    assert f"L2 error {table['L2 error'][-1]:.2g}" in output.stdout
    import sphereflow

    solved = sphereflow.ReferenceSolution(output.path)
    assert_agree(solved.velocity, U, 0.5)
    assert_agree(solved.pressure, parse(PRESSURE), 0.5)


def test_the_force_has_each_term(run):
    terms = {
        **libraries("trial_terms"),
        "Model/Advection": "false",
        "Model/Topography": "0.1 * z + 0.1 * exp(x) / 2",
        "Terms/List of model names": "coast",
        DEGREE: 4,
    }
    ground = 2 * ROTATION * z / RADIUS * parse(terms["Model/Topography"])
    force = force_for("hodge", advection=False) + ground * SPHERE.normal.cross(U) + parse("1 + x") * U
    assert_agree(reference_of(run, {**GENERAL, **terms}).whole_force, force, 0.3)


def test_hyperviscosity_acts_on_the_gradient_part_too(run):
    # The operator `deformation` has the eigenvalue -10 on a gradient of degree 2, and -4 on such a flow.
    model = {"Model/Viscous operator": "deformation", "Model/Hyperviscosity": 0.01, "Model/Viscosity": 0}
    still = {**model, "Model/Rotation rate": 0, "Model/Advection": "false"}
    for entries, rate in [({"velocity": "y; x; 0"}, 1), ({"stream_function": "x * y"}, 0.16)]:
        truth = reference_of(run, {**still, **manufactured(**entries)})
        assert truth.whole_force(POINTS, 0) == pytest.approx(rate * truth.velocity(POINTS, 0), abs=1e-12)


def test_hyperviscosity_that_magnifies_rounding_gets_a_warning(run):
    problem = {
        **manufactured(stream_function="1 / (2 + z)"),
        "Model/Hyperviscosity": 1e-9,
        "End time": 0,
        DEGREE: 30,
    }
    assert "Warning" not in run(problem).stdout
    assert "magnifies rounding" in run({**problem, "Model/Hyperviscosity order": 8}).stdout


def test_a_start_that_is_zero_but_for_rounding_has_no_huge_error(run, tmp_path):
    def disturbed(points, time):
        return (np.sin(np.pi * time) + 1e-6) * velocity(points, 0)

    problem = {**manufactured(stream_function="sin(pi * t) * x * y * z"), "Start time": 1, "End time": 2}
    other = series(tmp_path / "a.pvd", [1, 1.5, 2], disturbed)
    result = judge(run.arguments(problem)[0][0], other, "--tolerance", 0.05)
    assert result["Velocity L2"][0] == pytest.approx(1e-6, rel=0.02)


def test_a_formula_in_angles_that_sharpens_stays_resolved(run):
    truth = reference_of(run, manufactured(velocity="cos(lat) * exp(t^2 * (cos(lat) * cos(lon - t) - 1)); 0"))
    x, y, _ = POINTS.T
    for time in [0.5, 6]:
        size = np.exp(time**2 * (x * np.cos(time) + y * np.sin(time) - 1))
        assert truth.velocity(POINTS, time) == pytest.approx((size * [-y, x, 0 * x]).T, abs=1e-12)
        assert truth.estimated_error(time) < 1e-12


def test_a_coarse_run_shows_its_error_and_estimates_it(run):
    table = run({**GENERAL, DEGREE: 4, "Error control/Estimate error": "true"}).table()
    error = table["L2 error"] / np.sqrt(2 * table["Energy"])
    assert error.min() > 1e-4
    assert table["Estimated error"] == pytest.approx(error, rel=0.02)


def test_finite_elements_converge_to_a_solenoidal_solution(run):
    study = {"Convergence study/Global refinements": "1, 2", "Convergence study/Polynomial degrees": 3}
    solution = manufactured(velocity="-y * cos(t); x * cos(t); 0", stream_function="t * x * y * z")
    coarse, fine = run({**solution, **study, DEGREE: 8, "End time": 0.3}).table("convergence")["Error"]
    assert np.log2(coarse / fine) == pytest.approx(3, abs=0.3)


def test_a_run_resumes_only_with_the_same_solution(run):
    problem = {**GENERAL, DEGREE: 6, "Output/Interval": 0.25, TOLERANCE: 1e-10}
    run({**problem, "End time": 0.25}, output="halves")
    assert distance(run({**problem, **RESUME}, output="halves").flow(), run(problem).flow()) < 1e-12
    other = run({**problem, **RESUME, **manufactured(pressure="x")}, output="halves", status=2)
    assert "'Manufactured solution/Pressure' was" in other.stderr


def test_the_released_force_warns_of_t_and_the_subsection_follows_it(run):
    released = judge(
        "unsteady_mms.prm", "frozen.pvd", "--tolerance", 1e-2, "--strict", cwd=PROBLEMS, status=1
    )
    assert "subsection 'Manufactured solution'" in released.stderr
    assert released["Velocity L2"].max() < 1e-2

    model = {"Model/Rotation rate": 0, "Model/Viscosity": 0.5, "Model/Viscous operator": "deformation"}
    solution = manufactured(stream_function="(1 + sin(pi*t)) * (x^2*y - 5*z^3)", pressure="x^3 + x*y*z")
    (file,), _ = run.arguments({**model, **solution, "End time": 0.5})
    judge(file, "right_mms.pvd", "--tolerance", 1e-2, "--strict", cwd=PROBLEMS)
    frozen = judge(file, "frozen.pvd", "--tolerance", 1e-2, "--strict", cwd=PROBLEMS, status=1)
    assert frozen["Velocity L2"][1] == pytest.approx(0.5, abs=1e-2)


def test_a_velocity_with_a_divergence_gets_a_warning_as_a_start_and_passes_as_a_solution(run):
    dropped = judge("b.prm", "b.vtu", "--tolerance", 1e-2, cwd=PROBLEMS, status=1)
    assert "gradient part" in dropped.stderr
    (file,), _ = run.arguments(manufactured(velocity="-z^2; y; x", pressure="x*y^3 + z"))
    judge(file, "b.vtu", "--tolerance", 1e-2, "--require", "pressure_l2 < 1e-2", "--strict", cwd=PROBLEMS)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (formula(velocity="-y; x; 0"), ["Initial velocity/Model name", "sets the start"]),
        ({FORCES: "decaying zonal mode"}, ["sets the whole force"]),
        ({"Forcing/Amplitude": 2}, ["sets the whole force"]),
        ({"Model/Divergence": "z"}, ["sets the divergence"]),
        (FE, ["Manufactured solution/Velocity", "does not support divergence"]),
        (manufactured(velocity="x"), ["a vector needs"]),
        (manufactured(pressure="x; y"), ["Manufactured solution/Pressure", "a scalar is one"]),
        (manufactured(stream_function="t < 0.3 ? x : y"), ["jumps at t = 0.3"]),
        (manufactured(stream_function="sqrt(t) * x"), ["Stream function"]),
        (manufactured(pressure="log(z)"), ["Manufactured solution/Pressure", "not finite"]),
    ],
)
def test_a_contradiction_or_a_bad_formula_is_refused(run, change, words):
    run.refused({**manufactured(velocity="-z^2; y; x"), DEGREE: 4, **change}, *words)


def test_a_kink_in_time_is_followed_and_one_in_space_gets_a_warning(run):
    table = run({**manufactured(stream_function="abs(t - 0.3) * x * y"), DEGREE: 4, TOLERANCE: 1e-9}).table()
    assert table["L2 error"][-1] < 1e-7
    rough = {**manufactured(velocity="abs(z) * cos(lat); 0"), "Error control/Target error": 1e-6}
    result = judge(run.arguments(rough)[0][0], "b.vtu", cwd=PROBLEMS, status=1)
    assert "is not smooth enough" in result.stderr
    assert "out of reach" in result.stderr


def test_a_divergence_that_no_sample_shows_is_not_dropped(run):
    truth = reference_of(run, manufactured(velocity="-y; x; max(t - 2, 0)"))
    with pytest.raises(RuntimeError, match="has a divergence at t = 3"):
        truth.velocity(POINTS, 3)
