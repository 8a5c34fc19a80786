#!/usr/bin/env python3
"""Times the page in Chromium: its library against one native thread, and a rota from the click to the screen.

Both sides are charged the search alone, as they report it, and each time is the median of three. Exits with 1
if two proven answers differ.
"""

import argparse
import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from harness.markdown import rough, row, table
from harness.process import BENCH
from playwright.sync_api import Browser, Page, sync_playwright

FAMILIES = ["oncall", "uniform", "menu", "ads", "planted"]
ANSWER = ["status", "unevenness", "changes", "objective"]
PEOPLE, DAYS, DISTANCE = 15, 91, 4

# Borrows one of the page's own workers.
KEEP_WORKER = (
    "window.Worker = class extends Worker { constructor(url) { super(url); window.worker = this; } }"
)
CALL = """request => new Promise(done => {
  worker.onmessage = ({data}) => done(data.json ?? JSON.stringify({error: data.cause}));
  worker.postMessage(JSON.stringify(request));
})"""
CLICK_TO_ROTA = """button => new Promise(done => {
  const began = performance.now();
  const look = () => requestAnimationFrame(
    document.querySelector(".calendar") ? () => done((performance.now() - began) / 1000) : look);
  button.click();
  look();
})"""


def open_page(browser: Browser, html: Path) -> Page:
    page = browser.new_context().new_page()
    page.add_init_script(KEEP_WORKER)
    page.goto(html.resolve().as_uri())
    page.wait_for_function("() => window.worker !== undefined")
    return page


def compare(args: argparse.Namespace, page: Page, files: list[Path]) -> bool:
    def native(path: Path) -> dict[str, Any]:
        command = [
            args.solver,
            "solve",
            path,
            "--threads=1",
            f"--time-limit={args.time_limit}",
            "--format=json",
        ]
        return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)

    def wasm(path: Path) -> dict[str, Any]:
        request = {"op": "benchmark", "instance": path.read_text(), "seconds": args.time_limit}
        return json.loads(page.evaluate(CALL, request))

    print(table(["Instance", "Native, s", "Browser, s", "Ratio", "Answers"]))
    ratios, agree = [], True
    for path in files:
        runs = [[solve(path) for _ in range(args.repeats)] for solve in (native, wasm)]
        seconds = [statistics.median(run["seconds"] for run in side) for side in runs]
        proven = all(side[0]["status"] in ("optimal", "infeasible") for side in runs)
        same = all(runs[0][0][field] == runs[1][0][field] for field in ANSWER)
        agree = agree and (same or not proven)
        if proven:
            ratios.append(seconds[1] / seconds[0])
        verdict = "not both proven" if not proven else "equal" if same else "DIFFERENT"
        print(
            row([path.stem, *map(rough, seconds), rough(seconds[1] / seconds[0], "x"), verdict]), flush=True
        )
    if ratios:
        print(f"\nGeometric mean of {len(ratios)} proofs: {statistics.geometric_mean(ratios):.2f}x")
    return agree


def click_to_rota(page: Page, seed: int) -> float:
    draw = random.Random(seed)
    lines = [["Date", *(f"Person {n}" for n in range(PEOPLE))]]
    for day in range(DAYS):
        answers = draw.choices(["yes", "maybe", "no"], [5, 2, 3], k=PEOPLE)
        lines.append([str(date(2027, 1, 1) + timedelta(day)), *answers])
    sheet = "\n".join(map(",".join, lines)).encode()
    page.set_input_files("input[type=file]", {"name": "quarter.csv", "mimeType": "text/csv", "buffer": sheet})
    page.get_by_label("Distance").fill(str(DISTANCE))
    page.get_by_label("Distance").blur()
    return page.get_by_role("button", name="Solve", exact=True).evaluate(CLICK_TO_ROTA)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="JSON instances; by default generated ones")
    parser.add_argument("--solver", type=Path, default=BENCH.parent / "build/distmatch")
    parser.add_argument("--html", type=Path, default=BENCH.parent / "build/distmatch.html")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        generated = [] if args.files else [Path(scratch, f"{family}.json") for family in FAMILIES]
        for path in generated:
            subprocess.run([args.solver, "generate", path.stem, "-o", path], check=True)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        agree = compare(args, open_page(browser, args.html), args.files or generated)
        times = [click_to_rota(open_page(browser, args.html), seed) for seed in range(args.repeats)]
        print(
            f"From the click to a rota of {DAYS} days for {PEOPLE} people: {', '.join(map(rough, times))} s"
        )
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
