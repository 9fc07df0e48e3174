"""A plate's moments and shears, averaged over a strip that may lie anywhere across it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcdoc.mechanics.hermite import Array, settled
from calcdoc.mechanics.plate import Bent, Patch, Plate

# In newtons: what round-off leaves in a plate that is not bent.
_DUST = 0.05


class Peak(NamedTuple):
    """Per unit width."""

    along: float
    across: float
    """The middle of the strip."""
    direct: float
    twist: float = 0

    @property
    def size(self) -> float:
        return self.direct + self.twist


class Strips:
    def __init__(
        self, plate: Plate, axis: int, width: float, patches: Sequence[tuple[Patch, float]]
    ) -> None:
        """Each patch is a column's or wall's, with a margin. No section is taken within those."""
        line, other = plate.lines[axis], plate.lines[1 - axis]
        self._axis, self._width, self._points = axis, width, line.points
        faces = [(low[axis] - margin, high[axis] + margin) for (low, high), margin in patches]
        sides = [(low[1 - axis], high[1 - axis]) for (low, high), _margin in patches]
        inside = [x for pair in faces for x in pair if 0 < x < line.length]
        self._along = np.unique([*line.points, *inside])
        edges = np.linspace(0, other.length, 2 * other.count + 1)
        middles = [*edges, *(sum(pair) / 2 for pair in sides)]
        self._across = np.unique(np.clip(middles, width / 2, other.length - width / 2))
        self._sides = np.stack((self._across - width / 2, self._across + width / 2))
        self._average = (
            np.diff(np.clip(edges, self._sides[0][:, None], self._sides[1][:, None])) / width
        )
        self._stations = _interpolation(self._along, line.points)
        # At a free edge the twisting moment turns into a shear, which the strip there carries.
        at_sides = (
            _interpolation(side, other.points)
            * (np.abs(side - other.length / 2) < other.length * 0.499999)[:, None]
            for side in self._sides
        )
        self._twist_jump = -(next(at_sides) - next(at_sides)) / width
        self._open = np.ones((len(self._along), len(self._across)), bool)
        for (start, end), (low, high) in zip(faces, sides, strict=True):
            within = (self._along > start) & (self._along < end)
            self._open &= ~np.outer(within, (self._sides[1] > low) & (self._sides[0] < high))

    def moment_peaks(self, bent: Bent) -> dict[int, Peak]:
        """For the bottom (1) and top (−1), with the twist added after Wood and Armer."""
        bending, twisting = bent.moments(self._axis)
        direct, twist = self._mean(bending), self._mean(np.abs(twisting))
        return {face: peak for face in (1, -1) if (peak := self._peak(face * direct, twist))}

    def shear_peak(self, bent: Bent) -> Peak | None:
        bending, twisting = bent.moments(self._axis)
        shear = self._mean(np.gradient(bending, self._points, axis=0))
        shear += self._stations @ twisting @ self._twist_jump.T
        return self._peak(np.abs(shear), np.zeros_like(shear))

    def _mean(self, field: Array) -> Array:
        mean: Array = self._stations @ field @ self._average.T
        return mean

    def _peak(self, direct: Array, twist: Array) -> Peak | None:
        sizes = np.where(self._open, direct + twist, 0)
        if sizes.max() <= _DUST:
            return None
        # Of places that symmetry makes equal, always the first.
        at = np.unravel_index(np.argmax(sizes >= sizes.max() * (1 - 1e-6)), sizes.shape)
        return Peak(*map(settled, (self._along[at[0]], self._across[at[1]], direct[at], twist[at])))


def _interpolation(places: Array, points: Array) -> Array:
    return np.stack([np.interp(places, points, unit) for unit in np.eye(len(points))], axis=1)
