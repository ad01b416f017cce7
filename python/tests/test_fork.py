"""multiprocessing forks while other threads are in the library."""

import multiprocessing
import threading
from collections.abc import Callable
from typing import Any

import pytest

import reggeon

QUICK: dict[str, Any] = {"top": "10,0 -20,0 14,0", "bottom": "20,0 -25,0 9,0", "rapidity": 1}
QUICK |= {"rel_error": 0.02}


def answers() -> tuple[str, float]:
    return str(reggeon.audit("LMR").junction), float(reggeon.solve(**QUICK).value[0])


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize(
    "busy", [lambda: reggeon.audit("LLMRM"), lambda: reggeon.solve(**QUICK)], ids=["audit", "solve"]
)
def test_children_work_whatever_the_parent_is_doing(busy: Callable[[], object]) -> None:
    expected = answers()
    started, done = threading.Event(), threading.Event()

    def keep_busy() -> None:
        while not done.is_set():
            started.set()
            busy()

    thread = threading.Thread(target=keep_busy)
    thread.start()
    try:
        started.wait()
        for _ in range(3):
            with multiprocessing.get_context("fork").Pool(1) as pool:
                assert pool.apply_async(answers).get(timeout=60) == expected
    finally:
        done.set()
        thread.join()
