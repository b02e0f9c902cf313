"""Time what a run may have besides the flow: VTU frames, particles, tracers and forces with `t`."""

import argparse

from common import print_table, run_case, spread

EXTRAS: dict[str, dict[str, object]] = {
    "10,000 particles": {"Particles/Number": 10000},
    "four tracers": {"Tracers/Names": "a, b, c, d", "Tracers/Initial values": "x; y; z; x * y"},
    "a vorticity with `t`": {
        "Forcing/List of model names": "function",
        "Forcing/Function/Vorticity": "cos(lat)^4 * sin(4 * lon - t)",
    },
    "a moving blob of velocity": {
        "Forcing/List of model names": "function",
        "Forcing/Function/Velocity": "exp(30 * (cos(lat) * cos(lon - t) - 1)); sin(t) * cos(lat) * cos(lon)",
    },
}


def frame_row(degree: int, n_frames: int, n_rounds: int) -> list[object]:
    """Frames after the first two, in nonlinear terms of the same runs."""
    rounds = []
    for _ in range(n_rounds):
        few, many = (
            run_case(
                "example_2",
                {
                    "Discretization/Degree": degree,
                    "End time": 1e-6 * n,
                    "Output/Interval": 1e-6,
                    "Output/Formats": "vtu",
                    "Postprocess/List of postprocessors": "",
                },
            )
            for n in (1, 1 + n_frames)
        )
        term = many["Time stepping"] * many["share of term"] / many["evaluations"]
        frame = (many["Output"] - few["Output"]) / n_frames
        rounds.append((1e3 * frame, frame / term, (many["bytes"] - few["bytes"]) / n_frames / 1e6))
    return [degree, spread(r[0] for r in rounds), spread(r[1] for r in rounds), rounds[0][2]]


def time_extras(n_rounds: int) -> None:
    short = {"End time": 2, "Output/Formats": "coefficients"}
    rounds = [
        {name: run_case("example_2", short | extra) for name, extra in {"plain": {}, **EXTRAS}.items()}
        for _ in range(n_rounds)
    ]
    for results in (results for one_round in rounds for results in one_round.values()):
        results["evaluation"] = results["Time stepping"] / results["evaluations"]
    print_table(
        ["Example 2 to t = 2, with", "an evaluation / a plain one", "the run / a plain one"],
        (
            [name, *(spread(r[name][key] / r["plain"][key] for r in rounds) for key in ("evaluation", "all"))]
            for name in EXTRAS
        ),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    n_rounds = parser.parse_args().rounds
    print_table(
        ["N", "a VTU frame, ms", "in nonlinear terms", "MB"],
        (frame_row(degree, n_frames, n_rounds) for degree, n_frames in ((170, 20), (1023, 6))),
    )
    time_extras(n_rounds)


if __name__ == "__main__":
    main()
