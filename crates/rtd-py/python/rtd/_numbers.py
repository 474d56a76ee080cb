"""The coordinates of points."""

from __future__ import annotations

import json
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Rational
from typing import Any

import sympy

from . import _rationals
from ._errors import UnsupportedError
from ._input import Input
from ._polynomials import Json, terms
from ._running import run

Interval = tuple[Fraction, Fraction]

# A number with a greater coefficient shows only its digits.
SHORT = 10**30


@dataclass(frozen=True)
class Approximation:
    """A coordinate of which only digits were asked for.

    `decimal` is correctly rounded, and the number lies in the closed `interval`.
    """

    decimal: Decimal
    interval: Interval

    def __float__(self) -> float:
        return float(self.decimal)

    def as_sympy(self) -> sympy.Expr:
        """The decimal, as a `Float`."""
        return sympy.Float(str(self.decimal), max(15, len(self.decimal.as_tuple().digits)))

    _sympy_ = as_sympy

    def __repr__(self) -> str:
        return f"{self.decimal:f}"

    def __format__(self, specification: str) -> str:
        return format(self.decimal, specification or "f")

    def _typeset(self) -> str:
        return rf"\approx {self}"


@dataclass(frozen=True, eq=False)
class Algebraic:
    """An exact real number: the real root number `index`, from 0, of its minimal polynomial.

    `coefficients` are that polynomial's, from the leading one down. `decimal` is correctly
    rounded, and the closed `interval` holds no other root. It compares exactly with any real
    algebraic number. For arithmetic, take `as_sympy()`.
    """

    coefficients: tuple[int, ...]
    index: int
    decimal: Decimal
    interval: Interval

    @property
    def degree(self) -> int:
        """That of the minimal polynomial; 1 for a rational number."""
        return len(self.coefficients) - 1

    def as_sympy(self) -> sympy.Expr:
        """The same number: a `Rational`, an expression with a square root, or a `CRootOf`."""
        return self._exact

    _sympy_ = as_sympy

    @cached_property
    def _exact(self) -> sympy.Expr:
        if self.degree == 1:
            return _rationals.as_sympy(self.interval[0])
        if self.degree == 2:
            a, b, c = self.coefficients
            return (-b + (2 * self.index - 1) * sympy.sqrt(b * b - 4 * a * c)) / (2 * a)
        return sympy.CRootOf(sympy.Poly(self.coefficients, sympy.Symbol("x")), self.index)

    def enclosure(self, bits: int) -> Interval:
        """Rational bounds that are at most `2**-bits` apart."""
        low, high = self.interval
        if (high - low) * 2**bits <= 1:
            return low, high
        texts = [_rationals.integer_text(c) for c in reversed(self.coefficients)]
        ends = run(lambda call: call.enclose(texts, self.index, bits), list[str])
        return _rationals.read_fraction(ends[0]), _rationals.read_fraction(ends[1])

    def __float__(self) -> float:
        """The nearest float."""
        (low, high), bits = self.interval, 64
        # An irrational number is no tie between two floats, so this ends.
        while float(low) != float(high):
            bits *= 2
            low, high = self.enclosure(bits)
        return float(low)

    def __bool__(self) -> bool:
        return any(self.interval)

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __format__(self, specification: str) -> str:
        return format(float(self), specification) if specification else repr(self)

    def _against(self, other: object, holds: Callable[[float, int], bool]) -> Any:
        """Whether the sign of `self - other` has that relation to zero."""
        if isinstance(other, float) and not math.isfinite(other):
            return holds(-other, 0)
        if (number := _comparable(other)) is None:
            return NotImplemented
        bits = 32
        while (self.coefficients, self.index) != (number.coefficients, number.index):
            (low, high), ends = self.enclosure(bits), number.enclosure(bits)
            if high < ends[0] or ends[1] < low:
                return holds(-1 if high < ends[0] else 1, 0)
            bits *= 2
        return holds(0, 0)

    def __eq__(self, other: object) -> Any:
        return self._against(other, operator.eq)

    def __lt__(self, other: object) -> Any:
        return self._against(other, operator.lt)

    def __le__(self, other: object) -> Any:
        return self._against(other, operator.le)

    def __gt__(self, other: object) -> Any:
        return self._against(other, operator.gt)

    def __ge__(self, other: object) -> Any:
        return self._against(other, operator.ge)

    def __hash__(self) -> int:
        return hash(self.interval[0] if self.degree == 1 else (self.coefficients, self.index))

    def _short(self) -> str:
        """Ten significant digits of an irrational number, of any size."""
        (low, high), bits = self.interval, 64
        while (high - low) * 2**60 > abs(low):
            bits *= 2
            low, high = self.enclosure(bits)
        return f"{Context(10).divide(low.numerator, low.denominator):g}"

    def __repr__(self) -> str:
        if self.degree == 1:
            return _rationals.fraction_text(self.interval[0])
        exact = self.as_sympy() if self._has_short_form() else f"root of degree {self.degree}"
        return f"{exact} ≈ {self._short()}"

    def _has_short_form(self) -> bool:
        return self.degree <= 2 and max(map(abs, self.coefficients)) < SHORT

    def _typeset(self) -> str:
        """Its LaTeX, after the sign that joins it to a name."""
        exact = f"= {sympy.latex(self.as_sympy())} " if self._has_short_form() else ""
        return exact if exact and self.degree == 1 else rf"{exact}\approx \text{{{self._short()}}}"

    def _repr_latex_(self) -> str:
        return f"${self._typeset().removeprefix('= ')}$"


def _rational(value: Fraction, decimal: Decimal) -> Algebraic:
    return Algebraic((value.denominator, -value.numerator), 0, decimal, (value, value))


def _comparable(value: object) -> Algebraic | None:
    """Any real algebraic number as one of ours. As in Python, a float is its binary value."""
    if isinstance(value, Algebraic):
        return value
    if isinstance(value, sympy.Float):
        value = sympy.Rational(value)
    if isinstance(value, Rational):
        return _rational(Fraction(int(value.numerator), int(value.denominator)), Decimal())
    if isinstance(value, float | Decimal) and math.isfinite(value):
        return _rational(Fraction(value), Decimal())
    if not isinstance(value, sympy.Expr) or not value.is_number:
        return None
    try:
        source = Input().source(sympy.Eq(sympy.Symbol("x"), value, evaluate=False))
    except UnsupportedError:
        return None
    points = run(lambda call: call.sat(source, 10, False), json.loads, muted=[source.name])[
        "points"
    ]
    found = coordinate(points[0]["x"]) if points else None
    return found if isinstance(found, Algebraic) else None


Coordinate = Algebraic | Approximation


def coordinate(own: Json) -> Coordinate:
    low, high = map(_rationals.read_fraction, own["interval"])
    decimal = Decimal(own["decimal"])
    if "exact" in own:
        return _rational(_rationals.read_fraction(own["exact"]), decimal)
    if "poly" not in own:
        return Approximation(decimal, (low, high))
    powers = {sum(exponents.values()): c for c, exponents in terms(own["poly"])}
    dense = tuple(powers.get(power, 0) for power in range(max(powers), -1, -1))
    return Algebraic(dense, own["root"] - 1, decimal, (low, high))
