"""Whole runs against reference data and closed forms."""

import numpy as np
import pytest
from scipy.special import sph_harm
from support import *


def test_example_2_from_a_parameter_file_matches_the_reference(run):
    output = run({**TURBULENCE, "End time": 2, TOLERANCE: 1e-10, "Output/Interval": 1})
    assert distance(output.flow(), read_coefficients(DATA / "random_N31_t2.txt")) < 1e-7
    assert distance(output.flow(0), read_coefficients(DATA / "random_t0.txt")) == 0
    assert list(output.table()["Time"]) == [0, 1, 2]
    assert output.table()["Energy"][-1] == pytest.approx(norm(output.flow()) ** 2 / 2, rel=1e-14)


def test_example_2_has_the_reference_norms_and_stays_within_its_evaluations(run):
    parameters = {**from_file(DATA / "random_t0.txt"), "Output/Interval": 1, "Output/Formats": ""}
    statistics = run(parameters, "example_2.prm").table()
    norms = np.sqrt(2 * statistics["Energy"][[1, 2, 5, 10]])
    assert norms == pytest.approx([2.652037, 3.211630, 4.859174, 6.85252], rel=1e-5)
    assert statistics["Time"][-1] == 60
    assert statistics["Right-hand side evaluations"][-1] <= 60000


def test_the_random_field_has_the_papers_amplitudes_and_follows_its_seed(run):
    def field(seed):
        return run({"End time": 0, "Initial velocity/Random/Seed": seed, DEGREE: 20}, "example_2.prm").flow()

    alpha = field(5)
    assert abs(alpha) == pytest.approx(abs(read_coefficients(DATA / "random_t0.txt")), rel=1e-14)
    assert np.angle(alpha[20, 3]) == pytest.approx(np.angle(alpha[3, 3]))
    assert np.array_equal(alpha, field(5))
    assert distance(alpha, field(6)) > 0.5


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
    assert sense < 0 or np.degrees(speed * 86400) == pytest.approx(12.19504, abs=1e-5)
    turned = output.flow(0) * np.exp(-1j * np.arange(43) * speed * 432000)
    assert distance(output.flow(), turned) < 1e-7
    assert output.table()["L2 error"][-1] < 1e-7 * norm(turned)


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


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
@pytest.mark.parametrize(("operator", "rate"), [("hodge", 4), ("bochner", 2), ("deformation", 0)])
def test_rigid_rotation_decays_by_the_viscous_operator(run, method, operator, rate):
    statistics = run(
        {**method, "Model/Viscous operator": operator, "Output/Formats": ""}, "rigid_rotation.prm"
    ).table()
    expected = 4 * np.pi / 3 * np.exp(-rate * 0.01 * statistics["Time"])
    assert statistics["Energy"] == pytest.approx(expected, rel=1e-6 if method else 1e-13)


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
def test_forces_add_up_and_steps_land_on_their_kinks(run, scheme):
    (run.directory / "force.txt").write_text("1 0 0.25 0\n")
    output = run(
        {
            DEGREE: 4,
            SCHEME: scheme,
            "Model/Viscosity": 0,
            "Start time": -1,
            **force_file("force.txt"),
            FORCES: "function, coefficient file",
            "Forcing/Function/Velocity": "if(t < 0.3, cos(lat), 0); 0",
            "Forcing/Function/Kinks": 0.3,
            POSTPROCESSORS: "steps",
        }
    )
    assert 0.3 in output.table("steps")["Time"]
    assert output.flow()[1, 0] == pytest.approx(1.3 * np.sqrt(8 * np.pi / 3) + 0.5, rel=1e-12)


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
                expected[n, m] = np.sum(weighted * sph_harm(m, n, lon, colatitude).conj()) / np.sqrt(
                    n * (n + 1)
                )
        assert distance(output.flow(), expected) < 1e-13
        flows.append(output.flow())
    assert distance(*flows) > 1e-3


def test_the_papers_rule_gives_the_same_solution(run):
    parameters = {**TURBULENCE, "End time": 0.2}
    assert (
        distance(run({**parameters, "Discretization/Quadrature points": 128}).flow(), run(parameters).flow())
        < 1e-12
    )


@pytest.mark.parametrize("scheme", ["exponential runge kutta", "ndf"])
@pytest.mark.parametrize(
    "force", ["exp(300 * t) * x * y * (1 + z)", "x * y / (0.5 - t)^3", "sqrt(0.5 - t) * x"]
)
def test_a_blow_up_ends_with_advice_and_the_last_good_state(run, scheme, force):
    parameters = {DEGREE: 4, SCHEME: scheme, FORCES: "function", "Forcing/Function/Stream function": force}
    output = run(parameters, status=1, timeout=100)
    assert "last good state" in output.stderr
    assert "Check" in output.stderr
    assert 0 < output.table()["Time"][-1] <= 0.5
    assert np.isfinite(output.flow()).all()
    assert (output.path / "checkpoints" / "latest").exists()


@pytest.mark.parametrize(
    "file", sorted(path.name for path in SHIPPED.glob("*.prm") if path.stem != "forecast")
)
def test_shipped_parameter_files_are_valid(tmp_path, file):
    assert "is valid" in call(SHIPPED / file, "--validate", cwd=tmp_path).stdout
    assert not list(tmp_path.iterdir())
