"""SymPy's calculus in space gives the force of a solution on a sphere, with no harmonics in it."""

import numpy as np
import sympy

x, y, z, t = sympy.symbols("x y z t", real=True)
PLACE = sympy.Matrix([x, y, z])


def parse(text):
    return sympy.sympify(text.replace("^", "**"), {"x": x, "y": y, "z": z, "t": t})


def as_function(expression):
    """Return the function of points (n, 3) and a time that evaluates a scalar or a vector."""
    parts = list(expression) if expression.is_Matrix else [expression]
    evaluate = sympy.lambdify((x, y, z, t), parts, cse=True)
    return lambda points, time: np.squeeze(
        np.transpose(np.broadcast_arrays(*evaluate(*points.T, time), points[:, 0])[:-1])
    )


class Sphere:
    """The operators are those of the sphere of a radius. Any extension of a field off it gives the same."""

    def __init__(self, radius):
        self.normal = PLACE / radius
        self.projector = sympy.eye(3) - self.normal * self.normal.T

    def gradient(self, scalar):
        return self.projector * sympy.Matrix([scalar]).jacobian(PLACE).T

    def covariant_gradient(self, vector):
        return self.projector * vector.jacobian(PLACE) * self.projector

    def divergence(self, vector):
        return (vector.jacobian(PLACE) * self.projector).trace()

    def tensor_divergence(self, tensor):
        return self.projector * sympy.Matrix([self.divergence(tensor[i, :].T) for i in range(3)])

    def viscous_term(self, operator, u):
        slope = self.covariant_gradient(u)
        if operator == "hodge":
            curl = self.divergence(u.cross(self.normal))
            return self.gradient(self.divergence(u)) + self.normal.cross(self.gradient(curl))
        return self.tensor_divergence(slope if operator == "bochner" else slope + slope.T)
