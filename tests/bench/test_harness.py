"""The race is only as good as its models and its checker."""

import itertools
import json
import random
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[2] / "bench"))

from harness import peer
from harness.check import broken_rules, check
from harness.formulate import formulate
from harness.process import watch
from harness.report import Heat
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
    return instance


def optimum(instance):
    ranks = []
    for mask in itertools.product((0, 1), repeat=len(instance["edges"])):
        edges = list(itertools.compress(instance["edges"], mask))
        if not any(broken_rules(instance, [(s, r) for s, r, _ in edges])):
            squares = sum(n * n for n in Counter(r for _, r, _ in edges).values()) * instance["balance"]
            weight = sum(w for *_, w in edges)
            ranks.append((squares, weight if instance["minimize"] else -weight, weight))
    return pytest.approx(min(ranks)[2]) if ranks else None


@pytest.mark.parametrize("seed", range(150))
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
