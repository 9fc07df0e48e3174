"""Private. `[[import]]`: analysis exports, member schedules and load tables."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc._errors import Place
from calcdoc.i18n import Text, _, joined
from calcdoc.inputs.model import spelled
from calcdoc.members.exports import Exports
from calcdoc.project.faults import CellFault, Spot
from calcdoc.trace.chapter import SourceFile


@dataclass
class Scheduled:
    """What the imported files say of one member."""

    spot: Spot
    type: str | None = None
    """None if only load tables name it."""
    keys: dict[Place, tuple[Any, Spot]] = field(default_factory=dict)

    def spot_of(self, place: Place, or_row: bool) -> Spot | None:
        """The cell that gave a key. `or_row` settles for the member's row."""
        wanted = [str(part).lower() for part in place]
        for key, (_value, spot) in self.keys.items():
            shared = min(len(key), len(wanted))
            if shared and [str(part).lower() for part in key[:shared]] == wanted[:shared]:
                return spot
        if not or_row:
            return None
        return (
            replace(self.spot, where=joined((self.spot.where, *place), ": "), value=None)
            if place
            else self.spot
        )

    def added_to(self, own: dict[str, Any]) -> dict[str, Any]:
        """The member's table in the project file, with these keys too."""
        table = deepcopy(own)
        for place, (value, spot) in self.keys.items():
            inner = table
            for depth, part in enumerate(map(str, place), start=1):
                key = spelled(part, inner) or part
                if key in inner and (depth == len(place) or not isinstance(inner[key], dict)):
                    dotted = ".".join(map(str, place))
                    raise CellFault(spot, _("this repeats “{key}”. Keep one of them.", key=dotted))
                inner = inner.setdefault(key, value if depth == len(place) else {})
        return table


@dataclass
class Imported:
    exports: Exports = field(default_factory=Exports)
    members: dict[str, Scheduled] = field(default_factory=dict)
    sources: list[SourceFile] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
