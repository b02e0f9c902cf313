"""`compare` reads XDMF files as other codes write them."""

import h5py
import meshio
import numpy as np
import pytest
from meshes import *

NAMES = ["--velocity", "u", "--pressure", "p"]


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
    """Write one mesh, and for each field a temporal collection that includes the mesh."""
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
        ("Triangle_6", "Wedge_15", "topology 'wedge_15'"),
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
