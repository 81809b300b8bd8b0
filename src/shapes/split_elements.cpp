#include "shapes/split_elements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <utility>

#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Corners that run anticlockwise from outside. A triangle repeats its last.
using ElementFace = std::array<std::uint32_t, 4>;

std::span<const ElementFace> faces_of(ElementShape shape) {
  static constexpr std::array<ElementFace, 5> pyramid{
      {{0, 3, 2, 1}, {0, 1, 4, 4}, {1, 2, 4, 4}, {2, 3, 4, 4}, {3, 0, 4, 4}}};
  static constexpr std::array<ElementFace, 5> prism{
      {{0, 2, 1, 1}, {3, 4, 5, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}};
  static constexpr std::array<ElementFace, 6> hexahedron{
      {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}};
  if (shape == ElementShape::hexahedron) {
    return hexahedron;
  }
  return shape == ElementShape::prism ? prism : pyramid;
}

std::vector<std::uint32_t> first_of_equal_points(const Points& points) {
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return points.compare(a, b) < 0; });
  std::vector<std::uint32_t> first(points.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const bool repeats = i > 0 && points.compare(order[i - 1], order[i]) == 0;
    first[order[i]] = repeats ? first[order[i - 1]] : order[i];
  }
  return first;
}

void add_piece(std::vector<ElementPiece>& pieces, ElementPiece piece) {
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = i + 1; j < 4; ++j) {
      if (piece.corners[i] == piece.corners[j]) {
        return;
      }
      if (piece.corners[i] > piece.corners[j]) {
        std::swap(piece.corners[i], piece.corners[j]);
        piece.listed_sign = -piece.listed_sign;
      }
    }
  }
  pieces.push_back(piece);
}

}  // namespace

std::vector<ElementPiece> split_elements(const VolumeMesh& mesh) {
  const std::vector<std::uint32_t> merged = first_of_equal_points(mesh.points);
  std::vector<ElementPiece> pieces;
  pieces.reserve(mesh.elements.size());
  for (std::uint32_t index = 0; index < mesh.elements.size(); ++index) {
    VolumeElement element = mesh.elements[index];
    const std::span corners(element.corners.data(), static_cast<std::size_t>(element.shape));
    for (std::uint32_t& corner : corners) {
      if (corner >= merged.size() || element.region >= mesh.regions.size()) {
        throw Error(
            fmt::format("element {} has a corner or a region that the mesh lacks", element.number));
      }
      corner = merged[corner];
    }
    if (element.shape == ElementShape::tetrahedron) {
      add_piece(pieces, {{corners[0], corners[1], corners[2], corners[3]}, index});
      continue;
    }
    // Each face is fanned from its lowest corner, so both of its elements cut it alike. Joining
    // those triangles to the element's lowest corner then fills the element.
    const std::uint32_t apex = *std::min_element(corners.begin(), corners.end());
    for (ElementFace face : faces_of(element.shape)) {
      for (std::uint32_t& corner : face) {
        corner = corners[corner];
      }
      std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
      add_piece(pieces, {{apex, face[0], face[1], face[2]}, index});
      add_piece(pieces, {{apex, face[0], face[2], face[3]}, index});
    }
  }
  return pieces;
}

}  // namespace poinsot
