"""What a signature shows in its box. It is set with WeasyPrint, so the package stays PDF/A."""

import base64
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

from calcdoc.report import pdf
from calcdoc.report.typeset.painter import POINTS_PER_PIXEL

_PLACES = {"engineer": ("sign-engineer", "seal"), "checker": ("sign-checker",)}


def signature_boxes(document: Any) -> dict[str, Any]:
    """Each signer's page and area, in points from its lower left corner; and the parts of that."""
    boxes = {}
    for role, anchors in _PLACES.items():
        for index, page in enumerate(document.pages):
            if anchors[0] in page.anchors and role not in boxes:
                found = [page.anchors[name] for name in anchors if name in page.anchors]
                parts = [
                    [round(v * POINTS_PER_PIXEL) for v in (a, page.height - d, c, page.height - b)]
                    for a, b, c, d in found
                ]
                area = [
                    pick(part[i] for part in parts) for i, pick in enumerate((min, min, max, max))
                ]
                boxes[role] = {"page": index, "area": area, "parts": parts}
    return boxes


def stamp(box: Mapping[str, Any], lines: Sequence[str], seal: tuple[str, bytes] | None) -> bytes:
    """`seal` is the signer's own picture, with its media type."""
    import matplotlib

    left, bottom, right, top = map(int, box["area"])

    def placed(part: Sequence[int]) -> str:
        a, b, c, d = map(int, part)
        return (
            f"position:absolute;left:{a - left}pt;top:{top - d}pt;"
            f"width:{c - a}pt;height:{d - b}pt;box-sizing:border-box"
        )

    def inline(kind: str, data: bytes) -> str:
        return f"data:{kind};base64,{base64.b64encode(data).decode()}"

    font = inline(
        "font/ttf", Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf").read_bytes()
    )
    words = "<br>".join(map(escape, lines))
    body = f'<div style="{placed(box["parts"][0])};padding-top:18pt">{words}</div>'
    if seal and box["parts"][1:]:
        fitted = f"{placed(box['parts'][1])};padding:14pt 6pt 6pt;object-fit:contain"
        fitted += ";image-rendering:crisp-edges"  # PDF/A forbids interpolation.
        body += f'<img src="{inline(*seal)}" style="{fitted}">'
    style = (
        f"@page{{size:{right - left}pt {top - bottom}pt;margin:0}}"
        f"@font-face{{font-family:s;src:url({font})}}body{{margin:0;font:6.5pt s}}"
    )
    with pdf.repeatable():
        weasyprint = pdf.load_weasyprint()
        from weasyprint.text.fonts import FontConfiguration

        page = weasyprint.HTML(
            string=f"<style>{style}</style>{body}",
            url_fetcher=weasyprint.URLFetcher(allowed_protocols=["data"]),
        )
        return bytes(page.write_pdf(font_config=FontConfiguration(), pdf_variant="pdf/a-3u"))
