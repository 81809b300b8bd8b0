#pragma once

// Reads the plate models in which small bodies are published.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/grid.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

enum class PlateLayout {
  flagged,   ///< rows "v x y z" and "f i j k", as in the PDS radar and NEAR models
  counted,   ///< the counts, rows "x y z", rows "i j k": DAMIT's shape.txt and PDS plate models
  numbered,  ///< the same, with each row's number before it
};
std::string_view name(PlateLayout layout);

/// A table of vertices and triangular plates.
struct PlateFile {
  Mesh mesh{};
  PlateLayout layout = PlateLayout::flagged;
  int first_index = 1;  ///< what the plates call the first vertex: 0 or 1
  std::vector<std::string> warnings{};
  /// The vertices were two angles and a radius, so each is correctly rounded to doubles.
  bool from_angles = false;
  /// As a heading states it, and as `mesh` has it. Without one, `mesh` takes them as east.
  std::optional<Longitude> longitude{};
  std::size_t extra_columns = 0;  ///< ignored in a vertex's row or a plate's, such as flags
};

/// Whether the text has only `v` and `f` rows of three plain numbers, or starts with counts.
bool looks_like_plates(std::string_view bytes);

/// Indices start at 0 if a plate uses 0, and at 1 if one uses the count of vertices. If neither
/// happens, a layout's own rule decides, with a warning. Throws Error if both happen, if nothing
/// decides, or if the rows do not match the counts.
PlateFile parse_plates(std::string_view bytes, const std::string& file_name);

}  // namespace poinsot
