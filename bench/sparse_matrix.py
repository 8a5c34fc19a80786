"""Times the making of an Instance from a sparse matrix of a million edges. The target is 0.3 s.

After `make test`: PYTHONPATH=build/python .deps/venv/bin/python bench/sparse_matrix.py
"""

import statistics
import timeit
from functools import partial

import numpy as np
from scipy import sparse

import distmatch

EDGES = 1_000_000


def main() -> None:
    random = np.random.default_rng(1)
    print("| Slots | Resources | Format | Edges | Seconds, median of 5 |\n|---:|---:|---|---:|---:|")
    for slots, resources in (10_000, 200), (100_000, 1_000), (500_000, 50):
        cells = random.choice(slots * resources, EDGES, replace=False)
        weights = random.integers(0, 100, EDGES).astype(float)
        shuffled = sparse.coo_array((weights, np.divmod(cells, resources)), shape=(slots, resources))
        for matrix in shuffled.tocsr(), shuffled.tocsc(), shuffled:
            times = timeit.repeat(partial(distmatch.Instance, matrix, distance=5), number=1, repeat=5)
            print(
                f"| {slots} | {resources} | {matrix.format} | {matrix.nnz} | {statistics.median(times):.3f} |"
            )


if __name__ == "__main__":
    main()
