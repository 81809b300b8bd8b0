#include "robots/common.hpp"

#include <fmt/core.h>

#include <sstream>

namespace poinsot::test {

std::string urdf_inertial(const std::string& mass, const std::string& centroid,
                          const std::string& entries, const std::string& rpy) {
  std::istringstream words(entries);
  std::string attributes;
  for (const char* const entry : {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"}) {
    std::string word = "0";
    words >> word;
    attributes += fmt::format(" {}='{}'", entry, word);
  }
  return fmt::format(
      "<inertial><origin xyz='{}' rpy='{}'/><mass value='{}'/><inertia{}/></inertial>", centroid,
      rpy, mass, attributes);
}

std::string entries_text(const Symmetric<double>& t) {
  return fmt::format("{:.11e} {:.11e} {:.11e} {:.11e} {:.11e} {:.11e}", t.xx, t.yy, t.zz, t.xy,
                     t.xz, t.yz);
}

std::string shape(const std::string& geometry, const std::string& origin, const std::string& role) {
  return fmt::format("<{0}><origin {1}/><geometry>{2}</geometry></{0}>", role, origin, geometry);
}

std::string urdf(const std::string& link) {
  return "<robot name='r'>\n<link name='arm'>" + link + "</link>\n</robot>\n";
}

std::string mjcf(const std::string& body, const std::string& heading) {
  return "<mujoco>" + heading + "\n<worldbody><body>" + body + "</body></worldbody></mujoco>\n";
}

RobotCheck checked(const std::string& text, const RobotOptions& options) {
  const ScratchFolder folder;
  static_cast<void>(folder.write("tetra.obj", tetra_obj));
  return check_robot(folder.write("robot.xml", text), options);
}

LinkCheck first_link(const std::string& text, const RobotOptions& options) {
  return checked(text, options).links.at(0);
}

std::string diagnosis_of(const LinkCheck& link) {
  std::string names;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    names += (names.empty() ? "" : " ") + slip.name;
  }
  return names;
}

testing::AssertionResult mentions(std::string_view text, std::string_view part) {
  return testing::AssertionResult(text.find(part) != std::string_view::npos)
         << "looked for '" << part << "' in: " << text;
}

testing::AssertionResult is_refused(const std::string& text, std::string_view cause) {
  return mentions(error_of([&] { checked(text); }), cause);
}

}  // namespace poinsot::test
