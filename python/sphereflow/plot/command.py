"""Draw what an output directory of sphereflow, or of sphereflow compare --output, has in it."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure

from . import charts, maps
from .results import BadInputError, Frame, numbered_files, read_frames, read_spectrum, read_table, spread


def table_figures(directory: Path) -> Iterator[tuple[str, Figure]]:
    statistics = read_table(directory / "statistics")
    times = list(statistics.get("Time", []))
    if branch := read_table(directory / "branch"):
        yield "branch", charts.branch(branch, read_table(directory / "crossings"))
    elif len(times) > 1:
        yield "time-series", charts.time_series(statistics)
        yield "steps", charts.steps(read_table(directory / "steps") or statistics)

    def some(folder: str) -> dict[float, Path]:
        files = list(zip(times, numbered_files(directory, folder), strict=False))
        return dict(files[k] for k in spread(len(files), 7))

    spectra = {time: read_table(file)["E(L)"] for time, file in some("spectra").items()}
    spectra = spectra or dict(map(read_spectrum, some("coefficients").values()))
    if any(spectrum.any() for spectrum in spectra.values()):
        yield "spectra", charts.spectra(spectra)
    for name, folder, along, columns in [
        ("fluxes", "spectra", "Degree", ["Energy flux", "Enstrophy flux"]),
        ("zonal-means", "zonal-means", "Latitude", ["Eastward velocity", "Vorticity"]),
    ]:
        if files := some(folder):
            yield (
                name,
                charts.profiles({time: read_table(file) for time, file in files.items()}, along, columns),
            )

    if study := read_table(directory / "convergence"):
        yield "convergence", charts.convergence(study)
    if eigenvalues := read_table(directory / "eigenvalues"):
        yield "eigenvalues", charts.eigenvalues(eigenvalues)
        if modes := numbered_files(directory, "modes", ".vtu"):
            yield "modes", maps.modes(modes, eigenvalues)


def draw(directory: Path, target: Path, time: float | None, animate: bool) -> Iterator[Path]:
    """Write the pictures, and name each when it is done."""

    def save(name: str, figure: Figure) -> Path:
        target.mkdir(parents=True, exist_ok=True)
        figure.savefig(target / f"{name}.png", dpi=100)
        return target / f"{name}.png"

    def nearest(frames: list[Frame]) -> Frame:
        return frames[-1] if time is None else min(frames, key=lambda frame: abs(frame.time - time))

    for name, figure in table_figures(directory):
        yield save(name, figure)
    if differences := read_frames(directory / "difference.pvd"):
        yield save("comparison", maps.comparison(nearest(differences)))
    if frames := read_frames(directory / "solution.pvd"):
        raster = maps.Raster(frames[-1].read()[0])
        for name, figure in maps.field_maps(nearest(frames), raster).items():
            yield save(f"map-{name}", figure)
        if animate and len(frames) > 1:
            maps.write_animation(frames, raster, target / "animation.gif")
            yield target / "animation.gif"
    elif (directory / "statistics").is_file():
        print("No maps: they need 'vtu' among the run's 'Output/Formats'.")


def main() -> int:
    parser = argparse.ArgumentParser("sphereflow-plot", description=__doc__, allow_abbrev=False)
    parser.add_argument("directory", type=Path, metavar="OUTPUT_DIRECTORY")
    parser.add_argument("--output", type=Path, help="where the pictures go (default: OUTPUT_DIRECTORY/plots)")
    parser.add_argument("--time", type=float, help="maps show the output nearest to it (default: the last)")
    parser.add_argument("--no-animation", action="store_true")
    options = parser.parse_args()

    try:
        count = 0
        for path in draw(
            options.directory,
            options.output or options.directory / "plots",
            options.time,
            not options.no_animation,
        ):
            print(path)
            count += 1
        if count == 0:
            raise BadInputError(
                f"{options.directory} has nothing to draw. Name the output directory of a run."
            )
    except (BadInputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2 if isinstance(error, BadInputError) else 1
    return 0
