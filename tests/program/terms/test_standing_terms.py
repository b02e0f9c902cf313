"""The geophysical terms against closed forms, and the standard cases."""

import netCDF4
import numpy as np
import pytest
from support import *

SCHEMES = ["exponential runge kutta", "ndf"]
TIGHT = {DEGREE: 8, TOLERANCE: 1e-11, "Output/Formats": "coefficients"}
# The sphere of radius 2 turns about the x axis at rate 1.
ROLL = {
    **formula(velocity="0; -z; y"),
    **TIGHT,
    "Model/Radius": 2,
    "Model/Rotation rate": 0,
    "Model/Viscosity": 0,
}


def test_drag_and_hyperviscosity_damp_a_degree_at_their_rates(run):
    (run.directory / "wave.txt").write_text("5 2 0.3 0.4\n")
    model = {
        "Model/Radius": 2,
        "Model/Viscous operator": "deformation",
        "Model/Viscosity": 0,
        "Model/Drag": 0.3,
    }
    output = run(
        {
            **from_file("wave.txt"),
            **TIGHT,
            **model,
            "Model/Hyperviscosity": 1e-3,
            "Model/Hyperviscosity order": 3,
        }
    )
    assert output.flow()[5, 2] == pytest.approx(
        (0.3 + 0.4j) * np.exp(-0.3 - 1e-3 * 7**3 + 4j / 30), rel=1e-10
    )


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_relaxation_approaches_its_target_exponentially(run, method):
    relaxation = {"Time scale": 0.5, "Target": "function", "Velocity": "cos(lat); 0"}
    parameters = {f"Forcing/Relaxation/{name}": value for name, value in relaxation.items()}
    output = run({**TIGHT, **method, **parameters, FORCES: "relaxation", "Model/Viscosity": 0})
    assert output.flow()[1, 0] == pytest.approx(
        np.sqrt(8 * np.pi / 3) * (1 - np.exp(-2)), rel=1e-6 if method else 1e-11
    )


def test_topography_turns_a_slow_flow_along_its_contours(run):
    # For a weak flow, d vorticity / dt = -u . Grad (f h) at first; here u is a rigid rotation.
    base = {**TIGHT, "Model/Viscosity": 0, "Model/Rotation rate": 1.5, "End time": 1e-5}
    output = run({**base, **formula(velocity="cos(lat); 0"), "Model/Topography": "0.1 * x"})
    expected = run({**base, **formula(vorticity="0.3 * y * z"), "End time": 0}).flow()
    assert distance((output.flow() - output.flow(0)) / 1e-5, expected) < 1e-4


@pytest.mark.parametrize("scheme", [*SCHEMES, "rythmos bdf"])
def test_tracers_and_particles_turn_with_a_rigid_rotation(run, scheme):
    (run.directory / "start.txt").write_text("0 2 0\n0 0 2\n")
    passengers = {
        "Tracers/Names": "dye, heat",
        "Tracers/Initial values": "1e-9 * (5 + x * y); 1e6 * z",
        "Tracers/Diffusivities": "0.2, 0",
        "Particles/File name": "start.txt",
    }
    output = run(
        {**ROLL, **passengers, SCHEME: scheme, "Output/Formats": "netcdf", "Output/Grid resolution": 10}
    )
    with netCDF4.Dataset(output.path / "solution.nc") as file:
        lat, lon = np.meshgrid(np.radians(file["lat"][:]), np.radians(file["lon"][:]), indexing="ij")
        x = 2 * np.cos(lat) * np.cos(lon)
        origin = 2 * (np.cos(lat) * np.sin(lon) + 1j * np.sin(lat)) * np.exp(-1j)
        assert abs(file["dye"][1] * 1e9 - (5 + x * origin.real * np.exp(-0.2 * 6 / 4))).max() < 1e-8
        assert abs(file["heat"][1] / 1e6 - origin.imag).max() < 1e-8
    particles = read_table(output.files("particles")[-1])
    assert particles["y"] + 1j * particles["z"] == pytest.approx(np.array([2, 2j]) * np.exp(1j), abs=1e-8)


def test_tracers_keep_their_variance_and_particles_their_absolute_vorticity(run):
    flow = {**formula(stream_function="x * y + z * y^2 / 2"), "Model/Viscosity": 0, "End time": 0.5}
    output = run(
        {
            **flow,
            **TIGHT,
            DEGREE: 40,
            "Tracers/Names": "q",
            "Tracers/Initial values": "x",
            "Particles/Number": 30,
        }
    )
    assert output.table()["Variance of q"] == pytest.approx(1 / 3, rel=1e-9)
    start, end = map(read_table, output.files("particles"))
    assert abs(end["z"] - start["z"]).max() > 0.1
    assert end["vorticity"] + 2 * end["z"] == pytest.approx(start["vorticity"] + 2 * start["z"], abs=1e-6)


def test_stirring_does_not_depend_on_the_steps(run):
    short = {
        "End time": 864000,
        TOLERANCE: 1e-10,
        "Output/Formats": "coefficients",
        POSTPROCESSORS: "",
        DEGREE: 21,
    }
    expected = run(short, "stirring.prm").flow()
    assert (
        distance(run({**short, SCHEME: "ndf", "Output/Interval": 12345}, "stirring.prm").flow(), expected)
        < 1e-6
    )
    assert (
        distance(run({**short, "Forcing/Stochastic stirring/Seed": 2}, "stirring.prm").flow(), expected) > 0.5
    )


def test_stirring_has_its_amplitude_band_and_memory(run):
    # Strong drag makes the vorticity follow its source.
    stirring = {"Amplitude": 1e-3, "Mask width": 0}
    parameters = {f"Forcing/Stochastic stirring/{name}": value for name, value in stirring.items()}
    times = {"End time": 100, "Output/Interval": 1, "Output/Formats": "coefficients", TOLERANCE: 1e-4}
    output = run({**parameters, **times, FORCES: "stochastic stirring", DEGREE: 15, "Model/Drag": 1e4})
    assert np.sqrt(2 * output.table()["Enstrophy"][1:].mean() / (4 * np.pi)) == pytest.approx(1e-7, rel=0.03)
    flows = np.array([output.flow(k) for k in range(1, 101)])
    assert np.vdot(flows[:-1], flows[1:]).real / np.vdot(flows, flows).real == pytest.approx(
        np.exp(-1), abs=0.04
    )
    assert np.linalg.norm(flows[:, 10:15, 4:]) == pytest.approx(np.linalg.norm(flows))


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
