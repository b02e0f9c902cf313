"""A run that would not fit into the memory is refused, and the message names the parameter."""

import resource

import pytest
from support import *


@pytest.mark.parametrize(
    ("parameters", "entry"),
    [
        ({"Particles/Number": 10_000_000}, "Particles/Number"),
        (
            {
                DEGREE: 1000,
                "Tracers/Names": ",".join("abcdefghijkl"),
                "Tracers/Initial values": ";".join("x" * 12),
            },
            "Tracers/Names",
        ),
        ({DEGREE: 1700, "Error control/Estimate error": "true"}, "Error control/Estimate error"),
        ({"Output/Formats": "vtu", "Output/Grid resolution": 3000}, "Output/Grid resolution"),
    ],
)
def test_the_memory_estimate_names_what_is_too_large(run, parameters, entry):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9,) * 2)

    run.refused({**BRIEF, **parameters}, f"'{entry}'", "GB of memory", preexec_fn=limit)
