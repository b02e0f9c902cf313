"""The postprocessor `vortex` finds the nearest zero of the velocity that the flow circles."""

import numpy as np
import pytest
from support import *

VORTEX = {POSTPROCESSORS: "vortex", "End time": 0, "Model/Radius": 2, DEGREE: 4, "Output/Formats": ""}


def test_a_nearer_saddle_is_passed_over(run):
    # The stream function has saddles on the axes, and its extremes on the diagonals.
    start = formula(stream_function="x * y * z")
    table = run({**VORTEX, **start, "Postprocess/Vortex/Direction": "10, -1, 0.5"}).table()
    centre = 2 / np.sqrt(3) * np.array([1, -1, 1])
    assert [table[f"Vortex {axis}"][0] for axis in "xyz"] == pytest.approx(centre, abs=1e-11)
    point = 2 * np.array([10, -1, 0.5]) / np.sqrt(101.25)
    assert table["Vortex distance"] == pytest.approx(np.linalg.norm(centre - point), abs=1e-11)


def test_a_sink_is_no_vortex(run):
    assert np.isnan(run({**VORTEX, "Model/Divergence": "x"}).table()["Vortex distance"]).all()
    run.refused({**VORTEX, "Postprocess/Vortex/Direction": "0, 0, 0"}, "has no length")
