"""The stirring has the statistics that it is given, whatever the steps are."""

import numpy as np
import pytest
from support import *


def test_stirring_does_not_depend_on_the_steps(run):
    short = {
        "End time": 864000,
        TOLERANCE: 1e-10,
        "Output/Formats": "coefficients",
        POSTPROCESSORS: "",
        DEGREE: 21,
    }
    expected = run(short, "stirring.prm").flow()
    assert (
        distance(run({**short, SCHEME: "ndf", "Output/Interval": 12345}, "stirring.prm").flow(), expected)
        < 1e-6
    )
    assert (
        distance(run({**short, "Forcing/Stochastic stirring/Seed": 2}, "stirring.prm").flow(), expected) > 0.5
    )


def test_stirring_has_its_amplitude_band_and_memory(run):
    # Strong drag makes the vorticity follow its source.
    stirring = {"Amplitude": 1e-3, "Mask width": 0}
    parameters = {f"Forcing/Stochastic stirring/{name}": value for name, value in stirring.items()}
    times = {"End time": 100, "Output/Interval": 1, "Output/Formats": "coefficients", TOLERANCE: 1e-4}
    output = run({**parameters, **times, FORCES: "stochastic stirring", DEGREE: 15, "Model/Drag": 1e4})
    assert np.sqrt(2 * output.table()["Enstrophy"][1:].mean() / (4 * np.pi)) == pytest.approx(1e-7, rel=0.03)
    flows = np.array([output.flow(k) for k in range(1, 101)])
    assert np.vdot(flows[:-1], flows[1:]).real / np.vdot(flows, flows).real == pytest.approx(
        np.exp(-1), abs=0.04
    )
    assert np.linalg.norm(flows[:, 10:15, 4:]) == pytest.approx(np.linalg.norm(flows))
