"""Wind files of the kinds that are met in practice are read rightly, or refused with the cause."""

import gzip
import shlex
import subprocess
import tarfile

import netCDF4
import numpy as np
import pytest
from support import *
from winds import *

SAMPLES = DATA / "wind"
SECOND = {"Time_index": 1, "Level_index": 1}
GAP = "missing at latitude 40, longitude 80"
HOURS = {"units": "hours since 2024-01-01"}
PRESSURE = {"units": "hPa"}


@pytest.mark.parametrize(
    ("names", "entries", "precision"),
    [
        ("clean", {}, 1e-14),
        ("text_scale_factor", {}, 1e-4),
        ("degrees_west", {}, 1e-14),
        ("forecast_steps", SECOND, 1e-7),
        ("units_m_second", {}, 1e-14),
        ("units_meter_s", {}, 1e-14),
        ("one_pole", {}, 1e-13),
        ("worded_degrees", {}, 1e-14),
        ("coordinates_2d", {}, 1e-14),
        ("times_and_levels", {"Level": "200 hPa", "Date": "2024-01-01 06:00"}, 1e-7),
        ("times_and_levels", {"Level": "2D4Pa", "Date": "2024-01-01T07:00+01:00"}, 1e-7),
        ("pair_u pair_v_later", {"Level": 200, "Date": "2024-01-01 06:00"}, 1e-7),
    ],
)
def test_samples_that_are_read(run, names, entries, precision):
    output = run(reading(*(SAMPLES / f"{name}.nc" for name in names.split()), **entries))
    assert distance(output.flow(), WIND) < precision
    assert "Warning" not in output.stdout


@pytest.mark.parametrize(
    ("names", "entries", "words"),
    [
        ("absolute_vorticity.nc", {}, ["atmosphere_absolute_vorticity", "2 Omega sin(lat)"]),
        ("absolute_vorticity.nc", {"Variable_names": "vorticity", "Quantity": "vorticity"}, ["2 Omega"]),
        ("pair_u.nc pair_v_later.nc", SECOND, ["2024-01-01 06:00", "2024-01-01 12:00"]),
        ("outside_packed_range.nc", {}, [GAP, "valid_range"]),
        ("unwritten_short.nc", {}, [GAP, "-32767"]),
        ("truncated.nc", {}, ["shorter than its header"]),
        ("undeclared_fill.nc", {}, [GAP, "1e+15"]),
        ("clean.nc", {"Variable_names": "v,u"}, ["northward_wind", "named first"]),
        ("clean.nc", {"Variable_names": "u,u"}, ["the eastward and the northward"]),
        ("clean.nc", {"Level": 200}, ["NetCDF/Level'", "does not say"]),
        ("clean.nc", {"Date": "2024-01-01"}, ["NetCDF/Date'", "no dates"]),
        ("reduced_gaussian.nc", {}, ["reduced or unstructured", "cdo remap"]),
        ("reduced_gaussian_levels.nc", {}, ["reduced or unstructured", "cdo remap"]),
        ("colatitude.nc", {}, ["no latitude axis"]),
        ("ensemble.nc", SECOND, ["too many, 'number'", "ncks -d"]),
        ("expver.nc", {"Time_index": 1}, ["'expver'", "whole slice is empty"]),
        ("wind.grib2", {}, ["is GRIB", "cdo -f nc copy"]),
        ("zipped.nc", {}, ["zip archive", "unzip"]),
        ("times_and_levels.nc", {"Level_index": 200}, ["850 hPa, 500 hPa, 200 hPa", "set 'Level'"]),
        ("times_and_levels.nc", {"Level": "300 hPa"}, ["850 hPa, 500 hPa, 200 hPa"]),
        ("times_and_levels.nc", {"Level": "200 m"}, ["no level", "200 hPa"]),
        ("times_and_levels.nc", {"Level": 200, "Level_index": 1}, ["only one of the two"]),
        ("times_and_levels.nc", {"Date": "2024-01-02"}, ["2024-01-01 00:00, 2024-01-01 06:00"]),
        ("times_and_levels.nc", {"Date": "2024-02-30"}, ["no date in the standard calendar"]),
    ],
)
def test_samples_that_are_refused(run, names, entries, words):
    run.refused(reading(*(SAMPLES / name for name in names.split()), **entries), *words)


