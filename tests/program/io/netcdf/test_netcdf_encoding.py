"""Packed integers that have overflowed get a warning, and those that fit get none."""

from support import *
from winds import Variable, plain, reading, write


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


@pytest.mark.parametrize("peak", [49, 55, 80])
def test_a_narrow_jet_on_a_coarse_grid(run, peak):
    lat, lon = np.linspace(-90, 90, 73), np.arange(144) * 2.5
    jet = peak * np.exp(-(((lat[:, None] - 45) / 6.5) ** 2)) + 0 * lon
    packed = np.round((jet - 25) * 1300).astype("i8").astype("i2")
    variables = {
        "lat": Variable(("lat",), lat, {"units": "degrees_north"}),
        "lon": Variable(("lon",), lon, {"units": "degrees_east"}),
        "u": Variable(("lat", "lon"), packed, {"scale_factor": 1 / 1300, "add_offset": 25.0}),
        "v": Variable(("lat", "lon"), 0 * jet),
    }
    assert ("overflowed" in run(reading(write(run.directory / "jet.nc", variables))).stdout) == (peak > 50)
