"""A finished package as data. Nothing in it is run, and what it unpacks to is limited."""

import hashlib
import io
import json
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pikepdf

from calcdoc._errors import Refusal
from calcdoc.archive.record import FORMAT
from calcdoc.archive.results import Json
from calcdoc.i18n import Language, _
from calcdoc.project.decoding import read_bytes
from calcdoc.project.files import RECORD_FILE

LARGEST_PDF_MB, LARGEST_UNPACKED_MB = 300, 600

SIGNERS = ("engineer", "checker")

# These say where a page stands, or what lies over it, and not what it shows.
_NOT_CONTENT = {
    "/Annots",
    "/Parent",
    "/StructParents",
    "/Tabs",
    "/Length",
    "/Filter",
    "/DecodeParms",
}


@dataclass(frozen=True)
class Annotation:
    page: int
    kind: str
    author: str
    text: str


@dataclass(frozen=True)
class Archive:
    data: bytes
    record: Json
    files: dict[str, bytes]
    """Every attachment, by name."""
    altered: list[str]
    """Those that do not match the checksum that they were attached with."""
    pages: list[str]
    """The digest of what each shows."""
    annotations: list[Annotation]

    @property
    def language(self) -> Language:
        return "es" if self.record.get("language") == "es" else "en"


class _Unpacker:
    def __init__(self) -> None:
        self._left = LARGEST_UNPACKED_MB * 1_000_000
        self._digests: dict[tuple[int, int], bytes] = {}

    def data(self, stream: Any) -> bytes:
        raw, filters = bytes(stream.read_raw_bytes()), stream.get("/Filter")
        if filters == "/FlateDecode" or (
            isinstance(filters, pikepdf.Array) and list(filters) == ["/FlateDecode"]
        ):
            raw = zlib.decompressobj().decompress(raw, self._left + 1)
        self._left -= len(raw)
        if self._left < 0:
            raise Refusal(
                _("it unpacks to over {limit} MB, so it is not read.", limit=LARGEST_UNPACKED_MB)
            )
        return raw

    def digest(self, item: Any) -> bytes:
        """Of an object and all that it uses, however the file numbers and compresses them."""
        if not isinstance(item, pikepdf.Dictionary | pikepdf.Stream | pikepdf.Array):
            return (
                bytes(item.unparse(True))
                if isinstance(item, pikepdf.Object)
                else b"%.4f" % (item or 0)
            )
        if item.is_indirect:
            if item.objgen in self._digests:
                return self._digests[item.objgen]
            self._digests[item.objgen] = b"itself"
        if isinstance(item, pikepdf.Array):
            parts = [self.digest(item[index]) for index in range(len(item))]
        else:
            parts = [
                key.encode() + self.digest(item[key]) for key in sorted(item.keys() - _NOT_CONTENT)
            ]
            parts += [self.data(item)] if isinstance(item, pikepdf.Stream) else []
        found = hashlib.sha256(b"".join(b"%d:%s" % (len(part), part) for part in parts)).digest()
        if item.is_indirect:
            self._digests[item.objgen] = found
        return found


def page_digests(pdf: pikepdf.Pdf, unpacker: _Unpacker | None = None) -> list[str]:
    unpacker = unpacker or _Unpacker()
    return [unpacker.digest(page.obj).hex() for page in pdf.pages]


def read_archive(path: Path) -> Archive:
    return open_archive(read_bytes(path, LARGEST_PDF_MB))


def open_archive(data: bytes) -> Archive:
    damaged = Refusal(_("this PDF is cut short or damaged. Get a whole copy."))
    if b"%PDF-" not in data[:1024]:
        raise Refusal(_("this is not a PDF. Name a package that calcdoc built."))
    if b"%%EOF" not in data[-1024:]:
        raise damaged
    locked = Refusal(
        _("this PDF is encrypted, which calcdoc's packages are not. Get the original.")
    )
    try:
        with pikepdf.open(io.BytesIO(data), attempt_recovery=False) as pdf:
            if pdf.is_encrypted:
                raise locked
            return _read(pdf, data)
    except pikepdf.PasswordError:
        raise locked from None
    except Refusal:
        raise
    except (
        pikepdf.PdfError,
        zlib.error,
        RecursionError,
        KeyError,
        TypeError,
        ValueError,
        AttributeError,
        RuntimeError,
    ):
        raise damaged from None


def _read(pdf: pikepdf.Pdf, data: bytes) -> Archive:
    unpacker, files, altered = _Unpacker(), {}, []
    for name, attached in pdf.attachments.items():
        file = attached.get_file()
        files[name] = unpacker.data(file.obj)
        stated = bytes(file.md5)
        checksum = hashlib.md5(files[name], usedforsecurity=False)
        altered += (
            [name]
            if stated and stated not in (checksum.digest(), checksum.hexdigest().encode())
            else []
        )
    if RECORD_FILE not in files:
        raise Refusal(
            _(
                "this PDF has no calcdoc record. It is from another program, or was printed "
                "again; get the original."
            )
        )
    record = json.loads(files[RECORD_FILE])
    if record["format"] != FORMAT:
        raise Refusal(
            _(
                "its record has format {found}, which this calcdoc cannot read. Upgrade calcdoc.",
                found=str(record["format"])[:20],
            )
        )
    annotations = [
        Annotation(
            number,
            str(each.get("/Subtype")).lstrip("/"),
            str(each.get("/T", "")),
            str(each.get("/Contents", "")),
        )
        for number, page in enumerate(pdf.pages, start=1)
        for each in page.obj.get("/Annots", pikepdf.Array()).as_list()
        if not _is_calcdocs_own(each, number - 1, record.get("boxes", {}))
    ]
    return Archive(data, record, files, altered, page_digests(pdf, unpacker), annotations)


def _is_calcdocs_own(annotation: Any, page: int, boxes: Json) -> bool:
    """A link draws nothing. A signature is reported apart, as long as it stays in its box."""
    kind, box = annotation.get("/Subtype"), boxes.get(str(annotation.get("/T")))
    return bool(
        kind == "/Popup"
        or (kind == "/Link" and "/AP" not in annotation)
        or (
            annotation.get("/FT") == "/Sig"
            and box
            and box["page"] == page
            and [float(each) for each in annotation.get("/Rect", ())] == box["area"]
        )
    )
