#include "robots/fix.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "check/predictions.hpp"
#include "poinsot/error.hpp"
#include "poinsot/principal.hpp"
#include "poinsot/write.hpp"
#include "robots/comparison.hpp"
#include "robots/inertial_block.hpp"
#include "robots/orientation.hpp"
#include "robots/xml_editor.hpp"

namespace poinsot::robots {
namespace {

std::vector<std::pair<const char*, std::string>> named_entries(const Symmetric<double>& t) {
  const auto text = [](double x) { return fmt::format("{}", x); };
  return {{"ixx", text(t.xx)}, {"ixy", text(t.xy)}, {"ixz", text(t.xz)},
          {"iyy", text(t.yy)}, {"iyz", text(t.yz)}, {"izz", text(t.zz)}};
}

std::string position_of(const LinkInertia& body) {
  return fmt::format("{} {} {}", body.centroid.x, body.centroid.y, body.centroid.z);
}

bool is_turned(const Declaration& declared) { return declared.frame.linear != Placement{}.linear; }

/// A centroid that is right, in axes that are the link's, stays as it was written.
bool needs_new_pose(const Declaration& declared, const LinkInertia& body) {
  return is_turned(declared) || converted(declared.frame.shift, nearest_double) != body.centroid;
}

void write_urdf(const Declaration& declared, const LinkInertia& body, XmlEditor& editor) {
  const Element& inertial = *declared.element;
  const Element* const origin = inertial.only("origin");
  if (needs_new_pose(declared, body) && origin == nullptr) {
    editor.add_children(inertial.node,
                        {fmt::format(R"(<origin xyz="{}" rpy="0 0 0"/>)", position_of(body))});
  } else if (needs_new_pose(declared, body)) {
    editor.set_attribute(origin->node, "xyz", position_of(body));
    if (is_turned(declared)) {
      editor.replace_attribute(origin->node, origin->has("rpy") ? "rpy" : "quat_xyzw", "rpy",
                               "0 0 0");
    }
  }
  for (const auto& [entry, value] : named_entries(body.inertia)) {
    editor.set_attribute(inertial.required("inertia").node, entry, value);
  }
}

void write_sdf(const Declaration& declared, const LinkInertia& body, XmlEditor& editor) {
  const Element& inertial = *declared.element;
  std::vector<std::string> additions;
  if (const Element* const pose = inertial.only("pose"); needs_new_pose(declared, body)) {
    if (pose == nullptr) {
      additions.push_back(fmt::format("<pose>{} 0 0 0</pose>", position_of(body)));
    } else {
      editor.set_content(
          pose->node, position_of(body) +
                          (pose->text("rotation_format") == "quat_xyzw" ? " 0 0 0 1" : " 0 0 0"));
    }
  }
  const Element* const tensor = inertial.only("inertia");
  std::vector<std::string> missing;
  for (const auto& [entry, value] : named_entries(body.inertia)) {
    if (const Element* const given = tensor == nullptr ? nullptr : tensor->only(entry)) {
      editor.set_content(given->node, value);
    } else {
      missing.push_back(fmt::format("<{0}>{1}</{0}>", entry, value));
    }
  }
  if (tensor == nullptr) {
    additions.push_back(fmt::format("<inertia>{}</inertia>", fmt::join(missing, "")));
  } else {
    editor.add_children(tensor->node, missing);
  }
  editor.add_children(inertial.node, additions);
}

void write_mjcf(const Declaration& declared, const LinkInertia& body, XmlEditor& editor) {
  const Element& inertial = *declared.element;
  if (needs_new_pose(declared, body) || declared.written_in != Placement{}) {
    editor.set_attribute(inertial.node, "pos", position_of(body));
  }
  for (const char* const way : {"quat", "axisangle", "euler", "xyaxes", "zaxis"}) {
    editor.remove_attribute(inertial.node, way);
  }
  // MuJoCo takes a tensor of zero only as a diagonal one.
  const Symmetric<double>& t = body.inertia;
  const bool is_diagonal = t == Symmetric<double>{t.xx, t.yy, t.zz};
  editor.replace_attribute(
      inertial.node, inertial.has("fullinertia") ? "fullinertia" : "diaginertia",
      is_diagonal ? "diaginertia" : "fullinertia",
      fmt::format("{} {} {}{}", t.xx, t.yy, t.zz,
                  is_diagonal ? "" : fmt::format(" {} {} {}", t.xy, t.xz, t.yz)));
}

/// The numbers to write, in the frame that the element is in. Throws Error with the obstacle.
LinkInertia corrected(const Link& link, const LinkCheck& check) {
  const Declaration& declared = *link.declared;
  if (declared.mass < 0 || (declared.mass == 0 && link.moves)) {
    throw Error("it needs a positive mass");
  }
  if (declared.mass > 0 && !check.measured) {
    throw Error(link.parts.empty() ? "it has no shapes to compute from"
                                   : "its shapes cannot be measured");
  }
  const LinkInertia& body =
      declared.mass > 0 ? check.measured->properties : LinkInertia{0, check.declared->centroid};
  if (!std::isfinite(largest_magnitude(entries(body.centroid)) +
                     3 * largest_magnitude(entries(body.inertia.matrix())))) {
    throw Error("its numbers are past the range of a double");
  }
  const auto exact = [](double x) { return Rational(x); };
  const Placement back = inverse_pose(declared.written_in);
  LinkInertia written =
      in_doubles(declared.mass, back.linear * converted(body.centroid, exact) + back.shift,
                 congruent(back.linear, converted(body.inertia, exact)));
  const std::optional<Symmetric<double>> tensor = loadable_tensor(written.inertia);
  if (!tensor) {
    throw Error("parts of its mesh count as negative");
  }
  written.inertia = *tensor;
  // MuJoCo takes a smaller moment for zero.
  if (declared.mass > 0 &&
      eigenvalues_of(converted(*tensor, [](double x) { return Extended{x}; }))[0] < 1e-14L) {
    throw Error("its shapes give a moment that is too small for a simulator");
  }
  return written;
}

std::string account_of(const LinkCheck& link) {
  std::vector<std::string> names;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    if (!slip.is_hint) {
      names.push_back(slip.name);
    }
  }
  return fmt::format(
      "{}{}{}", fmt::join(names, ", "), names.empty() ? "" : "; ",
      !link.measured ? "the tensor is now zero, as the mass is"
                     : fmt::format("recomputed from its {} at {} kg{}",
                                   link.measured->geometry == LinkGeometry::all
                                       ? "shapes"
                                       : fmt::format("{} shapes", name(link.measured->geometry)),
                                   link.declared->mass,
                                   link.stand_in ? ", though they are only a stand-in" : ""));
}

void warn_of_paths(const FixSource& source, const std::filesystem::path& file, RobotCheck& check) {
  const Locator& locator = source.document.locator();
  std::error_code unknown;
  if (locator.has_found_any() &&
      !std::filesystem::equivalent(file.parent_path() / ".", locator.folder() / ".", unknown)) {
    check.warnings.push_back(
        fmt::format("{} is not beside the robot, so relative paths in it may lead nowhere",
                    printable(file.string())));
  }
}

}  // namespace

