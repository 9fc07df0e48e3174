"""A reinforced section at its crushing strain. Compression is positive.

Coordinates are from the centroid of the concrete. `angle` is the direction, from +x, in which
the compressed edge lies.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.mechanics.polygons import Point, clipped, first_moments
from calcdoc.mechanics.roots import find_root

_NEARLY = 1e-9


class Forces(NamedTuple):
    """A force, and its first moments: the force times the x and y at which it acts."""

    P: float
    along_x: float
    along_y: float


@dataclass(frozen=True)
class Polygon:
    corners: Sequence[Point]
    """Anticlockwise."""

    def reach(self, nx: float, ny: float) -> float:
        return max(nx * x + ny * y for x, y in self.corners)

    def beyond(self, nx: float, ny: float, level: float) -> tuple[float, float, float]:
        """The area past a line, and its first moments."""
        return first_moments(clipped(self.corners, lambda x, y: nx * x + ny * y - level))


@dataclass(frozen=True)
class Circle:
    radius: float

    def reach(self, nx: float, ny: float) -> float:
        return self.radius

    def beyond(self, nx: float, ny: float, level: float) -> tuple[float, float, float]:
        cosine = max(-1.0, min(1.0, level / self.radius))
        moment = 2 / 3 * (self.radius * math.sqrt(1 - cosine**2)) ** 3
        return math.pi * self.radius**2 * _segment(cosine), nx * moment, ny * moment


@dataclass(frozen=True)
class Bar:
    x: float
    y: float
    area: float


class BarState(NamedTuple):
    depth: float
    strain: float
    stress: float
    displaced: float
    """The part of the bar's area that lies in the stress block."""
    force: float


@dataclass(frozen=True)
class Section:
    shape: Polygon | Circle
    bars: Sequence[Bar]
    block_stress: float
    beta_1: float
    crushing_strain: float
    f_y: float
    E_s: float

    def block(self, angle: float, c: float) -> tuple[float, float, float]:
        """The area of the stress block, and its first moments."""
        nx, ny = math.cos(angle), math.sin(angle)
        return self.shape.beyond(nx, ny, self.shape.reach(nx, ny) - self.beta_1 * c)

    def bar_states(self, angle: float, c: float) -> list[BarState]:
        nx, ny = math.cos(angle), math.sin(angle)
        top, a, states = self.shape.reach(nx, ny), self.beta_1 * c, []
        for bar in self.bars:
            depth = top - nx * bar.x - ny * bar.y
            strain = self.crushing_strain * (1 - depth / c)
            stress = max(-self.f_y, min(self.f_y, self.E_s * strain))
            inside = _segment((depth - a) / math.sqrt(bar.area / math.pi))
            force = bar.area * (stress - inside * self.block_stress)
            states.append(BarState(depth, strain, stress, inside, force))
        return states

    def forces(self, angle: float, c: float) -> Forces:
        P, along_x, along_y = (self.block_stress * part for part in self.block(angle, c))
        for bar, state in zip(self.bars, self.bar_states(angle, c), strict=True):
            P += state.force
            along_x += state.force * bar.x
            along_y += state.force * bar.y
        return Forces(P, along_x, along_y)

    def neutral_axis(self, load: Forces) -> tuple[float, float]:
        """The angle and depth at which the section's forces are a multiple of the load.

        Seen along any neutral axis, the load's ray meets the strength at one depth. The axis is
        then turned until the moment about the other axis agrees too.
        """
        toward = math.atan2(load.along_y, load.along_x)

        def twist(angle: float) -> float:
            found = self.forces(*self._in_plane(load, angle))
            nx, ny, size = math.cos(angle), math.sin(angle), self._size
            ours, theirs = (
                (ny * each.along_x - nx * each.along_y)
                / math.hypot(each.P * size, each.along_x, each.along_y)
                for each in (found, load)
            )
            return 0 if abs(ours - theirs) < 1e-12 else ours - theirs

        start = twist(toward)
        if start == 0:
            return self._in_plane(load, toward)
        # Half a turn reverses the twist, so one of the two quarter turns holds its zero.
        end = toward + math.pi / 2 - _NEARLY
        if (twist(end) < 0) == (start < 0):
            end = toward - math.pi / 2 + _NEARLY
        return self._in_plane(load, find_root(twist, toward, end, within=1e-11))

    @property
    def _size(self) -> float:
        return self.shape.reach(1, 0) + self.shape.reach(0, 1)

    def _in_plane(self, load: Forces, angle: float) -> tuple[float, float]:
        size = self._size

        def depth(part: float) -> float:
            return size * part / (1 - part)

        def bearing(forces: Forces, angle: float) -> float:
            """From 0 in pure compression to π in pure tension."""
            moment = math.cos(angle) * forces.along_x + math.sin(angle) * forces.along_y
            return math.pi / 2 - math.atan2(forces.P * size, moment)

        ends = (_NEARLY, 1 - _NEARLY)
        pulled, pushed = (self.forces(angle, depth(part)) for part in ends)
        if not bearing(pushed, angle) <= bearing(load, angle) <= bearing(pulled, angle):
            angle += math.pi
        wanted = bearing(load, angle)

        def miss(part: float) -> float:
            return bearing(self.forces(angle, depth(part)), angle) - wanted

        return angle, depth(find_root(miss, *ends, within=1e-13))


def _segment(cosine: float) -> float:
    """The part of a circle that lies beyond a line, at `cosine` radii from its centre."""
    if abs(cosine) >= 1:
        return 0.0 if cosine > 0 else 1.0
    return (math.acos(cosine) - cosine * math.sqrt(1 - cosine**2)) / math.pi
