"""The member types, by the name of their table in a project file."""

from functools import cache
from importlib import import_module

from calcdoc.members.base import MemberType

ENTRY_POINT_GROUP = "calcdoc.members"

_BUILT_IN = {
    "calc": "calcdoc.members.custom",
    "envelope": "calcdoc.members.envelope",
    "ntc_study": "calcdoc.members.ntc_study",
    "footing": "calcdoc.members.footing",
    "strip_footing": "calcdoc.members.strip",
    "combined_footing": "calcdoc.members.combined",
    "grade_beam": "calcdoc.members.grade_beam",
    "mat": "calcdoc.members.mat",
    "slab_on_ground": "calcdoc.members.mat.slab_on_ground",
    "pile": "calcdoc.members.pile",
    "pile_cap": "calcdoc.members.cap",
    "retaining_wall": "calcdoc.members.retaining",
    "basement_wall": "calcdoc.members.basement",
    "column": "calcdoc.members.column",
    "beam": "calcdoc.members.beam",
}


def type_names() -> list[str]:
    return [*_BUILT_IN, *_installed()]


def type_name(typed: str) -> str | None:
    """The type that a table's name means, in any letter case."""
    name = typed.strip().lower()
    return name if name in _BUILT_IN or name in _installed() else None


def member_type(name: str) -> MemberType | None:
    """Types are loaded on demand, so that a project pays only for those it uses."""
    module = _BUILT_IN.get(name) or _installed().get(name)
    if module is None:
        return None
    found: MemberType = import_module(module).MEMBER_TYPE
    return found


@cache
def _installed() -> dict[str, str]:
    from importlib.metadata import entry_points

    points = entry_points(group=ENTRY_POINT_GROUP)
    return {point.name: point.module for point in points if point.name not in _BUILT_IN}
