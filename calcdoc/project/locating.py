"""The line on which each key of a TOML file stands. tomllib does not keep this."""

import re
from collections.abc import Iterator

from calcdoc._errors import Place

_TOKEN = re.compile(
    r'''\#[^\n]*|"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'
    |[][{}=,.\n]|[^][{}=,.\s\#]+''',
    re.VERBOSE | re.DOTALL,
)


class Locator:
    def __init__(self, text: str) -> None:
        self._tokens = list(_tokens(text))
        self._position = 0
        self._lines: dict[Place, int] = {}
        self._lengths: dict[Place, int] = {}
        table: Place = ()
        while self._next():
            if self._take("["):
                table = self._header()
            elif not self._take("\n"):
                self._pair(table)

    def line_of(self, place: Place) -> int | None:
        """The line of the key, or of the nearest table that holds it."""
        folded = tuple(part.strip().lower() if isinstance(part, str) else part for part in place)
        for length in range(len(place), 0, -1):
            if line := self._lines.get(place[:length]) or self._lines.get(("", *folded[:length])):
                return line
        return None

    def _header(self) -> Place:
        is_list = self._take("[")
        place = self._key(())
        if is_list:
            self._lengths[place] = self._lengths.get(place, 0) + 1
            place = (*place, self._lengths[place] - 1)
            self._note(place)
        while self._next() not in ("\n", ""):
            self._position += 1
        return place

    def _key(self, place: Place) -> Place:
        while True:
            quoted = self._next()[:1] in "\"'"
            place = (*place, self._next()[1:-1] if quoted else self._next())
            self._note(place)
            self._position += 1
            if not self._take("."):
                return place
            if place in self._lengths:
                place = (*place, self._lengths[place] - 1)

    def _pair(self, table: Place) -> None:
        place = self._key(table)
        if self._take("="):
            self._value(place)

    def _value(self, place: Place) -> None:
        if self._take("["):
            index = 0
            while self._next() and not self._take("]"):
                if not (self._take("\n") or self._take(",") or self._take("}")):
                    self._note((*place, index))
                    self._value((*place, index))
                    index += 1
        elif self._take("{"):
            while self._next() not in ("", "\n") and not self._take("}"):
                if not self._take(","):
                    self._pair(place)
        else:
            while self._next() not in ("", "\n", ",", "]", "}"):
                self._position += 1

    def _note(self, place: Place) -> None:
        line = self._tokens[min(self._position, len(self._tokens) - 1)][1]
        self._lines.setdefault(place, line)
        folded = (part.strip().lower() if isinstance(part, str) else part for part in place)
        self._lines.setdefault(("", *folded), line)

    def _next(self) -> str:
        return self._tokens[self._position][0] if self._position < len(self._tokens) else ""

    def _take(self, token: str) -> bool:
        found = self._next() == token
        self._position += found
        return found


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for found in _TOKEN.finditer(text):
        if not found[0].startswith("#"):
            yield found[0], line
        line += found[0].count("\n")
