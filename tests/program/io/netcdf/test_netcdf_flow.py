"""Each form of a NetCDF file gives the flow that was put into it."""

from dataclasses import dataclass, field

import netCDF4
import numpy as np
import pytest
from support import *

RADIUS = 6.37122e6
BASE = {**EARTH, DEGREE: 40, "End time": 0, "Output/Formats": "coefficients"}
# Degree 30 is too high for a quadrature rule on 37 equally spaced latitudes.
PSI = "1e8 * (-sin(lat) + cos(lat) * sin(lon) / 3 + sin(lat) * cos(lat)^29 * cos(29 * lon + 1) / 9)"


def fields(latitudes, longitudes):
    lat, lon = np.meshgrid(np.radians(latitudes), np.radians(longitudes), indexing="ij")
    s, c, wave = np.sin(lat), np.cos(lat), 29 * lon + 1
    parts = [1e8 * (-s + c * np.sin(lon) / 3), 1e8 * s * c**29 * np.cos(wave) / 9]
    return {
        "u": 1e8 / RADIUS * (c + s * np.sin(lon) / 3 - (c**30 - 29 * s**2 * c**28) * np.cos(wave) / 9),
        "v": 1e8 / RADIUS * (np.cos(lon) / 3 - 29 * s * c**28 * np.sin(wave) / 9),
        "psi": parts[0] + parts[1],
        "vo": -(2 * parts[0] + 930 * parts[1]) / RADIUS**2,
    }


def gaussian(n):
    return np.degrees(np.arcsin(np.polynomial.legendre.leggauss(n)[0]))


@dataclass
class Form:
    latitudes: object = field(default_factory=lambda: np.linspace(90, -90, 37))
    longitudes: object = field(default_factory=lambda: np.arange(72) * 5.0)
    names: dict = field(default_factory=lambda: {"u": "u", "v": "v"})
    dimensions: tuple = ("lat", "lon")
    attributes: dict = field(default_factory=dict)
    units: str = "m s-1"
    unit: float = 1
    decimals: int = 15
    coordinate_type: str = "f8"
    data_type: str = "f8"
    file_format: str = "NETCDF4"
    by_attributes: bool = False
    parameters: dict = field(default_factory=dict)
    precision: float = 1e-12
    change: object = None

    def write(self, path):
        axes = {"lat": self.latitudes, "lon": self.longitudes, "time": [0, 6, 12], "level": [500, 250]}
        renamed = {name: f"axis{i}" if self.by_attributes else name for i, name in enumerate(axes)}
        units = {
            "lat": "degrees_north",
            "lon": "degrees_east",
            "time": "hours since 2000-01-01",
            "level": "hPa",
        }
        with netCDF4.Dataset(path, "w", format=self.file_format) as file:
            for name in self.dimensions:
                file.createDimension(renamed[name], len(axes[name]))
                coordinate = file.createVariable(renamed[name], self.coordinate_type, renamed[name])
                coordinate[:] = np.round(axes[name], self.decimals)
                if self.by_attributes:
                    coordinate.units = units[name]
            for key, name in self.names.items():
                values = np.ma.array(np.zeros((3, 2, len(self.latitudes), len(self.longitudes))), mask=False)
                values[2, 1] = fields(self.latitudes, self.longitudes)[key] / self.unit
                if self.change:
                    self.change(key, values[2, 1])
                order = ["time", "level", "lat", "lon"]
                kept = [axis for axis in order if axis in self.dimensions]
                values = values[tuple(slice(None) if axis in kept else -1 for axis in order)]
                variable = file.createVariable(
                    name, self.data_type, [renamed[axis] for axis in self.dimensions], fill_value=-32767
                )
                variable.setncatts({"units": self.units, **self.attributes.get(key, {})})
                variable[:] = values.transpose([kept.index(axis) for axis in self.dimensions])
        return path


