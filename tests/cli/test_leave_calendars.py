"""Calendars of leave (.ics) as input. `inspect` shows the rows that they become."""

import datetime
import itertools
import random
import zoneinfo

import pytest
from dateutil import rrule

MARCH = ["--dates", "2027-03-01..2027-03-31"]
OUTLOOK_ZONE = """BEGIN:VTIMEZONE
TZID:W. Europe Standard Time
BEGIN:STANDARD
DTSTART:16010101T030000
TZOFFSETFROM:+0200
TZOFFSETTO:+0100
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=10
END:STANDARD
BEGIN:DAYLIGHT
DTSTART:16010101T020000
TZOFFSETFROM:+0100
TZOFFSETTO:+0200
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=3
END:DAYLIGHT
END:VTIMEZONE
"""
OUTLOOK = 'TZID="W. Europe Standard Time"'
BERLIN = "TZID=Europe/Berlin"


def event(*lines, subject="Ann - holiday"):
    return "\n".join(["BEGIN:VEVENT", *([f"SUMMARY:{subject}"] if subject else []), *lines, "END:VEVENT\n"])


def calendar(*parts):
    return ("BEGIN:VCALENDAR\nVERSION:2.0\n" + "".join(parts) + "END:VCALENDAR\n").replace("\n", "\r\n")


def rows(distmatch, content, *flags):
    cells = distmatch.json("inspect", distmatch.write("leave.ics", content), *flags)["cells"]
    table = [tuple(row.values()) for row in cells]
    assert table[0] == ("Subject", "From", "To")
    return table[1:]


def times(distmatch, content, *flags):
    """Each row as FROM..TO, without the year 2027, or as one day."""
    ends = [dict.fromkeys(row[1:]) for row in rows(distmatch, content, *flags)]
    return ["..".join(pair).replace("2027-", "") for pair in ends]


def test_a_calendar_is_read_as_absences(distmatch):
    content = calendar(
        event("DTSTART;VALUE=DATE:20270302", "DTEND;VALUE=DATE:20270304"),
        event("DTSTART:20270305T090000", "DURATION:PT1H", subject="Dentist: Bob"),
        event("DTSTART;VALUE=DATE:20240101", "RRULE:FREQ=WEEKLY", subject="Cy - day off"),
        event("DTSTART:20270306T000000", "DTEND:20270306T080000", subject="Cy - leave"),
        event("DTSTART:20270306T180000", "DTEND:20270307T000000", subject="Ann - leave"),
        event("DTSTART;VALUE=DATE:20260701", "RRULE:FREQ=DAILY;COUNT=3", subject="Di - holiday"),
    )
    week = ["--dates", "2027-03-01..2027-03-07", "--distance", 1]
    instance = distmatch.json("convert", "-", *week, stdin=content)
    names = [resource["name"] for resource in instance["resources"]]
    free = {(slot, resource) for slot, resource, *_ in instance["edges"]}
    away = {
        name: [day + 1 for day in range(7) if (f"2027-03-0{day + 1}", name) not in free] for name in names
    }
    assert away == {"Ann": [2, 3, 6], "Bob": [5], "Cy": [1, 6], "Di": []}
    assert "needs the period to fill; give --dates" in distmatch.error("solve", "-", stdin=content)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("DTSTART;VALUE=DATE:20270301", "03-01"),
        ("DTSTART:20270301 DTEND:20270301", "03-01"),
        ("DTSTART:20270301 DTEND:20270304", "03-01..03-03"),
        ("DTSTART:2027-03-01 DURATION:P1W", "03-01..03-07"),
        ("DTSTART:20270301T090000", "03-01 09:00"),
        ("DTSTART:20270301T090000 DURATION:P1DT2H30M", "03-01 09:00..03-02 11:30"),
        ("DTSTART:20270301T220000 DTEND:20270302T000000", "03-01 22:00..03-01 23:59"),
        ("DTSTART:20270301T000000 DTEND:20270303T000000", "03-01..03-02"),
        # The clocks go forward in the night after 27 March.
        (f"DTSTART;{BERLIN}:20270327T120000 DURATION:P1D", "03-27 12:00..03-28 12:00"),
        (f"DTSTART;{BERLIN}:20270327T120000 DURATION:PT24H", "03-27 12:00..03-28 13:00"),
        (
            f"DTSTART;{BERLIN}:20270301T120000 DTEND;TZID=America/New_York:20270301T180000",
            "03-01 12:00..03-01 23:59",
        ),
        ("DTSTART:20270301 BEGIN:VALARM DURATION:P9D SUMMARY:Bob END:VALARM", "03-01"),
    ],
)
def test_the_ends_of_an_event(distmatch, lines, expected):
    assert times(distmatch, calendar(event(*lines.split()))) == [expected]


