"""JSON in all its spellings, saved files of version 1, and `convert` read back by HiGHS."""

import json
from collections import Counter
from pathlib import Path

import highspy
import pytest
from samples import AWKWARD_NAMES, mixed, one_each, scattered, small

SAVED = Path(__file__).parent / "version1"


def test_files_of_version_1_still_open(distmatch):
    instance = SAVED / "instance.json"
    saved = json.loads((SAVED / "result.json").read_bytes())
    result = distmatch.json("solve", instance)
    assert result.keys() >= saved.keys()
    assert (result["objective"], result["assignments"]) == (saved["objective"], saved["assignments"])
    for name in ("result.json", "rota.csv"):
        assert distmatch.json("check", instance, SAVED / name)["objective"] == 26.5
    assert distmatch.json("solve", SAVED / "cyclic.json")["objective"] == -7
    report = distmatch.json(
        "check", SAVED / "cyclic.json", SAVED / "infeasible-order.json", "--perfect", code=1
    )
    assert len(report["broken_rules"]) == 2


def test_every_report_states_its_version(distmatch):
    instance = SAVED / "instance.json"
    for command in ("check", instance, SAVED / "result.json"), ("bound", instance), ("conjecture",):
        assert distmatch.json(*command)["version"] == 1


@pytest.mark.parametrize("name", ["instance.json", "cyclic.json"])
def test_convert_keeps_every_field(distmatch, name):
    def plain(value):
        if isinstance(value, dict):
            return {k: plain(v) for k, v in value.items() if v is not False and (k, v) != ("per_window", 1)}
        return [plain(item) for item in value] if isinstance(value, list) else value

    original = json.loads((SAVED / name).read_bytes())
    original["edges"] = [[*edge, 1][:3] for edge in original["edges"]]
    assert json.loads(distmatch("convert", SAVED / name).stdout) == plain(original)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("style", [{"sort_keys": True}, {"indent": "\t", "ensure_ascii": False}])
def test_spellings_of_one_instance(distmatch, encoding, style):
    instance = one_each(AWKWARD_NAMES[::-1], AWKWARD_NAMES, version=1)
    text = json.dumps(instance | {"distance": 1.0, "period": None}, **style).replace("\n", "\r\n")
    assert json.loads(distmatch("convert", distmatch.write("x", text.encode(encoding))).stdout) == instance


def test_calendar_fields_are_written_only_when_set(distmatch):
    fields = {"time_zone": "Europe/London", "week_start": "sunday", "point_scale": 100}
    assert (
        json.loads(distmatch("convert", distmatch.write("x.json", small(**fields))).stdout).items()
        >= fields.items()
    )
    usual = distmatch.write("x.json", small(week_start="monday", point_scale=1))
    assert not json.loads(distmatch("convert", usual).stdout).keys() & fields.keys()
    for field, wrong in ("week_start", "Sun"), ("week_start", 6), ("point_scale", 0), ("time_zone", 1):
        assert f"{field}: " in distmatch.error("convert", distmatch.write("x.json", small(**{field: wrong})))


@pytest.mark.parametrize(
    "novelty",
    [
        {"new": {"version": 1, "text": '}]"version": 1'}},
        {"slots": [{"name": "a", "new": [[1], {}]}]},
        {"distance": "a week"},
        {"new": "x" * 2_000_000},
    ],
    ids=["field", "inner field", "kind of value", "long value"],
)
@pytest.mark.parametrize("field", ["version", "project"])
def test_a_later_version_is_named_whatever_comes_before_it(distmatch, novelty, field):
    for first in {}, {"kind": "rota"}:  # the second opens as a project
        later = distmatch.write("later.json", first | novelty | {field: 99, "more": {field: 98}})
        for command in ("solve", later), ("check", SAVED / "instance.json", later):
            said = distmatch.error(*command)
            assert "version 99" in said
            assert said.endswith("use a newer release")


def test_only_the_outer_version_excuses_an_unknown_field(distmatch):
    for rest in {"version": 1}, {"inner": {"version": 99}}, {"text": "version", "list": ["version", 99]}:
        assert 'unknown field "new"' in distmatch.error("solve", distmatch.write("x.json", {"new": 1} | rest))


def test_decomposed_accents_in_a_result(distmatch):
    text = (SAVED / "result.json").read_text("utf-8").replace("ë", "e\u0308")
    distmatch("check", SAVED / "instance.json", distmatch.write("r.json", text))


def test_a_quota_on_no_slot_is_pointed_out(distmatch):
    name = distmatch.write("x.json", small(quotas=[{"tag": "weeknd", "max": 1}]))
    assert distmatch("convert", name).stderr == 'x.json: quotas[0]: no slot has the tag "weeknd"\n'
    assert distmatch("convert", SAVED / "instance.json").stderr == ""


def test_extreme_but_valid_sizes(distmatch):
    slots = [{"name": "a", "position": 0, "demand": 10**9}, {"name": "b", "position": 10**15}]
    edges = [["a", "A", 1e9], ["b", "A", 0.000001]]
    distmatch.write("far.json", small(distance=10**15, slots=slots, edges=edges))
    distmatch.write("none.json", small(slots=[], resources=[], edges=[]))
    for name, objective in (("far.json", 1000000000.000001), ("none.json", 0)):
        assert distmatch.json("solve", name)["objective"] == objective
        for kind in ("txt", "csv", "xlsx", "html"):
            distmatch("solve", name, "-o", f"r.{kind}")
            assert len(distmatch.read(f"r.{kind}")) < 20_000
        assert distmatch.json("check", name, "r.csv")["objective"] == pytest.approx(objective)


def solved_by_highs(distmatch, instance, kind):
    """The edges that HiGHS takes and its objective, or None if infeasible."""
    distmatch("convert", distmatch.write("x.json", instance), "-o", f"x.{kind}")
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 1)  # the first run fixes it for the process, and tests/bench asks for 1
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(distmatch.folder / f"x.{kind}")) == highspy.HighsStatus.kOk
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    taken = [n.split("_") for n, x in zip(highs.getLp().col_names_, highs.getSolution().col_value) if x > 0.5]
    slots, resources = instance["slots"], instance["resources"]
    pairs = [[slots[int(s)]["name"], resources[int(r)]["name"]] for part, s, r in taken if part == "x"]
    return pairs, highs.getObjectiveValue()


def squared_loads(pairs):
    return sum(load**2 for load in Counter(resource for _, resource in pairs).values())


LONG_WINDOWS = scattered([f"s{i}" for i in range(200)], ["A"], 1, 90)
ODD_ONES = [small(edges=[]), small(edges=[], perfect=True), one_each(AWKWARD_NAMES, AWKWARD_NAMES)]


@pytest.mark.parametrize("kind", ["lp", "mps"])
def test_highs_finds_the_same_optimum(distmatch, kind):
    outcomes = Counter()
    for instance in [*map(mixed, range(60)), LONG_WINDOWS, *ODD_ONES]:
        theirs = solved_by_highs(distmatch, instance, kind)
        ours = distmatch.json("solve", "x.json", code=1 if theirs is None else 0)
        outcomes[ours["status"], instance.get("balance", False)] += 1
        if theirs is None:
            continue
        pairs, objective = theirs
        report = distmatch.json("check", "x.json", distmatch.write("r.json", {"assignments": pairs}))
        assert report["objective"] == ours["objective"]
        if instance.get("balance"):
            assert squared_loads(pairs) == squared_loads(ours["assignments"])
        else:
            assert objective == pytest.approx(ours["objective"])
    assert len(outcomes) == 4, outcomes
