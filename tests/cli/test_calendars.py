"""What a calendar program sees in an .ics file: zones, time on duty, ids and updates."""

import datetime
import time
import zoneinfo

import icalendar
import pytest
from samples import days, one_each

UTC = datetime.timezone.utc


def calendar(distmatch, *arguments, code=0):
    found = icalendar.Calendar.from_ical(distmatch(*arguments, "--format", "ics", code=code).stdout)
    assert not any(part.errors for part in found.walk())
    return found


def events(distmatch, instance):
    return calendar(distmatch, "solve", distmatch.write("x.json", instance)).walk("VEVENT")


def spans(found):
    return [f"{event.decoded('dtstart')} to {event.decoded('dtend', None)}" for event in found]


def one_block(slots, **fields):
    """Ann takes all the slots, as one block."""
    edges = [[slot, "Ann"] for slot in slots]
    return one_each(slots, ["Ann"], edges=edges, blocks=[slots], **fields)


def test_a_shift_keeps_the_zone_that_it_names(distmatch):
    shifts = ["09:00-17:00 UTC", "10:00-18:00 America/Los_Angeles", "11:00-19:00 PDT", "09:00 +05:30"]
    expected = [
        "2027-03-15 09:00:00+00:00 to 2027-03-15 17:00:00+00:00",
        "2027-03-16 10:00:00-07:00 to 2027-03-16 18:00:00-07:00",
        "2027-03-17 18:00:00+00:00 to 2027-03-18 02:00:00+00:00",
        "2027-03-18 03:30:00+00:00 to None",
    ]
    dated = list(zip(days(4, "2027-03-15"), shifts))
    assert spans(events(distmatch, one_each([f"{day} {shift}" for day, shift in dated], "ABCD"))) == expected
    # Here each shift is its date's only one, and so becomes a tag in small letters.
    table = distmatch.write("t.csv", "Date,Shift,Ann\n" + "".join(f"{d},{s},yes\n" for d, s in dated))
    found = calendar(distmatch, "solve", table, "--distance", 1).walk("VEVENT")
    assert spans(found) == expected
    assert found[1]["dtstart"].params["tzid"] == "America/Los_Angeles"


def test_other_times_are_in_the_zone_of_the_rota(distmatch):
    slots = ["2027-03-27 22:00-06:00", "2027-03-28 01:30-09:00", "2027-03-29", "2027-10-31 10:00-10:00"]
    assert spans(events(distmatch, one_each(slots, "ABCD", time_zone="Europe/London"))) == [
        "2027-03-27 22:00:00+00:00 to 2027-03-28 06:00:00+01:00",
        "2027-03-28 02:30:00+01:00 to 2027-03-28 09:00:00+01:00",
        "2027-03-29 to 2027-03-30",
        "2027-10-31 10:00:00+00:00 to 2027-11-01 10:00:00+00:00",
    ]


@pytest.mark.parametrize(
    "zone",
    ["Europe/Dublin", "America/Santiago", "Australia/Lord_Howe", "Africa/Casablanca", "Asia/Kathmandu"],
)
def test_the_file_defines_its_zones_as_the_database_does(distmatch, zone):
    dates = [*days(366, "2027-01-01"), *days(365, "2050-01-01")]
    instance = one_each([f"{day} 12:00" for day in dates], list(map(str, dates)), time_zone=zone)
    written = calendar(distmatch, "solve", distmatch.write("x.json", instance))
    (definition,) = written.walk("VTIMEZONE")
    assert definition["tzid"] == zone
    database = zoneinfo.ZoneInfo(zone)
    defined = definition.to_tz(lookup_tzid=False)
    for day in dates:
        noon = datetime.datetime.fromisoformat(f"{day} 12:00")
        assert defined.utcoffset(noon) == database.utcoffset(noon), day
    for change in definition.subcomponents:
        instant = (change.decoded("dtstart") - change["tzoffsetfrom"].td).replace(tzinfo=UTC)
        before = instant - datetime.timedelta(seconds=1)
        assert before.astimezone(database).utcoffset() == change["tzoffsetfrom"].td
        assert instant.astimezone(database).utcoffset() == change["tzoffsetto"].td


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("09:00-17:00 IST", 'which time zone is "IST"?'),
        ("09:00-17:00", "names none"),
        ("09:00-17:00 Europe/Pariss", 'did you mean "Europe/Paris"?'),
    ],
)
def test_an_unclear_zone_is_asked_about(distmatch, second, words):
    name = distmatch.write("x.json", one_each(["2027-01-01 09:00-17:00 UTC", f"2027-01-02 {second}"], "AB"))
    assert words in distmatch.error("solve", name, "-o", "r.ics")
    assert not (distmatch.folder / "r.ics").exists()
    assert distmatch.json("solve", name)["status"] == "optimal"


