"""From a table to a rota, and exported rotas read back by other libraries, `check` and `--history`."""

import csv
import datetime
import io
import json
from collections import Counter

import icalendar
import openpyxl
import pytest
from samples import AWKWARD_NAMES, DUTY, EXAMPLES, days, one_each, small


def events(distmatch, *arguments):
    distmatch("solve", *arguments, "-o", "r.ics")
    raw = distmatch.read("r.ics")
    assert raw.count(b"\n") == raw.count(b"\r\n")
    assert all(len(line) <= 75 and line.decode() for line in raw.splitlines())
    found = icalendar.Calendar.from_ical(raw).walk("VEVENT")
    assert not any(event.errors for event in found)
    return found


def test_a_table_says_how_it_was_read(distmatch):
    done = distmatch("solve", *DUTY, "--layout", "grid", "--format", "json")
    assert "28 slots" in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert [slot for slot, _ in json.loads(done.stdout)["assignments"]] == days(28, "2027-02-01")
    assert distmatch("solve", "-", "--distance", 4, "-q", stdin=DUTY[0].read_text("utf-8")).stderr == ""


def test_absences_with_dates(distmatch):
    name = distmatch.write("away.csv", "Name,Cannot do\nA,2027-01-02\nB,2027-01-03\n")
    result = distmatch.json("solve", name, "--distance", 2, "--dates", "2027-01-01..2027-01-04")
    assert result["assignments"] == [list(pair) for pair in zip(days(4), "ABAB")]


def test_balance_quota_pin_and_history_together(distmatch):
    rules = ("--balance", "--quota", "weekend=1", "--pin", "2027-02-14=Hugo", "--history")
    pairs = distmatch.json("solve", *DUTY, *rules, EXAMPLES / "last-month.csv")["assignments"]
    assert ["2027-02-14", "Hugo"] in pairs
    weekends = Counter(name for day, name in pairs if datetime.date.fromisoformat(day).weekday() >= 5)
    assert list(weekends.values()) == [1] * 8
    assert all(day >= "2027-02-04" for day, name in pairs if name == "Femi")  # who served on 31 January
    assert set(Counter(name for _, name in pairs).values()) == {3, 4}


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_an_exported_rota_serves_as_history(distmatch, kind):
    distmatch("solve", distmatch.write("a.json", one_each(days(2, "2027-01-30"), "BA")), "-o", f"last.{kind}")
    name = distmatch.write("b.csv", "Date,A,B\n2027-02-01,9,2\n2027-02-02,2,9\n")
    assert distmatch.json("solve", name, "--distance", 2)["objective"] == 18
    assert distmatch.json("solve", name, "--distance", 2, "--history", f"last.{kind}")["objective"] == 4


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_awkward_names_come_back_as_they_went(distmatch, kind):
    name = distmatch.write("x.json", one_each(AWKWARD_NAMES[::-1], AWKWARD_NAMES))
    distmatch("solve", name, "-o", f"r.{kind}")
    assert distmatch.json("check", name, f"r.{kind}")["objective"] == -1.5 * len(AWKWARD_NAMES)
    distmatch("solve", name, "--start", f"r.{kind}", "--time-limit", 0)


def test_csv_guards_against_formulas(distmatch):
    text = distmatch(
        "solve", distmatch.write("x.json", one_each(AWKWARD_NAMES, AWKWARD_NAMES)), "--format", "csv"
    )
    guarded = ["'" + name if name[0] in "=+-@'\t" else name for name in AWKWARD_NAMES]
    assert list(csv.reader(io.StringIO(text.stdout)))[1:] == [[name, name, "-1.5"] for name in guarded]


