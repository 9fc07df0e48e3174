"""The places whose loads a member must carry: its own, or each support that it names."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calcdoc._errors import Refusal
from calcdoc.codes.load_cases import LoadCase
from calcdoc.codes.load_rules import Purpose
from calcdoc.i18n import _
from calcdoc.inputs.model import spelled
from calcdoc.inputs.quantities import Quantity
from calcdoc.members.base import Setting
from calcdoc.members.exports import Amounts, Results, Support
from calcdoc.members.loads.effects import LoadedInputs
from calcdoc.trace.digits import format_quantity
from calcdoc.trace.measures import Measure

# An analysis leaves such dust, in newtons or newton-metres, where the true value is zero.
_DUST = 1e-4


@dataclass(frozen=True)
class Finished:
    """A combination that was formed elsewhere."""

    name: str
    purpose: Purpose
    amounts: Amounts
    dead_factor: float | None = None


@dataclass
class Place:
    name: str = ""
    """Empty for loads that the member itself gives."""
    cases: dict[LoadCase, Amounts] = field(default_factory=dict)
    finished: list[Finished] = field(default_factory=list)


def places_of(inputs: LoadedInputs, setting: Setting, whole_frames: bool) -> list[Place]:
    """`whole_frames` takes every station of a frame, and not only the lowest."""
    own = Place()
    for typed, effects in inputs.loads.items():
        own.cases[setting.cases[spelled(typed, setting.cases) or typed]] = effects.amounts()
    for name, each in inputs.factored.items():
        own.finished.append(Finished(name, "strength", each.amounts(), _value(each.dead_factor)))
    for name, each in inputs.service.items():
        own.finished.append(Finished(name, "service", each.amounts(), _value(each.dead_factor)))
    places: dict[str, Place] = {}
    for kind in ("joint", "frame"):
        angle = inputs.rotation.value if kind == "frame" else 0
        for support in (
            s for name in getattr(inputs, kind) for s in setting.exports.find(kind, name)
        ):
            for name, results in _stations(support, setting, whole_frames):
                places[f"{kind} {name}"] = _imported(name, results, angle, own, setting)
    if not places:
        return [own]
    # The member's own cases act at every support. Its finished combinations stand alone.
    return [*places.values(), *([Place(finished=own.finished)] if own.finished else [])]


def _value(quantity: Quantity | None) -> float | None:
    return quantity.value if quantity else None


def _stations(support: Support, setting: Setting, every: bool) -> Iterator[tuple[str, Results]]:
    stations = sorted(support.stations.items(), key=lambda station: station[0][0])
    if len(stations) == 1 or not every:
        yield support.name, stations[0][1]
        return
    for distance, repeats in itertools.groupby(stations, key=lambda station: station[0][0]):
        where = format_quantity(distance, Measure.SPAN.units[setting.system])
        for count, (_key, results) in enumerate(repeats):
            yield f"{support.name}, {where}{'+' * count}", results


def _imported(name: str, results: Results, angle: float, own: Place, setting: Setting) -> Place:
    place = Place(name, dict(own.cases))
    for (role, case_name), steps in results.items():
        if role != "loads":
            for variant, _signs, amounts in _variants(steps):
                label = f"{case_name}[{variant}]" if variant else case_name
                purpose: Purpose = "strength" if role == "factored" else "service"
                place.finished.append(Finished(label, purpose, _turned(amounts, angle)))
            continue
        case = setting.cases[case_name]
        if case in own.cases:
            reason = _("the imported file has this case too. Give these loads a case of their own.")
            raise Refusal(reason, "loads", case_name)
        # Both signs of a spectrum's results are among its corners already.
        reversible = case.reversible and set(steps) != {"max"}
        for variant, signs, amounts in _variants(steps):
            varied = replace(case, variant=variant, signs=signs, reversible=reversible)
            place.cases[varied] = _turned(amounts, angle)
    return place


def _variants(steps: dict[str, Amounts]) -> list[tuple[str, frozenset[tuple[str, bool]], Amounts]]:
    """The sets of effects that can act together, of which one acts at a time."""
    distinct: list[tuple[str, frozenset[tuple[str, bool]], Amounts]] = []
    for step, amounts in steps.items():
        if step not in ("max", "min") and not any(_same(amounts, each[2]) for each in distinct):
            distinct.append((step, frozenset(), amounts))
    if bound := steps.get("max") or steps.get("min"):
        opposite = {key: -value for key, value in bound.items()}
        high, low = steps.get("max", opposite), steps.get("min", opposite)
        ranging = [key for key in bound if abs(high[key] - low[key]) > _DUST]
        for corner in itertools.product((True, False), repeat=len(ranging)):
            signs = dict(zip(ranging, corner, strict=True))
            amounts = {key: (high if signs.get(key, True) else low)[key] for key in bound}
            label = "".join("+" if greatest else "-" for greatest in corner)
            distinct.append((label, frozenset(signs.items()), amounts))
    return [("", frozenset(), distinct[0][2])] if len(distinct) == 1 else distinct


def _same(first: Amounts, second: Amounts) -> bool:
    return all(abs(first[key] - second[key]) <= _DUST for key in first)


def _turned(amounts: Amounts, angle: float) -> Amounts:
    """From axes that are turned anticlockwise by `angle`, to x and y."""
    turned, cos, sin = dict(amounts), math.cos(angle), math.sin(angle)
    for x, y in (("Vx", "Vy"), ("Mx", "My")):
        turned[x] = amounts[x] * cos - amounts[y] * sin
        turned[y] = amounts[x] * sin + amounts[y] * cos
    return {key: value for key, value in turned.items() if abs(value) > _DUST}
