"""Bringing data: files, cells, names, questions, roles and project files."""

import base64
import json

import pytest

GRID = "Date,Ann,Bob,Cy\n" + "".join(f"2027-03-0{day},yes,yes,yes\n" for day in range(1, 7))


def people(web):
    return [person["name"] for person in web.state["rota"]["people"]]


def test_a_sheet_comes_with_its_roles(web):
    reading = web.paste(GRID)["reading"]
    assert [column["role"] for column in reading["columns"]] == ["slot", "resource", "resource", "resource"]
    assert reading["cells"][1] == ["2027-03-01", "yes", "yes", "yes"]
    assert (web.state["kind"], web.state["obstacle"]) == ("rota", None)


def test_a_role_is_changed_and_given_back(web):
    web.paste(GRID)
    web.edit(
        {"type": "role", "line": "C", "role": "skipped"}, {"type": "role", "line": "D", "role": "skipped"}
    )
    assert people(web) == ["Ann"]
    web.edit({"type": "role", "line": "C", "role": ""})
    assert people(web) == ["Ann", "Bob"]
    assert [column["given"] for column in web.state["reading"]["columns"]] == [False, False, False, True]


def test_each_answer_to_a_question_settles_it(web):
    sheet = "Date,Ann,Bob\n01/02/2027,yes,yes\n03/04/2027,yes,yes\n"
    firsts = set()
    for answer in web.paste(sheet)["reading"]["questions"][0]["answers"]:
        assert web.paste(sheet)["rules"] is None
        assert "question" in web.refusal(web.solve)
        firsts.add(web.edit(*answer["changes"])["rota"]["days"][0]["id"])
    assert firsts == {"2027-02-01", "2027-01-02"}


def test_a_list_of_leave_asks_for_the_period(web):
    (question,) = web.open("doctors/leave.csv")["reading"]["questions"]
    assert [form["form"] for form in question["forms"]] == ["dates"]
    assert "--" not in question["text"]
    assert len(web.set("dates", first="2027-03-01", last="2027-03-31")["rota"]["days"]) == 31


def test_a_calendar_of_leave_follows_the_period_and_the_time_zone(web, tmp_path):
    lines = ["SUMMARY:Ann - leave", "DTSTART:20200106T200000Z", "RRULE:FREQ=WEEKLY"]
    events = ["BEGIN:VEVENT", *lines, "END:VEVENT"]
    (tmp_path / "leave.ics").write_text("\n".join(["BEGIN:VCALENDAR", *events, "END:VCALENDAR"]))
    (question,) = web.open(tmp_path / "leave.ics")["reading"]["questions"]
    assert [form["form"] for form in question["forms"]] == ["dates"]
    assert "2027-03-08 20:00" in str(web.set("dates", first="2027-03-01", last="2027-03-14")["reading"])
    assert "2027-03-09 05:00" in str(web.set("time-zone", zone="Asia/Tokyo")["reading"])
    assert "no time zone" in web.refusal(lambda: web.set("time-zone", zone="Nowhere"))


def test_a_list_of_items_is_a_running_order(web):
    assert len(web.open("recital.csv")["order"]["items"]) == 85


def test_a_running_order_asks_what_to_keep_apart(web):
    web.paste("Title,Mood,Key\nA,calm,C\nB,calm,D\nC,wild,C\nD,wild,D\n")
    (question,) = web.edit({"type": "kind", "kind": "order"})["reading"]["questions"]
    (answer,) = [answer for answer in question["answers"] if answer["label"] == "Mood"]
    assert {one["name"] for one in web.edit(*answer["changes"])["order"]["performers"]} == {"calm", "wild"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04broken", "bad.xlsx: "),
        (b'{"slots": []}', "neither"),
        (b'{"project": 3}', "newer release"),
        (b'{"new": 1, "project": 99}', "newer release"),
        (b"a,b\n" * (8 << 20) + b"a", "32 MB"),
    ],
    ids=["empty", "damaged", "instance", "later", "newer, with a new field first", "large"],
)
def test_a_bad_file_is_refused(web, content, cause):
    source = {"type": "file", "name": "bad.xlsx", "data": base64.b64encode(content).decode()}
    assert cause in web.refusal(lambda: web.call("open", source=source))


def test_days_off_are_clicked_on_and_off(web):
    web.paste(GRID.replace("2027-03-02,yes", "2027-03-02,no"))
    before = web.state["project"]

    def away(day, is_away):
        change = {"type": "away", "person": "Ann", "day": day, "away": is_away}
        return [day["id"][-1] for day in web.edit(change)["rota"]["days"] if "Ann" in day["away"]]

    assert away("2027-03-04", True) == ["2", "4"]
    assert away("2027-03-02", False) == ["4"]
    assert away("2027-03-04", False) == []
    assert away("2027-03-02", True) == ["2"]
    assert web.state["project"] == before


