"""`sample` and `compare` work on a surface, and say no where they must."""

import meshio
import numpy as np
import pytest
from meshes import box_cells, cell_nodes, curved_cells, judge, make_grid, write_grid
from surfaces import *

QUADRATIC_TRIANGLE, QUADRATIC_TETRAHEDRON = 22, 24
SOLUTION = {
    **STEADY_STOKES,
    LEVEL_SET: ELLIPSOID,
    "Model/Drag": 1,
    "Manufactured solution/Velocity": "-z^2; y; x",
    "Manufactured solution/Pressure": "x * y + z^2",
}


def solution(points):
    x, y, z = points.T
    return {"velocity": tangential(np.c_[-(z**2), y, x], points), "pressure": x * y + z**2}


def write_mesh(path, n, fields=solution, axes=AXES):
    cells = curved_cells(cell_nodes(QUADRATIC_TRIANGLE, 6), n, True) * axes
    return write_grid(path, make_grid(QUADRATIC_TRIANGLE, cells, fields))


@pytest.fixture(scope="module")
def problem(shared_run):
    return shared_run.arguments(SOLUTION)[0][0]


def test_an_interpolant_converges_at_its_rates_and_a_wrong_one_fails(problem, tmp_path):
    files = [write_mesh(tmp_path / f"{n}.vtu", n) for n in (6, 12)]
    result = judge(problem, *files, "--rate", 2.8, "--strict", "--report", tmp_path / "report.html")
    for name, rate in [
        ("Velocity H1", 2),
        ("Pressure L2", 3),
        ("Normal velocity L2", 3),
        ("Divergence L2", 2),
    ]:
        assert result[f"{name} rate"][-1] == pytest.approx(rate, abs=0.25)
    assert "The surface has the equation" in (tmp_path / "report.html").read_text()

    # A normal part has no divergence, so only a right mean curvature keeps it out of that figure.
    def leaking(points):
        return {"velocity": solution(points)["velocity"] + 0.3 * normals(points)}

    leak = judge(problem, write_mesh(tmp_path / "leak.vtu", 12, leaking), "--tolerance", 1e-2, status=1)
    assert leak["Normal velocity L2"] == pytest.approx(leak["Velocity L2"], 1e-4)
    assert leak["Divergence L2"] < 2 * result["Divergence L2"][-1]


def test_cut_cells_are_integrated_over_the_surface(problem, tmp_path):
    # The error is a constant vector, so its norms are the same on any mesh of the surface.
    def shifted(points):
        inside = points + 1e-9
        foot = inside / np.linalg.norm(inside / AXES, axis=1, keepdims=True)
        return {"velocity": solution(foot)["velocity"] + [0, 0.1, 0]}

    cells = 1.2 * box_cells(cell_nodes(QUADRATIC_TETRAHEDRON, 10), 10, True)
    cut = judge(problem, write_grid(tmp_path / "cut.vtu", make_grid(QUADRATIC_TETRAHEDRON, cells, shifted)))
    whole = judge(problem, write_mesh(tmp_path / "whole.vtu", 12, shifted))
    assert not cut.stderr
    assert cut["Velocity L2"] == pytest.approx(whole["Velocity L2"], 5e-3)
    assert cut["Normal velocity L2"] == pytest.approx(whole["Normal velocity L2"], 5e-3)


def test_a_mesh_of_another_shape_is_refused_or_gets_a_warning(problem, tmp_path):
    sphere = write_mesh(tmp_path / "sphere.vtu", 4, axes=1)
    assert "from the surface of 'Geometry/Level set'" in judge(problem, sphere, status=2).stderr
    assert (
        "lies off the surface" in judge(problem, write_mesh(tmp_path / "a.vtu", 12, axes=1.02 * AXES)).stderr
    )


