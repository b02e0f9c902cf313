"""Fields on latitude-longitude maps."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from PIL import Image
from scipy import sparse
from scipy.spatial import Delaunay

from .results import Array, Frame, Table, spread

LONGITUDES = np.arange(0.25, 360, 0.5)
LATITUDES = np.arange(-89.75, 90, 0.5)


class Raster:
    """Linear interpolation from the points of any mesh to the pixels of a map."""

    def __init__(self, points: Array) -> None:
        x, y, z = points.T
        self.longitude, self.latitude = np.arctan2(y, x) % (2 * np.pi), np.arctan2(z, np.hypot(x, y))
        places = np.degrees(np.c_[self.longitude, self.latitude])

        # Points that share a pixel are averaged: the copies in a finite element mesh, or too fine a grid.
        _, node, counts = np.unique(np.round(2 * places) @ [1000, 1], return_inverse=True, return_counts=True)
        average = sparse.csr_matrix((1 / counts[node], (node, np.arange(len(points)))))
        nodes = average @ places

        # Copies across the date line and over the poles leave no gaps at the edges.
        copies = np.vstack([nodes + np.array([shift, 0]) for shift in (-360, 0, 360)])
        over_pole = np.c_[copies[:, 0] + 180, np.copysign(180.01, copies[:, 1]) - copies[:, 1]]
        copies = np.vstack([copies, over_pole])
        margin = 1000 / np.sqrt(len(nodes))
        kept = np.flatnonzero(
            (abs(copies[:, 0] - 180) < 180 + 4 * margin) & (abs(copies[:, 1]) < 90 + margin)
        )
        mesh = Delaunay(copies[kept])

        pixels = np.dstack(np.meshgrid(LONGITUDES, LATITUDES)).reshape(-1, 2)
        simplex = mesh.find_simplex(pixels)
        affine = mesh.transform[simplex]
        shares = np.einsum("pij,pj->pi", affine[:, :2], pixels - affine[:, 2])
        shares = np.c_[shares, 1 - shares.sum(axis=1)]
        corners = kept[mesh.simplices[simplex]] % len(nodes)
        entries = (shares.ravel(), (np.repeat(np.arange(len(pixels)), 3), corners.ravel()))
        self.matrix = sparse.csr_matrix(entries, (len(pixels), len(nodes))) @ average

    def image(self, values: Array) -> Array:
        """Of a scalar, or of the length of a vector."""
        scalar = values if values.ndim == 1 else np.linalg.norm(values, axis=1)
        return np.asarray(self.matrix @ scalar).reshape(len(LATITUDES), -1)

    def east_and_north(self, vectors: Array) -> tuple[Array, Array]:
        x, y, z = vectors.T
        cos, sin = np.cos(self.longitude), np.sin(self.longitude)
        north = np.cos(self.latitude) * z - np.sin(self.latitude) * (cos * x + sin * y)
        return self.image(cos * y - sin * x), self.image(north)


def draw_image(axes: Axes, image: Array, title: str, scale_by: Array | None = None) -> AxesImage:
    """Red and blue about zero for a field with both signs, and one ramp otherwise."""
    values = image if scale_by is None else scale_by
    low, high = np.nanmin(values), np.nanmax(values)
    is_signed = min(-low, high) > 0.02 * max(-low, high)
    if is_signed:
        high = np.nanpercentile(abs(values), 99.9)
        low = -high
    artist = axes.imshow(
        image,
        "RdBu_r" if is_signed else "viridis",
        origin="lower",
        extent=(0, 360, -90, 90),
        vmin=low,
        vmax=high,
    )
    axes.set(title=title, xticks=range(0, 361, 90), yticks=range(-90, 91, 45))
    axes.figure.colorbar(artist, ax=axes, shrink=0.8, pad=0.02)
    return artist


def draw_arrows(axes: Axes, raster: Raster, velocity: Array, title: str, spacing: int = 16) -> None:
    speed = raster.image(velocity)
    draw_image(axes, speed, title).set_cmap("YlGnBu")
    some = np.s_[spacing // 2 :: spacing]
    east, north = (part[some, some] for part in raster.east_and_north(velocity))
    scale = 2 * (np.percentile(speed, 97) or 1) / spacing
    axes.quiver(
        LONGITUDES[some],
        LATITUDES[some],
        east,
        north,
        pivot="middle",
        scale_units="x",
        scale=scale,
        width=0.002,
    )


def single_map() -> tuple[Figure, Axes]:
    figure = Figure((9, 4.6), layout="compressed")
    return figure, figure.add_subplot(xlabel="longitude", ylabel="latitude")


def field_maps(frame: Frame, raster: Raster) -> dict[str, Figure]:
    figures = {}
    for name, values in frame.read()[1].items():
        figures[name], axes = single_map()
        title = f"{name.replace('_', ' ')} at t = {frame.time:.10g}"
        if values.ndim == 1:
            draw_image(axes, raster.image(values), title)
        else:
            draw_arrows(axes, raster, values, title)
    return figures


def comparison(frame: Frame) -> Figure:
    """From the output of `sphereflow compare`."""
    points, fields = frame.read()
    raster = Raster(points)
    names = [name for name in ["vorticity", "velocity"] if f"{name}_other" in fields]
    figure = Figure((6.5 * len(names), 9.5), layout="constrained")
    figure.suptitle(f"t = {frame.time:.10g}")
    for column, name in enumerate(names):
        images: Table = {
            part: raster.image(fields[f"{name}_{part}"]) for part in ["reference", "other", "difference"]
        }
        for row, (part, image) in enumerate(images.items()):
            axes = figure.add_subplot(3, len(names), row * len(names) + column + 1)
            draw_image(axes, image, f"{name}: {part}", None if part == "difference" else images["reference"])
    return figure


def modes(files: list[Path], eigenvalues: Table) -> Figure:
    count = min(len(files), 4)
    figure = Figure((12, 3.2 * ((count + 1) // 2)), layout="constrained")
    raster = Raster(Frame(0, files[0]).read()[0])
    for k in range(count):
        title = f"vorticity of mode {k}: {eigenvalues['real'][k]:.5g} {eigenvalues['imag'][k]:+.5g} i"
        draw_image(
            figure.add_subplot((count + 1) // 2, 2, k + 1),
            raster.image(Frame(0, files[k]).read()[1]["vorticity"]),
            title,
        )
    return figure


def write_animation(frames: list[Frame], raster: Raster, path: Path) -> None:
    """The vorticity of up to 120 frames, on one scale."""
    chosen = [frames[k] for k in spread(len(frames), 120)]
    images = [raster.image(frame.read()[1]["vorticity"]) for frame in chosen]
    figure, axes = single_map()
    figure.set_dpi(80)
    canvas = FigureCanvasAgg(figure)
    artist = draw_image(axes, images[0], "", np.array(images)[:, ::4, ::4])
    pictures = []
    for frame, image in zip(chosen, images, strict=True):
        artist.set_data(image)
        axes.set_title(f"vorticity at t = {frame.time:.10g}")
        canvas.draw()
        pictures.append(Image.fromarray(np.array(canvas.buffer_rgba())).convert("RGB"))
    pictures[0].save(path, save_all=True, append_images=pictures[1:], duration=200, loop=0)