def test_unsigned_bytes_have_an_unsigned_range(run):
    rotation = np.array([[0, 0], [200 / 3.6 * np.sqrt(8 * np.pi / 3), 0]])
    assert distance(run(reading(SAMPLES / "unsigned_bytes.nc")).flow(), rotation) < 1e-3


def test_the_log_says_what_was_read(run):
    output = run(reading(SAMPLES / "times_and_levels.nc", Time_index=1, Level_index=2))
    assert "time index 1 of 2: 2024-01-01 06:00, level index 2 of 3: 200 hPa" in output.stdout
    output = run(reading(SAMPLES / "expver.nc", **SECOND))
    assert distance(output.flow(), WIND) < 1e-4
    assert "'Level index' chooses along it" in output.stdout


def test_the_suggested_command_converts_a_file_of_any_name(run):
    path = run.directory / "it's $HOME; x.grib"
    path.write_bytes((SAMPLES / "wind.grib2").read_bytes())
    command = run(reading(path), status=2).stderr.split("with: ")[1]
    assert str(path) in shlex.split(command)
    subprocess.run(command, shell=True, cwd=run.directory, check=True, capture_output=True)
    assert distance(run(reading("converted.nc", Level="200 hPa")).flow(), WIND) < 1e-4


def test_other_kinds_of_file_are_named(run):
    (run.directory / "a.nc").write_bytes(gzip.compress((SAMPLES / "clean.nc").read_bytes()))
    with tarfile.open(run.directory / "b.nc", "w") as archive:
        archive.add(SAMPLES / "clean.nc", "clean.nc")
    (run.directory / "c.nc").write_text("\n<html>Not found</html>")
    with netCDF4.Dataset(run.directory / "d.nc", "w") as file:
        file.createGroup("winds")
    for name, word in [("a", "gzip -dc"), ("b", "tar xf"), ("c", "web page"), ("d", "ncks -G")]:
        run.refused(reading(f"{name}.nc"), word)


def with_attributes(variables, name, **attributes):
    variables[name].attributes.update(attributes)
    return variables


def save(run, variables, name="wind.nc", **options):
    return write(run.directory / name, variables, **options)


def test_each_spelling_of_units(run):
    speeds = {
        "ms-1|M/S|m s**-1|m s^{-1}|m.s-1|m s\u207b\u00b9": 1,
        "metersecond-1|Meters per Second|m_per_s|m/sec|(m/s)|msec-1": 1,
        "kn|KTS|Knots": 1852 / 3600,
        "kmh|kph|kmhr-1|KM/H|kilometres/hour": 1 / 3.6,
        "cms-1|0.01 m/s": 0.01,
        "mph|miles/hour": 0.44704,
        "mm/s": 0.001,
    }
    others = {
        "vo": {"/s|1/sec|Second-1": 1, "1e-5 s-1": 1e-5},
        "psi": {"m2s-1|m*m/s|m\u00b2/s": 1, "km2s-1": 1e6},
    }
    for names, spellings in [("uv", speeds), *(([name], units) for name, units in others.items())]:
        for group, factor in spellings.items():
            for units in group.split("|"):
                variables = plain(*names)
                for name in names:
                    variables[name].values /= factor
                    variables[name].attributes["units"] = units
                assert distance(run(reading(save(run, variables))).flow(), WIND) < 1e-13, units


@pytest.mark.parametrize("units", ["s/m", "m/s @ 3", "-1 m/s", "m s-2", "0.1 M/S", "Beaufort", "m/s x 10"])
def test_units_of_other_things_are_refused(run, units):
    run.refused(reading(save(run, with_attributes(plain(), "v", units=units))), f"'{units}'", "'v'")


@pytest.mark.parametrize(
    ("name", "attributes", "words"),
    [
        ("u", {"scale_factor": "a hundredth"}, ["scale_factor", "'a hundredth'"]),
        ("u", {"scale_factor": 0.0}, ["scale_factor"]),
        ("u", {"add_offset": [1.0, 2.0]}, ["add_offset"]),
        ("u", {"Scale": 0.1}, ["'Scale'", "scale_factor"]),
        ("u", {"standard_name": "westward_wind"}, ["westward_wind"]),
        ("v", {"standard_name": "northward_wind standard_error"}, ["standard_error"]),
        ("lon", {"positive": "west"}, ["counted the other way"]),
        ("lat", {"units": "degrees", "long_name": "degrees south"}, ["counted the other way"]),
        ("lat", {"standard_name": "longitude"}, ["'longitude'", "degrees_north"]),
        ("lat", {"standard_name": "grid_latitude", "units": "degrees"}, ["rotated", "cdo remap"]),
    ],
)
def test_attributes_that_are_refused(run, name, attributes, words):
    run.refused(reading(save(run, with_attributes(plain(), name, **attributes))), *words)


