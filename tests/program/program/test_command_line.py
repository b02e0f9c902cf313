"""The program explains its options, and refuses those that it does not know."""

from support import *

SMALL = "set End time = 0.1\nsubsection Discretization\n  set Degree = 5\nend\n"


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
