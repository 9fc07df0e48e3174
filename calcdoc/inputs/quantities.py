"""Quantities as they are typed on a drawing or pasted from a word processor."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.spellings import Ton, read_unit
from calcdoc.trace.arithmetic import LARGEST
from calcdoc.trace.measures import System, is_native
from calcdoc.trace.units import UNITLESS, Unit, unit

LONGEST_QUANTITY = 100


@dataclass(frozen=True)
class Conventions:
    """What a project says about how its values are typed and printed."""

    system: System = "US"
    ton: Ton = None
    decimal: Literal[".", ","] | None = None


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: Unit
    typed: str
    assumed: bool = False


_PLAIN_MARKS = str.maketrans(
    dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200b\u2060\ufeff", "")
    | {"⁄": "/"}
)
_DIGITS = r"(?:\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|[.,]?\d[\d.,]*)"
_NUMBER = rf"(?:(?:\d+[ -])?\d+/\d+|{_DIGITS}(?:[eE][-+]?\d+)?)"
_SIMPLE = re.compile(rf"([-+]?) ?({_NUMBER}) ?(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"""([-+]?) ?(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?({_NUMBER}) ?(?:"|''|in\.?|inch|inches)?""",
    re.ASCII | re.IGNORECASE,
)


def plain_marks(text: str) -> str:
    """Curly marks, dashes, ½ and odd spaces, as a keyboard types them."""
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(text.translate(_PLAIN_MARKS).split())


def read_quantity(typed: object, conventions: Conventions) -> Quantity:
    if isinstance(typed, Quantity):
        return typed
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise _not_a_quantity()
    text = plain_marks(str(typed))
    if len(text) > LONGEST_QUANTITY:
        raise Refusal(_("a quantity may have at most {limit} characters.", limit=LONGEST_QUANTITY))
    if not isinstance(typed, str):
        return _finite(float(typed), UNITLESS, text)
    if mixed := _FEET_AND_INCHES.fullmatch(text):
        inches = _read_number(mixed[3], unit("in"), conventions)
        if inches >= 12:
            raise Refusal(_("the inches after the feet must be less than 12."))
        return _finite(float(mixed[1] + "1") * (int(mixed[2]) + inches / 12), unit("ft"), text)
    simple = _SIMPLE.fullmatch(text)
    if simple is None:
        raise _not_a_quantity()
    its_unit = read_unit(simple[3], conventions.ton)
    number = _read_number(simple[2], its_unit, conventions)
    return _finite(float(simple[1] + "1") * number, its_unit, text)


def _read_number(text: str, its_unit: Unit, conventions: Conventions) -> float:
    if fraction := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        whole, top, bottom = (int(part or 0) for part in fraction.groups())
        if bottom == 0 or (whole and top >= bottom):
            raise _not_a_quantity()
        return whole + top / bottom
    digits, e, exponent = text.lower().partition("e")
    marks = re.findall("[.,]", digits)
    decimal = _decimal_mark(digits, marks, its_unit, conventions)
    whole_part, _mark, decimals = digits.rpartition(decimal) if decimal else (digits, "", "")
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}([., ])\d{3}(\1\d{3})*", whole_part):
        raise _not_a_quantity()
    return float(f"{re.sub('[., ]', '', whole_part) or 0}.{decimals}{e}{exponent}")


def _decimal_mark(digits: str, marks: list[str], its_unit: Unit, conventions: Conventions) -> str:
    """The decimal mark in `digits`, or "" if its marks only separate thousands."""
    if not marks or marks.count(marks[-1]) > 1:
        return ""
    mark = marks[-1]
    if not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        return mark
    if is_native(its_unit, "US") and not is_native(its_unit, "SI"):
        return "" if mark == "," else mark
    if conventions.decimal is None and mark == ",":
        raise Refusal(
            _(
                "the comma could separate thousands or decimals. Write {thousands} or {decimals}, "
                'or set decimal = "." or decimal = "," under [project].',
                thousands=digits.replace(",", ""),
                decimals=digits.replace(",", "."),
            )
        )
    return mark if mark == (conventions.decimal or ".") else ""


def _finite(number: float, its_unit: Unit, typed: str) -> Quantity:
    value = number * its_unit.factor
    if not math.isfinite(value) or (value and not 1 / LARGEST < abs(value) < LARGEST):
        raise Refusal(_("a number must be zero, or from 1e-100 to 1e100 in size."))
    return Quantity(value + 0.0, its_unit, typed)


def _not_a_quantity() -> Refusal:
    return Refusal(
        _('this is not a quantity. Write a number and its unit in quotes, such as "18 in".')
    )
