"""Solving, adjusting and taking away, checked by the command."""

import json
import re

import pytest

SHOW = "Dance,Dancers\n" + "".join(f"Dance {n},P{n // 2}\n" for n in range(8))
NAMES = ["Ann", "Bob", "Cy", "Dee", "Eli"]


def solved_team(web):
    web.team(NAMES)
    assert web.solve()["status"] == "optimal"
    return web.duties()


def check(web, code=0):
    return web.run("check", web.download("project"), web.download("csv"), code=code)


def test_the_answer_is_as_good_as_the_commands(web):
    web.open("duty-rota.csv")
    web.set("distance", distance="4")
    assert web.solve()["status"] == "optimal"
    flags = ["--distance", "4", "--balance", "--format", "json"]
    best = json.loads(web.run("solve", "duty-rota.csv", *flags))
    for kind in ("csv", "xlsx"):
        assert (
            json.loads(web.run("check", "duty-rota.csv", web.download(kind), *flags))["objective"]
            == best["objective"]
        )
    assert ", proven best" in web.download("html").read_text()
    own = web.download("ics", person="Ben").read_text()
    assert own.count("BEGIN:VEVENT") == sum(people == ["Ben"] for people in web.duties().values())


def test_each_remedy_works(web):
    web.team(NAMES[:3])
    web.set("distance", distance="3")
    web.edit(
        *({"type": "away", "person": "Ann", "day": f"2027-03-0{day}", "away": True} for day in (4, 5, 6))
    )
    outcome = web.solve()
    assert (outcome["status"], outcome["duties"]) == (
        "infeasible",
        ["2027-03-04", "2027-03-05", "2027-03-06"],
    )
    labels = [remedy["label"] for remedy in outcome["remedies"]]
    assert labels[0].startswith("Ann is also available")
    assert labels[1:] == ["Leave gaps where need be", "Lower the distance to 2"]
    project = web.state["project"]
    for remedy in outcome["remedies"]:
        web.call("edit", project=project, changes=remedy["changes"])
        assert web.solve()["status"] == "optimal"
        check(web)


def test_a_rule_is_eased_by_the_least_step_or_made_a_wish(web):
    web.team(NAMES[:3])
    web.set("at-most", most="2")
    first, second, *_ = (remedy["label"] for remedy in web.solve()["remedies"])
    assert first == "Leave gaps where need be" and "at most 5 duties" in second
    web.team(NAMES[:3])
    web.set("together", people=["Ann", "Bob"])
    assert any("if possible" in remedy["label"] for remedy in web.solve()["remedies"])


def test_a_repair_fills_gaps_before_it_saves_changes_and_counts_them_all(web):
    web.paste("Date\tAnn\tBob\n2027-03-01\tno\tno\n2027-03-02\ty\ty\n2027-03-03\ty\tno\n2027-03-04\tno\tno\n")
    web.edit({"type": "rules", "drop": [], "add": ["--distance 2"]})
    web.set("fairness", fairness="partial")
    web.edit({"type": "answer", "rota": [["2027-03-02", "Ann"]]})
    assert "Ann may not serve twice in 2 days" in web.state["rota"]["gaps"][1]["text"]
    outcome = web.solve(repair={"from": "2027-03-02"})
    assert list(web.duties().values()) == [[], ["Bob"], ["Ann"], []]
    assert "2 duties are short" in outcome["verdict"]["text"]


def test_covering_keeps_the_rules_and_overruling_shows_what_breaks(web):
    (person,) = solved_team(web)["2027-03-05"]
    project = web.state["project"]
    cover = web.on_project("cover", duty="2027-03-05", person=person)
    assert {one["person"] for one in cover["options"] + cover["refusals"]} == set(NAMES) - {person}
    for option in cover["options"]:
        assert web.call("edit", project=project, changes=option["changes"])["rota"]["broken"] == []
        assert web.duties()["2027-03-05"] == [option["person"]]
    web.call("edit", project=project, changes=[{"type": "assign", "duty": "2027-03-05", "from": person}])
    refusal = web.on_project("cover", duty="2027-03-05")["refusals"][0]
    (broken,) = web.edit(*refusal["changes"])["rota"]["broken"]
    assert (broken["people"], "2027-03-05" in broken["duties"]) == ([refusal["person"]], True)
    check(web, code=1)


