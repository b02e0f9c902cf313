"""`sample` reads the meshes that gmsh itself writes."""

import numpy as np
import pytest
from meshes import *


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
