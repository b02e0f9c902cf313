"""SphereFlow gives reference solutions of the Navier-Stokes equations on a rotating sphere.

This example evaluates the velocity of a parameter file, with another viscosity:

    import sphereflow
    flow = sphereflow.ReferenceSolution("flow.prm", overrides={"Model/Viscosity": 1e-2})
    flow.velocity(points, time)
"""

from pathlib import Path

from .comparison import Comparison, compare
from .errors import BadInputError, RunFailedError
from .library import set_threads
from .output import Output, run
from .reference import ReferenceSolution

PARAMETER_FILES = Path(__file__).parent / "parameter_files"
"""This folder holds the parameter files that are shipped with SphereFlow."""

__all__ = [
    "PARAMETER_FILES",
    "BadInputError",
    "Comparison",
    "Output",
    "ReferenceSolution",
    "RunFailedError",
    "compare",
    "run",
    "set_threads",
]