def test_a_new_table_keeps_the_rules_and_the_days_off(web):
    web.team(["Ann", "Bob", "Cy"])
    web.set("apart", people=["Ann", "Cy"])
    web.edit({"type": "away", "person": "Cy", "day": "2027-03-02", "away": True})
    source = {"type": "names", "names": ["Ann", "Bob"], "first": "2027-03-01", "last": "2027-03-14"}
    (rule,) = web.edit({"type": "source", "source": source})["rules"]["added"]
    assert (rule["form"], "Cy" in rule["problem"]) == ("apart", True)
    assert web.edit({"type": "remove", "key": rule["key"]})["obstacle"] is None
    assert "Cy" in web.state["rules"]["notes"][0]
    web.edit({"type": "source", "source": source | {"names": ["Ann", "Bob", "Cy"]}})
    assert web.state["rota"]["days"][1]["away"] == ["Cy"]


def test_a_role_does_not_pass_to_another_column(web):
    web.paste(GRID)
    web.edit({"type": "role", "line": "C", "role": "skipped"})
    web.edit({"type": "source", "source": {"type": "cells", "text": GRID.replace("yes\n", "no\n")}})
    assert people(web) == ["Ann", "Cy"]
    web.edit({"type": "source", "source": {"type": "cells", "text": GRID.replace("Ann,Bob", "Bob,Ann")}})
    assert "Ann" in people(web)


def test_a_project_opens_again_and_in_the_command(web):
    web.open("on-call/availability.csv")
    web.set("people", file=web.file("on-call/people.csv"))
    web.set("roles")
    outcome = web.solve()
    state = web.edit()
    saved = web.download("project")
    assert web.open(saved) == state | {"outcome": outcome}
    web.run("check", saved, saved)
    flags = ["--people", "on-call/people.csv", "--roles", "primary,backup", "--distance", "2", "--balance"]
    assert json.loads(web.run("convert", saved)) == json.loads(
        web.run("convert", "on-call/availability.csv", *flags)
    )


def test_projects_of_version_1_open(web, request):
    rota = web.open(request.path.with_name("rota-1.distmatch"))
    assert (rota["rota"]["verdict"]["tone"], len(rota["rules"]["added"])) == ("good", 2)
    order = web.open(request.path.with_name("order-1.distmatch"))
    assert [item["name"] for item in order["order"]["items"]] == ["Waltz", "Jive", "Tango"]
    assert order["project"]["rules"][2] == {"rule": "before", "item": "Waltz", "later": "Tango"}


@pytest.mark.parametrize("version", [1, 2])
def test_every_rule_of_a_saved_project_keeps_its_meaning(web, request, version):
    """The instance beside the samples is what the release with version 1 made of the first."""
    saved = request.path.with_name(f"ward-{version}.distmatch")
    wanted = json.loads(request.path.with_name("ward.json").read_text())
    assert json.loads(web.run("convert", saved)) == wanted
    state = web.open(saved)
    assert state["obstacle"] is None
    assert all(isinstance(rule, dict) for rule in state["project"]["rules"])
    assert json.loads(web.run("convert", web.download("project"))) == wanted


def test_a_line_that_is_no_rule_is_kept_until_it_is_mended(web):
    web.team(["Ann", "Bob"])
    (rule,) = web.edit({"type": "rules", "drop": [], "add": ["--qouta all=..9"]})["rules"]["added"]
    assert '"--quota"' in rule["problem"]
    assert web.open(web.download("project"))["rules"]["added"] == [rule]
    mended = {"type": "set", "form": "other", "key": rule["key"], "values": {"text": "--quota all=..9"}}
    assert web.edit(mended)["rules"]["added"][0]["form"] == "at-most"


def test_empty_cells_are_given_a_meaning(web):
    web.paste("Date,Ann,Bob\n2027-03-01,yes,no\n2027-03-02,,\n2027-03-03,,no\n")
    assert "each free for 0 to 1 of the duties" in web.state["reading"]["summary"]
    web.set("word", cell="off", meaning="no")
    web.set("empty", meaning="no")
    reading = web.set("empty")["reading"]
    assert "each free for 1 to 3 of the duties" in reading["summary"]
    assert [setting["text"] for setting in reading["settings"]] == [
        "In a cell, off means no.",
        "An empty cell means yes.",
    ]


def test_the_answers_about_a_word_are_plain(web):
    (question,) = web.paste(GRID.replace("02,yes", "02,?"))["reading"]["questions"]
    assert [answer["label"] for answer in question["answers"]] == [
        'In a cell, ? means yes: "Ann" can take Tue 2 March, with weight 2',
        'In a cell, ? means maybe: "Ann" can take Tue 2 March, with weight 1',
        'In a cell, ? means no: "Ann" cannot take Tue 2 March',
    ]
