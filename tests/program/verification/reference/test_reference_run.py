"""A reference knows its own error, and says what it cannot vouch for."""

import shutil

import numpy as np
import pytest
from meshes import *

ESTIMATE = {"Error control/Estimate error": "true"}


ROUGH = {**formula(stream_function="exp(2 * x)"), DEGREE: 5, "End time": 0.5, "Output/Grid resolution": 20}


def test_a_stored_run_notices_a_changed_input_file(run):
    force = run.directory / "force.txt"
    force.write_text("3 1 0.5 0\n")
    reference = run({**force_file(force), DEGREE: 8}).path
    force.write_text("3 1 0.6 0\n")
    assert "has changed" in judge(reference, "drift.pvd", status=2).stderr
    assert "has changed" in judge(reference, "p1.vtu").stderr


@pytest.mark.parametrize("stored", [{}, ESTIMATE], ids=["computed", "stored"])
def test_a_poor_reference_vouches_for_nothing(run, stored):
    reference = run({**ROUGH, **stored})
    true_error = distance(reference.flow(), run({**ROUGH, DEGREE: 30}).flow())
    its_own_picture = reference.files("solution", ".vtu")[-1]
    result = judge(reference.path, its_own_picture, "--tolerance", 1e-5, status=1)
    assert result["Velocity L2"] < 1e-6
    assert result["Reference error"] == pytest.approx(true_error, rel=0.05)
    assert "Warning: The reference's own error" in result.stderr
    assert "cannot vouch" in result.stderr
    assert ("twin run" in result.stdout) == (not stored)

    skipped = judge(
        reference.path, its_own_picture, "--tolerance", 1e-5, "--no-reference-error", status=int(bool(stored))
    )
    assert np.isnan(skipped["Reference error"][0]) == (not stored)
    # A stored run still serves to tell whether a later one is the same.
    judge(reference.path, run(ROUGH).path, "--tolerance", 1e-12)


def test_a_target_in_the_reference_serves_between_its_times(run):
    # Steps at the limit of stability amplify rounding, and the errors would then depend on the processor.
    chosen = run({**ROUGH, "Error control/Target error": 1e-7, "Time integration/Maximum step size": 0.025})
    other = run({**ROUGH, DEGREE: 30, TOLERANCE: 1e-11, "Output/Interval": 0.2}).path
    for reference in [chosen.path, chosen.path / "parameters.prm"]:
        result = judge(reference, other)
        assert list(result["Time"]) == [0, 0.2, 0.4, 0.5]
        assert result["Velocity L2"].max() < 1e-7
        assert result["Pressure L2"].max() < 1e-6
        assert result["Reference error"] == pytest.approx(result["Velocity L2"], rel=0.15)


def test_a_rate_needs_a_better_reference(run):
    flow = {**formula(stream_function="exp(2 * x)"), "End time": 0, "Output/Formats": "coefficients"}
    reference = run({**flow, DEGREE: 6}).path
    others = [run({**flow, DEGREE: degree}).path for degree in (3, 5)]
    judge(reference, *others, "--rate", 1)
    others = [run({**flow, DEGREE: degree}).path for degree in (3, 7)]
    assert "no rate to judge" in judge(reference, *others, "--rate", 1, status=1).stderr


def test_a_reference_without_its_parameters_says_what_it_cannot_do(xyz, tmp_path):
    shutil.copytree(xyz / "coefficients", tmp_path / "bare" / "coefficients")
    result = judge(tmp_path / "bare", "p2.vtu")
    assert result["Velocity L2"] == pytest.approx(0.10606, rel=1e-3)
    assert "own error is not known" in result.stderr
    assert "pressure cannot be computed" in result.stderr
    assert "cannot be integrated" in judge(tmp_path / "bare", "drift.pvd", status=2).stderr


def test_a_finite_element_run_is_no_reference(run):
    mesh = {
        "Discretization/Finite element/Polynomial degree": 1,
        "Discretization/Finite element/Global refinement": 2,
    }
    elements = run({**formula(stream_function="x * y + z^3"), **FE, **mesh, DEGREE: 12}).path
    assert "only its projection" in judge(elements, elements).stderr
    sampled = call("sample", elements, FILES / "p1.vtu", "sampled.vtu", cwd=run.directory)
    assert "only its projection" in sampled.stderr
