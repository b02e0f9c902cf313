"""A run in time lands on the kinks of its force, and ends with advice if the flow blows up."""

import numpy as np
import pytest
from support import *


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_forces_add_up_and_steps_land_on_their_kinks(run, scheme):
    (run.directory / "force.txt").write_text("1 0 0.25 0\n")
    output = run(
        {
            DEGREE: 4,
            SCHEME: scheme,
            "Model/Viscosity": 0,
            "Start time": -1,
            **force_file("force.txt"),
            FORCES: "function, coefficient file",
            "Forcing/Function/Velocity": "if(t < 0.3, cos(lat), 0); 0",
            "Forcing/Function/Kinks": 0.3,
            POSTPROCESSORS: "steps",
        }
    )
    assert 0.3 in output.table("steps")["Time"]
    assert output.flow()[1, 0] == pytest.approx(1.3 * np.sqrt(8 * np.pi / 3) + 0.5, rel=1e-12)


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
@pytest.mark.parametrize(
    "force", ["exp(3000 * t) * x * y * (1 + z)", "x * y / (0.5 - t)^3", "sqrt(0.5 - t) * x"]
)
def test_a_blow_up_ends_with_advice_and_the_last_good_state(run, scheme, force):
    parameters = {DEGREE: 4, SCHEME: scheme, FORCES: "function", "Forcing/Function/Stream function": force}
    output = run(parameters, status=1)
    assert "last good state" in output.stderr
    assert "Check" in output.stderr
    assert 0 < output.table()["Time"][-1] <= 0.5
    assert np.isfinite(output.flow()).all()
    assert (output.path / "checkpoints" / "latest").exists()
