"""The inertial manifold solves its equation."""

import numpy as np
import pytest
from support import *


def test_the_manifold_is_written_or_said_to_be_singular(run):
    parameters = {
        **TURBULENCE,
        "End time": 0,
        POSTPROCESSORS: "inertial manifold",
        "Postprocess/Inertial manifold/Degree": 20,
    }
    output = run(parameters)
    degree, order = np.mgrid[21:41, :41]
    operator = 1e-4 * degree * (degree + 1) - 2j * order / (degree * (degree + 1))
    expected = read_coefficients(DATA / "random_advection.txt")[21:] / operator
    assert read_coefficients(output.files("manifold")[0])[21:] == pytest.approx(expected, abs=1e-10)
    assert read_table(output.files("manifold-spectra")[0])["E(L) of the manifold"].sum() == pytest.approx(
        norm(expected) ** 2
    )
    run.refused({**parameters, "Model/Viscosity": 0}, "singular")
