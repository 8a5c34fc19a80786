"""The keywords that take the texts of the command's flags."""

import datetime
import json
import pickle

import icalendar
import pandas as pd
import pytest

import distmatch

DAYS = [datetime.date(2027, 3, 1) + datetime.timedelta(i) for i in range(7)]
EDGES = [(day, name) for day in DAYS for name in ("Ann", "Bob", "Cy")]


@pytest.fixture
def saved(tmp_path):
    def fields(instance):
        instance.write(tmp_path / "saved.json")
        return json.loads((tmp_path / "saved.json").read_text())

    return fields


def test_texts_and_fields_say_the_same(saved):
    texts = distmatch.Instance(
        EDGES,
        distance=1,
        perfect=True,
        points="weekend=2",
        share=["Ann=50%"],
        balance_tag="weekend",
        quotas=["all=..2/3"],
        prefer_distance=4,
        rest={"friday": 3},
        block="saturday..sunday",
        apart=[("Ann", "Bob")],
        pin={DAYS[0]: "Cy"},
    )
    fields = distmatch.Instance(
        EDGES,
        distance=1,
        perfect=True,
        points=[1, 1, 1, 1, 1, 2, 2],
        share=[50, 100, 100],
        balance=True,
        balance_tags=["weekend"],
        quotas=[{"max": 2, "window": 3}, {"max": 1, "window": 4, "cost": 1}],
        rests=[{"after": "friday", "distance": 3}],
        blocks=[DAYS[5:]],
        groups=[{"resources": ["Ann", "Bob"], "max": 1, "per": "position"}],
        pinned=[(DAYS[0], "Cy")],
    )
    assert saved(texts) == saved(fields)


def test_files_and_labels(tmp_path, saved):
    table, rules, old = tmp_path / "t.csv", tmp_path / "rules.txt", tmp_path / "old.csv"
    table.write_text("Date,Ann,Bob,Cy\n" + "".join(f"{day},yes,yes,yes\n" for day in DAYS))
    (tmp_path / "people.csv").write_text("Name,Skills\nAnn,lead\nBob,lead\nCy,driver\n")
    rules.write_text("--distance 1\n--max-load 2\n--people people.csv\n--roles lead,help\n")
    instance = distmatch.read(table, rules=rules, max_load=7)
    assert instance.slots[:2] == ("2027-03-01 lead", "2027-03-01 help")
    again = pickle.loads(pickle.dumps(instance)).replace(need="help:driver=1")
    assert saved(again)["groups"][0]["resources"] == ["Cy"]
    old.write_text("slot,resource\n2027-03-01 lead,Dee\n2027-03-01 help,Ann\n2027-03-02 lead,Dee\n")
    pairs = [tuple(pair[:2]) for pair in distmatch.solve(again, repair=old, from_=DAYS[1]).assignments]
    assert pairs[:2] == [("2027-03-01 lead", "Dee"), ("2027-03-01 help", "Ann")]
    assert [name for slot, name in pairs[2:] if slot.endswith("help")] == ["Cy"] * 6


def test_history_is_a_file_or_a_date(tmp_path, saved):
    (tmp_path / "last.csv").write_text("slot,resource\n2027-02-27,Bob\n")

    def histories(history):
        resources = saved(distmatch.Instance(EDGES, distance=3, history=history))["resources"]
        return [resource.get("history") if isinstance(resource, dict) else None for resource in resources]

    assert histories(str(tmp_path / "last.csv")) == [None, [-2], None]
    assert histories("2027-02-28") == [[-1]] * 3


def test_a_bad_text_names_its_flag():
    with pytest.raises(distmatch.Error, match=r'--apart: "Anne,Bob": .* did you mean "Ann"'):
        distmatch.Instance(EDGES, distance=1, apart="Anne,Bob")


def test_ranks_still_fill_slots_that_may_stay_unfilled(tmp_path):
    table = tmp_path / "ranks.csv"
    table.write_text("Preferences (1 = best)\nName,Mon,Tue,Wed\nAnn,1,2,3\nBob,3,1,2\nCy,2,3,1\n")
    found = distmatch.solve(table, distance=1, perfect=False)
    assert found.assignments == [("Mon", "Ann"), ("Tue", "Bob"), ("Wed", "Cy")]


def test_perfect_overrules_a_rules_file(tmp_path, saved):
    table, rules = tmp_path / "t.csv", tmp_path / "rules.txt"
    table.write_text("Date,Ann\n2027-03-01,yes\n2027-03-02,yes\n")
    rules.write_text("--perfect\n--balance\n")
    assert "perfect" not in saved(
        distmatch.read(table, distance=2, rules=rules, perfect=False, balance=False)
    )


