"""`bound`, `generate`, double matching and the paper's algorithms, through the command."""

import itertools
import json
import re
import subprocess

import pytest

FAMILIES = ["random", "uniform", "unweighted", "oncall", "ads", "menu", "nurses", "staff", "planted"]
DOUBLE = {
    "slots": [{"name": "a"}, {"name": "b"}, {"name": "c"}],
    "resources": [{"name": "X"}],
    "double_matching": {"first": ["a", "b"], "second": ["b", "c"]},
    "edges": [["a", "X", 2], ["b", "X", 3], ["c", "X", 2]],
}


def test_bound_of_the_tight_family(distmatch):
    tight = distmatch("generate", "tight", "--distance", 4).stdout
    answer = distmatch.json("bound", "-", "--fractions", "--integrality-gap", stdin=tight)
    assert (answer["lp"], answer["integer_objective"], answer["integrality_gap"]) == (1.75, 1, 1.75)
    assert answer["fractions"] == [[f"s{i}", "r0", 0.25] for i in range(7)]
    assert "fractions" not in distmatch.json("bound", "-", stdin=tight)
    text = distmatch("bound", "-", "--integrality-gap", stdin=tight).stdout
    assert text == "LP1': 1.75\nOptimum: 1\nIntegrality gap: 1.75\n"


def test_bound_when_infeasible_or_stopped(distmatch):
    distmatch("generate", "barely-infeasible", "--slots", 30, "-o", "x.json")
    answer = distmatch.json("bound", "x.json", code=1)
    assert (answer["status"], answer["lp"]) == ("infeasible", None)
    stopped = distmatch.json("bound", "x.json", "--partial", "--time-limit", 0, code=3)
    assert (stopped["stop_reason"], stopped["lp"]) == ("time_limit", None)
    assert stopped["bound"] >= distmatch.json("bound", "x.json", "--partial")["lp"]


def test_the_gap_of_costs_is_the_optimum_over_the_lp(distmatch):
    instance = json.loads(distmatch("generate", "tight", "--distance", 2).stdout)
    instance |= {"perfect": True, "minimize": True}
    for name in "AB":
        instance["resources"].append({"name": name})
        instance["edges"] += [[slot["name"], name, 2 if name == "A" else 4] for slot in instance["slots"]]
    answer = distmatch.json("bound", distmatch.write("x.json", instance), "--integrality-gap")
    assert (answer["lp"], answer["integer_objective"]) == (4.5, 7)
    assert answer["integrality_gap"] == pytest.approx(7 / 4.5)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_follows_its_seed_and_is_within_the_guarantee(distmatch, family):
    first, again, other = (
        distmatch("generate", family, "--slots", 24, "--seed", s).stdout for s in (1, 1, 2)
    )
    assert first == again != other
    assert len(json.loads(first)["slots"]) == 24
    source = ["-", "--partial", "--time-limit", "inf"]
    rounded = distmatch.json("solve", *source, "--algorithm", "window-cover", stdin=first)
    lp = distmatch.json("bound", *source, stdin=first)["lp"]
    assert rounded["objective"] - 1e-6 <= lp <= rounded["guarantee"] * rounded["objective"] + 1e-6


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "needs a kind"),
        (["lunch"], 'no kind "lunch"'),
        (["--seed", "2", "uniform"], "before any option"),
        (["uniform", "--slots", "0"], "--slots: must be 1 or more"),
        (["uniform", "--slots", "2000000000"], "slots: must be from 1 to"),
        (["uniform", "--degree", "11"], "more than the 10 resources"),
        (["uniform", "--balance"], "not perfect"),
        (["oncall", "--degree", "3"], "--degree"),
        (["triples", "--size", "1"], "size: must be from 2"),
        (["theorem-3", "missing.json"], "missing.json"),
        (["theorem-4", "-", "--seed", "2"], "cannot go with"),
    ],
)
def test_generate_refuses_bad_usage(distmatch, arguments, words):
    assert words in distmatch.error("generate", *arguments)


def test_a_double_matching_is_solved_under_its_own_names(distmatch):
    result = distmatch.json("solve", distmatch.write("x.json", DOUBLE))
    assert (result["status"], result["assignments"]) == ("optimal", [["a", "X"], ["c", "X"]])
    limited = DOUBLE | {"resources": [{"name": "X", "max_load": 1}]}
    assert distmatch.json("solve", distmatch.write("x.json", limited))["assignments"] == [["b", "X"]]


