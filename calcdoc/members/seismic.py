"""The seismic rules of chapter 18, which are not checked."""

from calcdoc.i18n import _
from calcdoc.members.base import Setting
from calcdoc.members.loads.loadings import Loads
from calcdoc.trace.chapter import Chapter
from calcdoc.trace.citation import Citation


def leave_seismic_rules_open(
    chapter: Chapter, loads: Loads, setting: Setting, cite: Citation, special_frame: bool = False
) -> None:
    if special_frame:
        reason = _("the rules for special moment frames are not implemented")
    elif setting.sdc is None and loads.has("E"):
        reason = _("there is an earthquake case; give sdc under [project]")
    elif setting.sdc not in (None, "A", "B"):
        reason = _("the rules for SDC C to F are not implemented")
    else:
        if setting.sdc is None:
            chapter.customary.append(_("With no earthquake case, the structure is in SDC A or B."))
        return
    chapter.calc.heading(_("Seismic rules"))
    chapter.calc.not_checked("seismic", _("Seismic rules"), cite, reason)
