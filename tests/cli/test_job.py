"""What every kind of rule shares: the ways to name people, tags and days, the calendar, and the past."""

import datetime
import itertools
import json
import random
import signal
import subprocess
from collections import Counter

import openpyxl
import pytest
from rotas import MONDAY, convert, day, grid, rota, solve

AWKWARD_NAMES = [
    "Nurse #1",
    'Jo "JJ" O\'Neil',
    "Ann@3",
    "Lee, Ann",
    "a:b",
    "x=y",
    "5'9\" Al",
    "A --b",
    "1..2",
]
# Each is a part of an awkward name, and so a wrong reading of it.
DECOYS = ["Nurse", "Jo JJ O'Neil", "Ann", "Lee", "a", "x", "Dee"]


def team_table(names):
    quoted = ['"' + name.replace('"', '""') + '"' for name in names]
    return f"Name,{day(0)},{day(1)}\n" + "".join(f"{name},yes,yes\n" for name in quoted)


@pytest.mark.parametrize("name", AWKWARD_NAMES)
@pytest.mark.parametrize("comment", [None, "", "  # as agreed, for now"])
def test_everybody_can_be_named_in_every_rule(distmatch, name, comment):
    rules = [
        ("--pin", f"{day(0)}={name}"),
        ("--away", f"{name}={day(1)}"),
        ("--share", f"{name}=50%"),
        ("--quota", f"{name}:all=..1@2"),
        ("--apart", f"Dee,{name}"),
        ("--together", f"{name},Dee@4"),
    ]
    flags = list(itertools.chain(*rules))
    if comment is not None:
        flags = ["--rules", distmatch.write("r.txt", "".join(f"{a} {b}{comment}\n" for a, b in rules))]
    instance = convert(distmatch, team_table([*DECOYS, name]), "--balance", *flags)
    assert instance["pinned"] == [[day(0), name]]
    assert [edge[0] for edge in instance["edges"] if edge[1] == name] == [day(0)]
    assert [one["name"] for one in instance["resources"] if one["share"] == 50] == [name]
    assert [(quota["resource"], quota["cost"]) for quota in instance["quotas"]] == [(name, 2)]
    groups = [(set(group["resources"]), group.get("cost")) for group in instance["groups"]]
    assert groups == [({"Dee", name}, None), ({"Dee", name}, 4)]


def test_a_new_name_may_end_in_a_number(distmatch):
    rules = distmatch.write("r.txt", "--also Nurse #3  # from the agency\n--max-load 2 #3 was too many\n")
    last = convert(distmatch, grid(2, "AB"), "--rules", rules)["resources"][-1]
    assert (last["name"], last["max_load"]) == ("Nurse #3", 2)


def test_a_label_stands_for_each_who_has_it_and_a_name_wins(distmatch):
    people = distmatch.write("p.csv", "Name,Skills\nA,part-time\nB,part-time\nC,A\n")
    flags = ["--people", people, "--quota", "part-time:all=..1", "--quota", "A:all=..2", "--balance"]
    flags += ["--share", "part-time=50%", "--away", "part-time=monday", "--apart", "part-time"]
    instance = convert(distmatch, grid(3, "ABC"), *flags)
    assert [(q["resource"], q["max"]) for q in instance["quotas"]] == [("A", 1), ("B", 1), ("A", 2)]
    assert [one["share"] for one in instance["resources"]] == [50, 50, 100]
    assert [edge[1] for edge in instance["edges"] if edge[0] == day(0)] == ["C"]
    assert instance["groups"][0]["resources"] == ["A", "B"]


def tagged(instance, tag):
    return [slot["name"] for slot in instance["slots"] if tag in slot.get("tags", [])]


def test_tags_joined_by_plus_are_the_slots_with_all_of_them(distmatch):
    table = grid(7, "ABC", shifts=("day", "night"))
    instance = convert(distmatch, table, "--quota", "weekend+Night=..1", "--points", "friday+night=3")
    assert tagged(instance, instance["quotas"][0]["tag"]) == [f"{day(5)} night", f"{day(6)} night"]
    assert [slot["name"] for slot in instance["slots"] if slot.get("points") == 3] == [f"{day(4)} night"]
    assert '"nigt"' in distmatch.error("convert", "t.csv", "-q", "--distance", 1, "--quota", "weekend+nigt=1")


