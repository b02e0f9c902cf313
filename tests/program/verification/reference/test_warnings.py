"""A reference gives the warnings that a run gives, by whichever way it is used, and reads its input once."""

import warnings

import winds
from meshes import *

import sphereflow

SMALL = {DEGREE: 12, "End time": 0.5, "Output/Formats": "coefficients"}
SMOOTH = {**SMALL, **formula(stream_function="x * y")}
needs_python = pytest.mark.skipif(not features()["Python"], reason="This SphereFlow has no Python.")

DOUBTS = {
    "cosine": ({**SMALL, **force_file("cosine.txt")}, "cosine"),
    "used twice": ({**SMALL, **force_file("cosine.txt"), **from_file("cosine.txt")}, "cosine"),
    "forgotten force": ({**SMOOTH, "Forcing/Function/Vorticity": "z"}, "does not name 'function'"),
    "idle entry": ({**SMOOTH, "Forcing/Amplitude": 2}, "without a force"),
    "rough": (
        {**SMALL, **formula(stream_function="exp(9 * x)"), "End time": 1e-6},
        "under-resolved at t = 0:",
    ),
    "with a target": (
        {**SMOOTH, "Forcing/Amplitude": 2, "Error control/Target error": 1e-4},
        "without a force",
    ),
}


def warned(text):
    return [line.removeprefix("Warning: ") for line in text.splitlines() if line.startswith("Warning: ")]


def doubtful_run(run, name):
    """Return the output of a run, its one warning, and its parameter file."""
    (run.directory / "cosine.txt").write_text("# cosine and sine coefficients of my force\n2 1 0.01 0.02\n")
    parameters, words = DOUBTS[name]
    output = run(parameters)
    (warning,) = warned(output.stdout)
    assert words in warning
    return output, warning, run.directory / "case1.prm"


@pytest.mark.parametrize("name", DOUBTS)
def test_compare_and_sample_give_the_warning_of_a_run(run, name):
    output, warning, file = doubtful_run(run, name)
    (run.directory / "points.txt").write_text("10 20\n")
    for reference in [file, output.path]:
        verdict = judge(reference, output.path, "--strict", "--no-reference-error", status=1)
        assert warned(verdict.stderr).count(warning) == 1
        result = call(
            "sample", reference, "points.txt", f"{reference.name}.txt", "--time", 0, cwd=run.directory
        )
        assert warned(result.stderr) == [warning]


@needs_python
@pytest.mark.parametrize("name", DOUBTS)
def test_python_gives_the_warning_of_a_run(run, name):
    output, warning, file = doubtful_run(run, name)
    for reference in [file, output.path]:
        with pytest.warns(UserWarning) as caught:
            sphereflow.ReferenceSolution(reference).coefficients(0)
        assert [(str(item.message), item.filename) for item in caught] == [(warning, __file__)]


@pytest.mark.parametrize("change", [Path.unlink, lambda path: path.write_text("2 1 0.01 0.02\n")])
def test_a_stored_run_keeps_the_warning_about_a_file_that_is_gone(run, change):
    output, warning, _ = doubtful_run(run, "cosine")
    change(run.directory / "cosine.txt")
    assert warning in judge(output.path, output.path, "--strict", "--no-reference-error", status=1).stderr


@pytest.mark.parametrize("start", ["exp(9 * x)", "0"], ids=["at the start", "on the way"])
def test_a_flow_that_was_under_resolved_earlier_is_warned_of(run, start):
    force = {FORCES: "function", "Forcing/Function/Stream function": "(t < 0.5) * exp(9 * x)"}
    parameters = {**SMALL, **formula(stream_function=start), **force, "Forcing/Function/Kinks": 0.5}
    parameters |= {"Model/Advection": "false", "Model/Viscosity": 0.05, "End time": 2, "Output/Interval": 0.5}
    output = run(parameters)
    assert output.table()["Spectral tail"][-1] < 1e-3
    (run.directory / "points.txt").write_text("10 20\n")
    for reference in [run.directory / "case1.prm", output.path]:
        result = call("sample", reference, "points.txt", f"{reference.name}.txt", cwd=run.directory)
        assert warned(result.stderr) == warned(output.stdout)[:1] != []


def test_a_pulse_after_the_end_is_warned_of_when_the_reference_gets_there(run):
    pulse = {FORCES: "function", "Forcing/Function/Vorticity": "z * (abs(t - 3.7) < 0.01)"}
    output = run({**SMOOTH, **pulse})
    (run.directory / "points.txt").write_text("10 20\n")
    for reference in [run.directory / "case1.prm", output.path]:
        for time in [2, 10]:
            arguments = [reference, "points.txt", f"{reference.name}{time}.txt", "--time", time]
            assert ("leap over" in call("sample", *arguments, cwd=run.directory).stderr) == (time == 10)


def test_an_error_comes_with_the_warnings_before_it(run):
    _, warning, file = doubtful_run(run, "forgotten force")
    assert warning in judge(file, "missing.vtu", status=2).stderr
    assert warning in call("sample", file, "missing.txt", "values.txt", cwd=run.directory, status=2).stderr


def test_a_repeated_run_warns_of_changed_input_as_a_reference_too(run):
    (run.directory / "start.txt").write_text("2 1 1 0\n")
    output = run({**SMALL, **from_file("start.txt")})
    (run.directory / "start.txt").write_text("2 1 2 0\n")
    assert "has changed since" in judge(output.path / "parameters.prm", output.path).stderr


@needs_python
@pytest.mark.parametrize("change", ["rewrite", "remove"])
@pytest.mark.parametrize("kind", ["start", "force", "wind", "stored force"])
def test_a_reference_reads_its_input_once(run, kind, change):
    (run.directory / "input").mkdir()
    file = run.directory / "input" / "data"

    def write(factor):
        file.write_text(f"2 1 {factor} 0\n")
        if kind == "wind":
            variables = winds.plain()
            for name in "uv":
                variables[name].values *= factor
            winds.write(file, variables)

    write(1)
    data = {"start": from_file, "wind": winds.reading}.get(kind, force_file)(file)
    parameters = {**data, **SMALL, TOLERANCE: 1e-10}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        source = run(parameters).path if kind == "stored force" else run.arguments(parameters)[0][0]
        reference = sphereflow.ReferenceSolution(source)
        if change == "rewrite":
            write(2)
        else:
            file.unlink()
            file.parent.rmdir()
        assert reference.estimated_error(0.3) < 1e-8


@needs_python
def test_a_plugin_that_reads_by_itself_never_gets_a_changed_file(run):
    file = run.directory / "rate.txt"
    file.write_text("1")
    own = {"Initial velocity/Model name": "own file", "Initial velocity/Own file/File name": file}
    reference = sphereflow.ReferenceSolution(
        run.arguments({**libraries("trial_terms"), **own, **SMALL})[0][0]
    )
    file.write_text("2.5")
    with pytest.raises(sphereflow.BadInputError, match="has changed since it was first read"):
        reference.estimated_error(0.5)
