"""Combinations of permanent, variable and accidental actions (2.3 and 3.4)."""

from collections.abc import Sequence

from calcdoc.codes.combining import Equation, Load, always, sustained
from calcdoc.codes.load_cases import LATERAL, Kind, LoadCase
from calcdoc.codes.ntc.factors import (
    ACCIDENTAL,
    FAVOURABLE,
    GRAVITY,
    NTC,
    Edition,
    Group,
    live_load,
)
from calcdoc.trace.citation import Citation

# Each is one variable action. Live load on floors and on roofs is at its maximum together.
_ACTIONS: tuple[tuple[Kind, ...], ...] = (("L", "Lr"), ("S",), ("R",), ("T",), ("F",))


def instantaneous_part(edition: Edition, case: LoadCase) -> float:
    """With nothing stated, the instantaneous intensity is taken as the maximum."""
    if case.instantaneous is None and case.use:
        row = live_load(edition, case.use)
        return row.instantaneous / row.maximum
    return 1 if case.instantaneous is None else case.instantaneous


def strength(edition: Edition, group: Group, cases: Sequence[LoadCase]) -> list[Equation]:
    permanent, variable = GRAVITY[edition, group]
    gravity, accidental = NTC(edition, "3.4(a)"), NTC(edition, "3.4, 2.3(b)")
    favourable = NTC(edition, "3.4, 2.3(a)")
    actions = _Actions(edition, cases, FAVOURABLE)
    return [
        *actions.gravity(gravity, permanent, permanent, variable),
        *actions.gravity(favourable, FAVOURABLE, permanent, variable),
        actions.accidental(accidental, ACCIDENTAL, ACCIDENTAL),
        actions.accidental(accidental, FAVOURABLE, ACCIDENTAL),
    ]


def service(edition: Edition, cases: Sequence[LoadCase]) -> list[Equation]:
    actions, citation = _Actions(edition, cases, 1), NTC(edition, "3.4")
    return [*actions.gravity(citation, 1, 1, 1), actions.accidental(citation, 1, 1)]


class _Actions:
    def __init__(self, edition: Edition, cases: Sequence[LoadCase], favourable: float) -> None:
        self._edition: Edition = edition
        self._favourable = favourable
        self._replaced = {case.instantaneous_of for case in cases}
        self._leaders = [kinds for kinds in _ACTIONS if any(c.kind in kinds for c in cases)]

    def gravity(
        self, cite: Citation, dead: float, permanent: float, variable: float
    ) -> list[Equation]:
        """Each variable action in turn at its maximum, with the others instantaneous."""
        return [
            Equation(cite, dead, self._terms(permanent, variable, leader))
            for leader in self._leaders or [()]
        ]

    def accidental(self, cite: Citation, dead: float, factor: float) -> Equation:
        one = Load(LATERAL, lambda _case: (factor,))
        return Equation(cite, dead, (*self._terms(factor, factor, ()), (one,)), LATERAL)

    def _terms(
        self, permanent: float, variable: float, leader: tuple[Kind, ...]
    ) -> tuple[tuple[Load, ...], ...]:
        def factors(case: LoadCase) -> tuple[float, ...]:
            if case.permanent:
                return permanent, self._favourable
            if case.kind in leader:
                return (0,) if case.instantaneous_of else (variable, 0)
            if case.name in self._replaced:
                return (0,)
            return variable * (
                1 if case.instantaneous_of else instantaneous_part(self._edition, case)
            ), 0

        return (
            *((Load(kinds, factors),) for kinds in _ACTIONS),
            (sustained("H", permanent, self._favourable),),
            (always("PS", permanent, self._favourable),),
        )
