import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcdoc.mechanics.contact import contact_plane, pressure_blocks
from calcdoc.mechanics.polygons import rectangle

BASE = rectangle(-5, 5, -3, 3)


def test_within_the_kern_it_is_the_flexure_formula():
    plane = contact_plane(BASE, 120, (0.5, 0.25))
    assert plane(5, 3) == pytest.approx(2 * (1 + 6 * 0.5 / 10 + 6 * 0.25 / 6))


@pytest.mark.parametrize(("u", "v"), [(2, 1), (0.1, 1.4), (1e-5, 1e-5)])
def test_near_a_corner_it_is_a_tetrahedron(u, v):
    """Its legs are four times the load's distances from the edges, so q = 3N/(8uv)."""
    assert contact_plane(BASE, 120, (5 - u, 3 - v))(5, 3) == pytest.approx(3 * 120 / (8 * u * v))


@given(st.floats(-4.5, 4.5), st.floats(-2.7, 2.7))
def test_the_pressure_balances_the_load_on_a_fine_grid(e_x, e_y):
    plane = contact_plane(BASE, 120, (e_x, e_y))
    x, y = np.meshgrid((np.arange(400) + 0.5) / 40 - 5, (np.arange(400) + 0.5) * 0.015 - 3)
    force = np.maximum(plane(x, y), 0) * 60 / x.size
    assert force.sum() == pytest.approx(120, rel=1e-3)
    assert ((force * x).sum() / force.sum(), (force * y).sum() / force.sum()) == pytest.approx(
        (e_x, e_y), abs=2e-3
    )
    blocks = pressure_blocks(rectangle(1, 5, -3, 3), plane)
    assert sum(b.force * (b.centre[0] - 1) for b in blocks) == pytest.approx(
        (force * (x - 1))[x > 1].sum(), rel=2e-3, abs=1e-2
    )