@pytest.mark.parametrize(
    ("days", "numbers"),
    [
        ("1st sunday", [6, 34]),
        ("last friday", [25, 60]),
        ("1st, 3rd sunday, March 2, 2027", [1, 6, 20, 34, 48]),
        ("every 2nd sunday from 2027-03-07", [6, 20, 34, 48]),
        (f"last friday, {day(2)}..{day(3)}, easter", [2, 3, 25, 27, 60]),
    ],
)
def test_days_in_a_flag(distmatch, days, numbers):
    instance = convert(distmatch, grid(61, "AB"), "--tag", "easter=2027-03-28", "--tag", f"x={days}")
    assert tagged(instance, "x") == [day(number) for number in numbers]


def test_a_cell_of_days_may_name_a_tag(distmatch):
    flags = ["--dates", f"{day(0)}..{day(3)}", "--tag", f"holiday={day(1)},{day(3)}"]
    instance = convert(distmatch, f"Name,Days away\nAnn,holiday\nBob,{day(0)}\n", *flags)
    assert [edge[0] for edge in instance["edges"] if edge[1] == "Ann"] == [day(0), day(2)]


def test_weeks_may_begin_on_any_day(distmatch):
    quotas = convert(distmatch, grid(14, "AB"), "--week-start", "sunday", "--quota", "all=1..4/week")[
        "quotas"
    ]
    assert [(q.get("min", 0), q["from"], q["to"]) for q in quotas] == [(0, -1, 5), (1, 6, 12), (0, 13, 19)]


@pytest.mark.parametrize("span", ["week", "7"])
def test_no_minimum_holds_between_two_periods(distmatch, span):
    flags = ["--dates", f"{day(0)}..{day(6)},{day(18)}..{day(27)}", "--quota", f"all=3../{span}"]
    pairs = solve(distmatch, grid(28, "AB"), *flags)
    for first in 0, 21:
        loads = Counter(name for slot, name in pairs if day(first) <= slot <= day(first + 6))
        assert sorted(loads.values()) == [3, 4]


def test_points_may_have_two_decimals(distmatch):
    table = distmatch.write("t.csv", grid(7, "A"))
    flags = ["--distance", 1, "--partial", "--points", "all=7.5", "--points", "monday=7.25"]
    for most, load in ("22.5", 3), ("22.25", 3), ("22.24", 2):
        result = distmatch.json("solve", table, *flags, "--quota", f"points=..{most}/week")
        assert len(result["assignments"]) == load
    # A wish costs so much for each whole point that it is missed by.
    wish = distmatch.json("solve", table, "--distance", 1, "--points", "all=7.5", "--quota", "points=..50@2")
    assert wish["objective"] == 7 * 2 - 2 * 2.5
    assert "decimals" in distmatch.error("solve", table, "-q", *flags, "--points", "all=7.125")
    assert "whole number" in distmatch.error("solve", table, "-q", *flags, "--quota", "all=..2.5")


@pytest.mark.parametrize(
    ("first", "second", "zone", "hours"),
    [
        ("2027-03-27 12:00-20:00", "2027-03-28 07:00-15:00", None, 11),
        ("2027-03-27 12:00-20:00", "2027-03-28 07:00-15:00", "Europe/London", 10),
        ("2027-10-30 12:00-20:00", "2027-10-31 07:00-15:00", "Europe/London", 12),
        ("2027-03-15 11:00-19:00 PDT", "2027-03-16 06:00-14:00 GMT", None, 4),
        ("2027-03-15 11:00-19:00 America/Los_Angeles", "2027-03-16 06:00-14:00", "Europe/Paris", 3),
        ("2027-03-15 10:00-10:00", "2027-03-16 18:00-22:00", None, 8),
    ],
)
def test_a_rest_counts_real_hours(distmatch, first, second, zone, hours):
    flags = ["--distance", 1, *(["--time-zone", zone] if zone else [])]
    both = distmatch.write("t.csv", f"Date,Ora\n{first},yes\n{second},yes\n")
    later = distmatch.write("later.csv", f"Date,Ora\n{second},yes\n")
    earlier = distmatch.write("earlier.csv", rota([(first, "Ora")]))
    for rest, code in (hours, 0), (hours + 0.5, 1):
        distmatch("solve", both, *flags, "--rest", f"{rest}h", code=code)
        distmatch("solve", later, *flags, "--rest", f"{rest}h", "--history", earlier, code=code)


