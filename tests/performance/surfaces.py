"""Time an ellipsoid beside the sphere: an evaluation, the map, and velocities at points."""

import argparse

from common import ours, print_table, spread

COLUMNS = {
    "evaluation / the sphere's": ("ellipsoid evaluation", "sphere evaluation"),
    "map / the sphere's evaluation": ("map", "sphere evaluation"),
    "first velocities / the sphere's": ("first velocities", "sphere velocities"),
    "later ones": ("later velocities", "sphere velocities"),
    "off the surface": ("nearby velocities", "sphere velocities"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    n_rounds = parser.parse_args().rounds
    rows = []
    for degree in 100, 255:
        rounds = [ours("surface", degree, 0.3) for _ in range(n_rounds)]
        times = [spread(1e3 * r[name] for r in rounds) for name in ("sphere evaluation", "sphere velocities")]
        rows.append([degree, *times, *(spread(r[a] / r[b] for r in rounds) for a, b in COLUMNS.values())])
    print_table(["N", "the sphere's evaluation, ms", "its velocities, ms", *COLUMNS], rows)


if __name__ == "__main__":
    main()
