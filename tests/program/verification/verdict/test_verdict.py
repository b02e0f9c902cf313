"""Where `compare` has to say no, to warn, or to name the cause."""

import json
import shutil

import meshio
import numpy as np
import pytest
from meshes import *

P2 = ["p2.vtu", "p2_finer.vtu", "p2_finest.vtu"]
ESTIMATE = {"Error control/Estimate error": "true"}


def changed(path, change, source="p1.vtu"):
    mesh = meshio.read(FILES / source)
    change(mesh)
    mesh.write(path)
    return path


def test_a_frame_between_stored_times_is_judged(xyz):
    result = judge(xyz, "drift.pvd", "--tolerance", 0.5, status=1)
    assert list(result["Time"]) == [0, 0.98]
    assert result["Velocity L2"][1] > 40
    assert list(judge(xyz, "drift.pvd", "--time", 0, "--tolerance", 1e-9)["Time"]) == [0]
    assert "no frame at t = 0.5" in judge(xyz, "drift.pvd", "--time", 0.5, status=2).stderr


def test_so_is_a_frame_after_them_and_one_before_is_named(xyz, tmp_path):
    entries = [(-1, 0, FILES / "start.vtu"), (0, 0, FILES / "start.vtu"), (1.5, 0, FILES / "blown_up.vtu")]
    result = judge(xyz, write_pvd(tmp_path / "wide.pvd", entries), "--tolerance", 0.5, status=1)
    assert list(result["Time"]) == [0, 1.5]
    assert "t = -1, before the reference starts" in result.stderr


@pytest.mark.parametrize("size", [1e200, np.inf, np.nan])
@pytest.mark.parametrize("source", ["p1.vtu", "p2.vtu"])
def test_no_overflow_passes(xyz, tmp_path, size, source):
    def blow_up(mesh):
        mesh.point_data["velocity"][:] = size

    entries = [(0.5, 0, changed(tmp_path / "bad.vtu", blow_up, source)), (1, 0, FILES / source)]
    judge(xyz, write_pvd(tmp_path / "all.pvd", entries), "--tolerance", 1, status=1 if size == 1e200 else 2)


def test_nor_does_a_mesh_without_area(xyz, tmp_path):
    def collapse(mesh):
        mesh.points[:] = [0, 0, 1]

    assert (
        "covers no part"
        in judge(xyz, changed(tmp_path / "dot.vtu", collapse), "--tolerance", 1, status=2).stderr
    )


def test_a_partial_doubled_or_shifted_mesh_is_remarked_on(xyz, tmp_path):
    def double(mesh):
        mesh.cells[0].data = np.vstack([mesh.cells[0].data[:64]] * 2)

    def shift(mesh):
        mesh.points += [0, 0.5, -2]

    cap = meshio.read(FILES / "cap.vtu")
    a, b, c = cap.points[cap.cells[0].data.T]
    share = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / (8 * np.pi)
    shown = re.search(r"covers only ([\d.]+) %", judge(xyz, "cap.vtu").stderr)
    assert float(shown[1]) == pytest.approx(100 * share, rel=0.05)

    warnings = judge(xyz, changed(tmp_path / "twice.vtu", double)).stderr
    assert "covered twice" in warnings
    assert "covers only" in warnings
    assert "--centre 0.03,0,0" in judge(xyz, "off_centre.vtu").stderr
    assert "0,0.5,-2" in judge(xyz, changed(tmp_path / "far.vtu", shift), status=2).stderr


@pytest.mark.parametrize(
    ("axis", "turn"), [("0,2,0", [[1, 0, 0], [0, 0, 1], [0, -1, 0]]), ("0,0,-1", np.diag([1, -1, -1]))]
)
def test_another_axis_and_centre(xyz, tmp_path, axis, turn):
    def move(mesh):
        mesh.points = mesh.points @ np.transpose(turn) + [1, 2, 3]
        mesh.point_data["velocity"] = mesh.point_data["velocity"] @ np.transpose(turn)

    result = judge(xyz, changed(tmp_path / "moved.vtu", move, "p2.vtu"), "--axis", axis, "--centre", "1,2,3")
    assert result["Velocity L2"] == pytest.approx(0.10606, rel=1e-3)
    assert result["Pressure L2"] == pytest.approx(0.26456, rel=1e-3)


