"""The flags for rotas. Outcomes are judged from the dates and names, or against all rotas of a tiny case."""

import datetime
import itertools
import json
from collections import Counter

import pytest
from rotas import SHIFTS, by_name, convert, day, grid, rota, solve


def test_tags_and_points(distmatch):
    flags = [
        "--points",
        "weekend=2",
        "--points",
        "Holiday=5",
        "--tag",
        f"holiday={day(4)}..{day(5)},2028-01-01",
    ]
    slots = convert(distmatch, grid(7, "AB"), *flags, "--points", f"{day(0)}=0")["slots"]
    assert [slot.get("points", 1) for slot in slots] == [0, 1, 1, 1, 5, 5, 2]
    assert [slot["name"] for slot in slots if "holiday" in slot["tags"]] == [day(4), day(5)]


def test_a_word_of_a_shift_is_a_tag(distmatch):
    slots = convert(distmatch, grid(2, "AB", shifts=["Day 8-20", "Night 20-8"]), "--points", "night=2")[
        "slots"
    ]
    assert [slot.get("points", 1) for slot in slots] == [1, 2, 1, 2]


def test_a_tag_for_another_month_is_no_fault(distmatch):
    flags = ["--tag", "holiday=2027-12-25", "--points", "holiday=3", "--balance-tag", "holiday"]
    done = distmatch("solve", distmatch.write("t.csv", grid(4, "AB")), "--distance", 1, *flags)
    assert "holiday" not in done.stderr


def test_shares_and_balanced_tags(distmatch):
    pairs = solve(distmatch, grid(35, "ABC"), "--share", "c=50%", "--balance-tag", "weekend")
    assert Counter(name for _, name in pairs) == {"A": 14, "B": 14, "C": 7}
    weekends = Counter(name for slot, name in pairs if datetime.date.fromisoformat(slot).weekday() >= 5)
    assert weekends == {"A": 4, "B": 4, "C": 2}


def test_calendar_quotas_have_no_minimum_in_a_part(distmatch):
    quotas = convert(distmatch, grid(14, "ABC", first=4), "--quota", "all=2..3/week")["quotas"]
    assert [(q.get("min", 0), q["max"], q["from"], q["to"]) for q in quotas] == [
        (0, 3, -4, 2),
        (2, 3, 3, 9),
        (0, 3, 10, 16),
    ]
    quotas = convert(distmatch, grid(63, "ABC"), "--quota", "A:points=1../month@2.5")["quotas"]
    assert [(q["from"], q["to"], q["points"], q["cost"], q["resource"]) for q in quotas] == [
        (0, 30, True, 2.5, "A"),
        (31, 60, True, 2.5, "A"),
    ]


@pytest.mark.parametrize("hours", [8, 9, 16, 17, 33])
def test_a_rest_in_hours_forbids_just_the_short_gaps(distmatch, hours):
    table = distmatch.write("t.csv", grid(3, "A", shifts=SHIFTS))
    for (first, (_, end)), (second, (start, _)), later in itertools.product(
        SHIFTS.items(), SHIFTS.items(), (1, 2)
    ):
        pair = distmatch.write("r.csv", rota([(f"{day(0)} {first}", "A"), (f"{day(later)} {second}", "A")]))
        is_short = 24 * later + start - end < hours
        distmatch(
            "check", table, pair, "--distance", 1, "--partial", "--rest", f"{hours}h", code=int(is_short)
        )


@pytest.mark.parametrize(
    ("flags", "warns"),
    [("", True), ("--rest 11h", False), ("--distance 2", False), ("--rest 22:00-06:00:06:00-14:00=2", False)],
)
def test_short_rests_get_a_warning(distmatch, flags, warns):
    table = distmatch.write("t.csv", grid(3, "ABCDEF", shifts=SHIFTS))
    assert ("--rest" in distmatch("convert", table, "--distance", 1, *flags.split()).stderr) == warns


@pytest.mark.parametrize(
    ("days", "blocks"),
    [
        ("friday..sunday", [[4, 5, 6], [11, 12, 13]]),
        ("sunday,friday", [[4, 6], [11, 13]]),
        ("sat..mon", [[5, 6, 7], [12, 13]]),
        (f"{day(1)}..{day(2)}", [[1, 2]]),
    ],
)
def test_blocks_are_for_each_role(distmatch, days, blocks):
    found = convert(distmatch, grid(14, "ABC"), "--block", days, "--roles", "first,second")["blocks"]
    assert sorted(found) == sorted(
        [f"{day(i)} {role}" for i in block] for block in blocks for role in ("first", "second")
    )


def test_people_roles_and_pairs(distmatch):
    people = "Name,FTE,Max load,Carried,Skills,Driver,Phone\n"
    people += 'A,1,,3,"Lead, first aid",no,1\nB,0.5,4,,lead,yes,2\nC,,,,,yes,3\n'
    flags = ["--people", distmatch.write("p.csv", people), "--roles", "lead,help", "--max-load", 7]
    instance = convert(distmatch, grid(6, "ABCD"), *flags, "--need", "help:driver=1..", "--apart", "A,B@2")
    assert by_name(instance["resources"], "share") == {"A": 100, "B": 50, "C": 100, "D": 100}
    assert by_name(instance["resources"], "max_load") == {"A": 7, "B": 4, "C": 7, "D": 7}
    assert by_name(instance["resources"], "carried", 0)["A"] == 3
    assert instance["groups"] == [
        {"resources": ["A", "B"], "max": 1, "per": "position", "cost": 2},
        {"resources": ["B", "C"], "min": 1, "tag": "help", "name": "driver"},
    ]
    pairs = solve(distmatch, grid(6, "ABCD"), *flags, "--together", "A,D")
    on_day = [{slot.split()[1]: name for slot, name in pairs if slot.startswith(day(i))} for i in range(6)]
    assert all(team in ({"lead": "A", "help": "D"}, {"lead": "B", "help": "C"}) for team in on_day)


