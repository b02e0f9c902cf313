"""A pulse or a patch of fine detail has one result and a right estimate, however it is spelled."""

import os

import numpy as np
import pytest
from scipy.special import eval_legendre
from support import *

N_SEEDS = int(os.environ.get("SPHEREFLOW_SEEDS", 60))
INERT = {
    "Model/Viscosity": 0,
    "Model/Rotation rate": 0,
    "Model/Advection": "false",
    "Output/Formats": "coefficients",
}
SOURCE = "Forcing/Function/Vorticity"
SHORT_STEPS = {"Time integration/Maximum step size": 1e-3}

# Each text is exp(-a - b).
SPELLINGS = [
    "exp(-{a} - {b})",
    "exp(-{a}) * exp(-{b})",
    "2^(-({a} + {b}) / log(2))",
    "pow(0.1, ({a} + {b}) / log(10))",
    "(1 / exp(1))^({a} + {b})",
    "sqrt(exp(-{a} - {b}))^2",
    "exp(-0.25 * sum({a}, {b}))^4",
    "1 / exp({a} + {b})",
    "if({a} < 700, exp(-{b} - {a}), 0)",
    "exp(-({a} + {b}) / 2) * exp(-avg({a}, {b}))",
]


def square_distance(random, width):
    """Return the text of the squared distance to a random place, over that of the width, and the place."""
    latitude, longitude = np.arcsin(random.uniform(-1, 1)), random.uniform(0, 2 * np.pi)
    x, y, z = np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)
    cosine = f"{z} * sin(lat) + {np.cos(latitude)} * cos(lat) * cos(lon - {longitude})"
    texts = [f"(x - ({x}))^2 + (y - ({y}))^2 + (z - ({z}))^2", f"2 - 2 * ({cosine})"]
    return f"(({random.choice(texts)}) / {width}^2)", f"{x} * x + {y} * y + {z} * z".replace("+ -", "- ")


def true_error(run, flow, strength, width, axis):
    """Return the error of a flow against that of the vorticity z + strength exp(-distance^2 / width^2)."""
    degrees = np.arange(1, 1500)
    nodes, weights = np.polynomial.legendre.leggauss(400)
    cosines, weights = 1 - 18 * width**2 * (nodes + 1) / 2, 9 * width**2 * weights
    profile = strength * np.exp(-2 * (1 - cosines) / width**2) * weights
    series = (degrees + 0.5) * np.array([eval_legendre(n, cosines) @ profile for n in degrees])
    energies = series**2 * 4 * np.pi / (2 * degrees + 1) / (degrees * (degrees + 1))

    # Up to the run's degree, the Legendre series is a polynomial, which the program projects exactly.
    degree = len(flow) - 1
    powers = np.polynomial.legendre.leg2poly([0, *series[:degree]])
    polynomial = " + ".join(f"({factor}) * ({axis})^{n}" for n, factor in enumerate(powers))
    low = run({**INERT, **formula(vorticity=f"z + {polynomial}"), DEGREE: degree, "End time": 0}).flow()
    return np.sqrt(
        (norm(flow - low) ** 2 + energies[degree:].sum()) / (norm(low) ** 2 + energies[degree:].sum())
    )


@pytest.mark.parametrize("seed", range(N_SEEDS // 30))
def test_a_pulse_in_any_spelling_and_place(run, seed):
    random = np.random.default_rng(seed)
    width, time = random.uniform(0.04, 0.1), random.uniform(0.02, 0.08)
    place, axis = square_distance(random, width)
    parameters = {**INERT, FORCES: "function", DEGREE: 8, "End time": 0.1}
    forces = [
        {SOURCE: "10 * z + 1e5 * " + text.format(a=f"((t - {time}) / 0.001)^2", b=place)}
        for text in SPELLINGS
    ]
    direct = run({**parameters, **SHORT_STEPS, **forces[0], "Forcing/Function/Interpolate in time": "false"})
    for force in forces:
        assert distance(run({**parameters, **SHORT_STEPS, **force}).flow(), direct.flow()) < 1e-10, force
        check = call(*run.arguments({**parameters, **force})[0], "--validate", cwd=run.directory)
        assert "leap over" in check.stdout, force

    output = run(
        {**parameters, **SHORT_STEPS, **random.choice(forces), "Error control/Estimate error": "true"}
    )
    assert "Warning" not in output.stdout
    error = true_error(run, output.flow(), 100 * np.sqrt(np.pi), width, axis)
    assert 0.5 < output.table()["Estimated error"][-1] / error < 2


@pytest.mark.parametrize("seed", range(N_SEEDS // 6))
def test_a_patch_in_any_spelling_and_place(run, seed):
    random = np.random.default_rng(seed)
    width = random.uniform(0.01, 0.04)
    place, axis = square_distance(random, width)
    patch = "z + 100 * " + SPELLINGS[seed % len(SPELLINGS)].format(a=f"0.5 * {place}", b=f"0.5 * {place}")
    data = formula(vorticity=patch) if random.integers(2) else {FORCES: "function", SOURCE: patch}
    output = run({**INERT, **data, DEGREE: random.integers(6, 16), "Error control/Estimate error": "true"})
    error = true_error(run, output.flow(), 100, width, axis)
    assert 0.5 < output.table()["Estimated error"][-1] / error < 2


def test_a_pulse_with_a_power_of_two_is_not_lost(run):
    pulse = "2^(-(((t - 0.4137) / 0.001)^2 + ((lat - 0.2) / 0.02)^2 + ((lon - 4) / 0.02)^2))"
    output = run({**INERT, **SHORT_STEPS, FORCES: "function", SOURCE: f"z + 1e5 * {pulse}", DEGREE: 31})
    assert output.table()["Energy"][-1] == pytest.approx(1.31644, rel=1e-5)


@pytest.mark.parametrize("decay", ["exp(-t / 0.005)", "(t < 0.005)", "(t > 0.5) / (1 + (t - 0.5) / 0.005)^2"])
def test_a_target_sees_fine_detail_that_acts_only_at_first(run, decay):
    kick = {FORCES: "function", SOURCE: f"500 * {decay} * cos(lat)^25 * cos(25 * lon)"}
    kick |= {**INERT, **formula(vorticity="2 * z"), "Forcing/Function/Kinks": "0.5"}
    output = run({**kick, DEGREE: 12, "Error control/Estimate error": "true"})
    error = distance(output.flow(), run({**kick, DEGREE: 30, **SHORT_STEPS}).flow())
    assert 0.5 < output.table()["Estimated error"][-1] / error < 2


@pytest.mark.parametrize(("kinks", "warns"), [("3.65, 3.75", False), ("3.7", False), ("3.66", True)])
def test_kinks_must_enclose_a_pulse_or_hit_it(run, kinks, warns):
    pulse = {FORCES: "function", SOURCE: "z * exp(-((t - 3.7) / 0.01)^2)", "Forcing/Function/Kinks": kinks}
    (file,), _ = run.arguments({**pulse, DEGREE: 4, "End time": 10})
    assert ("leap over" in call(file, "--validate", cwd=run.directory).stdout) == warns
