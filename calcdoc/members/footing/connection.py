"""The joint between column and footing: bearing, moment and shear (16.3, 22.8, 22.9)."""

from dataclasses import dataclass

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25 import shear
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import _
from calcdoc.members.footing.column import resultant
from calcdoc.members.footing.dowels import Dowels, check_dowels, record_dowels
from calcdoc.members.footing.geometry import Footing
from calcdoc.members.footing.states import State
from calcdoc.trace.calc import Calc
from calcdoc.trace.measures import Measure
from calcdoc.trace.solving import bisect, peak
from calcdoc.trace.terms import (
    Symbol,
    Term,
    compare,
    evaluate,
    greatest,
    least,
    signed_sum,
    sqrt,
    total,
)

_JOINT = ACI("16.3")
_NO_COLUMN_STRENGTH = _("give column_fc")
_NO_DOWELS = _("give dowels")


@dataclass(frozen=True)
class _Joint:
    footing: Footing
    dowels: Dowels | None
    f_c_column: Symbol | None
    phi_f_b: Symbol
    """The design bearing stress on the weaker surface."""
    dowels_pushed: Symbol | None
    """The dowels' design strength in compression."""


def check_connection(calc: Calc, footing: Footing, states: list[State]) -> None:
    on_plate = footing.column.on_plate
    f_c_column = None if on_plate else footing.given.optional("column_fc")
    dowels = None if on_plate else record_dowels(calc, footing)
    phi = calc.look_up(
        "phi_b", 0.65, _("Strength reduction factor"), ACI("21.2.1", "table"), _("bearing")
    )
    phi_f_b = _bearing_stress(calc, footing, f_c_column, phi)
    pushed = None
    if dowels:
        f_y = _limited(footing.materials.steel.f_y, k.GRADE_80(calc))
        label = _("Design strength of the dowels in compression")
        pushed = calc.step("phi_C_d", phi * dowels.A_s * f_y, label, _JOINT)
    joint = _Joint(footing, dowels, f_c_column, phi_f_b, pushed)
    _check_bearing(calc, joint, states)
    calc.governing(states, lambda trial, state: _moment_and_tension(trial, joint, state))
    if on_plate:
        reason = _("the base plate and its anchor rods are not designed here")
        calc.not_checked("anchor_rods", _("Base plate and anchor rods"), _JOINT, reason)
        return
    holds_shear = _check_shear_friction(calc, joint, [state for state in states if state.shears])
    check_dowels(calc, footing, dowels, states, holds_shear)


def _bearing_stress(calc: Calc, footing: Footing, f_c_column: Symbol | None, phi: Symbol) -> Symbol:
    outline, cite = footing.column.outline, ACI("22.8")
    margins = [
        total(
            signed_sum(
                [(1, (span.length - outline[axis]) / 2), (-1, span.offset and abs(span.offset))]
            )
        )
        for axis, span in footing.spans.items()
    ]
    label = _("Spread of the bearing, at 2 to 1, within the footing")
    t = calc.step("t_b", least(2 * footing.h, *margins), label, cite)
    spread = (outline["x"] + 2 * t) * (outline["y"] + 2 * t) / (outline["x"] * outline["y"])
    k_b = calc.step("k_b", least(sqrt(spread), 2), _("Confinement, √($A_2$/$A_1$)"), cite)
    strength = k_b * footing.materials.concrete.f_c
    label = _("Design bearing stress on the footing")
    if f_c_column:
        strength, label = least(strength, f_c_column), _("Design bearing stress, weaker surface")
    return calc.step("f_b", phi * 0.85 * strength, label, cite)


def _check_bearing(calc: Calc, joint: _Joint, states: list[State]) -> None:
    column, cite = joint.footing.column, ACI("22.8")
    label = (
        _("Design bearing strength, with the dowels")
        if joint.dowels
        else _("Design bearing strength")
    )
    strength = total(joint.phi_f_b * column.A_1, joint.dowels_pushed)
    phi_B_n = calc.step("phi_B_n", strength, label, cite)
    label = _("Column bearing")
    calc.governing(
        [state for state in states if state.P >= 0],
        lambda trial, state: trial.check("column_bearing", phi_B_n >= state.P, label, cite),
    )
    if joint.f_c_column is None and not column.on_plate:
        label = _("Bearing on the column's concrete")
        calc.not_checked("column_concrete", label, cite, _NO_COLUMN_STRENGTH)


