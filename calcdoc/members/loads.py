"""The loads on a member: its cases, and their effects under each combination."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from calcdoc._errors import Refusal, suggestion
from calcdoc.codes.aci318_25.combinations import STRENGTH
from calcdoc.codes.asce7_22.combinations import ALLOWABLE_STRESS
from calcdoc.codes.combining import KINDS, Equation, LoadCase, combine
from calcdoc.i18n import Message, Text, _, joined
from calcdoc.inputs.fields import LONGEST_LINE, Measured
from calcdoc.inputs.model import Model, spelled
from calcdoc.inputs.quantities import Quantity
from calcdoc.members.base import MemberInputs, Setting
from calcdoc.trace.calc import Calc
from calcdoc.trace.chapter import Chapter, CombinationUsed
from calcdoc.trace.citation import Citation
from calcdoc.trace.items import Cell, CombinationName, Table
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, Term, signed_sum, total

Purpose = Literal["strength", "service"]

Force = Annotated[Quantity | None, Measured(Measure.FORCE, "-1e6 kip", "1e6 kip")]
Moment = Annotated[Quantity | None, Measured(Measure.MOMENT, "-1e7 kip-ft", "1e7 kip-ft")]

# The key of each effect, its symbol, its name and its measure.
COMPONENTS = {
    "P": ("P", _("Axial load"), Measure.FORCE),
    "Mx": ("M_x", _("Moment about x"), Measure.MOMENT),
    "My": ("M_y", _("Moment about y"), Measure.MOMENT),
    "Vx": ("V_x", _("Shear along x"), Measure.FORCE),
    "Vy": ("V_y", _("Shear along y"), Measure.FORCE),
}
# A finished combination does not say what its factor on D was, so both extremes are tried.
_DEAD_FACTORS: dict[Purpose, tuple[float, float]] = {"strength": (1.4, 0.9), "service": (1.0, 0.6)}


class Effects(Model):
    P: Force = None
    Mx: Moment = None
    My: Moment = None
    Vx: Force = None
    Vy: Force = None


class CombinedEffects(Effects):
    dead_factor: Annotated[Quantity | None, Measured(Measure.RATIO, "0.5", "2")] = None


class LoadedInputs(MemberInputs):
    loads: dict[str, Effects] = {}  # noqa: RUF012  pydantic copies a default
    factored: dict[str, CombinedEffects] = {}  # noqa: RUF012
    service: dict[str, CombinedEffects] = {}  # noqa: RUF012


def load_faults(inputs: LoadedInputs, setting: Setting) -> Iterator[Refusal]:
    seen = set()
    for typed in inputs.loads:
        name = spelled(typed, setting.cases)
        if name is None:
            cure = suggestion(typed, setting.cases)
            reason = _("unknown load case. Declare it under [cases]. {cure}", cure=cure)
            yield Refusal(reason, "loads", typed)
        elif name in seen:
            yield Refusal(_("this repeats “{key}”. Keep one of them.", key=name), "loads", typed)
        seen.add(name)
    for key in ("factored", "service"):
        for name in getattr(inputs, key):
            if not 0 < len(name) <= LONGEST_LINE:
                reason = _("a name needs 1 to {limit} characters.", limit=LONGEST_LINE)
                yield Refusal(reason, key, name)
    if not (inputs.loads or inputs.factored or inputs.service):
        yield Refusal(_('no loads are given. Add a line such as loads.D = { P = "100 kip" }.'))


@dataclass(frozen=True)
class Loading:
    """The effects of one combination. They act together."""

    name: str
    purpose: Purpose
    dead_factor: float
    citation: Citation | None
    parts: Mapping[str, Sequence[tuple[float, Symbol]]]
    """For each effect, every case's factor and value."""

    def sum_of(self, key: str, only_sign: int = 0) -> Term | None:
        """An effect; or, with `only_sign`, the size of those parts of it that have that sign."""
        return signed_sum(
            (factor * (only_sign or 1), value if abs(factor) == 1 else abs(factor) * value)
            for factor, value in self.parts.get(key, ())
            if factor * value.value * only_sign >= 0
        )

    def record(self, calc: Calc) -> dict[str, Symbol]:
        """A step for the axial load, and for each other effect that acts."""
        tag = "u" if self.purpose == "strength" else "s"
        return {
            key: calc.step(_tagged(name, tag), term, label, self.citation, measure)
            for key, (name, label, measure) in COMPONENTS.items()
            if (term := total(self.sum_of(key))).value or key == "P"
        }


