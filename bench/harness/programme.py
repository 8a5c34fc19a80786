"""An integer programme, built a column and a row at a time, in the arrays that both peers read."""

import math
from array import array
from collections.abc import Iterable

Terms = dict[int, int]  # coefficients by column


class Programme:
    def __init__(self) -> None:
        self.lower, self.upper, self.whole = array("q"), array("q"), array("i")
        self.row_lower, self.row_upper = array("d"), array("d")
        self.start, self.column, self.value = array("i", [0]), array("i"), array("i")
        self.costs: dict[int, float] = {}

    def add_column(self, lower: int, upper: int, whole: bool = True, cost: float = 0) -> int:
        if cost:
            self.costs[len(self.lower)] = cost
        self.lower.append(lower)
        self.upper.append(upper)
        self.whole.append(whole)
        return len(self.lower) - 1

    def add_row(self, lower: float, upper: float, terms: Terms) -> None:
        self.column.extend(terms)
        self.value.extend(terms.values())
        self.start.append(len(self.column))
        self.row_lower.append(lower)
        self.row_upper.append(upper)

    def limit_sum(self, terms: Terms, least: int, most: float, cost: float | None = None) -> None:
        """The terms are positive, and their columns binary."""
        over = sum(terms.values()) - most
        if cost is not None and over > 0:
            self.add_row(-math.inf, most, terms | {self.add_column(0, int(over), cost=cost): -1})
        if cost is not None and least > 0:
            self.add_row(least, math.inf, terms | {self.add_column(0, least, cost=cost): 1})
        if cost is None and (least > 0 or over > 0):
            self.add_row(least or -math.inf, most, terms)

    def any_of(self, sets: list[list[int]]) -> Terms:
        """A sum that is 1 if any of the binary columns is, and else 0. No set has two that are 1."""
        everything = ones(column for columns in sets for column in columns)
        if len(sets) < 2:
            return everything
        there = self.add_column(0, 1)
        self.add_row(0, math.inf, everything | {there: -1})
        for columns in sets:
            self.add_row(-math.inf, 0, ones(columns) | {there: -1})
        return {there: 1}


def ones(columns: Iterable[int], times: int = 1) -> Terms:
    return dict.fromkeys(sorted(columns), times)
