"""NumPy solves Example 2 before t = 10, with dense Legendre tables and the vorticity in flux form."""

import numpy as np
from scipy import sparse, special


def harmonic(degree, order, colatitude, longitude):
    """Return the spherical harmonic Y_lm, for which SciPy has had two functions."""
    if hasattr(special, "sph_harm_y"):
        return special.sph_harm_y(degree, order, colatitude, longitude)
    return special.sph_harm(order, degree, longitude, colatitude)


class Galerkin:
    """A call gives the right-hand side, on real unknowns whose Euclidean norm is the flow's L2 norm."""

    def __init__(self, degree, viscosity, drag=lambda _x, _speed: 0, n_longitudes=None):
        """The function `drag` gives the rate of a drag from the coordinate x and the speed."""
        self.drag = drag
        self.n_longitudes = n_longitudes or 3 * degree + 3
        mu, weights = np.polynomial.legendre.leggauss(3 * degree // 2 + 1)
        n, m = np.mgrid[: degree + 2, : degree + 1]
        y = np.nan_to_num(harmonic(n[..., None], m[..., None], np.arccos(mu), 0.0).real)
        e = np.sqrt(np.maximum(n**2 - m**2, 0) / abs(4 * n**2 - 1))[..., None]
        slope = (n[..., None] + 1) * e * np.roll(y, 1, 0) - n[..., None] * np.roll(e * y, -1, 0)
        # The tables are indexed by order, latitude and degree, so that each order is one product of matrices.
        self.y, self.slope = (np.ascontiguousarray(table[:-1].transpose(1, 2, 0)) for table in (y, slope))
        self.m = m[:-1]
        self.weights = 2 * np.pi * weights / (1 - mu**2)
        self.cos = np.sqrt(1 - mu**2)[:, None]
        self.x = self.cos * np.cos(2 * np.pi * np.arange(self.n_longitudes) / self.n_longitudes)
        self.root = np.sqrt(np.maximum(n * (n + 1), 1))[:-1]
        self.linear = -viscosity * self.root**2 + 2j * self.m / self.root**2
        self.used = (n[:-1] >= 1) & (self.m <= n[:-1])
        self.scale = np.where(self.m == 0, 1, np.sqrt(2))[self.used]

    def pack(self, alpha):
        values = np.pad(alpha, (0, len(self.m) - len(alpha)))[self.used] * self.scale
        return np.r_[values.real, values.imag]

    def jacobian(self, _time, _state):
        """Return the part of the Jacobian that comes from viscosity and the Coriolis force."""
        real, imag = sparse.diags(self.linear[self.used].real), sparse.diags(self.linear[self.used].imag)
        return sparse.bmat([[real, -imag], [imag, real]], format="csc")

    def __call__(self, _time, state):
        alpha = np.zeros_like(self.linear)
        real, imag = np.split(state, 2)
        alpha[self.used] = (real + 1j * imag) / self.scale

        def by_order(table, columns):
            pairs = np.ascontiguousarray(columns.T)[..., None].view(float)
            return (table @ pairs).view(complex)[..., 0].T

        def grid(coefficients, table):
            return np.fft.irfft(by_order(table, coefficients), self.n_longitudes, norm="forward")

        def project(values, table):
            spectrum = np.fft.rfft(values, norm="forward")[:, : len(alpha)]
            return by_order(table.transpose(0, 2, 1), spectrum * self.weights[:, None])

        psi, vorticity = -alpha / self.root, grid(alpha * self.root, self.y)
        east, north = -grid(psi, self.slope), grid(1j * self.m * psi, self.y)
        rate = self.drag(self.x, np.hypot(east, north) / self.cos)
        change = project(north * vorticity - rate * east, self.slope)
        change -= 1j * self.m * project(east * vorticity + rate * north, self.y)
        tendency = self.linear * alpha + change / self.root
        tendency[3, 0] += 1
        return self.pack(tendency)
