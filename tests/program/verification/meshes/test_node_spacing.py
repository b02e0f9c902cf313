"""Solutions of a known order pass `--rate` just below it and fail just above, in any layout."""

import itertools
import locale
import os
import re

import meshio
import numpy as np
import pytest
from meshes import *
from scipy.interpolate import BarycentricInterpolator
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules import vtkIOLegacy

N_SEEDS = int(os.environ.get("SPHEREFLOW_SEEDS", 60)) // 3


def lobatto(order):
    return np.r_[0, (np.polynomial.legendre.Legendre.basis(order).deriv().roots() + 1) / 2, 1]


# Each spacing gives the places of the nodes along an edge.
EDGES = {
    "equal": lambda order: np.linspace(0, 1, order + 1),
    "lobatto": lobatto,
    "chebyshev": lambda order: (1 - np.cos(np.linspace(0, np.pi, order + 1))) / 2,
    "unheard of": lambda order: (3 * np.linspace(0, 1, order + 1) - lobatto(order)) / 2,
}


def centroid(indices, edge):
    """Place a node of a simplex as Blyth and Pozrikidis do."""
    inner = indices > 0
    places = edge(indices.sum())[indices]
    return np.where(inner, places + (1 - places.sum()) / inner.sum(), 0)


def recursive(indices, edge):
    """Place a node of a simplex as Isaac does."""
    if len(indices) == 1 or indices.sum() == 0:
        return np.full(len(indices), 1 / len(indices))
    weights = edge(indices.sum())[indices.sum() - indices]
    faces = [np.insert(recursive(np.delete(indices, i), edge), i, 0) for i in range(len(indices))]
    return weights @ faces / weights.sum()


def warped(indices, edge):
    """Place a node of a simplex as Warburton does, without his blending."""
    even, weights = EDGES["equal"](indices.sum()), indices / indices.sum()
    warp = BarycentricInterpolator(even[1:-1], (edge(indices.sum()) - even)[1:-1] / (even * (1 - even))[1:-1])
    return weights + [
        sum(a * b * warp((1 + a - b) / 2) for j, b in enumerate(weights) if j != i)
        for i, a in enumerate(weights)
    ]


def spaced_nodes(cell_type, order, edge, method):
    is_simplex = cell_type in (vtk.VTK_LAGRANGE_TRIANGLE, vtk.VTK_LAGRANGE_TETRAHEDRON)
    dimension = 2 if cell_type in (vtk.VTK_LAGRANGE_TRIANGLE, vtk.VTK_LAGRANGE_QUADRILATERAL) else 3
    lattice = [
        i for i in itertools.product(range(order + 1), repeat=dimension) if not is_simplex or sum(i) <= order
    ]
    even = cell_nodes(cell_type, len(lattice), None if is_simplex else (order,) * dimension)
    indices = np.rint(order * even).astype(int)
    if order < 3:
        return even
    if not is_simplex:
        return edge(order)[indices]
    nodes = [method(np.r_[order - i.sum(), i[:dimension]], edge)[1:] for i in indices]
    return np.pad(nodes, [(0, 0), (0, 3 - dimension)])


def cells_of(cell_type, nodes, n):
    if cell_type in (vtk.VTK_LAGRANGE_TRIANGLE, vtk.VTK_LAGRANGE_QUADRILATERAL):
        return curved_cells(nodes, n, cell_type == vtk.VTK_LAGRANGE_TRIANGLE)
    cells = box_cells(nodes, n, cell_type == vtk.VTK_LAGRANGE_TETRAHEDRON)
    return cells[abs(np.linalg.norm(cells.mean(axis=1), axis=1) - 1) < 2.6 / n]


def extended(points, time):
    """Return the velocity, with a polynomial extension that has no singularity at the centre."""
    return velocity(points, time) * np.linalg.norm(points, axis=1, keepdims=True) ** 5


def write_frame(path, cell_type, cells, time, layout, n_pieces):
    """Write the pieces of one time, and return the entries of a collection for them."""
    files = [path.with_suffix(f".{k}.{'vtk' if layout == 'legacy' else 'vtu'}") for k in range(n_pieces)]
    for file, piece in zip(files, np.array_split(cells, n_pieces), strict=True):
        grid = make_grid(cell_type, piece, lambda points: {"velocity": extended(points, time)})
        writer = vtkIOLegacy.vtkUnstructuredGridWriter() if layout == "legacy" else None
        if writer:
            writer.SetInputData(grid)
            writer.SetFileName(str(file))
            writer.SetFileTypeToBinary()
            # This writer resets the locale, and so the encoding with which later tests read text.
            earlier = locale.setlocale(locale.LC_ALL)
            writer.Write()
            locale.setlocale(locale.LC_ALL, earlier)
        else:
            write_grid(file, grid)
    if layout != "parallel":
        return [(time, part, file.name) for part, file in enumerate(files)]
    array = '<PDataArray type="Float64" Name="{}" NumberOfComponents="3"/>'
    pieces = "".join(f'<Piece Source="{file.name}"/>' for file in [*files, files[0]])
    path.with_suffix(".pvtu").write_text(
        f'<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><PPoints>{array.format("Points")}</PPoints>'
        f"<PPointData>{array.format('velocity')}</PPointData>{pieces}</PUnstructuredGrid></VTKFile>"
    )
    return [(time, 0, path.with_suffix(".pvtu").name)]


