"""Rerun both examples of the paper, and draw the counterpart of each figure in its section 5."""

import argparse
import subprocess
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from matplotlib.figure import Figure

from sphereflow.plot import charts, maps
from sphereflow.plot.raster import Raster
from sphereflow.plot.results import numbered_files, read_frames
from sphereflow.tables import read_table

ROOT = Path(__file__).resolve().parents[2]
TIMES = [10, 20, 30, 40, 50, 60]
PARTS = {"truncation": "$U_{75}$", "manifold": r"$\Phi_{150}(U_{75})$"}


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


def fields(output: Path) -> Iterator[tuple[str, Figure]]:
    frames = {frame.time: frame for frame in read_frames(output / "solution.pvd")}
    points, values = frames[0].read()
    raster = Raster(points)
    figure, axes = maps.single_map()
    maps.draw_image(axes, raster.image(values["stream_function"]), r"$\Psi$ at t = 0")
    yield "paper-initial-state", figure

    arrows, contours = (Figure((12, 8.8), layout="constrained") for _ in range(2))
    for k, time in enumerate(TIMES):
        values = frames[time].read()[1]
        maps.draw_arrows(
            arrows.add_subplot(3, 2, k + 1), raster, values["velocity"], f"$U_{{75}}$ at t = {time}", 24
        )
        psi = raster.image(values["stream_function"])
        maps.draw_image(contours.add_subplot(3, 2, k + 1), psi, rf"$\Psi_{{75}}$ at t = {time}")
    yield "paper-velocity", arrows
    yield "paper-stream-function", contours


def norms(outputs: dict[str, Path]) -> Figure:
    figure, all_axes = charts.panels(2, 2)
    for axes, (part, symbol) in zip(all_axes, PARTS.items(), strict=True):
        for scheme, output in outputs.items():
            statistics = read_table(output / "statistics")
            axes.plot(statistics["Time"], statistics[f"{part.capitalize()} norm"], label=scheme)
        axes.plot(statistics["Time"], statistics["Force norm"], color="gray", label="the force")
        axes.set(xlabel="t", ylabel="L2 norm", title=symbol)
        axes.legend()
    return figure


def spectra(outputs: dict[str, Path], power: int) -> Figure:
    figure, all_axes = charts.panels(4, 2)
    for axes, ((scheme, output), (part, symbol)) in zip(
        all_axes, product(outputs.items(), PARTS.items()), strict=True
    ):
        times = read_table(output / "statistics")["Time"]
        files = dict(zip(times, numbered_files(output, "manifold-spectra"), strict=True))
        # B(u,u) of a flow of degree 75 ends at degree 148.
        by_time = {float(time): read_table(files[time])[f"E(L) of the {part}"][:148] for time in TIMES}
        charts.draw_spectra(axes, by_time, power, slopes=part == "truncation")
        axes.set(title=f"{symbol}, {scheme}")
        if part == "truncation":
            axes.set(xlim=(1, 75))
        else:
            axes.set(xscale="linear", xlim=(75, 150))
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="sphereflow")
    parser.add_argument("directory", type=Path, help="for the runs and the figures")
    options = parser.parse_args()

    program, directory = options.program, options.directory
    accurate = ["Time integration/Scheme=exponential runge kutta", "Time integration/Relative tolerance=1e-6"]
    outputs = {
        "default scheme at 1e-6": run(
            program, "example_2_ndf.prm", directory / "example-2", "Output/Interval=1", *accurate
        ),
        "ndf at 1e-3": run(program, "example_2_ndf.prm", directory / "example-2-ndf", "Output/Interval=1"),
    }
    figures = {
        "paper-example-1": example_1(program, directory),
        **dict(fields(directory / "example-2")),
        "paper-force": norms(outputs),
        "paper-spectra": spectra(outputs, 0),
        "paper-scaled-spectra": spectra(outputs, 4),
    }
    for name, figure in figures.items():
        figure.savefig(options.directory / f"{name}.png", dpi=80)
        print(options.directory / f"{name}.png")


if __name__ == "__main__":
    main()
