"""What the package raises and warns of. The messages are those of the program."""

from poinsot._entries import Finding


class Error(Exception):
    """Input that cannot be used: an unreadable file, a wrong option, a limit passed."""

    __module__ = "poinsot"


class InvalidShape(Error):
    """A shape that was read, but whose integrals would be meaningless."""

    __module__ = "poinsot"

    findings: tuple[Finding, ...] = ()


class ShapeWarning(UserWarning):
    """Numbers were given, but the shape is not a clean solid, or its file is odd."""

    __module__ = "poinsot"
