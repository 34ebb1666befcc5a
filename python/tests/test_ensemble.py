import math

import networkx as nx
import pytest

from exact_steiner import InputError, NotOptimalWarning, ensemble, load


def test_has_frequencies_and_regrets_for_the_callers_nodes():
    graph = nx.grid_2d_graph(2, 2)
    graph.add_edge((1, 1), 7)
    reports = []
    found = ensemble(
        load(graph, unweighted=True), [(0, 0), 7], runs=20, regret=True, on_progress=reports.append
    )

    assert (found.status, found.objective, len(found.runs), reports[0].total) == ("optimal", 3, 20, 20)
    assert {row.vertex: row.frequency for row in found.vertices} == {
        node: sum(node in run.vertices for run in found.runs) / 20 for node in graph
    }
    (corner,) = {(0, 1), (1, 0)} & set(found.runs[0].vertices)
    regrets = {row.vertex: row.regret for row in found.vertices if row.regret is not None}
    assert regrets == {corner: 0, (1, 1): math.inf}
    assert all(graph.has_edge(edge.source, edge.target) for edge in found.edges + found.runs[0].edges)


def test_warns_where_a_limit_came_first(cube):
    with pytest.warns(NotOptimalWarning, match="time-limit"):
        assert ensemble(*cube, runs=2, time_limit=0).status == "feasible"


def test_refuses_a_bad_option():
    with pytest.raises(InputError, match="runs is"):
        ensemble([(0, 1, 1)], [0, 1], runs=0)
