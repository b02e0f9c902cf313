"""Rerun both examples of the paper, and draw the counterpart of each figure in its section 5."""

import argparse
import subprocess
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure
from sphereflow_plot import charts, maps
from sphereflow_plot.results import numbered_files, read_frames, read_table

ROOT = Path(__file__).resolve().parents[2]
TIMES = [10, 20, 30, 40, 50, 60]


def run(program: Path, file: str, directory: Path, *overrides: str) -> Path:
    options = [word for text in (f"Output directory={directory}", *overrides) for word in ("--set", text)]
    subprocess.run([program, ROOT / "parameter_files" / file, *options], check=True)
    return directory


def example_1(program: Path, directory: Path) -> Figure:
    figure, (axes,) = charts.panels(1, 1, 7, 4)
    for degree in [70, 80, 90, 100]:
        overrides = [f"Discretization/Degree={degree}", "Time integration/Scheme=ndf", "Output/Formats="]
        statistics = read_table(
            run(program, "example_1.prm", directory / f"example-1-{degree}", *overrides) / "statistics"
        )
        relative = statistics["L2 error"] / (2 * statistics["Energy"].max()) ** 0.5
        axes.semilogy(statistics["Time"][1:], relative[1:], label=f"$N = N_0 = {degree}$")
    axes.axhline(1e-6, color="gray", linestyle="--", label="tolerance")
    axes.set(xlabel="t", ylabel=r"$\|u - u_N\| \,/\, \max \|u\|$", title="Example 1 with ndf")
    axes.legend()
    return figure


def example_2(output: Path) -> Iterator[tuple[str, Figure]]:
    frames = {frame.time: frame for frame in read_frames(output / "solution.pvd")}
    points, fields = frames[0].read()
    raster = maps.Raster(points)
    figure, axes = maps.single_map()
    maps.draw_image(axes, raster.image(fields["stream_function"]), r"$\Psi$ at t = 0")
    yield "paper-initial-state", figure

    statistics = read_table(output / "statistics")
    figure, all_axes = charts.panels(2, 2)
    names = {"Truncation norm": r"$\|U_{75}\|$", "Manifold norm": r"$\|\Phi_{150}(U_{75})\|$"}
    for axes, (column, label) in zip(all_axes, names.items(), strict=True):
        axes.plot(statistics["Time"], statistics[column], label=label)
        axes.plot(statistics["Time"], statistics["Force norm"], label=r"$\|f\|$")
        axes.set(xlabel="t")
        axes.legend()
    yield "paper-force", figure

    arrows, contours = (Figure((12, 8.8), layout="constrained") for _ in range(2))
    for k, time in enumerate(TIMES):
        fields = frames[time].read()[1]
        maps.draw_arrows(
            arrows.add_subplot(3, 2, k + 1), raster, fields["velocity"], f"$U_{{75}}$ at t = {time}", 24
        )
        maps.draw_image(
            contours.add_subplot(3, 2, k + 1),
            raster.image(fields["stream_function"]),
            rf"$\Psi_{{75}}$ at t = {time}",
        )
    yield "paper-velocity", arrows
    yield "paper-stream-function", contours

    files = dict(zip(statistics["Time"], numbered_files(output, "manifold-spectra"), strict=True))
    figure, all_axes = charts.panels(4, 2)
    for k, axes in enumerate(all_axes):
        part = ["truncation", "manifold"][k % 2]
        spectra = {float(time): read_table(files[time])[f"E(L) of the {part}"] for time in TIMES}
        charts.draw_spectra(axes, spectra, 4 * (k // 2), slopes=k % 2 == 0)
        axes.set(
            title=["$U_{75}$", r"$\Phi_{150}(U_{75})$"][k % 2],
            xscale=["log", "linear"][k % 2],
            xlim=[(1, 75), (75, 150)][k % 2],
        )
    yield "paper-spectra", figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="sphereflow")
    parser.add_argument("directory", type=Path, help="for the runs and the figures")
    options = parser.parse_args()

    figures = {"paper-example-1": example_1(options.program, options.directory)}
    figures.update(
        example_2(
            run(options.program, "example_2_ndf.prm", options.directory / "example-2", "Output/Interval=1")
        )
    )
    for name, figure in figures.items():
        figure.savefig(options.directory / f"{name}.png", dpi=80)
        print(options.directory / f"{name}.png")


if __name__ == "__main__":
    main()
