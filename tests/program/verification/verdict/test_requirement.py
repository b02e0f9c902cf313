"""`--require` judges any figure or its rate, and says no where the figure is missing."""

import pytest
from meshes import *


def requiring(*texts):
    return [word for text in texts for word in ("--require", text)]


def test_a_pressure_of_the_wrong_sign_fails(xyz, tmp_path):
    def turn(mesh):
        mesh.point_data["pressure"] *= -1

    wrong = [changed(tmp_path / name, turn, name) for name in P2[1:]]
    demands = requiring("pressure_l2 < 0.01", "pressure_l2 rate > 2.5")
    judge(xyz, *P2[1:], "--rate", 2.8, *demands)
    failures = judge(xyz, *wrong, "--rate", 2.8, *demands, status=1).stderr.splitlines()
    assert len(failures) == 2
    assert "reaches 2 at t = 1, which misses the requirement 'pressure_l2 < 0.01'" in failures[0]
    assert "misses the requirement 'pressure_l2 rate > 2.5'" in failures[1]


# The finest mesh has the velocity error 2.4e-3 in L2, which falls at the rate 2.94, and at 1.94 in H1.
@pytest.mark.parametrize(
    ("holds", "fails"),
    [
        ("velocity_l2<3e-3", "velocity_l2<2e-3"),
        ("velocity_l2 >= 2e-3", "velocity_l2 >= 3e-3"),
        ("velocity_h1 rate > 1.9", "velocity_h1 rate > 2.1"),
        ("  velocity_l2   rate <= 3 ", "velocity_l2 rate <= 2.9"),
        ("reference_error < 1e-6", "reference_error > 1e-6"),
    ],
)
def test_each_form_can_say_yes_and_no(xyz, holds, fails):
    (failure,) = judge(xyz, *P2[1:], *requiring(holds, fails), status=1).stderr.splitlines()
    assert f"misses the requirement '{fails}'" in failure


def test_figures_over_time_and_their_rates(xyz, tmp_path):
    def wrong_at_the_end(points, time):
        return velocity(points, time) * (1.1 if time == 1 else 1)

    times = [0, 0.5, 0.98, 1]
    brief = series(tmp_path / "brief.pvd", times, wrong_at_the_end, P2[2])
    judge(xyz, brief, *requiring("velocity_l2 over time < 1e-2", "velocity_l2 > 0.09"))
    judge(xyz, brief, *requiring("velocity_l2 over time < 5e-3"), status=1)
    coarse, fine = (series(tmp_path / f"{k}.pvd", times, velocity, P2[k]) for k in (1, 2))
    judge(xyz, coarse, fine, *requiring("velocity_l2 rate over time > 2.9", "velocity_l2 over time rate < 3"))
    judge(xyz, coarse, brief, *requiring("velocity_l2 rate over time > 2"), status=1)


@pytest.mark.parametrize(
    ("file", "text", "reason"),
    [
        ("velocity_only.vtu", "pressure_l2 < 1", "does not give that figure"),
        ("p2.vtu", "pressure_l2 rate > 0", "two meshes"),
        ("p2.vtu", "pressure_l2 over time < 1", "only one time"),
    ],
)
def test_a_missing_figure_fails(xyz, file, text, reason):
    assert reason in judge(xyz, file, "--require", text, status=1).stderr


def test_a_figure_that_is_missing_after_the_start_fails(xyz, tmp_path):
    entries = [(0, 0, FILES / "p1.vtu"), (1, 0, FILES / "velocity_only.vtu")]
    result = judge(xyz, write_pvd(tmp_path / "a.pvd", entries), "--require", "pressure_l2 < 1", status=1)
    assert "does not give that figure at t = 1" in result.stderr
    late = write_pvd(tmp_path / "c.pvd", [(0.5, 0, FILES / "velocity_only.vtu"), (1, 0, FILES / "p1.vtu")])
    assert "at t = 0.5" in judge(xyz, late, "--require", "pressure_l2 < 1", status=1).stderr
    gap = write_pvd(
        tmp_path / "d.pvd", [entries[0], (0.5, 0, FILES / "velocity_only.vtu"), (1, 0, FILES / "p1.vtu")]
    )
    assert "passes through zero" not in judge(xyz, gap).stdout
    start = write_pvd(tmp_path / "e.pvd", [(0, 0, FILES / "velocity_only.vtu"), (1, 0, FILES / "p1.vtu")])
    judge(xyz, start, "--require", "pressure_l2 < 1")
    only_start = write_pvd(tmp_path / "b.pvd", entries[:1])
    assert "ends at t = 0" in judge(xyz, only_start, "--require", "pressure_l2 < 1", status=1).stderr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("presure_l2 < 1", "Did you mean 'pressure_l2'?"),
        ("pressure_l2", "in quotes"),
        ("pressure_l2 = 1", "neither '<' nor '>'"),
        ("pressure_l2 < 1,5", "not one finite number"),
        ("pressure_l2 < nan", "not one finite number"),
        ("pressure_l2 < 1 and velocity_l2 < 1", "not one finite number"),
        ("pressure_l2 slope > 1", "'slope' cannot follow"),
        ("reference_error rate > 1", "'rate' cannot follow"),
        ("< 1", "there is no figure"),
    ],
)
def test_a_requirement_that_cannot_be_read_is_refused(xyz, text, words):
    assert words in judge(xyz, "p2.vtu", "--require", text, status=2).stderr
