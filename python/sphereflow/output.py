"""Run a parameter file, and read what a run has written."""

import functools
import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .errors import BadInputError
from .library import Overrides, PathLike, core, override_texts, show
from .reference import ReferenceSolution
from .tables import Table, read_table


class Output:
    """An Output reads the output directory of a run, whose absolute path is its attribute `directory`.

    Once another run has written to that directory, asking for a table or the solution raises BadInputError.
    """

    def __init__(self, directory: PathLike) -> None:
        """Open the output `directory` of a run, or raise BadInputError if it is no directory."""
        self.directory = Path(directory).absolute()
        if not self.directory.is_dir():
            raise BadInputError(
                f"{os.fspath(directory)} is no directory. Name the output directory of a run."
            )
        self._stamp = self._read_stamp()
        self._solution: ReferenceSolution | None = None

    def _read_stamp(self) -> int | None:
        """Return when `parameters.prm` was written, which tells runs apart, since each writes it anew."""
        file = self.directory / "parameters.prm"
        return file.stat().st_mtime_ns if file.exists() else None

    def _require_same_run(self) -> None:
        if self._read_stamp() != self._stamp:
            raise BadInputError(
                f"Another run has written to {self.directory} since this one; see earlier-runs/ there. "
                "Give each run its own 'Output directory'."
            )

    def table(self, name: PathLike) -> Table:
        """Return the columns of the table `name`, as arrays by the names of the columns.

        The name is relative to the directory, such as "steps" or "spectra/spectra-00003.txt". A table that
        is missing or has no rows raises BadInputError.
        """
        self._require_same_run()
        if table := read_table(self.directory / name):
            return table
        raise BadInputError(f"{self.directory / name} is no table with rows. Check that the run writes it.")

    @property
    def statistics(self) -> Table:
        """Return the columns of the table `statistics`, as arrays by names such as "Time" and "Energy"."""
        return self.table("statistics")

    @property
    def solution(self) -> ReferenceSolution:
        """Return the stored solution. The run must have written the format `coefficients`."""
        self._require_same_run()
        self._solution = self._solution or ReferenceSolution(self.directory)
        return self._solution

    def coefficients(self, time: float | None = None) -> NDArray[np.complex128]:
        """Return the velocity's coefficients at `time`, which by default is the last output time.

        The result is the complex array [l, m] that `ReferenceSolution.coefficients` describes.
        """
        return self.solution.coefficients(self.solution.output_times[-1] if time is None else time)


def run(file: PathLike, overrides: Overrides | None = None, *, verbose: bool = False) -> Output:
    """Do what the program does with the parameter `file`, and return the Output of the run.

    The `overrides` are values of parameters by their paths, such as
    {"End time": 2, "Output/Formats": ["vtu", "netcdf"]}. The run's warnings become Python's, and with
    `verbose` its other lines are printed.

    Wrong input raises BadInputError, and a run that fails raises RunFailedError. On Ctrl-C, a time evolution
    saves a checkpoint before KeyboardInterrupt is raised. Runs of several threads take turns.
    """
    screen = functools.partial(show, verbose=verbose)
    return Output(os.fsdecode(core().run(os.fsencode(file), override_texts(overrides), screen)))
