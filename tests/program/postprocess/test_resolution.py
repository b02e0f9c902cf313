"""A run warns if its degree is too low."""

from support import *


def test_only_an_under_resolved_run_is_warned(run):
    assert "under-resolved" in run({**TURBULENCE}).stdout
    assert "under-resolved" not in run({**TURBULENCE, "Model/Viscosity": 0.1}).stdout
