"""Runs Leiden again on each community above a cap: leiden.py METIS_FILE CAP LABELS_FILE."""

import random
import sys

import igraph


def read(path: str) -> igraph.Graph:
    with open(path) as file:
        rows = file.readlines()[1:]
    edges = [(node, int(far) - 1) for node, row in enumerate(rows) for far in row.split() if int(far) <= node]
    graph = igraph.Graph(len(rows), edges)
    graph.vs["node"] = list(range(len(rows)))
    return graph


def leaves(graph: igraph.Graph, cap: int) -> list[list[int]]:
    if graph.vcount() <= cap:
        return [graph.vs["node"]]
    parts = graph.community_leiden(objective_function="modularity", n_iterations=2)
    if len(parts) == 1:
        return [graph.vs["node"]]
    return [leaf for part in parts.subgraphs() for leaf in leaves(part, cap)]


if __name__ == "__main__":
    random.seed(1)
    whole = read(sys.argv[1])
    labels = [0] * whole.vcount()
    for label, leaf in enumerate(leaves(whole, int(sys.argv[2]))):
        for node in leaf:
            labels[node] = label
    with open(sys.argv[3], "w") as out:
        out.writelines(f"{label}\n" for label in labels)
