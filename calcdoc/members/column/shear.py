"""A column's shear each way and together, and its torsion (10.5.3, 10.5.4)."""

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.shear import shear_phi
from calcdoc.i18n import _
from calcdoc.members.column.geometry import Column
from calcdoc.members.loads.loadings import State
from calcdoc.members.sections import web as webs
from calcdoc.members.sections.torsion import Twist, check_torsion
from calcdoc.members.sections.web import Hoops, Web
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Factors
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, Term, greatest, least, resultant

_SHEAR = ACI("10.5.3")


def check_shear_and_torsion(calc: Calc, column: Column, states: list[State]) -> None:
    axes = [axis for axis in "xy" if any(f"V{axis}" in state.effects for state in states)]
    twisted = [state for state in states if "Mz" in state.effects]
    if not (axes or twisted):
        return
    calc.heading(_("Shear and torsion"))
    if not (column.shape.is_rectangle or column.shape.diameter):
        reason = _("it is implemented only for rectangles and circles")
        calc.not_checked("shear", _("Shear and torsion"), _SHEAR, reason)
        return
    phi = shear_phi(calc)
    hoops = webs.record_hoops(calc, column.hoops, webs.transverse_strength(column.given))
    by_axis = {}
    for axis in axes or "x":
        calc.heading(_("Shear along {axis}", axis=axis), level=2)
        by_axis[axis] = _record_web(calc, column, hoops, axis)
        sheared = [state for state in states if f"V{axis}" in state.effects]
        _check_one_way(calc, by_axis[axis], phi, sheared)
    both = [state for state in states if {"Vx", "Vy"} <= state.effects.keys()]
    calc.governing(both, lambda trial, state: _together(trial, column, by_axis, phi, state))
    if twisted:
        calc.heading(_("Torsion"), level=2)
        twists = [
            Twist(state.calc, state.effects["Mz"], state.P, state.effects.get(f"V{axis}"), web)
            for state in twisted
            for axis, web in by_axis.items()
        ]
        check_torsion(calc, column.inputs, column.given, column.shape, column.cover, phi, twists)


def _record_web(calc: Calc, column: Column, hoops: Hoops, axis: str) -> Web:
    shape, inputs, cite = column.shape, column.inputs, ACI("22.5.2.1")
    b_w, h = shape.extents["y" if axis == "x" else "x"], shape.extents[axis]
    places = [getattr(bar, axis) for bar in column.traced.section.bars]
    # The shear may act either way, so the side with less steel counts.
    far = min(
        ([s * p for p in places if s * p > h.value / 6] for s in (1, -1)),
        key=lambda side: (len(side), sum(side)),
    )
    n = calc.symbol(f"n_far_{axis}", len(far))
    rows = [(n, _("number"))]
    depth: Term = 0.8 * h
    if far and shape.is_rectangle:
        d_far = calc.symbol(f"d_far_{axis}", h.value / 2 + sum(far) / len(far), Measure.LENGTH)
        rows.append((d_far, _("depth of their centroid")))
        depth = greatest(d_far, depth)
    calc.add(Factors(label=_("Bars in the far third of the depth"), rows=rows))
    d = calc.step(f"d_{axis}", depth, _("Effective depth"), cite)
    legs = inputs.tie_legs["xy".index(axis)] if inputs.tie_legs else 2
    if shape.is_rectangle:
        column.given.state("tie_legs", "{}, {}".format(*(inputs.tie_legs or (2, 2))))
    return webs.record_web(
        calc, axis, column.concrete, (shape.A_g, b_w, d), n * column.bars.A_b, hoops, legs
    )


def _check_one_way(calc: Calc, web: Web, phi: Symbol, states: list[State]) -> None:
    axis = web.tag

    def strength(calc: Calc, state: State) -> None:
        phi_V_n = webs.design_shear(calc, web, webs.concrete_shear(calc, web, state.P), phi)
        label = _("Shear along {axis}", axis=axis)
        calc.check(f"shear_{axis}", abs(state.effects[f"V{axis}"]) <= phi_V_n, label, _SHEAR)

    def spacing(calc: Calc, state: State) -> bool:
        V_u, V_c = abs(state.effects[f"V{axis}"]), webs.concrete_shear(calc, web, state.P)
        if not calc.test(
            V_u > 0.5 * phi * V_c, _("Shear that calls for shear steel"), ACI("10.6.2")
        ):
            return False
        assert web.hoops
        s_max = calc.branch(
            f"s_v_max_{axis}",
            _("Greatest spacing for shear"),
            ACI("10.7.6.5.2"),
            (
                webs.needs_close_spacing(web, calc, V_u, V_c, phi),
                least(web.d / 4, k.CLOSE_SHEAR_SPACING(calc)),
            ),
            otherwise=least(web.d / 2, k.SHEAR_SPACING(calc)),
        )
        label = _("Tie spacing for shear along {axis}", axis=axis)
        calc.check(
            f"shear_spacing_{axis}", web.hoops.s <= s_max, label, ACI("10.7.6.5.2"), detailing=True
        )
        return True

    calc.governing(states, strength)
    if calc.governing(states, spacing) and web.A_v and web.A_v_min:
        label = _("Least shear steel along {axis}", axis=axis)
        calc.check(
            f"min_shear_steel_{axis}", web.A_v >= web.A_v_min, label, ACI("10.6.2"), detailing=True
        )
    elif states:
        calc.note(
            _("No combination's shear is over half of φ$V_c$, so none calls for shear steel."),
            ACI("10.6.2"),
        )


def _together(
    calc: Calc, column: Column, by_axis: dict[str, Web], phi: Symbol, state: State
) -> None:
    label, shears = _("Shear both ways together"), [state.effects[f"V{axis}"] for axis in "xy"]
    strengths = [
        webs.design_shear(calc, web, webs.concrete_shear(calc, web, state.P), phi)
        for web in by_axis.values()
    ]
    if column.shape.diameter:
        calc.check("shear_biaxial", resultant(*shears) <= least(*strengths), label, _SHEAR)
        return
    ratios = [abs(V_u) / phi_V_n for V_u, phi_V_n in zip(shears, strengths, strict=True)]
    if all(ratio > 0.5 for ratio in ratios):
        calc.check("shear_biaxial", ratios[0] + ratios[1] <= 1.5, label, ACI("22.5.1.11"))
