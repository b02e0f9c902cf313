"""Read an output directory."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Table = dict[str, Array]


class BadInputError(Exception):
    """A file cannot be drawn; the message says which and why."""


def read_numbers(path: Path, lines: list[str]) -> Array:
    try:
        return np.loadtxt(lines, ndmin=2)
    except ValueError as error:
        raise BadInputError(f"{path} is not a table that SphereFlow wrote: {error}") from error


def read_table(path: Path) -> Table:
    """The columns of a file like `statistics` by name; none if it is missing or empty."""
    lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines() if path.is_file() else []
    names = [match[1] for line in lines if (match := re.match(r"# \d+: (.*)", line))]
    return dict(zip(names, read_numbers(path, lines).T, strict=False)) if 0 < len(names) < len(lines) else {}


def read_spectrum(path: Path) -> tuple[float, Array]:
    """The time of a coefficient file, and its E(L) from L = 1 on."""
    lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    time = re.match(r"# time = (\S+)", lines[0]) if lines else None
    if not time:
        raise BadInputError(f"{path} does not start with its time. Is it one that SphereFlow wrote?")
    degree, order, real, imag = read_numbers(path, lines).T
    return float(time[1]), np.bincount(degree.astype(int), np.where(order == 0, 1, 2) * (real**2 + imag**2))[
        1:
    ].astype(float)


def numbered_files(directory: Path, folder: str, suffix: str = ".txt") -> list[Path]:
    return sorted((directory / folder).glob(f"{folder}-*{suffix}"))


@dataclass
class Frame:
    time: float
    path: Path

    def read(self) -> tuple[Array, Table]:
        """The points and the fields."""
        try:
            mesh = meshio.vtu.read(self.path)
        except Exception as error:  # meshio raises whatever its parsers do.
            raise BadInputError(
                f"Cannot read {self.path}: {error}. Check that the run has written it whole."
            ) from error
        return mesh.points.astype(float), {name: values.squeeze() for name, values in mesh.point_data.items()}


def read_frames(index: Path) -> list[Frame]:
    """Those of a .pvd file; none if it is missing."""
    if not index.is_file():
        return []
    try:
        entries = ElementTree.parse(index).iter("DataSet")
        return [
            Frame(float(entry.attrib["timestep"]), index.parent / entry.attrib["file"]) for entry in entries
        ]
    except (ElementTree.ParseError, KeyError, ValueError) as error:
        raise BadInputError(f"{index} is not a whole .pvd file: {error}") from error


def spread(count: int, most: int) -> list[int]:
    """At most so many indices below the count, evenly spaced, with the first and the last."""
    return sorted({round(x) for x in np.linspace(0, count - 1, min(count, most))})
