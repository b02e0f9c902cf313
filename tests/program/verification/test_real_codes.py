"""On the files that real codes have written, `compare` agrees with each code's own integral."""

import pytest
from meshes import *


def own_error(reference, file, *options):
    """Return the integrated error at the last time, which must come without a warning."""
    result = judge(reference, file, "--strict", "--no-reference-error", *options)
    return result["Velocity L2"][-1]


@pytest.mark.parametrize(
    ("file", "error"),
    [
        ("dolfinx/p4_.pvd", 2.35089e-3),
        ("dolfinx/dp5_.pvd", 2.68859e-3),
        ("dolfinx/q4_.pvd", 1.62682e-3),
        ("dolfinx/p2.xdmf", 1.28726e-2),
        ("dolfin/dg0.xdmf", 6.36544e-1),
        ("dolfin/cg1.xdmf", 4.19645e-1),
        ("dolfin/cg4.xdmf", 1.18734e-2),
        ("dolfin/cg2_curved.xdmf", 1.06940e-1),
        ("ngsolve/solution.pvd", 6.3152e-2),
        ("mfem/solution/solution.pvd", 6.9097e-3),
    ],
)
def test_the_files_of_the_scripts(file, error):
    assert own_error(DECAY, CODES / file, "--norm", "integrated") == pytest.approx(error, rel=1e-3)


@pytest.mark.parametrize(
    ("folder", "names", "errors"),
    [
        (SAMPLES, ["p3_1.pvd", "p3_2.pvd"], [1.3498e-3, 7.7336e-5]),
        (CODES / "dolfinx", ["taylor_hood_1_.pvd", "taylor_hood_2_.pvd"], [1.43648e-3, 8.75278e-5]),
    ],
)
def test_taylor_hood_with_dolfinxs_cubic_elements_has_its_rate(folder, names, errors):
    result = judge(STEADY, *names, "--rate", 3.8, "--strict", cwd=folder)
    assert result["Velocity L2"] == pytest.approx(errors, rel=3e-4)
    assert "Gauss-Lobatto" in result.stdout
    assert "below the rate" in judge(STEADY, *names, "--rate", 4.3, cwd=folder, status=1).stderr


def test_dolfins_pieces_from_two_ranks():
    assert own_error(DECAY, SAMPLES / "CG1000002.pvtu", "--norm", "integrated") == pytest.approx(
        4.3867e-2, rel=3e-4
    )


def test_a_piece_that_dolfinx_lists_for_each_field_counts_once():
    assert own_error(DECAY, SAMPLES / "g2_L2_list000002.pvtu", "--tolerance", 0.05) == pytest.approx(
        own_error(DECAY, SAMPLES / "g2_L2_list_p0_000002.vtu"), rel=1e-12
    )


def test_an_entry_with_only_the_mesh_is_passed_over_with_a_note():
    result = judge(DECAY, SAMPLES / "tri_meshfirst_later.pvd", "--strict")
    assert list(result["Time"]) == [0.5, 1]
    assert result["Velocity L2"][-1] == pytest.approx(1.2873e-2, rel=3e-4)
    assert "only a mesh at t = 0" in result.line("Note:")


def test_a_checkpoint_of_dolfin_is_integrated_by_default():
    assert own_error(DECAY, SAMPLES / "CG2_chk.xdmf") == pytest.approx(2.3929e-3, rel=3e-4)
    assert "integrated" in judge(DECAY, CODES / "dolfin" / "cg1.xdmf").line("Norm:")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('ElementFamily="CG"', 'ElementFamily="RT"', "Lagrange"),
        ('ElementDegree="2"', 'ElementDegree="3"', "does not fit"),
        ("velocity_2/vector", "velocity_2/cells", "Dimensions"),
    ],
)
def test_other_checkpoints_are_refused(tmp_path, old, new, words):
    (tmp_path / "CG2_chk.h5").symlink_to(SAMPLES / "CG2_chk.h5")
    (tmp_path / "other.xdmf").write_text((SAMPLES / "CG2_chk.xdmf").read_text().replace(old, new))
    assert words in judge(DECAY, tmp_path / "other.xdmf", status=2).stderr


def test_coarse_flat_cells_of_high_order(tmp_path):
    index = write_pvd(tmp_path / "flat.pvd", [(1, 0, SAMPLES / f"g1_L300000{k}.pvtu") for k in (4, 5)])
    assert own_error(DECAY, index) == pytest.approx(2.6831e-3, rel=3e-4)
    call("sample", DECAY, SAMPLES / "g1_L3000004.pvtu", "sampled.vtu", cwd=tmp_path)
    assert own_error(DECAY, tmp_path / "sampled.vtu") == pytest.approx(2.6831e-3, rel=3e-4)


def test_ngsxfems_deformed_band_is_near_its_integral_over_the_discrete_surface():
    assert own_error(DECAY, CODES / "ngsxfem" / "solution.vtu") == pytest.approx(0.1317, rel=0.1)


def test_ngsxfems_band_with_wedges():
    assert own_error(DECAY, SAMPLES / "x6k2_band_s1.vtu") == pytest.approx(2.03e-2, rel=0.01)
