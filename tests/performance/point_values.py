"""Time 100,000 scattered point values at N = 100 beside SHTns's point evaluation."""

import numpy as np
import shtns
from common import best_time, ours, print_table


def time_shtns(degree: int) -> dict[str, float]:
    sht = shtns.sht(degree, degree, 1, nthreads=1)
    field = np.random.default_rng(1).normal(size=sht.nlm).astype(complex)
    zero = np.zeros_like(field)
    points = np.random.default_rng(2).uniform([-1, 0], [1, 2 * np.pi], (100_000, 2)).tolist()
    return {
        "scalar": best_time(lambda: [sht.SH_to_point(field, mu, phi) for mu, phi in points], 0),
        "velocity": best_time(
            lambda: [sht.SHqst_to_point(zero, zero, field, mu, phi) for mu, phi in points], 0
        ),
    }


def main() -> None:
    # At degree 1 nearly all the time is Python's, and that is not held against SHTns.
    calls, theirs, own = time_shtns(1), time_shtns(100), ours("points", 100, 1)
    print_table(
        ["field", "ours, s", "SHTns, s", "SHTns / ours"],
        ([key, own[key], theirs[key] - calls[key], (theirs[key] - calls[key]) / own[key]] for key in theirs),
    )


if __name__ == "__main__":
    main()
