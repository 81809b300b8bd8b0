// c++ with_bullet.cpp $(pkg-config --cflags --libs bullet) -o with_bullet
// poinsot audit --convex --precision float32 --mass 1 -- ./with_bullet
//
// Bullet documents this call for a convex mesh, and gives the moments of a mass of 1.

#include <btBulletCollisionCommon.h>

#include <vector>

#include "poinsot_adapter.h"

static void measure(const poinsot_mesh* mesh) {
  std::vector<btScalar> points(mesh->points, mesh->points + 3 * mesh->point_count);
  btTriangleIndexVertexArray faces(mesh->triangle_count, mesh->triangles, 3 * sizeof(int),
                                   mesh->point_count, points.data(), 3 * sizeof(btScalar));
  btTransform frame;
  btVector3 moments;
  btScalar volume = 0;
  btConvexTriangleMeshShape(&faces).calculatePrincipalAxisTransform(frame, moments, volume);
  const btVector3& origin = frame.getOrigin();
  const double centroid[3] = {origin.x(), origin.y(), origin.z()};
  const double principal[3] = {moments.x(), moments.y(), moments.z()};
  double axes[9];
  for (int i = 0; i < 9; ++i) {
    axes[i] = frame.getBasis().getColumn(i / 3)[i % 3];
  }
  poinsot_number("volume", volume);
  poinsot_numbers("centroid", centroid, 3);
  poinsot_numbers("principal_moments", principal, 3);
  poinsot_numbers("principal_axes", axes, 9);
}

int main(int argc, char** argv) { return poinsot_serve(argc, argv, measure); }
