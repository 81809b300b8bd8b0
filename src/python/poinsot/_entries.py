"""JSON objects whose entries are also attributes, and the simplest of them."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, TypeVar, cast

Value = TypeVar("Value")


class Entry(Generic[Value]):
    """An attribute that reads the entry of the same name."""

    def __init__(self, convert: Callable[[Any], Any] = lambda value: value) -> None:
        self._convert = convert

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, entries: "Entries | None", owner: type) -> Value:
        if entries is None:
            return cast(Value, self)
        if self._name not in entries:
            raise AttributeError(entries._absence.format(self._name))
        value = entries[self._name]
        return cast(Value, None if value is None else self._convert(value))


class Entries(Mapping[str, Any]):
    """A JSON object, whose usual entries are also attributes."""

    _absence = "this result has no {}"

    def __init__(self, report: Mapping[str, Any]) -> None:
        self._report = report

    def __getitem__(self, key: str) -> Any:
        return self._report[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._report)

    def __len__(self) -> int:
        return len(self._report)

    def __contains__(self, key: object) -> bool:
        return key in self._report

    def __repr__(self) -> str:
        return f"{type(self).__name__}({dict(self)})"


class Finding(Entries):
    """One kind of fault. Its witness is in the other entries, such as ["faces"] and ["points"]."""

    kind = Entry[str]()
    count = Entry[int]()
    message = Entry[str]()
