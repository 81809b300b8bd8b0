#include "poinsot/fault_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/enumerators.hpp"
#include "report/markup.hpp"
#include "report/mesh_picture.hpp"

namespace poinsot {
namespace {

using Colour = std::array<int, 3>;
constexpr Colour sound_colour{200, 200, 200};

Colour colour_of(FindingKind kind) {
  switch (kind) {
    case FindingKind::open: return {220, 30, 30};
    case FindingKind::inconsistent_orientation: return {245, 130, 0};
    case FindingKind::inside_out: return {150, 40, 190};
    case FindingKind::no_volume: return {90, 60, 30};
    case FindingKind::welded: return {0, 170, 170};
    case FindingKind::t_junction: return {60, 160, 50};
    case FindingKind::degenerate_face: return {20, 20, 20};
    case FindingKind::non_manifold_edge: return {240, 60, 190};
    case FindingKind::non_manifold_vertex: return {230, 200, 0};
    case FindingKind::self_intersection: return {30, 90, 230};
    case FindingKind::nesting: return {120, 120, 0};
    case FindingKind::non_planar_face: return {140, 200, 240};
    case FindingKind::two_sided: return {255, 170, 150};
  }
  unknown_enumerator();
}

std::vector<Colour> triangle_colours(const Validation& validation) {
  std::vector<Colour> colours(validation.mesh().triangles.size(), sound_colour);
  for (const Finding& finding : validation.findings()) {
    for (const std::uint32_t triangle : finding.triangles) {
      colours[triangle] =
          colours[triangle] == sound_colour ? colour_of(finding.kind) : colours[triangle];
    }
  }
  return colours;
}

std::string ply_colour(const Colour& colour) {
  return fmt::format("{} {} {}", colour[0], colour[1], colour[2]);
}
std::string svg_colour(const Colour& colour, double light = 1) {
  const auto lit = [light](int part) { return static_cast<int>(part * light); };
  return fmt::format("#{:02x}{:02x}{:02x}", lit(colour[0]), lit(colour[1]), lit(colour[2]));
}

constexpr int view_size = 480;

/// The sound faces, the faulty ones over them, and a ring at each finding's first instance.
/// `side` is 1 for the view from +x, -y and +z, on the left, and -1 for the opposite one.
std::string fault_view(const Validation& validation, const std::vector<Colour>& colours, int side) {
  const MeshView view(validation.mesh(), Vector<double>{4, -6, 4} * side, view_size);
  std::vector<std::size_t> sound;
  std::vector<std::size_t> faulty;
  for (std::size_t face = 0; face < colours.size(); ++face) {
    (colours[face] == sound_colour ? sound : faulty).push_back(face);
  }
  const auto paint = [&](std::size_t face, double light) {
    return fmt::format(
        R"(fill="{0}" stroke="{0}")",
        svg_colour(colours[face], colours[face] == sound_colour ? 0.7 + 0.45 * light : 1));
  };
  std::string svg = fmt::format(
      "<g transform=\"translate({} {})\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
      "{}<g fill-opacity=\"0.45\">\n{}</g>\n",
      view_size - side * view_size / 2, view_size / 2, view.paths(sound, paint),
      view.paths(faulty, paint));
  for (const Finding& finding : validation.findings()) {
    if (!finding.points.empty()) {
      const Vector<double> spot = view.seen(finding.points.front());
      svg += fmt::format(
          "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"9\" fill=\"none\" stroke=\"{}\" "
          "stroke-width=\"2\"/>\n",
          spot.x, spot.y, svg_colour(colour_of(finding.kind)));
    }
  }
  return svg + "</g>\n";
}

}  // namespace

std::string faults_as_ply(const Validation& validation) {
  const Mesh& shape = validation.mesh();
  const std::vector<Colour> colours = triangle_colours(validation);
  std::string vertices;
  std::size_t count = 0;
  const auto add_vertex = [&](std::size_t point, const Colour& colour) {
    const Vector<double>& p = shape.points.nearest()[point];
    vertices += fmt::format("{} {} {} {}\n", p.x, p.y, p.z, ply_colour(colour));
    return static_cast<std::uint32_t>(count++);
  };
  while (count < shape.points.size()) {
    add_vertex(count, sound_colour);
  }
  // Some viewers show only the colours of vertices, so a faulty triangle gets its own.
  std::string faces;
  for (std::size_t face = 0; face < colours.size(); ++face) {
    Triangle corners = shape.triangles[face];
    for (std::uint32_t& corner : corners) {
      corner = colours[face] == sound_colour ? corner : add_vertex(corner, colours[face]);
    }
    faces += fmt::format("3 {} {} {} {}\n", corners[0], corners[1], corners[2],
                         ply_colour(colours[face]));
  }
  std::string key;
  for (const Finding& finding : validation.findings()) {
    key += fmt::format("comment colour {} is {}\n", ply_colour(colour_of(finding.kind)),
                       name(finding.kind));
  }
  return fmt::format(
      "ply\nformat ascii 1.0\n{0}element vertex {1}\nproperty double x\nproperty double y\n"
      "property double z\n{3}element face {2}\nproperty list uchar int vertex_indices\n{3}"
      "end_header\n{4}{5}",
      key, count, colours.size(), "property uchar red\nproperty uchar green\nproperty uchar blue\n",
      vertices, faces);
}

std::string faults_as_svg(const Validation& validation) {
  constexpr int line_height = 22;
  const std::vector<Finding>& findings = validation.findings();
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"sans-serif\" font-size=\"14\" stroke-width=\"0.7\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      2 * view_size, view_size + line_height * (findings.size() + 2));
  const std::vector<Colour> colours = triangle_colours(validation);
  for (int side = 1; side >= -1 && !colours.empty(); side -= 2) {
    svg += fault_view(validation, colours, side);
  }
  int baseline = view_size + line_height;
  svg += fmt::format(
      "<text x=\"16\" y=\"{}\">Verdict: {}. Seen from +x -y +z, and from the opposite side; z is "
      "up. "
      "A ring marks each first instance.</text>\n",
      baseline, name(validation.verdict()));
  for (const Finding& finding : findings) {
    baseline += line_height;
    svg += fmt::format(
        "<rect x=\"16\" y=\"{}\" width=\"14\" height=\"14\" fill=\"{}\"/>"
        "<text x=\"38\" y=\"{}\">{}: {}</text>\n",
        baseline - 12, svg_colour(colour_of(finding.kind)), baseline, name(finding.kind),
        markup_text(finding.message));
  }
  return svg + "</svg>\n";
}

}  // namespace poinsot
