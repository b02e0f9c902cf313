"""Evaluate the spectral solution as functions of place and time."""

import math
import os

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import BadInputError
from .library import Overrides, PathLike, core, override_texts, show
from .tables import Array


def cartesian(points: ArrayLike) -> Array:
    if np.ma.is_masked(points):
        raise BadInputError("Some of the points are masked. Leave them out.")
    try:
        given = np.asarray(points)
        if np.iscomplexobj(given):
            raise TypeError("they are complex")
        # The view drops an explicit byte order, with which some NumPy calls the buffer's format "<d".
        array = np.require(given, np.float64, ["C", "A"]).view(np.float64)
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
    """A ReferenceSolution is the spectral solution of a parameter file, or the one in an output directory.

    Each field takes `points`, an array of Cartesian coordinates with the shape (..., 3), and a `time`, which
    may be any from the start on. Both are in the units of the parameter file, and so are the results. The
    fields are constant along rays from the centre, so the points need not lie exactly on the sphere. With a
    "Geometry/Level set", a point takes the value at the closest point of that surface. Vectors are Cartesian.

    A time that is not stored is integrated to, so rising times are the cheapest. Nothing is written.
    The input files are read once, and the warnings that a run would give become Python's.
    Any thread may call any method, and other threads go on meanwhile. A wrong argument or file raises
    BadInputError, and an integration that fails raises RunFailedError.
    """

    def __init__(self, source: PathLike, overrides: Overrides | None = None) -> None:
        """Open the solution of `source`, which is a parameter file or an output directory.

        The `overrides` are values of parameters by their paths, such as {"Model/Viscosity": 1e-2}. They
        cannot change what a directory has stored. So a directory takes them only if they include
        "Error control/Target error", and its problem is then solved anew with all of them.
        """
        # The path is made absolute, since stored states are read later, perhaps from another directory.
        self._reference = core().Reference(
            os.fsencode(os.path.abspath(source)), override_texts(overrides), show
        )

    @property
    def radius(self) -> float:
        """Return the radius of the sphere, or of the sphere that has the area of the surface."""
        return float(self._reference.radius)

    @property
    def output_times(self) -> Array:
        """Return the output times that the directory has, or that the parameter file asks for."""
        return np.array(self._reference.output_times)

    def velocity(self, points: ArrayLike, time: float) -> Array:
        """Return the velocity at `points` (..., 3) and `time`, with the shape (..., 3)."""
        return self._evaluate("velocity", points, time, 1)

    def velocity_gradient(self, points: ArrayLike, time: float) -> Array:
        """Return the velocity's surface gradient at `points` (..., 3) and `time`.

        The result has the shape (..., 3, 3), and its entry [..., i, j] is du_i / dx_j.
        """
        return self._evaluate("velocity", points, time, 2, gradients=True)

    def vorticity(self, points: ArrayLike, time: float) -> Array:
        """Return the vorticity at `points` (..., 3) and `time`, with the shape (...).

        The vorticity is the curl of the velocity along the outward normal.
        """
        return self._evaluate("vorticity", points, time, 0)

    def vorticity_gradient(self, points: ArrayLike, time: float) -> Array:
        """Return the vorticity's surface gradient at `points` (..., 3) and `time`.

        The result has the shape (..., 3).
        """
        return self._evaluate("vorticity", points, time, 1, gradients=True)

    def divergence(self, points: ArrayLike, time: float) -> Array:
        """Return the velocity's surface divergence at `points` (..., 3) and `time`, with the shape (...).

        The divergence is zero unless "Model/Divergence" or a manufactured solution gives one.
        """
        return self._evaluate("divergence", points, time, 0)

    def stream_function(self, points: ArrayLike, time: float) -> Array:
        """Return the stream function at `points` (..., 3) and `time`, with the shape (...).

        The stream function Psi has mean zero, and `normal cross Grad Psi` is the velocity, or its solenoidal
        part if it has a divergence.
        """
        return self._evaluate("stream_function", points, time, 0)

    def stream_function_gradient(self, points: ArrayLike, time: float) -> Array:
        """Return the stream function's surface gradient at `points` (..., 3) and `time`.

        The result has the shape (..., 3).
        """
        return self._evaluate("stream_function", points, time, 1, gradients=True)

    def pressure(self, points: ArrayLike, time: float) -> Array:
        """Return the pressure at `points` (..., 3) and `time`, with the shape (...).

        The pressure belongs to `whole_force`, has mean zero, and includes the factor "Model/Density".
        """
        return self._evaluate("pressure", points, time, 0)

    def pressure_gradient(self, points: ArrayLike, time: float) -> Array:
        """Return the pressure's surface gradient at `points` (..., 3) and `time`, with the shape (..., 3)."""
        return self._evaluate("pressure", points, time, 1, gradients=True)

    def force(self, points: ArrayLike, time: float) -> Array:
        """Return the force's solenoidal part at `points` (..., 3) and `time`, with the shape (..., 3).

        The force is per unit mass, and its solenoidal part is all that moves the flow.
        """
        return self._evaluate("force", points, time, 1)

    def whole_force(self, points: ArrayLike, time: float) -> Array:
        """Return the whole force per unit mass at `points` (..., 3) and `time`, with the shape (..., 3).

        The whole force has its gradient part, and the pull of a relaxation on the velocity. It is the
        right-hand side for a solver in velocity and pressure.
        """
        return self._evaluate("whole_force", points, time, 1)

    def force_curl(self, points: ArrayLike, time: float) -> Array:
        """Return the vorticity equation's source at `points` (..., 3) and `time`, with the shape (...)."""
        return self._evaluate("force_curl", points, time, 0)

    def time_derivative(self, points: ArrayLike, time: float) -> Array:
        """Return the velocity's time derivative at `points` (..., 3) and `time`, with the shape (..., 3)."""
        return self._evaluate("time_derivative", points, time, 1)

    def coefficients(self, time: float) -> NDArray[np.complex128]:
        """Return the velocity's coefficients at `time`, as a complex array with the shape (N + 1, N + 1).

        The entry [l, m] has degree l and order m, as in a coefficient file, and is zero if l = 0 or m > l.
        Of a velocity with a divergence, they give only the solenoidal part.
        """
        values = np.asarray(self._reference.coefficients(finite(time))).view(np.complex128)
        return values.reshape(math.isqrt(len(values)), -1)

    def estimated_error(self, time: float) -> float:
        """Return the solution's own relative L2 error in the velocity at `time`.

        Unless the error is stored, a twin run finds it, which takes some five times as long as the solution.
        The parameter "Error control/Target error" keeps the error below a bound.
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
