"""The catalogue's files give the figures of doc/benchmarks.md, and the README's Stokes problem a verdict."""

import re

import meshio
import numpy as np
import pytest
from meshes import FILES, P2, judge
from scipy.integrate import quad
from support import *

MANUAL = (ROOT / "doc" / "benchmarks.md").read_text()
BENCHMARKS = SHIPPED / "benchmarks"
OTHERS = ("drops_kelvin_helmholtz", "ring_force", "ngsxfem_ellipsoid", "fem4m_bent_surface")
MANUFACTURED = sorted(file.stem for file in BENCHMARKS.glob("*.prm") if not file.stem.startswith(OTHERS))


def last_row(first_cell):
    """Return the other cells of the manual's last row that starts with this cell."""
    return re.findall(rf"(?m)^\| {first_cell} \| (.*) \|$", MANUAL)[-1].split(" | ")


@pytest.mark.parametrize("name", MANUFACTURED)
def test_a_manufactured_problem_has_the_figures_of_the_manual(run, tmp_path, name):
    # The manual's figures come from calculus.py, and not from the program.
    energy, force, divergence, error = last_row(f"`{name}`")
    numerator, denominator = re.fullmatch(r"(\d+) pi(?: / (\d+))?", energy).groups(1)
    speed = np.sqrt(2 * np.pi * int(numerator) / int(denominator))
    output = run({"Output/Formats": ""}, BENCHMARKS / f"{name}.prm")
    assert "Warning" not in output.stdout
    assert output.table()["L2 error"][-1] < float(error)
    assert np.sqrt(2 * output.table()["Energy"][-1]) == pytest.approx(speed, abs=float(error))

    (tmp_path / "point.txt").write_text("0.48 0.6 0.64\n")
    call("sample", BENCHMARKS / f"{name}.prm", "point.txt", "values.txt", cwd=tmp_path)
    values = read_table(tmp_path / "values.txt")
    found = [values[column][0] for column in ("force_x", "force_y", "force_z", "divergence")]
    assert found == pytest.approx([*map(float, force.split(",")), float(divergence)], abs=1e-9)


def test_the_ring_force_puts_its_vortex_at_the_known_distance(run):
    output = run({"Output/Formats": ""}, BENCHMARKS / "ring_force.prm")
    assert "Warning" not in output.stdout
    table = output.table()
    assert table["Vortex distance"] == pytest.approx(0.2555384, abs=5e-8)
    stated = list(map(float, last_row(160)))[:3]
    assert [table[name][0] for name in ("Vortex distance", "Energy", "Enstrophy")] == pytest.approx(
        stated, 1e-9
    )


@pytest.mark.parametrize(
    ("shape", "independent", "last_digit"),
    [("flat", 0.308288, 1e-6), ("biconcave", 0.295446, 1e-6), ("thin", 0.2453, 1e-4)],
)
def test_the_ring_force_has_the_distances_of_an_independent_solver(run, shape, independent, last_digit):
    output = run({"Output/Formats": ""}, BENCHMARKS / f"ring_force_{shape}.prm")
    assert "Warning" not in output.stdout
    assert output.table()["Vortex distance"] == pytest.approx(independent, abs=last_digit / 2)
    assert output.table()["Vortex distance"] == pytest.approx(
        float(last_row(f"`ring_force_{shape}`")[2]), abs=1e-8
    )


