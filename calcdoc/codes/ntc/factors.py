"""Load factors (3.4) and live loads (Table 6.1.1)."""

from typing import Literal, NamedTuple

from calcdoc.trace.citation import Citation

Edition = Literal["NTC-2004", "NTC-2017"]
Group = Literal["A", "B"]
EDITIONS: tuple[Edition, ...] = ("NTC-2004", "NTC-2017")
GROUPS: tuple[Group, ...] = ("A", "B")

ACCIDENTAL, FAVOURABLE = 1.1, 0.9


class GravityFactors(NamedTuple):
    permanent: float
    variable: float


GRAVITY: dict[tuple[Edition, Group], GravityFactors] = {
    ("NTC-2004", "A"): GravityFactors(1.5, 1.5),
    ("NTC-2004", "B"): GravityFactors(1.4, 1.4),
    ("NTC-2017", "A"): GravityFactors(1.5, 1.7),
    ("NTC-2017", "B"): GravityFactors(1.3, 1.5),
}


class LiveLoad(NamedTuple):
    """In kgf/m². A store's are least values, and its instantaneous load is 0.9 of its maximum."""

    instantaneous: float
    maximum: float


_LIVE_LOADS = {
    "dwelling": LiveLoad(100, 190),
    "office": LiveLoad(180, 250),
    "classroom": LiveLoad(180, 250),
    "corridor": LiveLoad(150, 350),
    "stadium": LiveLoad(350, 450),
    "assembly": LiveLoad(250, 350),
    "store": LiveLoad(315, 350),
    "flat_roof": LiveLoad(70, 100),
    "sloped_roof": LiveLoad(20, 40),
    "balcony": LiveLoad(70, 300),
    "garage": LiveLoad(100, 250),
}


def live_load(edition: Edition, use: str) -> LiveLoad:
    return LiveLoad(90, 170) if (edition, use) == ("NTC-2004", "dwelling") else _LIVE_LOADS[use]


def NTC(edition: Edition, clause: str, part: Literal["clause", "table"] = "clause") -> Citation:
    # Only the gravity factors of 3.4(a) come from a source that quotes the text.
    return Citation(edition, clause, part, confirmed=clause == "3.4(a)")
