"""The errors of `steiner_tree`, which code that was written for NetworkX catches too."""

import networkx as nx

from ._errors import InfeasibleError, InputError


class NodeNotFound(InputError, nx.NodeNotFound):  # type: ignore[misc]
    pass


class Disconnected(InfeasibleError, nx.NetworkXError):  # type: ignore[misc]
    pass
