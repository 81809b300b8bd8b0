#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// A corner that counts from its piece's first point, and may lie before it. Other corners count
/// from the file's. `offset` is within Points::max_size of zero.
constexpr std::uint32_t corner_from_piece(std::int64_t offset) {
  return static_cast<std::uint32_t>((std::int64_t{3} << 30) + offset);
}

/// How a text format is cut into pieces that can be read side by side.
struct PieceFormat {
  std::size_t piece_bytes;
  /// Whether a piece may end with this line, which is given without its line feed.
  std::function<bool(std::string_view line)> may_end_with;
  /// Gives nothing, or throws Error, if the piece needs a warning or the rest of the file.
  std::function<std::optional<Mesh>(std::string_view piece, bool is_first, bool is_last)> read;
};

/// Nothing if the text is short, or anything in it is amiss. The caller then reads it from start
/// to end, which words each warning and error. The result does not depend on `threads`.
std::optional<Mesh> read_in_pieces(std::string_view text, const PieceFormat& format,
                                   unsigned threads);

}  // namespace poinsot
