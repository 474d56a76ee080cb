"""Saved answers of every kind."""

from __future__ import annotations

import json
import os
from typing import Any

from sympy.logic.boolalg import Boolean

from ._answer import Answer
from ._cases import Chains, Classification, Optima, PartialElimination
from ._decomposition import Decomposition
from ._errors import InputError
from ._input import Source, read_file
from ._points import Comparison, Optimum, Points
from ._polynomials import region
from ._solved import SolvedForm
from ._variables import Variables

# Each kind is told by the first of these keys that it has.
KINDS: dict[str, type[Answer]] = {
    "chains": Chains,
    "solved": SolvedForm,
    "border": Classification,
    "cases": Optima,
    "points": Points,
    "attained": Optimum,
    "relation": Comparison,
    "partial": PartialElimination,
}


def load(path: str | os.PathLike[str], symbols: Any = ()) -> Answer | Boolean:
    """The answer that `save`, or any command with `--format json`, wrote to `path`.

    A variable is the one of `symbols` that has its name, or else a plain `Symbol`. The answer of
    `eliminate` is a formula. Only a decomposition is checked against its checksum and its input.
    """
    return restored(read_file(path), symbols)


def loads(text: str, symbols: Any = ()) -> Answer | Boolean:
    """`load`, for the JSON itself."""
    return restored(Source("the saved answer", text), symbols)


def restored(saved: Source, symbols: Any) -> Answer | Boolean:
    variables = Variables()
    variables.names("symbols", symbols)
    try:
        own = json.loads(saved.text)
        if "components" not in own:
            if own["format"] != 1:
                raise InputError(f"its format is {own['format']}, and this version reads 1")
            kind = next((kind for key, kind in KINDS.items() if key in own), None)
            return kind(saved.text, variables) if kind else region(own, variables)
    except (
        ArithmeticError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ) as fault:
        raise InputError(f"{saved.name} is no answer of rtd: {fault!r}") from fault
    return Decomposition._load(saved, variables)