def test_a_solver_that_has_not_run_fails_and_strictness_fails_more(xyz, tmp_path):
    start = write_pvd(tmp_path / "start.pvd", [(0, 0, FILES / "start.vtu")])
    assert "ends at t = 0" in judge(xyz, start, "--tolerance", 1, status=1).stderr
    judge(xyz, start, "--tolerance", 1, "--time", 0, "--strict")
    judge(xyz, "cap.vtu", "--tolerance", 1)
    assert "--strict" in judge(xyz, "cap.vtu", "--strict", status=1).stderr
    assert "ends at t = 0.98" in judge(xyz, "drift.pvd", "--strict", status=1).stderr


def test_the_rate_of_the_start_does_not_hide_a_solver_that_is_stuck(xyz, tmp_path):
    series = []
    for level, name in enumerate(P2[1:]):
        mesh = meshio.read(FILES / name)
        for time, error in [(0, 0.1 / 8**level), (1, 0.003)]:
            mesh.point_data = {"velocity": (1 + error) * exact(mesh.points, time)["velocity"]}
            mesh.write(tmp_path / f"{level}-{time}.vtu")
        series.append(write_pvd(tmp_path / f"{level}.pvd", [(t, 0, f"{level}-{t}.vtu") for t in (0, 1)]))
    assert "At the last time" in judge(xyz, *series, "--norm", "points", "--rate", 2.8, status=1).stderr


def test_a_stored_run_notices_a_changed_input_file(run):
    force = run.directory / "force.txt"
    force.write_text("3 1 0.5 0\n")
    reference = run({**force_file(force), DEGREE: 8}).path
    force.write_text("3 1 0.6 0\n")
    assert "has changed" in judge(reference, "drift.pvd", status=2).stderr
    assert "has changed" in judge(reference, "p1.vtu").stderr


def test_rates_and_their_verdict(xyz):
    result = judge(xyz, *reversed(P2), "--rate", 2.8, "--tolerance", 3e-3)
    assert result["Velocity L2"] == pytest.approx([0.10606, 0.018412, 0.0024029], rel=1e-3)
    assert result["Mesh size"] == pytest.approx(np.sqrt(4 * np.pi / np.array([32, 128, 512])))
    assert result["Velocity L2 rate"] == pytest.approx([np.nan, 2.526, 2.938], abs=2e-3, nan_ok=True)
    assert "below the rate 3" in judge(xyz, *P2, "--rate", 3, status=1).stderr
    assert "above the tolerance" in judge(xyz, *P2, "--tolerance", 2e-3, status=1).stderr
    assert "rounding error" in judge(xyz, *P2, "--norm", "points", "--rate", -100, status=1).stderr


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["p2.vtu", "--rate", 2], "two meshes"),
        (["p1.vtu", "p1.vtp"], "same mesh size"),
        (["p2.vtu", "drift.pvd"], "drift.pvd at t = 0.98"),
        (["p2.vtu", "--tolerance", "nan"], "--tolerance"),
        (["p2.vtu", "--norm", "l2"], "--norm"),
        (["p2.vtu", "--centre", "1,2"], "--centre"),
        (["p2.vtu", "--axis", "0,0,0"], "--axis"),
        (["p2.vtu", "--pressure", "p"], "--pressure"),
        (["p2.vtu", "--threads", 0], "--threads"),
        (["p2.vtu", "--json", "flow.prm"], "not from 'compare'"),
    ],
)
def test_options_that_make_no_sense_are_refused(xyz, arguments, word):
    assert word in judge(xyz, *arguments, status=2).stderr


ROUGH = {**formula(stream_function="exp(2 * x)"), DEGREE: 5, "End time": 0.5, "Output/Grid resolution": 20}


@pytest.mark.parametrize("stored", [{}, ESTIMATE], ids=["computed", "stored"])
def test_a_poor_reference_vouches_for_nothing(run, stored):
    reference = run({**ROUGH, **stored})
    true_error = distance(reference.flow(), run({**ROUGH, DEGREE: 30}).flow())
    its_own_picture = reference.files("solution", ".vtu")[-1]
    result = judge(reference.path, its_own_picture, "--tolerance", 1e-5, status=1)
    assert result["Velocity L2"] < 1e-6
    assert result["Reference error"] == pytest.approx(true_error, rel=0.05)
    assert "Warning: The reference's own error" in result.stderr
    assert "cannot vouch" in result.stderr
    assert ("twin run" in result.stdout) == (not stored)

    skipped = judge(
        reference.path, its_own_picture, "--tolerance", 1e-5, "--no-reference-error", status=int(bool(stored))
    )
    assert np.isnan(skipped["Reference error"][0]) == (not stored)
    # A stored run still serves to tell whether a later one is the same.
    judge(reference.path, run(ROUGH).path, "--tolerance", 1e-12)


