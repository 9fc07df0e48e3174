"""The piles under a cap or a mat: their places, their loads and punching round them."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25 import shear
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.materials import Concrete
from calcdoc.i18n import Message, _
from calcdoc.inputs.given import Given
from calcdoc.mechanics.pile_group import widest_gap
from calcdoc.mechanics.polygons import Point
from calcdoc.members.footing.layers import Layers
from calcdoc.members.footing.states import State
from calcdoc.members.pile.soil import Carrying
from calcdoc.trace.calc import Calc
from calcdoc.trace.items import Cell, Factors, Table
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import PI, Literal, Symbol, Term, signed_sum, total

_PRORATION = ACI("13.4.6.7")


@dataclass(frozen=True)
class Piles:
    places: list[dict[str, Symbol]]
    origin: Point
    """Of the places, from the foundation's middle."""
    size: Point
    """Of the foundation."""
    width: Symbol
    is_round: bool

    def point(self, index: int) -> Point:
        """From the foundation's middle."""
        return self.places[index]["x"].value + self.origin[0], self.places[index][
            "y"
        ].value + self.origin[1]

    def to_edge(self, index: int, axis: int, side: int) -> float:
        return self.size[axis] / 2 - side * self.point(index)[axis]

    def nearest_edge(self, index: int) -> float:
        return min(self.to_edge(index, axis, side) for axis in (0, 1) for side in (1, -1))

    def part_beyond(self, calc: Calc, distance: float, helps: bool) -> float:
        """Of a pile whose centre is so far past a section, once it is mislocated the worse way."""
        moved = distance + (-1 if helps else 1) * k.MISLOCATION(calc).value
        return round(min(max(moved / self.width.value + 0.5, 0), 1), 9)


@dataclass(frozen=True)
class Reactions(Carrying):
    """It has no forces if the piles cannot balance the load."""

    state: State


def record_piles(
    calc: Calc,
    places: Sequence[Point],
    origin: Point,
    size: Point,
    width: Symbol,
    is_round: bool,
    caption: Message,
) -> Piles:
    symbols = [
        {
            axis: calc.symbol(f"{axis}_{number}", at, Measure.LENGTH)
            for axis, at in zip("xy", place, strict=True)
        }
        for number, place in enumerate(places, start=1)
    ]
    rows: list[list[Cell]] = [
        [str(number), *place.values()] for number, place in enumerate(symbols, start=1)
    ]
    calc.add(Table(caption, [Message(f"${name}$", {}) for name in ("i", "x_i", "y_i")], rows))
    return Piles(symbols, origin, size, width, is_round)


def record_reactions(calc: Calc, values: Sequence[float]) -> list[Symbol]:
    dust = 1e-9 * max(map(abs, values))
    forces = [
        calc.symbol(f"R_{n}", R if abs(R) > dust else 0, Measure.FORCE)
        for n, R in enumerate(values, start=1)
    ]
    calc.add(Factors(label=_("Reactions"), rows=[(R, "") for R in forces]))
    return forces


def are_close(calc: Calc, piles: Piles, diameters: int) -> bool:
    gap = widest_gap([piles.point(index) for index in range(len(piles.places))])
    s = calc.look_up(
        "s_p", calc.symbol("", gap, Measure.LENGTH), _("Widest spacing of the piles"), None
    )
    yes, no = _("shear has no size effect"), _("shear has its size effect")
    return calc.test(
        s <= diameters * piles.width,
        _("Spacing against the piles' size"),
        ACI("13.4.6.8"),
        yes=yes,
        no=no,
    )


