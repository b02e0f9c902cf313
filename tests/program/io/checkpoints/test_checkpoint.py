"""A run that is killed, damaged or extended resumes from its checkpoint to the same results."""

import random
import resource
import signal
import time

import pytest
from support import *

STIRRED = {
    **TURBULENCE,
    FORCES: "decaying zonal mode, stochastic stirring",
    "Tracers/Names": "dye",
    "Tracers/Initial values": "x",
    "Particles/Number": 3,
    "Output/Interval": 0.25,
    "Output/Formats": "coefficients, vtu, netcdf",
    "Output/Grid resolution": 8,
    "Checkpointing/Interval": 0.07,
    POSTPROCESSORS: "steps, budgets, time mean",
    "Resume computation": "auto",
}


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_twenty_kills_change_nothing(run, scheme):
    if scheme == "ndf":
        require("NOX")
    # No run can reach this end, however late its kill comes.
    parameters = {**STIRRED, SCHEME: scheme, "End time": 1e5}
    generator = random.Random(1)
    for _ in range(20):
        with running(run, parameters, "killed") as (process, path):
            # The clock only spreads the kills between two outputs. Any moment must pass.
            wait_for_line(process, "t = ")
            began = time.monotonic()
            wait_for_line(process, "t = ")
            time.sleep(generator.random() * (time.monotonic() - began))
            process.kill()
        assert process.returncode == -signal.SIGKILL
    parameters["End time"] = 0.25 * (len(Output(path).files()) + 1)
    resumed = run(parameters, output="killed")
    assert "Resuming" in resumed.stdout
    ours, unbroken = contents(resumed), contents(run(parameters))
    assert ours.keys() == unbroken.keys()
    assert [name for name in ours if ours[name] != unbroken[name]] == []


@pytest.mark.parametrize("method", [{SCHEME: "ndf"}, FE, {SCHEME: "rythmos bdf"}])
def test_a_finished_run_can_be_extended(run, method):
    parameters = {**TURBULENCE, **method, DEGREE: 8, "Output/Interval": 0.25, TOLERANCE: 1e-8}
    run({**parameters, "End time": 0.5}, output="extended")
    extended = run({**parameters, **RESUME}, output="extended")
    assert list(extended.table()["Time"]) == [0, 0.25, 0.5, 0.75, 1]
    assert distance(extended.flow(), run(parameters).flow()) < 1e-6


def test_a_damaged_checkpoint_falls_back_to_the_one_before(run):
    output = run(STIRRED, output="damaged")
    expected = contents(output)
    latest, previous = (output.path / "checkpoints" / name for name in ["latest", "previous"])
    latest.write_bytes(latest.read_bytes()[:-100])
    assert "Warning: The checkpoint" in run(STIRRED, output="damaged").stdout
    assert contents(output) == expected

    latest.write_bytes(b"")
    previous.write_bytes(previous.read_bytes().replace(b"integrator", b"integratoR"))
    assert "No checkpoint is whole" in run(STIRRED, output="damaged", status=2).stderr
    assert contents(output) == expected


def test_changed_physics_is_named(run):
    (run.directory / "force.txt").write_text("2 1 1 0\n")
    parameters = {**TURBULENCE, **force_file("force.txt"), "End time": 0.1}
    output = run(parameters, output="first")
    before = contents(output)
    message = run(
        {**parameters, **RESUME, "Model/Viscosity": 0.5, DEGREE: 30}, output="first", status=2
    ).stderr
    assert "'Model/Viscosity' was '1e-4' and is now '0.5'" in message
    assert "'Discretization/Degree'" in message
    run({**parameters, **RESUME, "Model/Viscosity": "0.0001", SCHEME: "ndf"}, output="first")
    (run.directory / "force.txt").write_text("2 1 0 1\n")
    assert "the force differs" in run({**parameters, **RESUME}, output="first", status=2).stderr
    assert contents(output) == before


def test_a_full_disk_leaves_the_last_checkpoint_usable(run):
    parameters = {**TURBULENCE, "Output/Interval": 0.25, "Checkpointing/Interval": 0.25}
    expected = contents(run(parameters))
    output = run({**parameters, "End time": 0.5}, output="full")

    # First there is no room for a coefficient file, then none for a checkpoint, and then none at all.
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (12000, 12000))

    for formats, word in [("coefficients", "coefficients-00003.txt"), ("", "checkpoints")]:
        failed = run(
            {**parameters, **RESUME, "Output/Formats": formats},
            output="full",
            status=1,
            preexec_fn=limit_file_size,
        )
        assert word in failed.stderr
    (output.path / "log.txt").unlink()
    (output.path / "log.txt").symlink_to("/dev/full")
    assert "No space left" in run({**parameters, **RESUME}, output="full", status=1).stderr
    (output.path / "log.txt").unlink()
    assert contents(run({**parameters, **RESUME}, output="full")) == expected
