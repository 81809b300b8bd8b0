"""The `poinsot` command of the manylinux wheel, whose program lies beside the carried libraries.

That of auditwheel looks in the default site-packages, and so fails after `pip install --user`.
"""

import importlib.util
import os
import signal
import sys


def main() -> None:
    package = importlib.util.find_spec("poinsot")  # importing it would load NumPy
    if package is None or package.origin is None:
        sys.exit("error: the package poinsot is not on Python's path")
    folder = os.path.join(os.path.dirname(os.path.dirname(package.origin)), "poinsot.scripts")
    if not os.path.exists("/proc/self/exe"):  # as in a chroot, where the loader needs telling
        os.environ["LD_ORIGIN_PATH"] = folder
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(os.path.join(folder, "poinsot"), sys.argv)


if __name__ == "__main__":
    main()
