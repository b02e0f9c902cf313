"""The paper's claims and its computable objects."""

import numpy as np
import pytest
from galerkin import Galerkin
from scipy.integrate import BDF
from support import *

SCHEMES = ["exponential runge kutta", "ndf"]


def example_1(time, degree, amplitude):
    """The paper's formula for the exact solution."""
    g = amplitude * np.exp(-time) * (np.sin(5 * time) + np.cos(10 * time))
    alpha = time * g * np.tri(degree + 1)
    alpha[0] = 0
    alpha[1, :2] += g
    alpha[2, :3] += (time - 1) * g
    return alpha


def example_1_error(run, degree, scheme, tolerance, amplitude, end_time):
    parameters = {
        DEGREE: degree,
        SCHEME: scheme,
        TOLERANCE: tolerance,
        "Time integration/Absolute tolerance": 0,
        "End time": end_time,
        "Output/Interval": end_time / 8,
        "Output/Formats": "coefficients",
        "Initial velocity/Example 1/Amplitude": amplitude,
    }
    output = run(parameters, "example_1.prm")
    exact = [example_1(time, degree, amplitude) for time in output.table()["Time"]]
    errors = [norm(output.flow(k) - alpha) for k, alpha in enumerate(exact)]
    assert output.table()["L2 error"] == pytest.approx(errors, abs=1e-14 * max(map(norm, exact)))
    return max(errors) / max(map(norm, exact))


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("degree", [70, 80, 90, 100])
def test_example_1_is_within_100_tolerances(run, degree, scheme):
    for tolerance in [1e-4, 1e-6, 1e-8, 1e-10]:
        assert example_1_error(run, degree, scheme, tolerance, 1e-4, 2) < 100 * tolerance


@pytest.mark.parametrize("degree", [70, 80, 90, 100])
def test_example_1_holds_where_the_nonlinear_term_dominates(run, degree):
    # Such a flow is violently unstable, so the run is short.
    amplitude, end_time = 100, 0.004
    system = Galerkin(degree, viscosity=0)
    state, later = (system.pack(example_1(time, degree, amplitude)) for time in (end_time, end_time + 1e-8))
    advection = (system(0, state) + system(0, -state)) / 2 - system(0, 0 * state)
    assert np.linalg.norm(advection) > 2 * np.linalg.norm(later - state) / 1e-8

    for scheme in SCHEMES:
        for tolerance in [1e-4, 1e-7, 1e-10]:
            assert example_1_error(run, degree, scheme, tolerance, amplitude, end_time) < 100 * tolerance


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
    degree = np.arange(256.0)[:, None]
    phases = np.exp(2j * np.pi * np.random.default_rng(1).random((256, 256)))
    phases[:, 0] = 1
    force = phases * np.maximum(degree, 1) ** -1.5 / np.sqrt(2 * degree + 1)
    output = run(
        {
            **force_file(write_coefficients(run.directory / "force.txt", force)),
            "Model/Viscosity": 0.2,
            "End time": 0.5,
            TOLERANCE: 1e-9,
            DEGREE: 255,
            "Convergence study/Degrees": "8, 16, 32, 64",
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


def test_ndf_takes_no_more_steps_than_scipys_bdf(run):
    system = Galerkin(31, viscosity=1e-4)
    start = system.pack(read_coefficients(DATA / "random_t0.txt"))
    for tolerance in [1e-4, 1e-7, 1e-10]:
        # With one weight for all unknowns, SciPy's root mean square is our L2 norm.
        solver = BDF(system, 0, start, 2, rtol=3e-14, atol=1, jac=system.jacobian, first_step=1e-8)
        solver.newton_tol = 0.03
        n_steps = 0
        while solver.status == "running":
            solver.atol = tolerance * np.linalg.norm(solver.y) / np.sqrt(len(start))
            solver.step()
            n_steps += 1
        output = run({**TURBULENCE, "End time": 2, SCHEME: "ndf", TOLERANCE: tolerance})
        print(tolerance, n_steps, output.table()["Time steps"][-1])
        assert output.table()["Time steps"][-1] <= 1.2 * n_steps
    assert np.linalg.norm(solver.y - system.pack(output.flow())) < 1e-5


@pytest.mark.parametrize("method", [{}, FE, {"Model/Topography": "x * y", "Model/Hyperviscosity": 1e-6}])
def test_budgets_close(run, method):
    parameters = {**TURBULENCE, DEGREE: 8, TOLERANCE: 1e-10, "Model/Viscosity": 0.01, "Model/Drag": 0.1}
    statistics = run(
        {
            **parameters,
            **method,
            "Model/Rotation rate": 0 if method is FE else 1,
            POSTPROCESSORS: "budgets",
            "Output/Interval": 0.01,
            "End time": 0.2,
        }
    ).table()
    for name in ["Energy", "Enstrophy"]:
        assert abs(statistics[f"{name} residual"]).max() < 1e-9 * statistics[name][0]
        rate = statistics[f"{name} input"] - statistics[f"{name} dissipation"]
        assert np.gradient(statistics[name], 0.01)[1:-1] == pytest.approx(
            rate[1:-1], abs=2e-3 * abs(rate).max()
        )


def test_spectra_fluxes_norms_and_zonal_means(run):
    output = run(
        {
            **TURBULENCE,
            DEGREE: 40,
            "End time": 0,
            POSTPROCESSORS: "spectra, norms, zonal means, flow statistics",
        }
    )
    alpha, advection = output.flow(), read_coefficients(DATA / "random_advection.txt")
    weights = np.r_[1, [2] * 40]
    degree = np.arange(1, 41)
    spectrum = (abs(alpha) ** 2 @ weights)[1:]
    transfer = ((alpha.conj() * advection).real @ weights)[1:]

    table = read_table(output.files("spectra")[0])
    assert table["L^4 E(L)"] == pytest.approx(degree**4 * spectrum)
    assert table["Energy flux"] == pytest.approx(-np.cumsum(transfer), abs=1e-12)
    assert table["Enstrophy flux"] == pytest.approx(-np.cumsum(transfer * degree * (degree + 1)), abs=1e-10)
    assert output.table()["V norm"] == pytest.approx(np.sqrt(spectrum @ (degree * (degree + 1))))

    means = read_table(output.files("zonal-means")[0])
    latitude = np.radians(means["Latitude"])
    momentum = 2 * np.pi * np.trapz(means["Eastward velocity"] * np.cos(latitude) ** 2, latitude)
    assert output.table()["Angular momentum z"] == pytest.approx(momentum, rel=1e-4)


def test_only_an_under_resolved_run_is_warned(run):
    assert "under-resolved" in run({**TURBULENCE}).stdout
    assert "under-resolved" not in run({**TURBULENCE, "Model/Viscosity": 0.1}).stdout


def test_the_manifold_is_written_or_said_to_be_singular(run):
    parameters = {
        **TURBULENCE,
        "End time": 0,
        POSTPROCESSORS: "inertial manifold",
        "Postprocess/Inertial manifold/Degree": 20,
    }
    output = run(parameters)
    degree, order = np.mgrid[21:41, :41]
    operator = 1e-4 * degree * (degree + 1) - 2j * order / (degree * (degree + 1))
    expected = read_coefficients(DATA / "random_advection.txt")[21:] / operator
    assert read_coefficients(output.files("manifold")[0])[21:] == pytest.approx(expected, abs=1e-10)
    assert read_table(output.files("manifold-spectra")[0])["E(L) of the manifold"].sum() == pytest.approx(
        norm(expected) ** 2
    )
    run.refused({**parameters, "Model/Viscosity": 0}, "singular")
