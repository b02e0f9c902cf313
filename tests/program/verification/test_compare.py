"""`sphereflow compare` and `sphereflow sample` work on the files of other programs."""

import meshio
import numpy as np
import pytest
from meshes import write_pvd
from scipy.spatial import ConvexHull
from support import *
from vtkmodules import vtkIOXML

# The reference turns about the z axis, and the planted error about the x axis at 1 % of that rate.
SPIN = {
    **formula(velocity="-y; x; 0"),
    "Model/Radius": 2,
    "Model/Viscosity": 0,
    DEGREE: 4,
    "Output/Interval": 0.5,
}
PLANTED = 0.01


@pytest.fixture(scope="module")
def reference(shared_run):
    return shared_run(SPIN).path


def sphere(cell_type, n=24):
    if cell_type == "triangle":
        points = np.random.default_rng(0).normal(size=(6 * n * n, 3))
        points *= 2 / np.linalg.norm(points, axis=1, keepdims=True)
        return points, ConvexHull(points).simplices
    a, b = np.tan(np.pi / 4 * np.mgrid[-1 : 1 : (n + 1) * 1j, -1 : 1 : (n + 1) * 1j]).reshape(2, -1)
    faces = [np.roll(np.c_[a, sign * b, sign + 0 * a], shift, 1) for sign in (1, -1) for shift in range(3)]
    corner = np.arange(6 * (n + 1) ** 2).reshape(6, n + 1, n + 1)[:, :-1, :-1].ravel()
    points = np.vstack(faces)
    return 2 * points / np.linalg.norm(points, axis=1, keepdims=True), corner[:, None] + [0, n + 1, n + 2, 1]


def solution(cell_type="triangle", on_cells=False, scale=1.0, velocity="velocity"):
    points, cells = sphere(cell_type)
    places = points[cells].mean(axis=1) if on_cells else points
    places = 2 * places / np.linalg.norm(places, axis=1, keepdims=True)
    axis = np.array([PLANTED, 0, 1])
    data = {velocity: np.cross(axis, places), "vorticity": places @ axis}
    if on_cells:
        return meshio.Mesh(
            scale * points, [(cell_type, cells)], cell_data={name: [values] for name, values in data.items()}
        )
    return meshio.Mesh(scale * points, [(cell_type, cells)], point_data=data)


def compare(reference, other, *options):
    """Return the columns of the time, the velocity and the vorticity that `compare` prints."""
    result = call("compare", reference, other, *options, cwd=other.parent)
    return np.loadtxt(result.stdout.splitlines(), ndmin=2)[:, :7]


@pytest.mark.parametrize("cell_type", ["triangle", "quad"])
@pytest.mark.parametrize("on_cells", [False, True])
@pytest.mark.parametrize("options", [{"binary": False}, {"compression": None}, {"compression": "zlib"}])
def test_the_planted_error_in_meshios_files(tmp_path, reference, cell_type, on_cells, options):
    solution(cell_type, on_cells, scale=0.99).write(tmp_path / "other.vtu", **options)
    (row,) = compare(reference, tmp_path / "other.vtu")
    h1 = np.nan if on_cells else PLANTED
    assert row == pytest.approx([1, *[PLANTED, h1, PLANTED] * 2], rel=0.01, nan_ok=True)


@pytest.mark.parametrize("mode", ["Ascii", "Binary", "Appended", "raw"])
@pytest.mark.parametrize("compressor", ["None", "ZLib", "LZ4"])
def test_the_planted_error_in_vtks_files(tmp_path, reference, mode, compressor):
    solution("quad", velocity="u").write(tmp_path / "source.vtu")
    reader = vtkIOXML.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(tmp_path / "source.vtu"))
    writer = vtkIOXML.vtkXMLUnstructuredGridWriter()
    writer.SetInputConnection(reader.GetOutputPort())
    writer.SetFileName(str(tmp_path / "other.vtu"))
    getattr(writer, f"SetDataModeTo{'Appended' if mode == 'raw' else mode}")()
    getattr(writer, f"SetCompressorTypeTo{compressor}")()
    writer.SetEncodeAppendedData(mode != "raw")
    writer.Write()
    (row,) = compare(reference, tmp_path / "other.vtu", "--velocity", "u", "--time", 0.5)
    assert row == pytest.approx([0.5] + [PLANTED] * 6, rel=0.01)


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_the_planted_error_in_deal_iis_files(run, reference, method):
    other = run(
        {
            **SPIN,
            **method,
            **formula(velocity=f"-y; x - {PLANTED} * z; {PLANTED} * y"),
            "Output/Interval": 0.25,
        }
    ).path
    for path in [other, other / "solution.pvd"]:
        rows = compare(reference, path)
        assert list(rows[:, 0]) == [0, 0.25, 0.5, 0.75, 1]
        assert rows[:, [1, 4]] == pytest.approx(PLANTED, rel=0.01)
    assert compare(reference, other / "solution" / "solution-00002.vtu")[0, 0] == 0.5


