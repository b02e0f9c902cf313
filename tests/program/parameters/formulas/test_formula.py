"""The longest formulas work, and a pulse that the steps may miss gets a warning."""

import pytest
from support import *


def test_a_pulse_without_kinks_is_warned_of(run):
    def log(text, kinks=""):
        force = {FORCES: "function", "Forcing/Function/Vorticity": text, "Forcing/Function/Kinks": kinks}
        return run({**BRIEF, **force, "End time": 0}).stdout

    for text in [
        "if(abs(t - 0.31) < 0.002, 100, 0) * z",
        "(t > 0.308) * (t < 0.312) * z",
        "if(t > 0.308 && t < 0.312, z, 0)",
    ]:
        assert "leap over" in log(text)
        assert "Warning" not in log(text, "0.308, 0.312")
    assert "Warning" not in log("if(t < 5, 1, 0) * z + sin(t) * x + (z > 0)")


def test_formulas_at_their_limits(run):
    constants = ", ".join(f"c{i} = {i}" for i in range(5000))
    parameters = {
        **formula(stream_function="z+" * 9996 + "c4999*z"),
        "Initial velocity/Function/Constants": constants,
    }
    output = run({**parameters, DEGREE: 1, "End time": 0, "Output/Formats": "coefficients"})
    assert output.flow()[1, 0] == pytest.approx(-14995 * UNIT_ROTATION)
