"""The kinds of step that `[calc.ID]` can hold. Each is known by its first key."""

from typing import Annotated, Any

from pydantic import Field

from calcdoc._errors import Refusal, suggestion
from calcdoc.i18n import _
from calcdoc.inputs.fields import Flag, Line, Measured, OptionalLine, Paragraph, ReadBy, Worded
from calcdoc.inputs.formulas import (
    Formula,
    Relation,
    read_formula,
    read_name,
    read_relations,
)
from calcdoc.inputs.model import Model, spelled
from calcdoc.inputs.quantities import Conventions, Quantity, plain_marks, read_quantity
from calcdoc.inputs.spellings import read_unit
from calcdoc.trace.measures import Measure
from calcdoc.trace.units import Unit

_LONGEST_SYMBOL = 40


def _read_unit(typed: object, conventions: Conventions) -> Unit:
    if not isinstance(typed, str):
        raise Refusal(_('write the unit in quotes, such as "kip-ft".'))
    return read_unit(plain_marks(typed), conventions.ton)


def _read_definition(typed: object, conventions: Conventions) -> tuple[str, Formula | None]:
    name, equals, formula = str(typed).partition("=")
    return read_name(name), read_formula(formula, conventions) if equals else None


def _read_relation(signs: tuple[str, ...], example: str) -> ReadBy:
    def read(typed: object, conventions: Conventions) -> Relation:
        first, *rest = read_relations(typed, conventions)
        if rest or first.sign not in signs:
            raise Refusal(_('write one comparison, such as "{example}".', example=example))
        return first

    return ReadBy(read)


Name = Annotated[str, ReadBy(lambda typed, _conventions: read_name(typed))]
Expression = Annotated[Formula, ReadBy(read_formula)]
Value = Annotated[Quantity, ReadBy(read_quantity)]
_CONDITION = ReadBy(read_relations)


class Described(Model):
    label: OptionalLine = None
    cite: OptionalLine = None


class Defining(Described):
    unit: Annotated[Unit | None, ReadBy(_read_unit)] = None
    symbol: Annotated[str | None, Worded(_LONGEST_SYMBOL)] = None


class InputValue(Defining):
    value: Value


class HeadingStep(Model):
    heading: Line


class TextStep(Model):
    text: Paragraph
    cite: OptionalLine = None


class Case(Model):
    when: Annotated[tuple[Relation, ...] | None, _CONDITION] = Field(None, alias="if")
    then: Annotated[Formula | None, ReadBy(read_formula)] = None
    otherwise: Annotated[Formula | None, ReadBy(read_formula)] = Field(None, alias="else")
    label: OptionalLine = None


class LetStep(Defining):
    let: Annotated[tuple[str, Formula | None], ReadBy(_read_definition)]
    cases: list[Case] = []  # noqa: RUF012  pydantic copies a default


class LookupStep(Defining):
    lookup: Name
    at: Expression
    rows: list[list[Value]]
    interpolate: Flag = False


class SolveStep(Defining):
    solve: Annotated[Relation, _read_relation(("==",), "C = T")]
    unknown: Name = Field(alias="for")
    between: list[Expression]


class CheckStep(Described):
    check: Annotated[Relation, _read_relation(("<=", "<", ">=", ">"), "M_u <= phi_M_n")]
    name: OptionalLine = None


class NotCheckedStep(Described):
    not_checked: Line
    name: OptionalLine = None


class IfStep(Described):
    when: Annotated[tuple[Relation, ...], _CONDITION] = Field(alias="if")
    then: list[Any] = []  # noqa: RUF012
    otherwise: list[Any] = Field([], alias="else")


class ImageStep(Model):
    image: Line
    caption: OptionalLine = None
    width: Annotated[Quantity | None, Measured(Measure.LENGTH, "0.5 in", "12 in")] = None


class TableStep(Model):
    table: list[list[Line]]
    caption: OptionalLine = None
    cite: OptionalLine = None


KINDS: dict[str, type[Model]] = {
    "let": LetStep,
    "check": CheckStep,
    "heading": HeadingStep,
    "text": TextStep,
    "if": IfStep,
    "lookup": LookupStep,
    "solve": SolveStep,
    "not_checked": NotCheckedStep,
    "image": ImageStep,
    "table": TableStep,
}


def kind_of(typed: object) -> type[Model]:
    if not isinstance(typed, dict) or not typed:
        raise Refusal(_('a step is a table, such as { let = "A = b*h" }.'))
    for kind, model in KINDS.items():
        if any(spelled(key, [kind]) for key in typed):
            return model
    first = next(iter(typed))
    raise Refusal(_("unknown kind of step. {cure}", cure=suggestion(first, KINDS)), first)
