"""The flags for rotas. Outcomes are judged from the dates and names, or against all rotas of a tiny case."""

import datetime
import itertools
import json
import random
from collections import Counter

import pytest

MONDAY = datetime.date(2027, 3, 1)


def day(number):
    return str(MONDAY + datetime.timedelta(number))


def grid(days, people, *, shifts=("",), first=0, weight=lambda number, shift, name: 1):
    rows = [",".join(["Date", *people])]
    for number, shift in itertools.product(range(first, first + days), shifts):
        cells = [str(weight(number, shift, name)).replace("1", "yes", 1) for name in people]
        rows.append(",".join([f"{day(number)} {shift}".strip(), *cells]))
    return "\n".join(rows) + "\n"


def rota(pairs):
    return "slot,resource\n" + "".join(f"{slot},{name}\n" for slot, name in pairs)


def in_turn(names, first=0):
    return rota((day(first + i), name) for i, name in enumerate(names))


def pairs_of(result):
    return [
        (pair["slot"], pair["resource"]) if isinstance(pair, dict) else tuple(pair[:2])
        for pair in result["assignments"]
    ]


def solve(distmatch, table, *flags, distance=1):
    result = distmatch.json("solve", distmatch.write("t.csv", table), "--distance", distance, *flags)
    assert result["status"] == "optimal"
    return pairs_of(result)


def convert(distmatch, table, *flags):
    return distmatch.json("convert", distmatch.write("t.csv", table), "--distance", 1, *flags)


def by_name(items, field, default=None):
    return {item["name"]: item.get(field, default) for item in items}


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


SHIFTS = {"06:00-14:00": (6, 14), "14:00-22:00": (14, 22), "22:00-06:00": (22, 30)}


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


def test_carried_points_follow_the_flags_and_newcomers_get_their_share(distmatch):
    last = distmatch.write("last.csv", in_turn("ABAXBAA", -7))
    flags = [
        "--points",
        "weekend=2",
        "--tag",
        f"holiday={day(-7)}",
        "--points",
        "holiday=4",
        "--share",
        "C=50%",
    ]
    resources = convert(distmatch, grid(7, "ABC"), *flags, "--balance-tag", "weekend", "--carry", last)[
        "resources"
    ]
    assert by_name(resources, "carried") == {"A": 9, "B": 2, "C": 3}
    assert by_name(resources, "carried_tags") == {"A": {"weekend": 4}, "B": None, "C": {"weekend": 1}}


def test_a_workbook_carries_the_points_that_its_table_gave(distmatch):
    last = distmatch.write("last.csv", f"Date,Points,A,B\n{day(-2)},5,yes,no\n{day(-1)},2,no,yes\n")
    distmatch("solve", last, "--distance", 1, "-o", "last.xlsx")
    resources = convert(distmatch, grid(2, "AB"), "--balance", "--carry", "last.xlsx")["resources"]
    assert by_name(resources, "carried") == {"A": 5, "B": 2}


def test_a_rest_in_hours_reaches_over_from_the_history(distmatch):
    last = distmatch.write("last.csv", rota([(f"{day(-1)} 21:00-05:00", "A")]))
    table = distmatch.write("t.csv", grid(2, "A", shifts=SHIFTS))
    for shift, code in zip(SHIFTS, (1, 1, 0)):
        one = distmatch.write("r.csv", rota([(f"{day(0)} {shift}", "A")]))
        distmatch(
            "check", table, one, "--distance", 1, "--partial", "--rest", "11h", "--history", last, code=code
        )


def gaps_kept(line, start, gap, after=lambda number: True):
    """Of a rota that gives a name for each day's number, for the duties from `start` on."""
    return all(line[a] != line[b] for a in line for b in line if b >= start and 0 < b - a < gap and after(a))


def spans_kept(line, start, most, span_of):
    return all(sum(line.get(a) == line[b] for a in span_of(b)) <= most for b in line if b >= start)


