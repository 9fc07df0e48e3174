"""A beam's shear and torsion, with its least stirrups and their spacing (9.6.3, 9.7.6.2)."""

from dataclasses import dataclass

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.shear import shear_phi
from calcdoc.i18n import Message, _
from calcdoc.members.beam.geometry import Beam
from calcdoc.members.loads.loadings import State
from calcdoc.members.sections import web as webs
from calcdoc.members.sections.torsion import Twist, check_torsion
from calcdoc.members.sections.web import Sheared, Web
from calcdoc.trace.calc import Calc, tagged
from calcdoc.trace.terms import Comparison, Symbol, least

_SHEAR, _SPACING = ACI("22.5"), ACI("9.7.6.2.2")


@dataclass(frozen=True)
class Side:
    """The tension steel under moments of one sign."""

    tag: str
    steel: tuple[Symbol, Symbol] | None
    states: list[State]


def check_shear_and_torsion(
    calc: Calc, beam: Beam, sides: list[Side], phi: Symbol | None = None
) -> None:
    sides = [side for side in sides if any(s.effects.keys() & {"V", "T"} for s in side.states)]
    if not sides:
        return
    twisted = any("T" in state.effects for side in sides for state in side.states)
    calc.heading(_("Shear and torsion") if twisted else _("Shear"))
    if reason := _why_not(beam, sides):
        for key, name, label in (("V", "shear", _("Shear")), ("T", "torsion", _("Torsion"))):
            if any(key in state.effects for side in sides for state in side.states):
                calc.not_checked(name, label, _SHEAR if key == "V" else ACI("22.7"), reason)
        return
    phi, hoops, legs = phi or shear_phi(calc), None, beam.inputs.legs
    if beam.stirrups:
        hoops = webs.record_hoops(calc, beam.stirrups, webs.transverse_strength(beam.given))
        beam.given.state("legs", str(legs))
    sheared, twists, shape = list[Sheared](), list[Twist](), beam.shape
    for side in sides:
        assert side.steel
        A_s, d = side.steel
        if shape.diameter:
            d = calc.step(
                tagged("d_v", side.tag), 0.8 * shape.diameter, _("Effective depth"), ACI("22.5.2.1")
            )
        sizes = (shape.A_g, shape.web[0] if shape.web else shape.extents["x"], d)
        web = webs.record_web(calc, side.tag, beam.concrete, sizes, A_s, hoops, legs, ACI("9.6.3"))
        V_c = webs.concrete_shear(calc, web, None)
        phi_V_n = webs.design_shear(calc, web, V_c, phi)
        for state in side.states:
            each = Sheared(state.calc, state.effects, state.effects.get("V"), web, V_c, phi_V_n)
            sheared += [each] if each.V_u else []
            twists += [Twist(state.effects["T"], each)] if "T" in state.effects else []
    sheared.sort(key=lambda each: -each.demand.value)
    calc.governing(
        sheared,
        lambda trial, each: trial.check("shear", each.demand <= each.phi_V_n, _("Shear"), _SHEAR),
    )
    if sheared:
        _check_stirrups(calc, beam, phi, sheared)
    if twists:
        calc.heading(_("Torsion"), level=2)
        if legs < 2:
            calc.not_checked(
                "torsion",
                _("Torsion"),
                ACI("22.7"),
                _("it needs closed stirrups, of two legs or more"),
            )
        else:
            check_torsion(calc, beam.inputs, beam.given, shape, beam.side_cover, phi, twists)


def _why_not(beam: Beam, sides: list[Side]) -> Message | None:
    if beam.strand:
        return _("it is not implemented for prestressed beams")
    if beam.inputs.outline:
        return _("it is not implemented for a polygon")
    if any(side.steel is None for side in sides):
        return _("there are no bars in the tension half")
    return None


def _check_stirrups(calc: Calc, beam: Beam, phi: Symbol, sheared: list[Sheared]) -> None:
    def trigger(each: Sheared) -> Comparison:
        web = each.web
        if beam.h <= k.SHALLOW_BEAM(calc):
            return each.demand > phi * each.V_c
        return each.demand > phi * k.ROOT_1.times(
            calc, web.concrete.lambda_, web.concrete.root, web.b_w, web.d
        )

    worst = max(sheared, key=lambda each: trigger(each).left.value / trigger(each).right.value)
    worst.calc.require()
    label, cite = _("Shear under {name}", name=worst.calc.combination), ACI("9.6.3.1")
    if not calc.test(
        trigger(worst),
        label,
        cite,
        yes=_("the least stirrups are needed"),
        no=_("no stirrups are needed"),
    ):
        return
    name, label, web = "min_shear_steel", _("Least shear steel"), worst.web
    if not (web.A_v and web.A_v_min):
        calc.fail(name, label, cite, _("give stirrups"))
        return
    calc.check(name, web.A_v >= web.A_v_min, label, cite, detailing=True)

    def along(calc: Calc, each: Sheared) -> Symbol:
        web = each.web
        assert web.hoops
        s_max, close = webs.greatest_spacing(calc, each, phi, "s_v_max", _SPACING)
        calc.check(
            "shear_spacing", web.hoops.s <= s_max, _("Stirrup spacing"), _SPACING, detailing=True
        )
        return _across(calc, web, close)

    widest = calc.governing([each for each in sheared if trigger(each)], along)
    if widest and web.hoops:
        room = web.b_w - 2 * beam.side_cover - web.hoops.callout.d_b
        apart = room / (web.legs - 1) if web.legs > 2 else room
        calc.check(
            "leg_spacing",
            apart <= widest,
            _("Spacing of the legs across the web"),
            _SPACING,
            detailing=True,
        )


def _across(calc: Calc, web: Web, close: bool) -> Symbol:
    limit = (
        least(web.d / 2, k.CLOSE_SHEAR_SPACING(calc))
        if close
        else least(web.d, k.SHEAR_SPACING(calc))
    )
    return calc.step("s_w_max", limit, _("Greatest spacing of the legs"), _SPACING)