def check_seating(calc: Calc, given: Given, piles: Piles, layers: Layers) -> None:
    embedment, cite = given.symbol("pile_embedment"), ACI("13.4.6.3")
    nearest = min(map(piles.nearest_edge, range(len(piles.places))))
    edge = calc.look_up(
        "e_p",
        calc.symbol("", nearest, Measure.LENGTH),
        _("Edge to the nearest pile's centre"),
        None,
    )
    for name, requirement, label, clause in (
        (
            "min_depth",
            layers.least_depth >= k.LEAST_CAP_DEPTH(calc),
            _("Least depth"),
            ACI("13.4.6.2"),
        ),
        ("embedment", embedment >= k.MISLOCATION(calc), _("Embedment of the piles"), cite),
        (
            "edge_distance",
            edge - piles.width / 2 >= k.LEAST_CAP_EDGE(calc),
            _("Concrete beyond the piles"),
            cite,
        ),
        (
            "bars_over_piles",
            layers.bottom["x"].cover >= embedment,
            _("Bars above the piles' heads"),
            None,
        ),
    ):
        calc.check(name, requirement, label, clause, detailing=True)


def prorated(
    calc: Calc, parts: dict[int, float], forces: Sequence[Symbol], label: Message
) -> dict[int, Term]:
    """The piles that count, each times its part."""
    partial = {
        index: calc.symbol(f"k_{index + 1}", part) for index, part in parts.items() if 0 < part < 1
    }
    if partial:
        remark = _(
            "1/2 and the centre's distance from the section over $d_p$, with the mislocation"
        )
        calc.add(
            Factors(
                label=label,
                citation=_PRORATION,
                rows=[(each, "") for each in partial.values()],
                remark=remark,
            )
        )
    return {
        index: partial[index] * forces[index] if index in partial else forces[index]
        for index, part in parts.items()
        if part
    }


def within(
    piles: Piles, forces: Sequence[Symbol], pushes: bool, calc: Calc, low: Point, high: Point
) -> tuple[Term | None, dict[str, Term]]:
    """The piles' force inside a column's perimeter, and its moments about the middle."""
    parts = {}
    for index, R in enumerate(forces):
        at = piles.point(index)
        sides = [
            (start - at[a]) for a, start in enumerate(low) if start > -piles.size[a] / 2 + 1e-9
        ]
        sides += [(at[a] - end) for a, end in enumerate(high) if end < piles.size[a] / 2 - 1e-9]
        parts[index] = 1 - piles.part_beyond(
            calc, max(sides, default=-math.inf), helps=(R.value < 0) == pushes
        )
    inside = prorated(calc, parts, forces, _("Parts of the piles inside"))
    about: dict[str, Term] = {}
    for a, axis in enumerate("xy"):
        middle = (low[a] + high[a]) / 2
        lever = sum(each.value * (piles.point(index)[a] - middle) for index, each in inside.items())
        if abs(lever) > 1e-3:
            label = _("Their moment along {axis}, about the middle of the perimeter", axis=axis)
            about[axis] = calc.look_up(
                f"M_in_{axis}", calc.symbol("", lever, Measure.MOMENT), label, None
            )
    return signed_sum((1, each) for each in inside.values()), about


@dataclass(frozen=True)
class _Cone:
    reactions: Reactions
    indices: tuple[int, ...]
    phi_V_n: Symbol
    calc: Calc


def check_pile_punching(
    calc: Calc,
    piles: Piles,
    found: Sequence[Reactions],
    concrete: Concrete,
    sizes: tuple[Symbol, Symbol],
    is_close: bool,
    skipped: Sequence[int],
) -> None:
    """Round each pile and each overlapping pair, on its weakest perimeter. `sizes` are d and φ."""
    d, count = sizes[0], len(piles.places)
    free = [index for index in range(count) if index not in skipped]
    reach = (piles.width + d).value
    pairs = [
        pair
        for pair in itertools.combinations(free, 2)
        if math.dist(*map(piles.point, pair)) < reach
    ]
    for name, label, sets in (
        ("pile_punching", _("Punching round a pile"), [(i,) for i in free]),
        ("pair_punching", _("Punching round two piles"), pairs),
    ):
        strengths = {}
        for indices in sets:
            options = []
            for sides, straight in _perimeters(
                piles, indices, reach / 2, k.MISLOCATION(calc).value
            ):
                part = calc.reserve()
                options.append(
                    (
                        _strength(
                            part, piles, indices, (sides, straight), concrete, sizes, is_close
                        ),
                        part,
                    )
                )
            strengths[indices] = min(options, key=lambda each: each[0].value)
        cones = []
        for each in (each for each in found if each.forces and strengths):
            worst = max(
                strengths,
                key=lambda own: round(
                    sum(each.forces[i].value for i in own) / strengths[own][0].value, 9
                ),
            )
            phi_V_n, part = strengths[worst]
            cones.append(
                _Cone(each, worst, phi_V_n, calc.reserve(each.calc.combination, each.calc, part))
            )

        def punch(calc: Calc, cone: _Cone, name: str = name, label: Message = label) -> None:
            if (V_u := total(*(cone.reactions.forces[i] for i in cone.indices))) > 0:
                calc.check(name, V_u <= cone.phi_V_n, label, ACI("13.4.6.5"))

        calc.governing(cones, punch)


