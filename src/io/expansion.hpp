#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace poinsot {

/// Compressed data may grow to this many bytes, plus so many times its own size. Meshes shrink
/// by 3 to 30 times; data made to exhaust memory shrinks by 1000.
inline constexpr std::size_t free_expansion = std::size_t{32} << 20U;
inline constexpr std::size_t max_expansion_ratio = 200;

/// Throws Error if `packed` bytes may not grow to `unpacked`.
void require_modest_expansion(std::size_t packed, std::size_t unpacked,
                              const std::string& file_name);

/// One zlib stream, which must unpack to just `size` bytes; nothing if it does not.
std::optional<std::string> inflated(std::string_view bytes, std::size_t size);

bool is_gzip(std::string_view bytes);
/// Every member of a gzip file, checked against its checksum. Throws Error.
std::string gunzip(std::string_view bytes, const std::string& file_name);

}  // namespace poinsot
