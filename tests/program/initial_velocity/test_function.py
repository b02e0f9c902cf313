"""An initial velocity can be given by formulas."""

import numpy as np
from galerkin import harmonic
from support import *


def test_the_three_kinds_of_formula_give_the_rossby_haurwitz_wave(run):
    base = {**EARTH, "End time": 0, DEGREE: 9, "Output/Formats": "coefficients"}
    expected = run({**base, "Initial velocity/Model name": "rossby haurwitz"}).flow()
    constants = "w = 7.848e-6, K = w, a = 6.37122e6"
    for entries in [
        {"vorticity": "2 * w * sin(lat) - K * 30 * sin(lat) * cos(lat)^4 * cos(4 * lon)"},
        {"stream_function": "a * z * (K * cos(lat)^4 * cos(4 * lon) - w)"},
        {
            "velocity": "a * K * cos(lat)^3 * (4 * sin(lat)^2 - cos(lat)^2) * cos(4 * lon);"
            "-4 * a * K * cos(lat)^3 * sin(lat) * sin(4 * lon)",
            "vorticity": "2 * w * z / a",
        },
    ]:
        assert distance(run({**base, **formula(constants=constants, **entries)}).flow(), expected) < 1e-13


def test_formulas_are_projected_by_the_rule_that_is_asked_for(run):
    # The kink at x = 0 makes each rule alias in a way of its own.
    flows = []
    for m_points in [14, 22]:
        output = run(
            {
                **formula(vorticity="abs(x) + y^3"),
                DEGREE: 4,
                "Discretization/Quadrature points": m_points,
                "End time": 0,
            }
        )
        assert f"{m_points // 2} x {m_points} quadrature points" in output.stdout
        mu, weights = np.polynomial.legendre.leggauss(m_points // 2)
        lon, colatitude = np.meshgrid(2 * np.pi * np.arange(m_points) / m_points, np.arccos(mu))
        field = abs(np.sin(colatitude) * np.cos(lon)) + (np.sin(colatitude) * np.sin(lon)) ** 3
        weighted = field * weights[:, None] * 2 * np.pi / m_points
        expected = np.zeros((5, 5), complex)
        for n, m in zip(*np.tril_indices(5), strict=True):
            if n > 0:
                expected[n, m] = np.sum(weighted * harmonic(n, m, colatitude, lon).conj()) / np.sqrt(
                    n * (n + 1)
                )
        assert distance(output.flow(), expected) < 1e-13
        flows.append(output.flow())
    assert distance(*flows) > 1e-3
