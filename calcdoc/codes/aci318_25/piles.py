"""The tables of deep foundations (13.4)."""

from typing import Literal, NamedTuple

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import Message, _
from calcdoc.trace.calc import Calc
from calcdoc.trace.terms import Symbol, Term, total

Kind = Literal["uncased", "cased", "pipe", "confined", "precast", "prestressed"]


class Row(NamedTuple):
    words: Message
    concrete: float
    """Of f'c Ag, in Table 13.4.2.1."""
    counts_bars: bool
    phi: float


ROWS: dict[Kind, Row] = {
    "uncased": Row(_("cast in place, uncased"), 0.3, True, 0.55),
    "cased": Row(_("cast in place, in rock or in a casing"), 0.33, True, 0.6),
    "pipe": Row(_("cast in place, in a steel pipe"), 0.33, True, 0.7),
    "confined": Row(_("cast in place, in a confining casing"), 0.4, False, 0.65),
    "precast": Row(_("precast"), 0.33, True, 0.65),
    "prestressed": Row(_("precast and prestressed"), 0.33, False, 0.65),
}
# In hundredths of a square inch, for a side up to 16 in, under 20 in, and from 20 in.
LEAST_WIRE = {"W": (4, 4.5, 5.5), "D": (4, 5, 6)}


def allowable_strength(
    calc: Calc, kind: Kind, concrete: tuple[Term, Term], bars: Term | None, f_pc: Term | None
) -> Symbol:
    """`concrete` is f'c and Ag, and `bars` is fy As."""
    row, (f_c, A_g) = ROWS[kind], concrete
    formula = total(row.concrete * f_c * A_g, 0.4 * bars if bars and row.counts_bars else None)
    if f_pc:
        formula = (row.concrete * f_c - 0.27 * f_pc) * A_g
    return calc.step(
        "P_a", formula, _("Allowable strength"), ACI("13.4.2.1", "table"), remark=row.words
    )


def least_prestress(calc: Calc, length: Term) -> Symbol:
    return calc.branch(
        "f_pc_min",
        _("Least prestress"),
        ACI("13.4.5.4", "table"),
        (length <= k.SHORT_PILE(calc), k.SHORT_PILE_PRESTRESS(calc)),
        (length <= k.LONG_PILE(calc), k.MIDDLE_PILE_PRESTRESS(calc)),
        otherwise=k.LONG_PILE_PRESTRESS(calc),
    )


def least_wire(calc: Calc, letter: str, side: Term) -> Symbol:
    small, middle, large = LEAST_WIRE[letter]
    rows = ((side <= k.SMALL_PILE(calc), small), (side < k.LARGE_PILE(calc), middle))
    return calc.branch(
        "W_min", _("Least size of wire"), ACI("13.4.5.6", "table"), *rows, otherwise=large
    )
