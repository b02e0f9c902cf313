"""Time the nonlinear term beside SHTns's transforms, on threads and ranks, and by stage."""

import argparse
from collections.abc import Callable

import numpy as np
import shtns
from common import best_time, ours, print_table

# Exact grids whose lengths suit SHTns.
GRIDS = {100: [(152, 320), (160, 320)], 255: [(384, 768)], 511: [(768, 1536)], 1023: [(1536, 3072)]}
Work = Callable[[], None]


def plan(degree: int, grid: tuple[int, int], layout: int) -> tuple[Work, Work]:
    """The five transforms of the usual form, and four scalar ones. Neither has the products."""
    sht = shtns.sht(degree, degree, 1, nthreads=1)
    sht.set_grid(*grid, shtns.sht_gauss | layout, 1e-10)
    given = np.random.default_rng(1).normal(size=sht.nlm).astype(complex)
    first, second = sht.spec_array(), sht.spec_array()
    u, v, vorticity = (np.zeros(sht.nspat) for _ in range(3))

    def five() -> None:
        sht.SHtor_to_spat(given, u, v)
        sht.SH_to_spat(given, vorticity)
        sht.spat_to_SHsphtor(u, v, first, second)

    def four() -> None:
        sht.SH_to_spat(given, u)
        sht.SH_to_spat(given, v)
        sht.spat_to_SH(u, first)
        sht.spat_to_SH(v, second)

    return five, four


def measure(degree: int, rounds: int, seconds: float, kernels: str) -> dict[str, float]:
    """The best of some rounds, in each of which all take their turn."""
    padded = shtns.SHT_THETA_CONTIGUOUS | shtns.SHT_ALLOW_PADDING
    layouts = [padded, padded | shtns.SHT_ROBERT_FORM, shtns.SHT_THETA_CONTIGUOUS, shtns.SHT_PHI_CONTIGUOUS]
    plans = [plan(degree, grid, layout) for grid in GRIDS[degree] for layout in layouts]
    five, four = (min(works, key=lambda work: best_time(work, seconds)) for works in zip(*plans, strict=True))
    samples = [
        {
            **ours("stages", degree, seconds, kernels=kernels),
            "five": best_time(five, seconds),
            "four": best_time(four, seconds),
            "threads": ours("advection", degree, seconds, threads=2, kernels=kernels)["seconds"],
            "ranks": ours("advection", degree, seconds, ranks=2, kernels=kernels)["seconds"],
        }
        for _ in range(rounds)
    ]
    return {key: (max if key == "peak" else min)(sample[key] for sample in samples) for key in samples[0]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--degrees", type=int, nargs="+", choices=list(GRIDS), default=list(GRIDS))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=0.4, help="for each timing in a round")
    parser.add_argument("--kernels", default="", help="our instruction set, such as avx2")
    options = parser.parse_args()
    results = {n: measure(n, options.rounds, options.seconds, options.kernels) for n in options.degrees}

    print_table(
        [
            "N",
            "ours, ms",
            "SHTns's five, ms",
            "SHTns's four, ms",
            "five / ours",
            "four / ours",
            "2 threads",
            "2 ranks",
        ],
        (
            [
                n,
                *(1e3 * r[key] for key in ["seconds", "five", "four"]),
                r["five"] / r["seconds"],
                r["four"] / r["seconds"],
                r["seconds"] / r["threads"],
                r["seconds"] / r["ranks"],
            ]
            for n, r in results.items()
        ),
    )
    peak = max(r["peak"] for r in results.values())
    stages = {
        "synthesis": "legendre_operations",
        "rings": "fft_operations",
        "analysis": "legendre_operations",
    }
    print(f"Each stage's milliseconds and share of the peak, {peak / 1e9:.1f} G multiply-adds a second:\n")
    print_table(
        ["N", *stages],
        (
            [
                n,
                *(
                    f"{1e3 * r[stage]:.3g}, {r[count] / r[stage] / peak:.0%}"
                    for stage, count in stages.items()
                ),
            ]
            for n, r in results.items()
        ),
    )


if __name__ == "__main__":
    main()
