"""Prints the mean nanoseconds that mcstatus takes from the JSON of a reply to its typed status, as status.rs does."""

import json
import sys
import time

from mcstatus.responses import JavaStatusResponse

CALLS = 30_000

with open(sys.argv[1], encoding="utf-8") as file:
    replies = file.read().rstrip("\n").split("\n")
rounds = max(1, CALLS // len(replies))
start = time.perf_counter_ns()
for _ in range(rounds):
    for reply in replies:
        JavaStatusResponse.build(json.loads(reply))
print(json.dumps({"replies": (time.perf_counter_ns() - start) / (rounds * len(replies))}))
