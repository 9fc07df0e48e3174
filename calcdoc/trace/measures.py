"""Which unit a value is printed in, in each system of units."""

from collections.abc import Iterable
from enum import Enum
from typing import Literal

from calcdoc.trace.units import ATOMS, Dimension, Unit, unit

System = Literal["US", "SI", "MKS"]
SYSTEMS: tuple[System, ...] = ("US", "SI", "MKS")


class Scale(Enum):
    """Whether lengths beside a value read best in inches or in feet."""

    SECTION = "section"
    PLAN = "plan"


class Measure(Enum):
    """A kind of value, with its unit in US, SI and MKS. The first of a dimension is its default."""

    RATIO = (None, "", "", "")
    PERCENT = (None, "percent", "percent", "percent")
    ANGLE = (None, "deg", "deg", "deg")
    LENGTH = (Scale.SECTION, "in", "mm", "cm")
    SPAN = (Scale.PLAN, "ft", "m", "m")
    AREA = (Scale.SECTION, "in^2", "mm^2", "cm^2")
    PLAN_AREA = (Scale.PLAN, "ft^2", "m^2", "m^2")
    MODULUS = (Scale.SECTION, "in^3", "mm^3", "cm^3")
    VOLUME = (Scale.PLAN, "ft^3", "m^3", "m^3")
    INERTIA = (Scale.SECTION, "in^4", "mm^4", "cm^4")
    AREA_PER_LENGTH = (Scale.SECTION, "in^2/in", "mm^2/mm", "cm^2/cm")
    FORCE = (None, "kip", "kN", "tf")
    MOMENT = (Scale.PLAN, "kip*ft", "kN*m", "tf*m")
    MOMENT_PER_LENGTH = (Scale.PLAN, "kip*ft/ft", "kN*m/m", "tf*m/m")
    STIFFNESS = (Scale.SECTION, "kip*in^2", "kN*m^2", "tf*m^2")
    LINE_LOAD = (Scale.PLAN, "kip/ft", "kN/m", "tf/m")
    STRESS = (Scale.SECTION, "psi", "MPa", "kgf/cm^2")
    PRESSURE = (Scale.PLAN, "ksf", "kPa", "tf/m^2")
    UNIT_WEIGHT = (Scale.PLAN, "pcf", "kN/m^3", "tf/m^3")
    PRESSURE_SLOPE = (Scale.PLAN, "ksf/ft", "kPa/m", "tf/m^3")
    SUBGRADE = (Scale.SECTION, "pci", "MN/m^3", "kgf/cm^3")
    STRESS_SLOPE = (Scale.SECTION, "psi/in", "MPa/mm", "kgf/cm^3")

    def __init__(self, scale: Scale | None, *spellings: str) -> None:
        self.scale = scale
        self.units = dict(zip(SYSTEMS, map(unit, spellings), strict=True))
        self.dimension = self.units["US"].dimension


DEFAULT_MEASURES = {measure.dimension: measure for measure in reversed(Measure)}

_NATIVE_ATOMS: dict[System, set[str]] = {
    "US": {"in", "ft", "yd", "lbf", "kip", "ton_force", "psi", "ksi", "psf", "ksf", "plf", "klf"}
    | {"pcf", "kcf", "pci"},
    "SI": {"mm", "cm", "m", "km", "N", "kN", "MN", "Pa", "kPa", "MPa", "GPa"},
    "MKS": {"mm", "cm", "m", "km", "kgf", "tf"},
}
_SYSTEM_ATOMS = set().union(*_NATIVE_ATOMS.values())
_SECTION_ATOMS = {"in", "mm", "cm", "psi", "ksi", "MPa", "GPa", "pci"}


def is_native(candidate: Unit, system: System) -> bool:
    foreign = _SYSTEM_ATOMS - _NATIVE_ATOMS[system]
    return not any(atom.name in foreign for atom, _ in candidate.powers)


def scale_of(units: Iterable[Unit]) -> Scale:
    names = {atom.name for each in units for atom, _ in each.powers}
    return Scale.SECTION if names & _SECTION_ATOMS else Scale.PLAN


def unit_for(dimension: Dimension, system: System, scale: Scale = Scale.SECTION) -> Unit:
    """The customary unit of a dimension whose exponents are whole."""
    fitting = [measure for measure in Measure if measure.dimension == dimension]
    if fitting:
        return next((m for m in fitting if m.scale in (scale, None)), fitting[0]).units[system]
    length = Measure.LENGTH if scale is Scale.SECTION and not dimension.time else Measure.SPAN
    atoms = (
        Measure.FORCE.units[system].powers[0][0],
        length.units[system].powers[0][0],
        ATOMS["s"],
        ATOMS["delta_degF" if system == "US" else "delta_degC"],
    )
    return Unit(*zip(atoms, map(round, dimension), strict=True))
