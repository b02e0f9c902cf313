"""These helpers pose problems on other surfaces than the sphere."""

import numpy as np
from support import *

LEVEL_SET = "Geometry/Level set"
AXES = np.array([1.3, 1, 0.8])
ELLIPSOID = "(x / 1.3)^2 + y^2 + (z / 0.8)^2 - 1"
BANANA = "(x - z^2)^2 + y^2 + z^2 - 1"

# This is the problem of data/ellipsoid_t0.3.txt, which an independent solver has solved.
SWIRL = {
    LEVEL_SET: ELLIPSOID,
    **formula(stream_function="x^2 * y - z^3 + x * z"),
    "End time": 0.3,
    "Model/Viscosity": 0.02,
    "Model/Viscous operator": "deformation",
    "Model/Rotation rate": 0.7,
    DEGREE: 40,
    TOLERANCE: 1e-9,
    "Output/Formats": "coefficients",
}
STEADY_STOKES = {
    "Analysis/Type": "steady state",
    "Model/Rotation rate": 0,
    "Model/Viscosity": 1,
    "Model/Viscous operator": "deformation",
    "Model/Advection": "false",
    DEGREE: 40,
    "Output/Formats": "coefficients",
}


def directions(count):
    points = np.random.default_rng(1).normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def normals(points):
    """Return the normals at points of ELLIPSOID."""
    slopes = points / AXES**2
    return slopes / np.linalg.norm(slopes, axis=-1, keepdims=True)


def tangential(vectors, points):
    return vectors - (vectors * normals(points)).sum(axis=-1, keepdims=True) * normals(points)


def slope(function):
    """Return the derivative along ELLIPSOID by differences of order 6. The last axis is the direction."""

    def derivative(points):
        weights = {1: 45 / 60, 2: -9 / 60, 3: 1 / 60}
        columns = [
            sum(w * (function(points + k * step) - function(points - k * step)) for k, w in weights.items())
            for step in 0.004 * np.eye(3)
        ]
        whole = np.stack(columns, axis=-1) / 0.004
        return tangential(whole, points.reshape(len(points), *[1] * (whole.ndim - 2), 3))

    return derivative


def forced(velocity):
    return {FORCES: "function", "Forcing/Function/Velocity": velocity}


def relative_error(found, expected):
    return abs(found - expected).max() / abs(expected).max()
