#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "io/tables/columns.hpp"

namespace poinsot {

/// Reads the vertices of a plate model, which are x, y and z or else two angles and a radius.
class PlateVertices {
 public:
  /// `row` is the first vertex. Its first `skipped` columns are a flag or a number.
  PlateVertices(const FieldTable& row, std::size_t skipped, const ReadOptions& options,
                PlateFile& file);

  void add(FieldTable& row);

  /// Warns if x, y and z were only assumed, and the columns make more sense as angles.
  void finish();

 private:
  PlateFile* file_;
  std::array<std::size_t, 3> axes_;
  std::optional<SphericalColumns> angles_;
  std::size_t skipped_;
  bool is_assumed_ = false;
};

}  // namespace poinsot
