"""The race is only as good as its models and its checker."""

import itertools
import json
import random
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[2] / "bench"))

from harness import peer
from harness.check import check, levels, misses
from harness.formulate import formulate
from harness.process import watch
from harness.report import Heat
from harness.rules import Rules
from harness.runs import Run, run_peer


def tiny_instance(seed):
    rng = random.Random(seed)
    positions = sorted(rng.choices(range(9), k=5))
    slots = [
        {"name": f"s{i}", "position": p, "tags": ["t"][: rng.randrange(2)]} for i, p in enumerate(positions)
    ]
    resources = [{"name": name} for name in "ab"]
    instance = {"distance": rng.randint(1, 6), "per_window": rng.choice([1, 1, 2]), "slots": slots}
    instance |= {flag: rng.random() < 0.35 for flag in ("cyclic", "perfect", "minimize")}
    instance["balance"] = instance["perfect"] and rng.random() < 0.5
    for resource in resources:
        extras = {"max_load": 2, "min_load": 1, "distance": rng.randint(1, 11), "history": [-3, -1]}
        resource |= {
            k: v
            for k, v in extras.items()
            if rng.random() < 0.2 and not (k == "history" and instance["cyclic"])
        }
    edges = [[s["name"], r["name"], rng.randint(-9, 30) / 10] for s in slots for r in resources]
    instance |= {"resources": resources, "edges": rng.sample(edges, 9)}
    instance["pinned"] = [instance["edges"][0][:2]] if rng.random() < 0.2 else []
    instance["quotas"] = [{"tag": "t", "min": rng.randrange(2), "max": 1}] if rng.random() < 0.2 else []
    instance = with_team_rules(instance, rng) if seed % 2 else instance
    return with_roster_rules(instance, rng) if seed % 3 == 0 else instance


def with_roster_rules(instance, rng):
    cost = {"cost": 0.4} if rng.random() < 0.5 else {}
    for position, slot in enumerate(instance["slots"]):
        ranges = {"min_demand": 0, "max_demand": 2, "gap_cost": 0.9, "extra_cost": 0.3}
        slot |= {"position": position} | {k: v for k, v in ranges.items() if rng.random() < 0.5}
    run = rng.choice([{"min": 2}, {"max": 1}, {"min": 3, "max": 3}]) | {"off": rng.random() < 0.5}
    step = 1 if instance["cyclic"] else 2
    extras = {
        "runs": [run | cost | rng.choice([{}, {"tag": "t"}, {"step": step}])],
        "quotas": [rng.choice([{"min": 1}, {"max": 1}]) | cost | {"step": step, "window": rng.randint(2, 4)}],
        "groups": [{"resources": ["a"], "beside": ["b"]} | cost],
        "priority": ["changes"],
    }
    return (
        instance | {"distance": 1} | {field: rules for field, rules in extras.items() if rng.random() < 0.5}
    )


def with_team_rules(instance, rng):
    cost = {"cost": 0.7} if rng.random() < 0.5 else {}
    limit = rng.choice([{"min": 1}, {"max": 1}])
    group = rng.choice([limit, {"together": True}]) | rng.choice([{}, {"per": "position"}, {"tag": "t"}])
    for slot in instance["slots"]:
        slot |= {"points": rng.randint(0, 3), "demand": rng.choice([1, 1, 1, 2])}
    instance["resources"][0] |= {"share": rng.randint(1, 3), "carried": rng.randint(0, 2)}
    extras = {
        "quotas": [limit | cost | {"window": rng.randint(1, 3), "points": rng.random() < 0.5}],
        "rests": [{"after": "t", "distance": rng.randint(1, 5)}],
        "blocks": [rng.sample(["s1", "s2", "s3"], 2)] if instance["per_window"] == 1 else [],
        "groups": [group | cost | {"resources": ["a", "b"]}],
        "previous": [[f"s{i}", rng.choice("ab")] for i in range(5)],
        "balance_tags": ["t"] if instance["balance"] else [],
    }
    instance["distance"] = rng.randint(1, 2)
    return instance | {field: rules for field, rules in extras.items() if rng.random() < 0.4}


def optimum(instance):
    ranks, rules, sign = [], Rules(instance), 1 if instance["minimize"] else -1
    for mask in itertools.product((0, 1), repeat=len(instance["edges"])):
        edges = list(itertools.compress(instance["edges"], mask))
        pairs = [(s, r) for s, r, _ in edges]
        if all(cost is not None for _, cost in misses(rules, pairs)):
            value = sum(w for *_, w in edges) + sign * sum(cost for _, cost in misses(rules, pairs))
            ranks.append((levels(rules, pairs), sign * value, value))
    return pytest.approx(min(ranks)[2]) if ranks else None


@pytest.mark.parametrize("seed", range(240))
def test_both_formulations_have_the_true_optimum(seed, tmp_path):
    instance = tiny_instance(seed)
    best = optimum(instance)
    for path in (False, True):
        formulate(instance, path, tmp_path / "model.npz")
        model = dict(np.load(tmp_path / "model.npz"))
        log = peer.Log(model, tmp_path / "answer.json")
        found = peer.solve(peer.Highs(model, 1, log), model, 600, log)
        assert found.proven
        assert (None if found.values is None else log.weight(model["gain"] @ found.values)) == best


@pytest.mark.parametrize("variant", ["highs-path", "cpsat2-window", "cpsat8-path"])
def test_a_peer_process_gives_a_checked_optimum(variant, tmp_path):
    instance = next(
        i for i in map(tiny_instance, itertools.count()) if i["balance"] and optimum(i) is not None
    )
    (tmp_path / "tiny.json").write_text(json.dumps(instance))
    run = run_peer(variant, tmp_path / "tiny.json", 600, 600, tmp_path)
    assert (run.status, run.objective, run.faults) == ("optimal", optimum(instance), [])


def test_the_checker_refuses_false_claims():
    instance = {"distance": 2, "slots": [{"name": n} for n in "xy"], "resources": [{"name": "a"}]}
    instance["edges"] = [["x", "a"], ["y", "a", 3]]
    good = {"status": "optimal", "objective": 3, "bound": 3, "assignments": [["y", "a"]]}
    assert not check(instance, good)["faults"]
    too_close = {"assignments": [["x", "a"], ["y", "a"]], "objective": 4, "bound": 4}
    for change in ({"objective": 4}, {"bound": 2}, {"bound": 4}, {"assignments": [["y", "b"]]}, too_close):
        assert check(instance, good | change)["faults"]


def test_a_claim_that_another_answer_refutes_is_a_fault():
    ours = Run("distmatch", 10, 1, 1, [], False, "optimal", objective=5, bound=5)
    theirs = replace(ours, variant="highs-path", status="feasible", bound=7)
    assert not Heat("x", ours, [theirs]).faults()
    assert Heat("x", ours, [replace(theirs, objective=6)]).faults() == ["x: highs-path refutes distmatch"]


def test_a_process_that_overruns_is_killed():
    assert watch([sys.executable, "-c", "import time; time.sleep(600)"], 0.1).killed
