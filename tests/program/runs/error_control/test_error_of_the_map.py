"""On a surface, the estimate and a target count the error of the map."""

import numpy as np
import pytest
from surfaces import *

START = {**SWIRL, "End time": 0}


def error_on_banana(flow):
    """Return the relative L2 error of the start of SWIRL on BANANA, which is a sheared sphere."""
    x, y, z = directions(20000).T
    normal = np.c_[x, y, z - 2 * z * x]
    areas = np.linalg.norm(normal, axis=1)
    x = x + z**2
    expected = np.cross(normal / areas[:, None], np.c_[2 * x * y + z, x**2, x - 3 * z**2])
    errors = flow.velocity(np.c_[x, y, z], 0) - expected
    return np.sqrt(areas @ (errors**2).sum(axis=1) / (areas @ (expected**2).sum(axis=1)))


def test_the_estimate_is_near_the_true_error_where_the_map_is_poor(run):
    flow = reference_of(run, {**START, LEVEL_SET: BANANA, DEGREE: 100})
    assert flow.estimated_error(0) == pytest.approx(error_on_banana(flow), rel=0.3)


def test_a_target_refines_the_map(run):
    output = run({**START, LEVEL_SET: BANANA, DEGREE: 20, "Error control/Target error": 3e-4})
    assert output.table()["Degree"][0] > 64
    require("Python")
    import sphereflow

    assert error_on_banana(sphereflow.ReferenceSolution(output.path)) < 3e-4


def test_a_steady_state_has_an_estimate_near_its_distance_from_a_far_finer_one(run):
    problem = {**STEADY_STOKES, LEVEL_SET: ELLIPSOID, **forced("y * z^2; x; x * y"), "Model/Drag": 1}
    coarse = run({**problem, DEGREE: 16, "Error control/Estimate error": "true", POSTPROCESSORS: ""})
    error = distance(coarse.flow(), run({**problem, DEGREE: 64}).flow())
    assert coarse.table()["Estimated error"][0] == pytest.approx(error, rel=0.1)


def test_the_estimate_sees_the_error_of_a_rotation_that_is_hardly_damped(run):
    problem = {**STEADY_STOKES, LEVEL_SET: "(x / 1.001)^2 + y^2 + (z / 1.5)^2 - 1", FORCES: "function"}
    problem["Forcing/Function/Stream function"] = "z"
    coarse = run({**problem, DEGREE: 24, "Error control/Estimate error": "true"})
    error = distance(coarse.flow(), run(problem).flow())
    assert error > 1e-2
    assert coarse.table()["Estimated error"][0] == pytest.approx(error, rel=0.1)
