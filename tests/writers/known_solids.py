"""Random solids whose mass properties have a closed form, and what the program makes of files."""

import itertools
import json
import os
import subprocess

import numpy as np
from numpy.testing import assert_allclose

SEEDS = range(int(os.environ.get("POINSOT_EFFORT", "1")))
DENSITIES = ("--region-density", "1=3", "--region-density", "2=10")


def run(path, *options):
    command = [os.environ["POINSOT_PROGRAM"], "props", "--json", str(path), *options]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def props(path, *options):
    done = run(path, *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


class Block:
    """The image of the unit cube under a random map, on a grid of 2 by 2 by 2 cells.

    Every coordinate is a short binary fraction, so floats and six digits both hold it exactly.
    Region 1 is the half with u < 1/2, and region 2 the other.
    """

    def __init__(self, seed):
        random = np.random.default_rng(seed)
        self.map = random.integers(-3, 4, (3, 3)) / 4 + np.diag(random.integers(2, 6, 3))
        self.shift = random.integers(-20, 21, 3) / 4
        self.volume = np.linalg.det(self.map)
        self.points = self.place(np.array(list(itertools.product([0, 0.5, 1], repeat=3))))
        steps = np.array([9, 3, 1])
        cells = [steps @ cell for cell in itertools.product([0, 1], repeat=3)]
        self.hexahedra = np.add.outer(cells, [0, 9, 12, 3, 1, 10, 13, 4])
        paths = [np.cumsum([0, *order]) for order in itertools.permutations(steps)]
        self.tetrahedra = np.array([cell + path for cell in cells for path in paths])
        for row in self.tetrahedra:
            if np.linalg.det(self.points[row[1:]] - self.points[row[0]]) < 0:
                row[[2, 3]] = row[[3, 2]]
        self.regions = np.repeat([1, 2], 24)
        sides = [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)]
        faces = [row[list(side)] for row in self.tetrahedra for side in sides]
        keys = [frozenset(face) for face in faces]
        self.triangles = np.array([f for f in faces if keys.count(frozenset(f)) == 1])

    def place(self, points):
        return np.asarray(points) @ self.map.T + self.shift

    def require(self, path, *options, scale=1, tolerance=1e-12):
        found = props(path, *options)
        second = self.map @ self.map.T * self.volume * scale**5 / 12
        assert_allclose(found["volume"], self.volume * scale**3, rtol=tolerance)
        assert_allclose(
            found["centroid"], self.place([0.5] * 3) * scale, atol=10 * tolerance * scale
        )
        assert_allclose(
            found["inertia"],
            np.trace(second) * np.eye(3) - second,
            atol=tolerance * np.trace(second),
        )
        return found

    def require_regions(self, path, *options):
        self.require(path, *options)
        found = props(path, *DENSITIES, *options)
        assert_allclose(found["mass"], self.volume * 13 / 2, rtol=1e-12)
        centre = self.place([(3 / 4 + 30 / 4) / 13, 0.5, 0.5])
        assert_allclose(found["centroid"], centre, atol=1e-11)
        return found
