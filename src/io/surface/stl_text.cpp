#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <vector>

#include "base/text.hpp"
#include "io/surface/readers.hpp"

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

void expect_stl_word(LineReader& lines, std::string_view found, std::string_view wanted) {
  if (found.empty()) {
    lines.fail(fmt::format("the file is cut short: '{}' should follow", wanted));
  }
  if (!is_word(found, wanted)) {
    lines.fail(fmt::format("expected '{}', but found {}", wanted, in_quotes(found)));
  }
}

/// A keyword of two halves, which writers give with or without a space. `found` is its first word.
void expect_stl_pair(LineReader& lines, std::string_view found, std::string_view joined,
                     std::size_t first_length) {
  if (is_word(found, joined.substr(0, first_length))) {
    expect_stl_word(lines, lines.any_word(), joined.substr(first_length));
  } else {
    expect_stl_word(lines, found, joined);
  }
}

bool is_stl_facet(std::string_view word) {
  return is_word(word, "facet") || is_word(word, "facetnormal");
}
bool is_stl_outer(std::string_view word) {
  return is_word(word, "outer") || is_word(word, "outerloop");
}

/// From after `facet` to after `endfacet`. The normal is ignored: the order of corners decides.
void read_facet(LineReader& lines, MeshFile& file, RecentPoints& recent,
                std::vector<std::uint32_t>& corners) {
  std::string_view word = lines.any_word();
  for (int skipped = 0; skipped < 8 && !is_stl_outer(word) && !is_word(word, "vertex"); ++skipped) {
    word = lines.any_word();
  }
  if (!is_word(word, "outerloop")) {
    expect_stl_word(lines, word, "outer");
    expect_stl_word(lines, lines.any_word(), "loop");
  }
  corners.clear();
  Points& points = file.mesh.points;
  while (is_word(word = lines.any_word(), "vertex")) {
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
    if (is_stl_facet(word) || is_word(word, "solid")) {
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
    if (is_word(word.substr(0, 5), "solid") || is_stl_facet(word) || is_word(word, "vertex")) {
      return false;
    }
  }
  return true;
}

}  // namespace

MeshFile parse_text_stl(std::string_view text, const std::string& file_name) {
  MeshFile file{.format = MeshFormat::stl_text};
  LineReader lines(text, file_name);
  RecentPoints recent(text.size() / 100);
  std::vector<std::uint32_t> corners;
  std::string_view word = lines.any_word();
  do {
    expect_stl_word(lines, word.substr(0, 5), "solid");
    for (word = word_after_name(lines); is_stl_facet(word); word = lines.any_word()) {
      read_facet(lines, file, recent, corners);
    }
    expect_stl_pair(lines, word.substr(0, 8), "endsolid", 3);
    word = word_after_name(lines);
  } while (!is_stl_trailer(lines, word));
  if (word.find_first_not_of('\0') != std::string_view::npos) {
    file.warnings.push_back(
        fmt::format("line {}: {} and all after it, past the last 'endsolid', "
                    "were ignored",
                    lines.line_number(), in_quotes(word)));
  }
  warn_of_decimal_commas(lines, file);
  return file;
}

}  // namespace poinsot
