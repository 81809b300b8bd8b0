#include "io/scene/three_mf_meshes.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <optional>

#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Reads the content of a <mesh> that has only vertices and triangles, each an empty element.
class PlainMeshScanner {
 public:
  PlainMeshScanner(std::string_view text, std::size_t at) : text_(text), at_(at) {}

  /// Stops after </triangles>.
  std::optional<Mesh> read() {
    Mesh mesh;
    Values values;
    if (!accept("<vertices>")) {
      return std::nullopt;
    }
    while (accept("<vertex ")) {
      if (!read_attributes({"x", "y", "z"}, values) || !add_point(mesh.points, values)) {
        return std::nullopt;
      }
    }
    if (!accept("</vertices>") || !accept("<triangles>")) {
      return std::nullopt;
    }
    while (accept("<triangle ")) {
      if (!read_attributes({"v1", "v2", "v3"}, values) || !add_triangle(mesh, values)) {
        return std::nullopt;
      }
    }
    return accept("</triangles>") && !mesh.triangles.empty() ? std::optional(std::move(mesh))
                                                             : std::nullopt;
  }

  [[nodiscard]] std::size_t offset() const { return at_; }
  [[nodiscard]] std::size_t lines() const { return lines_; }

 private:
  using Values = std::array<std::string_view, 3>;

  static bool add_point(Points& points, const Values& values) {
    try {
      points.push_back_text(values);
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  static bool add_triangle(Mesh& mesh, const Values& values) {
    Triangle& triangle = mesh.triangles.emplace_back();
    for (std::size_t k = 0; k < 3; ++k) {
      const char* const end = values[k].data() + values[k].size();
      const auto [stop, status] = std::from_chars(values[k].data(), end, triangle[k]);
      if (status != std::errc{} || stop != end || triangle[k] >= mesh.points.size()) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] char letter() const { return at_ < text_.size() ? text_[at_] : '\0'; }

  void skip_blanks() {
    for (char next = letter(); next == ' ' || next == '\t' || next == '\n' || next == '\r';) {
      ++at_;
      lines_ += next == '\n' || (next == '\r' && letter() != '\n') ? 1 : 0;
      next = letter();
    }
  }

  [[gnu::always_inline]] bool accept(std::string_view word) {  // so that the word is a constant
    skip_blanks();
    const bool matches = text_.substr(at_).starts_with(word);
    at_ += matches ? word.size() : 0;
    return matches;
  }

  template <class Test>
  std::string_view take_while(const Test& test) {
    const std::size_t start = at_;
    while (test(letter())) {
      ++at_;
    }
    return text_.substr(start, at_ - start);
  }

  /// To the end of the element. Other attributes, such as a face's colour, are passed over.
  bool read_attributes(const Values& names, Values& values) {
    values = {};
    while (!accept("/>")) {
      const std::string_view name = take_while(
          [](char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= ':') || c == '_'; });
      if (name.empty() || name.front() < 'a' || !accept("=\"")) {
        return false;
      }
      const std::string_view value = take_while(
          [](char c) { return c > '"' && c <= 'z' && c != '&' && c != '<' && c != '>'; });
      if (letter() != '"' || value.empty()) {
        return false;
      }
      if (++at_; letter() != ' ' && letter() != '/') {
        return false;
      }
      for (std::size_t k = 0; k < 3; ++k) {
        values[k] = values[k].empty() && name.back() == names[k].back() && name == names[k]
                        ? value
                        : values[k];
      }
    }
    return !values[0].empty() && !values[1].empty() && !values[2].empty();
  }

  std::string_view text_;
  std::size_t at_;
  std::size_t lines_ = 0;
};

}  // namespace

LiftedMeshes lift_meshes(std::string model) {
  if (model.find(LiftedMeshes::marker) != std::string::npos) {
    return {.rest = std::move(model), .meshes = {}};
  }
  constexpr std::string_view opening = "<mesh>";
  LiftedMeshes lifted;
  std::size_t copied = 0;
  for (std::size_t at = model.find(opening); at != std::string::npos;
       at = model.find(opening, at)) {
    at += opening.size();
    PlainMeshScanner scanner(model, at);
    if (std::optional<Mesh> mesh = scanner.read()) {
      lifted.rest.append(model, copied, at - copied);
      lifted.rest += fmt::format(R"(<vertices><{} index="{}"/></vertices>)", LiftedMeshes::marker,
                                 lifted.meshes.size());
      lifted.rest.append("<triangles><triangle/></triangles>").append(scanner.lines(), '\n');
      lifted.meshes.push_back(std::move(*mesh));
      at = copied = scanner.offset();
    }
  }
  lifted.rest.append(model, copied);
  return lifted;
}

}  // namespace poinsot