def test_a_frame_or_a_result_stands_for_a_file(tmp_path, saved):
    people = pd.DataFrame(
        {"Name": ["Ann", "Bob", "Cy"], "FTE": [1, 0.5, None], "Skills": ["lead", None, "lead"]}
    )
    people.to_csv(tmp_path / "people.csv", index=False)
    earlier = [(day - datetime.timedelta(7), name) for day, name in EDGES]
    rules = {"distance": 2, "perfect": True, "balance": True, "points": "weekend=2.5"}
    result = distmatch.solve(earlier, carried={"Ann": 4}, **rules)
    now = distmatch.solve(EDGES, **rules)
    result.write(tmp_path / "earlier.xlsx")
    now.write(tmp_path / "now.csv")
    for keyword, path, others in [
        ("people", "people.csv", [people, people.set_index("Name")]),
        ("carry", "earlier.xlsx", [result, [result]]),
        ("history", "earlier.xlsx", [result, result.to_frame()]),
        ("repair", "now.csv", [now, now.to_frame()]),
    ]:
        wanted = saved(distmatch.Instance(EDGES, **rules, **{keyword: tmp_path / path}))
        assert wanted != saved(now.instance)
        for given in others:
            assert saved(distmatch.Instance(EDGES, **rules, **{keyword: given})) == wanted


def test_a_frame_is_read_as_its_sheet_is(tmp_path, saved):
    frame = pd.DataFrame({"Date": DAYS, "Ann": "yes", "Bob": ["maybe", None] * 3 + ["no"]})
    frame.to_csv(tmp_path / "t.csv", index=False)
    assert saved(distmatch.read(frame, distance=2)) == saved(distmatch.read(tmp_path / "t.csv", distance=2))
    assert distmatch.inspect(frame)["layout"] == "grid"


def test_a_rules_file_may_give_the_distance(tmp_path):
    (tmp_path / "rules.txt").write_text("--distance 3\n")
    assert distmatch.solve(EDGES, rules=tmp_path / "rules.txt").distance == 3
    assert distmatch.Instance(EDGES, distance=2, rules=tmp_path / "rules.txt").distance == 2
    with pytest.raises(TypeError, match="distance= is needed"):
        distmatch.solve(EDGES)


@pytest.mark.parametrize("slots", [(0, 1, 2), (5, 7, 20)])
def test_slots_that_are_numbers_can_be_ordered(slots):
    found = distmatch.order(list(zip(slots, "AAB", (1, 1, 1))), distance=2)
    assert (found.objective, found.order[1]) == (3, slots[2])


@pytest.mark.parametrize(("yes", "no"), [("y", "n"), ("x", ""), (True, False), (1.0, 0.0), ("Yes", "NO")])
def test_a_limit_on_yes_and_no_limits_only_yes(yes, no):
    found = distmatch.separate(limits=[([yes, no, no, no, yes], 1, 4)])
    assert (found.excess_count, {found.order[0], found.order[-1]}) == (0, {0, 4})


@pytest.mark.parametrize("others", [{}, {"time_zone": "Asia/Tokyo"}])
def test_an_index_keeps_its_time_zone(tmp_path, others):
    index = pd.to_datetime(["2027-03-27 09:00", "2027-03-28 09:00"]).tz_localize("Europe/London")
    result = distmatch.solve(pd.DataFrame({"Ann": [1, 1]}, index=index), distance=1, **others)
    assert [slot for slot, _ in result.assignments] == list(index)
    pickle.loads(pickle.dumps(result)).write(tmp_path / "x.ics")
    events = icalendar.Calendar.from_ical((tmp_path / "x.ics").read_bytes()).walk("VEVENT")
    assert [event.decoded("DTSTART") for event in events] == list(index)


def test_every_kind_of_rule_is_in_the_help():
    assert "        prefer_distance: D[@COST]. A wish" in distmatch.Instance.__doc__
    assert "        break_: N. An interval" in distmatch.separate.__doc__


def test_fields_count_in_points_after_a_rule_has_brought_decimals():
    week = [(f"2027-03-0{day}", "Ann") for day in range(1, 8)]
    instance = distmatch.Instance(week, distance=1, points="all=1.5")
    assert len(distmatch.solve(instance, quotas=[{"points": True, "max": 4.5}]).assignments) == 3
    assert len(distmatch.solve(instance.replace(points=2), quota="points=..4").assignments) == 2


def test_a_calendar_of_leave_is_read_in_the_time_zone(tmp_path):
    path = tmp_path / "leave.ics"
    event = "BEGIN:VEVENT\nSUMMARY:Ann - leave\nDTSTART:20270301T200000Z\nEND:VEVENT\n"
    path.write_text(f"BEGIN:VCALENDAR\n{event}END:VCALENDAR\n")
    keywords = {"dates": "2027-03-01..2027-03-02", "time_zone": "Asia/Tokyo"}
    assert [edge[0] for edge in distmatch.read(path, distance=1, **keywords).edges] == ["2027-03-01"]
    assert distmatch.inspect(path, **keywords)["cells"][1]["B2"] == "2027-03-02 05:00"
