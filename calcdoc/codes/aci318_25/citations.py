"""Citations of ACI 318-25."""

from functools import cache
from typing import Literal

from calcdoc.trace.citation import Citation

STANDARD = "ACI 318-25"


@cache
def ACI(
    clause: str, part: Literal["clause", "table", "equation", "chapter"] = "clause"
) -> Citation:
    # Chapters 12 and 25 are taken from secondary sources.
    return Citation(STANDARD, clause, part, confirmed=not clause.startswith(("12.", "25")))