@dataclass(frozen=True)
class Loads:
    cases: list[LoadCase]
    strength: list[Loading]
    service: list[Loading]

    def has(self, kind: str) -> bool:
        return any(case.kind == kind for case in self.cases)


def record_loads(chapter: Chapter, inputs: LoadedInputs, setting: Setting) -> Loads:
    """Print the cases and every combination's effects, and tell the chapter which were used."""
    calc = chapter.calc
    named = {spelled(typed, setting.cases) or typed: each for typed, each in inputs.loads.items()}
    by_case = {setting.cases[name]: _symbols(calc, name, each) for name, each in named.items()}
    if by_case:
        rows: list[tuple[Text, Mapping[str, Symbol]]] = [
            (joined((case.name, describe_case(case)), ": "), values)
            for case, values in by_case.items()
        ]
        _tabulate(calc, _("Unfactored loads, at the top of the member"), _("Case"), rows)
    loads = Loads(list(by_case), [], [])
    sets: dict[Purpose, tuple[Sequence[Equation], dict[str, CombinedEffects], list[Loading]]] = {
        "service": (ALLOWABLE_STRESS, inputs.service, loads.service),
        "strength": (STRENGTH, inputs.factored, loads.strength),
    }
    for purpose, (equations, finished, loadings) in sets.items():
        for each in combine(equations, loads.cases) if by_case else ():
            parts = {
                key: [(f, by_case[case][key]) for case, f in each.factors if key in by_case[case]]
                for key in COMPONENTS
            }
            name = CombinationName(each.name)
            loadings.append(Loading(name, purpose, each.dead_factor, each.citation, parts))
        loadings += _finished(calc, finished, purpose)
        _tabulate_combinations(chapter, purpose, loadings)
    chapter.load_cases = [(case.name, describe_case(case)) for case in loads.cases]
    for case in loads.cases:
        if case.kind in ("W", "S") and not case.service_level:
            chapter.customary.append(_("Case {name} is at strength level.", name=case.name))
    return loads


def describe_case(case: LoadCase) -> Message:
    words = [KINDS[case.kind]]
    words += [_("reversible")] * case.reversible + [_("service level")] * case.service_level
    return joined(words)


def _finished(
    calc: Calc, combinations: Mapping[str, CombinedEffects], purpose: Purpose
) -> Iterator[Loading]:
    for name, effects in combinations.items():
        parts = {key: [(1.0, value)] for key, value in _symbols(calc, name, effects).items()}
        stated = effects.dead_factor
        for factor in (stated.value,) if stated else _DEAD_FACTORS[purpose]:
            yield Loading(name, purpose, factor, None, parts)


def _tabulate_combinations(chapter: Chapter, purpose: Purpose, loadings: list[Loading]) -> None:
    rows: list[tuple[Text, Mapping[str, Symbol]]] = []
    for loading in {(each.name, each.citation): each for each in loadings}.values():
        chapter.combinations.append(CombinationUsed(loading.name, purpose, loading.citation))
        values = {}
        for key, (_name, _label, measure) in COMPONENTS.items():
            if (term := loading.sum_of(key)) is not None:
                values[key] = (
                    term
                    if isinstance(term, Symbol)
                    else chapter.calc.symbol("", term.value, measure)
                )
        rows.append((loading.name, values))
    if rows:
        caption = _("Factored loads") if purpose == "strength" else _("Service loads")
        _tabulate(chapter.calc, caption, _("Combination"), rows)


def _tabulate(
    calc: Calc, caption: Text, heading: Text, rows: list[tuple[Text, Mapping[str, Symbol]]]
) -> None:
    keys = [key for key in COMPONENTS if key == "P" or any(key in values for _n, values in rows)]
    headings = [heading, *(Message(f"${COMPONENTS[key][0]}$", {}) for key in keys)]
    cells: list[list[Cell]] = [
        [name, *(values.get(key) or calc.symbol("", 0, COMPONENTS[key][2]) for key in keys)]
        for name, values in rows
    ]
    calc.add(Table(caption, headings, cells, as_given=True))


def _symbols(calc: Calc, case: str, effects: Effects) -> dict[str, Symbol]:
    tag = re.sub(r"\W+", "_", case).strip("_")[:24]
    return {
        key: calc.symbol(f"{name}_{tag}", quantity.value, measure)
        for key, (name, _label, measure) in COMPONENTS.items()
        if (quantity := getattr(effects, key)) and quantity.value
    }


def _tagged(name: str, tag: str) -> str:
    """`M_x` and `u` give `M_ux`."""
    letter, _mark, axis = name.partition("_")
    return f"{letter}_{tag}{axis}"
