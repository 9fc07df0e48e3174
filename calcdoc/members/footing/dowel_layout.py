"""Where the dowels stand in the column."""

import math
from dataclasses import dataclass

from calcdoc.mechanics.layouts import even_frames, frame, frame_spacing, ring
from calcdoc.mechanics.polygons import Point
from calcdoc.members.footing.keys import StandInputs


@dataclass(frozen=True)
class DowelLayout:
    places: list[Point]
    """From the column's centre. In a round column, x points along the moment."""
    spacing: float
    """The least, centre to centre."""


def dowel_layouts(inputs: StandInputs, count: int) -> list[DowelLayout]:
    """The arrangement that is stated; or the even ones, of which the weaker is to count."""
    edge = inputs.dowel_edge.value
    if inputs.column_diameter:
        radius = inputs.column_diameter.value / 2 - edge
        spacing = 2 * radius * math.sin(math.pi / count)
        return [DowelLayout(ring(count, radius, turn), spacing) for turn in (0, math.pi / count)]
    assert inputs.cx
    assert inputs.cy
    a, b = inputs.cx.value - 2 * edge, inputs.cy.value - 2 * edge
    stated = inputs.dowels_per_face
    ways = [(stated[0], stated[1])] if stated else even_frames(a, b, count)
    return [DowelLayout(frame(a, b, *way), frame_spacing(a, b, *way)) for way in ways]