def test_folds_escapes_and_encodings(distmatch):
    subject = "Zoë\\, Jr\\; a\\\\b\\nx - holi\n\tday"
    content = calendar(event('dtstart;X-NOTE="a:b;c":2027\n 0301', subject=subject))
    cut_in_a_letter = content.encode().replace(b"\xc3\xab", b"\xc3\r\n \xab")
    others = [content.encode(name) for name in ("utf-8-sig", "utf-16", "cp1252")]
    for form in cut_in_a_letter, content.replace("\r", ""), content.replace("\r", "\r\r"), *others:
        assert rows(distmatch, form) == [("Zoë, Jr; a\\b x - holiday", "2027-03-01", "2027-03-01")]


def test_the_zone_is_the_flags_then_the_calendars_then_the_events(distmatch):
    events = event("DTSTART:20270301T233000Z") + event(
        "DTSTART;TZID=/mozilla.org/1/Asia/Tokyo:20270302T010000"
    )
    events += event("DTSTART:20270303T090000") + event("DTSTART:20270304")
    own, named = calendar(events), calendar("X-WR-TIMEZONE:Europe/Berlin\n", events)
    fixed = ["03-03 09:00", "03-04"]
    assert times(distmatch, own) == ["03-01 23:30", "03-02 01:00", *fixed]
    assert "stay in UTC (else --time-zone)" in distmatch.json("inspect", "leave.ics", *MARCH)["understood"]
    assert times(distmatch, named) == ["03-02 00:30", "03-01 17:00", *fixed]
    assert times(distmatch, named, "--time-zone", "America/New_York") == [
        "03-01 18:30",
        "03-01 11:00",
        *fixed,
    ]
    unknown = calendar("X-WR-TIMEZONE:Nowhere\n", events)
    assert "--time-zone" in distmatch.error("inspect", "-", stdin=unknown)
    assert len(times(distmatch, unknown, "--time-zone", "UTC")) == 4


def test_a_zone_that_the_file_defines_agrees_with_the_database(distmatch):
    series = event(f"DTSTART;{OUTLOOK}:20270101T023000", "RRULE:FREQ=DAILY;COUNT=800")
    first = datetime.datetime(2027, 1, 1, 2, 30, tzinfo=zoneinfo.ZoneInfo("Europe/Berlin"))
    expected = [(first + datetime.timedelta(day)).astimezone(datetime.timezone.utc) for day in range(800)]
    found = rows(distmatch, calendar(series, OUTLOOK_ZONE), "--time-zone", "UTC")
    assert [row[1] for row in found] == [f"{time:%Y-%m-%d %H:%M}" for time in expected]


def test_outlooks_whole_days_stay_whole(distmatch):
    series = event(
        f"DTSTART;{OUTLOOK}:20270301T000000",
        f"DTEND;{OUTLOOK}:20270302T000000",
        "X-MICROSOFT-CDO-ALLDAYEVENT:TRUE",
        "RRULE:FREQ=WEEKLY;UNTIL=20270321T230000Z",
        f"EXDATE;{OUTLOOK}:20270308T000000",
    )
    found = times(distmatch, calendar(OUTLOOK_ZONE, series), "--time-zone", "Europe/London")
    assert found == ["03-01", "03-15", "03-22"]


