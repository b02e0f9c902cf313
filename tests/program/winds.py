"""These helpers write one known wind into NetCDF files that a test can shape at will."""

from dataclasses import dataclass, field

import netCDF4
import numpy as np
from support import DEGREE, EARTH, from_netcdf

RADIUS = EARTH["Model/Radius"]
READ = {**EARTH, DEGREE: 8, "End time": 0, "Output/Formats": "coefficients"}
NETCDF = "Initial velocity/NetCDF/"

# The files in tests/data/wind hold the wind with these coefficients.
WIND = np.zeros((4, 4), complex)
WIND[1, 0] = 57.88810036466141
WIND[2, 1] = -15.853309190424042j
WIND[3, 2] = -13.735484507220363 + 21.391749673422723j


def fields(latitudes, longitudes):
    """Evaluate the wind by closed forms, in which Z_lm has the stream function -Y_lm / sqrt(l (l + 1))."""
    lat, lon = np.meshgrid(np.radians(latitudes), np.radians(longitudes), indexing="ij")
    s, c = np.sin(lat), np.cos(lat)
    result = {name: np.zeros_like(s) for name in ["u", "v", "psi", "vo"]}
    for n, m, size, over_cosine, slope in [
        (1, 0, np.sqrt(3 / (4 * np.pi)), None, c),
        (2, 1, -2 * np.sqrt(15 / (8 * np.pi)), s, c**2 - s**2),
        (3, 2, 2 * np.sqrt(105 / (32 * np.pi)), s * c, c**3 - 2 * s**2 * c),
    ]:
        wave = -size / np.sqrt(n * (n + 1)) * WIND[n, m] * np.exp(1j * m * lon)
        psi = RADIUS * wave.real * (over_cosine * c if m else s)
        result["psi"] += psi
        result["vo"] -= n * (n + 1) * psi / RADIUS**2
        result["u"] -= wave.real * slope
        result["v"] += (1j * m * wave).real * over_cosine if m else 0
    return result


@dataclass
class Variable:
    """A NetCDF variable's values are stored as they are, and only where they are not masked."""

    dimensions: tuple
    values: object
    attributes: dict = field(default_factory=dict)


def write(path, variables, file_format="NETCDF4", unlimited=None):
    with netCDF4.Dataset(path, "w", format=file_format) as file:
        for name, variable in variables.items():
            values, attributes = np.ma.asarray(variable.values), dict(variable.attributes)
            for dimension, size in zip(variable.dimensions, values.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, None if dimension == unlimited else size)
            fill = attributes.pop("_FillValue", None)
            stored = file.createVariable(name, values.dtype, variable.dimensions, fill_value=fill)
            stored.setncatts(attributes)
            stored.set_auto_maskandscale(False)
            stored[...] = values.filled(
                netCDF4.default_fillvals[values.dtype.str[1:]] if fill is None else fill
            )
    return path


def plain(*names, **axes):
    """Return variables on a grid of 19 x 36. A further axis, name=(values, attributes), repeats them."""
    lat, lon = np.linspace(90, -90, 19), np.arange(36) * 10.0
    variables = {
        "lat": Variable(("lat",), lat, {"units": "degrees_north"}),
        "lon": Variable(("lon",), lon, {"units": "degrees_east"}),
        **{name: Variable((name,), np.array(axis[0]), dict(axis[1])) for name, axis in axes.items()},
    }
    shape = [len(values) for values, _ in axes.values()]
    for name in names or "uv":
        units = {"vo": "s-1", "psi": "m2 s-1"}.get(name, "m s-1")
        values = np.ma.array(np.tile(fields(lat, lon)[name], [*shape, 1, 1]))
        variables[name] = Variable((*axes, "lat", "lon"), values, {"units": units})
    return variables


def reading(*paths, **entries):
    """Return the parameters that read the files, with entries such as Time_index=1."""
    named = {NETCDF + name.replace("_", " "): value for name, value in entries.items()}
    return {**READ, **from_netcdf(*paths), **named}
