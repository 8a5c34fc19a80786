"""Tables through the command: workbooks from another writer, rotas edited by hand, and docs/tables.md."""

import datetime
import re

import openpyxl
import pytest

MONDAY = datetime.datetime(2027, 1, 11)
GRID = ",2027-01-11,2027-01-12,2027-01-13\n=Ann,5,4,3\nBob,1,2,1\nCy,1,1,2\n"
BEST = [["2027-01-11", "=Ann"], ["2027-01-12", "Bob"], ["2027-01-13", "Cy"]]


def test_workbook_with_notes_merged_dates_and_times(distmatch):
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["yes", "gladly"])
    book.active.append(["maybe", "if nobody else can"])
    sheet = book.create_sheet("January")
    sheet.append(["Night duty"])
    sheet.append(["Name", MONDAY, None, MONDAY + datetime.timedelta(days=1), None])
    sheet.append([None, *[datetime.time(hour) for hour in (8, 20, 8, 20)]])
    sheet.append(["Ann", "yes", None, "maybe", 0.5])
    sheet.append(["Bob", None, True, 3, False])
    sheet.append(["Total", "=COUNTA(B4:B5)"])
    for cells in ("A1:E1", "A2:A3", "B2:C2", "D2:E2"):
        sheet.merge_cells(cells)
    book.save(distmatch.folder / "duty.xlsx")

    assert distmatch.json("solve", "duty.xlsx", "--distance", 1)["assignments"] == [
        ["2027-01-11 08:00", "Ann"],
        ["2027-01-11 20:00", "Bob"],
        ["2027-01-12 08:00", "Bob"],
        ["2027-01-12 20:00", "Ann"],
    ]
    assert 'sheet "January", one of 2' in distmatch("solve", "duty.xlsx", "--distance", 1).stderr
    assert '"Notes" and "January"' in distmatch.error("solve", "duty.xlsx", "--distance", 1, "--sheet", "May")


def test_the_flag_that_a_message_names_settles_it(distmatch):
    distmatch.write("poll.csv", ",03/04/2027,04/04/2027\nAnn,x,\nBob,,x\n")
    flags = ["--distance", 1]
    assert "[question 2 of 2] cell B2: " in distmatch.error("solve", "poll.csv", *flags)
    for cell in ("B1", "B2"):
        message = distmatch.error("solve", "poll.csv", *flags)
        assert f"poll.csv: cell {cell}: " in message
        flags += re.search(r"give (--\S+) ([\w=]+)", message).groups()
    assignments = distmatch.json("solve", "poll.csv", *flags)["assignments"]
    assert assignments == [["2027-04-03", "Ann"], ["2027-04-04", "Bob"]]


@pytest.mark.parametrize("rota", ["rota.csv", "rota.xlsx"])
def test_an_exported_rota_serves_as_check_start_and_history(distmatch, rota):
    flags = [distmatch.write("grid.csv", GRID), "--distance", 3]
    distmatch("solve", *flags, "-o", rota)
    distmatch("check", flags[0], rota, *flags[1:])
    assert distmatch.json("solve", *flags, "--start", rota)["assignments"] == BEST

    distmatch.write("next.csv", ",2027-01-14,2027-01-15\n=Ann,1,1\nBob,9,2\nCy,9,9\n")
    following = distmatch.json("solve", "next.csv", "--distance", 3, "--history", rota)
    assert following["assignments"] == [["2027-01-14", "=Ann"], ["2027-01-15", "Bob"]]


def test_a_swap_typed_into_the_workbook_is_checked(distmatch):
    distmatch("solve", distmatch.write("grid.csv", GRID), "--distance", 3, "-o", "rota.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "rota.xlsx")
    book.worksheets[0]["A4"] = MONDAY + datetime.timedelta(days=2)
    book.worksheets[0]["B4"] = "bob "
    book.save(distmatch.folder / "rota.xlsx")
    assert "Bob" in distmatch("check", "grid.csv", "rota.xlsx", "--distance", 3, code=1).stdout


def test_the_examples_in_the_manual_are_read_as_it_says(distmatch):
    page = (distmatch.root / "docs" / "tables.md").read_text(encoding="utf-8")
    examples = re.findall(r"```csv\n(.*?)```\s+```console\n\$ distmatch (.*?)\n(.*?)```", page, re.DOTALL)
    assert len(examples) == 5
    for table, command, line in examples:
        distmatch.write(command.split()[1], table)
        assert line in distmatch(*command.split(), code=2 if "; give --" in line else 0).stderr
