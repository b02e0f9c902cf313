"""`sphereflow_add_test` passes only on what the solver has just written."""

import shutil

import pytest
from meshes import FILES
from support import *

PROJECT = f"""
cmake_minimum_required(VERSION 3.18)
project(checks NONE)
add_executable(SphereFlow::program IMPORTED)
set_target_properties(SphereFlow::program PROPERTIES IMPORTED_LOCATION "{PROGRAM}")
include("{ROOT}/cmake/sphereflow_add_test.cmake")
enable_testing()
"""


def configure(directory, arguments, status=0):
    test = f'sphereflow_add_test(NAME solver PARAMETER_FILE "{FILES}/flow.prm" {arguments})'
    (directory / "CMakeLists.txt").write_text(PROJECT + test)
    return call("-S", ".", "-B", "built", program="cmake", cwd=directory, status=status)


def ctest(directory, passes):
    require("VTK")
    return call(
        "--output-on-failure", program="ctest", cwd=directory / "built", status=0 if passes else 8
    ).stdout


@pytest.mark.parametrize(
    ("result", "lost"),
    [("p1.vtu", "p1.vtu"), ("field_by_field.pvd", "velocity_only.vtu"), ("stored", "stored")],
)
def test_an_earlier_result_does_not_count(tmp_path, xyz, result, lost):
    written = tmp_path / "written"
    shutil.copytree(FILES, written)
    shutil.copytree(xyz, written / "stored")
    configure(tmp_path, f'COMMAND cp -r "{written}/." . RESULT {result} TOLERANCE 1e-5')
    ctest(tmp_path, passes=True)
    call("-r", written / lost, program="rm", cwd=tmp_path)
    ctest(tmp_path, passes=False)


def test_a_result_that_no_command_writes_is_kept(tmp_path):
    result = shutil.copy(FILES / "p1.vtu", tmp_path)
    configure(tmp_path, f'RESULT "{result}" TOLERANCE 1e-5')
    ctest(tmp_path, passes=True)


def test_a_result_outside_the_tests_directory_is_set_aside(tmp_path):
    result = shutil.copy(FILES / "p1.vtu", tmp_path)
    configure(tmp_path, f'COMMAND true RESULT "{result}" TOLERANCE 1e-5')
    ctest(tmp_path, passes=False)
    assert (tmp_path / "p1.vtu.earlier").read_bytes() == (FILES / "p1.vtu").read_bytes()


@pytest.mark.parametrize(("rate", "passes"), [(2.8, True), (3.1, False)])
def test_a_rate(tmp_path, rate, passes):
    configure(tmp_path, f'COMMAND cp -r "{FILES}/." . RESULT p2.vtu p2_finer.vtu p2_finest.vtu RATE {rate}')
    assert ("below the rate" in ctest(tmp_path, passes)) != passes


@pytest.mark.parametrize(("bound", "passes"), [(0.3, True), (0.2, False)])
def test_requirements(tmp_path, bound, passes):
    configure(tmp_path, f'RESULT "{FILES}/p2.vtu" REQUIRE "velocity_l2 < 1" "pressure_l2 < {bound}"')
    assert ("misses the requirement" in ctest(tmp_path, passes)) != passes


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ("RESULT a.vtu RATE 2", "two RESULT files"),
        ("RESULT a.vtu b.vtu", "needs a TOLERANCE"),
        ("RESULT a.vtu b.vtu TOLERANCE 1 RATE ${misspelt}", "RATE has no value"),
        ("RESULT a.vtu TOLERANCE 1 REQUIRE ${misspelt}", "REQUIRE has no value"),
    ],
)
def test_a_test_that_would_check_nothing_is_refused(tmp_path, arguments, word):
    assert word in " ".join(configure(tmp_path, arguments, status=1).stderr.split())
