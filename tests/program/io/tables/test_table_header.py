"""Headers and first rows of tables are understood, refused or warned of."""

import numpy as np
import pytest
from support import *
from winds import WIND

PROBES = {
    DEGREE: 2,
    "End time": 0,
    "Output/Formats": "",
    POSTPROCESSORS: "probes",
    "Postprocess/Probes/File name": "table.txt",
}
COEFFICIENTS = {**from_file("table.txt"), DEGREE: 5, "End time": 0, "Output/Formats": "coefficients"}


def save(run, text):
    (run.directory / "table.txt").write_bytes(text if isinstance(text, bytes) else text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "lng,lat\n10,50\n",
        "Lon.,Lat.\n10,50\n",
        "# lon [deg] lat [deg]\n10 50\n",
        "# 1: Longitude\n# 2: Latitude\n10 50\n",
        "# 1: Height\n# 2: Longitude (degrees east)\n# 3: Latitude\n7 10 50\n",
        "% columns: lon lat\n10 50\n",
        "# lon lat height\n10 50 7\n",
        ",name,decimalLongitude,decimalLatitude\n0,Mainz,10,50\n",
        "longitude,latitude\ndegrees_east,degrees_north\n10,50\n",
        "lat_error\tlon\tlat\n1\t10\t50\n",
        "# my stations\n50 10\n",
        "lon,lat,u at 10 m,v at 10 m\n10,50,1,2\n",
        "# XLONG XLAT\n10 50\n",
        "10 50 # lon lat\n",
        'name,lon,lat\n"Mainz, Germany",10,50\n',
        "name\tnote\tlon\tlat\tmore\nStation 5\t\t10\t50\t\n",
    ],
)
def test_points_that_are_understood(run, text):
    save(run, text)
    output = run(PROBES)
    table = output.table("probes")
    assert [*table["Latitude"], *table["Longitude"]] == pytest.approx([50, 10])
    assert "Warning" not in output.stdout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("X,Y\n10,50\n", ["line 1", "other columns"]),
        ("theta phi\n0.5 1\n", ["line 1", "other columns"]),
        ("lat lat\n10 50\n", ["other columns"]),
        ("# lat (rad) lon (rad)\n0.5 1\n", ["'rad'", "degrees"]),
        ("lat,lon_W\n50,10\n", ["'w'", "degrees east"]),
        ("lat,lon\nradians,radians\n0.5,1\n", ["line 2"]),
        ("45\N{DEGREE SIGN} 10\N{DEGREE SIGN}\n30 20\n", ["line 1", "not a finite number"]),
        ("N45 E10\n30 20\n", ["line 1", "'N45'"]),
        ("name,lat,lon\nStation #1,50,10\nOther,30,20\n", ["line 2"]),
        ("nan nan\n30 20\n", ["line 1", "'nan'"]),
        ("#N/A,#N/A\n30,20\n", ["line 1", "'#N/A'"]),
        ("# lat lon\n50 10\n# lon lat\n10 50\n", ["line 3", "another order"]),
    ],
)
def test_points_that_are_refused(run, text, words):
    save(run, text)
    run.refused(PROBES, "table.txt", *words)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Breite;Laenge\n50;10\n", "'Breite;Laenge' is not understood"),
        ("# first the longitude,\n# and then the latitude\n50 10\n", "another order"),
        ("# all angles are in radians\n50 10\n", "may speak of other columns"),
        ("lat,NS,lon,EW\n10,S,20,W\n", "column 2 is not read"),
        ("lat lat_min lon lon_min\n10 30 20 30\n", "column 4 is not read"),
        ("lat_magnetic lon_magnetic\n50 10\n", "'magnetic'"),
    ],
)
def test_points_that_are_warned_of(run, text, word):
    save(run, text)
    assert word in run(PROBES).stdout


@pytest.mark.parametrize(
    "header",
    ["l m amplitude phase", "# n m gnm hnm", "degree,order,cos,sin", "l m a b", "# l m Re(psi) Im(psi)"],
)
def test_coefficients_of_another_kind_are_refused(run, header):
    save(run, header + "\n2 1 1 3.14159\n")
    run.refused(COEFFICIENTS, "table.txt, line 1", "(C - i S) / sqrt(2)")


def test_the_rule_converts_cosine_and_sine_coefficients(run):
    path = DATA / "wind" / "cosine_sine.txt"
    run.refused({**COEFFICIENTS, **from_file(path)}, "Clm", "(C - i S) / sqrt(2)")
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    rows[:, 2:] *= np.where(rows[:, 1:2] > 0, np.array([1, -1]) / np.sqrt(2), 1)
    np.savetxt(run.directory / "table.txt", rows)
    assert distance(run(COEFFICIENTS).flow(), WIND) < 1e-15


def test_coefficients_that_are_all_cut_off_are_warned_of(run):
    save(run, "9 1 1 0\n")
    assert "only degrees above 5" in run(COEFFICIENTS).stdout


def test_a_first_row_in_windows_1252_is_read(run):
    save(run, b"2\xa01\xa00.5\xa00\n1 0 1 0\n")
    flow = run(COEFFICIENTS).flow()
    assert (flow[2, 1], flow[1, 0]) == (0.5, 1)


def test_our_own_file_is_noticed_when_it_is_cut_short(run):
    assert (
        "without a line end"
        in run({**COEFFICIENTS, **from_file(DATA / "wind" / "cut_coefficients.txt")}).stdout
    )
    output = run({**COEFFICIENTS, "Initial velocity/Model name": "random"})
    whole = output.files()[0].read_text()
    lines = whole.splitlines(keepends=True)
    save(run, "".join(lines[:-2]))
    assert "ends within degree 5" in run(COEFFICIENTS).stdout
    save(run, "".join(lines[:-2])[:-3])
    run.refused(COEFFICIENTS, "cut short")
    save(run, whole)
    assert "Warning" not in run(COEFFICIENTS).stdout

    output.files()[0].write_text(whole[:-3])
    assert "cut short" in call("compare", output.path, output.path, cwd=run.directory, status=2).stderr
