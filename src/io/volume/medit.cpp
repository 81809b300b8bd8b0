// Medit's .mesh and .meshb: keywords, each with a count and its rows. In binary a keyword is a
// number, and the offset of the next one follows it.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/mixed_reader.hpp"
#include "io/volume/readers.hpp"
#include "io/volume/volume_builder.hpp"

namespace poinsot {
namespace {

struct MeditElement {
  std::string_view keyword;
  ElementType type;
};

constexpr std::array<MeditElement, 21> medit_elements{{
    {"edges", {5, 1, 2, 2}},          {"triangles", {6, 2, 3, 3}},
    {"quadrilaterals", {7, 2, 4, 4}}, {"tetrahedra", {8, 3, 4, 4}},
    {"prisms", {9, 3, 6, 6}},         {"pentahedra", {9, 3, 6, 6}},
    {"hexahedra", {10, 3, 8, 8}},     {"hexaedra", {10, 3, 8, 8}},
    {"pyramids", {49, 3, 5, 5}},      {"edgesp2", {25, 1, 2, 3}},
    {"trianglesp2", {24, 2, 3, 6}},   {"quadrilateralsq2", {27, 2, 4, 9}},
    {"tetrahedrap2", {30, 3, 4, 10}}, {"hexahedraq2", {33, 3, 8, 27}},
    {"prismsp2", {86, 3, 6, 18}},     {"pyramidsp2", {87, 3, 5, 14}},
    {"trianglesp3", {90, 2, 3, 10}},  {"trianglesp4", {91, 2, 3, 15}},
    {"edgesp3", {92, 1, 2, 4}},       {"tetrahedrap3", {96, 3, 4, 20}},
    {"tetrahedrap4", {97, 3, 4, 35}},
}};
constexpr std::int64_t medit_dimension = 3;
constexpr std::int64_t medit_vertices = 4;
constexpr std::int64_t medit_end = 54;

/// Marks, normals, solutions and links to a geometry.
bool is_harmless_medit_keyword(const std::string& keyword) {
  constexpr std::array<std::string_view, 17> parts{
      "required",    "corners",       "ridges",   "normal",     "tangent", "solat",
      "geom",        "subdomain",     "parallel", "periodic",   "fault_",  "identifier",
      "boundingbox", "angleofcorner", "comments", "iterations", "time"};
  return keyword.starts_with("edges") ||
         std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
           return keyword.find(part) != std::string::npos;
         });
}

bool is_harmless_medit_code(std::int64_t code) {
  return (code >= 13 && code <= 23) || (code >= 40 && code <= 45) || (code >= 55 && code <= 79) ||
         (code >= 81 && code <= 85) || code == 29 || code == 50;
}

bool find_medit_version(LineReader& lines) {
  for (int line = 0; line < 20 && lines.next_line(); ++line) {
    if (is_word(lines.word(), "meshversionformatted")) {
      return true;
    }
  }
  return false;
}

/// The number 1, a version from 1 to 4, and then the keyword of the dimension.
std::optional<std::endian> medit_byte_order(std::string_view bytes) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    if (ByteReader data(bytes, "", 0, order);
        bytes.size() >= 12 && data.read<std::uint32_t>() == 1 &&
        data.read<std::uint32_t>() - 1 < 4 && data.read<std::uint32_t>() == medit_dimension) {
      return order;
    }
  }
  return std::nullopt;
}

class MeditReader {
 public:
  MeditReader(MixedReader& input, const std::string& file_name)
      : input_(input), builder_(VolumeFormat::medit, file_name) {}

  VolumeFile read_text() {
    LineReader& lines = input_.lines();
    if (!find_medit_version(lines)) {
      input_.fail("a Medit file starts with MeshVersionFormatted");
    }
    input_.integer(whole_, "the version");
    std::string_view word = lines.any_word();
    for (; !word.empty() && !is_word(word, "end"); word = lines.any_word()) {
      read_keyword(word);
    }
    if (word.empty()) {
      builder_.warnings().emplace_back("the file has no End; is it cut short?");
    }
    input_.warn_of_commas(builder_.warnings());
    return builder_.finish();
  }

