"""Load combinations: a standard's equations, expanded for the cases that a member has."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from calcdoc._errors import Refusal
from calcdoc.i18n import Message, _
from calcdoc.trace.citation import Citation

Kind = Literal["D", "L", "Lr", "S", "R", "W", "E"]
KINDS: dict[Kind, Message] = {
    "D": _("dead"),
    "L": _("live"),
    "Lr": _("roof live"),
    "S": _("snow"),
    "R": _("rain"),
    "W": _("wind"),
    "E": _("earthquake"),
}
LATERAL: tuple[Kind, ...] = ("W", "E")
MOST_COMBINATIONS = 5000


@dataclass(frozen=True)
class LoadCase:
    name: str
    kind: Kind
    reversible: bool = False
    service_level: bool = False


@dataclass(frozen=True)
class Load:
    """A kind of load and its factor. `at_service_level` serves a case that is given so."""

    kind: Kind
    factor: float
    at_service_level: float | None = None


@dataclass(frozen=True)
class Equation:
    """A sum of terms, each of which is one of its alternative loads."""

    citation: Citation
    terms: tuple[tuple[Load, ...], ...]
    led_by: Kind | None = None
    """The equation is formed only for a member with a case of this kind."""


Factors = tuple[tuple[LoadCase, float], ...]


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Factors
    dead_factor: float
    """The factor on D, which a member's own weight also takes."""
    citation: Citation


def combine(equations: Iterable[Equation], cases: Sequence[LoadCase]) -> list[Combination]:
    """Every distinct combination, under the first equation that gives it."""
    found: dict[tuple[float, frozenset[tuple[LoadCase, float]]], Combination] = {}
    for equation in equations:
        if equation.led_by and not any(case.kind == equation.led_by for case in cases):
            continue
        dead_factor = equation.terms[0][0].factor
        choices = [
            list(dict.fromkeys(way for load in term for way in _ways(load, cases)))
            for term in equation.terms
        ]
        _limit(math.prod(map(len, choices)))
        for chosen in itertools.product(*choices):
            factors = tuple(itertools.chain(*chosen))
            combination = Combination(
                _name(factors, dead_factor), factors, dead_factor, equation.citation
            )
            found.setdefault((dead_factor, frozenset(factors)), combination)
        _limit(len(found))
    return list(found.values())


def _ways(load: Load, cases: Sequence[LoadCase]) -> Iterator[Factors]:
    """Each way in which the cases of one kind can act, down to none of them."""
    options = []
    for case in (case for case in cases if case.kind == load.kind):
        factor = (case.service_level and load.at_service_level) or load.factor
        options.append([(case, factor), (case, -factor)] if case.reversible else [(case, factor)])
    if load.kind in LATERAL:
        yield from ((option,) for option in itertools.chain(*options))
        yield ()
        return
    absent = [] if load.kind == "D" else [None]
    _limit(math.prod(len(each) + len(absent) for each in options))
    for chosen in itertools.product(*[[*each, *absent] for each in options]):
        yield tuple(option for option in chosen if option)


def _name(factors: Factors, dead_factor: float) -> str:
    named = [(case.name, factor) for case, factor in factors]
    if not any(case.kind == "D" for case, _factor in factors):
        named.insert(0, ("D", dead_factor))
    text = ""
    for name, factor in named:
        size = f"{abs(factor):g}" if abs(factor) % 1 else f"{abs(factor):.1f}"
        gap = "" if name in KINDS else " "
        text += f" {'+' if factor > 0 else '-'} {size}{gap}{name}"
    return text.removeprefix(" + ").strip()


def _limit(count: int) -> None:
    if count > MOST_COMBINATIONS:
        raise Refusal(
            _(
                "these cases make more than {limit} combinations. Add together the cases that "
                "always act together.",
                limit=MOST_COMBINATIONS,
            ),
            "loads",
        )
