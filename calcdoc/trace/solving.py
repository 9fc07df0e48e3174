"""Solving an equation for one unknown."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

from calcdoc._errors import Refusal
from calcdoc.mechanics.roots import find_root
from calcdoc.trace.terms import Comparison, Operation, Symbol, Term, evaluate, leaves

_SAMPLES = 400
_HIGHEST_DEGREE = 12
_RESIDUAL = 1e-9


def roots(equation: Comparison, unknown: Symbol, low: float, high: float) -> list[float]:
    """Every value of `unknown` from `low` to `high` that makes the two sides equal.

    SymPy finds all the roots of a ratio of polynomials. Any other equation is sampled, and each
    change of sign is narrowed down.
    """

    def sides(x: float) -> tuple[float, float]:
        def value_of(leaf: Term) -> float:
            return x if leaf is unknown else leaf.value

        try:
            return evaluate(equation.left, value_of), evaluate(equation.right, value_of)
        except Refusal:
            return math.nan, math.nan

    def gap(x: float) -> float:
        left, right = sides(x)
        return left - right

    def is_root(x: float) -> bool:
        # A pole or a jump changes sign too, but the gap does not close there.
        nearby = [abs(gap(x + step * (high - low))) for step in (-1e-3, 1e-3)]
        size = max((v for v in (*map(abs, sides(x)), *nearby) if not math.isnan(v)), default=0)
        return abs(gap(x)) <= _RESIDUAL * size

    difference = equation.left - equation.right
    if _degree(difference, unknown) <= _HIGHEST_DEGREE:
        slack = 1e-12 * (high - low)
        found = [x for x in _real_roots(difference, unknown) if low - slack <= x <= high + slack]
    else:
        found = list(_crossings(gap, low, high))
    return sorted({x for x in found if is_root(x)})


def _crossings(gap: Callable[[float], float], low: float, high: float) -> Iterator[float]:
    places = [low + (high - low) * index / _SAMPLES for index in range(_SAMPLES + 1)]
    samples = [(x, gap(x)) for x in places]
    yield from (x for x, value in samples if value == 0)
    for (a, at_a), (b, at_b) in pairwise(samples):
        if at_a * at_b < 0:
            yield find_root(gap, a, b)


def _degree(term: Term, unknown: Symbol) -> float:
    """A bound on the degree of the term as a ratio of polynomials; infinite if it is not one."""
    if not isinstance(term, Operation):
        return 1 if term is unknown else 0
    degrees = [_degree(operand, unknown) for operand in term.operands]
    if not any(degrees):
        return 0
    if term.operator == "^" and not degrees[1] and float(term.operands[1].value).is_integer():
        return degrees[0] * max(abs(term.operands[1].value), 1)
    return sum(degrees) if term.operator in ("+", "-", "*", "/", "neg") else math.inf


def _real_roots(term: Term, unknown: Symbol) -> list[float]:
    import sympy

    x = sympy.Symbol("x", real=True)

    def convert(part: Term) -> Any:
        if not any(leaf is unknown for leaf in leaves(part)):
            return sympy.Rational(f"{part.value:.15g}")
        if not isinstance(part, Operation):
            return x
        a, *rest = [convert(operand) for operand in part.operands]
        if part.operator == "neg":
            return -a
        b = rest[0]
        match part.operator:
            case "+":
                return a + b
            case "-":
                return a - b
            case "*":
                return a * b
            case "/":
                return a / b
        return a**b

    numerator = sympy.Poly(sympy.fraction(sympy.together(convert(term)))[0], x)
    if numerator.degree() < 1:
        return []
    width = sympy.Rational(1, 10**30)
    return [float((a + b) / 2) for (a, b), _count in numerator.intervals(eps=width)]