def test_a_time_zone_must_be_known(distmatch):
    table = distmatch.write("t.csv", grid(2, "AB"))
    message = distmatch.error("solve", table, "-q", "--distance", 1, "--time-zone", "Europe/Londn")
    assert "--time-zone" in message
    assert "Europe/Londn" in message


@pytest.mark.parametrize(
    ("rest", "cyclic"), [(1, []), (2, []), (3, []), (2, ["--cyclic"]), (3, ["--cyclic"])]
)
def test_a_rest_between_timed_shifts_looks_only_forward(distmatch, rest, cyclic):
    shifts, days = ("day 08:30-16:30", "night 16:30-08:30"), 4
    table = distmatch.write("t.csv", grid(days, "A", shifts=shifts))
    flags = ["--distance", 1, "--per-window", 2, "--partial", "--rest", f"night:day={rest}", *cyclic]
    for night, other in itertools.product(range(days), repeat=2):
        pair = rota([(f"{day(night)} {shifts[1]}", "A"), (f"{day(other)} {shifts[0]}", "A")])
        later = (other - night) % days if cyclic else other - night
        distmatch("check", table, distmatch.write("r.csv", pair), *flags, code=int(0 < later < rest))


def carried_in(instance):
    return {
        one["name"]: (one.get("carried", 0), one.get("carried_tags", {}).get("weekend", 0))
        for one in instance["resources"]
    }


def test_the_last_workbook_carries_all_before_it_and_each_counts_once(distmatch):
    flags = ["--distance", 1, "--balance-tag", "weekend"]
    served = [("Ora", number) for number in range(14)] + [("Pim", 14), ("Quil", 15)]
    books = [distmatch.write("0.csv", rota((day(number), name) for name, number in served))]
    for period, first in enumerate((16, 23, 30), 1):
        table = distmatch.write("t.csv", grid(7, ["Ora", "Pim", "Quil"], first=first))
        wanted = {
            name: (len(own), sum(number % 7 >= 5 for number in own))
            for name in ("Ora", "Pim", "Quil")
            for own in [[number for who, number in served if who == name]]
        }
        for given in books[-1:], books, books[::-1], sorted({books[0], books[-1]}):
            carries = itertools.chain(*(("--carry", book) for book in given))
            assert carried_in(distmatch.json("convert", table, *flags, *carries)) == wanted
        books.append(f"{period}.xlsx")
        distmatch("solve", table, *flags, "--carry", books[-2], "-o", books[-1])
        rows = openpyxl.load_workbook(distmatch.folder / books[-1])["Rota"].iter_rows(
            min_row=2, values_only=True
        )
        served += [(name, (datetime.date.fromisoformat(slot) - MONDAY).days) for slot, name, *_ in rows]
    assert all(number < 14 for name, number in served if name == "Ora")


def test_an_interrupted_run_without_a_rota_leaves_the_file(distmatch):
    # Splitting these points exactly in three is far too hard to finish before the signal comes.
    points = random.Random(0).sample(range(500_000, 1_000_000), 60)
    days = [f"{day(number)},{own},yes,yes,yes\n" for number, own in enumerate(points)]
    table = distmatch.write("t.csv", "Date,Points,A,B,C\n" + "".join(days))
    distmatch.write("out.csv", "last month's rota")
    third = sum(points) // 3
    flags = ["--distance", "2", "--quota", f"points={third}..{third + 1}", "--progress", "-o", "out.csv"]
    pipes = {"stderr": subprocess.PIPE, "cwd": distmatch.folder}
    with subprocess.Popen([distmatch.program, "solve", table, *flags], **pipes) as process:
        next(line for line in process.stderr if line.startswith(b"{"))
        process.send_signal(signal.SIGINT)
        assert process.wait() == 3
    assert distmatch.read("out.csv") == b"last month's rota"


