"""Printed lines. Operands carry enough digits that retyping a line gives its printed result."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc._errors import Refusal
from calcdoc.trace.digits import FIGURES, MOST_FIGURES, format_number
from calcdoc.trace.display import Name, Node, Number, display, linear
from calcdoc.trace.measures import Measure, Scale, System, scale_of, unit_for
from calcdoc.trace.terms import (
    PI,
    Comparison,
    Literal,
    Operation,
    Symbol,
    Term,
    Zero,
    evaluate,
    leaves,
    relation_holds,
    units_in,
)
from calcdoc.trace.units import NUMBER, UNITLESS, Unit, unit

RETYPING_TOLERANCE = 1e-3
_PRINTED_ZERO = 5e-4
_LENGTHS = (Measure.LENGTH, Measure.SPAN)
_ANGLE_UNITS = (unit("deg"), unit("rad"))

Line = Sequence[tuple[str, Node]]
"""Nodes, each with the relation that leads to it. The first relation is empty."""


@dataclass(frozen=True)
class Worked:
    """A formula, its numbers and its result."""

    formula: Node
    substituted: Node
    result: Number

    def line(self) -> list[tuple[str, Node]]:
        """The three forms, less any that only repeats the next."""
        forms = [self.formula, self.substituted, self.result]
        texts = [*map(linear, forms), None]
        shown = [form for i, form in enumerate(forms) if texts[i] != texts[i + 1]]
        return [("==" if i else "", form) for i, form in enumerate(shown)]


def work_out(term: Term, result: Symbol, system: System) -> Worked:
    return _work_out(term, result.unit, _length_unit([result, term], system), system, FIGURES)


def number_of(symbol: Symbol) -> Number:
    return Number(format_number(symbol.value / symbol.unit.factor), symbol.unit)


def comparison_sides(comparison: Comparison, system: System) -> tuple[Worked, Worked]:
    """Both sides in one unit, with enough digits to show that the relation holds."""
    left, right = comparison.left, comparison.right
    shown_in = common_unit(comparison, system)
    lengths = _length_unit([left, right], system)
    if lengths and shown_in.dimension == lengths.dimension:
        shown_in = lengths
    found = comparison.as_found().relation
    for figures in range(FIGURES, MOST_FIGURES + 1):
        printed = [float(format_number(t.value / shown_in.factor, figures)) for t in (left, right)]
        if comparison.solved or relation_holds(printed[0], found, printed[1]):
            break
    return (
        _work_out(left, shown_in, lengths, system, figures),
        _work_out(right, shown_in, lengths, system, figures),
    )


def comparison_line(comparison: Comparison, system: System) -> Line:
    left, right = (side.line() for side in comparison_sides(comparison, system))
    return [*left, (comparison.as_found().relation, right[0][1]), *right[1:]]


def as_asked(comparison: Comparison, system: System) -> str:
    """The comparison as it was written, whether or not it holds."""
    left, right = comparison_sides(comparison, system)
    return line_text([("", left.formula), (comparison.relation, right.formula)])


def line_text(line: Line) -> str:
    signs = {"": "", "==": " = "}
    return "".join(signs.get(relation, f" {relation} ") + linear(node) for relation, node in line)


def common_unit(comparison: Comparison, system: System) -> Unit:
    for side in (comparison.left, comparison.right):
        if isinstance(side, Symbol):
            return side.unit
    return natural_unit(comparison.left - comparison.right, system)


def natural_unit(term: Term, system: System) -> Unit:
    """The unit in which an engineer would expect a formula's result."""
    if term.dimension == NUMBER:
        return _ANGLE_UNITS[0] if _is_angle(term) else UNITLESS
    symbols = [leaf.unit for leaf in leaves(term) if isinstance(leaf, Symbol)]
    for candidate in symbols:
        if candidate.dimension == term.dimension:
            return candidate
    return unit_for(term.dimension, system, scale_of(symbols or units_in(term)))


def _is_angle(term: Term) -> bool:
    if not isinstance(term, Operation):
        return isinstance(term, Symbol | Literal) and term.unit in _ANGLE_UNITS
    if term.operator in ("asin", "acos", "atan"):
        return True
    angles = [_is_angle(operand) for operand in term.operands]
    if term.operator in ("*", "/"):
        return angles == [True, False] or (term.operator == "*" and angles == [False, True])
    return term.operator in ("+", "-", "neg", "abs", "min", "max") and any(angles)


def _length_unit(terms: Sequence[Term], system: System) -> Unit | None:
    """One unit for all the lengths in a line: inches beside psi, feet beside ksf."""
    measures = [
        leaf.measure
        for term in terms
        for leaf in leaves(term)
        if isinstance(leaf, Symbol) and leaf.measure and leaf.measure.scale
    ]
    own = measures[:1] if isinstance(terms[0], Symbol) and terms[0].measure in _LENGTHS else []
    deciding = [measure for measure in measures if measure not in _LENGTHS] or own or measures
    if not deciding:
        return None
    in_section = any(measure.scale is Scale.SECTION for measure in deciding)
    return (Measure.LENGTH if in_section else Measure.SPAN).units[system]


def _work_out(
    term: Term, result_unit: Unit, lengths: Unit | None, system: System, result_figures: int
) -> Worked:
    def symbolic(leaf: Term) -> Node:
        return Name(leaf.name, leaf.notation) if isinstance(leaf, Symbol) else numeric(leaf)

    def numeric(leaf: Term) -> Node:
        return Name("pi", "pi") if leaf is PI else number(leaf)

    def number(leaf: Term) -> Number:
        if isinstance(leaf, Literal):
            return Number(_in_full(leaf.number), leaf.unit)
        if isinstance(leaf, Symbol):
            shown_in = lengths if lengths and leaf.measure in _LENGTHS else leaf.unit
            return Number(format_number(leaf.value / shown_in.factor, figures), shown_in)
        assert isinstance(leaf, Zero)
        same = leaf.dimension == result_unit.dimension
        return Number("0", result_unit if same else unit_for(leaf.dimension, system))

    def as_printed(leaf: Term) -> float:
        shown = number(leaf)
        return PI.value if leaf is PI else float(shown.digits) * shown.unit.factor

    result = Number(format_number(term.value / result_unit.factor, result_figures), result_unit)
    printed = float(result.digits)
    tolerance = RETYPING_TOLERANCE * 10.0 ** (FIGURES - result_figures) * abs(printed)
    for figures in range(result_figures, MOST_FIGURES + 1):  # noqa: B007  `number` reads it
        try:
            retyped = evaluate(term, as_printed) / result_unit.factor
        except Refusal:
            continue  # Rounding alone made a denominator zero or a radicand negative.
        if abs(retyped - printed) <= (tolerance or _PRINTED_ZERO):
            break
    formula, substituted = display(term, symbolic), display(term, numeric)
    if isinstance(term, Symbol) and term is not PI:
        substituted = result
    return Worked(formula, substituted, result)


def _in_full(number: float) -> str:
    for figures in range(1, MOST_FIGURES + 1):
        if float(digits := format_number(number, figures)) == number:
            break
    return digits
