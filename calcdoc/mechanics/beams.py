"""A free beam on springs that only push, or on rigid supports. Down is positive."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.mechanics.hermite import Array, Bed, Line, settled

_ELEMENTS, _FINE = 120, 10


@dataclass(frozen=True)
class BeamLoad:
    """A force, spread evenly if `end` is past `start`; and a couple that presses the +x side."""

    start: float
    end: float
    force: float
    couple: float = 0


@dataclass(frozen=True)
class Sunk:
    places: Array
    settlements: Array
    forces: Array
    """Of the springs, up to each place."""
    moments: Array
    """Of those springs, about that place."""

    def left_of(self, x: float) -> tuple[float, float]:
        return settled(np.interp(x, self.places, self.forces)), settled(
            np.interp(x, self.places, self.moments)
        )

    def at(self, x: float) -> float:
        return settled(np.interp(x, self.places, self.settlements))

    @property
    def greatest(self) -> float:
        return settled(self.settlements.max())


class BeamOnSprings:
    def __init__(self, length: float, EI: float, k: float) -> None:
        """`k` is the force per unit length for a unit settlement."""
        # Each element is under a quarter of the length over which a bend dies away.
        count = min(max(_ELEMENTS, round(4 * length * (k / (4 * EI)) ** 0.25)), 4000)
        self._line, self._k = Line(length, count), k
        self._bed = Bed(
            EI * self._line.integral(2, 2),
            self._line.sample(self._line.points),
            k * self._line.size / 2,
        )
        self._places = np.linspace(0, length, _FINE * count + 1)
        self._sample = self._line.sample(self._places)

    def solve(self, loads: Sequence[BeamLoad]) -> Sunk | None:
        solution = self._bed.settle(_nodal(self._line, loads))
        if solution is None:
            return None
        settlements = self._sample @ solution
        forces = self._summed(self._k * np.maximum(settlements, 0))
        return Sunk(self._places, settlements, forces, self._summed(forces))

    def _summed(self, values: Array) -> Array:
        return np.concatenate(([0], np.cumsum(values[1:] + values[:-1]) * self._places[1] / 2))


def reactions(length: float, supports: Sequence[float], loads: Sequence[BeamLoad]) -> list[float]:
    """Upward, at two or more supports that do not settle."""
    line = Line(length, max(_ELEMENTS, 10 * len(supports)))
    bending, held = (line.integral(2, 2) * line.size**3).toarray(), line.sample(supports).toarray()
    system = np.block([[bending, held.T], [held, np.zeros((len(supports),) * 2)]])
    solution = np.linalg.solve(
        system, np.concatenate((_nodal(line, loads), np.zeros(len(supports))))
    )
    return [settled(force) for force in solution[line.freedoms :]]


def _nodal(line: Line, loads: Sequence[BeamLoad]) -> Array:
    nodal = np.zeros(line.freedoms)
    for load in loads:
        if load.end > load.start:
            even, turning = line.spread(load.start, load.end)
        else:
            even, turning = (line.sample([load.start], order).toarray()[0] for order in (0, 1))
        nodal += load.force * even + load.couple * turning
    return nodal
