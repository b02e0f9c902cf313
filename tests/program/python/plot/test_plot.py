"""sphereflow-plot draws what a directory has, and puts fields in their places."""

import contextlib
import io
import sys
import warnings
from itertools import pairwise

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image, ImageSequence
from support import *

from sphereflow.plot import command, maps, results, units

COARSE = {"Output/Grid resolution": 10}


def pictures_of(directory):
    return {path.name for path in directory.glob("plots/*")}


def plot(directory, *options, status=0, field="vorticity", charts=True):
    """Run the command in this process, and return the names of the directory's pictures.

    Each picture takes about a second, so only one field gets a map, and the charts can be left out.
    """
    all_maps, errors = maps.field_maps, io.StringIO()
    with (
        pytest.MonkeyPatch.context() as patch,
        contextlib.redirect_stderr(errors),
        warnings.catch_warnings(),
    ):
        for category in [RuntimeWarning, UserWarning]:
            warnings.simplefilter("error", category)
        patch.setattr(sys, "argv", ["sphereflow-plot", str(directory), *options])
        patch.setattr(maps, "field_maps", lambda *arguments: {field: all_maps(*arguments)[field]})
        if not charts:
            patch.setattr(command, "table_figures", lambda *_: [])
        assert command.main() == status, errors.getvalue()
    assert (errors.getvalue() == "") == (status == 0)
    return pictures_of(directory)


def panels(directory, chosen=units.BARE):
    """Return the axes of each chart of an output directory, by the chart's name."""
    return {name: figure.axes for name, figure in command.table_figures(directory, chosen)}


def test_charts_show_the_closed_form_of_a_decaying_flow(run):
    # The flow is a rigid rotation whose speed at the equator is exp(-t).
    spin_down = {**formula(velocity="-y; x; 0"), "Model/Viscosity": 0.5, DEGREE: 3, "Output/Interval": 0.5}
    charts = panels(run({**spin_down, POSTPROCESSORS: "spectra, zonal means, steps"}).path)
    (energy,) = next(axes for axes in charts["time-series"] if axes.get_title() == "Energy").lines
    assert list(energy.get_xdata()) == [0, 0.5, 1]
    assert energy.get_ydata() == pytest.approx(4 * np.pi / 3 * np.exp([0, -1, -2]))

    for time in [0, 0.5, 1]:
        spectrum, wind = (
            next(line for line in charts[name][0].lines if line.get_label() == f"t = {time}")
            for name in ["spectra", "zonal-means"]
        )
        assert spectrum.get_xydata()[0] == pytest.approx([1, 8 * np.pi / 3 * np.exp(-2 * time)])
        assert wind.get_ydata() == pytest.approx(
            np.exp(-time) * np.cos(np.radians(wind.get_xdata())), abs=1e-9
        )
    ends, sizes = charts["steps"][0].lines[0].get_data()
    assert np.cumsum(sizes) == pytest.approx(ends)
    assert ends[-1] == 1


def test_a_map_is_red_and_blue_in_the_right_places(run):
    output = run({**formula(vorticity="y * z"), DEGREE: 3, "End time": 0, "Output/Grid resolution": 20})
    plot(output.path, charts=False)
    frame = results.read_frames(output.path / "solution.pvd")[0]
    figure = maps.field_maps(frame, maps.Raster(frame.read()[0]), maps.Style())["vorticity"]
    FigureCanvasAgg(figure).draw()
    pixels = np.array(Image.open(output.path / "plots" / "map-vorticity.png")).astype(int)
    for place, sign in {(90, 45): 1, (270, 45): -1, (90, -45): -1, (270, -45): 1, (180, 45): 0}.items():
        column, row = figure.axes[0].transData.transform(place).astype(int)
        red, _, blue, _ = pixels[-row, column]
        assert np.sign(round((red - blue) / 80)) == sign
    # The globe is seen from 35 degrees north and 180 east, so y = sin(lon) grows to the left.
    for place, sign in {(-0.6, 0.3): 1, (0.6, 0.3): -1, (-0.5, -0.78): -1, (0.5, -0.78): 1}.items():
        column, row = figure.axes[1].transData.transform(place).astype(int)
        red, _, blue, _ = pixels[-row, column]
        assert np.sign(round((red - blue) / 30)) == sign


SPIN_DOWN = {
    **EARTH,
    **formula(velocity="20 * cos(lat); 0"),
    "Model/Drag": 1e-6,
    "Model/Viscosity": 0,
    DEGREE: 3,
    "End time": 8 * 86400,
    "Output/Interval": 2 * 86400,
    "Output/Grid resolution": 20,
    POSTPROCESSORS: "flow statistics, zonal means",
}


