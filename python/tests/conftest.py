import warnings

import networkx as nx
import pytest


@pytest.fixture(autouse=True)
def no_unexpected_warning():
    warnings.filterwarnings("error", category=UserWarning)


@pytest.fixture
def cube():
    """A graph and terminals that no search proves while a test runs."""
    graph = nx.hypercube_graph(9)
    nx.set_edge_attributes(graph, 1, "weight")
    return graph, [corner for corner in graph if sum(corner) % 2 == 0]
