"""A signal or a wall time limit makes a run save a checkpoint."""

import signal
import subprocess

import pytest
from support import *


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_a_checkpoint(run, number):
    parameters = {**TURBULENCE, "End time": 1e5, "Output/Interval": 0.5}
    with running(run, parameters, "stopped") as (process, path):
        wait_for_line(process, "t = 0.5")
        # The run is paused meanwhile, so that it gets no further however long the second one takes.
        process.send_signal(signal.SIGSTOP)
        assert "another run" in run(parameters, output="stopped", status=2).stderr
        process.send_signal(signal.SIGCONT)
        process.send_signal(number)
        assert "checkpoint is saved" in process.stdout.read()
        assert process.wait() == 1
    parameters["End time"] = Output(path).table()["Time"][-1] + 1
    assert contents(run({**parameters, **RESUME}, output="stopped")) == contents(run(parameters))


@pytest.mark.parametrize("ranks", [1, 2])
def test_sigusr1_saves_a_checkpoint_and_the_run_goes_on(run, ranks):
    parameters = {**TURBULENCE, "End time": 1e5, "Output/Interval": 0.5}
    arguments, path = run.arguments(parameters)
    command = [*(mpirun(2) if ranks == 2 else []), PROGRAM, *arguments, "--threads", "1"]
    with subprocess.Popen(command, cwd=run.directory, stdout=subprocess.PIPE, text=True) as process:
        try:
            wait_for_line(process, "t = 0.5")
            assert not (path / "checkpoints" / "latest").exists()
            process.send_signal(signal.SIGUSR1)
            wait_for_line(process, "Saved a checkpoint")
            assert (path / "checkpoints" / "latest").exists()
            wait_for_line(process, "t = ")
        finally:
            process.terminate()
            process.stdout.read()


def test_a_chain_of_runs_with_a_wall_time_limit_is_the_unbroken_run(run):
    parameters = {
        **TURBULENCE,
        DEGREE: 6,
        "End time": 0.2,
        "Output/Interval": 0.1,
        "Resume computation": "auto",
    }
    unbroken = run(parameters)
    limited = {**parameters, "Checkpointing/Wall time limit": 1e-9}
    for _ in range(int(unbroken.table()["Time steps"][-1]) - 1):
        assert "Wall time limit" in run(limited, output="chain", status=1).stderr
    assert contents(run(limited, output="chain")) == contents(unbroken)
    assert contents(run({**parameters, "Checkpointing/Wall time limit": 1e7})) == contents(unbroken)
    run.refused({**limited, "Analysis/Type": "stability"}, "Wall time limit")