def test_exceptions_extras_and_replacements(distmatch):
    content = calendar(
        event("UID:a", "RECURRENCE-ID:20270315T080000Z", f"DTSTART;{BERLIN}:20270316T140000", subject=""),
        event(
            "UID:a",
            f"DTSTART;{BERLIN}:20270301T090000",
            "RRULE:FREQ=WEEKLY;UNTIL=20270412T070000Z",
            "EXDATE:20270308T080000Z",
            "EXDATE;VALUE=DATE:20270405",
            f"RDATE;{BERLIN}:20270303T100000,20270301T090000",
            "RDATE;VALUE=PERIOD:20270304T080000Z/PT2H",
        ),
        event("UID:a", f"RECURRENCE-ID;{BERLIN}:20270322T090000", "STATUS:CANCELLED"),
        event("UID:b", "DTSTART:20270320", "STATUS:CANCELLED"),
        event("UID:c", "DTSTART:20270324", "SEQUENCE:1"),
        event("UID:c", "DTSTART:20270323"),
        "BEGIN:VTODO\nSUMMARY:Order milk\nEND:VTODO\n",
    )
    series = ["03-01 09:00", "03-03 10:00", "03-04 09:00..03-04 11:00", "03-29 09:00", "04-12 09:00"]
    assert times(distmatch, content) == [*series, "03-16 14:00", "03-24"]
    assert {row[0] for row in rows(distmatch, content)} == {"Ann - holiday"}
    understood = distmatch.json("inspect", "leave.ics", *MARCH)["understood"]
    for remark in "2 cancelled events left out", '1 item of the kind "VTODO"', "1 earlier revision":
        assert remark in understood


def test_a_change_to_all_later_occurrences(distmatch):
    content = calendar(
        event("UID:a", "DTSTART:20270222", "RRULE:FREQ=WEEKLY"),
        event("UID:a", "RECURRENCE-ID;RANGE=THISANDFUTURE:20270315", "DTSTART:20270310", "DURATION:P2D"),
    )
    moved = ["03-10..03-11", "03-17..03-18", "03-24..03-25", "03-31..04-01"]
    assert sorted(times(distmatch, content, *MARCH)) == ["02-22", "03-01", "03-08", *moved]


def test_repeats_are_listed_where_they_touch_the_period(distmatch):
    long = event("DTSTART:19991225", "DURATION:P10D", "RRULE:FREQ=YEARLY")
    late = event("DTSTART:20261201T230000Z", "RRULE:FREQ=DAILY")
    found = times(
        distmatch, calendar(long, late), "--dates", "2027-01-02..2027-01-02", "--time-zone", "UTC+9"
    )
    assert found == ["1999-12-25..2000-01-03", "2026-12-25..01-03", "2026-12-02 08:00", "01-02 08:00"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("DTEND:20270301", "line 3: this VEVENT has no DTSTART"),
        ("DTSTART:20270230", 'line 5: DTSTART: "20270230" is not a date'),
        ("DTSTART:20270301 DTSTART:20270302", "line 6: DTSTART: line 5 gives it already"),
        ("DTSTART:20270302 DTEND:20270301", "line 6: DTEND: the event ends before it begins"),
        ("DTSTART:20270301 DURATION:P1M", 'line 6: DURATION: "P1M" is not a length'),
        ("DTSTART:20270301 DURATION:P999999999W", "is too long"),
        (
            "DTSTART;TZID=Mars:20270301T090000",
            'line 5: DTSTART: the calendar does not define the time zone "Mars"',
        ),
        ("DTSTART:20270301 RRULE:COUNT=3", "line 6: RRULE: FREQ is missing"),
        ("DTSTART:20270301 RRULE:FREQ=DAILY;INTERVAL=0", 'INTERVAL cannot be "0"'),
        ("DTSTART:20270301 RRULE:FREQ=WEEKLY;BYDAY=2MO", "does not go with a number in BYDAY"),
        ("DTSTART:20270301 RRULE:FREQ=YEARLY;RSCALE=HEBREW", '"RSCALE=HEBREW" is not understood'),
        ("DTSTART:20270301 EXRULE:FREQ=DAILY", "line 6: EXRULE"),
        ("DTSTART:20270301 nonsense", 'line 6: "nonsense" is not a line of a calendar'),
        ("DTSTART:20270301 BEGIN:VALARM", 'line 7: END: "VEVENT" does not end the "VALARM" of line 6'),
        ("DTSTART:20270301 STATUS:CANCELLED", "all events of the calendar are cancelled"),
        (
            "DTSTART:20270301T000000 RRULE:FREQ=SECONDLY",
            "line 6: with this rule, the events repeat more than 100000",
        ),
        (
            "DTSTART:19700101T000000 RRULE:FREQ=SECONDLY;COUNT=2;BYSETPOS=2",
            "line 6: with this rule, the repeats take",
        ),
    ],
)
def test_what_cannot_be_read_names_its_line(distmatch, lines, message):
    assert message in distmatch.error("solve", "-", *MARCH, stdin=calendar(event(*lines.split())))


