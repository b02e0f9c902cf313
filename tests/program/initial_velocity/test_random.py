"""The random initial velocity is that of the paper's Example 2."""

import numpy as np
import pytest
from support import *


def test_the_random_field_has_the_papers_amplitudes_and_follows_its_seed(run):
    def field(seed):
        return run({"End time": 0, "Initial velocity/Random/Seed": seed, DEGREE: 20}, "example_2.prm").flow()

    alpha = field(5)
    assert abs(alpha) == pytest.approx(abs(read_coefficients(DATA / "random_t0.txt")), rel=1e-14)
    assert np.angle(alpha[20, 3]) == pytest.approx(np.angle(alpha[3, 3]))
    assert np.array_equal(alpha, field(5))
    assert distance(alpha, field(6)) > 0.5
