import codecs
from pathlib import Path

import pytest
from projects import FOOTING, LINTEL, footing, footing_keys, refusal, write
from retyping import amount

import calcdoc

TEXT = """format = 1
[project]
name = "Cimentación"
[calc.B1]
title = "Trabe Ø"
inputs = { a = "5 cm²", t = "30°" }
steps = [{ let = "x = a*sin(t)", label = "Área" }]
"""
HEAD = 'format = 1\n[project]\nname = "A"\n'


def check_bytes(data):
    Path("a.toml").write_bytes(data if isinstance(data, bytes) else data.encode())
    return calcdoc.check("a.toml")


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + TEXT.encode(),
        TEXT.encode("utf-16"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("[calc", "[CALC").replace("inputs", "Inputs").replace("let", "LET").encode(),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(data):
    assert check_bytes(data).as_dict() == check_bytes(TEXT).as_dict()


def test_a_guessed_encoding_is_said():
    assert "Windows-1252" in check_bytes(TEXT.encode("cp1252")).warnings[0]
    assert check_bytes(TEXT).warnings == ()


def test_every_fault_is_reported_at_once_with_its_line():
    text = """format = 1
[project]
name = "A"
units = "imperial"

[defaults]
fy = "60 psi"
fcc = "4 ksi"

[footing.F1]
Lx = 8 ft
Ly = "8 ft"
h = "24 kip"
cx = "18 in"
cy = "9 ft"
fc = "4 ksi"
bars_x = "9 #6"
bars_y = "9 #66"
loads.D = { P = "100 kip" }

[calc.B1]
titel = "x"
steps = [
  { let = "a = 1" },  # [ a comment
  { let = "b = a/0" },
]
[[calc.B2.steps]]
text = "fine"
[[calc.B2.steps]]
let = "c = d"
[colum.C1]
"""
    with pytest.raises(calcdoc.InputError) as caught:
        check_bytes(text)
    problems = caught.value.problems
    assert [problem.line for problem in problems] == [4, 7, 8, 11, 13, 15, 18, 22, 25, 29, 31]
    assert str(problems[1]).startswith('a.toml:7: defaults.fy = "60 psi": this is outside')


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("h = 18 in", "in quotes"),
        ('h = "12\'-6""', "inch mark"),
        ("h = “18 in”", "curly quotes"),
        ("hooks = True", "small letters"),
        ('logo = "C:\\Users\\logo.png"', "backslash"),
        ('name = "B"', "twice"),
        ('f\'_c = "4 ksi"', "prime"),
        ("Footings for the annex", "start the line with #"),
        ('h\u00a0= "18 in"', "word processor"),
        ("assets = [1, 2", "not closed"),
        ("[footing.F1", "not valid TOML"),
    ],
)
def test_syntax_errors_name_the_line_and_the_cure(line, cure):
    message = refusal(check_bytes, HEAD + line + "\n")
    assert "a.toml:4: " in message
    assert cure in message


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "format = 1"),
        (b"format = 2\n[future]\nx = 1", "later calcdoc"),
        (HEAD, "no members"),
        (HEAD + '[footing]\nLx = "8 ft"', "[footing.A1]"),
        (HEAD + "[calc.A]\n[footing.A]", "another member"),
        ("format = 1\nproject = 3\ncases = 4\n[calc.A]", "table of keys"),
        (b"%PDF-1.7", "PDF file"),
        (b"\x81\x8d\x90", "UTF-8"),
        (b"#" * 5_000_001, "5 MB"),
        ("a = " + "[" * 5000, "nested"),
        ("a" + ".a" * 100_000 + " = 1", "nested"),
        ("a = " + "9" * 5000, "too many digits"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_files_that_are_no_project(data, words):
    assert words in refusal(check_bytes, data)


def test_a_missing_file_and_a_folder():
    assert "b.toml: there is no such file" in refusal(calcdoc.check, "b.toml")
    assert "folder" in refusal(calcdoc.check, ".")


def test_a_member_outranks_its_types_defaults_which_outrank_the_general_ones():
    defaults = footing_keys(h="20 in", footing={"h": "30 in", "FC": "5 ksi"})
    own = {"F1": {}, "F2": {"h": "40 in", "q_allow_net": "3 ksf", "column_diameter": "20 in"}}
    members = calcdoc.check(write(defaults=defaults, footing=own, calc={"B1": LINTEL})).as_dict()[
        "members"
    ]
    assert [amount(members[mark]["values"]["h"], "in") for mark in own] == [30, 40]
    assert amount(members["F2"]["values"]["fc"], "psi") == 5000
    assert "q_allow" not in members["F2"]["values"]


def test_keys_and_choices_match_in_any_case():
    keys = {key.upper(): value for key, value in FOOTING.items()} | {
        "LOADS": {"d": {"p": "120 kip"}, "l": {"P": "80 KIPS"}}
    }
    shouted = calcdoc.check(write({"Units": "us"}, FOOTING={"F1": keys})).as_dict()
    assert shouted["members"]["F1"] == footing()
    assert "repeats “Lx”" in refusal(footing, lx="9 ft")


def test_declared_cases():
    loads = {"D": {"P": "100 kip"}, "finishes": {"P": "20 kip"}, "Wx": {"P": "-60 kip"}}
    cases = {"Finishes": "D", "Wx": {"kind": "W", "service_level": True}}
    checks = footing(cases=cases, loads=loads)["checks"]
    assert checks["column_bearing"]["combination"] == "1.2D + 1.2 Finishes - 1.6 Wx"
    assert amount(checks["column_bearing"]["demand"], "kip") == pytest.approx(1.2 * 120 + 96)


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ({"X": "Q"}, "not a choice"),
        ({"X": {}}, "what kind"),
        ({"L": "D"}, "Rename"),
        ({"L": {"service_level": True}}, "kind W, S"),
    ],
)
def test_bad_cases(cases, words):
    assert words in refusal(footing, cases=cases)


def test_control_characters_do_not_reach_the_terminal():
    assert "\x1b" not in refusal(footing, **{"\x1b[2J": "\x1b[31m"})
    step = {"check": "2 < 1", "label": "\x1b[31m[bold]red"}
    assert "\\x1b[31m[bold]red" in calcdoc.check(write(calc={"B1": {"steps": [step]}})).summary()
