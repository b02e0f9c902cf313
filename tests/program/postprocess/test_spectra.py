"""Spectra, fluxes, norms and zonal means agree with those that NumPy computes."""

import numpy as np
import pytest
from scipy.integrate import trapezoid
from support import *


def test_spectra_fluxes_norms_and_zonal_means(run):
    output = run(
        {
            **TURBULENCE,
            DEGREE: 40,
            "End time": 0,
            POSTPROCESSORS: "spectra, norms, zonal means, flow statistics",
        }
    )
    alpha, advection = output.flow(), read_coefficients(DATA / "random_advection.txt")
    weights = np.r_[1, [2] * 40]
    degree = np.arange(1, 41)
    spectrum = (abs(alpha) ** 2 @ weights)[1:]
    transfer = ((alpha.conj() * advection).real @ weights)[1:]

    table = read_table(output.files("spectra")[0])
    assert table["L^4 E(L)"] == pytest.approx(degree**4 * spectrum)
    assert table["Energy flux"] == pytest.approx(-np.cumsum(transfer), abs=1e-12)
    assert table["Enstrophy flux"] == pytest.approx(-np.cumsum(transfer * degree * (degree + 1)), abs=1e-10)
    assert output.table()["V norm"] == pytest.approx(np.sqrt(spectrum @ (degree * (degree + 1))))

    means = read_table(output.files("zonal-means")[0])
    latitude = np.radians(means["Latitude"])
    momentum = 2 * np.pi * trapezoid(means["Eastward velocity"] * np.cos(latitude) ** 2, latitude)
    assert output.table()["Angular momentum z"] == pytest.approx(momentum, rel=1e-4)
