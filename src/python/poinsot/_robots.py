"""Judging the inertials of a robot."""

import json
import os
import warnings
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

import numpy as np

from poinsot import _native
from poinsot._entries import Entries, Entry
from poinsot._errors import ShapeWarning
from poinsot._numbers import Floats, Number
from poinsot._options import FilePath, option_words

Severity: TypeAlias = Literal["impossible", "slip", "non-uniform", "unknown", "none"]


class RobotOptions(TypedDict, total=False):
    """The options of `poinsot check ROBOT`."""

    fail_on: Literal["impossible", "slip"]
    tolerance: Number
    geometry: Literal["visual", "collision", "all"]
    package: Mapping[str, FilePath]
    fix: FilePath
    xacro: bool
    xacro_arg: Mapping[str, str]
    all_links: bool
    repair: bool
    weld: Number
    as_: Literal["solid", "union", "hull"]
    up: Literal["y", "z"]
    read_as: Literal["exact", "float64", "float32"]
    checks: Literal["all", "topology", "cgal"]
    strict: bool
    threads: int


class LinkInertia(Entries):
    """In the link's axes, with the tensor about the centroid."""

    mass = Entry[float]()
    centroid = Entry[Floats](lambda value: np.array(value, dtype=np.float64))
    inertia = Entry[Floats](lambda value: np.array(value, dtype=np.float64))


class LinkCheck(Entries):
    """The judgement of one link."""

    name = Entry[str]()
    severity = Entry[Severity]()
    verdict = Entry[str]()
    diagnosis = Entry[tuple[str, ...]](tuple)
    hints = Entry[tuple[str, ...]](tuple)
    notes = Entry[tuple[str, ...]](tuple)
    stand_in = Entry[bool]()
    uniform_share = Entry[float | None]()
    severity_if_repaired = Entry[Severity | None]()
    declared = Entry[LinkInertia | None](LinkInertia)
    measured = Entry[LinkInertia | None](LinkInertia)
    simulated = Entry[LinkInertia | None](LinkInertia)


class RobotCheck(Entries):
    """The judgement of a robot. It is true if it passed, and str() gives the program's text."""

    format = Entry[Literal["urdf", "sdf", "mjcf"]]()
    links = Entry[tuple[LinkCheck, ...]](lambda links: tuple(map(LinkCheck, links)))
    diagnosis = Entry[tuple[str, ...]](tuple)
    summary = Entry[Mapping[str, Any]]()
    unreadable = Entry[tuple[str, ...]](tuple)
    fix = Entry[Mapping[str, Any]]()

    def __init__(self, report: Mapping[str, Any], text: str) -> None:
        super().__init__(report)
        self._text = text

    @property
    def passed(self) -> bool:
        return bool(self["pass"])

    def link(self, name: str) -> LinkCheck:
        """Raises KeyError if no link has that name."""
        for link in self.links:
            if link.name == name:
                return link
        raise KeyError(name)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._text


def check_robot(file: FilePath, **options: Unpack[RobotOptions]) -> RobotCheck:
    """Judges each link of a URDF, SDFormat or MJCF file against its shapes.

    The keywords are the options of `poinsot check ROBOT`; `fail_on="slip"` makes a gate for CI.
    Raises Error if the robot cannot be read. A mesh that cannot be read brings a ShapeWarning.
    """
    line, text = _native.check_robot(os.fsdecode(file), option_words(options, RobotOptions))
    report = json.loads(line)
    for message in (*report["warnings"], *report["unreadable"]):
        warnings.warn(message, ShapeWarning, stacklevel=2)
    return RobotCheck(report, text)
