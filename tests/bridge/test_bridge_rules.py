"""Rules as sentences."""

import re

import pytest

SHOW = "Dance,Dancers,Style,Length\n" + "".join(
    f"Dance {n},P{n % 4}; Q{n % 5},{'Tap' if n < 3 else f'Style {n}'},3:{n}0\n" for n in range(6)
)
JARGON = re.compile(r"--\w|\b(edge|resource|slot)s?\b", re.IGNORECASE)


def offered(web, start):
    start()
    project = web.state["project"]
    for sentence in web.state["rules"]["catalogue"]:
        web.call("edit", project=project, changes=[])
        yield sentence


def test_every_rule_of_a_rota_can_be_added_and_reads_back(web):
    def start():
        web.open("shifts/availability.csv")
        people = web.folder / "people.csv"
        people.write_text("Name,Skills\nAda,senior\nBo,senior\n")
        web.set("people", file=web.file(people))

    earlier = web.folder / "earlier.csv"
    earlier.write_text("slot,resource\n2027-02-28,Ada\n")
    given = {
        "name": "Zed",
        "people": ["Ada", "Bo"],
        "dates": ["2027-03-02", "2027-03-03"],
        "file": web.file(earlier),
    }
    for sentence in offered(web, start):
        if sentence["form"] == "people":
            continue
        values = {key: given.get(key, value) for key, value in web.values(sentence).items()}
        added = web.set(sentence["form"], **values)["rules"]["added"][-1]
        assert (added["form"], added["problem"]) == (sentence["form"], None)
        assert web.values(added) == values | ({"file": "earlier.csv"} if "file" in values else {})
        assert not JARGON.search(" ".join([added["text"], added["hint"], *web.state["rules"]["notes"]]))


def test_every_rule_of_an_order_can_be_added_and_reads_back(web):
    for sentence in offered(web, lambda: web.paste(SHOW)):
        values = web.values(sentence)
        if "column" in values:
            values["column"] = "Length" if sentence["form"] == "duration" else "Style"
        (added,) = web.set(sentence["form"], **values)["rules"]["added"]
        assert (added["form"], added["problem"], web.values(added)) == (sentence["form"], None, values)
        distance = web.state["rules"]["basics"][0]
        assert ("minutes" in distance["text"]) == (sentence["form"] == "duration")


@pytest.mark.parametrize(
    "name", ["=1+1", "<script>", "Lee, Ann", "a:b", "me@5x", "Ö 1..2", "Bob@3", "Bob #1", "Bob,Cy"]
)
def test_any_name_survives_a_sentence(web, name):
    web.team([name, "Bob", "Cy"])
    wanted = [
        ("at-most", {"whose": name, "counted": "all", "most": "1", "span": "week", "cost": ""}),
        ("apart", {"people": [name, "Bob"], "cost": "1"}),
        ("pin", {"duty": "2027-03-02", "person": name}),
        ("share", {"who": name, "percent": "50"}),
    ]
    for form, values in wanted:
        web.set(form, **values)
    assert [(rule["form"], web.values(rule)) for rule in web.state["rules"]["added"]] == wanted
    web.solve()
    first_week = list(web.duties().values())[:7]
    assert [day for day, people in enumerate(first_week) if name in people] == [1]


def test_a_new_rule_must_work_but_a_rewritten_one_may_wait(web):
    web.team(["Ann", "Bob"])
    assert "People" in web.refusal(lambda: web.set("apart"))
    assert "two names" in web.refusal(lambda: web.set("apart", people=["Ann"]))
    assert "Distance" in web.refusal(lambda: web.set("distance", distance="0"))
    (rule,) = web.set("apart", people=["Ann", "Bob"])["rules"]["added"]
    change = {"type": "set", "form": "apart", "key": rule["key"], "values": {"people": ["Ann"], "cost": ""}}
    assert "two names" in web.edit(change)["rules"]["added"][0]["problem"]
    assert "problem" in web.refusal(web.solve)


def test_a_fault_that_names_no_flag_is_traced_to_its_rule(web):
    web.paste(SHOW)
    flags = ["--first Nowhere", "--break 2", "--place Dance 1=99"]
    added = web.edit({"type": "rules", "drop": [], "add": flags})["rules"]["added"]
    assert [rule["problem"] is not None for rule in added] == [True, False, True]


def test_the_fairness_sentence_tells_the_truth(web):
    web.team(["Ann", "Bob"])
    assert {"rule": "balance"} not in web.set("fairness", fairness="")["project"]["rules"]
    assert web.values(web.set("balance-tag", tag="weekend")["rules"]["basics"][1]) == {"fairness": "balance"}
    assert web.set("fairness", fairness="partial")["rules"]["added"] == []


def test_a_unit_agrees_with_its_number(web):
    web.team(["Ann", "Bob", "Cy"])
    for distance, words in [("1", "1 day apart"), ("11", "11 days apart")]:
        assert words in web.set("distance", distance=distance)["rules"]["basics"][0]["text"]
