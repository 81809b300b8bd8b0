"""What MuJoCo's own compiler makes of a body, beside what Poinsot says that it will."""

from collections.abc import Mapping
from typing import Any

import mujoco
import numpy as np

# Or MuJoCo leaves a log in the current folder.
mujoco.set_mju_user_warning(print)


def tensor_of(body: Any) -> Any:
    axes = np.empty(9)
    mujoco.mju_quat2Mat(axes, body.iquat)
    return axes.reshape(3, 3) @ np.diag(body.inertia) @ axes.reshape(3, 3).T


def error_of(ours: Mapping[str, Any], body: Any) -> float:
    """The largest relative error of the mass, the centroid and the tensor."""
    mass, tensor = body.mass[0], tensor_of(body)
    if mass == 0 or not tensor.any():
        return float(abs(ours["mass"] - mass) + np.abs(ours["inertia"] - tensor).max())
    size = np.sqrt(6 * tensor.trace() / mass)
    return float(
        max(
            abs(ours["mass"] - mass) / mass,
            np.abs(ours["centroid"] - body.ipos).max() / size,
            np.abs(ours["inertia"] - tensor).max() / np.abs(tensor).max(),
        )
    )
