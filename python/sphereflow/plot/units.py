"""Make labels for times and quantities, with their units if a run is in SI units."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from ..errors import BadInputError
from ..tables import Array, read_lines

DEFAULT_DATE = datetime(2000, 1, 1)
TIME_UNITS = {"seconds": ("s", 1), "hours": ("h", 3600), "days": ("days", 86400)}
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

# This table gives the SI units of quantities by their names. Integrals are over the unit sphere.
SI_UNITS = {
    "velocity": "m s⁻¹",
    "speed": "m s⁻¹",
    "vorticity": "s⁻¹",
    "stream function": "m² s⁻¹",
    "pressure": "Pa",
    "energy": "m² s⁻²",
    "e(l)$": "m² s⁻²",
    "enstrophy": "s⁻²",
    "energy flux": "m² s⁻³",
    "enstrophy flux": "s⁻³",
    "step size": "s",
    "force norm": "m s⁻²",
    **{f"angular momentum {axis}": "m² s⁻¹" for axis in "xyz"},
    "growth rate": "s⁻¹",
    "frequency": "s⁻¹",
    "rotation rate": "s⁻¹",
    "viscosity": "m² s⁻¹",
}


@dataclass(frozen=True)
class Units:
    """Units label a run's numbers. The time unit is one of TIME_UNITS, "date", or None for bare numbers."""

    time_unit: str | None = None
    date: datetime = DEFAULT_DATE
    n_digits: int = 6

    def time(self, time: float) -> str:
        if self.time_unit is None:
            return f"t = {time:.10g}"
        if self.time_unit == "date":
            return self.to_date(time).isoformat(" ", "seconds").removesuffix(":00")
        symbol, seconds = TIME_UNITS[self.time_unit]
        return f"t = {time / seconds:.{self.n_digits}g} {'day' if time == seconds == 86400 else symbol}"

    def to_date(self, time: float) -> datetime:
        try:
            return self.date + timedelta(seconds=round(time))
        except OverflowError as error:
            raise BadInputError(f"t = {time:g} s has no date. Choose '--time-unit days'.") from error

    def time_axis(self, times: Array) -> tuple[Array, str]:
        """Return the `times` in the time unit, and the label of their axis."""
        if self.time_unit is None:
            return times, "t"
        if self.time_unit == "date":
            return np.array([self.to_date(time) for time in times]), "date"
        symbol, seconds = TIME_UNITS[self.time_unit]
        return times / seconds, f"t ({symbol})"

    def label(self, name: str, exponent: int = 0) -> str:
        """Return the label of the quantity `name`, whose numbers are shown as multiples of 10^`exponent`."""
        words = [f"10{str(exponent).translate(SUPERSCRIPTS)}"] if exponent else []
        key = re.sub(r"^(eastward|northward|maximum|\$l\^\d) |^\$", "", name.lower())
        if key == "latitude":
            words.append("°")
        elif self.time_unit and key in SI_UNITS:
            words.append(SI_UNITS[key])
        return f"{name} ({' '.join(words)})" if words else name


BARE = Units()


def exponent_of(values: Array) -> int:
    """Return the power of ten that leaves short numbers at the ticks."""
    largest = np.max(abs(values[np.isfinite(values)]), initial=0)
    return 0 if largest == 0 or 0.05 <= largest < 5000 else int(np.floor(np.log10(largest)))


def stated_value(directory: Path, name: str) -> str | None:
    """Return the value of the parameter `name` in the run's `parameters.prm`, or None if it has none."""
    found = (re.match(rf"\s*set {name}\s*= *(.+)", line) for line in read_lines(directory / "parameters.prm"))
    return next((match[1].strip().strip('"') for match in found if match), None)


def choose_units(directory: Path, radius: float, times: list[float], choice: str) -> Units:
    """Return the units that `choice` asks for. For "auto", a radius of 10 km or more means SI units."""
    stated = stated_value(directory, "Reference date")
    date = datetime(*map(int, re.findall(r"\d+", stated))) if stated else DEFAULT_DATE  # type: ignore[arg-type]
    if choice == "none" or (choice == "auto" and radius < 1e4):
        return BARE
    latest = max(map(abs, times), default=0)
    length = (max(times) - min(times) if times else 0) or latest
    if choice == "auto":
        by_length = "days" if length > 3 * 86400 else "hours" if length >= 3600 else "seconds"
        choice = "date" if date != DEFAULT_DATE else by_length
    return Units(choice, date, 6 + int(np.log10(max(latest / (length or 1), 1))))
