"""A known wind in random valid CF layouts reads right, and with one planted defect is refused for it."""

import os
import random

import cftime
import numpy as np
import pytest
from support import *
from winds import *

N_SEEDS = int(os.environ.get("SPHEREFLOW_SEEDS", "60"))
UNITS = {
    "uv": {
        "m s-1": 1,
        "meter/second": 1,
        "m s**-1": 1,
        "knots": 1852 / 3600,
        "km h-1": 1 / 3.6,
        "ft/s": 0.3048,
    },
    "vo": {"s-1": 1, "1/s": 1, "day-1": 1 / 86400, "1e-5 s-1": 1e-5},
    "psi": {"m2 s-1": 1, "m^2/s": 1, "km2 s-1": 1e6},
}
STANDARD_NAMES = {
    "u": "eastward_wind",
    "v": "northward_wind",
    "vo": "atmosphere_relative_vorticity",
    "psi": "atmosphere_horizontal_streamfunction",
}
CALENDARS = [
    "standard",
    "gregorian",
    "proleptic_gregorian",
    "julian",
    "noleap",
    "all_leap",
    "360_day",
    "366_day",
]


class Layout:
    """A layout is a random way to store the wind in files. Defects are planted in its last field."""

    def __init__(self, seed, is_pair=False):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.format = self.pick(["NETCDF4", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"])
        self.quantity = "uv" if is_pair else self.pick(["uv", "uv", "uv", "vo", "psi"])
        self.keys = ["u", "v"] if self.quantity == "uv" else [self.quantity]
        self.has_two_files = is_pair or (self.quantity == "uv" and self.maybe())
        self.entries, self.logged, self.precision = {}, [], 1e-12
        self.names = {
            axis: self.pick([axis, f"axis{i}"]) for i, axis in enumerate(["lat", "lon", "time", "level"])
        }
        self.coordinates, self.index = {}, {}
        self.add_grid()
        if is_pair or self.maybe():
            self.add_time()
        if is_pair or self.maybe():
            self.add_level()
        if self.maybe():
            self.coordinates["member"] = Variable(
                ("member",), np.array([3], "i4"), {"standard_name": "realization"}
            )
            self.index["member"] = 0
        self.order = self.random.sample(list(self.coordinates), len(self.coordinates))
        self.unlimited = self.order[0] if self.order[0] == self.names["time"] and self.maybe() else None
        self.fields = dict(self.make_field(key) for key in self.keys)
        self.last = list(self.fields.values())[-1]
        self.changed_coordinates = {}

    def maybe(self):
        return self.random.random() < 0.5

    def add_grid(self):
        n, m = self.random.randint(14, 24), self.random.randint(24, 40)
        north, south = self.pick([(0, 0), (0.5, 0.5), (1, 1), (0, 0.5), (0.5, 0), (1, 0)])
        regular = 90 - 180 * (np.arange(n) + north) / (n - 1 + north + south)
        self.lat = self.pick([regular, np.degrees(np.arcsin(np.polynomial.legendre.leggauss(n)[0]))])
        self.lat = self.lat[:: self.pick([1, -1])]
        self.lon = (np.arange(m) + self.pick([0, 0.5, -(m // 2)]))[:: self.pick([1, -1])] * 360 / m
        for axis, values, name, forward, backward in [
            ("lat", self.lat, "latitude", "north", "south"),
            ("lon", self.lon, "longitude", "east", "west"),
        ]:
            factor, attributes = self.pick(
                [
                    (1, {"units": f"degrees_{forward}"}),
                    (1, {"units": f"degree{forward[0].upper()}"}),
                    (1, {"units": "degrees", "standard_name": name}),
                    (np.pi / 180, {"units": "radian", "standard_name": name}),
                    (-1, {"units": f"degrees_{backward}"}),
                ]
            )
            values = (factor * values).astype(self.pick(["f4", "f8"]))
            self.coordinates[self.names[axis]] = Variable((self.names[axis],), values, attributes)

    def add_time(self):
        unit, steps = self.pick(
            [("days", [0.25, 1, 31]), ("hours", [6, 744]), ("minutes", [90]), ("seconds", [45])]
        )
        origin = self.pick(
            ["1-1-1", "1500-02-28 12:00:00", "1900-01-01", "1999-12-30T18:00:00Z", "2100-02-27"]
        )
        attributes = {"units": f"{unit} since {origin}", "calendar": self.pick(CALENDARS)}
        values = self.random.randint(0, 50000) + self.pick(steps) * np.arange(3.0)
        name, index = self.names["time"], self.random.randrange(3)
        date = cftime.num2date(values[index], **attributes)
        text = f"{date.year:04}-{date.month:02}-{date.day:02} {date.hour:02}:{date.minute:02}"
        text += f":{date.second:02}" if date.second else ""
        self.entries.update(self.pick([{"Date": text}, {"Time_index": index}]))
        self.logged.append(f"time index {index} of 3: {text}")
        self.coordinates[name], self.index[name] = Variable((name,), values, attributes), index

    def add_level(self):
        units, factor = self.pick([("hPa", 1), ("Pa", 100), ("millibars", 1), ("kPa", 0.1)])
        levels = self.random.sample([850, 500, 200, 0.7], 3)
        name, index = self.names["level"], self.random.randrange(3)
        choices = [
            {"Level": f"{levels[index]} hPa"},
            {"Level": f"{levels[index] * factor:g}"},
            {"Level_index": index},
        ]
        self.entries.update(self.pick(choices))
        self.logged.append(f"level index {index} of 3: {levels[index] * factor:g} {units}")
        values = (factor * np.array(levels, float)).astype(self.pick(["f4", "f8"]))
        self.coordinates[name], self.index[name] = Variable((name,), values, {"units": units}), index

    def make_field(self, key):
        units, factor = self.pick(list(UNITS[self.quantity].items()))
        values = fields(self.lat, self.lon)[key] / factor
        name, attributes = self.pick([(key, {}), (f"field_{key}", {"standard_name": STANDARD_NAMES[key]})])
        attributes["units"] = units
        has_all_types = self.format in ["NETCDF4", "NETCDF3_64BIT_DATA"]
        kind = self.pick(["f8", "f4", "i1", "i2", "i4", *(["u1", "u2", "u4", "i8"] if has_all_types else [])])
        if kind[0] == "f":
            self.precision = max(self.precision, 4 * np.finfo(kind).eps)
            stored = values.astype(kind)
        else:
            stored = self.pack(values, kind, attributes)

        # Other times and levels have the field turned about the axis.
        shape = [len(self.coordinates[axis].values) for axis in self.index]
        whole = np.tile(np.roll(stored, 5, axis=1), [*shape, 1, 1])
        whole[tuple(self.index.values())] = stored
        axes = [*self.index, self.names["lat"], self.names["lon"]]
        whole = whole.transpose([axes.index(axis) for axis in self.order])
        return name, Variable(tuple(self.order), np.ma.array(whole), attributes)

    def pack(self, values, kind, attributes):
        """Pack the values into a tenth of the type's range or less, from 0 up."""
        n_steps = min(np.iinfo(kind).max // 10, 10**8) if kind[1] != "1" else 25
        # The velocity is a derivative of the stream function, which makes its rounding count for more.
        self.precision = max(self.precision, (8 if self.quantity == "psi" else 2) / n_steps)
        scale, offset = np.ptp(values) / n_steps * self.pick([1, -1]), values.min()
        offset = offset if scale > 0 else values.max()
        stored = np.round((values - offset) / scale).astype(kind)
        as_text = repr if self.maybe() else float
        attributes.update({"scale_factor": as_text(float(scale)), "add_offset": as_text(float(offset))})
        attributes.update(
            self.pick(
                [
                    {},
                    {"_FillValue": np.array(np.iinfo(kind).max, kind)},
                    {"valid_range": np.array([0, n_steps], kind)},
                    {"valid_range": np.array([values.min(), values.max()], "f4")},
                ]
            )
        )
        if (
            kind in ["i1", "i2"]
            and len(attributes.keys() & {"_FillValue", "valid_range"}) == 0
            and self.maybe()
        ):
            shift = np.iinfo(kind).max - n_steps // 2
            attributes.update({"_Unsigned": "true", "add_offset": offset - shift * scale})
            stored = (stored.astype("i4") + shift).astype(kind)
        return stored

    def make_gap(self, value):
        """Put the value at one point of the chosen slice, and return the words of the refusal."""
        j, i = self.random.randrange(1, len(self.lat) - 1), self.random.randrange(len(self.lon))
        place = {**self.index, self.names["lat"]: j, self.names["lon"]: i}
        self.last.values[tuple(place[axis] for axis in self.order)] = value
        return [f"missing at latitude {int(self.lat[j] + 1e-4 * np.sign(self.lat[j])) or ''}"]

    def parameters(self, directory):
        groups = (
            [{name: field} for name, field in self.fields.items()] if self.has_two_files else [self.fields]
        )
        self.paths = [directory / f"wind{i}.nc" for i in range(len(groups))]
        for path, group in zip(self.paths, groups, strict=True):
            changed = self.changed_coordinates if path == self.paths[-1] else {}
            write(path, {**self.coordinates, **changed, **group}, self.format, self.unlimited)
        return reading(*self.paths[:: self.pick([1, -1])], **self.entries)


def odd_number(layout):
    """Return a number that the last field does not have, and that is no limit of its type."""
    kind = layout.last.values.dtype
    return kind.type(12345.678 if kind.kind == "f" else 77 if kind.itemsize == 1 else 12345)


def fill_value(layout):
    layout.last.attributes["_FillValue"] = odd_number(layout)
    return layout.make_gap(np.ma.masked)


def missing_value(layout):
    number = odd_number(layout)
    name = layout.pick(["missing_value", "Missing_Value", "fill_value"])
    layout.last.attributes[name] = layout.pick([number, str(number), np.array([111, number], number.dtype)])
    return layout.make_gap(number)


def never_written(layout):
    layout.last.attributes.pop("_FillValue", None)
    if layout.last.attributes.pop("_Unsigned", None):
        layout.last.values -= np.iinfo(layout.last.values.dtype).max - 3000 // 250 ** (
            2 - layout.last.values.itemsize
        )
    return layout.make_gap(np.ma.masked)


def out_of_range(layout):
    values, attributes = layout.last.values, layout.last.attributes
    attributes.pop("valid_range", None)
    stored = values.view(values.dtype.str.replace("i", "u")) if "_Unsigned" in attributes else values
    top = stored.max()
    attributes["valid_max"] = np.array(top).view(values.dtype)
    return [
        *layout.make_gap(np.array(top + max(abs(top) / 100, 1), stored.dtype).view(values.dtype)),
        "valid_max",
    ]


def undeclared_mark(layout):
    values = layout.last.values
    if values.dtype.kind != "f":
        layout.last.values = values = values.astype("f8")
        layout.last.attributes = {
            name: layout.last.attributes[name]
            for name in layout.last.attributes.keys() & {"units", "standard_name"}
        }
    marks = [mark for mark in [-999, 9999, -9.99e8, 1e15, 1.2345e17] if abs(mark) > 5 * abs(values).max()]
    return layout.make_gap(layout.pick([*marks, np.nan, -np.inf, 1e20]))


def other_units(layout):
    units = layout.last.attributes["units"] = layout.pick(["K", "m s-2", "s/m", "furlongs"])
    return [f"'{units}'"]


def other_standard_name(layout):
    wrong = {"uv": "upward_air_velocity", "vo": "ertel_potential_vorticity", "psi": "velocity_potential"}
    name, layout.last.attributes["standard_name"] = list(layout.fields)[-1], wrong[layout.quantity]
    layout.fields[layout.keys[-1]] = layout.fields.pop(name)
    return [wrong[layout.quantity]]


def bad_packing(layout):
    name = layout.pick(["scale_factor", "add_offset"])
    layout.last.attributes[name] = layout.pick(["1/100", "", np.nan, np.array([1.0, 2.0])])
    return [name]


def regional(layout):
    layout.coordinates[layout.names[layout.pick(["lat", "lon"])]].values /= 2
    return ["regional"]


def cut_short(layout):
    layout.format = layout.format.replace("NETCDF4", "NETCDF3_64BIT_DATA")
    return ["shorter than its header"]


def shifted(axis, entry):
    def defect(layout):
        name = layout.names[axis]
        old = layout.coordinates[name]
        layout.changed_coordinates[name] = Variable(old.dimensions, np.roll(old.values, 1), old.attributes)
        layout.entries.pop(entry, None)
        layout.entries[f"{axis.capitalize()}_index"] = layout.index[name]
        return [f"Choose a {axis} that both have"]

    defect.__name__, defect.needs_pair = f"other_{axis}s", True
    return defect


DEFECTS = [
    *[fill_value, missing_value, never_written, out_of_range, undeclared_mark],
    *[other_units, other_standard_name, bad_packing, regional, cut_short],
    *[shifted("time", "Date"), shifted("level", "Level")],
]


@pytest.mark.parametrize("seed", range(N_SEEDS))
def test_a_valid_layout_reads_right(run, seed):
    layout = Layout(seed)
    output = run(layout.parameters(run.directory))
    assert distance(output.flow(), WIND) < layout.precision
    assert "Warning" not in output.stdout
    for text in layout.logged:
        assert text in output.stdout


@pytest.mark.parametrize("defect", DEFECTS)
def test_a_planted_defect_is_refused_with_its_cause(run, defect):
    for seed in range(N_SEEDS // 8):
        layout = Layout(f"{defect.__name__} {seed}", hasattr(defect, "needs_pair"))
        words = defect(layout)
        parameters = layout.parameters(run.directory)
        if defect is cut_short:
            # Up to three bytes at the end are padding.
            os.truncate(layout.paths[-1], layout.paths[-1].stat().st_size - layout.pick([4, 9, 300]))
        print(seed)
        run.refused(parameters, *words)
