"""Run clang-tidy, with compiler warnings as errors, on the given C++ files.

Nearly all of clang-tidy's time goes into deal.II's headers, so the files of a group of folders are
checked together as one translation unit. Headers are checked through the files that include them.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
GROUPS = {
    "numerics": [
        "base",
        "discretization",
        "solvers",
        "time_stepping",
        "equations",
        "finite_element",
        "analysis",
    ],
    "runs": ["io", "parameters", "problem", "runs", "verification", "program", "python"],
    "plugins": [
        "initial_velocity",
        "forcing",
        "terms",
        "postprocess",
        "output",
        "plugins",
        "tutorial",
        "unit",
        "parsers",
    ],
}


def flags_of(build: Path) -> list[str]:
    """The include paths and definitions of all targets together."""
    flags = {"-std=c++17": None, "-Wall": None, "-Wextra": None, "-Wpedantic": None, "-Werror": None}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update({word: None for word in words if word.startswith(("-I", "-isystem", "-D"))})
    # Each target of Highway takes its time, and the kernels' code is the same for all that have vectors.
    two_targets = "-DHWY_DISABLED_TARGETS=(~(HWY_AVX2|HWY_NEON|HWY_SCALAR))"
    return [two_targets if "HWY_DISABLED_TARGETS" in flag else flag for flag in flags]


def is_program(file: Path) -> bool:
    return file.parent.name != "program" and re.search(r"^main\(", file.read_text(), re.MULTILINE) is not None


def group_of(file: Path) -> str:
    """Highway includes a kernel file anew for each target, so that stands alone."""
    if file.stem.endswith("_kernels"):
        return file.stem
    if is_program(file):
        return "programs"
    layer = file.relative_to(ROOT).parts[1]
    return next((name for name, folders in GROUPS.items() if layer in folders), layer)


def inclusion(file: Path) -> str:
    """A program gets a namespace of its own, after its headers."""
    text = f'#include "{file}"\n'
    if not is_program(file):
        return text
    headers = "".join(re.findall(r"^#include .*\n", file.read_text(), re.MULTILINE))
    return f"{headers}namespace {file.stem.replace('-', '_')}\n{{\n{text}}}\n"


def check(unit: Path, flags: list[str]) -> bool:
    options = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--header-filter=^{ROOT}/"]
    result = subprocess.run(
        ["clang-tidy-14", *options, unit, "--", *flags], capture_output=True, text=True, check=False
    )
    print(
        f"clang-tidy {unit.stem}: "
        + ("ok" if result.returncode == 0 else "failed\n" + result.stdout + result.stderr),
        flush=True,
    )
    return result.returncode == 0


def main() -> int:
    build, *files = (Path(name).resolve() for name in sys.argv[1:])
    units: dict[Path, str] = {}
    for file in files:
        if file.suffix == ".cc":
            unit = build / "tidy" / f"{group_of(file)}.cc"
            units[unit] = units.get(unit, "") + inclusion(file)
    (build / "tidy").mkdir(exist_ok=True)
    for unit, text in units.items():
        unit.write_text(text)

    flags = flags_of(build)
    with ThreadPoolExecutor(min(len(os.sched_getaffinity(0)), 8)) as pool:
        return 0 if all(list(pool.map(lambda unit: check(unit, flags), units))) else 1


if __name__ == "__main__":
    sys.exit(main())
