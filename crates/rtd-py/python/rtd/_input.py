"""From a function's arguments to the text that the solver reads."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError
from ._logic import as_constraint, as_object, flattened
from ._spelling import TRUE, Speller, assumption, quoted
from ._variables import Variables

FORMULA = "the formula"


@dataclass(frozen=True)
class Source:
    """An input or a saved answer. Messages call it `name`."""

    name: str
    text: str
    order: Sequence[str] | None = None


@dataclass(frozen=True)
class Draft:
    """Constraints, before the assumptions of all the symbols are known."""

    name: str
    parts: list[str]
    has_objects: bool = False


def read_file(path: str | os.PathLike[str]) -> Source:
    name = os.fsdecode(path)
    return Source(name, _native.decode(name, Path(path).read_bytes()))


class Input:
    """The arguments of one call. Take a `source` last: it adds what is assumed of each symbol."""

    def __init__(self, order: Any = None) -> None:
        self.variables = Variables()
        self.speller = Speller(self.variables)
        self.order = self.names("order", order)
        # Warnings are about how text is spelled, so those on what objects made are not shown.
        self.muted = [FORMULA]

    def names(self, option: str, listed: Any) -> list[str] | None:
        return None if listed is None else self.variables.names(option, listed)

    def objective(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        self.muted.append("the objective")
        return self.speller.expression(as_object(value))

    def draft(self, constraints: Any) -> Draft:
        if isinstance(constraints, os.PathLike):
            file = read_file(constraints)
            return Draft(file.name, [file.text])
        entries = flattened(constraints)
        texts = [entry for entry in entries if isinstance(entry, str)]
        objects = [as_constraint(entry) for entry in entries if not isinstance(entry, str)]
        try:
            spelled = list(map(self.speller.formula, objects))
        except RecursionError:
            raise InputError("the input is nested deeper than Python's recursion limit") from None
        return Draft("the input" if texts else FORMULA, texts + spelled, bool(objects) or not texts)

    def assumptions(self) -> list[str]:
        symbols = self.variables.symbols.items()
        return [text for name, symbol in symbols for text in assumption(name, symbol)]

    def finished(self, draft: Draft) -> Source:
        if self.order is not None and (lacking := self.variables.symbols.keys() - self.order):
            raise InputError(f"order: it must list every variable, and lacks `{min(lacking)}`")
        parts = draft.parts + self.assumptions()
        if draft.has_objects and self.variables.symbols:
            # SymPy may have simplified a symbol away, as in `x > 0` for a positive one.
            parts.append(f"(0*({' + '.join(map(quoted, self.variables.symbols))}) = 0)")
        if len(parts) > 1 and any(map(_native.is_smtlib, draft.parts)):
            raise InputError("SMT-LIB stands alone, with no assumptions")
        return Source(draft.name, "\n;".join(parts or [TRUE]), self.order)

    def source(self, constraints: Any) -> Source:
        return self.finished(self.draft(constraints))
