"""The footing as symbols: its size, materials, column, bars and weight."""

from dataclasses import dataclass

from calcdoc.codes.aci318_25 import materials
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.flexure import Materials
from calcdoc.i18n import _
from calcdoc.inputs.given import Given
from calcdoc.members.footing.column import Column, record_column
from calcdoc.members.footing.inputs import FootingInputs
from calcdoc.members.footing.layers import Layers, record_layers
from calcdoc.members.soil_pressure import ACROSS
from calcdoc.trace.calc import Calc
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, relation_holds, signed_sum

SIDES = (1, -1)


@dataclass(frozen=True)
class Span:
    """The footing along one axis. Coordinates are measured from its centre."""

    axis: str
    length: Symbol
    width: Symbol
    column: Symbol
    offset: Symbol | None
    """Of the column's centre."""
    cantilevers: dict[int, Symbol]
    """From the critical section for moment to the edge, on the + and − sides."""

    def side_name(self, side: int) -> str:
        return ("+" if side > 0 else "−") + self.axis


@dataclass(frozen=True)
class Footing:
    inputs: FootingInputs
    given: Given
    spans: dict[str, Span]
    h: Symbol
    A: Symbol
    column: Column
    layers: Layers
    materials: Materials
    w: Symbol | None
    """The weight of the footing and the soil on it, per unit area."""
    displaced: Symbol | None
    """The weight of the soil whose place the column takes."""
    high_seismic: bool


def record_footing(calc: Calc, inputs: FootingInputs, given: Given, high_seismic: bool) -> Footing:
    calc.heading(_("Materials"))
    f_c, w_c, h = given.symbol("fc"), given.symbol("concrete_weight"), given.symbol("h")
    concrete = materials.concrete(calc, f_c, w_c)
    beta_1 = materials.stress_block_factor(calc, f_c)
    steel = materials.steel(calc, given.symbol("fy"))
    materials.check_concrete_strength(calc, f_c, high_seismic)

    calc.heading(_("Geometry and reinforcement"))
    area = given.symbol("Lx") * given.symbol("Ly")
    A = calc.step("A", area, _("Area of the base"), measure=Measure.PLAN_AREA)
    column = record_column(calc, inputs, given)
    spans = {axis: _span(calc, given, column, axis) for axis in "xy"}
    layers = record_layers(calc, inputs, given)

    soil = None
    if inputs.soil_depth and inputs.soil_depth.value:
        soil = given.symbol("soil_weight") * given.symbol("soil_depth")
    else:
        given.state("soil_depth", _("none"))
    weight = signed_sum([(1, w_c * h if given.flag("self_weight") else None), (1, soil)])
    label = _("Weight of footing and soil") if soil else _("Weight of the footing")
    w = calc.step("w", weight, label, measure=Measure.PRESSURE) if weight else None
    label = _("Soil that the column displaces, deducted for stability")
    displaced = calc.step("W_v", soil * column.A_1, label) if soil else None
    all_materials = Materials(concrete, steel, beta_1)
    return Footing(
        inputs, given, spans, h, A, column, layers, all_materials, w, displaced, high_seismic
    )


def _span(calc: Calc, given: Given, column: Column, axis: str) -> Span:
    length, width = given.symbol(f"L{axis}"), given.symbol(f"L{ACROSS[axis]}")
    size, place, cite = column.critical[axis], given.optional(axis), ACI("13.2.7.1", "table")
    if place is None:
        given.state(axis, _("centred"))
    if place is None or relation_holds(place.value, "==", length.value / 2):
        label = _("Cantilever along {axis}", axis=axis)
        both = calc.step(f"l_{axis}", (length - size) / 2, label, cite)
        return Span(axis, length, width, size, None, dict.fromkeys(SIDES, both))
    label = _("Column from the footing's centre")
    offset = calc.step(f"{axis}_c", place - length / 2, label, measure=Measure.SPAN)
    cantilevers = {
        side: calc.step(
            f"l_{axis}{number}", formula, _("Cantilever on the {side} side", side=sign + axis), cite
        )
        for side, sign, number, formula in (
            (-1, "−", 1, place - size / 2),
            (1, "+", 2, length - size / 2 - place),
        )
    }
    return Span(axis, length, width, size, offset, cantilevers)
