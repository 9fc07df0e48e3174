"""A project's text in, its calculated members out, or every fault that it has."""

import contextlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calcdoc._errors import Refusal, Refusals, blaming, suggestion
from calcdoc.i18n import Text, _
from calcdoc.inputs.model import sound_part, spelled, validated
from calcdoc.inputs.quantities import Conventions
from calcdoc.members.base import MemberType, Setting
from calcdoc.members.registry import member_type, type_name, type_names
from calcdoc.project.cases import STANDARD_CASES, read_case
from calcdoc.project.decoding import decode, read_bytes
from calcdoc.project.defaults import refuse_unknown_defaults, with_defaults
from calcdoc.project.faults import Faults
from calcdoc.project.files import NamedFiles
from calcdoc.project.settings import Settings, unknown_templates
from calcdoc.project.syntax import parse
from calcdoc.trace.chapter import Calculated, Chapter

FORMAT = 1
LARGEST_PROJECT_MB = 5
LONGEST_ID = 24

_SECTIONS = ("format", "project", "cases", "defaults")

Progress = Callable[[str, int, int | None], None]
"""Called with the name of a stage, the work done in it, and its total if that is known."""


@dataclass
class Source:
    """The text of a project, and where its files are."""

    name: str
    folder: Path
    text: str
    data: bytes
    """As it was saved."""
    own_lines: int = 0
    warnings: list[Text] = field(default_factory=list)
    paths: set[Path] = field(default_factory=set)
    """Every file that has been looked for."""


@dataclass(frozen=True)
class Loaded:
    source: Source
    settings: Settings
    files: NamedFiles
    calculated: Calculated


def read_source(path: Path) -> Source:
    with blaming(path):
        data = read_bytes(path, LARGEST_PROJECT_MB)
        text, warning = decode(data)
    warnings: list[Text] = [warning] if warning else []
    return Source(str(path), path.parent, text, data, text.count("\n") + 1, warnings, {path})


def load(source: Source, progress: Progress | None = None) -> Loaded:
    faults = Faults(source.name, source.own_lines, source.warnings)
    if re.search(r"""(?im)^\s*language\s*=\s*["']es["']""", source.text):
        faults.language = "es"  # Known before the syntax is.
    with faults.under():
        faults.parsed = parse(source.text)
    if faults.parsed.text is None:
        faults.raise_if_any()
    sections = {spelled(key, _SECTIONS) or key: value for key, value in faults.parsed.data.items()}
    _check_format(sections, faults)
    files = NamedFiles(source.folder, source.paths)
    settings = _read_settings(sections.get("project", {}), files, faults)
    setting = _setting(settings, _table(sections, "cases", faults), files, faults)
    defaults = _table(sections, "defaults", faults)
    with faults.under("defaults"):
        refuse_unknown_defaults(defaults)

    members, chapters = list(_members(faults)), []
    for done, (key, name, found, member_id, member) in enumerate(members):
        if progress:
            progress("calculating", done, len(members))
        table, moved = with_defaults(member, name, found.inputs, defaults)
        with faults.under(key, member_id, moved=moved):
            chapter = _calculate(found, table, setting, "covered_elsewhere" not in moved)
            chapter.type, chapter.id = name, member_id
            chapter.number_steps()
            chapters.append(chapter)
    faults.raise_if_any()
    return Loaded(
        source, settings, files, Calculated(tuple(chapters), setting.system, settings.language)
    )


def _check_format(sections: dict[str, Any], faults: Faults) -> None:
    version = sections.get("format")
    with faults.under("format"):
        if version is None:
            raise Refusal(_("the file must begin with format = {format}.", format=FORMAT))
        if str(version) != str(FORMAT):
            raise Refusal(
                _(
                    "this calcdoc reads format = {format}. A later format needs a later calcdoc.",
                    format=FORMAT,
                )
            )
    if isinstance(version, int) and version > FORMAT:
        faults.raise_if_any()


def _table(sections: dict[str, Any], key: str, faults: Faults) -> dict[str, Any]:
    table = sections.get(key, {})
    with faults.under(key):
        if isinstance(table, dict):
            return table
        raise Refusal(_("write a table of keys, in braces or under a heading."))
    return {}


