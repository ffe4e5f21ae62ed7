"""Prints the median nanoseconds that mcstatus takes from one Java description of a file to HTML."""

import json
import statistics
import sys
import time

from mcstatus.motd import Motd


def nanoseconds_each(descriptions: list[object]) -> float:
    start = time.perf_counter_ns()
    for description in descriptions:
        Motd.parse(description).to_html()
    return (time.perf_counter_ns() - start) / len(descriptions)


with open(sys.argv[1], encoding="utf-8") as file:
    rows = [json.loads(line) for line in file]
everything = [row["description"] for row in rows if row["edition"] == "java"]
groups = {"all": everything, "strings": [text for text in everything if isinstance(text, str) and "§" in text]}
print(json.dumps({name: statistics.median(nanoseconds_each(group) for _ in range(15)) for name, group in groups.items()}))
