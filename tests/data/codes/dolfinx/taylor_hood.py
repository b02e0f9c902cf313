"""Solve ../steady.prm with Taylor-Hood elements in DOLFINx 0.5.2, and write each level with VTKFile.

    python3 taylor_hood.py 1 2

The velocity is cubic, with DOLFINx's default Gauss-Lobatto nodes, and the pressure is quadratic. The script
prints DOLFINx's own integral of the relative error in the velocity.
"""

import sys

import ufl
from dolfinx import fem, io
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI
from sphere import relative_error, sphere_mesh

SOLVER = {"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "mumps"}

for level in map(int, sys.argv[1:]):
    mesh = sphere_mesh(level, order=2)
    place = ufl.SpatialCoordinate(mesh)
    x, y, z = n = place / ufl.sqrt(ufl.dot(place, place))
    tangential = ufl.Identity(3) - ufl.outer(n, n)

    # The stream function is x^2 y - 5 z^3, whose parts of degree 3 decay at the rate 5, and those of degree 1
    # not at all. The pressure is x^3 + x y z.
    exact = ufl.cross(n, ufl.as_vector([2 * x * y, x**2, -15 * z**2]))
    rigid = ufl.cross(n, ufl.as_vector([0, 1 / 5, -3]))
    force = exact + 5 * (exact - rigid) + tangential * ufl.as_vector([3 * x**2 + y * z, x * z, x * y])

    cell = mesh.ufl_cell()
    space = fem.FunctionSpace(mesh, ufl.VectorElement("P", cell, 3) * ufl.FiniteElement("P", cell, 2))
    (u, p), (v, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    strain_u, strain_v = (
        ufl.sym(tangential * ufl.grad(w) * tangential) - ufl.dot(w, n) * tangential for w in (u, v)
    )
    penalty = fem.Constant(mesh, 10.0 * 4**level) * ufl.dot(u, n) * ufl.dot(v, n)
    constraint = ufl.dot(ufl.grad(p), v) + ufl.dot(ufl.grad(q), u) - 1e-10 * p * q
    dx = ufl.dx(metadata={"quadrature_degree": 10})
    matrix = (ufl.inner(strain_u, strain_v) + ufl.dot(u, v) + penalty + constraint) * dx
    solution = LinearProblem(matrix, ufl.dot(force, v) * dx, petsc_options=SOLVER).solve()

    # Function.collapse() of this version mixes up the unknowns of a cubic element.
    velocity = fem.Function(fem.VectorFunctionSpace(mesh, ("P", 3)), name="velocity")
    pressure = fem.Function(fem.FunctionSpace(mesh, ("P", 2)), name="pressure")
    for field, part in zip([velocity, pressure], ufl.split(solution), strict=True):
        field.interpolate(fem.Expression(part, field.function_space.element.interpolation_points()))
    with io.VTKFile(MPI.COMM_WORLD, f"taylor_hood_{level}_.pvd", "w") as file:
        file.write_function(velocity, 1)
        file.write_function(pressure, 1)
    print(f"level {level}: {relative_error(velocity, exact):.5e}")
