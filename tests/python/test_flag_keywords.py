"""The keywords that take the texts of the command's flags."""

import datetime
import json
import pickle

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
