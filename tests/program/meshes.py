"""These helpers write other solvers' files for data/compare/flow.prm, and read what `compare` says."""

import re

import meshio
import numpy as np
import pytest
from support import *
from vtkmodules import vtkCommonCore, vtkCommonDataModel, vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk

FILES = DATA / "compare"
# Real codes have written the files in these two folders. Most of them are of the problem DECAY or STEADY.
CODES, SAMPLES = DATA / "codes", DATA / "verdicts"
DECAY, STEADY = CODES / "flow.prm", CODES / "steady.prm"


def exact(points, time=1.0):
    """Return the fields of the stream function x y z exp(-t / 2), which are constant along rays."""
    normal = points / np.linalg.norm(points, axis=1, keepdims=True)
    x, y, z = normal.T
    decay = np.exp(-time / 2)
    velocity = decay * np.cross(normal, np.c_[y * z, x * z, x * y])
    vorticity = -12 * decay * x * y * z
    pressure = -np.sum(velocity**2, axis=1) / 2 - vorticity**2 / 24
    return {"velocity": velocity, "vorticity": vorticity, "pressure": pressure}


class Verdict:
    """A verdict holds the table of `compare` by column, its comments, and its warnings."""

    def __init__(self, result):
        self.stdout, self.stderr = result.stdout, result.stderr
        self.columns = parse_table(result.stdout) if "# 1: Time" in result.stdout else {}

    def __getitem__(self, name):
        return self.columns[name]

    def line(self, start):
        (line,) = (line for line in self.stdout.splitlines() if line.startswith(f"# {start}"))
        return line

    def figure(self, start, name):
        return float(re.search(rf"{name} ([^,]+)", self.line(start))[1])


def judge(reference, *arguments, status=0, cwd=FILES):
    return Verdict(call("compare", reference, *arguments, cwd=cwd, status=status))


def cell_nodes(cell_type, n_nodes, degrees=None):
    """Return the parametric coordinates at which VTK has the nodes of a kind of cell."""
    cell = vtkCommonDataModel.vtkGenericCell()
    cell.SetCellType(cell_type)
    cell = cell.GetRepresentativeCell()
    cell.GetPointIds().SetNumberOfIds(n_nodes)
    cell.GetPoints().SetNumberOfPoints(n_nodes)
    if degrees:
        cell.SetOrder(*degrees)
    cell.Initialize()
    return np.reshape(cell.GetParametricCoords(), (-1, 3))


def octahedron(n):
    """Return the corners of the 8 n^2 flat triangles of a refined octahedron."""
    steps = [[(i, j), (i + 1, j), (i, j + 1)] for i in range(n) for j in range(n - i)]
    steps += [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i in range(n) for j in range(n - i - 1)]
    a, b = np.transpose(steps, (2, 0, 1)) / n
    signs = 1 - 2 * np.indices((2, 2, 2)).reshape(3, -1).T
    return np.vstack([np.stack([a, b, 1 - a - b], -1) * sign for sign in signs])


def curved_cells(nodes, n, is_triangle):
    """Return the nodes of each cell of an octahedron or a cube that is blown up to the sphere."""
    if is_triangle:
        origin, u, v = octahedron(n).transpose(1, 0, 2)
        flat = origin[:, None] + nodes[:, [0]] * (u - origin)[:, None] + nodes[:, [1]] * (v - origin)[:, None]
    else:
        a, b = (np.indices((n, n)).reshape(2, -1, 1) + nodes[:, :2].T[:, None]) * 2 / n - 1
        faces = [np.stack([a, b, sign + 0 * a], -1) for sign in (1, -1)]
        flat = np.vstack([np.roll(face, shift, -1) for face in faces for shift in range(3)])
    return flat / np.linalg.norm(flat, axis=-1, keepdims=True)


def box_cells(nodes, n, is_tetrahedron):
    """Return the nodes of each cell of a box around the sphere."""
    shapes = [nodes]
    if is_tetrahedron:
        orders = [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)]
        shapes = [nodes @ np.cumsum(np.eye(3)[list(order)], axis=0) for order in orders]
    cubes = np.indices((n, n, n)).reshape(3, -1).T[:, None]
    return np.vstack([cubes + shape for shape in shapes]) * 2.6 / n - [1.27, 1.31, 1.29]


def make_grid(cell_type, cells, fields=exact, degrees=None):
    """Return a VTK grid with the fields, in which each cell has nodes of its own."""
    points = cells.reshape(-1, 3)
    grid = vtkCommonDataModel.vtkUnstructuredGrid()
    grid.SetPoints(vtkCommonCore.vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    for nodes in np.arange(len(points)).reshape(len(cells), -1):
        grid.InsertNextCell(cell_type, len(nodes), nodes.tolist())
    for name, values in fields(points).items():
        grid.GetPointData().AddArray(named(name, values))
    if degrees:
        array = named("HigherOrderDegrees", np.tile([*degrees, 0.0][:3], (len(cells), 1)))
        grid.GetCellData().SetHigherOrderDegrees(array)
    return grid


def named(name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    return array


def write_grid(path, grid):
    writer = vtkIOXML.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(path))
    writer.Write()
    return path


def write_pvd(path, entries):
    rows = "".join(
        f'<DataSet timestep="{time}" part="{part}" file="{file}"/>' for time, part, file in entries
    )
    path.write_text(f'<VTKFile type="Collection"><Collection>{rows}</Collection></VTKFile>')
    return path


P2 = ["p2.vtu", "p2_finer.vtu", "p2_finest.vtu"]


def changed(path, change, source="p1.vtu"):
    mesh = meshio.read(FILES / source)
    change(mesh)
    mesh.write(path)
    return path


P2_ERRORS = pytest.approx([0.10606, 0.26456], rel=1e-3)


def series(path, times, field, source="p2_finer.vtu", stated=None):
    """Write a series with the velocity field(points, time) on a mesh, under the times that it states."""
    mesh = meshio.read(FILES / source)
    files = [path.with_suffix(f".{k}.vtu") for k in range(len(times))]
    for time, file in zip(times, files, strict=True):
        mesh.point_data = {"velocity": field(mesh.points, time)}
        mesh.write(file)
    return write_pvd(path, [(time, 0, file) for time, file in zip(stated or times, files, strict=True)])


def velocity(points, time):
    return exact(points, time)["velocity"]


def errors(result, row=-1):
    return [result["Velocity L2"][row], result["Pressure L2"][row]]
