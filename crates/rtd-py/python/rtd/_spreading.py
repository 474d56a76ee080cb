"""Deferred systems, spread over an executor.

A task solves one system if that is quick. Else it goes one level down, and what it defers becomes
further tasks. Each answer records its input, so merging drops just the systems that are solved.
"""

from __future__ import annotations

import time
import uuid
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass

from . import _native
from ._decomposition import Decomposition
from ._errors import Error, Interrupted, Stopped, WorkerError
from ._input import Source
from ._running import Limits, Progress, run
from ._variables import Variables

# Seconds between two looks at the clock.
TURN = 0.1
# Seconds after the deadline in which a stopped task may still deliver its answer so far.
GRACE = 1.0

# Runs whose tasks should end. Only an executor of threads shares this with its caller.
_abandoned: set[str] = set()


@dataclass(frozen=True)
class Job:
    """What the tasks of one run share. The deadline is by the clock that machines agree on."""

    key: str
    lazy: bool
    route: str
    deadline: float | None
    memory_limit: int | None
    threads: int

    def seconds_left(self) -> float | None:
        return None if self.deadline is None else max(0.0, self.deadline - time.time())


def solve_deferred(job: Job, system: str) -> str | None:
    """A decomposition of `system` as JSON; None if it was stopped before it began."""
    source = Source("a deferred system", system)
    try:
        answer = run(
            lambda call: call.solve_task(source, job.lazy, job.route),
            lambda held: Decomposition(held, Variables()),
            Limits(job.seconds_left(), job.memory_limit, job.threads),
            is_abandoned=lambda: job.key in _abandoned,
        )
    except Stopped:
        return None
    return answer.to_json()


class Spreading:
    """One run. `answers` together are an exact answer at every moment."""

    def __init__(self, executor: Executor, lazy: bool, route: str, limits: Limits) -> None:
        deadline = None if limits.timeout is None else time.time() + limits.timeout
        threads = limits.threads or 1
        self.job = Job(uuid.uuid4().hex, lazy, route, deadline, limits.memory_limit, threads)
        self.executor, self.limits = executor, limits
        self.answers: list[_native.Decomposition] = []
        self.submitted: set[str] = set()
        self.pending: set[Future[str | None]] = set()

    def finish(self, start: Decomposition) -> Decomposition:
        """Evaluates what `start` defers: by one level if the job is lazy, and else fully."""
        self.answers.append(start._held)
        progress = Progress(self.limits.progress)
        try:
            self.submit(start._held)
            is_whole = self.gather(progress)
        except KeyboardInterrupt:
            interruption = Interrupted()
            interruption.partial = self.merged(start, is_whole=False)
            raise interruption from None
        except WorkerError as error:
            error.partial = self.merged(start, is_whole=False)
            raise
        finally:
            self.abandon()
            progress.clear()
        return self.merged(start, is_whole)

    def submit(self, answer: _native.Decomposition) -> None:
        for system in answer.deferred_inputs():
            if system not in self.submitted and self.job.seconds_left() != 0:
                self.submitted.add(system)
                try:
                    self.pending.add(self.executor.submit(solve_deferred, self.job, system))
                except Exception as cause:
                    raise WorkerError(f"the executor took no task: {cause!r}") from cause

    def gather(self, progress: Progress) -> bool:
        """Waits for the tasks, and says whether all the work was done."""
        is_whole = True
        while self.pending and not self.is_overdue():
            done = len(self.submitted) - len(self.pending)
            progress.show(f"{done} systems done, {len(self.pending)} with the executor")
            wait(self.pending, TURN, FIRST_COMPLETED)
            # `wait` does not report a future that an executor cancels as it shuts down.
            for future in [own for own in self.pending if own.done()]:
                self.pending.remove(future)
                answer = self.answer_of(future)
                self.answers.extend([answer] if answer else [])
                if answer is None or answer.is_interrupted():
                    is_whole = False
                elif not self.job.lazy:
                    self.submit(answer)
        return is_whole and not self.pending and self.job.seconds_left() != 0

    def is_overdue(self) -> bool:
        return self.job.deadline is not None and time.time() > self.job.deadline + GRACE

    def answer_of(self, future: Future[str | None]) -> _native.Decomposition | None:
        try:
            text = future.result()
            if text is None:
                return None
            return Decomposition._load(Source("a task's answer", text), Variables())._held
        except Exception as cause:
            why = cause if isinstance(cause, Error) else repr(cause)
            raise WorkerError(f"a task failed: {why}") from cause

    def abandon(self) -> None:
        if self.pending:
            _abandoned.add(self.job.key)
        while self.pending:
            self.pending.pop().cancel()

    def merged(self, start: Decomposition, is_whole: bool) -> Decomposition:
        self.abandon()

        def merge(call: _native.Call) -> None:
            if is_whole:
                call.merge(self.answers)
            else:
                # With no time, this only merges, and marks what is left as interrupted.
                call.resume(self.answers, False, self.job.route)

        limits = Limits() if is_whole else Limits(timeout=0)
        return run(merge, lambda held: Decomposition(held, start._variables), limits)
