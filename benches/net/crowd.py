"""Pings a responder with its default limits while 2,000 idle or dripping connections are open. crowd.py MOTDKIT"""

import os
import resource
import socket
import statistics
import sys
import time
from itertools import cycle
from tempfile import NamedTemporaryFile

from mcstatus import JavaServer
from shared import peak_megabytes, require, responder

CROWD = 2_000
PER_ADDRESS = 50
ROUNDS = 20
PINGS_A_ROUND = 50
# The start of a handshake of 8,191 bytes, about the longest that is allowed. The drips never complete it.
LONG_HANDSHAKE = b"\xff\x3f\x00"
DRIP = b"a" * (8_100 // ROUNDS)
HANDSHAKE = b"\x07\x00\x2f\x01a\x63\xdd\x01"
STATUS_REQUEST = b"\x01\x00"
# A PNG's header, padded to about the largest icon that a status has room for.
ICON = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x40\0\0\0\x40" + bytes(23_000)


def connect(index: int, port: int) -> socket.socket:
    source = f"127.0.1.{1 + index // PER_ADDRESS}"
    return socket.create_connection(("127.0.0.1", port), timeout=5, source_address=(source, 0))


def ping_milliseconds(port: int) -> float:
    start = time.perf_counter()
    JavaServer("127.0.0.1", port).status(tries=1)
    return 1000 * (time.perf_counter() - start)


def main(motdkit: str, icon: str) -> None:
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    # The default time limit would close the crowd after 5 seconds.
    with responder(motdkit, "--handshake-timeout", "120", "--icon", icon) as (pid, port):
        print("| Held open | Pings answered | Median | Slowest | Peak memory |\n|---|---|---|---|---|")
        for size in (0, CROWD):
            crowd = [connect(index, port) for index in range(size)]
            # Half of them drip. The others fall silent: at once, after the handshake, or after the status request.
            for connection, start in zip(crowd[1::2], cycle([b"", HANDSHAKE, HANDSHAKE + STATUS_REQUEST])):
                connection.sendall(start)
            times: list[float] = []
            for drip in [LONG_HANDSHAKE] + [DRIP] * (ROUNDS - 1):
                for connection in crowd[::2]:
                    connection.sendall(drip)
                times += [ping_milliseconds(port) for _ in range(PINGS_A_ROUND)]
            still_open, megabytes = len(os.listdir(f"/proc/{pid}/fd")), peak_megabytes(pid)
            speed = f"{statistics.median(times):.2f} ms | {max(times):.1f} ms"
            print(f"| {size:,} | {len(times):,} of {ROUNDS * PINGS_A_ROUND:,} | {speed} | {megabytes:.1f} MB |")
    require({"the crowd stayed connected": still_open >= CROWD, "under 50 MB": megabytes < 50})


with NamedTemporaryFile(buffering=0) as icon_file:
    icon_file.write(ICON)
    main(sys.argv[1], icon_file.name)
