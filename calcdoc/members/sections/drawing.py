"""A section to scale: as it is built, and with its strains and stresses."""

import math
from collections.abc import Iterator, Sequence

from calcdoc.i18n import Message, Text, _
from calcdoc.mechanics.polygons import Point, clipped
from calcdoc.mechanics.section import Bar, Section
from calcdoc.members.sections.shapes import outline_of
from calcdoc.trace.digits import drawn_length, format_number, format_quantity
from calcdoc.trace.figures import Arrow, Dimension, Dots, Drawing, Label, Mark, Shape, View
from calcdoc.trace.measures import Measure, System


def cross_section(
    outline: Sequence[Point],
    bars: Sequence[Bar],
    cage: Sequence[Sequence[Point]],
    notes: Sequence[Text],
    system: System,
    axes: bool,
) -> Drawing:
    """`cage` holds the lines of the transverse steel."""
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*outline, strict=True))
    marks: list[Mark] = [Shape("concrete", tuple(outline), closed=True)]
    marks += [Shape("bar", tuple(line)) for line in cage]
    marks += [Dots(((bar.x, bar.y),), 2 * bar.radius) for bar in bars]
    marks.append(Dimension(drawn_length(right - left, system), (left, top), (right, top), 10))
    marks.append(Dimension(drawn_length(top - bottom, system), (left, bottom), (left, top), 10))
    web = [x for x, y in outline if y == bottom]
    narrow = len(web) == 2 and 0 < max(web) - min(web) < right - left and len(outline) < 10
    if narrow:
        marks.append(
            Dimension(
                drawn_length(max(web) - min(web), system),
                (max(web), bottom),
                (min(web), bottom),
                12,
            )
        )
    first = 32 if narrow else 14
    foot = ((left + right) / 2, bottom)
    marks += [Label(note, foot, "left", (-108, -first - 9 * row)) for row, note in enumerate(notes)]
    below = first + 9 * len(notes)
    if axes:
        below += 34
        marks += axes_key(foot, (-40, 6 - below))
    return Drawing((View(_("Section"), marks, (26, below, 26, 22)),))


def axes_key(at: Point, shift: Point, with_moments: bool = True) -> Iterator[Arrow]:
    """The positive directions of the shears, and of the moments by the right-hand rule."""
    x, y = shift
    yield Arrow(Message("$x$, $V_x$" if with_moments else "$x$", {}), at, (18, 0), shift)
    yield Arrow(Message("$y$, $V_y$" if with_moments else "$y$", {}), at, (0, 18), shift)
    if with_moments:
        yield Arrow(Message("$M_x$", {}), at, (18, 0), (x + 48, y), double=True)
        yield Arrow(Message("$M_y$", {}), at, (0, 18), (x + 48, y), double=True)


def state_drawing(section: Section, angle: float, c: float, system: System) -> Drawing:
    cos, sin = math.cos(angle), math.sin(angle)

    def level(x: float, y: float) -> Point:
        return x * sin - y * cos, x * cos + y * sin

    outline = [level(*corner) for corner in outline_of(section.shape)]
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*outline, strict=True))
    height, a = top - bottom, section.beta_1 * c
    marks: list[Mark] = [Shape("concrete", tuple(outline), closed=True)]
    marks.append(Shape("contour", tuple(clipped(outline, lambda _x, y: y - top + a)), closed=True))
    for number, bar in enumerate(section.bars, start=1):
        at = level(bar.x, bar.y)
        marks += [Dots((at,), 2 * bar.radius), Label(str(number), at, "left", (4.5, 0))]
    marks += [
        Arrow(Message(f"${axis}$", {}), (left, bottom), level(*way), (-34, 22))
        for axis, way in (("x", (13, 0)), ("y", (0, 13)))
    ]
    reach = 0.3 * max(height, right - left)
    strain_at, stress_at = right + 1.7 * reach, right + 4.3 * reach
    if c < height:
        marks.append(
            Shape("section", ((left - 0.1 * reach, top - c), (stress_at + reach, top - c)))
        )
        marks.append(Dimension(Message("$c$", {}), (left, top - c), (left, top), 8))
    marks += _strains(section, angle, c, (strain_at, top), height, reach)
    marks += _stresses(section, angle, c, (stress_at, top), height, reach, system)
    return Drawing((View(_("Section"), marks, (58, 22, 42, 12)),))


def _strains(
    section: Section, angle: float, c: float, top: Point, height: float, reach: float
) -> Iterator[Mark]:
    (x, y), deepest = top, max(section.bar_states(angle, c))
    crushing = section.crushing_strain
    scale = reach / max(crushing, abs(deepest.strain))
    low = y - deepest.depth
    yield Shape(
        "pressure",
        ((x, y), (x + scale * crushing, y), (x + scale * deepest.strain, low), (x, low)),
        closed=True,
    )
    yield Shape("thin", ((x, y), (x, y - height)))
    yield Label(format_number(crushing), (x, y), "left", (0, 6))
    side = -1 if deepest.strain < 0 else 1
    yield Label(
        format_number(deepest.strain).replace("-", "−"),
        (x, low),
        "right" if side < 0 else "left",
        (2 * side, -6),
    )
    yield Label(_("strain"), (x, y - height), shift=(0, -15))


def _stresses(
    section: Section,
    angle: float,
    c: float,
    top: Point,
    height: float,
    reach: float,
    system: System,
) -> Iterator[Mark]:
    (x, y), states, unit = top, section.bar_states(angle, c), Measure.STRESS.units[system]
    under = y - min(section.beta_1 * c, height)
    yield Shape(
        "pressure", ((x, y), (x + reach / 2, y), (x + reach / 2, under), (x, under)), closed=True
    )
    yield Shape("thin", ((x, y), (x, y - height)))
    yield Label(format_quantity(section.block_stress, unit), (x, y), "left", (0, 6))
    scale = reach / max(section.f_y, *(abs(state.stress) for state in states))
    for state in states:
        yield Shape("bar", ((x, y - state.depth), (x + scale * state.stress, y - state.depth)))
    deepest = max(states)
    text = format_quantity(deepest.stress, unit).replace("-", "−")
    yield Label(text, (x, y - deepest.depth), "right", (-2, -6))
    yield Label(_("stress"), (x, y - height), shift=(0, -15))
