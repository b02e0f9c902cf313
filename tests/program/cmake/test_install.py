"""SphereFlow as a dependency of the tutorial's project."""

import re
import shutil
import sys

import pytest
from meshes import judge
from support import *


def check_taylor_hood(problem, directory):
    files = [f"solution-{refinement}.vtu" for refinement in (1, 2, 3)]
    printed = call(problem, program=directory / "taylor-hood", cwd=directory).stdout
    rates = [float(word) for word in printed.split()[-3::2]]
    assert rates == pytest.approx([3, 2], abs=0.35)
    result = judge(problem, *files, "--rate", 2.8, "--diagnose", cwd=directory)
    assert [result["Velocity L2 rate"][2], result["Pressure L2 rate"][2]] == pytest.approx(rates, abs=0.01)
    assert "own parameters" in result.line("Best fit:")
    assert result.stderr == ""

    call(problem, "bochner", program=directory / "taylor-hood", cwd=directory, status=1)
    planted = judge(problem, *files, "--rate", 2.8, "--diagnose", cwd=directory, status=1)
    assert "Model/Viscous operator = bochner." in planted.line("Best fit:")


def test_a_moved_installation_serves_the_tutorial(tmp_path):
    call("--install", BUILD, "--prefix", tmp_path / "first", program="cmake", cwd=tmp_path)
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    for file in prefix.rglob("*.cmake"):
        assert str(ROOT) not in file.read_text()

    source = shutil.copytree(
        prefix / "share" / "doc" / "SphereFlow" / "doc" / "tutorial", tmp_path / "tutorial"
    )
    with (source / "CMakeLists.txt").open("a") as lists:
        lists.write(
            """
            sphereflow_add_test(NAME out_of_bounds PARAMETER_FILE flow.prm BOUNDS Energy 0 1e-3)
            sphereflow_add_test(NAME too_far PARAMETER_FILE flow.prm SET "Model/Viscosity=0.011"
              REFERENCE flow.prm TOLERANCE 1e-4)
            sphereflow_add_test(NAME near_enough PARAMETER_FILE tests/spin_down.prm
              SET "Initial velocity/Function/Velocity=-y; x; 0" REFERENCE tests/spin_down.prm TOLERANCE 1e-12)
            set_tests_properties(out_of_bounds PROPERTIES PASS_REGULAR_EXPRESSION "Error.*not from 0 to 1e-3")
            set_tests_properties(too_far PROPERTIES PASS_REGULAR_EXPRESSION "above the tolerance")
            """
        )
    call("-S", source, "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}", program="cmake", cwd=tmp_path)
    built = call("--build", "built", "--parallel", 2, program="cmake", cwd=tmp_path)
    assert "warning" not in built.stderr
    assert "#pragma message" not in built.stderr
    has_vtk = features()["VTK"]
    left_out = [] if has_vtk else ["-E", "^(solver|convergence)$"]
    report = call("--output-on-failure", *left_out, program="ctest", cwd=tmp_path / "built").stdout
    # From version 9.5 on, deal.II adds a test that builds what its own tests need.
    n_tests = int(re.search(r"0 tests failed out of (\d+)", report)[1])
    assert n_tests - (8 if has_vtk else 6) in (0, 1)
    if has_vtk:
        check_taylor_hood(source / "taylor-hood.prm", tmp_path / "built")

    example = prefix / "share" / "sphereflow" / "parameter_files" / "example_2.prm"
    call(example, "--set", "End time=0.1", program=prefix / "bin" / "sphereflow", cwd=tmp_path)
    call("output", "--no-animation", program=prefix / "bin" / "sphereflow-plot", cwd=tmp_path)
    assert (tmp_path / "output" / "plots" / "map-vorticity.png").exists()


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="not a Debian system")
def test_the_debian_package_runs_example_2(tmp_path):
    call("--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, program="cpack", cwd=tmp_path)
    (package,) = tmp_path.glob("sphereflow_*.deb")
    assert "libhwy" in call("--field", package, "Depends", program="dpkg-deb", cwd=tmp_path).stdout
    call("--extract", package, "root", program="dpkg-deb", cwd=tmp_path)
    usr = tmp_path / "root" / "usr"
    example = usr / "share" / "sphereflow" / "parameter_files" / "example_2.prm"
    call(example, "--set", "End time=0.1", program=usr / "bin" / "sphereflow", cwd=tmp_path)
    assert Output(tmp_path / "output").table()["Time"][-1] == 0.1
    if features()["Python"]:
        script = "import sphereflow as s; s.run(s.PARAMETER_FILES / 'example_2.prm', {'End time': 0.2})"
        packages = environment(usr / "lib" / "python3" / "dist-packages")
        call("-c", script, program=sys.executable, cwd=tmp_path, env=packages)
        assert Output(tmp_path / "output").table()["Time"][-1] == 0.2


def test_its_tutorial_builds_and_passes(tmp_path):
    call("--install", BUILD, "--prefix", "prefix", program="cmake", cwd=tmp_path)
    source = ROOT / "tests" / "released" / "1.0"
    call("-S", source, "-B", "built", f"-DCMAKE_PREFIX_PATH={tmp_path}/prefix", program="cmake", cwd=tmp_path)
    assert "warning" not in call("--build", "built", program="cmake", cwd=tmp_path).stderr
    left_out = [] if features()["VTK"] else ["-E", "^solver$"]
    report = call("--output-on-failure", *left_out, program="ctest", cwd=tmp_path / "built").stdout
    for name in ["plugins", "spin_down"] + ([] if left_out else ["solver"]):
        assert any(name in line and "Passed" in line for line in report.splitlines())
