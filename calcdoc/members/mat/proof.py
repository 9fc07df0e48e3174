"""How much a mat's governing results change on a mesh that is twice as fine."""

from collections.abc import Sequence

from calcdoc.i18n import Message, Text, _, joined
from calcdoc.mechanics.plate import Bent, Plate
from calcdoc.members.group.seats import Group
from calcdoc.members.mat.analysis import Solved, bend
from calcdoc.members.mat.design import Found
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Cell, Check, Table
from calcdoc.trace.measures import Measure

_SMALL = 0.05


def check_mesh(
    calc: Calc,
    plate: Plate,
    group: Group,
    bearing: Solved | None,
    found: Sequence[Found],
    checks: Sequence[Check],
) -> None:
    """A change matters if it is large, or if twice as much again would fail its check."""
    finer, bents = plate.refined(), dict[int, Bent | None]()
    ratios = {check.label: check.ratio for check in checks if check.status == "pass"}

    def refined(solved: Solved) -> Bent | None:
        if id(solved) not in bents:
            bents[id(solved)] = bend(finer, group, solved.shared)
        return bents[id(solved)]

    pairs: list[tuple[Message, Solved, float, float]] = []
    if bearing:
        bent = refined(bearing)
        pairs.append(
            (
                _("Soil bearing"),
                bearing,
                bearing.settlement.value,
                bent.greatest_settlement if bent else 0,
            )
        )
    for each in found:
        peak = each.again(bent) if (bent := refined(each.solved)) else None
        pairs.append((each.label, each.solved, each.peak.size, peak.size if peak else 0))
    rows: list[list[Cell]] = []
    doubtful = []
    for label, solved, before, after in pairs:
        change, ratio = round(after / before - 1, 4), ratios.get(label) or 0
        rows.append(
            [label, solved.shared.state.loading.name, calc.symbol("", change, Measure.PERCENT)]
        )
        if ratio * (1 + 2 * max(change, 0)) > 1 or (abs(change) > _SMALL and ratio > 0.5):
            doubtful.append(label)
    if not rows:
        return
    calc.heading(_("Refining the mesh"))
    headings: list[Text] = [_("Check"), _("Combination"), _("Change")]
    calc.add(
        Table(
            _(
                "Change in the demand, with {x} by {y} elements",
                x=finer.counts[0],
                y=finer.counts[1],
            ),
            headings,
            rows,
        )
    )
    if doubtful:
        reason = _(
            "the mesh is too coarse to settle these: {checks}; give a smaller mesh_size",
            checks=joined(doubtful, ", "),
        )
        calc.not_checked("mesh", _("Fineness of the mesh"), None, reason)
    else:
        calc.note(
            _(
                "No check would fail with twice its change, and none with a ratio over 0.5 "
                "changes by over 5%."
            )
        )
