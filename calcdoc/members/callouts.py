"""A callout of bars as symbols."""

from dataclasses import dataclass

from calcdoc.i18n import Text
from calcdoc.inputs.bars import Bars
from calcdoc.trace.calc import Calc, tagged
from calcdoc.trace.items import Factors
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol


@dataclass(frozen=True)
class Callout:
    bars: Bars
    d_b: Symbol
    A_b: Symbol
    stated: Symbol
    """The number of bars, or their spacing."""


def record_callout(
    calc: Calc, bars: Bars, tag: str, label: Text, *more: tuple[Symbol, Text]
) -> Callout:
    """The callout's numbers and the bar's nominal size, on one line."""
    d_b = calc.symbol(tagged("d_b", tag), bars.size.diameter, Measure.LENGTH)
    A_b = calc.symbol(tagged("A_b", tag), bars.size.area, Measure.AREA)
    if bars.spacing:
        stated = calc.symbol(tagged("s", tag), bars.spacing.value, Measure.LENGTH)
    else:
        stated = calc.symbol(tagged("n", tag), bars.count or 0)
    calc.add(Factors(label=label, rows=[(stated, ""), (d_b, bars.size.name), (A_b, ""), *more]))
    return Callout(bars, d_b, A_b, stated)