ACROSS = {
    "--distance 3": lambda line, start: gaps_kept(line, start, 3),
    "--rest thursday=4": lambda line, start: gaps_kept(line, start, 4, lambda a: a % 7 == 3),
    "--quota all=..2/5": lambda line, start: spans_kept(line, start, 2, lambda b: range(b - 4, b + 1)),
    "--quota all=..2/week": lambda line, start: spans_kept(line, start, 2, lambda b: range(b - b % 7, b + 1)),
}


@pytest.mark.parametrize("how", ["--history", "--carry", "--repair"])
@pytest.mark.parametrize("rule", ACROSS)
@pytest.mark.parametrize("seed", range(4))
def test_rules_reach_across_a_past_that_may_break_them(distmatch, how, rule, seed):
    draw = random.Random(seed)
    names, start, end = "ABCD", 4, 9
    weights = {(i, name): draw.randrange(2, 10) for i in range(end) for name in names}
    past = dict(enumerate(draw.choices(names[:3], k=start)))
    old = [*past.values(), *draw.choices(names, k=end - start)]
    repairs = how == "--repair"

    def rank(line):
        changes = sum(line[i] != old[i] for i in range(end)) if repairs else 0
        return changes, -sum(weights[i, line[i]] for i in range(start, end))

    lines = [past | dict(enumerate(rest, start)) for rest in itertools.product(names, repeat=end - start)]
    valid = [line for line in lines if ACROSS[rule](line, start)]
    first = 0 if repairs else start
    table = grid(end - first, names, first=first, weight=lambda i, _, name: weights[i, name])
    flags = [how, distmatch.write("old.csv", in_turn(old if repairs else past.values())), *rule.split()]
    pairs = solve(distmatch, table, *flags, *(["--from", day(start)] if repairs else []))
    found = past | {i: name for i, (_, name) in enumerate(pairs, first)}
    assert found in valid
    assert rank(found) == min(map(rank, valid))


def test_a_wish_is_charged_across_the_boundary(distmatch):
    table, last = distmatch.write("t.csv", grid(9, "A")), distmatch.write("last.csv", in_turn("A", -2))
    flags = ["--distance", 1, "--partial", "--prefer-distance", "7@0.25", "--history", last]
    one = distmatch.write("r.csv", in_turn("A", 1))
    assert distmatch.json("check", table, one, *flags)["objective"] == 2 - (7 - 3) * 0.25


def test_settled_days_stay_whatever_they_break(distmatch):
    old = [
        (f"{day(i)} {role}", name)
        for i, team in enumerate(["AA", "AB", "XB", "CD", "AX", "BC", "CD"])
        for role, name in zip("pq", team)
    ]
    del old[7]
    table = grid(7, "ABCDE", weight=lambda i, _, name: "no" if (i, name) == (1, "B") else 1)
    rules = [
        "--roles",
        "p,q",
        "--apart",
        "A,B",
        "--rest",
        "monday=3",
        "--block",
        "tue,wed",
        "--quota",
        "all=1..2",
    ]
    repair = ["--repair", distmatch.write("old.csv", rota(old)), "--from", day(4)]
    done = distmatch.json("solve", distmatch.write("t.csv", table), "--distance", 2, *rules, *repair, code=1)
    assert done["status"] == "infeasible"  # five places are left within the quota, for six duties
    rules[-1] = "all=1..3"
    pairs = solve(distmatch, table, *rules, *repair, distance=2)
    assert pairs[:7] == old[:7]
    line = [{name for slot, name in pairs if slot.startswith(day(i))} for i in range(7)]
    assert all(len(line[i]) == 2 and not line[i] & line[i - 1] and line[i] != {"A", "B"} for i in (4, 5, 6))
    assert not {"A", "X"} & set().union(*line[4:])
    distmatch("check", "t.csv", distmatch.write("new.csv", rota(pairs)), "--distance", 2, *rules, *repair)


