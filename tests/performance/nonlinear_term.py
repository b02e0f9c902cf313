"""Time the nonlinear term beside SHTns's transforms, on threads and ranks, and by stage."""

import argparse
import statistics
from collections.abc import Callable

import numpy as np
import shtns
from common import Times, median_time, ours, print_table, spread

# Exact grids whose lengths suit SHTns.
GRIDS = {100: [(152, 320), (160, 320)], 255: [(384, 768)], 511: [(768, 1536)], 1023: [(1536, 3072)]}
RATIOS = [("five", "seconds"), ("four", "seconds"), ("seconds", "threads"), ("seconds", "ranks")]
STAGES = {"synthesis": "legendre_operations", "rings": "fft_operations", "analysis": "legendre_operations"}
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


def measure(degree: int, rounds: int, seconds: float, kernels: str) -> list[Times]:
    """Some rounds, in each of which all take their turn."""
    padded = shtns.SHT_THETA_CONTIGUOUS | shtns.SHT_ALLOW_PADDING
    layouts = [padded, padded | shtns.SHT_ROBERT_FORM, shtns.SHT_THETA_CONTIGUOUS, shtns.SHT_PHI_CONTIGUOUS]
    plans = [plan(degree, grid, layout) for grid in GRIDS[degree] for layout in layouts]
    five, four = (
        min(works, key=lambda work: median_time(work, seconds)) for works in zip(*plans, strict=True)
    )
    return [
        {
            **ours("stages", degree, seconds, kernels=kernels),
            "five": median_time(five, seconds),
            "four": median_time(four, seconds),
            "threads": ours("advection", degree, seconds, threads=2, kernels=kernels)["seconds"],
            "ranks": ours("advection", degree, seconds, ranks=2, kernels=kernels)["seconds"],
        }
        for _ in range(rounds)
    ]


def stage_cell(rounds: list[Times], stage: str, peak: float) -> str:
    rate = statistics.median(r[STAGES[stage]] / r[stage] for r in rounds)
    return f"{spread(1e3 * r[stage] for r in rounds)}, {100 * rate / peak:.0f} %"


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
            "SHTns's four, ms",
            "five / ours",
            "four / ours",
            "2 threads",
            "2 ranks",
        ],
        (
            [
                n,
                *(spread(1e3 * r[key] for r in rounds) for key in ["seconds", "four"]),
                *(spread(r[top] / r[bottom] for r in rounds) for top, bottom in RATIOS),
            ]
            for n, rounds in results.items()
        ),
    )
    peak = statistics.median(r["peak"] for rounds in results.values() for r in rounds)
    print(f"Each stage's milliseconds and share of the peak, {peak / 1e9:.1f} G multiply-adds a second:\n")
    print_table(
        ["N", *STAGES],
        ([n, *(stage_cell(rounds, stage, peak) for stage in STAGES)] for n, rounds in results.items()),
    )


if __name__ == "__main__":
    main()
