"""A prescribed divergence reaches the velocity, the pressure, the passengers and all that reports on them."""

import shutil

import meshio
import numpy as np
import pytest
from meshes import judge
from support import *

DIVERGENCE = "Model/Divergence"
RADIUS, ROTATION = 2, 0.7

# The fluid moves north as `u = 2 t cos(lat) north`, so that atanh(sin(lat)) grows by t^2 / 2 on each path.
NORTHWARD = {
    "End time": 0.6,
    "Model/Radius": RADIUS,
    "Model/Rotation rate": ROTATION,
    "Model/Viscosity": 0,
    DIVERGENCE: "-t * z",
    DEGREE: 16,
    TOLERANCE: 1e-11,
    "Output/Formats": "coefficients",
}

LIVELY = {
    **libraries("quadratic_drag"),
    "End time": 0.4,
    "Model/Radius": 1.5,
    "Model/Viscosity": 0.02,
    "Model/Viscous operator": "deformation",
    "Model/Drag": 0.1,
    "Model/Hyperviscosity": 1e-4,
    "Model/Topography": "0.1 * z + 0.1 * x * y",
    DIVERGENCE: "cos(3 * t) * x * z + t * y",
    "Terms/List of model names": "quadratic drag",
    **formula(stream_function="x * y + z^3 / 3"),
    "Tracers/Names": "dye",
    "Tracers/Initial values": "x + z^2",
    "Particles/Number": 3,
    DEGREE: 8,
    TOLERANCE: 1e-10,
    "Output/Interval": 0.2,
    "Output/Formats": "coefficients",
    POSTPROCESSORS: "flow statistics, budgets",
}


def start_of_path(z, time):
    return np.tanh(np.arctanh(z) - time**2 / 2)


@pytest.fixture
def probes(tmp_path):
    np.savetxt(tmp_path / "points.txt", [[-70, 10], [-20, 100], [5, 200], [50, 300]])
    return {POSTPROCESSORS: "probes, flow statistics", "Postprocess/Probes/File name": "points.txt"}


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_rings_of_fluid_keep_their_angular_momentum_and_their_dye(run, probes, scheme):
    passengers = {"Tracers/Names": "dye", "Tracers/Initial values": "z", "Particles/Number": 5}
    output = run({**NORTHWARD, **probes, **passengers, SCHEME: scheme})
    found = {name: values[4:] for name, values in output.table("probes").items()}
    z = found["z"] / RADIUS
    origin, cosine = start_of_path(z, 0.6), np.sqrt(1 - z**2)
    assert found["velocity_north"] == pytest.approx(1.2 * cosine, abs=1e-13)
    assert found["velocity_east"] == pytest.approx(RADIUS * ROTATION * (z**2 - origin**2) / cosine, abs=1e-9)
    assert found["dye"] == pytest.approx(RADIUS * origin, abs=1e-9)
    first, last = (read_table(file) for file in output.files("particles"))
    assert start_of_path(last["z"] / RADIUS, 0.6) == pytest.approx(first["z"] / RADIUS, abs=1e-9)
    assert last["velocity_north"] == pytest.approx(1.2 * np.cos(np.radians(last["Latitude"])))


@pytest.mark.parametrize(("operator", "eigenvalue"), [("hodge", 2), ("bochner", 1), ("deformation", 2)])
def test_the_pressure_drives_the_gradient_part(run, probes, operator, eigenvalue):
    model = {"Model/Rotation rate": 0, "Model/Viscosity": 0.3, "Model/Viscous operator": operator}
    output = run({**NORTHWARD, **probes, **model, "Model/Drag": 0.5, "Model/Density": 3, DEGREE: 3})
    found = output.table("probes")
    z, speed = found["z"] / RADIUS, 2 * found["Time"]
    rate = 0.5 + 0.3 * eigenvalue / RADIUS**2
    expected = -(2 + rate * speed) * RADIUS * z + speed**2 * (z**2 - 1 / 3) / 2
    assert found["pressure"] == pytest.approx(3 * expected, abs=1e-11)
    assert output.table()["Energy"] == pytest.approx([0, 1.2**2 * 4 * np.pi / 3])


def test_the_budgets_close_and_a_restart_and_ranks_change_nothing(run):
    whole = run(LIVELY)
    table = whole.table()
    assert abs(table["Energy residual"]).max() < 1e-9 * table["Energy"][0]
    assert abs(table["Enstrophy residual"]).max() < 1e-9 * table["Enstrophy"][0]

    run({**LIVELY, "End time": 0.2}, output="halves")
    assert contents(run({**LIVELY, **RESUME}, output="halves")) == contents(whole)
    changed = run({**LIVELY, **RESUME, DIVERGENCE: "x * z"}, output="halves", status=2)
    assert "'Model/Divergence' was" in changed.stderr

    shared = run(LIVELY, launcher=mpirun(2))
    assert distance(shared.flow(), whole.flow()) < 1e-12
    assert shared.table()["Variance of dye"] == pytest.approx(table["Variance of dye"], rel=1e-12)


def test_the_dissipation_is_that_of_the_whole_velocity(run):
    model = {"Model/Rotation rate": 0, "Model/Viscosity": 0.3, "Model/Viscous operator": "deformation"}
    drag = {**libraries("quadratic_drag"), "Terms/List of model names": "quadratic drag"}
    output = run(
        {**NORTHWARD, **model, **drag, "Terms/Quadratic drag/Coefficient": 0.2, POSTPROCESSORS: "budgets"}
    )
    # The integrals of cos(lat)^2 and cos(lat)^3 over the sphere are 8 pi / 3 and 3 pi^2 / 4.
    expected = 0.3 * 2 / RADIUS**2 * 1.2**2 * 8 * np.pi / 3 + 0.2 * 1.2**3 * 3 * np.pi**2 / 4
    assert output.table()["Energy dissipation"][-1] == pytest.approx(expected, rel=1e-5)


