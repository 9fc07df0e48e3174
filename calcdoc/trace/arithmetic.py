"""The operations of the formula language on floats. None of them turns an error into a number."""

import math
import operator
from collections.abc import Callable

from calcdoc._errors import Refusal
from calcdoc.i18n import _

NOISE = 1e-12
"""Two values this close, relatively, are the same value: 12 in is 1 ft."""
LARGEST = 1e100
LARGEST_EXPONENT = 100
_ROUND_OFF = 2e-15
_CANCELLED = 5e-14


def _add(a: float, b: float) -> float:
    total = a + b
    return 0.0 if abs(total) < _CANCELLED * abs(a) else total


def _divide(a: float, b: float) -> float:
    if b == 0:
        raise Refusal(_("division by zero. Check the values in the denominator."))
    return a / b


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > LARGEST_EXPONENT:
        raise Refusal(_("an exponent may be at most {limit} in size.", limit=LARGEST_EXPONENT))
    if exponent < 0:
        return _divide(1, _power(base, -exponent))
    if base < 0 and exponent != round(exponent):
        raise Refusal(_("a negative value has no real root or fractional power."))
    return math.pow(base, exponent)


def _log(x: float) -> float:
    if x <= 0:
        raise Refusal(_("log needs a value greater than zero."))
    return math.log(x)


def _wave(function: Callable[[float], float]) -> Callable[[float], float]:
    def exact_at_zeros(angle: float) -> float:
        result = function(angle)
        return 0.0 if abs(result) < _ROUND_OFF * min(abs(angle), 100) else result

    return exact_at_zeros


def _inverse(function: Callable[[float], float]) -> Callable[[float], float]:
    def within_one(x: float) -> float:
        if abs(x) > 1 + NOISE:
            raise Refusal(_("asin and acos need a value from -1 to 1."))
        return function(max(-1.0, min(1.0, x)))

    return within_one


def _whole(function: Callable[[float], int]) -> Callable[[float], float]:
    return lambda x: float(round(x) if math.isclose(x, round(x), rel_tol=NOISE) else function(x))


_sin, _cos = _wave(math.sin), _wave(math.cos)

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": lambda x: _power(x, 0.5),
    "min": min,
    "max": max,
    "abs": abs,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda x: _divide(_sin(x), _cos(x)),
    "asin": _inverse(math.asin),
    "acos": _inverse(math.acos),
    "atan": math.atan,
    "exp": math.exp,
    "log": _log,
    "ceil": _whole(math.ceil),
    "floor": _whole(math.floor),
}

_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": operator.mul,
    "/": _divide,
    "^": _power,
    "neg": operator.neg,
    # The empirical root of a stress: the root of its number, in the same unit.
    "root": lambda stress, one: _power(stress / one, 0.5) * one,
    **FUNCTIONS,
}


def apply(operation: str, *values: float) -> float:
    try:
        result = _OPERATIONS[operation](*values)
    except OverflowError:
        result = math.inf
    if not -LARGEST < result < LARGEST:
        raise Refusal(_("the result is beyond 1e100 in size. Check the formula and its inputs."))
    return result
