"""The norms of `compare` agree with figures from an independent quadrature, and with theory."""

import meshio
import numpy as np
import pytest
from meshes import *
from vtkmodules import vtkCommonDataModel as vtk


@pytest.mark.parametrize(
    ("name", "velocity", "pressure"),
    [
        ("p2.vtu", 0.10606, 0.26456),
        ("p2_finer.vtu", 0.018412, 0.038998),
        ("p2_finest.vtu", 0.0024029, 0.0057504),
        ("q3.vtu", 0.016849, 0.040266),
    ],
)
def test_cells_that_say_their_order_are_integrated(xyz, name, velocity, pressure):
    result = judge(xyz, name)
    assert result["Velocity L2"] == pytest.approx(velocity, rel=1e-3)
    assert result["Pressure L2"] == pytest.approx(pressure, rel=1e-3)
    assert "integrated" in result.line("Norm:")
    assert result.stderr == ""
    assert judge(xyz, name, "--norm", "points")["Velocity L2"] < 1e-12


@pytest.mark.parametrize(
    "arguments",
    [
        ["p1.vtu"],
        ["p1.vtp"],
        ["ghosts.vtu"],
        ["field_by_field.pvd"],
        ["off_centre.vtu", "--centre", "0.03,0,0"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_linear_cells_give_both_figures(xyz, arguments):
    result = judge(xyz, *arguments)
    assert result["Velocity L2"] < 1e-12
    assert "points" in result.line("Norm:")
    assert result.figure("With --norm integrated", "Velocity L2") == pytest.approx(0.19491, rel=1e-3)
    assert result.stderr == ""
    integrated = judge(xyz, *arguments, "--norm", "integrated")
    assert integrated["Velocity L2"] == pytest.approx(0.19491, rel=1e-3)
    if arguments[0] in ("p1.vtu", "field_by_field.pvd"):
        assert integrated["Pressure L2"] == pytest.approx(0.32356, rel=1e-3)


def test_a_band_of_cut_tetrahedra(xyz):
    result = judge(xyz, "band.vtu")
    assert result["Velocity L2"] == pytest.approx(0.0795, rel=0.02)
    assert result.stderr == ""
    assert "--norm integrated" in judge(xyz, "band.vtu", "--norm", "points", status=2).stderr


def test_a_vorticity_vector_is_compared_by_its_normal_component(xyz):
    assert judge(xyz, "vector_vorticity.vtu")["Vorticity L2"] < 1e-12


@pytest.mark.parametrize(
    ("cell_type", "n_nodes", "degrees", "order"),
    [
        (vtk.VTK_BIQUADRATIC_TRIANGLE, 7, None, 2),
        (vtk.VTK_LAGRANGE_TRIANGLE, 15, None, 4),
        (vtk.VTK_LAGRANGE_TRIANGLE, 36, None, 7),
        (vtk.VTK_QUAD, 4, None, 1),
        (vtk.VTK_QUADRATIC_QUAD, 8, None, 2),
        (vtk.VTK_BIQUADRATIC_QUAD, 9, None, 2),
        (vtk.VTK_LAGRANGE_QUADRILATERAL, 36, (5, 5), 5),
        (vtk.VTK_LAGRANGE_QUADRILATERAL, 24, (3, 5), 3),
    ],
)
def test_interpolation_on_a_surface_converges_at_its_order(xyz, tmp_path, cell_type, n_nodes, degrees, order):
    nodes = cell_nodes(cell_type, n_nodes, degrees)
    is_triangle = cell_type in (vtk.VTK_BIQUADRATIC_TRIANGLE, vtk.VTK_LAGRANGE_TRIANGLE)
    grids = [make_grid(cell_type, curved_cells(nodes, n, is_triangle), degrees=degrees) for n in (12, 18)]
    result = judge(
        xyz,
        *(write_grid(tmp_path / f"{k}.vtu", grid) for k, grid in enumerate(grids)),
        "--norm",
        "integrated",
    )
    rates = {
        name: result[f"{name} rate"][1]
        for name in ["Velocity L2", "Pressure L2", "Velocity H1", "Divergence L2"]
    }
    assert list(rates.values()) == pytest.approx([order + 1, order + 1, order, order], abs=0.35)
    assert result.stderr == ""


@pytest.mark.parametrize(
    ("cell_type", "n_nodes", "degrees", "order"),
    [
        (vtk.VTK_TETRA, 4, None, 1),
        (vtk.VTK_QUADRATIC_TETRA, 10, None, 2),
        (vtk.VTK_LAGRANGE_TETRAHEDRON, 20, None, 3),
        (vtk.VTK_VOXEL, 8, None, 1),
        (vtk.VTK_HEXAHEDRON, 8, None, 1),
        (vtk.VTK_QUADRATIC_HEXAHEDRON, 20, None, 2),
        (vtk.VTK_TRIQUADRATIC_HEXAHEDRON, 27, None, 2),
        (vtk.VTK_LAGRANGE_HEXAHEDRON, 64, (3, 3, 3), 3),
    ],
)
def test_cut_cells_hold_a_polynomial_of_their_order(xyz, tmp_path, cell_type, n_nodes, degrees, order):
    # The cells hold the stream function's own flow if it has their order, and a planted error.
    def fields(points):
        x, y, z = points.T
        planted = 0.1 * x**order
        return {
            "velocity": np.c_[planted, 0 * x, 0 * x],
            "vorticity": -12 * np.exp(-0.5) * x * y * z + planted,
        }

    is_tetrahedron = cell_type in (vtk.VTK_TETRA, vtk.VTK_QUADRATIC_TETRA, vtk.VTK_LAGRANGE_TETRAHEDRON)
    cells = box_cells(cell_nodes(cell_type, n_nodes, degrees), 5, is_tetrahedron)
    result = judge(xyz, write_grid(tmp_path / "box.vtu", make_grid(cell_type, cells, fields, degrees)))
    # Over the sphere, x^(2 n) has the mean 1 / (2 n + 1), and the flow's square 12 / (105 e).
    assert result["Normal velocity L2"] == pytest.approx(
        0.1 / np.sqrt((2 * order + 3) * 12 / 105 / np.e), rel=2e-3
    )
    if order == 3 or (not is_tetrahedron):
        assert result["Vorticity L2"] == pytest.approx(
            0.1 / np.sqrt((2 * order + 1) * 144 / 105 / np.e), rel=2e-3
        )
    assert result.stderr == ""


@pytest.mark.parametrize("norm", ["integrated", "points"])
def test_planted_normal_velocity_divergence_and_pressure(xyz, tmp_path, norm):
    def fields(points):
        values = exact(points)
        z = points[:, [2]]
        # The gradient of z has the divergence -2 z.
        values["velocity"] += 0.02 * points + 0.03 * ([0, 0, 1] - z * points)
        values["pressure"] = 1.1 * values["pressure"] + 1e5
        return values

    cells = curved_cells(cell_nodes(vtk.VTK_LAGRANGE_TRIANGLE, 15), 8, True)
    file = write_grid(tmp_path / "planted.vtu", make_grid(vtk.VTK_LAGRANGE_TRIANGLE, cells, fields))
    result = judge(xyz, file, "--norm", norm)
    assert result["Normal velocity L2"] == pytest.approx(0.02 / np.sqrt(12 / 105 / np.e), rel=5e-3)
    tangential = 0.03 * np.sqrt(2 / 3) / np.sqrt(12 / 105 / np.e)
    assert result["Tangential velocity L2"] == pytest.approx(tangential, rel=5e-3)
    assert result["Divergence L2"] == pytest.approx(0.06 / np.sqrt(3 * 144 / 105 / np.e), rel=1e-2)
    assert result["Pressure L2"] == pytest.approx(0.1, rel=1e-3)


def test_norms_over_time(xyz, tmp_path):
    mesh = meshio.read(FILES / "p1.vtu")
    times = np.linspace(0, 1, 11)
    for time in times:
        mesh.point_data = {"velocity": (1 + 0.1 * time) * exact(mesh.points, time)["velocity"]}
        mesh.write(tmp_path / f"{time}.vtu")
    result = judge(xyz, write_pvd(tmp_path / "all.pvd", [(time, 0, f"{time}.vtu") for time in times]))
    assert result["Velocity L2"] == pytest.approx(0.1 * times, abs=1e-9)
    expected = 0.1 * np.sqrt((2 - 5 / np.e) / (1 - 1 / np.e))
    assert result.figure("In L2 over time", "Velocity L2") == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("degree", "refinement"), [(1, 2), (2, 2), (4, 1)])
def test_our_own_elements_have_the_error_of_the_convergence_study(run, degree, refinement):
    flow = {**formula(stream_function="x * y + z^3"), DEGREE: 24, "Model/Viscosity": 0, "Model/Radius": 1.5}
    mesh = {
        "Discretization/Finite element/Polynomial degree": degree,
        "Discretization/Finite element/Global refinement": refinement,
    }
    study = run({**flow, **mesh, "Convergence study/Global refinements": refinement}).table("convergence")
    reference = run(flow).path
    elements = run({**flow, **mesh, **FE, "Output/Formats": "coefficients, vtu, vtk, hdf5"}).path
    for other in [elements, elements / "solution.xdmf"]:
        result = judge(reference, other, "--no-reference-error")
        assert result["Velocity L2"].max() == pytest.approx(study["Error"][0], rel=0.01)
    legacy = judge(reference, elements / "solution" / "solution-00001.vtk", "--no-reference-error")
    assert legacy["Velocity L2"][0] == pytest.approx(result["Velocity L2"][1], rel=1e-4)


def test_threads_change_no_digit(xyz):
    assert len({judge(xyz, "p2_finest.vtu", "--threads", n).stdout for n in (1, 2)}) == 1
