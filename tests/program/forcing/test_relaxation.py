"""A relaxation pulls the flow to its target as the closed forms say."""

import numpy as np
import pytest
from support import *


@pytest.mark.parametrize(
    ("entry", "text", "expected"),
    [
        ("Stream function", "-t * z", 4 + np.exp(-5)),
        ("Vorticity", "2 * z * sin(t)", (np.sin(5) - np.cos(5) + np.exp(-5)) / 2),
        ("Velocity", "if(t < 1, 0, cos(lat)); 0", 1 - np.exp(-4)),
    ],
)
def test_the_target_of_a_relaxation_follows_t(run, entry, text, expected):
    target = {
        FORCES: "relaxation",
        "Forcing/Relaxation/Target": "function",
        "Forcing/Relaxation/Kinks": 1,
        f"Forcing/Relaxation/{entry}": text,
    }
    output = run(
        {
            **DECAYING_ROTATION,
            **target,
            "Initial velocity/Model name": "rest",
            "Model/Viscosity": 0,
            "End time": 5,
        }
    )
    assert output.flow()[1, 0] == pytest.approx(UNIT_ROTATION * expected, rel=1e-7)


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_relaxation_approaches_its_target_exponentially(run, method):
    relaxation = {"Time scale": 0.5, "Target": "function", "Velocity": "cos(lat); 0"}
    parameters = {f"Forcing/Relaxation/{name}": value for name, value in relaxation.items()}
    output = run({**TIGHT, **method, **parameters, FORCES: "relaxation", "Model/Viscosity": 0})
    assert output.flow()[1, 0] == pytest.approx(
        np.sqrt(8 * np.pi / 3) * (1 - np.exp(-2)), rel=1e-6 if method else 1e-11
    )
