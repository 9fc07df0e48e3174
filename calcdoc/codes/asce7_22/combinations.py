"""Allowable-stress combinations, for soil (2.4.1 and 2.4.5)."""

from calcdoc.codes.combining import Equation, Load
from calcdoc.trace.citation import Citation


def _cite(clause: str, number: str) -> Citation:
    return Citation("ASCE 7-22", f"{clause} ({number})", confirmed=False)


_DEAD, _LESS_DEAD = (Load("D", 1.0),), (Load("D", 0.6),)
_SOME_LIVE = (Load("L", 0.75),)
# A case that is given at service level is not reduced again: its factor is over 0.6, or 0.7.
_ROOF = (Load("Lr", 1.0), Load("S", 0.7, 1.0), Load("R", 1.0))
_SOME_ROOF = (Load("Lr", 0.75), Load("S", 0.525, 0.75), Load("R", 0.75))
_WIND = (Load("W", 0.6, 1.0),)
_EARTHQUAKE = (Load("E", 0.7),)

ALLOWABLE_STRESS = (
    Equation(_cite("2.4.1", "1a"), (_DEAD,)),
    Equation(_cite("2.4.1", "2a"), (_DEAD, (Load("L", 1.0),))),
    Equation(_cite("2.4.1", "3a"), (_DEAD, _ROOF)),
    Equation(_cite("2.4.1", "4a"), (_DEAD, _SOME_LIVE, _SOME_ROOF)),
    Equation(_cite("2.4.1", "5a"), (_DEAD, _WIND), "W"),
    Equation(_cite("2.4.1", "6a"), (_DEAD, _SOME_LIVE, (Load("W", 0.45, 0.75),), _SOME_ROOF), "W"),
    Equation(_cite("2.4.1", "7a"), (_LESS_DEAD, _WIND), "W"),
    Equation(_cite("2.4.5", "8"), (_DEAD, _EARTHQUAKE), "E"),
    Equation(
        _cite("2.4.5", "9"), (_DEAD, (Load("E", 0.525),), _SOME_LIVE, (Load("S", 0.1, 0.143),)), "E"
    ),
    Equation(_cite("2.4.5", "10"), (_LESS_DEAD, _EARTHQUAKE), "E"),
)
