"""The compiled library. Slots and resources are indices here."""

from collections.abc import Callable
from enum import Enum
from typing import Any, Literal, TypeAlias

_Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]
_StopReason: TypeAlias = Literal["finished", "gap", "time_limit", "work_limit", "interrupted"]
_Progress: TypeAlias = Callable[[float, float | None, float | None, float | None], bool] | None

version: str

class Error(ValueError):
    """Bad input, bad options, or an algorithm that does not apply."""

# By keyword: whose field it is ("instance", "slot" or "resource"), and its description.
schema: dict[str, tuple[str, Any]]

class Data:
    time_zone: str
    week_start: int
    point_scale: int
    """Has a property for each keyword of `schema` too."""

    distance: int
    perfect: bool
    minimize: bool
    slots: list[str]
    resources: list[str]
    edges: bytes
    def copy(self) -> Data: ...
    def place_by_date(self) -> list[int] | None: ...

class Instance:
    data: Data
    edge_count: int
    def __init__(self, taken: Data, /) -> None: ...
    def weights(self, pairs: list[tuple[int, int]], /) -> list[float | None]: ...

class Result:
    status: _Status
    stop_reason: _StopReason
    objective: float | None
    bound: float | None
    gap: float | None
    assignments: list[tuple[int, int]]
    unfilled: list[tuple[int, int]]
    explanation: tuple[str, list[int], list[int]] | None
    algorithm: str
    guarantee: float | None
    distance: int
    order: list[int] | None
    clashes: list[tuple[int, int, int]]
    notes: list[str]
    shortage: int | None
    unevenness: float | None
    changes: int | None
    missed_wishes: list[str]
    gap_reasons: list[str]
    seconds: float

class Options:
    algorithm: str
    time_limit: float
    work_limit: int | None
    gap: float
    seed: int
    threads: int
    start: list[tuple[int, int]] | None
    max_distance: bool
    depth: int | None
    epsilon: float | None
    trials: int | None
    spread: bool

class Swap:
    resource: int
    in_return: list[int]
    unevenness: float
    changes: int
    objective: float

class Refusal:
    resource: int
    reason: str

class Swaps:
    slots: list[int]
    options: list[Swap]
    refusals: list[Refusal]

class Relaxation:
    status: _Status
    stop_reason: _StopReason
    lp: float | None
    bound: float | None
    fractions: list[float]
    seconds: float

class Limit:
    value: str
    def __init__(self, value: str, items: list[int], most: int, run: int, /) -> None: ...

class ItemGroup:
    def __init__(self, value: str, items: list[int], /) -> None: ...

class Place:
    def __init__(self, item: int, earliest: int, latest: int, /) -> None: ...

class Ties(Enum):
    spread = 0
    keep_order = 1
    any = 2

class Excess:
    limit: int
    place: int
    over: int

class ValueRest:
    value: str
    shortest: int | None
    quick_changes: int

class Separation:
    items: list[list[str]]
    distance: int | None
    cyclic: bool
    first: int | None
    last: int | None
    limits: list[Limit]
    durations: list[int]
    places: list[Place]
    before: list[tuple[int, int]]
    groups: list[ItemGroup]
    breaks: list[int]
    ties: Ties
    names: list[str]

class Arrangement:
    excess_count: int
    excesses: list[Excess]
    rests: list[ValueRest]
    order: list[int]
    distance: int
    clash_count: int
    clashes: list[tuple[int, int, str]]
    bound: int
    proven: bool
    stop_reason: _StopReason
    seconds: float

# By name, each kind of rule: what follows its flag, its help, whether it serves rotas and running orders, and
# whether it names a file.
kinds: dict[str, tuple[str, str, bool, bool, bool]]

class Draft:
    data: Data
    labels: list[list[str]]
    is_table: bool
    remarks: list[str]
    warnings: list[str]
    def has_rules(self) -> bool: ...
    def override_fields(self) -> None: ...
    def add_rules(self) -> None: ...

class Job:
    def has(self, kind: str, /) -> bool: ...
    def seeks_distance(self) -> bool: ...
    def set_table(self, name: bytes, /) -> None: ...
    def add_rules_file(self, path: bytes, /) -> None: ...
    def add(self, kind: str, words: list[bytes], /) -> None: ...
    def hold_cells(self, name: str, rows: list[list[str]], /) -> None: ...
    def hold_rota(self, name: str, instance: Instance, pairs: list[tuple[int, int]], /) -> None: ...
    def draft(self, taken: Data, labels: list[list[str]], /) -> Draft: ...
    def read(self) -> Draft: ...
    def read_order(self) -> tuple[Separation, dict[str, str], list[str]]: ...
    def inspect(self) -> str: ...

class WriteOptions:
    def __init__(self, format: str, title: str, resource: int | None, /) -> None: ...

def turn_ranks_into_weights(data: Data, /) -> None: ...
def read_tick(text: str, /) -> bool | None: ...
def read_result(path: bytes, instance: Instance, /) -> Result: ...
def write_instance(path: bytes, instance: Instance, /) -> None: ...
def write_result(path: bytes, instance: Instance, result: Result, options: WriteOptions, /) -> None: ...
def render_result(instance: Instance, result: Result, options: WriteOptions, /) -> str: ...
def solve(instance: Instance, options: Options, progress: _Progress, /) -> Result: ...
def order(instance: Instance, options: Options, progress: _Progress, /) -> Result: ...
def bound(instance: Instance, options: Options, progress: _Progress, /) -> Relaxation: ...
def separate(separation: Separation, options: Options, progress: _Progress, /) -> Arrangement: ...
def swaps(instance: Instance, rota: list[tuple[int, int]], duty: tuple[int, int], /) -> Swaps: ...
def check(instance: Instance, result: Result, /) -> list[str]: ...

# The JSON report; None after Ctrl-C.
def conjecture(slots: int, distance: int, options: Options, /) -> str | None: ...

class Shape:
    slots: int
    resources: int
    degree: int
    distance: int
    demand: int
    cyclic: bool
    seed: int
    per_window: int
    balance: bool
    load: int

families: list[str]

def family(name: str, shape: Shape, /) -> Data: ...
def double_matching(graph: Data, first: list[int], second: list[int], /) -> Data: ...
def with_random_sets(graph: Data, seed: int, /) -> Data: ...
def random_triples(size: int, seed: int, /) -> list[list[str]]: ...
def theorem_3(triples: list[list[str]], /) -> Data: ...
def theorem_4(triples: list[list[str]], /) -> Data: ...
def distance_2(triples: list[list[str]], /) -> Data: ...
def chosen_triples(
    triples: list[list[str]], reduced: Instance, pairs: list[tuple[int, int]], /
) -> list[int]: ...
def random_quadruples(size: int, degree: int, seed: int, /) -> list[list[str]]: ...
def random_bipartite(size: int, degree: int, seed: int, /) -> Data: ...
def random_graph(size: int, degree: int, seed: int, /) -> list[tuple[int, int]]: ...
def lemma_2(quadruples: list[list[str]], /) -> Data: ...
def theorem_7(graph: Data, /) -> Data: ...
def theorem_8(graph: Data, /) -> Data: ...
def theorem_9(data: Data, demands: list[int], /) -> Data: ...
def theorem_10(vertices: int, edges: list[tuple[int, int]], distance: int, cyclic: bool, /) -> Data: ...