def _moment_and_tension(calc: Calc, joint: _Joint, state: State) -> None:
    """A uniform bearing stress centred under the load, and one force in all the dowels.

    Any such field in equilibrium is a lower bound on the strength, wherever the dowels stand.
    """
    name, label = "joint_moment", _("Moment and tension across the joint")
    column, moments, P = joint.footing.column, state.column_moments, state.P
    if not moments and P >= 0:
        return None
    if moments and joint.f_c_column is None and not column.on_plate:
        return calc.not_checked(name, label, _JOINT, _NO_COLUMN_STRENGTH)
    if moments and P.value > column.least_force(moments):
        area = column.area_about_load(P, moments)
        if joint.phi_f_b * area >= P:
            A_e = calc.step("A_e", area, _("Bearing area centred under the load"), _JOINT)
            return calc.check(name, joint.phi_f_b * A_e >= P, label, _JOINT)
    if joint.dowels is None or joint.dowels_pushed is None:
        reason = _("it depends on the anchor rods") if column.on_plate else _NO_DOWELS
        return calc.not_checked(name, label, _JOINT, reason)
    C = _concrete_force(calc, joint, state) if moments else None
    if moments and C is None:
        reason = _("the moment is too large for a bearing block; analyse the joint as a section")
        return calc.not_checked(name, label, _JOINT, reason)
    if C and C < P:
        C_d = calc.step("C_d", P - C, _("Compression in the dowels"), _JOINT)
        return calc.check(name, C_d <= joint.dowels_pushed, label, _JOINT)
    T_d = calc.step("T_d", C - P if C else -P, _("Tension in the dowels"), _JOINT)
    strength = 0.9 * joint.dowels.A_s * joint.footing.materials.steel.f_y
    return calc.check(name, T_d <= strength, label, _JOINT)


def _concrete_force(calc: Calc, joint: _Joint, state: State) -> Symbol | None:
    """The bearing force, nearest to the axial load, that can carry the moments."""
    column, moments = joint.footing.column, state.column_moments
    low = column.least_force(moments) * (1 + 1e-9)
    high = joint.phi_f_b.value * column.A_1.value
    if low >= high:
        return None
    trial = calc.symbol("C", high, Measure.FORCE)
    strength = joint.phi_f_b * column.area_about_load(trial, moments)

    def spare(force: float) -> float:
        return evaluate(strength, lambda leaf: force if leaf is trial else leaf.value) - force

    best = peak(spare, low, high)
    if spare(best) < 0:
        return None
    return calc.solved(
        "C",
        bisect(spare, *((low, best) if state.P.value < best else (best, high))),
        _("Bearing force that carries the moment"),
        Measure.FORCE,
        lambda C: compare(joint.phi_f_b * column.area_about_load(C, moments), "==", C),
    )


def _check_shear_friction(calc: Calc, joint: _Joint, states: list[State]) -> bool:
    """Returns whether the dowels are relied on."""
    name, label, cite = "shear_friction", _("Shear friction at the joint"), ACI("22.9")
    if not states:
        return False
    if joint.f_c_column is None:
        calc.not_checked(name, label, cite, _NO_COLUMN_STRENGTH)
        return False
    footing, concrete = joint.footing, joint.footing.materials.concrete
    interface = footing.inputs.interface
    footing.given.state("interface", shear.INTERFACES[interface])
    mu = shear.friction_coefficient(calc, concrete, interface)
    weaker = least(concrete.f_c, joint.f_c_column)
    limit = shear.friction_limit(calc, weaker, footing.column.A_1, interface, concrete.lightweight)
    relied_on = any(resultant(*state.shears) > 0.75 * mu * state.P for state in states)
    if relied_on and joint.dowels is None:
        calc.not_checked(name, label, cite, _NO_DOWELS)
        return True
    clamping = None
    if relied_on and joint.dowels:
        clamping = joint.dowels.A_s * _limited(footing.materials.steel.f_y, k.GRADE_60(calc))
    else:
        calc.note(_("The axial load alone clamps the joint; the dowels are not counted."))

    def friction(calc: Calc, state: State) -> None:
        V = calc.step("V_u_j", resultant(*state.shears), _("Shear across the joint"))
        # Net tension takes its share of the steel, at this check's own φ.
        normal = total(clamping, state.P if state.P >= 0 else state.P / 0.75)
        strength = 0.75 * least(mu * (greatest(normal, 0) if normal < 0 else normal), limit)
        phi_V_n = calc.step("phi_V_n_j", strength, _("Design shear friction"), cite)
        calc.check(name, phi_V_n >= V, label, cite)

    calc.governing(states, friction)
    return relied_on


def _limited(f_y: Symbol, limit: Term) -> Term:
    return least(f_y, limit) if f_y > limit else f_y
