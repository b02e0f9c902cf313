"""Writes the exact flow on deformed cut cells with ngsxfem 2.1.2608, and prints ngsxfem's own L2 error."""

from math import exp, sqrt

from ngsolve import CF, Cross, GridFunction, Integrate, Norm, Normalize, VectorH1, VTKOutput, x, y, z
from ngsolve.meshes import MakeStructured3DMesh
from xfem import IF, CutInfo, dCut
from xfem.lsetcurv import LevelSetMeshAdaptation

ORDER = 2
TIME = 1

position = CF((x, y, z))
n = Normalize(position)
X, Y, Z = n[0], n[1], n[2]
a, b = exp(-0.4 * TIME), 2 * exp(-TIME)
exact = Cross(n, CF((a * Y + b * Y * Z, a * X + b * X * Z, 0.3 + b * X * Y)))

mesh = MakeStructured3DMesh(hexes=False, nx=3, ny=3, nz=3, mapping=lambda *p: [2.4 * c - 1.2 for c in p])
adaptation = LevelSetMeshAdaptation(mesh, order=ORDER)
deformation = adaptation.CalcDeformation(Norm(position) - 1)
band = CutInfo(mesh, adaptation.lset_p1).GetElementsOfType(IF)
velocity = GridFunction(VectorH1(mesh, order=ORDER))

with adaptation:  # The mesh is deformed only in here. Single precision keeps the file small.
    velocity.Set(exact, definedonelements=band)
    output = VTKOutput(mesh, [velocity], ["velocity"], "solution", order=ORDER, floatsize="single")
    output.Do(drawelems=band)


def norm(field):
    """On the discrete surface, whereas sphereflow integrates on the exact sphere."""
    surface = dCut(adaptation.lset_p1, IF, order=12, deformation=deformation)
    return sqrt(Integrate(field * field * surface, mesh))


print(f"t = {TIME}: Velocity L2 {norm(velocity - exact) / norm(exact):.7g}")
