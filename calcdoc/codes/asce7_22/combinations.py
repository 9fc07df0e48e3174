"""Allowable-stress combinations, for soil (2.4.1 and 2.4.5)."""

from calcdoc.codes.combining import Equation, Load, always, sustained, variable
from calcdoc.codes.load_cases import LATERAL
from calcdoc.trace.citation import Citation


def allowable_stress(sds: float = 0, redundancy: float = 1, lifted: bool = False) -> list[Equation]:
    """`lifted` says that water or earth pressure lifts the member."""
    # A case that is given at service level is not reduced again: its factor is over 0.6, or 0.7.
    roof = (variable("Lr", 1.0), variable("S", 0.7, 1.0), variable("R", 1.0))
    some_roof = (variable("Lr", 0.75), variable("S", 0.525, 0.75), variable("R", 0.75))
    some_live, some_snow = (variable("L", 0.75),), (variable("S", 0.1, 0.143),)
    wind, some_wind = (variable("W", 0.6, 1.0),), (variable("W", 0.45, 0.75),)
    earthquake, some_earthquake = ((variable("E", part * redundancy),) for part in (0.7, 0.525))

    def equation(number: str, dead: float, *terms: tuple[Load, ...], led_by: str = "") -> Equation:
        vertical = 0.2 * sds * {"8": 0.7, "9": 0.525, "10": -0.7}.get(number, 0)
        clause = "2.4.5" if led_by == "E" else "2.4.1"
        others = (
            (sustained("F", 1.0 if lifted else dead, 0 if number == "7a" else dead),),
            (sustained("H", 1.0, 0.6),),
            (variable("T", 1.0),),
            (always("PS", 1.0),),
        )
        citation = Citation("ASCE 7-22", f"{clause} ({number})", confirmed=False)
        leaders = tuple(kind for kind in LATERAL if kind == led_by)
        return Equation(citation, dead, terms + others, leaders, vertical)

    return [
        equation("1a", 1.0),
        equation("2a", 1.0, (variable("L", 1.0),)),
        equation("3a", 1.0, roof),
        equation("4a", 1.0, some_live, some_roof),
        equation("5a", 1.0, wind, led_by="W"),
        equation("6a", 1.0, some_live, some_wind, some_roof, led_by="W"),
        equation("7a", 0.6, wind, led_by="" if lifted else "W"),
        equation("8", 1.0, earthquake, led_by="E"),
        equation("9", 1.0, some_earthquake, some_live, some_snow, led_by="E"),
        equation("10", 0.6, earthquake, led_by="E"),
    ]
