#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/tables/heading.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/shape_file.hpp"

namespace poinsot {

/// Where a table has its two angles and its radius, and what they mean.
struct SphericalColumns {
  std::size_t latitude = 0;
  std::size_t longitude = 1;
  std::size_t radius = 2;
  bool by_colatitude = false;
  bool by_height = false;
  Rational mean_radius{};
  std::optional<Longitude> direction{};

  struct Point {
    Rational latitude;
    Rational longitude;
    Rational radius;
  };
  /// That of the current row. Throws Error if it is out of range.
  [[nodiscard]] Point read(FieldTable& row) const;
};

/// Throws Error unless the list has x, y and z, or two angles and a radius, once each, and the row
/// has that many columns after its first `skipped`.
void require_valid_columns(const std::vector<Column>& columns, std::size_t skipped,
                           const FieldTable& row);

/// From the options' columns, which start at column `skipped`; or else from the heading. What
/// neither names comes from `assumed`, unless the heading contradicts that. Throws Error.
SphericalColumns spherical_columns(const TableHeading& heading, const ReadOptions& options,
                                   std::size_t skipped,
                                   const std::optional<SphericalColumns>& assumed,
                                   const FieldTable& row, std::vector<std::string>& warnings);

/// The option, or else what the heading states, or else east. Warns if those two differ.
Longitude chosen_longitude(std::optional<Longitude> stated, std::optional<Longitude> option,
                           std::vector<std::string>& warnings);

}  // namespace poinsot
