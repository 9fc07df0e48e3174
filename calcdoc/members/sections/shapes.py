"""A section's concrete outline, about its centroid, with its area and inertia as steps."""

from dataclasses import dataclass

from calcdoc.i18n import Message, Text, _, joined
from calcdoc.inputs.given import Given
from calcdoc.mechanics.layouts import ring
from calcdoc.mechanics.polygons import Point, area_moments, centred
from calcdoc.mechanics.section import Circle, Polygon
from calcdoc.members.sections.inputs import SectionInputs
from calcdoc.trace.calc import Calc
from calcdoc.trace.digits import drawn_length
from calcdoc.trace.items import Cell, Factors, Table
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import PI, Symbol, Term

_DRAWN_SIDES = 72


@dataclass(frozen=True)
class Shape:
    solid: Polygon | Circle
    centroid: Point
    """In the coordinates of the inputs."""
    A_g: Symbol
    extents: dict[str, Symbol]
    """The overall size along x and y."""
    web: tuple[Symbol, Symbol] | None
    """b and h of a rectangle, or of a flanged section's web."""
    diameter: Symbol | None
    is_rectangle: bool
    size: Text

    def inertia(self, calc: Calc, about: str) -> Symbol:
        """Of the gross section, about x or y."""
        name, label = f"I_g_{about}", _("Moment of inertia about {axis}", axis=about)
        across, along = self.extents[about], self.extents["y" if about == "x" else "x"]
        formula: Term = across * along**3 / 12
        if isinstance(self.solid, Polygon) and not self.is_rectangle:
            moments = area_moments(self.solid.corners)
            symbol = calc.symbol(name, moments.yy if about == "x" else moments.xx, Measure.INERTIA)
            calc.add(Factors(label=label, rows=[(symbol, _("from the corners"))]))
            return symbol
        return calc.step(name, PI * self.diameter**4 / 64 if self.diameter else formula, label)


def outline_of(solid: Polygon | Circle) -> list[Point]:
    if isinstance(solid, Circle):
        return ring(_DRAWN_SIDES, solid.radius, 0)
    return list(solid.corners)


def record_shape(calc: Calc, inputs: SectionInputs, given: Given) -> Shape:
    label = _("Gross area")
    if inputs.diameter:
        D = given.symbol("diameter")
        A_g, size = calc.step("A_g", PI * D**2 / 4, label), "Ø" + drawn_length(D.value, calc.system)
        return Shape(Circle(D.value / 2), (0, 0), A_g, dict.fromkeys("xy", D), None, D, False, size)
    corners, centroid = centred(inputs.corners())
    web = None
    if inputs.outline:
        A_g, extents = _record_outline(calc, corners)
    else:
        web = b, h = given.symbol("b"), given.symbol("h")
        area, extents = b * h, {"x": b, "y": h}
        if b_f := given.optional("flange_width"):
            given.state("flange", inputs.flange)
            area, extents["x"] = area + (b_f - b) * given.symbol("flange_thickness"), b_f
        A_g = calc.step("A_g", area, label)
    is_rectangle = not (inputs.outline or inputs.flange_width)
    if not is_rectangle:
        at = [calc.symbol(f"{a}_0", v, Measure.LENGTH) for a, v in zip("xy", centroid, strict=True)]
        origin = (
            _("in the outline's coordinates")
            if inputs.outline
            else _("from the web's lower left corner")
        )
        calc.add(Factors(label=_("Centroid"), rows=[(at[0], ""), (at[1], origin)]))
    size = " × ".join(drawn_length(each.value, calc.system) for each in web or extents.values())
    named = size if is_rectangle else joined((inputs.flange if web else _("polygon"), size), ", ")
    return Shape(Polygon(corners), centroid, A_g, extents, web, None, is_rectangle, named)


def _record_outline(calc: Calc, corners: list[Point]) -> tuple[Symbol, dict[str, Symbol]]:
    rows: list[list[Cell]] = [
        [calc.symbol("", v, Measure.LENGTH) for v in corner] for corner in corners
    ]
    calc.add(Table(_("Corners, from the centroid"), [Message("$x$", {}), Message("$y$", {})], rows))
    A_g = calc.symbol("A_g", area_moments(corners).area, Measure.AREA)
    extents = {
        axis: calc.symbol(name, max(places) - min(places), Measure.LENGTH)
        for axis, name, places in zip("xy", "bh", zip(*corners, strict=True), strict=True)
    }
    sizes = [(A_g, _("area")), *((each, _("overall")) for each in extents.values())]
    calc.add(Factors(label=_("From the corners"), rows=sizes))
    return A_g, extents
