"""Times NumPy's neighbour search: search.py N,DIMENSIONS,NEIGHBORS with the bytes on stdin.

Prints the seconds, the non-zeros of the symmetric graph and NumPy's version, separated by tabs.
The time covers the lists alone, not the graph.
"""

import sys
import time

import numpy as np

ROWS = 512


def search(vectors: np.ndarray, neighbors: int) -> np.ndarray:
    count = len(vectors)
    unit = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
    lists = np.empty((count, neighbors), np.int64)
    block = np.empty((ROWS, count), np.float32)
    for start in range(0, count, ROWS):
        rows = unit[start : start + ROWS]
        cosines = np.matmul(rows, unit.T, out=block[: len(rows)])
        np.fill_diagonal(cosines[:, start:], -np.inf)
        for row, values in enumerate(cosines, start):
            lists[row] = np.argpartition(values, -neighbors)[-neighbors:]
    return lists


def non_zeros(lists: np.ndarray) -> int:
    nodes = np.arange(len(lists))[:, None]
    return 2 * len(np.unique(np.minimum(nodes, lists) * len(lists) + np.maximum(nodes, lists)))


def blas() -> str:
    try:
        from threadpoolctl import threadpool_info
    except ImportError:
        return ""
    return "".join(
        f", {pool['internal_api']} for {pool.get('architecture')}"
        for pool in threadpool_info()
        if pool["user_api"] == "blas"
    )


def main() -> None:
    count, dimensions, neighbors = map(int, sys.argv[1].split(","))
    levels = np.frombuffer(sys.stdin.buffer.read(), np.uint8)
    vectors = levels.reshape(count, dimensions).astype(np.float32)
    began = time.perf_counter()
    lists = search(vectors, min(neighbors, count - 1))
    seconds = time.perf_counter() - began
    print(seconds, non_zeros(lists), f"NumPy {np.__version__}{blas()}", sep="\t")


main()
