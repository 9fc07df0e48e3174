"""What a solution on springs adds to a combination's steps."""

from dataclasses import replace

from calcdoc.i18n import _
from calcdoc.inputs.given import Given
from calcdoc.members.group.seats import Shared
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Factors
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol

_BALANCED = 0.002


def on_springs(
    shared: Shared, given: Given, found: tuple[float, float, float] | None
) -> tuple[Shared, Symbol | None]:
    """`found` is the springs' force, the greatest settlement and the part in contact.

    Returns the combination with its pressure; and that settlement, if the springs carry the load.
    """
    calc, state, settlement = shared.calc, shared.state, None
    pressure = replace(state.pressure, contact="none", unsettled=state.balanced)
    if found:
        measures = (("R", Measure.FORCE), ("delta", Measure.LENGTH), ("a_c", Measure.RATIO))
        R, delta, part = (
            calc.symbol(name, value, measure)
            for (name, measure), value in zip(measures, found, strict=True)
        )
        rows = [(R, _("force")), (delta, _("greatest settlement")), (part, _("part in contact"))]
        calc.add(Factors(label=_("From the springs"), rows=rows))
        balance = calc.step("R_ratio", R / pressure.N, _("Proof: the springs carry the load"))
        if abs(balance.value - 1) <= _BALANCED:
            q = calc.step(
                "q_max",
                given.symbol("subgrade_modulus") * delta,
                _("Greatest pressure"),
                measure=Measure.PRESSURE,
            )
            pressure, settlement = replace(state.pressure, peak=q), delta
    return replace(shared, state=replace(state, pressure=pressure)), settlement


def check_settlement(calc: Calc, given: Given, source: Calc, settlement: Symbol) -> None:
    source.require()
    delta = calc.step(
        "settlement_max",
        settlement,
        _("Greatest settlement, under {name}", name=source.combination),
    )
    delta.notation = "delta_max"
    if limit := given.optional("settlement_limit"):
        calc.check("settlement", delta <= limit, _("Settlement"), None)
