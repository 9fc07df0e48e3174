"""HTML to PDF/A-3u through WeasyPrint, with the same bytes for the same input."""

import contextlib
import datetime
import gc
import io
import logging
import os
import tempfile
import threading
import warnings
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.project.files import RECORD_FILE
from calcdoc.project.loading import Progress
from calcdoc.report.assets import BASE_URL, Assets, media_type

if TYPE_CHECKING:
    from calcdoc.report.typeset.lines import Block

_FIXED_DATE = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
_ENVIRONMENT_LOCK = threading.Lock()


def load_weasyprint() -> Any:
    try:
        # WeasyPrint prints its own advice, and warns if the machine has no fonts of its own.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except OSError as error:
        raise Refusal(
            _(
                "the Pango library, which sets the text of the PDF, is missing. Install it. "
                "Linux (Debian, Ubuntu): sudo apt install libpango-1.0-0 libpangoft2-1.0-0; "
                "(Fedora): sudo dnf install pango. macOS: brew install pango. Windows: install "
                "MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango, and set "
                "WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder."
            )
        ) from error
    return weasyprint


@contextlib.contextmanager
def repeatable() -> Iterator[None]:
    """Hide the machine's fonts and clock, which these libraries take from the environment."""
    with _ENVIRONMENT_LOCK, tempfile.TemporaryDirectory() as folder:
        no_fonts = Path(folder, "fonts.conf")
        no_fonts.write_text(
            f"<fontconfig><cachedir>{escape(folder)}</cachedir></fontconfig>", "utf-8"
        )
        wanted = {
            "FONTCONFIG_FILE": str(no_fonts),
            "SOURCE_DATE_EPOCH": f"{_FIXED_DATE.timestamp():.0f}",
        }
        before = {name: os.environ[name] for name in wanted if name in os.environ}
        collecting = gc.isenabled()
        os.environ.update(wanted)
        gc.disable()  # Layout makes many objects and frees few; this saves a fifth of its time.
        try:
            yield
        finally:
            for name in wanted:
                del os.environ[name]
            os.environ.update(before)
            if collecting:
                gc.enable()


def lay_out(html: str, assets: Assets, progress: Progress | None) -> Any:
    weasyprint = load_weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url)
            data, kind = assets.fetch(url)
            return weasyprint.urls.URLFetcherResponse(url, data, {"Content-Type": kind})

    source = weasyprint.HTML(
        string=html, base_url=BASE_URL, url_fetcher=Fetcher(allowed_protocols=["data"])
    )
    with _counting_pages(progress):
        return source.render(font_config=FontConfiguration(), pdf_variant="pdf/a-3u")


def write(document: Any, blocks: Mapping[str, "Block"], embedded: Mapping[str, bytes]) -> bytes:
    from calcdoc.report.typeset import painter

    def finish(document: Any, pdf: Any) -> None:
        painter.paint(blocks, document, pdf)
        painter.label_attachments(pdf, {name: media_type(name) for name in embedded})

    attachments = [
        load_weasyprint().Attachment(
            file_obj=io.BytesIO(embedded[name]),
            name=name,
            created=_FIXED_DATE,
            modified=_FIXED_DATE,
            relationship="Data" if name == RECORD_FILE else "Source",
        )
        for name in sorted(embedded)
    ]
    return bytes(
        document.write_pdf(finisher=finish, pdf_variant="pdf/a-3u", attachments=attachments)
    )


@contextlib.contextmanager
def _counting_pages(progress: Progress | None) -> Iterator[None]:
    class Counter(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if progress and str(record.msg).endswith("Page %d") and isinstance(record.args, tuple):
                progress("laying out pages", int(str(record.args[0])), None)

    logger, counter = logging.getLogger("weasyprint.progress"), Counter()
    level, propagate = logger.level, logger.propagate
    logger.setLevel(logging.INFO)
    logger.propagate = False
    logger.addHandler(counter)
    try:
        yield
    finally:
        logger.removeHandler(counter)
        logger.setLevel(level)
        logger.propagate = propagate
