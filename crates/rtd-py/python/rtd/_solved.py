"""Solved forms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy
from sympy.logic.boolalg import Boolean

from ._answer import Answer
from ._logic import RealRoot
from ._numbers import coordinate
from ._polynomials import Json, coefficients, compared
from ._variables import Variables

MIRRORED = {"<": ">", "<=": ">="}
LATEX = {"<=": r"\leq", ">=": r"\geq", "!=": r"\neq", "and": r"\wedge", "or": r"\vee"}


def bound(own: Json, name: str, variables: Variables) -> sympy.Expr:
    """A bound on the variable called `name`, as an expression in the lesser ones."""
    if "decimal" in own:
        return coordinate(own).as_sympy()
    match coefficients(own["poly"], name, variables):
        case [a, b]:
            return -b / a
        case [a, b, c] if "sign" in own:
            content, rest = sympy.expand(b * b - 4 * a * c).as_content_primitive()
            return (-b + own["sign"] * sympy.sqrt(content) * sympy.sqrt(rest)) / (2 * a)
        case others:
            return RealRoot(own["root"], *others)


@dataclass(frozen=True)
class Chain:
    """Comparisons in a row, as in `0 < x <= 1`."""

    sides: Sequence[sympy.Expr]
    relations: Sequence[str]


@dataclass(frozen=True)
class Junction:
    """SymPy's `And` and `Or` sort their parts, which a solved form must not."""

    word: str
    parts: Sequence[Chain | Junction]


def _tree(own: Json | bool, variables: Variables) -> Chain | Junction:
    if isinstance(own, bool):
        return Junction("and" if own else "or", [])
    for word in ("and", "or"):
        if word in own:
            return Junction(word, [_tree(part, variables) for part in own[word]])
    name, v = own["var"], variables.symbol(own["var"])
    for key, relation in (("at", "="), ("except", "!=")):
        if key in own:
            return Chain([v, bound(own[key], name, variables)], [relation])
    ends = [end for end in (own["low"], own["high"]) if end]
    values = [bound(end["bound"], name, variables) for end in ends]
    relations = ["<=" if end["included"] else "<" for end in ends]
    if len(ends) == 2:
        return Chain([values[0], v, values[1]], relations)
    return Chain([v, *values], [MIRRORED[r] if own["low"] else r for r in relations])


def _formula(tree: Chain | Junction) -> Boolean:
    if isinstance(tree, Junction):
        return (sympy.And if tree.word == "and" else sympy.Or)(*map(_formula, tree.parts))
    pairs = zip(pairwise(tree.sides), tree.relations, strict=True)
    return sympy.And(*(compared(left, relation, right) for (left, right), relation in pairs))


def _line(tree: Chain | Junction, side: Callable[[sympy.Expr], str], signs: dict[str, str]) -> str:
    if isinstance(tree, Chain):
        rest = zip(tree.relations, tree.sides[1:], strict=True)
        return side(tree.sides[0]) + "".join(f" {signs.get(r, r)} {side(e)}" for r, e in rest)
    if not tree.parts:
        return side(_formula(tree))

    def part(own: Chain | Junction) -> str:
        text = _line(own, side, signs)
        return f"({text})" if isinstance(own, Junction) and own.word == "or" else text

    return f" {signs.get(tree.word, tree.word)} ".join(map(part, tree.parts))


class SolvedForm(Answer):
    """The answer of `reduce`: each variable at a value or between bounds in the earlier ones."""

    def _read(self, own: Json) -> None:
        self._tree = _tree(own["solved"], self._variables)

    def as_sympy(self) -> Boolean:
        """The same as a formula. A root of degree above two is a `CRootOf` or an `rtd.RealRoot`."""
        return _formula(self._tree)

    _sympy_ = as_sympy

    def __bool__(self) -> bool:
        """False for the empty set."""
        return self._tree != Junction("or", [])

    def _cases(self) -> Sequence[Chain | Junction]:
        tree = self._tree
        return (
            tree.parts
            if isinstance(tree, Junction) and tree.word == "or" and tree.parts
            else [tree]
        )

    def __repr__(self) -> str:
        return "\nor ".join(_line(case, str, {}) for case in self._cases())

    def _rows(self) -> Iterable[str]:
        for i, case in enumerate(self._cases()):
            yield (r"\text{or } " if i else "") + _line(case, sympy.latex, LATEX)
