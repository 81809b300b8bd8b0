#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

inline constexpr std::size_t stl_header_size = 84;
inline constexpr std::size_t stl_record_size = 50;

/// The count that a header declares. Throws Error if the header is cut short.
std::uint64_t declared_stl_records(std::string_view header, const std::string& file_name);

/// How many records to take from the `payload` bytes after the header. Throws Error.
std::uint64_t stl_record_count(std::uint64_t declared, std::uint64_t payload,
                               const std::string& file_name, std::vector<std::string>& warnings);

/// The faces of whole records, the first of which is number `first` in the file.
Mesh parse_stl_records(std::string_view records, std::uint64_t first, const std::string& file_name,
                       unsigned threads = 1);

}  // namespace poinsot
