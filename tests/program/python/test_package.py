"""The Python package in the build directory gives the results and the errors of the program."""

import contextlib
import inspect
import locale
import signal
import subprocess
import sys
import threading

import meshio
import numpy as np
import pytest
from support import *

import sphereflow

pytestmark = pytest.mark.skipif(not features()["Python"], reason="This SphereFlow was built without Python.")

# The flow is a rigid rotation at the rate 1 + t on a sphere of radius 2. The force has a gradient part too.
SPIN_UP = {
    **formula(velocity="-y; x; 0"),
    "Model/Radius": 2,
    "Model/Rotation rate": 3,
    "Model/Viscosity": 0,
    DEGREE: 6,
    TOLERANCE: 1e-12,
    FORCES: "function",
    "Forcing/Function/Velocity": "-y; x; 1",
}


def prm_file(run, parameters):
    return run.arguments(parameters)[0][0]


def on_sphere(count, radius=2):
    points = np.random.default_rng(1).normal(size=(count, 3))
    return radius * points / np.linalg.norm(points, axis=1, keepdims=True)


def test_the_fields_have_their_closed_forms(run):
    flow = sphereflow.ReferenceSolution(prm_file(run, SPIN_UP))
    points = on_sphere(50)
    x, y, z = points.T
    turn = np.c_[-y, x, 0 * z]
    tangential = np.eye(3) - points[:, :, None] * points[:, None] / 4
    north = tangential[:, 2]
    for moment in [0.5, 0.25]:
        rate = 1 + moment
        bernoulli = rate**2 / 2 + 3 * rate
        expected = {
            "velocity": rate * turn,
            "velocity_gradient": rate * np.array([[0, -1, 0], [1, 0, 0], [0, 0, 0]]) @ tangential,
            "vorticity": rate * z,
            "vorticity_gradient": rate * north,
            "stream_function": -2 * rate * z,
            "stream_function_gradient": -2 * rate * north,
            "pressure": bernoulli * (4 / 3 - z**2) + z,
            "pressure_gradient": (1 - 2 * bernoulli * z[:, None]) * north,
            "force": turn,
            "whole_force": turn + north,
            "force_curl": z,
            "time_derivative": turn,
        }
        for name, values in expected.items():
            found = getattr(flow, name)(points, moment)
            assert found.shape == values.shape
            assert found == pytest.approx(values, abs=1e-10), name
    assert (flow.radius, list(flow.output_times)) == (2, [0, 1])
    assert flow.coefficients(1)[1, 0] == pytest.approx(4 * np.sqrt(8 * np.pi / 3))


def test_any_array_of_points_will_do(run):
    flow = sphereflow.ReferenceSolution(prm_file(run, SPIN_UP))
    whole = np.arange(1, 25).reshape(8, 3)
    expected = flow.velocity(whole.astype(float), 0)
    wide = np.repeat(whole, 2, axis=1).astype(float)
    for points in [whole, whole.tolist(), whole.astype(">f4"), np.asfortranarray(whole, float), wide[:, ::2]]:
        assert np.array_equal(flow.velocity(points, 0), expected)
    assert flow.velocity_gradient(whole.reshape(2, 4, 3), 0).shape == (2, 4, 3, 3)
    assert flow.velocity((2, 0, 0), 0) == pytest.approx([0, 2, 0], abs=1e-13)
    assert flow.vorticity([], 0).shape == (0,)

    for points, words in [
        (whole.T, "transpose"),
        (whole[:, :2], r"\(8, 2\)"),
        (1j * whole, "complex"),
        ([[1, 2, 3], [0, 0, 0]], "number 1"),
        ([[np.nan, 2, 3]], "not finite"),
        (np.ma.masked_equal(whole, 5), "masked"),
        ("north", "real numbers"),
    ]:
        with pytest.raises(sphereflow.BadInputError, match=words):
            flow.velocity(points, 0)
    for moment in [-1, np.nan, [0, 1]]:
        with pytest.raises(sphereflow.BadInputError):
            flow.velocity(whole, moment)


def test_the_reference_knows_its_error_and_meets_a_target(run):
    file = prm_file(
        run, {**formula(stream_function="x * y + z^3 + x * z^2"), "Model/Viscosity": 0.05, DEGREE: 6}
    )
    exact = sphereflow.ReferenceSolution(file, {DEGREE: np.int64(40), TOLERANCE: 1e-12}).coefficients(1)
    coarse = sphereflow.ReferenceSolution(file)
    assert coarse.estimated_error(1) == pytest.approx(distance(coarse.coefficients(1), exact), rel=0.15)
    controlled = sphereflow.ReferenceSolution(file, overrides={"Error control/Target error": 1e-7})
    assert distance(controlled.coefficients(1), exact) < 1e-7 < coarse.estimated_error(1)


