"""The files that a project names. Rendering can reach these and no others."""

import io
import json
import re
import warnings
from dataclasses import dataclass
from pathlib import Path

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.project.decoding import decode, read_bytes

PROJECT_FILE = "project.toml"
RECORD_FILE = "calcdoc-record.json"
FILE_MAP = "calcdoc-files.json"
LARGEST_FILE_MB = 20
MOST_MEGAPIXELS = 40


@dataclass(frozen=True)
class NamedFile:
    name: str
    """Flat and safe, and unique within the package."""
    typed: str
    """The path as the project gives it."""
    data: bytes


class NamedFiles:
    def __init__(
        self, folder: Path, seen: set[Path], embedded: dict[str, bytes] | None = None
    ) -> None:
        """Every path that is tried is added to `seen`, whether or not it can be read."""
        self.by_path: dict[str, NamedFile] = {}
        self._folder, self._seen, self._embedded = folder, seen, embedded

    def read(self, typed: str, megabytes: int = LARGEST_FILE_MB) -> NamedFile:
        if typed not in self.by_path:
            if re.match(r"[A-Za-z][\w+.-]+://", typed):
                raise Refusal(_("nothing is fetched from a network. Save the file and name it."))
            path = self._folder / typed.replace("\\", "/")
            if self._embedded is None:
                found = self._extracted(typed) or path
                self._seen.add(found)
                data = read_bytes(found, megabytes)
            elif (data := self._embedded.get(typed, b"")) == b"" and typed not in self._embedded:
                raise Refusal(_("{name} is missing", name=typed))
            self.by_path[typed] = NamedFile(self._flat_name(path), typed, data)
        return self.by_path[typed]

    def text(self, typed: str) -> str:
        return decode(self.read(typed).data)[0]

    def picture(self, typed: str) -> str:
        file = self.read(typed)
        if not _is_picture(file.data):
            raise Refusal(
                _(
                    "this is not a whole PNG, JPEG or SVG picture of at most {limit} megapixels. "
                    "Save it again as one.",
                    limit=MOST_MEGAPIXELS,
                )
            )
        return file.name

    def _extracted(self, typed: str) -> Path | None:
        """Where `extract` put a file whose own path led elsewhere."""
        try:
            name = json.loads((self._folder / FILE_MAP).read_bytes())[typed]
        except (OSError, ValueError, LookupError, TypeError):
            return None
        return self._folder / name if is_flat(name) else None

    def _flat_name(self, path: Path) -> str:
        stem = re.sub(r"[^A-Za-z0-9_-]+", "_", path.stem)[:60].strip("_-") or "file"
        suffix = re.sub(r"[^A-Za-z0-9.]", "", path.suffix)[:8]
        taken = {
            PROJECT_FILE,
            RECORD_FILE,
            FILE_MAP,
            *(file.name.lower() for file in self.by_path.values()),
        }
        name, count = stem + suffix, 1
        while name.lower() in taken:
            count += 1
            name = f"{stem}-{count}{suffix}"
        return name


def is_flat(name: object) -> bool:
    return isinstance(name, str) and bool(re.fullmatch(r"[A-Za-z0-9_-]+(\.[A-Za-z0-9]*)?", name))


def _is_picture(data: bytes) -> bool:
    from xml.etree import ElementTree

    from PIL import Image

    try:
        if b"<svg" in data[:4096]:
            return ElementTree.fromstring(data).tag.endswith("svg")
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
        return picture.width * picture.height <= MOST_MEGAPIXELS * 1e6 and bool(picture.load())
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return False
