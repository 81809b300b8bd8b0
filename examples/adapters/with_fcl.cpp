// c++ with_fcl.cpp $(pkg-config --cflags --libs fcl) -o with_fcl
// poinsot audit --convex -- ./with_fcl

#include <fcl/geometry/shape/convex.h>

#include <memory>
#include <vector>

#include "poinsot_adapter.h"

static void measure(const poinsot_mesh* mesh) {
  const auto points = std::make_shared<std::vector<fcl::Vector3d>>();
  for (int i = 0; i < mesh->point_count; ++i) {
    points->emplace_back(mesh->points + 3 * i);
  }
  const auto faces =
      std::make_shared<std::vector<int>>(mesh->faces, mesh->faces + mesh->faces_length);
  const fcl::Convexd shape(points, mesh->face_count, faces);
  const fcl::Vector3d centroid = shape.computeCOM();
  const fcl::Matrix3d inertia = shape.computeMomentofInertiaRelatedToCOM();
  poinsot_number("volume", shape.computeVolume());
  poinsot_numbers("centroid", centroid.data(), 3);
  poinsot_numbers("inertia", inertia.data(), 9);
}

int main(int argc, char** argv) { return poinsot_serve(argc, argv, measure); }
