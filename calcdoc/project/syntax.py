"""TOML, read on past a bad line so that all the faults are reported together."""

import re
import tomllib
from dataclasses import dataclass, field
from typing import Any

from calcdoc._errors import Refusal
from calcdoc.i18n import Message, _

UNREAD = "\x00unread"
"""Stands for a value whose syntax was refused."""

DEEPEST_NESTING = 50
_MOST_FAULTS = 30
_PAIR = re.compile(r"""\s*([\w.\-"' ]+?)\s*=\s*(.*)""")


@dataclass(frozen=True)
class SyntaxFault:
    line: int
    text: str
    reason: Message


@dataclass(frozen=True)
class Parsed:
    faults: list[SyntaxFault] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)
    text: str | None = None
    """The valid TOML that gave `data`. None if the faults leave the file's meaning in doubt."""


def parse(text: str) -> Parsed:
    if re.search(rf"""(?:\.[ \t"']*[\w-]{{1,200}}[ \t"']*){{{DEEPEST_NESTING}}}\.""", text):
        raise _too_deep()
    lines, faults, whole = text.split("\n"), list[SyntaxFault](), True
    while len(faults) < _MOST_FAULTS:
        try:
            data = tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            found = re.search(r"\(at line (\d+)", str(error))
            number = int(found[1]) if found else len(text.rstrip().split("\n"))
            if faults and (number <= faults[-1].line or not found):
                break  # What follows may be only an echo of the last fault.
            line = lines[number - 1]
            faults.append(SyntaxFault(number, line.strip(), _explain(str(error), line)))
            pair = _PAIR.fullmatch(line)
            if (
                pair
                and not str(error).startswith(("Cannot", "Unclosed array"))
                and "[" not in pair[2]
            ):
                lines[number - 1] = f'{pair[1]} = "\\u0000unread"'
            elif line.lstrip().startswith("[") or str(error).startswith("Unclosed array"):
                break
            else:
                lines[number - 1], whole = "", False
        except RecursionError as error:
            raise _too_deep() from error
        except ValueError as error:
            raise Refusal(_("a number in the file has too many digits. Shorten it.")) from error
        else:
            if _depth(data) > DEEPEST_NESTING:
                raise _too_deep()
            return Parsed(faults, data, "\n".join(lines)) if whole else Parsed(faults)
    return Parsed(faults)


def _explain(error: str, line: str) -> Message:
    pair = _PAIR.fullmatch(line)
    value = pair[2] if pair else ""
    if error.startswith(("Cannot", "Duplicate")):
        return _("this key or table is given twice. Keep one of them.")
    if error.startswith("Unclosed array"):
        return _("a list is not closed. Look for a missing comma or ] here or just above.")
    if re.search("=\\s*[“”‘’]", line):
        return _('curly quotes cannot open a value. Use straight ones: ".')
    if re.search("[\u00a0\u2009\u202f\u200b]", line):
        return _("there is a space from a word processor here. Retype the line.")
    if "\\" in error or "hex value" in error:
        return _("a backslash inside quotes must be doubled. In a path, use / instead.")
    if re.match(r"""".*\d"+\s*(#.*)?$""", value) and value.count('"') > 2:
        return _('an inch mark inside quotes needs a backslash, as in "12\'-6\\"". Or write in.')
    if value.lower().startswith(("true", "false")):
        return _("write true or false in small letters.")
    if pair and "'" in pair[1] and '"' not in pair[1]:
        return _('a name with a prime needs quotes, as in "f\'_c".')
    if pair and (not value or value[0] not in "\"'[{"):
        return _('put the value in quotes, as in h = "18 in".')
    if not pair and not line.lstrip().startswith(("[", "{", "]")):
        return _("write key = value, or start the line with # if it is a comment.")
    detail = re.sub(r" \(at .*", "", error)
    return _(
        "this is not valid TOML ({detail}). Check its quotes, commas and brackets.", detail=detail
    )


def _depth(data: Any) -> int:
    depth, level = 0, [data]
    while level:
        tables = [each.values() if isinstance(each, dict) else each for each in level]
        level = [v for values in tables for v in values if isinstance(v, dict | list)]
        depth += 1
    return depth


def _too_deep() -> Refusal:
    return Refusal(_("tables and lists may be nested at most {limit} deep.", limit=DEEPEST_NESTING))
