"""What the reference page, the docstrings, the stub and the Dask example promise."""

import ast
import doctest
import runpy
import subprocess
import sys
from pathlib import Path

from dask.distributed import Client, LocalCluster

import distmatch

ROOT = Path(__file__).resolve().parents[2]


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    for tally in page, doctest.testmod(distmatch):
        assert tally.attempted > 0
        assert tally.failed == 0


def test_the_stub_names_what_the_module_has():
    def declared(body):
        names = {
            node.target.id if isinstance(node, ast.AnnAssign) else getattr(node, "name", "_") for node in body
        } | {node.targets[0].id for node in body if isinstance(node, ast.Assign)}
        return {name for name in names if not name.startswith("_")}

    def present(owner):
        return {name for name in getattr(owner, "__members__", vars(owner)) if not name.startswith("_")}

    stub = ast.parse((ROOT / "python/distmatch/_core.pyi").read_text())
    assert declared(stub.body) == present(distmatch._core)
    for node in stub.body:
        if isinstance(node, ast.ClassDef):
            fields = set(distmatch._core.schema) if node.name == "Data" else set()
            assert declared(node.body) | fields == present(getattr(distmatch._core, node.name))


def test_the_sweep_runs_on_its_own_cluster_and_on_a_given_one():
    script = ROOT / "examples/dask_sweep.py"
    example = runpy.run_path(str(script))
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**settings) as cluster, Client(cluster.scheduler_address) as client:
        results = example["sweep"](client)
    table = example["preferences"]()
    for (distance, staff), result in results.items():
        alone = distmatch.solve(
            table.iloc[:, :staff], distance=distance, demand=2, perfect=True, algorithm="mip", time_limit=None
        )
        assert (result.status, result.objective) == (alone.status, alone.objective)
    assert {result.status for result in results.values()} == {"optimal", "infeasible"}
    printed = subprocess.check_output([sys.executable, script], text=True)
    assert printed.split()[-1] == str(results[5, 12].objective)
