"""The strength of a section along the ray of its load, with the proof of equilibrium (22.2)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.aci318_25 import flexure
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.materials import Steel
from calcdoc.i18n import Message, SymbolName, _
from calcdoc.mechanics.section import Forces, Section
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Cell, Factors, Table
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, Term, least, resultant, total


@dataclass(frozen=True)
class TracedSection:
    """A section, with the symbols under which its properties are printed."""

    section: Section
    f_c: Symbol
    beta_1: Symbol
    steel: Steel
    A_g: Symbol


@dataclass(frozen=True)
class _Sums:
    P_n: Symbol
    moments: dict[str, Term]
    deepest: Symbol


def design_moment_on_ray(
    calc: Calc, traced: TracedSection, P_u: Symbol, moments: Mapping[str, Term], tag: str
) -> tuple[Symbol, Symbol]:
    """The resultant moment, and the design strength at the same eccentricity.

    `moments` holds, by axis, the moment that compresses that axis's positive side.
    """
    load = Forces(P_u.value, *(moments[axis].value if axis in moments else 0 for axis in "xy"))
    angle, depth = traced.section.neutral_axis(load)
    label = _("Direction of the compressed edge, from +x")
    calc.solved(f"theta_{tag}", math.remainder(angle, math.tau), label, Measure.ANGLE)
    c = calc.solved(f"c_{tag}", depth, _("Depth of the neutral axis"), Measure.LENGTH)
    sums = _record_forces(calc, traced, angle, c, tag)
    nominal = [
        calc.step(
            f"M_n_{axis}_{tag}",
            sums.moments[axis],
            _("Nominal moment along {axis}", axis=axis),
            ACI("22.4"),
        )
        for axis in moments
    ]
    M_u = calc.step(f"M_u_{tag}", resultant(*moments.values()), _("Factored moment"))
    M_n = calc.step(f"M_n_{tag}", resultant(*nominal), _("Nominal moment"), ACI("22.4"))
    label = _("Proof: the load, scaled to this moment, gives $P_n$")
    calc.step(f"P_ray_{tag}", P_u * M_n / M_u, label)
    label = _("Strain in the farthest bar")
    strain = flexure.CRUSHING_STRAIN * (sums.deepest / c - 1)
    epsilon_t = calc.step(f"epsilon_t_{tag}", strain, label, ACI("22.2.1.2"))
    phi = flexure.moment_phi(calc, traced.steel, epsilon_t, tag)
    if epsilon_t > traced.steel.epsilon_ty:
        phi = _capped_phi(calc, traced, angle, sums, phi, tag)
    return M_u, calc.step(f"phi_M_n_{tag}", phi * M_n, _("Design moment strength"), ACI("22.4"))


def _capped_phi(
    calc: Calc, traced: TracedSection, angle: float, sums: _Sums, phi: Symbol, tag: str
) -> Symbol:
    cite, threshold = ACI("21.2.2.3"), 0.1 * traced.f_c * traced.A_g
    label, yes, no = _("Axial load that limits φ"), _("the limit applies"), _("no limit applies")
    if not calc.test(sums.P_n > threshold, label, cite, yes=yes, no=no):
        return phi
    strain = flexure.CRUSHING_STRAIN
    balanced = sums.deepest * strain / (strain + traced.steel.epsilon_ty)
    c = calc.step(f"c_bal_{tag}", balanced, _("Neutral axis at balanced strain"), cite)
    P_bal = _record_forces(calc, traced, angle, c, f"bal_{tag}").P_n
    cap = 0.9 - 0.25 * (sums.P_n - threshold) / (P_bal - threshold)
    return calc.step(
        f"phi_lim_{tag}", least(phi, cap), _("Strength reduction factor, limited"), cite
    )


def _record_forces(calc: Calc, traced: TracedSection, angle: float, c: Symbol, tag: str) -> _Sums:
    section, cite = traced.section, ACI("22.2.2.4.1")
    calc.step(f"a_{tag}", traced.beta_1 * c, _("Depth of the stress block"), cite)
    area, *first_moments = section.block(angle, c.value)
    size = math.sqrt(traced.A_g.value)
    A_c = calc.symbol("A_c", area, Measure.AREA)
    centre = {
        axis: calc.symbol(f"{axis}_block", _tidy(moment / area, size), Measure.LENGTH)
        for axis, moment in zip("xy", first_moments, strict=True)
    }
    rows = [(A_c, _("area")), *((place, _("centroid")) for place in centre.values())]
    calc.add(Factors(label=_("The section within the block"), rows=rows))
    C = calc.step(f"C_{tag}", 0.85 * traced.f_c * A_c, _("Force in the concrete"), cite)
    states, cells = section.bar_states(angle, c.value), list[list[Cell]]()
    measures = (*[Measure.LENGTH] * 3, Measure.RATIO, Measure.STRESS, Measure.RATIO, Measure.FORCE)
    for number, (bar, state) in enumerate(zip(section.bars, states, strict=True), start=1):
        values = (_tidy(bar.x, size), _tidy(bar.y, size), *state)
        cells.append(
            [str(number), *(calc.symbol("", v, m) for v, m in zip(values, measures, strict=True))]
        )
    names = ("i", "x_i", "y_i", "d_i", "epsilon_i", "f_i", "k_i", "F_i")
    caption = _(
        "Bars, with compression positive. $k$ is the part of a bar that lies in the block, and "
        "$F$ = $A_b$($f$ − 0.85$k${f_c}).",
        f_c=SymbolName(traced.f_c.notation),
    )
    calc.add(Table(caption, [Message(f"${name}$", {}) for name in names], cells))
    yielding = sum(bar.area for bar in section.bars) * section.f_y
    in_bars = _tidy(sum(state.force for state in states), yielding)
    # In pure bending the two forces cancel, which the iteration leaves a hair short of.
    F_s = calc.symbol(
        "F_s", in_bars if _tidy(C.value + in_bars, C.value) else -C.value, Measure.FORCE
    )
    M_s = {
        axis: calc.symbol(
            f"S_{axis}",
            _tidy(
                sum(
                    s.force * getattr(bar, axis)
                    for bar, s in zip(section.bars, states, strict=True)
                ),
                yielding * size,
            ),
            Measure.MOMENT,
        )
        for axis in "xy"
    }
    deepest = calc.symbol("d_t", max(state.depth for state in states), Measure.LENGTH)
    sums = [(F_s, "ΣF"), (M_s["x"], "ΣFx"), (M_s["y"], "ΣFy"), (deepest, "max d")]
    calc.add(Factors(label=_("From the table"), rows=sums))
    P_n = calc.step(f"P_n_{tag}", C + F_s, _("Nominal axial force"), ACI("22.2.1.1"))
    return _Sums(P_n, {axis: total(C * centre[axis], M_s[axis]) for axis in "xy"}, deepest)


def _tidy(value: float, scale: float) -> float:
    """Zero, for what is only the round-off of a symmetric section."""
    return 0.0 if abs(value) < 1e-9 * scale else value
