"""The report on a small mesh, whose entries are worked out when they are read."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from poinsot import _native

# With these keywords a report cannot fail once the body is measured, and writes no file.
DEFERRABLE = frozenset(
    ["density", "mass", "scale", "about", "checks", "strict", "digits", "threads", "tier"]
)


class DeferredReport(Mapping[str, Any]):
    """The parsed JSON. The entries that are most often read are had without making the rest."""

    def __init__(self, body: _native.SmallBody, mesh: _native.Mesh, words: list[str]) -> None:
        self._body = body
        self._request = (mesh, words)
        self._early: dict[str, Any] = {}
        self._whole: dict[str, Any] | None = None

    def early(self, key: object) -> Any:
        """One of those entries, with infinities where JSON has null; None for any other."""
        if self._whole is not None or not (isinstance(key, str) and key.isascii()):
            return None
        if key not in self._early:
            self._early[key] = self._work_out(key)
        return self._early[key]

    def _work_out(self, key: str) -> Any:
        if key == "verdict":
            return self._body.verdict()
        if key == "exact":
            return json.loads(self._body.exact_json())["exact"]
        values = self._body.nearest(key)
        if len(values) == 9:
            return [values[:3], values[3:6], values[6:]]
        return values[0] if len(values) == 1 else values or None

    def moments(self) -> str:
        return self._body.moments()

    def whole(self) -> dict[str, Any]:
        if self._whole is None:
            self._whole = json.loads(_native.assess(*self._request, measure=True).json)
        return self._whole

    def __getitem__(self, key: str) -> Any:
        return self.whole()[key]

    def __contains__(self, key: object) -> bool:
        return self.early(key) is not None or key in self.whole()

    def __iter__(self) -> Iterator[str]:
        return iter(self.whole())

    def __len__(self) -> int:
        return len(self.whole())
