"""`order` reads a table of items rightly, or asks; and each answer that it offers gives that reading."""

import csv
import io
import shlex
from collections import Counter

import openpyxl
import pytest
from item_sheets import SHAPES, TITLE, Show, as_csv, flags_for, offered

CASTS = "Lan: Bo Ilka | Rain: Ilka Os | Cop: Bo Os"
SEEDS = 40


def saved(distmatch, table):
    return distmatch.write("show.csv", table.replace("|", "\n") + "\n")


def reading(distmatch, path, flags):
    """Like CASTS: the items in the table's order, a blank within a value as an underscore."""
    result = distmatch.json("order", path, "--distance", 1, *flags)
    casts = {}
    for title, value in result["assignments"]:
        casts.setdefault(title, []).append(value.replace(" ", "_"))
    counts = Counter(result["order"])
    casts |= {title: [] for title in sorted(counts) if title not in casts}
    times = {title: f" x{count}" * (count > 1) for title, count in counts.items()}
    return " | ".join(" ".join([f"{title}{times[title]}:", *sorted(cast)]) for title, cast in casts.items())


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        ('Piece,Cast|Lan,"Ilka, Bo"|Rain,"Os, Ilka"|Cop,"Bo, Os"', "--separate Cast"),
        ("Piece,Cast|Lan,Ilka & Bo|Rain,Os and Ilka.|Cop,Bo/Os", "--separate Cast"),
        ('Piece,Cast|Lan,"Ilka|Bo"|Rain,"Os|Ilka"|Cop,"Bo|Os"', "--separate Cast"),
        ("Piece,Cast|Lan,\"['Ilka', 'Bo']\"|Rain,\"['Os', 'Ilka']\"|Cop,\"['Bo', 'Os']\"", "--separate Cast"),
        ("Piece,Cast|Lan,Ilka,Bo|Rain,Os,Ilka|Cop,Bo,Os", "--separate Cast"),
        ("Piece,Cast|Lan,Ilka~Bo|Rain,Os~Ilka|Cop,Bo~Os", "--separate Cast --split Cast=~"),
        ("Piece,Cast,Min|Lan,Ilka; Bo,3|Rain,Os; Ilka,4|Piece,Cast,Min|Cop,Bo; Os,2|,,9", "--separate Cast"),
        ("No,Title,Cast|1,Lan,Ilka; Bo|2,Rain,Ilka; Os|3,Cop,Bo; Os", "--separate Cast"),
        (
            "No,Title,Cast|1,Lan,Ilka; Bo|2,Rain,Ilka; Os|3,Cop,Bo; Os|4,Cut,Bo",
            "--column Cast=value --row Cut=skip",
        ),
        ("Dance,Dancer 1,Dancer 2|Lan,Ilka,Bo|Rain,Os,Ilka|Cop,Bo,Os", "--separate Dancer"),
        ("Dance,Dancer|Lan,Ilka|Rain,Ilka|Lan,Bo|Cop,Bo|Rain,Os|Cop,Os", "--separate Dancer"),
        ("Dance,Dancer|Lan,Ilka|,Bo|Rain,Ilka|,Os|Cop,Bo|,Os", "--separate Dancer"),
        ("Dance,Dancer|Lan|,Ilka|,Bo|Rain|,Ilka|,Os|Cop|,Bo|,Os", "--separate Dancer"),
        ("Dancer,Dance|Ilka,Lan|,Rain|Bo,Lan|,Cop|Os,Rain|,Cop", "--separate Dancer"),
        ("Dancer,Dance 1,Dance 2|Ilka,Lan,Rain|Bo,Lan,Cop|Os,Rain,Cop", "--separate Dancer"),
        ("Lan,Rain,Cop|Tap,Tap,Folk|Ilka,Ilka,Bo|Bo,Os,Os", ""),
        ("Spring show|Lan,Rain,Cop|Ilka,Ilka,Bo|Bo,Os,Os", "--row 3,4=value"),
        ("Title,Lan,Rain,Cop|Artist,Ilka; Bo,Ilka; Os,Bo; Os", "--separate Artist"),
        ("Lan,Ilka,Bo|Rain,Ilka,Os|Cop,Bo,Os", ""),
        ("Ilka,Bo,Lan|Ilka,Os,Rain|Bo,Os,Cop", ""),
        ('Lan,"Ilka, Bo"|Rain,"Ilka, Os"|Cop,"Bo, Os"', ""),
        ("Lan: Ilka, Bo|Rain: Ilka, Os|Cop: Bo, Os", "--column B=value --row 1=record"),
        ("Lan: Ilka, Bo|Rain: Ilka, Os|Cop: Bo, Os", ""),
        ("Date: 5 May|1. Lan: Ilka; Bo|2. Rain: Ilka; Os|3. Cop: Bo; Os|Note: be on time", ""),
        ("Lan - Ilka, Bo|Rain - Ilka, Os|Cop - Bo, Os", ""),
        ("Lan|Ilka|Bo||Rain|Ilka|Os||Cop|Bo|Os", ""),
        ("Saved: 2027-05-01|Lan|Ilka|Bo||Rain|Ilka||Os||Cop|Bo|Os", ""),
        ("Lan:|Ilka|Bo|Rain:|Ilka|Os|Cop:|Bo|Os", ""),
        ("Lan||- Ilka|- Bo||Rain||- Ilka|- Os||Cop||- Bo|- Os", ""),
        ("Spring show||1. Lan|Ilka, Bo||2. Rain|Ilka, Os||3. Cop|Bo, Os", ""),
        ("Lan|Cast:|Ilka|Bo|Music: Bach||Rain|Cast: Ilka, Os||Cop|Bo|Zed|Os", "--row 12=skip"),
        ("Ilka,Lan,Rain|Bo,Lan,Cop|Os,Rain,Cop", "--column A=value --row 1=record"),
        ("Ilka|Lan|Rain||Bo|Lan|Cop||Os|Rain|Cop", "--column A=value"),
        ("Ilka,Bo,Os,Dance|x,x,,Lan|x,,x,Rain|,x,x,Cop", ""),
        ("Dance,Ilka,Bo,Os|Lan,x,x,|Rain,x,,x|Cop,,x,x", ""),
        ("Dance,Ilka,Bo,Os|Lan,1,1,0|Rain,1,0,1|Cop,0,1,1", "--separate Ilka,Bo,Os"),
        ("Name,Lan,Rain,Cop|Ilka,x,x,|Bo,x,,x|Os,,x,x", "--separate Name"),
        (
            "Scene,Ilka,Bo,Os|Lan,Queen,Fool,|Rain,Queen,-,King|Cop,,Fool,King",
            "--column A=item --row 1=value",
        ),
    ],
)
def test_one_show_in_many_shapes(distmatch, table, flags):
    assert reading(distmatch, saved(distmatch, table), shlex.split(flags)) == CASTS


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        ("Title,Artist|Hello,A|Hello,B|Home,A|Home,C|Go,B", "Artist", "Hello x2: A B | Home x2: A C | Go: B"),
        ("Title,Artist|Go,A|Go,A|Stay,B", "Artist", "Go x2: A A | Stay: B"),
        (
            'Title,Artist|a,"Earth, Wind & Fire"|b,"Earth, Wind & Fire"|c,"Tyler, The Creator"|d,AC/DC',
            "Artist",
            "a: Earth,_Wind_&_Fire | b: Earth,_Wind_&_Fire | c: Tyler,_The_Creator | d: AC/DC",
        ),
        (
            'Title,Artist|a,"Earth, Wind & Fire, A"|b,"A, B"|c,"B, C"|d,C|e,"Earth, Wind & Fire"',
            "Artist",
            "a: A Earth,_Wind_&_Fire | b: A B | c: B C | d: C | e: Earth,_Wind_&_Fire",
        ),
        ('Piece,Performer|a,"Voss, Ilka"|b,"Voss, Bo"', "Performer", "a: Voss,_Ilka | b: Voss,_Bo"),
        ('Piece,Cast|a,"Al Voss, Jr., Bo, Os"|b,-|c,N/A', "Cast", "a: Al_Voss,_Jr. Bo Os | b: | c:"),
        ("Round,Home,Away|R1,A,B|R1,C,D|R2,A,C|R2,B,D", "Home+Away", "R1 x2: A B C D | R2 x2: A B C D"),
        ("Game,Home,Away,Venue|1,A,B,Park|2,B,A,Dome", "Home+Away", "1: A B | 2: A B"),
        ("Dance,Given,Family|a,Al,V|a,Bo,V|b,Al,V|b,Al,M", "Given+Family", "a: Al_V Bo_V | b: Al_M Al_V"),
        ("No,Dance,Dancer|1,Solo,A|2,Solo,B|3,Duet,A|3,Duet,C", "Dancer", "Solo x2: A B | Duet: A C"),
        ("Dance,Dancer|a,1|,2|b,1|,3", "Dancer", "a: 1 2 | b: 1 3"),
        ("Dance,Style,Dancer|a,Tap,A|a,Tap,B|b,Tap,A|b,Tap,C", "Style", "a: Tap | b: Tap"),
        (
            "Title,Artist|Go,A|Total Eclipse,B|Interval||Total,2",
            "Artist",
            "Go: A | Total Eclipse: B | Interval:",
        ),
    ],
)
def test_look_alikes_are_told_apart(distmatch, table, column, expected):
    assert reading(distmatch, saved(distmatch, table), ["--separate", column]) == expected


