"""The paper from Python: generators, tight examples, the gap, double matching and section 5's recipes."""

import itertools
import json
import math
import os
import random
import signal
import subprocess
import threading

import pytest

import distmatch


def command(*arguments):
    return subprocess.run(
        [os.environ["DISTMATCH"], *map(str, arguments)], capture_output=True, check=True, text=True
    ).stdout


def saved(instance, path):
    instance.write(path)
    return path.read_text()


def test_every_kind_is_the_commands(tmp_path):
    kinds = [line.split()[0] for line in command("generate", "--help").splitlines() if line.startswith("  ")]
    kinds.remove("triples")
    cases = [(kind, {"seed": 3}) for kind in kinds] + [
        ("oncall", {"slots": 9, "resources": 5, "per_window": 2}),
        ("theorem-13", {"distance": 4, "load": 5}),
        ("theorem-10", {"size": 7, "degree": 2, "distance": 3}),
        ("double-matching", {"slots": 5, "resources": 3}),
    ]
    for kind, keywords in cases:
        flags = [part for name, value in keywords.items() for part in (f"--{name.replace('_', '-')}", value)]
        command("generate", kind, *flags, "-o", tmp_path / "theirs.json")
        theirs = saved(distmatch.read(tmp_path / "theirs.json"), tmp_path / "x.json")
        assert saved(distmatch.generate(kind, **keywords), tmp_path / "x.json") == theirs, kind
    assert (
        list(map(list, distmatch.generate("triples")))
        == json.loads(command("generate", "triples"))["triples"]
    )


def test_theorem_9_takes_a_demand_for_each_slot(tmp_path):
    text = saved(distmatch.generate("theorem-9", demand=[2, 5, 3], cyclic=True), tmp_path / "x.json")
    assert text == command("generate", "theorem-9", "--demand", "2,5,3", "--cyclic")
    assert [slot["demand"] for slot in json.loads(text)["slots"]] == [2, 5, 3, 2]


@pytest.mark.parametrize(("kind", "each"), [("theorem-3", 2), ("theorem-4", 2), ("distance-2", 3)])
def test_triples_of_any_labels_map_back(kind, each):
    triples = [(1, 1, 1), (1, 2, 2), (2, 1, 3)]
    result = distmatch.solve(distmatch.generate(kind, triples))
    assert result.objective == 3 * each + 2
    assert distmatch.generate(kind, triples, map_back=result) == triples[1:]
    with pytest.raises(distmatch.Error, match="map_back: is not a valid result"):
        distmatch.generate(kind, triples, map_back=[("X#1", "X:1"), ("X#2", "X:1")])


def test_the_hard_orders_take_a_source():
    square = [(s, r) for s in "ab" for r in "XY"]
    assert distmatch.order(distmatch.generate("theorem-8", square)).status == "optimal"
    assert distmatch.order(distmatch.generate("theorem-8", square[1:])).status == "infeasible"
    path = [(1, 3), (3, 2), (2, 4)]
    assert distmatch.order(distmatch.generate("theorem-10", path)).order in (list("1324"), list("4231"))
    assert distmatch.order(distmatch.generate("theorem-10", path, size=5)).status == "infeasible"
    assert len(distmatch.generate("lemma-2", [list("abcd")]).slots) == 8


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "words"),
    [
        (["lunch"], {}, distmatch.Error, "no kind 'lunch'"),
        (["uniform"], {"slots": 0}, distmatch.Error, "slots: must be from 1"),
        (["uniform"], {"load": 2}, distmatch.Error, "load: does not apply"),
        (["uniform"], {"size": 2}, TypeError, "'size'"),
        (["uniform", [(1, 2)]], {}, TypeError, "no source"),
        (["theorem-3", [(1, 2)]], {}, distmatch.Error, r"source\[0\]: must have 3"),
        (["theorem-3", "triples.json"], {}, distmatch.Error, "a list of 3-tuples"),
        (["theorem-3", [(1, 2, 3)]], {"seed": 2}, TypeError, "with a source"),
        (["theorem-9"], {"demand": [2, 1]}, distmatch.Error, "demand: must be from 2"),
        (["theorem-10", [(0, 1)]], {}, distmatch.Error, "source: must be from 1"),
        (["theorem-10", [(1, 4)]], {"size": 3}, distmatch.Error, "size: must be from 4"),
        (["theorem-13"], {"cyclic": True}, distmatch.Error, "tight on a line"),
        (["theorem-12"], {"distance": 10**6}, distmatch.Error, "more than"),
    ],
)
def test_generate_refuses(arguments, keywords, error, words):
    with pytest.raises(error, match=words):
        distmatch.generate(*arguments, **keywords)


