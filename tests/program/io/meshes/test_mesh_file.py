"""`compare` and `sample` take the cells and the collections of files that other codes write."""

import meshio
import numpy as np
import pytest
from meshes import *
from vtkmodules import vtkCommonDataModel as vtk


def test_each_field_may_have_its_own_mesh_and_its_own_file(xyz, tmp_path):
    velocity, pressure = meshio.read(FILES / "p2.vtu"), meshio.read(FILES / "p1.vtu")
    for name, values in zip("abc", velocity.point_data["velocity"].T, strict=True):
        meshio.Mesh(velocity.points, velocity.cells, {name: values.copy()}).write(tmp_path / f"{name}.vtu")
    del pressure.point_data["velocity"]
    pressure.write(tmp_path / "p.vtu")
    index = write_pvd(tmp_path / "all.pvd", [(1, part, f"{name}.vtu") for part, name in enumerate("pabc")])
    assert errors(judge(xyz, index, "--velocity", "a,b,c")) == pytest.approx([0.10606, 0.32356], rel=1e-3)

    twice = write_pvd(tmp_path / "twice.pvd", [(1, 0, FILES / "p1.vtu"), (1, 0, FILES / "blown_up.vtu")])
    assert "two frames" in judge(xyz, twice, status=2).stderr


def test_strips_and_polygons(xyz, tmp_path):
    expected = judge(
        xyz,
        write_grid(
            tmp_path / "plain.vtu", make_grid(vtk.VTK_TRIANGLE, curved_cells(np.eye(3, k=-1), 4, True))
        ),
        "--norm",
        "integrated",
    )
    for cell_type in [vtk.VTK_TRIANGLE_STRIP, vtk.VTK_POLYGON]:
        grid = make_grid(cell_type, curved_cells(np.eye(3, k=-1), 4, True))
        assert errors(judge(xyz, write_grid(tmp_path / "other.vtu", grid), "--norm", "integrated")) == errors(
            expected
        )


def test_cells_whose_nodes_are_not_values_are_refused(xyz, tmp_path):
    cells = curved_cells(cell_nodes(vtk.VTK_QUADRATIC_TRIANGLE, 6), 2, True)
    file = write_grid(tmp_path / "bezier.vtu", make_grid(vtk.VTK_BEZIER_TRIANGLE, cells))
    assert "cannot be compared" in judge(xyz, file, status=2).stderr


@pytest.mark.parametrize("suffix", [".vtu", ".vtk"])
def test_sample_keeps_nodes_order_and_cells(xyz, tmp_path, suffix):
    call("sample", xyz, FILES / "p2.msh", f"p2{suffix}", cwd=tmp_path)
    given, sampled = meshio.read(FILES / "p2.msh"), meshio.read(tmp_path / f"p2{suffix}")
    assert np.array_equal(sampled.points, given.points)
    assert np.array_equal(sampled.cells_dict["triangle6"], given.cells_dict["triangle6"])
    assert sampled.point_data["velocity"] == pytest.approx(exact(given.points)["velocity"], abs=1e-12)
    assert errors(judge(xyz, tmp_path / f"p2{suffix}")) == P2_ERRORS


@pytest.mark.parametrize("name", ["q3.vtu", "band.vtu", "p1.vtp"])
def test_sample_keeps_cells_of_any_kind(xyz, tmp_path, name):
    call("sample", xyz, FILES / name, "sampled.vtu", cwd=tmp_path)
    given, sampled = (
        judge(xyz, file, "--norm", "integrated") for file in (FILES / name, tmp_path / "sampled.vtu")
    )
    assert sampled["Velocity L2"] == pytest.approx(given["Velocity L2"], rel=1e-6)


def test_the_difference_inside_cut_cells_is_drawn_on_the_sphere(xyz, tmp_path):
    judge(xyz, "band.vtu", "--output", tmp_path)
    picture = meshio.read(tmp_path / "difference" / "difference-00000.vtu")
    assert np.linalg.norm(picture.points, axis=1) == pytest.approx(1, abs=1e-6)
    assert picture.point_data["velocity_other"] == pytest.approx(exact(picture.points)["velocity"], abs=0.06)


@pytest.mark.parametrize(("degree", "n"), [(2, 4), (3, 2)])
def test_sample_keeps_the_order_of_a_hexahedrons_nodes(xyz, tmp_path, degree, n):
    nodes = cell_nodes(vtk.VTK_LAGRANGE_HEXAHEDRON, (degree + 1) ** 3, (degree,) * 3)
    write_grid(tmp_path / "box.vtu", make_grid(vtk.VTK_LAGRANGE_HEXAHEDRON, box_cells(nodes, n, False)))
    given = judge(xyz, tmp_path / "box.vtu")
    for name in ["out.vtu", "out.vtk"]:
        call("sample", xyz, "box.vtu", name, cwd=tmp_path)
        result = judge(xyz, tmp_path / name, "--strict")
        assert errors(result) == pytest.approx(errors(given), rel=1e-9)
        assert "measured" not in result.stdout


