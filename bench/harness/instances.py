"""The instances of a benchmark: files, folders, or families made by `distmatch generate`."""

import argparse
import hashlib
import subprocess
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path

from harness.process import BENCH

# Arguments of `distmatch generate`. The quick mode takes the small ones.
FAMILIES = {
    "oncall-s": "oncall",
    "uniform-s": "uniform",
    "unweighted-s": "unweighted",
    "ads-s": "ads",
    "menu-s": "menu",
    "planted-s": "planted",
    "nurses-s": "nurses",
    "per-window-s": "uniform --resources 5 --degree 3 --per-window 2",
    "balanced-s": "oncall --balance",
    "infeasible-s": "barely-infeasible",
    "oncall-m": "oncall --slots 365 --resources 40 --demand 4 --distance 6",
    "uniform-m": "uniform --slots 2000 --resources 24 --degree 10 --distance 20",
    "unweighted-m": "unweighted --slots 5000 --resources 20 --degree 4 --distance 20",
    "ads-m": "ads --slots 2688 --resources 100 --degree 30 --distance 24",
    "menu-m": "menu --slots 364 --resources 120 --demand 3 --distance 28",
    "planted-m": "planted --slots 3000 --resources 24 --degree 6 --distance 20",
    "staff-m": "staff",
    "per-window-m": "uniform --slots 2000 --resources 12 --degree 6 --distance 20 --per-window 2",
    "balanced-m": "oncall --slots 365 --resources 40 --demand 4 --distance 6 --balance",
    "infeasible-m": "barely-infeasible --slots 3000 --resources 24 --degree 6 --distance 20",
    "staff-l": "staff --slots 13200",
    "oncall-l": "oncall --slots 730 --resources 300 --demand 30 --distance 7",
    "uniform-l": "uniform --slots 100000 --resources 24 --degree 10 --distance 20",
    "ads-l": "ads --slots 35040 --resources 200 --degree 30 --distance 48",
}
# Their seeds draw their sizes too.
ROTAS = ["mixed", "ward", "pager", "volunteers", "shifts", "repair", "roster", "understaffed"]


def absolute(path: str) -> Path:
    return Path(path).resolve()


def add_instance_arguments(parser: argparse.ArgumentParser) -> None:
    build = BENCH.parent / "build"
    parser.add_argument("--solver", type=absolute, default=build / "distmatch", help="the command to run")
    parser.add_argument(
        "--out", type=absolute, default=build / "bench", help="folder for all that is written"
    )
    parser.add_argument(
        "paths", nargs="*", type=absolute, help="JSON instances or folders; else the families"
    )
    parser.add_argument("--only", nargs="+", metavar="PATTERN", help="names to keep, such as '*-m' oncall-s")
    parser.add_argument("--seeds", nargs="+", type=int, default=[1], help="of the families")
    parser.add_argument("--rotas", type=int, default=6, help="how many of each kind of rota for a seed (6)")


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "md5").hexdigest()


def generate(solver: Path, arguments: str, path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run([solver, "generate", *arguments.split(), "-o", path], check=True)
    return path


def select(args: argparse.Namespace) -> list[Path]:
    """The chosen instances, smallest first."""
    if not args.solver.is_file():
        raise SystemExit(f"{args.solver}: no such program; run make, or give --solver")
    args.out.mkdir(parents=True, exist_ok=True)

    def wanted(name: str) -> bool:
        return any(fnmatch(name, pattern) for pattern in args.only or ["*"])

    def candidates() -> Iterator[Path]:
        for path in args.paths:
            if not path.exists():
                raise SystemExit(f"{path}: no such file or folder")
            yield from (
                file for file in (path.glob("*.json") if path.is_dir() else [path]) if wanted(file.stem)
            )
        for name in filter(wanted, [] if args.paths else FAMILIES):
            for seed in args.seeds:
                path = args.out / "instances" / f"{name}.{seed}.json"
                yield generate(args.solver, f"{FAMILIES[name]} --seed {seed}", path)
        for name in filter(wanted, [] if args.paths else ROTAS):
            for seed in (1000 * seed + number for seed in args.seeds for number in range(args.rotas)):
                yield generate(
                    args.solver, f"{name} --seed {seed}", args.out / "instances" / f"{name}.{seed}.json"
                )

    chosen = sorted(candidates(), key=lambda path: (path.stat().st_size, path))
    if not chosen:
        raise SystemExit("no instance is chosen")
    return chosen
