"""Solves a programme of formulate.py with HiGHS or CP-SAT.

    python -m harness.peer highs|cpsat THREADS SECONDS PROGRAMME.npz ANSWER.json

Its clock starts once the solver holds the model. Progress goes to standard error as JSON lines like
those of `distmatch solve --progress`, the first at the start and the last with `done`. It solves
one level after another, and then finds the best weight among those assignments.
"""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[Any]


class Found(NamedTuple):
    proven: bool
    values: Vector | None
    bound: float


class Log:
    """Reports progress in weights, and saves answers so that a solver killed for overrunning has one."""

    def __init__(self, model: dict[str, Vector], answer: Path) -> None:
        self.model, self.answer = model, answer
        self.started = math.nan
        self.gain, self.ceiling = -math.inf, math.inf
        self.weighing = len(model["levels"]) == 0

    def start(self) -> None:
        if math.isnan(self.started):
            self.started = time.perf_counter()
            self.emit()

    def seconds(self) -> float:
        return time.perf_counter() - self.started

    def weight(self, gain: float) -> float | None:
        return gain / int(self.model["scale"]) if math.isfinite(gain) else None

    def emit(self, **more: bool) -> None:
        line = {
            "seconds": self.seconds(),
            "objective": self.weight(self.gain),
            "bound": self.weight(self.ceiling),
        }
        sys.stderr.write(json.dumps(line | more) + "\n")
        sys.stderr.flush()

    def value(self, gain: float) -> None:
        if self.weighing and round(gain) > self.gain:
            self.gain = round(gain)
            self.emit()

    def bound(self, gain: float) -> None:
        if self.weighing and math.isfinite(gain) and math.floor(gain + 1e-3) < self.ceiling:
            self.ceiling = math.floor(gain + 1e-3)  # gains are whole
            self.emit()

    def save(self, status: str, values: Vector | None) -> None:
        answer: dict[str, Any] = {"status": status}
        if values is not None:
            edges = np.flatnonzero(values[: int(self.model["edges"])] > 0.5)
            objective = self.weight(int(self.model["gain"] @ values.round().astype(np.int64)))
            answer |= {"edges": edges.tolist(), "objective": objective, "bound": self.weight(self.ceiling)}
        draft = self.answer.with_suffix(".part")
        draft.write_text(json.dumps(answer))
        draft.replace(self.answer)


class Solver(Protocol):
    def maximise(self, gain: Vector, seconds: float) -> Found: ...

    def keep_at_most(self, cost: Vector, start: Vector) -> None:
        """Allows no more cost than `start` has, and begins from it."""


class Highs:
    def __init__(self, model: dict[str, Vector], threads: int, log: Log) -> None:
        import highspy

        self.log, self.status = log, highspy.HighsModelStatus
        self.highs: Any = highspy.Highs()
        self.start: Vector | None = None
        options = {"log_to_console": False, "threads": threads, "parallel": "on", "mip_rel_gap": 0.0}
        for name, value in (options | {"mip_abs_gap": 0.99}).items():
            self.highs.setOptionValue(name, value)
        self.highs.passModel(
            *(len(model["gain"]), len(model["row_lower"]), len(model["column"])),
            *(highspy.MatrixFormat.kRowwise, highspy.ObjSense.kMaximize, 0.0),
            *(model[name].astype(float) for name in ("gain", "lower", "upper", "row_lower", "row_upper")),
            *(model["start"], model["column"], model["value"].astype(float), model["whole"]),
        )
        self.highs.cbMipImprovingSolution += self.improved
        self.highs.cbMipInterrupt += lambda event: log.bound(event.data_out.mip_dual_bound)

    def improved(self, event: Any) -> None:
        self.log.value(event.data_out.objective_function_value)
        if self.log.seconds() > 1:  # saving would show in a short run
            self.log.save("feasible", np.asarray(event.data_out.mip_solution))

    def maximise(self, gain: Vector, seconds: float) -> Found:
        self.highs.changeColsCost(len(gain), np.arange(len(gain), dtype=np.int32), gain.astype(float))
        if self.start is not None:
            self.highs.setSolution(len(gain), np.arange(len(gain), dtype=np.int32), self.start)
        self.highs.setOptionValue("time_limit", seconds)
        self.log.start()
        self.highs.run()
        status, info = self.highs.getModelStatus(), self.highs.getInfo()
        if status not in (self.status.kOptimal, self.status.kInfeasible, self.status.kTimeLimit):
            sys.exit(f"HiGHS ended with {status}")
        feasible = info.primal_solution_status == 2
        values = np.array(self.highs.getSolution().col_value) if feasible else None
        return Found(status != self.status.kTimeLimit, values, info.mip_dual_bound)

    def keep_at_most(self, cost: Vector, start: Vector) -> None:
        used = np.flatnonzero(cost).astype(np.int32)
        self.highs.addRow(-math.inf, round(float(cost @ start)), len(used), used, cost[used].astype(float))
        self.start = start


