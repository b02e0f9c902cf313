"""Checkpoints pass between this build and another, such as one with another deal.II.

SPHEREFLOW_OTHER_PROGRAM is the command that starts the other one.
"""

import shlex

import pytest
from support import *

OTHER = shlex.split(os.environ.get("SPHEREFLOW_OTHER_PROGRAM", ""))
STIRRED = {**EVERYTHING, FORCES: "stochastic stirring"}
CASES = {
    "default": STIRRED,
    "ndf": {**STIRRED, SCHEME: "ndf"},
    "random start": {
        "Initial velocity/Model name": "random",
        DEGREE: 31,
        "Error control/Estimate error": "true",
    },
    "finite elements": {**TURBULENCE, **FE, "Discretization/Finite element/Global refinement": 2},
}


@pytest.mark.skipif(not OTHER, reason="SPHEREFLOW_OTHER_PROGRAM is not set")
@pytest.mark.parametrize("case", CASES)
def test_a_run_goes_there_and_back(run, case):
    parameters = {**CASES[case], "Output/Interval": 0.02, "Resume computation": "auto"}
    there = {"launcher": OTHER[:-1], "program": OTHER[-1]}
    run({**parameters, "End time": 0.02}, output="moved")
    for end_time, options in [(0.04, there), (0.06, {})]:
        output = run(
            {**parameters, "End time": end_time, "Resume computation": "true"}, output="moved", **options
        )
    unbroken = run({**parameters, "End time": 0.06})
    assert distance(output.flow(), unbroken.flow()) < 1e-10
    assert output.table()["Energy"] == pytest.approx(unbroken.table()["Energy"], rel=1e-10)
