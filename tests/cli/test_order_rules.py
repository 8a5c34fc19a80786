"""The rules of a running order, from flags and columns to each output format."""

import csv
import io
from itertools import pairwise, permutations

import openpyxl
import pytest

SHOW = """Act,Cast,Minutes,Set,Smoke
Tango,Ann; Bo,4,Street,yes
Waltz,Ann,6,Ballroom,no
Polka,Bo; Cy,3,Ballroom,yes
Jive,Cy,5,Street,
Solo,Di,9,,yes
Finale,Ann; Di,2,,no
"""
ACTS = {row["Act"]: row for row in csv.DictReader(io.StringIO(SHOW))}


@pytest.fixture
def show(distmatch):
    return ["order", distmatch.write("show.csv", SHOW)]


def clashes(order, minutes, after=None):
    """Counted from the table alone, with an interval after that place."""
    return sum(
        len(set(ACTS[order[i]]["Cast"].split("; ")) & set(ACTS[order[j]]["Cast"].split("; ")))
        for j in range(len(order))
        for i in range(j)
        if sum(int(ACTS[act]["Minutes"]) for act in order[i + 1 : j]) < minutes
        and not (after and i < after <= j)
    )


def smoke_excess(order):
    return sum(max(0, sum(ACTS[act]["Smoke"] == "yes" for act in order[i : i + 3]) - 1) for i in range(4))


def test_all_rules_at_once_agree_with_every_order(distmatch, show):
    def is_allowed(order):
        at = order.index
        together = abs(at("Tango") - at("Jive")) == abs(at("Waltz") - at("Polka")) == 1
        return together and at("Finale") == 5 and at("Solo") <= 2 and at("Polka") < at("Tango")

    flags = ["--separate", "Cast", "--duration", "Minutes", "--distance", "10min", "--limit", "Smoke=1/3"]
    flags += ["--place", "Finale=6", "--place", "solo=1..3", "--before", "Polka", "Tango", "--group", "Set"]
    result = distmatch.json(*show, *flags)
    fewest = min(
        clashes(order, 10) + smoke_excess(order) for order in permutations(ACTS) if is_allowed(order)
    )
    assert is_allowed(result["order"])
    assert clashes(result["order"], 10) + smoke_excess(result["order"]) == fewest > 0
    assert (result["status"], result["objective"], result["distance"]) == ("optimal", fewest, 600)
    assert sum(excess["over"] for excess in result["excesses"]) == smoke_excess(result["order"])


def test_nothing_clashes_across_a_break(distmatch, show):
    flags = ["--separate", "Cast", "--duration", "Minutes", "--distance", "1h", "--break", 3]
    result = distmatch.json(*show, *flags)
    assert result["objective"] == min(clashes(order, 60, 3) for order in permutations(ACTS)) == 1
    assert clashes(result["order"], 60, 3) == 1
    assert distmatch(*show, *flags).stdout.splitlines()[3].strip() == "(break)"


@pytest.mark.parametrize("cells", [("yes", ""), ("yes", "no"), ("1", "0"), ("TRUE", "FALSE"), ("x", "")])
def test_a_limit_stands_alone_and_counts_only_the_ticked(distmatch, cells):
    table = "Car,Sunroof\n" + "".join(f"car{i},{cells[i >= 3]}\n" for i in range(7))
    result = distmatch.json("order", distmatch.write("cars.csv", table), "--limit", "Sunroof=1/3")
    assert (result["status"], result["objective"]) == ("optimal", 0)
    assert sorted(result["order"][::3]) == ["car0", "car1", "car2"]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Length", ["3:30", "0:30", "10:00"]),
        ("Length", ["0:03:30", "0:00:30", "0:10:00"]),
        ("Length", ["3 min 30 s", "30s", "10min"]),
        ("Minutes", ["3.5", "0.5", "10"]),
        ("Seconds", ["210", "30", "600"]),
        ("duration_ms", ["210000", "30000", "600000"]),
    ],
)
def test_durations_as_people_write_them(distmatch, heading, cells):
    table = (
        f"Song,Artist,{heading}\nOne,A,{cells[2]}\nTwo,B,{cells[0]}\nThree,C,{cells[1]}\nFour,A,{cells[2]}\n"
    )
    flags = ["--separate", "Artist", "--duration", heading, "--distance", "max"]
    result = distmatch.json("order", distmatch.write("songs.csv", table), *flags)
    assert (result["distance"], result["rests"][0]["shortest"]) == (240, 240)


