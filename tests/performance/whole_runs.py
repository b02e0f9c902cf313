"""Time the shipped cases from start to exit, on two cores too, and a run that takes no step."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from common import BUILD, ROOT, Times, print_table, run_case, run_sphereflow, spread

CASES = sorted(file.stem for file in (ROOT / "parameter_files").glob("*.prm"))


def make_wind(directory: Path) -> Path:
    """A stand-in for the wind file that `forecast.prm` leaves to its user."""
    overrides = {"End time": 432000, "Output/Interval": 0, "Output/Formats": "netcdf"}
    run_sphereflow(ROOT / "parameter_files" / "held_phillips.prm", directory, overrides)
    return directory / "solution.nc"


def case_row(name: str, rounds: list[Times]) -> list[object]:
    """A convergence study and an analysis have no split."""

    def share(section: str) -> str:
        return spread(100 * r[section] / r["all"] for r in rounds) if section in rounds[0] else ""

    term = spread(100 * r["share of term"] for r in rounds) if "share of term" in rounds[0] else ""
    seconds = spread(r["all"] for r in rounds)
    return [f"`{name}`", seconds, share("Time stepping"), share("Output"), term, rounds[0]["bytes"] / 1e6]


def time_cases(names: list[str], n_rounds: int) -> None:
    with tempfile.TemporaryDirectory() as directory:
        wind = {
            "Initial velocity/NetCDF/File names": make_wind(Path(directory)),
            "Initial velocity/NetCDF/Time index": 1,
        }
        rounds = [
            {name: run_case(name, wind if name == "forecast" else {}) for name in names}
            for _ in range(n_rounds)
        ]
    print_table(
        ["case", "seconds", "stepping, %", "output, %", "term in the stepping, %", "MB"],
        (case_row(name, [r[name] for r in rounds]) for name in names),
    )


def time_two_cores(n_rounds: int) -> None:
    ways = {"2 threads": (2, 1), "2 ranks": (1, 2)}
    rounds = [
        {way: run_case("galewsky", {}, *cores) for way, cores in {"one": (1, 1), **ways}.items()}
        for _ in range(n_rounds)
    ]
    print_table(
        ["gain of `galewsky` on", "whole run", "stepping", "output"],
        (
            [
                way,
                *(
                    spread(r["one"][key] / r[way][key] for r in rounds)
                    for key in ("all", "Time stepping", "Output")
                ),
            ]
            for way in ways
        ),
    )


def time_start(n_rounds: int) -> None:
    rounds = []
    for _ in range(n_rounds):
        start = time.perf_counter()
        subprocess.run([BUILD / "tests" / "performance" / "empty_program"], check=True)
        empty = time.perf_counter() - start
        no_step: dict[str, object] = {"End time": 0, "Output/Formats": "coefficients"}
        rounds.append(
            (empty, run_case("example_2", no_step)["all"], run_case("example_2", {"End time": 0})["all"])
        )
    print_table(
        ["an empty program, seconds", "Example 2 without a step / that", "with its VTU frame"],
        [[spread(r[0] for r in rounds), *(spread(r[k] / r[0] for r in rounds) for k in (1, 2))]],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="*", choices=CASES, default=CASES)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    time_cases(options.cases, options.rounds)
    time_two_cores(options.rounds)
    time_start(5 * options.rounds)


if __name__ == "__main__":
    main()
