"""What both network benchmarks need: a responder on loopback, and a process's memory."""

import re
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MOTD = (
    "<gold><b>Example Network</b> <gray>[1.8-26.3]\n"
    "<aqua>Survival <dark_gray>| <green>Skyblock <dark_gray>| <red>Duels"
)


@contextmanager
def responder(motdkit: str, *flags: str) -> Iterator[tuple[int, int]]:
    """Runs `motdkit serve`, and gives its process id and port."""
    command = [motdkit, "serve", "--listen", "127.0.0.1:0", "--motd", MOTD, *flags]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process.pid, int(re.search(r"java=[\d.]+:(\d+)", process.stderr.readline())[1])
        finally:
            process.kill()


def peak_megabytes(pid: int) -> float:
    """The most memory that a live process has held. `ru_maxrss` would count that of its parent too."""
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 / 1e6 if found else 0.0


def require(goals: dict[str, bool]) -> None:
    missed = [goal for goal, is_met in goals.items() if not is_met]
    if missed:
        raise SystemExit(f"missed: {'; '.join(missed)}")
