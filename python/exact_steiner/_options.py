"""The options of the command and the library, in snake case."""

from __future__ import annotations

import os
import re
from typing import Any, Callable, Hashable, Iterable, Literal, Mapping, TypedDict, Union

from ._errors import InputError
from ._results import EnsembleProgress, Progress
from ._values import Names, to_json, to_list

Path = Union[str, "os.PathLike[str]"]


class ReadOptions(TypedDict, total=False):
    """How to read a graph, but for `weight`, which `steiner_tree` has as an argument of its own."""

    name: str
    input_format: str
    sheet: str
    layer: str
    snap: float
    join_crossings: bool
    header: Literal["yes", "no"]
    placeholders: Literal["skip", "keep"]
    source: str
    target: str
    encoding: str
    decimal_mark: Literal["point", "comma"]
    unweighted: bool
    weight_transform: Literal["one-minus", "neg-log", "inverse"]
    weight_formula: str
    forbid: str
    require: str
    directed: bool
    undirected: bool


class Limits(TypedDict, total=False):
    """How to search, and for how long."""

    algorithm: str
    reduce: bool
    time_limit: float | None
    memory_limit: float | None
    gap: float | None
    threads: int | None
    seed: int | None


class ShapeOptions(TypedDict, total=False):
    skip_missing: bool
    forest: bool
    leaves: bool


class ProblemOptions(ReadOptions, ShapeOptions, total=False):
    weight: str
    terminals_file: Path | Iterable[Path]
    terminals_column: str | int
    terminals_sheet: str | int
    terminals_layer: str
    terminal_attribute: str
    terminal_points: Mapping[str, Any]
    connect: Literal["vertex", "line", "service"]
    candidates: int
    max_distance: float
    root_file: Path
    root_layer: str
    root_point: Mapping[str, Any]
    prizes: Mapping[Any, float] | Iterable[tuple[Hashable, float]]
    prizes_file: Path
    prizes_column: str | int
    prize_attribute: str
    prize_factor: float
    maximize: bool
    root: Hashable
    vertex_weight: str
    groups: Iterable[Iterable[Hashable]]
    groups_file: Path
    tree_cost: float
    hub_penalty: float
    cut: Iterable[Hashable]
    decomposition: Mapping[str, Any]


class SearchOptions(Limits, total=False):
    """The options of `pcst`."""

    on_progress: Callable[[Progress], object] | None


class TreeOptions(SearchOptions, ShapeOptions, total=False):
    """The options of `steiner_tree`."""


class Options(ProblemOptions, SearchOptions, total=False):
    """The options of `solve` and `load`. Each is the command's flag of the same name."""

    certificate: bool


class EnsembleOptions(ProblemOptions, Limits, total=False):
    """The options of `ensemble`. The limits hold for each of its searches."""

    runs: int
    noise: float | None
    diverse: bool
    regret: bool
    on_progress: Callable[[EnsembleProgress], object] | None


def encode_options(options: Mapping[str, Any], names: Names) -> dict[str, Any]:
    """An option that is not listed above is passed on too: the solver refuses those that it does not know."""
    return {
        re.sub(r"_([a-z])", lambda found: found[1].upper(), option): _encode(option, value, names)
        for option, value in options.items()
        if value is not None
    }


def _encode(option: str, value: Any, names: Names) -> Any:
    if option == "root":
        return names.name_of(value)
    if option in ("terminals", "cut"):
        return [names.name_of(node) for node in to_list(value, option)]
    if option == "groups":
        groups = to_list(value, option)
        return [[names.name_of(node) for node in to_list(group, "a group")] for group in groups]
    if option == "prizes":
        pairs = value.items() if hasattr(value, "items") else to_list(value, option)
        return [_encode_prize(pair, names) for pair in pairs]
    if option.endswith("_file"):
        return _absolute(to_json(value))
    return to_json(value)


def _encode_prize(pair: Any, names: Names) -> list[Any]:
    if not isinstance(pair, (tuple, list)) or len(pair) != 2:
        raise InputError(f"prizes holds {pair!r}; expected a dict, or pairs of a vertex and a number")
    return [names.name_of(pair[0]), to_json(pair[1])]


def _absolute(paths: Any) -> Any:
    """The solver's process has a working directory of its own."""
    if isinstance(paths, list):
        return [_absolute(path) for path in paths]
    return os.path.abspath(paths) if isinstance(paths, str) else paths
