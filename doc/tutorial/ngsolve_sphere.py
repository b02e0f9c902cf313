"""The Navier-Stokes equations on a rotating sphere or ellipsoid in NGSolve, checked against SphereFlow.

    python ngsolve_sphere.py taylor-hood.prm
    python ngsolve_sphere.py ellipsoid.prm --axes 1.3 1 0.8

The velocity has three Cartesian components in P2, and a penalty keeps it tangential. The pressure
is in P1. So the velocity's error in L2 should fall at the rate 3.
"""

import argparse
import math
from collections.abc import Callable

import ngsolve as ng
import numpy as np
from netgen.occ import OCCGeometry, Sphere
from ngsolve.comp import IntegrationRuleSpaceSurface
from numpy.typing import NDArray

import sphereflow

VISCOSITY, ROTATION_RATE, END_TIME = 0.1, 1.0, 0.5
Field = Callable[[NDArray[np.float64], float], NDArray[np.float64]]


class Quadrature:
    """Hands SphereFlow's vector fields to NGSolve, as their values at the quadrature points."""

    def __init__(self, mesh: ng.Mesh) -> None:
        space = IntegrationRuleSpaceSurface(mesh, order=3, definedon=mesh.Boundaries(".*"))
        self.ds = ng.ds(intrules=space.GetIntegrationRules())
        self.values = ng.GridFunction(space**3)
        for part, coordinate in zip(self.values.components, [ng.x, ng.y, ng.z], strict=True):
            part.Interpolate(coordinate, definedon=mesh.Boundaries(".*"))
        self.points = self.values.vec.FV().NumPy().reshape(3, -1).T.copy()

    def take(self, field: Field, time: float) -> None:
        self.values.vec.FV().NumPy()[:] = field(self.points, time).T.ravel()


def solve(
    flow: sphereflow.ReferenceSolution, mesh: ng.Mesh, n_steps: int, name: str, options: argparse.Namespace
) -> float:
    """Write the solution at the end time, and return its relative error."""
    space = ng.VectorH1(mesh, order=2) * ng.H1(mesh, order=1)
    (u, p), (v, q) = space.TnT()
    quadrature = Quadrature(mesh)
    ds, step = quadrature.ds, END_TIME / n_steps

    # The normal is the surface's own, since that of the mesh is too poor for the penalty.
    hessian = ng.CF(tuple(np.diag(np.power(options.axes, -2.0)).ravel()), dims=(3, 3))
    slope = hessian * ng.CF((ng.x, ng.y, ng.z))
    n = ng.Normalize(slope)
    tangential = ng.Id(3) - ng.OuterProduct(n, n)
    shape_operator = tangential * hessian * tangential / ng.Norm(slope)

    def gradient(w: ng.CF) -> ng.CF:
        """The covariant one of the tangential part."""
        return tangential * ng.Grad(w).Trace() * tangential - (w * n) * shape_operator

    # The third-order backward difference, with the advection extrapolated.
    matrix = ng.BilinearForm(space)
    matrix += (11 / (6 * step) * u * v + 2 * ROTATION_RATE * n[2] * ng.Cross(n, u) * v) * ds
    matrix += 2 * VISCOSITY * ng.InnerProduct(ng.Sym(gradient(u)), ng.Sym(gradient(v))) * ds
    matrix += 100 / ng.specialcf.mesh_size**2 * (u * n) * (v * n) * ds
    matrix += (ng.Grad(p).Trace() * v + ng.Grad(q).Trace() * u - 1e-10 * p * q) * ds
    if options.wrong_curvature:
        # The viscous term is the Bochner Laplacian plus K u. This puts H^2 in the place of K.
        mean = ng.Trace(shape_operator) / 2
        gauss = 2 * mean**2 - ng.InnerProduct(shape_operator, shape_operator) / 2
        matrix += VISCOSITY * (gauss - mean**2) * (tangential * u) * v * ds
    inverse = matrix.Assemble().mat.Inverse(inverse="umfpack")

    # The first three states are projections of the reference.
    mass = ng.BilinearForm((u * v + p * q) * ds).Assemble().mat.Inverse(inverse="sparsecholesky")
    load = ng.LinearForm(quadrature.values * v * ds)
    states = [ng.GridFunction(space) for _ in range(3)]
    for k, state in enumerate(states):
        quadrature.take(flow.velocity, k * step)
        state.vec.data = mass * load.Assemble().vec

    oldest, older, old = (state.components[0] for state in states)
    guess = ng.GridFunction(space)
    past = (3 * old - 1.5 * older + oldest / 3) / step
    advection = gradient(guess.components[0]) * guess.components[0]
    right_side = ng.LinearForm((quadrature.values + past - advection) * v * ds)
    for k in range(3, n_steps + 1):
        quadrature.take(flow.whole_force, k * step)
        guess.vec.data = 3 * states[2].vec - 3 * states[1].vec + states[0].vec
        right_side.Assemble()
        states[0].vec.data, states[1].vec.data = states[1].vec, states[2].vec
        states[2].vec.data = inverse * right_side.vec

    fields = list(states[2].components)
    ng.VTKOutput(mesh, fields, ["velocity", "pressure"], name, order=2).Do(vb=ng.BND)
    quadrature.take(flow.velocity, END_TIME)
    error, size = (ng.Integrate(w * w * ds, mesh) for w in (old - quadrature.values, quadrature.values))
    return math.sqrt(error / size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", help="the parameter file")
    parser.add_argument("--axes", type=float, nargs=3, default=[1, 1, 1], help="those of its ellipsoid")
    parser.add_argument("--wrong-curvature", action="store_true", help="plant a mistake")
    options = parser.parse_args()

    flow = sphereflow.ReferenceSolution(options.problem)
    surface = OCCGeometry(Sphere((0, 0, 0), 1).faces[0]).GenerateMesh(maxh=0.6)
    errors = []
    for level in range(3):
        mesh = ng.Mesh(surface.Copy())
        mesh.ngmesh.SetGeometry(surface.GetGeometry())
        mesh.Curve(2)
        stretch = ng.GridFunction(ng.VectorH1(mesh, order=2))
        shifts = [(axis - 1) * x for axis, x in zip(options.axes, [ng.x, ng.y, ng.z], strict=True)]
        stretch.Set(ng.CF(tuple(shifts)), definedon=mesh.Boundaries(".*"))
        mesh.SetDeformation(stretch)
        errors.append(solve(flow, mesh, 10 * 2**level, f"ngsolve-{level}", options))
        rate = f", rate {math.log2(errors[-2] / errors[-1]):.2f}" if level else ""
        print(f"{mesh.GetNE(ng.BND)} triangles: error {errors[-1]:.3e}{rate}", flush=True)
        surface.Refine()


if __name__ == "__main__":
    main()
