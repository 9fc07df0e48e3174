"""Piles against the capacity that the geotechnical engineer gives."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import Message, _
from calcdoc.inputs.given import Given
from calcdoc.trace.calc import Calc
from calcdoc.trace.terms import Symbol


@dataclass(frozen=True)
class Carrying:
    """The piles' loads under one service combination."""

    calc: Calc
    forces: Sequence[Symbol]


def check_pile_loads(calc: Calc, given: Given, found: Sequence[Carrying]) -> None:
    """Against the soil's capacity, under service loads."""
    cite = ACI("13.4.1.1")
    for name, label, key, sign in (
        ("pile_load", _("Load on a pile"), "pile_allow", 1),
        ("pile_uplift", _("Uplift on a pile"), "pile_uplift", -1),
    ):

        def carried(
            calc: Calc,
            each: Carrying,
            name: str = name,
            label: Message = label,
            key: str = key,
            sign: int = sign,
        ) -> None:
            R = max(each.forces, key=lambda force: sign * force.value)
            if sign * R.value > 0 and (allowed := given.optional(key)):
                calc.check(name, (R if sign > 0 else abs(R)) <= allowed, label, cite)
            elif sign * R.value > 0:
                calc.not_checked(name, label, cite, _("give {key}", key=key))

        calc.governing([each for each in found if each.forces], carried)
    if not found:
        calc.not_checked(
            "pile_load",
            _("Load on a pile"),
            cite,
            _("only factored loads are given; give loads or service"),
        )
