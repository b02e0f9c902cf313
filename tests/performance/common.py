"""What the benchmark scripts share."""

import json
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPHEREFLOW_BUILD", ROOT / "build"))
Times = dict[str, float]


def median_time(work: Callable[[], object], seconds: float) -> float:
    """The median of three or more calls, made for at least this long."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def spread(values: Iterable[float]) -> str:
    """The median of some rounds, with the least and the greatest."""
    ordered = sorted(values)
    return f"{statistics.median(ordered):.3g} ({ordered[0]:.3g} to {ordered[-1]:.3g})"


def launcher(ranks: int) -> list[str]:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpirun", *as_root, "-n", str(ranks)] if ranks > 1 else []


def ours(
    what: str, degree: int, seconds: float, threads: int = 1, ranks: int = 1, kernels: str = ""
) -> Times:
    """The results of benchmark.cc."""
    arguments = [what, str(degree), str(threads), str(seconds), *kernels.split()]
    command = [*launcher(ranks), str(BUILD / "tests" / "performance" / "sphereflow_benchmark"), *arguments]
    return dict(json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout))


def run_sphereflow(
    file: Path, directory: Path, overrides: Mapping[str, object], threads: int = 1, ranks: int = 1
) -> float:
    """Run a parameter file, and return the seconds from start to exit."""
    values = {**overrides, "Output directory": directory}
    options = [word for path, value in values.items() for word in ("--set", f"{path}={value}")]
    command = [*launcher(ranks), str(BUILD / "sphereflow"), str(file), "--threads", str(threads), *options]
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def run_case(name: str, overrides: Mapping[str, object], threads: int = 1, ranks: int = 1) -> Times:
    """Run a shipped case. The result has the seconds of `all` and of the sections of its summary."""
    with tempfile.TemporaryDirectory() as name_of_directory:
        directory = Path(name_of_directory)
        seconds = run_sphereflow(
            ROOT / "parameter_files" / f"{name}.prm", directory, overrides, threads, ranks
        )
        log = (directory / "log.txt").read_text()
        size = sum(file.stat().st_size for file in directory.rglob("*"))
    results = {"all": seconds, "bytes": size}
    for section, value in re.findall(r"^\| (\w[\w ]*?) *\| *\d+ \| *(\S+)s \|", log, re.MULTILINE):
        results[section] = float(value)
    if found := re.search(r"(\d+) evaluations\n(?s:.*)The nonlinear term took (\S+) %", log):
        results |= {"evaluations": float(found[1]), "share of term": float(found[2]) / 100}
    return results


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    """As Markdown, with three digits."""
    for row in [header, ["---"] * len(header), *rows]:
        print(
            "| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )
    print(flush=True)