def test_a_repair_changes_little_and_keeps_pins_and_the_past(web):
    before = solved_team(web)
    web.edit(
        {"type": "away", "person": before["2027-03-10"][0], "day": "2027-03-10", "away": True},
        {"type": "pin", "duty": "2027-03-12", "person": before["2027-03-12"][0], "pinned": True},
    )
    assert web.state["rota"]["verdict"]["tone"] == "bad"
    outcome = web.solve(repair={"from": "2027-03-09"})
    changed = [day for day, people in web.duties().items() if people != before[day]]
    assert changed == [change["duty"] for change in outcome["changes"]]
    assert len(changed) <= 2
    assert min(changed) >= "2027-03-09"
    assert "2027-03-12" not in changed
    check(web)


def test_the_next_period_follows_days_without_slots(web):
    web.team(NAMES[:3], last="2027-03-31")
    web.set("weekly", on="sunday")
    web.solve()
    assert (web.state["rota"]["next"]["first"], web.state["rota"]["next"]["last"]) == (
        "2027-04-01",
        "2027-04-30",
    )


def test_the_next_period_evens_out_the_totals(web):
    web.team(NAMES[:3], last="2027-03-31")
    web.solve()
    for last in ("2027-04-30", "2027-05-31", "2027-06-30", "2027-07-31"):
        assert web.state["rota"]["next"]["last"] == last
        web.edit({"type": "next", "source": web.state["rota"]["next"]})
        web.solve()
    assert [person["loads"][1]["value"] for person in web.state["rota"]["people"]] == [51, 51, 51]


def test_the_longest_rest_becomes_the_distance(web):
    web.team(NAMES)
    web.solve(widest=True)
    assert web.values(web.state["rules"]["basics"][0]) == {"distance": "5"}
    web.paste(SHOW)
    web.solve(widest=True)
    assert web.values(web.state["rules"]["basics"][0]) == {"distance": "4"}