@pytest.mark.parametrize(
    ("table", "flags", "cell", "readings"),
    [
        (
            "Dance,Dancer|a,A|Duet,A||Duet,B|Total,3|b,C|c,D",
            "--separate Dancer",
            "A5",
            ["a: A | Duet: A B | b: C | c: D", "a: A | Duet x2: A B | b: C | c: D"],
        ),
        ("Dance,Dancer|a,A|,B|b,A", "--separate Dancer", "A3", ["a: A B | b: A", "a: A | row 3: B | b: A"]),
        (
            'Piece,Cast|a,"V, Al"|b,"V, Bo"',
            "--separate Cast",
            "B2",
            ["a: Al V | b: Bo V", "a: V,_Al | b: V,_Bo"],
        ),
        (
            "Title,Artist,Genre|a,Al & Bo,Pop|b,Al,R & B",
            "--separate Artist,Genre",
            "B2",
            ["a: Al Bo Pop | b: Al R_&_B", "a: Al_&_Bo Pop | b: Al R_&_B"],
        ),
        (
            "Piece,Cast|a,A B C|b,C A D",
            "--separate Cast",
            "B2",
            ["a: A B C | b: A C D", "a: A_B_C | b: C_A_D"],
        ),
        ("Piece,Cast|a,Al (lead)|b,Al", "--separate Cast", "B3", ["a: Al_(lead) | b: Al", "a: Al | b: Al"]),
        ("Piece,Cast|a,A|b,B,A", "--separate Cast", "C3", ["a: A | b: A B", "a: A | b: B"]),
        (
            "Piece,Actor 1,Actor 2|a,A,B|b,B,C",
            "--separate 'Actor 1'",
            "C2",
            ["a: A B | b: B C", "a: A | b: B"],
        ),
        (
            "Piece,Etu,Suku|a,Al,V|a,Bo,V|b,Al,V|b,Al,M",
            "--separate Etu+Suku",
            "B2",
            ["a x2: Al Bo V V | b x2: Al Al M V", "a: Al_V Bo_V | b: Al_M Al_V"],
        ),
        (",P,Q|a,x,|b,x,x", "", "A2", ["a: P | b: P Q", "P: a b | Q: b"]),
        ("k,l,m|Z,Z,Y|A,B,A|B,C,C", "", "A2", ["k: A B | l: B C | m: A C", "k: A B Z | l: B C Z | m: A C Y"]),
        (
            "k,A,B,p|l,B,A,q",
            "",
            "A1",
            ["k: A B p | l: A B q", "p: A B k | q: A B l", "A: k l | B: k l | p: k | q: l"],
        ),
        (
            "k,A,B|l,B,A|m,A",
            "",
            "A1",
            ["k: A B | l: A B | m: A", "A: k l m | B: k l"],
        ),
        (
            "k,P,Q|l,A,B|m,B,A|n,A,C",
            "",
            "A1",
            [
                "l: A B | m: A B | n: A C",
                "k: P Q | l: A B | m: A B | n: A C",
                "P: k | Q: k | A: l m n | B: l m | C: n",
            ],
        ),
        ("a,P|b,A|c,A", "--column B=value", "B1", ["b: A | c: A", "a: P | b: A | c: A"]),
        ("a,P|b,P|c,A", "--separate P", "B1", ["a: P | b: P | c: A", "b: P | c: A"]),
        ("k,l,m|A,A,B|B,C,C", "--separate k", "A1", ["A: A | C: B", "k: A B | l: A C | m: B C"]),
        ("Dance,Cast|a,A|b,A", "--separate Dance", "A1", ["a: a | b: b", "a: A | b: A"]),
        ("Dance,P,Q|a,x,|b,x,x", "--separate Dance", "A2", ["a: P | b: P Q", "a: a | b: b"]),
    ],
)
def test_each_offered_flag_gives_its_reading(distmatch, table, flags, cell, readings):
    path, flags = saved(distmatch, table), shlex.split(flags)
    question = distmatch.error("order", path, "--distance", 1, *flags)
    assert f"cell {cell}:" in question
    assert [reading(distmatch, path, flags + answer) for answer in offered(question)] == readings


