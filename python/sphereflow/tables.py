"""Read the tables of numbers that SphereFlow writes."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .errors import BadInputError

Array = NDArray[np.float64]
Table = dict[str, Array]


def read_lines(path: Path) -> list[str]:
    """Return the lines of a text file, or an empty list if the file is missing."""
    return path.read_text(encoding="utf-8-sig", errors="replace").splitlines() if path.is_file() else []


def read_numbers(path: Path, lines: list[str]) -> Array:
    try:
        return np.loadtxt(lines, ndmin=2)
    except ValueError as error:
        raise BadInputError(f"{path} is not a table that SphereFlow wrote: {error}") from error


def read_table(path: Path) -> Table:
    """Return the columns of a file like `statistics` by name, or no columns if it is missing or empty."""
    lines = read_lines(path)
    names = [match[1] for line in lines if (match := re.match(r"# \d+: (.*)", line))]
    if not 0 < len(names) < len(lines):
        return {}
    columns = read_numbers(path, lines).T
    if len(columns) != len(names):
        raise BadInputError(
            f"{path} names {len(names)} columns, and has {len(columns)}. Check that it is whole."
        )
    return dict(zip(names, columns, strict=True))
