"""A parameter that is set but cannot act gets a warning."""

import pytest
from support import *


def test_parameters_of_a_model_that_is_not_chosen_get_a_warning(run):
    parameters = {DEGREE: 3, "Initial velocity/Random/Seed": 7}
    assert "does not name 'random'" in run(parameters).stdout
    assert "has no effect" not in run({**parameters, "Initial velocity/Model name": "random"}).stdout


@pytest.mark.parametrize(
    ("entry", "value", "idle", "active"),
    [
        ("Forcing/Amplitude", 3, {}, {FORCES: "decaying zonal mode"}),
        ("Error control/Maximum degree", 50, {}, {"Error control/Target error": 0.1}),
        (
            "Convergence study/Reference degree",
            12,
            {"Convergence study/Tolerances": 1e-3},
            {"Convergence study/Degrees": 4},
        ),
        ("Discretization/Quadrature points", 100, {"Convergence study/Degrees": 4}, {}),
        ("Analysis/Perturbation", 0.1, {"Analysis/Type": "stability"}, {"Analysis/Type": "steady state"}),
    ],
)
def test_an_entry_that_cannot_act_is_warned_of(run, entry, value, idle, active):
    for others in [idle, active]:
        arguments, _ = run.arguments({**BRIEF, **others, entry: value})
        assert (f"'{entry}' has no effect" in call(*arguments, "--validate", cwd=run.directory).stdout) == (
            others is idle
        )