void write_fixed(const FixSource& source, const std::filesystem::path& file, RobotCheck& check) {
  if (source.document.locator().has_found(file)) {
    throw Error(
        fmt::format("--fix would replace {}, which is part of the robot; give it another name",
                    printable(file.string())));
  }
  RobotFix fix{.file = file};
  XmlEditor editor(source.bytes);
  const auto write = check.format == RobotFormat::urdf  ? write_urdf
                     : check.format == RobotFormat::sdf ? write_sdf
                                                        : write_mjcf;
  for (std::size_t i = 0; i < check.links.size(); ++i) {
    const Link& link = source.robot.links[i];
    const LinkCheck& found = check.links[i];
    const auto leave = [&](const std::string& reason) { fix.left.push_back({link.name, reason}); };
    if (found.severity < LinkSeverity::slip) {
      if (link.declared && !is_physical(link.declared->inertia)) {
        leave("only its rounding is at fault, but a simulator may refuse it");
      }
    } else if (!link.declared) {
      leave("it has no <inertial>");
    } else if (link.declared->element->file != source.document.root().file) {
      leave("it is in an included file; fix that by itself");
    } else if (!source.other_culprits[i].empty()) {
      leave(fmt::format("what seems wrong is {}", source.other_culprits[i]));
    } else {
      try {
        write(*link.declared, corrected(link, found), editor);
        fix.changed.push_back({link.name, account_of(found)});
      } catch (const Error& obstacle) {
        leave(obstacle.what());
      }
    }
  }
  write_file(file, editor.bytes());
  warn_of_paths(source, file, check);
  check.fix = std::move(fix);
}

}  // namespace poinsot::robots
