"""A file with a steady analysis stands for its steady state, up to the rotations that nothing damps."""

import json

import numpy as np
import pytest
from meshes import *

PROBLEMS = DATA / "problems"
STOKES = {
    "Analysis/Type": "steady state",
    "Model/Rotation rate": 0,
    "Model/Viscosity": 0.5,
    "Model/Viscous operator": "deformation",
    "Model/Advection": "false",
    DEGREE: 8,
    "Output/Formats": "coefficients",
}
# Under this force, the flow of the files in data/compare/ is steady.
XYZ = {**STOKES, FORCES: "function", "Forcing/Function/Stream function": "5 * exp(-1 / 2) * x * y * z"}


def file_of(run, parameters):
    return run.arguments(parameters)[0][0]


def test_the_file_and_its_directory_stand_for_the_steady_state(tmp_path):
    call(PROBLEMS / "steady_analysis.prm", cwd=tmp_path)
    for reference in ["steady_analysis.prm", tmp_path / "output"]:
        result = judge(reference, "steady.vtu", "--tolerance", 1e-2, "--strict", cwd=PROBLEMS)
        assert result["Velocity L2"] == pytest.approx(0.0024086, rel=1e-4)
        assert result["Reference error"] < 1e-12


def test_the_times_of_the_other_files_do_not_matter(run, tmp_path):
    iterates = write_pvd(tmp_path / "a.pvd", [(-3, 0, FILES / "blown_up.vtu"), (17, 0, FILES / P2[1])])
    dated = write_pvd(tmp_path / "b.pvd", [(0, 0, FILES / P2[2])])
    reference = file_of(run, {**XYZ, "Start time": 5, "End time": 6})
    result = judge(reference, iterates, dated, "--rate", 2.8, "--tolerance", 3e-3, "--strict")
    assert "only the last of the 2 frames" in result.stdout
    judge(reference, iterates, "--time=-3", "--tolerance", 0.5, status=1)


def test_sample_and_the_library_give_the_state_at_any_time(run):
    problem = {**XYZ, "Forcing/Function/Velocity": "(1 + t) * y; x; 0", "Error control/Target error": 1e-9}
    points = curved_cells(np.array([[0.3, 0.2]]), 1, True)[:, 0]
    np.savetxt(run.directory / "points.txt", points)
    call("sample", file_of(run, problem), "points.txt", "values.txt", "--time", 9, cwd=run.directory)
    assert read_table(run.directory / "values.txt")["vorticity"] == pytest.approx(exact(points)["vorticity"])

    require("Python")
    import sphereflow

    flow = sphereflow.ReferenceSolution(file_of(run, problem))
    for time in [-1, 0, 7]:
        assert flow.velocity(points, time) == pytest.approx(exact(points)["velocity"], abs=1e-13)
        assert flow.pressure(points, time) == pytest.approx(points[:, 0] * points[:, 1])
        assert (flow.whole_force(points, time) == flow.whole_force(points, 0)).all()
        assert not flow.time_derivative(points, time).any()
        assert flow.estimated_error(time) < 1e-13


def with_rotation(path, angular_velocity, rotation_rate=0):
    """Write the steady flow with a rigid rotation on top, and a pressure that balances its Coriolis force."""

    def add(mesh):
        z = mesh.points[:, 2]
        mesh.point_data["velocity"] += np.cross(angular_velocity, mesh.points)
        mesh.point_data["pressure"] = z - rotation_rate * angular_velocity[2] * z**2

    return changed(path, add, P2[2])


def test_free_rotations_are_taken_off_both_sides(run, tmp_path):
    spinning = with_rotation(tmp_path / "spinning.vtu", [3, -2, 5])
    own = {**formula(velocity="0; -9 * z; 9 * y"), "Forcing/Function/Velocity": "0; 0; 1"}
    demands = [
        "--require",
        "velocity_l2 < 0.01",
        "--require",
        "velocity_l2 > 2e-3",
        "--require",
        "pressure_l2 < 1e-3",
    ]
    assert "taken off both" in judge(file_of(run, {**XYZ, **own}), spinning, *demands).stdout

    # The rotation is no excuse for the rest, and counts where it is damped.
    wrong = judge(file_of(run, {**XYZ, "Forcing/Amplitude": 2}), spinning, "--tolerance", 0.01, status=1)
    assert wrong["Velocity L2"] == pytest.approx(0.5, abs=0.01)
    damped = judge(file_of(run, {**XYZ, "Model/Drag": 1e-9}), spinning, "--tolerance", 1, status=1)
    assert "taken off" not in damped.stdout

    spectral = judge(file_of(run, XYZ), run({**XYZ, **own}).path, "--tolerance", 1e-13)
    assert "taken off both" in spectral.stdout


