"""The library works as a guest in a program that has its own MPI, threads and FFTW."""

import pytest
from support import *

HOST = BUILD / "tests" / "host"
pytestmark = pytest.mark.skipif(not HOST.exists(), reason="The host needs FFTW's library for threads.")


def test_a_busy_host_gets_the_bits_of_a_run_alone(run):
    has = features()
    wind = run({**TURBULENCE, "End time": 0, "Output/Formats": "netcdf", "Output/Grid resolution": 40})
    flow = {**TURBULENCE, "End time": 0.02, POSTPROCESSORS: ""}
    bare = {name: value for name, value in flow.items() if not name.startswith("Initial velocity")}
    cases = [
        {**flow, DEGREE: 100},
        {**flow, DEGREE: 63, "Discretization/Instruction set": "portable"},
        {**flow, DEGREE: 63},
        {**bare, **formula(vorticity="x * y * exp(z)"), "Model/Topography": "0.1 * x"},
        *2 * [{**bare, **from_netcdf(wind.path / "solution.nc")}],
        *2 * has["NOX"] * [{**flow, SCHEME: "ndf"}],
        *2 * has["Rythmos"] * [{**flow, SCHEME: "rythmos bdf"}],
    ]
    files = [run.arguments(case)[0][0] for case in cases]
    alone = call("alone", *files, program=HOST, cwd=run.directory).stdout.splitlines()
    assert alone[1].split()[1] != alone[2].split()[1]

    launcher = mpirun(2) if has["MPI"] else []
    busy = call("busy", *files, program=HOST, launcher=launcher, cwd=run.directory, timeout=HANG_GUARD)
    assert sorted(busy.stdout.splitlines()) == sorted(alone + has["MPI"] * alone[:-1])
    assert busy.stderr == ""


def test_a_bad_formula_is_told_by_the_exception_alone(run):
    (file,), _ = run.arguments(formula(vorticity="sin(x) y"))
    message = call("busy", file, program=HOST, cwd=run.directory, status=1).stderr
    assert len(message.splitlines()) == 1
    assert "operator" in message
