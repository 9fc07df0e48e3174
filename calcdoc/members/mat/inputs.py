"""The keys of `[mat.ID]` and `[slab_on_ground.ID]`."""

from functools import partial
from typing import Annotated

from calcdoc.i18n import _
from calcdoc.inputs.fields import Flag, Key, Measured
from calcdoc.inputs.quantities import Quantity
from calcdoc.mechanics.polygons import Point
from calcdoc.members.footing.faults import SLAB_RULES, bars_fit, missing_bars
from calcdoc.members.footing.keys import SlabInputs
from calcdoc.members.group.inputs import (
    GroupInputs,
    SettlementLimit,
    Subgrade,
    WalledInputs,
    group_faults,
)
from calcdoc.members.keys import Omissible
from calcdoc.trace.measures import Measure

_WIDTH = Measured(Measure.SPAN, "6 in", "200 ft")
_SIDE = Measured(Measure.SPAN, "2 ft", "1000 ft")
_IN_PLANE = Measured(Measure.FORCE, "0 kip", "1e6 kip")


class MatInputs(WalledInputs, GroupInputs, SlabInputs):
    Lx: Annotated[Quantity, _SIDE, Key(_("Plan size along x"), "L_x")]
    Ly: Annotated[Quantity, _SIDE, Key(_("Plan size along y"), "L_y")]
    subgrade_modulus: Subgrade
    settlement_limit: SettlementLimit = None
    rigid: Annotated[Flag, Key(_("Declared rigid, for 13.2.6.2"))] = False
    strip_width: Annotated[Omissible, _WIDTH, Key(_("Width of a strip, for moment"), "b_m")] = None
    shear_width: Annotated[Omissible, _WIDTH, Key(_("Width of a strip, for shear"), "b_v")] = None
    mesh_size: Annotated[
        Omissible, Measured(Measure.LENGTH, "1 in", "20 ft"), Key(_("Size of an element"), "l_el")
    ] = None

    alternatives = (({"q_allow"}, {"q_allow_net"}),)

    @property
    def size(self) -> Point:
        return self.Lx.value, self.Ly.value


class SlabOnGroundInputs(MatInputs):
    in_plane_x: Annotated[
        Omissible, _IN_PLANE, Key(_("Factored shear in the slab's plane, along x"), "V_dx")
    ] = None
    in_plane_y: Annotated[
        Omissible, _IN_PLANE, Key(_("Factored shear in the slab's plane, along y"), "V_dy")
    ] = None


RULES = (missing_bars, *SLAB_RULES, partial(bars_fit, "bars_top", "xy"), group_faults)