def test_the_error_estimate_counts_what_is_cut_off_of_the_gradient_part(run):
    # Both terms have the same mean square, so their gradient parts have the ratio sqrt(lambda_1 / lambda_30).
    scale = np.sqrt(2 / 3 / np.prod([2 * k / (2 * k + 1) for k in range(1, 31)]))
    source = f"z + {scale} * cos(lat)^30 * cos(30 * lon)"
    still = {"Model/Rotation rate": 0, DIVERGENCE: source, DEGREE: 8, "Output/Formats": ""}
    table = run(
        {**still, "Discretization/Quadrature points": 64, "Error control/Estimate error": "true"}
    ).table()
    assert table["Estimated error"] == pytest.approx(np.sqrt(2 / 932), rel=1e-6)
    table = run({**still, "Error control/Target error": 1e-8}).table()
    assert table["Energy"] == pytest.approx(2 * np.pi / 3 * (1 / 2 + 1 / 930), rel=1e-8)


def test_files_and_references_have_the_gradient_part(run):
    northward = {**NORTHWARD, "Model/Rotation rate": 0}
    output = run({**northward, "Output/Formats": "vtu, coefficients", "Output/Grid resolution": 32})
    mesh = meshio.read(output.files("solution", ".vtu")[-1])
    assert mesh.point_data["velocity"][:, 2] == pytest.approx(
        1.2 * (1 - mesh.points[:, 2] ** 2 / 4), abs=1e-6
    )
    assert read_coefficients(output.files("gradient-part")[-1])[1, 0] == pytest.approx(-1.2 * UNIT_ROTATION)

    weaker = run({**northward, DIVERGENCE: "-0.9 * t * z"})
    result = judge(output.path, weaker.path, "--tolerance", 0.01, "--time", 0.6, status=1)
    assert [*result["Velocity L2"], *result["Divergence L2"]] == pytest.approx([0.1, 0.1])

    np.savetxt(run.directory / "points.txt", [[30, 0]])
    call("sample", output.path, "points.txt", "values.txt", "--time", 0.5, cwd=run.directory)
    values = read_table(run.directory / "values.txt")
    assert [values["divergence"][0], values["velocity_north"][0]] == pytest.approx([-0.5, np.sqrt(0.75)])

    assert (
        "gradient part is dropped"
        in run({**from_file(output.files()[0]), "Model/Radius": 2, DEGREE: 4}).stdout
    )
    require("VTK")
    judge(output.path, output.path / "solution.pvd", "--tolerance", 1e-6, "--strict")
    shutil.rmtree(output.path / "gradient-part")
    assert "only the solenoidal part" in judge(output.path, weaker.path, status=2).stderr


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({DIVERGENCE: "z^2"}, ["Model/Divergence", "mean over the sphere is 1.33333333333"]),
        ({DIVERGENCE: "x + 1e-6 * t"}, ["mean over the sphere", "at t = 0.0876"]),
        ({DIVERGENCE: "z > 1 ? 3 : -0.9"}, ["mean over the sphere"]),
        ({DIVERGENCE: "x; y"}, ["a scalar is one expression"]),
        (FE, ["finite element method does not support divergence"]),
        ({POSTPROCESSORS: "time mean"}, ["'time mean' does not support"]),
        ({POSTPROCESSORS: "spectra"}, ["'spectra' does not support"]),
        (
            {**libraries("trial_terms"), "Terms/List of model names": "damping"},
            ["the term 'damping' does not"],
        ),
        ({FORCES: "manufactured solution"}, ["does not know of divergence"]),
    ],
)
def test_what_cannot_be_is_refused(run, change, words):
    run.refused({**NORTHWARD, **change}, *words)


def test_a_rough_source_without_a_mean_is_taken_and_a_late_mean_is_found(run):
    run({**NORTHWARD, DIVERGENCE: "z > 1 ? 3 : -1", "End time": 0})
    late = run(
        {**NORTHWARD, DIVERGENCE: "x + (t > 0.4 && t < 0.5)", "Time integration/Maximum step size": 0.05},
        status=1,
    )
    assert "mean over the sphere is 1 at t = 0.4" in late.stderr


def test_a_source_may_fade_to_nothing_and_one_that_jumps_gets_a_warning(run):
    fading = {DIVERGENCE: "z * exp(-1000 * t^2)", "End time": 1, "Time integration/Maximum step size": 0.05}
    assert "Warning" not in run({**NORTHWARD, **fading}).stdout
    assert "jumps at t = 0.437" in run({**NORTHWARD, DIVERGENCE: "t < 0.437 ? 0 : z", "End time": 1}).stdout


def test_a_dropped_gradient_part_gets_a_warning(run):
    start = {**formula(velocity="-z^2; y; x"), "End time": 0, DEGREE: 8, "Output/Formats": ""}
    assert "'Manufactured solution'" in run(start).stdout
    assert "Warning" not in run({**start, DIVERGENCE: "1 + 4*x*z^2 - 3*x*z - 3*y^2"}).stdout
    assert "another divergence" in run({**start, DIVERGENCE: "z"}).stdout
    assert "Warning" not in run({**start, **formula(velocity="x - y; x + y; z")}).stdout
    assert "Warning" not in run({**start, **formula(velocity="x; y; z")}).stdout