@pytest.mark.parametrize(
    ("name", "attributes", "word"),
    [
        ("u", {"missing_value": "none"}, "missing_value = 'none'"),
        ("u", {"valid_range": [1.0, 2.0, 3.0]}, "valid_range"),
        ("u", {"standard_name": "wind_of_change"}, "'wind_of_change' is not understood"),
        ("u", {"long_name": "Meridional wind"}, "'Meridional wind'"),
        ("u", {"cell_methods": "time: standard_deviation"}, "standard_deviation"),
        ("u", {"forecast_time": 6}, "forecast_time = '6'"),
        ("v", {"units": ""}, "do not both have units"),
        ("lon", {"units": "clicks"}, "'clicks'"),
    ],
)
def test_attributes_that_are_warned_of(run, name, attributes, word):
    output = run(reading(save(run, with_attributes(plain(), name, **attributes))))
    assert distance(output.flow(), WIND) < 1e-13
    assert any(line.startswith("Warning: ") and word in line for line in output.stdout.splitlines())


def test_standard_names_beat_short_ones_and_say_so(run):
    variables = with_attributes(plain(), "u", standard_name="eastward_wind")
    with_attributes(variables, "v", standard_name="northward_wind")
    variables["u"], variables["v"] = variables["v"], variables["u"]
    output = run(reading(save(run, variables)))
    assert distance(output.flow(), WIND) < 1e-13
    assert "its name is that of the northward wind" in output.stdout
    assert "its name is that of" in run(reading(save(run, plain()), Variable_names="v, u")).stdout


def test_levels_that_only_names_or_attributes_tell_apart(run):
    for u, v, is_warned_of in [("u10", "v", True), ("uas", "va", True), ("uas", "V10", False)]:
        variables = plain()
        variables[u], variables[v] = variables.pop("u"), variables.pop("v")
        assert ("different levels" in run(reading(save(run, variables))).stdout) == is_warned_of
    variables = with_attributes(with_attributes(plain(), "u", level="200 mb"), "v", level="850 mb")
    assert "'850 mb'" in run(reading(save(run, variables))).stdout


def test_a_wind_that_is_mostly_divergent_is_warned_of(run):
    variables = plain()
    variables["u"], variables["v"] = variables["v"], variables["u"]
    assert "most of the wind is divergent" in run(reading(save(run, variables))).stdout


def test_a_grid_that_only_its_mapping_shows_to_be_rotated(run):
    variables = with_attributes(plain(), "u", grid_mapping="pole")
    variables["pole"] = Variable((), 0, {"grid_mapping_name": "rotated_latitude_longitude"})
    run.refused(reading(save(run, variables)), "rotated_latitude_longitude")


def test_curvilinear_coordinates_are_refused(run):
    variables = plain()
    lat, lon = np.meshgrid(variables["lat"].values, variables["lon"].values, indexing="ij")
    variables["lat2"] = Variable(("lat", "lon"), lat, variables.pop("lat").attributes)
    variables["lon2"] = Variable(("lat", "lon"), lon + lat / 10, variables.pop("lon").attributes)
    run.refused(reading(save(run, variables)), "curvilinear", "'lon2' is two-dimensional")


def test_packing_may_use_the_default_fill_value(run):
    variables = plain()
    values = variables["u"].values
    scale = np.ptp(values) / 65534
    packed = np.round((values - values.min()) / scale - 32767).astype("i2")
    packing = {"units": "m/s", "scale_factor": scale, "add_offset": values.min() + 32767 * scale}
    variables["u"] = Variable(("lat", "lon"), packed, packing)
    output = run(reading(save(run, variables)))
    assert distance(output.flow(), WIND) < 1e-4
    assert "-32767" in output.stdout


@pytest.mark.parametrize("marks", [[-9999, -8888], [-999, -888, 7777]])
def test_undeclared_marks_do_not_hide_each_other(run, marks):
    variables = plain()
    variables["u"].values[5, 8 : 8 + 3 * len(marks) : 3] = marks
    run.refused(reading(save(run, variables)), GAP)


def test_any_other_spike_is_warned_of(run):
    variables = plain()
    variables["u"].values[5, 8] = 320
    assert "the number 320, which sticks far out" in run(reading(save(run, variables))).stdout