def test_sample_gives_the_fields_at_the_feet_of_nodes_and_points(problem, tmp_path):
    call("sample", problem, write_mesh(tmp_path / "mesh.vtu", 2), "data.vtu", cwd=tmp_path)
    data = meshio.read(tmp_path / "data.vtu")
    assert relative_error(data.point_data["velocity"], solution(data.points)["velocity"]) < 1e-10

    feet = directions(5) * AXES
    np.savetxt(tmp_path / "points.txt", feet + 0.03 * normals(feet))
    call("sample", problem, "points.txt", "values.txt", cwd=tmp_path)
    table = read_table(tmp_path / "values.txt")
    assert relative_error(np.transpose([table[axis] for axis in "xyz"]), feet) < 1e-13
    assert table["Latitude"] == pytest.approx(np.degrees(np.arcsin(normals(feet)[:, 2])))
    speeds = np.linalg.norm(solution(feet)["velocity"], axis=1)
    assert np.hypot(table["velocity_east"], table["velocity_north"]) == pytest.approx(speeds)

    for row, words in [("0 0 1", "at a distance of 0.2"), ("45 10", "give rows 'x y z'")]:
        (tmp_path / "bad.txt").write_text(row + "\n")
        assert words in call("sample", problem, "bad.txt", "none.txt", cwd=tmp_path, status=2).stderr


def test_two_runs_are_compared_on_their_surface(run):
    fine, coarse = run(SWIRL), run({**SWIRL, DEGREE: 16, POSTPROCESSORS: ""})
    result = judge(fine.path, coarse.path, "--no-reference-error", "--time", 0.3)
    assert result["Velocity L2"] == pytest.approx(distance(coarse.flow(), fine.flow()), 1e-3)
    assert 0 < result["Pressure L2"] < result["Vorticity L2"] < 1e-2
    for level_set in ["", "y^2 / 1.69 + x^2 + z^2 / 0.64 - 1"]:
        other = run({**SWIRL, LEVEL_SET: level_set, "End time": 0})
        assert "another surface" in judge(fine.path, other.path, status=2).stderr


def test_the_rotation_of_a_spheroid_is_taken_off_and_its_torque_is_refused(run, tmp_path):
    axes = np.array([1.4, 1, 1])
    problem = {**STEADY_STOKES, LEVEL_SET: "(x / 1.4)^2 + y^2 + z^2 - 1", **forced("y; -x; x * z")}
    output, flow = run(problem), reference_of(run, problem)
    assert abs(output.table()["Angular momentum x"][0]) < 1e-10

    def with_rotation(spin):
        def fields(points):
            return {"velocity": flow.velocity(points, 0) + np.cross(spin, points)}

        return write_mesh(tmp_path / "spun.vtu", 12, fields, axes)

    assert "is taken off" in judge(output.path, with_rotation([3, 0, 0]), "--tolerance", 1e-3).stdout
    judge(output.path, with_rotation([0, 0.3, 0]), "--tolerance", 1e-3, status=1)
    run.refused({**problem, **forced("0; -z; y")}, "net torque")


def test_the_diagnosis_tells_a_wrong_curvature_from_a_wrong_operator(run, tmp_path):
    # A rotation about the z axis on a spheroid has the rate 0 under `deformation`. With the constant 1 in
    # the place of K, each ring would start to change at the rate 2 nu (1 - K).
    axes, viscosity, time = np.array([1, 1, 0.8]), 0.01, 0.05
    problem = {**SWIRL, LEVEL_SET: "x^2 + y^2 + (z / 0.8)^2 - 1", "Model/Rotation rate": 0, DEGREE: 24}
    problem |= {"Initial velocity/Function/Stream function": "", **formula(velocity="-y; x; 0")}
    problem |= {"Model/Viscosity": viscosity, "End time": time, TOLERANCE: 1e-7}

    def diagnosis(rate):
        def fields(points):
            gauss = 1 / (axes.prod() * ((points / axes**2) ** 2).sum(axis=1)) ** 2
            return {"velocity": np.exp(rate(gauss) * time)[:, None] * np.cross([0, 0, 1], points)}

        mesh = write_mesh(tmp_path / "other.vtu", 4, fields, axes)
        return judge(run.arguments(problem)[0][0], mesh, "--diagnose").line("Best fit")

    assert "Curvature term = 2 u in the place of 2 K u" in diagnosis(lambda k: 2 * viscosity * (1 - k))
    assert "Best fit: Model/Viscous operator = hodge." in diagnosis(lambda k: -2 * viscosity * k)
