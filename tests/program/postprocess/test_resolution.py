"""A run warns if its degree is too low."""

import re

from support import *


def test_only_an_under_resolved_run_is_warned(run):
    assert "under-resolved" in run({**TURBULENCE}).stdout
    assert "under-resolved" not in run({**TURBULENCE, "Model/Viscosity": 0.1}).stdout


@pytest.mark.parametrize("degree", [18, 20, 22])
def test_the_advised_degree_is_worth_a_rerun(run, degree):
    flow = {**formula(stream_function="1 / (1.1 - x)"), "End time": 0, "Output/Formats": ""}
    advice = int(re.search(r"Degree' = (\d+)", run({**flow, DEGREE: degree}).stdout)[1])
    assert 1.5 * degree <= advice <= 2 * degree
    assert run({**flow, DEGREE: advice}).table()["Spectral tail"][0] < 1e-3 / 3


def test_the_noise_of_a_flow_that_passes_through_zero_is_no_tail(run):
    shape = "(x * y * z + x * z)"
    swinging = {FORCES: "function", "Forcing/Function/Stream function": f"cos(2 * pi * t) * {shape}"}
    inert = {"Model/Viscosity": 0, "Model/Rotation rate": 0, "Model/Advection": "false", TOLERANCE: 1e-13}
    assert "Warning" not in run({**swinging, **inert, DEGREE: 12, "Output/Interval": 0.25}).stdout