@pytest.mark.parametrize(
    ("slots", "expected"),
    [
        (["01", "02", "04", "05"], ["01 to 03", "04 to 06"]),
        (["01 day", "01 night", "02 day"], ["01 to 03"]),
        (["01 10:00-22:00", "02 10:00-22:00"], ["01 10:00 to 01 22:00", "02 10:00 to 02 22:00"]),
        (["01 10:00-10:00", "02 10:00-10:00"], ["01 10:00 to 03 10:00"]),
        (["01 20:00-08:00", "01 08:00-21:00", "01 09:00-10:00"], ["01 08:00 to 02 08:00"]),
        (["01 18:00-23:00", "02", "03"], ["02 to 04", "01 18:00 to 01 23:00"]),
        (["01 08:00-12:00 UTC", "01 14:00-18:00 UTC+2"], ["01 08:00+00:00 to 01 16:00+00:00"]),
    ],
)
def test_a_block_covers_only_time_on_duty(distmatch, slots, expected):
    found = events(distmatch, one_block([f"2027-01-{slot}" for slot in slots]))
    assert [span.replace("2027-01-", "").replace(":00:00", ":00") for span in spans(found)] == expected
    assert len({event["uid"] for event in found}) == len(found)


def test_an_event_leaves_out_the_day_that_another_has(distmatch):
    week = days(7, "2027-02-08")
    table = distmatch.write("t.csv", "Date,Ora,Pim\n" + "".join(f"{day},yes,yes\n" for day in week))
    rows = "".join(f"{day},{'Ora' if day == '2027-02-10' else 'Pim'}\n" for day in week)
    edited = distmatch.write("edited.csv", "slot,resource\n" + rows)
    flags = ("--distance", 1, "--block", "monday..sunday")
    found = calendar(distmatch, "check", table, edited, *flags, code=1).walk("VEVENT")
    assert list(zip((event["summary"] for event in found), spans(found))) == [
        ("Ora: on duty", "2027-02-10 to 2027-02-11"),
        ("Pim: on duty", "2027-02-08 to 2027-02-10"),
        ("Pim: on duty", "2027-02-11 to 2027-02-15"),
    ]


@pytest.mark.parametrize(
    ("slots", "first_id"),
    [
        (["2027-01-01", "2027-01-02"], "d4a671853208afc3"),
        (["2027-01-01", "2027-01-03"], "d4a671853208afc3"),
        (["2027-01-01 20:00-08:00", "2027-01-01 08:00-20:00"], "0bcffdcfca3bdfbc"),
        (["2027-01-01 10:00-10:00 UTC", "2027-01-03 10:00-22:00 UTC"], "9778b7df61d3311c"),
    ],
)
def test_a_block_keeps_the_id_that_release_0_1_gave_it(distmatch, slots, first_id):
    assert events(distmatch, one_block(slots))[0]["uid"] == f"distmatch-2027-01-01-{first_id}"


def test_a_later_file_is_an_update(distmatch, monkeypatch):
    def event(shift):
        table = distmatch.write("t.csv", f"Date,Shift,Ann\n2027-01-11,{shift},yes\n2027-01-12,late,yes\n")
        return calendar(distmatch, "solve", table, "--distance", 1).walk("VEVENT")[0]

    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1600000000")
    first = event("09:00-17:00")
    assert first.decoded("dtstamp") == datetime.datetime(2020, 9, 13, 12, 26, 40, tzinfo=UTC)
    assert event("09:00-17:00").to_ical() == first.to_ical()
    monkeypatch.delenv("SOURCE_DATE_EPOCH")
    earliest = int(time.time())
    moved = event("10:00-18:00")
    assert (moved["uid"], moved.decoded("dtstart").hour) == (first["uid"], 10)
    assert earliest <= moved.decoded("dtstamp").timestamp() <= time.time()
    assert first["sequence"] < moved["sequence"] < 2**31


@pytest.mark.parametrize("value", ["yesterday", "-1", "1.5", "9" * 30])
def test_a_bad_date_of_the_source_is_refused(distmatch, monkeypatch, value):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", value)
    name = distmatch.write("x.json", one_each(days(1), "A"))
    assert "SOURCE_DATE_EPOCH" in distmatch.error("solve", name, "--format", "ics")
