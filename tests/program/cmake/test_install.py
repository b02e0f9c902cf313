"""An installation serves today's tutorial, and the projects that users have written for each release."""

import re
import shutil

import pytest
from meshes import judge, write_grid
from support import *
from vtkmodules import vtkIOXML
from vtkmodules.util.numpy_support import vtk_to_numpy

RELEASED = ROOT / "tests" / "released"
RELEASES = sorted(path.name for path in RELEASED.iterdir() if path.is_dir())
MORE_TESTS = b"""
sphereflow_add_test(NAME out_of_bounds PARAMETER_FILE flow.prm BOUNDS Energy 0 1e-3)
sphereflow_add_test(NAME too_far PARAMETER_FILE flow.prm SET "Model/Viscosity=0.011"
  REFERENCE flow.prm TOLERANCE 1e-4)
sphereflow_add_test(NAME near_enough PARAMETER_FILE tests/spin_down.prm
  SET "Initial velocity/Function/Velocity=-y; x; 0" REFERENCE tests/spin_down.prm TOLERANCE 1e-12)
set_tests_properties(out_of_bounds PROPERTIES PASS_REGULAR_EXPRESSION "Error.*not from 0 to 1e-3")
set_tests_properties(too_far PROPERTIES PASS_REGULAR_EXPRESSION "above the tolerance")
"""


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Install SphereFlow once, and move the installation to a name with a space in it."""
    directory = tmp_path_factory.mktemp("outside")
    call("--install", BUILD, "--prefix", directory / "first", program="cmake", cwd=directory)
    return (directory / "first").rename(directory / "moved here")


def read_project(folder):
    """Return the content of each file that bears on the build or the tests of a tutorial, by its path."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix not in (".md", ".py"))
    return {path.relative_to(folder): path.read_bytes() for path in files}


def todays_tutorial(prefix):
    return read_project(prefix / "share" / "doc" / "SphereFlow" / "doc" / "tutorial")


def build(project, prefix):
    """Build a project beside the installation, and return the build directory.

    All projects take turns in one place, so a file that an earlier one has too is not compiled again.
    """
    directory = prefix.parent
    source, built = directory / "tutorial", directory / "built"
    earlier = read_project(source)
    for name in earlier.keys() - project.keys():
        (source / name).unlink()
    for name, content in project.items():
        if earlier.get(name) != content:
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_bytes(content)
    # deal.II's test driver would not repeat a test whose files are unchanged.
    shutil.rmtree(built / "tests", ignore_errors=True)

    # The optimiser would take far longer than it could save in these short runs.
    kind = re.search(r"^CMAKE_BUILD_TYPE:\w+=(.*)", CMAKE_CACHE.read_text(), re.MULTILINE)[1] or "Release"
    options = [f"-DCMAKE_BUILD_TYPE={kind}", f"-DCMAKE_CXX_FLAGS_{kind.upper()}=-O0"]
    if shutil.which("ninja"):
        options.append("-GNinja")
    if shutil.which("ccache"):
        options.append("-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
    call("-S", source, "-B", built, f"-DCMAKE_PREFIX_PATH={prefix}", *options, program="cmake", cwd=directory)
    # With relative paths, ccache knows the files again in the next temporary directory.
    cached = {**os.environ, "CCACHE_BASEDIR": str(directory), "CCACHE_DEPEND": "1"}
    result = call("--build", built, "--parallel", 2, program="cmake", cwd=directory, env=cached)
    assert not re.search("warning|#pragma message", result.stdout + result.stderr), result.stdout
    return built


def run_tests(project, built):
    """Check that each test of a project passes, and return all that the tests have printed."""
    names = set(re.findall(r"sphereflow_add_test\(NAME (\w+)", project[Path("CMakeLists.txt")].decode()))
    assert {"solver", "plugins"} <= names
    left_out = [] if features()["VTK"] else ["solver", "convergence", "divergence"]
    options = ["-E", f"^({'|'.join(left_out)})$"] if left_out else []
    report = call("--verbose", *options, program="ctest", cwd=built).stdout
    for name in [*names.difference(left_out), "spin_down"]:
        assert re.search(rf"Test +#\d+: (\S+/)?{name}\b.* Passed", report), name
    return report


def check_taylor_hood(problem, built, report):
    """Check the files that the test 'convergence' has left, and those of a solver with the wrong operator."""
    files = [f"solution-{refinement}.vtu" for refinement in (1, 2, 3)]
    rates = list(map(float, re.search(r"Rates (\S+) and (\S+)", report).groups()))
    assert rates == pytest.approx([3, 2], abs=0.35)
    result = judge(problem, *files, "--rate", 2.8, "--diagnose", cwd=built / "convergence")
    assert [result["Velocity L2 rate"][2], result["Pressure L2 rate"][2]] == pytest.approx(rates, abs=0.01)
    assert "own parameters" in result.line("Best fit:")
    assert result.stderr == ""

    call(problem, "bochner", program=built / "taylor-hood", cwd=built, status=1)
    planted = judge(problem, *files, "--rate", 2.8, "--diagnose", cwd=built, status=1)
    assert "Model/Viscous operator = bochner." in planted.line("Best fit:")


def check_divergence(problem, directory):
    """Check the files that the test 'divergence' has left, and the same with the pressure's sign turned."""
    files = [f"solution-{refinement}.vtu" for refinement in (1, 2, 3)]
    options = ["--rate", 2.8, "--require", "pressure_l2 rate > 1.8", "--strict"]
    result = judge(problem, *files, *options, cwd=directory)
    assert [result["Velocity L2 rate"][2], result["Pressure L2 rate"][2]] == pytest.approx([3, 2], abs=0.5)
    for file in files:
        reader = vtkIOXML.vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(directory / file))
        reader.Update()
        vtk_to_numpy(reader.GetOutput().GetPointData().GetArray("pressure"))[:] *= -1
        write_grid(directory / file, reader.GetOutput())
    (failure,) = judge(problem, *files, *options, cwd=directory, status=1).stderr.splitlines()
    assert "misses the requirement" in failure


@pytest.mark.parametrize("release", RELEASES)
def test_the_tutorial_of_a_release_builds_and_passes(prefix, release):
    project = read_project(RELEASED / release)
    if project == todays_tutorial(prefix):
        pytest.skip("Today's tutorial has the same bytes, so its test covers this release.")
    run_tests(project, build(project, prefix))


def test_todays_tutorial_builds_and_passes(prefix):
    project = todays_tutorial(prefix)
    project[Path("CMakeLists.txt")] += MORE_TESTS
    built = build(project, prefix)
    report = run_tests(project, built)
    if features()["VTK"]:
        check_taylor_hood(prefix.parent / "tutorial" / "taylor-hood.prm", built, report)
        check_divergence(prefix.parent / "tutorial" / "divergence.prm", built / "divergence")


def test_a_moved_installation_runs_and_draws_example_2(prefix, tmp_path):
    files = list(prefix.rglob("*.cmake"))
    assert files
    assert [file for file in files if str(ROOT) in file.read_text()] == []
    example = prefix / "share" / "sphereflow" / "parameter_files" / "example_2.prm"
    small = ["--set", "End time=0", "--set", "Output/Grid resolution=8"]
    call(example, *small, program=prefix / "bin" / "sphereflow", cwd=tmp_path)
    call("output", "--no-animation", program=prefix / "bin" / "sphereflow-plot", cwd=tmp_path)
    assert (tmp_path / "output" / "plots" / "map-vorticity.png").exists()
