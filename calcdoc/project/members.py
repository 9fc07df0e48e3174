"""A project's members, from its own tables and from schedules, each made into a chapter."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from calcdoc._errors import Refusal, Refusals, suggestion
from calcdoc.i18n import _
from calcdoc.inputs.model import sound_part, spelled, validated
from calcdoc.members.base import MemberType, Setting
from calcdoc.members.others import Table
from calcdoc.members.registry import member_type, type_name, type_names
from calcdoc.project.defaults import with_defaults
from calcdoc.project.faults import CellFault, Faults, Spot
from calcdoc.project.imports import Scheduled
from calcdoc.trace.chapter import Chapter

LONGEST_ID = 24


@dataclass
class Member:
    id: str
    type: str
    key: str | None
    """The table of the project file that holds it, as typed. None if only a schedule does."""
    table: dict[str, Any]
    scheduled: Scheduled | None = None


def list_members(
    sections: Iterable[str], scheduled: Mapping[str, Scheduled], faults: Faults
) -> list[Member]:
    members: dict[str, Member] = {}
    for member in _own_members(list(sections), faults):
        with faults.under(member.key or "", member.id):
            if members.setdefault(member.id, member) is not member:
                raise Refusal(_("another member has this mark. Rename one."))
    for mark, rows in scheduled.items():
        with faults.under():
            if rows.type:
                members.setdefault(mark, Member(mark, rows.type, None, {}))
            if mark not in members:
                cure = suggestion(
                    mark, [*members, *scheduled.keys() - {mark}], _("Add it, or remove its rows.")
                )
                raise CellFault(
                    rows.spot, _("there is no member {name}. {cure}", name=mark, cure=cure)
                )
            if rows.type not in (None, members[mark].type):
                raise CellFault(rows.spot, _("another member has this mark. Rename one."))
            members[mark].scheduled = rows
    return list(members.values())


def tables_of(members: list[Member], defaults: dict[str, Any]) -> dict[str, dict[str, Table]]:
    def filled(member: Member) -> dict[str, Any]:
        found, rows = member_type(member.type), member.scheduled
        assert found
        return with_defaults(
            rows.added_to(member.table) if rows else member.table,
            member.type,
            found.inputs,
            defaults,
        )[0]

    tables: dict[str, dict[str, Table]] = {}
    for member in members:
        tables.setdefault(member.type, {})[member.id] = cache(partial(filled, member))
    return tables


def calculate(
    member: Member, defaults: dict[str, Any], setting: Setting, faults: Faults
) -> Chapter | None:
    found, rows, table = member_type(member.type), member.scheduled, member.table
    assert found
    with faults.under():
        table, moved = with_defaults(
            rows.added_to(table) if rows else table, member.type, found.inputs, defaults
        )

        def spot_of(refusal: Refusal) -> Spot | None:
            if rows is None or (refusal.place and refusal.place[0] in moved):
                return None
            return rows.spot_of(refusal.place, or_row=member.key is None)

        with faults.under(member.key or member.type, member.id, moved=moved, spot_of=spot_of):
            if not 0 < len(member.id) <= LONGEST_ID or not member.id.isprintable():
                raise Refusal(_("a name needs 1 to {limit} characters.", limit=LONGEST_ID))
            strict = "covered_elsewhere" not in moved and not setting.exports.unreadable
            chapter = _calculate(found, table, setting, strict)
            chapter.type, chapter.id = member.type, member.id
            chapter.number_steps()
            return chapter
    return None


def _own_members(sections: list[str], faults: Faults) -> Iterator[Member]:
    for key, members in faults.parsed.data.items():
        if spelled(key, sections):
            continue
        with faults.under(key):
            if (name := type_name(key)) is None:
                cure = suggestion(key, [*type_names(), *sections])
                raise Refusal(_("unknown member type or section. {cure}", cure=cure))
            if not isinstance(members, dict) or not all(
                isinstance(m, dict) for m in members.values()
            ):
                raise Refusal(
                    _("give each member a table of its own, such as [{type}.A1].", type=name)
                )
            yield from (Member(mark, name, key, table) for mark, table in members.items())


def _calculate(found: MemberType, table: dict[str, Any], setting: Setting, strict: bool) -> Chapter:
    try:
        inputs = validated(found.inputs, table, setting, found.rules)
    except Refusals as first:
        try:
            with contextlib.suppress(AttributeError):
                if found.calculates_despite_faults:
                    found.calculate(sound_part(found.inputs, table, setting), setting)
        except Refusals as more:
            raise Refusals((*first.refusals, *more.refusals)) from None
        raise
    chapter = found.calculate(inputs, setting)
    chapter.title = inputs.title
    chapter.items = list(chapter.calc.items())
    checks = {check.name: check for check in chapter.checks}
    for name, where in inputs.covered_elsewhere.items():
        check = checks.get(spelled(name, checks) or "")
        if check and not where:
            raise Refusal(_("say where the check is covered."), "covered_elsewhere", name)
        if check and check.status == "not_checked":
            check.covered_elsewhere = where
        elif check is None and strict:
            still_open = [each.name for each in checks.values() if each.status == "not_checked"]
            cure = suggestion(name, still_open, _("Leave it out."))
            reason = _("the member has no such check. {cure}", cure=cure)
            raise Refusal(reason, "covered_elsewhere", name)
    return chapter
