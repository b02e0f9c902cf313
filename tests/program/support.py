"""Run the program as a user would, and read what it writes."""

import contextlib
import functools
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from warm_start import WarmProcess, run_warm

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
SHIPPED = ROOT / "parameter_files"
BUILD = Path(os.environ.get("SPHEREFLOW_BUILD", ROOT / "build"))
PROGRAM = BUILD / "sphereflow"
sys.path.insert(0, str(BUILD / "python"))
sys.dont_write_bytecode = True
CMAKE_CACHE = BUILD / "CMakeCache.txt"
WARM_START = BUILD / "tests" / "libwarm_start.so"

# A test never fails because the machine is busy. A process that spins is ended by a limit on its processor
# time, which conftest.py sets. Where a test looks for a deadlock, it waits for so many seconds.
HANG_GUARD = 1800

FE = {"Discretization/Method": "finite element"}
DEGREE = "Discretization/Degree"
SCHEME = "Time integration/Scheme"
TOLERANCE = "Time integration/Relative tolerance"
FORCES = "Forcing/List of model names"
POSTPROCESSORS = "Postprocess/List of postprocessors"
EARTH = {"Model/Radius": 6.37122e6, "Model/Rotation rate": 7.292e-5}
RESUME = {"Resume computation": "true"}


def libraries(*names):
    """Return the parameter that loads these plugins, which come from tests/plugins or the tutorial."""
    return {"Additional shared libraries": ", ".join(f"{BUILD}/tests/lib{name}.so" for name in names)}


def formula(**entries):
    """Return the parameters of an initial velocity with formulas such as velocity=... or vorticity=..."""
    prefix = "Initial velocity/Function/"
    named = {prefix + key.replace("_", " ").capitalize(): text for key, text in entries.items()}
    return {"Initial velocity/Model name": "function", **named}


def from_file(path):
    return {
        "Initial velocity/Model name": "coefficient file",
        "Initial velocity/Coefficient file/File name": path,
    }


def from_netcdf(*paths):
    return {
        "Initial velocity/Model name": "netcdf",
        "Initial velocity/NetCDF/File names": ", ".join(map(str, paths)),
    }


def force_file(path):
    return {FORCES: "coefficient file", "Forcing/Coefficient file/File name": path}


TURBULENCE = {
    **from_file(DATA / "random_t0.txt"),
    FORCES: "decaying zonal mode",
    DEGREE: 31,
    "Output/Formats": "coefficients",
}


TIGHT = {DEGREE: 8, TOLERANCE: 1e-11, "Output/Formats": "coefficients"}

# A rigid rotation at the rate 1 on the unit sphere has this coefficient (1, 0).
UNIT_ROTATION = np.sqrt(8 * np.pi / 3)
# The coefficient (1, 0) of this flow is UNIT_ROTATION exp(-t).
DECAYING_ROTATION = {
    **formula(velocity="-y; x; 0"),
    "Model/Viscosity": 0.5,
    DEGREE: 3,
    TOLERANCE: 1e-10,
    "Output/Formats": "coefficients",
}

# No test outlasts this run, so a signal cannot come too late for it.
ENDLESS = {**TURBULENCE, "End time": 1e7, "Time integration/Maximum step size": 0.01}

EVERYTHING = {
    **TURBULENCE,
    "End time": 0.2,
    TOLERANCE: 1e-9,
    "Model/Topography": "0.1 * x * y",
    "Tracers/Names": "dye",
    "Tracers/Initial values": "x",
    "Particles/Number": 3,
    "Output/Formats": "coefficients, vtu, netcdf, hdf5",
    "Output/Grid resolution": 12,
    POSTPROCESSORS: "flow statistics, budgets, spectra, time mean, inertial manifold, steps",
}


def environment(path=BUILD / "python"):
    """Return the environment in which another Python finds the package."""
    return {**os.environ, "PYTHONPATH": str(path), "PYTHONDONTWRITEBYTECODE": "1"}


def prm_text(parameters):
    lines = []
    for path, value in parameters.items():
        *sections, name = path.split("/")
        lines += [f"subsection {section}" for section in sections]
        lines += [f"set {name} = {value}"] + ["end"] * len(sections)
    return "\n".join(lines) + "\n"


def mpirun(n_ranks):
    """Return the words that start a program on so many ranks."""
    require("MPI")
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    # Ranks that are tied to a busy core, or that spin while they wait, would only waste it.
    sharing = ["--oversubscribe", "--bind-to", "none", "--mca", "mpi_yield_when_idle", "1"]
    # Shared memory is enough, and looking for networks takes longer than most of the runs.
    local = ["--mca", "pml", "ob1", "--mca", "btl", "^tcp,ofi,openib,uct"]
    return ["mpirun", *as_root, *sharing, *local, "-n", str(n_ranks)]


def call(*arguments, cwd, status=0, launcher=(), program=PROGRAM, **options):
    command = [*launcher, program, *map(str, arguments)]
    if program == PROGRAM and not launcher and not options and WARM_START.exists():
        result = run_warm(command, cwd, WARM_START)
    else:
        result = subprocess.run(
            command, cwd=cwd, capture_output=True, text=True, errors="replace", check=False, **options
        )
    if is_refused_for_a_missing_part(result):
        pytest.skip(result.stderr)
    assert result.returncode in np.atleast_1d(status), result.stdout + result.stderr
    return result


