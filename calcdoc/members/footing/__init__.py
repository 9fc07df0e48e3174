"""Private. The isolated spread footing, in the order in which an engineer works."""

from calcdoc.codes.aci318_25 import shear
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import _
from calcdoc.inputs.given import Given
from calcdoc.members.base import MemberType, Setting
from calcdoc.members.footing import bending, drawing, stability
from calcdoc.members.footing.column_strip import check_column_strip
from calcdoc.members.footing.connection import check_connection
from calcdoc.members.footing.faults import RULES
from calcdoc.members.footing.geometry import Footing, record_footing
from calcdoc.members.footing.inputs import FootingInputs
from calcdoc.members.footing.perimeter import Outline
from calcdoc.members.footing.punching import check_punching
from calcdoc.members.footing.reinforcement import check_reinforcement
from calcdoc.members.footing.starter import STARTER
from calcdoc.members.footing.states import State, record_state
from calcdoc.members.loads.loadings import Loading, record_loads
from calcdoc.members.seismic import leave_seismic_rules_open
from calcdoc.trace.calc import Calc
from calcdoc.trace.chapter import Chapter
from calcdoc.trace.digits import drawn_length

_ASSUMPTIONS = (
    _(
        "The footing is rigid and continuously supported. The soil pressure is linear and takes "
        "no tension. Settlement, ground water and frost are not considered."
    ),
    _(
        "Loads act at the top of the footing, and horizontal forces are resisted at its base. "
        "The weight of footing and soil takes the factor on D. Net pressure is the pressure "
        "less that weight."
    ),
    _(
        "ACI 318 sets no safety factor for stability. The one used is the engineer's choice; "
        "with 0.6D it is multiplied by 0.6, but is at least 1. Overturning is tried about every "
        "edge, and each case's effects count as either overturning or resisting."
    ),
    _(
        "A moment about z adds to the horizontal force as friction at a quarter of the least "
        "side, of the base for sliding and of the column for the joint."
    ),
    _(
        "The footing has no shear reinforcement. Development lengths are not reduced for excess "
        "steel. Dowel hooks turn inward. The fit of hooks and durability are not checked."
    ),
    _(
        "Moment crosses the joint as in a tied section with the dowels as its bars and the "
        "weaker surface's concrete. The column itself is not checked."
    ),
)


def calculate(inputs: FootingInputs, setting: Setting) -> Chapter:
    calc, given = Calc(setting.system), Given(inputs, setting.system)
    chapter = Chapter(calc, _("Isolated footing"), assumptions=list(_ASSUMPTIONS))
    calc.heading(_("Loads"))
    loads = record_loads(chapter, inputs, given, setting)
    footing = record_footing(calc, inputs, given, setting.sdc in ("D", "E", "F"))

    bearing = _check_soil(calc, footing, loads.by_purpose["service"])
    outlines = _check_concrete(calc, footing, loads.by_purpose["strength"])
    leave_seismic_rules_open(chapter, loads, setting, ACI("18.13"))

    sizes = (inputs.Lx, inputs.Ly, inputs.h)
    chapter.size = " × ".join(drawn_length(size.value, setting.system) for size in sizes)
    chapter.drawing = drawing.plan_and_section(footing, outlines, bearing)
    chapter.inputs = given.listed()
    return chapter


def _check_soil(calc: Calc, footing: Footing, loadings: list[Loading]) -> State | None:
    """Returns the state that governs bearing."""
    calc.heading(_("Soil pressure under service loads"))
    if not loadings:
        reason = _("only factored loads are given; give loads or service")
        calc.not_checked("bearing", stability.BEARING, ACI("13.3.1.1"), reason)
        calc.not_checked("stability", _("Overturning, sliding and uplift"), ACI("13.2.6.1"), reason)
        return None
    states = [record_state(calc, footing, loading) for loading in loadings]
    calc.heading(_("Bearing and stability"))
    part = calc.part()
    bearing = stability.check_bearing(part, footing, states)
    if bearing and bearing.balanced and bearing.pressure.eccentricities:
        part.add(drawing.pressure_figure(footing, bearing))
    stability.check_stability(part, footing, states)
    calc.tabulate_ratios(part)
    return bearing


def _check_concrete(calc: Calc, footing: Footing, loadings: list[Loading]) -> list[Outline]:
    """Returns the critical perimeters."""
    calc.heading(_("Soil pressure under factored loads"))
    if not loadings:
        reason = _("only service loads are given; give loads or factored")
        calc.not_checked("strength", _("Strength of the concrete"), ACI("13.2.6.3"), reason)
        check_reinforcement(calc, footing, {}, set())
        return []
    states = [record_state(calc, footing, loading) for loading in loadings]
    for state in states:
        if state.pressure.contact in ("one_way", "two_way"):
            state.calc.add(drawing.pressure_figure(footing, state))
    part = calc.part()
    stability.check_factored_equilibrium(part, states)

    part.heading(_("One-way shear"))
    phi = shear.shear_phi(part)
    for span in footing.spans.values():
        bending.check_shear(part, footing, span, states, phi)
    part.heading(_("Punching shear"))
    punching = check_punching(part, footing, states, phi)

    moments, top_in_tension = {}, set()
    part.heading(_("Flexure"))
    for axis, span in footing.spans.items():
        moments[axis] = bending.check_flexure(part, footing, span, states)
    for axis, span in footing.spans.items():
        if bending.check_top(part, footing, span, states, phi):
            top_in_tension.add(axis)
    check_column_strip(part, footing, punching, phi)
    check_reinforcement(part, footing, moments, top_in_tension)

    part.heading(_("Joint with the column"))
    check_connection(part, footing, states, phi)
    calc.heading(_("Strength under every combination"))
    calc.tabulate_ratios(part)
    return punching.outlines


MEMBER_TYPE = MemberType(FootingInputs, calculate, STARTER, RULES)
