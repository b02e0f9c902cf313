"""Several ranks give the results of one, and fail with one message."""

import meshio
import numpy as np
import pytest
from support import *


@pytest.mark.parametrize(
    ("scheme", "n_ranks"), [("exponential runge kutta", 3), ("ndf", 2), ("rythmos bdf", 2)]
)
def test_several_ranks_agree_with_one(run, scheme, n_ranks):
    parameters = {**EVERYTHING, SCHEME: scheme, "End time": 0.2 if scheme.startswith("exp") else 0.02}
    parameters["Output/Grid resolution"] = 45  # Each rank encodes a part of each field.
    serial = run(parameters)
    output = run(parameters, launcher=mpirun(n_ranks))
    assert f"{n_ranks} ranks" in output.stdout
    assert distance(output.flow(), serial.flow()) < 1e-11
    for folder in ["particles", "spectra"]:
        assert np.loadtxt(output.files(folder)[-1]) == pytest.approx(
            np.loadtxt(serial.files(folder)[-1]), rel=1e-9, abs=1e-9
        )
    ours, theirs = (meshio.read(o.files("solution", ".vtu")[-1]).point_data for o in (output, serial))
    for name in ["pressure", "dye"]:
        assert ours[name] == pytest.approx(theirs[name], abs=1e-5)
    assert output.stdout.count("Done") == 1


def test_more_ranks_than_orders(run):
    parameters = {**TURBULENCE, DEGREE: 1, "Output/Formats": "coefficients, vtu"}
    assert distance(run(parameters, launcher=mpirun(3)).flow(), run(parameters).flow()) < 1e-13


def test_a_run_resumes_on_another_number_of_ranks(run):
    parameters = {**EVERYTHING, SCHEME: "ndf", "Output/Interval": 0.01, "Resume computation": "auto"}
    for launcher, end_time in [(mpirun(2), 0.01), (mpirun(3), 0.02), ((), 0.03)]:
        output = run({**parameters, "End time": end_time}, output="moved", launcher=launcher)
    assert distance(output.flow(), run({**parameters, "End time": 0.03}).flow()) < 1e-9


def test_an_error_on_all_ranks_is_told_once(run):
    # On a very busy machine, a rank may tire of waiting for the others and end them, which is another case.
    tries = (run({"Model/Radus": 1}, launcher=mpirun(3), status=2, timeout=HANG_GUARD) for _ in range(5))
    assert any(output.stderr.count("Error: ") == 1 for output in tries)


def test_an_error_on_one_rank_ends_all(run):
    # Rank 0 alone writes.
    parameters = {**TURBULENCE, "Resume computation": "auto", "Output/Interval": 0.1}
    output = run({**parameters, "End time": 0}, output="blocked")
    (output.path / "log.txt").unlink()
    (output.path / "log.txt").symlink_to("/dev/full")
    message = run(parameters, output="blocked", launcher=mpirun(3), status=1, timeout=HANG_GUARD).stderr
    assert message.count("Error: ") == 1
    assert "log.txt" in message


def test_an_error_on_the_last_rank_ends_all(run):
    (good,), _ = run.arguments(TURBULENCE)
    # The mpirun of Open MPI 5 can crash on the syntax for several programs.
    choose = 'if [ $OMPI_COMM_WORLD_RANK = 2 ]; then exec "$0" missing.prm; else exec "$0" "$1"; fi'
    launcher = [*mpirun(3), "sh", "-c", choose]
    message = call(good, cwd=run.directory, launcher=launcher, status=2, timeout=HANG_GUARD).stderr
    assert message.count("Error: ") == 1
    assert "missing.prm" in message
