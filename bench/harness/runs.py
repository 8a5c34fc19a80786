"""One checked run of distmatch or of a peer, as a record."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from harness.process import BENCH, Point, Watched, watch

# Solver, threads (0 is one for each core) and formulation.
PEERS = {
    "highs-window": ("highs", 0, "window"),
    "highs-path": ("highs", 0, "path"),
    "cpsat8-window": ("cpsat", 8, "window"),
    "cpsat2-window": ("cpsat", 2, "window"),
    "cpsat8-path": ("cpsat", 8, "path"),
    "cpsat2-path": ("cpsat", 2, "path"),
}


@dataclass
class Run:
    variant: str
    limit: float
    seconds: float
    peak_mb: float
    timeline: list[Point]
    killed: bool
    status: str = "unknown"
    objective: float | None = None
    bound: float | None = None
    levels: list[int] = field(default_factory=list)  # see check.py
    edges: int = 0
    minimize: bool = False
    checked: bool = True  # false for a value that a killed peer only reported
    faults: list[str] = field(default_factory=list)

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible") and not self.faults

    @property
    def rank(self) -> tuple[bool, list[int], float]:
        """Higher is better."""
        gain = (self.objective or 0) * (-1 if self.minimize else 1)
        return self.objective is not None, [-level for level in self.levels], gain

    @property
    def gap(self) -> float | None:
        return 0 if self.proven else gap_of(self.objective, self.bound)

    def gap_at(self, seconds: float) -> float | None:
        if self.seconds <= seconds or self.limit <= seconds:
            return self.gap
        return next(
            (gap_of(value, bound) for at, value, bound in reversed(self.timeline) if at <= seconds), None
        )


def gap_of(objective: float | None, bound: float | None) -> float | None:
    if objective is None or bound is None:
        return None
    return 0 if objective == bound else abs(bound - objective) / max(abs(objective), abs(bound))


def cores() -> int:
    return len(os.sched_getaffinity(0))


def module(name: str, *arguments: object) -> list[str]:
    return [sys.executable, "-m", f"harness.{name}", *map(str, arguments)]


def record(variant: str, limit: float, watched: Watched, instance: Path, answer: Path | None) -> Run:
    """Without an answer to check, the values are the last that the process reported."""
    run = Run(variant, limit, watched.seconds, watched.peak_mb, watched.timeline, watched.killed)
    if answer is None:
        _, run.objective, run.bound = run.timeline[-1] if run.timeline else (0, None, None)
        return run
    if not answer.exists():
        answer.write_text('{"status": "unknown"}')
    report = subprocess.run(module("check", instance, answer), cwd=BENCH, stdout=subprocess.PIPE, check=True)
    vars(run).update(json.loads(report.stdout))
    return run


def run_distmatch(solver: Path, instance: Path, limit: float, answer: Path | None, *flags: str) -> Run:
    """A run of under half a second is the median of three."""
    command = [str(solver), "solve", str(instance), "--time-limit", str(limit), "--progress", *flags]
    if answer:
        answer.unlink(missing_ok=True)
        command += ["-o", str(answer)]
    tries = [watch(command, 2 * limit + 60)]
    if tries[0].seconds < 0.5 * min(limit, 1):
        tries += [watch(command, 2 * limit + 60) for _ in range(2)]
    watched = sorted(tries, key=lambda each: each.seconds)[len(tries) // 2]
    run = record("distmatch", limit, watched, instance, answer)
    run.faults += [f"exit {t.exit_code}: {t.last_message}" for t in tries if t.exit_code not in (0, 1, 3)][:1]
    return run


def run_peer(variant: str, instance: Path, limit: float, cutoff: float, scratch: Path) -> Run:
    """Kills it at `cutoff`, or once it clearly overruns. `scratch` keeps one instance's programmes."""
    name, threads, formulation = PEERS[variant]
    programme, answer = scratch / f"{formulation}.npz", scratch / "peer.json"
    if not programme.exists():
        subprocess.run(module("formulate", instance, formulation, programme), cwd=BENCH, check=True)
    answer.unlink(missing_ok=True)
    command = module("peer", name, threads or cores(), limit, programme, answer)
    watched = watch(command, cutoff if cutoff < limit else 1.05 * limit + 2, own_clock=True)
    run = record(variant, min(limit, cutoff), watched, instance, answer)
    if watched.exit_code and not watched.killed:
        run.faults.append(f"exit {watched.exit_code}: {watched.last_message}")
    if run.timeline and not run.proven:  # it gets credit for all that it reported
        _, objective, run.bound = run.timeline[-1]
        if objective is not None and objective != run.objective and watched.killed:
            run.objective, run.checked = objective, False
    return run