def share_kept(instance, cyclic):
    """By Algorithm 1 or 2, on average over all orders: an edge stays if no other comes just before it."""
    slots, load, distance = len(instance.slots), len(instance.edges), instance.distance
    before = [distance - 1 if cyclic else min(distance - 1, place) for place in range(slots)]
    return sum(math.comb(slots - load, b) / math.comb(slots - 1, b) for b in before) / slots


@pytest.mark.parametrize(
    ("kind", "shape", "limit"),
    [
        ("theorem-11", {"distance": 200, "load": 3}, (2 / 3) ** 2),
        ("theorem-11", {"distance": 3, "load": 200}, (2 / 3) ** 2),
        ("theorem-13", {"distance": 200, "load": 3}, (1 + 2 * (1 / 2) ** 3) / 3),
        ("theorem-13", {"distance": 3, "load": 200}, (2 / 3) ** 2),
        ("theorem-12", {"distance": 100}, 1 / math.e),
        ("theorem-14", {"distance": 100}, 1 / math.e),
    ],
)
def test_the_tight_examples_come_close_to_their_bounds(kind, shape, limit):
    instance = distmatch.generate(kind, **shape)
    assert distmatch.order(instance).objective == len(instance.edges)
    assert limit < share_kept(instance, cyclic=kind < "theorem-13") < limit + 0.005


@pytest.mark.parametrize(
    ("kind", "algorithm"), [("theorem-11", "random"), ("theorem-13", "random"), ("conjecture-1", "t-greedy")]
)
def test_the_algorithms_keep_just_that_share(kind, algorithm):
    instance = distmatch.generate(kind, distance=3)
    share = 14 / 24 if kind == "conjecture-1" else share_kept(instance, cyclic=kind == "theorem-11")
    kept = sum(distmatch.order(instance, algorithm=algorithm, seed=seed).objective for seed in range(1500))
    assert kept / 1500 / distmatch.order(instance).objective == pytest.approx(share, abs=0.02)


def test_the_conjecture():
    flags = ["--max-slots", 40, "--max-distance", 5, "--format", "json"]
    assert distmatch.conjecture(40, 5) == json.loads(command("conjecture", *flags))
    with pytest.raises(distmatch.Error, match="max_slots: must be from 1 to 1000000"):
        distmatch.conjecture(10**7)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        distmatch.conjecture(10**6)


def test_the_integrality_gap():
    tight = distmatch.generate("tight", distance=4)
    assert distmatch.bound(tight).integrality_gap is None
    relaxed = distmatch.bound(tight, integrality_gap=True)
    assert (relaxed.integer_status, relaxed.integer_objective) == ("optimal", 1)
    assert relaxed.integrality_gap == relaxed.integrality_gap_at_most == 1.75
    costs = [(slot, name, cost) for slot in "abc" for name, cost in zip("ABC", (1, 2, 4))]
    relaxed = distmatch.bound(
        costs, distance=2, cyclic=True, perfect=True, minimize=True, integrality_gap=True
    )
    assert relaxed.integrality_gap == pytest.approx(7 / 4.5)
    assert distmatch.bound(tight, integrality_gap=True, time_limit=0).integrality_gap is None


def draw(seed, slots=5, resources=3, edges=10):
    rng = random.Random(seed)
    pairs = rng.sample(list(itertools.product(range(slots), range(resources))), edges)
    labels = {"slots": range(slots), "resources": range(resources)}
    return rng, [(*pair, rng.randint(1, 9)) for pair in sorted(pairs)], labels


def subsets(edges):
    return (some for size in range(len(edges) + 1) for some in itertools.combinations(edges, size))


def heaviest(edges, is_valid, demand=1):
    return max(
        sum(weight for _, _, weight in some)
        for some in subsets(edges)
        if all(sum(s == slot for s, _, _ in some) <= demand for slot, _, _ in some) and is_valid(some)
    )


def load_in(some, resource, first, last):
    return sum(r == resource and first <= s <= last for s, r, _ in some)


