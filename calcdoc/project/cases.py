"""`[cases]`: the load cases that a project declares, beside those named for their kind."""

from typing import Annotated, Any

from calcdoc._errors import Refusal
from calcdoc.codes.combining import KINDS, LATERAL, Kind, LoadCase
from calcdoc.i18n import _
from calcdoc.inputs.fields import Flag, OneOf
from calcdoc.inputs.model import Model, spelled, validated
from calcdoc.inputs.quantities import Conventions

LONGEST_NAME = 40

STANDARD_CASES = {str(kind): LoadCase(kind, kind, reversible=kind in LATERAL) for kind in KINDS}


class CaseOptions(Model):
    kind: Annotated[Kind | None, OneOf(*KINDS)] = None
    reversible: Flag = True
    service_level: Flag = False


def read_case(typed_name: str, typed: Any) -> LoadCase:
    options = validated(
        CaseOptions, {"kind": typed} if isinstance(typed, str) else typed, Conventions()
    )
    name = spelled(typed_name, STANDARD_CASES) or typed_name
    if not 0 < len(name) <= LONGEST_NAME:
        raise Refusal(_("a name needs 1 to {limit} characters.", limit=LONGEST_NAME))
    kind = options.kind or (STANDARD_CASES[name].kind if name in STANDARD_CASES else None)
    if kind is None:
        raise Refusal(_("say what kind of load this is: {kinds}.", kinds=", ".join(KINDS)), "kind")
    if name in STANDARD_CASES and name != kind:
        reason = _("a case named {name} would be taken for that kind. Rename it.", name=name)
        raise Refusal(reason, "kind")
    if options.service_level and kind not in ("W", "S"):
        raise Refusal(_("only wind and snow can be given at service level."), "service_level")
    stated = "reversible" in options.model_fields_set
    reversible = options.reversible if stated else kind in LATERAL
    return LoadCase(name, kind, reversible, options.service_level)
