"""Judge another solver's files, as `sphereflow compare` does."""

import json
import math
import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from .errors import BadInputError
from .library import PathLike, core

Errors = dict[str, float]
"""Relative norms or their rates, such as "velocity_l2"; nan where there is no data."""


@dataclass(frozen=True)
class Frame:
    """One time of another solution."""

    time: float
    errors: Errors
    integrated_errors: Errors | None
    reference_error: float


@dataclass(frozen=True)
class Solution:
    """One of the other solutions. Its rates are from the one before it."""

    path: str
    mesh_size: float
    frames: list[Frame]
    largest: Frame
    over_time: Errors | None
    rates: Errors
    integrated_rates: Errors | None
    rates_over_time: Errors | None


@dataclass(frozen=True)
class Diagnosis:
    """The variant of the problem that fits the other solution best."""

    changes: dict[str, str]
    opposite_sense: str
    misfit: float
    reference_misfit: float
    description: str
    remarks: list[str]


@dataclass(frozen=True)
class Comparison:
    """What `compare` finds, with the solutions from the coarsest on. It is true if it has passed."""

    passed: bool
    failures: list[str]
    warnings: list[str]
    notes: list[str]
    reference: str
    norm: str
    solutions: list[Solution] = field(repr=False)
    diagnosis: Diagnosis | None
    table: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed


def to_record(members: dict[str, Any]) -> object:
    """An object of the JSON, known by one of its keys, with nan for a missing number."""
    numbers = (
        members
        if "velocity_l2" in members
        else ("mesh_size", "reference_error", "misfit", "reference_misfit")
    )
    members = {key: math.nan if value is None and key in numbers else value for key, value in members.items()}
    for key, record in {"errors": Frame, "frames": Solution, "misfit": Diagnosis}.items():
        if key in members:
            return record(**members)
    return members


def compare(
    reference: PathLike,
    others: PathLike | Sequence[PathLike],
    *,
    tolerance: float | None = None,
    rate: float | None = None,
    strict: bool = False,
    norm: Literal["integrated", "points"] | None = None,
    time: float | None = None,
    velocity: str | Sequence[str] = "velocity",
    vorticity: str | None = None,
    pressure: str | None = None,
    centre: Sequence[float] = (0, 0, 0),
    axis: Sequence[float] = (0, 0, 1),
    reference_error: bool = True,
    diagnose: bool = False,
    output: PathLike | None = None,
    report: PathLike | None = None,
) -> Comparison:
    """Compare a parameter file or an output directory with a solution, or with several on ever finer meshes.

    The options are those of `sphereflow compare`. A verdict of no raises nothing, so a test says
    `assert sphereflow.compare(..., tolerance=1e-3)`. The comparison's warnings become Python's too.
    """
    if norm not in (None, "integrated", "points"):
        raise BadInputError(f"The norm is 'integrated' or 'points', and not {norm!r}.")
    if len(centre) != 3 or len(axis) != 3:
        raise BadInputError("The centre and the axis are three numbers each.")
    numbers = {"tolerance": tolerance, "rate": rate, "time": time}
    paths = {"output": output, "report": report}
    options = {
        **{name: None if value is None else float(value) for name, value in numbers.items()},
        **{name: None if path is None else os.fsencode(path) for name, path in paths.items()},
        "velocity": [name.strip() for name in velocity.split(",")]
        if isinstance(velocity, str)
        else list(velocity),
        "vorticity": vorticity,
        "pressure": pressure,
        "norm": norm and getattr(core().Norm, norm),
        "centre": list(map(float, centre)),
        "axis": list(map(float, axis)),
        "strict": bool(strict),
        "reference_error": bool(reference_error),
        "diagnose": bool(diagnose),
    }
    files = [others] if isinstance(others, str | os.PathLike) else others
    text, table = core().compare(os.fsencode(reference), list(map(os.fsencode, files)), options)
    members = json.loads(text, object_hook=to_record, parse_int=float)
    del members["program"]
    for warning in members["warnings"]:
        warnings.warn(warning, stacklevel=2)
    return Comparison(**members, table=table)
