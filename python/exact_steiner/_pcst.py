"""An exact replacement for the function `pcst_fast`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, Iterable

from ._errors import InputError
from ._graphs import EncodedGraph
from ._options import SearchOptions
from ._results import Progress
from ._solve import find_tree
from ._values import AMOUNT, OwnNames, to_amount, to_list, to_scalar

if TYPE_CHECKING:
    from typing_extensions import Unpack

PRUNINGS = ("none", "simple", "gw", "strong")


def pcst(
    edges: Iterable[Iterable[int]],
    prizes: Iterable[float],
    costs: Iterable[float],
    root: int = -1,
    num_clusters: int = 1,
    pruning: str = "gw",
    verbosity_level: int = 0,
    **options: Unpack[SearchOptions],
) -> tuple[Any, Any]:
    """Returns the indices of the vertices and of the edges of an optimal prize-collecting Steiner tree.

    The vertices are 0 to len(prizes) - 1, and a negative `root` stands for none. The results are ascending
    int64 arrays, or lists where NumPy is not installed. An optimal tree needs no pruning, so `pruning` is
    checked and has no effect. Issues a NotOptimalWarning if a limit came before the proof.
    """
    if num_clusters != 1:
        raise InputError(
            f"num_clusters is {num_clusters!r}, but only 1 is supported: "
            "for several trees, give each a price with solve(..., tree_cost=...)"
        )
    if str(pruning).lower() not in PRUNINGS:
        raise InputError(f"pruning is {pruning!r}; expected one of {', '.join(PRUNINGS)}")
    prizes, costs = _amounts(prizes, "prizes"), _amounts(costs, "costs")
    pairs = to_list(edges, "edges")
    if len(pairs) != len(costs):
        raise InputError(f"there are {len(pairs)} edges but {len(costs)} costs")
    vertices = range(len(prizes))
    rows = [[*_ends(pair, index, vertices), costs[index]] for index, pair in enumerate(pairs)]
    root = to_scalar(root)
    if not isinstance(root, int) or root >= len(vertices):
        raise InputError(f"root is {root!r}; expected -1, or a vertex from 0 to {len(vertices) - 1}")

    prized = [(vertex, prize) for vertex, prize in enumerate(prizes) if prize > 0]
    if not prized and root < 0:
        return _indices([]), _indices([])
    tree = find_tree(
        EncodedGraph({"nodes": list(vertices), "edges": rows}, OwnNames()),
        {
            "on_progress": _print_progress if verbosity_level > 0 else None,
            **options,
            "prizes": prized,
            "root": root if root >= 0 else None,
        },
    )
    return _indices(tree.vertices), _indices(edge.index for edge in tree.edges)


def _amounts(values: Iterable[float], what: str) -> list[float]:
    amounts = to_list(values, what)
    for index, value in enumerate(amounts):
        amounts[index] = amount = to_amount(value)
        if amount is None:
            raise InputError(f"{what}[{index}] is {value!r}; expected {AMOUNT}")
    return amounts


def _ends(pair: Any, index: int, vertices: range) -> tuple[int, int]:
    try:
        source, target = pair
        ends = int(source), int(target)
        if ends == (source, target) and ends[0] in vertices and ends[1] in vertices:
            return ends
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"edges[{index}] is {pair!r}; expected two vertices from 0 to {len(vertices) - 1}")


def _indices(values: Iterable[int]) -> Any:
    try:
        import numpy
    except ImportError:
        return sorted(values)
    return numpy.array(sorted(values), dtype=numpy.int64)


def _print_progress(now: Progress) -> None:
    print(
        f"{now.seconds:.1f} s: between {now.lower_bound} and {now.upper_bound}, {now.stage}", file=sys.stderr
    )
