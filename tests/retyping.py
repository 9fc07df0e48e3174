"""A reviewer's calculator: Python's own parser and pint, sharing no code with calcdoc."""

import math
import re

import pint
import pytest

UNITS = pint.UnitRegistry()
for name, meaning in {
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "pcf": "lbf/ft**3",
    "kcf": "kip/ft**3",
    "pci": "lbf/inch**3",
    "plf": "lbf/ft",
    "klf": "kip/ft",
}.items():
    UNITS.define(f"{name} = {meaning}")


def quantity(number, unit=""):
    return UNITS.Quantity(float(number), unit.replace("^", "**"))


def _of_a_number(function):
    return lambda value: function(round(UNITS.Quantity(value).m_as(""), 13))


_NAMES = {
    "q": quantity,
    "sqrt": lambda x: x**0.5,
    "pi": math.pi,
    "min": min,
    "max": max,
    "abs": abs,
}
for name in ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "ceil", "floor"):
    _NAMES[name] = _of_a_number(getattr(math, name))


def retype(line):
    python = re.sub(r"([\d.]+(?:e-?\d+)?)\[(.*?)\]", r"q(\1, '\2')", line).replace("^", "**")
    return UNITS.Quantity(eval(python, {"__builtins__": {}}, _NAMES))


def assert_steps_reproduce(member):
    """Every printed substitution gives its printed result, within the promised 0.1%."""
    for step in member["steps"]:
        if step["substituted"]:
            printed = retype(step["result"])
            retyped = retype(step["substituted"]).m_as(printed.units)
            allowed = 1.001e-3 * abs(printed.magnitude) or 5e-4
            assert abs(retyped - printed.magnitude) <= allowed, step


def amount(entry, unit=""):
    """A value of the JSON, in the given unit."""
    return quantity(entry["value"], entry["unit"]).m_as(unit.replace("^", "**"))


def demand(member, check, unit):
    return amount(member["checks"][check]["demand"], unit)


def capacity(member, check, unit):
    return amount(member["checks"][check]["capacity"], unit)


def value(member, name, unit=""):
    return amount(member["values"][name], unit)


def near(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel)
