"""A small mesh's numbers are rounded when they are read, and must be those of the whole report."""

import copy
import math
import pickle

import numpy as np
import pytest
from solids import FACES, INERTIA, TETRA, VERTICES, box

import poinsot
from poinsot import _native

KEYS = ["volume", "density", "mass", "centroid", "inertia", "area"]
KEYS += ["principal_moments", "principal_axes", "exact", "verdict"]


@pytest.mark.parametrize("shape", [TETRA, box([0.1, 0.2, 0.3], [1.1, 2.7, 3.9])])
@pytest.mark.parametrize(
    "options", [{}, {"mass": "2.7", "scale": (1, -2, 3), "about": "origin"}, {"scale": "1e200"}]
)
def test_each_number_is_that_of_the_report(shape, options):
    reported = poinsot.mass_properties(shape, read_as="exact", **options)  # is not deferred
    deferred = poinsot.mass_properties(shape, **options)
    assert [deferred[key] for key in KEYS] == [reported[key] for key in KEYS]
    assert dict(deferred) == dict(reported) and deferred.moments == reported.moments


def test_reading_a_number_makes_no_report(monkeypatch):
    monkeypatch.delattr(_native, "assess")
    body = poinsot.mass_properties(TETRA, density=2)
    assert np.array_equal(body.inertia, 2 * np.array(INERTIA, dtype=float))
    assert (body.area, body.moments.volume, body.exact.mass, body.verdict) == (9, 1, 2, "solid")
    assert poinsot.mass_properties(TETRA, scale="1e200").volume == math.inf


def test_a_result_outlives_its_arrays_and_is_copied_whole():
    vertices = np.array(VERTICES, dtype=float)
    body = poinsot.mass_properties(vertices, FACES)
    vertices *= 2
    for other in [pickle.loads(pickle.dumps(body)), copy.deepcopy(body), body]:
        assert other.exact.inertia == INERTIA and other.moments.volume == 1


def test_keywords_do_not_outlast_their_call():
    masses = [poinsot.mass_properties(TETRA, density=x).mass for x in (2, 2, 3, None, 3)]
    assert masses == [2, 2, 3, 1, 3]
    passes = [bool(poinsot.check(TETRA, {"volume": 1.5}, tolerance=x)) for x in (1, 1, None, 1)]
    assert passes == [True, True, False, True]
