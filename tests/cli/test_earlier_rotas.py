"""What an earlier rota means for the next one: --history, --carry, and the settled days of a repair."""

import itertools
import random
from collections import Counter

import pytest
from rotas import SHIFTS, by_name, convert, day, grid, in_turn, rota, solve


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
