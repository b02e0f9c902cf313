"""Writes the exact flow in cubic elements with NGSolve 6.2.2608, and prints NGSolve's own L2 error."""

from netgen.occ import Glue, OCCGeometry, Sphere
from ngsolve import (
    BND,
    CF,
    H1,
    Cross,
    GridFunction,
    Integrate,
    Mesh,
    Normalize,
    Parameter,
    VectorH1,
    VTKOutput,
    exp,
    sqrt,
    x,
    y,
    z,
)

ORDER = 3

t = Parameter(0)
n = Normalize(CF((x, y, z)))
X, Y, Z = n[0], n[1], n[2]
a, b = exp(-0.4 * t), 2 * exp(-t)
exact = Cross(n, CF((a * Y + b * Y * Z, a * X + b * X * Z, 0.3 + b * X * Y)))

mesh = Mesh(OCCGeometry(Glue(Sphere((0, 0, 0), 1).faces)).GenerateMesh(maxh=1, curvaturesafety=1))
mesh.Curve(ORDER)
surface = mesh.Boundaries(".*")
velocity = GridFunction(VectorH1(mesh, order=ORDER))
pressure = GridFunction(H1(mesh, order=ORDER - 1))
pressure.Set(X**3 + X * Y * Z, definedon=surface)


def norm(field):
    return sqrt(Integrate(field * field, mesh, BND, order=20))


output = VTKOutput(mesh, [velocity, pressure], ["velocity", "pressure"], "solution", order=ORDER)
for time in (0, 1):
    t.Set(time)
    velocity.Set(exact, definedon=surface)
    output.Do(time=time, vb=BND)
    print(f"t = {time}: Velocity L2 {norm(velocity - exact) / norm(exact):.7g}")
