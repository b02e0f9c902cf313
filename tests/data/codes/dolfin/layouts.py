"""Write the flow of ../flow.prm with the writers of DOLFIN 2019.2, in several elements.

    mpirun -n 2 python3 layouts.py

The script prints DOLFIN's own integral of each relative error in the velocity at t = 1.
"""

import math
from typing import Any

import dolfin as df
import numpy as np

WORLD, SELF = df.MPI.comm_world, df.MPI.comm_self


def slope(x: Any, y: Any, z: Any, time: float) -> list[Any]:
    """Return the gradient of the stream function."""
    a, b = math.exp(-0.4 * time), 2 * math.exp(-time)
    return [y * (a + b * z), x * (a + b * z), 0.3 + x * y * b]


def interpolant(mesh: df.Mesh, family: str, degree: int, time: float) -> df.Function:
    field = df.Function(df.VectorFunctionSpace(mesh, family, degree), name="velocity")
    points = field.function_space().tabulate_dof_coordinates()[::3]
    normals = points / np.linalg.norm(points, axis=1, keepdims=True)
    field.vector().set_local(np.cross(normals, np.transpose(slope(*normals.T, time))).ravel())
    field.vector().apply("insert")
    return field


def shared_icosahedron() -> df.Mesh:
    whole, mesh, editor = df.SphericalShellMesh.create(SELF, 1), df.Mesh(WORLD), df.MeshEditor()
    if df.MPI.rank(WORLD) == 0:
        editor.open(mesh, "triangle", 2, 3)
        editor.init_vertices(whole.num_vertices())
        editor.init_cells(whole.num_cells())
        for number, point in enumerate(whole.coordinates()):
            editor.add_vertex(number, point)
        for number, corners in enumerate(whole.cells()):
            editor.add_cell(number, corners)
        editor.close()
    df.MeshPartitioning.build_distributed_mesh(mesh)
    return mesh


def write_checkpoint(name: str, mesh: df.Mesh, family: str, degree: int) -> None:
    field = interpolant(mesh, family, degree, 1)
    with df.XDMFFile(mesh.mpi_comm(), f"{name}.xdmf") as file:
        file.write_checkpoint(field, "velocity", 1)
    place = df.SpatialCoordinate(mesh)
    normal = place / df.sqrt(df.dot(place, place))
    exact = df.cross(normal, df.as_vector(slope(*normal, 1)))
    error, size = (df.assemble(df.inner(w, w) * df.dx(mesh, degree=16)) for w in (field - exact, exact))
    if df.MPI.rank(WORLD) == 0:
        print(f"{name}: {(error / size) ** 0.5:.5e}")


mesh = shared_icosahedron()
for family, degree in [("DG", 0), ("CG", 1), ("CG", 4)]:
    write_checkpoint(f"{family.lower()}{degree}", mesh, family, degree)
if df.MPI.rank(WORLD) == 0:
    write_checkpoint("cg2_curved", df.SphericalShellMesh.create(SELF, 2), "CG", 2)

# Without a time, each object in a .pvd file gets the next whole number.
series = df.File("steps.pvd")
series << mesh
for time in [0, 0.5, 1]:
    series << interpolant(mesh, "CG", 1, time)
