"""Times a peer on a graph file: peer.py eigsh|leiden|plm|sklearn FILE K RUNS. Prints one line of JSON."""

import json
import sys
import time

import numpy as np
import scipy
import scipy.sparse as sparse
from scipy.sparse.linalg import eigsh


def read(path: str) -> sparse.csr_matrix:
    with open(path, "rb") as file:
        nodes, entries = np.fromfile(file, ">i4", 2)
        offsets = np.fromfile(file, ">i4", nodes + 1).astype(np.int32)
        targets = np.fromfile(file, ">i4", entries).astype(np.int32)
        weights = np.fromfile(file, ">f8", entries).astype(np.float64)
    return sparse.csr_matrix((weights, targets, offsets), shape=(nodes, nodes))


def arpack(graph: sparse.csr_matrix, k: int, runs: int) -> dict:
    scale = 1 / np.sqrt(np.asarray(graph.sum(axis=1)).ravel())
    graph.data *= scale[graph.indices] * np.repeat(scale, np.diff(graph.indptr))
    start = np.random.default_rng(0).uniform(-1, 1, graph.shape[0])
    seconds = []
    # One run of a slow graph is enough: its noise is small beside its length.
    while len(seconds) < runs and sum(seconds) < 10:
        began = time.perf_counter()
        values, _ = eigsh(graph, k, which="LA", tol=1e-6, v0=start)
        seconds.append(time.perf_counter() - began)
    return {
        "figures": {"seconds": min(seconds)},
        "eigenvalues": sorted(1 - values),
        "version": "SciPy " + scipy.__version__,
    }


def leiden(graph: sparse.csr_matrix, runs: int) -> dict:
    import igraph

    upper = sparse.triu(graph).tocoo()
    network = igraph.Graph(graph.shape[0], np.column_stack([upper.row, upper.col]))
    weights = None if (upper.data == 1).all() else upper.data.tolist()
    seconds = []
    while len(seconds) < runs and sum(seconds) < 10:
        began = time.perf_counter()
        network.community_leiden(objective_function="modularity", weights=weights, n_iterations=2)
        seconds.append(time.perf_counter() - began)
    return {
        "figures": {"seconds": min(seconds)},
        "eigenvalues": [],
        "version": "igraph " + igraph.__version__,
    }


def plm(graph: sparse.csr_matrix, runs: int) -> dict:
    import networkit

    upper = sparse.triu(graph).tocoo()
    network = networkit.Graph(graph.shape[0], weighted=not (upper.data == 1).all())
    network.addEdges((upper.data, (upper.row.astype(np.uint64), upper.col.astype(np.uint64))))
    seconds = []
    while len(seconds) < runs and sum(seconds) < 10:
        began = time.perf_counter()
        networkit.community.PLM(network).run()
        seconds.append(time.perf_counter() - began)
    return {
        "figures": {"seconds": min(seconds)},
        "eigenvalues": [],
        "version": "NetworKit " + networkit.__version__,
    }


def spectral_clustering(graph: sparse.csr_matrix, k: int) -> dict:
    import sklearn
    from sklearn.cluster import SpectralClustering

    began = time.perf_counter()
    SpectralClustering(k, affinity="precomputed", random_state=0).fit(graph)
    return {
        "figures": {"seconds": time.perf_counter() - began},
        "eigenvalues": [],
        "version": "scikit-learn " + sklearn.__version__,
    }


if __name__ == "__main__":
    peer, path, k, runs = sys.argv[1:]
    if peer == "eigsh":
        print(json.dumps(arpack(read(path), int(k), int(runs))))
    elif peer == "leiden":
        print(json.dumps(leiden(read(path), int(runs))))
    elif peer == "plm":
        print(json.dumps(plm(read(path), int(runs))))
    else:
        print(json.dumps(spectral_clustering(read(path), int(k))))
