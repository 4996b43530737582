"""A computation can be watched and stopped, and the interpreter outlives it."""

import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

import noetherian
from noetherian import _native

# It has 10^9 operators.
ENDLESS = "x^1000, y^1000, z^1000"


def still_works() -> bool:
    return noetherian.operators("x^2, y^3").multiplicity == 6


@pytest.mark.parametrize("timeout", [0.02, "20ms", timedelta(milliseconds=20)])
def test_timeout(timeout: object) -> None:
    with pytest.raises(noetherian.GaveUp, match="time limit"):
        noetherian.operators(ENDLESS, timeout=timeout)
    assert still_works()


def test_memory_limit() -> None:
    with pytest.raises(noetherian.GaveUp, match="memory limit"):
        noetherian.operators("x^40, y^40, z^40", memory_limit=1 << 20)
    assert still_works()


def test_ctrl_c_from_a_thread_that_runs_meanwhile() -> None:
    # The thread can only send the signal if the computation has let go of the GIL.
    started, stages = threading.Event(), []

    def watch(progress: noetherian.Progress) -> None:
        stages.append(progress.stage)
        started.set()

    sender = threading.Thread(
        target=lambda: started.wait(60) and signal.raise_signal(signal.SIGINT)
    )
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    sender.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            noetherian.operators(ENDLESS, progress=watch, timeout=60)
    finally:
        signal.signal(signal.SIGINT, before)
    assert stages[0]
    assert still_works()


def test_progress_on_standard_error(
    capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr("noetherian._run._QUIET", 0)
    with pytest.raises(noetherian.GaveUp):
        noetherian.operators(ENDLESS, progress=True, timeout=0.5)
    assert "\r0 s: " in capsys.readouterr().err


def test_calls_from_several_threads() -> None:
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda k: noetherian.operators(f"x^{k}, y^2"), range(1, 30))
        assert [answer.multiplicity for answer in answers] == list(range(2, 60, 2))


@pytest.mark.skipif(sys.platform != "linux", reason="it needs `fork`")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_computes() -> None:
    assert still_works()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(noetherian.operators, ["x^3"]).get(60).multiplicity == 3


@pytest.mark.skipif(not hasattr(_native, "misbehave"), reason="only the dev profile has it")
@pytest.mark.parametrize(
    ("how", "size", "arguments", "cause"),
    [
        ("panic", 0, [], "panicked: on purpose"),
        ("allocate", 1 << 20, ["--memory-limit=8M"], "memory limit"),
        ("allocate", 1 << 62, [], "ran out of memory"),
        ("hang", 0, ["--timeout=10ms"], "time limit"),
    ],
)
def test_a_faulty_computation(how: str, size: int, arguments: list[str], cause: str) -> None:
    status, _, _, error, _ = _native.misbehave(how, size, arguments)
    assert status == 3
    assert cause in error
    assert still_works()