def test_a_run_gives_the_files_of_the_program(run, capfd):
    parameters = {
        **TURBULENCE,
        "Output/Interval": 0.5,
        "Model/Advection": "true",
        "Output/Formats": "vtu, coefficients",
    }
    theirs = run(parameters)
    overrides = {
        "Output directory": run.directory / "ours",
        "Output/Formats": ["vtu", "coefficients"],
        "Model/Advection": True,
    }
    with pytest.warns(UserWarning, match="resol"):
        ours = sphereflow.run(prm_file(run, {**parameters, "Output/Formats": ""}), overrides)
    assert capfd.readouterr() == ("", "")
    assert contents(Output(ours.directory)) == contents(theirs)
    assert np.array_equal(ours.coefficients(), theirs.flow())
    assert np.array_equal(ours.coefficients(0.5), theirs.flow(1))
    assert np.array_equal(ours.statistics["Energy"], theirs.table()["Energy"])
    with pytest.raises(sphereflow.BadInputError, match="stored"):
        sphereflow.ReferenceSolution(ours.directory, {"Model/Viscosity": 1})


def test_a_directory_that_another_run_has_taken_is_not_read_for_the_first(run, monkeypatch):
    monkeypatch.chdir(run.directory)
    file = prm_file(run, {**SPIN_UP, "Output/Formats": "coefficients"})
    first = sphereflow.run(file)
    flow = sphereflow.ReferenceSolution(first.directory)
    sphereflow.run(file, {"Forcing/Amplitude": 2})
    assert flow.force([2, 0, 0], 0) == pytest.approx([0, 2, 0], abs=1e-12)
    for read in [lambda: first.statistics, first.coefficients, lambda: flow.velocity([1, 0, 0], 1)]:
        with pytest.raises(sphereflow.BadInputError, match="its own 'Output directory'"):
            read()


def test_python_ends_cleanly_while_daemon_threads_are_at_work(run):
    script = """
import sys, threading, time, sphereflow
flows = [sphereflow.ReferenceSolution(sys.argv[1]) for _ in range(2)]
def ask(flow, moment):
    while True:
        flow.velocity([1, 0, 0], moment)
for arguments in zip(flows, [0, 1e7]):
    threading.Thread(target=ask, args=arguments, daemon=True).start()
began = time.process_time()
while time.process_time() < began + 0.3:
    time.sleep(0.01)
"""
    file = prm_file(run, ENDLESS)
    assert (
        call(
            "-c",
            script,
            file,
            program=sys.executable,
            cwd=run.directory,
            env=environment(),
            timeout=HANG_GUARD,
        ).stderr
        == ""
    )


def test_a_plugin_loads_into_python(run):
    parameters = {**TURBULENCE, **libraries("csv_format"), DEGREE: 3, "End time": 0, "Output/Formats": "csv"}
    script = "import sphereflow, sys; sphereflow.run(sys.argv[1])"
    call(
        "-c", script, prm_file(run, parameters), program=sys.executable, cwd=run.directory, env=environment()
    )
    assert list(run.directory.glob("run1/solution/*.csv"))