def test_people_on_a_sheet_of_the_workbook(distmatch):
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.Workbook()
    for line in grid(3, "AB").splitlines():
        book.active.append(line.split(","))
    staff = book.create_sheet("Staff")
    for row in ("Name", "Share"), ("A", 0.8), ("B", 1):
        staff.append(row)
    staff["B2"].number_format = "0%"
    book.save(distmatch.folder / "b.xlsx")
    instance = distmatch.json("convert", "b.xlsx", "--distance", 1, "--people", "Staff")
    assert by_name(instance["resources"], "share") == {"A": 80, "B": 100}


def test_a_rules_file_is_its_flags(distmatch):
    table = distmatch.write("t.csv", grid(7, ["Ann Lee", "O'Neil", "Cy"]))
    (distmatch.folder / "team").mkdir()
    distmatch.write("team/p.csv", "Name,Share\nCy,50%\n")
    text = "\ufeff# Ours\r\n--distance 3\r\n\r\n--balance  # fair\r\n"
    text += '--people=p.csv\r\n--apart Ann Lee,O\'Neil\r\nquota "Ann Lee:all=..2"\r\n'
    flags = ["--balance", "--people", "team/p.csv", "--apart", "Ann Lee,O'Neil", "--quota", "Ann Lee:all=..2"]
    from_file = distmatch(
        "convert", table, "--distance", 2, "--rules", distmatch.write("team/r.txt", text)
    ).stdout
    assert from_file == distmatch("convert", table, "--distance", 2, *flags).stdout
    assert json.loads(distmatch("convert", table, "--rules", "team/r.txt").stdout)["distance"] == 3
    assert "p.csv" in distmatch.error("solve", table, "--rules", "team/r.txt", "-o", "team/p.csv")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--apart Anne,Bob", '--apart: "Anne,Bob": there is no resource "Anne"; did you mean "Ann"?'),
        ("--together Ann", "this is not two names or more"),
        ("--share Bbo=50%", 'did you mean "Bob"?'),
        ("--share Bob=0%", "a share must be from 1%"),
        ("--points weeknd=2", 'no slot has the tag "weeknd"; did you mean "weekend"?'),
        ("--rest friday:mnoday=2", 'did you mean "monday"?'),
        ("--rest 11h", "hours need dated shifts"),
        ("--rest 11", "this is not TAG=DAYS"),
        ("--quota all=3..2/week", "the least is above the most"),
        ("--quota all=..2/weak", 'did you mean "week"?'),
        ("--quota all=..2@-1", "a cost must be from 0"),
        ("--quota all=..2/week --cyclic", "no calendar weeks"),
        ("--block fri..sun --block sun,mon", '"2027-03-07" is in another block already'),
        ("--block firday..sunday", 'did you mean "Friday"?'),
        ("--tag x=2027-03-05..2027-03-01", "ends before it begins"),
        ("--people p.csv --need senoir=1..", 'nobody has the label "senoir"; did you mean "senior"?'),
        ("--people q.csv", 'q.csv: cell A2: there is no resource "Anne"; did you mean "Ann"?'),
        ("--roles a,A", '"A" is repeated'),
        ("--roles first,second --quota frist=1", 'did you mean "first"?'),
        ("--from 2027-03-03", "it needs --repair"),
        (
            "--rules a.txt",
            'a.txt: line 2: "--qouta" is no model, rule or table flag; did you mean "--quota"?',
        ),
        (
            "--rules b.txt",
            'b.txt: line 1: --pin: "2027-03-01=Bbo": there is no resource "Bbo"; did you mean "Bob"?',
        ),
        ("--rules c.txt", "c.txt: line 1: --rules: a rules file cannot name another"),
    ],
)
def test_bad_rules_get_one_line(distmatch, flags, message):
    distmatch.write("p.csv", "Name,Skills\nAnn,senior\n")
    distmatch.write("q.csv", "Name,Skills\nAnne,senior\n")
    distmatch.write("a.txt", "--balance\n--qouta all=1\n")
    distmatch.write("b.txt", "--pin 2027-03-01=Bbo\n")
    distmatch.write("c.txt", "--rules c.txt\n")
    table = distmatch.write("t.csv", grid(14, ["Ann", "Bob"]))
    assert message in distmatch.error("solve", table, "-q", "--distance", 1, *flags.split())


def test_a_tag_that_no_slot_has_is_valid_in_json_but_told(distmatch):
    instance = convert(distmatch, grid(7, "AB"), "--balance")
    instance |= {
        "quotas": [{"max": 7}],
        "rests": [{"after": "firday", "distance": 2}],
        "balance_tags": ["weeknd"],
    }
    instance["groups"] = [{"resources": ["A"], "tag": "x", "max": 0}]
    assert distmatch("solve", distmatch.write("i.json", instance)).stderr.splitlines() == [
        'i.json: rests[0]: no slot has the tag "firday"; did you mean "friday"?',
        'i.json: groups[0]: no slot has the tag "x"',
        'i.json: balance_tags[0]: no slot has the tag "weeknd"; did you mean "weekend"?',
    ]
