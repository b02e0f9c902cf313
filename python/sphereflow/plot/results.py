"""Read an output directory."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
from numpy.typing import NDArray

from ..errors import BadInputError
from ..tables import Array, Table, read_lines, read_numbers
from .units import stated_value


def read_spectrum(path: Path) -> tuple[float, Array]:
    """Return the time of a coefficient file, and its spectrum E(L) from L = 1 on."""
    lines = read_lines(path)
    time = re.match(r"# time = (\S+)", lines[0]) if lines else None
    if not time:
        raise BadInputError(f"{path} does not start with its time. Is it one that SphereFlow wrote?")
    degree, order, real, imag = read_numbers(path, lines).T
    return float(time[1]), np.bincount(degree.astype(int), np.where(order == 0, 1, 2) * (real**2 + imag**2))[
        1:
    ].astype(float)


def numbered_files(directory: Path, folder: str, suffix: str = ".txt") -> list[Path]:
    """Return the frames in a folder by rising number, without whatever else is kept there."""
    name = re.compile(rf"{folder}-\d{{5,7}}{re.escape(suffix)}")
    files = [file for file in (directory / folder).glob("*") if name.fullmatch(file.name)]
    return sorted(files, key=lambda file: (len(file.name), file.name))


@dataclass
class Frame:
    time: float
    path: Path

    def mesh(self) -> meshio.Mesh:
        try:
            return meshio.vtu.read(self.path)
        except Exception as error:  # meshio raises whatever its parsers do.
            raise BadInputError(
                f"Cannot read {self.path}: {error}. Check that the run has written it whole."
            ) from error

    def read(self) -> tuple[Array, Table]:
        """Return the points of the frame's mesh, and its fields by their names."""
        mesh = self.mesh()
        return mesh.points.astype(float), {name: values.squeeze() for name, values in mesh.point_data.items()}

    def triangles(self) -> NDArray[np.int64]:
        cells = [block.data for block in self.mesh().cells]
        return np.vstack([nodes[:, [0, k - 1, k]] for nodes in cells for k in range(2, nodes.shape[1])])

    def is_round(self, points: Array) -> bool:
        """Tell whether the frame's `points` are those of a sphere about the origin."""
        directory = self.path.parents[1]
        # The points of finite elements lie a little off their sphere.
        if stated_value(directory, "Radius") and not stated_value(directory, "Level set"):
            return True
        distances = np.linalg.norm(points, axis=1)
        return bool(np.ptp(distances) < 1e-5 * distances.max())


def read_frames(index: Path) -> list[Frame]:
    """Return the frames that the .pvd file `index` lists, or an empty list if that file is missing."""
    if not index.is_file():
        return []
    try:
        entries = ElementTree.parse(index).iter("DataSet")
        return [
            Frame(float(entry.attrib["timestep"]), index.parent / entry.attrib["file"]) for entry in entries
        ]
    except (ElementTree.ParseError, KeyError, ValueError) as error:
        raise BadInputError(f"{index} is not a whole .pvd file: {error}") from error


def read_radius(directory: Path, frames: list[Frame]) -> float:
    """Return the radius that the run states, or else half the length of its mesh, or else 1."""
    if (stated := stated_value(directory, "Radius")) and not stated_value(directory, "Level set"):
        return float(stated)
    return float(np.ptp(frames[0].read()[0], axis=0).max() / 2) if frames else 1


def spread(count: int, most: int) -> list[int]:
    """Return up to `most` evenly spaced indices below `count`, with the first and the last among them."""
    return sorted({round(x) for x in np.linspace(0, count - 1, min(count, most))})
