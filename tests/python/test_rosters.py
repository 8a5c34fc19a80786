"""Staffing ranges, runs and requests as flags state them, also across the boundary of an earlier rota."""

import datetime
import itertools
import random
import re

import pytest

import distmatch

MONDAY = datetime.date(2027, 3, 1)


def day(number):
    return str(MONDAY + datetime.timedelta(number))


def everyone(days, names="AB", first=0):
    return [(day(number), name) for number in range(first, first + days) for name in names]


def duties(pattern, first=0):
    """A works on the days marked "x", and B on the others."""
    return [(day(first + number), "A" if mark == "x" else "B") for number, mark in enumerate(pattern)]


def write_rota(path, pairs):
    path.write_text("slot,resource\n" + "".join(f"{slot},{name}\n" for slot, name in pairs))
    return str(path)


def follow(kind, tmp_path, past, days, **rules):
    """An instance for so many days after the past, and the duties that it keeps from the past."""
    if kind == "history":
        earlier = write_rota(tmp_path / "earlier.csv", duties(past, -len(past)))
        return distmatch.Instance(everyone(days), distance=1, perfect=True, history=earlier, **rules), []
    sent = write_rota(tmp_path / "sent.csv", duties(past + "." * days, -len(past)))
    edges = everyone(len(past) + days, first=-len(past))
    instance = distmatch.Instance(edges, distance=1, perfect=True, repair=sent, from_=day(0), **rules)
    return instance, duties(past, -len(past))


@pytest.mark.parametrize("kind", ["history", "repair"])
def test_runs_hold_across_the_boundary(kind, tmp_path):
    draw = random.Random(1)
    for _ in range(40):
        past = "".join(draw.choice("x.") for _ in range(draw.randint(1, 5)))
        past = past if "x" in past else "x" + past  # nothing is assumed about a newcomer
        off, least = draw.random() < 0.5, draw.randint(1, 4)
        most = least + draw.randint(0, 2)
        instance, kept = follow(kind, tmp_path, past, 5, run=f"A:{'off' if off else 'all'}={least}..{most}")
        for marks in itertools.product("x.", repeat=5):
            whole = past + "".join(marks)
            is_valid = True
            for run in re.finditer(r"\.+" if off else "x+", whole):
                too_long = len(run[0]) > most and run.end() > len(past)
                too_short = len(run[0]) < least and run.start() > 0 and len(past) <= run.end() < len(whole)
                is_valid = is_valid and not too_long and not too_short
            assert (not distmatch.check(instance, kept + duties(marks))) == is_valid, (
                past,
                marks,
                least,
                most,
                off,
            )


@pytest.mark.parametrize("kind", ["history", "repair"])
@pytest.mark.parametrize("rule", [{"run": "A:weekend:weeks=..1"}, {"quota": "A:weekend:weeks=..1/2"}])
def test_weekends_alternate_across_the_boundary(kind, rule, tmp_path):
    for past in ("x......", "x.....x"):
        instance, kept = follow(kind, tmp_path, past, 14, **rule)
        for first, second in itertools.product(["..", "x.", ".x", "xx"], repeat=2):
            worked = [past.endswith("x"), "x" in first, "x" in second]
            is_valid = not (worked[1] and (worked[0] or worked[2]))
            assert (not distmatch.check(instance, kept + duties(f"x....{first}x....{second}"))) == is_valid


def test_saturday_and_sunday_are_one_weekend_when_weeks_begin_on_sunday():
    instance = distmatch.Instance(
        everyone(14), distance=1, perfect=True, week_start="sunday", run="A:weekend:weeks=..1"
    )
    assert not distmatch.check(instance, duties(".....xx......."))
    assert distmatch.check(instance, duties("......x.....x."))


def test_gaps_are_spread_and_the_rota_stays_fair():
    result = distmatch.solve(everyone(4, "ABC"), distance=1, demand="3", gaps=True, max_load=3, balance=True)
    assert (result.status, result.shortage) == ("optimal", 3)
    assert sorted(name for _, name in result.assignments) == sorted("ABC" * 3)


