"""Prints what mcstatus reads from each address, as a line of JSON: ask_mcstatus.py CALL ADDRESS..."""

import json
import sys
from dataclasses import asdict

from mcstatus import BedrockServer, JavaServer, LegacyServer

TIMEOUT = 20


def ask(call: str, host: str, port: int) -> object:
    java = JavaServer(host, port, TIMEOUT)
    if call == "ping":
        return java.ping()
    if call == "query":
        query = java.query()
        return {"motd": query.motd.to_plain(), "players": query.players.list, **asdict(query.software)}
    servers = {"java": java, "legacy": LegacyServer(host, port, TIMEOUT), "bedrock": BedrockServer(host, port, TIMEOUT)}
    status = servers[call].status()
    forge = getattr(status, "forge_data", None)
    return {
        "motd": status.motd.to_plain(),
        "version": status.version.name,
        "online": status.players.online,
        "max": status.players.max,
        **({"forge": asdict(forge)} if forge else {}),
    }


for address in sys.argv[2:]:
    host, port = address.split(":")
    print(json.dumps(ask(sys.argv[1], host, int(port))))
