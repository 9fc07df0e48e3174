"""Random sections, and the same sections in concreteproperties. In kips and inches.

Run `make oracle` to compare the whole set. It exits with 1 if one differs by over 0.5%.
"""

import math
import random
import sys

from calcdoc.mechanics.polygons import centred, rectangle, regular_polygon
from calcdoc.mechanics.section import Bar, Circle, Polygon, Section


def random_section(seed):
    """A rectangle, circle, T, L or polygon with bars anywhere, and a direction for its axis."""
    draw = random.Random(seed)
    b, h = draw.uniform(14, 36), draw.uniform(14, 36)
    web, flange = draw.uniform(0.45, 0.7) * b, draw.uniform(0.35, 0.6) * h
    left = (b - web) / 2
    top = [(b, h - flange), (b, h), (0, h)]
    corners = [
        rectangle(0, b, 0, h),
        regular_polygon((0, 0), b / 2, 96),
        [
            (left, 0),
            (left + web, 0),
            (left + web, h - flange),
            *top,
            (0, h - flange),
            (left, h - flange),
        ],
        [(0, 0), (web, 0), (web, h - flange), *top],
        [(x, y * h / b) for x, y in regular_polygon((0, 0), b / 1.6, draw.randint(3, 7))],
    ][seed % 5]
    corners, _centroid = centred(corners)
    bars = _scatter(draw, corners, draw.randint(4, 12))
    f_c = draw.choice([3, 4, 5, 6, 8, 10])
    beta_1 = min(0.85, max(0.65, 0.85 - 0.05 * (f_c - 4)))
    shape = Circle(b / 2) if seed % 5 == 1 else Polygon(corners)
    section = Section(shape, bars, 0.85 * f_c, beta_1, 0.003, draw.choice([40, 60, 80]), 29000)
    return section, corners, draw.uniform(-math.pi, math.pi), draw.uniform(-0.3, 0.5)


def _scatter(draw, corners, count):
    from shapely import Point, Polygon

    inner, bars = Polygon(corners).buffer(-1.5), []
    x_low, y_low, x_high, y_high = inner.bounds
    for _ in range(50 * count):
        x, y = draw.uniform(x_low, x_high), draw.uniform(y_low, y_high)
        apart = all(math.dist((x, y), (bar.x, bar.y)) > 2 for bar in bars)
        if len(bars) < count and apart and inner.contains(Point(x, y)):
            bars.append(Bar(x, y, draw.choice([0.31, 0.6, 1.0])))
    return bars


def in_concreteproperties(section, corners, sides_of_a_bar=12):
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry
    from shapely import Polygon

    block = laws.RectangularStressBlock(section.block_stress / 0.85, 0.85, section.beta_1, 0.003)
    concrete = Concrete("concrete", 1, laws.ConcreteLinearNoTension(3600), "grey", block, 0.5)
    steel = SteelBar("steel", 1, laws.SteelElasticPlastic(section.f_y, section.E_s, 1), "black")
    geometry = Geometry(Polygon(corners), material=concrete)
    for bar in section.bars:
        geometry = add_bar(geometry, bar.area, steel, bar.x, bar.y, n=sides_of_a_bar)
    return ConcreteSection(geometry, moment_centroid=(0, 0))


def difference(seed):
    """Between the two moment strengths at one axial force and angle, as a part of theirs."""
    section, corners, angle, part = random_section(seed)
    limit = section.forces(angle, 1e9 if part > 0 else 1e-9).P
    axial = abs(part) * limit
    ours = section.forces(angle, section.depth_at(angle, axial))
    # Its angle is that of the neutral axis itself.
    theta = math.remainder(angle - math.pi / 2, math.tau)
    theirs = in_concreteproperties(section, corners).ultimate_bending_capacity(theta, axial)
    return math.dist((ours.along_x, ours.along_y), (theirs.m_y, theirs.m_x)) / theirs.m_xy


if __name__ == "__main__":
    differences = sorted(difference(seed) for seed in range(200))
    print(f"200 sections: median {differences[100]:.4%}, greatest {differences[-1]:.4%}")
    sys.exit(int(differences[-1] > 0.005))
