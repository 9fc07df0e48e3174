import re

import pytest
from formula_strategies import INPUTS, formulas
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from projects import custom
from retyping import amount, assert_steps_reproduce, retype

import calcdoc
from calcdoc.trace.digits import drawn_length, format_number, format_ratio
from calcdoc.trace.notation import notation_of


def with_values(formula):
    def value(found):
        typed = str(INPUTS[found[0]]).split()
        return f"({typed[0]}[{typed[1]}])" if typed[1:] else f"({typed[0]})"

    return re.sub(rf"\b({'|'.join(INPUTS)})\b", value, formula)


@settings(max_examples=400)
@given(formulas(), st.sampled_from(["US", "SI", "MKS"]))
def test_any_printed_line_gives_its_printed_result(formula, units):
    try:
        member = custom([{"let": f"x = {formula}"}], INPUTS, {"units": units})
    except calcdoc.InputError as error:
        assume("division by zero" not in str(error))
        raise
    assert_steps_reproduce(member)
    (step,), value = member["steps"], member["values"]["x"]
    # The printed formula means what the typed one did, and both give the value.
    for text in (formula, step["formula"]):
        independent = retype(with_values(text)).m_as(value["unit"].replace("^", "**"))
        assert independent == pytest.approx(value["value"], rel=1e-6, abs=1e-7)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("a*(b - c/2)", "a*(b - c/2)"),
        ("a - (b - c)", "a - (b - c)"),
        ("a + (b - c)", "a + b - c"),
        ("(a*b)*(c)", "a*b*c"),
        ("a/(b*c)", "a/(b*c)"),
        ("a/(b/c)", "a/(b/c)"),
        ("-a^2", "-a^2"),
        ("(-a)^2", "(-a)^2"),
        ("(a^b)^c", "(a^b)^c"),
        ("a^b^2", "a^(b^2)"),
        ("a*-b", "a*(-b)"),
    ],
)
def test_brackets_come_from_precedence(typed, printed):
    member = custom([{"let": f"x = {typed}"}], {"a": 2, "b": 3, "c": 5})
    assert member["steps"][0]["formula"] == printed


def test_cancellation_gets_more_figures():
    member = custom([{"let": "x = a - b"}], {"a": "1000.1234567 in", "b": "1000.1 in"})
    assert member["steps"][0]["substituted"] == "1000.12346[in] - 1000.1[in]"
    assert amount(member["values"]["x"], "in") == pytest.approx(0.0234567)


@pytest.mark.parametrize(
    ("number", "text"),
    [(60, "60"), (410.96, "411.0"), (0.5, "0.5"), (123456.7, "123457"), (2.9e7, "2.9e7"),
     (1.23456e-5, "1.235e-5"), (-0.0, "0"), (9.99996, "10.00"), (48.125, "48.13")],
)  # fmt: skip
def test_four_significant_figures(number, text):
    assert format_number(number) == text


@given(st.floats(1 + 2e-12, 1.01))
def test_a_failing_ratio_never_reads_as_one(ratio):
    assert float(format_ratio(ratio, failed=True)) > 1


def test_a_narrow_condition_prints_enough_digits_to_be_true():
    member = custom([{"if": "a <= b", "then": []}], {"a": "100.001 kip", "b": "100 kip"})
    assert member["conditions"][0]["conditions"] == ["a = 100.001[kip] > b = 100[kip]"]


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [("phi_M_n", "φM", "n"), ("phi_v", "φ", "v"), ("phi_v_c", "φv", "c"), ("f'_c", "f", "c"),
     ("A_s_min", "A", "s,min"), ("l_d", "ℓ", "d"), ("Delta_P", "ΔP", ""), ("φM_n", "φM", "n")],
)  # fmt: skip
def test_names_become_symbols(name, base, subscript):
    notation = notation_of(name)
    assert "".join(run.text for run in notation.base) == base
    assert "".join(run.text for run in notation.subscript) == subscript


def test_lengths_on_a_drawing():
    assert [drawn_length(134 * 0.0254, units) for units in ("US", "SI", "MKS")] == [
        "11′-2″",
        "3404 mm",
        "340.4 cm",
    ]