def test_a_file_that_is_cut_short_is_refused(distmatch):
    content = calendar(event("DTSTART:20270301")).removesuffix("END:VCALENDAR\r\n")
    assert 'line 1: "VCALENDAR" begins here and never ends' in distmatch.error("inspect", "-", stdin=content)


WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"]
LAST_YEAR = 2030


def random_rule(chance):
    """A rule, its start and its count. It avoids the forms in which dateutil departs from the standard."""

    def some(name, values, likelihood=0.3):
        if chance.random() < likelihood:
            parts[name] = ",".join(map(str, chance.sample(list(values), chance.randint(1, 3))))

    frequency = chance.choice(["YEARLY", "MONTHLY", "WEEKLY", "DAILY"] * 3 + ["HOURLY", "MINUTELY"])
    intervals = {"HOURLY": [101, 199], "MINUTELY": [10007, 4999]}.get(frequency, [1, 1, 2, 3, 5])
    parts = {"FREQ": frequency, "INTERVAL": chance.choice(intervals), "WKST": chance.choice(WEEKDAYS)}
    if frequency == "YEARLY":
        some("BYWEEKNO", [1, 2, 20, 52, 53, -1, -2], 0.25)  # With other seeds, dateutil may miscount week 53.
        some("BYYEARDAY", [1, 60, 100, 366, -1, -306, -366], 0.15)
    some("BYMONTH", range(1, 13))
    if frequency != "WEEKLY":
        some("BYMONTHDAY", [1, 2, 13, 28, 29, 30, 31, -1, -2, -31])
    if frequency in ("YEARLY", "MONTHLY") and "BYWEEKNO" not in parts and chance.random() < 0.5:
        some("BYDAY", [f"{nth}{day}" for nth in (1, 2, 4, 5, -1, -2) for day in WEEKDAYS], 1)
    else:
        some("BYDAY", WEEKDAYS, 1 if "BYWEEKNO" in parts else 0.5)
    some("BYHOUR", range(24), 0.15)
    some("BYMINUTE", range(60), 0.1)
    some("BYSETPOS", [1, 2, 3, -1, -2])
    start = datetime.datetime(2024, 1, 1) + datetime.timedelta(minutes=chance.randrange(2_000_000))
    if frequency == "WEEKLY" and "BYSETPOS" in parts:  # dateutil counts a first week only from the start.
        start -= datetime.timedelta((start.weekday() - WEEKDAYS.index(parts["WKST"])) % 7)
    count = chance.randint(1, 60) if chance.random() < 0.3 else None
    if count is None and chance.random() < 0.4:
        parts["UNTIL"] = f"{start + datetime.timedelta(chance.randrange(1500)):%Y%m%dT%H%M%S}"
    return ";".join(f"{name}={value}" for name, value in parts.items()), start, count


def repeats_by_dateutil(rule, start, count):
    """The standard counts the start as the first occurrence, whether or not the rule gives it."""
    later = (time for time in rrule.rrulestr(rule, dtstart=start) if time > start)
    return list(itertools.islice(later, count and count - 1))


def test_random_rules_agree_with_dateutil(distmatch, monkeypatch, seed=1):
    monkeypatch.setattr(datetime, "MAXYEAR", LAST_YEAR)  # dateutil seeks a next repeat up to this year.
    chance = random.Random(seed)
    events, expected = [], {}
    for number in range(300):
        rule, start, count = random_rule(chance)
        repeats = [time for time in repeats_by_dateutil(rule, start, count) if 2027 <= time.year <= 2028]
        rule += f";COUNT={count}" if count else ""
        events.append(event(f"DTSTART:{start:%Y%m%dT%H%M%S}", f"RRULE:{rule}", subject=f"{number} {rule}"))
        expected[f"{number} {rule}"] = [f"{time:%Y-%m-%d %H:%M}" for time in (start, *repeats)]
    found = {subject: [] for subject in expected}
    for subject, first, _ in rows(distmatch, calendar(*events), "--dates", "2027-01-01..2028-12-31"):
        found[subject].append(first)
    assert sum(len(repeats) > 1 for repeats in expected.values()) > 100
    for subject, repeats in expected.items():
        assert found[subject] == repeats, subject
