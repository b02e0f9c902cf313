"""A build has the optional parts that it should have, and says how to get the others."""

import re
import shutil

import pytest
from support import *

CACHE = CMAKE_CACHE.read_text()
WISHES = {
    "HDF5": {"Output/Formats": "vtu, hdf5"},
    "NOX": {SCHEME: "ndf"},
    "Anasazi": {"Analysis/Type": "stability"},
    "LOCA": {"Analysis/Type": "continuation"},
    "Rythmos": {SCHEME: "rythmos bdf"},
}


def test_all_is_on_with_the_packages_of_debian():
    if "deal.II_DIR:PATH=/usr/share/" not in CACHE or re.search(r"SPHEREFLOW_WITH_\w+:BOOL=OFF", CACHE):
        pytest.skip("This build has another deal.II, or a part is switched off.")
    # Recent versions of Trilinos have no Rythmos.
    missing = [] if Path("/usr/include/trilinos/Rythmos_ImplicitBDFStepper.hpp").exists() else ["Rythmos"]
    assert [name for name, is_on in features().items() if not is_on] == missing


def refusal(*arguments, cwd, **options):
    result = subprocess.run([PROGRAM, *arguments], cwd=cwd, capture_output=True, text=True, **options)
    assert result.returncode == 2
    assert re.search(r"built without\..*(Configure|Use one|Build|Install)", result.stderr)
    return result.stderr


@pytest.mark.parametrize("part", WISHES)
def test_a_missing_part_is_refused_before_the_run(run, part):
    if features()[part]:
        pytest.skip("The part is on.")
    arguments, output = run.arguments(WISHES[part])
    assert re.search(rf"case1.prm, line \d+: .* needs {part}", refusal(*arguments, cwd=run.directory))
    assert not output.exists()


@pytest.mark.parametrize(("part", "name"), [("VTK", "p2.vtu"), ("XDMF", "p2.xdmf")])
def test_a_missing_reader_is_named(tmp_path, part, name):
    if features()[part]:
        pytest.skip("The part is on.")
    shutil.copy(DATA / "compare" / "p2.vtu", tmp_path / name)
    assert f"{name} needs {part}" in refusal("compare", DATA / "compare" / "flow.prm", name, cwd=tmp_path)


def test_ranks_are_refused_without_mpi(run):
    if features()["MPI"]:
        pytest.skip("The part is on.")
    arguments, output = run.arguments({"End time": 0})
    assert "needs MPI" in refusal(*arguments, cwd=run.directory, env={"OMPI_COMM_WORLD_SIZE": "2"})
    assert not output.exists()


def test_only_a_refusal_for_a_part_that_is_off_skips_a_test():
    for part, is_on in features().items():
        message = f"Error: This wish needs {part}, which this SphereFlow was built without."
        for status in [0, 1, 2, -11]:
            result = subprocess.CompletedProcess([], status, "", message)
            assert is_refused_for_a_missing_part(result) == (status == 2 and not is_on)


def test_the_library_calls_nothing_of_a_part_that_is_off():
    symbols = call("-DuC", BUILD / "libsphereflow.so", program="nm", cwd=BUILD).stdout
    has = features()
    # Teuchos is no sign of Trilinos, since deal.II's own headers bring it in.
    signs = {"MPI": " MPI_", "HDF5": " H5", "Trilinos": "NOX::|LOCA::|Thyra::", "VTK": "vtkObject"}
    for part, pattern in signs.items():
        assert bool(re.search(pattern, symbols)) == has[part], part
    assert bool(re.search(" fftw_", symbols)) != has["a private FFTW"]
    assert "Epetra_MultiVector" not in symbols


def test_example_2_needs_no_optional_part(run):
    output = run({**from_file(DATA / "random_t0.txt"), "End time": 2, "Output/Interval": 2}, "example_2.prm")
    assert distance(output.flow(), read_coefficients(DATA / "random_N100_t2.txt")) < 1e-4
