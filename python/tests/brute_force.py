import itertools

import networkx as nx


def connected_sets(graph):
    """Yields each connected set of nodes, with the weight of its lightest spanning tree."""
    for size in range(1, len(graph) + 1):
        for nodes in itertools.combinations(graph, size):
            part = graph.subgraph(nodes)
            if nx.is_connected(part):
                yield set(nodes), nx.minimum_spanning_tree(part).size("weight")
