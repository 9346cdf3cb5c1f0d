"""Times approximate searches at ELLI's recall: peers.py N,DIMENSIONS,NEIGHBORS,STRIDE,THREADS.

Standard input has the images as bytes, and then ELLI's lists for every STRIDE-th image as
big-endian integers. Prints ELLI's recall on those, and then a line for each library: its name and
settings, its seconds and its recall, separated by tabs.

Each index is built and given the least search effort that reaches ELLI's recall on the sample. The
one that promises the shortest time then searches for all images. Tuning is not timed.
"""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import faiss
import hnswlib
import numpy as np

Search = Callable[[np.ndarray, int], np.ndarray]


@dataclass
class Index:
    name: str
    effort_name: str
    efforts: list[int]
    build: Callable[[], Search]


def hnswlib_indexes(unit: np.ndarray, wanted: int, threads: int) -> Iterator[Index]:
    for links, construction in (8, 40), (12, 24), (16, 32):

        def build(links: int = links, construction: int = construction) -> Search:
            index = hnswlib.Index("ip", unit.shape[1])
            index.init_index(len(unit), links, construction)
            index.add_items(unit, num_threads=threads)

            def search(queries: np.ndarray, effort: int) -> np.ndarray:
                index.set_ef(effort)
                return index.knn_query(queries, wanted, num_threads=threads)[0]

            return search

        name = f"hnswlib, M {links}, ef_construction {construction}"
        yield Index(name, "ef", efforts(wanted), build)


def faiss_indexes(unit: np.ndarray, wanted: int) -> Iterator[Index]:
    """Inverted lists, which Debian's build searches sooner than it does its own HNSW."""
    cells = int(4 * len(unit) ** 0.5)

    def build() -> Search:
        # Between unit vectors, distances order as cosines do.
        index = faiss.index_factory(unit.shape[1], f"IVF{cells},Flat")
        index.cp.niter = 4
        index.cp.min_points_per_centroid = 1
        index.cp.max_points_per_centroid = 20
        index.train(unit)
        index.add(unit)

        def search(queries: np.ndarray, effort: int) -> np.ndarray:
            index.nprobe = effort
            return index.search(queries, wanted)[1]

        return search

    yield Index(f"faiss, IVF{cells},Flat", "nprobe", efforts(4), build)


def efforts(least: int) -> list[int]:
    return sorted({round(least * 1.12**step) for step in range(32)})


class Sample:
    """Evenly spaced vectors, each with the cosine of its last true neighbour."""

    def __init__(self, unit: np.ndarray, neighbors: int, stride: int) -> None:
        self.rows = np.arange(0, len(unit), stride)
        self.neighbors = neighbors
        self.cosines = unit[self.rows] @ unit.T
        self.cosines[np.arange(len(self.rows)), self.rows] = -np.inf
        self.last = np.partition(self.cosines, -neighbors, axis=1)[:, -neighbors, None]

    def recall(self, lists: np.ndarray) -> float:
        lists = lists.astype(np.int64)
        hits = (np.take_along_axis(self.cosines, lists, axis=1) >= self.last) & (lists >= 0)
        return float(np.minimum(hits.sum(axis=1), self.neighbors).mean() / self.neighbors)


def race(indexes: Iterator[Index], unit: np.ndarray, sample: Sample, target: float) -> None:
    tuned = []
    for index in indexes:
        began = time.perf_counter()
        search = index.build()
        building = time.perf_counter() - began
        for effort in index.efforts:
            began = time.perf_counter()
            lists = search(unit[sample.rows], effort)
            promised = building + (time.perf_counter() - began) * len(unit) / len(lists)
            if sample.recall(lists) >= target:
                break
        tuned.append((sample.recall(lists) < target, promised, building, effort, index, search))
    _, _, building, effort, index, search = min(tuned, key=lambda entry: entry[:2])
    began = time.perf_counter()
    lists = search(unit, effort)
    seconds = building + time.perf_counter() - began
    name = f"{index.name}, {index.effort_name} {effort}"
    print(name, seconds, sample.recall(lists[sample.rows]), sep="\t")


def main() -> None:
    count, dimensions, neighbors, stride, threads = map(int, sys.argv[1].split(","))
    levels = np.frombuffer(sys.stdin.buffer.read(count * dimensions), np.uint8)
    unit = levels.reshape(count, dimensions).astype(np.float32)
    unit /= np.linalg.norm(unit, axis=1, keepdims=True)
    sample = Sample(unit, neighbors, stride)
    target = sample.recall(np.frombuffer(sys.stdin.buffer.read(), ">i4").reshape(-1, neighbors))
    print(target)
    faiss.omp_set_num_threads(threads)
    # Each vector also finds itself.
    race(hnswlib_indexes(unit, neighbors + 1, threads), unit, sample, target)
    race(faiss_indexes(unit, neighbors + 1), unit, sample, target)


main()
