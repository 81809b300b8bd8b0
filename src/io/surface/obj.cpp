#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <vector>

#include "base/text.hpp"
#include "io/surface/readers.hpp"
#include "io/text/encoding.hpp"
#include "io/text/pieces.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Statements that do not change the shape that the faces bound.
constexpr std::array<std::string_view, 29> harmless_obj_keywords{
    "vt",       "vn",       "vp",     "g",      "o",    "s",          "l",         "p",
    "mtllib",   "usemtl",   "maplib", "usemap", "mg",   "lod",        "bevel",     "cstype",
    "c_interp", "d_interp", "deg",    "bmat",   "step", "shadow_obj", "trace_obj", "curv",
    "curv2",    "parm",     "end",    "ctech",  "stech"};

bool is_harmless_obj_keyword(std::string_view word) {
  return std::any_of(harmless_obj_keywords.begin(), harmless_obj_keywords.end(),
                     [&](std::string_view keyword) {
                       return word.size() == keyword.size() && is_word(word, keyword);
                     });
}

/// Any number, with each C library's spelling of those that are not finite.
bool may_be_colour(std::string_view word) {
  word.remove_prefix(word.starts_with(unicode_minus) ? unicode_minus.size()
                     : word.find_first_of("+-") == 0 ? 1
                                                     : 0);
  return word.find_first_not_of("0123456789+-.,eEdD") == std::string_view::npos ||
         is_any_word(word.substr(0, word.find('(')), {"nan", "inf", "infinity"});
}

class ObjReader {
 public:
  ObjReader(std::string_view text, const std::string& file_name)
      : lines_(text, file_name, '#'), file_name_(file_name) {}

  MeshFile read() {
    read_statements();
    if (static_cast<std::uint64_t>(highest_index_) > file_.mesh.points.size()) {
      throw Error(fmt::format("{}:{}: a face uses vertex {}, but the file has {}",
                              printable(file_name_), highest_index_line_, highest_index_,
                              counted(file_.mesh.points.size(), "vertex", "vertices")));
    }
    warn_of_decimal_commas(lines_, file_);
    return std::move(file_);
  }

  /// See PieceFormat::read.
  std::optional<Mesh> read_piece() {
    is_piece_ = true;
    read_statements();
    const bool is_plain = file_.warnings.empty() && !lines_.saw_decimal_comma() &&
                          static_cast<std::uint64_t>(highest_index_) <= Points::max_size;
    return is_plain ? std::optional(std::move(file_.mesh)) : std::nullopt;
  }

 private:
  void read_statements() {
    while (lines_.next_line()) {
      const std::string_view keyword = word();
      if (keyword == "v" || keyword == "V") {
        read_vertex();
      } else if (keyword == "f" || keyword == "F" || is_word(keyword, "fo")) {
        read_face();
      } else {
        skip_statement(keyword);
      }
    }
  }

  /// The vertex of a corner such as 12/5/7.
  [[nodiscard]] std::int64_t index_of(std::string_view corner) const {
    std::int64_t index = 0;
    std::size_t length = 0;
    for (; length < corner.size() && length < 10 && corner[length] >= '0' && corner[length] <= '9';
         ++length) {
      index = 10 * index + (corner[length] - '0');
    }
    return length > 0 && (length == corner.size() || corner[length] == '/')
               ? index
               : lines_.integer(corner.substr(0, corner.find('/')), "a vertex index");
  }

  /// The next word of this statement, which a final backslash continues on the next line.
  std::string_view word() {
    std::string_view next = lines_.word();
    while (next.ends_with('\\') && lines_.at_line_end()) {
      if (!lines_.next_line()) {
        lines_.fail("the file is cut short after a backslash");
      }
      next = next.size() > 1 ? next.substr(0, next.size() - 1) : lines_.word();
    }
    return next;
  }

  void warn_once(std::string_view topic, const std::string& message) {
    if (warned_.size() < 10 && warned_.insert(topic).second) {
      file_.warnings.push_back(fmt::format("line {}: {}", lines_.line_number(), message));
    }
  }

