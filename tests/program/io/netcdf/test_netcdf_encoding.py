"""Packed integers that have overflowed get a warning, and those that fit get none."""

from support import *
from winds import plain, reading, write


@pytest.mark.parametrize(("kind", "name"), [("i2", "u"), ("i1", "v"), ("u2", "u"), ("i4", "v")])
@pytest.mark.parametrize("excess", [0.95, 1.3])
def test_overflow(run, kind, name, excess):
    variables = plain()
    wind, limits = variables[name], np.iinfo(kind)
    scale = np.ptp(np.asarray(wind.values)) / (limits.max - limits.min) / excess
    offset = (wind.values.max() + wind.values.min() - scale * (limits.max + limits.min)) / 2
    wind.values = np.round((wind.values - offset) / scale).astype("i8").astype(kind)
    wind.attributes |= {"scale_factor": scale, "add_offset": offset}
    assert ("overflowed" in run(reading(write(run.directory / "wind.nc", variables))).stdout) == (excess > 1)
