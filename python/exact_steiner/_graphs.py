"""Turns the kinds of graph that the package takes into the `graph` of a request."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any, Mapping

from ._errors import InputError
from ._values import Names, OwnNames, to_list, to_scalar


@dataclass(frozen=True)
class EncodedGraph:
    json: dict[str, Any]
    names: Names


def encode_graph(graph: Any) -> EncodedGraph:
    if isinstance(graph, (str, os.PathLike)):
        return EncodedGraph({"file": os.path.abspath(graph)}, OwnNames())
    if hasattr(graph, "is_multigraph"):
        return encode_networkx(graph, [(u, v, scalars_in(data)) for u, v, data in graph.edges(data=True)])
    if isinstance(graph, Mapping) or hasattr(graph, "columns"):
        raise InputError(
            f"the graph is a {type(graph).__name__}; expected a NetworkX graph, a list of edges or a path"
        )
    names = Names()
    edges = [_encode_edge(edge, index, names) for index, edge in enumerate(to_list(graph, "the graph"))]
    return EncodedGraph({"edges": edges}, names)


def encode_networkx(graph: Any, edges: list[tuple[Any, Any, Any]], attributes: bool = True) -> EncodedGraph:
    """Each edge is its ends and its weight or attributes, ready for JSON.

    The result has graphology's form, in which no attribute can be mistaken for an id or an end.
    """
    names = Names()
    name_of = names.name_of
    nodes = [
        {"key": name_of(node), "attributes": scalars_in(data)} if attributes else {"key": name_of(node)}
        for node, data in graph.nodes(data=True)
    ]
    json = {
        "options": {"type": "directed" if graph.is_directed() else "undirected"},
        "nodes": nodes,
        "edges": [[name_of(u), name_of(v), data] for u, v, data in edges],
    }
    return EncodedGraph(json, names)


def scalars_in(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """Leaves out the attributes that no option can use, such as geometries."""
    return {str(key): scalar for key, value in attributes.items() if (scalar := to_scalar(value)) is not None}


def _encode_edge(edge: Any, index: int, names: Names) -> list[Any]:
    if isinstance(edge, Mapping) and "source" in edge and "target" in edge:
        rest = {key: value for key, value in edge.items() if key not in ("source", "target")}
        edge = (edge["source"], edge["target"], rest)
    elif hasattr(edge, "tolist"):
        edge = edge.tolist()
    if not isinstance(edge, (tuple, list)) or len(edge) not in (2, 3):
        raise InputError(f"edge {index + 1} is {edge!r}; expected (source, target, weight)")
    ends = [names.name_of(edge[0]), names.name_of(edge[1])]
    if len(edge) == 2:
        return ends
    return [*ends, scalars_in(edge[2]) if isinstance(edge[2], Mapping) else to_scalar(edge[2])]
