"""The entry points, their results, and how they behave in a Python process."""

import html
import itertools
import os
import pickle
import signal
import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest

import distmatch

WEIGHTS = np.random.default_rng(1).integers(1, 20, (6, 2))


def best_by_trying_all(weights, distance):
    def value(choice):
        taken = [(slot, resource) for slot, resource in enumerate(choice) if resource is not None]
        clash = any(r == q and t - s < distance for (s, r), (t, q) in itertools.combinations(taken, 2))
        return 0 if clash else sum(weights[pair] for pair in taken)

    return max(map(value, itertools.product([None, *range(weights.shape[1])], repeat=len(weights))))


@pytest.fixture(scope="module")
def endless():
    """Far too hard to prove, so that only the test can end a search."""
    random = np.random.default_rng(2)
    weights = np.where(random.random((3000, 40)) < 0.15, random.integers(1, 1000, (3000, 40)), np.nan)
    return distmatch.Instance(weights, distance=40)


@pytest.mark.parametrize(
    "algorithm",
    ["auto", "window-cover", "lp-rounding", "greedy", "s-greedy", "t-greedy", "local-search", "dp", "mip"],
)
def test_every_algorithm_of_solve(algorithm):
    weights = np.ones_like(WEIGHTS) if algorithm == "local-search" else WEIGHTS  # it only counts edges
    result = distmatch.solve(weights, distance=3, algorithm=algorithm)
    best = best_by_trying_all(weights, 3)
    assert result.algorithm == algorithm
    assert result.objective == sum(weights[pair] for pair in result.assignments)
    assert result.objective == best if algorithm in ("auto", "dp", "mip") else 0 < result.objective <= best
    assert distmatch.check(weights, result, distance=3) == []
    assert distmatch.bound(weights, distance=3).lp >= best - 1e-6


@pytest.mark.parametrize("algorithm", ["auto", "exact", "random", "derandomized", "t-greedy"])
def test_every_algorithm_of_order(algorithm):
    weights = WEIGHTS[:4]
    result = distmatch.order(weights, distance=2, algorithm=algorithm)
    best = max(best_by_trying_all(weights[list(order)], 2) for order in itertools.permutations(range(4)))
    assert result.objective == best if algorithm in ("auto", "exact") else result.objective <= best
    assert distmatch.check(result.instance, result) == []
    assert distmatch.check(weights, result.assignments, distance=1) == []
    slots = result.to_frame()["slot"].tolist()
    assert slots == [slot for slot in result.order if slot in slots]


def test_separate_keeps_labels_and_skips_missing_values():
    found = distmatch.separate({"a": "X", "b": "X", "c": None, "d": [np.nan]}, distance="max", last="a")
    assert (found.distance, found.order[0], found.order[-1], found.proven) == (3, "b", "a", True)
    assert distmatch.separate(["X", "X"], distance=2, first=1).clashes == [(1, 0, "X")]


def test_separate_takes_rules_as_columns():
    frame = pd.DataFrame(
        {"cast": ["X", "X", "Y", "Z"], "smoke": [True, False, True, False], "set": ["p", None, None, "p"]},
        index=list("abcd"),
    )
    minutes = pd.to_timedelta(pd.Series([1, 1, 7, 2], index=frame.index), unit="min")
    found = distmatch.separate(
        frame.cast, durations=minutes, limits=[(frame.smoke, 1, 2)], groups=[frame.set], before=[("b", "a")]
    )
    assert (found.order, found.distance, found.proven) == (list("bcda"), 540, True)
    assert found.rests == {"X": (540, 0)}
    crowded = distmatch.separate(limits=[(frame.smoke, 1, 4)])
    assert (crowded.excess_count, crowded.excesses) == (1, [("smoke", 0, 1)])
    assert distmatch.separate(["X", "X"], distance=2, breaks=[1], keep_order=True).clash_count == 0
    with pytest.raises(distmatch.Error, match="contradict.*a.*b"):
        distmatch.separate(frame.cast, places={"a": 1, "b": (1, 1)})


def test_the_largest_distance_and_a_start(tmp_path):
    widest = distmatch.solve(np.ones((7, 3)), distance="max", perfect=True)
    assert widest.distance == widest.instance.distance == 3
    best = distmatch.solve(WEIGHTS, distance=3)
    best.write(tmp_path / "best.json")
    for start in best, best.assignments, best.to_frame(), tmp_path / "best.json":
        assert distmatch.solve(best.instance, start=start, time_limit=0).objective == best.objective


