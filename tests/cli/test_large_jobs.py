"""Jobs of some size, each within a limit of work, which is the same on every machine."""

import datetime
import random
from collections import Counter

SHIFTS = {"early 06:00-14:00": 4, "late 14:00-22:00": 4, "night 22:00-06:00": 2}  # for each 30 people
RULES = ["--distance=1", "--rest=11h", "--quota=all=..4/week", "--block=saturday..sunday"]


def shift_table(people, days):
    rng = random.Random(1)
    rows = [["Date", "Shift", "Needed", *(f"P{number}" for number in range(people))]]
    for day in range(days):
        date = datetime.date(2027, 1, 4) + datetime.timedelta(day)
        for shift, needed in SHIFTS.items():
            answers = rng.choices(["yes", "maybe", "no"], [60, 25, 15], k=people)
            rows.append([str(date), shift, str(needed * people // 30), *answers])
    return "".join(",".join(row) + "\n" for row in rows)


def within(distmatch, work, *arguments, code=0):
    return distmatch.json(
        "solve", *arguments, "--threads=1", "--time-limit=600", "--work-limit", work, code=code
    )


def test_loads_are_made_even_before_the_wishes_get_their_turn(distmatch):
    table = distmatch.write("table.csv", shift_table(120, 91))
    result = within(distmatch, 400_000, table, *RULES, "--balance", "--prefer-distance=2")
    loads = Counter(name for _, name in result["assignments"])
    assert len(loads) == 120
    assert set(loads.values()) == {30, 31}


def test_a_long_rota_is_valid_before_it_is_fair(distmatch):
    table = distmatch.write("table.csv", shift_table(30, 910))
    result = within(distmatch, 300_000, table, *RULES, "--balance", "--prefer-distance=2")
    assert len(result["assignments"]) == 910 * sum(SHIFTS.values())


def test_two_people_who_must_be_together_and_apart_are_named(distmatch):
    table = distmatch.write("table.csv", shift_table(30, 28))
    flags = ["--distance=1", "--together=P1,P2", "--apart=P1,P2", "--min-load=1"]
    result = within(distmatch, 50_000, table, *flags, code=1)
    assert result["status"] == "infeasible"
    assert all(rule in result["explanation"]["text"] for rule in ("must serve together", "may not serve"))


def test_hundreds_of_rests_between_shifts(distmatch):
    shifts, days, people = range(32), range(28), [f"P{number}" for number in range(48)]
    instance = {
        "distance": 1,
        "perfect": True,
        "slots": [{"name": f"{d}/{s}", "position": d, "tags": [f"s{s}"]} for d in days for s in shifts],
        "resources": [{"name": name} for name in people],
        "edges": [[f"{d}/{s}", name] for d in days for s in shifts for name in people],
        "rests": [{"after": f"s{s}", "before": f"s{t}", "distance": 2} for s in shifts for t in range(s)],
    }
    result = within(distmatch, 200_000, distmatch.write("rests.json", instance))
    duties = {
        (name, int(slot.split("/")[0])): int(slot.split("/")[1]) for slot, name in result["assignments"]
    }
    assert len(duties) == len(days) * len(shifts)
    assert all(duties.get((name, day + 1), shift) >= shift for (name, day), shift in duties.items())
