"""A column for the projects that `calcdoc new` writes."""

from calcdoc.i18n import _
from calcdoc.members.base import StarterLine


def starter_column(table: str, mark: str, x: tuple[str, str, str]) -> tuple[StarterLine, ...]:
    return (
        ("", None),
        (f"[{table}.columns.{mark}]", _("One for each column.")),
        (("x", *x), _("Its centre, from the corner. With no y, it is in the middle.")),
        (("cx", "18 in", "450 mm", "45 cm"), None),
        (("cy", "18 in", "450 mm", "45 cm"), None),
        (("loads.D.P", "120 kip", "540 kN", "54 t"), _("Unfactored. Also Mx, My, Vx and Vy.")),
        (("loads.L.P", "80 kip", "360 kN", "36 t"), _("Other cases: Lr, S, R, W, E.")),
    )
