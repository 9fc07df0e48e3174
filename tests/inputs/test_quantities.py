"""Expected values are pint's, from the definitions of the units."""

import pytest
from retyping import quantity

from calcdoc._errors import Refusal
from calcdoc.inputs.bars import read_bars
from calcdoc.inputs.quantities import Conventions, read_quantity
from calcdoc.trace.units import ATOMS


def in_base_units(number, unit):
    return quantity(number, unit).to_base_units().magnitude


@pytest.mark.parametrize("atom", ATOMS.values(), ids=lambda atom: atom.name)
def test_every_unit_agrees_with_pint(atom):
    force, length, time, temperature = atom.dimension
    base = f"N**{force} * m**{length} * s**{time} * delta_degC**{temperature}"
    assert atom.factor == pytest.approx(quantity(1, atom.name).m_as(base), rel=1e-12)


TYPED = {
    "12'-6\"": "150 in",
    "12’–6”": "150 in",
    "12′ 6 1/2″": "150.5 in",
    "-1'-6\"": "-18 in",
    "0'-6''": "6 in",
    "6 ft 6 in": "78 in",
    "1 1/2 in": "1.5 in",
    '1-1/2"': "1.5 in",
    "1½ in": "1.5 in",
    "3/4 in": "0.75 in",
    ".5 in": "0.5 in",
    "−33 in": "-33 in",
    "1,5 m": "1.5 m",
    "0,125 m": "0.125 m",
    "1.500 m": "1.5 m",
    "1.234,5 kN": "1234.5 kN",
    "1,234.5 kN": "1234.5 kN",
    "1,234,567 N": "1234567 N",
    "12\u202f000 kg": "12000 kgf",
    "12 000,5 kg": "12000.5 kgf",
    "4,000 psi": "4000 psi",
    "2.9E7 PSI": "29000 ksi",
    "120 k-ft": "120 kip*ft",
    "120 ft-kips": "120 kip*ft",
    "120 kip·ft/ft": "120 kip",
    "35 KNm": "35 kN*m",
    "35 kN.m": "35 kN*m",
    "35 kN m": "35 kN*m",
    "8 t-m": "8 tf*m",
    "250 kg/cm2": "250 kgf/cm^2",
    "10 t/m²": "10 tf/m^2",
    "28 N/mm^2": "28 MPa",
    "28 mpa": "28 MPa",
    "2 tsf": "4 ksf",
    "3 sq ft": "3 ft^2",
    "50 lb per sq. ft.": "50 psf",
    "5 kN/(m*s)": "5 kN/m/s",
    "500 lbs": "0.5 kip",
    "12k": "12 kip",
    "35°": "35 deg",
    "35º": "35 deg",
    "2 %": "0.02",
    "6.5e-6 /°F": "6.5e-6 1/delta_degF",
    "2 acres": "2 acre",
}


@pytest.mark.parametrize(("typed", "meant"), TYPED.items())
def test_quantities_as_typed(typed, meant):
    found, wanted = read_quantity(typed, Conventions()), quantity(*meant.split())
    assert found.value == pytest.approx(wanted.to_base_units().magnitude)
    assert quantity(1, found.unit.spelling).dimensionality == wanted.dimensionality


@pytest.mark.parametrize(
    ("typed", "conventions", "meant"),
    [
        ("1,500 m", Conventions(decimal=","), "1.5 m"),
        ("1,500 m", Conventions(decimal="."), "1500 m"),
        ("1.500 kN", Conventions(decimal=","), "1500 kN"),
        ("1.128 in", Conventions(decimal=","), "1.128 in"),
        ("40 ton", Conventions(ton="metric"), "40 tf"),
        ("4 ton-ft", Conventions(ton="short"), "8 kip*ft"),
    ],
)
def test_the_project_settles_what_is_ambiguous(typed, conventions, meant):
    assert read_quantity(typed, conventions).value == pytest.approx(in_base_units(*meant.split()))


@pytest.mark.parametrize(
    ("typed", "cure"),
    [
        ("1,500 m", "decimal"),
        ("1,500", "decimal"),
        ("40 ton", "metric"),
        ("5'-13\"", "less than 12"),
        ("4000 pis", "not a known unit"),
        ("10³ psi", "not a known unit"),
        ("12 34 in", "not a known unit"),
        ("10-12 in", "not a known unit"),
        ("1/0 in", "not a quantity"),
        ("1,23,4 in", "not a quantity"),
        ("1..2 in", "not a quantity"),
        ("", "not a quantity"),
        (True, "not a quantity"),
        (float("nan"), "1e100"),
        ("1e999 in", "1e100"),
        (10**400, "at most 100"),
    ],
)
def test_refusals(typed, cure):
    with pytest.raises(Refusal, match=cure):
        read_quantity(typed, Conventions())


@pytest.mark.parametrize(
    ("typed", "count", "spacing", "diameter", "area"),
    [
        ("8 #9", 8, None, "1.128 in", "1 in^2"),
        ("(8)-No. 10", 8, None, "1.27 in", "1.27 in^2"),
        ('#5@12" o.c.', None, "12 in", "0.625 in", "0.31 in^2"),
        ("13 ø20", 13, None, "20 mm", "314.159 mm^2"),
        ("Ø16 @ 150 mm", None, "150 mm", "16 mm", "201.062 mm^2"),
        ("var. #4 c/20 cm", None, "20 cm", "0.5 in", "0.2 in^2"),
    ],
)
def test_bars(typed, count, spacing, diameter, area):
    """ASTM A615's nominal sizes, and πd²/4."""
    bars = read_bars(typed, Conventions())
    assert bars.count == count
    assert (bars.spacing and bars.spacing.value) == (
        spacing and pytest.approx(in_base_units(*spacing.split()))
    )
    assert bars.size.diameter == pytest.approx(in_base_units(*diameter.split()))
    assert bars.size.area == pytest.approx(in_base_units(*area.split()), rel=1e-5)


@pytest.mark.parametrize(
    "typed", ["#5", "8 #12", "8 #5 @ 6 in", "#5 @ 12", "#5 @ 0 in", "1 #5", "4 Ø2", 8]
)
def test_bad_bars(typed):
    with pytest.raises(Refusal):
        read_bars(typed, Conventions())
