"""Text input as people save it, and the errors for bad input."""

import json
import os
import pty
import re
import subprocess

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
        ({"Output/Reference date": "2001-02-30"}, ["2016-11-01"]),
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


@pytest.mark.parametrize(
    "content",
    [
        FLOW.encode("utf-16"),
        b"# m l imag real\n0 1 0 0.5\n1 2 0.25 -0.0015\n",
        b"\xef\xbb\xbfl,m,real,imag\r\n\r\n1,0,0.5,0\r\n,,,\r\n2, 1, -1.5D-3, 0.25\r\n",
        b"Start\rm;l;imag;real\r0;1;0;0,5\r1;2;0,25;-0,0015",
        b"0 0 0 0\n2.0\t1.0\t-1.5e-3\t+.25 # a wave\n1 0 5.0d-1 0\n900 3 1 1\n",
    ],
)
def test_tables_read_alike(run, content):
    (run.directory / "clean.txt").write_text(FLOW)
    (run.directory / "saved.txt").write_bytes(content)
    flow = run({**from_file("saved.txt"), DEGREE: 3, "End time": 0}).flow()
    assert distance(flow, read_coefficients(run.directory / "clean.txt")) == 0


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("3 1 0.5", "3 columns"),
        ("3 1 abc 0", "'abc'"),
        ("3 1 nan 0", "finite"),
        ("#N/A 1 1 0", "'#N/A'"),
        ("3 4 1 0", "m <= l"),
        ("3 -1 1 0", "negative"),
        ("2.5 1 1 0", "whole"),
        ("2 1 1 0", "line 2 already"),
        ("3 0 1 1", "real"),
    ],
)
def test_bad_rows_are_refused(run, row, word):
    (run.directory / "flow.txt").write_text(FLOW + row)
    run.refused(from_file("flow.txt"), "flow.txt, line 3", word)


def test_parameters_of_a_model_that_is_not_chosen_get_a_warning(run):
    parameters = {DEGREE: 3, "Initial velocity/Random/Seed": 7}
    assert "does not name 'random'" in run(parameters).stdout
    assert "has no effect" not in run({**parameters, "Initial velocity/Model name": "random"}).stdout


def test_the_command_line(tmp_path):
    (tmp_path / "case.prm").write_text(SMALL)
    assert "SphereFlow" in call("--version", cwd=tmp_path).stdout
    assert "--validate" in call("--help", cwd=tmp_path).stdout
    assert "--velocity" in call("compare", "--help", cwd=tmp_path).stdout
    for arguments, word in [
        ([], "Usage"),
        (["."], "directory"),
        (["case.prm", "--thread", "1"], "'--threads'"),
        (["case.prm", "--threads", "0"], "1 or more"),
        (["case.prm", "--set", "Model/Radus=1"], "'Radius'"),
        (["case.prm", "--set", "Model/Radius"], "no '='"),
        (["case.prm", "--set", "Output directory=case.prm/out"], "is a file"),
    ]:
        assert word in call(*arguments, cwd=tmp_path, status=2).stderr


def test_a_terminal_gets_a_progress_line_and_the_log_does_not(run):
    arguments, path = run.arguments({**TURBULENCE, DEGREE: 100, "End time": 1e4})
    reader, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, *arguments], cwd=run.directory, stdout=terminal) as process:
        os.close(terminal)
        screen = b""
        while b" left" not in screen:
            screen += os.read(reader, 4096)
        process.terminate()
    os.close(reader)
    assert b"\r\x1b[K" in screen
    assert "left" not in (path / "log.txt").read_text()


def test_the_log_is_the_screen_and_can_do_without_timings(run):
    timed = run({DEGREE: 5})
    assert (timed.path / "log.txt").read_text() == timed.stdout
    assert "wall time" in timed.stdout
    untimed = {**TURBULENCE, "Output/Show timings": "false"}
    assert run(untimed).stdout == run(untimed, threads=2).stdout
