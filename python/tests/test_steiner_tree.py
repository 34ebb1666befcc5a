import random
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from brute_force import connected_sets

from exact_steiner import InfeasibleError, InputError, NotOptimalWarning, steiner_tree


@pytest.mark.parametrize("seed", range(20))
def test_equals_brute_force_on_multigraphs_with_loops_and_missing_weights(seed):
    rng = random.Random(seed)
    graph = nx.path_graph(7, nx.MultiGraph)
    for _ in range(12):
        graph.add_edge(rng.randrange(7), rng.randrange(7), weight=rng.randrange(8) / 4)
    terminals = rng.sample(range(7), rng.randint(1, 5))
    tree = steiner_tree(graph, terminals)
    assert nx.is_tree(tree) and set(terminals) <= set(tree)
    assert tree.size("weight") == min(
        cost for nodes, cost in connected_sets(graph) if set(terminals) <= nodes
    )


def test_returns_a_view_with_the_attributes_as_networkx_does():
    graph = nx.Graph(name="roads")
    graph.add_node("a", id=7, shape=object())
    graph.add_edge("a", "b", km=2, weight=50, source="survey", geometry=object())
    graph.add_edge("b", "c", km=3, weight=50)
    graph.add_edge("a", "c", km=9, weight=1)
    ours = steiner_tree(graph, ["a", "c"], "km")
    assert nx.utils.graphs_equal(ours, nx.approximation.steiner_tree(graph, ["a", "c"], "km"))
    assert nx.is_frozen(ours) and ours["a"]["b"] is graph["a"]["b"]


def test_keeps_the_key_of_the_lightest_parallel_edge():
    graph = nx.MultiGraph([("a", "b", "road", {"weight": 5}), ("a", "b", "rail", {"weight": 2})])
    assert list(steiner_tree(graph, ["a", "b"]).edges) == [("a", "b", "rail")]


def test_tells_apart_nodes_that_print_alike():
    nodes = [
        7,
        "7",
        "7 #1",
        (0, 1),
        "(0, 1)",
        "\u00e9",
        "e\u0301",
        "",
        " ",
        2**70,
        frozenset(),
        object(),
        "\ud800",
    ]
    tree = steiner_tree(nx.path_graph(nodes), iter([nodes[0], nodes[-1]]))
    assert set(tree) == set(nodes) and tree.number_of_edges() == len(nodes) - 1


def test_takes_any_kind_of_number():
    weights = [np.int64(1), np.float32(0.5), Fraction(1, 4), Decimal("0.25"), True]
    graph = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    for direct, edges in [(3.1, 5), (2.9, 1)]:
        graph.add_edge(0, 5, weight=direct)
        assert steiner_tree(graph, np.array([0, 5])).number_of_edges() == edges


def test_without_a_weight_it_counts_edges():
    graph = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": 1}), (0, 2, {"weight": 9})])
    assert set(steiner_tree(graph, [0, 2], weight=None, method="kou")) == {0, 2}


def test_few_terminals_and_islands():
    graph = nx.Graph([(0, 1), (2, 3), (0, 0)])
    assert len(steiner_tree(graph, [])) == 0
    assert list(steiner_tree(graph, [0, 0]).degree) == [(0, 0)]
    assert set(steiner_tree(graph, [0, 1])) == {0, 1}
    assert steiner_tree(graph, graph, forest=True).number_of_edges() == 2


def test_errors_are_also_those_of_networkx():
    graph = nx.Graph([((0, 0), "a"), (2, 3)])
    with pytest.raises(nx.NetworkXError) as apart:
        steiner_tree(graph, [(0, 0), 3])
    assert isinstance(apart.value, InfeasibleError) and apart.value.groups == [[(0, 0)], [3]]
    with pytest.raises(nx.NodeNotFound) as unknown:
        steiner_tree(graph, ["A", "2", 3])
    assert isinstance(unknown.value, InputError) and unknown.value.names == ["A", "2"]
    with pytest.raises(nx.NetworkXNotImplemented):
        steiner_tree(graph.to_directed(), [2, 3])
    with pytest.raises(ValueError, match="method is 'best'"):
        steiner_tree(graph, [2, 3], method="best")
    with pytest.raises(InputError, match="weight is a function"):
        steiner_tree(graph, [2, 3], weight=lambda *_: 2)


@pytest.mark.parametrize("weight", [-1, float("nan"), float("inf"), None, "far", [1], 2**60])
def test_refuses_a_bad_weight_and_names_the_edge(weight):
    graph = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", {"weight": weight})])
    with pytest.raises(InputError, match="edge from 'b' to 'c'"):
        steiner_tree(graph, ["a", "c"])


def test_warns_at_the_callers_line_of_a_tree_that_is_not_proven(cube):
    with pytest.warns(NotOptimalWarning, match="time-limit.*between") as caught:
        tree = steiner_tree(*cube, time_limit=0)
    assert nx.is_tree(tree) and caught[0].filename == __file__


def test_a_loop_hears_once_that_weights_were_rounded():
    rng = random.Random(0)
    graph = nx.grid_2d_graph(4, 4)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(5):
            nx.set_edge_attributes(graph, {edge: rng.random() for edge in graph.edges}, "weight")
            steiner_tree(graph, [(0, 0), (3, 3), (0, 3)])
    assert ["rounded" in str(warning.message) for warning in caught] == [True]
