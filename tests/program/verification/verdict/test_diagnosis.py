"""`compare --diagnose` names the physics in which another solver differs."""

import json

import numpy as np
import pytest
from meshes import *

LIVELY = {
    **formula(stream_function="x * y + z^3 + x / 2"),
    FORCES: "manufactured solution",
    "Model/Viscosity": 0.02,
    DEGREE: 12,
    "Output/Formats": "coefficients",
}


def test_the_diagnosis_names_another_operator(xyz):
    result = judge(xyz, "other_operator.vtu", "--diagnose")
    assert result["Velocity L2"] == pytest.approx(1 - np.exp(-0.1), rel=1e-6)
    assert "Model/Viscous operator = hodge." in result.line("Best fit:")


@pytest.mark.parametrize("name", ["p1.vtu", "p2.vtu", "band.vtu"])
def test_it_does_not_blame_a_coarse_mesh_on_the_physics(xyz, name):
    assert "the reference's own parameters" in judge(xyz, name, "--diagnose").line("Best fit:")


@pytest.fixture(scope="module")
def lively(shared_run):
    """Run a flow whose force is a file, as another solver would take it, and give parameters and output."""
    force = shared_run.directory / "force.txt"
    force.write_text("3 1 0.5 0.2\n2 0 -0.3 0\n")
    parameters = {**LIVELY, **force_file(force)}
    return parameters, shared_run(parameters).path


@pytest.mark.parametrize(
    "changes",
    [
        {"Model/Viscosity": "0.04"},
        {"Model/Rotation rate": "-1"},
        {"Model/Advection": "false"},
        {"Model/Viscosity": "0.01", "Model/Viscous operator": "deformation", "Model/Rotation rate": "-1"},
    ],
    ids=str,
)
def test_it_names_each_mix_up(run, lively, changes):
    parameters, reference = lively
    other = run({**parameters, **changes}).path
    line = judge(reference, other, "--diagnose", "--json", run.directory / "all.json").line("Best fit:")
    assert all(f"{path} = {value}" in line for path, value in changes.items())
    diagnosis = json.loads((run.directory / "all.json").read_text())["diagnosis"]
    assert (diagnosis["changes"], diagnosis["opposite_sense"]) == (changes, "")
    assert diagnosis["misfit"] < 1e-5


def test_it_names_the_sense_of_the_stream_function(run, lively, xyz):
    parameters, reference = lively
    other = run(
        {**parameters, **formula(stream_function="-(x * y + z^3 + x / 2)"), "Forcing/Amplitude": -1}
    ).path
    assert "sign of the stream function in the initial velocity" in judge(
        reference, other, "--diagnose"
    ).line("Best fit:")

    def negate(mesh):
        mesh.point_data["velocity"] *= -1

    negated = changed(run.directory / "negated.vtu", negate)
    assert "sign of the stream function in the velocity" in judge(xyz, negated, "--diagnose").line(
        "Best fit:"
    )


def test_it_names_the_default_rotation_that_a_solver_lacks(tmp_path):
    (tmp_path / "turning.prm").write_text(DECAY.read_text().replace("set Rotation rate = 0", ""))
    line = judge(tmp_path / "turning.prm", SAMPLES / "H_right.vtu", "--diagnose").line("Best fit:")
    assert line.startswith("# Best fit: Model/Rotation rate = 0. ")


@pytest.mark.parametrize("lacking", [["Model/Drag"], ["Model/Drag", "Model/Rotation rate"]], ids=str)
def test_it_names_a_drag_that_a_solver_lacks(run, lively, lacking):
    parameters = {**lively[0], "Model/Drag": 0.3}
    other = run({**parameters, **dict.fromkeys(lacking, 0)}).path
    line = judge(run.arguments(parameters)[0][0], other, "--diagnose").line("Best fit:")
    assert line.startswith(f"# Best fit: {' and '.join(f'{path} = 0' for path in lacking)}. ")


def test_the_start_can_tell_nothing():
    line = judge(STEADY, SAMPLES / "th2.xdmf", "--time", 0, "--diagnose").line("Best fit:")
    assert "can tell nothing" in line
    assert "--time" in line
    line = judge(STEADY, SAMPLES / "th2.xdmf", "--time", 1, "--diagnose").line("Best fit:")
    assert line.startswith("# Best fit: Model/Viscosity = 1. ")


@pytest.mark.parametrize(
    "flow", [{}, {**formula(stream_function="x * y"), "End time": 1e-4}], ids=["at rest", "brief"]
)
def test_a_flow_on_which_no_mix_up_acts_can_tell_nothing(run, flow):
    reference = run.arguments({DEGREE: 3, **flow})[0][0]
    other = run({DEGREE: 3, **flow, **formula(stream_function="1.1 * x * y")}).path
    assert "can tell nothing" in judge(reference, other, "--diagnose").line("Best fit:")
