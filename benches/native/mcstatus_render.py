"""Prints the mean nanoseconds that mcstatus takes from one Java description of a file to HTML, as render.rs does."""

import copy
import itertools
import json
import sys
import time

from mcstatus.motd import Motd

BATCH = 50
BATCHES = 1200


def nanoseconds_each(descriptions: list[object]) -> float:
    endless, total = itertools.cycle(descriptions), 0
    for _ in range(BATCHES):
        batch = [copy.deepcopy(description) for description in itertools.islice(endless, BATCH)]
        start = time.perf_counter_ns()
        for description in batch:
            Motd.parse(description).to_html()
        total += time.perf_counter_ns() - start
    return total / (BATCH * BATCHES)


with open(sys.argv[1], encoding="utf-8") as file:
    rows = [json.loads(line) for line in file]
everything = [row["description"] for row in rows if row["edition"] == "java"]
groups = {"all": everything, "strings": [text for text in everything if isinstance(text, str) and "§" in text]}
print(json.dumps({name: nanoseconds_each(group) for name, group in groups.items()}))
