"""On a terminal, `compare` prints a short aligned table, and its verdict last."""

import pty
import re

from meshes import *


def on_terminal(*arguments, status=0, errors=None):
    require("VTK")
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [PROGRAM, "compare", *map(str, arguments)], cwd=FILES, stdout=terminal, stderr=errors or terminal
    )
    os.close(terminal)
    text = b""
    with contextlib.suppress(OSError), open(screen, "rb", buffering=0) as file:
        while piece := file.read(4096):
            text += piece
    assert process.wait() == status
    lines = [line.split("\x1b[K")[-1] for line in text.decode().split("\r\n")[:-1]]
    return [line for line in lines if not line.startswith("#")]


def cell(lines, row, name):
    """Return the word of a row that starts just below a column's name."""
    return re.match(r"\S+", lines[row][lines[0].index(name) :])[0]


def test_rates(xyz):
    lines, whole = on_terminal(xyz, *P2, "--rate", 2.5), judge(xyz, *P2)
    assert max(map(len, lines[:6])) <= 100
    assert not any("nan" in line.split() for line in lines)
    for name in ["Velocity L2", "Velocity H1"]:
        assert [float(cell(lines, row, name)) for row in (1, 3, 5)] == pytest.approx(whole[name], rel=5e-3)
        assert float(cell(lines, 4, name)) == pytest.approx(whole[name + " rate"][2], rel=5e-3)
    assert int(cell(lines, 3, "Cells")) == len(meshio.read(FILES / P2[1]).cells[0])
    assert cell(lines, 3, "Order") == "2"
    assert lines[-1].startswith("Passed: ")


def test_the_verdict_comes_after_the_warnings(xyz, tmp_path):
    assert on_terminal(xyz, "cap.vtu")[-1].startswith("No verdict: ")
    failing = [xyz, "cap.vtu", "--norm", "integrated", "--tolerance", 1e-6]
    lines = on_terminal(*failing, status=1)
    assert any(line.startswith("Warning: ") for line in lines)
    assert lines[-1].startswith("Failed: The relative L2 difference")
    with (tmp_path / "errors").open("w") as file:
        assert on_terminal(*failing, status=1, errors=file)[-1] == lines[-1]
    assert "Error: The relative L2 difference" in (tmp_path / "errors").read_text()
