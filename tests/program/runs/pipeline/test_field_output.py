"""The dates of a run come from its wind or from the user, and are read alike."""

import netCDF4
import winds
from support import *

DATE = "Output/Reference date"


def forecast(run, calendar="standard"):
    times = ([0.0, 6.0], {"units": "hours since 2016-11-01", "calendar": calendar})
    wind = winds.write(run.directory / "wind.nc", winds.plain(time=times))
    return {**winds.reading(wind), "Output/Formats": "netcdf", "Output/Grid resolution": 4}


def first_date(output):
    with netCDF4.Dataset(output.path / "solution.nc") as file:
        return str(netCDF4.num2date(file["time"][0], file["time"].units, file["time"].calendar))


@pytest.mark.parametrize(
    ("more", "date"),
    [
        ({}, "2016-11-01 00:00:00"),
        ({winds.NETCDF + "Time index": 1}, "2016-11-01 06:00:00"),
        ({"Start time": 7200, "End time": 7200}, "2016-11-01 00:00:00"),
        ({DATE: "2016-12-01T00:00:00"}, "2016-12-01 00:00:00"),
        ({DATE: "2016-12-01 06:30"}, "2016-12-01 06:30:00"),
        ({DATE: "20161201T0600+01:00"}, "2016-12-01 05:00:00"),
        ({DATE: "2000-01-01 00:00:00"}, "2000-01-01 00:00:00"),
    ],
    ids=str,
)
def test_the_first_date(run, more, date):
    output = run({**forecast(run), **more})
    assert first_date(output) == date
    call(output.path / "parameters.prm", "--set", "Output directory=again", cwd=run.directory)
    assert first_date(Output(run.directory / "again")) == date


def test_a_forecast_that_had_the_former_default_date_resumes(run):
    parameters = {**forecast(run), "End time": 60}
    for date, status in [("2000-01-01 00:00:00", 0), ("2010-01-01", 2)]:
        run({**parameters, DATE: date}, output=date[:4])
        run({**parameters, **RESUME, "End time": 120}, output=date[:4], status=status)
    assert first_date(Output(run.directory / "2000")) == "2000-01-01 00:00:00"
