"""A function for each command that takes sets: constraints, or decompositions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from . import _native
from ._commands import DIGITS, answered, places
from ._decomposition import Decomposition
from ._input import Draft, Input, Source
from ._points import Comparison
from ._running import Options
from ._variables import Variables, assumed_relation

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _sources(given: Input, *sets: Any) -> list[Source]:
    """What is assumed of a symbol in one set holds in all."""
    operands = [_operand(given, own) for own in sets]
    return [_source(given, own) for own in operands]


def _operand(given: Input, own: Any) -> Draft | Decomposition:
    if isinstance(own, Decomposition):
        given.variables.adopt(own._variables.symbols.values())
        return own
    draft = given.draft(own)
    if len(draft.parts) == 1 and _native.is_saved(draft.parts[0]):
        return Decomposition._load(Source(draft.name, draft.parts[0]), Variables())
    return draft


def _source(given: Input, own: Draft | Decomposition) -> Source:
    if isinstance(own, Draft):
        return given.finished(own)
    new = (v for name, v in given.variables.symbols.items() if name not in own._variables.symbols)
    if any(map(assumed_relation, new)):
        renamed = Decomposition(own._held, given.variables)
        given.variables.adopt(renamed.variables)
        return given.source(renamed.as_sympy())
    return Source("the decomposition", own.to_json())


def compare(
    first: Any, second: Any, *, order: Any = None, digits: int = DIGITS, **options: Unpack[Options]
) -> Comparison:
    """Whether one set lies in the other, with a point of each difference; true if they are equal.

    A decomposition is proved against its input by methods that did not make it.
    """
    given = Input(order)
    a, b = _sources(given, first, second)
    return answered(Comparison, given, lambda call: call.compare(a, b, places(digits)), options)


def _combined(
    operation: Callable[[_native.Call, Source, Source], None],
    first: Any,
    second: Any,
    order: Any,
    options: Options,
) -> Decomposition:
    given = Input(order)
    a, b = _sources(given, first, second)
    return answered(Decomposition, given, lambda call: operation(call, a, b), options)


def union(
    first: Any, second: Any, *, order: Any = None, **options: Unpack[Options]
) -> Decomposition:
    """The points that are in either set."""
    return _combined(_native.Call.union, first, second, order, options)


def intersection(
    first: Any, second: Any, *, order: Any = None, **options: Unpack[Options]
) -> Decomposition:
    """The points that are in both sets."""
    return _combined(_native.Call.intersection, first, second, order, options)


def difference(
    first: Any, second: Any, *, order: Any = None, **options: Unpack[Options]
) -> Decomposition:
    """The points of the first set that are not in the second."""
    return _combined(_native.Call.difference, first, second, order, options)


def complement(constraints: Any, *, order: Any = None, **options: Unpack[Options]) -> Decomposition:
    """The points that the symbols' assumptions allow, and that are not in the set."""
    given = Input(order)
    [own] = _sources(given, constraints)
    if not given.assumptions():
        return answered(Decomposition, given, lambda call: call.complement(own), options)
    kept = constraints._names if isinstance(constraints, Decomposition) else given.order
    allowed = replace(given.source([]), order=kept)
    return answered(Decomposition, given, lambda call: call.difference(allowed, own), options)


def projection(
    constraints: Any, params: Any, *, order: Any = None, **options: Unpack[Options]
) -> Decomposition:
    """The values that `params` take on the set."""
    given = Input(order)
    names = given.variables.names("params", params)
    [own] = _sources(given, constraints)
    return answered(Decomposition, given, lambda call: call.projection(own, names), options)
