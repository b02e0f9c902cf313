"""The equations on a surface agree with an independent solver, the sphere, and calculus in space."""

import meshio
import numpy as np
import pytest
from surfaces import *

STORED = np.loadtxt(DATA / "ellipsoid_t0.3.txt")
POINTS = STORED[:, :3]
SPHEROID = "x^2 + (0.6 * y + 0.8 * z - 1)^2 / 1.69 + (0.8 * y - 0.6 * z)^2 - 1"


def probes(run, points):
    np.savetxt(run.directory / "points.txt", points)
    return {POSTPROCESSORS: "flow statistics, probes", "Postprocess/Probes/File name": "points.txt"}


def last_probes(output, count):
    table = output.table("probes")
    names = ["velocity_x", "velocity_y", "velocity_z", "vorticity", "pressure", "stream_function"]
    return np.transpose([table[name][-count:] for name in names])


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_a_rotating_flow_on_an_ellipsoid_is_that_of_an_independent_solver(run, scheme):
    output = run({**SWIRL, **probes(run, POINTS), DEGREE: 64, SCHEME: scheme, TOLERANCE: 1e-11})
    assert "Warning" not in output.stdout
    errors = abs(last_probes(output, 60)[:, :5] - STORED[:, 3:]).max(axis=0)
    assert errors[[0, 1, 2, 4]].max() < 1e-8
    # The vorticities differ most near the poles, although a finer run moves ours by only 1e-11 there.
    assert errors[3] < 2e-7
    scale = 13.30295761297 / (4 * np.pi)
    totals = [scale * output.table()[name][-1] for name in ("Energy", "Enstrophy")]
    assert totals == pytest.approx([6.64807875730, 50.9269805677], 1e-9)


def test_a_sphere_off_the_origin_agrees_with_the_plain_sphere(run):
    def solve(centre, geometry):
        def shifted(text):
            for name, shift in zip("xyz", centre, strict=True):
                text = text.replace(name.upper(), f"({name} - ({shift}))")
            return text

        parameters = {
            **SWIRL,
            **geometry,
            **formula(stream_function=shifted("X^2 * Y - Z^3 + X * Z")),
            **forced(shifted("Y * Z; sin(t) * X; X^2")),
            **probes(run, centre + 2 * directions(30)),
            "Model/Divergence": shifted("X * Y * cos(t) / 4"),
            "Model/Drag": 0.1,
            "End time": 0.1,
            DEGREE: 24,
        }
        return run(parameters)

    plain = solve(np.zeros(3), {LEVEL_SET: "", "Model/Radius": 2})
    moved = solve(np.array([3, -1, 0.5]), {LEVEL_SET: "(x - 3)^2 + (y + 1)^2 + (z - 0.5)^2 - 4"})
    assert distance(moved.flow(), plain.flow()) < 1e-11
    for found, expected in zip(last_probes(moved, 30).T, last_probes(plain, 30).T, strict=True):
        assert relative_error(found, expected) < 1e-11
    for name in ["Energy", "Enstrophy", "Angular momentum z"]:
        assert moved.table()[name] == pytest.approx(plain.table()[name], 1e-11)


def test_a_rotation_stays_only_about_an_axis_of_symmetry(run):
    spin = {**SWIRL, "Model/Rotation rate": 0, "Model/Viscosity": 0.1, "End time": 1}
    del spin["Initial velocity/Function/Stream function"]
    tilted = formula(velocity="0.6 * (z - 0.8) - 0.8 * (y - 0.6); 0.8 * x; -0.6 * x")
    steady = run({**spin, **tilted, LEVEL_SET: SPHEROID})
    assert "Warning" not in steady.stdout
    assert distance(steady.flow(), steady.flow(0)) < 1e-8
    momentum = np.array([steady.table()[f"Angular momentum {axis}"][-1] for axis in "xyz"])
    assert momentum == pytest.approx(2 * steady.table()["Energy"][0] * np.array([0, 0.6, 0.8]), abs=1e-8)

    energy = run({**spin, **formula(velocity="-y; x; 0")}).table()["Energy"]
    assert 0.9 < energy[-1] / energy[0] < 0.995


