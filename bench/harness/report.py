"""The race's tables, and the check that no solver contradicts another."""

import os
import platform
import statistics
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from harness.check import beats
from harness.instances import ROTAS
from harness.markdown import percent, rough, table, value
from harness.runs import Run, cores

PEER_NAMES = {"highs": "HiGHS", "cpsat": "CP-SAT"}


@dataclass
class Heat:
    """All runs on one instance."""

    name: str
    ours: Run
    peers: list[Run]
    early: Run | None = None  # ours with the short limit, where no peer has a proof
    late: Run | None = None  # ours with the peers' limit, where only they have one

    def best_peer(self, prefix: str = "") -> Run | None:
        """The first with a proof, or else the one with the best value and then the least gap."""
        runs = [run for run in self.peers if run.variant.startswith(prefix) and not run.faults]
        if proofs := [run for run in runs if run.proven]:
            return min(proofs, key=lambda run: run.seconds)
        return max(runs, key=lambda run: (run.rank, -(1 if run.gap is None else run.gap)), default=None)

    def faults(self) -> list[str]:
        runs = [run for run in (self.ours, self.early, self.late, *self.peers) if run]
        found = [f"{run.variant}: {fault}" for run in runs for fault in run.faults]
        for witness in (run for run in runs if run.checked and not run.faults):
            found += [f"{witness.variant} refutes {run.variant}" for run in runs if refutes(witness, run)]
        return [f"{self.name}: {fault}" for fault in found]


def refutes(witness: Run, run: Run) -> bool:
    if witness.objective is None:
        return False
    if run.status == "infeasible":
        return True
    if witness.levels != run.levels:
        return run.status == "optimal" and witness.levels < run.levels
    return run.bound is not None and beats(witness.objective, run.bound, run.minimize)


def time_to_proof(run: Run | None) -> str:
    return "-" if run is None else rough(run.seconds) if run.proven else f"> {rough(run.limit)}"


def standing(run: Run | None) -> str:
    if run is None or run.objective is None:
        return run.status if run and run.proven else "nothing"
    levels = f" at levels {run.levels}" if any(run.levels) and not run.proven else ""
    return value(run.objective) + levels + ("" if run.checked else " (unchecked)")


def proofs_section(heats: list[Heat]) -> list[str]:
    rows, ratios, unproven = [], [], 0
    for heat in heats:
        peer, ours = heat.best_peer(), heat.late or heat.ours
        if peer and peer.proven:
            ratios.append(peer.seconds / (ours.seconds if ours.proven else ours.limit))
            unproven += not ours.proven
            times = map(time_to_proof, (ours, *map(heat.best_peer, PEER_NAMES)))
            ratio = ("" if ours.proven else "< ") + rough(ratios[-1], "x")
            rows.append([heat.name, f"{ours.edges:,}", standing(peer), *times, peer.variant, ratio])
    if not rows:
        return []
    header = ["Instance", "Edges", "Optimum", "distmatch", *PEER_NAMES.values(), "Better peer", "Speed-up"]
    mean = ("under " if unproven else "") + rough(statistics.geometric_mean(ratios), "x")
    by_family = defaultdict(list)
    for (name, *_), speed_up in zip(rows, ratios):
        by_family[family if (family := name.partition(".")[0]) in ROTAS else "others"].append(speed_up)
    summary = [
        [family, str(len(own)), *(rough(of(own), "x") for of in (statistics.geometric_mean, min, max))]
        for family, own in sorted(by_family.items())
    ]
    return [
        "## Seconds to a proof, where a peer has one",
        table(["Family", "Instances", "Geometric mean", "Least", "Most"], summary),
        table(header, rows),
        f"Geometric mean: {mean}. Slower on {sum(ratio < 1 for ratio in ratios)} of {len(rows)}. "
        "A peer is stopped once another's proof has beaten it.",
    ]


def values_section(heats: list[Heat]) -> list[str]:
    rows = []
    for heat in heats:
        peer, ours = heat.best_peer(), heat.early
        if peer and ours:
            verdict = "ahead" if ours.rank > peer.rank else "level" if ours.rank == peer.rank else "behind"
            theirs = [
                standing(heat.best_peer(prefix)) if heat.best_peer(prefix) else "-" for prefix in PEER_NAMES
            ]
            mine = standing(ours) + (" (proven)" if ours.status == "optimal" else "")
            rows.append(
                [heat.name, f"{ours.edges:,}", rough(ours.seconds), mine, rough(peer.limit), *theirs, verdict]
            )
    header = [
        "Instance",
        "Edges",
        "Seconds",
        "distmatch",
        "Peers' seconds",
        *PEER_NAMES.values(),
        "distmatch is",
    ]
    return ["## Values, where no peer has a proof", table(header, rows)] if rows else []


def gaps_section(heats: list[Heat]) -> list[str]:
    limit, rows = heats[0].ours.limit, []
    for heat in heats:
        gaps, peaks = [heat.ours.gap], [rough(heat.ours.peak_mb)]
        for prefix in PEER_NAMES:
            reached = (run.gap_at(limit) for run in heat.peers if run.variant.startswith(prefix))
            gaps.append(min((gap for gap in reached if gap is not None), default=None))
            best = heat.best_peer(prefix)
            peaks.append(rough(best.peak_mb if best else None))
        variants = str(len(heat.peers))
        rows.append([heat.name, standing(heat.ours), *map(percent, gaps), *peaks, variants])
    names = ["distmatch", *PEER_NAMES.values()]
    header = ["Instance", "Value", *(f"{n} gap" for n in names), *(f"{n} MB" for n in names), "Peer variants"]
    return [
        f"## Proven gap at {rough(limit)} s, and peak memory",
        table(header, rows),
        "A peer's gap is its best variant's, then or when it was stopped. Its memory includes Python; "
        "no process is reported below the 20 MB or so of the script that starts it.",
    ]


def setting(solver: Path) -> str:
    ours = subprocess.run([solver, "--version"], capture_output=True, text=True, check=True).stdout.strip()
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    processor = next(
        (line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine()
    )
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{ours}, highspy {version('highspy')} and ortools {version('ortools')} "
        f"on {cores()} cores of {processor} with {memory:.0f} GiB."
    )


def report(heats: list[Heat], solver: Path) -> str:
    faults = [f"- {fault}" for heat in heats for fault in heat.faults()]
    verdict = (
        ["## Faults", "\n".join(faults)] if faults else ["No answer broke a rule or refuted another's claim."]
    )
    parts = [setting(solver), *proofs_section(heats), *values_section(heats), *gaps_section(heats), *verdict]
    return "\n\n".join(parts) + "\n"
