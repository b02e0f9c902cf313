"""Real winds give the reference results. They are not ours to ship, so SPHEREFLOW_DATA_DIR has them."""

import os
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from support import *

FOLDER = Path(os.environ.get("SPHEREFLOW_DATA_DIR") or "no folder")
PUBLIC = FOLDER / "public"
pytestmark = pytest.mark.skipif(not PUBLIC.is_dir(), reason="SPHEREFLOW_DATA_DIR has no folder public/")


def test_the_ecmwf_wind_gives_the_reference_forecast(run):
    parameters = {"Model/Viscosity": 1e5, "Model/Hyperviscosity": 0, "End time": 86400, TOLERANCE: 1e-10}
    output = run({**from_netcdf(PUBLIC / "ecmwf.201611010000.nc"), **parameters}, "forecast.prm")
    for number, name, bound in [(0, "ecmwf_N85_t0.txt", 3e-13), (-1, "ecmwf_N85_24h.txt", 5e-10)]:
        error = distance(output.flow(number), read_coefficients(FOLDER / "reference" / name))
        print(name, error)
        assert error < bound


def test_the_vorticity_of_a_regular_grid_is_windspharms(run):
    with netCDF4.Dataset(run.directory / "wind.nc", "w") as file:
        for name, values in [("lat", np.linspace(90, -90, 73)), ("lon", np.arange(144) * 2.5)]:
            file.createDimension(name, len(values))
            file.createVariable(name, "f4", name)[:] = values
        for name in ["uwnd", "vwnd"]:
            file.createVariable(name, "f4", ["lat", "lon"])[:] = np.load(PUBLIC / f"regular_{name}.npy")
    parameters = {
        "Model/Radius": 6.3712e6,
        "End time": 0,
        "Output/Formats": "netcdf",
        "Output/Grid resolution": 72,
    }
    with netCDF4.Dataset(run({**from_netcdf("wind.nc"), **parameters}).path / "solution.nc") as file:
        expected = np.load(PUBLIC / "regular_vrt.npy")
        error = abs(file["vorticity"][0, ::-1] - expected).max() / abs(expected).max()
    print(error)
    assert error < 5e-5


@pytest.mark.parametrize("month", [0, 11])
def test_the_monthly_means_run(run, month):
    files = from_netcdf(PUBLIC / "uwnd_mean.nc", PUBLIC / "vwnd_mean.nc")
    output = run({**files, "Initial velocity/NetCDF/Time index": month, "Output/Formats": ""}, "forecast.prm")
    energy = output.table()["Energy"]
    assert 10 < np.sqrt(2 * energy[0] / (4 * np.pi)) < 30
    assert 0.99 * energy[0] < energy[-1] < energy[0]
