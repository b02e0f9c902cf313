"""Each setting acts or is refused, also when a run resumes, and limits name their entry."""

import os
import resource

import netCDF4
import numpy as np
import pytest
from support import *

SHORT = {
    "End time": 2,
    DEGREE: 6,
    "Initial velocity/Model name": "random",
    "Output/Interval": 1,
    "Output/Formats": "coefficients",
}
NETCDF = {**SHORT, "Output/Formats": "netcdf", "Output/Grid resolution": 20}
LATER = {**RESUME, "End time": 3}
SPIN_UP = "Postprocess/Time mean/Spin-up time"
# The coefficient (1, 0) is SIZE exp(-t).
SPIN_DOWN = {
    **formula(velocity="-y; x; 0"),
    "Model/Viscosity": 0.5,
    DEGREE: 3,
    TOLERANCE: 1e-10,
    "Output/Formats": "coefficients",
}
SIZE = np.sqrt(8 * np.pi / 3)


@pytest.mark.parametrize(
    ("entry", "text", "expected"),
    [
        ("Stream function", "-t * z", 4 + np.exp(-5)),
        ("Vorticity", "2 * z * sin(t)", (np.sin(5) - np.cos(5) + np.exp(-5)) / 2),
        ("Velocity", "if(t < 1, 0, cos(lat)); 0", 1 - np.exp(-4)),
    ],
)
def test_the_target_of_a_relaxation_follows_t(run, entry, text, expected):
    target = {
        FORCES: "relaxation",
        "Forcing/Relaxation/Target": "function",
        "Forcing/Relaxation/Kinks": 1,
        f"Forcing/Relaxation/{entry}": text,
    }
    output = run(
        {**SPIN_DOWN, **target, "Initial velocity/Model name": "rest", "Model/Viscosity": 0, "End time": 5}
    )
    assert output.flow()[1, 0] == pytest.approx(SIZE * expected, rel=1e-7)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"Output/Interval": 2.5},
        {"Output/Interval": 0.1, "Start time": 0.1, SPIN_UP: 0.2},
        {SCHEME: "ndf", "Output/Interval": 0.7},
    ],
)
def test_a_time_mean_starts_after_its_spin_up_at_any_interval(run, changes):
    parameters = {**SPIN_DOWN, "End time": 4, POSTPROCESSORS: "time mean", SPIN_UP: 1, **changes}
    first, last = parameters[SPIN_UP], 4 - changes.get("Start time", 0)
    path = run(parameters).path / "time-mean.txt"
    assert read_coefficients(path)[1, 0] == pytest.approx(
        SIZE * (np.exp(-first) - np.exp(-last)) / (last - first), rel=1e-7
    )
    assert f"# mean since = {round(first + changes.get('Start time', 0), 9):g}\n" in path.read_text()


def test_a_pulse_without_kinks_is_warned_of(run):
    def log(text, kinks=""):
        force = {FORCES: "function", "Forcing/Function/Vorticity": text, "Forcing/Function/Kinks": kinks}
        return run({**SHORT, **force, "End time": 0}).stdout

    for text in [
        "if(abs(t - 0.31) < 0.002, 100, 0) * z",
        "(t > 0.308) * (t < 0.312) * z",
        "if(t > 0.308 && t < 0.312, z, 0)",
    ]:
        assert "leap over" in log(text)
        assert "Warning" not in log(text, "0.308, 0.312")
    assert "Warning" not in log("if(t < 5, 1, 0) * z + sin(t) * x + (z > 0)")


def test_a_spin_up_may_outlast_a_run_but_not_change(run):
    parameters = {**SPIN_DOWN, POSTPROCESSORS: "time mean", SPIN_UP: 3}
    assert "writes no time mean" in run({**parameters, "End time": 2}, output="legs").stdout
    assert SPIN_UP in run({**parameters, **RESUME, "End time": 6, SPIN_UP: 1}, output="legs", status=2).stderr
    path = run({**parameters, **RESUME, "End time": 6}, output="legs").path
    assert read_coefficients(path / "time-mean.txt")[1, 0] == pytest.approx(
        SIZE * (np.exp(-3) - np.exp(-6)) / 3, rel=1e-7
    )


@pytest.mark.parametrize("n_bytes", [40000, -1, 100, 0])
def test_a_netcdf_file_that_was_cut_short_is_refused(run, n_bytes):
    path = run(NETCDF, output="cut").path
    record = (path / "parameters.prm").read_text()
    os.truncate(path / "solution.nc", n_bytes % (path / "solution.nc").stat().st_size)
    assert (
        "lacks times that the checkpoint has written"
        in run({**NETCDF, **LATER}, output="cut", status=2).stderr
    )
    assert (path / "parameters.prm").read_text() == record

    (path / "solution.nc").unlink()
    assert "solution.nc is missing" in run({**NETCDF, **LATER}, output="cut").stdout
    with netCDF4.Dataset(path / "solution.nc") as file:
        assert list(file["time"][:]) == [3]


