"""`swaps`, and spreading."""

import re

from samples import days

TEAM = {
    "distance": 2,
    "perfect": True,
    "slots": [{"name": f"{day} night"} for day in days(6)],
    "resources": [
        {"name": name, "max_load": 2 if name == "Cy" else 6} for name in ("Ann", "Bob", "Cy", "Dee", "Eve")
    ],
    "edges": [
        [f"{day} night", name, 1 + 2 * (name == "Dee")]
        for day in days(6)
        for name in ("Ann", "Bob", "Cy", "Dee")
    ],
    "blocks": [["2027-01-01 night", "2027-01-02 night"]],
    "pinned": [["2027-01-03 night", "Bob"]],
}
ROTA = "slot,resource\n" + "".join(
    f"{day} night,{name}\n" for day, name in zip(days(6), ["Ann", "Ann", "Bob", "Dee", "Cy", "Bob"])
)


def swaps(distmatch, duty, rota=ROTA):
    return "swaps", distmatch.write("team.json", TEAM), distmatch.write("rota.csv", rota), "--duty", duty


def test_options_come_best_first_and_the_others_get_a_reason(distmatch):
    answer = distmatch.json(*swaps(distmatch, "2027-01-02 night=Ann"))
    assert (answer["version"], answer["resource"], answer["slots"]) == (1, "Ann", TEAM["blocks"][0])
    assert [(swap["resource"], swap["in_return"], swap["objective"]) for swap in answer["options"]] == [
        ("Dee", [], 4),
        ("Dee", ["2027-01-04 night"], 2),
        ("Cy", ["2027-01-05 night"], 0),
    ]
    bob, eve = answer["refusals"]
    assert re.fullmatch(r"Bob has .* \(the distance\)\.", bob["reason"])
    assert eve == {"resource": "Eve", "reason": "Eve is not available for 2027-01-01 night."}
    text = distmatch(*swaps(distmatch, "ann=2027-01-01")).stdout
    assert re.search(r"Dee +nothing: takes it over +\+4\nDee +2027-01-04 night +\+2\n", text)
    assert eve["reason"] in text


def test_a_fault_elsewhere_is_told_and_passed_over(distmatch):
    done = distmatch(*swaps(distmatch, "2027-01-01=Ann", ROTA.replace("06 night,Bob", "06 night,Eve")))
    assert "Eve is not available for 2027-01-06 night" in done.stderr
    assert "takes it over" in done.stdout


def test_a_duty_that_is_none_is_refused(distmatch):
    for duty, cause in {
        "2027-01-03 night=Ann": "the rota gives 2027-01-03 night to Bob, not to Ann",
        "2027-01-03 night=Bobb": 'did you mean "Bob"',
        "2027-02-01=Bob": 'Bob has no duty "2027-02-01"',
        "Bob": "is not SLOT=NAME",
    }.items():
        assert cause in distmatch.error(*swaps(distmatch, duty))
    assert "--duty is needed" in distmatch.error(*swaps(distmatch, "")[:3])


def test_tables_are_spread_by_default_and_json_on_request(distmatch):
    def shortest_gap(*arguments):
        names = [name for _, name in distmatch.json("solve", *arguments)["assignments"]]
        return min(names.index(name, i + 1) - i for i, name in enumerate(names) if name in names[i + 1 :])

    rows = ["date,Ann,Bob,Cy,Dee,Eve,Flo"] + [day + ",yes" * 6 for day in days(60)]
    table = (distmatch.write("free.csv", "\n".join(rows)), "--distance", 2, "--balance")
    distmatch("convert", *table, "-o", "free.json")
    assert shortest_gap(*table) == shortest_gap("free.json", "--spread") == 6
    assert shortest_gap(*table, "--no-spread") == shortest_gap("free.json") < 6
    assert shortest_gap(distmatch.write("no-extension", "\n".join(rows)), *table[1:]) == 6
    assert "contradict" in distmatch.error("solve", *table, "--spread", "--no-spread")
    assert "only to the algorithm auto" in distmatch.error("solve", *table, "--spread", "--algorithm", "mip")
