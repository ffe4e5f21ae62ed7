"""Prints the version that python-mcstatus reads from the service. ask_mcstatus.py BASE_URL HOST PORT"""

import os
import sys

# Before the import: the default is the public service.
os.environ["BASE_MCSTATUS_URL"] = sys.argv[1]

from python_mcstatus import statusJava  # noqa: E402

version = statusJava(sys.argv[2], int(sys.argv[3])).version
print(repr(version.name_clean), version.protocol)
