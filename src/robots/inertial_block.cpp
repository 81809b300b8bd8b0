#include "robots/inertial_block.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/entries.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/robot.hpp"
#include "report/markup.hpp"

namespace poinsot {
namespace robots {
namespace {

/// The share of the trace by which C must stay below A + B, for a loader's own rounding.
constexpr double flat_margin = 1e-12;

LinkInertia nearest_inertia(const Body& body, const std::string& name) {
  const auto refuse = [&](std::string_view cause) {
    throw Error(fmt::format("{}: {}", printable(name), cause));
  };
  if (body.options.about) {
    refuse("an inertial block needs a tensor about the centroid, so --about does not apply");
  }
  const auto nearest = [&](const Real& number) {
    return certify(number, default_digits, give_up_bits(body, default_digits)).nearest;
  };
  const auto& [x, y, z] = body.inertia;
  const LinkInertia link{
      nearest(body.mass),
      {nearest(body.centroid[0]), nearest(body.centroid[1]), nearest(body.centroid[2])},
      {nearest(x[0]), nearest(y[1]), nearest(z[2]), nearest(x[1]), nearest(x[2]), nearest(y[2])}};
  if (!std::isfinite(largest_magnitude(entries(link.centroid))) ||
      !std::isfinite(largest_magnitude(entries(link.inertia.matrix()))) ||
      !std::isnormal(link.mass) || !std::isnormal(trace(link.inertia))) {
    refuse("the mass or the tensor is past the range of a double; --scale changes the unit");
  }
  return link;
}

/// A comment ends at two hyphens.
std::string xml_comment(std::string_view words) {
  std::string text = markup_text(printable(words));
  for (std::size_t at = 0; (at = text.find("--", at)) != std::string::npos;) {
    text.insert(++at, " ");
  }
  return fmt::format("<!-- {} -->\n", text);
}

}  // namespace

std::optional<Symmetric<double>> loadable_tensor(const Symmetric<double>& tensor) {
  const double margin = flat_margin * trace(tensor);
  const auto has_margin = [&](double shift) {
    return is_physical(converted(tensor - Symmetric<double>{shift, shift, shift},
                                 [](double x) { return Rational(x); }));
  };
  if (!has_margin(-margin)) {
    return std::nullopt;
  }
  return has_margin(margin) ? tensor : tensor + Symmetric<double>{margin, margin, margin};
}

}  // namespace robots

std::string inertial_block(const Assessment& shape, RobotFormat format) {
  const auto [mass, centre, nearest] = robots::nearest_inertia(body_of(shape), shape.name);
  std::string text = robots::xml_comment(shape.name);
  const std::optional<Symmetric<double>> loadable = robots::loadable_tensor(nearest);
  if (!loadable) {
    throw InvalidShape(printable(shape.name) +
                       " has a tensor that no body has, since parts of it count as negative");
  }
  const Symmetric<double>& t = *loadable;
  if (t != nearest) {
    text += robots::xml_comment(
        "flat body: ixx, iyy and izz are raised by 1e-12 of their sum, so that loaders accept it");
  }
  const std::string position = fmt::format("{} {} {}", centre.x, centre.y, centre.z);
  if (format == RobotFormat::mjcf) {
    return text + fmt::format(
                      "<inertial pos=\"{}\" mass=\"{}\"\n"
                      "          fullinertia=\"{} {} {} {} {} {}\"/>\n",
                      position, mass, t.xx, t.yy, t.zz, t.xy, t.xz, t.yz);
  }
  if (format == RobotFormat::urdf) {
    return text + fmt::format(
                      "<inertial>\n"
                      "  <origin xyz=\"{}\" rpy=\"0 0 0\"/>\n"
                      "  <mass value=\"{}\"/>\n"
                      "  <inertia ixx=\"{}\" ixy=\"{}\" ixz=\"{}\"\n"
                      "           iyy=\"{}\" iyz=\"{}\" izz=\"{}\"/>\n"
                      "</inertial>\n",
                      position, mass, t.xx, t.xy, t.xz, t.yy, t.yz, t.zz);
  }
  text += fmt::format("<inertial>\n  <pose>{} 0 0 0</pose>\n  <mass>{}</mass>\n  <inertia>\n",
                      position, mass);
  for (const auto& [tag, value] : {std::pair{"ixx", t.xx},
                                   {"ixy", t.xy},
                                   {"ixz", t.xz},
                                   {"iyy", t.yy},
                                   {"iyz", t.yz},
                                   {"izz", t.zz}}) {
    text += fmt::format("    <{0}>{1}</{0}>\n", tag, value);
  }
  return text + "  </inertia>\n</inertial>\n";
}

}  // namespace poinsot
