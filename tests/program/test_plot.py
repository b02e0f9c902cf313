"""sphereflow-plot draws what a directory has, and puts fields in their places."""

import sys

import numpy as np
import pytest
from PIL import Image
from support import *

sys.path.insert(0, str(ROOT / "contrib" / "plot"))
from sphereflow_plot import maps, results


def plot(directory, status=0):
    result = call(directory, program=BUILD / "sphereflow-plot", cwd=directory.parent, status=status)
    assert status != 0 or result.stderr == ""
    return {path.name for path in directory.glob("plots/*")}


def test_a_time_evolution(run):
    extras = {
        POSTPROCESSORS: "spectra, zonal means, steps",
        "Tracers/Names": "dye",
        "Tracers/Initial values": "x",
    }
    output = run({**TURBULENCE, **extras, "Output/Formats": "vtu", "Output/Interval": 0.5})
    fields = {f"map-{name}.png" for name in ["velocity", "vorticity", "stream_function", "pressure", "dye"]}
    charts = {f"{name}.png" for name in ["time-series", "steps", "spectra", "fluxes", "zonal-means"]}
    assert plot(output.path) == fields | charts | {"animation.gif"}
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
    assert "map-velocity.png" in plot(run({DEGREE: 2}).path)
    spectral, elements = (run(method, "rigid_rotation.prm").path for method in ({}, FE))
    call("compare", spectral, elements, "--output", "both", cwd=run.directory)
    assert plot(run.directory / "both") == {"comparison.png"}
    study = {"Convergence study/Degrees": "4, 8", "Convergence study/Global refinements": "0, 1", DEGREE: 16}
    assert plot(run(study, "method_comparison.prm").path) == {"convergence.png"}
    assert {"eigenvalues.png", "modes.png"} <= plot(
        run({"Analysis/Type": "stability", "Output/Formats": ""}, "jet.prm").path
    )
    assert "branch.png" in plot(run({DEGREE: 12, "Output/Formats": ""}, "jet.prm").path)


def test_bad_directories_are_refused(run):
    assert plot(run.directory, status=2) == set()
    output = run({DEGREE: 2})
    output.files("solution", ".vtu")[-1].write_text("<VTKFile")
    plot(output.path, status=2)
