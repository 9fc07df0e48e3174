"""A progress bar on the terminal, once the work has proved to be long."""

import contextlib
import sys
import time
from collections.abc import Iterator
from typing import Any

from calcdoc.project.loading import Progress

_PATIENCE_SECONDS = 1.0


@contextlib.contextmanager
def progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    bar: Any = None
    tasks: dict[str, Any] = {}

    def show(stage: str, done: int, total: int | None) -> None:
        nonlocal bar
        if time.monotonic() - started < _PATIENCE_SECONDS:
            return
        bar = bar or stack.enter_context(_rich_bar())
        if stage not in tasks:
            for task in tasks.values():
                bar.update(task, visible=False)
            tasks[stage] = bar.add_task(stage, total=total)
        bar.update(tasks[stage], completed=done, total=total)

    with contextlib.ExitStack() as stack:
        yield show


def _rich_bar() -> Any:
    from rich import console, progress

    return progress.Progress(
        progress.TextColumn("{task.description}"),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
