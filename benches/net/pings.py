"""Pings one loopback server many times, with `motdkit list` and with mcstatus. pings.py MOTDKIT"""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from shared import peak_megabytes, require, responder

CONCURRENCY = "256"
ROUNDS = 5
LONGEST_RUN_SECONDS = 300


@dataclass(order=True)
class Run:
    cpu_seconds: float
    wall_seconds: float
    megabytes: float
    answered: int


def measure(command: list[str]) -> Run:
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
        answered = sum(json.loads(row)["online"] for row in rows)
        return Run(ended[2].ru_utime + ended[2].ru_stime, wall_seconds, megabytes, answered)


def report(client: str, pings: int, runs: list[Run]) -> Run:
    """The times of the median run, with the worst memory and loss of any."""
    middle = sorted(runs)[len(runs) // 2]
    run = Run(middle.cpu_seconds, middle.wall_seconds, max(r.megabytes for r in runs), min(r.answered for r in runs))
    times = f"{run.cpu_seconds:.2f} s | {run.wall_seconds:.2f} s"
    print(f"| {client} | {pings:,} | {pings - run.answered} | {times} | {run.megabytes:.1f} MB |", flush=True)
    return run


def main(motdkit: str) -> None:
    with responder(motdkit, "--max-connections-per-address", "4096") as (_, port), TemporaryDirectory() as folder:
        addresses = Path(folder, "addresses.txt")
        ours = [motdkit, "list", str(addresses), "--json", "--tries", "1", "--concurrency", CONCURRENCY]
        theirs = [sys.executable, str(Path(__file__).with_name("mcstatus_list.py")), str(addresses), CONCURRENCY]
        print("| Client | Pings | Lost | CPU time | Wall time | Peak memory |\n|---|---|---|---|---|---|")
        addresses.write_text(f"127.0.0.1:{port}\n" * 10_000)
        rounds = [(measure(ours), measure(theirs)) for _ in range(ROUNDS)]
        peer = report("mcstatus 15, asyncio", 10_000, [pair[1] for pair in rounds])
        small = report("`motdkit list --json`", 10_000, [pair[0] for pair in rounds])
        addresses.write_text(f"127.0.0.1:{port}\n" * 100_000)
        large = report("`motdkit list --json`", 100_000, [measure(ours)])
    print(f"\nmotdkit takes {small.cpu_seconds / peer.cpu_seconds:.0%} of mcstatus's CPU time.\n")
    require({
        "none lost": (peer.answered, small.answered, large.answered) == (10_000, 10_000, 100_000),
        "at most a fifth of the CPU time": small.cpu_seconds <= peer.cpu_seconds / 5,
        "under 100 MB": small.megabytes < 100,
        "flat memory": large.megabytes < 1.5 * small.megabytes,
    })


main(sys.argv[1])
