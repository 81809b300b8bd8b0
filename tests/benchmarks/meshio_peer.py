"""The volume of a mesh of tetrahedra, as a user of meshio finds it."""

import json
import sys

import meshio
import numpy as np

mesh = meshio.read(sys.argv[1], file_format="gmsh")
corners = mesh.points[mesh.cells_dict["tetra"]]
print(json.dumps({"volume": np.linalg.det(corners[:, 1:] - corners[:, :1]).sum() / 6}))