@pytest.mark.parametrize(
    ("changes", "title", "label"),
    [
        ({}, "t = 8 days", "t (days)"),
        ({"End time": 43200, "Output/Interval": 3600}, "t = 12 h", "t (h)"),
        ({"Output/Reference date": "2016-02-25 06:00:00"}, "2016-03-04 06:00", "date"),
    ],
)
def test_a_run_in_si_units_has_units_and_no_labels_that_overlap(run, changes, title, label):
    directory = run({**SPIN_DOWN, **changes}).path
    frames = results.read_frames(directory / "solution.pvd")
    chosen = units.choose_units(directory, results.read_radius(directory, []), [0, frames[-1].time], "auto")
    figure = maps.field_maps(frames[-1], maps.Raster(frames[0].read()[0]), maps.Style(chosen))["vorticity"]
    assert figure.axes[0].get_title() == f"vorticity at {title}"
    bar = figure.axes[-1]
    assert bar.get_ylabel() == "vorticity (10⁻⁶ s⁻¹)"
    assert bar.yaxis.get_major_formatter()(2e-6) == "2"

    charts = panels(directory, chosen)
    assert (charts["time-series"][0].get_title(), charts["time-series"][0].get_xlabel()) == (
        "Energy (m² s⁻²)",
        label,
    )
    for all_axes in charts.values():
        FigureCanvasAgg(all_axes[0].figure).draw()
        for axes in all_axes:
            boxes = [text.get_window_extent() for text in axes.get_xticklabels() if text.get_text()]
            assert not any(left.overlaps(right) for left, right in pairwise(boxes))


def test_a_late_start_has_times_that_differ_and_a_lone_degree_a_mark(run):
    late = {
        "Start time": 1e9,
        "End time": 1e9 + 4000,
        "Output/Interval": 1000,
        "Output/Formats": "coefficients",
    }
    output = run({**SPIN_DOWN, **late})
    chosen = units.choose_units(output.path, 6e6, list(output.table()["Time"]), "auto")
    curves = [line for line in panels(output.path, chosen)["spectra"][0].lines if line.get_label()[0] == "t"]
    assert len({line.get_label() for line in curves}) == 5
    assert {line.get_marker() for line in curves} == {"o"}


def test_an_animation_keeps_its_scale_and_formats_are_given_on_request(run):
    directory = run(SPIN_DOWN).path
    plot(directory, "--format", "pdf", charts=False)
    assert (directory / "plots" / "map-vorticity.pdf").read_bytes().startswith(b"%PDF")
    pictures = [
        np.array(picture.convert("RGB"))
        for picture in ImageSequence.Iterator(Image.open(directory / "plots" / "animation.gif"))
    ]
    assert len(pictures) == 5
    assert all(np.array_equal(picture[:, -65:], pictures[0][:, -65:]) for picture in pictures)
    # The flow fades, and so do its colours.
    assert np.all(np.diff([picture[60:90, 500:800].mean() for picture in pictures]) > 0)

    options = ["--format", "svg", "--no-animation", "--view=-35,0", "--time-unit", "hours"]
    assert "map-pressure.svg" in plot(directory, *options, field="pressure", charts=False)
    assert all(
        text in (directory / "plots" / "map-pressure.svg").read_text() for text in ["t = 192 h", "35°S"]
    )


def test_the_program_draws_all_of_a_time_evolution(run):
    extras = {
        POSTPROCESSORS: "spectra, zonal means, steps",
        "Tracers/Names": "dye",
        "Tracers/Initial values": "x",
    }
    output = run({**TURBULENCE, **extras, **COARSE, "Output/Formats": "vtu", "Output/Interval": 0.5})
    fields = {f"map-{name}.png" for name in ["velocity", "vorticity", "stream_function", "pressure", "dye"]}
    charts = {f"{name}.png" for name in ["time-series", "steps", "spectra", "fluxes", "zonal-means"]}
    assert call(output.path, program=BUILD / "sphereflow-plot", cwd=run.directory).stderr == ""
    assert pictures_of(output.path) == fields | charts | {"animation.gif"}
    assert Image.open(output.path / "plots" / "animation.gif").n_frames == 3


