"""The formula language. A formula is data: it is parsed here and never run as code."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from calcdoc._errors import Refusal
from calcdoc.i18n import Message, _
from calcdoc.inputs.quantities import Conventions, plain_marks, read_quantity
from calcdoc.inputs.spellings import carets, read_unit
from calcdoc.trace.arithmetic import FUNCTIONS
from calcdoc.trace.terms import PI, Comparison, Literal, Term, call, compare

LONGEST_FORMULA = 2000
MOST_OPERATIONS = 200
DEEPEST_NESTING = 30
LONGEST_NAME = 40

_NAME = r"[^\W\d_][\w']*"
_TOKEN = re.compile(
    rf"""\ ?(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    (?:\ ?\[(?P<unit>[^\]]*)\])?
    |(?P<name>{_NAME})|(?P<mark><=|>=|==|!=|\*\*|[-+*/^(),<>=]))""",
    re.VERBOSE,
)
_TYPOGRAPHIC = str.maketrans({"×": "*", "·": "*", "⋅": "*", "≤": "<=", "≥": ">=", "≠": "!="})
_RELATIONS = ("<=", "<", ">=", ">", "==", "!=")
_RESERVED = {*FUNCTIONS, "pi", "and"}
_OPERATORS: dict[str, Callable[..., Term]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
}


@dataclass(frozen=True)
class Formula:
    """A constant, a name, or an operator or function with its operands."""

    head: Term | str
    operands: tuple[Formula, ...] = ()

    def names(self) -> Iterator[str]:
        if isinstance(self.head, str) and not self.operands:
            yield self.head
        for operand in self.operands:
            yield from operand.names()

    def term(self, scope: Mapping[str, Term]) -> Term:
        if not isinstance(self.head, str):
            return self.head
        if not self.operands:
            return scope[self.head]
        operands = [operand.term(scope) for operand in self.operands]
        if self.head in _OPERATORS:
            return _OPERATORS[self.head](*operands)
        return call(self.head, *operands)


@dataclass(frozen=True)
class Relation:
    left: Formula
    sign: str
    right: Formula

    def names(self) -> Iterator[str]:
        yield from self.left.names()
        yield from self.right.names()

    def comparison(self, scope: Mapping[str, Term]) -> Comparison:
        return compare(self.left.term(scope), self.sign, self.right.term(scope))


def read_name(typed: object) -> str:
    name = plain_marks(typed) if isinstance(typed, str) else ""
    if not re.fullmatch(_NAME, carets(name)) or len(name) > LONGEST_NAME:
        raise Refusal(
            _(
                "a name starts with a letter and has at most {limit} letters, digits, _ or ', "
                "such as M_u or f'_c.",
                limit=LONGEST_NAME,
            )
        )
    if name in _RESERVED:
        raise Refusal(_("“{name}” is a word of the formula language. Rename it.", name=name))
    return name


def read_formula(typed: object, conventions: Conventions) -> Formula:
    parser = _Parser(typed, conventions)
    formula = parser.sum()
    parser.finish()
    return formula


def read_relations(typed: object, conventions: Conventions) -> tuple[Relation, ...]:
    """Comparisons that must all hold: `a <= b`, `a < b <= c`, `a < b and c < d`."""
    parser = _Parser(typed, conventions)
    relations = parser.chain()
    while parser.take("and"):
        relations += parser.chain()
    parser.finish()
    return tuple(relations)


class _Parser:
    def __init__(self, typed: object, conventions: Conventions) -> None:
        if isinstance(typed, bool) or not isinstance(typed, str | int | float):
            raise Refusal(_('write the formula in quotes, such as "w*L^2/8".'))
        if len(str(typed)) > LONGEST_FORMULA:
            raise _too_long(_("{limit} characters", limit=LONGEST_FORMULA))
        self._text = carets(plain_marks(str(typed))).translate(_TYPOGRAPHIC)
        self._conventions = conventions
        self._position = self._depth = self._operations = 0

    def take(self, *wanted: str) -> str | None:
        token = _TOKEN.match(self._text, self._position)
        if token is None or token[0].strip() not in wanted:
            return None
        self._position = token.end()
        return token[0].strip()

    def finish(self) -> None:
        if self._position < len(self._text):
            raise self._expected(_("an operator such as * (and a unit in brackets: 12[in])"))

    def chain(self) -> list[Relation]:
        left, relations = self.sum(), []
        while sign := self.take(*_RELATIONS, "="):
            right = self.sum()
            relations.append(Relation(left, "==" if sign == "=" else sign, right))
            left = right
        if not relations:
            raise self._expected(_("a comparison such as <="))
        return relations

    def sum(self) -> Formula:
        formula = self._product()
        while sign := self.take("+", "-"):
            formula = self._apply(sign, formula, self._product())
        return formula

    def _product(self) -> Formula:
        formula = self._signed()
        while sign := self.take("*", "/"):
            formula = self._apply(sign, formula, self._signed())
        return formula

    def _signed(self) -> Formula:
        self._depth += 1
        if self._depth > DEEPEST_NESTING + 1:
            raise _too_long(_("{limit} levels of nesting", limit=DEEPEST_NESTING))
        if sign := self.take("-", "+"):
            formula = self._apply("neg", self._signed()) if sign == "-" else self._signed()
        else:
            formula = self._atom()
            if self.take("^", "**"):
                formula = self._apply("^", formula, self._signed())
        self._depth -= 1
        return formula

    def _atom(self) -> Formula:
        if self.take("("):
            inside = self.sum()
            self._close()
            return inside
        token = _TOKEN.match(self._text, self._position)
        if token is None or token["mark"]:
            raise self._expected(_("a number, a name or ("))
        self._position = token.end()
        if token["number"]:
            number = read_quantity(float(token["number"]), self._conventions).value
            return Formula(Literal(number, read_unit(token["unit"] or "", self._conventions.ton)))
        name = token["name"]
        if self.take("("):
            return self._call(name)
        return Formula(PI if name in ("pi", "π") else name)

    def _call(self, name: str) -> Formula:
        if name.lower() not in FUNCTIONS:
            raise Refusal(
                _(
                    "“{name}” is not a function. Put * before a bracket, or use one of: {names}.",
                    name=name,
                    names=", ".join(FUNCTIONS),
                )
            )
        name, arguments = name.lower(), [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self._close()
        if name in ("min", "max") and len(arguments) < 2:
            raise Refusal(_("{name} takes two or more values.", name=name))
        if name not in ("min", "max") and len(arguments) > 1:
            raise Refusal(_("{name} takes one value.", name=name))
        return self._apply(name, *arguments)

    def _close(self) -> None:
        if not self.take(")"):
            raise self._expected(_("an operator or )"))

    def _apply(self, head: str, *operands: Formula) -> Formula:
        self._operations += 1
        if self._operations > MOST_OPERATIONS:
            raise _too_long(_("{limit} operations", limit=MOST_OPERATIONS))
        return Formula(head, operands)

    def _expected(self, what: Message) -> Refusal:
        rest = self._text[self._position :].strip()
        if rest:
            return Refusal(_("{what} is needed before “{rest}”.", what=what, rest=rest[:20]))
        return Refusal(_("{what} is needed at the end of the formula.", what=what))


def _too_long(limit: Message) -> Refusal:
    return Refusal(_("a formula may have at most {limit}. Split it into steps.", limit=limit))
