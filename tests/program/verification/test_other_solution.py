"""`compare` takes each frame for the right time, and remarks on times that cannot be meant."""

import meshio
import pytest
from meshes import *

STEPS = SAMPLES / "dolfin_steps.pvd"


def test_dolfins_step_numbers_are_warned_of_and_can_be_replaced():
    result = judge(DECAY, STEPS, "--tolerance", 1e-2, "--diagnose", status=1)
    assert "look like step numbers" in result.stderr
    assert "--times 0,1" in result.stderr
    assert "Viscosity" not in result.line("Best fit:")
    for times in ["0,1", "0,0.25,0.5,0.75,1"]:
        result = judge(DECAY, STEPS, "--times", times, "--tolerance", 1e-9, "--strict")
        assert list(result["Time"]) == [0, 0.25, 0.5, 0.75, 1]


def test_the_number_of_a_mesh_does_not_count_among_the_steps():
    steps = CODES / "dolfin" / "steps.pvd"
    assert "look like step numbers" in judge(DECAY, steps).stderr
    assert list(judge(DECAY, steps, "--times", "0,1", "--tolerance", 1e-9, "--strict")["Time"]) == [0, 0.5, 1]


@pytest.mark.parametrize("stated", [[0, 10, 20], [0, 5, 8], [0, 1, 2]], ids=str)
def test_any_whole_numbers_past_the_end_are_suspect_unless_the_flow_fits_them(xyz, tmp_path, stated):
    times = [number / stated[-1] for number in stated]
    wrong = series(tmp_path / "wrong.pvd", times, velocity, stated=stated)
    assert "look like step numbers" in judge(xyz, wrong).stderr
    judge(xyz, wrong, "--times", "0,1", "--tolerance", 0.02, "--strict")
    judge(xyz, series(tmp_path / "right.pvd", stated, velocity), "--tolerance", 0.02, "--strict")


def test_whole_numbers_that_end_early_get_a_hint(run):
    reference = run.arguments({DEGREE: 3, "End time": 10})[0][0]
    assert "step numbers" in judge(reference, STEPS).line("Note:")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--times", "0,0.5,1"], "5 frames"),
        (["--times", "1,0"], "rise"),
        (["--times", "0,nan"], "--times"),
        (["--times", "0;1"], "--times"),
    ],
)
def test_times_that_do_not_fit_are_refused(options, words):
    assert words in judge(DECAY, STEPS, *options, status=2).stderr


def test_a_run_of_our_own_keeps_its_times(xyz):
    assert "--times" in judge(xyz, xyz, "--times", "0,2", status=2).stderr


def test_time_says_when_a_series_of_one_frame_is_from(xyz, tmp_path):
    single = series(tmp_path / "single.pvd", [1], velocity, stated=[0])
    result = judge(xyz, single, "--time", 1, "--tolerance", 0.02, "--strict")
    assert list(result["Time"]) == [1]
    assert "states t = 0" in result.line("Note:")


def test_a_frame_without_velocity_never_hides_an_early_end(xyz, tmp_path):
    entries = [(0, 0, FILES / "start.vtu"), (1, 0, FILES / "pressure_only.vtu")]
    result = judge(xyz, write_pvd(tmp_path / "cut.pvd", entries), "--tolerance", 1, status=1)
    assert "Warning: " + str(tmp_path / "cut.pvd") + " has no 'velocity' at t = 1" in result.stderr
    assert "ends at t = 0" in result.stderr
    assert "--velocity" in judge(xyz, tmp_path / "cut.pvd", "--velocity", "u", status=2).stderr


@pytest.mark.parametrize("again", ["p1.vtu", "copy.vtu"])
@pytest.mark.parametrize("part", [0, 1])
def test_a_file_that_a_rerun_has_listed_again_counts_once(xyz, tmp_path, again, part):
    for name in {"p1.vtu", again}:
        meshio.read(FILES / "p1.vtu").write(tmp_path / name)
    index = write_pvd(tmp_path / "twice.pvd", [(1, 0, "p1.vtu"), (1, part, again)])
    assert errors(judge(xyz, index, "--norm", "integrated", "--strict")) == pytest.approx(
        [0.19491, 0.32356], rel=1e-3
    )


def test_one_file_at_several_times_is_remarked_on(xyz, tmp_path):
    index = write_pvd(tmp_path / "same.pvd", [(time, 0, FILES / "p2.vtu") for time in (0.5, 1)])
    assert "overwritten" in judge(xyz, index).line("Note:")


def test_a_directory_of_another_code_points_to_its_series(xyz):
    assert "solution.vtu" in judge(xyz, CODES / "ngsxfem", status=2).stderr
