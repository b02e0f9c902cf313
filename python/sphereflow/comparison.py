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
"""Errors hold relative norms or their rates by names such as "velocity_l2", with nan for missing data."""


@dataclass(frozen=True)
class Frame:
    """A Frame says how another solution differs from the reference at one time.

    Attributes:
        time: The solutions are compared at this time.
        errors: These are the norms of the difference, each relative to the reference's unless that is zero.
        integrated_errors: These are the errors in the norm "integrated" if the norm "points" was taken by
            default, and None otherwise.
        reference_error: This is the reference's own relative L2 error in the velocity, or nan if unknown.
    """

    time: float
    errors: Errors
    integrated_errors: Errors | None
    reference_error: float


@dataclass(frozen=True)
class Solution:
    """A Solution holds the errors of one of the solutions that are compared with the reference.

    Attributes:
        path: The solution was read from this file or directory.
        mesh_size: This is the root of the mean area of a cell, or the mean diameter of a cut cell.
        frames: This list has the errors at each time that was compared.
        largest: This frame has the largest of each error over all frames, at the time of "velocity_l2".
        over_time: These are the errors in L2 over time too, or None if there are fewer than two frames.
        rates: These are the rates of the largest errors against the mesh size, from the next coarser
            solution. All rates use only the times that all solutions share.
        integrated_rates: These are the rates of the integrated errors, or None if there are none.
        rates_over_time: These are the rates of `over_time`, or None if there are none.
        n_cells: The velocity is on so many cells, or on none for a spectral run.
        order: This is the highest polynomial order of those cells, or the degree of a spectral run.
    """

    path: str
    mesh_size: float
    frames: list[Frame]
    largest: Frame
    over_time: Errors | None
    rates: Errors
    integrated_rates: Errors | None
    rates_over_time: Errors | None
    n_cells: int = 0
    order: int = 0


@dataclass(frozen=True)
class Diagnosis:
    """A Diagnosis names the variant of the problem that fits the other solution best.

    Attributes:
        changes: The variant differs from the reference in these values of parameters, by their paths.
        opposite_sense: This says where the stream function has the opposite sense: in the "velocity", in the
            "data" of initial velocity and force, in the "advection", or nowhere if it is empty.
        misfit: This is the other solution's relative L2 difference in velocity to the variant.
        reference_misfit: This is the other solution's relative L2 difference in velocity to the reference.
        description: This sentence sums up the diagnosis.
        remarks: These sentences name further variants that fit as well.
    """

    changes: dict[str, str]
    opposite_sense: str
    misfit: float
    reference_misfit: float
    description: str
    remarks: list[str]


@dataclass(frozen=True)
class Comparison:
    """A Comparison holds what `compare` finds, and counts as true if it has passed.

    Attributes:
        passed: This is the verdict, which is true if there are no failures.
        failures: These sentences say why the verdict is no.
        warnings: These sentences say what is suspect.
        notes: These sentences say what was assumed.
        reference: This is the path of the reference.
        norm: The differences are measured in this norm: "integrated", "points" or "spectral".
        solutions: This list has the other solutions, from the coarsest to the finest.
        diagnosis: This is the result of `diagnose=True`, or None if there is none.
        table: This text is what `sphereflow compare` prints.
    """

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
    """Return a JSON object as the record that its keys show it to be, with nan for missing numbers."""
    numbers = (
        members
        if "velocity_l2" in members
        else ("mesh_size", "reference_error", "misfit", "reference_misfit")
    )
    members = {key: math.nan if value is None and key in numbers else value for key, value in members.items()}
    members |= {key: int(members[key]) for key in ("n_cells", "order") if key in members}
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
    require: str | Sequence[str] = (),
    strict: bool = False,
    norm: Literal["integrated", "points"] | None = None,
    time: float | None = None,
    times: Sequence[float] = (),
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
    """Compare a reference with another solution, or with several on ever finer meshes.

    The options are those of `sphereflow compare`. A verdict of no raises nothing, so a test says
    `assert sphereflow.compare(..., tolerance=1e-3)`. The comparison's warnings become Python's too.

    Args:
        reference: This is an output directory, or a parameter file that is solved for the others' times.
        others: Each is an output directory, or a .pvd, .vtu, .pvtu, .vtp, .pvtp, .vtk, .xdmf or .xmf file.
        tolerance: The verdict is no if a relative L2 difference in velocity on the finest mesh is above
            this number, or the reference's own error is.
        rate: The verdict is no if that difference falls at a lower rate between the two finest meshes.
        require: The verdict is no unless the finest mesh has the figure of each of these requirements, and
            meets it. They have the forms "pressure_l2 < 1e-3", "pressure_l2 rate > 1.8" and
            "velocity_l2 over time < 1e-2".
        strict: If true, the verdict is no on any warning, or if a solution ends before the reference.
        norm: The difference is "integrated" over the other's cells, or summed over its "points". The default
            is "points" for linear cells, and "integrated" for all others.
        time: This picks one frame of a series, or gives the time of a single frame. By default a single
            frame has the time that it states, or else the reference's last.
        times: These replace the times of a series that has step numbers. Give one for each frame, or those of
            the first and the last.
        velocity: This names the other's velocity, as one vector or as three Cartesian components.
        vorticity: This names the other's vorticity. By default "vorticity" is taken if it is there.
        pressure: This names the other's pressure. By default "pressure" is taken if it is there.
        centre: The other's sphere has this centre.
        axis: The other's north pole lies in this direction.
        reference_error: If true, a twin run finds the reference's own error where it is not stored.
        diagnose: If true, the usual mix-ups are tried, and the result names the parameters that fit best.
        output: Both solutions and their difference are written into this directory, as difference.pvd.
        report: A page with the verdict, charts and maps is written to this HTML file.

    Returns:
        The Comparison has the verdict, the errors and the rates, and counts as true if it has passed.

    Raises:
        BadInputError: A file or an option is wrong.
        RunFailedError: The reference cannot be integrated.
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
        "times": list(map(float, times)),
        "centre": list(map(float, centre)),
        "axis": list(map(float, axis)),
        "require": [require] if isinstance(require, str) else list(require),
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
