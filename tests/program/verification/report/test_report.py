"""The markup of `compare --report` has the verdict and the maps. test_browser.py renders the page."""

import base64
import html
import io
import re
import shlex

import meshio
import numpy as np
import pytest
from PIL import Image
from support import *

CASES = DATA / "compare"


def report(*arguments, cwd, status=0):
    call("compare", *arguments, "--report", "page.html", cwd=cwd, status=status)
    return (cwd / "page.html").read_text(encoding="utf-8")


def images(page):
    found = re.findall(r"src='data:image/bmp;base64,([^']*)'", page)
    return [
        np.array(Image.open(io.BytesIO(base64.b64decode(text))).convert("RGB")).astype(int) for text in found
    ]


def test_the_verdict_is_that_of_the_exit_status(tmp_path):
    files = [CASES / "flow.prm", CASES / "p2.vtu"]
    assert "<h1>Passed" in report(*files, "--tolerance", 0.5, cwd=tmp_path)
    assert "<h1>No verdict" in report(*files, cwd=tmp_path)
    page = report(*files, "--tolerance", 1e-9, cwd=tmp_path, status=1)
    assert "<h1>Failed" in page
    assert "above the tolerance" in page


def test_only_an_earlier_report_is_replaced_and_none_outlives_a_failure(run):
    file = run.arguments({DEGREE: 2})[0][0]
    other = run({DEGREE: 2}).path
    report(file, other, cwd=run.directory)
    call("compare", file, "missing", "--report", "page.html", cwd=run.directory, status=2)
    assert not (run.directory / "page.html").exists()

    (run.directory / "page.html").write_text("<p>Mine</p>")
    assert report(file, other, cwd=run.directory, status=2) == "<p>Mine</p>"
    assert (
        "same file"
        in call("compare", file, other, "--report", "a", "--json", "./a", cwd=run.directory, status=2).stderr
    )


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_the_maps_are_red_and_blue_in_the_right_places(run, method):
    still = {DEGREE: 3, "End time": 0}
    reference = run.arguments({**formula(vorticity="y * z"), **still})[0][0]
    other = run({**formula(vorticity="y * z + 0.1 * x"), **still, **method}).path
    maps = images(report(reference, other, cwd=run.directory))
    # Without VTK, a finite element run is read by its projection, which has no pressure.
    assert len(maps) == (6 if method and not features()["VTK"] else 9)

    def sign(image, longitude, latitude):
        red, _, blue = image[int((90 - latitude) / 180 * len(image)), int(longitude / 180 * len(image))]
        return np.sign(round((red - blue) / 80))

    for image in maps[3:5]:
        assert [sign(image, *place) for place in [(90, 45), (270, 45), (90, -45), (270, -45)]] == [
            1,
            -1,
            -1,
            1,
        ]
    assert [sign(maps[5], longitude, 0) for longitude in [0, 90, 180]] == [1, 0, -1]
    assert not any(np.all(image == 150, axis=2).any() for image in maps)


def test_a_map_is_grey_where_the_mesh_is_not(tmp_path):
    page = report(CASES / "flow.prm", CASES / "cap.vtu", cwd=tmp_path)
    assert "class='warnings'" in page
    grey = np.all(images(page)[1] == 150, axis=2)
    assert {grey[5].all(), grey[-5].all()} == {True, False}


def text_of(page, name):
    return html.unescape(re.search(f"id='{name}'>([^<]*)<", page)[1])


def test_the_command_of_a_report_makes_it_again(tmp_path):
    (tmp_path / "it's <my> mesh.vtu").write_bytes((CASES / "p2.vtu").read_bytes())
    options = [
        "--tolerance",
        0.5,
        "--centre=-0.001,0,0",
        "--norm",
        "points",
        "--time",
        1,
        "--pressure",
        "pressure",
    ]
    page = report(CASES / "flow.prm", "it's <my> mesh.vtu", *options, cwd=tmp_path)
    assert call("--version", cwd=tmp_path).stdout.split(" (")[0] in page
    call(*shlex.split(text_of(page, "command"))[1:], cwd=tmp_path)
    assert (tmp_path / "page.html").read_text(encoding="utf-8") == page


@pytest.mark.parametrize(
    ("model", "equation"),
    [
        (
            {},
            "\u2202u/\u2202t + (u \xb7 \u2207) u + 2 \u03a9 sin(lat) n \xd7 u "
            "+ \u2207p / \u03c1 = \u03bd L u,",
        ),
        (
            {"Advection": "false", "Rotation rate": 0, "Viscosity": 0, "Drag": 2},
            "\u2202u/\u2202t + \u2207p / \u03c1 = \u2212 r u,",
        ),
    ],
    ids=["default", "drag alone"],
)
def test_the_equation_has_the_terms_that_are_on(run, model, equation):
    other = run({DEGREE: 2, **{f"Model/{name}": value for name, value in model.items()}}).path
    assert text_of(report(other, other, cwd=run.directory), "equation").startswith(equation)


def test_the_pressures_map_ignores_a_constant(tmp_path):
    def pressure_maps(shift):
        mesh = meshio.read(CASES / "p2.vtu")
        mesh.point_data["pressure"] = mesh.point_data["pressure"].ravel() + shift + 1e-3 * mesh.points[:, 0]
        mesh.write(tmp_path / "shifted.vtu")
        return np.array(images(report(CASES / "flow.prm", "shifted.vtu", cwd=tmp_path))[3:])

    ours, theirs, difference = pressure_maps(100)
    assert abs(ours - theirs).mean() < 5 < ours.std()
    assert abs(difference - pressure_maps(0)[2]).max() <= 2
