"""These meshes and this norm serve the scripts for DOLFINx."""

import basix
import dolfinx
import numpy as np
import ufl
from mpi4py import MPI
from scipy.spatial import ConvexHull


def on_sphere(points: np.ndarray) -> np.ndarray:
    return points / np.linalg.norm(points, axis=-1, keepdims=True)


def icosahedron(level: int) -> np.ndarray:
    """Return the corners of the 20 4^level triangles of a refined icosahedron."""
    golden = (1 + np.sqrt(5)) / 2
    points = on_sphere(
        np.array([np.roll([0, a, b * golden], k) for a in (1, -1) for b in (1, -1) for k in range(3)])
    )
    corners = points[ConvexHull(points).simplices]
    for _ in range(level):
        middles = on_sphere(corners + np.roll(corners, -1, axis=1))
        nodes = np.concatenate([corners, middles], axis=1)
        corners = nodes[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]].reshape(-1, 3, 3)
    return corners


def make_mesh(shape: str, order: int, nodes: np.ndarray) -> dolfinx.mesh.Mesh:
    """Return the mesh whose cells have these nodes, in basix's order."""
    _, first, cells = np.unique(
        nodes.reshape(-1, 3).round(10) + 0.0, axis=0, return_index=True, return_inverse=True
    )
    share = slice(None if MPI.COMM_WORLD.rank == 0 else 0)
    domain = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.Cell(shape, 3), order))
    return dolfinx.mesh.create_mesh(
        MPI.COMM_WORLD, cells.reshape(len(nodes), -1)[share], nodes.reshape(-1, 3)[first][share], domain
    )


def sphere_mesh(level: int, order: int, shape: str = "triangle") -> dolfinx.mesh.Mesh:
    """Return a refined icosahedron, or a cube with 2^level cells along an edge, blown up to the sphere.

    The order of the cells is 1 or 2.
    """
    s, t = basix.create_element(basix.ElementFamily.P, getattr(basix.CellType, shape), order).points.T
    if shape == "triangle":
        return make_mesh(shape, order, on_sphere(np.stack([1 - s - t, s, t], axis=1) @ icosahedron(level)))
    a, b = (np.indices((2**level,) * 2).reshape(2, -1, 1) + np.array([s, t])[:, None]) * 2 / 2**level - 1
    faces = [np.stack([a, b, sign + 0 * a], axis=-1) for sign in (1, -1)]
    return make_mesh(shape, order, on_sphere(np.vstack([np.roll(f, k, -1) for f in faces for k in range(3)])))


def relative_error(field: dolfinx.fem.Function, exact: ufl.core.expr.Expr) -> float:
    dx = ufl.dx(metadata={"quadrature_degree": 20})
    forms = (dolfinx.fem.form(ufl.inner(w, w) * dx) for w in (field - exact, exact))
    error, size = (MPI.COMM_WORLD.allreduce(dolfinx.fem.assemble_scalar(form)) for form in forms)
    return np.sqrt(error / size)
