"""Custom calculations from Python. Each method adds what the key of the same name adds in TOML."""

import os
from collections.abc import Mapping, Sequence
from typing import Any


class Steps:
    """A list of steps. Faults are reported when the project is checked or built."""

    def __init__(self, steps: list[dict[str, Any]]) -> None:
        self._steps = steps

    def heading(self, text: str) -> None:
        self._add(heading=text)

    def text(self, text: str, *, cite: str | None = None) -> None:
        self._add(text=text, cite=cite)

    def let(
        self,
        definition: str,
        *,
        cases: Sequence[tuple[str | None, str | float]] | None = None,
        unit: str | None = None,
        label: str | None = None,
        cite: str | None = None,
        symbol: str | None = None,
    ) -> None:
        """`"name = formula"`; or a name, with `cases` of (condition, formula). None means else."""
        rows = [{"if": c, "then": f} if c else {"else": f} for c, f in cases] if cases else None
        self._add(let=definition, cases=rows, unit=unit, label=label, cite=cite, symbol=symbol)

    def lookup(
        self,
        name: str,
        *,
        at: str,
        rows: Sequence[tuple[object, object]],
        interpolate: bool = False,
        unit: str | None = None,
        label: str | None = None,
        cite: str | None = None,
        symbol: str | None = None,
    ) -> None:
        """Read the first row whose first value is at least `at`, or interpolate."""
        values = [[_typed(value) for value in row] for row in rows]
        table = {"lookup": name, "at": at, "rows": values, "interpolate": interpolate}
        self._add(**table, unit=unit, label=label, cite=cite, symbol=symbol)

    def solve(
        self,
        equation: str,
        *,
        unknown: str,
        between: tuple[str | float, str | float],
        unit: str | None = None,
        label: str | None = None,
        cite: str | None = None,
        symbol: str | None = None,
    ) -> None:
        """Find the one value of `unknown` between two formulas that satisfies the equation."""
        problem = {"solve": equation, "for": unknown, "between": list(between)}
        self._add(**problem, unit=unit, label=label, cite=cite, symbol=symbol)

    def check(
        self,
        requirement: str,
        *,
        name: str | None = None,
        label: str | None = None,
        cite: str | None = None,
    ) -> None:
        self._add(check=requirement, name=name, label=label, cite=cite)

    def not_checked(
        self,
        reason: str,
        *,
        name: str | None = None,
        label: str | None = None,
        cite: str | None = None,
    ) -> None:
        self._add(not_checked=reason, name=name, label=label, cite=cite)

    def branch(
        self, condition: str, *, label: str | None = None, cite: str | None = None
    ) -> tuple["Steps", "Steps"]:
        """The steps to follow if the condition holds, and those to follow if it does not."""
        then: list[dict[str, Any]] = []
        otherwise: list[dict[str, Any]] = []
        self._add(**{"if": condition, "then": then, "else": otherwise}, label=label, cite=cite)
        return Steps(then), Steps(otherwise)

    def table(
        self,
        rows: Sequence[Sequence[object]],
        *,
        caption: str | None = None,
        cite: str | None = None,
    ) -> None:
        """The first row holds the headings. A cell `"=name"` shows that value."""
        self._add(table=[[str(cell) for cell in row] for row in rows], caption=caption, cite=cite)

    def image(
        self, path: str | os.PathLike[str], *, caption: str | None = None, width: str | None = None
    ) -> None:
        self._add(image=os.fspath(path), caption=caption, width=width)

    def _add(self, **keys: Any) -> None:
        self._steps.append(given(keys))


class Calculation(Steps):
    """A custom calculation. Get one from `Project.calc`."""

    def __init__(self, table: dict[str, Any]) -> None:
        super().__init__(table.setdefault("steps", []))
        self._inputs = table.setdefault("inputs", {})

    def input(
        self,
        name: str,
        value: object,
        *,
        unit: str | None = None,
        label: str | None = None,
        cite: str | None = None,
        symbol: str | None = None,
    ) -> None:
        """`value` is text such as `"20 ft"`, a pure number, or a pint quantity."""
        keys = {
            "value": _typed(value),
            "unit": unit,
            "label": label,
            "cite": cite,
            "symbol": symbol,
        }
        self._inputs[name] = given(keys)


def given(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value is not None}


def _typed(value: Any) -> str | float:
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        # The exponent keeps a number such as 1.125 from being read as thousands.
        number = repr(float(value.magnitude))
        unit = f"{value.units:~C}".replace("Δ", "")
        return f"{number}{'' if 'e' in number else 'e0'} {unit}"
    return value if type(value) in (bool, int, float) else str(value)
