"""Time runs, analyses, modes and time means all honour the formats, the grid and the postprocessors."""

import meshio
import netCDF4
import numpy as np
import pytest
from support import *

FORMATS = "Output/Formats"
GRID = "Output/Grid resolution"
SPIN_UP = "Postprocess/Time mean/Spin-up time"
CSV = libraries("csv_format")
# The speed at the equator is exp(-t), and so is half the vorticity at the pole.
SPIN_DOWN = {**formula(velocity="-y; x; 0"), "Model/Viscosity": 0.5, DEGREE: 3, TOLERANCE: 1e-10, GRID: 6}
MEAN = {**SPIN_DOWN, "Output/Interval": 0.25, POSTPROCESSORS: "time mean"}
JET = {DEGREE: 15, FORMATS: "coefficients", "Analysis/Continuation/Step size": 0.5}


def read_csv(path):
    return np.genfromtxt(path, delimiter=",", names=True)


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_an_outside_format_gets_what_the_others_get(run, method):
    output = run({**SPIN_DOWN, **method, **CSV, FORMATS: "csv, vtu", "End time": 0.1})
    table = read_csv(output.files("solution", ".csv")[1])
    assert (len(table) == 7 * 12) == (not method)
    assert table["vorticity"] == pytest.approx(2 * np.exp(-0.1) * table["z"], abs=1e-4 if method else 1e-12)
    pressure = meshio.read(output.files("solution", ".vtu")[1]).point_data["pressure"]
    assert table["pressure"].max() == pytest.approx(pressure.max(), rel=1e-6)
    assert pressure.max() > 0.1

    run({**SPIN_DOWN, FORMATS: ""}, output=output.path.name)
    assert len(list(output.path.glob("earlier-runs/*/solution/*.csv"))) == 2


def test_a_time_mean_honours_the_formats_the_grid_and_the_postprocessors(run):
    (run.directory / "points.txt").write_text("0 0\n")
    extras = {
        POSTPROCESSORS: "zonal means, time mean, norms, spectra, probes",
        "Postprocess/Probes/File name": "points.txt",
    }
    output = run({**MEAN, **CSV, **extras, FORMATS: "csv, netcdf"})
    speed = 1 - np.exp(-1)
    assert {path.suffix for path in output.path.glob("time-mean.*")} == {".txt", ".csv", ".nc"}
    table = read_csv(output.path / "time-mean.csv")
    assert len(table) == 7 * 12
    assert table["velocity_y"] == pytest.approx(speed * table["x"], abs=1e-9)
    assert "pressure" not in table.dtype.names
    with netCDF4.Dataset(output.path / "time-mean.nc") as file:
        assert list(file["time"][:]) == [1]
        assert file["u"][0, 3].data == pytest.approx(speed, abs=1e-9)

    mean = Output(output.path / "time-mean")
    times = mean.table()["Time"]
    assert list(times) == [0.25, 0.5, 0.75, 1]
    assert mean.table("probes")["velocity_east"] == pytest.approx((1 - np.exp(-times)) / times, abs=1e-9)
    assert read_table(mean.files("zonal-means")[-1])["Eastward velocity"].max() == pytest.approx(speed)
    assert mean.table()["V norm"][-1] == pytest.approx(speed * np.sqrt(16 * np.pi / 3))
    assert "Energy flux" not in read_table(mean.files("spectra")[-1])


@pytest.mark.parametrize("name", ["vtu", "hdf5"])
def test_a_time_mean_has_one_frame_in_its_index(run, name):
    output = run({**MEAN, FORMATS: name})
    index = output.path / ("time-mean.pvd" if name == "vtu" else "time-mean.xdmf")
    assert index.read_text().count("<DataSet " if name == "vtu" else "<Time ") == 1
    assert not (output.path / "time-mean").exists()


@pytest.mark.parametrize(("spin_up", "end"), [(0, 1), (0, 0.5), (0.5, 0.5)])
def test_the_output_of_a_time_mean_goes_back_to_the_checkpoint(run, spin_up, end):
    parameters = {**MEAN, POSTPROCESSORS: "time mean, zonal means", SPIN_UP: spin_up}
    output = run({**parameters, "End time": 0.5}, output="first")
    run({**parameters, **RESUME, "End time": 2}, output="first")
    (output.path / "checkpoints" / "latest").unlink()
    parameters["End time"] = end
    results = {
        name: data for name, data in contents(run({**parameters, **RESUME}, output="first")).items() if data
    }
    assert results == contents(run(parameters))


