"""Prints the least time of one FLINT operation, in seconds, and the size of its result.

Each input line is a polynomial: terms between commas, each a coefficient and its exponents.
"""

import sys
import time

try:
    import flint
except ImportError:
    print("missing")
    sys.exit()

sys.set_int_max_str_digits(0)
flint.ctx.threads = 1
rows = [[tuple(map(int, term.split())) for term in line.split(",")] for line in sys.stdin]
ring = flint.fmpz_mpoly_ctx.get(("x", len(rows[0][0]) - 1), "lex")
polys = [ring.from_dict({term[1:]: term[0] for term in row}) for row in rows]
a, b = polys[0], polys[-1]
operation = sys.argv[1]
if operation == "Divide":
    a = a * b
if operation == "FactorUnivariate":
    coefficients = {exponent: c for c, exponent in rows[0]}
    a = flint.fmpz_poly([coefficients.get(i, 0) for i in range(max(coefficients) + 1)])
run = {
    "Multiply": lambda: a * b,
    "Divide": lambda: a / b,
    "Gcd": lambda: a.gcd(b),
    "Factor": lambda: a.factor()[1],
    "FactorUnivariate": lambda: a.factor()[1],
    "Resultant": lambda: a.resultant(b, 0) if len(polys) > 1 else a.discriminant(0),
}[operation]

start, times = time.perf_counter(), []
while len(times) < 9 and time.perf_counter() - start < 1:
    result = None
    before = time.perf_counter()
    result = run()
    times.append(time.perf_counter() - before)
print(f"{min(times):.7f}", len(result))
