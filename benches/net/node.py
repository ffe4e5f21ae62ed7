"""Pings one loopback server many times from Node, with `motdkit/ping` and with its peers. node.py MOTDKIT"""

import base64
import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from shared import TABLE_HEAD, Run, measure, report, require, responder

CONTENDER = str(Path(__file__).with_name("node") / "contender.mjs")
OURS = ["statusMany", "status"]
PEERS = ["minecraft-server-util", "craftping", "minecraftstatuspinger"]
ROUNDS = 5
# The signature and the header of a PNG of 64 by 64, which is all that a pinger looks at.
ICON = base64.b64decode("iVBORw0KGgoAAAANSUhEUgAAAEAAAABACAYAAACqaXHe") + random.Random(0).randbytes(6000)


def run(name: str, port: int, pings: int) -> Run:
    return measure(["node", CONTENDER, name, str(port), str(pings), "256"], lambda output: int(output.read() or 0))


def race(motdkit: str, title: str, *flags: str) -> dict[str, bool]:
    print(f"{title}\n\n{TABLE_HEAD}")
    with responder(motdkit, "--max-connections-per-address", "4096", *flags) as (_, port):
        rounds = [{name: run(name, port, 10_000) for name in PEERS + OURS} for _ in range(ROUNDS)]
        runs = {name: report(name, 10_000, [one[name] for one in rounds]) for name in PEERS + OURS}
        large = report("statusMany", 100_000, [run("statusMany", port, 100_000)])
    share = runs["statusMany"].cpu_seconds / min(runs[name].cpu_seconds for name in PEERS)
    print(f"\nstatusMany takes {share:.0%} of the best peer's CPU time.\n")
    return {
        f"{title}: none lost": [runs[name].answered for name in OURS] + [large.answered] == [10_000, 10_000, 100_000],
        f"{title}: less CPU time": share < 1,
        f"{title}: flat memory": large.megabytes < 1.5 * runs["statusMany"].megabytes,
    }


with TemporaryDirectory() as folder:
    icon = Path(folder, "icon.png")
    icon.write_bytes(ICON)
    require(race(sys.argv[1], "No icon") | race(sys.argv[1], "An icon of 6 kB", "--icon", str(icon)))
