"""Units as engineers spell them. pint alone would take `k` for Boltzmann's constant."""

import re
from functools import cache
from typing import Any, Literal

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.trace.units import ATOMS, FORCE, LENGTH, Atom, Dimension, Unit, unit

Ton = Literal["metric", "short"] | None

_OTHER_SPELLINGS = {
    "in": "inch inches \" '' pulg plg pulgada pulgadas",
    "ft": "foot feet ' pie pies",
    "yd": "yard yards",
    "m": "meter meters metre metres metro metros mts",
    "mm": "millimeter millimeters millimetre millimetres",
    "cm": "centimeter centimeters centimetre centimetres cms",
    "lbf": "lb lbs pound pounds",
    "kip": "k kips",
    "kgf": "kg kgs kilogram kilograms",
    "tf": "t tonf tonne tonnes tonelada toneladas",
    "ton_force/ft^2": "tsf",
    "kgf/cm^2": "ksc",
    "s": "sec second seconds",
    "hr": "h hour hours",
    "day": "days",
    "km/hr": "kph",
    "deg": "° degree degrees grado grados",
    "rad": "radian radians",
    "percent": "%",
    "delta_degC": "°c degc",
    "delta_degF": "°f degf",
}
SPELLINGS = {name.lower(): name for name in ATOMS} | {
    spelling: name for name, others in _OTHER_SPELLINGS.items() for spelling in others.split()
}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FACTOR = re.compile(
    r"""\s*(?P<joint>[*·⋅×.\-/]|per\b)?\s*(?P<open>\()?\s*(?:(?P<shape>sq|cu)\.?\s*)?
    (?P<word>°?[^\W\d]+|°|%|"|''?)(?:(?:\^|\*\*)(?P<power>-?\d)|(?P<digit>\d))?\s*(?P<close>\))?""",
    re.VERBOSE | re.IGNORECASE,
)
_MOST_FACTORS = 6


def carets(text: str) -> str:
    """`m²` as `m^2`."""
    return re.sub("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)


@cache
def read_unit(typed: str, ton: Ton = None) -> Unit:
    text = re.sub(r"^1\s*/", "/", carets(typed).strip()).replace("./", "/").removesuffix(".")
    powers: list[tuple[Atom, int]] = []
    position, group_sign = 0, 0
    while position < len(text):
        factor = _FACTOR.match(text, position)
        stray = factor and not position and factor["joint"] not in (None, "/", "per")
        if factor is None or stray or len(powers) >= _MOST_FACTORS:
            raise _unknown(typed)
        sign = (-1 if (factor["joint"] or "").lower() in ("/", "per") else 1) * (group_sign or 1)
        group_sign = 0 if factor["close"] else sign if factor["open"] else group_sign
        shape = {"sq": 2, "cu": 3}.get((factor["shape"] or "").lower(), 1)
        power = int(factor["power"] or factor["digit"] or shape)
        *leading, (atom, own) = _read_word(factor["word"], ton).powers
        if leading and power != 1:
            raise _unknown(typed)
        powers += [*((a, p * sign) for a, p in leading), (atom, own * power * sign)]
        position = factor.end()
    return Unit(*powers)


def _read_word(word: str, ton: Ton) -> Unit:
    lower = word.lower()
    if lower in ("ton", "tons"):
        if ton is None:
            raise Refusal(
                _(
                    "a ton is 2000 lb to some readers and 1000 kg to others. Write t or kip, "
                    'or set ton = "metric" or ton = "short" under [project].'
                )
            )
        return unit("tf" if ton == "metric" else "ton_force")
    if lower in SPELLINGS:
        return unit(SPELLINGS[lower])
    for cut in range(1, len(lower)):
        # A moment written with no mark between its parts: kNm, ftkips.
        if lower[:cut] in SPELLINGS and lower[cut:] in SPELLINGS:
            first, second = unit(SPELLINGS[lower[:cut]]), unit(SPELLINGS[lower[cut:]])
            if (first.dimension, second.dimension) == (FORCE, LENGTH) or lower[:cut] in (
                "ft",
                "in",
            ):
                return Unit(*first.powers, *second.powers)
    return Unit((_atom_from_pint(word), 1))


def _atom_from_pint(word: str) -> Atom:
    """A rarer unit by its full name, such as `acre`. A short form could be a slip for another."""
    import pint

    registry = _registry()
    name = word.lower().removesuffix("s")
    try:
        known = len(name) > 3 and registry.get_name(name) == name
        one = registry.Quantity(1.0, name).to_base_units() if known else None
    except (pint.PintError, ValueError):
        one = None
    if one is None or not one.dimensionality or set(one.dimensionality) - {"[length]", "[time]"}:
        raise _unknown(word)
    powers = one.dimensionality
    return Atom(name, one.magnitude, Dimension(length=powers["[length]"], time=powers["[time]"]))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _unknown(typed: str) -> Refusal:
    return Refusal(
        _(
            "“{unit}” is not a known unit. Write units as in, ft, kip, kip-ft, psi, ksf, "
            "mm, m, kN, kN-m, MPa, t or kg/cm2.",
            unit=typed[:40],
        )
    )
