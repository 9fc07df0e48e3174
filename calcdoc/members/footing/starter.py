"""The footing that `calcdoc new` writes."""

from calcdoc.i18n import _
from calcdoc.members.base import StarterLine

STARTER: tuple[StarterLine, ...] = (
    ("[footing.F1]", _("One table for each member. F1 is its mark.")),
    (("Lx", "8'-0\"", "2.4 m", "2.4 m"), _("Plan size along x")),
    (("Ly", "8'-0\"", "2.4 m", "2.4 m"), _("Plan size along y")),
    (("h", "24 in", "600 mm", "60 cm"), _("Thickness")),
    (("cx", "18 in", "450 mm", "45 cm"), _("Or column_diameter. x and y move it off centre.")),
    (("cy", "18 in", "450 mm", "45 cm"), None),
    (("fc", "4000 psi", "28 MPa", "280 kg/cm2"), _("Concrete strength")),
    (("column_fc", "4000 psi", "28 MPa", "280 kg/cm2"), _("Concrete strength of the column")),
    (("fy", "60 ksi", "420 MPa", "4200 kg/cm2"), _("Yield strength of the bars")),
    (("bars_x", "10 #6", "14 Ø16", "10 #6"), _("Bottom bars along x")),
    (("bars_y", "#6 @ 9 in", "Ø16 @ 170 mm", "#6 @ 22 cm"), _("Bottom bars along y")),
    (("dowels", "4 #6", "8 Ø16", "4 #6"), _("Dowels")),
    (("dowel_projection", "24 in", "600 mm", "60 cm"), _("Dowel length above the footing")),
    (("q_allow", "4 ksf", "200 kPa", "20 t/m2"), _("Gross allowable pressure, or q_allow_net")),
    (("loads.D.P", "120 kip", "540 kN", "54 t"), _("Unfactored. Also Mx, My, Vx and Vy.")),
    (("loads.L.P", "80 kip", "360 kN", "36 t"), _("Other cases: Lr, S, R, W, E.")),
)
