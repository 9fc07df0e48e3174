"""What a package says about how a member's loads were combined."""

from collections.abc import Iterator, Sequence

from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.combinations import PRESTRESS, Prestress, bars_reduced_live
from calcdoc.codes.load_cases import LoadCase
from calcdoc.codes.load_rules import LoadRules
from calcdoc.codes.ntc.combinations import instantaneous_part
from calcdoc.i18n import Message, _, joined
from calcdoc.inputs.given import Given
from calcdoc.members.base import Setting
from calcdoc.members.loads.effects import LoadedInputs
from calcdoc.trace.chapter import Chapter
from calcdoc.trace.digits import format_number


def state_rules(
    chapter: Chapter,
    inputs: LoadedInputs,
    given: Given,
    setting: Setting,
    cases: Sequence[LoadCase],
    prestress: Prestress,
) -> None:
    rules, calc = setting.rules, chapter.calc
    declared = [setting.cases[name] for name in dict.fromkeys(case.name for case in cases)]
    chapter.load_cases = [(case.name, case.description) for case in declared]
    chapter.load_notes = list(_general(cases, rules))
    if inputs.frame:
        given.symbol("rotation")
    if rules.uses_aci:
        chapter.load_notes += _aci(declared, rules)
        for case in (
            each for each in declared if each.kind in ("W", "S") and not each.service_level
        ):
            chapter.customary.append(_("Case {name} is at strength level.", name=case.name))
        if inputs.reduce_live:
            given.flag("reduce_live")
            calc.note(_reduced_live(declared))
        if any(case.kind == "PS" for case in cases):
            factors, clause = PRESTRESS[prestress]
            calc.note(
                _("The factor on prestress is {factors}.", factors=joined(factors, " / ")),
                ACI(clause),
            )
        if any(case.kind == "H" for case in cases):
            calc.caveat(
                _(
                    "The allowable-stress factors on H: 1.0 where it adds, and 0.6 where it is "
                    "permanent and resists."
                )
            )
    chapter.load_notes += _ntc(declared, rules)


def _general(cases: Sequence[LoadCase], rules: LoadRules) -> Iterator[Message]:
    if cases and rules.standards:
        yield _(
            "Wind and earthquake cases act one at a time. Each variable case is also tried absent."
        )
    if any(case.kind in ("F", "H") for case in cases):
        yield _(
            "F and H are tried both as adding and as resisting, so that each check finds its own "
            "worst."
        )
    for first, second in rules.orthogonal:
        yield _(
            "{first} and {second} act together, each in turn at 100% with 30% of the other.",
            first=first,
            second=second,
        )
    if any(case.variant and not case.signs for case in cases):
        yield _("A number in brackets is a step of an analysis case. Steps act one at a time.")
    if any(case.signs for case in cases):
        yield _(
            "A spectrum or an envelope gives only bounds on each effect, not effects that act "
            "together. Every corner of those bounds is tried; the signs in brackets tell which."
        )


def _aci(cases: Sequence[LoadCase], rules: LoadRules) -> Iterator[Message]:
    if not any(case.kind == "E" for case in cases):
        return
    if rules.sds is None:
        yield _("No vertical seismic effect is added (assumed): E must include it if it applies.")
    else:
        yield _(
            "The vertical seismic effect 0.2$S_DS$$D$, with $S_DS$ = {sds}, is in the factor on D.",
            sds=f"{rules.sds:g}",
        )
    if rules.redundancy is None:
        yield _("The redundancy factor is 1.0 (assumed).")
    else:
        yield _("The redundancy factor, {rho}, is in the factor on E.", rho=f"{rules.redundancy:g}")


def _ntc(cases: Sequence[LoadCase], rules: LoadRules) -> Iterator[Message]:
    replaced = {case.instantaneous_of for case in cases}
    for edition in rules.ntc_editions:
        yield _(
            "{edition}, Group {group}: a favourable permanent action takes 0.9 and a favourable "
            "variable one is left out. W and E are accidental; H is permanent.",
            edition=edition,
            group=rules.group,
        )
        for case in cases:
            if case.kind in ("L", "Lr") and case.name not in replaced and not case.instantaneous_of:
                part = format_number(instantaneous_part(edition, case))
                source = _("Table 6.1.1, not confirmed") if case.use else _("assumed")
                yield _(
                    "{edition}: the instantaneous intensity of {name} is {part} of its maximum "
                    "({source}).",
                    edition=edition,
                    name=case.name,
                    part=part,
                    source=source if case.instantaneous is None else _("as given"),
                )


def _reduced_live(cases: Sequence[LoadCase]) -> Message:
    permission = _(
        "L takes 0.5 in Eq. 5.3.1c, d and e. The engineer states that it is not from a garage, "
        "a place of public assembly or a load of over 100 psf (5.3.3)."
    )
    barred = [case.name for case in cases if case.kind == "L" and bars_reduced_live(case)]
    if not barred:
        return permission
    exception = _("These cases are, and keep 1.0: {names}.", names=", ".join(barred))
    return joined((permission, exception), " ")
