#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "io/surface/readers.hpp"
#include "io/text/pieces.hpp"

namespace poinsot {
namespace {

/// STL repeats a point for each face around it. Remembering recent spellings drops most repeats
/// before they cost parsing and memory; validation merges the rest.
class RecentPoints {
 public:
  struct Slot {
    std::string_view spelling;
    std::uint32_t index = 0;
  };

  explicit RecentPoints(std::size_t faces)
      : slots_(std::bit_ceil(std::clamp<std::size_t>(4 * faces, 16, 1U << 15U))) {}

  template <class Add>
  std::uint32_t index_of(std::string_view spelling, const Points& points, const Add& add) {
    Slot& slot = slots_[std::hash<std::string_view>{}(spelling) & (slots_.size() - 1)];
    if (slot.spelling != spelling || spelling.empty()) {
      slot = {spelling, static_cast<std::uint32_t>(points.size())};
      add();
    }
    return slot.index;
  }

 private:
  std::vector<Slot> slots_;
};

/// is_word(), which nearly always meets lower case or another length.
inline bool is_stl_word(std::string_view word, std::string_view keyword) {
  return word.size() == keyword.size() && (word == keyword || is_word(word, keyword));
}

[[noreturn, gnu::noinline]] void refuse_stl_word(LineReader& lines, std::string_view found,
                                                 std::string_view wanted) {
  lines.fail(found.empty() ? fmt::format("the file is cut short: '{}' should follow", wanted)
                           : fmt::format("expected '{}', but found {}", wanted, in_quotes(found)));
}

inline void expect_stl_word(LineReader& lines, std::string_view found, std::string_view wanted) {
  if (!is_stl_word(found, wanted)) {
    refuse_stl_word(lines, found, wanted);
  }
}

/// A keyword of two halves, which writers give with or without a space. `found` is its first word.
inline void expect_stl_pair(LineReader& lines, std::string_view found, std::string_view joined,
                            std::size_t first_length) {
  if (is_stl_word(found, joined.substr(0, first_length))) {
    expect_stl_word(lines, lines.any_word(), joined.substr(first_length));
  } else {
    expect_stl_word(lines, found, joined);
  }
}

inline bool is_stl_facet(std::string_view word) {
  return is_stl_word(word, "facet") || is_stl_word(word, "facetnormal");
}
inline bool is_stl_outer(std::string_view word) {
  return is_stl_word(word, "outer") || is_stl_word(word, "outerloop");
}

/// From after `facet` to after `endfacet`. The normal is ignored: the order of corners decides.
void read_facet(LineReader& lines, MeshFile& file, RecentPoints& recent,
                std::vector<std::uint32_t>& corners) {
  std::string_view word = lines.any_word();
  for (int skipped = 0; skipped < 8 && !is_stl_outer(word) && !is_stl_word(word, "vertex");
       ++skipped) {
    word = lines.any_word();
  }
  if (!is_stl_word(word, "outerloop")) {
    expect_stl_word(lines, word, "outer");
    expect_stl_word(lines, lines.any_word(), "loop");
  }
  corners.clear();
  Points& points = file.mesh.points;
  while (is_stl_word(word = lines.any_word(), "vertex")) {
    const std::array words{lines.word(), lines.word(), lines.word()};
    const std::string_view spelling =
        words[2].empty() ? words[2] : std::string_view(words[0].begin(), words[2].end());
    corners.push_back(recent.index_of(spelling, points, [&] { lines.add_point(points, words); }));
  }
  expect_stl_pair(lines, word, "endloop", 3);
  add_face(lines, file, corners);
  expect_stl_pair(lines, lines.any_word(), "endfacet", 3);
}

/// Skips a solid's name, which is the rest of the line unless the whole file is on one line.
std::string_view word_after_name(LineReader& lines) {
  while (!lines.at_line_end()) {
    const std::string_view word = lines.word();
    if (is_stl_facet(word) || is_stl_word(word, "solid")) {
      LineReader ahead = lines;
      std::string_view next = ahead.word();
      for (int skipped = 0; skipped < 8 && !is_stl_outer(next); ++skipped) {
        next = ahead.word();
      }
      if (is_stl_outer(next)) {
        return word;
      }
    }
  }
  return lines.any_word();
}

/// Whether what follows a solid holds no face, so that dropping it loses nothing.
bool is_stl_trailer(LineReader lines, std::string_view word) {
  for (; !word.empty(); word = lines.any_word()) {
    if (is_stl_word(word.substr(0, 5), "solid") || is_stl_facet(word) ||
        is_stl_word(word, "vertex")) {
      return false;
    }
  }
  return true;
}

/// Reads solids to the end of the text, and returns the first word after the last. The text may
/// start after a facet. If it `may_stop` after one too, the result is then nothing.
std::optional<std::string_view> read_solids(LineReader& lines, MeshFile& file, bool starts_inside,
                                            bool may_stop) {
  RecentPoints recent(lines.bytes_left() / 100);
  std::vector<std::uint32_t> corners;
  std::string_view word = lines.any_word();
  do {
    if (!std::exchange(starts_inside, false)) {
      expect_stl_word(lines, word.substr(0, 5), "solid");
      word = word_after_name(lines);
    }
    while (is_stl_facet(word)) {
      read_facet(lines, file, recent, corners);
      word = lines.any_word();
      if (word.empty() && may_stop) {
        return std::nullopt;
      }
    }
    expect_stl_pair(lines, word.substr(0, 8), "endsolid", 3);
    word = word_after_name(lines);
  } while (!is_stl_trailer(lines, word));
  return word;
}

bool is_stl_padding(std::string_view word) {
  return word.find_first_not_of('\0') == std::string_view::npos;
}

std::optional<Mesh> read_stl_piece(std::string_view piece, bool is_first, bool is_last) {
  MeshFile file;
  LineReader lines(piece, "");
  const std::optional<std::string_view> trailer = read_solids(lines, file, !is_first, !is_last);
  if ((trailer && !(is_last && is_stl_padding(*trailer))) || !file.warnings.empty() ||
      lines.saw_decimal_comma()) {
    return std::nullopt;
  }
  for (Triangle& triangle : file.mesh.triangles) {
    for (std::uint32_t& corner : triangle) {
      corner = corner_from_piece(corner);
    }
  }
  return std::move(file.mesh);
}

}  // namespace

MeshFile parse_text_stl(std::string_view text, const std::string& file_name, unsigned threads) {
  // A piece repeats the points that it shares with those before it, so pieces are long.
  const PieceFormat format{.piece_bytes = std::size_t{1} << 22U,
                           .may_end_with =
                               [](std::string_view line) {
                                 return is_word(LineReader(line, "").any_word(), "endfacet");
                               },
                           .read = read_stl_piece};
  if (std::optional<Mesh> mesh = read_in_pieces(text, format, threads)) {
    return {.mesh = std::move(*mesh), .format = MeshFormat::stl_text};
  }
  MeshFile file{.format = MeshFormat::stl_text};
  LineReader lines(text, file_name);
  if (const std::string_view word = read_solids(lines, file, false, false).value_or("");
      !is_stl_padding(word)) {
    file.warnings.push_back(
        fmt::format("line {}: {} and all after it, past the last 'endsolid', "
                    "were ignored",
                    lines.line_number(), in_quotes(word)));
  }
  warn_of_decimal_commas(lines, file);
  return file;
}

}  // namespace poinsot
