"""A plugin's parameters may have any name that ParameterHandler takes, and aliases."""

import pytest
from support import *

SECTION = "Initial velocity/Odd/"


def run_with(directory, lines, *overrides, **options):
    start = {
        "Additional shared libraries": BUILD / "tests" / "libodd_names.so",
        "Initial velocity/Model name": "odd",
        "End time": 0,
        DEGREE: 5,
    }
    text = prm_text(start) + f"subsection Initial velocity\nsubsection Odd\n{lines}\nend\nend\n"
    (directory / "case.prm").write_text(text)
    settings = [word for override in overrides for word in ("--set", SECTION + override)]
    return Output(directory / "output", call("case.prm", *settings, cwd=directory, **options))


def test_odd_names_are_read_and_written(tmp_path):
    lines = "set Speed (m/s) = 1\nset Höhe in µm = 2\nset 2nd_ab = 3\nset value = 4\n"
    output = run_with(tmp_path, lines + "subsection In/out\nset a / b = 5\nend")
    assert list(output.flow()[1:, 0]) == [1, 2, 3, 4, 5]
    assert "Warning" not in output.stdout
    call(output.path / "parameters.prm", "--set", "Output directory=again", cwd=tmp_path)
    assert list(Output(tmp_path / "again").flow()[1:, 0]) == [1, 2, 3, 4, 5]
    output = run_with(tmp_path, lines, "Speed (m/s)=6", "In/out/a / b=7")
    assert list(output.flow()[1:, 0]) == [6, 2, 3, 4, 7]


@pytest.mark.parametrize(("alias", "is_old"), [("Speed", False), ("Velocity", True)])
def test_an_alias_sets_its_parameter(tmp_path, alias, is_old):
    output = run_with(tmp_path, f"set {alias} = 3")
    assert output.flow()[1, 0] == 3
    assert ("is an old name. Write 'Speed (m/s)'" in output.stdout) == is_old
    assert run_with(tmp_path, "set Speed (m/s) = 3", f"{alias}=4").flow()[1, 0] == 4


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("set Speed = 3\nset Speed (m/s) = 4", "is the same as"),
        ("set Speed = fast", "It must be a number"),
        ("set Speed (m/z) = 1", "Did you mean"),
    ],
)
def test_mistakes_are_named(tmp_path, lines, words):
    assert words in run_with(tmp_path, lines, status=2).stderr