def test_parts_rounded_times_and_scalar_components(tmp_path, reference):
    whole = solution()
    whole.point_data = dict(zip("abc", whole.point_data["velocity"].T.copy(), strict=True))
    for part, cells in enumerate(np.array_split(whole.cells[0].data, 2)):
        meshio.Mesh(whole.points, [("triangle", cells)], whole.point_data).write(tmp_path / f"{part}.vtu")
    index = write_pvd(
        tmp_path / "all.pvd", [(time, part, f"{part}.vtu") for time in (0.4999999, 0.7) for part in (0, 1)]
    )
    for source in [reference, reference / "parameters.prm"]:
        rows = compare(source, index, "--velocity", "a,b,c")
        assert list(rows[:, 0]) == [0.5, 0.7]
        assert rows[:, 1] == pytest.approx(PLANTED, rel=0.01)
        assert np.isnan(rows[:, 4:]).all()


def test_the_difference_is_written_and_a_tolerance_decides_the_status(tmp_path, reference):
    solution().write(tmp_path / "other.vtu")
    compare(reference, tmp_path / "other.vtu", "--output", "out", "--tolerance", 0.02)
    mesh = meshio.read(tmp_path / "out" / "difference" / "difference-00000.vtu")
    assert mesh.point_data["vorticity_difference"].squeeze() == pytest.approx(
        PLANTED * mesh.points[:, 0], abs=1e-7
    )
    assert (
        "above the tolerance"
        in call("compare", reference, "other.vtu", "--tolerance", 1e-3, cwd=tmp_path, status=1).stderr
    )


def test_errors_say_what_is_wrong(run, reference):
    directory = run.directory
    solution(scale=0.5).write(directory / "small.vtu")
    solution(velocity="speed").write(directory / "renamed.vtu")
    (directory / "cut.vtu").write_bytes((directory / "small.vtu").read_bytes()[:5000])
    for other, word in [
        ("small.vtu", "radius 2"),
        (run({**SPIN, "Model/Radius": 1}).path, "radius 1"),
        ("renamed.vtu", "'speed'"),
        ("cut.vtu", "cannot read"),
        ("missing.vtu", "Cannot open"),
        (write_pvd(directory / "late.pvd", [(7, 0, "small.vtu")]), "no common time"),
        (".", "neither"),
    ]:
        result = call("compare", reference, other, cwd=directory, status=2)
        assert word in result.stderr
        assert len(result.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    ("name", "cell_type", "options"),
    [
        ("mesh.msh", "triangle", {"file_format": "gmsh22", "binary": False}),
        ("mesh.msh", "quad", {"file_format": "gmsh", "binary": True}),
        ("mesh.vtk", "quad", {}),
        ("mesh.vtu", "triangle", {}),
    ],
)
def test_sampling_on_a_users_mesh(tmp_path, reference, name, cell_type, options):
    points, cells = sphere(cell_type, 5)
    meshio.Mesh(points, [(cell_type, cells)]).write(tmp_path / name, **options)
    call("sample", reference, name, "sampled.vtu", cwd=tmp_path)
    mesh = meshio.read(tmp_path / "sampled.vtu")
    assert mesh.points[mesh.cells_dict[cell_type]] == pytest.approx(points[cells], abs=1e-6)
    assert mesh.point_data["velocity"] == pytest.approx(np.cross([0, 0, 1], mesh.points), abs=1e-6)
    assert "there already" in call("sample", reference, name, "sampled.vtu", cwd=tmp_path, status=2).stderr


def test_sampling_at_points_between_output_times(run):
    (run.directory / "points.txt").write_text("30 45\n")
    decaying = run({**SPIN, "Model/Viscosity": 0.2}).path
    call("sample", decaying, "points.txt", "values.txt", "--time", 0.7, cwd=run.directory)
    assert read_table(run.directory / "values.txt")["velocity_east"] == pytest.approx(
        np.sqrt(3) * np.exp(-0.07), rel=1e-12
    )
