"""The table of `compare` keeps its released columns in their places."""

from meshes import *

FIGURES = [
    *(f"{field} {norm}" for field in ["Velocity", "Vorticity"] for norm in ["L2", "H1", "maximum"]),
    "Pressure L2",
    "Normal velocity L2",
    "Divergence L2",
]
RELEASED = ["Time", *FIGURES, "Reference error", "Mesh size", *(f"{name} rate" for name in FIGURES)]


def test_scripts_find_the_released_columns_by_their_numbers(xyz):
    assert list(judge(xyz, P2[0]).columns)[:11] == RELEASED[:11]
    assert list(judge(xyz, *P2[:2]).columns)[:21] == RELEASED
