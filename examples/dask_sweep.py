"""How many people does a month of night duties need, for each length of rest?

Solves one instance for every pair of distance and staffing level, on a Dask cluster:

    python examples/dask_sweep.py                        # starts one on this machine
    python examples/dask_sweep.py tcp://scheduler:8786   # uses yours; its workers need distmatch
"""

import sys

import numpy as np
import pandas as pd
from dask.distributed import Client

import distmatch

DISTANCES = range(2, 6)
STAFF = range(4, 13, 2)


def preferences() -> pd.DataFrame:
    """A night a row, a person a column: how gladly they serve, or NaN if they cannot."""
    random = np.random.default_rng(1)
    weights = random.choice([np.nan, 1, 2, 3], size=(28, max(STAFF)), p=[0.1, 0.3, 0.3, 0.3])
    names = [f"Person {number + 1}" for number in range(max(STAFF))]
    return pd.DataFrame(weights, index=pd.date_range("2027-02-01", periods=28), columns=names)


def solve_one(table: pd.DataFrame, distance: int, staff: int) -> distmatch.Result:
    # Dask already runs a task on every core.
    return distmatch.solve(table.iloc[:, :staff], distance=distance, demand=2, perfect=True, threads=1)


def sweep(client: Client) -> dict[tuple[int, int], distmatch.Result]:
    table = preferences()
    cases = [(distance, staff) for distance in DISTANCES for staff in STAFF]
    return client.gather({case: client.submit(solve_one, table, *case) for case in cases})


def main(arguments: list[str]) -> None:
    with Client(arguments[0]) if arguments else Client(dashboard_address=None) as client:
        results = sweep(client)
    cells = {
        case: found.status if found.objective is None else found.objective for case, found in results.items()
    }
    print(pd.Series(cells).rename_axis(["distance", "staff"]).unstack().to_string())


if __name__ == "__main__":
    main(sys.argv[1:])
