"""The tutorial's NGSolve solver converges to the reference. NGSolve comes from PyPI."""

import re

import pytest
from support import *


def test_ngsolve_converges_to_the_reference_and_compare_agrees(tmp_path):
    tools = new_environment(tmp_path)
    call("install", "--quiet", "ngsolve==6.2.2608", "numpy", program=tools / "pip", cwd=tmp_path)
    tutorial = ROOT / "doc" / "tutorial"
    problem = tutorial / "taylor-hood.prm"
    printed = call(
        tutorial / "ngsolve_sphere.py", problem, program=tools / "python", cwd=tmp_path, env=environment()
    ).stdout
    assert float(re.findall(r"rate (\S+)", printed)[-1]) == pytest.approx(3, abs=0.3)

    files = [f"ngsolve-{level}.vtu" for level in range(3)]
    table = parse_table(call("compare", problem, *files, "--rate", 2.8, "--strict", cwd=tmp_path).stdout)
    assert table["Velocity L2"] == pytest.approx(
        list(map(float, re.findall(r"error ([^,\s]+)", printed))), rel=5e-3
    )
    assert table["Pressure L2 rate"][-1] == pytest.approx(2, abs=0.3)