def test_xlsx_has_the_rota_and_totals(distmatch):
    distmatch("solve", distmatch.write("x.json", small()), "-o", "r.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "r.xlsx")
    assert {sheet.title: list(sheet.values) for sheet in book} == {
        "Rota": [
            ("slot", "resource", "weight"),
            ("Mon", "A", 7),
            ("Tue", "B", 2.5),
            ("Wed", None, None),
            ("Thu", "A", 3),
        ],
        "Totals": [("resource", "load", "weight", "shortest rest"), ("A", 2, 10, 3), ("B", 1, 2.5, None)],
        "Summary": [("optimal: weight 12.5, proven best",)],
    }


def test_xlsx_names_are_text(distmatch):
    distmatch("solve", distmatch.write("x.json", one_each(AWKWARD_NAMES, AWKWARD_NAMES)), "-o", "r.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "r.xlsx")
    for cells in (book["Rota"]["A"], book["Rota"]["B"], book["Totals"]["A"]):
        assert {cell.data_type for cell in cells} == {"s"}
        assert [openpyxl.utils.escape.unescape(cell.value) for cell in cells[1:]] == AWKWARD_NAMES


def test_shortest_rest_counts_history_and_the_wrap(distmatch):
    def rest(**fields):
        lines = distmatch("solve", distmatch.write("x.json", small(**fields)), "--distance", 2).stdout
        return next(line for line in lines.splitlines() if line.startswith("A ")).split()[-1]

    assert rest() == "3"
    assert rest(cyclic=True, period=5) == "2"
    assert rest(resources=[{"name": "A", "history": [-2, -9]}, {"name": "B"}]) == "2"


def test_check_names_each_rule_that_an_edit_broke(distmatch):
    name = distmatch.write(
        "x.csv", "Date,Ann,Bo\n2027-01-11,1,2\n2027-01-12,1,2\n2027-01-13,3,\n2027-01-14,1,2\n"
    )
    distmatch("solve", name, "--distance", 2, "-o", "r.xlsx")
    assert distmatch("check", name, "r.xlsx", "--distance", 2).stdout == "valid: 4 assignments, weight 8\n"
    book = openpyxl.load_workbook(distmatch.folder / "r.xlsx")
    book["Rota"]["A2"] = datetime.date(2027, 1, 11)
    book["Rota"]["B4"] = "bo "
    book["Rota"]["B5"] = None
    book.save(distmatch.folder / "r.xlsx")
    lines = distmatch("check", name, "r.xlsx", "--distance", 2, code=1).stdout.splitlines()
    assert len(lines) == 3
    assert sum("Bo" in line and "2027-01-13" in line for line in lines) == 2  # not available, and too soon
    assert sum("2027-01-14" in line for line in lines) == 1
    assert distmatch.json("check", name, "r.xlsx", "--distance", 2, code=1)["broken_rules"] == lines
    table = distmatch("check", name, "r.xlsx", "--distance", 2, "--format", "csv", code=1).stdout
    assert [row["broken_rule"] for row in csv.DictReader(io.StringIO(table))] == lines


def test_check_exports_an_edited_rota_unchanged(distmatch):
    name = distmatch.write("x.csv", "Date,Ann,Bo\n2027-01-11,1,9\n2027-01-12,9,1\n")
    worst = distmatch.write("worst.csv", "slot,resource\n2027-01-12,Bo\n2027-01-11,Ann\n")
    assert "feasible: weight 2," in distmatch("check", name, worst, "--distance", 2, "-o", "r.xlsx").stderr
    rows = openpyxl.load_workbook(distmatch.folder / "r.xlsx")["Rota"].values
    assert list(rows)[1:] == [("2027-01-11", "Ann", 1), ("2027-01-12", "Bo", 1)]

    broken = distmatch.write("broken.csv", "slot,resource\n2027-01-11,Bo\n2027-01-12,Bo\n")
    flags = ("check", name, broken, "--distance", 2)
    (fault,) = distmatch(*flags, code=1).stdout.splitlines()
    assert fault in distmatch(*flags, "--format", "html", code=1).stdout
    done = distmatch(*flags, "--format", "ics", "--resource", "Bo", code=1)
    assert done.stdout.count("SUMMARY:Bo") == 2
    assert fault in done.stderr


def test_calendar_has_an_all_day_event_for_each_duty(distmatch):
    pairs = distmatch.json("solve", *DUTY)["assignments"]
    found = events(distmatch, *DUTY, "--title", "Ward 3; nights")
    assert [(str(e.decoded("dtstart")), e["summary"]) for e in found] == [
        (day, f"{name}: Ward 3; nights") for day, name in pairs
    ]
    assert {e.decoded("dtend") - e.decoded("dtstart") for e in found} == {datetime.timedelta(1)}
    assert len({e["uid"] for e in found}) == 28
    own = events(distmatch, *DUTY, "--title", "Ward 3; nights", "--resource", "Chloé")
    assert [e["uid"] for e in own] == [e["uid"] for e in found if e["summary"].startswith("Chloé")] != []


def test_event_ids_outlast_changes_and_releases(distmatch):
    def ids(file, names, *flags):
        return [e["uid"] for e in events(distmatch, distmatch.write(file, one_each(days(2), names)), *flags)]

    before, after = ids("a.json", "AB"), ids("renamed.json", "AC")
    assert before[0] == after[0] == "distmatch-2027-01-01-798cded04343014b"
    assert before[1] != after[1]
    assert not set(ids("a.json", "AB", "--title", "Other")) & set(before)


def test_shifts_with_times(distmatch):
    shifts = ["8:00-16:30", "night 22:00 - 06:00", "09:15", "late", "1:00 PM", "16:00-24:00"]
    instance = one_each([f"2027-12-31 {shift}" for shift in shifts], "ABCDEF")
    found = events(distmatch, distmatch.write("x.json", instance))
    assert [(str(e.decoded("dtstart")), str(e.decoded("dtend", None))) for e in found] == [
        ("2027-12-31 08:00:00", "2027-12-31 16:30:00"),
        ("2027-12-31 22:00:00", "2028-01-01 06:00:00"),
        ("2027-12-31 09:15:00", "None"),
        ("2027-12-31", "2028-01-01"),
        ("2027-12-31 13:00:00", "None"),
        ("2027-12-31 16:00:00", "2028-01-01 00:00:00"),
    ]


def test_calendar_names_are_text(distmatch):
    names = [*AWKWARD_NAMES, "x\r\nEND:VEVENT\r\nBEGIN:VEVENT"]
    found = events(distmatch, distmatch.write("x.json", one_each(days(len(names)), names)))
    assert len(found) == len(names)
    assert {f"{name}: on duty" for name in names if name.isprintable()} <= {e["summary"] for e in found}