def _perimeters(
    piles: Piles, indices: tuple[int, ...], radius: float, off: float
) -> Iterator[tuple[int, float]]:
    """How many sides of the ring are left, and the straight length that goes with them."""
    between = math.dist(piles.point(indices[0]), piles.point(indices[-1]))

    def run(index: int, axis: int, side: int) -> float:
        return max(piles.to_edge(index, axis, side) - off, 0)

    ways = [(axis, side) for axis in (0, 1) for side in (1, -1)]
    yield 4, 2 * between
    yield 3, between + min(run(indices[0], *way) + run(indices[-1], *way) for way in ways)
    corners = itertools.product((indices, indices[::-1]), (1, -1), (1, -1))
    yield 2, between + min(run(own[0], 0, x) + run(own[-1], 1, y) for own, x, y in corners)
    for axis in (0, 1):
        # A ring that crosses two opposite edges leaves only a cut right across.
        if all(min(run(index, axis, side) for index in indices) < radius for side in (1, -1)):
            yield 1, piles.size[axis]


def _strength(
    calc: Calc,
    piles: Piles,
    indices: tuple[int, ...],
    perimeter: tuple[int, float],
    concrete: Concrete,
    sizes: tuple[Symbol, Symbol],
    is_close: bool,
) -> Symbol:
    (sides, straight), (d, phi) = perimeter, sizes
    calc.heading(
        _("Perimeter round pile {numbers}", numbers=", ".join(str(i + 1) for i in indices)), level=2
    )
    ring = (PI if piles.is_round else Literal(4)) * (piles.width + d)
    runs = None
    if straight:
        runs = calc.look_up(
            "l_run",
            calc.symbol("", straight, Measure.LENGTH),
            _("Straight runs: between the piles, and out to the edges less the mislocation"),
            None,
        )
    b_o = calc.step(
        "b_o_p",
        total({4: ring, 3: ring / 2, 2: ring / 4}.get(sides), runs),
        _("Critical perimeter"),
        ACI("13.2.7.2"),
    )
    alpha_s = shear.column_position_factor(calc, sides, "alpha_s_p")
    beta: Term = Literal(1)
    if indices[1:]:
        apart = calc.symbol("", math.dist(*map(piles.point, indices)), Measure.LENGTH)
        beta = calc.step(
            "beta_p",
            1 + calc.look_up("s_pair", apart, _("Spacing of the pair"), None) / piles.width,
            _("Long side over short"),
        )
    v_c = shear.two_way_strength(
        calc, concrete, beta, alpha_s, d, b_o, "v_c_p", is_close, on_piles=True
    )
    return calc.step("phi_V_n_p", phi * v_c * b_o * d, _("Design shear strength"), ACI("22.6"))


def leave_open(calc: Calc, found: Sequence[Reactions]) -> None:
    if any(R < 0 for each in found for R in each.forces):
        calc.not_checked(
            "pile_anchorage",
            _("Anchorage of piles in tension"),
            ACI("16.3"),
            _("it is not implemented"),
        )
    if any(each.state.is_sheared for each in found):
        calc.not_checked(
            "pile_shear",
            _("Horizontal force on the piles"),
            ACI("13.4.1.1"),
            _("it belongs to the piles' design"),
        )
