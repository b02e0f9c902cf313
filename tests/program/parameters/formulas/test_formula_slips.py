"""A formula that cannot be what its author means gets a warning, and a sound one gets none."""

import pytest
from support import *

PLACES = {
    "start": lambda text: formula(vorticity=text),
    "force": lambda text: {FORCES: "function", "Forcing/Function/Velocity": f"0; sin(t) * ({text})"},
    "tracer": lambda text: {"Tracers/Names": "dye", "Tracers/Initial values": text},
    "ground": lambda text: {"Model/Topography": text},
}


def said(run, parameters):
    return call(*run.arguments({DEGREE: 20, **parameters})[0], "--validate", cwd=run.directory).stdout


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("exp(-(lon^2 + lat^2) / 0.3^2)", "jumps at longitude 0"),
        ("cos(lat) * sin(lon / 4)", "jumps at longitude 0"),
        ("exp(-((lat - 45)^2 + (lon - 90)^2) / 10^2)", "radians"),
        ("if(lat > 30, 1, 0)", "radians"),
        ("if(z > 3e6, 1, 0)", "zero at all quadrature points"),
    ],
)
def test_slips(run, place, text, words):
    assert words in said(run, PLACES[place](text))


@pytest.mark.parametrize("place", PLACES)
def test_sound_formulas(run, place):
    for text in [
        "exp(-(atan2(y, x)^2 + lat^2) / 0.3^2)",
        "exp(-(3 * (lon - pi))^2 - (15 * (lat - pi / 4))^2)",
        "0.1 * lat^3 * cos(lat) * sin(3 * lon)",
        "exp(1e3 * (cos(lat) * cos(lon - 1) - 1))",
        "0 * x",
    ]:
        assert "Warning" not in said(run, PLACES[place](text)), text


def test_a_force_that_starts_after_the_end_is_sound(run):
    assert "Warning" not in said(run, {FORCES: "function", "Forcing/Function/Vorticity": "(t > 5) * z"})


@pytest.mark.parametrize("height", ["2000 * exp(10 * (x - 1))", "-4 * z^2"])
def test_topography_with_a_unit(run, height):
    assert "times the depth" in said(run, {"Model/Topography": height})
