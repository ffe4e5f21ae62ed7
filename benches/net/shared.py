"""What the network benchmarks need: a responder on loopback, and a process's time and memory."""

import os
import re
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

MOTD = (
    "<gold><b>Example Network</b> <gray>[1.8-26.3]\n"
    "<aqua>Survival <dark_gray>| <green>Skyblock <dark_gray>| <red>Duels"
)
LONGEST_RUN_SECONDS = 300
TABLE_HEAD = "| Client | Pings | Lost | CPU time | Wall time | Peak memory |\n|---|---|---|---|---|---|"


@contextmanager
def responder(motdkit: str, *flags: str, port: int = 0) -> Iterator[tuple[int, int]]:
    """Runs `motdkit serve`, and gives its process id and port."""
    command = [motdkit, "serve", "--listen", f"127.0.0.1:{port}", "--motd", MOTD, *flags]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process.pid, int(re.search(r"java=[\d.]+:(\d+)", process.stderr.readline())[1])
        finally:
            process.kill()


def peak_megabytes(pid: int) -> float:
    """The most memory that a live process has held. `ru_maxrss` would count that of its parent too."""
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 / 1e6 if found else 0.0


@dataclass(order=True)
class Run:
    cpu_seconds: float
    wall_seconds: float
    megabytes: float
    answered: int


def measure(command: list[str], count_answers: Callable[[IO[bytes]], int]) -> Run:
    with TemporaryFile() as rows:
        start, megabytes = time.monotonic(), 0.0
        process = subprocess.Popen(command, stdout=rows, stderr=subprocess.DEVNULL)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            megabytes = max(megabytes, peak_megabytes(process.pid))
            if time.monotonic() - start > LONGEST_RUN_SECONDS:
                process.kill()
            time.sleep(0.01)
        wall_seconds = time.monotonic() - start
        rows.seek(0)
        answered = count_answers(rows)
        return Run(ended[2].ru_utime + ended[2].ru_stime, wall_seconds, megabytes, answered)


def report(client: str, pings: int, runs: list[Run]) -> Run:
    """The times of the median run, with the worst memory and loss of any."""
    middle = sorted(runs)[len(runs) // 2]
    run = Run(middle.cpu_seconds, middle.wall_seconds, max(r.megabytes for r in runs), min(r.answered for r in runs))
    times = f"{run.cpu_seconds:.2f} s | {run.wall_seconds:.2f} s"
    print(f"| {client} | {pings:,} | {pings - run.answered} | {times} | {run.megabytes:.1f} MB |", flush=True)
    return run


def require(goals: dict[str, bool]) -> None:
    missed = [goal for goal, is_met in goals.items() if not is_met]
    if missed:
        raise SystemExit(f"missed: {'; '.join(missed)}")
