"""Runs one solver process: its time, its progress lines and its peak memory (Linux only)."""

import contextlib
import json
import os
import select
import signal
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent
SAMPLE_SECONDS = 0.1

Point = tuple[float, float | None, float | None]  # seconds, objective, bound


@dataclass
class Watched:
    seconds: float = 0
    peak_mb: float = 0
    timeline: list[Point] = field(default_factory=list)
    killed: bool = False
    exit_code: int = 0
    last_message: str = ""


def family_peak_kb(pid: int) -> int:
    """The peaks of a live process and its descendants, summed."""
    total = 0
    with contextlib.suppress(OSError):
        for line in Path(f"/proc/{pid}/status").read_text().splitlines():
            if line.startswith("VmHWM:"):
                total += int(line.split()[1])
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(family_peak_kb(int(child)) for child in children.read_text().split())
    return total


def watch(command: list[str], kill_after: float, own_clock: bool = False) -> Watched:
    """Times the whole process or, with `own_clock`, from its first progress line to its last."""
    run, pending, peak_kb = Watched(), b"", 0
    started = sampled = time.perf_counter()
    deadline = float("inf") if own_clock else started + kill_after
    child = subprocess.Popen(
        command, cwd=BENCH, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, process_group=0
    )
    assert child.stderr
    chunk = None
    try:
        while chunk != b"" and (now := time.perf_counter()) < deadline:
            if now >= sampled + SAMPLE_SECONDS:
                peak_kb, sampled = max(peak_kb, family_peak_kb(child.pid)), now
            if not select.select([child.stderr], [], [], min(SAMPLE_SECONDS, deadline - now))[0]:
                continue
            chunk = os.read(child.stderr.fileno(), 1 << 16)
            now = time.perf_counter()
            *lines, pending = (pending + chunk).split(b"\n")
            for line in lines:
                if not line.startswith(b"{"):
                    run.last_message = line.decode(errors="replace")
                    continue
                event = json.loads(line)
                if own_clock and not run.timeline:
                    deadline = now + kill_after
                if event.get("done"):
                    deadline = float("inf")
                seconds = event["seconds"] if own_clock else now - started
                run.timeline.append((seconds, event["objective"], event["bound"]))
    finally:
        run.killed = chunk != b""
        if run.killed:
            os.killpg(child.pid, signal.SIGKILL)
        _, status, usage = os.wait4(child.pid, 0)
        run.seconds = time.perf_counter() - started
        run.exit_code = child.returncode = os.waitstatus_to_exitcode(status)
        child.stderr.close()
    if own_clock and run.timeline:
        run.seconds = kill_after if run.killed else run.timeline[-1][0]
    run.peak_mb = max(peak_kb, usage.ru_maxrss) * 1024 / 1e6
    return run
