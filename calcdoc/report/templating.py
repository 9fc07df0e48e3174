"""The Jinja templates, any of which a firm can replace. All run in a sandbox."""

import traceback
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from calcdoc._errors import Refusal
from calcdoc.i18n import Language, Message, _
from calcdoc.project.files import NamedFiles
from calcdoc.project.settings import template_names
from calcdoc.report.markup import html


def fill(
    context: Mapping[str, Any], replaced: Mapping[str, str], named: NamedFiles, language: Language
) -> str:
    """`replaced` gives the path of each template that the project supplies."""
    own = {f"{name}.html": path for name, path in replaced.items()}
    known = {f"{name}.html" for name in template_names()}

    def source(name: str) -> tuple[str, str, None] | None:
        if name in own:
            return named.text(own[name]), own[name], None
        name = name.removeprefix("default/")
        if name not in known:
            return None
        return (files("calcdoc.templates") / name).read_text("utf-8"), f"default/{name}", None

    environment = ImmutableSandboxedEnvironment(
        loader=jinja2.FunctionLoader(source),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["_"] = lambda wording, **fields: html(Message(wording, fields), language)
    try:
        return environment.get_template("package.html").render(context)
    except Exception as error:  # A firm's template can fail in any way that Python can.
        if not own:
            raise
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if f.filename in own.values()
        ]
        place = f"{frames[-1].filename}:{frames[-1].lineno}" if frames else ", ".join(own.values())
        cause = f"{type(error).__name__}: {error}"
        reason = _("the template {place} failed ({cause}). Correct it.", place=place, cause=cause)
        raise Refusal(reason) from None
