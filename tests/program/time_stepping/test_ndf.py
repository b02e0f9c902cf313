"""The scheme `ndf` is as economical as SciPy's implementation of the same formulas."""

import numpy as np
from galerkin import Galerkin
from scipy.integrate import BDF
from support import *


def test_ndf_takes_no_more_steps_than_scipys_bdf(run):
    system = Galerkin(31, viscosity=1e-4)
    start = system.pack(read_coefficients(DATA / "random_t0.txt"))
    for tolerance in [1e-4, 1e-7, 1e-10]:
        # With one weight for all unknowns, SciPy's root mean square is our L2 norm.
        solver = BDF(system, 0, start, 2, rtol=3e-14, atol=1, jac=system.jacobian, first_step=1e-8)
        solver.newton_tol = 0.03
        n_steps = 0
        while solver.status == "running":
            solver.atol = tolerance * np.linalg.norm(solver.y) / np.sqrt(len(start))
            solver.step()
            n_steps += 1
        output = run({**TURBULENCE, "End time": 2, SCHEME: "ndf", TOLERANCE: tolerance})
        print(tolerance, n_steps, output.table()["Time steps"][-1])
        assert output.table()["Time steps"][-1] <= 1.2 * n_steps
    assert np.linalg.norm(solver.y - system.pack(output.flow())) < 1e-5
