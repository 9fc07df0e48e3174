"""Paints typeset equations into the places that the template left for them.

This is the only module that touches WeasyPrint's PDF objects.
"""

import hashlib
import io
from collections.abc import Iterator, Mapping
from typing import Any

import pydyf
from fontTools import subset
from fontTools.ttLib import TTFont

from calcdoc.report.typeset.boxes import Box, Letters
from calcdoc.report.typeset.font import Glyph, math_font
from calcdoc.report.typeset.lines import Block

POINTS_PER_PIXEL = 0.75
_FONT = "Equations"
_TABLES = {"GlyphOrder", "head", "hhea", "maxp", "hmtx", "loca", "glyf"}


def paint(blocks: Mapping[str, Block], document: Any, pdf: Any) -> None:
    codes: dict[Glyph, int] = {}
    save = pydyf.Stream([b"q"])
    pdf.add_object(save)
    for page, reference in zip(document.pages, pdf.page_references, strict=True):
        # WeasyPrint leaves its own coordinates in force, so its stream is wrapped in q and Q.
        operators = ["Q 0 g"]
        for anchor, (left, top, *_far_corner) in page.anchors.items():
            for box, text in blocks[anchor].parts if anchor in blocks else ():
                origin = left * POINTS_PER_PIXEL, (page.height - top) * POINTS_PER_PIXEL
                operators += _operators(box, text, origin, codes)
        stream = pydyf.Stream(["\n".join(operators).encode("ascii")], compress=True)
        pdf.add_object(stream)
        page_object = _resolve(pdf, reference)
        page_object["Contents"] = pydyf.Array(
            [save.reference, page_object["Contents"], stream.reference]
        )
    if codes:
        resources = _resolve(pdf, page_object["Resources"])
        _resolve(pdf, resources["Font"])[_FONT] = _embed_font(pdf, codes)


def label_attachments(pdf: Any, media_types: Mapping[str, str]) -> None:
    """WeasyPrint guesses a media type from the machine's own tables, which differ."""
    for entry in pdf.objects:
        if isinstance(entry, dict) and entry.get("Type") == "/Filespec":
            media_type = media_types.get(entry["UF"].string, "application/octet-stream")
            _resolve(pdf, entry["EF"]["F"]).extra["Subtype"] = "/" + media_type.replace("/", "#2f")


def _operators(
    box: Box, text: str | None, origin: tuple[float, float], codes: dict[Glyph, int]
) -> Iterator[str]:
    rules = []
    if text:
        yield f"/Span <</ActualText <FEFF{text.encode('utf-16-be').hex()}>>> BDC"
    yield f"BT /{_FONT} 1 Tf"
    for dx, dy, mark in box.marks():
        x, y = origin[0] + dx, origin[1] + dy
        if isinstance(mark, Letters):
            run = "".join([f"{codes.setdefault(g, len(codes) + 1):04x}" for g in mark.glyphs])
            matrix = f"{mark.size:.3g} 0 0 {mark.size * mark.stretch:.3g} {x:.2f} {y:.2f}"
            yield f"{matrix} Tm <{run}> Tj"
        else:
            rules.append(f"{x:.2f} {y:.2f} {mark.width:.2f} {mark.height:.2f} re f")
    yield "ET EMC" if text else "ET"
    yield from rules


def _embed_font(pdf: Any, codes: Mapping[Glyph, int]) -> bytes:
    font = TTFont(
        io.BytesIO(math_font().data), lazy=True, recalcTimestamp=False, recalcBBoxes=False
    )
    unneeded = [tag for tag in font.keys() if tag not in _TABLES]  # noqa: SIM118  not a dict
    subsetter = subset.Subsetter(
        subset.Options(hinting=False, drop_tables=unneeded, notdef_outline=True)
    )
    subsetter.populate(glyphs=[glyph.name for glyph in codes])
    subsetter.subset(font)
    index = {name: number for number, name in enumerate(font.getGlyphOrder())}
    font.save(program := io.BytesIO())

    def added(entry: Any) -> bytes:
        pdf.add_object(entry)
        return bytes(entry.reference)

    def stream(data: bytes, **extra: object) -> bytes:
        return added(pydyf.Stream([data], extra, compress=True))

    tag = "".join(
        chr(ord("A") + byte % 26) for byte in hashlib.sha256(program.getvalue()).digest()[:6]
    )
    name, head = f"/{tag}+STIXTwoMath-Regular", font["head"]
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 4,
        "FontBBox": pydyf.Array([head.xMin, head.yMin, head.xMax, head.yMax]),
        "ItalicAngle": 0,
        "Ascent": 762,
        "Descent": -238,
        "CapHeight": 657,
        "StemV": 80,
        "FontFile2": stream(program.getvalue(), Length1=len(program.getvalue())),
    }
    system = {
        "Registry": pydyf.String("Adobe"),
        "Ordering": pydyf.String("Identity"),
        "Supplement": 0,
    }
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": pydyf.Dictionary(system),
        "CIDToGIDMap": stream(b"\0\0" + b"".join(index[glyph.name].to_bytes(2) for glyph in codes)),
        "W": pydyf.Array([1, pydyf.Array([round(1000 * glyph.width) for glyph in codes])]),
        "FontDescriptor": added(pydyf.Dictionary(descriptor)),
    }
    composite = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([added(pydyf.Dictionary(descendant))]),
        "ToUnicode": stream(_to_unicode(codes)),
    }
    return added(pydyf.Dictionary(composite))


def _to_unicode(codes: Mapping[Glyph, int]) -> bytes:
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
        *(
            f"1 beginbfchar <{code:04x}> <{glyph.text.encode('utf-16-be').hex()}> endbfchar"
            for glyph, code in codes.items()
        ),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    return "\n".join(lines).encode("ascii")


def _resolve(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]