def test_a_resumed_time_mean_has_the_new_formats_alone_and_keeps_its_start(run):
    run({**MEAN, FORMATS: "vtu, netcdf"}, output="first")
    output = run({**MEAN, **RESUME, FORMATS: "vtk"}, output="first")
    assert {path.suffix for path in output.path.glob("time-mean.*")} == {".txt", ".vtk"}
    for change in [{SPIN_UP: 0.5}, {POSTPROCESSORS: ""}]:
        assert next(iter(change)) in run({**MEAN, **RESUME, **change}, output="first", status=2).stderr


def test_a_format_can_be_left_out_for_a_while(run):
    parameters = {**SPIN_DOWN, "Output/Interval": 1, "Resume computation": "auto"}
    both = {FORMATS: "vtu, netcdf"}
    run({**parameters, **both}, output="legs")
    assert "'netcdf' does not allow" in run({**parameters, **both, GRID: 8}, output="legs", status=2).stderr
    run({**parameters, FORMATS: "", GRID: 8, "End time": 2}, output="legs")
    assert (
        "last in use" in run({**parameters, **both, GRID: 8, "End time": 3}, output="legs", status=2).stderr
    )
    output = run({**parameters, **both, "End time": 3}, output="legs")
    with netCDF4.Dataset(output.path / "solution.nc") as file:
        assert list(file["time"][:]) == [0, 1, 3]
    assert (output.path / "solution.pvd").read_text().count("<DataSet ") == 3


@pytest.mark.parametrize("kind", ["steady state", "stability", "continuation"])
def test_an_analysis_hands_each_state_to_the_postprocessors(run, kind):
    names = "spectra, zonal means, norms, budgets, time mean, steps"
    output = run({**JET, "Analysis/Type": kind, POSTPROCESSORS: names}, "jet.prm")
    table = output.table()
    assert list(table)[5] == "Wave speed"
    assert len(output.files("spectra")) == len(output.files("zonal-means")) == len(table["Time"])
    assert read_table(output.files("spectra")[-1])["E(L)"][2] == pytest.approx(np.pi / 3)
    assert table["V norm"] == pytest.approx(np.sqrt(4 * np.pi))
    viscosity = output.table("branch")["Viscosity"] if kind == "continuation" else 0.05
    assert table["Energy dissipation"] == pytest.approx(10 * viscosity * np.pi / 3)
    assert table["Energy input"] == pytest.approx(table["Energy dissipation"])
    assert "Energy residual" not in table
    for name in ["time mean", "steps"]:
        assert f"'{name}' has no effect in an analysis" in output.stdout


def test_postprocessors_follow_the_parameter_of_a_branch(run):
    # The manifold of rest is the force over the damping.
    parameters = {
        DEGREE: 4,
        "Model/Advection": "false",
        FORCES: "decaying zonal mode",
        "Model/Viscosity": 1,
        "Analysis/Type": "continuation",
        "Analysis/Continuation/End value": 0.5,
        "Analysis/Continuation/Step size": 0.5,
        POSTPROCESSORS: "inertial manifold",
        "Postprocess/Inertial manifold/Degree": 2,
        FORMATS: "",
    }
    output = run(parameters)
    assert output.table()["Manifold norm"] == pytest.approx(1 / (12 * output.table("branch")["Viscosity"]))


def test_modes_honour_the_formats_the_grid_and_the_postprocessors(run):
    extras = {FORMATS: "csv, netcdf", GRID: 5, POSTPROCESSORS: "spectra", "Analysis/Eigenvalues": 3}
    output = run({**JET, **CSV, **extras, "Analysis/Type": "stability", "Model/Viscosity": 0.01}, "jet.prm")
    count = len(output.table("eigenvalues")["real"])
    assert len(output.files("modes")) == len(output.files("modes", ".csv")) == count
    assert output.files("modes", ".vtu") == []
    with netCDF4.Dataset(output.path / "modes.nc") as file:
        assert file["vorticity"].shape == (count, 6, 10)
        assert np.array_equal(
            file["vorticity"][1].ravel(), read_csv(output.files("modes", ".csv")[1])["vorticity"]
        )
    spectrum = read_table(Output(output.path / "modes").files("spectra")[1])["E(L)"]
    assert spectrum.sum() == pytest.approx(norm(read_coefficients(output.files("modes")[1])) ** 2)