  VolumeFile read_binary() {
    constexpr StoredNumber int32{};
    const std::size_t size = input_.bytes_left();
    input_.skip(int32, 1);
    const std::int64_t version = input_.integer(int32, "the version");
    real_.bytes = version == 1 ? 4 : 8;
    whole_.bytes = version == 4 ? 8 : 4;
    const StoredNumber offset{StoredNumber::Kind::unsigned_integer, version >= 3 ? 8U : 4U};
    for (std::int64_t code = 0; (code = input_.integer(int32, "a keyword")) != medit_end;) {
      const auto next = static_cast<std::size_t>(input_.integer(offset, "an offset"));
      const auto* const element =
          std::find_if(medit_elements.begin(), medit_elements.end(),
                       [&](const MeditElement& e) { return e.type.code == code; });
      if (code == medit_dimension) {
        read_dimension();
      } else if (code == medit_vertices) {
        read_vertices();
      } else if (element != medit_elements.end()) {
        read_elements(element->type);
      } else if (!is_harmless_medit_code(code)) {
        input_.fail(fmt::format("keyword {} may change the shape, and is not supported", code));
      } else if (const std::size_t here = size - input_.bytes_left(); next >= here) {
        input_.skip({.bytes = 1}, next - here);
      } else {
        input_.fail("the offset of the next keyword leads backward");
      }
    }
    return builder_.finish();
  }

 private:
  static bool is_keyword(std::string_view word) {
    const std::string first = lower_case(word.substr(0, 1));
    return first >= "a" && first <= "z" && !is_any_word(word, {"nan", "inf"});
  }

  void read_keyword(std::string_view word) {
    const std::string keyword = lower_case(word);
    const auto* const element =
        std::find_if(medit_elements.begin(), medit_elements.end(),
                     [&](const MeditElement& e) { return e.keyword == keyword; });
    if (keyword == "dimension") {
      read_dimension();
    } else if (keyword == "vertices") {
      read_vertices();
    } else if (element != medit_elements.end()) {
      read_elements(element->type);
    } else if (!is_keyword(word)) {
      input_.fail(fmt::format("{} is no keyword; is a count before it wrong?", in_quotes(word)));
    } else if (!is_harmless_medit_keyword(keyword)) {
      input_.fail(fmt::format("the keyword {} may change the shape, and is not supported",
                              in_quotes(word)));
    } else {
      LineReader& lines = input_.lines();
      for (LineReader ahead = lines; ahead.next_line() && !is_keyword(ahead.word());
           lines = ahead) {
      }
      lines.take_rest_of_line();
    }
  }

  void read_dimension() {
    if (const std::int64_t dimension = input_.integer({}, "the dimension"); dimension != 3) {
      input_.fail(fmt::format("the dimension is {}, but a solid needs 3", dimension));
    }
  }

  void read_vertices() {
    if (!builder_.points().empty()) {
      input_.fail("a second list of Vertices is not supported; save one mesh to a file");
    }
    for (std::size_t left = input_.count(whole_, "the count of vertices"); left > 0; --left) {
      input_.add_point(builder_.points(), real_);
      input_.integer(whole_, "a vertex's reference");
    }
  }

  void read_elements(const ElementType& type) {
    std::vector<std::uint32_t> nodes(type.nodes);
    const auto vertices = static_cast<std::int64_t>(builder_.points().size());
    const auto count = static_cast<std::int64_t>(input_.count(whole_, "the count of elements"));
    for (std::int64_t number = 1; number <= count; ++number) {
      for (std::uint32_t& node : nodes) {
        const std::int64_t index = input_.integer(whole_, "an element's vertex");
        if (index < 1 || index > vertices) {
          input_.fail(
              fmt::format("element {} uses vertex {}, but {} come before it, numbered from 1",
                          number, index, vertices));
        }
        node = static_cast<std::uint32_t>(index - 1);
      }
      const std::int64_t reference = input_.integer(whole_, "an element's reference");
      builder_.add(type, nodes, number);
      if (type.dimension == 3) {
        builder_.elements().back().region = builder_.region({std::to_string(reference)});
      }
    }
  }

  MixedReader& input_;
  VolumeBuilder builder_;
  StoredNumber whole_{};
  StoredNumber real_{StoredNumber::Kind::real, 8};
};

}  // namespace

bool looks_like_medit(std::string_view bytes) {
  return medit_byte_order(bytes) ||
         find_medit_version(MixedReader(bytes.substr(0, 8192), "", '#').lines());
}

VolumeFile parse_medit(std::string_view bytes, const std::string& file_name) {
  if (const std::optional<std::endian> order = medit_byte_order(bytes)) {
    MixedReader input(bytes, file_name, *order);
    return MeditReader(input, file_name).read_binary();
  }
  MixedReader input(bytes, file_name, '#');
  return MeditReader(input, file_name).read_text();
}

}  // namespace poinsot