@pytest.mark.parametrize("seed", range(5))
def test_a_random_double_matching_agrees_with_brute_force(distmatch, seed):
    text = distmatch("generate", "double-matching", "--slots", 6, "--resources", 2, "--seed", seed).stdout
    problem = json.loads(text)

    def valid(edges):
        parts = [[e for e in edges if e[0] in names] for names in problem["double_matching"].values()]
        return all(len({e[side] for e in part}) == len(part) for part in parts for side in (0, 1))

    subsets = (edges for size in range(5) for edges in itertools.combinations(problem["edges"], size))
    best = max(sum(e[2] for e in edges) for edges in subsets if valid(edges))
    assert distmatch.json("solve", "-", stdin=text)["objective"] == best


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"distance": 2}, "distance: has no meaning"),
        ({"cyclic": True}, "cyclic: has no meaning"),
        ({"slots": [{"name": "a"}, {"name": "b", "demand": 2}, {"name": "c"}]}, "slots[1].demand"),
        ({"double_matching": {"first": ["a"], "second": ["c"]}}, '"b" is in neither'),
        ({"double_matching": {"first": ["a", "a"], "second": ["b", "c"]}}, '"a" twice'),
        ({"double_matching": {"first": ["a", "d"], "second": ["b", "c"]}}, 'no slot named "d"'),
        ({"double_matching": {"first": ["a", "b", "c"]}}, '"second" is missing'),
        ({"double_matching": None}, '"distance" is missing'),
    ],
)
def test_a_bad_double_matching_is_refused(distmatch, change, words):
    assert words in distmatch.error("solve", distmatch.write("x.json", DOUBLE | change))


def disjoint(triples):
    return all(len({triple[axis] for triple in triples}) == len(triples) for axis in range(3))


@pytest.mark.parametrize("kind", ["theorem-3", "theorem-4"])
@pytest.mark.parametrize("size", [3, 6])
def test_a_reduction_maps_back_to_the_most_disjoint_triples(distmatch, kind, size):
    distmatch("generate", "triples", "--size", size, "-o", "triples.json")
    triples = json.loads(distmatch.read("triples.json"))["triples"]
    most = max(k for k in range(size + 1) if any(map(disjoint, itertools.combinations(triples, k))))
    reduced = distmatch("generate", kind, "triples.json").stdout
    assert reduced == distmatch("generate", kind, "--size", size).stdout
    distmatch("solve", "-", "-o", "result.json", stdin=reduced)
    assert json.loads(distmatch.read("result.json"))["objective"] == most + 4 * size
    chosen = distmatch.json("generate", kind, "triples.json", "--map-back", "result.json")["triples"]
    assert len(chosen) == most
    assert disjoint(chosen)
    assert all(triple in triples for triple in chosen)


def test_only_a_valid_result_maps_back(distmatch):
    distmatch.write("triples.json", {"triples": [["a", "b", "c"], ["a", "d", "e"]]})
    distmatch.write("result.json", {"assignments": [["X#1", "X:a"], ["X#2", "X:a"]]})
    line = distmatch.error("generate", "theorem-4", "triples.json", "--map-back", "result.json")
    assert "result.json: is not a valid result" in line
    distmatch.write("triples.json", {"triples": [["a", "b"]]})
    assert "triples[0]" in distmatch.error("generate", "theorem-4", "triples.json")


def test_the_page_names_real_tests_and_its_examples_run(distmatch):
    page = (distmatch.root / "docs" / "paper.md").read_text()
    tests = "".join(path.read_text() for path in (distmatch.root / "tests").rglob("*_test.cpp"))
    for suite, name in re.findall(r"`([A-Z]\w+)\.([A-Z]\w+)`", page):
        assert f"TEST({suite}, {name})" in tests
    scripts = re.findall(r"```sh\n(.*?)```", page, re.DOTALL)
    assert scripts
    for script in scripts:
        shell = f'distmatch() {{ "$0" "$@"; }}\n{script}'
        subprocess.run(
            ["bash", "-eo", "pipefail", "-c", shell, distmatch.program], cwd=distmatch.folder, check=True
        )
