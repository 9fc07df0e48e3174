"""Reinforcing bars as they are called out: `8 #9`, `#5 @ 12 in`, `13 Ø20`."""

import math
import re
from dataclasses import dataclass

from calcdoc._errors import Refusal
from calcdoc.i18n import _
from calcdoc.inputs.quantities import Conventions, Quantity, plain_marks, read_quantity
from calcdoc.trace.units import LENGTH, unit

MOST_BARS = 1000

# ASTM A615 nominal diameter (in) and area (in²).
_NUMBERED = {
    3: (0.375, 0.11),
    4: (0.500, 0.20),
    5: (0.625, 0.31),
    6: (0.750, 0.44),
    7: (0.875, 0.60),
    8: (1.000, 0.79),
    9: (1.128, 1.00),
    10: (1.270, 1.27),
    11: (1.410, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.00),
}
_MILLIMETRES = (6, 60)
_CALLOUT = re.compile(
    r"""(?:\(?(?P<count>[0-9]{1,6})\)?\ ?[-x×]?\ ?)?(?:(?:vars?|bars?|varillas?)\.?\ ?)?
    (?:(?:\#|no\.?|n°)\ ?(?P<number>[0-9]{1,3})
      |[øØ⌀∅φϕΦ]\ ?(?P<millimetres>[0-9]{1,3}(?:[.,][0-9]+)?)(?:\ ?mm)?)
    (?:\ ?(?:@|at\ |c/)\ ?(?P<spacing>.+?)(?:\ ?(?:o\.?c\.?|c/c|c\.a\.c\.?))?)?""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass(frozen=True)
class BarSize:
    name: str
    diameter: float
    area: float


@dataclass(frozen=True)
class Bars:
    """Bars of one size, by number or by spacing."""

    size: BarSize
    count: int | None
    spacing: Quantity | None

    def __str__(self) -> str:
        if self.spacing:
            return f"{self.size.name} @ {self.spacing.typed}"
        return f"{self.count} {self.size.name}"


def read_bars(typed: object, conventions: Conventions) -> Bars:
    found = _CALLOUT.fullmatch(plain_marks(typed)[:100]) if isinstance(typed, str) else None
    if found is None or (found["count"] is None) == (found["spacing"] is None):
        raise Refusal(
            _(
                "give bars by number or by spacing, such as "
                '"8 #9", "#5 @ 12 in", "13 Ø20" or "Ø16 @ 150 mm".'
            )
        )
    size = _numbered(int(found["number"])) if found["number"] else _metric(found["millimetres"])
    if found["count"]:
        if not 2 <= int(found["count"]) <= MOST_BARS:
            raise Refusal(_("the number of bars must be from 2 to {limit}.", limit=MOST_BARS))
        return Bars(size, int(found["count"]), None)
    spacing = read_quantity(found["spacing"], conventions)
    if spacing.unit.dimension != LENGTH or spacing.value <= size.diameter:
        raise Refusal(
            _('the spacing must be a length greater than the bar\'s diameter, such as "12 in".')
        )
    return Bars(size, None, spacing)


def _numbered(number: int) -> BarSize:
    if number not in _NUMBERED:
        raise Refusal(
            _(
                "there is no #{number} bar. Use #3 to #11, #14 or #18, or a diameter in "
                "millimetres such as Ø16.",
                number=number,
            )
        )
    diameter, area = _NUMBERED[number]
    return BarSize(f"#{number}", diameter * unit("in").factor, area * unit("in^2").factor)


def _metric(typed: str) -> BarSize:
    millimetres = float(typed.replace(",", "."))
    low, high = _MILLIMETRES
    if not low <= millimetres <= high:
        raise Refusal(
            _("Ø is a diameter in millimetres, from {low} to {high}.", low=low, high=high)
        )
    diameter = millimetres / 1000
    return BarSize(f"Ø{millimetres:g}", diameter, math.pi * diameter**2 / 4)
