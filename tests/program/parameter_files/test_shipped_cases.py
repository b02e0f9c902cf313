"""The shipped parameter files are valid, and do what the manual says of them."""

import numpy as np
import pytest
from support import *


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
@pytest.mark.parametrize("sense", [1, -1])
def test_the_rossby_haurwitz_wave_keeps_its_shape_and_speed(run, scheme, sense):
    omega = sense * 7.292e-5
    parameters = {
        SCHEME: scheme,
        TOLERANCE: 1e-11,
        "Model/Rotation rate": omega,
        "Output/Formats": "coefficients",
    }
    output = run(parameters, "rossby_haurwitz.prm")
    speed = (28 * 7.848e-6 - 2 * omega) / 30
    if sense > 0:
        degrees_in_a_day = -np.angle(output.flow(1)[5, 4] / output.flow(0)[5, 4], deg=True) / 4
        assert degrees_in_a_day == pytest.approx(12.19504, abs=1e-5)
    turned = output.flow(0) * np.exp(-1j * np.arange(43) * speed * 432000)
    assert distance(output.flow(), turned) < 1e-7
    assert output.table()["L2 error"][-1] < 1e-7 * norm(turned)


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
@pytest.mark.parametrize(("operator", "rate"), [("hodge", 4), ("bochner", 2), ("deformation", 0)])
def test_rigid_rotation_decays_by_the_viscous_operator(run, method, operator, rate):
    statistics = run(
        {**method, "Model/Viscous operator": operator, "Output/Formats": ""}, "rigid_rotation.prm"
    ).table()
    expected = 4 * np.pi / 3 * np.exp(-rate * 0.01 * statistics["Time"])
    assert statistics["Energy"] == pytest.approx(expected, rel=1e-6 if method else 1e-13)


@pytest.mark.parametrize(
    "file", sorted(path.name for path in SHIPPED.glob("*.prm") if path.stem != "forecast")
)
def test_shipped_parameter_files_are_valid(tmp_path, file):
    assert "is valid" in call(SHIPPED / file, "--validate", cwd=tmp_path).stdout
    assert not list(tmp_path.iterdir())


def test_the_stirred_run_forms_its_jet(run):
    mean = run({"Output/Formats": ""}, "stirring.prm").path / "time-mean.txt"
    zonal = run({**EARTH, **from_file(mean), DEGREE: 42, "End time": 0, POSTPROCESSORS: "zonal means"})
    table = read_table(zonal.files("zonal-means")[0])
    wind, latitude = table["Eastward velocity"], table["Latitude"]
    print(wind.max(), latitude[wind.argmax()], wind.min())
    assert abs(latitude[wind.argmax()] - 45) < 8
    assert wind.max() > 3
    assert wind[latitude < 30].min() < -1


def test_the_galewsky_jet_is_steady_until_it_is_perturbed(run):
    coarse = {
        DEGREE: 85,
        "Output/Formats": "coefficients",
        POSTPROCESSORS: "zonal means",
        "Model/Hyperviscosity": 0,
    }
    constants = {"Initial velocity/Function/Constants": "lat0 = pi / 7, lat1 = pi / 2 - lat0, bump = 0"}
    steady = run({**coarse, **constants, "End time": 86400, TOLERANCE: 1e-13}, "galewsky.prm")
    assert distance(steady.flow(), steady.flow(0)) < 1e-11
    assert read_table(steady.files("zonal-means")[0])["Eastward velocity"].max() == pytest.approx(80, abs=0.1)
    perturbed = run(coarse, "galewsky.prm")
    assert norm(perturbed.flow()[:, 1:]) > 10 * norm(perturbed.flow(0)[:, 1:])


def test_the_held_phillips_wave_speeds_up_the_jet_that_it_leaves(run):
    output = run({DEGREE: 42, "Output/Formats": ""}, "held_phillips.prm")
    start, end = (read_table(output.files("zonal-means")[k]) for k in (0, -1))
    change = end["Eastward velocity"] - start["Eastward velocity"]
    assert 30 < start["Latitude"][change.argmax()] < 55
    assert change.max() > 1
    momentum = output.table()["Angular momentum z"]
    assert momentum[-1] == pytest.approx(momentum[0], rel=1e-4)
