"""Time Example 2 from start to exit beside a script with SHTns and SciPy's DOP853."""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import shtns
from common import ROOT, print_table, run_sphereflow, spread
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Flow = NDArray[np.complex128]
START = ROOT / "tests" / "data" / "random_t0.txt"
DEGREE = 100


def read_flow(path: Path) -> Flow:
    """In SHTns's order: by m, then by l."""
    degree, order, real, imag = np.loadtxt(path).T
    flow = np.zeros((DEGREE + 1) * (DEGREE + 2) // 2, complex)
    flow[(order * (2 * DEGREE + 1 - order) / 2 + degree).astype(int)] = real + 1j * imag
    return flow


def norm(flow: Flow) -> float:
    return float(np.sqrt(2 * np.sum(abs(flow) ** 2) - np.sum(abs(flow[: DEGREE + 1]) ** 2)))


def run_ours(tolerance: float, end_time: float) -> tuple[float, int, Flow]:
    """The seconds, the evaluations, and the flow at t = 10 or at an earlier end."""
    with tempfile.TemporaryDirectory() as directory:
        overrides: dict[str, object] = {
            "End time": end_time,
            "Time integration/Relative tolerance": tolerance,
            "Initial velocity/Model name": "coefficient file",
            "Initial velocity/Coefficient file/File name": START,
            "Output/Interval": 10,
            "Output/Formats": "coefficients",
        }
        output = Path(directory)
        seconds = run_sphereflow(ROOT / "parameter_files" / "example_2.prm", output, overrides)
        flow = read_flow(output / "coefficients" / "coefficients-00001.txt")
        return seconds, int(np.loadtxt(output / "statistics")[-1, 2]), flow


def run_script(tolerance: float) -> tuple[float, int, Flow]:
    """The same, without the imports and any output."""
    start = time.perf_counter()
    sht = shtns.sht(DEGREE, DEGREE, 1, nthreads=1)
    sht.set_grid(152, 320, shtns.sht_gauss | shtns.SHT_PHI_CONTIGUOUS, 1e-10)
    eigenvalue = np.maximum(sht.l * (sht.l + 1.0), 1)
    root = np.sqrt(eigenvalue)
    linear = -1e-4 * eigenvalue + 2j * sht.m / eigenvalue
    south, east, vorticity = sht.spat_array(), sht.spat_array(), sht.spat_array()
    potential, unused = sht.spec_array(), sht.spec_array()

    def tendency(t: float, flow: Flow) -> Flow:
        sht.SHtor_to_spat(flow / root, south, east)
        sht.SH_to_spat(flow * root, vorticity)
        np.multiply(south, vorticity, out=south)
        np.multiply(east, vorticity, out=east)
        sht.spat_to_SHsphtor(south, east, potential, unused)
        change: Flow = linear * flow + root * potential
        change[3] += 1 if t <= 10 else np.cos(np.pi * t / 5) * np.exp(-(t - 10) / 5)
        return change

    # One absolute tolerance for all unknowns makes SciPy's norm an L2 norm like ours.
    flows, n_evaluations = [read_flow(START)], 0
    for span in [(0, 10), (10, 60)]:
        atol = tolerance * 5 / np.sqrt(2 * sht.nlm)
        solution = solve_ivp(tendency, span, flows[-1], "DOP853", t_eval=span[1:], rtol=1e-13, atol=atol)
        flows.append(solution.y[:, -1].copy())
        n_evaluations += solution.nfev
    return time.perf_counter() - start, n_evaluations, flows[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--tolerance", type=float, default=2e-6, help="ours; it gives about the script's error"
    )
    parser.add_argument("--script-tolerance", type=float, default=1e-6)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    reference = run_ours(1e-11, 10)[2]
    rounds = [
        (run_ours(options.tolerance, 60), run_script(options.script_tolerance)) for _ in range(options.rounds)
    ]
    print_table(
        ["", "seconds", "over ours", "evaluations", "relative error at t = 10"],
        (
            [
                name,
                spread(r[k][0] for r in rounds),
                spread(r[k][0] / r[0][0] for r in rounds) if k > 0 else "",
                rounds[0][k][1],
                norm(rounds[0][k][2] - reference) / norm(reference),
            ]
            for k, name in enumerate(["SphereFlow", "SHTns and DOP853"])
        ),
    )


if __name__ == "__main__":
    main()