def test_an_infeasible_job_comes_with_a_fair_rota():
    edges = [(day(number), name, 9 if name == "A" else 1) for number in range(8) for name in "ABCD"]
    result = distmatch.solve(edges, distance=1, perfect=True, balance=True, demand={day(0): 5})
    assert result.status == "infeasible"
    assert sorted(sum(name == who for _, who in result.assignments) for name in "ABCD") == [2, 3, 3, 3]


def test_the_last_demand_counts_for_each_slot():
    def staff(*demands):
        result = distmatch.solve(everyone(7, "ABC"), distance=1, perfect=True, demand=list(demands))
        return [sum(slot == day(number) for slot, _ in result.assignments) for number in range(7)]

    assert staff("2", "weekend=3", "monday=0", "sunday=1") == [0, 2, 2, 2, 2, 3, 1]
    assert staff("weekend=3", "1") == [1] * 7
    assert staff("2..4") == [3] * 7


def test_an_extra_comes_only_where_a_rule_needs_it():
    def count(**rules):
        return len(
            distmatch.solve(everyone(3), distance=1, perfect=True, demand="1..1..2", **rules).assignments
        )

    assert (count(), count(min_load=2)) == (3, 4)


def test_priority_can_put_changes_before_fairness():
    rules = {"distance": 1, "perfect": True, "balance": True, "previous": duties("xxxx")}
    assert distmatch.solve(everyone(4), **rules).changes == 2
    assert distmatch.solve(everyone(4), priority="changes", **rules).changes == 0


@pytest.mark.parametrize("minimize", [False, True])
def test_the_stronger_request_wins(minimize):
    requests = {"wish": [f"A={day(0)}@2", f"B={day(0)},{day(1)}"], "avoid": f"B={day(1)}..{day(2)}@3"}
    result = distmatch.solve(everyone(3), distance=1, perfect=True, minimize=minimize, **requests)
    assert result.assignments == duties("xxx")


def test_leave_is_no_debt():
    result = distmatch.solve(
        everyone(12), distance=1, perfect=True, prorate=True, away=f"B={day(0)}..{day(5)}"
    )
    assert sum(name == "B" for _, name in result.assignments) == 4


@pytest.mark.parametrize("as_workbook", [False, True])
def test_leave_is_no_debt_in_the_next_period_either(as_workbook, tmp_path):
    rules = {"distance": 1, "perfect": True, "prorate": True}
    earlier = distmatch.solve(everyone(12), **rules, away=f"B={day(0)}..{day(5)}")
    earlier.write(tmp_path / "earlier.xlsx")
    carry = tmp_path / "earlier.xlsx" if as_workbook else earlier
    result = distmatch.solve(everyone(12, first=12), **rules, carry=carry)
    assert sum(name == "B" for _, name in result.assignments) == 6


def test_beside_and_need_may_count_the_whole_day():
    edges = everyone(1, "ABC")
    rules = {"distance": 1, "perfect": True, "roles": "early,late"}
    rota = [(f"{day(0)} early", "A"), (f"{day(0)} late", "B")]
    for rule, text in (("beside", "A=B"), ("need", "B=1..")):
        assert distmatch.check(distmatch.Instance(edges, **rules, **{rule: text}), rota)
        assert not distmatch.check(distmatch.Instance(edges, **rules, **{rule: text + "/day"}), rota)


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"demand": "4..3"}, "the least is above the ideal"),
        ({"demand": "night=2"}, '"night"'),
        ({"run": "all=3..2"}, "the least is above the most"),
        ({"quota": "weeks=..1/month"}, "not a number of weeks"),
        ({"priority": "change"}, 'did you mean "changes"'),
        ({"gaps": True, "partial": True}, "contradict"),
    ],
)
def test_a_contradictory_rule_is_named(rule, words):
    with pytest.raises(distmatch.Error, match=f"{next(iter(rule))}.*{words}"):
        distmatch.Instance(everyone(7), distance=1, **rule)
