"""Tracers and particles move with the flow."""

import netCDF4
import numpy as np
import pytest
from support import *

SCHEMES = ["exponential runge kutta", "ndf"]
# The sphere of radius 2 turns about the x axis at rate 1.
ROLL = {
    **formula(velocity="0; -z; y"),
    **TIGHT,
    "Model/Radius": 2,
    "Model/Rotation rate": 0,
    "Model/Viscosity": 0,
}


@pytest.mark.parametrize("scheme", [*SCHEMES, "rythmos bdf"])
def test_tracers_and_particles_turn_with_a_rigid_rotation(run, scheme):
    (run.directory / "start.txt").write_text("0 2 0\n0 0 2\n")
    passengers = {
        "Tracers/Names": "dye, heat",
        "Tracers/Initial values": "1e-9 * (5 + x * y); 1e6 * z",
        "Tracers/Diffusivities": "0.2, 0",
        "Particles/File name": "start.txt",
    }
    output = run(
        {**ROLL, **passengers, SCHEME: scheme, "Output/Formats": "netcdf", "Output/Grid resolution": 10}
    )
    with netCDF4.Dataset(output.path / "solution.nc") as file:
        lat, lon = np.meshgrid(np.radians(file["lat"][:]), np.radians(file["lon"][:]), indexing="ij")
        x = 2 * np.cos(lat) * np.cos(lon)
        origin = 2 * (np.cos(lat) * np.sin(lon) + 1j * np.sin(lat)) * np.exp(-1j)
        assert abs(file["dye"][1] * 1e9 - (5 + x * origin.real * np.exp(-0.2 * 6 / 4))).max() < 1e-8
        assert abs(file["heat"][1] / 1e6 - origin.imag).max() < 1e-8
    particles = read_table(output.files("particles")[-1])
    assert particles["y"] + 1j * particles["z"] == pytest.approx(np.array([2, 2j]) * np.exp(1j), abs=1e-8)


def test_tracers_keep_their_variance_and_particles_their_absolute_vorticity(run):
    flow = {**formula(stream_function="x * y + z * y^2 / 2"), "Model/Viscosity": 0, "End time": 0.5}
    output = run(
        {
            **flow,
            **TIGHT,
            DEGREE: 40,
            "Tracers/Names": "q",
            "Tracers/Initial values": "x",
            "Particles/Number": 30,
        }
    )
    assert output.table()["Variance of q"] == pytest.approx(1 / 3, rel=1e-9)
    start, end = map(read_table, output.files("particles"))
    assert abs(end["z"] - start["z"]).max() > 0.1
    assert end["vorticity"] + 2 * end["z"] == pytest.approx(start["vorticity"] + 2 * start["z"], abs=1e-6)
