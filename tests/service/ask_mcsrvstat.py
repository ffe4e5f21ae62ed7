"""Prints what pymcsrvstatus reads from the service, as JSON. ask_mcsrvstat.py BASE_URL ADDRESS..."""

import asyncio
import sys
from urllib.parse import quote

import msgspec
import pymcsrvstatus.api
from yarl import URL

# Before the first call: the default is the public service.
pymcsrvstatus.api._URL = URL(sys.argv[1])


async def main():
    async with pymcsrvstatus.McSrvStatusClient() as client:
        # It would take the colon before a port for that of a URL's scheme.
        statuses = [await client.fetch(quote(address)) for address in sys.argv[2:]]
        print(msgspec.json.encode(statuses).decode())


asyncio.run(main())
