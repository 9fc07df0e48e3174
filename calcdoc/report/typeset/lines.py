"""An equation broken into lines that are aligned at its first sign."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.report.typeset.boxes import Box, letters, placed, row
from calcdoc.report.typeset.formula import SIZE, Piece, Style, pieces_of, sign
from calcdoc.trace.display import Node, names_in
from calcdoc.trace.printing import Line, line_text

_RELATIONS = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠", "<": "<", ">": ">"}
_LEAD = 0.28 * SIZE
_STRUT = Box(0, 0.75 * SIZE, 0.25 * SIZE)
_TALLEST_BLOCK = 160
_ROOM_FOR_SIGNS = 3 * SIZE


@dataclass(frozen=True)
class Equation:
    """`text` is the linear form, which a search finds and a copy gives."""

    lines: Sequence[Box]
    text: str


@dataclass(frozen=True)
class Block:
    """Lines that stay on one page. y = 0 is its top."""

    width: float
    height: float
    first_ascent: float
    last_line: Box
    parts: Sequence[tuple[Box, str | None]]


def typeset(line: Line, width: float, lead_in: str = "", bold_result: bool = False) -> Equation:
    """Breaks fall at a relation if they can, then before + and −, then at ×."""
    opening = [Piece(row(letters(lead_in, SIZE - 1), Box(0.4 * SIZE)))] if lead_in else []
    filler = _Filler(width)
    filler.flow(opening + _pieces(line[0][1], width - _ROOM_FOR_SIGNS))
    indent = filler.used if filler.used <= width / 4 and not filler.done else SIZE
    room = width - indent - _ROOM_FOR_SIGNS
    segments = []
    for index, (relation, node) in enumerate(line[1:], start=2):
        first, *rest = _pieces(node, room, bold_result and index == len(line))
        mark = sign(_RELATIONS[relation], SIZE, 0.28 if relation == "==" else 0.6)
        segments.append([Piece(mark), Piece(first.box, True), *rest])
    for index, (segment, (relation, _node)) in enumerate(zip(segments, line[1:], strict=True)):
        # The second side of a comparison moves to a new line whole.
        wanted = segments[index:] if relation != "==" else [segment]
        needed = sum(piece.box.width for each in wanted for piece in each)
        if filler.used + needed > width and filler.used > indent:
            filler.new_line(indent)
        filler.flow(segment, indent + SIZE)
    filler.new_line(0)
    return Equation(filler.done, f"{lead_in} {line_text(line)}".strip())


def side_by_side(first: Equation, second: Equation, width: float) -> list[Equation]:
    """Two equations on one line if they fit, else as they were."""
    line = row(first.lines[-1], Box(1.2 * SIZE), second.lines[0])
    if line.width > width or len(second.lines) > 1:
        return [first, second]
    return [Equation([*first.lines[:-1], line], f"{first.text} {second.text}")]


def blocks_of(equations: Sequence[Equation]) -> list[Block]:
    """The equations one below the other, in blocks short enough to break between."""
    groups: list[list[tuple[Box, str | None]]] = [[]]
    for equation in equations:
        for index, line in enumerate(equation.lines):
            if groups[-1] and sum(b.height for b, _ in groups[-1]) + line.height > _TALLEST_BLOCK:
                groups.append([])
            groups[-1].append((line, None if index else equation.text))
    return [_stacked(group) for group in groups if group]


def _stacked(lines: list[tuple[Box, str | None]]) -> Block:
    parts: list[tuple[list[tuple[float, float, Box]], str | None]] = []
    y = _LEAD
    for line, text in lines:
        y -= _LEAD + line.ascent
        if text is not None or not parts:
            parts.append(([], text))
        parts[-1][0].append((0, y, line))
        y -= line.descent
    width = max(line.width for line, _text in lines)
    return Block(
        width,
        -y,
        lines[0][0].ascent,
        lines[-1][0],
        [(placed(width, *p), text) for p, text in parts],
    )


def _pieces(node: Node, width: float, bold: bool = False) -> list[Piece]:
    symbolic = any(name.name != "pi" for name in names_in(node))
    return pieces_of(node, Style(symbolic=symbolic, bold=bold), width)


class _Filler:
    def __init__(self, width: float) -> None:
        self.done: list[Box] = []
        self.used = 0.0
        self._width = width
        self._current: list[Box] = []

    def flow(self, pieces: list[Piece], hang: float = SIZE) -> None:
        for group in _groups(pieces):
            together = sum(box.width for box in group) <= self._width - hang
            for box in [row(*group)] if together else group:
                if self.used + box.width > self._width and self.used > hang:
                    self.new_line(hang)
                self._current.append(box)
                self.used += box.width

    def new_line(self, indent: float) -> None:
        self.done.append(row(_STRUT, *self._current))
        self._current, self.used = [Box(indent)], indent


def _groups(pieces: list[Piece]) -> Iterator[list[Box]]:
    group: list[Box] = []
    for piece in pieces:
        if group and not piece.attached:
            yield group
            group = []
        group.append(piece.box)
    yield group
