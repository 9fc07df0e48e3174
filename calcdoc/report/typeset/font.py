"""Glyphs and layout constants from STIX Two Math's OpenType MATH table. Lengths are in ems."""

import io
from dataclasses import dataclass
from functools import cache

from fontTools.ttLib import TTFont

from calcdoc.report.fonts import REPLACEMENT, math_font_path

_ITALICS = {ord("a") + n: 0x1D44E + n for n in range(26)}
_ITALICS |= {ord("A") + n: 0x1D434 + n for n in range(26)}
_ITALICS |= {ord("α") + n: 0x1D6FC + n for n in range(25)}
_ITALICS |= {ord("h"): 0x210E, ord("φ"): 0x1D719}
_BOLD_DIGITS = {ord("0") + n: 0x1D7CE + n for n in range(10)}


@dataclass(frozen=True, slots=True, eq=False)
class Glyph:
    name: str
    text: str
    """What a search finds."""
    width: float
    ascent: float
    descent: float
    italic_correction: float


class MathFont:
    def __init__(self) -> None:
        self.data = math_font_path().read_bytes()
        self._font = TTFont(io.BytesIO(self.data), lazy=True)
        self._em = self._font["head"].unitsPerEm
        self._names = self._font.getBestCmap()
        self._math = self._font["MATH"].table
        italics = self._math.MathGlyphInfo.MathItalicsCorrectionInfo
        self._corrections = dict(
            zip(italics.Coverage.glyphs, italics.ItalicsCorrection, strict=True)
        )
        self._measured = cache(self._measure)
        self.glyph = cache(self._glyph)
        self.constant = cache(self._constant)
        self.variants = cache(self._variants)

    def has(self, character: str) -> bool:
        return ord(character) in self._names and character.isprintable()

    def _glyph(self, character: str, style: str = "upright") -> Glyph:
        code = ord(
            character if self.has(character) else REPLACEMENT if self.has(REPLACEMENT) else "?"
        )
        styled = {"italic": _ITALICS, "bold": _BOLD_DIGITS}.get(style, {}).get(code, code)
        return self._measured(self._names[styled], chr(code))

    def _constant(self, name: str) -> float:
        return float(getattr(self._math.MathConstants, name).Value / self._em)

    def _variants(self, character: str) -> tuple[Glyph, ...]:
        """The sizes of a bracket or radical, from the smallest."""
        table = self._math.MathVariants
        index = table.VertGlyphCoverage.glyphs.index(self._names[ord(character)])
        records = table.VertGlyphConstruction[index].MathGlyphVariantRecord
        return tuple(self._measured(record.VariantGlyph, character) for record in records)

    def _measure(self, name: str, text: str) -> Glyph:
        outline, correction = self._font["glyf"][name], self._corrections.get(name)
        top, bottom = (getattr(outline, edge, 0) for edge in ("yMax", "yMin"))
        sizes = (self._font["hmtx"][name][0], top, -bottom, correction.Value if correction else 0)
        return Glyph(name, text, *(size / self._em for size in sizes))


@cache
def math_font() -> MathFont:
    return MathFont()
