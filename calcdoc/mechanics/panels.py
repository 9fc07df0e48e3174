"""Wall panels and strips on rigid supports, under a pressure that varies one way.

That way is y. A positive moment is one of a span, and a negative one is over a support.
"""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from calcdoc.mechanics.hermite import Array, Line, settled
from calcdoc.mechanics.plate import bending_stiffness

Edge = Literal["free", "pinned", "fixed"]
Pressure = Callable[[float], float]

_ELEMENTS, _SAMPLES = 24, 1200


class PanelForces(NamedTuple):
    """The greatest of each, per unit length. Moments include the twist, after Wood and Armer."""

    span_x: float
    support_x: float
    span_y: float
    support_y: float
    side: float
    start: float
    end: float
    """The reactions along a side, and along the edges at y = 0 and at the far end."""


class Panel:
    def __init__(
        self,
        width: float,
        height: float,
        sides: Edge,
        ends: tuple[Edge, Edge],
        poisson: float = 0.2,
    ) -> None:
        self._lines, self._poisson = (Line(width, _ELEMENTS), Line(height, _ELEMENTS)), poisson
        self._stiffness = bending_stiffness(*self._lines, poisson).tocsc()
        free = [
            _free(line, edges)
            for line, edges in zip(self._lines, ((sides, sides), ends), strict=True)
        ]
        self._free = np.flatnonzero(np.outer(*free))
        self._solver = splu(self._stiffness[self._free][:, self._free])
        self._ends = ends
        self._samples = [
            [
                line.sample(np.linspace(0, line.length, 4 * _ELEMENTS + 1), order)
                for order in range(3)
            ]
            for line in self._lines
        ]

    def moments(self, pressure: Pressure) -> tuple[Array, Array, Array]:
        """In the spans along x and y, and twisting, on an even grid from edge to edge."""
        solution = self._solve(pressure)[0]
        w_xx, w_yy, w_xy = (
            self._samples[0][i] @ solution @ self._samples[1][j].T
            for i, j in ((2, 0), (0, 2), (1, 1))
        )
        return (
            -(w_xx + self._poisson * w_yy),
            -(w_yy + self._poisson * w_xx),
            (1 - self._poisson) * w_xy,
        )

    def forces(self, pressure: Pressure) -> PanelForces:
        m_x, m_y, twist = self.moments(pressure)
        peaks = [max((sign * m + np.abs(twist)).max(), 0) for m in (m_x, m_y) for sign in (1, -1)]
        # Corners hold concentrated forces, which are the twist's and not a shear.
        nodal, (across, along) = np.abs(self._solve(pressure)[1][::2, ::2]), self._lines
        inner = slice(2, -2)
        ends = [
            0 if edge == "free" else nodal[inner, at].max() / across.size
            for at, edge in zip((0, -1), self._ends, strict=True)
        ]
        return PanelForces(*map(settled, (*peaks, nodal[0, inner].max() / along.size, *ends)))

    def _solve(self, pressure: Pressure) -> tuple[Array, Array]:
        across, along = self._lines
        loads = np.outer(
            across.spread(0, across.length)[0] * across.length, _nodal(along, pressure)
        )
        solution = np.zeros(loads.size)
        solution[self._free] = self._solver.solve(loads.ravel()[self._free])
        return solution.reshape(loads.shape), loads - (self._stiffness @ solution).reshape(
            loads.shape
        )


def strip_reactions(supports: Sequence[float], fixed_end: bool, pressure: Pressure) -> list[float]:
    """Of a continuous strip whose first support is at 0 and whose last is at its end."""
    line = Line(supports[-1], 120)
    held = line.sample(supports)
    if fixed_end:
        held = sparse.vstack([held, line.sample([line.length], 1) * line.size])
    system = sparse.block_array(
        [[line.integral(2, 2) * line.size**3, held.T], [held, None]], format="csc"
    )
    solution = splu(system).solve(np.concatenate((_nodal(line, pressure), np.zeros(held.shape[0]))))
    return [settled(force) for force in solution[line.freedoms :][: len(supports)]]


def _free(line: Line, edges: tuple[Edge, Edge]) -> Array:
    free = np.ones(line.freedoms)
    for at, edge in zip((0, line.freedoms - 2), edges, strict=True):
        free[at : at + ("free", "pinned", "fixed").index(edge)] = 0
    return free


def _nodal(line: Line, pressure: Pressure) -> Array:
    step = line.length / _SAMPLES
    places = ((np.arange(_SAMPLES)[:, None] + 0.5 + np.array([-1, 1]) / np.sqrt(12)) * step).ravel()
    loads: Array = line.sample(places).T @ np.array([pressure(y) for y in places]) * step / 2
    return loads
