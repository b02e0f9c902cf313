"""A parameter file is read however it was saved, and bad input is refused with its place."""

import json
import os
import re

import pytest
from support import *

SMALL = "set End time = 0.1\nsubsection Discretization\n  set Degree = 5\nend\n"
FLOW = "1 0 0.5 0\n2 1 -0.0015 0.25\n"


def values_used(directory, content, *options, name="case.prm"):
    (directory / name).write_bytes(content)
    call(name, *options, cwd=directory)
    return (directory / "output" / "parameters.prm").read_text()


def test_parameter_files_read_alike_however_they_were_saved(tmp_path):
    expected = values_used(tmp_path, SMALL.encode())
    for content in [
        SMALL.encode("utf-8-sig"),
        SMALL.replace("\n", "\r\n").encode("utf-16"),
        SMALL.replace("\n", "\r").encode(),
        SMALL.replace(" ", "\N{NO-BREAK SPACE}").replace("5", '"5"').encode(),
        (
            "# caf\N{LATIN SMALL LETTER E WITH ACUTE}\n\n" + SMALL.replace("= 5", "= \\\n5# five").rstrip()
        ).encode("cp1252"),
    ]:
        assert values_used(tmp_path, content) == expected
        assert (tmp_path / "output" / "original.prm").read_bytes() == content
    as_json = json.dumps({"End time": 0.1, "Discretization": {"Degree": 5}})
    assert values_used(tmp_path, as_json.encode("utf-16"), name="case.json") == expected


def test_the_record_of_parameters_repeats_the_run_from_anywhere(tmp_path):
    inputs = tmp_path / "in, put #1"
    inputs.mkdir()
    (inputs / "flow.txt").write_text(FLOW)
    (inputs / "case.prm").write_text(
        SMALL + prm_text(from_file("flow.txt")) + 'set Output directory = "run#3 <&>"'
    )
    call(inputs / "case.prm", "--set", "Model / Viscosity=0.5", cwd=tmp_path)
    first = Output(tmp_path / "run#3 <&>")
    (tmp_path / "elsewhere").mkdir()
    call(first.path / "parameters.prm", cwd=tmp_path / "elsewhere")
    assert distance(Output(tmp_path / "elsewhere" / "run#3 <&>").flow(), first.flow()) == 0


def test_printed_parameters_are_a_valid_file_and_the_reference_is_current(tmp_path):
    (tmp_path / "all.prm").write_text(call("--print-parameters", cwd=tmp_path).stdout)
    call("all.prm", "--validate", cwd=tmp_path)
    assert (
        call("--print-parameters=markdown", cwd=tmp_path).stdout
        == (ROOT / "doc" / "parameters.md").read_text()
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", ["empty"]),
        ("# nothing\n", ["sets no parameter"]),
        ("set End time = 1\nset End time = 2\n", ["line 2", "line 1", "twice"]),
        ("set Output directory = run#3\n", ["line 1", "run#3", "quotes"]),
        ("\nset End tme = 1\n", ["line 2", "'End time'"]),
        ("set Viscosity = 1\n", ["'Model/Viscosity'"]),
        ("subsection Modle\nset Radius = 1\nend\n", ["line 1", "'Model'"]),
        ("subsection Model\nset Radius = 1\n", ["line 1", "never closed"]),
        ("set End time = 1\nend\n", ["line 2", "closes no"]),
        ("End time = 1\n", ["line 1", "set Name = value"]),
        ("set End time = 1,5\n", ["line 1", "a number"]),
        ("set End time = nan\n", ["a number"]),
        ("include case.prm\n", ["includes itself"]),
        ('{"End time": 1,}', ["line 1", "JSON"]),
        ('{"End time": 1, "End time": 2}', ["twice"]),
        ("x" * 5_000_000, ["limit"]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_files_are_named_with_the_place(tmp_path, text, words):
    (tmp_path / "case.prm").write_text(text)
    message = call("case.prm", cwd=tmp_path, status=2).stderr
    assert all(word in message for word in ["case.prm", *words]), message
    assert not (tmp_path / "output").exists()


def test_each_help_is_whole_sentences_and_each_quantity_has_a_unit(tmp_path):
    page = call("--print-parameters=markdown", cwd=tmp_path).stdout
    entries = re.findall(r"\*\*(.*)\*\* \((.*)\)\n(.*)", page)
    assert len(entries) > 100
    for name, values, text in entries:
        assert re.fullmatch(r"[A-Z]\S*( \S+){3,}\.", text), name
        assert "unit" in text or not values.startswith(("a number", "a list of numbers")), name


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"Model/Viscosity": -1}, ["from 0"]),
        ({DEGREE: 0}, ["whole number"]),
        ({DEGREE: 200000}, ["GB of memory"]),
        ({**FE, "Discretization/Finite element/Global refinement": 15}, ["GB of memory"]),
        ({"Discretization/Quadrature points": 300}, ["aliases", "302"]),
        ({"End time": -1}, ["before the start"]),
        ({SCHEME: "nfd"}, ["'ndf'"]),
        ({FORCES: "decaying zonal modes"}, ["Did you mean 'decaying zonal mode'"]),
        ({TOLERANCE: 0}, ["rounding"]),
        ({"Output/Interval": 1e-12}, ["too many"]),
        ({"Output/Formats": "vtu, png"}, ["any of"]),
        *(
            ({"Output/Reference date": date}, ["2016-11-01"])
            for date in ["2001-02-30", "25-12-2016", "2001-02-03 12-15", "2001-02-03 6 15"]
        ),
        ({"Additional shared libraries": "missing.so"}, ["missing.so"]),
        ({"Resume computation": "true"}, ["no checkpoint"]),
        ({"Tracers/Names": "a<b", "Tracers/Initial values": "x"}, ["no name"]),
        (from_file("missing.txt"), ["missing.txt", "line"]),
        (from_file("."), ["directory"]),
        (formula(vorticity="1,5*x"), ["comma", "1.5"]),
        (formula(vorticity="sin(x"), ["sin(x", "parenthesis"]),
        (formula(vorticity="sin(latt)"), ["'lat'"]),
        (formula(vorticity="x = 1"), ["=="]),
        (formula(vorticity="sqrt(z)"), ["not finite at latitude"]),
        (formula(vorticity="1e200 * x"), ["not finite"]),
        (formula(velocity="x"), ["east; north"]),
    ],
    ids=lambda value: str(value)[-45:],
)
def test_bad_values_are_refused_before_any_work(run, parameters, words):
    run.refused(parameters, "case1.prm", *words)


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
    run.refused({**BRIEF, **parameters}, *words)