@pytest.mark.parametrize("operator", ["hodge", "bochner", "deformation"])
def test_the_manufactured_force_is_that_of_calculus_in_space(run, operator):
    problem = {
        LEVEL_SET: ELLIPSOID,
        "Manufactured solution/Velocity": "-z^2; y; x",
        "Manufactured solution/Stream function": "x * y * z",
        "Manufactured solution/Pressure": "x * y^3 + z",
        "Model/Viscous operator": operator,
        "Model/Viscosity": 0.1,
        "Model/Drag": 0.3,
        "Model/Density": 2,
        "Model/Rotation rate": 0.7,
    }

    def u(points):
        x, y, z = points.T
        return tangential(np.c_[-(z**2), y, x], points) + np.cross(
            normals(points), np.c_[y * z, x * z, x * y]
        )

    def covariant(points):
        return np.swapaxes(tangential(np.swapaxes(slope(u)(points), 1, 2), points[:, None]), 1, 2)

    def divergence(field):
        return lambda points: np.trace(slope(field)(points), axis1=-2, axis2=-1)

    if operator == "hodge":
        curl = divergence(lambda points: np.cross(u(points), normals(points)))
        viscous = slope(divergence(u))(POINTS) + np.cross(normals(POINTS), slope(curl)(POINTS))
    else:
        share = operator == "deformation"
        stress = divergence(lambda points: covariant(points) + share * np.swapaxes(covariant(points), 1, 2))
        viscous = tangential(stress(POINTS), POINTS)
    force = np.einsum("pij,pj->pi", covariant(POINTS), u(POINTS)) + 0.3 * u(POINTS) - 0.1 * viscous
    force += 1.4 * normals(POINTS)[:, 2:] * np.cross(normals(POINTS), u(POINTS))
    force += slope(lambda points: points[:, 0] * points[:, 1] ** 3 + points[:, 2])(POINTS) / 2

    flow = reference_of(run, problem)
    assert relative_error(flow.whole_force(POINTS, 0), force) < 2e-9
    assert relative_error(flow.divergence(POINTS, 0), divergence(u)(POINTS)) < 1e-9
    assert relative_error(flow.velocity_gradient(POINTS, 0), slope(u)(POINTS)) < 1e-9


def test_a_run_follows_a_manufactured_solution_whose_divergence_changes(run):
    solution = {
        "Manufactured solution/Velocity": "t * z; 0; cos(t)",
        "Manufactured solution/Pressure": "t * x",
    }
    table = run(
        {LEVEL_SET: "x^2 + y^2 / 1.1 + z^2 / 0.9 - 1", **solution, "End time": 0.2, DEGREE: 20}
        | {TOLERANCE: 1e-9, "Model/Viscosity": 0.1, "Output/Formats": ""}
    ).table()
    assert table["L2 error"].max() < 1e-8
    assert table["Pressure L2 error"].max() < 1e-7


def test_a_vorticity_loses_its_mean_over_the_surface(run):
    start = {LEVEL_SET: ELLIPSOID, **formula(vorticity="x^2 + 1"), DEGREE: 64}
    offsets = reference_of(run, start).vorticity(POINTS, 0) - POINTS[:, 0] ** 2
    assert np.ptp(offsets) < 1e-7


def test_a_point_off_the_surface_takes_the_value_at_its_foot(run):
    flow = reference_of(run, SWIRL)
    heights = np.linspace(-0.2, 3, 60)[:, None]
    off = POINTS + heights * normals(POINTS)
    assert relative_error(flow.velocity(off, 0), flow.velocity(POINTS, 0)) < 1e-11
    step = np.array([1e-5, -2e-5, 1e-5])
    change = (flow.pressure(off + step, 0) - flow.pressure(off - step, 0)) / 2
    assert relative_error(flow.pressure_gradient(off, 0) @ step, change) < 1e-6
    assert np.isfinite(flow.velocity([[0, 0, 0]], 0)).all()


def test_the_output_lies_on_a_surface_that_is_not_star_shaped(run):
    output = run({**SWIRL, LEVEL_SET: BANANA, DEGREE: 100, "End time": 0, "Output/Formats": "vtu"})
    mesh = meshio.read(output.files("solution", ".vtu")[0])
    x, y, z = mesh.points.astype(float).T
    assert abs((x - z**2) ** 2 + y**2 + z**2 - 1).max() < 1e-6
    normal = np.c_[x - z**2, y, z - 2 * z * (x - z**2)]
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    expected = np.cross(normal, np.c_[2 * x * y + z, x**2, x - 3 * z**2])
    assert np.median(abs(mesh.point_data["velocity"] - expected)) < 1e-4
    assert relative_error(mesh.point_data["velocity"], expected) < 2e-2


