"""The commented project that `calcdoc new` writes."""

import json

from calcdoc.i18n import Language, _, translate
from calcdoc.members.base import MemberType, StarterLine
from calcdoc.project.loading import FORMAT
from calcdoc.trace.measures import SYSTEMS, System

_COMMENT_COLUMN = 32


def starter_text(member: MemberType, system: System, language: Language) -> str:
    lines: tuple[StarterLine, ...] = (
        ("", _("calcdoc check FILE shows the results. calcdoc build FILE writes the PDF.")),
        (f"format = {FORMAT}", None),
        ("", None),
        ("[project]", None),
        (f'name = "{translate(_("New project"), language)}"', None),
        ('number = ""', _("Also client, location, firm, logo and date.")),
        ('engineer = ""', _("Also license and checker.")),
        (f'units = "{system}"', _("US, SI or MKS")),
        (f'language = "{language}"', _("en or es")),
        ('paper = "Letter"', _("Letter or A4")),
        ('status = "preliminary"', _('"final" takes the warning off the sheets.')),
        ("", None),
        *member.starter,
    )
    text = ""
    for line, comment in lines:
        if isinstance(line, tuple):
            line = f"{line[0]} = {json.dumps(line[1 + SYSTEMS.index(system)], ensure_ascii=False)}"
        if comment:
            line = (
                line and f"{line} ".ljust(_COMMENT_COLUMN)
            ) + f"# {translate(comment, language)}"
        text += line + "\n"
    return text
