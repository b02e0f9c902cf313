"""Convergence studies find the rates of the paper's theorems."""

import numpy as np
import pytest
from support import *


def test_a_smooth_solution_converges_exponentially(run):
    table = run(
        {
            **formula(stream_function="exp(x + z / 2) * sin(y) / 4"),
            "Model/Viscosity": 0.01,
            TOLERANCE: 1e-13,
            DEGREE: 63,
            "Convergence study/Degrees": "6, 12, 18, 24, 30, 36",
        }
    ).table("convergence")
    assert table["Error"][-1] < 1e-11
    above_rounding = table["Error"][table["Error"] > 1e-12]
    assert len(above_rounding) >= 4
    assert np.all(above_rounding[1:] < above_rounding[:-1] / 50)


def test_a_rough_force_converges_at_the_rate_of_its_spectrum(run):
    # With E_f(l) = l^-3 and stiff damping, E(l) = l^-7, and the tail beyond N is N^-3.
    degree = np.arange(96.0)[:, None]
    phases = np.exp(2j * np.pi * np.random.default_rng(1).random((96, 96)))
    phases[:, 0] = 1
    force = phases * np.maximum(degree, 1) ** -1.5 / np.sqrt(2 * degree + 1)
    output = run(
        {
            **force_file(write_coefficients(run.directory / "force.txt", force)),
            "Model/Viscosity": 0.2,
            "End time": 0.5,
            TOLERANCE: 1e-9,
            DEGREE: 95,
            "Convergence study/Degrees": "4, 8, 16, 32",
        }
    )
    table = output.table("convergence")
    assert np.log2(table["Error"][-2] / table["Error"][-1]) == pytest.approx(3, abs=0.15)
    assert "degree unknowns" in " ".join(output.stdout.split())

    # |u_N|_V is bounded: it settles as N grows.
    growth = np.diff(table["Largest V norm"])
    assert np.all(abs(growth[1:]) < abs(growth[:-1]) / 4)


def test_a_study_over_tolerances_uses_the_exact_solution(run):
    output = run({DEGREE: 12, "Convergence study/Tolerances": "1e-4, 1e-8", SCHEME: "ndf"}, "example_1.prm")
    assert "exact solution" in output.stdout
    assert np.all(output.table("convergence")["Error"] < [1e-2, 1e-6])
