"""Every form of input gives the instance that it stands for."""

import datetime
import json

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import distmatch

NAN = np.nan


def as_json(instance, tmp_path):
    instance.write(tmp_path / "instance.json")
    return json.loads((tmp_path / "instance.json").read_text())


def edges_of(source, **keywords):
    return distmatch.Instance(source, distance=1, **keywords).edges


@pytest.mark.parametrize(
    "matrix",
    [
        np.array([[0, NAN], [0.1, -3]]),
        np.array([[0, NAN], [0.1, -3]], dtype=np.float32, order="F"),
        np.ma.array([[0, 9], [0.1, -3]], mask=[[0, 1], [0, 0]]),
        pd.DataFrame([[0, None], [0.1, -3]], dtype=object),
        pd.DataFrame([[0, None], [0.1, -3]]).convert_dtypes(),
        sparse.csr_matrix(([0, 0.1, -3], ([0, 1, 1], [0, 0, 1]))),
        sparse.csc_array(([0, NAN, 0.1, -3], ([0, 0, 1, 1], [0, 1, 0, 1]))),
        sparse.coo_array(([-1, 0.1, 0, -2], ([1, 1, 0, 1], [1, 0, 0, 1]))),
        sparse.csr_array(([0, -1, 0.1, -2], [0, 1, 0, 1], [0, 1, 4])),
        [(1, 0, 0.1), (0, 0, 0), (1, 1, -3)],
        {(0, 0): 0, (1, 0): 0.1, (1, 1): -3},
        pd.DataFrame({"slot": [0, 1, 1], "resource": [0, 0, 1], "weight": [0, 0.1, -3]}),
    ],
)
def test_zero_is_an_edge_and_nan_is_none(matrix):
    assert edges_of(matrix) == [(0, 0, 0), (1, 0, 0.1), (1, 1, -3)]


@pytest.mark.parametrize("form", [np.array, pd.DataFrame, sparse.csr_array])
def test_booleans_say_who_is_available(form):
    assert edges_of(form(np.array([[True, False], [False, True]]))) == [(0, 0, 1), (1, 1, 1)]


def test_a_list_keeps_its_order_and_integer_slots_are_positions():
    assert distmatch.Instance([("b", "x"), ("a", "x")], distance=1).slots == ("b", "a")
    assert distmatch.solve([(5, "x"), (0, "x")], distance=5).assignments == [(0, "x"), (5, "x")]
    assert distmatch.solve([("a", "x"), ("c", "x")], slots="abc", distance=2).objective == 2


def test_dates_are_sorted_placed_and_tagged_with_their_values(tmp_path):
    days = pd.to_datetime(["2027-01-11 20:00", "2027-01-09 00:00", "2027-01-11 08:00"]).tz_localize(
        "Asia/Tokyo"
    )
    frame = pd.DataFrame({"Zoë": [1, 2, 3]}, index=days)
    rules = {
        "demand": [4, 5, 6],
        "pinned": [(days[0], "Zoë")],
        "history": {"Zoë": [datetime.date(2027, 1, 2)]},
    }
    for table in frame, frame.T:
        instance = distmatch.Instance(table, distance=2, **rules)
        assert instance.edges == [(days[1], "Zoë", 2), (days[2], "Zoë", 3), (days[0], "Zoë", 1)]
        saved = as_json(instance, tmp_path)
        assert saved["slots"] == [
            {"name": "2027-01-09", "demand": 5, "position": 0, "tags": ["saturday", "weekend"]},
            {"name": "2027-01-11 08:00", "demand": 6, "position": 2, "tags": ["monday"]},
            {"name": "2027-01-11 20:00", "demand": 4, "position": 2, "tags": ["monday"]},
        ]
        assert saved["pinned"] == [["2027-01-11 20:00", "Zoë"]]
        assert saved["resources"][0]["history"] == [-7]
    assert distmatch.solve(frame, distance=2).to_frame()["slot"].tolist() == [days[1], days[2]]


def test_every_rule_reaches_the_library(tmp_path):
    instance = distmatch.Instance(
        np.ones((2, 2)),
        slots=["s", "t"],
        resources=["A", "B"],
        distance=np.int64(3),
        cyclic=True,
        period=9,
        perfect=np.True_,
        minimize=True,
        balance=True,
        per_window=2,
        demand={"t": 2},
        positions=np.array([1, 4]),
        tags={"s": "late"},
        min_load=1,
        max_load=pd.Series({"B": NAN, "A": 2}),
        resource_distance=[None, 5],
        quotas=[{"tag": "late", "max": 1, "resource": "B"}],
    )
    saved = as_json(instance, tmp_path)
    del saved["edges"], saved["version"]
    assert saved == {
        "distance": 3,
        "cyclic": True,
        "period": 9,
        "perfect": True,
        "minimize": True,
        "balance": True,
        "per_window": 2,
        "slots": [{"name": "s", "position": 1, "tags": ["late"]}, {"name": "t", "demand": 2, "position": 4}],
        "resources": [
            {"name": "A", "min_load": 1, "max_load": 2},
            {"name": "B", "min_load": 1, "distance": 5},
        ],
        "quotas": [{"tag": "late", "max": 1, "resource": "B"}],
    }
    changed = as_json(instance.replace(max_load={"B": 7}, cyclic=False, period=None), tmp_path)
    assert [resource["max_load"] for resource in changed["resources"]] == [2, 7]
    assert "period" not in changed
    assert as_json(instance, tmp_path)["period"] == 9


