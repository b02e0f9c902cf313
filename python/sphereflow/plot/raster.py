"""Interpolate from the points of a mesh to the pixels of a map or of a globe."""

import numpy as np
from scipy import sparse
from scipy.ndimage import map_coordinates
from scipy.spatial import Delaunay

from ..tables import Array

LONGITUDES = np.arange(0.25, 360, 0.5)
LATITUDES = np.arange(-89.75, 90, 0.5)


class Raster:
    """A Raster interpolates linearly from the points of any mesh to the pixels of a map."""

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
        """Return the map of a scalar, or of the length of a vector, from its `values` at the points."""
        scalar = values if values.ndim == 1 else np.linalg.norm(values, axis=1)
        return np.asarray(self.matrix @ scalar).reshape(len(LATITUDES), -1)

    def east_and_north(self, vectors: Array) -> tuple[Array, Array]:
        x, y, z = vectors.T
        cos, sin = np.cos(self.longitude), np.sin(self.longitude)
        north = np.cos(self.latitude) * z - np.sin(self.latitude) * (cos * x + sin * y)
        return self.image(cos * y - sin * x), self.image(north)


class Globe:
    """A Globe shows the sphere as it is seen from far above a place, with north up."""

    SIZE = 400

    def __init__(self, latitude: float, longitude: float) -> None:
        self.latitude, self.longitude = latitude, longitude
        lat, lon = np.radians([latitude, longitude])
        towards = np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        right = np.array([-np.sin(lon), np.cos(lon), 0])
        self.basis = np.array([right, np.cross(towards, right), towards])

        a, b = np.meshgrid(*2 * [(2 * np.arange(self.SIZE) + 1) / self.SIZE - 1])
        x, y, z = np.tensordot(self.basis.T, [a, b, np.sqrt(np.maximum(1 - a**2 - b**2, 0))], 1)
        rows = (np.degrees(np.arctan2(z, np.hypot(x, y))) - LATITUDES[0]) * len(LATITUDES) / 180
        columns = (np.degrees(np.arctan2(y, x)) - LONGITUDES[0]) % 360 * len(LONGITUDES) / 360
        self.places = np.array([np.clip(rows, 0, len(LATITUDES) - 1), columns])

    @classmethod
    def facing(cls, image: Array) -> "Globe":
        """Return the view of the north, or of the south if the map varies far more along its latitudes."""
        south, north = np.split(np.nan_to_num(np.var(image, axis=1)), 2)
        return cls(-35 if south.sum() > 2 * north.sum() else 35, 180)

    def description(self) -> str:
        return f"from {abs(self.latitude):g}°{'S' if self.latitude < 0 else 'N'}, {self.longitude:g}°E"

    def image(self, of_map: Array) -> Array:
        """Return the map `of_map` on the globe, as a square image whose corners are to be cut off."""
        return np.asarray(map_coordinates(of_map, self.places, order=1, mode="grid-wrap"))

    def line(self, latitude: Array | float, longitude: Array | float) -> tuple[Array, Array]:
        """Return the coordinates of a curve in the picture, with nan where the globe hides the curve."""
        lat, lon = np.radians(np.broadcast_arrays(latitude, longitude))
        a, b, depth = self.basis @ [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        return np.where(depth < 0, np.nan, a), b
