#include "io/surface/detect.hpp"

#include <fmt/core.h>

#include <optional>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/formats.hpp"
#include "io/surface/readers.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// The format that a line starts, if any. `lines` has just read its first word.
std::optional<MeshFormat> format_of_line(std::string_view word, LineReader lines) {
  if (is_word(word, "ply") && lines.at_line_end()) {
    return MeshFormat::ply;
  }
  if (is_off_keyword(word)) {
    return MeshFormat::off;
  }
  if (is_word(word.substr(0, 5), "solid")) {
    return MeshFormat::stl_text;
  }
  return is_obj_keyword(word) ? std::optional(MeshFormat::obj) : std::nullopt;
}

/// Whether a line could be a mangled record, which must not be dropped as a title.
bool looks_like_data(std::string_view line) {
  std::size_t digits = 0;
  std::size_t letters = 0;
  for (const char letter : line) {
    digits += letter >= '0' && letter <= '9' ? 1 : 0;
    const bool is_letter = static_cast<unsigned char>(letter) >= 'A';
    letters += is_letter && letter != 'e' && letter != 'E' ? 1 : 0;
  }
  return digits > 0 && letters < 3;
}

std::optional<DetectedFormat> format_below_titles(std::string_view text,
                                                  const std::string& file_name,
                                                  std::optional<MeshFormat> named) {
  constexpr int most_titles = 20;
  named = named == MeshFormat::stl_binary ? MeshFormat::stl_text : named;
  LineReader lines(text, file_name, '#');
  std::optional<DetectedFormat> first;
  for (int titles = 0; titles <= most_titles && lines.next_line(); ++titles) {
    const std::string_view line = lines.rest_of_line();
    const std::string_view word = lines.word();
    if (const std::optional<MeshFormat> format = format_of_line(word, lines)) {
      // OBJ and OFF read their own comments.
      const bool commented =
          titles == 0 && (format == MeshFormat::obj || format == MeshFormat::off);
      const DetectedFormat found{
          *format, commented ? 0 : static_cast<std::size_t>(line.data() - text.data())};
      // A title can start with a keyword, as in "Solid model", so the extension gets a say.
      if (!named || format == named) {
        return found;
      }
      first = first ? first : found;
    }
    if (looks_like_data(line)) {
      break;
    }
  }
  return first;
}

}  // namespace

DetectedFormat detect_format(std::string_view text, const std::string& file_name) {
  const auto refuse = [&](std::string_view cause) {
    return Error(fmt::format("{}:1: the file is {}", printable(file_name), cause));
  };
  const std::optional<MeshFormat> named = format_named<MeshFormat>(file_name);
  const std::string_view head = text.substr(0, 512);
  const bool binary = head.find('\0') != std::string_view::npos;
  const std::optional<DetectedFormat> found = format_below_titles(text, file_name, named);
  const auto says = [&](MeshFormat format) { return found && found->format == format; };
  if (binary && (says(MeshFormat::stl_text) || named == MeshFormat::stl_binary) &&
      !says(MeshFormat::ply)) {
    // Some writers pad the name of a text STL with zeros.
    const bool is_text = lower_case(head).find("outer loop") != std::string::npos;
    return {is_text ? MeshFormat::stl_text : MeshFormat::stl_binary};
  }
  if (found && (!binary || says(MeshFormat::ply) || says(MeshFormat::off))) {
    return *found;
  }
  const std::string_view first = LineReader(text, file_name, '#').any_word();
  if (binary && !named && format_named(file_name) == ShapeFormat(VolumeFormat::gmsh)) {
    return {MeshFormat::mujoco};
  }
  if (binary && !named && could_be_binary_stl(text)) {
    return {MeshFormat::stl_binary};
  }
  if (first.empty()) {
    throw refuse("empty");
  }
  if (!named) {
    throw refuse(fmt::format("not in a known format: it starts with {}", in_quotes(first)));
  }
  return {named == MeshFormat::stl_binary ? MeshFormat::stl_text : *named};
}

}  // namespace poinsot
