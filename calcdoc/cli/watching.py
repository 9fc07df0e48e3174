"""`build --watch`."""

import contextlib
import gc
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import typer

from calcdoc._errors import InputError, printable
from calcdoc.project.loading import load, read_source

_POLL_SECONDS = 0.25


def watch_files(project: Path, build: Callable[[], None]) -> None:
    """Build now and after each change, until Ctrl-C. A fault is reported and waited out."""
    with contextlib.suppress(KeyboardInterrupt):
        while True:
            # Looked at before the build, so that a save during it is not missed.
            before = _stamps([project])
            before = _stamps(_named_files(project)) | before
            with contextlib.suppress(typer.Exit):
                build()
            gc.collect()
            print(printable(f"Watching {project}. Ctrl-C stops."), file=sys.stderr, flush=True)
            while _stamps(before) == before:
                time.sleep(_POLL_SECONDS)
            time.sleep(_POLL_SECONDS)  # Editors save in more than one step.


def _named_files(project: Path) -> set[Path]:
    paths: set[Path] = set()
    with contextlib.suppress(InputError):
        source = read_source(project)
        paths = source.paths
        load(source)
    return paths


def _stamps(paths: Iterable[Path]) -> dict[Path, tuple[int, int] | None]:
    stamps: dict[Path, tuple[int, int] | None] = dict.fromkeys(paths)
    for path in stamps:
        with contextlib.suppress(OSError, ValueError):
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size
    return stamps
