"""Citations of ACI 318-25."""

from functools import cache
from typing import Literal

from calcdoc.trace.citation import Citation

STANDARD = "ACI 318-25"


@cache
def ACI(
    clause: str, part: Literal["clause", "table", "equation", "chapter"] = "clause"
) -> Citation:
    # Chapter 25 is taken from secondary sources.
    return Citation(STANDARD, clause, part, confirmed=not clause.startswith("25"))
