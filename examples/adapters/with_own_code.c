/* cc with_own_code.c -o with_own_code
 * poinsot audit --corpus-version 2 --tolerance auto -- ./with_own_code */

#include "poinsot_adapter.h"

/* The code under test: tetrahedra from a corner of the body. */
static void measure(const poinsot_mesh* mesh) {
  const double* apex = mesh->points + 3 * mesh->triangles[0];
  double volume = 0;
  double centroid[3] = {0, 0, 0};
  for (int face = 0; face < mesh->triangle_count; ++face) {
    double p[3][3];
    for (int i = 0; i < 9; ++i) {
      p[i / 3][i % 3] = mesh->points[3 * mesh->triangles[3 * face + i / 3] + i % 3] - apex[i % 3];
    }
    double part = 0;
    for (int x = 0, y = 1, z = 2; x < 3; y = z, z = x++) {
      part += p[0][x] * (p[1][y] * p[2][z] - p[1][z] * p[2][y]) / 6;
    }
    volume += part;
    for (int i = 0; i < 3; ++i) {
      centroid[i] += part * (p[0][i] + p[1][i] + p[2][i]) / 4;
    }
  }
  if (!(volume > 0)) {
    poinsot_refuse("the volume is not positive");
    return;
  }
  for (int i = 0; i < 3; ++i) {
    centroid[i] = apex[i] + centroid[i] / volume;
  }
  poinsot_number("volume", volume);
  poinsot_numbers("centroid", centroid, 3);
}

int main(int argc, char** argv) { return poinsot_serve(argc, argv, measure); }
