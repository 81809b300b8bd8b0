"""poinsot audit -- python3 with_vtk.py

vtkMassProperties gives the volume and the area of triangles, and no tensor.
"""

import json
import sys

from vtkmodules.vtkFiltersCore import vtkMassProperties, vtkTriangleFilter
from vtkmodules.vtkIOGeometry import vtkOBJReader

for line in sys.stdin:
    reader, triangles, body = vtkOBJReader(), vtkTriangleFilter(), vtkMassProperties()
    reader.SetFileName(line.rstrip("\n"))
    triangles.SetInputConnection(reader.GetOutputPort())
    body.SetInputConnection(triangles.GetOutputPort())
    body.Update()
    print(json.dumps({"volume": body.GetVolume(), "area": body.GetSurfaceArea()}), flush=True)