def test_a_steep_field_is_no_gap(run):
    variables = plain("vo")
    lat, lon = np.meshgrid(variables["lat"].values, variables["lon"].values, indexing="ij")
    variables["vo"].values = 99 * np.exp(-((lat - 40) ** 2 + (lon - 80) ** 2) / 150)
    assert "Warning" not in run(reading(save(run, variables))).stdout


def test_a_forecast_is_chosen_by_the_date_at_which_it_is_valid(run):
    variables = plain(step=([0.0, 6.0, 30.0], {"standard_name": "forecast_period", "units": "hours"}))
    variables["time"] = Variable((), 12.0, {**HOURS, "standard_name": "forecast_reference_time"})
    variables["level"] = Variable((), 200.0, PRESSURE)
    for name in "uv":
        variables[name].values[:2] = 0
        variables[name].attributes["coordinates"] = "time level"
    path = save(run, variables)
    output = run(reading(path, Date="2024-01-02 18:00", Level="200 mb"))
    assert distance(output.flow(), WIND) < 1e-13
    run.refused(reading(path, Level=500), "200 hPa")
    # Parameter files may choose among the steps by 'Level index', so that works too, with advice.
    output = run(reading(path, Level_index=2))
    assert distance(output.flow(), WIND) < 1e-13
    assert "Set 'Time index'" in output.stdout


@pytest.mark.parametrize(
    ("values", "attributes", "date"),
    [
        ([0, 1], {"units": "days since 1582-10-04"}, "1582-10-15 00:00"),
        ([0, 17733240], {"units": "hours since 1-1-1 00:00:0.0"}, "2023-12-30 00:00"),
        ([0, 13], {"units": "months since 2000-01-30", "calendar": "360_day"}, "2001-02-30 00:00"),
        ([0, 0.5], {"units": "days since 1992-10-8 15:15:42.5 -6:00"}, "1992-10-09 09:15:42.500"),
        ([20240101, 20240229.25], {"units": "day as %Y%m%d.%f"}, "2024-02-29 06:00"),
        (
            [0, 131],
            {"units": "days since 3-1-1", "month_lengths": [10] * 12, "leap_year": 8, "leap_month": 1},
            "0004-02-01 00:00",
        ),
    ],
)
def test_unusual_dates(run, values, attributes, date):
    path = save(run, plain(time=(np.array(values, float), attributes)))
    assert f"time index 1 of 2: {date})" in run(reading(path, Date=date)).stdout


@pytest.mark.parametrize(
    "attributes",
    [
        {"units": "months since 2024-01-01"},
        {**HOURS, "calendar": "martian"},
        {"units": "days since then"},
        {"units": "days since 25-12-2016"},
        {"units": "days since 2024-01-015"},
    ],
)
def test_dates_that_are_not_understood_are_not_guessed(run, attributes):
    path = save(run, plain(time=([0, 1], attributes)))
    assert "dates are unknown" in run(reading(path, Time_index=1)).stdout
    run.refused(reading(path, Date="2024-01-01"), "'Time index'")


def test_two_files_that_do_not_both_say_when_they_are_from(run):
    paths = [save(run, plain("u", time=([6], HOURS)), "u.nc"), save(run, plain("v"), "v.nc")]
    assert "does not state its time" in run(reading(*paths)).stdout
    assert "nothing is read from" in run(reading(save(run, plain()), save(run, plain("vo"), "vo.nc"))).stdout


def test_a_reference_passes_on_the_warnings_of_its_input(run):
    path = save(run, with_attributes(plain(), "lon", units="clicks"))
    arguments, _ = run.arguments(reading(path))
    (run.directory / "points.txt").write_text("Two places\n0 0\n10 10\n")
    message = call("sample", *arguments, "points.txt", "values.txt", cwd=run.directory).stderr
    assert "'clicks'" in message
    assert "'Two places'" in message


def test_our_own_output_has_a_title_and_a_history_and_is_read_by_date(run):
    path = run(
        {**reading(SAMPLES / "clean.nc"), "Output/Formats": "netcdf", "Start time": -60, "End time": -60}
    ).path
    with netCDF4.Dataset(path / "solution.nc") as file:
        assert "sphere" in file.title
        assert "SphereFlow" in file.history
    output = run(reading(path / "solution.nc", Date="1999-12-31 23:59"))
    assert distance(output.flow(), WIND) < 1e-13
    assert "Warning" not in output.stdout
