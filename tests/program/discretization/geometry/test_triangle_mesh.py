"""A level set is found wherever it lies, and is refused with the cause unless it is a smooth sphere."""

import re

import numpy as np
import pytest
from surfaces import *

SPHERE = "(x^2 + y^2 + z^2 - 1)"


@pytest.mark.parametrize(
    ("level_set", "words"),
    [
        ("x^2 + y^2 + z^2 + 1", "is empty"),
        (f"{SPHERE}^2", "is empty"),
        (f"-{SPHERE}", "positive inside"),
        ("z - x^2 - y^2", "is open"),
        ("(x - 3.3)^2 + (y - 1.7)^2 - 1", "is open"),
        ("z^2 - sqrt(1 - x^2 - y^2)", "has no value"),
        (f"{SPHERE} * (x^2 + y^2 + z^2 - 0.25)", "several pieces"),
        (f"{SPHERE} * ((x - 100.3)^2 + (y - 0.1)^2 + (z - 0.2)^2 - 1e-4)", "another at (100.3"),
        ("(sqrt(x^2 + y^2) - 1)^2 + z^2 - 0.16", "has a handle"),
        ("max(abs(x), abs(y), abs(z)) - 1", "jumps by 90 degrees"),
        (f"{SPHERE} + 0.02 * abs(z - 0.1)", "has an edge"),
        (f"{SPHERE}^3", "has no slope"),
        ("(x / 8)^2 + y^2 + z^2 - 1", "too long"),
        ("(x - 1.3 * z^2)^2 + y^2 + z^2 / 1.2 - 1", "has the misfit"),
        (f"{SPHERE} + t", "cannot move"),
        (f"{SPHERE} + sin(lat) / 4", "'lat'"),
        ("x; y", "one expression"),
    ],
)
def test_a_level_set_that_has_no_map_is_refused_with_the_cause(run, level_set, words):
    run.refused({LEVEL_SET: level_set, DEGREE: 40}, "case1.prm", "Level set", words)


def spheroid_area(long, short):
    eccentricity = np.sqrt(1 - (short / long) ** 2)
    return 2 * np.pi * short * (short + long * np.arcsin(eccentricity) / eccentricity)


@pytest.mark.parametrize(
    ("level_set", "area"),
    [
        ("((x - 7e6) / 3e5)^2 + (y^2 + z^2) / 4e10 - 1", spheroid_area(3e5, 2e5)),
        ("(x + y)^2 / 4.5 + (x - y)^2 / 2 + (z + 5e-6)^2 - 1e-12", spheroid_area(1.5e-6, 1e-6)),
        # These are unit spheres: a phase field, one with a zero at the centre, and one with 0 / 0 there.
        ("tanh((sqrt(x^2 + y^2 + z^2) - 1) / 0.02)", 4 * np.pi),
        (f"{SPHERE} * (x^2 + y^2 + z^2)", 4 * np.pi),
        ("1 - sqrt(x^2 + y^2 + z^2) / (x^2 + y^2 + z^2)", 4 * np.pi),
    ],
)
def test_a_surface_is_found_at_any_place_and_size(run, tmp_path, level_set, area):
    arguments = run.arguments({LEVEL_SET: level_set, DEGREE: 8})[0]
    printed = call(*arguments, "--validate", cwd=tmp_path).stdout
    assert float(re.search(r"area (\S+)", printed)[1]) == pytest.approx(area, 1e-10)


def test_a_poor_map_gets_a_warning(run):
    assert "misfit 0.02" in run({LEVEL_SET: BANANA, DEGREE: 8, "End time": 0}).stdout


def test_all_processors_find_the_same_poor_map(run):
    problem = {**SWIRL, LEVEL_SET: "x^2 + y^2 / 0.8 + (z - 0.1 * x * z)^2 / 7 - 1", "End time": 0}
    portable = run({**problem, "Discretization/Instruction set": "portable"})
    assert distance(portable.flow(), run(problem).flow()) < 1e-12
