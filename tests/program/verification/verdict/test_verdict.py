"""`compare` says no, or warns, wherever a result must not pass unremarked."""

import meshio
import numpy as np
import pytest
from meshes import *


def test_a_frame_between_stored_times_is_judged(xyz):
    result = judge(xyz, "drift.pvd", "--tolerance", 0.5, status=1)
    assert list(result["Time"]) == [0, 0.98]
    assert result["Velocity L2"][1] > 40
    assert list(judge(xyz, "drift.pvd", "--time", 0, "--tolerance", 1e-9)["Time"]) == [0]
    assert "no frame at t = 0.5" in judge(xyz, "drift.pvd", "--time", 0.5, status=2).stderr


def test_a_frame_after_the_stored_times_is_judged_and_one_before_is_named(xyz, tmp_path):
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


def test_a_mesh_without_area_does_not_pass(xyz, tmp_path):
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


def test_a_rate_is_not_the_ratio_of_errors_at_different_times():
    for fine in ["A_fine.pvd", "A_fine_full.pvd"]:
        result = judge(DECAY, "A_coarse.pvd", fine, "--rate", 2.8, "--strict", cwd=SAMPLES, status=1)
        assert result["Velocity L2 rate"][1] == pytest.approx(2.4, abs=0.02)


@pytest.mark.parametrize(
    ("coarse", "fine"), [([1], [0.2, 0.6, 1]), ([0.2, 0.666667, 1], [0.1, 0.3, 2 / 3, 1])], ids=str
)
def test_a_right_solver_passes_whatever_times_it_writes(xyz, tmp_path, coarse, fine):
    def solver(name, size, times):
        def field(points, time):
            return (1 + 1e-3 * size**3 / time**2) * velocity(points, time)

        return series(tmp_path / f"{size}.pvd", times, field, name)

    files = [solver(P2[1], 2, coarse), solver(P2[2], 1, fine)]
    result = judge(xyz, *files, "--norm", "points", "--rate", 2.9, "--strict")
    assert result["Velocity L2 rate"][1] == pytest.approx(3, abs=1e-4)
    assert "only the times that all meshes share" in result.line("Note:")
    if len(coarse) > 1:
        assert result.figure("In L2 over time, the rates", "Velocity L2") == pytest.approx(3, abs=1e-3)
    # A tolerance holds at all times of the finest mesh.
    judge(xyz, *files, "--norm", "points", "--tolerance", 0.02, status=1)


@pytest.mark.parametrize(
    "rounded",
    [
        lambda values: values.astype(np.float32).astype(float),
        lambda values: np.char.mod("%.6g", values).astype(float),
        lambda values: values.round(8),
    ],
    ids=["floats as doubles", "6 digits", "8 decimals"],
)
@pytest.mark.parametrize("what", ["values", "points"])
def test_rounding_is_known_by_the_numbers(xyz, tmp_path, rounded, what):
    def cut(mesh):
        if what == "points":
            mesh.points = rounded(mesh.points)
        else:
            mesh.point_data["velocity"] = rounded(mesh.point_data["velocity"])

    files = [changed(tmp_path / name, cut, name) for name in P2[1:]]
    assert "rounding error" in judge(xyz, *files, "--norm", "points", "--rate", -1, status=1).stderr


def test_deal_iis_xdmf_files_have_single_precision(run):
    flow = {**formula(stream_function="x * y"), DEGREE: 3, "End time": 0, "Output/Formats": "hdf5"}
    files = [run({**flow, "Output/Grid resolution": n}).path / "solution.xdmf" for n in (8, 16)]
    assert "rounding error" in judge(run.arguments(flow)[0][0], *files, "--rate", 2, status=1).stderr


@pytest.mark.parametrize("target", [0, 1e-3])
def test_a_flow_that_touches_zero_has_no_huge_error_there(tmp_path, target):
    text = f"include {SAMPLES / 'unsteady.prm'}\n" + prm_text({"Error control/Target error": target})
    (tmp_path / "flow.prm").write_text(text)
    result = judge(tmp_path / "flow.prm", SAMPLES / "unsteady.pvd", "--tolerance", 1e-2)
    assert result["Velocity L2"].max() < 0.005
    assert "through zero, or nearly so, at t = 1.5." in result.line("Note:")


@pytest.mark.parametrize("times", [[0, 0.25, 0.45, 0.5, 0.55, 1], [0.5], [0, 0.5]], ids=str)
@pytest.mark.parametrize("is_stored", [False, True])
def test_a_flow_that_changes_its_sign_is_judged_against_its_peaks(run, times, is_stored):
    swinging = {
        **formula(stream_function="x * y * z"),
        FORCES: "function",
        "Forcing/Function/Stream function": "-pi * sin(pi * t) * x * y * z",
        "Model/Viscosity": 0,
        "Model/Rotation rate": 0,
        "End time": times[-1],
        **TIGHT,
        DEGREE: 10,
    }
    reference = run(swinging).path if is_stored else run.arguments(swinging)[0][0]
    for offset, status in [(2e-3, 0), (2e-2, 1)]:
        other = series(
            run.directory / "other.pvd",
            times,
            lambda x, t, d=offset: (np.cos(np.pi * t) + d) * velocity(x, 0),
        )
        result = judge(reference, other, "--norm", "points", "--tolerance", 1e-2, "--strict", status=status)
        assert result["Velocity L2"][times.index(0.5)] == pytest.approx(offset, rel=0.01)


def test_a_flow_that_only_decays_is_judged_against_what_is_left(run):
    decaying = {**formula(stream_function="x * y * z"), FORCES: "function", "Model/Viscosity": 0.5, **TIGHT}
    decaying |= {"Forcing/Function/Stream function": "1e-3 * x * y * z", "Model/Rotation rate": 0}
    stuck = series(run.directory / "stuck.pvd", [0, 1], lambda x, t: max(1 - t, 5e-3) * velocity(x, 0))
    result = judge(run.arguments(decaying)[0][0], stuck, "--norm", "points", "--tolerance", 1e-2, status=1)
    assert result["Velocity L2"][1] > 0.5


@pytest.mark.parametrize("force", ["100 * (t > 1.5)", "20 * exp(10 * (t - 2))"])
def test_a_decay_is_no_passage_through_zero_if_a_force_comes_much_later(run, force):
    reviving = {**formula(stream_function="x * y * z"), FORCES: "function", "Model/Drag": 10, **TIGHT}
    reviving |= {"Forcing/Function/Stream function": f"{force} * x * y * z", "Model/Rotation rate": 0}
    dead = series(run.directory / "dead.pvd", [0, 1], lambda x, t: (1 - t) * velocity(x, 0))
    result = judge(run.arguments(reviving)[0][0], dead, "--norm", "points", "--tolerance", 1e-2, status=1)
    assert result["Velocity L2"][1] == pytest.approx(1)


def test_a_coarse_mesh_with_few_times_hides_no_stall_of_the_finer_ones(xyz, tmp_path):
    def solver(name, size, times):
        def field(points, time):
            return (1 + (0.2 if time == 0.5 else 1e-3 * size**2)) * velocity(points, time)

        return series(tmp_path / f"{size}.pvd", times, field, name)

    files = [solver(P2[0], 4, [1]), solver(P2[1], 2, [0.5, 1]), solver(P2[2], 1, [0.5, 1])]
    assert (
        "the two finest meshes share"
        in judge(xyz, *files, "--norm", "points", "--rate", 1.9, status=1).stderr
    )
