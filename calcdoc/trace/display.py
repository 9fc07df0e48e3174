"""A formula as it is shown, with its brackets decided.

The page and the linear text are both made from these nodes, so they cannot disagree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass

from calcdoc.trace.terms import Operation, Term
from calcdoc.trace.units import UNITLESS, Unit


@dataclass(frozen=True)
class Name:
    name: str
    notation: str


@dataclass(frozen=True)
class Number:
    digits: str
    unit: Unit = UNITLESS


@dataclass(frozen=True)
class Sum:
    """Terms with their signs. The first sign is "" or "-"."""

    terms: tuple[tuple[str, Node], ...]


@dataclass(frozen=True)
class Product:
    factors: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction:
    top: Node
    bottom: Node

    def slashed(self) -> tuple[Node, Node]:
        """The two parts as they must be bracketed on one line."""
        top = Brackets(self.top) if isinstance(self.top, Sum | Fraction) else self.top
        compound = isinstance(self.bottom, Sum | Product | Fraction | RootOfStress)
        return top, Brackets(self.bottom) if compound or _is_signed(self.bottom) else self.bottom


@dataclass(frozen=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple[Node, ...]


@dataclass(frozen=True)
class RootOfStress:
    """√4000 psi."""

    stress: Number


@dataclass(frozen=True)
class Brackets:
    inside: Node


Node = Name | Number | Sum | Product | Fraction | Power | Call | RootOfStress | Brackets


def display(term: Term, leaf: Callable[[Term], Node]) -> Node:
    """The formula's nodes, with `leaf` saying how each symbol and constant appears."""
    if not isinstance(term, Operation):
        return leaf(term)
    first, *rest = [display(operand, leaf) for operand in term.operands]
    match term.operator:
        case "+" | "-" as sign:
            terms = first.terms if isinstance(first, Sum) else (("", first),)
            if sign == "+" and isinstance(rest[0], Sum) and not _is_signed(rest[0]):
                return Sum((*terms, (sign, rest[0].terms[0][1]), *rest[0].terms[1:]))
            return Sum((*terms, (sign, _enclosed(rest[0]))))
        case "neg":
            return Sum((("-", _enclosed(first)),))
        case "*":
            return _product(first, rest[0])
        case "/":
            return Fraction(first, rest[0])
        case "^":
            return Power(first if _is_bare_base(first) else Brackets(first), rest[0])
        case "root":
            return RootOfStress(first) if isinstance(first, Number) else Call("sqrt", (first,))
        case function:
            return Call(function, (first, *rest))


def linear(node: Node) -> str:
    """The node in the formula language."""
    match node:
        case Name(name):
            return name
        case Number(digits, unit):
            return f"{digits}[{unit.spelling}]" if unit.powers else digits
        case Sum(((sign, first), *rest)):
            return sign + linear(first) + "".join(f" {s} {linear(each)}" for s, each in rest)
        case Product(factors):
            return "*".join([linear(factor) for factor in factors])
        case Fraction():
            return "/".join([linear(part) for part in node.slashed()])
        case Power(base, exponent):
            bare = isinstance(exponent, Name | Number) and _is_bare_base(exponent)
            return f"{linear(base)}^{linear(exponent if bare else Brackets(exponent))}"
        case Call(function, arguments):
            return f"{function}({', '.join([linear(each) for each in arguments])})"
        case RootOfStress(stress):
            return f"sqrt({stress.digits})*1[{stress.unit.spelling}]"
        case Brackets(inside):
            return f"({linear(inside)})"
    raise TypeError(node)


def _product(left: Node, right: Node) -> Node:
    right = _enclosed(right)
    tail = right.factors if isinstance(right, Product) else (right,)
    if isinstance(left, Sum) and len(left.terms) == 1:
        # (-a) b reads better as -a b.
        return Sum((("-", _product(left.terms[0][1], right)),))
    left = _enclosed(left)
    return Product((*(left.factors if isinstance(left, Product) else (left,)), *tail))


def _is_signed(node: Node) -> bool:
    if isinstance(node, Sum):
        return bool(node.terms[0][0]) or _is_signed(node.terms[0][1])
    return isinstance(node, Number) and node.digits.startswith("-")


def _enclosed(node: Node) -> Node:
    return Brackets(node) if isinstance(node, Sum) or _is_signed(node) else node


def _is_bare_base(node: Node) -> bool:
    if isinstance(node, Number):
        return not (node.unit.powers or "e" in node.digits or _is_signed(node))
    return isinstance(node, Name) or (isinstance(node, Call) and node.function == "abs")


def names_in(node: Node) -> Iterator[Name]:
    pending: list[object] = [node]
    while pending:
        part = pending.pop()
        if isinstance(part, Name):
            yield part
        elif isinstance(part, tuple):
            pending += part
        elif is_dataclass(part):
            pending += vars(part).values()
