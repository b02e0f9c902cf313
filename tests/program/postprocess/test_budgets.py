"""The budgets of energy and enstrophy close."""

import numpy as np
import pytest
from support import *


@pytest.mark.parametrize("method", [{}, FE, {"Model/Topography": "x * y", "Model/Hyperviscosity": 1e-6}])
def test_budgets_close(run, method):
    parameters = {**TURBULENCE, DEGREE: 8, TOLERANCE: 1e-10, "Model/Viscosity": 0.01, "Model/Drag": 0.1}
    statistics = run(
        {
            **parameters,
            **method,
            "Model/Rotation rate": 0 if method is FE else 1,
            POSTPROCESSORS: "budgets",
            "Output/Interval": 0.01,
            "End time": 0.2,
        }
    ).table()
    for name in ["Energy", "Enstrophy"]:
        assert abs(statistics[f"{name} residual"]).max() < 1e-9 * statistics[name][0]
        rate = statistics[f"{name} input"] - statistics[f"{name} dissipation"]
        assert np.gradient(statistics[name], 0.01)[1:-1] == pytest.approx(
            rate[1:-1], abs=2e-3 * abs(rate).max()
        )