@pytest.mark.parametrize(
    ("edges", "keywords", "message"),
    [
        (np.ones(3), {}, "needs 2 dimensions"),
        (np.array([["a"]]), {}, "must hold real numbers"),
        (np.array([[np.inf]]), {}, "must be finite"),
        (np.ones((2, 2)), {"slots": ["a"]}, "1 labels for the matrix's 2 slots"),
        (np.ones((2, 2)), {"slots": ["a", "a"]}, "repeats"),
        (np.ones((2, 2)), {"demand": [1, 2, 3]}, "demand: 3 values for 2 slots"),
        (np.ones((2, 2)), {"demand": 1.5}, "demand: must be a whole number"),
        (np.ones((2, 2)), {"demand": 2**40}, "demand: .* out of range"),
        (np.ones((2, 2)), {"max_load": {7: 1}}, "max_load: there is no resource 7"),
        (np.ones((2, 2)), {"cyclic": "yes"}, "cyclic: 'yes' is of the wrong type"),
        (np.ones((2, 2)), {"quotas": [{"tag": "a", "most": 1}]}, r"quotas\[0\]"),
        (np.ones((2, 2)), {"history": {0: ["2027-01-01"]}}, "a date if the slots are"),
        (np.ones((2, 2)), {"pinned": [(0, 5)]}, r"pinned\[0\]: there is no resource 5"),
        (pd.DataFrame({"A": ["yes"]}), {}, "column 'A' must hold numbers"),
        ([("a", "x"), ("a", "x")], {}, "is repeated"),
        ([("a", "x", "3")], {}, r"edges\[0\]: the weight must be a number"),
        ([[1, 2, 3, 4]], {}, "pass a matrix as a NumPy array"),
    ],
)
def test_bad_input_is_named(edges, keywords, message):
    with pytest.raises(distmatch.Error, match=message):
        distmatch.Instance(edges, distance=2, **keywords)


def test_a_doubt_is_inspected_and_settled(tmp_path):
    path = tmp_path / "poll.csv"
    path.write_text("Date,Ann,Bo,Crew\n2027-01-11,yes,yes,2\n2027-01-12,no,yes,3\n2027-01-13,yes,no,1\n")
    with pytest.raises(distmatch.Error, match="--column D=demand"):
        distmatch.read(path, distance=1)
    assert [doubt["place"] for doubt in distmatch.inspect(path)["doubts"]] == ["cell D1"]
    settings = {"columns": {"Crew": "demand"}, "rows": {3: "skip"}}
    assert distmatch.inspect(path, **settings)["skipped"] == ['row 3 "2027-01-12"']
    assert distmatch.solve(distmatch.read(path, distance=1, **settings)).assignments == [
        ("2027-01-11", "Ann"),
        ("2027-01-11", "Bo"),
        ("2027-01-13", "Ann"),
    ]


def test_shifts_name_what_the_cells_list(tmp_path):
    path = tmp_path / "poll.csv"
    path.write_text("Date,Ann,Bo\n2027-01-11,E,L\n")
    result = distmatch.solve(distmatch.read(path, distance=1, shifts=["E", "L"]))
    assert result.assignments == [("2027-01-11 E", "Ann"), ("2027-01-11 L", "Bo")]


def test_a_table_is_read_as_by_the_command(tmp_path, caplog):
    path = tmp_path / "poll.csv"
    path.write_text("Name,03/04/2027,04/04/2027\nAnn,yes,gladly\nBo,no,yes\n")
    settings = {"date_order": "dmy", "words": {"gladly": 5}}
    with pytest.raises(distmatch.Error, match="needs distance"):
        distmatch.read(path, **settings)
    with caplog.at_level("INFO", "distmatch"):
        instance = distmatch.read(path, distance=2, **settings)
    assert "grid" in caplog.text
    assert distmatch.solve(instance).assignments == [("2027-04-03", "Ann"), ("2027-04-04", "Bo")]
    assert distmatch.solve(instance, perfect=False).objective == 5


def test_a_frame_of_zeros_and_ones_keeps_its_zeros_with_a_warning(caplog):
    frame = pd.DataFrame({"Ann": [1, 0], "Bob": [0, 1]}, index=["2027-03-01", "2027-03-02"])
    assert len(distmatch.read(frame, distance=1).edges) == 2
    assert len(edges_of(frame.astype(bool))) == 2
    assert len(edges_of(frame * 2)) == len(edges_of(frame.clip(lower=1))) == 4
    assert caplog.text == ""
    assert len(edges_of(frame)) == 4
    assert len(edges_of(pd.DataFrame({"slot": [0, 1], "resource": "Ann", "weight": [0, 1]}))) == 2
    assert [record.levelname for record in caplog.records] == ["WARNING"] * 2
    assert "distmatch.read(frame" in caplog.text
