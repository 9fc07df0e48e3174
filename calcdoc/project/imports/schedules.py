"""Member schedules and load tables: one row each, with the project file's keys as columns."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from calcdoc._errors import Place, Refusal, suggestion
from calcdoc.i18n import _
from calcdoc.inputs.fields import Measured
from calcdoc.inputs.model import spelled
from calcdoc.inputs.quantities import Quantity
from calcdoc.members.loads.effects import COMPONENTS
from calcdoc.members.registry import member_type, type_name, type_names
from calcdoc.project.faults import CellFault
from calcdoc.project.imports import Scheduled
from calcdoc.project.imports.entry import ImportEntry
from calcdoc.project.imports.tables import MEMBER_HEADINGS, Row, Table, text_of
from calcdoc.trace.chapter import SourceTable
from calcdoc.trace.units import UNITLESS

# The column that names a row of a load table, and the key under which its effects go.
_LOAD_COLUMNS = {
    "case": "loads",
    "loadcase": "loads",
    "caso": "loads",
    "factored": "factored",
    "service": "service",
}
_LOAD_KEYS = ("loads", "factored", "service")


def is_schedule(table: Table) -> bool:
    headings = [heading.partition(".")[0] for heading in table.headings if heading]
    if table.column(*MEMBER_HEADINGS) is None:
        return False
    known = {"type", *map(str.lower, COMPONENTS), *_every_key()}
    return any(_as_key(heading).lower() in known for heading in headings)


class ScheduleReader:
    def __init__(self, table: Table, entry: ImportEntry, members: dict[str, Scheduled]) -> None:
        self.faults: list[CellFault] = []
        self._table, self._entry, self._members = table, entry, members
        self._id = table.column(*MEMBER_HEADINGS) or 0
        self._type = table.column("type", "tipo")
        self._roles = {
            c: key for name, key in _LOAD_COLUMNS.items() if (c := table.column(name)) is not None
        }
        ignored = [name.lower() for name in entry.ignore]
        self._skipped = [heading for heading in table.headings if heading.lower() in ignored]
        self._columns = [
            index
            for index, heading in enumerate(table.headings)
            if index not in (self._id, self._type, *self._roles) and heading not in self._skipped
        ]
        self._units = {column: table.unit(column) for column in self._columns}

    def read(self) -> SourceTable:
        for number, row in self._table.rows:
            try:
                self._read_row(number, row)
            except CellFault as fault:
                self.faults.append(fault)
        table = self._table
        meaning = (
            _("Loads, with the signs of the project file") if self._roles else _("Member schedule")
        )
        skipped = [(0, _("columns ignored by the project"), self._skipped)] if self._skipped else []
        return SourceTable(table.title or table.sheet.name or "", len(table.rows), meaning, skipped)

    def _read_row(self, number: int, row: Row) -> None:
        table, mark = self._table, text_of(row[self._id])
        if not mark:
            raise CellFault(table.spot(number, self._id, ""), _("a name belongs here. Fill it in."))
        member = self._members.setdefault(mark, Scheduled(table.spot(number, self._id, mark)))
        prefix: Place = ()
        if self._roles:
            prefix = self._load_prefix(number, row)
        elif member.type:
            raise CellFault(
                table.spot(number, self._id, mark), _("another member has this mark. Rename one.")
            )
        else:
            member.type, member.spot = (
                self._type_of(number, row),
                table.spot(number, self._id, mark),
            )
        for column in (*self._columns, *range(len(table.headings), len(row))):
            try:
                for place, value in self._cell(column, row[column], prefix, member.type):
                    if place in member.keys:
                        raise Refusal(
                            _(
                                "this repeats “{key}”. Keep one of them.",
                                key=".".join(map(str, place)),
                            )
                        )
                    member.keys[place] = value, table.spot(number, column, row[column])
            except Refusal as refusal:
                self.faults.append(
                    CellFault(table.spot(number, column, row[column]), refusal.reason)
                )

    def _load_prefix(self, number: int, row: Row) -> Place:
        named = [(key, text_of(row[c])) for c, key in self._roles.items() if text_of(row[c])]
        if len(named) != 1:
            column = next(iter(self._roles))
            raise CellFault(
                self._table.spot(number, column, row[column]),
                _("name one case or combination in each row."),
            )
        return named[0]

    def _type_of(self, number: int, row: Row) -> str:
        typed = (self._type is not None and text_of(row[self._type])) or self._entry.type
        if typed is None:
            reason = _(
                'the type of these members is not known. Add a type column, or type = "footing" '
                "to the import."
            )
            raise CellFault(self._table.spot(self._table.header_row), reason)
        if (name := type_name(typed)) is None:
            reason = _(
                "unknown member type or section. {cure}", cure=suggestion(typed, type_names())
            )
            raise CellFault(self._table.spot(number, self._type, typed), reason)
        return name

    def _cell(
        self, column: int, cell: object, prefix: Place, kind: str | None
    ) -> Iterator[tuple[Place, Any]]:
        heading = self._table.headings[column] if column < len(self._table.headings) else ""
        place = (*prefix, *map(_as_key, heading.split(".")))
        is_force = str(place[0]).lower() in _LOAD_KEYS and spelled(str(place[-1]), COMPONENTS)
        if not text_of(cell):
            if heading and is_force:
                raise Refusal(_("a number belongs here. Write 0 if there is no force."))
            return
        if not heading:
            raise Refusal(_("this column has no heading. Add one, or clear the cell."))
        unit = self._units[column]
        if unit or is_force or _is_measured(kind, heading) or place[-1] == "dead_factor":
            number = self._table.number(cell)
            if number is not None:
                unit = unit or UNITLESS
                yield (
                    place,
                    Quantity(
                        number * unit.factor,
                        unit,
                        f"{number:.10g} {self._table.units[column]}".strip(),
                    ),
                )
                return
        yield place, cell if isinstance(cell, bool) else text_of(cell)


def _as_key(heading: str) -> str:
    """`Bars X` is the key bars_x, while a load case keeps the spaces in its name."""
    key = "_".join(heading.split())
    return key if key.lower() in _every_key() else heading.strip()


def _is_measured(kind: str | None, heading: str) -> bool:
    found = member_type(kind) if kind else None
    key = found and spelled(_as_key(heading), found.inputs.model_fields)
    return bool(found and key and found.inputs.marker(key, Measured))


@cache
def _every_key() -> frozenset[str]:
    types = filter(None, map(member_type, type_names()))
    return frozenset(key.lower() for each in types for key in each.inputs.key_names())
