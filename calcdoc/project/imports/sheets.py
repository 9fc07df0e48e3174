"""Workbooks and text files as rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc._errors import Refusal
from calcdoc.i18n import Message, _
from calcdoc.project.decoding import decode

LARGEST_IMPORT_MB = 100
LARGEST_UNPACKED_MB = 300
MOST_ROWS = 500_000
MOST_COLUMNS = 104

TABLE_TITLE = re.compile(r"""\s*"?table:\s*(.*)""", re.IGNORECASE)
# A cell with content past column CZ or row 499,999. The reader would allocate all that lies before.
_FAR_CELL = re.compile(rb' r="((?:[A-Z]{3}|[D-Z][A-Z])\d+|[A-Z]+(?:[5-9]\d{5}|\d{7}))"[^>]*(?<!/)>')
_ALIGNED_HEADER = re.compile(r"(?m)^ *(?:\w+ +){1,2}OutputCase +\w+ ", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    name: str | None
    """None for a text file."""
    rows: Sequence[Sequence[object]]
    separator: str = ""


def read_sheets(data: bytes) -> tuple[list[Sheet], Message | None]:
    """The sheets, and a warning if a text file's encoding had to be guessed."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Refusal(_("this is an old .xls or a protected workbook. Save it as a plain .xlsx."))
    if data.startswith(b"PK"):
        sheets, warning = _read_workbook(data), None
    else:
        text, warning = decode(data)
        _limit_rows(text.count("\n"))
        sheets = [_read_text(text)]
    _limit_rows(sum(len(sheet.rows) for sheet in sheets))
    return sheets, warning


def _limit_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise Refusal(
            _("the file has over {limit} rows. Export fewer cases or tables.", limit=MOST_ROWS)
        )


def _read_workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(_vetted(data)))
        sheets, rows = [], 0
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            _limit_rows(rows := rows + sheet.height)
            sheets.append(Sheet(name, sheet.to_python(skip_empty_area=False)))
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        RuntimeError,
    ) as error:
        raise Refusal(_("this is not a whole .xlsx workbook. Save it again from Excel.")) from error
    return sheets


def _vetted(data: bytes) -> bytes:
    """The workbook, within the limits, and with each error such as #REF! turned into text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        archive.getinfo("xl/workbook.xml")
        if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED_MB * 1_000_000:
            reason = _(
                "the workbook unpacks to over {limit} MB. Export fewer tables.",
                limit=LARGEST_UNPACKED_MB,
            )
            raise Refusal(reason)
        with zipfile.ZipFile(vetted := io.BytesIO(), "w") as copy:
            for name in dict.fromkeys(archive.namelist()):
                content = archive.read(name)
                if "worksheets/" in name and name.endswith(".xml"):
                    if far := _FAR_CELL.search(content):
                        raise Refusal(
                            _(
                                "cell {cell} is beyond the limit of {rows} rows and {columns} "
                                "columns. Clear it.",
                                cell=far[1].decode(),
                                rows=MOST_ROWS,
                                columns=MOST_COLUMNS,
                            )
                        )
                    # The reader gives an error as a blank, which a schedule takes for a default.
                    content = content.replace(b' t="e"', b' t="str"')
                copy.writestr(name, content)
    return vetted.getvalue()


def _read_text(text: str) -> Sheet:
    if _ALIGNED_HEADER.search(text):
        return Sheet(None, list(_aligned_rows(text.split("\n"))))
    sample = [line for line in text[:100_000].split("\n") if line.strip()][:60]
    try:
        # A comma may be a decimal mark, so it is the separator only if nothing else is.
        separator = next(
            (
                mark
                for mark in "\t;|"
                if 2 * sum(len(row) > 1 for row in csv.reader(sample, delimiter=mark))
                >= len(sample)
            ),
            ",",
        )
        rows = list(
            csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
        )
    except csv.Error as error:
        raise Refusal(
            _("this is not valid CSV ({cause}). Look for a stray quote.", cause=str(error))
        ) from error
    return Sheet(None, rows, separator)


def _aligned_rows(lines: list[str]) -> Iterator[list[str]]:
    """SAP2000's text: each value ends where its heading does, and may be blank or hold spaces."""
    ends: list[int] | None = []
    for line in lines:
        words = line.split()
        if TABLE_TITLE.match(line):
            ends = None
            yield [line.strip()]
        elif line.lstrip("\f ").startswith("SAP2000") or not words:
            yield []
        elif ends is None:
            ends = [word.end() for word in re.finditer(r"\S+", line)]
            yield words
        elif ends and all(line[end : end + 1] in ("", " ") for end in ends):
            cuts = [0, *ends[:-1], len(line)]
            yield [line[start:end].strip() for start, end in pairwise(cuts)]
        else:
            yield words
