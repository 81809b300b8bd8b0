"""poinsot audit --mesh-format ply -- python3 with_open3d.py

Open3D gives the volume and the area, and no tensor. Its get_center is the mean of the vertices,
and is not offered as a centroid. It reads PLY in doubles.
"""

import json
import sys

import open3d

open3d.utility.set_verbosity_level(open3d.utility.VerbosityLevel.Error)
for line in sys.stdin:
    mesh = open3d.io.read_triangle_mesh(line.rstrip("\n"))
    try:
        result = {"volume": mesh.get_volume(), "area": mesh.get_surface_area()}
    except RuntimeError as error:
        result = {"error": str(error)}
    print(json.dumps(result), flush=True)
