"""The finite element method converges to the spectral one, and refuses what it lacks."""

import numpy as np
import pytest
from support import *


def rates(run, degrees, refinements, operator="hodge"):
    study = {"Degrees": "", "Polynomial degrees": degrees, "Global refinements": refinements}
    parameters = {f"Convergence study/{name}": value for name, value in study.items()}
    output = run({**parameters, "Model/Viscous operator": operator, DEGREE: 47}, "method_comparison.prm")
    errors = output.table("convergence")["Error"].reshape(-1, 2)
    return np.log2(errors[:, 0] / errors[:, 1])


def test_the_velocity_converges_at_order_k(run):
    assert rates(run, "1, 2", "3, 4") == pytest.approx([1, 2], abs=0.3)
    assert rates(run, "3, 4", "2, 3") == pytest.approx([3, 4], abs=0.3)


@pytest.mark.parametrize("operator", ["bochner", "deformation"])
def test_the_velocity_converges_with_each_viscous_operator(run, operator):
    assert rates(run, "2", "3, 4", operator) == pytest.approx([2], abs=0.3)


@pytest.mark.parametrize("scheme", ["ndf", "rythmos bdf"])
def test_implicit_schemes_take_a_stiff_forced_run_in_few_steps(run, scheme):
    parameters = {**TURBULENCE, DEGREE: 6, "Model/Viscosity": 1, "End time": 5, SCHEME: scheme}
    mesh = {"Polynomial degree": 4, "Global refinement": 2}
    elements = {**parameters, **FE, **{f"Discretization/Finite element/{key}": mesh[key] for key in mesh}}
    output = run(elements)
    explicit = run({**elements, SCHEME: "exponential runge kutta", "End time": 0.5})
    assert output.table()["Time steps"][-1] < explicit.table()["Time steps"][-1]
    assert distance(output.flow(), run(parameters).flow()) < 1e-4


def test_the_rossby_haurwitz_wave_in_si_units(run):
    statistics = run(
        {**FE, "Discretization/Finite element/Global refinement": 4, "Output/Formats": ""},
        "rossby_haurwitz.prm",
    ).table()
    assert statistics["L2 error"][-1] < 1e-3 * np.sqrt(2 * statistics["Energy"][0])
    assert statistics["Energy"][-1] == pytest.approx(statistics["Energy"][0], rel=1e-6)


def test_kelvin_helmholtz_with_100000_unknowns(run):
    early = {"End time": 0.01, "Output/Formats": "coefficients", DEGREE: 40}
    output = run({**early, **FE}, "kelvin_helmholtz.prm")
    assert "98306 unknowns" in output.stdout
    spectral = run(early, "kelvin_helmholtz.prm")
    assert distance(output.flow() - output.flow(0), spectral.flow() - spectral.flow(0)) < 1e-2


@pytest.mark.parametrize(
    ("parameters", "word"),
    [
        ({"Model/Hyperviscosity": 1e-8}, "hyperviscosity"),
        ({"Model/Topography": "x"}, "topography"),
        ({"Tracers/Names": "a", "Tracers/Initial values": "x"}, "tracers"),
        ({"Particles/Number": 1}, "particles"),
        ({"Output/Truncation degree": 3}, "truncation"),
        ({"Analysis/Type": "stability"}, "time evolution"),
    ],
)
def test_what_it_lacks_is_refused_by_name(run, parameters, word):
    run.refused({**FE, DEGREE: 5, **parameters}, "finite element", word)
