"""Time Example 2 to t = 2 beside Dedalus, which this needs besides SHTns: pip install dedalus."""

import argparse
import time

import dedalus.public as d3
import numpy as np
import shtns
from common import ROOT, print_table
from example_2 import DEGREE, START, Flow, norm, read_flow, run_ours


def run_dedalus(step: float) -> tuple[float, Flow]:
    """The seconds of the steps alone, and the flow at t = 2."""
    coordinates = d3.S2Coordinates("phi", "theta")
    distributor = d3.Distributor(coordinates, dtype=np.float64)
    # Its longitudes come in fours, which leaves out the single harmonic of order 100.
    basis = d3.SphereBasis(coordinates, (2 * DEGREE, DEGREE + 1), radius=1, dealias=3 / 2, dtype=np.float64)

    # SHTns only carries fields to and from Dedalus's grid, which runs from south to north.
    longitudes, colatitudes = distributor.local_grids(basis, scales=3 / 2)
    sht = shtns.sht(DEGREE, DEGREE, 1, nthreads=1)
    sht.set_grid(colatitudes.size, longitudes.size, shtns.sht_quick_init | shtns.SHT_PHI_CONTIGUOUS, 0)
    root = np.sqrt(np.maximum(sht.l * (sht.l + 1.0), 1))

    def field_of(flow: Flow) -> d3.Field:
        field = distributor.VectorField(coordinates, bases=basis)
        field.change_scales(3 / 2)
        south, east = sht.synth(0 * flow, flow / root)
        field["g"] = [east[::-1].T, south[::-1].T]
        return field

    u = field_of(read_flow(START))
    pressure, tau = distributor.Field(bases=basis), distributor.Field()
    names = {
        "u": u,
        "p": pressure,
        "tau": tau,
        "f": field_of((np.arange(sht.nlm) == 3).astype(complex)),
        "d3": d3,
    }
    problem = d3.IVP([u, pressure, tau], namespace=names)
    problem.add_equation(
        "dt(u) + grad(p) - 1e-4 * (lap(u) - u) + 2 * d3.MulCosine(skew(u)) = f - u @ grad(u)"
    )
    problem.add_equation("div(u) + tau = 0")
    problem.add_equation("ave(p) = 0")
    solver = problem.build_solver(d3.RK443)
    solver.step(step)  # This factorises the matrices.

    start = time.perf_counter()
    for _ in range(round(2 / step) - 1):
        solver.step(step)
    seconds = time.perf_counter() - start
    u.change_scales(3 / 2)
    east, south = (np.ascontiguousarray(part.T[::-1]) for part in u["g"])
    return seconds, root * sht.analys(south, east)[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--step", type=float, default=2e-3, help="of Dedalus's RK443")
    results = {"Dedalus": run_dedalus(parser.parse_args().step)}
    seconds, _, flow = run_ours(1e-6, 2)
    results["SphereFlow"] = seconds, flow
    reference = read_flow(ROOT / "tests" / "data" / "random_N100_t2.txt")
    print_table(
        ["", "seconds", "relative error at t = 2"],
        (
            [name, seconds, norm(flow - reference) / norm(reference)]
            for name, (seconds, flow) in results.items()
        ),
    )


if __name__ == "__main__":
    main()
