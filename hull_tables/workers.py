"""Spreads the integration over the machine's cores, and reports how far it has come."""

import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple, Self, TypeVar

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.geometry.immersion import immerse
from hull_tables.geometry.solid import Solid

Result = TypeVar("Result")
Progress = Callable[[str, float], None]  # a stage's name, and the share of it that is done
_JOB_SIZE = 8_000_000  # planes × triangles × levels: some hundredths of a second
_LEAST_PLANES = 64  # for sending the mesh to be worth it
_MOST_WORKERS = 16
_MEMORY_TRIANGLES = 1_200_000  # every worker holds the mesh, at about 1,000 bytes a triangle


class Immersion(NamedTuple):
    """What `immerse` takes."""

    solid: Solid
    up: Floats
    volumes: Floats
    guess: Floats | None = None


class Workers:
    """How the work is divided never depends on the number of cores, so neither do the results."""

    def __init__(self, count: int | None = None, progress: Progress | None = None) -> None:
        self._count = min(count or os.cpu_count() or 1, _MOST_WORKERS)
        self._pool: ProcessPoolExecutor | None = None
        self._progress = progress
        self._stage = ""
        # Freeing one large block teaches glibc to keep numpy's temporaries on the heap, and not to map each anew.
        np.empty(30 << 20, np.uint8)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def fit_memory(self, triangles: int) -> None:
        self._count = max(1, min(self._count, _MEMORY_TRIANGLES // triangles - 1))

    def stage(self, name: str) -> None:
        self._stage = name
        self._report(0.0)

    def _report(self, share: float) -> None:
        if self._progress:
            self._progress(self._stage, share)

    def start(self, function: Callable[..., Result], *arguments: object) -> Callable[[], Result]:
        """Set one job going beside whatever comes next. Call the result, once, to wait for it."""
        if self._count == 1:
            return partial(function, *arguments)
        if self._pool is None:
            self._pool = ProcessPoolExecutor(self._count, initializer=_leave_interrupts_to_the_parent)
        return self._pool.submit(function, *arguments).result

    def run(self, function: Callable[..., Result], jobs: Sequence[tuple[object, ...]]) -> list[Result]:
        """`function(*job)` for each job, in order. The function must be importable by name."""
        results = []
        for wait in [self.start(function, *job) for job in jobs]:
            results.append(wait())
            self._report(len(results) / len(jobs))
        return results

    def immerse(self, requests: Sequence[Immersion], precision: float = 2e-3) -> list[Floats]:
        jobs: list[tuple[object, ...]] = []
        counts = []
        for solid, up, volumes, guess in requests:
            volumes = np.broadcast_to(volumes, (len(up), volumes.shape[-1]))
            size = max(_JOB_SIZE // ((len(solid.triangles) + 300) * (volumes.shape[1] + 6)), _LEAST_PLANES)
            parts = [slice(k, k + size) for k in range(0, len(up), size)]
            jobs += [
                (solid, up[k], volumes[k], precision, None if guess is None else guess[k]) for k in parts
            ]
            counts.append(len(parts))
        results = iter(self.run(immerse, jobs))
        return [np.concatenate([next(results) for _ in range(count)]) for count in counts]


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
