"""Strength combinations (5.3.1), with service-level wind (5.3.5) and snow."""

from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.combining import Equation, Load

_DEAD, _LESS_DEAD = (Load("D", 1.2),), (Load("D", 0.9),)
_LIVE = Load("L", 1.0)
_ROOF = (Load("Lr", 1.6), Load("S", 1.0, 1.6), Load("R", 1.6))
_SOME_ROOF = (Load("Lr", 0.5), Load("S", 0.3, 0.5), Load("R", 0.5))
_WIND = (Load("W", 1.0, 1.6),)
_EARTHQUAKE = (Load("E", 1.0),)

STRENGTH = (
    Equation(ACI("5.3.1a", "equation"), ((Load("D", 1.4),),)),
    Equation(ACI("5.3.1b", "equation"), (_DEAD, (Load("L", 1.6),), _SOME_ROOF)),
    Equation(ACI("5.3.1c", "equation"), (_DEAD, _ROOF, (_LIVE, Load("W", 0.5, 0.8)))),
    Equation(ACI("5.3.1d", "equation"), (_DEAD, _WIND, (_LIVE,), _SOME_ROOF), "W"),
    Equation(
        ACI("5.3.1e", "equation"), (_DEAD, _EARTHQUAKE, (_LIVE,), (Load("S", 0.15, 0.2),)), "E"
    ),
    Equation(ACI("5.3.1f", "equation"), (_LESS_DEAD, _WIND), "W"),
    Equation(ACI("5.3.1g", "equation"), (_LESS_DEAD, _EARTHQUAKE), "E"),
)
