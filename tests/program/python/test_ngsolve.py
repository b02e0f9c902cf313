"""The tutorial's NGSolve solver converges to the reference. NGSolve comes from PyPI."""

import re

import pytest
from support import *

TUTORIAL = ROOT / "doc" / "tutorial"
SPHERE, ELLIPSOID = [TUTORIAL / "taylor-hood.prm"], [TUTORIAL / "ellipsoid.prm", "--axes", 1.3, 1, 0.8]
FILES = [f"ngsolve-{level}.vtu" for level in range(3)]


@pytest.fixture(scope="module")
def solve(tmp_path_factory):
    tools = new_environment(tmp_path_factory.mktemp("ngsolve"))
    call("install", "--quiet", "ngsolve==6.2.2608", "numpy", program=tools / "pip", cwd=tools)
    script = TUTORIAL / "ngsolve_sphere.py"
    return lambda *arguments, cwd: (
        call(script, *arguments, program=tools / "python", cwd=cwd, env=environment()).stdout
    )


@pytest.mark.parametrize("arguments", [SPHERE, ELLIPSOID, [*SPHERE, "--wrong-curvature"]])
def test_ngsolve_converges_to_the_reference_and_compare_agrees(solve, tmp_path, arguments):
    printed = solve(*arguments, cwd=tmp_path)
    assert float(re.findall(r"rate (\S+)", printed)[-1]) == pytest.approx(3, abs=0.3)

    table = parse_table(call("compare", arguments[0], *FILES, "--rate", 2.8, "--strict", cwd=tmp_path).stdout)
    assert table["Velocity L2"] == pytest.approx(
        list(map(float, re.findall(r"error ([^,\s]+)", printed))), rel=5e-3
    )
    assert table["Pressure L2 rate"][-1] == pytest.approx(2, abs=0.3)


def test_the_wrong_curvature_fails_on_the_ellipsoid_and_is_named(solve, tmp_path):
    solve(*ELLIPSOID, "--wrong-curvature", cwd=tmp_path)
    result = call("compare", ELLIPSOID[0], *FILES, "--rate", 2.8, "--diagnose", cwd=tmp_path, status=1)
    assert "Best fit: Curvature term = H^2 u in the place of K u" in result.stdout