def test_another_runs_netcdf_file_is_refused(run):
    other = run({**NETCDF, "Model/Viscosity": 1}).path / "solution.nc"
    other.replace(run(NETCDF, output="mixed").path / "solution.nc")
    assert "other values" in run({**NETCDF, **LATER}, output="mixed", status=2).stderr


def test_a_netcdf_file_goes_back_to_the_checkpoint_in_size_too(run):
    expected = contents(run(NETCDF, output="back"))
    path = run({**NETCDF, **LATER}, output="back").path
    (path / "checkpoints" / "latest").unlink()
    assert contents(run({**NETCDF, **RESUME}, output="back")) == expected


@pytest.mark.parametrize(
    "name",
    ["coefficients/coefficients-00001.txt", "solution/solution-00002.vtu", "spectra/spectra-00000.txt"],
)
def test_a_frame_that_was_cut_short_is_refused_and_a_missing_one_is_warned_of(run, name):
    parameters = {
        **SHORT,
        "Output/Formats": "coefficients, vtu",
        "Output/Grid resolution": 4,
        POSTPROCESSORS: "spectra",
    }
    path = run(parameters, output="cut").path / name
    os.truncate(path, path.stat().st_size - 1)
    assert f"{name} has been cut short" in run({**parameters, **LATER}, output="cut", status=2).stderr
    path.unlink()
    assert f"{name} is missing" in run({**parameters, **LATER}, output="cut").stdout


@pytest.mark.parametrize(
    "reader",
    [
        {"Particles/File name": "points.txt"},
        {POSTPROCESSORS: "probes", "Postprocess/Probes/File name": "points.txt"},
    ],
)
def test_a_changed_file_of_points_is_named(run, reader):
    (run.directory / "points.txt").write_text("10 20\n30 40\n")
    run({**SHORT, **reader}, output="points")
    for text in ["-60 100\n-70 200\n", "# lon lat\n10 20\n30 40\n"]:
        (run.directory / "points.txt").write_text(text)
        message = run({**SHORT, **reader, **LATER}, output="points", status=2).stderr
        assert f"points.txt of '{list(reader)[-1]}' has changed" in message
    (run.directory / "moved.txt").write_bytes(b"10  20\r\n30\t40\r\n")
    run({**SHORT, **reader, **LATER, list(reader)[-1]: "moved.txt"}, output="points")


def test_probes_that_are_left_out_for_a_while_keep_their_table_and_their_points(run):
    probes = {**SHORT, POSTPROCESSORS: "probes", "Postprocess/Probes/File name": "points.txt"}
    (run.directory / "points.txt").write_text("10 20\n")
    (run.directory / "other.txt").write_text("20 10\n")
    run(probes, output="legs")
    run({**SHORT, **LATER}, output="legs")
    last = {**probes, **RESUME, "End time": 4}
    run({**last, "Postprocess/Probes/File name": "other.txt"}, output="legs", status=2)
    assert list(run(last, output="legs").table("probes")["Time"]) == [0, 1, 2, 4]


@pytest.mark.parametrize(
    "change",
    [
        {"Output/Grid resolution": 10},
        {"Output/Reference date": "2016-11-01"},
        {"Output/Truncation degree": 3},
    ],
)
def test_netcdf_keeps_its_settings_while_it_is_left_out(run, change):
    run(NETCDF, output="legs")
    run({**NETCDF, **LATER, **change, "Output/Formats": "coefficients"}, output="legs")
    message = run({**NETCDF, **RESUME, **change, "End time": 4}, output="legs", status=2).stderr
    assert f"'{next(iter(change))}' was" in message


def test_a_change_at_the_end_time_is_said_to_have_no_effect(run):
    run(SHORT, output="done")
    assert "no effect" not in run({**SHORT, **RESUME}, output="done").stdout
    assert "no effect" in run({**SHORT, **RESUME, "Output/Formats": "vtu"}, output="done").stdout


def test_a_postprocessor_whose_parameter_changes_is_warned_of(run):
    parameters = {**SHORT, POSTPROCESSORS: "norms"}
    run(parameters, output="norms")
    assert (
        "'norms' up to the checkpoint"
        in run({**parameters, **LATER, "Postprocess/Norms/Sobolev index": 3}, output="norms").stdout
    )


@pytest.mark.parametrize(
    ("entry", "value", "idle", "active"),
    [
        ("Forcing/Amplitude", 3, {}, {FORCES: "decaying zonal mode"}),
        ("Error control/Maximum degree", 50, {}, {"Error control/Target error": 0.1}),
        (
            "Convergence study/Reference degree",
            12,
            {"Convergence study/Tolerances": 1e-3},
            {"Convergence study/Degrees": 4},
        ),
        ("Discretization/Quadrature points", 100, {"Convergence study/Degrees": 4}, {}),
        ("Analysis/Perturbation", 0.1, {"Analysis/Type": "stability"}, {"Analysis/Type": "steady state"}),
    ],
)
def test_an_entry_that_cannot_act_is_warned_of(run, entry, value, idle, active):
    for others in [idle, active]:
        arguments, _ = run.arguments({**SHORT, **others, entry: value})
        assert (f"'{entry}' has no effect" in call(*arguments, "--validate", cwd=run.directory).stdout) == (
            others is idle
        )


