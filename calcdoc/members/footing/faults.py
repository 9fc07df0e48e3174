"""Footings that cannot be built as their keys describe them."""

from collections.abc import Iterator
from functools import partial

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.bars import MOST_BARS
from calcdoc.inputs.model import needs
from calcdoc.members.base import Setting
from calcdoc.members.footing.dowel_layout import dowel_layouts
from calcdoc.members.footing.inputs import MOST_DOWELS, FootingInputs
from calcdoc.members.keys import length_text
from calcdoc.members.loads.effects import LOAD_RULES
from calcdoc.trace.terms import relation_holds


def _column_shape(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.column_diameter and (inputs.cx or inputs.cy):
        yield Refusal(_("give either cx and cy, or column_diameter."), "column_diameter")
    elif not (inputs.column_diameter or inputs.cx or inputs.cy):
        yield Refusal(_("the column has no size. Give cx and cy, or column_diameter."))
    else:
        yield from needs(inputs, "cx", "cy")
        yield from needs(inputs, "cy", "cx")
        yield from needs(inputs, "column_sides", "column_diameter")


def _base_plate(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    for axis, other in ("xy", "yx"):
        plate, column = getattr(inputs, f"plate_{axis}"), getattr(inputs, f"c{axis}")
        yield from needs(inputs, f"plate_{axis}", f"plate_{other}", f"c{axis}")
        if plate and column and relation_holds(plate.value, "<", column.value):
            reason = _("the plate is smaller than its column. Check {key}.", key=f"c{axis}")
            yield Refusal(reason, f"plate_{axis}")


def _column_place(axis: str, inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    size, length = inputs.outline_size(axis), getattr(inputs, f"L{axis}").value
    if size is None:
        return
    if relation_holds(size, ">", length):
        reason = _(
            "the column is wider than the footing ({key} is {length}). Enlarge the footing.",
            key=f"L{axis}",
            length=length_text(length, setting.system),
        )
        keys = (f"plate_{axis}", f"c{axis}", "column_diameter")
        yield Refusal(reason, next(key for key in keys if getattr(inputs, key)))
    elif (place := getattr(inputs, axis)) and (
        relation_holds(place.value, "<", size / 2)
        or relation_holds(place.value + size / 2, ">", length)
    ):
        reason = _(
            "the column is not wholly on the footing. Measure to its centre from the footing's "
            "corner: {low} to {high}.",
            low=length_text(size / 2, setting.system),
            high=length_text(length - size / 2, setting.system),
        )
        yield Refusal(reason, axis)


def _thickness(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    needed = inputs.cover.value + inputs.bars_x.size.diameter + inputs.bars_y.size.diameter
    if inputs.bars_top:
        needed += (inputs.cover_top or inputs.cover).value + 2 * inputs.bars_top.size.diameter
    if relation_holds(inputs.h.value, "<=", needed):
        reason = _(
            "the bars and their cover take {needed}. Make the footing thicker.",
            needed=length_text(needed, setting.system),
        )
        yield Refusal(reason, "h")


def _stated_depth(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.d:
        layers = [getattr(inputs, f"bars_{axis}") for axis in inputs.bottom_layer or "xy"]
        deepest = inputs.h.value - inputs.cover.value - min(b.size.diameter for b in layers) / 2
        if relation_holds(inputs.d.value, ">", deepest):
            reason = _(
                "the bottom bars can lie at most {deepest} deep with {cover} of cover. "
                "Reduce d, or check h and cover.",
                deepest=length_text(deepest, setting.system),
                cover=length_text(inputs.cover.value, setting.system),
            )
            yield Refusal(reason, "d")


def _bars_fit(key: str, ways: str, inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    bars = getattr(inputs, key)
    for across in ways if bars else "":
        count = inputs.bar_count(bars, across)
        room = getattr(inputs, f"L{across}").value - 2 * inputs.side_cover
        if not 2 <= count <= MOST_BARS or count * bars.size.diameter > room:
            reason = _(
                "this gives {count} bars across {key}, which has room for 2 to {most}. "
                "Check the bars, the size and the cover.",
                count=max(count, 0),
                key=f"L{across}",
                most=min(max(int(room / bars.size.diameter), 0), MOST_BARS),
            )
            yield Refusal(reason, key)
            return


def _band(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.band_bars is None:
        return
    if relation_holds(inputs.Lx.value, "==", inputs.Ly.value):
        yield Refusal(_("a square footing has no central band. Leave this out."), "band_bars")
        return
    short, long = "xy" if inputs.Lx.value < inputs.Ly.value else "yx"
    count = inputs.bar_count(getattr(inputs, f"bars_{short}"), long)
    if inputs.band_bars > count - 2:
        reason = _(
            "{key} has {count} bars, and two or more must lie outside the band.",
            key=f"bars_{short}",
            count=count,
        )
        yield Refusal(reason, "band_bars")


def _dowels(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    yield from needs(inputs, "dowels_per_face", "dowels", "cx")
    if inputs.dowels is None or not (inputs.column_diameter or (inputs.cx and inputs.cy)):
        return
    count, per_face = inputs.dowels.count or 0, inputs.dowels_per_face
    if not 4 <= count <= MOST_DOWELS or (count % 2 and not inputs.column_diameter):
        reason = _(
            'give 4 to {limit} dowels by number, such as "4 #6"; an even number in a rectangle.',
            limit=MOST_DOWELS,
        )
        yield Refusal(reason, "dowels")
    elif per_face is not None and (len(per_face) != 2 or 2 * sum(per_face) - 4 != count):
        reason = _(
            "give the dowels on a face along x and on one along y, with the corners counted in "
            "both, so that they make {count} in all.",
            count=count,
        )
        yield Refusal(reason, "dowels_per_face")
    else:
        size = inputs.dowels.size.diameter
        spacing = dowel_layouts(inputs, count)[0].spacing
        if spacing < size or inputs.dowel_edge.value < size / 2:
            reason = _("these dowels do not fit in the column. Use fewer, or check dowel_edge.")
            yield Refusal(reason, "dowels")


def _soil_values(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.q_allow and inputs.q_allow_net:
        yield Refusal(_("give either q_allow or q_allow_net."), "q_allow_net")
    if inputs.soil_depth and inputs.soil_depth.value:
        yield from needs(inputs, "soil_depth", "soil_weight")


RULES = (
    _column_shape,
    _base_plate,
    partial(_column_place, "x"),
    partial(_column_place, "y"),
    _thickness,
    _stated_depth,
    partial(_bars_fit, "bars_x", "y"),
    partial(_bars_fit, "bars_y", "x"),
    partial(_bars_fit, "bars_top", "xy"),
    _band,
    _dowels,
    _soil_values,
    *LOAD_RULES,
)
