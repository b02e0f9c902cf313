"""Run a parameter file, and read what a run has written."""

import os
import warnings
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .errors import BadInputError
from .library import Overrides, PathLike, core, override_texts
from .reference import ReferenceSolution
from .tables import Table, read_table


class Output:
    """The output directory of a run."""

    def __init__(self, directory: PathLike) -> None:
        self.directory = Path(directory).absolute()
        if not self.directory.is_dir():
            raise BadInputError(
                f"{os.fspath(directory)} is no directory. Name the output directory of a run."
            )
        self._stamp = self._read_stamp()
        self._solution: ReferenceSolution | None = None

    def _read_stamp(self) -> int | None:
        """Each run writes this file anew."""
        file = self.directory / "parameters.prm"
        return file.stat().st_mtime_ns if file.exists() else None

    def _require_same_run(self) -> None:
        if self._read_stamp() != self._stamp:
            raise BadInputError(
                f"Another run has written to {self.directory} since this one; see earlier-runs/ there. "
                "Give each run its own 'Output directory'."
            )

    def table(self, name: PathLike) -> Table:
        """The columns of a table by their names, such as those of "steps" or "spectra/spectra-00003.txt"."""
        self._require_same_run()
        if table := read_table(self.directory / name):
            return table
        raise BadInputError(f"{self.directory / name} is no table with rows. Check that the run writes it.")

    @property
    def statistics(self) -> Table:
        """The columns of `statistics`, such as "Time" and "Energy"."""
        return self.table("statistics")

    @property
    def solution(self) -> ReferenceSolution:
        """The stored solution, which needs the format `coefficients`."""
        self._require_same_run()
        self._solution = self._solution or ReferenceSolution(self.directory)
        return self._solution

    def coefficients(self, time: float | None = None) -> NDArray[np.complex128]:
        """Those of `ReferenceSolution.coefficients`, at the last time unless another is given."""
        return self.solution.coefficients(self.solution.output_times[-1] if time is None else time)


def run(file: PathLike, overrides: Overrides | None = None, *, verbose: bool = False) -> Output:
    """Do what the program does with a parameter file, and return its output.

    Overrides are values by their paths, such as {"End time": 2, "Output/Formats": ["vtu", "netcdf"]}. The
    run's warnings become Python's, and with `verbose` its other lines are printed. On Ctrl-C, a time
    evolution saves a checkpoint before KeyboardInterrupt is raised. Runs of several threads take turns.
    """

    def show(text: str, is_warning: bool) -> None:
        if is_warning:
            warnings.warn(text, stacklevel=3)
        elif verbose:
            print(text, flush=True)

    return Output(os.fsdecode(core().run(os.fsencode(file), override_texts(overrides), show)))
