"""The checkpoints that earlier releases have written still resume."""

import shutil

import netCDF4
import numpy as np
import pytest
from support import *

SAVED = DATA / "checkpoint_version_1"


@pytest.mark.parametrize(
    ("folder", "case", "overrides"),
    [
        ("runge_kutta", "case.prm", []),
        ("ndf", "case.prm", ["--set", f"{SCHEME}=ndf"]),
        ("finite_element", "finite_element.prm", []),
        ("terms", "terms.prm", []),
    ],
)
def test_checkpoints_of_version_1_resume(tmp_path, folder, case, overrides):
    shutil.copytree(SAVED / folder, tmp_path / "old")
    command = [SAVED / case, *overrides, "--set", "End time=1", "--set"]
    assert "checkpoint at t = 0.5" in call(*command, "Output directory=old", cwd=tmp_path).stdout
    call(*command, "Output directory=new", cwd=tmp_path)
    old, new = Output(tmp_path / "old"), Output(tmp_path / "new")
    assert distance(old.flow(), new.flow()) < 1e-7
    for name in ["Time", "Energy", "Energy input", "Enstrophy input", "Energy dissipation"]:
        assert old.table()[name] == pytest.approx(new.table()[name], rel=1e-6)
    files = ["time-mean.txt"]
    if folder != "finite_element":
        assert old.table()["Variance of dye"] == pytest.approx(new.table()["Variance of dye"], rel=1e-6)
        files.append("particles/particles-00004.txt")
    for name in files:
        assert np.loadtxt(old.path / name) == pytest.approx(np.loadtxt(new.path / name), abs=1e-7)

    if folder == "terms":
        assert (old.path / "solution.pvd").read_text() == (new.path / "solution.pvd").read_text()
        with (
            netCDF4.Dataset(old.path / "solution.nc") as ours,
            netCDF4.Dataset(new.path / "solution.nc") as whole,
        ):
            assert ours["pressure"][:].data == pytest.approx(whole["pressure"][:].data, abs=1e-7)


@pytest.mark.parametrize("change", ["Model/Advection=false", "Output/Grid resolution=4", "Model/Drag=0"])
def test_checkpoints_of_version_1_know_what_must_stay(tmp_path, change):
    shutil.copytree(SAVED / "terms", tmp_path / "output")
    assert change.split("=")[0] in call(SAVED / "terms.prm", "--set", change, cwd=tmp_path, status=2).stderr


def test_a_stored_checkpoint_of_version_2_resumes_with_all_its_rows(run):
    stored = shutil.copytree(DATA / "checkpoint_version_2", run.directory / "output")
    assert (stored / "checkpoints" / "latest").read_bytes()[22] == 2
    call(stored / "case.prm", "--set", "Resume computation=true", cwd=run.directory)
    call(stored / "case.prm", "--set", "Output directory=unbroken", cwd=run.directory)
    resumed, unbroken = (Output(run.directory / name).table() for name in ["output", "unbroken"])
    for column in ["Time", "Energy", "Enstrophy"]:
        assert resumed[column] == pytest.approx(unbroken[column], rel=1e-9)
