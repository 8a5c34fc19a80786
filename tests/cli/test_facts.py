"""The lines of a table that describe slots and people, and numbers that are ranks."""

import pytest

GRID = [
    ["Name", "FTE", "Skills", "Carried", "2027-03-01", "2027-03-02", "2027-03-03"],
    ["Points", "", "", "", "1", "3", ""],
    ["Holiday", "", "", "", "", "yes", "no"],
    ["Tags", "", "", "", "Busy; late", "", "late"],
    ["Ann", "1", "Senior; driver", "4", "yes", "no", "yes"],
    ["Bob", "0.5", "", "", "no", "yes", "yes"],
    ["Cy", "", "driver", "2", "yes", "yes", "no"],
]
LIST = """Date,Name,Score,Points,Tags,Share,Skills,Carried
2027-03-01,Ann,2,1,Busy; late,100%,Senior,4
2027-03-03,Ann,2,,late,100%,driver,4
2027-03-02,Bob,2,3,holiday,50%,,
2027-03-01,Cy,2,1,Busy; late,,driver,2
"""


def text_of(rows):
    return "".join(",".join(row) + "\n" for row in rows)


def convert(distmatch, table, *flags):
    return distmatch.json("convert", distmatch.write("t.csv", table), "--distance", 1, *flags)


@pytest.mark.parametrize(
    "table",
    [
        text_of(GRID),
        text_of(zip(*GRID)),
        text_of([GRID[0], *GRID[4:], *GRID[1:4]]),
        LIST,
        text_of([*r[:1], *r[4:], *r[1:4]] for r in GRID),
    ],
)
def test_facts_in_every_position(distmatch, table):
    instance = convert(distmatch, table, "--need", "driver=..1", "--need", "senior=..1")
    slots, resources = instance["slots"], instance["resources"]
    assert [slot.get("points", 1) for slot in slots] == [1, 3, 1]
    assert [slot["tags"][1:] for slot in slots] == [["busy", "late"], ["holiday"], ["late"]]
    assert [(r["name"], r["share"], r.get("carried", 0)) for r in resources] == [
        ("Ann", 100, 4),
        ("Bob", 50, 0),
        ("Cy", 100, 2),
    ]
    assert [group["resources"] for group in instance["groups"]] == [["Ann", "Cy"], ["Ann"]]


def test_inspect_shows_them_and_flags_set_them(distmatch):
    table = (
        text_of(GRID)
        .replace("FTE", "Post")
        .replace("Points", "Load")
        .replace("Skills", "Senior")
        .replace("Senior; driver", "x")
        .replace("driver", "no")
    )
    flags = [
        "--column",
        "Post=share",
        "--row",
        "Load=points",
        "--column",
        "Senior=label",
        "--row",
        "Tags=skip",
    ]
    seen = distmatch.json("inspect", distmatch.write("t.csv", table), *flags)
    assert [line["role"] for line in seen["columns"][1:4]] == ["share", "label", "carried"]
    assert [line["role"] for line in seen["rows"][1:4]] == ["points", "tag", "skipped"]
    instance = convert(distmatch, table, *flags, "--need", "senior=..1")
    assert (instance["slots"][1]["points"], instance["resources"][1]["share"]) == (3, 50)
    assert instance["groups"][0]["resources"] == ["Ann"]


def test_a_line_whose_cells_do_not_suit_is_skipped_unless_it_is_asked_for(distmatch):
    table = distmatch.write("t.csv", text_of(GRID).replace("0.5", "part"))
    assert 'skipped column B "FTE"' in distmatch("convert", table, "--distance", 1).stderr
    assert "cell B6: a share must be" in distmatch.error(
        "convert", table, "--distance", 1, "--column", "B=share"
    )


RANKS = "Name,Mon,Tue,Wed\nAnn,1,2,3\nBob,3,1,2\nCy,2,3,1\n"


@pytest.mark.parametrize(
    ("table", "flags", "monday"),
    [
        ("Preferences (1 = best)\n" + RANKS, "", "Ann"),
        ("Preferences (1 = best)\n" + RANKS, "--minimize", "Ann"),
        ("Preferences (1 = best)\n" + RANKS, "--partial", "Ann"),
        ("Preferences (1 = best)\n" + RANKS, "--row 1=skip", "Bob"),
        (RANKS + "\nNote: lower is better\n", "", "Ann"),
        (RANKS + '\n"1 = first choice, 3 = last choice"\n', "", "Ann"),
        (RANKS.replace("Name", "Name (1 is best)"), "", "Ann"),
        ("Please rank the days\n" + RANKS, "", "Ann"),
        ("Day,Name,Rank\nMon,Ann,1\nMon,Bob,2\n", "", "Ann"),
        ("Please rank the days (3 = best)\n" + RANKS, "", "Bob"),
        ("1 = least preferred\n" + RANKS, "", "Bob"),
        ("Week 1: preferred days\n" + RANKS, "", "Bob"),
    ],
)
def test_ranks(distmatch, table, flags, monday):
    done = distmatch(
        "solve", distmatch.write("t.csv", table), "--distance", 3, "--format", "csv", *flags.split()
    )
    assert f"Mon,{monday}," in done.stdout
