"""Whether a package is what its record says. Each question is answered apart."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc._errors import InputError, Refusal
from calcdoc._version import __version__
from calcdoc.archive import evaluating
from calcdoc.archive.comparing import compare_results
from calcdoc.archive.reading import Archive
from calcdoc.archive.record import record_of
from calcdoc.archive.results import Json
from calcdoc.i18n import Text, _
from calcdoc.project.decoding import decode
from calcdoc.project.files import PROJECT_FILE, RECORD_FILE
from calcdoc.project.loading import Source, load


@dataclass(frozen=True)
class Finding:
    topic: str
    verdict: Text
    faults: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)


def check_steps(archive: Archive) -> Finding:
    faults: list[Text] = []
    count = given = 0
    for member in archive.record["members"].values():
        steps = [each for each in member["trace"] if each["kind"] == "step"]
        count, given = (
            count + sum(bool(each["tree"]) for each in steps),
            given + sum(not each["tree"] for each in steps),
        )
        faults += _faulty_lines(member)
    if faults:
        return Finding("steps", _("Steps: some do not follow from their operands."), faults)
    remark = _(
        "{count} values were looked up or solved for, and have no formula to recompute.",
        count=given,
    )
    return Finding(
        "steps",
        _("Steps: all {count} recompute from their operands.", count=count),
        [],
        [remark] if given else [],
    )


def _faulty_lines(member: Json) -> Iterator[Text]:
    defined = {
        (each["number"], each["name"]): each for each in member["trace"] if each["kind"] == "step"
    }
    defined |= {
        ("input", v["name"]): v
        for each in member["trace"]
        if each["kind"] == "input" and isinstance(v := each["value"], dict)
    }
    for entry in member["trace"]:
        tree, requirement = entry.get("tree"), entry.get("requirement")
        if tree and not evaluating.agrees(tree, evaluating.in_base_units(entry)):
            yield _("step {number} does not give its recorded value", number=entry["number"])
        if requirement and not evaluating.verdict_is_possible(
            requirement, member["checks"][entry["name"]]["status"] == "pass"
        ):
            yield _("check {number} does not give its recorded verdict", number=entry["number"])
        for leaf in evaluating.leaves(
            ["", tree, *((requirement["left"], requirement["right"]) if requirement else ())]
        ):
            source = defined.get((leaf.get("from"), leaf.get("name")))
            if source and not evaluating.agrees(leaf, evaluating.in_base_units(source)):
                yield _(
                    "line {number} uses a value of {name} that is not the recorded one",
                    number=entry["number"],
                    name=leaf["name"],
                )


def check_attachments(archive: Archive) -> Finding:
    listed = {each["name"]: each["sha256"] for each in archive.record["files"]}
    faults: list[Text] = []
    for name in dict.fromkeys([*listed, *archive.files]):
        if name not in archive.files:
            faults.append(_("{name} is missing", name=name))
        elif name == RECORD_FILE:
            faults += [_("the record was edited")] if name in archive.altered else []
        elif name not in listed:
            faults.append(_("{name} was added", name=name))
        elif hashlib.sha256(archive.files[name]).hexdigest() != listed[name]:
            faults.append(_("{name} was replaced", name=name))
    verdict = (
        _("Attachments: some are not those of the record.")
        if faults
        else _("Attachments: they are those of the record.")
    )
    return Finding("attachments", verdict, faults)


def check_inputs(archive: Archive) -> Finding:
    """Only the calculation is run. Templates and CSS are not."""
    record, project = archive.record, archive.files.get(PROJECT_FILE, b"")
    files = {each["path"]: archive.files.get(each["name"], b"") for each in record["files"][1:]}
    try:
        calculated = load(
            Source(PROJECT_FILE, Path(), decode(project)[0], project, embedded=files)
        ).calculated
    except (InputError, Refusal) as error:
        return Finding(
            "inputs",
            _("Inputs: this calcdoc cannot calculate them."),
            [getattr(error, "reason", str(error))],
        )
    again = record_of(calculated)
    again["members"] = {
        mark: each
        for mark, each in again["members"].items()
        if mark in (record["options"]["only"] or [mark])
    }
    faults: list[Text] = [
        f"{each.name}: {each.old or '–'} → {each.new or '–'}"
        for each in compare_results(record, again)
    ]
    versions = {"old": str(record["calcdoc"]), "new": __version__}
    if faults:
        return Finding(
            "inputs",
            _(
                "Inputs: calcdoc {new} gives other results than those recorded by {old}.",
                **versions,
            ),
            faults,
        )
    return Finding(
        "inputs", _("Inputs: calcdoc {new} gives the results recorded by {old}.", **versions)
    )


def page_faults(expected: list[str], found: list[str]) -> list[Text]:
    faults: list[Text] = []
    strays = [number for number, page in enumerate(found, start=1) if page not in expected]
    lost = [number for number, page in enumerate(expected, start=1) if page not in found]
    if len(strays) == len(lost):
        faults += [_("page {number} was changed", number=number) for number in strays]
    else:
        faults += [_("page {number} was changed or added", number=number) for number in strays]
        faults += [_("the original page {number} is missing", number=number) for number in lost]
    kept = [(number, page) for number, page in enumerate(found, start=1) if page in expected]
    order = sorted(expected.index(page) for _number, page in kept)
    for (number, page), place in zip(kept, order, strict=True):
        if expected.index(page) != place or found.index(page) != number - 1:
            faults.append(
                _(
                    "page {number} is the original page {original}",
                    number=number,
                    original=expected.index(page) + 1,
                )
            )
    return faults


def check_pages(archive: Archive) -> Finding:
    faults = page_faults(archive.record["pages"], archive.pages)
    verdict = _("Pages: all {count} are those that the record describes.", count=len(archive.pages))
    return Finding(
        "pages",
        _("Pages: some are not those that the record describes.") if faults else verdict,
        faults,
    )


def list_annotations(archive: Archive) -> Finding:
    if not archive.annotations:
        return Finding("annotations", _("Annotations: there are none."))
    remarks: list[Text] = [
        _(
            "page {number}: {what}",
            number=each.page,
            what=", ".join(filter(None, (each.kind, each.author, each.text[:200]))),
        )
        for each in archive.annotations
    ]
    return Finding(
        "annotations",
        _("Annotations: these lie over the pages. They are no part of them, but can hide them."),
        [],
        remarks,
    )
