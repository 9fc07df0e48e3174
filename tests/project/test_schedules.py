"""A schedule must give what the same keys give in the project file."""

from pathlib import Path

import pytest
import xlsxwriter
from projects import footing, footing_keys, refusal, write

import calcdoc

DEFAULTS = footing_keys(Lx=None, h=None, loads=None)
LOADS = "id,case,P (kip),My (kip-ft)\nF1,D,120,0\nF1,L,80,0\n"


def scheduled(*texts, entry=None, **tables):
    files = [Path(f"s{number}.csv") for number in range(len(texts))]
    for file, text in zip(files, texts, strict=True):
        file.write_text(text, "utf-8")
    return check(
        [{"file": str(file), "type": "footing", **(entry or {})} for file in files], **tables
    )


def check(entries, **tables):
    return calcdoc.check(write(defaults=DEFAULTS, **{"import": entries}, **tables)).as_dict()[
        "members"
    ]


@pytest.mark.parametrize(
    "texts",
    [
        ["id,Lx (ft),h [in],loads.D.P (kip),loads.L.P (kip)\nF1,8,24,120,80"],
        ["Mark,LX,H,loads.D.P,loads.L.P\n,ft,in,kip,kip\nF1,8,24,120,80"],
        [
            "Footings, rev. A\n\nid;Lx;h;hooks;loads.D.P;loads.L.P\n"
            "F1;8'-0\";24,0 in;no;120 kip;80k\n;;;;;"
        ],
        ["id,type,Lx,h (in),d (in)\nF1,Footing,8 ft,24 in,", LOADS],
        [LOADS, "id,Lx,h\nF1,8 ft,24 in"],
    ],
)
def test_units_in_the_header_a_units_row_or_the_cells(texts):
    assert scheduled(*texts)["F1"] == footing()


def test_a_load_table_serves_a_member_of_the_project_file():
    assert scheduled(LOADS, footing={"F1": {"Lx": "8 ft", "h": "24 in"}})["F1"] == footing()
    finished = scheduled(
        "id,factored,P (kip)\nF1,U1,272", footing={"F1": {"Lx": "8 ft", "h": "24 in"}}
    )
    assert finished["F1"]["checks"]["punching"]["ratio"] == pytest.approx(
        footing()["checks"]["punching"]["ratio"]
    )


def test_a_workbook_with_numbers_flags_and_an_error_cell():
    def save(last):
        with xlsxwriter.Workbook("s.xlsx") as book:
            sheet = book.add_worksheet("Footings")
            sheet.write_row(
                0,
                0,
                [
                    "id",
                    "Lx (ft)",
                    "h (in)",
                    "hooks",
                    "dowels_per_face",
                    "loads.D.P (kip)",
                    "notes",
                    "cover (in)",
                ],
            )
            sheet.write_row(1, 0, [101, 8, 24, True, "2, 2", 120, "by the stair"])
            sheet.write_formula(1, 7, "=1+2", value=last)
        return [{"file": "s.xlsx", "type": "footing", "ignore": ["Notes"]}]

    same = footing(hooks=True, loads={"D": {"P": "120 kip"}})
    assert (
        check(save(3))["101"]["checks"]["development_x"]["ratio"]
        == same["checks"]["development_x"]["ratio"]
    )
    assert 'sheet “Footings”, row 2, column H (cover) = "#REF!"' in refusal(check, save("#REF!"))


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (
            ["id,Lx (ft),h (in),loads.D.P (kip)\nF1,8,24,"],
            'row 2, column D (loads.D.P) = "": a number belongs',
        ),
        (["id,Lx (ft),h (in),loads.D.P (kip)\nF1,8,24,tbd"], "row 2, column D (loads.D.P)"),
        (
            ["id,Lx (kip),h (in)\nF1,8,24", LOADS],
            's0.csv: row 2, column B (Lx) = "8": a unit of length',
        ),
        (["id,Lx,h (in)\nF1,8,24", LOADS], "a unit is needed"),
        (["id,Lx (ft),hh (in)\nF1,8,24", LOADS], "“h”"),
        (["id,Lx (ft)\nF1,8", LOADS], "row 2, column A (id): h: this key is needed"),
        (
            ["id,Lx (ft),h (in)\nF1,8,24\nF1,9,24", LOADS],
            'row 3, column A (id) = "F1": another member',
        ),
        (["id,Lx (ft),h (in)\nF1,8,24\n,9,24", LOADS], "a name belongs here"),
        (["id,Lx (ft),h (in)\nF1,8,24,5", LOADS], "no heading"),
        (["id,Lx (ft),h (in)\nF2,8,24", LOADS], "no member F1"),
        (["id,Lx (ft),h (in)\nF1,8,24", LOADS + "F1,D,1,0"], "s1.csv: row 4, column C (P)"),
        (["id,Lx (ft),h (in)\nF1,8,24", LOADS + "F1,Snow,1,0"], "unknown load case"),
    ],
)
def test_a_fault_names_its_cell(texts, words):
    assert words in refusal(scheduled, *texts)


def test_a_key_given_in_both_places_and_a_schedule_of_no_type():
    schedule = "id,Lx (ft),h (in)\nF1,8,24"
    assert "repeats “h”" in refusal(scheduled, schedule, LOADS, footing={"F1": {"H": "30 in"}})
    assert "type column" in refusal(check, [{"file": "s0.csv"}])
