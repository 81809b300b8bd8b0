#include "gravity/interfaces.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "poinsot/error.hpp"
#include "poinsot/tetrahedra.hpp"

namespace poinsot::gravity {
namespace {

/// With only the points that the triangles use.
Mesh mesh_of_used(const Points& points, std::vector<Triangle> triangles) {
  std::vector<std::uint32_t> used;
  std::unordered_map<std::uint32_t, std::uint32_t> places;
  for (Triangle& triangle : triangles) {
    for (std::uint32_t& corner : triangle) {
      const auto [place, is_new] = places.emplace(corner, static_cast<std::uint32_t>(used.size()));
      if (is_new) {
        used.push_back(corner);
      }
      corner = place->second;
    }
  }
  return {.points = points.subset(used), .triangles = std::move(triangles)};
}

/// One face of a tetrahedron, with its corners in rising order.
struct RegionFace {
  Triangle corners;
  std::uint32_t region;
  bool is_reversed;
};

std::vector<RegionFace> sorted_region_faces(const Tetrahedralization& mesh) {
  std::vector<RegionFace> faces;
  for (std::uint32_t region = 0; region < mesh.tetrahedra.size(); ++region) {
    for (const auto& [a, b, c, d] : mesh.tetrahedra[region]) {
      for (Triangle face : {Triangle{a, c, b}, {a, b, d}, {b, c, d}, {a, d, c}}) {
        std::rotate(face.begin(), std::ranges::min_element(face), face.end());
        const bool is_reversed = face[1] > face[2];
        std::ranges::sort(face);
        faces.push_back({face, region, is_reversed});
      }
    }
  }
  std::ranges::sort(faces, {}, &RegionFace::corners);
  return faces;
}

}  // namespace

void require_gravitating(const Body& body) {
  if (body.form == Body::Form::sheet) {
    throw Error("gravity is that of a solid, so it cannot go with --as shell");
  }
  if (body.accuracy == Body::Accuracy::approximate) {
    throw Error(
        "gravity cannot go with --uncertified, since coefficients are small differences of "
        "moments; --degree shortens a long series");
  }
  if (body.original) {
    throw Error("gravity is in the shape's own axes; save the mesh in its principal frame first");
  }
  if (!body.harmonics && !(body.rational && (body.surface || body.tetrahedra))) {
    throw Error("gravity needs the body's faces, which --stream and bare moments do not keep");
  }
}

void require_positive(const Rational& value, std::string_view what) {
  if (value <= 0) {
    throw Error(fmt::format("the {} must be positive, not {}", what, to_decimal(value, 17)));
  }
}

std::vector<Interface> interfaces_of(const Body& body) {
  if (body.surface) {
    const Mesh& mesh = body.surface->mesh();
    return {{body.rational->density, mesh_of_used(mesh.points, mesh.triangles)}};
  }
  const std::vector<RegionFace> faces = sorted_region_faces(*body.tetrahedra);
  std::map<Rational, std::vector<Triangle>> by_jump;
  for (std::size_t i = 0; i < faces.size();) {
    Triangle corners = faces[i].corners;
    Rational jump;
    for (; i < faces.size() && faces[i].corners == corners; ++i) {
      const Rational& density = body.regions.at(faces[i].region).density;
      jump += faces[i].is_reversed ? -density : density;
    }
    if (jump < 0) {
      std::swap(corners[1], corners[2]);
    }
    if (jump != 0) {
      by_jump[abs(jump)].push_back(corners);
    }
  }
  std::vector<Interface> interfaces;
  interfaces.reserve(by_jump.size());
  for (auto& [jump, triangles] : by_jump) {
    interfaces.push_back({jump, mesh_of_used(body.tetrahedra->points, std::move(triangles))});
  }
  return interfaces;
}

}  // namespace poinsot::gravity
