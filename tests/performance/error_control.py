"""The estimated error beside the true one, and the cost of a target beside the cheapest single run.

Usage: error_control.py [DIRECTORY [FLOW...]]. The exact runs are kept in the directory, if one is given.
"""

import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from common import ROOT, print_table, run_sphereflow
from numpy.typing import NDArray

DEGREE = "Discretization/Degree"
TOLERANCE = "Time integration/Relative tolerance"


@dataclass
class Flow:
    file: str
    overrides: dict[str, object]
    low_degree: int
    exact: dict[str, object]
    targets: tuple[float, ...]


FLOWS = {
    "smooth": Flow(
        "method_comparison.prm",
        {f"Convergence study/{name}": "" for name in ["Degrees", "Polynomial degrees", "Global refinements"]},
        12,
        {DEGREE: 100, TOLERANCE: 1e-14},
        (1e-3, 1e-6, 1e-10),
    ),
    "turbulent": Flow(
        "example_2.prm",
        {"Model/Viscosity": 3e-3, "End time": 1, "Output/Interval": 0.25},
        50,
        {DEGREE: 300, TOLERANCE: 1e-10},
        (1e-3, 1e-6),
    ),
    "kelvin-helmholtz": Flow("kelvin_helmholtz.prm", {}, 170, {DEGREE: 560, TOLERANCE: 1e-10}, (1e-3, 1e-6)),
}


def read_flows(directory: Path) -> list[NDArray[np.float64]]:
    """Each as a vector with the L2 norm for its length. Lower degrees come first."""
    tables = map(np.loadtxt, sorted((directory / "coefficients").iterdir()))
    return [(rows[:, 2:] * np.where(rows[:, [1]] > 0, np.sqrt(2), 1)).ravel() for rows in tables]


def read_column(directory: Path, name: str) -> NDArray[np.float64]:
    lines = (directory / "statistics").read_text().splitlines()
    names = [line.split(": ")[1] for line in lines if line.startswith("#")]
    return np.loadtxt(lines)[:, names.index(name)]


class Experiment:
    def __init__(self, flow: Flow, directory: Path) -> None:
        self.flow = flow
        self.last = directory / "last"
        if not (directory / "exact").exists():
            self.run(flow.exact, directory / "exact")
        self.exact = read_flows(directory / "exact")

    def run(self, overrides: dict[str, object], directory: Path) -> float:
        plain = {"Output/Formats": "coefficients", "Postprocess/List of postprocessors": ""}
        file = ROOT / "parameter_files" / self.flow.file
        return run_sphereflow(file, directory, {**self.flow.overrides, **plain, **overrides})

    def measure(self, overrides: dict[str, object]) -> tuple[float, NDArray[np.float64]]:
        """The seconds, and the true error at each output time."""
        seconds = self.run(overrides, self.last)
        errors = [
            np.linalg.norm(np.pad(flow, (0, len(exact) - len(flow))) - exact) / np.linalg.norm(exact)
            for flow, exact in zip(read_flows(self.last), self.exact, strict=True)
        ]
        return seconds, np.array(errors)

    def cheapest(self, target: float, degree: int) -> tuple[int, float]:
        """By bisection to 2 % below a degree that is enough, with the tolerance at the target."""
        best, low = (degree, np.inf), degree // 2
        while best[0] - low > max(1, 0.02 * degree):
            middle = (best[0] + low) // 2
            seconds, errors = self.measure({DEGREE: middle, TOLERANCE: target})
            best, low = ((middle, seconds), low) if errors.max() <= target else (best, middle)
        if best[1] < np.inf:
            return best
        return degree, self.measure({DEGREE: degree, TOLERANCE: target})[0]

    def estimate_row(self) -> list[object]:
        _, errors = self.measure({DEGREE: self.flow.low_degree, "Error control/Estimate error": "true"})
        ratios = read_column(self.last, "Estimated error")[1:] / errors[1:]
        return [self.flow.low_degree, errors.max(), f"{ratios.min():.2f} to {ratios.max():.2f}"]

    def target_row(self, target: float) -> list[object]:
        seconds, errors = self.measure({DEGREE: 8, TOLERANCE: 1e-2, "Error control/Target error": target})
        degree = int(read_column(self.last, "Degree")[0])
        least_degree, least_seconds = self.cheapest(target, degree)
        return [target, degree, errors.max(), seconds, least_degree, least_seconds, seconds / least_seconds]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        directory = Path(sys.argv[1] if len(sys.argv) > 1 else scratch)
        experiments = {name: Experiment(FLOWS[name], directory / name) for name in sys.argv[2:] or FLOWS}
        print_table(
            ["flow", "N", "true error", "estimated / true"],
            [[name, *experiment.estimate_row()] for name, experiment in experiments.items()],
        )
        print_table(
            ["flow", "target", "N", "true error", "seconds", "cheapest N", "its seconds", "ratio"],
            [
                [name, *experiment.target_row(target)]
                for name, experiment in experiments.items()
                for target in experiment.flow.targets
            ],
        )


if __name__ == "__main__":
    main()
