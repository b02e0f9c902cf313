"""Files as other codes write them, through `compare` and `sample`."""

import h5py
import meshio
import numpy as np
import pytest
from meshes import *
from vtkmodules import vtkCommonDataModel as vtk

P2_ERRORS = pytest.approx([0.10606, 0.26456], rel=1e-3)


def errors(result, row=-1):
    return [result["Velocity L2"][row], result["Pressure L2"][row]]


@pytest.mark.parametrize("data_format", ["HDF", "XML"])
def test_meshios_xdmf(xyz, tmp_path, monkeypatch, data_format):
    monkeypatch.chdir(tmp_path)
    mesh = meshio.read(FILES / "p2.vtu")
    mesh.write("single.xdmf", data_format=data_format)
    assert errors(judge(xyz, tmp_path / "single.xdmf")) == P2_ERRORS

    halves = [("triangle6", cells) for cells in np.split(mesh.cells[0].data, 2)]
    with meshio.xdmf.TimeSeriesWriter("series.xdmf", data_format) as writer:
        writer.write_points_cells(mesh.points, [*halves, ("quad", np.zeros((1, 4), int))])
        for time in (0.25, 1):
            writer.write_data(time, point_data=exact(mesh.points, time))
    result = judge(xyz, tmp_path / "series.xdmf")
    assert list(result["Time"]) == [0.25, 1]
    assert errors(result, 0) == P2_ERRORS
    assert list(judge(xyz, tmp_path / "series.xdmf", "--time", 0.25)["Time"]) == [0.25]


def write_like_dolfinx(directory, times=(0.5, 1)):
    """One mesh, and a temporal collection for each field that includes it."""
    mesh = meshio.read(FILES / "p2.vtu")
    with h5py.File(directory / "flow.h5", "w") as heavy:

        def item(name, values):
            heavy[name] = values.reshape(len(values), -1)
            rows, columns = heavy[name].shape
            return f'<DataItem Dimensions="{rows} {columns}" Format="HDF">flow.h5:{name}</DataItem>'

        text = f"""<?xml version="1.0"?>
            <!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>
            <Xdmf Version="3.0" xmlns:xi="https://www.w3.org/2001/XInclude"><Domain>
            <Grid Name="mesh" GridType="Uniform">
            <Topology TopologyType="Triangle_6">{item("/Mesh/topology", mesh.cells[0].data)}</Topology>
            <Geometry GeometryType="XYZ">{item("/Mesh/geometry", mesh.points)}</Geometry></Grid>"""
        pointer = "xpointer(/Xdmf/Domain/Grid[@GridType='Uniform'][1]/*[self::Topology or self::Geometry])"
        for name, field in [("u", "velocity"), ("p", "pressure")]:
            text += f'<Grid Name="{name}" GridType="Collection" CollectionType="Temporal">\n'
            for k, time in enumerate(times):
                values = item(f"/Function/{name}/{k}", exact(mesh.points, time)[field])
                text += f"""<Grid GridType="Uniform"><xi:include xpointer="{pointer}"/><Time Value="{time}"/>
                    <Attribute Name="{name}" Center="Node">{values}</Attribute></Grid>\n"""
            text += "</Grid>"
    (directory / "flow.xdmf").write_text(text + "</Domain></Xdmf>")
    return directory / "flow.xdmf"


NAMES = ["--velocity", "u", "--pressure", "p"]


