"""Plane figures."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Point = tuple[float, float]


@dataclass(frozen=True)
class AreaMoments:
    """The integrals of 1, x, y, x², xy and y² over a figure."""

    area: float
    x: float
    y: float
    xx: float
    xy: float
    yy: float


def rectangle(x_low: float, x_high: float, y_low: float, y_high: float) -> list[Point]:
    return [(x_low, y_low), (x_high, y_low), (x_high, y_high), (x_low, y_high)]


def regular_polygon(centre: Point, radius: float, sides: int) -> list[Point]:
    """Anticlockwise, with one side along the bottom."""
    angles = [math.pi * ((2 * k + 1) / sides - 0.5) for k in range(sides)]
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def clipped(outline: Sequence[Point], height: Callable[[float, float], float]) -> list[Point]:
    """The part of an outline where the linear function `height` is positive.

    Separate pieces stay joined by edges of no width, which leaves their integrals right.
    """
    kept = []
    start, at_start = outline[-1], height(*outline[-1])
    for end in outline:
        at_end = height(*end)
        if at_start * at_end < 0:
            t = at_start / (at_start - at_end)
            kept.append((start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])))
        if at_end >= 0:
            kept.append(end)
        start, at_start = end, at_end
    return kept if len(kept) > 2 else []


def first_moments(outline: Sequence[Point]) -> tuple[float, float, float]:
    """The integrals of 1, x and y over an anticlockwise outline, by Green's theorem."""
    area = x = y = 0.0
    for (x0, y0), (x1, y1) in _edges(outline):
        cross = x0 * y1 - x1 * y0
        area += cross / 2
        x += cross * (x0 + x1) / 6
        y += cross * (y0 + y1) / 6
    return area, x, y


def area_moments(outline: Sequence[Point]) -> AreaMoments:
    xx = xy = yy = 0.0
    for (x0, y0), (x1, y1) in _edges(outline):
        cross = x0 * y1 - x1 * y0
        xx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        yy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
        xy += cross * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 24
    return AreaMoments(*first_moments(outline), xx, xy, yy)


def centred(outline: Sequence[Point]) -> tuple[list[Point], Point]:
    """The outline, anticlockwise and about its centroid; and where that centroid was."""
    area, along_x, along_y = first_moments(outline)
    x_0, y_0 = along_x / area, along_y / area
    return [(x - x_0, y - y_0) for x, y in (outline if area > 0 else outline[::-1])], (x_0, y_0)


def crosses_itself(outline: Sequence[Point]) -> bool:
    def side(a: Point, b: Point, point: Point) -> float:
        return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])

    return any(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in itertools.combinations(_edges(outline), 2)
    )


def depth_within(outline: Sequence[Point], point: Point) -> float:
    """How far the point is from the outline: positive inside it, and negative outside."""
    (x, y), nearest, inside = point, math.inf, False
    for (x0, y0), (x1, y1) in _edges(outline):
        dx, dy = x1 - x0, y1 - y0
        part = max(0, min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy or 1)))
        nearest = min(nearest, math.dist(point, (x0 + part * dx, y0 + part * dy)))
        inside ^= (y0 > y) != (y1 > y) and x < x0 + (y - y0) * dx / dy
    return nearest if inside else -nearest


def _edges(outline: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(outline, [*outline[1:], *outline[:1]], strict=True))
