"""A reference's pressure has the whole gradient part of the force, which the velocity does not feel."""

import numpy as np
import pytest
from meshes import *

POINTS = curved_cells(np.array([[0.3, 0.2]]), 2, True)[:, 0]
Z = POINTS[:, 2]
STOKES = {"Model/Rotation rate": 0, "Model/Advection": "false", "Model/Density": 2, DEGREE: 4}
FORCE = "Forcing/Function/Velocity"


def sampled(run, reference):
    np.savetxt(run.directory / "points.txt", POINTS)
    (run.directory / "values.txt").unlink(missing_ok=True)
    result = call("sample", reference, "points.txt", "values.txt", cwd=run.directory)
    return read_table(run.directory / "values.txt"), result.stderr


@pytest.mark.parametrize("analysis", ["time evolution", "steady state"])
def test_a_fine_gradient_in_the_force_is_all_in_the_pressure(run, analysis):
    force = {FORCES: "function", FORCE: "-y; x; (1 + t) * 14 * cos(14 * z)", "Forcing/Amplitude": 3}
    problem = {**STOKES, **force, "Analysis/Type": analysis, "Output/Formats": "coefficients"}
    factor = 3 if analysis == "steady state" else 6
    directory = run(problem).path
    for reference in [directory, directory / "parameters.prm"]:
        values, warnings = sampled(run, reference)
        assert values["pressure"] == pytest.approx(2 * factor * np.sin(14 * Z), abs=1e-11)
        assert not warnings
        if analysis == "steady state":
            assert values["force_z"] == pytest.approx(42 * np.cos(14 * Z) * (1 - Z**2), abs=1e-10)


def test_a_gradient_that_no_degree_holds_gets_a_warning(run):
    (file,), _ = run.arguments({**STOKES, FORCES: "function", FORCE: "0; 0; z > 0 ? 1 : -1"})
    values, warnings = sampled(run, file)
    # The quadrature can misplace the jump by the distance of two rings.
    assert values["pressure"] == pytest.approx(2 * abs(Z) - 1, abs=np.pi / 256)
    assert "too rough for the reference's pressure" in warnings


def test_the_directory_of_a_manufactured_run_has_the_whole_pressure(run):
    solution = {
        "Manufactured solution/Stream function": "x * y",
        "Manufactured solution/Pressure": "sin(14 * z)",
    }
    values, _ = sampled(run, run({**STOKES, **solution, "Output/Formats": "coefficients"}).path)
    assert values["pressure"] == pytest.approx(np.sin(14 * Z), abs=1e-11)


def test_no_error_is_relative_to_the_noise_of_a_run_without_a_pressure(run, tmp_path):
    def nearly_none(mesh):
        mesh.point_data["pressure"] = 1e-6 * mesh.points[:, 0]

    solution = {"Manufactured solution/Stream function": "exp(-t / 2) * x * y * z * (1 + sin(pi * t))"}
    reference = run({**solution, DEGREE: 6, "Output/Formats": "coefficients"}).path
    result = judge(reference, changed(tmp_path / "a.vtu", nearly_none, P2[2]))
    assert result["Pressure L2"] == pytest.approx(1e-6 * np.sqrt(4 * np.pi / 3), rel=1e-2)
