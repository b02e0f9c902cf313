"""A run that resumes notices each setting and each file that has changed since its checkpoint."""

import os

import netCDF4
import pytest
from support import *

NETCDF = {**BRIEF, "Output/Formats": "netcdf", "Output/Grid resolution": 20}
LATER = {**RESUME, "End time": 3}


@pytest.mark.parametrize("n_bytes", [40000, -1, 100, 0])
def test_a_netcdf_file_that_was_cut_short_is_refused(run, n_bytes):
    path = run(NETCDF, output="cut").path
    record = (path / "parameters.prm").read_text()
    os.truncate(path / "solution.nc", n_bytes % (path / "solution.nc").stat().st_size)
    assert (
        "lacks times that the checkpoint has written"
        in run({**NETCDF, **LATER}, output="cut", status=2).stderr
    )
    assert (path / "parameters.prm").read_text() == record

    (path / "solution.nc").unlink()
    assert "solution.nc is missing" in run({**NETCDF, **LATER}, output="cut").stdout
    with netCDF4.Dataset(path / "solution.nc") as file:
        assert list(file["time"][:]) == [3]


def test_another_runs_netcdf_file_is_refused(run):
    other = run({**NETCDF, "Model/Viscosity": 1}).path / "solution.nc"
    other.replace(run(NETCDF, output="mixed").path / "solution.nc")
    assert "other values" in run({**NETCDF, **LATER}, output="mixed", status=2).stderr


def test_a_netcdf_file_goes_back_to_the_checkpoint_in_size_too(run):
    expected = contents(run(NETCDF, output="back"))
    path = run({**NETCDF, **LATER}, output="back").path
    (path / "checkpoints" / "latest").unlink()
    assert contents(run({**NETCDF, **RESUME}, output="back")) == expected


@pytest.mark.parametrize(
    "name",
    ["coefficients/coefficients-00001.txt", "solution/solution-00002.vtu", "spectra/spectra-00000.txt"],
)
def test_a_frame_that_was_cut_short_is_refused_and_a_missing_one_is_warned_of(run, name):
    parameters = {
        **BRIEF,
        "Output/Formats": "coefficients, vtu",
        "Output/Grid resolution": 4,
        POSTPROCESSORS: "spectra",
    }
    path = run(parameters, output="cut").path / name
    os.truncate(path, path.stat().st_size - 1)
    assert f"{name} has been cut short" in run({**parameters, **LATER}, output="cut", status=2).stderr
    path.unlink()
    assert f"{name} is missing" in run({**parameters, **LATER}, output="cut").stdout


@pytest.mark.parametrize(
    "reader",
    [
        {"Particles/File name": "points.txt"},
        {POSTPROCESSORS: "probes", "Postprocess/Probes/File name": "points.txt"},
    ],
)
def test_a_changed_file_of_points_is_named(run, reader):
    (run.directory / "points.txt").write_text("10 20\n30 40\n")
    run({**BRIEF, **reader}, output="points")
    for text in ["-60 100\n-70 200\n", "# lon lat\n10 20\n30 40\n"]:
        (run.directory / "points.txt").write_text(text)
        message = run({**BRIEF, **reader, **LATER}, output="points", status=2).stderr
        assert f"points.txt of '{list(reader)[-1]}' has changed" in message
    (run.directory / "moved.txt").write_bytes(b"10  20\r\n30\t40\r\n")
    run({**BRIEF, **reader, **LATER, list(reader)[-1]: "moved.txt"}, output="points")


def test_probes_that_are_left_out_for_a_while_keep_their_table_and_their_points(run):
    probes = {**BRIEF, POSTPROCESSORS: "probes", "Postprocess/Probes/File name": "points.txt"}
    (run.directory / "points.txt").write_text("10 20\n")
    (run.directory / "other.txt").write_text("20 10\n")
    run(probes, output="legs")
    run({**BRIEF, **LATER}, output="legs")
    last = {**probes, **RESUME, "End time": 4}
    run({**last, "Postprocess/Probes/File name": "other.txt"}, output="legs", status=2)
    assert list(run(last, output="legs").table("probes")["Time"]) == [0, 1, 2, 4]


@pytest.mark.parametrize(
    "change",
    [
        {"Output/Grid resolution": 10},
        {"Output/Reference date": "2016-11-01"},
        {"Output/Truncation degree": 3},
    ],
)
def test_netcdf_keeps_its_settings_while_it_is_left_out(run, change):
    run(NETCDF, output="legs")
    run({**NETCDF, **LATER, **change, "Output/Formats": "coefficients"}, output="legs")
    message = run({**NETCDF, **RESUME, **change, "End time": 4}, output="legs", status=2).stderr
    assert f"'{next(iter(change))}' was" in message


def test_a_change_at_the_end_time_is_said_to_have_no_effect(run):
    run(BRIEF, output="done")
    assert "no effect" not in run({**BRIEF, **RESUME}, output="done").stdout
    assert "no effect" in run({**BRIEF, **RESUME, "Output/Formats": "vtu"}, output="done").stdout


def test_a_postprocessor_whose_parameter_changes_is_warned_of(run):
    parameters = {**BRIEF, POSTPROCESSORS: "norms"}
    run(parameters, output="norms")
    assert (
        "'norms' up to the checkpoint"
        in run({**parameters, **LATER, "Postprocess/Norms/Sobolev index": 3}, output="norms").stdout
    )
