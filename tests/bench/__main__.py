"""The benchmark: `python dev.py bench [NAME …]`. It prints figures beside their targets, and judges nothing."""

import importlib
import os
import platform
import sys
from pathlib import Path

NAMES = sorted({path.stem for path in Path(__file__).parent.glob("*.py")} - {"__main__", "measure"})

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"There is no benchmark named {name}. Choose from: {', '.join(NAMES)}.")
    print(f"\n{name}")
    importlib.import_module(f"tests.bench.{name}").main()
