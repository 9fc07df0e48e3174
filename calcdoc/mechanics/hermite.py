"""A line of equal cubic Hermite elements, and springs that only push.

scikit-fem gives the element and its integrals. Since all are alike, that is done once, on a
unit length, which also keeps a long line as well conditioned as a short one.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from skfem import Basis, BilinearForm, ElementLineHermite, MeshLine

Array = NDArray[np.float64]
Sparse = Any

_UNIT = MeshLine(np.array([0.0, 1.0]))
_MOST_ITERATIONS = 60


def _derivative(field: Any, order: int) -> Any:
    return field.hess[0, 0] if order == 2 else field.grad[0] if order else np.asarray(field)


class Line:
    def __init__(self, length: float, count: int) -> None:
        self.length, self.count, self.size = length, count, length / count
        self.freedoms = 2 * count + 2
        # Two Gauss points an element, each standing for half of it.
        offsets = 0.5 + np.array([-1, 1]) / np.sqrt(12)
        self.points: Array = (np.arange(count)[:, None] + offsets).ravel() * self.size

    def sample(self, places: Iterable[float], order: int = 0) -> Sparse:
        """The matrix that gives a derivative of the deflection at these places."""
        scaled = np.fromiter(places, float) / self.size
        element = np.clip(scaled.astype(int), 0, self.count - 1)
        rule = ((scaled - element)[None, :], np.ones(len(scaled)))
        shapes = Basis(_UNIT, ElementLineHermite(), quadrature=rule).basis
        values = np.concatenate([_derivative(shape[0], order)[0] for shape in shapes])
        rows, columns = np.tile(np.arange(len(scaled)), 4), np.add.outer(np.arange(4), 2 * element)
        matrix = sparse.csr_array((values, (rows, columns.ravel())), (len(scaled), self.freedoms))
        return matrix / self.size**order

    def integral(self, first: int, second: int) -> Sparse:
        """Of the product of two derivatives of the shape functions."""
        form = BilinearForm(lambda u, v, _w: _derivative(v, first) * _derivative(u, second))
        local = form.assemble(Basis(_UNIT, ElementLineHermite(), intorder=6)).toarray()
        own = 2 * np.arange(self.count)[:, None] + np.arange(4)
        places = (np.repeat(own, 4, axis=1).ravel(), np.tile(own, 4).ravel())
        matrix = sparse.coo_array((np.tile(local.ravel(), self.count), places)).tocsr()
        return matrix * self.size ** (1 - first - second)

    def spread(self, start: float, end: float) -> tuple[Array, Array]:
        """The nodal loads of a unit force spread evenly, and of a unit moment spread linearly."""
        nodes = np.arange(self.count + 1) * self.size
        cuts = np.array([start, *nodes[(nodes > start) & (nodes < end)], end])
        unit, weights = np.polynomial.legendre.leggauss(3)
        halves = np.diff(cuts)[:, None] / 2
        places, parts = (cuts[:-1, None] + halves * (1 + unit)).ravel(), (halves * weights).ravel()
        shapes, span = self.sample(places).T, end - start
        return shapes @ parts / span, shapes @ (parts * (places - (start + end) / 2)) * 12 / span**3


class Bed:
    """A structure on equal springs. `sample` gives the settlement at each of them."""

    def __init__(self, stiffness: Sparse, sample: Sparse, spring: float) -> None:
        self._stiffness, self._sample, self._spring = stiffness, sample.tocsr(), spring
        entries = stiffness.tocoo()
        self._band = int((entries.row - entries.col).max())

    def settle(self, loads: Array) -> Array | None:
        """Newton's method: solve on the springs in contact, and repeat until they stay the same."""
        touching, factor = np.ones(self._sample.shape[0], bool), self._whole
        for _ in range(_MOST_ITERATIONS):
            solution: Array = linalg.cho_solve_banded((factor, True), loads, check_finite=False)
            settlement = self._sample @ solution
            changed = (settlement > 0) != touching
            if (
                not self._spring
                or np.abs(settlement[changed]).sum() <= 1e-7 * settlement[touching].sum()
            ):
                return solution
            touching = settlement > 0
            try:
                factor = self._factor(self._sample[touching])
            except linalg.LinAlgError:
                break
        return None

    @cached_property
    def _whole(self) -> Array:
        return self._factor(self._sample)

    @cached_property
    def _bare(self) -> Array:
        return self._banded(self._stiffness)

    def _banded(self, matrix: Sparse) -> Array:
        lower, bands = (
            sparse.tril(matrix, format="coo"),
            np.zeros((self._band + 1, matrix.shape[0]), order="F"),
        )
        bands[lower.row - lower.col, lower.col] = lower.data
        return bands

    def _factor(self, springs: Sparse) -> Array:
        bands = self._banded(self._spring * (springs.T @ springs))
        bands += self._bare
        factor: Array = linalg.cholesky_banded(
            bands, overwrite_ab=True, lower=True, check_finite=False
        )
        return factor


def settled(value: Any) -> float:
    """Without the last digits, which depend on how the machine orders its sums."""
    return float(f"{value:.7g}")