@pytest.mark.parametrize("method", [{}, FE], ids=["spectral", "finite element"])
def test_maps_show_each_value_where_it_is(run, method):
    output = run({**formula(velocity="0; -z; y"), **method, DEGREE: 3, "End time": 0})
    points, fields = results.read_frames(output.path / "solution.pvd")[0].read()
    raster = maps.Raster(points)
    lon, lat = np.radians(np.meshgrid(maps.LONGITUDES, maps.LATITUDES))
    assert abs(raster.image(fields["vorticity"]) - 2 * np.cos(lat) * np.cos(lon)).max() < 0.1
    east, north = raster.east_and_north(fields["velocity"])
    assert abs(east + 1j * north + np.sin(lat) * np.cos(lon) - 1j * np.sin(lon))[40:-40].max() < 0.02


def test_rest_comparisons_studies_and_analyses(run):
    assert "map-velocity.png" in plot(run({DEGREE: 2, **COARSE}).path, field="velocity")
    mesh = {**FE, "Discretization/Finite element/Global refinement": 1}
    spectral, elements = (
        run({**method, **COARSE, "End time": 0}, "rigid_rotation.prm").path for method in ({}, mesh)
    )
    call("compare", spectral, elements, "--output", "both", cwd=run.directory)
    assert plot(run.directory / "both") == {"comparison.png"}
    study = {"Convergence study/Degrees": "4, 8", "Convergence study/Global refinements": "0, 1", DEGREE: 16}
    studied = run(study, "method_comparison.prm")
    assert plot(studied.path) == {"convergence.png"}
    drawn = np.vstack([line.get_xydata() for line in panels(studied.path)["convergence"][0].lines])
    assert np.array_equal(drawn.T, [studied.table("convergence")[name] for name in ["Unknowns", "Error"]])

    modes = {"Analysis/Type": "stability", "Analysis/Eigenvalues": 2, "Output/Formats": "vtu", DEGREE: 12}
    stability = run({**modes, **COARSE}, "jet.prm").path
    assert {"eigenvalues.png", "modes.png"} <= plot(stability)
    drawn = panels(stability)["eigenvalues"][0].lines[-1].get_xydata()
    assert np.array_equal(drawn, np.loadtxt(stability / "eigenvalues"))

    branch = run({DEGREE: 12, "Output/Formats": ""}, "jet.prm").path
    assert "branch.png" in plot(branch)
    growth = {line.get_label(): line.get_xydata() for line in panels(branch)["branch"][1].lines}
    assert growth["stable"][:, 1].max() < 0 < growth["unstable"][:, 1].min()
    assert growth["unstable"][:, 0].max() < growth["crossing"][0, 0] < growth["stable"][:, 0].min()


def test_pictures_go_with_their_run_and_overwrite_nothing_else(run):
    parameters = {
        DEGREE: 2,
        "End time": 0,
        "Output/Formats": "coefficients",
        "Initial velocity/Model name": "random",
    }
    directory = run(parameters, output="out").path
    for suffix in ["png", "pdf", "svg", "png"]:
        ours = plot(directory, "--format", suffix)
    picture = min(directory.glob("plots/*.png"))
    (directory / "plots" / "kept.png").write_bytes(picture.read_bytes())
    run(parameters, output="out")
    assert {path.name for path in directory.glob("earlier-runs/00001/plots/*")} == ours
    picture.write_text("mine")
    assert {picture.name, "kept.png"} <= plot(directory, status=2)
    assert picture.read_text() == "mine"


def test_bad_directories_are_refused(run):
    assert plot(run.directory, status=2) == set()
    output = run({DEGREE: 2, **COARSE})
    output.files("solution", ".vtu")[-1].write_text("<VTKFile")
    plot(output.path, status=2, charts=False)


def test_a_surface_is_drawn_from_both_sides_with_its_field_in_place(run):
    shape = {"Geometry/Level set": "(x - 3)^2 + (y / 1.3)^2 + (z / 0.8)^2 - 1", DEGREE: 16}
    output = run({**shape, **formula(vorticity="x - 3"), "End time": 0.01, "Output/Grid resolution": 20})
    assert plot(output.path, "--view", "0,0", charts=False) == {"map-vorticity.png", "animation.gif"}

    frame = results.read_frames(output.path / "solution.pvd")[0]
    body = maps.raster_of(frame, command.view("0,0"))
    near, far = np.hsplit(body.image(frame.read()[1]["vorticity"]), 2)
    assert [np.nanmax(near), np.nanmin(far)] == pytest.approx([1, -1], abs=0.01)
    assert np.isfinite(near).sum() == pytest.approx(np.pi / 4 * (0.94 * body.SIZE) ** 2 * 0.8 / 1.3, rel=0.02)
    right = np.hsplit(body.image(frame.read()[0][:, 1]), 2)
    assert right[0][body.height // 2, 500] > 1 > -1 > right[1][body.height // 2, 500]
