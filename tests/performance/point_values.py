"""Time 100,000 scattered point values beside ducc0, and then single points and the cells of a mesh."""

from functools import partial

import ducc0
import numpy as np
from common import median_time, ours, print_table, spread

import sphereflow

DEGREES = (100, 511)
N_POINTS = 100_000
N_ROUNDS = 5
SECONDS = 0.3


def time_ducc(degree: int) -> dict[str, float]:
    """With one spin-1 field, ducc0 has two ways to a velocity, and the faster counts."""
    generator = np.random.default_rng(1)
    field = generator.normal(size=(1, (degree + 1) * (degree + 2))).view(complex)
    places = generator.uniform([-1, 0], [1, 2 * np.pi], (N_POINTS, 2))
    places[:, 0] = np.arccos(places[:, 0])
    synthesize = partial(ducc0.sht.synthesis_general, lmax=degree, loc=places, epsilon=1e-12, nthreads=1)
    return {
        "velocity": min(
            median_time(partial(synthesize, alm=np.vstack([0 * field, field]), spin=1), SECONDS),
            median_time(partial(synthesize, alm=field, spin=1, mode="GRAD_ONLY"), SECONDS),
        ),
        "scalar": median_time(partial(synthesize, alm=field, spin=0), SECONDS),
    }


def scattered_row(degree: int) -> list[object]:
    """Some rounds, in which both take their turn."""
    rounds = [(ours("points", degree, SECONDS), time_ducc(degree)) for _ in range(N_ROUNDS)]
    difference = max(own["difference"] for own, _ in rounds)
    if difference > 1e-11:
        raise SystemExit(f"At N = {degree}, the velocities are {difference:.1e} from direct sums.")
    row: list[object] = [degree]
    for field in ("velocity", "scalar"):
        row += [
            spread(1e3 * own[field] for own, _ in rounds),
            spread(own[field] / theirs[field] for own, theirs in rounds),
        ]
    return [*row, difference]


def point_row(degree: int) -> list[object]:
    rounds = [ours("point", degree, SECONDS) for _ in range(3)]
    return [degree, *(spread(1e3 * r[key] for r in rounds) for key in ("fresh", "warm"))]


def cell_row(degree: int, threads: int) -> list[object]:
    rounds = [ours("cells", degree, SECONDS, threads) for _ in range(3)]
    fresh = spread(1e3 * r["fresh"] for r in rounds)
    return [degree, threads, fresh, spread(1e6 * r["warm"] / r["n_cells"] for r in rounds)]


def python_row(degree: int) -> list[object]:
    """From an object that has its grid, where the module's own work counts most."""
    sphereflow.set_threads(1)
    overrides = {"Discretization/Degree": degree}
    flow = sphereflow.ReferenceSolution(sphereflow.PARAMETER_FILES / "example_2.prm", overrides)
    work = partial(flow.velocity, np.random.default_rng(1).normal(size=(N_POINTS, 3)), 0)
    rounds = [
        (ours("points", degree, SECONDS)["array"], median_time(work, SECONDS)) for _ in range(3 * N_ROUNDS)
    ]
    return [
        degree,
        spread(1e3 * python for _, python in rounds),
        spread(python / cxx for cxx, python in rounds),
    ]


def main() -> None:
    peer = "ours / ducc0"
    print_table(
        ["N", "velocity, ms", peer, "scalar, ms", peer, "from direct sums"], map(scattered_row, DEGREES)
    )
    print_table(["N", "velocity from Python, ms", "over C++"], map(python_row, DEGREES))
    print_table(["N", "one velocity from a new object, ms", "from a used one, ms"], map(point_row, DEGREES))
    print_table(
        ["N", "threads", "all cells from a new object, ms", "a cell from a used one, us"],
        (cell_row(degree, threads) for degree in DEGREES for threads in (1, 2)),
    )


if __name__ == "__main__":
    main()
