"""Proven gap against time as an SVG, a panel for each instance."""

import math
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from harness.report import PEER_NAMES, Heat
from harness.runs import Run, gap_of

COLOURS = {"distmatch": "#0072b2", "HiGHS": "#e69f00", "CP-SAT": "#009e73"}
LEAST_GAP, MOST_GAP, FIRST_SECOND = 1e-5, 1, 1e-3


def curve(run: Run) -> list[tuple[float, float]]:
    gaps = [(at, gap_of(value, bound)) for at, value, bound in run.timeline] + [(run.seconds, run.gap)]
    return [
        (max(at, FIRST_SECOND), min(max(gap, LEAST_GAP), MOST_GAP)) for at, gap in gaps if gap is not None
    ]


def plot(heats: list[Heat], path: Path) -> None:
    columns = min(len(heats), 4)
    rows = math.ceil(len(heats) / columns)
    figure = Figure(figsize=(max(2.2 * columns, 5), 1.8 * rows + 0.9), layout="constrained")
    last = 2 * max(run.seconds for heat in heats for run in (heat.ours, *heat.peers))
    for place, heat in enumerate(heats):
        axes = figure.add_subplot(rows, columns, place + 1)
        for colour, run in zip(COLOURS.values(), (heat.ours, *map(heat.best_peer, PEER_NAMES)), strict=True):
            if run and (points := curve(run)):
                axes.step(*zip(*points, strict=True), where="post", color=colour)
                axes.plot(*points[-1], "o" if run.proven else "x", color=colour, markersize=4)
        axes.set(xscale="log", yscale="log", xlim=(FIRST_SECOND, last), ylim=(LEAST_GAP / 2, 2 * MOST_GAP))
        axes.set_yticks([LEAST_GAP, 1e-4, 1e-2, MOST_GAP], ["0", "0.01%", "1%", "100%"])
        axes.xaxis.set_major_formatter("{x:g}")
        axes.set_title(heat.name, fontsize=10, parse_math=False)
        axes.tick_params(labelsize=8, labelleft=place % columns == 0)
        axes.minorticks_off()
        axes.grid(color="#e8e8e8")
    keys = [Line2D([], [], color=colour, label=name) for name, colour in COLOURS.items()]
    keys = keys if any(heat.peers for heat in heats) else keys[:1]
    keys += [
        Line2D([], [], color="grey", marker=m, ls="", label=n) for m, n in (("o", "proof"), ("x", "stopped"))
    ]
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys), frameon=False, fontsize=9)
    figure.supxlabel("Seconds", fontsize=10)
    figure.supylabel("Proven gap", fontsize=10)
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": "distmatch"}):
        figure.savefig(path, metadata={"Date": None})
