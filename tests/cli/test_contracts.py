"""Contracted hours in a table, and headings over groups of names."""

import pytest
from rotas import by_name, convert, day

LEAVE = "Name,Hours/week,Away\nAnn,37.5,\nBob,15,\n"
FORTNIGHT = ["--dates", f"{day(0)}..{day(13)}"]


def weekly_limits(instance):
    scale = instance.get("point_scale", 1)
    return sorted((q["resource"], q["from"], q["to"], q["max"] / scale) for q in instance.get("quotas", []))


@pytest.mark.parametrize("hours", [["--shifts", "Day 07:00-14:30"], ["--points", "all=7.5"]])
def test_a_contract_limits_each_week(distmatch, hours):
    instance = convert(distmatch, LEAVE, *FORTNIGHT, *hours)
    assert {slot["points"] / instance["point_scale"] for slot in instance["slots"]} == {7.5}
    assert weekly_limits(instance) == [
        ("Ann", 0, 6, 37.5),
        ("Ann", 7, 13, 37.5),
        ("Bob", 0, 6, 15),
        ("Bob", 7, 13, 15),
    ]
    assert by_name(instance["resources"], "share") == {"Ann": 100, "Bob": 40}
    result = distmatch.json("solve", "t.csv", "--distance", 1, *FORTNIGHT, *hours)
    assert [name for _, name in result["assignments"]].count("Bob") == 4  # Ann can take only five of seven.


@pytest.mark.parametrize("points", [[], ["--points", "weekend=2"]])
def test_a_contract_without_hours_of_shifts_is_told(distmatch, points):
    assert weekly_limits(convert(distmatch, LEAVE, *FORTNIGHT, *points)) == []
    assert (
        "give only the shares" in distmatch("convert", "t.csv", "--distance", 1, *FORTNIGHT, *points).stderr
    )


@pytest.mark.parametrize(
    "table",
    [
        f"Name,{day(0)}\nDoctors,\nAnn,yes\nNurses,\nBob,yes\nCy,yes\n",
        f",Doctors,Nurses,\nDate,Ann,Bob,Cy\n{day(0)},yes,yes,yes\n",
    ],
)
def test_a_heading_over_names_is_their_label(distmatch, table):
    edges = convert(distmatch, table, "--roles", "doctors,nurses")["edges"]
    assert sorted((slot.split()[1], name) for slot, name, _ in edges) == [
        ("doctors", "Ann"),
        ("nurses", "Bob"),
        ("nurses", "Cy"),
    ]
