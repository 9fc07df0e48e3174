"""A mat's governing results on a mesh that is twice as fine."""

from calcdoc.i18n import Message, Text, _, joined
from calcdoc.mechanics.plate import Bent, Plate
from calcdoc.members.group.seats import Group
from calcdoc.members.mat.analysis import Solved, bend
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Cell, Factors, Table
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, greatest

_GREATEST_CHANGE = 0.1


class FinerMesh:
    def __init__(self, plate: Plate, group: Group) -> None:
        self._plate, self._group = plate.refined(), group
        self._solutions: dict[int, Bent | None] = {}
        self._changes: list[tuple[Message, Solved, float]] = []

    def solve(self, solved: Solved) -> Bent | None:
        if id(solved) not in self._solutions:
            self._solutions[id(solved)] = bend(self._plate, self._group, solved.shared)
        return self._solutions[id(solved)]

    def note(self, label: Message, solved: Solved, before: float, after: float) -> None:
        self._changes.append((label, solved, after / before - 1))

    def correction(self, calc: Calc, name: str, before: Symbol, after: Symbol) -> Symbol:
        """The error falls with the square of the elements' size, so the change is 3/4 of it."""
        calc.add(
            Factors(
                label=_("The greatest mean"),
                rows=[(before, _("this mesh")), (after, _("twice as fine"))],
            )
        )
        return calc.step(
            name, greatest(1 + 4 * (after / before - 1) / 3, 1), _("Correction for the mesh")
        )

    def report(self, calc: Calc) -> None:
        if not self._changes:
            return
        calc.heading(_("Refining the mesh"))
        rows: list[list[Cell]] = [
            [
                label,
                solved.shared.state.loading.name,
                calc.symbol("", round(change, 4), Measure.PERCENT),
            ]
            for label, solved, change in self._changes
        ]
        headings: list[Text] = [_("Check"), _("Combination"), _("Change")]
        x, y = self._plate.counts
        calc.add(
            Table(_("Change in the demand, with {x} by {y} elements", x=x, y=y), headings, rows)
        )
        ratios = {check.label: check.ratio or 0 for check in calc.checks()}
        if doubtful := [
            label
            for label, _solved, change in self._changes
            if abs(change) > _GREATEST_CHANGE and ratios.get(label, 1) > 0.5
        ]:
            reason = _(
                "the mesh is too coarse to settle these: {checks}; give a smaller mesh_size",
                checks=joined(doubtful, ", "),
            )
            calc.not_checked("mesh", _("Fineness of the mesh"), None, reason)
