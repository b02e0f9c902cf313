"""A run with many frames writes each of them once, and a kill leaves its files whole."""

import ctypes
import random
import shutil
import time
from xml.etree import ElementTree

import meshio
import netCDF4
import numpy as np
import pytest
from support import *

TINY = {
    **formula(stream_function="x * y + z"),
    DEGREE: 2,
    "Output/Interval": 0.01,
    "Output/Grid resolution": 2,
    "Output/Formats": "vtu",
}
EACH_FRAME = {"Checkpointing/Interval": 0.01, POSTPROCESSORS: "flow statistics, steps"}


@pytest.mark.skipif(not Path("/proc/self/io").exists(), reason="Only Linux counts the bytes of a process.")
@pytest.mark.parametrize(
    "choice",
    [{}, {"Output/Formats": "hdf5"}, {"Output/Formats": "coefficients, netcdf", **EACH_FRAME}, EACH_FRAME],
    ids=["vtu", "hdf5", "checkpoints", "vtu and checkpoints"],
)
def test_ten_times_the_frames_write_about_ten_times_the_bytes(run, choice):
    def bytes_written(n_frames):
        counter = ["sh", "-c", '"$@" >/dev/null && grep wchar /proc/$$/io', "sh"]
        return int(run({**TINY, **choice, "End time": 0.01 * n_frames}, launcher=counter).stdout.split()[1])

    assert bytes_written(400) < 12 * bytes_written(40)


def listed(path):
    return [entry.get("file") for entry in ElementTree.parse(path / "solution.pvd").iter("DataSet")]


def test_the_index_and_the_checkpoint_are_whole_after_each_kill(run):
    parameters = {**TINY, **EACH_FRAME, "End time": 1e4, "Resume computation": "auto"}
    generator = random.Random(1)
    for _ in range(6):
        with running(run, parameters, "killed", threads=2) as (process, path):
            for _ in range(50):
                assert process.stdout.readline()
            time.sleep(0.01 * generator.random())
            process.kill()
        assert all((path / file).exists() for file in listed(path))
    assert len(listed(path)) > 200

    # A checkpoint from the middle of a run needs the history file beside it, and says so.
    shutil.copytree(path, run.directory / "robbed")
    for history in (run.directory / "robbed" / "checkpoints").glob("history-*"):
        history.unlink()
    assert "history-" in run(parameters, output="robbed", status=2).stderr

    parameters["End time"] = 0.01 * (len(listed(path)) + 5)
    unbroken = run(parameters)
    assert contents(run(parameters, output="killed")) == contents(unbroken)
    assert not (path / ".solution.pvd.copy").exists()

    # The checkpoint of a run's end needs no other file.
    for file in (path / "checkpoints").iterdir():
        if file.name != "latest":
            file.unlink()
    assert contents(run(parameters, output="killed")) == contents(unbroken)


@pytest.mark.parametrize("resolution", [31, 50])
def test_each_vtu_frame_has_its_own_time_and_fields(run, resolution):
    parameters = {
        **TURBULENCE,
        "End time": 0.1,
        "Output/Interval": 0.05,
        "Output/Grid resolution": resolution,
        "Output/Formats": "vtu, netcdf",
        "Tracers/Names": "dye",
        "Tracers/Initial values": "x",
    }
    output = run(parameters)
    assert contents(run(parameters, threads=2)) == contents(output)

    halves = [(first + np.arange(resolution + 1)) % (2 * resolution) for first in (0, resolution)]
    with netCDF4.Dataset(output.path / "solution.nc") as grid:
        for number, file in enumerate(output.files("solution", ".vtu")):
            assert float(ElementTree.parse(file).find(".//FieldData/DataArray").text) == 0.05 * number
            fields = meshio.read(file).point_data
            for name in ["vorticity", "stream_function", "pressure", "dye"]:
                expected = np.concatenate([grid[name][number][:, half].ravel() for half in halves])
                assert np.array_equal(fields[name].ravel(), expected.astype(np.float32)), name


@pytest.mark.skipif(not Path("/dev/shm").is_dir(), reason="Open MPI keeps its locks elsewhere.")
def test_hdf5_output_does_not_wait_for_the_lock_of_a_killed_run(run):
    # Open MPI names a semaphore after the file, and a kill can leave it at 0.
    name, library = b"/OMPIO_.solution-00000.h5.part", ctypes.CDLL(None)
    library.sem_open.restype = ctypes.c_void_p
    assert library.sem_open(name, os.O_CREAT, 0o600, 0)
    try:
        output = run({**TINY, "Output/Formats": "hdf5", "End time": 0}, timeout=HANG_GUARD)
    finally:
        library.sem_unlink(name)
    assert len(output.files("solution", ".h5")) == 1
