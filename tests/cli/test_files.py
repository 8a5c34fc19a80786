"""Workbooks written back, calendars with times, and text in older encodings."""

import icalendar
import openpyxl
import pytest


def sample(distmatch, name):
    return distmatch.root / "tests" / "io" / "files" / name


def calendar(distmatch, path, *flags):
    done = distmatch("solve", path, "--format", "ics", *flags)
    events = icalendar.Calendar.from_ical(done.stdout).walk("VEVENT")
    return [f"{e.decoded('dtstart')} to {e.decoded('dtend', None)}" for e in events], done.stderr


def test_order_gives_cells_back_as_they_went_in(distmatch):
    def rows(path):
        sheet = openpyxl.load_workbook(path).worksheets[0]
        return sorted([(repr(c.value), c.data_type, c.number_format) for c in row] for row in sheet)

    path = sample(distmatch, "durations.xlsx")
    arguments = ("order", path, "--separate", "Artist", "--distance", 2)
    distmatch(*arguments, "-o", "out.xlsx")
    assert rows(distmatch.folder / "out.xlsx") == rows(path)
    assert "T0,A,03:45,2020-01-01,25%,00123,TRUE" in distmatch(*arguments, "--format", "csv").stdout.split()


def test_calendars_have_the_times_meant(distmatch):
    assert calendar(distmatch, sample(distmatch, "ics-times.csv"), "--distance", 1)[0] == [
        "2027-01-11 09:00:00 to 2027-01-11 17:30:00",
        "2027-01-11 to 2027-01-12",
        "2027-01-12 09:00:00 to 2027-01-12 17:00:00",
        "2027-01-13 08:00:00 to 2027-01-13 16:00:00",
        "2027-01-14 08:00:00 to 2027-01-14 16:00:00",
    ]
    assert calendar(distmatch, sample(distmatch, "ics-seconds.json"))[0] == ["2027-01-11 08:15:00 to None"]


def test_a_dates_only_shift_keeps_its_times_and_its_name(distmatch):
    path = sample(distmatch, "ics-one-shift.csv")
    assert calendar(distmatch, path, "--distance", 1)[0] == [
        "2027-01-11 08:00:00 to 2027-01-11 16:00:00",
        "2027-01-12 22:00:00 to 2027-01-13 06:00:00",
    ]
    assert distmatch.json("solve", path, "--distance", 1)["assignments"][0] == ["2027-01-11", "Ann"]


def test_unclear_times_last_all_day_with_a_remark(distmatch):
    path = distmatch.write("x.csv", "Date,Shift,Name\n2027-01-11,1:00-5:00,Ann\n2027-01-12,late,Bob\n")
    events, said = calendar(distmatch, path, "--distance", 1)
    assert events[0] == "2027-01-11 to 2027-01-12"
    assert 'shows "2027-01-11" for the whole day' in said


def test_a_calendar_without_events_is_not_written(distmatch):
    said = distmatch.error("solve", sample(distmatch, "ics-seconds.json"), "--resource", "B", "-o", "b.ics")
    assert '"B" has no duty' in said
    assert not (distmatch.folder / "b.ics").exists()


# Family names, and given names or the characters that they are made of.
NAMES = {
    "GBK": ["王伟", "李娜"],
    "CP949": ["김민준", "이서연"],
    "CP932": ["田中花子", "佐藤翔"],
    "CP950": ["陳怡君", "林志豪"],
    "CP1251": ["Иванов Олег", "Ким Анна"],
    "CP1250": ["Wałęsa", "Dvořák"],
    "UTF-16LE": ["Zoë", "王伟"],
}


def poll(names):
    return (
        "Date,"
        + ",".join(names)
        + "\n"
        + "".join(f"2027-01-1{day}" + ",1" * len(names) + "\n" for day in "12")
    )


def people(distmatch, *arguments):
    return [
        resource["name"] for resource in distmatch.json("convert", *arguments, "--distance", 1)["resources"]
    ]


@pytest.mark.parametrize("encoding", NAMES)
def test_the_flag_names_the_encoding(distmatch, encoding):
    path = distmatch.write("x.csv", poll(NAMES[encoding]).encode(encoding))
    assert people(distmatch, path, "--encoding", encoding) == NAMES[encoding]
    assert "--encoding" in distmatch("convert", path, "--distance", 1, code=None).stderr


def test_what_is_not_utf8_is_windows_1252(distmatch):
    names = ["Zoë O’Brien", "Šárka €"]
    path = distmatch.write("x.csv", poll(names).encode("cp1252"))
    assert people(distmatch, path) == names
    assert "text read as Windows-1252 (else --encoding)" in distmatch("convert", path, "--distance", 1).stderr


def test_an_unknown_encoding_is_refused_whatever_the_file(distmatch):
    marked = distmatch.write("marked.csv", poll(["Ann"]).encode("utf-8-sig"))
    instance = distmatch.root / "tests/cli/version1/instance.json"
    for path in marked, instance, sample(distmatch, "kinds.ods"), sample(distmatch, "../tables/list.xlsx"):
        said = distmatch.error("convert", path, "--distance", 1, "--encoding", "NOSUCH")
        assert '--encoding: "NOSUCH" is not known' in said
