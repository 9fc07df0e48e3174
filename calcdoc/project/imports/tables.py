"""The tables on a sheet: their headings, units and numbers, and where each cell is."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.quantities import Conventions, plain_marks, read_quantity
from calcdoc.inputs.spellings import read_unit
from calcdoc.project.faults import CellFault, Spot
from calcdoc.project.imports.sheets import TABLE_TITLE, Sheet
from calcdoc.trace.units import Unit

Row = Sequence[object]

MEMBER_HEADINGS = ("id", "mark", "member", "name", "clave", "marca", "elemento")
NAME_HEADINGS = (*MEMBER_HEADINGS, "outputcase", "loadcase/combo")

_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?")
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_REWRITTEN = re.compile(r"\d+\.0+|\d(\.\d+)?E\+0\d")
_NO_UNIT = {"", "-", "text", "unitless", "yes/no", "unit", "units", "unidad", "unidades"}


def text_of(cell: object) -> str:
    """A label is a number in one file and text in another."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())


def label_of(cell: object) -> str:
    """A label that a spreadsheet took for a number and wrote as 5.0 or 5E+00."""
    text = text_of(cell)
    return text_of(float(text)) if _REWRITTEN.fullmatch(text) else text


def folded(heading: str) -> str:
    return re.sub(r"[\s_]", "", heading.lower())


@dataclass
class Table:
    file: str
    sheet: Sheet
    title: str
    header_row: int
    conventions: Conventions
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[tuple[int, Row]] = field(default_factory=list)
    """With their numbers on the sheet. Each is as long as the headings, or longer."""

    def column(self, *names: str) -> int | None:
        headings = [folded(heading) for heading in self.headings]
        return next((headings.index(name) for name in names if name in headings), None)

    def spot(self, row: int, column: int | None = None, cell: object = None) -> Spot:
        where = _("row {row}", row=row)
        if column is not None:
            letters = chr(ord("A") + column // 26 - 1) * (column > 25) + chr(ord("A") + column % 26)
            heading = self.headings[column] if column < len(self.headings) else ""
            where = _(
                "{row}, column {letters} ({heading})", row=where, letters=letters, heading=heading
            )
        if self.sheet.name is not None:
            where = _("sheet “{sheet}”, {place}", sheet=self.sheet.name, place=where)
        return Spot(self.file, where, None if cell is None else f'"{text_of(cell)}"')

    def unit(self, column: int) -> Unit | None:
        typed = self.units[column]
        try:
            return read_unit(plain_marks(typed), self.conventions.ton) if typed else None
        except Refusal as refusal:
            raise CellFault(self.spot(self.header_row, column, typed), refusal.reason) from None

    def number(self, cell: object) -> float | None:
        """None for a cell that holds anything else."""
        if not isinstance(cell, str):
            return (
                float(cell)
                if isinstance(cell, int | float) and not isinstance(cell, bool)
                else None
            )
        if _EITHER_WAY.fullmatch(text := cell.strip()):
            return self._either_way(text)
        try:
            if "_" not in text and math.isfinite(number := float(text)):
                return number
        except ValueError:
            pass
        try:
            quantity = read_quantity(text, self.conventions)
        except Refusal:
            return None
        return None if quantity.unit.powers or "/" in text else quantity.value

    def _either_way(self, text: str) -> float:
        mark = self._decimal_mark or ("." if "." in text else None)
        if mark is None:
            raise Refusal(
                _(
                    'the comma could separate thousands or decimals. Set decimal = "." or decimal '
                    '= "," under [project].'
                )
            )
        return float(text.replace("," if mark == "." else ".", "").replace(",", "."))

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The mark that the table's other numbers use; else the project's, or the separator's."""
        decimal = re.compile(
            r"[-+]?[\d., ]*?([.,])(?!\d{3}$)\d+(?:[eE][-+]?\d+)?|[-+]?(?:0|\d{4,})([.,])\d{3}"
        )
        measured = [index for index, unit in enumerate(self.units) if unit]
        for _number, row in self.rows:
            for index in measured:
                if isinstance(cell := row[index], str) and (
                    found := decimal.fullmatch(cell.strip())
                ):
                    return found[1] or found[2]
        if self.conventions.decimal or self.sheet.separator != ";":
            return self.conventions.decimal or {",": "."}.get(self.sheet.separator)
        has_commas = any("," in str(row[index]) for _number, row in self.rows for index in measured)
        return "," if has_commas else "."


def tables_on(
    file: str, sheet: Sheet, conventions: Conventions, is_header: Callable[[Table], bool]
) -> Iterator[Table]:
    """Each table that `is_header` knows. A titled one that it does not know has no headings."""
    table, header = Table(file, sheet, "", 0, conventions), None
    for number, row in enumerate(sheet.rows, start=1):
        first = next((cell for cell in row if cell != "" and str(cell).strip()), None)
        if first is None:
            continue
        if isinstance(first, str) and (title := TABLE_TITLE.match(first)):
            yield from [table] if table.title or table.rows else []
            table, header = (
                Table(file, sheet, text_of(title[1].strip('" ')), number, conventions),
                None,
            )
        elif header is None:
            candidate = _with_header(table, number, row)
            if is_header(candidate):
                table, header = candidate, row
            else:
                table.rows.append((number, row))
        elif row != header:
            padded = row if len(row) >= len(header) else [*row, *[""] * (len(header) - len(row))]
            if table.rows or not _take_units(table, padded):
                table.rows.append((number, padded))
    yield from [table] if table.title or table.rows or table.headings else []


def _with_header(table: Table, number: int, row: Row) -> Table:
    parts = [_HEADING.fullmatch(text_of(cell)) for cell in row]
    headings, units = ([(part and part[index]) or "" for part in parts] for index in (1, 2))
    return Table(table.file, table.sheet, table.title, number, table.conventions, headings, units)


def _take_units(table: Table, row: Row) -> bool:
    """Keep the row as the table's units, if it is such a row."""
    texts = [text_of(cell).strip("()[]") for cell in row[: len(table.units)]]
    texts = ["" if text.lower() in _NO_UNIT else text for text in texts]
    # A row of data has a name and numbers. A row of units has neither.
    name = table.column(*NAME_HEADINGS)
    if any(re.match(r"[-+−.,#]?\d", text) for text in texts) or (name is not None and texts[name]):
        return False
    table.units = [typed or before for typed, before in zip(texts, table.units, strict=True)]
    return True
