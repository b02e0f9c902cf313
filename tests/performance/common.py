"""What the benchmark scripts share."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPHEREFLOW_BUILD", ROOT / "build"))


def best_time(work: Callable[[], object], seconds: float) -> float:
    """The shortest of three or more calls, made for at least this long."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def ours(
    what: str, degree: int, seconds: float, threads: int = 1, ranks: int = 1, kernels: str = ""
) -> dict[str, float]:
    """The results of benchmark.cc."""
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    launcher = ["mpirun", *as_root, "-n", str(ranks)] if ranks > 1 else []
    arguments = [what, str(degree), str(threads), str(seconds), *kernels.split()]
    command = [*launcher, str(BUILD / "tests" / "performance" / "sphereflow_benchmark"), *arguments]
    return dict(json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout))


def run_sphereflow(file: Path, directory: Path, overrides: dict[str, object]) -> float:
    """Run a parameter file on one thread, and return the seconds from start to exit."""
    values = {**overrides, "Output directory": directory}
    options = [word for path, value in values.items() for word in ("--set", f"{path}={value}")]
    start = time.perf_counter()
    subprocess.run(
        [BUILD / "sphereflow", file, "--threads", "1", *options], check=True, stdout=subprocess.DEVNULL
    )
    return time.perf_counter() - start


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    """As Markdown, with three digits."""
    for row in [header, ["---"] * len(header), *rows]:
        print(
            "| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )
    print()
