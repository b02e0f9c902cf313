"""A start from an earlier run's coefficients heeds the time and the radius that they state."""

from support import *

STEADY_FORCE = {FORCES: "function", "Forcing/Function/Vorticity": "x * z"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "force",
    [
        {**STEADY_FORCE, "Forcing/Function/Vorticity": "x * z * cos(t)"},
        {**STEADY_FORCE, "Forcing/Function/Vorticity": "x * z * sin(pi * t / 2)"},
        {FORCES: "stochastic stirring"},
    ],
    ids=["cosine", "zero at both times", "stirring"],
)
def test_a_force_that_would_start_again_is_warned_of(run, force, encoding):
    (run.directory / "start.txt").write_text("# time = 2\n# radius = 1\n2 1 1 0\n", encoding, newline="\r\n")

    def said(parameters):
        (file,), _ = run.arguments({**from_file("start.txt"), DEGREE: 30, **parameters})
        return call(file, "--validate", cwd=run.directory).stdout

    assert "Set 'Start time' = 2" in said(force)
    assert "t = 2" not in said({**force, "Start time": 2, "End time": 3})
    assert "The initial velocity is that of t = 2" in said(STEADY_FORCE)
    assert "Warning" not in said(STEADY_FORCE)


def test_another_radius_is_warned_of(run):
    start = {**from_file(run({**BRIEF, **EARTH, "End time": 0}).files()[0]), **BRIEF, "End time": 0}
    start["Initial velocity/Model name"] = "coefficient file"
    assert "a sphere of radius 6371220" in run(start).stdout
    assert "Warning" not in run({**start, "Model/Radius": 6.371e6}).stdout
