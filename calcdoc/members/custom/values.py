"""The unit in which each value of a custom calculation is printed."""

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.quantities import Quantity
from calcdoc.members.custom.steps import Defining
from calcdoc.trace.measures import System, is_native, scale_of, unit_for
from calcdoc.trace.printing import natural_unit
from calcdoc.trace.terms import Symbol, Term, describe
from calcdoc.trace.units import NUMBER, UNITLESS, Unit


def given_symbol(
    name: str, quantity: Quantity, system: System, how: Defining | None = None
) -> Symbol:
    """An input keeps its unit, unless that belongs to another system than the project's."""
    typed = Symbol(name, quantity.value, quantity.unit)
    if is_native(typed.unit, system):
        return _shown(typed, typed.unit, name, how)
    converted = unit_for(typed.dimension, system, scale_of([typed.unit]))
    return _shown(typed, UNITLESS if typed.dimension == NUMBER else converted, name, how)


def defined_symbol(name: str, term: Term, system: System, how: Defining) -> Symbol:
    require_whole(term)
    return _shown(term, natural_unit(term, system), name, how)


def require_whole(term: Term) -> None:
    if not term.dimension.is_whole:
        raise Refusal(
            _(
                "the result is {found}. An empirical root needs its unit taken out and put "
                "back: sqrt(f'_c/1[psi])*1[psi].",
                found=describe(term),
            )
        )


def _shown(term: Term, default: Unit, name: str, how: Defining | None) -> Symbol:
    shown_in = how.unit if how and how.unit is not None else default
    if shown_in.dimension != term.dimension:
        found = describe(Symbol(name, term.value, default))
        reason = _("{found} cannot be shown in this unit. Check the formula's units.", found=found)
        raise Refusal(reason, "unit")
    return Symbol(name, term.value, shown_in, notation=how.symbol if how else None)
