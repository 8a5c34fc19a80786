"""Best rotas and orders under distance constraints.

>>> import distmatch
>>> distmatch.solve([("Mon", "A", 7), ("Tue", "A", 5), ("Tue", "B", 2)], distance=2).assignments
[('Mon', 'A'), ('Tue', 'B')]
"""

from . import _core
from ._core import Error
from ._files import inspect, read
from ._instance import Instance
from ._paper import conjecture, double_matching, generate
from ._results import Arrangement, Explanation, Progress, Relaxation, Result, Swap, Swaps
from ._search import bound, check, order, solve, swaps
from ._separate import separate

__version__: str = _core.version
__all__ = [
    "Arrangement",
    "Error",
    "Explanation",
    "Instance",
    "Progress",
    "Relaxation",
    "Result",
    "Swap",
    "Swaps",
    "bound",
    "check",
    "conjecture",
    "double_matching",
    "generate",
    "inspect",
    "order",
    "read",
    "separate",
    "solve",
    "swaps",
]