def test_an_order_is_moved_fixed_and_repaired(web):
    web.paste(SHOW)
    assert len(web.state["order"]["clashes"]) == 4
    web.solve()
    items = web.state["order"]["items"]
    twin = next(at for at, item in enumerate(items) if at > 0 and item["id"] // 2 == items[0]["id"] // 2)
    order = web.edit({"type": "move", "from": twin, "to": 1}, {"type": "fix", "index": 1, "fixed": True})[
        "order"
    ]
    assert order["clashes"][0]["items"] == [0, 1]
    assert order["items"][1]["values"][0] | {"name": ""} == {"name": "", "rest": "0 items", "clash": True}
    web.solve(repair={})
    order = web.state["order"]
    assert (order["clashes"], order["items"][1]["id"]) == ([], items[twin]["id"])
    rows = web.download("csv").read_text().splitlines()[1:]
    assert [row.split(",")[0] for row in rows] == [item["name"] for item in order["items"]]
    again = json.loads(web.run("order", web.download("project"), "--format", "json"))
    assert (again["objective"], again["order"][1]) == (0, items[twin]["name"])


def test_contradicting_places_get_remedies(web):
    web.paste(SHOW)
    web.set("opener", item="Dance 3")
    web.set("before", item="Dance 1", later="Dance 3")
    outcome = web.solve()
    assert (outcome["status"], len(outcome["remedies"])) == ("infeasible", 2)
    web.edit(*outcome["remedies"][0]["changes"])
    assert web.solve()["status"] == "optimal"


def test_a_repair_owns_up_to_a_broken_past(web):
    duties = solved_team(web)
    web.edit(
        {
            "type": "assign",
            "duty": "2027-03-02",
            "from": duties["2027-03-02"][0],
            "to": duties["2027-03-01"][0],
        }
    )
    assert "still break" in web.solve(repair={"from": "2027-03-08"})["verdict"]["text"]


def test_a_search_that_finds_nothing_in_time_keeps_the_rota(web):
    web.open("duty-rota.csv")
    web.solve()
    before = web.duties()
    assert (web.solve(seconds=1e-9)["status"], web.duties()) == ("unknown", before)


def test_downloads_hide_no_broken_rule(web):
    web.paste(SHOW)
    web.set("opener", item="Dance 3")
    web.solve()
    web.edit({"type": "move", "from": 0, "to": 7})
    assert "Not kept" in web.download("html").read_text()
    assert web.set("places-apart", distance="2.5")["rules"]["basics"][0]["problem"]
    assert "problem" in web.refusal(lambda: web.download("csv"))


def test_the_last_place_of_a_duty_keeps_a_pair_together(web):
    web.team([*NAMES, "Fay"])
    web.set("demand")
    web.set("distance", distance="1")
    web.set("together", people=["Ann", "Bob"])
    web.solve()
    duty, people = next(pair for pair in web.duties().items() if "Ann" not in pair[1])
    web.edit({"type": "assign", "duty": duty, "from": people[0]})
    assert [one["person"] for one in web.on_project("cover", duty=duty)["refusals"]] == ["Ann", "Bob"]


def test_the_next_list_of_leave_keeps_those_who_take_none(web):
    web.open("doctors/leave.csv")
    web.set("dates", first="2027-03-01", last="2027-03-31")
    web.solve()
    rota = web.edit({"type": "next", "source": {"type": "cells", "text": "Name,Dates away\nBen,6-9 Apr\n"}})[
        "rota"
    ]
    assert (len(rota["people"]), len(rota["days"])) == (6, 30)
    instance = json.loads(web.run("convert", web.download("project")))
    shares = {one["name"]: one["share"] for one in instance["resources"]}
    assert 2 * shares["Elif"] == shares["Amara"] == shares["Ben"]


def test_standing_requests_go_on_into_the_next_period(web):
    web.open("doctors/leave.csv")
    web.set("dates", first="2027-03-01", last="2027-03-31")
    web.set("away", who="Ben", dates=["tuesday", "2027-03-05", "1st sunday", "2027-03-31..2027-04-01"])
    web.set("available", who="Ben", dates=["friday"])
    web.solve()
    web.edit({"type": "next", "source": {"type": "cells", "text": "Name,Dates away\nBen,30 Apr\n"}})
    instance = json.loads(web.run("convert", web.download("project")))
    free = {int(slot[-2:]) for slot, name, *_ in instance["edges"] if name == "Ben"}
    assert set(range(1, 31)) - free == {1, 4, 6, 13, 20, 27, 30}


def test_a_part_timer_stays_one_in_the_next_period(web):
    def sheet(days, share):
        rows = ["Name,FTE," + ",".join(f"2027-03-{day:02}" for day in days)]
        rows += [
            f"{name},{fte}" + ",yes" * len(days) for name, fte in (("Ann", 1), ("Bob", 1), ("Cy", share))
        ]
        return "\n".join(rows)

    def rules_after(source):
        return [rule["text"] for rule in web.edit({"type": "next", "source": source})["rules"]["added"]]

    web.paste(sheet(range(1, 11), 0.5))
    web.solve()
    march = web.state
    for _ in range(2):
        assert rules_after(web.state["rota"]["next"]).count("Cy works 50% of a full share.") == 1
        web.solve()
        assert [person["loads"][0]["value"] for person in web.state["rota"]["people"]] == [4, 4, 2]
    web.state = march
    assert not any("Cy" in rule for rule in rules_after({"type": "cells", "text": sheet(range(11, 21), 1)}))
    web.state = march
    unclear = "Name,2027-03-11,2027-03-12\nAnn,yes,yes\nBob,yes,?\nCy,no,yes"
    web.edit({"type": "next", "source": {"type": "cells", "text": unclear}})
    (question,) = web.state["reading"]["questions"]
    added = web.edit(*question["answers"][0]["changes"])["rules"]["added"]
    assert "Cy works 50% of a full share." in [rule["text"] for rule in added]


def test_a_download_is_not_named_as_the_sheet_is(web):
    (web.folder / "show.csv").write_text(SHOW)
    web.open(web.folder / "show.csv")
    web.solve()
    assert [web.download(kind).name for kind in ("csv", "project")] == [
        "show - running order.csv",
        "show.distmatch",
    ]


def test_the_users_words_are_never_altered(web):
    slots = ["front table", "Time slot 2", "resource desk"]
    web.paste("Slot,edge,Bob\n" + "".join(f"{slot},yes,no\n" for slot in slots) + "back table,no,yes\n")
    web.set("distance", distance="4")
    outcome = web.solve()
    assert outcome["status"] == "infeasible"
    assert len(outcome["duties"]) >= 2
    assert all(name in outcome["reason"] for name in [*outcome["duties"], "edge"])
    assert "people" in outcome["reason"]


@pytest.mark.parametrize(("length", "shown"), [("7:30", "7:30"), ("0:45", "0:45"), ("7:00", "7")])
def test_the_longest_rest_keeps_its_seconds(web, length, shown):
    web.paste(f"Song,Length,Singers\nA,3:00,Ann\nB,{length},Bob\nC,3:00,Ann\n")
    web.set("duration", column="Length")
    assert web.solve(widest=True)["status"] == "optimal"
    assert web.values(web.state["rules"]["basics"][0]) == {"time": shown}
    assert web.set("time-apart", time=shown)["order"]["clashes"] == []
    assert len(web.set("time-apart", time="7:31")["order"]["clashes"]) == 1


def test_a_saved_project_keeps_its_verdict_until_it_changes(web):
    web.team(NAMES[:2])
    web.set("distance", distance="3")
    outcome = web.solve()
    assert "infeasible" in web.download("html").read_text().lower()
    path = web.download("project")
    assert web.open(path)["outcome"] == outcome | {"remedies": []}
    web.edit({"type": "title", "title": "Desk"})
    assert web.open(web.download("project"))["outcome"]["reason"] == outcome["reason"]
    path.write_text(path.read_text().replace('"distance": 3', '"distance": 2'))
    assert web.open(path)["outcome"] is None


def test_a_download_claims_what_was_proven_of_this_very_answer(web):
    def claims():
        return re.search("[,:] proven ", web.download("html").read_text()) is not None

    (person,) = solved_team(web)["2027-03-05"]
    assert claims()
    web.edit(*web.on_project("cover", duty="2027-03-05", person=person)["options"][0]["changes"])
    assert not claims()
    web.paste(SHOW)
    web.set("places-apart", distance="8")
    web.solve()
    assert claims()
    web.edit({"type": "move", "from": 0, "to": 3})
    assert not claims()


def test_a_project_carries_no_debt_for_prorated_leave(web):
    def sheet(days):
        return "Date,Ann,Bob\n" + "".join(f"2027-03-{day:02},yes,yes\n" for day in days)

    web.paste(sheet(range(1, 13)))
    web.set("distance", distance="1")
    web.set("prorate")
    web.set("away", who="Bob", dates=["2027-03-01..2027-03-06"])
    web.solve()
    earlier = web.download("project")
    later = earlier.with_name("later.csv")
    later.write_text(sheet(range(13, 25)))
    result = json.loads(
        web.run("solve", later, "--distance=1", "--prorate", "--carry", earlier, "--format=json")
    )
    assert sum(name == "Bob" for _, name in result["assignments"]) == 6
