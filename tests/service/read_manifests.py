"""Holds manifests against the schemas that kubernetes-validate carries, and prints them as JSON. read_manifests.py FILE..."""

import json
import sys

import kubernetes_validate
import yaml

objects = []
for name in sys.argv[1:]:
    with open(name, encoding="utf-8") as file:
        objects += yaml.safe_load_all(file)
for entry in objects:
    kubernetes_validate.validate(entry, kubernetes_validate.latest_version(), strict=True)
print(json.dumps(objects))
