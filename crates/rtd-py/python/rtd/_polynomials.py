"""The polynomials and formulas of a JSON answer, as SymPy's objects."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from ._rationals import read_integer
from ._variables import Variables

Json = Mapping[str, Any]

# A sign, a number, or a name with its exponent.
TOKEN = re.compile(
    r"([+-])|([0-9]+)|(?:\|((?:\\.|[^|\\])*)\||([^ *^|]+))(?:\^([0-9]+))?", re.DOTALL
)


def terms(text: str) -> Iterator[tuple[int, dict[str, int]]]:
    """The coefficient and the exponents of each term of an expanded polynomial."""
    coefficient, exponents = 1, dict[str, int]()
    for token in TOKEN.finditer(text):
        sign, number, barred, plain, exponent = token.groups()
        if sign:
            if token.start() > 0:
                yield coefficient, exponents
            coefficient, exponents = -1 if sign == "-" else 1, {}
        elif number:
            coefficient *= read_integer(number)
        else:
            name = plain or re.sub(r"\\(.)", r"\1", barred, flags=re.DOTALL)
            exponents[name] = int(exponent or 1)
    yield coefficient, exponents


def coefficients(text: str, name: str, variables: Variables) -> list[sympy.Expr]:
    """Those of the powers of `name`, from the leading one down."""
    powers: dict[int, list[sympy.Expr]] = {}
    for c, exponents in terms(text):
        powers.setdefault(exponents.pop(name, 0), []).append(_term(c, exponents, variables))
    return [sympy.Add(*powers.get(power, [])) for power in range(max(powers), -1, -1)]


def _term(c: int, exponents: Mapping[str, int], variables: Variables) -> sympy.Expr:
    return sympy.Mul(c, *(variables.symbol(name) ** e for name, e in exponents.items()))


def polynomial(text: str, variables: Variables) -> sympy.Expr:
    return sympy.Add(*(_term(c, exponents, variables) for c, exponents in terms(text)))


def polynomials(texts: Iterable[str], variables: Variables) -> tuple[sympy.Expr, ...]:
    return tuple(polynomial(text, variables) for text in texts)


def compared(left: sympy.Expr, relation: str, right: sympy.Expr = sympy.S.Zero) -> Boolean:
    """Unevaluated, so that an answer shows what its symbols' assumptions imply too."""
    return sympy.Rel(left, right, "==" if relation == "=" else relation, evaluate=False)


def atom(p: sympy.Expr, relation: str) -> Boolean:
    """`p` against zero; or a variable against a number, if it is that."""
    constant, rest = p.as_coeff_Add()
    slope, v = rest.as_coeff_Mul()
    if v.is_symbol and slope > 0:
        return compared(v, relation, -constant / slope)
    return compared(p, relation)


def region(own: Json, variables: Variables) -> Boolean:
    polys = polynomials(own["polys"], variables)

    def formula(tree: Any) -> Boolean:
        if isinstance(tree, bool):
            return sympy.true if tree else sympy.false
        if "poly" in tree:
            return atom(polys[tree["poly"]], tree["rel"])
        if "and" in tree:
            return sympy.And(*map(formula, tree["and"]))
        return sympy.Or(*map(formula, tree["or"]))

    return formula(own["formula"])
