"""Writes the exact flow in cubic elements with PyMFEM 4.10.0.1, and prints MFEM's own L2 error."""

import mfem.ser as mfem
import numpy as np

ORDER = 3


@mfem.jit.vector(vdim=3, sdim=3, td=True, interface="simple")
def exact(point, t):
    r = np.sqrt(point[0] ** 2 + point[1] ** 2 + point[2] ** 2)
    x, y, z = point[0] / r, point[1] / r, point[2] / r
    a, b = np.exp(-0.4 * t), 2 * np.exp(-t)
    gx, gy, gz = a * y + b * y * z, a * x + b * x * z, 0.3 + b * x * y
    return np.array([y * gz - z * gy, z * gx - x * gz, x * gy - y * gx])


# A cube, refined once, with its nodes moved onto the sphere.
mesh = mfem.Mesh(2, 8, 6, 0, 3)
for z in (-1.0, 1.0):
    for x, y in ((-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)):
        mesh.AddVertex([x, y, z])
for face in ([3, 2, 1, 0], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]):
    mesh.AddQuad(face, 1)
mesh.FinalizeQuadMesh(1, 1, True)
mesh.UniformRefinement()
mesh.SetCurvature(ORDER, False, 3, mfem.Ordering.byNODES)
nodes = mesh.GetNodes().GetDataArray().reshape(3, -1)
nodes /= np.linalg.norm(nodes, axis=0)

elements = mfem.H1_FECollection(ORDER, 2)
space = mfem.FiniteElementSpace(mesh, elements, 3)
velocity, zero = mfem.GridFunction(space), mfem.GridFunction(space)
zero.Assign(0.0)
rules = [mfem.IntRules.Get(geometry, 20) for geometry in range(mfem.Geometry.SQUARE + 1)]

output = mfem.ParaViewDataCollection("solution", mesh)
output.RegisterField("velocity", velocity)
output.SetHighOrderOutput(True)
output.SetLevelsOfDetail(ORDER)
for cycle, time in enumerate((0.0, 1.0)):
    exact.SetTime(time)
    velocity.ProjectCoefficient(exact)
    output.SetCycle(cycle)
    output.SetTime(time)
    output.Save()
    error = velocity.ComputeL2Error(exact, rules) / zero.ComputeL2Error(exact, rules)
    print(f"t = {time:g}: Velocity L2 {error:.7g}")
