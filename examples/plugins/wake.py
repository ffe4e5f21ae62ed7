"""Wakes a sleeping server when someone joins, and shows its last known status while it sleeps.

    motdkit serve --upstream 127.0.0.1:25566 --plugin 'python3 wake.py 127.0.0.1:25566 docker start minecraft'

After the server's address comes the command that starts it. Anyone who can join can set that off.
"""

import json
import socket
import subprocess
import sys
import threading
import time

# Within --plugin-join-timeout, and the 30 seconds after which the game gives up.
PATIENCE = 20
ASLEEP = {"text": "Asleep. Join to wake it.", "color": "gray"}
# A handshake, and the request for the status.
STATUS_REQUEST = b"\x0f\x00\x2f\x09localhost\x63\xdd\x01\x01\x00"

address, *start_command = sys.argv[1:]
output = threading.Lock()
last_status = {}


def say(line):
    with output:
        print(json.dumps(line), flush=True)


def is_up():
    """Only a status shows that it has loaded: a container's port opens sooner."""
    host, port = address.rsplit(":", 1)
    try:
        with socket.create_connection((host.strip("[]"), int(port)), timeout=1) as server:
            server.sendall(STATUS_REQUEST)
            return len(server.recv(1)) > 0
    except OSError:
        return False


def wake():
    # In a session of its own, and with none of our pipes, the server outlives this plug-in.
    nowhere = subprocess.DEVNULL
    subprocess.Popen(start_command, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True)
    give_up = time.monotonic() + 10 * PATIENCE
    while time.monotonic() < give_up and not is_up():
        time.sleep(0.5)


def let_in(event, waker):
    waker.join(PATIENCE)
    say({"id": event["id"], "kick": "The server is starting. Join again in a minute." if waker.is_alive() else None})


def in_background(work, *arguments):
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread


say({"version": 1, "events": ["ping", "join"]})
waker = None
for event in map(json.loads, sys.stdin):
    if event["upstreamUp"]:
        last_status = event.get("status", last_status)
        say({"id": event["id"]})
    elif event["event"] == "ping":
        status = {**event["status"], **last_status, "description": ASLEEP}
        status["players"] = {"online": 0, "max": status.get("players", {}).get("max", 0)}
        say({"id": event["id"], "status": status})
    else:
        if not (waker and waker.is_alive()):
            waker = in_background(wake)
        # Pings must be answered meanwhile.
        in_background(let_in, event, waker)