@functools.cache
def features():
    """Tell whether each optional part is on, by the part's name."""
    lines = call("--features", cwd=BUILD).stdout
    return {line[5:].split(",")[0]: line.startswith("on") for line in lines.splitlines()}


def require(part):
    """Skip the test if this optional part is off."""
    if not features()[part]:
        pytest.skip(f"This SphereFlow was built without {part}.")


def is_refused_for_a_missing_part(result):
    """Tell whether the program has refused its input for lack of a part that `--features` lists as off."""
    refusal = " needs {}, which this SphereFlow was built without."
    return (
        result.returncode == 2
        and "built without" in result.stderr
        and any(refusal.format(name) in result.stderr for name, is_on in features().items() if not is_on)
    )


def read_table(path):
    return parse_table(Path(path).read_text())


def parse_table(text):
    """Return the columns of a table like `statistics`, by name."""
    lines = text.splitlines()
    names = [line.split(": ", 1)[1] for line in lines if line[0] == "#" and line[2].isdigit()]
    return dict(zip(names, np.loadtxt(lines, ndmin=2).T, strict=True))


def read_coefficients(path):
    """Return the coefficients of a file as the array alpha[l, m]."""
    degree, order, real, imag = np.loadtxt(path, ndmin=2).T
    alpha = np.zeros((int(degree.max()) + 1,) * 2, complex)
    alpha[degree.astype(int), order.astype(int)] = real + 1j * imag
    return alpha


def write_coefficients(path, alpha):
    rows = [(n, m, alpha[n, m].real, alpha[n, m].imag) for n in range(1, len(alpha)) for m in range(n + 1)]
    np.savetxt(path, rows, "%d %d %.17g %.17g")
    return path


def norm(alpha):
    return np.sqrt(np.sum(abs(alpha[:, 0]) ** 2) + 2 * np.sum(abs(alpha[:, 1:]) ** 2))


def distance(alpha, expected):
    """Return the distance of two flows in L2, relative to the norm of the expected one."""
    size = max(len(alpha), len(expected))
    alpha, expected = (np.pad(a, (0, size - len(a))) for a in (alpha, expected))
    return norm(alpha - expected) / norm(expected)


class Output:
    """An output gives the files of an output directory, and what its run printed."""

    def __init__(self, path, result=None):
        self.path = path
        self.stdout = result and result.stdout
        self.stderr = result and result.stderr

    def table(self, name="statistics"):
        return read_table(self.path / name)

    def files(self, folder="coefficients", suffix=".txt"):
        return sorted((self.path / folder).glob(f"{folder}-?????{suffix}"))

    def flow(self, number=-1):
        return read_coefficients(self.files()[number])


def contents(output):
    """Return the bytes of each result file, by the file's name."""
    files = (path for path in output.path.rglob("*") if path.is_file())
    named = {str(path.relative_to(output.path)): path for path in files}
    others = ("checkpoints", "earlier-runs", "log.txt", "original.prm", "parameters.prm", ".")
    return {name: path.read_bytes() for name, path in named.items() if not name.startswith(others)}


class Runner:
    """A runner runs parameter files in a directory of its own."""

    def __init__(self, directory):
        self.directory = directory
        self.count = 0

    def arguments(self, parameters, shipped=None, output=None):
        """Return the program's arguments for these parameters, and the output directory."""
        self.count += 1
        output = output or f"run{self.count}"
        parameters = {"Output directory": output, **parameters}
        if shipped:
            overrides = [word for path, value in parameters.items() for word in ("--set", f"{path}={value}")]
            return [SHIPPED / shipped, *overrides], self.directory / output
        file = self.directory / f"case{self.count}.prm"
        file.write_text(prm_text(parameters))
        return [file], self.directory / output

    def __call__(self, parameters, shipped=None, output=None, threads=1, **options):
        arguments, path = self.arguments(parameters, shipped, output)
        return Output(path, call(*arguments, "--threads", threads, cwd=self.directory, **options))

    def refused(self, parameters, *words, **options):
        """Expect status 2, no output, and a short message with these words."""
        output = self(parameters, status=2, **options)
        assert not output.path.exists()
        assert len(output.stderr.splitlines()) <= 5
        for word in words:
            assert word in output.stderr


BRIEF = {
    "End time": 2,
    DEGREE: 6,
    "Initial velocity/Model name": "random",
    "Output/Interval": 1,
    "Output/Formats": "coefficients",
}


@contextlib.contextmanager
def running(run, parameters, output=None, threads=1):
    """Start a run, and give its process and output directory. Leaving the block kills what is left of it."""
    arguments, path = run.arguments(parameters, output=output)
    command = [PROGRAM, *arguments, "--threads", str(threads)]
    if WARM_START.exists():
        process = WarmProcess(command, run.directory, WARM_START)
    else:
        process = subprocess.Popen(
            command, cwd=run.directory, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
    with process.stdout:
        try:
            yield process, path
        finally:
            process.kill()
            process.wait()


def wait_for_line(process, text):
    """Read what the process prints, up to the next line that has the text."""
    # Under mpirun the screen is a terminal, where a line may start by clearing that of the progress.
    assert any(text in line for line in process.stdout)


def new_environment(directory):
    call("-m", "venv", "environment", program=sys.executable, cwd=directory)
    return directory / "environment" / "bin"


def reference_of(run, parameters):
    require("Python")
    import sphereflow

    return sphereflow.ReferenceSolution(run.arguments(parameters)[0][0])
