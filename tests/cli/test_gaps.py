"""Being short of people: ranges in tables, and what each output says of the gaps."""

import itertools

import openpyxl
import pytest

TABLE = "Date,Needed,Ann,Bob\n2027-03-01,{},y,y\n2027-03-02,1-2,y,y\n"
FLAGS = ["--distance", "1", "--quota", "Bob:all=..0"]
REASON = "2 March is 1 short: Bob may not take more than 0 duties (a quota)."


@pytest.mark.parametrize("cell", ["3-4", "3..4", "3 – 4", "3 to 4"])
def test_a_demand_cell_may_hold_a_range(distmatch, cell):
    slot = distmatch.json("convert", distmatch.write("t.csv", TABLE.format(cell)), *FLAGS)["slots"][0]
    assert (slot["min_demand"], slot["demand"]) == (3, 4)


@pytest.mark.parametrize(("cell", "cause"), [("4-3", "least number first"), ("2027-03-04", "write 3..4")])
def test_a_range_that_is_backwards_or_has_become_a_date_is_refused(distmatch, cell, cause):
    table = distmatch.write("t.csv", TABLE.format(cell) + "2027-03-03,1,y,y\n2027-03-04,1,y,y\n")
    message = distmatch("solve", table, *FLAGS, code=2).stderr
    assert "cell B2" in message and cause in message


@pytest.mark.parametrize("names", list(itertools.permutations(["min_demand", "demand", "max_demand"])))
def test_a_range_in_json_is_read_in_any_order_and_checked(distmatch, names):
    def convert(numbers, code):
        fields = dict(zip(["min_demand", "demand", "max_demand"], numbers))
        slot = {"name": "s"} | {name: fields[name] for name in names}
        instance = {"distance": 1, "slots": [slot], "resources": [{"name": "A"}], "edges": []}
        return distmatch("convert", distmatch.write("i.json", instance), code=code)

    convert((2, 3, 4), 0)
    convert((0, 0, 0), 0)
    assert "slots[0].min_demand" in convert((3, 2, 4), 2).stderr
    assert "slots[0].max_demand" in convert((2, 3, 2), 2).stderr


def test_every_output_shows_a_gap_and_what_is_in_the_way(distmatch):
    job = [distmatch.write("t.csv", TABLE.format(1)), *FLAGS]
    assert distmatch.json("solve", *job)["gap_reasons"] == [REASON]
    for form in "text", "html":
        assert REASON in distmatch("solve", *job, "--format", form).stdout
    distmatch("solve", *job, "-o", "r.xlsx")
    assert openpyxl.load_workbook(distmatch.folder / "r.xlsx")["Gaps"]["A2"].value == REASON
    assert REASON in distmatch("check", job[0], "r.xlsx", *FLAGS).stdout
    assert "SUMMARY:1 missing" in distmatch("solve", *job, "--format", "ics").stdout
    assert "missing" not in distmatch("solve", *job, "--format", "ics", "--resource", "Ann").stdout


def test_a_label_that_is_part_of_a_role_is_pointed_out_beside_the_verdict(distmatch):
    table = distmatch.write(
        "t.csv", "Name,Skills,2027-03-07,2027-03-14\nAnn,kids,y,y\nBob,,y,y\nCy,kids,y,y\n"
    )
    job = ["solve", table, "--distance", "1", "--roles", "kids 1,kids 2"]
    assert '--need "kids 1:kids=1.."' in distmatch(*job).stdout.split("proven best")[1]
    mended = distmatch.json(*job, "--need", "kids 1:kids=1..", "--need", "kids 2:kids=1..")
    assert mended["notes"] == [] and "Bob" not in str(mended["assignments"])


def test_pins_in_one_block_get_roles_that_fit_the_whole_block(distmatch):
    instance = {
        "distance": 1,
        "perfect": True,
        "slots": [{"name": "a"}, {"name": "b"}],
        "resources": [{"name": "A"}, {"name": "B"}],
        "edges": [[slot, name] for slot in "ab" for name in "AB"],
        "blocks": [["a", "b"]],
        "pinned": [["a", "A"], ["b", "B"]],
    }
    result = distmatch.json("solve", distmatch.write("i.json", instance), "--roles", "x,y")
    assert result["assignments"] == [["a x", "A"], ["a y", "B"], ["b x", "A"], ["b y", "B"]]


def test_shifts_divide_the_days_of_a_list_of_leave(distmatch):
    table = distmatch.write("t.csv", "Name,Dates away\nAnn,2027-03-02\nBob,\n")
    flags = ["--dates", "2027-03-01..2027-03-02", "--shifts", "Day,Night", "--distance", "1"]
    instance = distmatch.json("convert", table, *flags)
    assert [slot["name"][9:] for slot in instance["slots"]] == ["1 Day", "1 Night", "2 Day", "2 Night"]
    assert len(instance["edges"]) == 6