@pytest.mark.parametrize(
    "table", ["Game,Home,Away|1,A,B|2,B,C|3,C,A", "Title,Artist,Live,Liked,New|a,A,yes,no,no|b,A,no,no,yes"]
)
def test_an_ordinary_table_still_needs_its_column(distmatch, table):
    assert "needs --separate" in distmatch.error("order", saved(distmatch, table), "--distance", 2)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "Dancer 1,Lan,Cop|Dancer 2,Cop,Lan|Dancer 3,Lan",
            "Lan: Dancer_1 Dancer_2 Dancer_3 | Cop: Dancer_1 Dancer_2",
        ),
        ("Emma,Lan,Cop|Tom,Cop,Lan|Zed,Lan", "Lan: Emma Tom Zed | Cop: Emma Tom"),
        ("Emma: Lan, Cop|Tom: Cop, Lan|Zed: Lan", "Cop: Emma Tom | Lan: Emma Tom Zed"),
        (
            "Emma,Go,Lan,Cop|Tom,Go,Cop,Lan|Zed,Go,Lan|Mia,Go",
            "Go: Emma Mia Tom Zed | Lan: Emma Tom Zed | Cop: Emma Tom",
        ),
        ("Zed,Lan,Cop|Dancer 2,Cop,Lan.|Dancer 3,Lan", "Lan: Dancer_2 Dancer_3 Zed | Cop: Dancer_2 Zed"),
        ("The End,Al,Bo|Lan,Bo,Al|Cop,Al", "The End: Al Bo | Lan: Al Bo | Cop: Al"),
    ],
)
def test_words_tell_performers_from_pieces(distmatch, table, expected):
    assert reading(distmatch, saved(distmatch, table), []) == expected