@pytest.mark.parametrize(("away", "most", "weekend"), [(None, 3, "AAA"), (6, 3, "ABB"), (None, 2, "ABB")])
def test_a_block_that_has_begun_goes_on_if_it_can(distmatch, away, most, weekend):
    table = grid(3, "AB", first=4, weight=lambda i, _, name: "no" if (i, name) == (away, "A") else 1)
    repair = ["--repair", distmatch.write("old.csv", in_turn("AAA", 4)), "--from", day(5), "--max-load", most]
    assert (
        "".join(name for _, name in solve(distmatch, table, "--block", "fri..sun", *repair, distance=2))
        == weekend
    )


@pytest.mark.parametrize("how", ["--history", "--carry"])
@pytest.mark.parametrize(
    ("block", "first", "flags", "expected"),
    [
        ("fri..sun", 5, "", "AABC"),
        ("fri..sun", 6, "", "ABC"),
        ("friday,sunday", 5, "--distance 1", "BAAA"),
        (f"{day(4)}..{day(6)}", 5, "", "AABC"),
        ("fri..sun", 5, "--distance 1 --rest friday=4", "AABA"),
        ("fri..sun", 5, f"--away A={day(6)}", "BBAC"),
        ("fri..sun", 5, f"--pin {day(5)}=B", "BBAC"),
        ("fri..sun", 5, "--quota A:all=..2/week", "BBAC"),
    ],
)
def test_a_block_goes_on_from_an_earlier_rota_if_it_can(distmatch, how, block, first, flags, expected):
    def weight(number, _, name):
        return {"A": 9 if number < 8 else 8, "B": 6 if number < 8 else 2, "C": 3}[name]

    table = grid(9 if first == 6 or "," in block else 4, "ABC", first=first, weight=weight)
    last = distmatch.write("last.csv", in_turn("A" * (first - 4), 4))
    rules = ["--block", block, how, last, *flags.split()]
    names = "".join(name for _, name in solve(distmatch, table, *rules, distance=3))
    assert names.startswith(expected)


def test_each_role_of_a_block_goes_on_through_settled_days(distmatch):
    def pairs(number, team):
        return [(f"{day(number)} {role}", name) for role, name in zip("pq", team)]

    old = [*pairs(5, "AB"), *pairs(6, "AB"), *pairs(7, "CD")]
    rules = ["--roles", "p,q", "--block", "fri..sun"]
    rules += ["--history", distmatch.write("last.csv", rota(pairs(4, "AB")))]
    table = grid(3, "ABCD", first=5)
    assert solve(distmatch, table, *rules, distance=3)[:4] == old[:4]
    repair = ["--repair", distmatch.write("old.csv", rota(old)), "--from", day(6)]
    assert solve(distmatch, table, *rules, *repair, distance=3) == old


@pytest.mark.parametrize(("per_window", "settled"), [(1, "AB AC DE"), (1, "AB AB CD"), (2, "AB AC AD")])
def test_a_settled_day_may_have_someone_in_several_shared_slots(distmatch, per_window, settled):
    shifts = ("early", "late", "night")
    teams = [*settled.split(), *["AB"] * 6]
    slots = [f"{day(i)} {shift}" for i in range(3) for shift in shifts]
    old = [(slot, name) for slot, team in zip(slots, teams) for name in team]
    rules = ["--demand", 2, "--per-window", per_window, "--from", day(1)]
    rules += ["--repair", distmatch.write("old.csv", rota(old))]
    pairs = solve(distmatch, grid(3, "ABCDEFGHIJKL", shifts=shifts), *rules, distance=2)
    assert (pairs[:6], len(pairs)) == (old[:6], 18)
    served = [Counter(name for slot, name in pairs if slot.startswith(day(i))) for i in range(3)]
    assert all(served[i - 1][name] + served[i][name] <= per_window for i in (1, 2) for name in served[i])
    assert served[2]["A"] == per_window  # as many of the old duties as the distance allows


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
