#pragma once

#include <string>
#include <string_view>

#include "poinsot/shape_file.hpp"

namespace poinsot {

/// parse_grid() and parse_plates(), with the options' columns and mean radius.
GridFile read_grid_table(std::string_view bytes, const std::string& file_name,
                         const ReadOptions& options);
PlateFile read_plate_table(std::string_view bytes, const std::string& file_name,
                           const ReadOptions& options);

/// Whether the text has rows of numbers, below any title and heading.
bool has_numeric_rows(std::string_view bytes);

/// Whether the text is a count Q and then just 6 (Q + 1)^2 rows.
bool looks_like_icq(std::string_view bytes);
MeshFile parse_icq(std::string_view bytes, const std::string& file_name);

}  // namespace poinsot
