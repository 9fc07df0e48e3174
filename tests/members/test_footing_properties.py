import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import footing
from retyping import assert_steps_reproduce


@st.composite
def designs(draw):
    """In inches and kips. `toward` is the moment that presses each axis's positive edge."""
    size = {axis: draw(st.sampled_from([40, 72, 96, 150])) for axis in "xy"}
    shape = draw(st.sampled_from(["rectangle", "rectangle", "circle", "octagon", "plate"]))
    column = {axis: draw(st.sampled_from([14, 20])) for axis in "xy"}
    place = {a: draw(st.sampled_from([size[a] / 2] * 3 + [12, 21, 27, size[a] - 13])) for a in "xy"}
    loads = {
        case: {
            "P": draw(st.integers(*limits)),
            "toward": {a: draw(st.just(0) | st.integers(-900, 900)) for a in "xy"},
            "V": {a: draw(st.just(0) | st.integers(-12, 12)) for a in "xy"},
        }
        for case, limits in (("D", (20, 150)), ("W", (0, 45)))
    }
    bars = {axis: draw(st.sampled_from(["9 #6", "#7 @ 8 in"])) for axis in "xy"}
    rest = {
        "h": draw(st.sampled_from(["16 in", "30 in"])),
        "bars_top": draw(st.sampled_from([None, "#5 @ 9 in"])),
        "dowels": draw(st.sampled_from([None, "4 #6", "6 #6"])),
        "hooks": draw(st.booleans()),
        "self_weight": draw(st.sampled_from([True, True, False])),
        "soil_depth": draw(st.sampled_from([None, "3 ft"])),
        "band_bars": draw(st.sampled_from([None, 3])) if size["x"] != size["y"] else None,
        "project": {"units": draw(st.sampled_from(["US", "SI", "MKS"]))},
    }
    return size, shape, column, place, loads, bars, rest


def calculated(design, source="xy", signs=(1, 1)):
    """The design with its `source` axes, times `signs`, as the new x and y."""
    size, shape, column, place, loads, bars, rest = design
    keys, effects = {}, {case: {"P": f"{each['P']} kip"} for case, each in loads.items()}
    for new, old, sign in zip("xy", source, signs, strict=True):
        keys[f"L{new}"], keys[f"bars_{new}"] = f"{size[old]} in", bars[old]
        keys[new] = f"{place[old] if sign > 0 else size[old] - place[old]} in"
        keys[f"c{new}"] = f"{column[old]} in" if shape in ("rectangle", "plate") else None
        keys[f"plate_{new}"] = f"{column[old] + 4} in" if shape == "plate" else None
        for case, each in loads.items():
            moment = sign * each["toward"][old]
            effects[case] |= (
                {"My": f"{moment} kip-in"} if new == "x" else {"Mx": f"{-moment} kip-in"}
            )
            effects[case][f"V{new}"] = f"{sign * each['V'][old]} kip"
    if shape in ("circle", "octagon"):
        keys |= {"column_diameter": "20 in", "column_sides": 8 if shape == "octagon" else None}
    soil = {"soil_weight": "110 pcf", "base_friction": 0.4, "passive_pressure": "200 pcf"}
    return footing(**keys, **rest, **soil, loads=effects)


def verdicts(member, source="xy"):
    def renamed(name):
        return name[:-1] + source["xy".index(name[-1])] if name[-2:] in ("_x", "_y") else name

    return {renamed(name): (c["status"], c["ratio"]) for name, c in member["checks"].items()}


@settings(max_examples=60)
@given(
    designs(), st.sampled_from([("xy", (-1, 1)), ("xy", (1, -1)), ("yx", (-1, 1)), ("yx", (1, -1))])
)
def test_ratios_do_not_change_when_it_is_mirrored_or_turned(design, move):
    before, after = verdicts(calculated(design)), verdicts(calculated(design, *move), move[0])
    assert after.keys() == before.keys()
    for name, (status, ratio) in before.items():
        assert after[name] == (status, ratio and pytest.approx(ratio, rel=1e-5, abs=1e-8)), name


@settings(max_examples=25)
@given(designs())
def test_every_line_of_any_footing_can_be_retyped(design):
    member = calculated(design)
    assert len(member["steps"]) > 40
    assert_steps_reproduce(member)
