"""Drag, hyperviscosity and topography act as their closed forms say."""

import numpy as np
import pytest
from support import *


def test_drag_and_hyperviscosity_damp_a_degree_at_their_rates(run):
    (run.directory / "wave.txt").write_text("5 2 0.3 0.4\n")
    model = {
        "Model/Radius": 2,
        "Model/Viscous operator": "deformation",
        "Model/Viscosity": 0,
        "Model/Drag": 0.3,
    }
    output = run(
        {
            **from_file("wave.txt"),
            **TIGHT,
            **model,
            "Model/Hyperviscosity": 1e-3,
            "Model/Hyperviscosity order": 3,
        }
    )
    assert output.flow()[5, 2] == pytest.approx(
        (0.3 + 0.4j) * np.exp(-0.3 - 1e-3 * 7**3 + 4j / 30), rel=1e-10
    )


def test_topography_turns_a_slow_flow_along_its_contours(run):
    # For a weak flow, d vorticity / dt = -u . Grad (f h) at first; here u is a rigid rotation.
    base = {**TIGHT, "Model/Viscosity": 0, "Model/Rotation rate": 1.5, "End time": 1e-5}
    output = run({**base, **formula(velocity="cos(lat); 0"), "Model/Topography": "0.1 * x"})
    expected = run({**base, **formula(vorticity="0.3 * y * z"), "End time": 0}).flow()
    assert distance((output.flow() - output.flow(0)) / 1e-5, expected) < 1e-4
