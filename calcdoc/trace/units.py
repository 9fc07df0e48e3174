"""Dimensions and units. Every value in a trace is a float in newtons, metres and seconds."""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple


class Dimension(NamedTuple):
    force: float = 0
    length: float = 0
    time: float = 0
    temperature: float = 0

    @property
    def is_whole(self) -> bool:
        return all(exponent == round(exponent) for exponent in self)


@cache
def combine(left: Dimension, right: Dimension, power: float = 1) -> Dimension:
    """The dimension of `left * right^power`, rounded so that a cube root cubed is whole."""
    exponents = (a + b * power for a, b in zip(left, right, strict=True))
    return Dimension(*(round(e) if abs(e - round(e)) < 1e-9 else e for e in exponents))


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
STRESS = Dimension(force=1, length=-2)
_TIME = Dimension(time=1)
_TEMPERATURE = Dimension(temperature=1)


@dataclass(frozen=True)
class Atom:
    """A unit with a name of its own. `name` is how pint spells it."""

    name: str
    factor: float
    dimension: Dimension
    label: str = ""


_INCH, _FOOT = 0.0254, 0.3048
_KGF = 9.80665
_POUND = 0.45359237 * _KGF
_KIP = 1000 * _POUND

# Loading pint takes longer than a whole `check`, so the everyday units stand here.
# A test holds every factor to pint's.
ATOMS = {
    atom.name: atom
    for atom in (
        Atom("in", _INCH, LENGTH),
        Atom("ft", _FOOT, LENGTH),
        Atom("yd", 3 * _FOOT, LENGTH),
        Atom("mm", 1e-3, LENGTH),
        Atom("cm", 1e-2, LENGTH),
        Atom("m", 1, LENGTH),
        Atom("km", 1e3, LENGTH),
        Atom("lbf", _POUND, FORCE, "lb"),
        Atom("kip", _KIP, FORCE),
        Atom("ton_force", 2 * _KIP, FORCE, "short ton"),
        Atom("N", 1, FORCE),
        Atom("kN", 1e3, FORCE),
        Atom("MN", 1e6, FORCE),
        Atom("kgf", _KGF, FORCE),
        Atom("tf", 1e3 * _KGF, FORCE),
        Atom("psi", _POUND / _INCH**2, STRESS),
        Atom("ksi", _KIP / _INCH**2, STRESS),
        Atom("psf", _POUND / _FOOT**2, STRESS),
        Atom("ksf", _KIP / _FOOT**2, STRESS),
        Atom("Pa", 1, STRESS),
        Atom("kPa", 1e3, STRESS),
        Atom("MPa", 1e6, STRESS),
        Atom("GPa", 1e9, STRESS),
        Atom("plf", _POUND / _FOOT, Dimension(1, -1)),
        Atom("klf", _KIP / _FOOT, Dimension(1, -1)),
        Atom("pcf", _POUND / _FOOT**3, Dimension(1, -3)),
        Atom("kcf", _KIP / _FOOT**3, Dimension(1, -3)),
        Atom("pci", _POUND / _INCH**3, Dimension(1, -3)),
        Atom("s", 1, _TIME),
        Atom("min", 60, _TIME),
        Atom("hr", 3600, _TIME),
        Atom("day", 86400, _TIME),
        Atom("Hz", 1, Dimension(time=-1)),
        Atom("mph", 5280 * _FOOT / 3600, Dimension(length=1, time=-1)),
        Atom("deg", math.pi / 180, NUMBER, "°"),
        Atom("rad", 1, NUMBER),
        Atom("percent", 0.01, NUMBER, "%"),
        Atom("delta_degC", 1, _TEMPERATURE, "°C"),
        Atom("delta_degF", 5 / 9, _TEMPERATURE, "°F"),
    )
}

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Unit:
    """A product of powers of atoms, in the order in which it was written."""

    __slots__ = ("dimension", "factor", "powers")

    def __init__(self, *powers: tuple[Atom, int]) -> None:
        self.powers = tuple(sorted((p for p in powers if p[1]), key=lambda p: p[1] < 0))
        self.factor = math.prod((atom.factor**power for atom, power in self.powers), start=1.0)
        self.dimension = NUMBER
        for atom, power in self.powers:
            self.dimension = combine(self.dimension, atom.dimension, power)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and self.powers == other.powers

    def __hash__(self) -> int:
        return hash(self.powers)

    @property
    def spelling(self) -> str:
        """As pint and the formula language read it: `kgf/cm^2`."""
        text = ""
        for atom, power in self.powers:
            text += ("*" if power > 0 else "/") + atom.name
            text += "" if abs(power) == 1 else f"^{abs(power)}"
        return "1" + text if text.startswith("/") else text[1:]

    @property
    def label(self) -> str:
        """As it is printed: `kgf/cm²`."""
        text = ""
        for atom, power in self.powers:
            text += ("·" if power > 0 else "/") + (atom.label or atom.name)
            text += "" if abs(power) == 1 else str(abs(power)).translate(_SUPERSCRIPTS)
        return text.removeprefix("·")


@cache
def unit(spelling: str) -> Unit:
    """The unit that `Unit.spelling` spells this way. Typed units go through `inputs`."""
    powers = []
    for part in filter(None, spelling.replace("/", "*/").split("*")):
        name, _, power = part.removeprefix("/").partition("^")
        powers.append((ATOMS[name], int(power or 1) * (-1 if part.startswith("/") else 1)))
    return Unit(*powers)


UNITLESS = unit("")
