"""A wall's earth pressure, drawn beside its section."""

from collections.abc import Iterator, Sequence

from calcdoc.i18n import Text
from calcdoc.members.wall.earth import Earth
from calcdoc.trace.digits import format_quantity
from calcdoc.trace.figures import Label, Mark, Shape
from calcdoc.trace.measures import Measure, System
from calcdoc.trace.terms import total


def pressure_marks(
    earth: Earth, x: float, top: float, depth: float, reach: float, system: System
) -> Iterator[Mark]:
    """The unfactored pressures, without the earthquake, from the height `top` down."""
    pieces = [each for each in earth.pieces if each.case != "E"]
    starts = {at for each in pieces if (at := total(each.start).value) < depth}
    depths = sorted({depth, *starts})
    pressures = [sum(each.at(z) for each in pieces) for z in depths]
    scale = reach / (max(pressures) or 1)
    outline = [
        (x, top - depths[0]),
        *((x + scale * p, top - z) for p, z in zip(pressures, depths, strict=True)),
        (x, top - depth),
    ]
    yield Shape("pressure", tuple(outline), closed=True)
    yield Label(
        format_quantity(pressures[-1], Measure.PRESSURE.units[system]),
        (x + reach, top - depth),
        "right",
        (0, -6),
    )
    for each in (each for each in pieces[1:] if each.slope and total(each.start).value < depth):
        level = top - total(each.start).value
        yield Shape("ground", ((x - reach, level), (x + reach, level)))
        yield Label(each.label, (x + reach, level), "right", (0, 4))


def note_marks(notes: Sequence[Text], at: tuple[float, float], drop: float) -> list[Mark]:
    return [Label(note, at, "left", (-100, -drop - 9 * row)) for row, note in enumerate(notes)]
