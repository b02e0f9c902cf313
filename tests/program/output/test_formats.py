"""Readers that are not the program's own find the right fields in each output format."""

import subprocess
from xml.etree import ElementTree

import meshio
import netCDF4
import numpy as np
import pytest
import xarray
from support import *

# The flow is a rigid rotation at rate 1 on a sphere of radius 2 that turns at rate 3.
SPIN = {
    **formula(velocity="-y; x; 0"),
    "Model/Radius": 2,
    "Model/Rotation rate": 3,
    "Model/Viscosity": 0,
    "Model/Density": 1.5,
    DEGREE: 6,
}


def spin_fields(points):
    x, y, z = points.T
    return {
        "velocity": np.c_[-y, x, 0 * z],
        "vorticity": z,
        "stream_function": -2 * z,
        "pressure": 1.5 * 3.5 * (4 / 3 - z**2),
    }


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_vtu_has_the_fields_on_a_closed_sphere(run, method):
    output = run({**SPIN, **method})
    mesh = meshio.read(output.files("solution", ".vtu")[-1])
    for name, values in spin_fields(mesh.points).items():
        assert mesh.point_data[name].squeeze() == pytest.approx(values, abs=3e-3 if method else 1e-5), name

    _, merged = np.unique(mesh.points.round(5) + 0.0, axis=0, return_inverse=True)
    quads = mesh.cells_dict["quad"]
    edges = {(a, b) for quad in merged[quads] for a, b in zip(quad, np.roll(quad, -1), strict=True)}
    assert all((b, a) in edges for a, b in edges)
    a, b, c, d = mesh.points[quads.T].astype(float)
    volume = np.sum((a + b + c + d) * np.cross(c - a, d - b)) / 24
    assert volume == pytest.approx(32 * np.pi / 3, rel=3e-3)


def test_the_pressure_takes_up_the_gradient_part_of_a_force(run):
    output = run({DEGREE: 4, FORCES: "function", "Forcing/Function/Velocity": "0; 0; t"})
    mesh = meshio.read(output.files("solution", ".vtu")[-1])
    assert mesh.point_data["pressure"].squeeze() == pytest.approx(mesh.points[:, 2], abs=1e-6)


def test_output_times_neither_drift_nor_merge(run):
    late = run(
        {
            **SPIN,
            "Start time": 8e6,
            "End time": 8000001.05,
            "Output/Interval": 0.1,
            "Output/Grid resolution": 4,
        }
    )
    expected = [float(f"8000000.{k}") for k in range(10)] + [8000001, 8000001.05]
    frames = ElementTree.parse(late.path / "solution.pvd").findall(".//DataSet")
    assert [float(frame.get("timestep")) for frame in frames] == list(late.table()["Time"]) == expected
    assert all((late.path / frame.get("file")).exists() for frame in frames)

    many = run({**SPIN, "Start time": -0.3, "End time": 100, "Output/Interval": 0.1, "Output/Formats": ""})
    assert many.table()["Time"] == pytest.approx(np.arange(-3, 1001) / 10, rel=0, abs=2e-14)


def test_netcdf_opens_in_xarray_and_cdo_and_reads_back(run):
    output = run(
        {
            **TURBULENCE,
            "Output/Formats": "netcdf, coefficients",
            "Output/Interval": 0.5,
            "Output/Reference date": "2016-11-01",
        }
    )
    file = output.path / "solution.nc"
    with xarray.open_dataset(file) as data:
        assert data.u.dims == ("time", "lat", "lon")
        assert data.u.units == "m s-1"
        assert data.time[-1] == np.datetime64("2016-11-01T00:00:01")
    cdo = subprocess.run(
        ["cdo", "-s", "outputf,%.9g", "-fldmean", "-expr,e=u*u+v*v", file], capture_output=True, check=True
    )
    assert np.array(cdo.stdout.split(), float) == pytest.approx(
        output.table()["Energy"] / (2 * np.pi), rel=2e-3
    )

    for quantity in ["wind", "vorticity", "stream function"]:
        choice = {"Initial velocity/NetCDF/Time index": 2, "Initial velocity/NetCDF/Quantity": quantity}
        assert (
            distance(run({**from_netcdf(file), **choice, DEGREE: 31, "End time": 0}).flow(), output.flow())
            < 1e-12
        )


def test_hdf5_and_the_other_writers(run):
    output = run(
        {
            **SPIN,
            "Output/Formats": "hdf5, vtk, gnuplot, ucd, tecplot, gmv, dx, deal.II intermediate",
            "Output/Grid resolution": 8,
        }
    )
    assert len(output.files("solution", ".*")) == 16
    assert "vorticity" in meshio.read(output.files("solution", ".vtk")[0]).point_data

    grids = ElementTree.parse(output.path / "solution.xdmf").findall(".//Grid/Grid")
    assert [float(grid.find("Time").get("Value")) for grid in grids] == [0, 1]
    file, nodes = grids[1].find("Geometry/DataItem").text.strip().split(":/")
    with netCDF4.Dataset(output.path / file) as data:
        for name, values in spin_fields(data[nodes][:].data).items():
            assert data[name][:].data.squeeze() == pytest.approx(values, abs=1e-5)


def test_xdmf_keeps_late_times_apart(run):
    late = {"Start time": 8e6, "End time": 8000000.5, "Output/Formats": "hdf5", "Output/Grid resolution": 4}
    times = ElementTree.parse(run({**SPIN, **late}).path / "solution.xdmf").iter("Time")
    assert [float(time.get("Value")) for time in times] == [8e6, 8000000.5]


def test_truncation_cuts_the_fields_and_keeps_the_state(run):
    output = run(
        {**TURBULENCE, "End time": 0, "Output/Formats": "netcdf, coefficients", "Output/Truncation degree": 7}
    )
    shown = run({**from_netcdf(output.path / "solution.nc"), DEGREE: 31, "End time": 0}).flow()
    assert distance(shown, output.flow()[:8, :8]) < 1e-12
    assert abs(output.flow()[20]).max() > 0.01


def test_probes(run):
    (run.directory / "points.csv").write_text("lon,lat\n90,30\n0,-90\n", encoding="utf-16")
    probes = run({**SPIN, POSTPROCESSORS: "probes", "Postprocess/Probes/File name": "points.csv"}).table(
        "probes"
    )
    assert list(probes["Time"]) == [0, 0, 1, 1]
    assert probes["velocity_east"] == pytest.approx([np.sqrt(3), 0] * 2, abs=1e-12)
    assert probes["pressure"] == pytest.approx(
        spin_fields(np.c_[probes["x"], probes["y"], probes["z"]])["pressure"]
    )


def test_earlier_results_are_moved_aside_and_other_files_left_alone(run):
    first = run({**SPIN, "Output/Interval": 0.25, POSTPROCESSORS: "spectra"}, output="same")
    statistics = (first.path / "statistics").read_text()
    (first.path / "notes.txt").write_text("mine")
    second = run(SPIN, output="same")
    assert "earlier-runs" in second.stdout
    earlier = Output(second.path / "earlier-runs" / "00001")
    assert (earlier.path / "statistics").read_text() == statistics
    assert (len(earlier.files("spectra")), len(second.files("spectra")), len(second.files())) == (5, 0, 2)
    assert (second.path / "notes.txt").read_text() == "mine"
