"""Pings one loopback server many times, with `motdkit list` and with mcstatus. pings.py MOTDKIT"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from shared import TABLE_HEAD, Run, measure, report, require, responder

CONCURRENCY = "256"
ROUNDS = 5


def run(command: list[str]) -> Run:
    return measure(command, lambda rows: sum(json.loads(row)["online"] for row in rows))


def main(motdkit: str) -> None:
    with responder(motdkit, "--max-connections-per-address", "4096") as (_, port), TemporaryDirectory() as folder:
        addresses = Path(folder, "addresses.txt")
        ours = [motdkit, "list", str(addresses), "--json", "--tries", "1", "--concurrency", CONCURRENCY]
        theirs = [sys.executable, str(Path(__file__).with_name("mcstatus_list.py")), str(addresses), CONCURRENCY]
        print(TABLE_HEAD)
        addresses.write_text(f"127.0.0.1:{port}\n" * 10_000)
        rounds = [(run(ours), run(theirs)) for _ in range(ROUNDS)]
        peer = report("mcstatus 15, asyncio", 10_000, [pair[1] for pair in rounds])
        small = report("`motdkit list --json`", 10_000, [pair[0] for pair in rounds])
        addresses.write_text(f"127.0.0.1:{port}\n" * 100_000)
        large = report("`motdkit list --json`", 100_000, [run(ours)])
    print(f"\nmotdkit takes {small.cpu_seconds / peer.cpu_seconds:.0%} of mcstatus's CPU time.\n")
    require({
        "none lost": (peer.answered, small.answered, large.answered) == (10_000, 10_000, 100_000),
        "at most a fifth of the CPU time": small.cpu_seconds <= peer.cpu_seconds / 5,
        "under 100 MB": small.megabytes < 100,
        "flat memory": large.megabytes < 1.5 * small.megabytes,
    })


main(sys.argv[1])
