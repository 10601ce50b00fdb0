"""HiGHS is a guest in the caller's process: it leaves nothing behind, and stops when it is told."""

import random
import signal
import subprocess
import sys
import threading
import time

import pytest

from prefix_engine.codebooks.clock import OutOfTime
from prefix_engine.codebooks.counting import programme
from prefix_engine.codebooks.counting.programme import Outcome, Programme

OWN_MODEL = """
import highspy, multiprocessing
from prefix_engine import codebook

def search():
    assert codebook([1, 2], [1000 // k for k in range(1, 41)]).optimal

def own_model(threads):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", threads)
    x, y = highs.addIntegral(0, 10), highs.addIntegral(0, 10)
    highs.addConstr(3 * x + 5 * y <= 22)
    highs.maximize(4 * x + 7 * y)
    assert highs.getObjectiveValue() == 30, highs.getModelStatus()
"""

IN_A_FORKED_POOL = """
search()
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.apply_async(search).get(timeout=60)
    pool.apply_async(own_model, [5]).get(timeout=60)
"""

CTRL_C_WHILE_LOADING = """
import signal, sys
from prefix_engine import codebook

class Loader:
    '''Presses Ctrl+C as NumPy starts to load, and then fails as an extension module does.'''

    def find_spec(self, name, path, target=None):
        if name == "numpy":
            sys.meta_path.remove(self)
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt as error:
                raise ImportError("initialization failed") from error

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Loader())
try:
    codebook([1, 2], range(40), keep_order={keep_order})
except KeyboardInterrupt:
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert codebook([1, 2], range(40)).optimal
else:
    sys.exit("the key was lost")
"""


def run(script):
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_callers_own_model_solves_before_and_after_a_search():
    run(OWN_MODEL + "search(); own_model(3); search(); own_model(3)")


@pytest.mark.skipif(sys.platform == "win32", reason="there is no fork")
def test_a_forked_pool_can_use_highs_after_a_search():
    run(OWN_MODEL + IN_A_FORKED_POOL)


@pytest.mark.parametrize("keep_order", [False, True])
def test_ctrl_c_while_the_libraries_load_is_a_keyboard_interrupt(keep_order):
    run(CTRL_C_WHILE_LOADING.format(keep_order=keep_order))


def test_a_long_run_is_interrupted_and_leaves_no_thread(monkeypatch):
    def tick():
        ticks.append(threading.current_thread())
        if len(ticks) == 2:  # the first comes before the run
            raise KeyboardInterrupt

    rng, rows, ticks = random.Random(1), range(300), []
    columns = [[(row, rng.randint(-9, 9)) for row in rng.sample(rows, 40)] for _ in range(900)]
    long = Programme([0] * len(rows), tick)
    long.add_columns(columns, [rng.uniform(-1, 1) for _ in columns], [1] * len(columns))
    monkeypatch.setattr(programme, "_TICK_SECONDS", 0)
    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        long.solve()
    assert long._highs.getModelStatus().name == "kInterrupt"
    assert ticks == [threading.current_thread()] * 2
    assert threading.active_count() == threads
    monkeypatch.undo()
    assert long.solve()[0] is Outcome.SOLVED


def stopped_as_it_finishes(stop, then=lambda: None):
    """A programme whose run lasts until `tick` has raised `stop`, and yet finds the answer."""

    def tick():
        if is_running.is_set():
            raise stop

    class SlowToReturn:
        def __getattr__(self, name):
            return getattr(highs, name)

        def run(self):
            highs.run()
            is_running.set()
            late._stop.wait()
            then()

    is_running, late = threading.Event(), Programme([3], tick)
    late.add_columns([[(0, 1)], [(0, 1)]], [1, 2], [2, 2])
    highs, late._highs = late._highs, SlowToReturn()
    return late


def test_an_answer_that_comes_as_time_runs_out_is_kept():
    assert stopped_as_it_finishes(OutOfTime).solve()[:2] == (Outcome.SOLVED, [2, 1])


def test_an_answer_does_not_hide_ctrl_c():
    with pytest.raises(KeyboardInterrupt):
        stopped_as_it_finishes(KeyboardInterrupt).solve()


@pytest.mark.skipif(sys.platform == "win32", reason="a thread cannot be sent a signal")
def test_ctrl_c_while_highs_is_stopping_waits_for_it():
    def press():
        for _ in range(500):  # until the caller is waiting
            if signal.getsignal(signal.SIGINT) is not handler:
                break
            time.sleep(0.01)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        time.sleep(0.1)

    def handler(number, frame):
        threads.extend(thread.name for thread in threading.enumerate())
        raise KeyboardInterrupt

    threads, before = [], signal.signal(signal.SIGINT, handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            stopped_as_it_finishes(OutOfTime, then=press).solve()
    finally:
        signal.signal(signal.SIGINT, before)
    assert "HiGHS" not in threads
