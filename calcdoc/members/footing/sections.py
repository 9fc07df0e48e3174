"""Shear and moment on a vertical plane through the footing (13.2.6.6).

Upward net pressure is positive: it puts the bottom in tension.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from calcdoc.i18n import _
from calcdoc.mechanics.contact import pressure_blocks
from calcdoc.mechanics.polygons import Point, rectangle
from calcdoc.mechanics.roots import find_root
from calcdoc.members.footing.geometry import Span
from calcdoc.members.footing.states import State
from calcdoc.members.soil_pressure import from_an_edge, record_blocks
from calcdoc.trace.calc import Calc
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, Term, signed_sum, total

Effect = Literal["shear", "moment"]
_THIN = 1e-6


@dataclass(frozen=True)
class Cantilever:
    """The footing on one side of the column, under one combination."""

    state: State
    span: Span
    side: int
    inner_section: float | None = None
    """A section nearer the edge than the critical one, as its distance from the edge."""

    @property
    def calc(self) -> Calc:
        return self.state.calc

    @property
    def length(self) -> Symbol:
        return self.span.cantilevers[self.side]

    def with_inner_sections(self, effect: Effect) -> list["Cantilever"]:
        """Where the net pressure changes sign, an effect can peak short of the column."""
        if not self.state.pressure.eccentricities or not self.state.balanced:
            return [self]
        slope: Callable[[float], float] = self._net_load if effect == "shear" else self._shear
        start, end = _THIN * self.length.value, self.length.value
        if not end or not self.may_hang() or slope(start) * slope(end) >= 0:
            return [self]
        place = find_root(slope, start, end, within=1e-7 * end)
        return [self, Cantilever(self.state, self.span, self.side, place)]

    def effect(self, calc: Calc, effect: Effect, reach: Symbol, tag: str, sign: int = 1) -> Term:
        """The effect of all that lies within `reach` of the edge, times `sign`."""
        state, b = self.state, self.span.width
        lever = reach if effect == "shear" else reach**2 / 2
        if state.q_net:
            return total(signed_sum([(sign, state.q_net)])) * b * lever
        soil = self._soil(calc, effect, reach, tag) if state.balanced and reach.value else None
        parts = [(sign, soil), (-sign, state.w and state.w * b * lever)]
        return total(signed_sum(parts if sign > 0 else parts[::-1]))

    def _soil(self, calc: Calc, effect: Effect, reach: Symbol, tag: str) -> Term | None:
        pressure, span, b = self.state.pressure, self.span, self.span.width
        shear, half = effect == "shear", span.length / 2
        if pressure.contact == "two_way":
            caption = _("Pressure beyond the section")
            blocks = record_blocks(calc, self._region(0, reach.value), pressure.plane, caption)
            if shear or not blocks:
                return signed_sum((1, block.F) for block in blocks)
            place = half - reach if self.side > 0 else reach - half
            label = _("Section from the centre")
            at = calc.step(f"{span.axis}_{tag}", place, label, measure=Measure.SPAN)
            arms = [
                each.at[span.axis] - at if self.side > 0 else at - each.at[span.axis]
                for each in blocks
            ]
            return total(*(block.F * arm for block, arm in zip(blocks, arms, strict=True)))
        if span.axis not in pressure.slopes:
            return pressure.N / span.length * (reach if shear else reach**2 / 2)
        g = pressure.slopes[span.axis]
        q_1, q_2 = (
            calc.step(
                f"q_{number}_{tag}",
                total(signed_sum([(1, pressure.q_0), (self.side, g * place)])),
                label,
                measure=Measure.PRESSURE,
            )
            for number, place, label in (
                (1, half, _("Pressure plane at the {side} edge", side=span.side_name(self.side))),
                (2, half - reach, _("Pressure plane at the section")),
            )
        )
        return from_an_edge(calc, (q_1, q_2), g, reach, b, shear, tag)

    def may_hang(self) -> bool:
        """Whether the weight outdoes the soil's pressure anywhere."""
        pressure = self.state.pressure
        lowest = min(pressure.plane(*corner) for corner in pressure.outline)
        return self.state.w is not None and lowest < self.state.w.value

    def _shear(self, reach: float) -> float:
        return self._net_force(0, reach)

    def _net_load(self, reach: float) -> float:
        return self._net_force(reach, reach + _THIN * self.span.length.value)

    def _net_force(self, start: float, end: float) -> float:
        blocks = pressure_blocks(self._region(start, end), self.state.pressure.plane)
        weight = self.state.w.value if self.state.w else 0
        return sum(block.force for block in blocks) - weight * self.span.width.value * (end - start)

    def _region(self, start: float, end: float) -> list[Point]:
        """The strip between two distances from the edge."""
        half, across = self.span.length.value / 2, self.span.width.value / 2
        low, high = sorted(self.side * (half - distance) for distance in (start, end))
        if self.span.axis == "x":
            return rectangle(low, high, -across, across)
        return rectangle(-across, across, low, high)


def cantilevers(states: list[State], span: Span, effect: Effect) -> list[Cantilever]:
    """Every section at which the effect can be greatest."""
    found = []
    for state in states:
        symmetric = span.offset is None and span.axis not in state.pressure.eccentricities
        for side in (1,) if symmetric else (1, -1):
            found += Cantilever(state, span, side).with_inner_sections(effect)
    return found
