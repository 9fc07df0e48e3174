"""The acceptance cases. Each file names its source and lists what it expects."""

import re
from functools import reduce
from pathlib import Path

import pytest
from projects import refusal
from retyping import amount, assert_steps_reproduce

import calcdoc

CASES = sorted((Path(__file__).parent / "cases").glob("*.toml"))


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_case(case):
    expectations = re.findall(r"(?m)^# expect (.+)$", case.read_text("utf-8"))
    if expectations[0].startswith("refusal"):
        message = refusal(calcdoc.check, case).replace(str(case), "")
        assert all(word in message for word in expectations[0].split("naming ")[1].split(", "))
        return
    members = calcdoc.check(case).as_dict()["members"]
    for expectation in expectations:
        path, wanted = expectation.split(" = ")
        found = reduce(dict.get, path.split("."), members)
        wanted, _, percent = wanted.partition(" within ")
        number, _, unit = wanted.partition(" ")
        if isinstance(found, str):
            assert found == wanted
        else:
            value = amount(found, unit) if isinstance(found, dict) else found
            assert value == pytest.approx(float(number), rel=float(percent[:-1] or 0.5) / 100), path
    for member in members.values():
        assert_steps_reproduce(member)
