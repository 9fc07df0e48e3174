"""The column's section as it is built."""

from collections.abc import Iterator

from calcdoc.i18n import _
from calcdoc.mechanics.polygons import Point, rectangle, regular_polygon
from calcdoc.members.column.geometry import Column
from calcdoc.members.sections.drawing import cross_section
from calcdoc.members.sections.shapes import outline_of
from calcdoc.trace.digits import drawn_length
from calcdoc.trace.figures import Drawing


def draw_section(column: Column) -> Drawing:
    inputs, system = column.inputs, column.given.system
    notes = [
        _("Bars: {bars}", bars=str(inputs.bars)),
        _("Ties: {bars}", bars=str(inputs.ties))
        if inputs.ties
        else _("Spiral: {bars}", bars=str(inputs.spiral)),
        _("Clear cover: {cover}", cover=drawn_length(column.cover.value, system)),
        *inputs.added_bars(),
    ]
    outline, cage = outline_of(column.shape.solid), [] if inputs.bar_positions else [*_cage(column)]
    return cross_section(outline, column.traced.section.bars, cage, notes, system, axes=True)


def _cage(column: Column) -> Iterator[list[Point]]:
    inset = column.cover.value + column.hoops.d_b.value / 2
    x, y = (size.value / 2 - inset for size in column.shape.extents.values())
    loop = regular_polygon((0, 0), x, 72) if column.shape.diameter else rectangle(-x, x, -y, y)
    yield [*loop, loop[0]]
    aside = (column.bars.d_b.value + column.hoops.d_b.value) / 2
    for across, legs in zip("yx", column.inputs.tie_legs or (2, 2), strict=True):
        rows = sorted({round(getattr(bar, across), 9) for bar in column.traced.section.bars})
        for leg in range(1, legs - 1):
            at = rows[round(leg * (len(rows) - 1) / (legs - 1))] + aside
            yield [(-x, at), (x, at)] if across == "y" else [(at, -y), (at, y)]
