"""Write the flow of ../flow.prm at t = 1 with the writers of DOLFINx 0.5.2, in several elements.

    mpirun -n 2 python3 layouts.py

The script prints DOLFINx's own integral of each relative error in the velocity.
"""

import math
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, io
from mpi4py import MPI
from sphere import on_sphere, relative_error, sphere_mesh


def slope(x: Any, y: Any, z: Any) -> list[Any]:
    """Return the gradient of the stream function."""
    a, b = math.exp(-0.4), 2 * math.exp(-1)
    return [y * (a + b * z), x * (a + b * z), 0.3 + x * y * b]


def velocity(points: np.ndarray) -> np.ndarray:
    normals = on_sphere(points.T).T
    return np.cross(normals, slope(*normals), axis=0)


for name, shape, level, geometry, family, degree in [
    ("p4", "triangle", 0, 2, "P", 4),
    ("dp5", "triangle", 0, 1, "DP", 5),
    ("q4", "quadrilateral", 1, 2, "Q", 4),
    ("p2", "triangle", 1, 2, "P", 2),
]:
    mesh = sphere_mesh(level, geometry, shape)
    field = fem.Function(fem.VectorFunctionSpace(mesh, (family, degree)), name="velocity")
    field.interpolate(velocity)
    if name == "p2":
        with io.XDMFFile(MPI.COMM_WORLD, "p2.xdmf", "w") as file:
            file.write_mesh(mesh)
            file.write_function(field, 1)
    else:
        with io.VTKFile(MPI.COMM_WORLD, f"{name}_.pvd", "w") as file:
            file.write_function(field, 1)

    place = ufl.SpatialCoordinate(mesh)
    normal = place / ufl.sqrt(ufl.dot(place, place))
    error = relative_error(field, ufl.cross(normal, ufl.as_vector(slope(*normal))))
    if MPI.COMM_WORLD.rank == 0:
        print(f"{name}: {error:.5e}")