def _read_settings(typed: Any, files: NamedFiles, faults: Faults) -> Settings:
    settings = None
    with faults.under("project"):
        settings = validated(Settings, typed, Conventions(), [unknown_templates])
    if settings is None:
        # Carry on with what is sound, to find the faults in the members too.
        settings = Settings.model_construct(**vars(sound_part(Settings, typed, Conventions())))
    faults.language = settings.language
    named: list[tuple[tuple[str | int, ...], str | None, Callable[[str], object]]] = [
        (("logo",), settings.logo, files.picture),
        (("css",), settings.css, files.text),
        *((("templates", key), path, files.text) for key, path in settings.templates.items()),
        *((("assets", index), path, files.read) for index, path in enumerate(settings.assets)),
    ]
    for place, path, read in named:
        with faults.under("project", *place):
            if path is not None:
                read(path)
    return settings


def _setting(
    settings: Settings, declared: dict[str, Any], files: NamedFiles, faults: Faults
) -> Setting:
    cases = dict(STANDARD_CASES)
    for name, typed in declared.items():
        # A faulty declaration should not make each use of its name a further fault.
        cases.setdefault(spelled(name, STANDARD_CASES) or name, STANDARD_CASES["D"])
        with faults.under("cases", name):
            case = read_case(name, typed)
            cases[case.name] = case
    return Setting(
        settings.units,
        settings.ton,
        settings.decimal,
        cases=cases,
        sdc=settings.sdc,
        picture=files.picture,
    )


def _members(faults: Faults) -> Iterator[tuple[str, str, MemberType, str, dict[str, Any]]]:
    """Each member's key as typed, type name, type, ID and table."""
    ids, keys = set(), [key for key in faults.parsed.data if not spelled(key, _SECTIONS)]
    for key in keys:
        name = type_name(key)
        found = member_type(name) if name else None
        with faults.under(key):
            if name is None or found is None:
                cure = suggestion(key, [*type_names(), *_SECTIONS])
                raise Refusal(_("unknown member type or section. {cure}", cure=cure))
            members = faults.parsed.data[key]
            if not isinstance(members, dict) or not all(
                isinstance(m, dict) for m in members.values()
            ):
                raise Refusal(
                    _("give each member a table of its own, such as [{type}.A1].", type=name)
                )
            for member_id, member in members.items():
                with faults.under(key, member_id):
                    if not 0 < len(member_id) <= LONGEST_ID or not member_id.isprintable():
                        raise Refusal(_("a name needs 1 to {limit} characters.", limit=LONGEST_ID))
                    if member_id in ids:
                        raise Refusal(_("another member has this mark. Rename one."))
                    ids.add(member_id)
                    yield key, name, found, member_id, member
    with faults.under():
        if not any(faults.parsed.data[key] for key in keys):
            raise Refusal(_("the project has no members. Add one, such as [footing.F1]."))


def _calculate(
    found: MemberType, table: dict[str, Any], setting: Setting, own_cover: bool
) -> Chapter:
    try:
        inputs = validated(found.inputs, table, setting, found.rules)
    except Refusals as first:
        try:
            with contextlib.suppress(AttributeError):
                if found.calculates_despite_faults:
                    found.calculate(sound_part(found.inputs, table, setting), setting)
        except Refusals as more:
            raise Refusals((*first.refusals, *more.refusals)) from None
        raise
    chapter = found.calculate(inputs, setting)
    chapter.title = inputs.title
    chapter.items = list(chapter.calc.items())
    checks = {check.name: check for check in chapter.checks}
    for name, where in inputs.covered_elsewhere.items():
        check = checks.get(spelled(name, checks) or "")
        if check and not where:
            raise Refusal(_("say where the check is covered."), "covered_elsewhere", name)
        if check and check.status == "not_checked":
            check.covered_elsewhere = where
        elif check is None and own_cover:
            still_open = [each.name for each in checks.values() if each.status == "not_checked"]
            cure = suggestion(name, still_open, _("Leave it out."))
            reason = _("the member has no such check. {cure}", cure=cure)
            raise Refusal(reason, "covered_elsewhere", name)
    return chapter
