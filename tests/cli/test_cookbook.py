"""Runs docs/rota.md as it stands, and judges each job's rota by what the page promises."""

import csv
import datetime
import itertools
import re
from collections import Counter, defaultdict

import openpyxl
import pytest
from conftest import ROOT, Command
from test_manual import run_script, shell_blocks

PAGE = (ROOT / "docs/rota.md").read_text("utf-8")


@pytest.fixture(scope="module")
def kitchen(tmp_path_factory):
    command = Command(tmp_path_factory.mktemp("cookbook"))
    command.printed = run_script(command, shell_blocks(PAGE))
    return command


def duties(rows):
    """(date, shift or role, name) for each line of a rota."""
    filled = [(str(slot), name) for slot, name, *_ in rows if name]
    return [(datetime.date.fromisoformat(slot[:10]), slot[11:], name) for slot, name in filled]


def made(kitchen, name):
    return duties(
        openpyxl.load_workbook(kitchen.folder / name)["Rota"].iter_rows(min_row=2, values_only=True)
    )


def rows_of(path):
    return list(csv.reader((ROOT / "examples" / path).read_text("utf-8").splitlines()))


def by_name(rota):
    own = defaultdict(list)
    for date, shift, name in sorted(rota):
        own[name].append((date, shift))
    return own


def test_the_page_shows_the_rules_files():
    shown = re.findall(r"```text\n(.*?)```", PAGE, re.S)
    assert sorted(shown) == sorted(path.read_text() for path in ROOT.glob("examples/*/rules.txt"))


def test_doctors(kitchen):
    march = made(kitchen, "doctors.xlsx")
    assert [date.day for date, _, _ in march] == list(range(1, 32))
    own = by_name(march + duties(rows_of("doctors/february.csv")[1:]))
    points = {}
    for name, dates in own.items():
        days = [date for date, _ in dates]
        assert all((b - a).days >= 3 for a, b in itertools.pairwise(days))
        assert max(Counter(day.isocalendar().week for day in days).values()) <= 2
        points[name] = sum(
            3 if str(day) in ("2027-03-26", "2027-03-29") else 1 + (day.weekday() > 4) for day in days
        )
    full_time = sum(points.values()) / 5
    assert all(abs(points[name] - full_time / (2 if name in ("Elif", "Femi") else 1)) <= 1 for name in points)
    assert not [date for date, _, name in march if name == "Elif" and date.weekday() < 2]


def assert_on_call(rota):
    holder = {(date, role): name for date, role, name in rota}
    assert len(holder) == len(rota) == 56
    assert {name for (_, role), name in holder.items() if role == "primary"} <= {"Gus", "Hana", "Ivo", "Jun"}
    for (date, role), name in holder.items():
        before = date - datetime.timedelta(1)
        if date.weekday() > 4:
            assert holder[before, role] == name
        else:
            assert name not in (holder.get((before, "primary")), holder.get((before, "backup")))
    assert all(holder[date, "primary"] != holder[date, "backup"] for date, _ in holder)
    assert set(Counter(holder.values()).values()) == {9, 10}


def test_primary_and_backup(kitchen):
    assert_on_call(made(kitchen, "on-call.xlsx"))
    assert "valid: 56 assignments" in kitchen.printed
    assert b"Hana: On call" in kitchen.read("hana.ics")


def test_volunteers(kitchen):
    heading, needed, *people = rows_of("volunteers/poll.csv")
    skills = {row[0]: row[1] for row in people}
    rota = made(kitchen, "volunteers.xlsx")
    for date, size in zip(heading[2:], needed[2:]):
        team = {name for day, _, name in rota if str(day) == date}
        assert len(team) == int(size)
        assert all(any(skill in skills[name] for name in team) for skill in ("lead", "driver"))
        assert ("Sam" in team) == ("Tariq" in team)
        assert not {"Maya", "Vik"} <= team
    assert sorted(map(len, by_name(rota).values())) == [2] * 4 + [3] * 6


def test_three_shifts(kitchen):
    own = by_name(made(kitchen, "shifts.xlsx"))
    assert sorted(map(len, own.values())) == [8, 8, 8, 9, 9]
    for shifts in own.values():
        starts = sorted(24 * date.day + int(shift.split()[1][:2]) for date, shift in shifts)
        assert all(b - (a + 8) >= 11 for a, b in itertools.pairwise(starts))
        assert max(Counter(date.isocalendar().week for date, _ in shifts).values()) * 8 <= 40
        nights = [date.day for date, shift in shifts if shift.startswith("Night")]
        assert len(nights) in (2, 3)
        assert all(last - first >= 7 for first, last in zip(nights, nights[2:]))


def test_the_ward_keeps_its_rules_through_a_repair_and_into_the_next_month(kitchen):
    sent, repaired = made(kitchen, "ward.xlsx"), made(kitchen, "ward-2.xlsx")
    rota = repaired + made(kitchen, "ward-april.xlsx")
    labels = {name: skills for name, _, skills, _ in rows_of("ward/leave.csv")[1:]}
    days = [datetime.date(2027, 3, 1) + datetime.timedelta(day) for day in range(56)]
    for day, shift in itertools.product(days, "ELN"):
        team = [labels[name] for date, own, name in rota if (date, own[0]) == (day, shift)]
        assert len(team) in ((2,) if shift == "N" else (2, 3) if day.weekday() > 4 else (3, 4))
        assert "senior" in str(team) or "trainee" not in str(team)
    for name, shifts in by_name(rota).items():
        line = "".join(dict(shifts).get(day, ".")[0] for day in days)
        assert not re.search(r"[ELN]{6}|N{5}|[^N]N[^N]|N.?[EL]|LE|[ELN]\.[ELN]", line), name
        weeks = re.findall(".{7}", line)
        assert all(7 - week.count(".") <= (5 if "full-time" in labels[name] else 3) for week in weeks)
        assert all(".." in (one[5:], other[5:]) for one, other in itertools.pairwise(weeks))
    changed = set(sent) - set(repaired)
    assert all(date.day >= 22 for date, _, _ in changed) and len(changed) <= 15
    assert not [date for date, _, name in repaired if name == "Bea" and date.day >= 22]


def test_someone_drops_out(kitchen):
    sent, repaired = duties(rows_of("on-call/march.csv")[1:]), made(kitchen, "repaired.xlsx")
    assert_on_call(repaired)
    changed = set(sent) - set(repaired)
    assert (min(changed)[0].day, len(changed)) == (17, 3)
    assert not [date for date, _, name in repaired if name == "Lena" and date.day in (17, 18)]


def test_the_first_trade_offered_keeps_the_rules(kitchen):
    who, slot = re.search(r"who +gives in return.*\n(\w+) +(\S+ \w+)", kitchen.printed).groups()
    traded = {"2027-03-17 backup": who, slot: "Lena"}
    assert_on_call(duties((own, traded.get(own, name)) for own, name in rows_of("on-call/march.csv")[1:]))
