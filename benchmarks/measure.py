"""Time whole commands, and watch the memory of every process that they start."""

import statistics
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

BIN = Path(sys.executable).parent
RFREPORT = BIN / "rfreport"
REPEATS = 25
Command = list[str | Path]


class Run(NamedTuple):
    """`peak_mb` is the largest resident size of any one process."""

    seconds: float
    peak_mb: float


def timed(command: Command, expected_exit: int = 0) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != expected_exit:
        raise RuntimeError(f"{command} exited with {done.returncode}: {done.stderr[-500:]}")
    return seconds


def medians(*commands: Command, repeats: int = REPEATS) -> list[float]:
    """The commands take turns, so that a busy moment on the machine hits all alike."""
    rounds = [[timed(command) for command in commands] for _ in range(repeats + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def watched(command: Command, expected_exit: int = 0, every: float = 0.2) -> Run:
    peak, done = 0, threading.Event()

    def sample() -> None:
        nonlocal peak
        while not done.wait(every):
            for process in psutil.Process().children(recursive=True):
                with suppress(psutil.Error, OSError):
                    peak = max(peak, _high_water_bytes(process))

    threading.Thread(target=sample, daemon=True).start()
    try:
        return Run(timed(command, expected_exit), peak / 1e6)
    finally:
        done.set()


def _high_water_bytes(process: psutil.Process) -> int:
    """Linux remembers a process's peak, so none is missed between two samples."""
    if sys.platform != "linux":
        return process.memory_info().rss
    lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    return next((int(line.split()[1]) * 1024 for line in lines if line.startswith("VmHWM")), 0)
