"""`distmatch template` writes a blank sheet, which must read back without a question once it is filled in."""

import itertools

import openpyxl
import pytest

DAYS = [f"2027-03-0{day}" for day in range(1, 5)]
PERIOD = ["--dates", f"{DAYS[0]}..{DAYS[-1]}"]
FIRST_ROW = 4  # of the names
NAMES = ["Ann", "Bob", "Cy"]


def blank(distmatch, *flags):
    distmatch("template", *flags, "-o", "blank.xlsx")
    return openpyxl.load_workbook(distmatch.folder / "blank.xlsx")


def read_back(distmatch, book, *flags):
    book.save(distmatch.folder / "filled.xlsx")
    return distmatch.json("convert", "filled.xlsx", "--distance", 1, *flags)


def test_the_sheet_has_a_key_drop_downs_and_frozen_headings(distmatch):
    book = blank(distmatch, *PERIOD, "--names", "Ann, =1+1,<b>&")
    sheet = book.active
    assert book.sheetnames == ["Availability", "People"]
    assert sheet["A2"].value == "Key: yes = can, maybe = if need be, no = cannot, empty = can"
    assert [f"{cell.value:%F}" for cell in sheet[FIRST_ROW - 1][1:]] == DAYS
    assert sheet.freeze_panes == "B4"
    (offer,) = sheet.data_validations.dataValidation
    assert (offer.type, offer.formula1, str(offer.sqref)) == ("list", '"yes,maybe,no"', "B4:E33")
    assert [cell.value for cell in book["People"][1]] == ["Name", "FTE", "Min load", "Max load", "Skills"]
    for cells in sheet["A"][FIRST_ROW - 1 :], book["People"]["A"][1:]:
        assert [cell.value for cell in cells[:3]] == ["Ann", "=1+1", "<b>&"]
        assert {cell.data_type for cell in cells[:3]} == {"s"}
        assert {cell.number_format for cell in cells} == {"@"}


@pytest.mark.parametrize("shifts", [[], ["E", "L", "N"], ["Day 08:00-20:00", "Night 20:00-08:00"]])
@pytest.mark.parametrize(
    "answers",
    [
        "yes maybe no no yes",
        "yes",
        "- - no - -",
        "yes - - yes -",
        "yes maybe no - -",
        "- maybe - no -",
        "-",
    ],
)
def test_a_filled_sheet_reads_back(distmatch, shifts, answers):
    book = blank(
        distmatch, *PERIOD, "--names", "Ann,Bob", *(["--shifts", ",".join(shifts)] if shifts else [])
    )
    slots = [f"{day} {shift}".strip() for day in DAYS for shift in shifts or [""]]
    rows = [FIRST_ROW, FIRST_ROW + 1, FIRST_ROW + 4]  # Cy joins below two spare rows.
    book.active.cell(rows[2], 1, "Cy")
    given = dict(zip(itertools.product(slots, NAMES), itertools.cycle(answers.split())))
    for (slot, person), answer in given.items():
        book.active.cell(rows[NAMES.index(person)], 2 + slots.index(slot), None if answer == "-" else answer)
    instance = read_back(distmatch, book)
    assert [slot["name"] for slot in instance["slots"]] == slots
    assert [resource["name"] for resource in instance["resources"]] == NAMES
    weights = {(slot, person): weight for slot, person, weight in instance["edges"]}
    assert set(weights) == {pair for pair, answer in given.items() if answer != "no"}
    best = max(weights.values())
    assert all((weight < best) == (given[pair] == "maybe") for pair, weight in weights.items())


def test_the_sheet_of_people_reads_back(distmatch):
    book = blank(distmatch, *PERIOD, "--names", ",".join(NAMES))
    book.active["B4"] = "no"
    assert len(read_back(distmatch, book, "--people", "People")["resources"]) == 3
    for column, value in zip("BCDE", [0.5, 1, 2, "senior"]):
        book["People"][f"{column}3"] = value
    ann, bob, _ = read_back(distmatch, book, "--people", "People", "--share", "senior=25%")["resources"]
    assert (bob["min_load"], bob["max_load"], ann["share"] / bob["share"]) == (1, 2, 4)


def test_the_first_sheet_is_read_though_only_the_second_is_filled_in(distmatch):
    book = blank(distmatch, *PERIOD, "--names", ",".join(NAMES))
    book["People"]["B2"] = 0.5
    book.save(distmatch.folder / "filled.xlsx")
    assert distmatch.json("inspect", "filled.xlsx")["sheet"] == "Availability"


def test_several_periods(distmatch):
    book = blank(distmatch, "--dates", "1/3/2027..2/3/2027,4/3/2027..4/3/2027", "--date-order", "dmy")
    assert [cell.value.day for cell in book.active[FIRST_ROW - 1][1:]] == [1, 2, 4]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ([], "needs its period, as in --dates"),
        (["--dates", "2027-03-02..2027-03-01"], "ends before it begins"),
        ([*PERIOD, "--names", "Ann,ann"], '--names: "ann" is there twice'),
        ([*PERIOD, "--shifts", "E,E"], '--shifts: "E" is there twice'),
        (["--dates", "2027-01-01..2049-01-01", "--shifts", "E,L,N"], "a sheet has room for 16383"),
        (["--dates", "2027-01-01..2049-01-01", "--names", ",".join(map(str, range(200)))], "1000000 at most"),
    ],
)
def test_bad_flags_write_nothing(distmatch, flags, message):
    assert message in distmatch.error("template", *flags, "-o", "blank.xlsx")
    assert not (distmatch.folder / "blank.xlsx").exists()
