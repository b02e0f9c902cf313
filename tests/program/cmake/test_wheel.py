"""The package with others from PyPI, in new environments: installed by pip, and beside NGSolve."""

import re
import shutil
import sys

import pytest
from support import *


def new_environment(directory):
    call("-m", "venv", "environment", program=sys.executable, cwd=directory)
    return directory / "environment" / "bin"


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
        list(map(float, re.findall(r"error ([^,\s]+)", printed))), rel=0.05
    )
    assert table["Pressure L2 rate"][-1] == pytest.approx(2, abs=0.3)


def test_an_installation_from_a_git_url_runs_example_2(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(
        ROOT,
        source,
        ignore=lambda folder, names: [
            name
            for name in names
            if Path(folder) == ROOT and name.startswith(("build", "output", ".", "tests", "doc"))
        ],
    )
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in [["init", "--quiet"], ["add", "."], [*author, "commit", "--quiet", "-m", "All"]]:
        call(*command, program="git", cwd=source)

    tools = new_environment(tmp_path)
    # The optional parts and the optimiser would only make this slower.
    settings = [f"define.SPHEREFLOW_WITH_{part}=OFF" for part in ["TRILINOS", "VTK", "XDMF"]]
    settings += ["build-type=Debug", "define.CMAKE_CXX_FLAGS_DEBUG=-O0"]
    options = [f"--config-settings=cmake.{setting}" for setting in settings]
    call("install", "--quiet", *options, f"git+{source.as_uri()}", program=tools / "pip", cwd=tmp_path)
    shutil.rmtree(source)

    overrides = {**from_file(str(DATA / "random_t0.txt")), "End time": 2}
    script = f"import sphereflow; sphereflow.run(sphereflow.PARAMETER_FILES / 'example_2.prm', {overrides})"
    call("-c", script, program=tools / "python", cwd=tmp_path)
    assert distance(Output(tmp_path / "output").flow(), read_coefficients(DATA / "random_N100_t2.txt")) < 1e-4
    call(
        "compare",
        "output",
        "output",
        "--tolerance",
        0,
        "--no-reference-error",
        program=tools / "sphereflow",
        cwd=tmp_path,
    )
    call("output", "--no-animation", program=tools / "sphereflow-plot", cwd=tmp_path)
    assert (tmp_path / "output" / "plots" / "map-vorticity.png").exists()
