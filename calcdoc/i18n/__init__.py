"""Private. Messages that are translated when they are printed, never when they are made."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

Language = Literal["en", "es"]
LANGUAGES: tuple[Language, ...] = ("en", "es")

_FIELD = re.compile(r"\{(\w+)\}|\$([^$]+)\$")


@dataclass(frozen=True, slots=True)
class SymbolName:
    """A symbol inside a sentence, written `$f'_c$` in a message."""

    name: str

    def __str__(self) -> str:
        return self.name


class Message:
    """English wording with `{name}` fields. A plain `str` is the user's own text."""

    __slots__ = ("fields", "wording")

    def __init__(self, wording: str, fields: dict[str, object]) -> None:
        self.wording = wording
        self.fields = fields

    def __str__(self) -> str:
        return translate(self, "en")


Text = str | Message


def _(wording: str, /, **fields: object) -> Message:
    """Mark wording for translation."""
    return Message(wording, fields)


def joined(pieces: Iterable[object], separator: str = ", ") -> Message:
    fields = {f"piece{index}": piece for index, piece in enumerate(pieces)}
    return Message(separator.join(f"{{{name}}}" for name in fields), fields)


def pieces_of(text: object, language: Language) -> Iterator[object]:
    """The translated wording in order, with symbols and field values left as objects."""
    if not isinstance(text, Message):
        yield text
        return
    wording = catalogue(language).get(text.wording, text.wording)
    position = 0
    for field in _FIELD.finditer(wording):
        yield wording[position : field.start()]
        if field[1]:
            yield from pieces_of(text.fields[field[1]], language)
        else:
            yield SymbolName(field[2])
        position = field.end()
    yield wording[position:]


def translate(text: object, language: Language) -> str:
    return "".join(map(str, pieces_of(text, language)))


@cache
def catalogue(language: Language) -> dict[str, str]:
    if language == "en":
        return {}
    from babel.messages.pofile import read_po

    with (files(__name__) / f"{language}.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}
