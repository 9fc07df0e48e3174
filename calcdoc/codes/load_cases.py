"""Load cases: their kinds, and what a project says of each."""

from dataclasses import dataclass
from typing import Literal

from calcdoc.i18n import Message, Text, _, joined

Kind = Literal["D", "L", "Lr", "S", "R", "W", "E", "F", "H", "T", "PS"]
KINDS: dict[Kind, Message] = {
    "D": _("dead"),
    "L": _("live"),
    "Lr": _("roof live"),
    "S": _("snow"),
    "R": _("rain"),
    "W": _("wind"),
    "E": _("earthquake"),
    "F": _("fluid"),
    "H": _("earth pressure"),
    "T": _("restraint"),
    "PS": _("prestress"),
}
LATERAL: tuple[Kind, ...] = ("W", "E")

# What live load must include (ACI 318-25 5.3.4).
LIVE_PARTS = {
    "concentrated": _("concentrated loads"),
    "vehicular": _("vehicles"),
    "crane": _("cranes"),
    "railing": _("rails and barriers"),
    "impact": _("impact"),
    "vibration": _("vibration"),
}
USES = {
    "dwelling": _("dwellings"),
    "office": _("offices"),
    "classroom": _("classrooms"),
    "corridor": _("corridors and stairs"),
    "stadium": _("assembly without fixed seats"),
    "assembly": _("assembly"),
    "store": _("shops, factories and stores"),
    "flat_roof": _("roofs of up to 5% slope"),
    "sloped_roof": _("roofs of over 5% slope"),
    "balcony": _("balconies and canopies"),
    "garage": _("garages"),
}


@dataclass(frozen=True)
class LoadCase:
    name: str
    kind: Kind
    reversible: bool = False
    service_level: bool = False
    permanent: bool = False
    factor: float = 1.0
    """On a restraint case."""
    part: str | None = None
    use: str | None = None
    intensity: float | None = None
    """A live load's pressure on the floor."""
    acts_with: str | None = None
    """This case is present just when that one is."""
    instantaneous: float | None = None
    """NTC's instantaneous intensity, as a part of the maximum."""
    instantaneous_of: str | None = None
    """This case is that one at its instantaneous intensity."""
    variant: str = ""
    """Tells apart the steps or bounds of one analysis case, which are alternatives."""
    signs: frozenset[tuple[str, bool]] = frozenset()
    """For a corner of an envelope, whether each effect is at its greatest."""

    @property
    def label(self) -> str:
        return f"{self.name}[{self.variant}]" if self.variant else self.name

    @property
    def description(self) -> Message:
        optional: list[tuple[object, Text]] = [
            (self.part, LIVE_PARTS.get(self.part or "", "")),
            (self.use, USES.get(self.use or "", "")),
            (self.reversible, _("reversible")),
            (self.service_level, _("service level")),
            (self.permanent, _("permanent")),
            (self.kind in ("F", "H") and not self.permanent, _("not permanent")),
            (self.acts_with, _("acts with {name}", name=self.acts_with)),
            (
                self.instantaneous_of,
                _("{name} at instantaneous intensity", name=self.instantaneous_of),
            ),
        ]
        return joined([KINDS[self.kind], *(words for applies, words in optional if applies)])