def test_an_artist_is_spread_over_the_whole_playlist(distmatch):
    table = "Song,Artist\n" + "".join(f"s{i},{'Star' if i < 10 else f'Other{i}'}\n" for i in range(100))
    result = distmatch.json(
        "order", distmatch.write("songs.csv", table), "--separate", "Artist", "--distance", 4
    )
    places = [place for place, song in enumerate(result["order"]) if int(song[1:]) < 10]
    assert min(b - a for a, b in pairwise(places)) >= 9


def test_five_and_three_take_turns(distmatch):
    table = "Song,Artist\n" + "".join(f"{artist}{i},{artist}\n" for i, artist in enumerate("BBBBBAAA"))
    result = distmatch.json(
        "order", distmatch.write("songs.csv", table), "--separate", "Artist", "--distance", "max"
    )
    artists = "".join(song[0] for song in result["order"])
    assert "AA" not in artists and "BBB" not in artists


def test_keep_order_moves_the_least(distmatch):
    table = "Song,Artist\n" + "".join(f"{i},{artist}\n" for i, artist in enumerate("ABCCDEFG"))
    flags = ["--separate", "Artist", "--distance", 2, "--keep-order"]
    result = distmatch.json("order", distmatch.write("songs.csv", table), *flags)
    assert result["objective"] == 0
    assert sum(abs(int(song) - place) for place, song in enumerate(result["order"])) == 2


def test_each_format_has_the_title_and_the_rests(distmatch):
    path = distmatch.write("show.csv", "Act,Cast\n<b>One,=1+1\nTwo,Bo\nThree,=1+1\n")
    flags = ["order", path, "--separate", "Cast", "--distance", 2, "--title", "Gala <script>"]
    assert distmatch.json(*flags)["rests"] == [{"value": "=1+1", "shortest": 1, "quick_changes": 1}]
    lines = distmatch(*flags).stdout.splitlines()
    assert lines[0] == "Gala <script>" and lines[-3].split() == ["1", "1", "=1+1"]
    page = distmatch(*flags, "--format", "html").stdout
    assert "Gala &#60;script&#62;" in page and "&#60;b&#62;One" in page and "<script>" not in page
    distmatch(*flags, "-o", "out.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "out.xlsx")
    name = book["Rests"]["A2"]
    assert (name.value, name.data_type) == ("=1+1", "s")
    assert "Gala <script>" in [cell.value for sheet in book for row in sheet for cell in row]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (
            "--place Tango=4 --place Waltz=2 --before Tango Waltz --place Jive=6",
            ["contradict", "4th", "2nd", "before"],
        ),
        (
            "--before Tango Jive --before Jive Solo --before Solo Tango",
            ["contradict", "Tango", "Jive", "Solo"],
        ),
        ("--group Set --first Tango --last Jive", ["contradict", "Street"]),
        ("--place Tango=7", ["--place", "from 1 to 6"]),
        ("--place Tanga=2", ["--place", "Tango"]),
        ("--limit Smoke=3", ["--limit", "COLUMN=P/Q"]),
        ("--limit Smoak=1/2", ["Smoak", "Smoke"]),
        ("--break 6", ["--break", "from 1 to 5"]),
        ("--break 2 --cyclic", ["--cyclic"]),
        ("--duration Minutes", ["--distance", "20min"]),
        ("--keep-order --spread", ["contradict"]),
    ],
)
def test_bad_rules_are_named(distmatch, show, flags, words):
    line = distmatch.error(*show, "--separate", "Cast", "--distance", 2, "--quiet", *flags.split())
    assert [word for word in words if word not in line] == []
    assert "Jive=6" not in flags or "Jive" not in line


def test_a_bad_duration_names_its_cell(distmatch):
    path = distmatch.write("show.csv", SHOW.replace(",6,", ",soon,"))
    line = distmatch.error("order", path, "--separate", "Cast", "--duration", "Minutes", "--distance", "5min")
    assert "C3" in line and "soon" in line


def test_costs_of_places_have_no_linear_programme(distmatch):
    text = '{"distance": 1, "slots": [{"name": "a"}], "resources": [], "edges": [], '
    text += '"position_costs": [["a", 0, 1]]}'
    done = distmatch("convert", distmatch.write("costs.json", text), "--format", "lp", code=2)
    assert "position_costs" in done.stderr