def test_the_two_problems_on_surfaces_have_the_solutions_of_the_manual(tmp_path):
    def sample(name, point):
        np.savetxt(tmp_path / "point.txt", [point])
        call("sample", BENCHMARKS / f"{name}.prm", "point.txt", f"{name}.txt", cwd=tmp_path)
        values = read_table(tmp_path / f"{name}.txt")
        return np.array([values[f"velocity_{axis}"][0] for axis in "xyz"]), values["pressure"][0]

    point = np.array([1.4 * 0.48, 0.6, 0.64])
    normal = point / [1.4**2, 1, 1] / np.linalg.norm(point / [1.4**2, 1, 1])
    square, (x, y, z) = point @ point, point
    velocity, pressure = sample("ngsxfem_ellipsoid", point)
    assert velocity == pytest.approx(np.cross(normal, np.cross(square - point.sum() * point, normal)), 1e-10)
    assert pressure == pytest.approx(x * y**3 / square**2 + z / np.sqrt(square), 1e-10)

    points = np.array([[0.48 + 0.64**2, 0.6, 0.64], [-1, 0, 0]])
    np.savetxt(tmp_path / "points.txt", points)
    call("sample", BENCHMARKS / "fem4m_bent_surface.prm", "points.txt", "bent.txt", cwd=tmp_path)
    values = read_table(tmp_path / "bent.txt")
    assert abs(values["velocity_x"]).max() < 1e-12
    expected = -np.cos(np.pi * points).sum(axis=1) / np.pi
    assert np.diff(values["pressure"]) == pytest.approx(np.diff(expected), abs=1e-7)


def test_kelvin_helmholtz_starts_from_the_solenoidal_part_of_drops_formula(run):
    coarse = {DEGREE: 200, "End time": 0, "Error control/Estimate error": "false", "Output/Formats": ""}
    output = run(coarse, BENCHMARKS / "drops_kelvin_helmholtz.prm")
    assert "Warning" not in output.stdout
    width = 0.05 * np.pi

    def mean_square_vorticity(lat):
        cos, sin, bump = np.cos(lat), np.sin(lat), 0.01 * np.exp(-((lat / width) ** 2))
        shear = 2 * sin * np.tanh(-2 * lat / width) + 2 * cos / width / np.cosh(2 * lat / width) ** 2
        across = (cos * (4 * lat**2 / width**2 - 2) + 4 * sin * lat) / width**2
        waves = [size * bump * (across - m**2 / cos) for size, m in ((1, 8), (0.1, 10))]
        return shear**2 + np.sum(np.square(waves)) / 2

    enstrophy = np.pi * quad(lambda lat: mean_square_vorticity(lat) * np.cos(lat), -np.pi / 2, np.pi / 2)[0]
    stated_energy, stated_enstrophy = map(float, last_row(0)[:3:2])
    assert [output.table()["Enstrophy"][0], stated_enstrophy] == pytest.approx([enstrophy] * 2, rel=1e-8)
    assert output.table()["Energy"] == pytest.approx(stated_energy, abs=1e-9)
    # The formula has this energy before its gradient part is dropped.
    assert 0 < 3.702254598 - stated_energy < 1e-6


def test_the_readme_leads_to_a_verdict_on_a_stokes_solver(tmp_path):
    readme = (ROOT / "README.md").read_text()
    text = re.search(r"`stokes.prm`:\n\n(.*?)\n\n", readme, re.DOTALL)[1]
    assert len(text.splitlines()) <= 15
    (tmp_path / "stokes.prm").write_text(text)

    call("sample", "stokes.prm", FILES / P2[0], "data.vtu", cwd=tmp_path)
    data = meshio.read(tmp_path / "data.vtu")
    x, y, z = data.points.T
    assert data.point_data["divergence"].ravel() == pytest.approx(1 + 4 * x * z**2 - 3 * x * z - 3 * y**2)
    assert data.point_data["force"].shape == data.points.shape

    options = ["--rate", 2.8, "--require", "pressure_l2 rate > 1.8"]
    for sign, status in ((1, 0), (-1, 1)):
        for name, source in zip(("coarse.vtu", "fine.vtu"), P2[1:], strict=True):
            mesh = meshio.read(FILES / source)
            x, y, z = mesh.points.T
            u = np.cross(mesh.points, np.cross(np.c_[-(z**2), y, x], mesh.points))
            mesh.point_data = {"velocity": u, "pressure": sign * (x * y**3 + z)}
            mesh.write(tmp_path / name)
        judge("stokes.prm", "coarse.vtu", "fine.vtu", *options, cwd=tmp_path, status=status)
