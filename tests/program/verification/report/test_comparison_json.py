"""`compare --json` writes the table and the verdict as data."""

import json
import shutil

import pytest
from meshes import *


def test_json_has_the_table_and_the_verdict_and_is_never_stale(xyz, tmp_path):
    odd_name = shutil.copy(FILES / "p2.vtu", tmp_path / 'a "b"\\\n\udcff.vtu')
    file = tmp_path / "result.json"
    table = judge(xyz, odd_name, *P2[1:], "--rate", 3, "--json", file, status=1)
    result = json.loads(file.read_text(), parse_constant=pytest.fail)
    assert (result["passed"], result["norm"]) == (False, "integrated")
    assert "below the rate" in result["failures"][0]
    assert result["solutions"][0]["path"].endswith('a "b"\\\n\ufffd.vtu')
    finest = result["solutions"][2]
    assert finest["frames"][0]["errors"]["pressure_l2"] == pytest.approx(table["Pressure L2"][2], rel=1e-6)
    assert finest["rates"]["velocity_l2"] == pytest.approx(2.938, abs=2e-3)
    assert result["solutions"][0]["rates"]["velocity_l2"] is None

    judge(xyz, "missing.vtu", "--json", file, status=2)
    assert not file.exists()
