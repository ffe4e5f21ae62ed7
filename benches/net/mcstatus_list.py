"""mcstatus's side of pings.py: its asyncio client, with a pool of workers. mcstatus_list.py FILE CONCURRENCY"""

import asyncio
import json
import sys
from collections.abc import Iterator

from mcstatus import JavaServer


async def work(addresses: Iterator[str]) -> None:
    for address in addresses:
        host, port = address.split(":")
        try:
            status = await JavaServer(host, int(port)).async_status(tries=1)
            print(json.dumps({"online": True, "players": status.players.online, "max": status.players.max}))
        except OSError:
            print(json.dumps({"online": False}))


async def main() -> None:
    with open(sys.argv[1]) as addresses:
        await asyncio.gather(*(work(addresses) for _ in range(int(sys.argv[2]))))


asyncio.run(main())
