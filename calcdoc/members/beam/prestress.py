"""The stress in a beam's strand at nominal strength (20.3.2), and its development (25.4.8)."""

from dataclasses import dataclass

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import _
from calcdoc.inputs.given import Given
from calcdoc.mechanics.section import Strand
from calcdoc.members.beam.geometry import Beam
from calcdoc.trace.calc import Calc, tagged
from calcdoc.trace.terms import Symbol, Term, greatest, least, total

RUPTURE_STRAIN = 0.035
YIELD_STRAIN = 0.002
_STRESS = _("Stress in the strand")


@dataclass(frozen=True)
class Development:
    stress: Symbol
    """What the bond can hold at the section."""
    l_e: Symbol
    l_tr: Symbol
    l_d: Symbol
    debonded: bool


def strand_law(
    calc: Calc, beam: Beam, strand: Given, sign: int, tag: str
) -> tuple[Strand, Symbol | None]:
    """How the strand's stress is found; and that stress, if it does not follow from the strain."""
    f_se, f_py, f_pu = (strand.symbol(key) for key in ("fse", "fpy", "fpu"))
    bonded, f_ps = strand.flag("bonded"), None
    d_p = beam.from_compressed_face(strand.symbol("depth"), sign)
    approximate = beam.inputs.fps_method == "approximate"
    beam.given.state(
        "fps_method", _("approximate") if approximate else _("by strain compatibility")
    )
    if approximate and d_p > beam.h / 2:
        f_ps = _approximate(calc, beam, strand, sign, d_p, tag)
    elif not bonded:
        f_ps = calc.step(
            tagged("f_ps", tag),
            f_se,
            _STRESS,
            ACI("20.3.2.4"),
            remark=_("unbonded, with no gain counted"),
        )
    if f_ps:
        return Strand(0, 1, f_py.value, f_pu.value, RUPTURE_STRAIN, fixed=f_ps.value), f_ps
    E_p = strand.symbol("Ep")
    prestrain = calc.step(tagged("epsilon_se", tag), f_se / E_p, _("Prestrain"), ACI("22.2.1.3"))
    calc.note(
        _(
            "The strand's strain is its prestrain less $epsilon$ of the table. Its stress is "
            "$E_p$ times that up to $f_py$, and then rises evenly to $f_pu$ at 0.035."
        )
    )
    return Strand(prestrain.value, E_p.value, f_py.value, f_pu.value, RUPTURE_STRAIN), None


def _approximate(calc: Calc, beam: Beam, strand: Given, sign: int, d_p: Term, tag: str) -> Symbol:
    f_se, f_py, f_pu = (strand.symbol(key) for key in ("fse", "fpy", "fpu"))
    b, f_c = beam.shape.extents["x"] if sign > 0 else beam.given.symbol("b"), beam.concrete.f_c
    rho_p = calc.step(
        tagged("rho_p", tag), strand.symbol("area") / (b * d_p), _("Ratio of the strand")
    )
    name = tagged("f_ps", tag)
    if not strand.flag("bonded"):
        span = beam.given.optional("span")
        short = [span / beam.h <= 35] if span else []
        divisor, gain = (
            (100, k.UNBONDED_GAIN) if span and all(short) else (300, k.SLENDER_UNBONDED_GAIN)
        )
        stress = least(
            f_se + k.UNBONDED_BASE(calc) + f_c / (divisor * rho_p), f_se + gain(calc), f_py
        )
        remark = None if span else _("with no span given, it is taken as over 35$h$")
        return calc.step(name, stress, _STRESS, ACI("20.3.2.4"), since=short, remark=remark)
    cite = ACI("20.3.2.3")
    rows = ((f_py / f_pu >= 0.9, 0.28), (f_py / f_pu >= 0.85, 0.4))
    gamma_p = calc.branch(
        tagged("gamma_p", tag), _("Factor for the type of strand"), cite, *rows, otherwise=0.55
    )
    index = rho_p * f_pu / f_c
    if beam.steel and (layers := beam.tension_layers(sign)):
        index += total(*(layer.A_s for layer in layers)) * beam.steel.f_y / (b * d_p * f_c)
    stress = f_pu * (1 - gamma_p / beam.beta_1 * index)
    # The formula is for light sections. The stress cannot fall below the prestress.
    return calc.step(name, greatest(stress, f_se) if stress < f_se else stress, _STRESS, cite)


def record_development(calc: Calc, strand: Given, f_ps: Term, tag: str) -> Development | None:
    """None if the strand is fully developed at the section."""
    l_e, d_b, f_se = strand.symbol("embedment"), strand.symbol("diameter"), strand.symbol("fse")
    debonded, cite = strand.flag("debonded"), ACI("25.4.8.3")
    transfer = f_se / k.TRANSFER_BOND(calc) * d_b
    l_tr = calc.step(
        tagged("l_tr", tag),
        2 * transfer if debonded else transfer,
        _("Transfer length"),
        ACI("21.2.3"),
    )
    flexural = greatest(f_ps - f_se, 0) / k.FLEXURAL_BOND(calc) * d_b
    label = _("Development length of the strand")
    l_d = calc.step(
        tagged("l_d", tag), l_tr + (2 * flexural if debonded else flexural), label, ACI("25.4.8.1")
    )
    if not calc.test(
        l_e < l_d,
        _("Embedment of the strand"),
        cite,
        yes=_("its bond limits its stress"),
        no=_("it is fully developed"),
    ):
        return None
    within = l_e <= l_tr
    stress = f_se * l_e / l_tr if within else f_se + (f_ps - f_se) * (l_e - l_tr) / (l_d - l_tr)
    f_px = calc.step(
        tagged("f_px", tag), stress, _("Stress that the bond can hold"), cite, since=[within]
    )
    return Development(f_px, l_e, l_tr, l_d, debonded)


def phi_near_the_end(calc: Calc, bond: Development, phi: Symbol, tag: str) -> Symbol:
    within = bond.l_e <= bond.l_tr
    factor = least(phi, 0.75)
    if not (within or bond.debonded):
        factor = least(phi, 0.75 + (phi - 0.75) * (bond.l_e - bond.l_tr) / (bond.l_d - bond.l_tr))
    label = _("Strength reduction factor near the strand's end")
    return calc.step(tagged("phi_end", tag), factor, label, ACI("21.2.3"), since=[within])
