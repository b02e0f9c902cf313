"""Time means agree with closed forms, and start after their spin-up."""

import numpy as np
import pytest
from support import *

SPIN_UP = "Postprocess/Time mean/Spin-up time"


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"Output/Interval": 2.5},
        {"Output/Interval": 0.1, "Start time": 0.1, SPIN_UP: 0.2},
        {SCHEME: "ndf", "Output/Interval": 0.7},
    ],
)
def test_a_time_mean_starts_after_its_spin_up_at_any_interval(run, changes):
    parameters = {**DECAYING_ROTATION, "End time": 4, POSTPROCESSORS: "time mean", SPIN_UP: 1, **changes}
    first, last = parameters[SPIN_UP], 4 - changes.get("Start time", 0)
    path = run(parameters).path / "time-mean.txt"
    assert read_coefficients(path)[1, 0] == pytest.approx(
        UNIT_ROTATION * (np.exp(-first) - np.exp(-last)) / (last - first), rel=1e-7
    )
    assert f"# mean since = {round(first + changes.get('Start time', 0), 9):g}\n" in path.read_text()


def test_a_spin_up_may_outlast_a_run_but_not_change(run):
    parameters = {**DECAYING_ROTATION, POSTPROCESSORS: "time mean", SPIN_UP: 3}
    assert "writes no time mean" in run({**parameters, "End time": 2}, output="legs").stdout
    assert SPIN_UP in run({**parameters, **RESUME, "End time": 6, SPIN_UP: 1}, output="legs", status=2).stderr
    path = run({**parameters, **RESUME, "End time": 6}, output="legs").path
    assert read_coefficients(path / "time-mean.txt")[1, 0] == pytest.approx(
        UNIT_ROTATION * (np.exp(-3) - np.exp(-6)) / 3, rel=1e-7
    )


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_the_time_mean_of_a_rossby_wave(run, method):
    (run.directory / "wave.txt").write_text("2 1 1e-3 0\n")
    parameters = {
        "Model/Viscosity": 0,
        "End time": 9,
        "Output/Interval": 3,
        "Postprocess/Time mean/Spin-up time": 2,
    }
    output = run(
        {
            **from_file("wave.txt"),
            **method,
            **parameters,
            DEGREE: 3,
            TOLERANCE: 1e-9,
            POSTPROCESSORS: "time mean",
        }
    )
    expected = 1e-3 * (np.exp(3j) - np.exp(2j / 3)) / (7j / 3)
    assert read_coefficients(output.path / "time-mean.txt")[2, 1] == pytest.approx(
        expected, rel=1e-4 if method else 1e-7
    )