def test_numbers_as_fortran_and_python_write_them(run):
    plain = {
        **formula(stream_function="0.0015 * x * y + a * z"),
        "Initial velocity/Function/Constants": "a = 20, d1 = 1",
    }
    plain |= {
        DEGREE: 6,
        "Model/Viscosity": 1e-3,
        "Tracers/Diffusivities": 0.1,
        "Output/Formats": "coefficients",
    }
    other = {
        **plain,
        **formula(stream_function="1.5D-3 * x * y * d1 + a * z"),
        "Initial velocity/Function/Constants": "a = 2d1, d1 = 1.D0",
    }
    other |= {
        DEGREE: "6.0",
        "Model/Viscosity": "1.0D-3",
        "Tracers/Diffusivities": "1d-1",
        "Output/Grid resolution": "1e1",
    }
    assert contents(run(other, threads="1.D0")) == contents(run(plain))
    assert list(run({**plain, "Convergence study/Degrees": "2.0, 4d0"}).table("convergence")["Degree"]) == [
        2,
        4,
    ]
    for value in ["6.5", "6,0", "1D400", "6.0,"]:
        run.refused({DEGREE: value}, "whole number")


def test_a_parameter_file_in_windows_1252(run):
    (run.directory / "case.prm").write_bytes(b"set End time\xa0= 0\nset Output directory = \x84caf\xe9\x93\n")
    call("case.prm", "--set", f"{DEGREE}=2", cwd=run.directory)
    assert (run.directory / os.fsdecode(b"caf\xe9") / "statistics").exists()
    (run.directory / "case.prm").write_bytes(b"set End t\xedme = 0\n")
    assert "'End t\\xEDme'" in call("case.prm", cwd=run.directory, status=2).stderr


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"Model/Topography": "z+" * 1_000_000 + "z"}, ["Model/Topography", "19999"]),
        (formula(vorticity="(" * 100_000 + "z" + ")" * 100_000), ["Function/Vorticity", "19999"]),
        (formula(vorticity="x" + "+lon" * 1000), ["Function/Vorticity", "19999"]),
        (
            {"Model/Topography": "z", "Model/Constants": ", ".join(f"c{i} = {i}" for i in range(30_000))},
            ["Model/Constants", "5000"],
        ),
        ({"Convergence study/Degrees": "4, 900000"}, ["'Convergence study/Degrees'", "GB"]),
        (
            {"Convergence study/Degrees": "4, 900000", FORCES: "manufactured solution"},
            ["'Convergence study/Degrees'"],
        ),
        (
            {"Convergence study/Degrees": 4, "Convergence study/Reference degree": 900000},
            ["'Convergence study/Reference degree'"],
        ),
        (
            {"Convergence study/Global refinements": "1, 19"},
            ["'Convergence study/Global refinements'", "for 19"],
        ),
        (
            {"Time integration/Maximum step size": 1e-15},
            ["'Time integration/Maximum step size'", "2e+15 steps"],
        ),
    ],
    ids=lambda value: str(value)[:60],
)
def test_a_limit_is_told_with_its_entry(run, parameters, words):
    run.refused({**SHORT, **parameters}, *words)


def test_formulas_at_their_limits(run):
    constants = ", ".join(f"c{i} = {i}" for i in range(5000))
    parameters = {
        **formula(stream_function="z+" * 9996 + "c4999*z"),
        "Initial velocity/Function/Constants": constants,
    }
    output = run({**parameters, DEGREE: 1, "End time": 0, "Output/Formats": "coefficients"})
    assert output.flow()[1, 0] == pytest.approx(-14995 * SIZE)


@pytest.mark.parametrize(
    ("parameters", "entry"),
    [
        ({"Particles/Number": 10_000_000}, "Particles/Number"),
        (
            {
                DEGREE: 1000,
                "Tracers/Names": ",".join("abcdefghijkl"),
                "Tracers/Initial values": ";".join("x" * 12),
            },
            "Tracers/Names",
        ),
        ({DEGREE: 1700, "Error control/Estimate error": "true"}, "Error control/Estimate error"),
        ({"Output/Formats": "vtu", "Output/Grid resolution": 3000}, "Output/Grid resolution"),
    ],
)
def test_the_memory_estimate_names_what_is_too_large(run, parameters, entry):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9,) * 2)

    run.refused({**SHORT, **parameters}, f"'{entry}'", "GB of memory", preexec_fn=limit)
