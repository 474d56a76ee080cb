"""Timeouts, Ctrl-C, memory, progress, threads and forks."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import rtd
import sympy

x, a, b = sympy.symbols("x a b")


def when(word, act):
    """A `progress` function that acts once, when a status has `word`."""
    pending = [act]
    return lambda status: pending.pop()() if pending and word in status else None


def press_control_c():
    os.kill(os.getpid(), signal.SIGINT)


def test_a_timeout_leaves_an_exact_answer_that_resumes():
    stopped = rtd.solve(a * x - b, unknowns=x, timeout=0)
    assert stopped.interrupted and rtd.compare(stopped, a * x - b)
    assert rtd.resume(stopped) == rtd.solve(a * x - b, unknowns=x)


def test_a_timeout_ends_a_long_run(endless):
    assert rtd.solve(endless, timeout=0.5).deferred
    with pytest.raises(rtd.Stopped):
        rtd.reduce(endless, timeout=0.2)


def test_a_stopped_elimination_raises_what_it_knows():
    with pytest.raises(rtd.Stopped) as raised:
        rtd.eliminate((a > 1) & rtd.exists(x, x**6 + a * x + b), timeout=0)
    assert raised.value.partial.outside == (a <= 1)


def test_control_c_keeps_the_partial_answer(endless):
    with pytest.raises(KeyboardInterrupt) as raised:
        rtd.solve(endless, progress=when("dimension 3", press_control_c))
    partial = raised.value.partial
    assert partial.interrupted and partial.components[0].dimension == 4 and partial.deferred
    with pytest.raises(rtd.Interrupted) as raised:
        rtd.reduce(endless, progress=when("reducing", press_control_c))
    assert raised.value.partial is None and rtd.sat(x - 1)[x] == 1


def test_the_memory_limit_stops_a_run(endless):
    with pytest.raises(rtd.Stopped, match="memory limit"):
        rtd.reduce(endless, memory_limit="1M")


def test_other_threads_and_calls_run_during_a_call(endless):
    started, may_end = threading.Event(), threading.Event()

    def watch(_):
        started.set()
        if may_end.is_set():
            raise LookupError

    with ThreadPoolExecutor(1) as pool:
        long = pool.submit(rtd.solve, endless, progress=watch, threads=1)
        assert started.wait(60) and rtd.sat(x - 1, threads=1)[x] == 1 and not long.done()
        may_end.set()
        assert isinstance(long.exception(), LookupError)


def test_progress_is_shown_only_on_request(endless, capsys):
    rtd.solve(endless, timeout=0.3)
    assert capsys.readouterr().err == ""
    rtd.solve(endless, timeout=1, progress=True)
    assert "tasks done" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own():
    assert rtd.sat(x - 1)
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert pool.submit(rtd.sat, x - 2, timeout=60).result()[x] == 2
