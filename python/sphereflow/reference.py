"""The spectral solution as functions of place and time."""

import math
import os

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import BadInputError
from .library import Overrides, PathLike, core, override_texts
from .tables import Array


def cartesian(points: ArrayLike) -> Array:
    if np.ma.is_masked(points):
        raise BadInputError("Some of the points are masked. Leave them out.")
    try:
        given = np.asarray(points)
        if np.iscomplexobj(given):
            raise TypeError("they are complex")
        array = np.require(given, np.float64, ["C", "A"])
    except (TypeError, ValueError) as error:
        raise BadInputError(f"The points are no array of real numbers: {error}.") from error
    if array.shape == (0,):
        return array.reshape(0, 3)
    if array.shape[-1:] != (3,):
        hint = " Pass their transpose." if array.ndim == 2 and len(array) == 3 else ""
        raise BadInputError(
            f"The points have the shape {array.shape}, and need (n, 3), with x, y and z in each row.{hint}"
        )
    return array


def finite(time: float) -> float:
    if np.ndim(time) != 0 or not math.isfinite(time):
        raise BadInputError(f"The time must be one finite number, and not {time!r}.")
    return float(time)


class ReferenceSolution:
    """The spectral solution of a parameter file, or the one in an output directory.

    The fields take Cartesian points with the shape (..., 3), and any time from the start on. They are
    constant along rays from the centre, so the points need not lie exactly on the sphere. Vectors are
    Cartesian.

    A time that is not stored is integrated to, so rising times are the cheapest. Nothing is written.
    Any thread may call any method, and other threads go on meanwhile.
    """

    def __init__(self, source: PathLike, overrides: Overrides | None = None) -> None:
        """Overrides are values by their paths, such as {"Model/Viscosity": 1e-2}.

        They cannot change what a directory has stored, so the only one that it takes is
        "Error control/Target error", with which its problem is solved anew, along with any others.
        """
        if overrides and os.path.isdir(source) and "Error control/Target error" not in overrides:
            raise BadInputError(
                f"Overrides cannot change the solution that is stored in {os.fspath(source)}. "
                f"To solve it anew with them, name {os.path.join(source, 'parameters.prm')}."
            )
        # Files are read when they are needed, perhaps from another working directory.
        self._reference = core().Reference(os.fsencode(os.path.abspath(source)), override_texts(overrides))

    @property
    def radius(self) -> float:
        """That of the sphere, whose centre is the origin and whose axis is that of z."""
        return float(self._reference.radius)

    @property
    def output_times(self) -> Array:
        """Those that a directory has, or that a parameter file asks for."""
        return np.array(self._reference.output_times)

    def velocity(self, points: ArrayLike, time: float) -> Array:
        """The velocity, with the shape (..., 3)."""
        return self._evaluate("velocity", points, time, 1)

    def velocity_gradient(self, points: ArrayLike, time: float) -> Array:
        """The surface gradient, with the shape (..., 3, 3): [..., i, j] is du_i / dx_j."""
        return self._evaluate("velocity", points, time, 2, gradients=True)

    def vorticity(self, points: ArrayLike, time: float) -> Array:
        """The curl of the velocity along the outward normal, with the shape (...)."""
        return self._evaluate("vorticity", points, time, 0)

    def vorticity_gradient(self, points: ArrayLike, time: float) -> Array:
        """The surface gradient of the vorticity, with the shape (..., 3)."""
        return self._evaluate("vorticity", points, time, 1, gradients=True)

    def stream_function(self, points: ArrayLike, time: float) -> Array:
        """Psi of the velocity `normal cross Grad Psi`, with mean zero and the shape (...)."""
        return self._evaluate("stream_function", points, time, 0)

    def stream_function_gradient(self, points: ArrayLike, time: float) -> Array:
        """The surface gradient of the stream function, with the shape (..., 3)."""
        return self._evaluate("stream_function", points, time, 1, gradients=True)

    def pressure(self, points: ArrayLike, time: float) -> Array:
        """The pressure that belongs to `whole_force`, with mean zero and the shape (...)."""
        return self._evaluate("pressure", points, time, 0)

    def pressure_gradient(self, points: ArrayLike, time: float) -> Array:
        """The surface gradient of the pressure, with the shape (..., 3)."""
        return self._evaluate("pressure", points, time, 1, gradients=True)

    def force(self, points: ArrayLike, time: float) -> Array:
        """The solenoidal part of the force per unit mass, with the shape (..., 3)."""
        return self._evaluate("force", points, time, 1)

    def whole_force(self, points: ArrayLike, time: float) -> Array:
        """The force with its gradient part, and with the pull of a relaxation on the velocity.

        This is the right-hand side for a solver in velocity and pressure. Its shape is (..., 3).
        """
        return self._evaluate("whole_force", points, time, 1)

    def force_curl(self, points: ArrayLike, time: float) -> Array:
        """The source of the vorticity equation, with the shape (...)."""
        return self._evaluate("force_curl", points, time, 0)

    def time_derivative(self, points: ArrayLike, time: float) -> Array:
        """That of the velocity, with the shape (..., 3)."""
        return self._evaluate("time_derivative", points, time, 1)

    def coefficients(self, time: float) -> NDArray[np.complex128]:
        """The velocity's coefficients [l, m], as in a coefficient file; zero where l = 0 or m > l."""
        values = np.asarray(self._reference.coefficients(finite(time))).view(np.complex128)
        return values.reshape(math.isqrt(len(values)), -1)

    def estimated_error(self, time: float) -> float:
        """The solution's own relative L2 error in the velocity.

        Unless it is stored, a twin run finds it, which takes some five times as long as the solution. The
        parameter "Error control/Target error" keeps it below a bound.
        """
        return float(self._reference.estimated_error(finite(time)))

    def _evaluate(
        self, field: str, points: ArrayLike, time: float, rank: int, gradients: bool = False
    ) -> Array:
        array = cartesian(points)
        values = self._reference.evaluate(
            getattr(core().Field, field), gradients, array.reshape(-1), finite(time)
        )
        return np.asarray(values, np.float64).reshape(array.shape[:-1] + rank * (3,))
