"""`order` and `conjecture`, and the reductions of section 4, through the command."""

import csv
import io
import json
import re
import subprocess
from itertools import combinations

import openpyxl
import pytest

SHOW = "Act,Cast\nOne,Ann; Bo\nTwo,Ann\nThree,Bo; Cy\nFour,Cy\nFive,Di\nSix,\n"
RING = "NAME: ring\nTYPE: HCP\nDIMENSION: 5\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n"
RING_EDGES = "1 3\n3 5\n5 2\n2 4\n4 1\n-1\nEOF\n"


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def clashes_in(rows, distance):
    casts = [{name.strip() for name in row[1].split(";")} - {""} for row in rows]
    return sum(len(a & b) for (i, a), (j, b) in combinations(enumerate(casts), 2) if j - i < distance)


@pytest.mark.parametrize(
    ("name", "column", "asked", "distance"), [("playlist", "Artist", "max", 5), ("recital", "Dancers", 4, 4)]
)
def test_the_examples_have_no_clash(distmatch, name, column, asked, distance):
    path = distmatch.root / "examples" / f"{name}.csv"
    arguments = ["order", path, "--separate", column, "--distance", asked, "--time-limit", 200]
    result = distmatch.json(*arguments)
    assert (result["status"], result["distance"], result["clashes"]) == ("optimal", distance, [])
    given = rows_of(path.read_text())
    heading, *rows = rows_of(distmatch(*arguments, "--format", "csv").stdout)
    assert heading == given[0]
    assert sorted(rows) == sorted(given[1:])
    assert [row[0] for row in rows] == result["order"]
    assert clashes_in(rows, distance) == 0
    assert distmatch.json(*arguments, "--seed", 1)["order"] != result["order"]


def test_clashes_that_remain_are_listed_and_ends_are_kept(distmatch):
    path = distmatch.write("show.csv", SHOW)
    arguments = ["order", path, "--separate", "cast", "--distance", 5, "--first", "two", "--last", "One"]
    result = distmatch.json(*arguments)
    assert (result["order"][0], result["order"][-1]) == ("Two", "One")
    assert (result["status"], result["objective"], result["bound"]) == ("optimal", 2, 2)
    assert sorted(clash[2] for clash in result["clashes"]) == ["Bo", "Cy"]
    assert "2 clashes: proven the fewest" in distmatch(*arguments).stdout
    assert 'having no value: "Six"' in distmatch(*arguments).stderr
    assert "Bo is in Three" in distmatch(*arguments, "-o", "out.csv").stderr
    assert clashes_in(rows_of(distmatch.read("out.csv").decode())[1:], 5) == 2


def test_separated_items_have_every_field_of_a_result(distmatch):
    path = distmatch.write("show.csv", "Act,Cast\nOne,Ann; Bo; ann\nTwo,Ann\nThree,\n")
    result = distmatch.json("order", path, "--separate", "Cast", "--distance", 2)
    assert result["assignments"] == [["One", "Ann"], ["One", "Bo"], ["Two", "Ann"]]
    usual = distmatch.json("order", "-", stdin=distmatch("generate", "tight").stdout)
    assert set(result) == {*usual, "rows", "excesses", "rests"}


def test_a_table_as_people_save_it_gives_the_same_order(distmatch):
    messy = 'Spring show\r\n\r\nAct;Cast\r\nOne;"Ann;Bo;"\r\nTwo; ANN \r\n;\r\nThree;"bo; Cy"\r\nFour;Cy\r\n'
    messy += "Five;Di\r\nSix;\r\n"
    clean, saved = (
        distmatch.json(
            "order", distmatch.write("show.csv", content), "--separate", "Cast", "--distance", "max"
        )
        for content in (SHOW, messy.encode("utf-16"))
    )
    assert (saved["order"], saved["distance"]) == (clean["order"], clean["distance"])


def test_a_workbook_comes_back_with_its_numbers(distmatch):
    rows = [("Title", "Artist", "Minutes"), ("a", "X", 3.5), ("b", "X", 4), ("c", "Y", None)]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(distmatch.folder / "in.xlsx")
    distmatch("order", "in.xlsx", "--separate", "Artist", "--distance", 2, "--first", "b", "-o", "out.xlsx")
    saved = openpyxl.load_workbook(distmatch.folder / "out.xlsx")
    assert list(saved.active.values) == [rows[i] for i in (0, 2, 3, 1)]
    assert saved["Summary"]["A1"].value == "Distance 2 with no clash."


