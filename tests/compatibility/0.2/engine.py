"""A program with a known failure: it says that every volume is 1."""

import sys

for _ in sys.stdin:
    print('{"volume": 1}', flush=True)