def test_a_narrow_choice_is_told_with_the_flags_of_the_other(distmatch):
    path = saved(distmatch, "Lan,Ilka,Bo|Rain,Ilka,Os|Cop,Bo,Os")
    told = '"Lan" has "Bo" and "Ilka" (else --column A=value --row 1=record)'
    assert told in distmatch("order", path, "--distance", 1).stderr


def test_a_column_of_people_is_offered_with_its_meaning(distmatch):
    path = saved(distmatch, "Piece,Style,Cast|Lan,Tap,Ilka; Bo|Rain,Tap,Ilka; Os")
    (answer,) = distmatch.json("inspect", path, "--layout", "items")["doubts"][0]["answers"]
    assert answer["flags"] == "--separate Cast"
    assert 'give --separate Cast if "Lan" has "Bo" and "Ilka"' in distmatch.error(
        "order", path, "--distance", 1
    )


def test_tracks_go_by_their_titles_under_spanish_headings(distmatch):
    headings = (
        "URI de la canción,Nombre de la canción,URI(s) del artista,Nombre(s) del artista,Nombre del álbum"
    )
    tracks = [("Rayo", "AC/DC"), ("Sol", "Ilka"), ("Mar", "AC/DC")]
    rows = [
        f"spotify:track:{i},{title},spotify:artist:{i},{band},Uno" for i, (title, band) in enumerate(tracks)
    ]
    path = saved(distmatch, "|".join([headings, *rows]))
    flags = offered(distmatch.error("order", path, "--distance", 1))[0]
    assert flags == ["--separate", "Nombre(s) del artista"]
    assert reading(distmatch, path, flags) == "Rayo: AC/DC | Sol: Ilka | Mar: AC/DC"


