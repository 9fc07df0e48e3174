"""Verdicts in words, so that they survive a black-and-white printer."""

from calcdoc.i18n import Message, _
from calcdoc.trace.chapter import Outcome
from calcdoc.trace.items import Check

OUTCOMES: dict[Outcome, Message] = {
    "pass": _("PASS"),
    "fail": _("FAIL"),
    "incomplete": _("INCOMPLETE"),
}
COMPARISON = _(
    "FOR COMPARISON ONLY: NTC load factors with ACI 318 strengths comply with neither code."
)


def verdict_of(check: Check) -> Message:
    if check.status != "not_checked":
        return OUTCOMES[check.status]
    return _("NOT CHECKED") if check.is_open else _("ELSEWHERE")
