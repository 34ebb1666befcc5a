"""For mypy, which also fails where a line that is marked as a mistake has none."""

from exact_steiner import ensemble, load, pcst, solve


def usage() -> float:
    tree = solve(load("roads.csv", weight="km"), ["a", "b"], prizes={"c": 2}, time_limit=10)
    solve("roads.csv", time_limit="soon")  # type: ignore[arg-type]
    pcst([[0, 1]], [1, 2], [1], time_limt=1)  # type: ignore[call-arg]
    print(tree.lowerbound)  # type: ignore[attr-defined]
    many = ensemble("roads.csv", runs=5, on_progress=lambda now: print(now.done))
    return tree.edges[0].weight + many.vertices[0].frequency
