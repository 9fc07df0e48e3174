"""Text files as editors save them."""

import codecs
from pathlib import Path

from calcdoc._errors import Refusal
from calcdoc.i18n import Message, _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {b"%PDF": "PDF", b"PK\x03\x04": "ZIP, Word or Excel", b"{\\rtf": "RTF"}
_MEGABYTE = 1_000_000


def read_bytes(path: Path, megabytes: int) -> bytes:
    try:
        if not path.is_file():
            if path.exists():
                raise Refusal(_("this is a folder or a device. Name a file."))
            raise Refusal(_("there is no such file. Check its name and folder."))
        with path.open("rb") as file:
            data = file.read(megabytes * _MEGABYTE + 1)
    except Refusal:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise Refusal(_("the file cannot be read ({cause}).", cause=cause)) from error
    if len(data) > megabytes * _MEGABYTE:
        raise Refusal(
            _("the file is over the limit of {limit} MB. Make it smaller.", limit=megabytes)
        )
    return data


def decode(data: bytes) -> tuple[str, Message | None]:
    """The text with plain line ends, and a warning if its encoding had to be guessed."""
    for mark, kind in _NOT_TEXT.items():
        if data.startswith(mark):
            raise Refusal(_("this is a {kind} file. Save it as plain text.", kind=kind))
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    warning = None
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding:
                raise
            text = data.decode("cp1252")
            warning = _(
                "not UTF-8, so read as Windows-1252. Check its accents, or save it as UTF-8."
            )
    except UnicodeDecodeError as error:
        reason = _("this is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")
        raise Refusal(reason) from error
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n"), warning