SHOW = (
    "Dance,Dancers,Track #,Length\nSwan Lake,Ann,1,3:00\nLake,Ann,2,2:00\nNo #1,Bob,3,4:00\nSwan,Bob,4,1:00\n"
)


def test_a_running_order_takes_a_rules_file(distmatch):
    table = distmatch.write("show.csv", SHOW)
    text = "--separate Dancers\n--duration Length\n--distance 1min  # to change\n--before Swan Lake No #1\n"
    text += "--last Swan\n--place Lake=3\n--no-spread\n"
    result = distmatch.json("order", table, "--rules", distmatch.write("r.txt", text))
    assert (result["order"], result["objective"]) == (["Swan Lake", "No #1", "Lake", "Swan"], 0)
    assert "r.txt: line 1: --separate: applies only" in distmatch.error("solve", table, "--rules", "r.txt")
    distmatch.write("r.txt", "--separate Dancers\n--balance\n")
    assert "r.txt: line 2: --balance: does not apply" in distmatch.error("order", table, "--rules", "r.txt")


@pytest.mark.parametrize("name", ["-", "cast.xlsm", "cast.txt", "cast"])
def test_a_tables_content_makes_it_a_running_order(distmatch, name):
    cast = "Dance,Ilka,Borin,Cass\nLanterns,yes,yes,\nCopper,,yes,yes\nTide,yes,,\nEmber,,,yes\n"
    wanted = distmatch("order", distmatch.write("cast.csv", cast), "--distance", 2, "--format", "csv").stdout
    if name != "-":
        distmatch.write(name, cast)
    assert distmatch("order", name, "--distance", 2, "--format", "csv", stdin=cast).stdout == wanted


@pytest.mark.parametrize("flags", ["--split space", "--encoding NOSUCH", "--encoding utf-8", "--no-spread"])
def test_a_project_refuses_rules_from_outside(distmatch, flags):
    distmatch.error("order", distmatch.root / "tests/bridge/order-1.distmatch", *flags.split())


def test_an_instance_keeps_its_calendar(distmatch):
    flags = ["--time-zone", "Europe/London", "--week-start", "sunday", "--points", "all=0.5"]
    written = convert(distmatch, grid(3, "AB"), *flags)
    assert (written["time_zone"], written["week_start"], written["point_scale"]) == (
        "Europe/London",
        "sunday",
        2,
    )
    assert json.loads(distmatch("convert", distmatch.write("i.json", written)).stdout) == written


def test_a_rest_in_hours_allows_two_shifts_of_a_day_that_are_far_enough_apart(distmatch):
    shifts = ("06:00-08:00", "20:00-22:00")
    table = grid(2, "AB", shifts=shifts, weight=lambda number, shift, name: 9 if name == "A" else 2)
    pairs = solve(distmatch, table, "--per-window", 2, "--rest", "11h")
    taken = {slot for slot, name in pairs if name == "A"}
    # Only the evening and the next morning are too close.
    assert len(taken) == 3
    assert not {f"{day(0)} 20:00-22:00", f"{day(1)} 06:00-08:00"} <= taken


@pytest.mark.parametrize(("word", "start"), [("EST", "140000Z"), ("CT", "090000")])
def test_a_zone_may_stand_before_the_times(distmatch, word, start):
    table = distmatch.write("t.csv", grid(1, "AB", shifts=[f"{word} 09:00-17:00"]))
    calendar = distmatch("solve", table, "--distance", 1, "--format", "ics").stdout
    assert f"DTSTART:20270301T{start}" in calendar.split()
