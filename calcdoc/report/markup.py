"""Messages, symbols and quantities as HTML. The user's own text is always escaped."""

from markupsafe import Markup, escape

from calcdoc.i18n import Language, SymbolName, pieces_of
from calcdoc.trace.digits import format_as_given
from calcdoc.trace.display import Number
from calcdoc.trace.items import CombinationName
from calcdoc.trace.notation import Run, notation_of
from calcdoc.trace.units import Unit


def html(text: object, language: Language) -> Markup:
    if text is None:
        return Markup()
    return Markup().join(map(_piece, pieces_of(text, language)))


def symbol_html(name: str) -> Markup:
    notation = notation_of(name)
    subscript = (
        Markup("<sub>{}</sub>").format(_runs(notation.subscript)) if notation.subscript else ""
    )
    return _runs(notation.base) + "′" * notation.primes + subscript


def number_html(digits: str) -> Markup:
    mantissa, _e, power = digits.replace("-", "−").partition("e")
    return Markup("{}×10<sup>{}</sup>").format(mantissa, power) if power else escape(mantissa)


def value_html(value: float, unit: Unit) -> Markup:
    return quantity_html(Number(format_as_given(value / unit.factor), unit))


def quantity_html(number: Number) -> Markup:
    return number_html(number.digits) + unit_suffix(number.unit)


def unit_suffix(unit: Unit) -> str:
    return unit.label if unit.label in ("", "°") else f" {unit.label}"


def true_minus(name: CombinationName) -> str:
    return str(name).replace(" - ", " − ")


def _piece(piece: object) -> Markup:
    if isinstance(piece, SymbolName):
        return symbol_html(piece.name)
    return escape(true_minus(piece) if isinstance(piece, CombinationName) else str(piece))


def unbroken(text: Markup) -> Markup:
    """Kept on one line, if it is short enough to leave room for what stands beside it."""
    return Markup('<span class="whole">{}</span>').format(text) if len(text) <= 34 else text


def _runs(runs: tuple[Run, ...]) -> Markup:
    return Markup().join(Markup("<i>{}</i>").format(r.text) if r.italic else r.text for r in runs)
