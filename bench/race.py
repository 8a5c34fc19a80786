#!/usr/bin/env python3
"""Races distmatch against HiGHS and CP-SAT, one process at a time, and checks every answer.

distmatch is charged its whole process, a peer only its search. Each run is kept in OUT/runs.jsonl, so
a race can be stopped and resumed, and a new build of distmatch is re-run alone. Prints the tables, writes
them to OUT/race.md with the plot OUT/gap.svg, and exits 1 if any solver's answer is wrong.
"""

import argparse
import json
import math
import sys
import tempfile
from collections import Counter
from dataclasses import asdict
from importlib.util import find_spec
from pathlib import Path

from harness import instances
from harness.report import Heat, report, standing
from harness.runs import PEERS, Run, cores, run_distmatch, run_peer

LARGE_EDGES = 150_000
MODEL_VERSION = 2  # runs with other programmes or levels are not compared with these


class Race:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.build = instances.digest(args.solver)
        self.file: Path = args.out / "runs.jsonl"
        self.runs: dict[tuple[str, str], Run] = {}
        self.wins: Counter[str] = Counter()
        for line in self.file.read_text().splitlines() if self.file.exists() else []:
            entry = json.loads(line)
            self.runs[tuple(entry["key"])] = Run(**entry["run"])

    def keep(self, key: tuple[str, str], name: str, run: Run) -> Run:
        print(
            f"{name} {run.variant}: {run.status}, {standing(run)}, {run.seconds:.3f} s",
            *run.faults,
            file=sys.stderr,
        )
        self.runs[key] = run
        if not run.faults:
            with self.file.open("a") as file:
                file.write(json.dumps({"key": key, "instance": name, "run": asdict(run)}) + "\n")
        return run

    def ours(self, instance: Path, tag: str, limit: float, scratch: Path) -> Run:
        key = (tag, f"distmatch {self.build} {limit:g}")
        if key in self.runs and not self.args.again:
            return self.runs[key]
        return self.keep(
            key, instance.stem, run_distmatch(self.args.solver, instance, limit, scratch / "ours.json")
        )

    def peers(self, instance: Path, tag: str, scratch: Path) -> list[Run]:
        """Runs the chosen variants that are still open, likeliest winner first; returns all on record."""
        limit = self.args.peer_limit
        known = {variant: self.runs[tag, variant] for variant in PEERS if (tag, variant) in self.runs}
        for variant in sorted(self.args.variants, key=lambda variant: -self.wins[variant]):
            cutoff = min((run.seconds for run in known.values() if run.proven), default=math.inf)
            if variant not in known or not (
                known[variant].proven or known[variant].limit >= min(limit, cutoff)
            ):
                run = run_peer(variant, instance, limit, cutoff, scratch)
                known[variant] = self.keep((tag, variant), instance.stem, run)
        return list(known.values())

    def heat(self, instance: Path, scratch: Path) -> Heat:
        tag = f"{instances.digest(instance)} on {cores()} cores, model {MODEL_VERSION}"
        ours = self.ours(instance, tag, self.args.time_limit, scratch)
        heat = Heat(instance.stem, ours, self.peers(instance, tag, scratch))
        peer = heat.best_peer()
        if peer and peer.proven:
            self.wins[peer.variant] += 1
            if not ours.proven and self.args.peer_limit > ours.limit:
                heat.late = self.ours(instance, tag, self.args.peer_limit, scratch)
        elif peer:
            short = 5 if ours.edges >= LARGE_EDGES else 1
            heat.early = ours if ours.seconds <= short else self.ours(instance, tag, short, scratch)
        return heat


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    instances.add_instance_arguments(parser)
    parser.add_argument("--quick", action="store_true", help="only the small families")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for distmatch (10)")
    parser.add_argument("--peer-limit", type=float, default=10, help="seconds for a peer (10)")
    parser.add_argument(
        "--variants", nargs="*", choices=PEERS, default=list(PEERS), help="peers to run, if any"
    )
    parser.add_argument("--again", action="store_true", help="re-run distmatch although it has not changed")
    args = parser.parse_args()
    if not all(map(find_spec, ("highspy", "ortools", "matplotlib"))):
        sys.exit("the race needs: pip install -r bench/requirements.txt")
    if args.quick and not args.paths and not args.only:
        args.only = ["*-s"]

    chosen = instances.select(args)
    race, heats = Race(args), []
    for instance in chosen:
        with tempfile.TemporaryDirectory() as scratch:
            heats.append(race.heat(instance, Path(scratch)))
        if sum(other.stem == instance.stem for other in chosen) > 1:
            heats[-1].name = f"{instance.parent.name}/{instance.stem}"

    from harness.plot import plot  # only now, as its memory would count as the solvers'

    text = report(heats, args.solver)
    (args.out / "race.md").write_text(text)
    print(text, end="")
    plot(heats, args.out / "gap.svg")
    sys.exit(any(heat.faults() for heat in heats))


if __name__ == "__main__":
    main()
