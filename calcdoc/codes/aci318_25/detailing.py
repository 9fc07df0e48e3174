"""Least steel, spacing and cover of slabs and footings."""

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.materials import no_larger_than
from calcdoc.i18n import _
from calcdoc.trace.calc import Calc
from calcdoc.trace.terms import Symbol, Term, greatest, least


def least_slab_steel(calc: Calc, b: Term, h: Term, name: str) -> Symbol:
    return calc.step(name, 0.0018 * b * h, _("Least area of steel"), ACI("8.6.1.1"))


def greatest_two_way_spacing(calc: Calc, h: Term) -> Symbol:
    formula = least(2 * h, k.GREATEST_SPACING(calc))
    return calc.step("s_max", formula, _("Greatest spacing"), ACI("8.7.2.2"))


def least_spacing(calc: Calc, d_b: Term, d_agg: Term, name: str) -> Symbol:
    formula = d_b + greatest(k.LEAST_CLEAR_SPACING(calc), d_b, 4 * d_agg / 3)
    return calc.step(name, formula, _("Least spacing of centres"), ACI("25.2.1"))


def least_column_spacing(calc: Calc, d_b: Term, d_agg: Term, name: str) -> Symbol:
    formula = d_b + greatest(k.LEAST_COLUMN_CLEAR_SPACING(calc), 1.5 * d_b, 4 * d_agg / 3)
    return calc.step(name, formula, _("Least spacing of centres"), ACI("25.2.3"))


def cover_against_earth(calc: Calc, d_b: Term, cast_against_it: bool) -> Term:
    if cast_against_it:
        return k.COVER_CAST_ON_EARTH(calc)
    return (k.COVER_SMALL_BARS if no_larger_than(d_b, 0.625) else k.COVER_LARGE_BARS)(calc)