@pytest.mark.parametrize("seed", range(N_SEEDS))
def test_an_interpolant_has_its_order_in_any_layout(xyz, tmp_path, monkeypatch, seed):
    random = np.random.default_rng(seed)
    # Cut cells take long, so fewer seeds have them, on meshes just fine enough to show their rates.
    is_cut = seed % 5 == 4
    if is_cut:
        cell_type = random.choice([vtk.VTK_LAGRANGE_TETRAHEDRON, vtk.VTK_LAGRANGE_HEXAHEDRON])
    else:
        cell_type = random.choice([vtk.VTK_LAGRANGE_TRIANGLE, vtk.VTK_LAGRANGE_QUADRILATERAL])
    order, spacing = random.integers(1, 4 if is_cut else 7), random.choice(list(EDGES))
    sizes = {1: (14, 20), 2: (6, 9), 3: (4, 6)}[order] if is_cut else (8, 12)
    nodes = spaced_nodes(cell_type, order, EDGES[spacing], random.choice([centroid, recursive, warped]))
    layout = random.choice(["parts", "parallel", "legacy"])

    files = []
    monkeypatch.chdir(tmp_path)
    for n in sizes:
        cells = random.permutation(cells_of(cell_type, nodes, n))
        times = [*random.choice([0, 0.3, 0.5], random.integers(1 if is_cut else 2), replace=False), 1]
        n_pieces = random.integers(1, 4)
        if order == 1 and cell_type == vtk.VTK_LAGRANGE_TRIANGLE:
            files.append(f"{n}.xdmf")
            with meshio.xdmf.TimeSeriesWriter(files[-1]) as writer:
                points = cells.reshape(-1, 3)
                writer.write_points_cells(points, [("triangle", np.arange(len(points)).reshape(-1, 3))])
                for time in times:
                    writer.write_data(time, {"velocity": velocity(points, time)})
            continue
        frames = (
            write_frame(Path(f"{n}-{10 * t:.0f}"), cell_type, cells, t, layout, n_pieces) for t in times
        )
        files.append(write_pvd(Path(f"{n}.pvd"), itertools.chain(*frames)))

    options = ["--norm", "integrated", "--strict", "--rate"]
    judge(xyz, *files, *options, order + 0.75, cwd=tmp_path)
    assert "below the rate" in judge(xyz, *files, *options, order + 1.25, cwd=tmp_path, status=1).stderr


@pytest.mark.parametrize("method", [centroid, recursive, warped])
@pytest.mark.parametrize("spacing", EDGES)
@pytest.mark.parametrize(("order", "n"), [(3, 1), (4, 2), (6, 2)])
def test_the_figure_is_that_of_the_files_own_polynomials(xyz, tmp_path, method, spacing, order, n):
    # The cells are flat, and hold a polynomial of their order, so any spacing must give one figure.
    def figure(nodes):
        corners = curved_cells(np.eye(3, k=-1), n, True)
        cells = np.c_[1 - nodes.sum(axis=1), nodes[:, :2]] @ corners
        grid = make_grid(vtk.VTK_LAGRANGE_TRIANGLE, cells, lambda x: {"velocity": np.roll(x, 1, 1) ** order})
        return judge(xyz, write_grid(tmp_path / "flat.vtu", grid), "--strict")["Velocity L2"][0]

    spaced, even = (
        spaced_nodes(vtk.VTK_LAGRANGE_TRIANGLE, order, EDGES[s], method) for s in (spacing, "equal")
    )
    assert figure(spaced) == pytest.approx(figure(even), rel=1e-6)


def test_hexahedra_in_the_order_of_another_version_are_read_by_their_places(xyz, tmp_path):
    cells = box_cells(cell_nodes(vtk.VTK_LAGRANGE_HEXAHEDRON, 27, (2, 2, 2)), 4, False)
    right = write_grid(tmp_path / "right.vtu", make_grid(vtk.VTK_LAGRANGE_HEXAHEDRON, cells))
    (tmp_path / "old.vtu").write_bytes(re.sub(rb'version="2\.\d"', b'version="0.1"', right.read_bytes()))
    result = judge(xyz, tmp_path / "old.vtu")
    assert errors(result) == pytest.approx(errors(judge(xyz, right)), rel=1e-6)
    assert "measured" in result.stdout
