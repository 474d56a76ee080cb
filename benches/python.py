"""Times the Python module: a tiny call, the wait after Ctrl-C, and a local Dask cluster.

Usage: python benches/python.py [SYSTEM.sas ...]
"""

import os
import signal
import sys
import threading
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import rtd
import sympy
from distributed import Client, LocalCluster

TABLE = Path(__file__).parent / "systems/table3"
LOOPBACK = "127.0.0.1"


def seconds(job: Callable[[], object], runs: int) -> float:
    return median(timeit.repeat(job, number=1, repeat=runs))


def tiny_calls() -> None:
    x, a = sympy.symbols("x a")
    square, line, bounded = x**2 - 2, a * x - 1, rtd.forall(x, x**2 + a > 0)
    calls: dict[str, Callable[[], object]] = {
        "sat": lambda: rtd.sat(square),
        "isolate": lambda: rtd.isolate(square),
        "solve": lambda: rtd.solve(line, unknowns=x).as_sympy(),
        "reduce": lambda: rtd.reduce(line, unknowns=x),
        "classify": lambda: rtd.classify(line, a),
        "eliminate": lambda: rtd.eliminate(bounded),
        "minimize": lambda: rtd.minimize(square),
    }
    for name, call in calls.items():
        print(f"{name}: {1000 * seconds(call, 300):.2f} ms, with SymPy's work")


def wait_after_control_c(job: Callable[[], object], delay: float) -> float:
    threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
    start = time.monotonic()
    try:
        job()
    except KeyboardInterrupt:
        return time.monotonic() - start - delay
    raise RuntimeError("the job was too quick to be stopped")


def stops() -> None:
    for command in (rtd.solve, rtd.reduce):
        jobs = [partial(command, TABLE / f"{name}.sas") for name in ("ellipse", "p3p")]
        waits = [wait_after_control_c(job, delay) for job in jobs for delay in (0.1, 1, 4)]
        print(f"{command.__name__}: stops at most {max(waits):.3f} s after Ctrl-C")


def cluster(files: list[Path]) -> None:
    local = partial(LocalCluster, host=LOOPBACK, dashboard_address=f"{LOOPBACK}:0")
    print("| system | one thread | two threads | one worker | two workers |")
    for file in files:
        times = [seconds(partial(rtd.solve, file, threads=count), 3) for count in (1, 2)]
        for count in (1, 2):
            with local(n_workers=count, threads_per_worker=1) as own, Client(own) as client:
                client.run(rtd.sat, "x = 0")
                spread = partial(rtd.solve, file, executor=client.get_executor(), threads=1)
                times.append(seconds(spread, 3))
        print(f"| {file.stem} | {' | '.join(f'{time:.2f}' for time in times)} |")


if __name__ == "__main__":
    tiny_calls()
    stops()
    cluster([Path(name) for name in sys.argv[1:]] or [TABLE / "bm05-2.sas"])