def test_a_long_sheet_takes_the_shape_of_its_first_rows(distmatch):
    path = saved(distmatch, "||".join(f"Song {i}|P{i % 50}|P{(i + 1) % 50}" for i in range(1500)))
    shown = distmatch.json("inspect", path, "--layout", "items")
    assert (len(shown["items"]), len(shown["values"]), shown["doubts"]) == (1500, 50, [])


def test_an_end_is_found_by_title_or_by_id(distmatch):
    path = saved(distmatch, "No,Title,Cast|1,3,A|2,Rain,A|3,Cop,B")
    flags = ["--separate", "Cast", "--distance", 1, "--first", 3, "--last", "rain"]
    assert distmatch.json("order", path, *flags)["order"] == ["Cop", "3", "Rain"]


@pytest.mark.parametrize(
    ("table", "flags", "expected"),
    [
        (
            "Show|Dance,Dancer|a,A|b,A|a,B|Total,3|b,C||Please bring your own shoes",
            "--separate Dancer --first b",
            "Dance,Dancer|b,A|b,C|a,A|a,B|Total,3|Please bring your own shoes,",
        ),
        ("Show|k,l,m|A,A,B|B,C,C|D", "--first m --last k", "Show,,|m,l,k|B,A,A|C,C,B|,,D"),
        ("Lan|Al|Bo||Cop|Bo|Cy", "--first Cop", "Cop|Bo|Cy||Lan|Al|Bo"),
        ("Artist,Title|A,a|,b|,c", "--separate Artist --first c --last a", "Artist,Title|A,c|A,b|A,a"),
        ("Dancer,Dances|A,a; b|B,b", "--separate Dancer --first b", "Dancer,Dances|A,b|B,b|A,a"),
    ],
)
def test_the_result_is_the_table_rearranged(distmatch, table, flags, expected):
    arguments = ["order", saved(distmatch, table), "--distance", 1, *flags.split()]
    lines = distmatch(*arguments, "--format", "csv").stdout.splitlines()
    assert lines == expected.split("|")
    distmatch(*arguments, "-o", "out.xlsx")
    cells = openpyxl.load_workbook(distmatch.folder / "out.xlsx").active.values
    assert [",".join(cell or "" for cell in row) for row in cells] == lines


def contents(rows, across):
    """The filled cells of each row; or every one by itself, since titles and notes belong to no column."""
    filled = [tuple(str(cell) for cell in row if cell != "") for row in rows]
    return Counter(cell for row in filled for cell in row) if across else Counter(filter(None, filled))


@pytest.mark.parametrize(
    ("shape", "most_asked"),
    list(zip(SHAPES, [0.1, 0.35, 0.45, 0.1, 0.25, 0.1, 0.75, 0.25, 0.1, 0.1], strict=True)),
)
def test_a_known_show_is_read_rightly_or_asked_about(distmatch, shape, most_asked):
    asked = 0
    for seed in range(SEEDS):
        sheet = getattr(Show(seed), shape)()
        path = distmatch.write("show.csv", as_csv(sheet.rows))
        flags = flags_for(distmatch, path, sheet.flags, sheet.casts)
        assert flags is not None, f"seed {seed} is misread:\n{as_csv(sheet.rows)}"
        asked += flags != sheet.flags
        if shape in ("person_a_row", "performer_a_row"):
            continue
        ends = ["--first", list(sheet.casts)[-1], "--distance", 1, "--format", "csv"]
        rows = list(csv.reader(io.StringIO(distmatch("order", path, *flags, *ends).stdout)))
        title = contents([] if sheet.across else [[TITLE]], sheet.across)
        assert contents(rows, sheet.across) - title == contents(sheet.rows, sheet.across) - title, seed
    print(f"{shape}: asked about {asked} of {SEEDS}")
    assert asked <= most_asked * SEEDS
