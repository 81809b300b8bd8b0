"""poinsot audit -- python3 with_drake.py"""

import json
import sys

from pydrake.geometry import ReadObjToTriangleSurfaceMesh
from pydrake.multibody.tree import CalcSpatialInertia

for line in sys.stdin:
    try:
        body = CalcSpatialInertia(ReadObjToTriangleSurfaceMesh(line.rstrip("\n")), density=1.0)
        # Drake holds the tensor about the origin, and moves it on request.
        inertia = body.Shift(body.get_com()).CalcRotationalInertia().CopyToFullMatrix3()
    except (RuntimeError, ValueError) as error:
        print(json.dumps({"error": str(error)}), flush=True)
        continue
    centroid = body.get_com().tolist()
    result = {"mass": body.get_mass(), "centroid": centroid, "inertia": inertia.tolist()}
    print(json.dumps(result), flush=True)
