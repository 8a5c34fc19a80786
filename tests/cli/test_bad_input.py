"""Bad input gets exit 2 and one line with the file, the place and the cause."""

import json

import pytest
from samples import DUTY, small

TEXT = json.dumps(small())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("[]", 'line 1, column 1: expected an object in { }, not "["'),
        (
            '{\n  "distance": 3,\n  "slots": [{"nam": "a"}]',
            'line 3, column 14: slots[0]: unknown field "nam"',
        ),
        (TEXT[:-7], "edges[4]: the file ends inside this text"),
        (TEXT + "{}", "expected the end of the file"),
        (TEXT[:-1] + ",}", "expected a field name"),
        (TEXT[:-1] + ', "distance": 3}', 'the field "distance" is repeated'),
        (TEXT.replace("7", "NaN"), 'edges[0]: expected a number, not "NaN"'),
        (TEXT.replace("7", "07"), 'edges[0]: expected a number, not "07"'),
        (TEXT.replace("7", "1e999"), "edges[0]: the number"),
        (TEXT.replace("7", "7, 8"), "edges[0]: expected ] after"),
        (TEXT.replace("Wed", "W\\ed"), "slots[2].name: the text has a faulty escape"),
        (TEXT.replace("Wed", "Wéd").encode("cp1252"), 'slots[2].name: "W\\xe9d" is not UTF-8'),
        ('{"slots": ' + "[" * 100_000, "slots[0]: expected an object"),
        ('{"distance": ' + "1" * 3_000_000, "longer than 1 MiB"),
        ({"distance": 1, "slots": [], "resources": []}, 'the field "edges" is missing'),
        ({"version": 2, "novelty": 1}, "format version 2"),
        (small(colour=1), 'unknown field "colour"'),
        (small(distance=0), "distance: must be from 1 to"),
        (small(distance=2.5), "distance: must be a whole number"),
        (small(distance="3"), 'distance: expected a number, not the text "3"'),
        (small(distance=10**30), "distance: must be from 1 to"),
        (small(cyclic=1), "cyclic: expected true or false"),
        (small(period=9), "period: needs cyclic"),
        (small(balance=True), "balance: needs perfect"),
        (small(slots=[{"name": "a"}, {"name": "a"}]), 'slots[1].name: "a" repeats slots[0]'),
        (small(slots=[{"name": "a" * 5000}]), "slots[0].name: a name is over 4096 bytes"),
        (small(slots=[{"name": "a", "demand": 2**32 + 1}]), "slots[0].demand: must be from 0"),
        (small(resources=[{"name": "A", "history": [0]}]), "resources[0].history[0]: must be from"),
        (small(edges=[["Mon", "\x1b[2J"]]), 'edges[0]: there is no resource named "\\u001b[2J"'),
        ({"edges": 0} | small(edges=[["Mon", "A"], ["Sun", "A"]]), 'edges[1]: there is no slot named "Sun"'),
        (small(edges=[["Mon"]]), "edges[0]: expected a comma and a resource"),
        (small(edges=[["Mon", "A"], ["Mon", "A", 2]]), 'edges[1]: ["Mon", "A"] is repeated'),
        (small(edges=[["Mon", "A", 2e9]]), "edges[0]: the weight must be"),
        (small(pinned=[["Mon", "B"]]), 'pinned[0]: ["Mon", "B"] is not an edge'),
        (small(quotas=[{"tag": "t", "resource": "Z"}]), "quotas[0].resource: there is no resource"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_instances(distmatch, content, message):
    line = distmatch.error("solve", distmatch.write("x.json", content))
    assert line.startswith("distmatch: x.json: ")
    assert message in line


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"status": "optimal"}, 'the field "assignments" is missing'),
        ({"assignments": [["Mon", "Z"]]}, 'assignments[0]: the instance has no resource named "Z"'),
        ({"assignments": [], "status": "good"}, 'status: "good" is not one of'),
        ({"version": 7, "assignments": []}, "format version 7"),
        (small(), 'unknown field "slots"'),
        ("slot,resource\nMon,A\nSun,B\n", 'row 3: there is no slot "Sun"'),
    ],
)
def test_results(distmatch, content, message):
    line = distmatch.error("check", distmatch.write("x.json", small()), distmatch.write("r", content))
    assert line.startswith("distmatch: r: ")
    assert message in line


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("slove x.json", 'there is no command "slove"'),
        ("solve", "FILE is required"),
        ("solve x.json y.json", "y.json"),
        ("solve x.json --fast", "--fast"),
        ("solve x.json --seed", "--seed"),
        ("solve x.json --seed -1", '--seed: "-1" is not'),
        ("solve x.json --distance 0", "--distance: must be from 1"),
        ("solve x.json --distance 3x", '--distance: "3x" is not a whole number'),
        ("solve x.json --demand 99999999999", "--demand: "),
        ("solve x.json --time-limit -1", "--time-limit: must be 0 or more"),
        ("solve x.json --time-limit nan", "--time-limit: "),
        ("solve x.json --threads 9999", "threads: must be"),
        ("solve x.json --cyclic=no", "--cyclic: takes no value"),
        ("solve x.json --perfect --partial", "contradict"),
        ("solve x.json --algorithm best", '"best"'),
        ("solve x.json --layout grid", "--layout applies only to tables"),
        ("solve x.json --pin Mon=B", "--pin: "),
        ("solve x.json --quota weekend", "--quota: "),
        ("solve x.json --format xml", 'cannot write "xml"'),
        ("solve x.json -o r.pdf", 'r.pdf: cannot write "pdf"'),
        ("solve x.json -o nowhere/r.json", "nowhere/r.json: cannot write: No such file"),
        ("solve x.json -o r.ics", "a calendar needs slots named by date"),
        ("solve x.json --resource A", "applies only to the format ics"),
        ("solve missing.json", "missing.json: cannot read: No such file"),
        ("solve .", ".: cannot read: Is a directory"),
        ("solve /dev/zero", "/dev/zero: is not JSON"),
        ("check - -", "only one file can be standard input"),
        ("convert x.json --distance max", "needs a number"),
        ("convert x.json -o x.html", "the formats are json, lp, mps"),
    ],
)
def test_usage(distmatch, arguments, message):
    distmatch.write("x.json", small())
    assert message in distmatch.error(*arguments.split())


def test_a_table_needs_a_distance(distmatch):
    assert "a table needs --distance" in distmatch.error("solve", DUTY[0])


def test_help_and_version(distmatch):
    assert "solve" in distmatch(code=2).stderr
    assert distmatch("help", "check").stdout == distmatch("check", "-h").stdout != ""
    assert distmatch("--version").stdout.startswith("distmatch 0.")