@pytest.mark.parametrize("seed", range(10))
def test_double_matching(seed):
    rng, edges, _ = draw(seed)
    slots = {slot for slot, _, _ in edges}
    first = {slot for slot in slots if rng.random() < 0.6}
    second = slots - {slot for slot in first if rng.random() < 0.6}

    def is_valid(some):
        parts = [[r for s, r, _ in some if s in part] for part in (first, second)]
        return all(len(set(part)) == len(part) for part in parts)

    result = distmatch.solve(distmatch.double_matching(edges, first, second))
    assert result.objective == heaviest(edges, is_valid)
    taken = [edge for edge in edges if edge[:2] in result.assignments]
    assert is_valid(taken)
    assert sum(weight for _, _, weight in taken) == result.objective


def test_double_matching_refuses():
    edges = [("a", "X"), ("b", "X"), ("c", "X")]
    for second, model, words in [
        ("b", {}, '"c" is in neither'),
        ("cd", {}, "second"),
        ("c", {"demand": 2}, "demand: has no meaning"),
        ("c", {"distance": 2}, "distance: has no meaning"),
    ]:
        with pytest.raises(distmatch.Error, match=words):
            distmatch.double_matching(edges, ["a", "b"], list(second), **model)
    with pytest.raises(distmatch.Error, match="double_matching: has no order"):
        distmatch.order(distmatch.double_matching(edges, ["a", "b"], ["b", "c"]))


@pytest.mark.parametrize("seed", range(10))
def test_recipe_for_a_limit_of_each_resource_and_window(seed):
    rng, edges, labels = draw(seed)
    limits = {(r, first): rng.randint(0, 2) for r in range(3) for first in range(3)}
    quotas = [{"resource": r, "from": i, "to": i + 2, "max": most} for (r, i), most in limits.items()]
    best = heaviest(edges, lambda some: all(load_in(some, r, i, i + 2) <= g for (r, i), g in limits.items()))
    assert distmatch.solve(edges, distance=1, quotas=quotas, **labels).objective == best


@pytest.mark.parametrize("seed", range(10))
def test_recipe_for_dropping_windows(seed):
    _, edges, labels = draw(seed, slots=8, resources=2)
    quotas = [{"window": 3, "to": 3, "max": 1}, {"window": 3, "from": 4, "max": 1}]
    kept = list(itertools.product(range(2), (0, 1, 4, 5)))
    best = heaviest(edges, lambda some: all(load_in(some, r, i, i + 2) <= 1 for r, i in kept))
    assert distmatch.solve(edges, distance=1, quotas=quotas, **labels).objective == best


@pytest.mark.parametrize("seed", range(10))
def test_recipe_for_a_distance_among_the_resources(seed):
    _, edges, labels = draw(seed, slots=3, resources=5)
    groups = [{"resources": [first, first + 1, first + 2], "max": 1} for first in range(3)]

    def is_valid(some):
        pairs = itertools.combinations(some, 2)
        return not any(
            (r == q and abs(s - t) < 2) or (s == t and abs(r - q) < 3) for (s, r, _), (t, q, _) in pairs
        )

    result = distmatch.solve(edges, distance=2, demand=2, groups=groups, **labels)
    assert result.objective == heaviest(edges, is_valid, demand=2)


@pytest.mark.parametrize("seed", range(10))
def test_recipe_for_the_cheapest_order_with_a_perfect_matching(seed, tmp_path):
    rng = random.Random(seed)
    offers = [rng.sample("ABC", rng.randint(1, 2)) for _ in range(5)]
    cost = {pair: rng.randint(0, 9) for pair in itertools.product(range(5), repeat=2)}

    def is_perfect(order):
        lines = itertools.product(*(offers[slot] for slot in order))
        return any(all(len(set(line[i : i + 3])) == 3 for i in range(3)) for line in lines)

    orders = filter(is_perfect, itertools.permutations(range(5)))
    best = min((sum(cost[slot, place] for place, slot in enumerate(order)) for order in orders), default=None)
    edges = [(slot, name, 0) for slot, names in enumerate(offers) for name in names]
    costs = [(*pair, amount) for pair, amount in cost.items()]
    instance = distmatch.Instance(
        edges, slots=range(5), distance=3, perfect=True, minimize=True, position_costs=costs
    )
    instance.write(tmp_path / "x.json")
    for problem in (instance, tmp_path / "x.json"):
        result = distmatch.order(problem)
        assert (result.status, result.objective) == ("infeasible" if best is None else "optimal", best)
        assert best is None or distmatch.check(problem, result) == []
