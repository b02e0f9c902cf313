"""Draw error against time spent for the three schemes, on a turbulent run and on a stiff one."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
from common import ROOT, print_table, run_sphereflow
from matplotlib.figure import Figure
from numpy.typing import NDArray

SCHEMES = ["exponential runge kutta", "ndf", "rythmos bdf"]
CASES: dict[str, dict[str, object]] = {
    "Example 2 at N = 63, to t = 2": {"End time": 2},
    "The same with viscosity 1, to t = 10": {"End time": 10, "Model/Viscosity": 1},
}


def study(scheme: str, case: dict[str, object]) -> NDArray[np.float64]:
    """Rows of tolerance, error, seconds, steps and evaluations."""
    overrides = {
        **case,
        "Discretization/Degree": 63,
        "Time integration/Scheme": scheme,
        "Convergence study/Tolerances": "1e-3, 1e-4, 1e-6, 1e-8, 1e-10",
    }
    with tempfile.TemporaryDirectory() as directory:
        run_sphereflow(ROOT / "parameter_files" / "example_2.prm", Path(directory), overrides)
        return np.loadtxt(Path(directory) / "convergence", usecols=[4, 6, 7, 8, 9])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    picture = parser.parse_args().picture

    figure = Figure((10, 4), layout="constrained")
    for index, (title, case) in enumerate(CASES.items()):
        axes = figure.add_subplot(
            1, 2, index + 1, title=title, xlabel="seconds on one thread", ylabel="relative L2 error"
        )
        results = {scheme: study(scheme, case) for scheme in SCHEMES}
        for scheme, rows in results.items():
            axes.loglog(rows[:, 2], rows[:, 1], "o-", label=scheme)
        axes.grid(alpha=0.3)
        axes.legend(title="tolerances 1e-3 to 1e-10", loc="upper center", bbox_to_anchor=(0.5, -0.15), ncol=3)
        print(title + "\n")
        header = ["scheme", "tolerance", "error", "seconds", "steps", "evaluations"]
        print_table(
            header,
            ([scheme, *row[:3], *map(int, row[3:])] for scheme, rows in results.items() for row in rows),
        )
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    main()
