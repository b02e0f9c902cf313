"""Draw line and scatter plots of tables."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from ..tables import Array, Table
from .units import BARE, Units, exponent_of

COUNTERS = {"Time", "Time steps", "Right-hand side evaluations", "Rejected steps", "Step size", "Order"}


def panels(count: int, columns: int, width: float = 5, height: float = 3.8) -> tuple[Figure, list[Axes]]:
    rows = -(-count // columns)
    figure = Figure((width * columns, height * rows), layout="constrained")
    all_axes = [figure.add_subplot(rows, columns, k + 1) for k in range(count)]
    for axes in all_axes:
        axes.grid(alpha=0.3)
    return figure, all_axes


def along_time(axes: Axes, times: Array, units: Units) -> Array:
    """Label the horizontal axis, and return the times as that axis wants them."""
    values, label = units.time_axis(times)
    axes.set(xlabel=label)
    if units.time_unit == "date":
        locator = AutoDateLocator(minticks=2, maxticks=5)
        axes.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))
    return values


def draw_by_time(axes: Axes, curves: dict[float, tuple[Array, Array]], units: Units) -> None:
    for k, (time, (x, y)) in enumerate(curves.items()):
        # A value between two gaps has no line, and so gets a marker.
        is_gap = np.pad(np.isnan(y), 1, constant_values=True)
        alone = list(is_gap[:-2] & is_gap[2:])
        colour = colormaps["viridis"](0.9 * k / max(len(curves) - 1, 1))
        style = "o-" if np.any(alone & ~is_gap[1:-1]) else "-"
        axes.plot(x, y, style, markevery=alone, markersize=4, color=colour, label=units.time(time))
    axes.legend(fontsize="small")


def draw_spectra(
    axes: Axes, spectra: dict[float, Array], power: int, slopes: bool = True, units: Units = BARE
) -> None:
    """Draw L^power E(L) down to rounding error, and with `slopes` those of two-dimensional turbulence."""
    degree = np.arange(1.0, 1 + len(next(iter(spectra.values()))))
    floor = 1e-28 * max(spectrum.max() for spectrum in spectra.values())
    curves = {time: (degree, np.where(e > floor, degree**power * e, np.nan)) for time, e in spectra.items()}
    axes.set(
        xscale="log", yscale="log", xlabel="L", ylabel=units.label(f"$L^{power} E(L)$" if power else "$E(L)$")
    )
    if slopes:
        for slope, name, style in [(-5 / 3, "-5/3", ":"), (-3, "-3", "--")]:
            height = max(np.max(e / degree**slope) for e in list(spectra.values())[-1:])
            axes.plot(
                degree,
                2 * height * degree ** (slope + power),
                style,
                color="gray",
                label=f"$E \\sim L^{{{name}}}$",
            )
    draw_by_time(axes, curves, units)


def spectra(by_time: dict[float, Array], units: Units) -> Figure:
    figure, all_axes = panels(2, 2)
    for axes, power in zip(all_axes, [0, 4], strict=True):
        draw_spectra(axes, by_time, power, units=units)
    return figure


def profiles(by_time: dict[float, Table], along: str, names: list[str], units: Units) -> Figure:
    figure, all_axes = panels(len(names), len(names))
    for axes, name in zip(all_axes, names, strict=True):
        exponent = exponent_of(np.array([table[name] for table in by_time.values()]))
        curves = {time: (table[along], table[name] / 10.0**exponent) for time, table in by_time.items()}
        draw_by_time(axes, curves, units)
        axes.set(xlabel=units.label(along), ylabel=units.label(name, exponent))
    return figure


def time_series(statistics: Table, units: Units) -> Figure:
    names = [
        name for name, values in statistics.items() if name not in COUNTERS and np.isfinite(values).any()
    ]
    figure, all_axes = panels(len(names), min(len(names), 3), 4.2, 2.6)
    for axes, name in zip(all_axes, names, strict=True):
        exponent = exponent_of(statistics[name])
        axes.plot(along_time(axes, statistics["Time"], units), statistics[name] / 10.0**exponent, ".-")
        axes.set_title(units.label(name, exponent))
        # The range is widened, since changes at the level of rounding would need a long offset by the title.
        low, high = axes.get_ylim()
        margin = max(5e-4 * max(-low, high) - (high - low) / 2, 0)
        axes.set_ylim(low - margin, high + margin)
        axes.ticklabel_format(axis="y", useOffset=False)
    return figure


def steps(table: Table, units: Units) -> Figure:
    figure, (sizes, orders) = panels(2, 1, 9, 2.6)
    taken = table["Step size"] > 0
    sizes.semilogy(
        along_time(sizes, table["Time"][taken], units), table["Step size"][taken], ".", markersize=3
    )
    sizes.set(ylabel=units.label("step size"))
    orders.plot(along_time(orders, table["Time"][taken], units), table["Order"][taken], ".", markersize=3)
    orders.set(ylabel="order", yticks=range(1, 9), ylim=(0.5, 8.5))
    return figure


def convergence(table: Table) -> Figure:
    figure, (by_size, by_time) = panels(2, 2)
    for series in np.unique(table["Series"]):
        rows = {name: values[table["Series"] == series] for name, values in table.items()}
        k = int(rows["Polynomial degree"][0])
        by_tolerance = len(set(rows["Tolerance"])) > 1
        label = (f"finite elements, k = {k}" if k else "spectral") + (
            ", by tolerance" if by_tolerance else ""
        )
        for axes, column in [(by_size, "Unknowns"), (by_time, "Seconds")]:
            axes.loglog(rows[column], rows["Error"], "o-", label=label)
            axes.set(xlabel=column.lower(), ylabel="relative L2 error")
    by_time.legend(fontsize="small", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def eigenvalues(table: Table, units: Units) -> Figure:
    figure, (axes,) = panels(1, 1, 6, 4.5)
    axes.axvline(0, color="gray")
    axes.plot(table["real"], table["imag"], "o")
    axes.set(xlabel=units.label("growth rate"), ylabel=units.label("frequency"), title="leading eigenvalues")
    return figure


def branch(points: Table, crossings: Table, units: Units) -> Figure:
    parameter = next(iter(points))
    figure, all_axes = panels(2, 2)
    stable = points["Unstable eigenvalues"] == 0
    for axes, name in zip(all_axes, ["Energy", "Growth rate"], strict=True):
        axes.plot(points[parameter], points[name], color="gray")
        axes.plot(points[parameter][stable], points[name][stable], "o", color="C0", label="stable")
        axes.plot(
            points[parameter][~stable],
            points[name][~stable],
            "o",
            color="C3",
            fillstyle="none",
            label="unstable",
        )
        if crossings:
            axes.plot(
                crossings[parameter],
                crossings.get(name, 0 * crossings[parameter]),
                "k*",
                markersize=11,
                label="crossing",
            )
        axes.set(xlabel=units.label(parameter.lower()), ylabel=units.label(name.lower()))
    # The axis starts at zero, or an energy that does not change would be drawn as its rounding error.
    all_axes[0].set_ylim(0, 1.1 * points["Energy"].max() or 1)
    all_axes[0].legend()
    return figure
