"""What does not work on a surface is refused by name, and nothing passes between two surfaces unseen."""

import pytest
from surfaces import *

BRIEFLY = {**SWIRL, DEGREE: 16, "End time": 0, POSTPROCESSORS: ""}


@pytest.mark.parametrize(
    ("parameters", "name"),
    [
        (FE, "finite element"),
        ({"Model/Hyperviscosity": 1e-5}, "hyperviscosity"),
        ({"Model/Topography": "0.1 * x"}, "topography"),
        ({**libraries("quadratic_drag"), "Terms/List of model names": "quadratic drag"}, "further terms"),
        ({"Tracers/Names": "dye", "Tracers/Initial values": "x"}, "tracers"),
        ({"Particles/Number": 3}, "particles"),
        (formula(stream_function="sin(lat)"), "'lat'"),
        (forced("x; y"), "east; north"),
        ({"Model/Divergence": "x^2"}, "mean over the surface"),
        ({"Initial velocity/Model name": "rossby haurwitz"}, "'rossby haurwitz'"),
        ({FORCES: "stochastic stirring"}, "'stochastic stirring'"),
        ({FORCES: "manufactured solution"}, "'manufactured solution'"),
        ({"Output/Formats": "netcdf"}, "'netcdf'"),
        ({POSTPROCESSORS: "budgets"}, "'budgets'"),
        ({POSTPROCESSORS: "spectra"}, "'spectra'"),
        ({"Convergence study/Degrees": "8, 12"}, "study"),
        ({"Analysis/Type": "continuation"}, "'continuation'"),
    ],
)
def test_what_works_only_on_the_sphere_is_refused(run, parameters, name):
    run.refused({**BRIEFLY, **parameters}, name)


def test_a_radius_beside_a_level_set_gets_a_warning(run):
    assert "'Model/Radius' has no effect" in run({**BRIEFLY, "Model/Radius": 2}).stdout


def test_coefficients_start_a_run_on_their_own_surface_and_warn_on_another(run):
    first = run(BRIEFLY)
    again = {LEVEL_SET: ELLIPSOID, **from_file(first.files()[0]), DEGREE: 16, "End time": 0}
    again |= {POSTPROCESSORS: "", "Output/Formats": "coefficients"}
    second = run(again)
    assert "Warning" not in second.stdout
    assert second.table()["Enstrophy"] == first.table()["Enstrophy"]
    as_force = {**again, **force_file(first.files()[0]), "Initial velocity/Model name": "rest"}
    assert "another surface" in run({**as_force, LEVEL_SET: ""}).stdout
    for level_set in ["", "x^2 + (y / 1.3)^2 + (z / 0.8)^2 - 1"]:
        assert "another surface" in run({**again, LEVEL_SET: level_set}).stdout
    assert "from a surface of radius 1.02" in run({**again, LEVEL_SET: ELLIPSOID + " - 3"}).stdout


def test_a_run_does_not_resume_on_another_surface(run):
    run(BRIEFLY, output="out")
    moved = {**BRIEFLY, **RESUME, LEVEL_SET: ELLIPSOID.replace("0.8", "0.9")}
    assert "'Geometry/Level set' was" in run(moved, output="out", status=2).stderr