@pytest.mark.parametrize(
    ("changes", "status", "error"),
    [
        ({"Model/Viscosty": 1}, 2, sphereflow.BadInputError),
        (
            {FORCES: "function", "Forcing/Function/Vorticity": "z * log(0.5 - t)", DEGREE: 3},
            1,
            sphereflow.RunFailedError,
        ),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_errors_have_the_messages_of_the_program(run, monkeypatch, changes, status, error):
    monkeypatch.chdir(run.directory)
    file = prm_file(run, changes)
    with pytest.raises(error) as raised:
        sphereflow.run(file)
    assert f"Error: {raised.value}\n" == call(file, cwd=run.directory, status=status).stderr


def test_compare_gives_data_and_can_say_no(tmp_path):
    require("VTK")
    reference = DATA / "compare" / "flow.prm"
    files = [DATA / "compare" / f"p2{name}.vtu" for name in ["_finer", "", "_finest"]]
    result = sphereflow.compare(reference, files, rate=2.5, report=tmp_path / "report.html")
    assert result
    assert result.table in call("compare", reference, *files, cwd=tmp_path).stdout
    columns = parse_table(result.table)
    assert [solution.largest.errors["velocity_l2"] for solution in result.solutions] == pytest.approx(
        columns["Velocity L2"], rel=1e-6
    )
    assert np.isnan(result.solutions[0].rates["velocity_l2"])
    assert "Passed" in (tmp_path / "report.html").read_text()

    assert sphereflow.compare(reference, files[0], require="pressure_l2 < 0.1")
    assert not sphereflow.compare(reference, files[0], require=["velocity_l2 < 1", "pressure_l2 < 1e-3"])

    failed = sphereflow.compare(
        reference, DATA / "compare" / "other_operator.vtu", tolerance=1e-6, diagnose=True
    )
    assert not failed
    assert "above the tolerance" in failed.failures[0]
    assert "Model/Viscous operator" in failed.diagnosis.changes
    with pytest.warns(UserWarning, match="cap.vtu"):
        assert not sphereflow.compare(reference, DATA / "compare" / "cap.vtu", strict=True)


@pytest.mark.parametrize("is_cut", [False, True])
@pytest.mark.parametrize(("name", "part"), [("a.vtk", "VTK"), ("a.vtu", "VTK"), ("a.xdmf", "HDF5")])
def test_reading_a_file_leaves_the_locale_alone(tmp_path, name, part, is_cut):
    require("VTK")
    require(part)
    reference, original, file = DATA / "compare" / "flow.prm", DATA / "compare" / "p2.vtu", tmp_path / name
    errors = sphereflow.compare(reference, original).solutions[0].largest.errors
    meshio.write(file, meshio.read(original))
    if is_cut:
        file.write_bytes(file.read_bytes()[:300])

    # Python takes the default encoding of all text files from this part of the locale.
    locale.setlocale(locale.LC_CTYPE, "C.UTF-8")
    before = locale.setlocale(locale.LC_ALL)
    with pytest.raises(sphereflow.BadInputError) if is_cut else contextlib.nullcontext():
        (solution,) = sphereflow.compare(reference, file).solutions
        assert solution.largest.errors["velocity_l2"] == pytest.approx(errors["velocity_l2"])
    assert locale.setlocale(locale.LC_ALL) == before


CALLS = {
    "reference": "flow.velocity([1, 2, 3], 1e7)",
    "run": "sphereflow.run(file)",
    "twin": "sphereflow.run(file, {'Error control/Estimate error': True})",
    "study": "sphereflow.run(file, {'Convergence study/Degrees': [4, 8]})",
}


@pytest.mark.parametrize("name", CALLS)
def test_ctrl_c_stops_long_work_and_leaves_the_reference_right(run, name):
    saves = name in ["run", "twin"]
    script = f"""
import os, signal, sys, threading, time, sphereflow
# A job in the background starts with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
file = sys.argv[1]
flow = sphereflow.ReferenceSolution(file, {{"Time integration/Relative tolerance": 1e-11}})
# The work below is under way once it has used processor time, and a run once it has written its first
# frame. This thread can tell so only if the work has released the GIL.
def watch(began=time.process_time()):
    first_frame = "run1/coefficients/coefficients-00000.txt"
    while time.process_time() < began + 0.3 or ({saves} and not os.path.exists(first_frame)):
        time.sleep(0.05)
    print("at work", flush=True)
try:
    threading.Thread(target=watch, daemon=True).start()
    {CALLS[name]}
except KeyboardInterrupt:
    print(flow.coefficients(2)[2, 1])
"""
    command = [sys.executable, "-c", script, prm_file(run, ENDLESS)]
    with subprocess.Popen(
        command, cwd=run.directory, env=environment(), stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            assert process.stdout.readline() == "at work\n"
            process.send_signal(signal.SIGINT)
            printed = process.communicate(timeout=HANG_GUARD)[0]
        finally:
            process.kill()
    assert complex(printed) == pytest.approx(read_coefficients(DATA / "random_N31_t2.txt")[2, 1], abs=1e-7)
    assert (run.directory / "run1" / "checkpoints" / "latest").exists() == saves


def test_threads_may_share_a_reference(run):
    flow = sphereflow.ReferenceSolution(prm_file(run, SPIN_UP))
    points = on_sphere(2000)
    errors = {}

    def work(moment):
        errors[moment] = max(
            abs(flow.vorticity(points, moment) - (1 + moment) * points[:, 2]).max() for _ in range(20)
        )

    threads = [threading.Thread(target=work, args=[0.1 * k]) for k in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(errors) == 4
    assert max(errors.values()) < 1e-10


def test_all_has_a_docstring_and_the_stub_is_complete():
    members = [getattr(sphereflow, name) for name in sphereflow.__all__ if name != "PARAMETER_FILES"]
    for kind in [sphereflow.ReferenceSolution, sphereflow.Output]:
        members += [member for name, member in vars(kind).items() if name[0] != "_"]
    assert [member for member in members if not inspect.getdoc(member)] == []

    core = sphereflow.library.core()
    stub = (BUILD / "python" / "sphereflow" / "_core.pyi").read_text()
    names = [*vars(core), *vars(core.Reference), *core.Field.__members__]
    assert [name for name in names if name[0] != "_" and name not in stub] == []


@pytest.mark.parametrize("order", "<>=")
def test_points_with_a_stated_byte_order(run, order):
    points = on_sphere(5)
    stated = points.astype(points.dtype.newbyteorder(order))
    flow = sphereflow.ReferenceSolution(prm_file(run, SPIN_UP))
    assert np.array_equal(flow.velocity(stated, 0), flow.velocity(points, 0))
