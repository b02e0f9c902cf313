"""Draw what an output directory of sphereflow, or of sphereflow compare --output, has in it."""

import argparse
import math
import sys
from collections.abc import Iterator
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from ..errors import BadInputError
from ..tables import read_table
from . import charts, maps
from .raster import Globe
from .results import Frame, numbered_files, read_frames, read_radius, read_spectrum, spread
from .signature import make_room, signature
from .units import TIME_UNITS, Units, choose_units


def table_figures(directory: Path, units: Units, view: Globe | None = None) -> Iterator[tuple[str, Figure]]:
    statistics = read_table(directory / "statistics")
    times = list(statistics.get("Time", []))
    if branch := read_table(directory / "branch"):
        yield "branch", charts.branch(branch, read_table(directory / "crossings"), units)
    elif len(times) > 1:
        yield "time-series", charts.time_series(statistics, units)
        yield "steps", charts.steps(read_table(directory / "steps") or statistics, units)

    def some(folder: str) -> dict[float, Path]:
        files = list(zip(times, numbered_files(directory, folder), strict=False))
        return dict(files[k] for k in spread(len(files), 7))

    spectra = {time: read_table(file)["E(L)"] for time, file in some("spectra").items()}
    spectra = spectra or dict(map(read_spectrum, some("coefficients").values()))
    if any(spectrum.any() for spectrum in spectra.values()):
        yield "spectra", charts.spectra(spectra, units)
    for name, folder, along, columns in [
        ("fluxes", "spectra", "Degree", ["Energy flux", "Enstrophy flux"]),
        ("zonal-means", "zonal-means", "Latitude", ["Eastward velocity", "Vorticity"]),
    ]:
        if files := some(folder):
            yield (
                name,
                charts.profiles(
                    {time: read_table(file) for time, file in files.items()}, along, columns, units
                ),
            )

    if study := read_table(directory / "convergence"):
        yield "convergence", charts.convergence(study)
    if eigenvalues := read_table(directory / "eigenvalues"):
        yield "eigenvalues", charts.eigenvalues(eigenvalues, units)
        if modes := numbered_files(directory, "modes", ".vtu"):
            yield "modes", maps.modes(modes, eigenvalues, view)


def draw(options: argparse.Namespace) -> Iterator[Path]:
    """Write the pictures, and yield the path of each when it is done."""
    directory = options.directory
    target: Path = options.output or directory / "plots"

    def save(name: str, figure: Figure) -> Path:
        path = target / f"{name}.{options.format}"
        make_room(path)
        metadata = {"Software" if options.format == "png" else "Creator": signature(path)}
        # Journals want fonts that can be searched and edited.
        with matplotlib.rc_context({"pdf.fonttype": 42}):
            figure.savefig(path, dpi=100 if options.format == "png" else 200, metadata=metadata)
        return path

    def nearest(frames: list[Frame]) -> Frame:
        return (
            frames[-1]
            if options.time is None
            else min(frames, key=lambda frame: abs(frame.time - options.time))
        )

    differences, frames = (read_frames(directory / f"{name}.pvd") for name in ["difference", "solution"])
    times = [*read_table(directory / "statistics").get("Time", []), *(frame.time for frame in differences)]
    radius = read_radius(directory, differences or frames)
    units = choose_units(directory, radius, times, options.time_unit)
    style = maps.Style(units, options.view)

    for name, figure in table_figures(directory, units, options.view):
        yield save(name, figure)
    if differences:
        yield save("comparison", maps.comparison(nearest(differences), units, options.view))
    if frames:
        raster = maps.raster_of(frames[-1], options.view)
        for name, figure in maps.field_maps(nearest(frames), raster, style).items():
            yield save(f"map-{name}", figure)
        if not options.no_animation and len(frames) > 1:
            make_room(target / "animation.gif")
            maps.write_animation(frames, raster, style, target / "animation.gif")
            yield target / "animation.gif"
    elif (directory / "statistics").is_file():
        print("No maps: they need 'vtu' among the run's 'Output/Formats'.")


def view(text: str) -> Globe:
    latitude, longitude = map(float, text.split(","))
    if not (abs(latitude) <= 90 and abs(longitude) <= 360):
        raise argparse.ArgumentTypeError(f"{text} is no latitude and longitude in degrees, such as 35,180")
    return Globe(latitude, longitude)


def main() -> int:
    parser = argparse.ArgumentParser("sphereflow-plot", description=__doc__, allow_abbrev=False)
    parser.add_argument("directory", type=Path, metavar="OUTPUT_DIRECTORY")
    parser.add_argument("--output", type=Path, help="where the pictures go (default: OUTPUT_DIRECTORY/plots)")
    parser.add_argument(
        "--format", choices=["png", "pdf", "svg"], default="png", help="of all but the animation"
    )
    parser.add_argument(
        "--time",
        type=float,
        help="maps show the output nearest to it, in the run's own unit (default: the last)",
    )
    parser.add_argument(
        "--time-unit",
        choices=["auto", "none", *TIME_UNITS, "date"],
        default="auto",
        help="any but 'none' takes the run to be in SI units, and 'auto' does so from a radius of 10 km on",
    )
    parser.add_argument(
        "--view",
        type=view,
        metavar="LAT,LON",
        help="the centre of the globe, or the direction from which a surface is seen, in degrees; "
        "as --view=-35,0 in the south",
    )
    parser.add_argument("--no-animation", action="store_true")
    options = parser.parse_args()
    if not math.isfinite(options.time or 0):
        parser.error("--time must be a finite number")

    try:
        count = 0
        for path in draw(options):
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
