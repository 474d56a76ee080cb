"""The coordinates of points."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property, total_ordering
from numbers import Rational
from typing import Any

import sympy

from . import _rationals
from ._polynomials import Json, terms
from ._running import run

Interval = tuple[Fraction, Fraction]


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
        return sympy.Float(self.decimal)

    _sympy_ = as_sympy

    def __repr__(self) -> str:
        return f"{self.decimal:f}"

    def _latex(self, printer: Any = None) -> str:
        return repr(self)


@total_ordering
@dataclass(frozen=True, eq=False)
class Algebraic:
    """An exact real number: the real root number `index`, from 0, of its minimal polynomial.

    `coefficients` are that polynomial's, from the leading one down. `decimal` is correctly
    rounded, and the closed `interval` holds no other root. It compares exactly with its kind,
    with fractions and with floats. For arithmetic, take `as_sympy()`.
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

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Algebraic):
            return (self.coefficients, self.index) == (other.coefficients, other.index)
        if isinstance(other, sympy.Basic):
            return bool(self.as_sympy() == other)
        return self.degree == 1 and self.interval[0] == other

    def __lt__(self, other: object) -> bool:
        if isinstance(other, float) and not math.isfinite(other):
            return other > 0
        if isinstance(other, Rational):
            other = Fraction(int(other.numerator), int(other.denominator))
        if not isinstance(other, Algebraic | Fraction | float):
            return NotImplemented
        bits = 32
        while self != other:
            low, high = self.enclosure(bits)
            ends = other.enclosure(bits) if isinstance(other, Algebraic) else (other, other)
            if high < ends[0] or ends[1] < low:
                return high < ends[0]
            bits *= 2
        return False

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
        exact = self.as_sympy() if self.degree == 2 else f"root of degree {self.degree}"
        return f"{exact} ≈ {self._short()}"

    def _latex(self, printer: Any = None) -> str:
        if self.degree > 2:
            return rf"\text{{{self._short()}}}\ldots"
        exact = str(sympy.latex(self.as_sympy()))
        return exact if self.degree == 1 else rf"{exact} \approx \text{{{self._short()}}}"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


Coordinate = Algebraic | Approximation


def coordinate(own: Json) -> Coordinate:
    low, high = map(_rationals.read_fraction, own["interval"])
    decimal = Decimal(own["decimal"])
    if "exact" in own:
        value = _rationals.read_fraction(own["exact"])
        return Algebraic((value.denominator, -value.numerator), 0, decimal, (value, value))
    if "poly" not in own:
        return Approximation(decimal, (low, high))
    powers = {sum(exponents.values()): c for c, exponents in terms(own["poly"])}
    dense = tuple(powers.get(power, 0) for power in range(max(powers), -1, -1))
    return Algebraic(dense, own["root"] - 1, decimal, (low, high))