def test_columns_count_apart_unless_pooled(distmatch):
    path = distmatch.write("games.csv", "Game,Home,Away\n1,A,B\n2,B,A\n")
    arguments = ["order", path, "--distance", 2, "--separate"]
    assert distmatch.json(*arguments, "Home,Away")["clashes"] == []
    assert "join columns with +" in distmatch(*arguments, "Home,Away").stderr
    assert len(distmatch.json(*arguments, "Home+Away")["clashes"]) == 2


def test_every_row_comes_back_and_stays_text(distmatch):
    rows = [["Intro", "A", "-5"], ["Intro", "B", "'tis"], ["", "A", 'a "b",\nc'], ["=1+1", "\x1b[2J", ""]]
    text = io.StringIO()
    csv.writer(text).writerows([["Title", "Artist", "Note"], *rows])
    arguments = ["order", distmatch.write("a.csv", text.getvalue()), "--separate", "Artist", "--distance", 2]
    rows[3][0] = "'=1+1"
    assert sorted(rows_of(distmatch(*arguments, "--format", "csv").stdout)[1:]) == sorted(rows)
    assert 'write "row 2" or "row 3"' in distmatch.error(*arguments, "--first", "Intro")
    result = distmatch.json(*arguments, "--first", "row 3")
    assert result["rows"][0] == 3
    assert sorted(result["order"]) == ["=1+1", "Intro", "Intro", "row 4"]
    path = distmatch.write("b.csv", "Title,Artist\n\x1b[2Ja,\x1b[2J\nb,\x1b[2J\n")
    assert "\x1b" not in distmatch("order", path, "--separate", "Artist", "--distance", 2).stdout


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (
            SHOW,
            "--distance 2",
            'needs --separate COLUMN, whose values to keep apart; row 1 has "Act" and "Cast"',
        ),
        (SHOW, "--separate Cast", "needs --distance"),
        (SHOW, "--separate Crew --distance 2", 'there is no column "Crew"'),
        (SHOW, "--separate Cast,Cast --distance 2", "twice"),
        (SHOW, "--separate Cast --distance 2 --first Ten", '--first: no item is named "Ten"'),
        (SHOW, "--separate Cast --distance 2 --first One --last One", "cannot be both"),
        (SHOW, "--separate Cast --distance 2 --demand 2", "--demand: does not apply"),
        (SHOW, "--separate Cast --distance 2 --algorithm random", "only auto"),
        (SHOW, "--separate Cast --distance 2 -o show.csv", "is also an input"),
        ("Act,Cast\n", "--separate Cast --distance 2", "no item below"),
        (SHOW + "Seven,Ann,Bo\n", "--separate Cast --distance 2", "cell C8"),
    ],
)
def test_bad_input_is_named(distmatch, content, flags, message):
    assert message in distmatch.error("order", distmatch.write("show.csv", content), *flags.split())


def test_each_algorithm_passes_check_and_a_start_is_kept(distmatch):
    shape = "uniform --slots 40 --resources 8 --degree 4 --distance 4 --demand 2"
    distmatch("generate", *shape.split(), "-o", "belt.json")
    values = {}
    for algorithm in ("random", "t-greedy", "derandomized", "auto"):
        distmatch("order", "belt.json", "--algorithm", algorithm, "--work-limit", 2000, "-o", "result.json")
        distmatch("check", "belt.json", "result.json")
        values[algorithm] = json.loads(distmatch.read("result.json"))["objective"]
    assert values["random"] <= values["t-greedy"] < values["auto"] >= values["derandomized"]
    distmatch("order", "belt.json", "--algorithm", "random", "--start", "result.json", "-o", "again.json")
    distmatch("check", "belt.json", "again.json")
    assert json.loads(distmatch.read("again.json"))["objective"] == values["auto"]
    assert "demand above 1" in distmatch.error("order", "belt.json", "--algorithm", "exact")
    assert distmatch.json("order", "belt.json", "--algorithm", "exact", "--demand", 1)["status"] == "optimal"


