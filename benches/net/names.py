"""Pings many names from Node, with `motdkit/ping` and with its peers. names.py MOTDKIT

The peers ask the system's resolver, so this runs itself again in a mount and a network namespace of its own. There the
system's name server is dnsmasq, and nothing leaves loopback.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from shared import TABLE_HEAD, Run, measure, report, require, responder

CONTENDER = str(Path(__file__).with_name("node") / "contender.mjs")
OURS = ["statusMany", "status"]
PEERS = ["minecraft-server-util", "craftping", "minecraftstatuspinger"]
ROUNDS = 5
NAMES = 2000
ZONE = "bench.test"
JAVA_PORT = 25565


def namespaces() -> list[str]:
    return [os.readlink(f"/proc/self/ns/{kind}") for kind in ("mnt", "net")]


def use_loopback_resolver(folder: Path) -> None:
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    for name, text in {"resolv.conf": "nameserver 127.0.0.1\n", "nsswitch.conf": "hosts: files dns\n"}.items():
        (folder / name).write_text(text)
        subprocess.run(["mount", "--bind", folder / name, f"/etc/{name}"], check=True)
    # The machine's own cache of names would answer from outside the namespace.
    if Path("/run/nscd").exists():
        subprocess.run(["mount", "-t", "tmpfs", "none", "/run/nscd"], check=True)


def name_server(folder: Path) -> subprocess.Popen[str]:
    """Every name has an IPv4 address. Every second one has an SRV record too, with a target of its own."""
    lines = ["no-resolv", "no-hosts", "listen-address=127.0.0.1", "bind-interfaces", f"local=/{ZONE}/"]
    lines += [f"host-record={kind}{n}.{ZONE},127.0.0.1" for n in range(NAMES) for kind in ("s", "node")]
    lines += [f"srv-host=_minecraft._tcp.s{n}.{ZONE},node{n}.{ZONE},{JAVA_PORT}" for n in range(0, NAMES, 2)]
    (folder / "dnsmasq.conf").write_text("\n".join(lines) + "\n")
    command = ["dnsmasq", "--no-daemon", f"--conf-file={folder / 'dnsmasq.conf'}"]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
    process.stderr.readline()
    return process


def run(name: str) -> Run:
    command = ["node", CONTENDER, name, str(JAVA_PORT), str(NAMES), "256", ZONE]
    return measure(command, lambda output: int(output.read() or 0))


def race(motdkit: str) -> None:
    print(f"By name\n\n{TABLE_HEAD}")
    with responder(motdkit, "--max-connections-per-address", "4096", port=JAVA_PORT):
        rounds = [{name: run(name) for name in PEERS + OURS} for _ in range(ROUNDS)]
    runs = {name: report(name, NAMES, [one[name] for one in rounds]) for name in PEERS + OURS}
    share = runs["statusMany"].cpu_seconds / min(runs[name].cpu_seconds for name in PEERS)
    print(f"\nstatusMany takes {share:.0%} of the best peer's CPU time.\n")
    require({"none lost": all(runs[name].answered == NAMES for name in OURS), "less CPU time": share < 1})


motdkit, *outer_namespaces = sys.argv[1:]
if not outer_namespaces:
    unshare = ["unshare", "--user", "--map-root-user", "--mount", "--net"]
    os.execvp("unshare", [*unshare, sys.executable, __file__, motdkit, *namespaces()])
assert len(outer_namespaces) == 2 and not set(namespaces()) & set(outer_namespaces)
with TemporaryDirectory() as folder:
    use_loopback_resolver(Path(folder))
    with name_server(Path(folder)) as dnsmasq:
        try:
            race(motdkit)
        finally:
            dnsmasq.kill()