def test_a_legacy_file_cannot_hold_a_third_degree_of_its_own(xyz, tmp_path):
    cells = box_cells(cell_nodes(vtk.VTK_LAGRANGE_HEXAHEDRON, 18, (2, 2, 1)), 3, False)
    write_grid(tmp_path / "box.vtu", make_grid(vtk.VTK_LAGRANGE_HEXAHEDRON, cells, degrees=(2, 2, 1)))
    assert ".vtu" in call("sample", xyz, "box.vtu", "out.vtk", cwd=tmp_path, status=2).stderr


def test_a_mesh_that_is_no_sphere_is_not_told_to_scale(xyz, tmp_path):
    def flatten(mesh):
        mesh.points[:, 2] *= 0.8

    message = judge(xyz, changed(tmp_path / "flat.vtu", flatten, "p2.vtu"), status=2).stderr
    assert "no sphere" in message
    assert "Scale" not in message


@pytest.mark.parametrize("suffix", [".vtu", ".xdmf"])
@pytest.mark.parametrize(
    ("kind", "corners"),
    [
        ("wedge", [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]),
        ("pyramid", [[0, 1, 2, 3, 6], [0, 4, 5, 1, 6], [0, 3, 7, 4, 6]]),
    ],
)
def test_wedges_and_pyramids_hold_a_linear_field(xyz, tmp_path, kind, corners, suffix):
    points = box_cells(cell_nodes(vtk.VTK_HEXAHEDRON, 8), 5, False)[:, corners].reshape(-1, 3)
    cells = [(kind, np.arange(len(points)).reshape(-1, len(corners[0])))]
    meshio.Mesh(points, cells, {"velocity": 0.1 * points}).write(tmp_path / f"box{suffix}")
    result = judge(xyz, tmp_path / f"box{suffix}", "--strict")
    assert result["Normal velocity L2"] == pytest.approx(0.1 / np.sqrt(12 / 105 / np.e), rel=2e-3)


def test_quadratic_wedges_hold_a_quadratic_field(xyz, tmp_path):
    s, t, u = cell_nodes(vtk.VTK_BIQUADRATIC_QUADRATIC_WEDGE, 18).T
    cells = np.vstack([box_cells(np.c_[a, b, u], 5, False) for a, b in [(s, t), (1 - s, 1 - t)]])
    grid = make_grid(vtk.VTK_BIQUADRATIC_QUADRATIC_WEDGE, cells, lambda x: {"velocity": 0.1 * x * x[:, [2]]})
    result = judge(xyz, write_grid(tmp_path / "box.vtu", grid), "--strict")
    assert result["Normal velocity L2"] == pytest.approx(0.1 / np.sqrt(3 * 12 / 105 / np.e), rel=2e-3)


def test_a_ball_that_only_touches_the_sphere_is_refused(xyz, tmp_path):
    surface = meshio.read(FILES / "p1.vtu")
    points = np.vstack([surface.points, [0.1, 0, 0]])
    cells = np.pad(surface.cells[0].data, [(0, 0), (0, 1)], constant_values=len(surface.points))
    meshio.Mesh(points, [("tetra", cells)], exact(points)).write(tmp_path / "ball.vtu")
    assert "Write its boundary" in judge(xyz, tmp_path / "ball.vtu", status=2).stderr


@pytest.mark.parametrize(("side", "n", "is_warned"), [(4.1, 4, True), (2.7, 7, False)])
def test_a_band_that_misses_some_of_the_sphere_is_remarked_on(xyz, tmp_path, side, n, is_warned):
    # A trace method keeps the cells in which the linear interpolant of the level set changes its sign.
    cells = side / 2.6 * (box_cells(cell_nodes(vtk.VTK_TETRA, 4), n, True) + np.array([-0.03, 0.01, -0.01]))
    is_inside = np.linalg.norm(cells, axis=2) < 1
    band = make_grid(vtk.VTK_TETRA, cells[is_inside.any(axis=1) & ~is_inside.all(axis=1)])
    result = judge(xyz, write_grid(tmp_path / "band.vtu", band))
    assert "covers only" in (result.stderr if is_warned else result.stdout)
    assert bool(result.stderr) == is_warned
