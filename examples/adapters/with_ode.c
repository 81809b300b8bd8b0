/* cc with_ode.c $(pkg-config --cflags --libs ode) -o with_ode
 * poinsot audit --precision float32 --about origin -- ./with_ode
 *
 * ODE's dMass holds the tensor about the origin of the body's frame. */

#include <ode/ode.h>

#include "poinsot_adapter.h"

static void measure(const poinsot_mesh* mesh) {
  dTriMeshDataID data = dGeomTriMeshDataCreate();
  dGeomTriMeshDataBuildDouble(data, mesh->points, 3 * sizeof(double), mesh->point_count,
                              mesh->triangles, 3 * mesh->triangle_count, 3 * sizeof(int));
  dGeomID shape = dCreateTriMesh(NULL, data, NULL, NULL, NULL);
  dMass body;
  dMassSetTrimesh(&body, 1, shape);
  const double centroid[3] = {body.c[0], body.c[1], body.c[2]};
  double inertia[9];
  for (int i = 0; i < 9; ++i) {
    inertia[i] = body.I[i / 3 * 4 + i % 3];
  }
  poinsot_number("mass", body.mass);
  poinsot_numbers("centroid", centroid, 3);
  poinsot_numbers("inertia", inertia, 9);
  dGeomDestroy(shape);
  dGeomTriMeshDataDestroy(data);
}

int main(int argc, char** argv) {
  dInitODE();
  return poinsot_serve(argc, argv, measure);
}
