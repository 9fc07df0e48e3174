"""Where the dowels stand in the column."""

import math
from dataclasses import dataclass

from calcdoc.mechanics.polygons import Point
from calcdoc.members.footing.inputs import FootingInputs


@dataclass(frozen=True)
class DowelLayout:
    places: tuple[Point, ...]
    """From the column's centre. In a round column, x points along the moment."""
    spacing: float
    """The least, centre to centre."""


def dowel_layouts(inputs: FootingInputs, count: int) -> list[DowelLayout]:
    """The arrangement that is stated; or the even ones, of which the weaker is to count."""
    edge = inputs.dowel_edge.value
    if inputs.column_diameter:
        radius = inputs.column_diameter.value / 2 - edge
        return [_ring(count, radius, turn) for turn in (0, 0.5)]
    assert inputs.cx
    assert inputs.cy
    a, b = inputs.cx.value - 2 * edge, inputs.cy.value - 2 * edge
    if inputs.dowels_per_face:
        return [_frame(a, b, inputs.dowels_per_face[0] - 1, inputs.dowels_per_face[1] - 1)]
    frames = [_frame(a, b, gaps, count // 2 - gaps) for gaps in range(1, count // 2)]
    widest = max(frame.spacing for frame in frames)
    return [frame for frame in frames if math.isclose(frame.spacing, widest)]


def _ring(count: int, radius: float, turn: float) -> DowelLayout:
    angles = [math.tau * (index + turn) / count for index in range(count)]
    places = tuple((radius * math.cos(angle), radius * math.sin(angle)) for angle in angles)
    return DowelLayout(places, 2 * radius * math.sin(math.pi / count))


def _frame(a: float, b: float, gaps_x: int, gaps_y: int) -> DowelLayout:
    places = tuple(
        (a * (i / gaps_x - 0.5), b * (j / gaps_y - 0.5))
        for i in range(gaps_x + 1)
        for j in (range(gaps_y + 1) if i in (0, gaps_x) else (0, gaps_y))
    )
    return DowelLayout(places, min(a / gaps_x, b / gaps_y))
