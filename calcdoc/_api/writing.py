"""Writing a file so that a failure or an interruption leaves the earlier one whole."""

import os
import secrets
import shutil
from pathlib import Path

from calcdoc._errors import Refusal
from calcdoc.i18n import _


def refuse_unwritable(path: Path) -> None:
    """Find out before the work is done, where that is possible."""
    try:
        if path.exists() and not path.is_file():
            raise Refusal(_("this is a folder or a device. Name a file."))
        if not path.parent.is_dir():
            raise Refusal(_("its folder does not exist. Create it, or name another."))
    except OSError as error:
        raise _refusal(error) from error


def write_atomically(path: Path, data: bytes) -> None:
    target = path.resolve()
    temporary = target.with_name(f".calcdoc-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise _refusal(error) from error
    finally:
        temporary.unlink(missing_ok=True)


def _refusal(error: OSError) -> Refusal:
    if isinstance(error, PermissionError):
        return Refusal(
            _(
                "the file is locked or read-only. Close it in your PDF viewer and try again, "
                "or write to another file."
            )
        )
    return Refusal(_("the file cannot be written ({cause}).", cause=error.strerror or str(error)))