def test_on_a_rotating_sphere_only_the_axial_rotation_is_free(run, tmp_path):
    solution = {
        "Manufactured solution/Stream function": "exp(-1 / 2) * x * y * z",
        "Manufactured solution/Pressure": "z",
    }
    reference = file_of(run, {**STOKES, **solution, "Model/Rotation rate": 2})
    axial = with_rotation(tmp_path / "axial.vtu", [0, 0, 1], 2)
    assert (
        "about the axis"
        in judge(reference, axial, "--tolerance", 0.01, "--require", "pressure_l2 < 0.01").stdout
    )
    judge(reference, with_rotation(tmp_path / "tilted.vtu", [1, 0, 0]), "--tolerance", 1, status=1)


def test_a_rotation_is_taken_off_only_if_the_state_stays_a_solution_with_it(run, tmp_path):
    solution = {
        "Manufactured solution/Stream function": "exp(-1 / 2) * x * y * z",
        "Manufactured solution/Pressure": "z",
    }
    axial = with_rotation(tmp_path / "axial.vtu", [0, 0, 1])
    carried = judge(
        file_of(run, {**STOKES, **solution, "Model/Advection": "true"}), axial, "--tolerance", 1, status=1
    )
    assert "the same angular momentum" in carried.stdout
    for ground, status in [("z / 2", 0), ("x / 2", 1)]:
        hills = {**STOKES, **solution, "Model/Rotation rate": 1, "Model/Topography": ground}
        judge(file_of(run, hills), axial, "--tolerance", 0.01, status=status)

    # Advection leaves a zonal flow steady under a rotation about its axis, and a rigid rotation under any.
    def spinning(flow, name):
        def replace(mesh):
            z = mesh.points[:, [2]]
            mesh.point_data = {"velocity": np.cross(flow(z), mesh.points)}

        return changed(tmp_path / name, replace, P2[2])

    for stream_function, flow, status in [
        ("-z^2 / 2", lambda z: (3 + z) * [0, 0, 1], 0),
        ("-z^2 / 2", lambda z: z * [0, 0, 1] + [1, 0, 0], 1),
        ("z", lambda z: 0 * z + [1, 2, 3], 0),
    ]:
        problem = {
            **STOKES,
            "Model/Advection": "true",
            "Manufactured solution/Stream function": stream_function,
        }
        judge(file_of(run, problem), spinning(flow, "zonal.vtu"), "--tolerance", 0.05, status=status)


@pytest.mark.parametrize(
    "slip",
    [
        {"Model/Viscous operator": "bochner"},
        {"Model/Viscosity": "0.25"},
        {"Model/Drag": "0"},
        {"Model/Divergence": "0"},
        {"Model/Advection": "true"},
    ],
)
def test_a_diagnosis_names_the_slip(run, slip):
    force = {
        "Forcing/Function/Stream function": "9 * x * y * z + 3 * x * z + y^4",
        "Model/Divergence": "x * y",
    }
    problem = {**XYZ, **force, "Model/Drag": 1}
    judge(
        file_of(run, problem), run({**problem, **slip}).path, "--diagnose", "--json", run.directory / "a.json"
    )
    diagnosis = json.loads((run.directory / "a.json").read_text())["diagnosis"]
    assert diagnosis["changes"] == slip
    assert diagnosis["misfit"] < 1e-8


def test_a_travelling_wave_moves_as_its_time_evolution_does(run):
    wave = {
        **formula(stream_function="x * z - z"),
        "Model/Viscosity": 0,
        DEGREE: 4,
        "Output/Formats": "coefficients",
    }
    evolved = run({**wave, TOLERANCE: 1e-11})
    stored = run({**wave, "Analysis/Type": "steady state"})
    assert distance(evolved.flow(), stored.flow()) > 0.1
    judge(stored.path, evolved.path, "--tolerance", 1e-9)
    result = judge(stored.path / "parameters.prm", evolved.path, "--tolerance", 1e-9)
    assert "many steady states" in result.stderr


def test_other_analyses_and_failures_do_not_pass_unremarked(run):
    result = judge(file_of(run, {**XYZ, "Analysis/Type": "continuation"}), P2[0])
    assert "has no effect on a reference" in result.stderr
    torque = {**XYZ, "Forcing/Function/Velocity": "cos(lat); 0"}
    assert "net torque" in judge(file_of(run, torque), P2[0], status=2).stderr
    stopped = {**XYZ, "Model/Advection": "true", "Analysis/Maximum iterations": 0}
    assert "did not converge" in judge(file_of(run, stopped), P2[0], status=1).stderr