def test_threads_restarts_and_ranks_change_nothing(run):
    problem = {**SWIRL, DEGREE: 64, "Output/Interval": 0.15, "Model/Divergence": "x * z", TOLERANCE: 1e-7}
    problem |= {"Output/Formats": "coefficients, vtu", "Output/Grid resolution": 8}
    whole = run(problem)
    run({**problem, "End time": 0.15}, output="parts", threads=2)
    assert contents(run({**problem, **RESUME}, output="parts", threads=2)) == contents(whole)

    shared = run(problem, launcher=mpirun(3))
    assert distance(shared.flow(), whole.flow()) < 1e-11
    found, expected = (meshio.read(out.files("solution", ".vtu")[-1]).point_data for out in (shared, whole))
    assert relative_error(found["pressure"], expected["pressure"]) < 1e-6


def test_ndf_takes_a_stiff_run_to_its_steady_state_in_few_steps(run):
    force = np.tril(np.random.default_rng(0).normal(size=(21, 21, 2)) @ [1, 1j])
    force[:, 0] = force[:, 0].real
    stiff = {LEVEL_SET: ELLIPSOID, **force_file(write_coefficients(run.directory / "force.txt", force))}
    stiff |= {"Model/Viscosity": 1, DEGREE: 100, "End time": 10, "Output/Formats": "coefficients"}
    output = run({**stiff, SCHEME: "ndf"})
    assert output.table()["Time steps"][-1] < 500
    assert distance(output.flow(), run({**stiff, "Analysis/Type": "steady state"}).flow()) < 1e-6


def test_a_stokes_flow_does_not_depend_on_its_guess_however_small_its_terms(run):
    problem = {**STEADY_STOKES, LEVEL_SET: ELLIPSOID, DEGREE: 24}
    tiny = {"Model/Viscosity": 1e-12, **forced("1e-12 * y; 0; 0"), **formula(stream_function="x * z")}
    assert distance(run(problem | tiny).flow(), run(problem | forced("y; 0; 0")).flow()) < 1e-9


@pytest.mark.parametrize(("level_set", "n_free"), [(SPHEROID, 1), (ELLIPSOID, 0)])
def test_the_stokes_eigenvalues_show_the_killing_fields(run, level_set, n_free):
    stability = {"Analysis/Type": "stability", "Analysis/Eigenvalues": 4, DEGREE: 24}
    values = np.loadtxt(run({**STEADY_STOKES, **stability, LEVEL_SET: level_set}).path / "eigenvalues")
    assert abs(values[:, 1]).max() < 1e-8
    assert (abs(values[:n_free, 0]) < 1e-8).all()
    assert (values[n_free:, 0] < -1e-2).all()


def test_poor_eigenvalues_get_a_warning_and_false_ones_an_error(run):
    stability = {**STEADY_STOKES, "Analysis/Type": "stability", "Analysis/Eigenvalues": 2, DEGREE: 12}
    assert "so is its eigenvalue" in run({**stability, LEVEL_SET: "x^2 + y^2 + (z / 2)^2 - 1"}).stdout
    inviscid = {LEVEL_SET: ELLIPSOID, "Model/Viscosity": 0, "Model/Rotation rate": 1, DEGREE: 24}
    assert "more viscosity" in run({**stability, **inviscid, "Analysis/Eigenvalues": 1}, status=1).stderr


@pytest.mark.parametrize("level_set", [ELLIPSOID, BANANA])
def test_a_pure_gradient_drives_no_flow_and_a_tiny_rest_does(run, level_set):
    problem = {**STEADY_STOKES, LEVEL_SET: level_set, "Error control/Estimate error": "true", DEGREE: 48}
    table = run({**problem, **forced("y; x; sin(2 * z)")}).table()
    assert [table["Energy"][0], table["Estimated error"][0]] == [0, 0]
    assert run({**problem, **forced("y + 1e-9 * z; x; sin(2 * z)")}).table()["Energy"][0] > 0


def test_the_stokes_eigenvalues_of_a_moved_sphere_are_the_known_ones(run):
    stability = {"Analysis/Type": "stability", "Analysis/Eigenvalues": 8, DEGREE: 8}
    output = run({**STEADY_STOKES, **stability, LEVEL_SET: "(x - 1)^2 + y^2 + z^2 - 4"})
    assert np.loadtxt(output.path / "eigenvalues")[:8, 0] == pytest.approx(3 * [0] + 5 * [-1], abs=1e-11)
