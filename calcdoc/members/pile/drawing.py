"""A pile in elevation, with its cage and zones. Its width is not to the scale of its length."""

from calcdoc.i18n import Text, _
from calcdoc.mechanics.polygons import rectangle
from calcdoc.members.pile.geometry import Pile
from calcdoc.trace.digits import drawn_length
from calcdoc.trace.figures import Dimension, Drawing, Label, Mark, Shape, View

_MOST_TURNS = 70


def draw_elevation(pile: Pile) -> Drawing:
    inputs, system, length = pile.inputs, pile.given.system, pile.inputs.length.value
    half = max(inputs.width, length / 14) / 2
    inner, cage = 0.7 * half, pile.cage.value if pile.cage else length
    marks: list[Mark] = [Shape("concrete", tuple(rectangle(-half, half, -length, 0)), closed=True)]
    ground = -inputs.unsupported_length.value if inputs.unsupported_length else 0
    marks.append(Shape("ground", ((-2 * half, ground), (2 * half, ground))))
    places = (-inner, inner) if pile.traced or pile.f_pc else (0,) if pile.A_st else ()
    marks += [Shape("bar", ((x, 0), (x, -cage))) for x in places]
    zones: list[tuple[float, float, Text]] = []
    if inputs.confined_ties and inputs.confined_ties.spacing and inputs.confined_length:
        zones.append(
            (
                inputs.confined_length.value,
                inputs.confined_ties.spacing.value,
                str(inputs.confined_ties),
            )
        )
    if inputs.wire and inputs.pitch:
        pitches = ", ".join(drawn_length(each.value, system) for each in inputs.pitch)
        zones.append((cage, inputs.pitch[-1].value, "{}{:g} @ {}".format(*inputs.wire, pitches)))
    elif inputs.ties and inputs.ties.spacing:
        zones.append((cage, inputs.ties.spacing.value, str(inputs.ties)))
    start = 0.0
    for end, pitch, words in (zone for zone in zones if zone[0] > 0):
        if end <= start:
            continue
        step = max(pitch, length / _MOST_TURNS)
        levels = (start + step * index for index in range(int((end - start) / step) + 1))
        marks += [Shape("thin", ((-inner, -z), (inner, -z))) for z in levels]
        marks.append(
            Dimension(drawn_length(end - start, system), (half, -end), (half, -start), -12)
        )
        marks.append(Label(words, (half, -(start + end) / 2), "left", (28, 0)))
        start = end
    marks.append(Dimension(drawn_length(length, system), (-half, -length), (-half, 0), 16))
    notes: list[Text] = [pile.shape.size]
    notes += [_("Bars: {bars}", bars=str(inputs.bars))] if inputs.bars else []
    notes += [_("Strands: {count}", count=inputs.strands)] if inputs.strands else []
    notes += [_("The width is not to scale.")] if half > inputs.width / 2 else []
    marks += [
        Label(note, (0, -length), "left", (-50, -12 - 9 * row)) for row, note in enumerate(notes)
    ]
    return Drawing((View(_("Elevation"), marks, (50, 14 + 9 * len(notes), 110, 6)),))