def test_an_xdmf_series_with_only_its_start_fails(xyz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mesh = meshio.read(FILES / "p2.vtu")
    with meshio.xdmf.TimeSeriesWriter("series.xdmf") as writer:
        writer.write_points_cells(mesh.points, mesh.cells)
        writer.write_data(0, point_data=exact(mesh.points, 0))
    assert "ends at t = 0" in judge(xyz, tmp_path / "series.xdmf", "--tolerance", 1, status=1).stderr
    judge(xyz, tmp_path / "series.xdmf", "--tolerance", 1, "--time", 0)


def test_xdmf_with_a_collection_for_each_field(xyz, tmp_path):
    result = judge(xyz, write_like_dolfinx(tmp_path), *NAMES)
    assert list(result["Time"]) == [0.5, 1]
    assert errors(result) == P2_ERRORS
    assert result.stderr == ""


@pytest.mark.parametrize(
    ("old", "new", "word"),
    [
        ("Triangle_6", "Wedge", "topology 'wedge'"),
        ('"XYZ"', '"XY"', "three coordinates"),
        ("/Function/u/1", "/Function/u/7", "HDF5 cannot read"),
        ("flow.h5", "other.h5", "Cannot open"),
        ('"66 3"', '"60 3"', "Dimensions"),
        ('<Time Value="1"/>', "", "has no time"),
        ('<Time Value="1"/>', '<Time Value="0.5"/>', "two frames"),
        ("[1]/*", "[9]/*", "refers to nothing"),
        ("xpointer=", 'href="other.xml" xpointer=', "same file"),
        ('Center="Node"', 'Center="Cell"', "each of the 32 cells"),
        ('Format="HDF"', 'Format="Binary"', "plain data item"),
        ("</Domain></Xdmf>", "", "not valid XML"),
    ],
)
def test_xdmf_that_is_not_understood_is_refused(xyz, tmp_path, old, new, word):
    file = write_like_dolfinx(tmp_path)
    file.write_text(file.read_text().replace(old, new))
    message = judge(xyz, file, *NAMES, status=2).stderr
    assert word in message
    assert len(message.splitlines()) == 1


def test_each_field_may_have_its_own_mesh_and_its_own_file(xyz, tmp_path):
    velocity, pressure = meshio.read(FILES / "p2.vtu"), meshio.read(FILES / "p1.vtu")
    for name, values in zip("abc", velocity.point_data["velocity"].T, strict=True):
        meshio.Mesh(velocity.points, velocity.cells, {name: values.copy()}).write(tmp_path / f"{name}.vtu")
    del pressure.point_data["velocity"]
    pressure.write(tmp_path / "p.vtu")
    index = write_pvd(tmp_path / "all.pvd", [(1, part, f"{name}.vtu") for part, name in enumerate("pabc")])
    assert errors(judge(xyz, index, "--velocity", "a,b,c")) == pytest.approx([0.10606, 0.32356], rel=1e-3)

    twice = write_pvd(tmp_path / "twice.pvd", [(1, 0, FILES / "p1.vtu"), (1, 0, FILES / "blown_up.vtu")])
    assert "two frames" in judge(xyz, twice, status=2).stderr


def test_strips_and_polygons(xyz, tmp_path):
    expected = judge(
        xyz,
        write_grid(
            tmp_path / "plain.vtu", make_grid(vtk.VTK_TRIANGLE, curved_cells(np.eye(3, k=-1), 4, True))
        ),
        "--norm",
        "integrated",
    )
    for cell_type in [vtk.VTK_TRIANGLE_STRIP, vtk.VTK_POLYGON]:
        grid = make_grid(cell_type, curved_cells(np.eye(3, k=-1), 4, True))
        assert errors(judge(xyz, write_grid(tmp_path / "other.vtu", grid), "--norm", "integrated")) == errors(
            expected
        )


def test_cells_whose_nodes_are_not_values_are_refused(xyz, tmp_path):
    cells = curved_cells(cell_nodes(vtk.VTK_QUADRATIC_TRIANGLE, 6), 2, True)
    file = write_grid(tmp_path / "bezier.vtu", make_grid(vtk.VTK_BEZIER_TRIANGLE, cells))
    assert "cannot be compared" in judge(xyz, file, status=2).stderr


@pytest.mark.parametrize("suffix", [".vtu", ".vtk"])
def test_sample_keeps_nodes_order_and_cells(xyz, tmp_path, suffix):
    call("sample", xyz, FILES / "p2.msh", f"p2{suffix}", cwd=tmp_path)
    given, sampled = meshio.read(FILES / "p2.msh"), meshio.read(tmp_path / f"p2{suffix}")
    assert np.array_equal(sampled.points, given.points)
    assert np.array_equal(sampled.cells_dict["triangle6"], given.cells_dict["triangle6"])
    assert sampled.point_data["velocity"] == pytest.approx(exact(given.points)["velocity"], abs=1e-12)
    assert errors(judge(xyz, tmp_path / f"p2{suffix}")) == P2_ERRORS


@pytest.mark.parametrize("name", ["q3.vtu", "band.vtu", "p1.vtp"])
def test_it_does_so_for_any_cells(xyz, tmp_path, name):
    call("sample", xyz, FILES / name, "sampled.vtu", cwd=tmp_path)
    given, sampled = (
        judge(xyz, file, "--norm", "integrated") for file in (FILES / name, tmp_path / "sampled.vtu")
    )
    assert sampled["Velocity L2"] == pytest.approx(given["Velocity L2"], rel=1e-6)


@pytest.mark.parametrize(
    ("options", "dimension", "error"),
    [
        ("Mesh.ElementOrder = 4;", 2, 2e-4),
        ("Mesh.ElementOrder = 4; Mesh.RecombineAll = 1;", 2, 2e-4),
        ("Mesh.ElementOrder = 2; Mesh.RecombineAll = 1; Mesh.SecondOrderIncomplete = 1;", 2, 2e-2),
        (
            "Mesh.ElementOrder = 2; Dilate {{0, 0, 0}, 1.3} { Volume{1}; }",
            3,
            5e-2,
        ),
    ],
)
def test_meshes_from_gmsh_itself(xyz, tmp_path, options, dimension, error):
    (tmp_path / "sphere.geo").write_text(
        f'SetFactory("OpenCASCADE"); Sphere(1) = {{0, 0, 0, 1}}; Mesh.MeshSizeMax = 0.3; {options}\n'
    )
    call("sphere.geo", f"-{dimension}", "-o", "sphere.msh", program="gmsh", cwd=tmp_path)
    call("sample", xyz, "sphere.msh", "sampled.vtu", cwd=tmp_path)
    result = judge(xyz, tmp_path / "sampled.vtu")
    assert result["Velocity L2"] < error
    assert result.stderr == ""


def test_all_of_gmshs_formats_give_the_same_mesh(xyz, tmp_path):
    (tmp_path / "sphere.geo").write_text(
        'SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.7;\n'
        "Mesh.ElementOrder = 7; Mesh.RecombineAll = 1;\n"
    )
    tables = []
    for options in ["msh41", "msh41 -bin -save_parametric", "msh40", "msh22", "msh22 -bin -save_parametric"]:
        call(
            "sphere.geo", "-2", "-o", "sphere.msh", "-format", *options.split(), program="gmsh", cwd=tmp_path
        )
        call("sample", xyz, "sphere.msh", f"{options}.txt", cwd=tmp_path)
        tables.append(np.loadtxt(tmp_path / f"{options}.txt"))
        assert tables[-1] == pytest.approx(tables[0], abs=1e-12), options
    call("sample", xyz, "sphere.msh", "sampled.vtu", cwd=tmp_path)
    assert judge(xyz, tmp_path / "sampled.vtu")["Velocity L2"] < 1e-4


def test_a_script_beside_a_mesh_is_not_run(xyz, tmp_path):
    (tmp_path / "mesh.msh").write_bytes((FILES / "p2.msh").read_bytes())
    (tmp_path / "mesh.msh.opt").write_text(f'Printf("ran") > "{tmp_path}/trace.txt";\n')
    call("sample", xyz, "mesh.msh", "sampled.vtu", cwd=tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["mesh.msh", "mesh.msh.opt", "sampled.vtu"]


def test_the_difference_inside_cut_cells_is_drawn_on_the_sphere(xyz, tmp_path):
    judge(xyz, "band.vtu", "--output", tmp_path)
    picture = meshio.read(tmp_path / "difference" / "difference-00000.vtu")
    assert np.linalg.norm(picture.points, axis=1) == pytest.approx(1, abs=1e-6)
    assert picture.point_data["velocity_other"] == pytest.approx(exact(picture.points)["velocity"], abs=0.06)
