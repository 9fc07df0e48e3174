"""What checking or building a project gives back."""

from typing import Any, Literal

from calcdoc._errors import Refusal, blaming, printable, suggestion
from calcdoc.archive.results import results_json
from calcdoc.i18n import Text, _, translate
from calcdoc.inputs.spellings import read_unit
from calcdoc.trace.chapter import Calculated, Chapter
from calcdoc.trace.items import Check
from calcdoc.trace.verdicts import COMPARISON, OUTCOMES, verdict_of


class Results:
    """The calculated members of a project."""

    def __init__(self, calculated: Calculated, file: str, warnings: list[Text]) -> None:
        self._calculated = calculated
        self._file = file
        self._warnings = warnings

    @property
    def status(self) -> Literal["pass", "fail", "incomplete"]:
        return self._calculated.outcome

    @property
    def warnings(self) -> tuple[str, ...]:
        """What did not stop the work, but should be looked at."""
        return tuple(printable(f"{self._file}: {self._text(each)}") for each in self._warnings)

    def as_dict(self) -> dict[str, Any]:
        """The data that `check --json` prints."""
        return results_json(self._calculated)

    def value(self, member: str, name: str, unit: str = "") -> float:
        """An input or a result, unrounded, in the given unit."""
        chapters = {chapter.id: chapter for chapter in self._calculated.chapters}
        with blaming(self._file, self._calculated.language):
            if member not in chapters:
                raise Refusal(no_such_member(member, chapters))
            symbols = {s.name: s for s, _place in reversed(list(chapters[member].definitions()))}
            if name not in symbols:
                cure = suggestion(name, symbols)
                raise Refusal(_("there is no value {name}. {cure}", name=name, cure=cure))
            symbol, wanted = symbols[name], read_unit(unit)
            if wanted.dimension != symbol.dimension:
                reason = _(
                    "{name} needs a unit such as “{unit}”.", name=name, unit=symbol.unit.label
                )
                raise Refusal(reason)
        return symbol.value / wanted.factor

    def summary(self) -> str:
        """Each member's governing check, with any others that fail or are open."""
        rows = [row for chapter in self._calculated.chapters for row in self._rows(chapter)]
        widths = [max(len(row[column]) for row in rows) for column in range(4)]
        lines = ["  ".join([*map(str.ljust, row, widths), row[4]]).rstrip() for row in rows]
        overall = _("Project: {verdict}", verdict=OUTCOMES[self.status])
        notes = [overall, COMPARISON] if self._calculated.is_comparison else [overall]
        return "\n".join([*lines, *map(self._text, notes)])

    def _rows(self, chapter: Chapter) -> list[list[str]]:
        def row(mark: str, verdict: Text, check: Check | None) -> list[str]:
            if check is None:
                words = self._text(verdict if chapter.checks else "-")
                return [mark, words, "", self._text(_("no check made")), self._text(chapter.size)]
            notes = [self._text(note) for note in (check.combination, check.reason) if note]
            named = f"{self._text(check.label)} [{check.name}]"
            return [mark, self._text(verdict), check.ratio_text, named, "; ".join(notes)]

        governing = chapter.governing
        others = [
            c for c in chapter.checks if c is not governing and (c.status == "fail" or c.is_open)
        ]
        others.sort(key=lambda check: check.severity, reverse=True)
        rows = [row(chapter.id, OUTCOMES[chapter.outcome], governing)]
        rows += [row("", verdict_of(check), check) for check in others]
        return [[printable(cell) for cell in each] for each in rows]

    def _text(self, text: object) -> str:
        return translate(text, self._calculated.language)


def no_such_member(member: str, known: dict[str, Chapter]) -> Text:
    return _("there is no member {name}. {cure}", name=member, cure=suggestion(member, known))