class CpSat:
    def __init__(self, model: dict[str, Vector], threads: int, log: Log) -> None:
        from ortools.sat.python import cp_model

        self.api: Any = cp_model
        self.log, self.threads = log, threads
        self.model = self.api.CpModel()
        proto = self.model.proto
        for domain in zip(model["lower"].tolist(), model["upper"].tolist(), strict=True):
            proto.variables.add().domain.extend(domain)
        start = model["start"].tolist()
        for row, (lower, upper) in enumerate(zip(model["row_lower"], model["row_upper"], strict=True)):
            columns, values = (
                model[name][start[row] : start[row + 1]].tolist() for name in ("column", "value")
            )
            if upper == 1 and min(values, default=0) == 1 and model["upper"][columns].max() == 1:
                constraint = proto.constraints.add()
                (constraint.exactly_one if lower == 1 else constraint.at_most_one).literals.extend(columns)
            else:
                self.add_linear(columns, values, lower, upper)

    def add_linear(self, columns: list[int], values: list[int], lower: float, upper: float) -> None:
        linear = self.model.proto.constraints.add().linear
        linear.vars.extend(columns)
        linear.coeffs.extend(values)
        linear.domain.extend([int(max(lower, -(2**60))), int(min(upper, 2**60))])

    def maximise(self, gain: Vector, seconds: float) -> Found:
        api, log = self.api, self.log
        self.model.clear_objective()
        objective, used = self.model.proto.objective, np.flatnonzero(gain)
        objective.vars.extend(used.tolist())
        objective.coeffs.extend((-gain[used]).tolist())
        objective.scaling_factor = -1
        solver = api.CpSolver()
        solver.parameters.num_workers = self.threads
        solver.parameters.max_time_in_seconds = seconds
        bounds = [math.inf]  # without a solution, the response's own may be unset

        def bounded(bound: float) -> None:
            bounds.append(bound)
            log.bound(bound)

        def improved(search: Any) -> None:
            log.value(search.objective_value)

        solver.best_bound_callback = bounded
        watcher = type("Watcher", (api.CpSolverSolutionCallback,), {"on_solution_callback": improved})()
        log.start()
        status = solver.solve(self.model, watcher)
        if status == api.MODEL_INVALID:
            sys.exit(f"CP-SAT refuses the model: {self.model.validate()}")
        if status in (api.INFEASIBLE, api.UNKNOWN):
            return Found(status == api.INFEASIBLE, None, min(bounds))
        log.value(solver.objective_value)
        values = np.array(list(solver.response_proto.solution))
        return Found(status == api.OPTIMAL, values, solver.best_objective_bound)

    def keep_at_most(self, cost: Vector, start: Vector) -> None:
        used = np.flatnonzero(cost)
        self.add_linear(used.tolist(), cost[used].tolist(), -math.inf, float(cost @ start))
        self.model.clear_hints()
        self.model.proto.solution_hint.vars.extend(range(len(start)))
        self.model.proto.solution_hint.values.extend(start.tolist())


def solve(solver: Solver, model: dict[str, Vector], seconds: float, log: Log) -> Found:
    last = None
    for cost in [*model["levels"], None]:
        log.weighing = cost is None
        left = seconds if math.isnan(log.started) else seconds - log.seconds()
        found = solver.maximise(model["gain"] if cost is None else -cost, max(left, 0))
        if found.values is None:
            return Found(found.proven and last is None, last, found.bound if cost is None else math.inf)
        if cost is None or not found.proven:
            break
        last = found.values
        solver.keep_at_most(cost, last)
    return found if log.weighing else Found(False, found.values, math.inf)


def main() -> None:
    name, threads, seconds, programme, answer = sys.argv[1:]
    model = dict(np.load(programme))
    log = Log(model, Path(answer))
    solver: Solver = Highs(model, int(threads), log) if name == "highs" else CpSat(model, int(threads), log)
    found = solve(solver, model, float(seconds), log)
    if found.values is None:
        status = "infeasible" if found.proven else "unknown"
    else:
        status = "optimal" if found.proven else "feasible"
        log.gain = int(model["gain"] @ found.values.round().astype(np.int64))
    log.bound(found.bound)
    if status == "optimal":
        log.ceiling = log.gain
    log.emit(done=True)
    log.save(status, found.values)


if __name__ == "__main__":
    main()
