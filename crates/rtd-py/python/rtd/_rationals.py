"""Exact numbers to and from text. `Decimal` does that past Python's limit on digits."""

from decimal import Decimal
from fractions import Fraction

import sympy
from mpmath import libmp


def integer_text(n: int) -> str:
    return str(Decimal(int(n)))


def fraction_text(x: Fraction) -> str:
    top = integer_text(x.numerator)
    return top if x.denominator == 1 else f"{top}/{integer_text(x.denominator)}"


def read_integer(text: str) -> int:
    return int(Decimal(text))


def read_fraction(text: str) -> Fraction:
    return Fraction(*map(read_integer, text.split("/")))


def as_sympy(x: Fraction) -> sympy.Rational:
    return sympy.Rational(x.numerator, x.denominator)


def as_fraction(x: sympy.Rational | sympy.Float) -> Fraction:
    """A float means the shortest decimal that rounds to it at its own precision."""
    if x.is_Rational:
        return Fraction(int(x.p), int(x.q))
    if x._prec == 53 and libmp.from_float(float(x)) == x._mpf_:
        return Fraction(repr(float(x)))
    for digits in range(1, libmp.repr_dps(x._prec) + 2):
        text = libmp.to_str(x._mpf_, digits)
        if libmp.from_str(text, x._prec, libmp.round_nearest) == x._mpf_:
            break
    return Fraction(Decimal(text))
