"""The true mass properties of a shape: exact, or with certified bounds.

`poinsot.testing` has helpers for pytest, and `poinsot.dask` spreads the work over many machines.
"""

from poinsot._check import Check, QuantityError, check
from poinsot._entries import Finding
from poinsot._errors import Error, InvalidShape, ShapeWarning
from poinsot._gravity import (
    Gravity,
    GravityCheck,
    GravityCheckOptions,
    GravityError,
    GravityOptions,
    PointField,
    check_gravity,
    gravity,
)
from poinsot._harmonics import (
    FitOptions,
    HarmonicFit,
    Sensitivity,
    SeriesOptions,
    fit_harmonics,
    harmonic_convergence,
    harmonic_sensitivities,
)
from poinsot._measure import assess_all, mass_properties, validate
from poinsot._moments import Moments
from poinsot._native import __version__
from poinsot._options import BodyOptions, CheckOptions, CorpusOptions, PropsOptions, ShapeOptions
from poinsot._results import Assessment, Bounds, Exact, MassProperties, Validation
from poinsot._robots import LinkCheck, LinkInertia, RobotCheck, RobotOptions, check_robot
from poinsot._shapes import HarmonicShape, Shape
from poinsot._studies import Study, StudyOptions, WorstCase, WorstOptions, study, study_worst

__all__ = [
    "Assessment",
    "BodyOptions",
    "Bounds",
    "Check",
    "CheckOptions",
    "CorpusOptions",
    "Error",
    "Exact",
    "Finding",
    "FitOptions",
    "Gravity",
    "GravityCheck",
    "GravityCheckOptions",
    "GravityError",
    "GravityOptions",
    "HarmonicFit",
    "HarmonicShape",
    "InvalidShape",
    "LinkCheck",
    "LinkInertia",
    "MassProperties",
    "Moments",
    "PointField",
    "PropsOptions",
    "QuantityError",
    "RobotCheck",
    "RobotOptions",
    "Sensitivity",
    "SeriesOptions",
    "Shape",
    "ShapeOptions",
    "ShapeWarning",
    "Study",
    "StudyOptions",
    "Validation",
    "WorstCase",
    "WorstOptions",
    "__version__",
    "assess_all",
    "check",
    "check_gravity",
    "check_robot",
    "fit_harmonics",
    "gravity",
    "harmonic_convergence",
    "harmonic_sensitivities",
    "mass_properties",
    "study",
    "study_worst",
    "validate",
]
