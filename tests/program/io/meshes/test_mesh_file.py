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