  void read_vertex() {
    lines_.add_point(file_.mesh.points, {word(), word(), word()});
    const std::string_view fourth = word();
    std::size_t extras = 0;
    for (std::string_view extra = fourth; !extra.empty(); extra = word()) {
      if (!may_be_colour(extra)) {
        lines_.fail(fmt::format("{} follows the coordinates of a vertex", in_quotes(extra)));
      }
      ++extras;
    }
    if (extras == 2 || extras > 7) {
      lines_.fail(
          fmt::format("a vertex has 3 coordinates, then perhaps a weight or a colour, but "
                      "this has {} numbers",
                      3 + extras));
    }
    const bool is_one = fourth.starts_with('1') && (fourth.size() == 1 || fourth[1] != '0') &&
                        fourth.find_first_not_of(".,0", 1) == std::string_view::npos;
    if (extras == 1 && !is_one) {
      warn_once("v", "a vertex's fourth number is a weight for curved surfaces, and was ignored");
    }
  }

  void read_face() {
    corners_.clear();
    const auto so_far = static_cast<std::int64_t>(file_.mesh.points.size());
    for (std::string_view corner = word(); !corner.empty(); corner = word()) {
      const std::int64_t index = index_of(corner);
      if (index == 0) {
        lines_.fail("a face uses vertex 0, but OBJ numbers vertices from 1");
      }
      if (index < -(is_piece_ ? std::int64_t{Points::max_size} : so_far)) {
        lines_.fail(
            fmt::format("a face uses vertex {}, but only {} come before it", index, so_far));
      }
      if (index > highest_index_) {
        highest_index_ = index;
        highest_index_line_ = lines_.line_number();
      }
      corners_.push_back(index > 0   ? static_cast<std::uint32_t>(index - 1)
                         : is_piece_ ? corner_from_piece(so_far + index)
                                     : static_cast<std::uint32_t>(so_far + index));
    }
    add_face(lines_, file_, corners_);
  }

  /// A name may also end in a backslash: a Windows folder, or half a Shift JIS character.
  /// So a line that starts with a keyword is never taken as a continuation.
  void skip_continuations() {
    while (true) {
      const std::string_view rest = lines_.take_rest_of_line();
      if (!rest.substr(0, rest.find_last_not_of(" \t") + 1).ends_with('\\')) {
        return;
      }
      if (LineReader ahead = lines_; !ahead.next_line() || is_obj_keyword(ahead.word())) {
        return;
      }
      lines_.next_line();
    }
  }

  void skip_statement(std::string_view keyword) {
    if (is_harmless_obj_keyword(keyword)) {
      skip_continuations();
      return;
    }
    if (is_word(keyword, "surf")) {
      lines_.fail("'surf' is a curved surface, which is not supported; export it as polygons");
    }
    if (is_word(keyword, "call") || is_word(keyword, "csh")) {
      lines_.fail(
          fmt::format("{} brings in outside data, which is not supported", in_quotes(keyword)));
    }
    // A mangled vertex or face, such as "v1" or "f,1,2,3", must not pass for an extension.
    const bool is_name = std::all_of(keyword.begin(), keyword.end(), [](char letter) {
      return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
    });
    if (!is_name) {
      lines_.fail(fmt::format("{} is not an OBJ statement", in_quotes(keyword)));
    }
    warn_once(keyword, fmt::format("the unknown statement {} was ignored", in_quotes(keyword)));
  }

  LineReader lines_;
  const std::string& file_name_;
  MeshFile file_{.format = MeshFormat::obj};
  bool is_piece_ = false;
  std::vector<std::uint32_t> corners_;
  std::set<std::string_view> warned_;
  // A face may come before its vertices, so the range is checked at the end.
  std::int64_t highest_index_ = 0;
  std::size_t highest_index_line_ = 0;
};

}  // namespace

bool is_obj_keyword(std::string_view word) {
  return is_word(word, "v") || is_word(word, "f") || is_word(word, "surf") ||
         is_word(word, "call") || is_word(word, "csh") || is_harmless_obj_keyword(word);
}

MeshFile parse_obj(std::string_view text, const std::string& file_name, unsigned threads) {
  const PieceFormat format{
      .piece_bytes = std::size_t{1} << 18U,
      // A backslash continues a statement past blank lines and comments, but not past this line.
      .may_end_with =
          [](std::string_view line) {
            return (line.starts_with('v') || line.starts_with('f')) &&
                   line.find('\\') == std::string_view::npos;
          },
      .read = [&](std::string_view piece, bool /*is_first*/,
                  bool /*is_last*/) { return ObjReader(piece, file_name).read_piece(); }};
  if (std::optional<Mesh> mesh = read_in_pieces(text, format, threads)) {
    return {.mesh = std::move(*mesh), .format = MeshFormat::obj};
  }
  return ObjReader(text, file_name).read();
}

}  // namespace poinsot
