"""The CPU time that piping a join costs. pipe.py PROGRAM...

Each program takes an address to listen on and an upstream, as the examples `maintenance` (no hook) and `chat_command`
(one hook) do. The programs take turns, so that a busy machine weighs on all alike.
"""

import socket
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

RUNS = 7
HANDSHAKE = b"\x07\x00\x2f\x01a\x63\xdd\x02"
# Frames of 4,096 and 32 bytes, with an id that means nothing to a login.
BLOCK = (b"\xfe\x1f\x20" + bytes(4093)) * 256
BLOCKS = 512
SMALL = b"\x1f\x20" + bytes(30)
ROUND_TRIPS = 10_000

Load = Callable[[socket.socket, socket.socket], None]


def take(source: socket.socket, size: int) -> None:
    buffer = bytearray(min(size, 1 << 20))
    while size > 0:
        received = source.recv_into(buffer, min(size, len(buffer)))
        if not received:
            raise SystemExit("the pipe closed early")
        size -= received


def download(client: socket.socket, upstream: socket.socket) -> None:
    sender = threading.Thread(target=lambda: [upstream.sendall(BLOCK) for _ in range(BLOCKS)])
    sender.start()
    take(client, BLOCKS * len(BLOCK))
    sender.join()


def chatter(client: socket.socket, upstream: socket.socket) -> None:
    for _ in range(ROUND_TRIPS):
        for source, target in ((client, upstream), (upstream, client)):
            source.sendall(SMALL)
            take(target, len(SMALL))


def cpu_seconds(pid: int) -> float:
    return sum(int(path.read_text().split()[0]) for path in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9


def connect(address: tuple[str, int]) -> socket.socket:
    for _ in range(1000):
        try:
            return socket.create_connection(address)
        except ConnectionRefusedError:
            time.sleep(0.01)
    raise SystemExit("the program does not listen")


def measure(program: str, load: Load) -> float:
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = spare.getsockname()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        addresses = [f"{host}:{port}" for host, port in (address, listener.getsockname())]
        with subprocess.Popen([program, *addresses], stderr=subprocess.DEVNULL) as process:
            try:
                with connect(address) as client:
                    client.sendall(HANDSHAKE)
                    with listener.accept()[0] as upstream:
                        take(upstream, len(HANDSHAKE))
                        before = cpu_seconds(process.pid)
                        load(client, upstream)
                        return cpu_seconds(process.pid) - before
            finally:
                process.kill()


def main(programs: list[str]) -> None:
    socket.setdefaulttimeout(60)
    scales = {download: 1e12 / (BLOCKS * len(BLOCK)), chatter: 1e6 / ROUND_TRIPS}
    costs: dict[tuple[str, Load], list[float]] = {}
    for _ in range(RUNS):
        for program in programs:
            for load, scale in scales.items():
                costs.setdefault((program, load), []).append(scale * measure(program, load))
    print("| Program | CPU ms a GB: median (range) | CPU µs a small round trip |\n|---|---|---|")
    for program in programs:
        runs = [costs[program, load] for load in scales]
        cells = [f"{statistics.median(run):.1f} ({min(run):.1f} to {max(run):.1f})" for run in runs]
        print(f"| {program} | {' | '.join(cells)} |")


main(sys.argv[1:])