def test_a_target_in_the_reference_serves_between_its_times(run):
    chosen = run({**ROUGH, "Error control/Target error": 1e-7})
    other = run({**ROUGH, DEGREE: 30, TOLERANCE: 1e-11, "Output/Interval": 0.2}).path
    for reference in [chosen.path, chosen.path / "parameters.prm"]:
        result = judge(reference, other)
        assert list(result["Time"]) == [0, 0.2, 0.4, 0.5]
        assert result["Velocity L2"].max() < 1e-7
        assert result["Pressure L2"].max() < 1e-6
        assert result["Reference error"] == pytest.approx(result["Velocity L2"], rel=0.5)


def test_a_rate_needs_a_better_reference(run):
    flow = {**formula(stream_function="exp(2 * x)"), "End time": 0, "Output/Formats": "coefficients"}
    reference = run({**flow, DEGREE: 6}).path
    others = [run({**flow, DEGREE: degree}).path for degree in (3, 5)]
    judge(reference, *others, "--rate", 1)
    others = [run({**flow, DEGREE: degree}).path for degree in (3, 7)]
    assert "no rate to judge" in judge(reference, *others, "--rate", 1, status=1).stderr


def test_a_reference_without_its_parameters_says_what_it_cannot_do(xyz, tmp_path):
    shutil.copytree(xyz / "coefficients", tmp_path / "bare" / "coefficients")
    result = judge(tmp_path / "bare", "p2.vtu")
    assert result["Velocity L2"] == pytest.approx(0.10606, rel=1e-3)
    assert "own error is not known" in result.stderr
    assert "pressure cannot be computed" in result.stderr
    assert "cannot be integrated" in judge(tmp_path / "bare", "drift.pvd", status=2).stderr


def test_a_finite_element_run_is_no_reference(run):
    mesh = {
        "Discretization/Finite element/Polynomial degree": 1,
        "Discretization/Finite element/Global refinement": 2,
    }
    elements = run({**formula(stream_function="x * y + z^3"), **FE, **mesh, DEGREE: 12}).path
    assert "only its projection" in judge(elements, elements).stderr
    sampled = call("sample", elements, FILES / "p1.vtu", "sampled.vtu", cwd=run.directory)
    assert "only its projection" in sampled.stderr


def test_the_diagnosis_names_another_operator(xyz):
    result = judge(xyz, "other_operator.vtu", "--diagnose")
    assert result["Velocity L2"] == pytest.approx(1 - np.exp(-0.1), rel=1e-6)
    assert "Model/Viscous operator = hodge." in result.line("Best fit:")


@pytest.mark.parametrize("name", ["p1.vtu", "p2.vtu", "band.vtu"])
def test_it_does_not_blame_a_coarse_mesh_on_the_physics(xyz, name):
    assert "the reference's own parameters" in judge(xyz, name, "--diagnose").line("Best fit:")


LIVELY = {
    **formula(stream_function="x * y + z^3 + x / 2"),
    FORCES: "manufactured solution",
    "Model/Viscosity": 0.02,
    DEGREE: 12,
    "Output/Formats": "coefficients",
}


@pytest.fixture(scope="module")
def lively(shared_run):
    """A forced flow, and the same force as a file, as another solver would take it."""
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


def test_json_has_the_table_and_the_verdict_and_is_never_stale(xyz, tmp_path):
    odd_name = shutil.copy(FILES / "p2.vtu", tmp_path / 'a "b"\\\n\udcff.vtu')
    file = tmp_path / "result.json"
    table = judge(xyz, odd_name, *P2[1:], "--rate", 3, "--json", file, status=1)
    result = json.loads(file.read_text(), parse_constant=pytest.fail)
    assert (result["passed"], result["norm"]) == (False, "integrated")
    assert "below the rate" in result["failures"][0]
    assert result["solutions"][0]["path"].endswith('a "b"\\\n\ufffd.vtu')
    finest = result["solutions"][2]
    assert finest["frames"][0]["errors"]["pressure_l2"] == pytest.approx(table["Pressure L2"][2], rel=1e-6)
    assert finest["rates"]["velocity_l2"] == pytest.approx(2.938, abs=2e-3)
    assert result["solutions"][0]["rates"]["velocity_l2"] is None

    judge(xyz, "missing.vtu", "--json", file, status=2)
    assert not file.exists()
