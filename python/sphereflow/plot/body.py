"""Interpolate from the points of a closed surface to the pixels of two views of it."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..tables import Array
from .raster import Globe


def thinnest_side(points: Array) -> Globe:
    """Return a slanted view of the broad side of a surface."""
    thin = np.linalg.eigh(np.cov(points.T))[1][:, 0]
    x, y, z = thin * np.sign(thin[np.argmax(abs(thin))])
    if abs(z) > 0.9:
        return Globe(45, 300)
    return Globe(round(np.degrees(np.arcsin(z))) + 15, round(np.degrees(np.arctan2(y, x)) + 40) % 360)


class Body:
    """A Body shows a surface from far away, and beside that from the opposite side. The z axis is up."""

    SIZE = 560

    def __init__(self, points: Array, triangles: NDArray[np.int64], view: Globe | None = None) -> None:
        self.view = view or thinnest_side(points)
        seen = points @ self.view.basis.T
        low, high = seen.min(axis=0), seen.max(axis=0)
        seen = (seen - (low + high) / 2) * 0.94 * self.SIZE / (high - low)[:2].max()
        self.height = int(seen[:, 1].max() * 2.12) + 2

        # Seen from behind, right and left change places, and so do near and far.
        places = np.vstack([seen - [self.SIZE / 2, 0, 0], seen * [-1, 1, -1] + [self.SIZE / 2, 0, 0]])
        places += [self.SIZE, self.height / 2, 0]
        triangles = np.vstack([triangles, triangles + len(points)])
        pixels, owners, shares = self.nearest_triangles(places[triangles])
        entries = (shares.ravel(), (np.repeat(pixels, 3), triangles[owners].ravel() % len(points)))
        self.matrix = sparse.csr_matrix(entries, (2 * self.SIZE * self.height, len(points)))
        self.is_covered = np.isin(np.arange(self.matrix.shape[0]), pixels).reshape(self.height, -1)

        a, b, c = places[triangles].transpose(1, 0, 2)
        areas = np.cross(b - a, c - a)
        normals = np.zeros_like(places)
        np.add.at(normals, triangles, (areas * np.sign(areas[:, 2:]))[:, None])
        smooth = np.einsum("pk,pkd->pd", shares, normals[triangles[owners]])
        light = smooth @ [-0.45, 0.5, 0.74] / np.maximum(np.linalg.norm(smooth, axis=1), 1e-300)
        self.shadow = np.zeros((self.height, 2 * self.SIZE, 4))
        self.shadow.reshape(-1, 4)[pixels, 3] = 0.5 * (1 - np.clip(light, 0, 1))

    def nearest_triangles(self, corners: Array) -> tuple[NDArray[np.int64], NDArray[np.int64], Array]:
        """Return the covered pixels, the triangle that each shows, and the shares of its corners there."""
        first = np.ceil(corners[..., :2].min(axis=1)).astype(int)
        sides = np.floor(corners[..., :2].max(axis=1)).astype(int) + 1 - first
        counts = sides.prod(axis=1)
        owners = np.repeat(np.arange(len(corners)), counts)
        index = np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)
        places = first[owners] + np.c_[index % sides[owners, 0], index // sides[owners, 0]]

        x, y = np.moveaxis(corners[owners, :, :2] - places[:, None], -1, 0)
        areas = np.roll(x, -1, 1) * np.roll(y, 1, 1) - np.roll(y, -1, 1) * np.roll(x, 1, 1)
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = areas / areas.sum(axis=1, keepdims=True)
        inside = np.flatnonzero((shares >= -1e-9).all(axis=1))
        inside = inside[np.argsort(-(shares[inside] * corners[owners[inside], :, 2]).sum(axis=1))]
        pixels, nearest = np.unique(places[inside] @ [1, 2 * self.SIZE], return_index=True)
        return pixels, owners[inside[nearest]], shares[inside[nearest]]

    def image(self, values: Array) -> Array:
        """Return the views of a scalar, or of the length of a vector, with nan beside the surface."""
        scalar = values if values.ndim == 1 else np.linalg.norm(values, axis=1)
        return np.where(self.is_covered, np.asarray(self.matrix @ scalar).reshape(self.height, -1), np.nan)

    def right_and_up(self, vectors: Array) -> tuple[Array, Array]:
        right, up = (self.image(vectors @ direction) for direction in self.view.basis[:2])
        right[:, self.SIZE :] *= -1
        return right, up