PACKING = {"scale_factor": 0.002, "add_offset": 7.0}
SLICE = {"Initial velocity/NetCDF/Time index": 2, "Initial velocity/NetCDF/Level index": 1}
FORMS = {
    "regular with poles": Form(),
    "96 latitudes with poles": Form(np.linspace(-90, 90, 96), np.arange(144) * 2.5),
    "half a step from the poles": Form(np.arange(-87.5, 90, 5), np.arange(2.5, 360, 5)),
    "a step from the poles": Form(np.arange(85.0, -90, -5)),
    "gaussian": Form(gaussian(48), np.arange(96) * 3.75),
    "gaussian with 96, from the north": Form(gaussian(96)[::-1], np.arange(192) * 1.875),
    "odd sizes": Form(gaussian(33), np.arange(61) * 360 / 61 + 1),
    "from -180": Form(longitudes=np.arange(-180.0, 180, 5)),
    "repeated column": Form(longitudes=np.arange(-180.0, 181, 5)),
    "westwards": Form(longitudes=np.arange(355.0, -1, -5)),
    "float32 coordinates": Form(gaussian(48), np.arange(70) * 360 / 70, coordinate_type="f4"),
    "rounded coordinates": Form(gaussian(64), np.arange(128) * 2.8125 - 180, decimals=2),
    "float32 data": Form(data_type="f4", file_format="NETCDF3_CLASSIC", precision=1e-7),
    "packed shorts": Form(data_type="i2", attributes={"u": PACKING, "v": PACKING}, precision=1e-4),
    "longitude first": Form(dimensions=("lon", "lat")),
    "time and level": Form(dimensions=("time", "level", "lat", "lon"), parameters=SLICE),
    "any order, by attributes": Form(
        dimensions=("lon", "level", "lat", "time"), parameters=SLICE, by_attributes=True
    ),
    "standard names": Form(
        names={"u": "a", "v": "b"},
        attributes={"u": {"standard_name": "eastward_wind"}, "v": {"standard_name": "northward_wind"}},
    ),
    "short names": Form(names={"u": "UWND", "v": "VWND"}, units="m/s"),
    "names given": Form(
        names={"u": "a", "v": "b"}, parameters={"Initial velocity/NetCDF/Variable names": "a, b"}
    ),
    "knots": Form(units="knots", unit=1852 / 3600),
    "km/h": Form(units="km h**-1", unit=1 / 3.6),
    "vorticity": Form(names={"vo": "vo"}, units="s**-1"),
    "stream function": Form(gaussian(48), names={"psi": "psi"}, units="m2 s-1"),
}


@pytest.fixture(scope="module")
def expected(shared_run):
    return shared_run({**BASE, **formula(stream_function=PSI)}).flow()


@pytest.mark.parametrize("name", FORMS)
def test_form(run, expected, name):
    form = FORMS[name]
    output = run({**BASE, **from_netcdf(form.write(run.directory / "wind.nc")), **form.parameters})
    assert distance(output.flow(), expected) < form.precision


def test_two_files_in_either_order(run, expected):
    files = [Form(names={name: name}).write(run.directory / f"{name}.nc") for name in "vu"]
    assert distance(run({**BASE, **from_netcdf(*files)}).flow(), expected) < 1e-12
    run.refused({**BASE, **from_netcdf(files[0])}, "eastward wind", "v.nc")


def test_the_divergent_wind_is_dropped_and_reported(run, expected):
    def add_outflow(key, values):
        # The norm of cos(lat) is sqrt(8 pi / 3), so this makes 3 parts to 4.
        size = 0.75 * norm(expected) / np.sqrt(8 * np.pi / 3)
        values += (key == "v") * size * np.cos(np.radians(Form().latitudes))[:, None]

    output = run({**BASE, **from_netcdf(Form(change=add_outflow).write(run.directory / "wind.nc"))})
    assert distance(output.flow(), expected) < 1e-12
    assert "divergent part, 60 %" in output.stdout


def gap(component, value):
    def change(key, values):
        if key == component:
            values[2, 3] = value

    return change


@pytest.mark.parametrize(
    ("form", "words"),
    [
        (Form(latitudes=np.arange(0.0, 91, 5)), ["regional", "latitudes from 0 to 90"]),
        (Form(latitudes=np.arange(-80.0, 81, 5)), ["regional"]),
        (Form(longitudes=np.arange(0.0, 351, 5)), ["regional", "longitudes from 0 to 350"]),
        (Form(latitudes=90 * np.linspace(-1, 1, 37) ** 3), ["Gaussian or regular"]),
        (Form(change=gap("u", np.nan)), ["'u'", "missing at latitude 80, longitude 15"]),
        (Form(change=gap("v", np.ma.masked)), ["'v'", "missing at latitude 80, longitude 15"]),
        (
            Form(change=gap("v", np.ma.masked), data_type="i2", attributes={"u": PACKING, "v": PACKING}),
            ["missing"],
        ),
        (Form(units="furlongs"), ["furlongs"]),
        (Form(names={"u": "a", "v": "b"}), ["'a', 'b'", "Variable names"]),
        (Form(parameters={"Initial velocity/NetCDF/Time index": 2}), ["Time index", "from 0 to 0"]),
    ],
)
def test_refusals(run, form, words):
    run.refused(
        {**BASE, **from_netcdf(form.write(run.directory / "wind.nc")), **form.parameters}, "wind.nc", *words
    )


def test_broken_and_oversized_files(run):
    path = Form(file_format="NETCDF3_CLASSIC").write(run.directory / "wind.nc")
    path.write_bytes(path.read_bytes()[:30000])
    run.refused({**BASE, **from_netcdf(path)}, "shorter")
    path.write_text("Not found")
    run.refused({**BASE, **from_netcdf(path)}, "as NetCDF")
    with netCDF4.Dataset(path, "w") as file:
        for name in ["lat", "lon"]:
            file.createDimension(name, 100000)
            file.createVariable(name, "f4", name)
        file.createVariable("vo", "f4", ["lat", "lon"])
    run.refused({**BASE, **from_netcdf(path)}, "limit")
