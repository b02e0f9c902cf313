"""One thread may write NetCDF or HDF5 files while another reads such files."""

import winds
from support import *

THREADS = """
import sys, threading, sphereflow
writer, reader = sys.argv[1:3]
def read():
    if sys.argv[3:]:
        return sphereflow.compare(reader, sys.argv[3], reference_error=False, time=0).table
    return sphereflow.ReferenceSolution(reader).coefficients(0).tobytes()
def read_on():
    while not is_done.is_set():
        results.add(read())
results, is_done = {read()}, threading.Event()
thread = threading.Thread(target=read_on)
thread.start()
sphereflow.run(writer)
is_done.set()
thread.join()
assert len(results) == 1
"""


@pytest.mark.parametrize(
    ("written", "read"), [("netcdf", "NETCDF4"), ("netcdf", "NETCDF3_CLASSIC"), ("hdf5", "XDMF")]
)
def test_writers_and_readers_take_turns(run, written, read):
    require("Python")
    small = {**BRIEF, "Output/Grid resolution": 12, "Output/Formats": written}
    (writer,), _ = run.arguments({**small, "Output/Interval": 0.01})
    if read == "XDMF":
        require("XDMF")
        readers = [*run.arguments(small)[0], run(small).path / "solution.xdmf"]
    else:
        readers, _ = run.arguments(winds.reading(winds.write(run.directory / "wind.nc", winds.plain(), read)))
    result = call(
        "-c", THREADS, writer, *readers, program=sys.executable, cwd=run.directory, env=environment()
    )
    assert result.stderr == ""
