#!/usr/bin/env python
"""Django's commands, on the data that scripts/start serves."""

import os
import sys
from pathlib import Path

from compliance.cli.main import main

if __name__ == "__main__":
    os.environ.setdefault("KEELMARK_DATA_DIR", str(Path(__file__).resolve().parent / "data"))
    sys.exit(main(["manage", *sys.argv[1:]]))
