"""Joint reactions and frame forces from an analysis program, as members ask for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcdoc._errors import Refusal, suggestion
from calcdoc.i18n import _

Role = Literal["loads", "factored", "service"]
Amounts = Mapping[str, float]
"""Effects by their key, on the member, in calcdoc's axes and signs."""

Results = dict[tuple[Role, str], dict[str, Amounts]]
"""For each case or combination, its effects by step. The steps "max" and "min" are bounds."""


@dataclass
class Support:
    """A joint, or a frame with its stations from the bottom up."""

    story: str
    label: str
    unique_name: str
    stations: dict[tuple[float, str], Results] = field(default_factory=dict)
    """By distance along the frame, and by element where two meet."""
    name: str = ""
    """The shortest that tells it from the others."""


@dataclass
class Exports:
    supports: dict[str, dict[tuple[str, str], Support]] = field(
        default_factory=lambda: {"joint": {}, "frame": {}}
    )
    unreadable: bool = False
    """An import was refused, so a name that is missing is no further fault."""
    _index: dict[tuple[str, str], list[Support]] = field(default_factory=dict)

    def close(self) -> None:
        """Index the supports, once all are read."""
        for kind, supports in self.supports.items():
            for support in supports.values():
                names = {
                    support.label,
                    f"{support.story}/{support.label}",
                    f"#{support.unique_name}",
                }
                # A joint's label and unique name are both numbers, so only a frame's can go bare.
                names |= {support.unique_name} if kind == "frame" else set()
                for name in names - {"", "#"}:
                    self._index.setdefault((kind, name.lower()), []).append(support)
            for support in supports.values():
                shared = len(self._index[kind, support.label.lower()]) > 1
                support.name = f"{support.story}/{support.label}" if shared else support.label

    def find(self, kind: str, name: str) -> list[Support]:
        every = list(self.supports[kind].values())
        found = self._index.get(
            (kind, "/".join(part.strip() for part in name.lower().split("/"))), []
        )
        if self.unreadable:
            return []
        if not every:
            raise Refusal(
                _("no imported file has a {kind} table. Name one under [[import]].", kind=kind)
            )
        if name.lower() == "all" and not found:
            return every
        if not found:
            some = _("They begin: {names}.", names=", ".join(each.name for each in every[:8]))
            cure = suggestion(name, (each.name for each in every[:5000]), some)
            raise Refusal(
                _(
                    "the imported files have no {kind} “{name}”. {cure}",
                    kind=kind,
                    name=name,
                    cure=cure,
                )
            )
        if len(found) > 1:
            names = ", ".join(each.name for each in found[:8])
            raise Refusal(
                _(
                    "“{name}” is on several storeys. Name one or more of: {names}.",
                    name=name,
                    names=names,
                )
            )
        return found
