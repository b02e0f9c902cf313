"""Draw fields on latitude-longitude maps, and on a globe beside them, or on another surface."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter
from PIL import Image

from ..tables import Array, Table
from .body import Body
from .raster import LATITUDES, LONGITUDES, Globe, Raster
from .results import Frame, spread
from .signature import signature
from .units import BARE, Units, exponent_of


@dataclass(frozen=True)
class Style:
    """A Style holds the units and the view of the globe. Without a given view, the field decides it."""

    units: Units = BARE
    globe: Globe | None = None


def draw_image(
    axes: Axes,
    image: Array,
    title: str,
    scale_by: Array | None = None,
    quantity: str = "",
    units: Units = BARE,
    raster: Raster | Body | None = None,
) -> AxesImage:
    """Draw an image of the `raster`, in red and blue for a field with both signs, and else in one ramp."""
    values = image if scale_by is None else scale_by
    low, high = np.nanmin(values), np.nanmax(values)
    is_signed = min(-low, high) > 0.02 * max(-low, high)
    extend = "both" if np.nanmin(image) < low or np.nanmax(image) > high else "neither"
    if is_signed:
        high = np.nanpercentile(abs(values), 99.9)
        low, extend = -high, "both"
    colours = "RdBu_r" if is_signed else "viridis"
    extent = None if isinstance(raster, Body) else (0, 360, -90, 90)
    artist = axes.imshow(image, colours, origin="lower", extent=extent, vmin=low, vmax=high)
    axes.set_title(title)
    if isinstance(raster, Body):
        axes.imshow(raster.shadow, origin="lower")
        axes.set(xticks=[Body.SIZE / 2, 1.5 * Body.SIZE], yticks=[], xlabel="", ylabel="", frame_on=False)
        axes.set_xticklabels([raster.view.description(), "from the opposite side"])
        axes.tick_params(length=0)
    else:
        axes.set(xticks=range(0, 361, 90), yticks=range(-90, 91, 45))
        for axis in [axes.xaxis, axes.yaxis]:
            axis.set_major_formatter("{x:g}°")

    exponent = exponent_of(np.array([low, high]))
    ticks = FuncFormatter(lambda value, _: f"{value / 10.0**exponent:.6g}".replace("-", "\N{MINUS SIGN}"))
    label = units.label(quantity, exponent).strip()
    axes.figure.colorbar(artist, ax=axes, shrink=0.8, pad=0.02, extend=extend, format=ticks, label=label)
    return artist


def draw_arrows(
    axes: Axes, raster: Raster | Body, velocity: Array, title: str, spacing: int = 16, units: Units = BARE
) -> AxesImage:
    speed = raster.image(velocity)
    artist = draw_image(axes, speed, title, quantity="speed", units=units, raster=raster)
    artist.set_cmap("YlGnBu")
    if isinstance(raster, Body):
        up, across = (np.arange(count, dtype=float) for count in speed.shape)
        parts = raster.right_and_up(velocity)
    else:
        across, up, parts = LONGITUDES, LATITUDES, raster.east_and_north(velocity)
    some = np.s_[spacing // 2 :: spacing]
    scale = (np.nanpercentile(speed, 97) or 1) / (spacing * (across[1] - across[0]))
    axes.quiver(
        across[some],
        up[some],
        *(part[some, some] for part in parts),
        pivot="middle",
        scale_units="x",
        scale=scale,
        width=0.002,
    )
    return artist


def draw_globe(axes: Axes, globe: Globe, on_map: AxesImage) -> AxesImage:
    """Draw the image of the map `on_map` on a globe, in the same colours."""
    image = globe.image(np.ma.filled(on_map.get_array(), np.nan))
    artist = axes.imshow(image, on_map.get_cmap(), on_map.norm, origin="lower", extent=(-1, 1, -1, 1))
    artist.set_clip_path(axes.add_patch(Circle((0, 0), 1, fill=False, linewidth=0.8)))
    around = np.linspace(0, 360, 361)
    parallels = [globe.line(latitude, around) for latitude in range(-60, 61, 30)]
    for line in parallels + [globe.line(around / 2 - 90, longitude) for longitude in range(0, 360, 30)]:
        axes.plot(*line, color="black", alpha=0.25, linewidth=0.4)
    axes.set_title(globe.description(), fontsize="medium")
    axes.set(xlim=(-1.02, 1.02), ylim=(-1.02, 1.02))
    axes.set_axis_off()
    return artist


def single_map() -> tuple[Figure, Axes]:
    figure = Figure((9, 4.6), layout="compressed")
    return figure, figure.add_subplot(xlabel="longitude", ylabel="latitude")


def raster_of(frame: Frame, view: Globe | None) -> Raster | Body:
    points = frame.read()[0]
    return Raster(points) if frame.is_round(points) else Body(points, frame.triangles(), view)


def map_and_globe(raster: Raster | Body) -> tuple[Figure, Axes, Axes | None]:
    """Return a figure with axes for an image of the `raster`, and for a globe if that is a map."""
    if isinstance(raster, Body):
        figure = Figure((12.5, 1 + 5.5 * raster.height / Body.SIZE), layout="constrained")
        return figure, figure.add_subplot(), None
    figure = Figure((12.5, 4.4), layout="constrained")
    grid = figure.add_gridspec(1, 2, width_ratios=[1, 2.1])
    return (
        figure,
        figure.add_subplot(grid[1], xlabel="longitude", ylabel="latitude"),
        figure.add_subplot(grid[0]),
    )


def field_maps(frame: Frame, raster: Raster | Body, style: Style) -> dict[str, Figure]:
    figures = {}
    fields = frame.read()[1]
    for name, values in fields.items():
        figures[name], axes, beside = map_and_globe(raster)
        quantity = name.replace("_", " ")
        title = f"{quantity} at {style.units.time(frame.time)}"
        if values.ndim == 1:
            artist = draw_image(axes, raster.image(values), title, None, quantity, style.units, raster)
        else:
            artist = draw_arrows(axes, raster, values, title, units=style.units)
        if beside:
            draw_globe(beside, style.globe or Globe.facing(raster.image(fields["vorticity"])), artist)
    return figures


def comparison(frame: Frame, units: Units, view: Globe | None = None) -> Figure:
    """Return maps of both solutions and their difference, from a frame of `sphereflow compare --output`."""
    fields, raster = frame.read()[1], raster_of(frame, view)
    names = [name for name in ["vorticity", "velocity"] if f"{name}_other" in fields]
    figure = Figure((6.5 * len(names), 9.5), layout="constrained")
    figure.suptitle(units.time(frame.time))
    for column, name in enumerate(names):
        images: Table = {
            part: raster.image(fields[f"{name}_{part}"]) for part in ["reference", "other", "difference"]
        }
        for row, (part, image) in enumerate(images.items()):
            axes = figure.add_subplot(3, len(names), row * len(names) + column + 1)
            scale_by = None if part == "difference" else images["reference"]
            draw_image(axes, image, f"{name}: {part}", scale_by, name, units, raster)
    return figure


def modes(files: list[Path], eigenvalues: Table, view: Globe | None = None) -> Figure:
    count = min(len(files), 4)
    figure = Figure((12, 3.2 * ((count + 1) // 2)), layout="constrained")
    raster = raster_of(Frame(0, files[0]), view)
    for k in range(count):
        title = f"vorticity of mode {k}: {eigenvalues['real'][k]:.5g} {eigenvalues['imag'][k]:+.5g} i"
        draw_image(
            figure.add_subplot((count + 1) // 2, 2, k + 1),
            raster.image(Frame(0, files[k]).read()[1]["vorticity"]),
            title,
            raster=raster,
        )
    return figure


def animation_figures(frames: list[Frame], raster: Raster | Body, style: Style) -> Iterator[Figure]:
    """Yield one figure again and again, with the vorticity of up to 120 frames. Its scale and layout stay."""
    chosen = [frames[k] for k in spread(len(frames), 120)]
    images = [raster.image(frame.read()[1]["vorticity"]) for frame in chosen]
    figure, axes, beside = map_and_globe(raster)
    figure.set_dpi(80)
    scale_by = np.array(images)[:, ::4, ::4]
    on_map = draw_image(axes, images[0], "vorticity", scale_by, "vorticity", style.units, raster)
    if beside:
        globe = style.globe or Globe.facing(images[-1])
        on_globe = draw_globe(beside, globe, on_map)
    FigureCanvasAgg(figure).draw()
    figure.set_layout_engine("none")
    for frame, image in zip(chosen, images, strict=True):
        on_map.set_data(image)
        if beside:
            on_globe.set_data(globe.image(image))
        axes.set_title(f"vorticity at {style.units.time(frame.time)}")
        yield figure


def write_animation(frames: list[Frame], raster: Raster | Body, style: Style, path: Path) -> None:
    pictures = []
    for figure in animation_figures(frames, raster, style):
        figure.canvas.draw()
        pictures.append(Image.fromarray(np.array(figure.canvas.buffer_rgba())).convert("RGB"))
    # With a palette for each picture, the colour bar would flicker.
    palette = pictures[-1].quantize(256)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    colours = np.reshape(first.getpalette(), (-1, 3))
    colours[first.getpixel((0, 0))] = 255  # The margin stays white.
    for picture in [first, *rest]:
        picture.putpalette(colours.ravel().tolist())
    first.save(path, save_all=True, append_images=rest, duration=200, loop=0, comment=signature(path))
