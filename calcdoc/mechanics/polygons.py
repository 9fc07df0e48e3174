"""Plane figures."""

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
    """The part of a convex outline where the linear function `height` is positive."""
    kept = []
    for start, end in _edges(outline):
        at_start, at_end = height(*start), height(*end)
        if at_start >= 0:
            kept.append(start)
        if at_start * at_end < 0:
            t = at_start / (at_start - at_end)
            kept.append((start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])))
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


def _edges(outline: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(outline, [*outline[1:], *outline[:1]], strict=True))
