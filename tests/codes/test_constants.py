import pytest
from retyping import quantity

from calcdoc.codes.aci318_25 import constants

ROWS = {name: row for name, row in vars(constants).items() if isinstance(row, constants.Constant)}
# The standard's own metric cover and spacing of 1.5 in is 40 mm, 5% more.
TOLERANCE = 0.06


@pytest.mark.parametrize("name", ROWS)
@pytest.mark.parametrize(("system", "stress"), [("SI", "MPa"), ("MKS", "kgf/cm**2")])
def test_each_metric_value_is_near_its_exact_conversion(name, system, stress):
    row = ROWS[name]
    exact = row.in_system("US").value * quantity(1, "psi").m_as(stress) ** row.stress_power
    assert row.in_system(system).value == pytest.approx(exact, rel=TOLERANCE)
