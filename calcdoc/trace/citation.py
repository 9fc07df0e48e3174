"""Where a step comes from."""

from dataclasses import dataclass
from typing import Literal

from calcdoc.i18n import Text, _, joined


@dataclass(frozen=True)
class Citation:
    """A place in a standard. With no `standard`, `clause` is the engineer's own wording."""

    standard: str
    clause: str
    part: Literal["clause", "table", "equation", "chapter"] = "clause"
    confirmed: bool = True
    """Whether the provision has been compared with the printed standard."""

    @property
    def place(self) -> Text:
        match self.part:
            case "table":
                return _("Table {number}", number=self.clause)
            case "equation":
                return _("Eq. {number}", number=self.clause)
            case "chapter":
                return _("Chapter {number}", number=self.clause)
        return self.clause

    @property
    def text(self) -> Text:
        return joined((self.standard, self.place), " ") if self.standard else self.clause
