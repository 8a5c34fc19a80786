"""Numbers and tables as the benchmarks print them. A missing number is a dash."""

from collections.abc import Iterable, Sequence


def value(number: float | None) -> str:
    return "-" if number is None else f"{number:.12g}"


def percent(share: float | None) -> str:
    return "-" if share is None else "0" if share == 0 else f"{100 * share:.3f}%"


def rough(number: float | None, unit: str = "") -> str:
    return "-" if number is None else f"{number:,.0f}{unit}" if number >= 100 else f"{number:.3g}{unit}"


def row(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def table(header: Sequence[str], rows: Iterable[Iterable[str]] = ()) -> str:
    return "\n".join([row(header), "|" + "---|" * len(header), *map(row, rows)])