def test_errors_have_the_commands_message(tmp_path):
    path = tmp_path / "bad.json"
    for content in (
        '{"distance": 2, "colour": 1}',
        '{"distance": 0, "slots": [], "resources": [], "edges": []}',
    ):
        path.write_text(content)
        with pytest.raises(ValueError, match="bad.json") as caught:
            distmatch.read(path)
        run = subprocess.run([os.environ["DISTMATCH"], "solve", path], capture_output=True, text=True)
        assert str(caught.value) in run.stderr
        assert type(pickle.loads(pickle.dumps(caught.value))) is distmatch.Error
    with pytest.raises(distmatch.Error, match="solve has no"):
        distmatch.solve(WEIGHTS, distance=2, algorithm="magic")
    with pytest.raises(TypeError, match="timelimit"):
        distmatch.solve(WEIGHTS, distance=2, timelimit=1)


def test_instances_and_results_pickle():
    rules = {
        "max_load": [1, None],
        "history": {0: [-1]},
        "pinned": [(2, 0)],
        "quotas": [{"tag": "a", "max": 0}],
    }
    for perfect in False, True:
        result = distmatch.solve(WEIGHTS, distance=3, tags={5: "a"}, perfect=perfect, **rules)
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result == distmatch.solve(copy.instance)
        assert str(copy) == str(result)
    assert result.explanation.text


def test_a_notebook_gets_the_page_with_names_as_text():
    frame = distmatch.solve([("Mon", '"><script>alert(1)</script>')], distance=1)._repr_html_()
    assert frame.count("<") == 2
    page = html.unescape(frame)
    assert "<script>alert" not in page
    assert "<script>alert(1)" in html.unescape(page)


def test_progress_can_stop_a_search_or_raise(endless):
    seen = []

    def watch(progress):
        seen.append(progress)
        return not progress.objective

    result = distmatch.solve(endless, time_limit=None, progress=watch)
    assert result.stop_reason == "interrupted"
    assert result.objective >= seen[-1].objective > 0
    with pytest.raises(ZeroDivisionError):
        distmatch.solve(endless, time_limit=None, progress=lambda _: 1 / 0)


def test_other_threads_run_and_ctrl_c_keeps_the_best_answer(endless):
    """No Python code runs in the search, so the timer can fire only if the GIL is free."""
    start = distmatch.solve(endless, algorithm="greedy")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits "ignore"
    timer = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))
    try:
        timer.start()
        result = distmatch.solve(endless, time_limit=120, start=start)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert (result.status, result.stop_reason) == ("feasible", "interrupted")
    assert result.objective >= start.objective
    assert distmatch.check(endless, result) == []


PEERS = {
    "highspy": """
import highspy
peer = highspy.Highs()
peer.silent()
peer.maximize(peer.addIntegral(0, 2.5))
assert peer.getObjectiveValue() == 2
""",
    "ortools": """
from ortools.linear_solver import pywraplp
from ortools.sat.python import cp_model
peer = pywraplp.Solver.CreateSolver("SAT")
peer.Maximize(peer.IntVar(0, 2, "x"))
assert peer.Solve() == peer.OPTIMAL and peer.Objective().Value() == 2
""",
}
OURS = """
import distmatch
assert distmatch.solve([(0, "A", 2), (1, "A", 3)], distance=2, algorithm="mip").objective == 3
"""


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("first", ["peer", "ours"])
def test_it_shares_a_process_with_other_solvers(peer, first):
    code = PEERS[peer] + OURS if first == "peer" else OURS + PEERS[peer]
    subprocess.run([sys.executable, "-c", code * 2], check=True)


def test_pandas_and_scipy_are_not_imported():
    subprocess.run(
        [sys.executable, "-c", OURS + "import sys\nassert not {'pandas', 'scipy'} & set(sys.modules)"],
        check=True,
    )


# The object's end keeps the interpreter exiting for long enough that the thread asks for the GIL.
EXIT_BESIDE_A_DAEMON = """
import distmatch, numpy as np, sys, threading, time
class SlowEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
sys.modules["slow_end"] = SlowEnd()
random = np.random.default_rng(2)
weights = np.where(random.random((3000, 40)) < 0.15, random.integers(1, 1000, (3000, 40)), np.nan)
endless = distmatch.Instance(weights, distance=40)
began = threading.Event()
def work():
    began.set()
    while True:
        {call}
threading.Thread(target=work, daemon=True).start()
began.wait()
time.sleep(0.3)
"""


@pytest.mark.parametrize(
    "call",
    [
        "distmatch.solve(endless, time_limit=60, threads=1)",
        "distmatch.solve(endless, time_limit=60, threads=2)",
        "distmatch.solve(endless, time_limit=60, progress=lambda _: time.sleep(0.1))",
        "distmatch.check(endless, [])",
    ],
)
def test_the_interpreter_exits_cleanly_beside_a_daemon_thread(call):
    program = EXIT_BESIDE_A_DAEMON.format(call=call)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=50)
    assert (done.returncode, done.stderr) == (0, "")