def test_the_encoding_of_the_instance_is_not_that_of_the_start(distmatch):
    text = '{"distance": 1, "slots": [{"name": "a"}], "resources": [{"name": "é"}], "edges": [["a", "é"]]}'
    arguments = ["order", distmatch.write("x.json", text.encode("latin-1")), "--encoding", "latin1"]
    distmatch(*arguments, "-o", "start.json")
    assert distmatch.json(*arguments, "--start", "start.json")["assignments"] == [["a", "é"]]


@pytest.mark.parametrize(
    "graph",
    [
        RING + RING_EDGES,
        ("\ufeff" + RING.lower() + RING_EDGES.replace(" ", "\t")).replace("\n", " \r\n"),
        RING.replace("EDGE_LIST", "ADJ_LIST") + "1 3 4 -1\n2 4 5 -1\n3 5 -1\n-1\n",
    ],
)
def test_theorem_10_finds_the_ring(distmatch, graph):
    instance = distmatch("generate", "theorem-10", distmatch.write("ring.hcp", graph), "--cyclic").stdout
    tour = "".join(distmatch.json("order", "-", stdin=instance)["order"])
    assert "13524" in tour * 2 or "42531" in tour * 2


def test_theorem_10_keeps_no(distmatch):
    path = distmatch.write("path.hcp", RING + RING_EDGES.replace("4 1\n", ""))
    distmatch("order", "-", stdin=distmatch("generate", "theorem-10", path).stdout)
    result = distmatch.json(
        "order", "-", stdin=distmatch("generate", "theorem-10", path, "--cyclic").stdout, code=1
    )
    assert result["status"] == "infeasible"
    assert result["explanation"]["text"]


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (RING + "1 6\n-1\n", "line 6: a vertex must be a whole number from 1 to 5"),
        (RING + "1 3\n", "cut short"),
        (RING + "1 3\n2\n-1\n", "lacks its other end"),
        (RING.replace("HCP", "TSP") + RING_EDGES, "line 2: the TYPE must be HCP"),
        (RING.replace(": 5", ": 99999999999") + RING_EDGES, "line 3: the DIMENSION"),
        (RING + "1 3\n-1\nFIXED_EDGES :\n1 3\n-1\n", "only EOF may follow"),
        ("", "no EDGE_DATA_SECTION"),
    ],
)
def test_a_bad_graph_is_named(distmatch, graph, message):
    assert message in distmatch.error("generate", "theorem-10", distmatch.write("bad.hcp", graph))


def test_lemma_2_feeds_theorems_7_to_9(distmatch):
    path = distmatch.write("one.json", {"quadruples": [["a", "b", "c", "d"]]})
    distmatch("generate", "lemma-2", path, "-o", "graph.json")
    for kind, slots in (("theorem-7", 16), ("theorem-8", 8), ("theorem-9", 16)):
        instance = distmatch("generate", kind, "graph.json").stdout
        assert len(distmatch.json("order", "-", "--time-limit", 200, stdin=instance)["order"]) == slots


def test_conjecture_counts_every_case(distmatch):
    report = distmatch.json("conjecture", "--max-slots", 200, "--max-distance", 20)
    assert (report["verdict"], report["violations"], report["undecided"]) == ("holds", 0, 0)
    assert report["cases"] == sum(-(-n // d) for n in range(1, 201) for d in range(1, 21))
    closest = distmatch.json("conjecture", "--max-slots", 7, "--max-distance", 3)["distances"][2]["closest"]
    assert closest == {"slots": 7, "load": 3, "ratio": pytest.approx(22 / 35)}
    assert "--max-slots" in distmatch.error("conjecture", "--max-slots", 0)


def test_the_examples_of_the_page_run(distmatch):
    (distmatch.folder / "examples").symlink_to(distmatch.root / "examples")
    scripts = re.findall(r"```sh\n(.*?)```", (distmatch.root / "docs" / "order.md").read_text(), re.DOTALL)
    assert scripts
    for script in scripts:
        shell = f'distmatch() {{ "$0" "$@"; }}\n{script}'
        subprocess.run(
            ["bash", "-eo", "pipefail", "-c", shell, distmatch.program], cwd=distmatch.folder, check=True
        )
