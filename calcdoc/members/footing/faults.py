"""Footings that cannot be built as their keys describe them."""

from collections.abc import Iterator
from functools import partial

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.bars import MOST_BARS
from calcdoc.inputs.model import needs
from calcdoc.members.base import Setting
from calcdoc.members.footing.dowel_layout import dowel_layouts
from calcdoc.members.footing.inputs import FootingInputs
from calcdoc.members.footing.keys import MOST_DOWELS, GroundInputs, SlabInputs, StandInputs
from calcdoc.members.keys import length_text
from calcdoc.members.loads.effects import LOAD_RULES
from calcdoc.trace.terms import relation_holds

# Plain concrete loses 2 in to the soil, and must have something left.
THINNEST = 0.055


def _column_shape(inputs: StandInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.column_diameter and (inputs.cx or inputs.cy):
        yield Refusal(_("give either cx and cy, or column_diameter."), "column_diameter")
    elif not (inputs.column_diameter or inputs.cx or inputs.cy):
        yield Refusal(_("the column has no size. Give cx and cy, or column_diameter."))
    else:
        yield from needs(inputs, "cx", "cy")
        yield from needs(inputs, "cy", "cx")
        yield from needs(inputs, "column_sides", "column_diameter")


def _base_plate(inputs: StandInputs, setting: Setting) -> Iterator[Refusal]:
    for axis, other in ("xy", "yx"):
        plate, column = getattr(inputs, f"plate_{axis}"), getattr(inputs, f"c{axis}")
        yield from needs(inputs, f"plate_{axis}", f"plate_{other}", f"c{axis}")
        if plate and column and relation_holds(plate.value, "<", column.value):
            reason = _("the plate is smaller than its column. Check {key}.", key=f"c{axis}")
            yield Refusal(reason, f"plate_{axis}")


def column_place(axis: str, inputs: StandInputs, setting: Setting) -> Iterator[Refusal]:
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


def _under_the_concrete(inputs: SlabInputs) -> float:
    return inputs.cover.value + sum(
        bars.size.diameter for bars in (inputs.bars_x, inputs.bars_y) if bars
    )


def missing_bars(inputs: SlabInputs, setting: Setting) -> Iterator[Refusal]:
    for key in ("bars_x", "bars_y"):
        if getattr(inputs, key) is None:
            yield Refusal(_("this key is needed and has no default. Add it."), key)


def _plain_or_shaped(inputs: FootingInputs, setting: Setting) -> Iterator[Refusal]:
    if not inputs.plain:
        yield from missing_bars(inputs, setting)
    elif extra := [
        key for key in ("bars_x", "bars_y", "bars_top", "band_bars", "d") if getattr(inputs, key)
    ]:
        yield Refusal(_("plain concrete has no bars. Leave this out."), extra[0])
    yield from needs(inputs, "top_x", "h_edge")
    yield from needs(inputs, "top_y", "h_edge")
    if not (inputs.steps or inputs.h_edge):
        return
    if inputs.steps and inputs.h_edge:
        yield Refusal(_("give either steps or h_edge."), "steps")
    for key in ("x", "y", "bars_top"):
        if getattr(inputs, key):
            yield Refusal(
                _(
                    "a stepped or sloped footing has a central column and no top bars. Leave this "
                    "out."
                ),
                key,
            )
    column = (inputs.outline_size("x") or 0, inputs.outline_size("y") or 0)
    least = max(
        _under_the_concrete(inputs), inputs.h.value - inputs.d.value if inputs.d else 0, THINNEST
    )
    yield from inputs.shape().faults(
        column, (inputs.Lx.value, inputs.Ly.value), inputs.h.value, least
    )


def _thickness(inputs: SlabInputs, setting: Setting) -> Iterator[Refusal]:
    needed = _under_the_concrete(inputs)
    if inputs.bars_top:
        needed += (inputs.cover_top or inputs.cover).value + 2 * inputs.bars_top.size.diameter
    if relation_holds(inputs.h.value, "<=", needed := max(needed, THINNEST)):
        reason = _(
            "the bars and their cover take {needed}. Make the footing thicker.",
            needed=length_text(needed, setting.system),
        )
        yield Refusal(reason, "h")


def _stated_depth(inputs: SlabInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.d and inputs.bars_x and inputs.bars_y:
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


def bars_fit(key: str, ways: str, inputs: SlabInputs, setting: Setting) -> Iterator[Refusal]:
    bars = getattr(inputs, key)
    for across in ways if bars else "":
        count = inputs.bar_count(bars, across)
        room = inputs.width(across) - 2 * inputs.side_cover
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
    if inputs.band_bars is None or not (inputs.bars_x and inputs.bars_y):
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


def _dowels(inputs: StandInputs, setting: Setting) -> Iterator[Refusal]:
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


def soil_faults(inputs: GroundInputs, setting: Setting) -> Iterator[Refusal]:
    if inputs.q_allow and inputs.q_allow_net:
        yield Refusal(_("give either q_allow or q_allow_net."), "q_allow_net")
    if inputs.soil_depth and inputs.soil_depth.value:
        yield from needs(inputs, "soil_depth", "soil_weight")


STAND_RULES = (_column_shape, _base_plate, _dowels)
SLAB_RULES = (
    _thickness,
    _stated_depth,
    partial(bars_fit, "bars_x", "y"),
    partial(bars_fit, "bars_y", "x"),
    soil_faults,
)
RULES = (
    *STAND_RULES,
    partial(column_place, "x"),
    partial(column_place, "y"),
    _plain_or_shaped,
    *SLAB_RULES,
    partial(bars_fit, "bars_top", "xy"),
    _band,
    *LOAD_RULES,
)
