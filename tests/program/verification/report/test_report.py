"""The markup of `compare --report` has the verdict and the maps. test_browser.py renders the page."""

import base64
import io
import re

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
    assert len(maps) == 6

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
