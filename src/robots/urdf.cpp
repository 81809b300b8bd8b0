#include <fmt/core.h>

#include "base/text.hpp"
#include "robots/digits.hpp"
#include "robots/orientation.hpp"

namespace poinsot::robots {
namespace {

Placement urdf_origin(const Element& parent) {
  const Element* const origin = parent.only("origin");
  if (origin == nullptr) {
    return {};
  }
  if (origin->has("quat_xyzw") && origin->has("rpy")) {
    origin->fail("only one of rpy and quat_xyzw may be given");
  }
  return {origin->has("quat_xyzw") ? quaternion_in(*origin, "quat_xyzw", false)
                                   : euler_rotation("XYZ", origin->triple("rpy") * degrees_of(1)),
          origin->triple("xyz")};
}

Declaration urdf_inertial(const Element& inertial) {
  const Element& mass = inertial.required("mass");
  const Element& tensor = inertial.required("inertia");
  std::vector<Rational> e;
  std::string printed;
  for (const char* const entry : {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"}) {
    e.push_back(tensor.number(entry));
    printed += tensor.text(entry) + ' ';
  }
  Declaration declared{.mass = mass.number("value"),
                       .frame = urdf_origin(inertial),
                       .inertia = {e[0], e[1], e[2], e[3], e[4], e[5]},
                       .element = &inertial};
  const Element* const origin = inertial.only("origin");
  add_printed_slack(declared, mass.text("value"), origin == nullptr ? "" : origin->text("xyz"),
                    printed);
  return declared;
}

void read_urdf_mesh(const Element& mesh, Part& part) {
  const std::string file(mesh.file->required(mesh.node, "filename"));
  part.kind = Part::Kind::mesh;
  part.mesh = std::make_shared<MeshSource>(MeshSource{file, {*mesh.folder / portable_path(file)}});
  const bool is_one_number = xml_words(mesh.text("scale")).size() == 1;
  const Vector<Rational> ones{1, 1, 1};
  part.placement = part.placement * Placement::scaling(is_one_number ? ones * mesh.number("scale")
                                                                     : mesh.triple("scale", ones));
}

Part urdf_part(const Element& holder, LinkGeometry role) {
  const Element& geometry = holder.required("geometry");
  if (geometry.children.size() != 1) {
    geometry.fail(fmt::format("it needs one shape, but has {}", geometry.children.size()));
  }
  const Element& shape = geometry.children[0];
  const std::string_view kind = local_name(shape.name());  // as in drake:capsule
  Part part{.placement = urdf_origin(holder), .role = role};
  if (kind == "mesh") {
    read_urdf_mesh(shape, part);
  } else if (kind == "box") {
    const std::vector<Rational> sides = shape.numbers("size", 3, 3);
    part.kind = Part::Kind::box;
    part.half_size = Vector<Rational>{sides[0], sides[1], sides[2]} / Rational(2);
  } else if (kind == "sphere") {
    part.kind = Part::Kind::ellipsoid;
    part.half_size = Vector<Rational>{1, 1, 1} * shape.number("radius");
  } else if (kind == "ellipsoid") {
    part.kind = Part::Kind::ellipsoid;
    part.half_size = {shape.number("a"), shape.number("b"), shape.number("c")};
  } else if (kind == "cylinder" || kind == "capsule") {
    part.kind = kind == "cylinder" ? Part::Kind::cylinder : Part::Kind::capsule;
    part.half_size = {shape.number("radius"), shape.number("radius"), shape.number("length") / 2};
  } else {
    part.obstacle = fmt::format("the shape {}", in_quotes(shape.name()));
  }
  return part;
}

/// A joint that names no link is passed over: that is for a simulator to refuse.
void read_urdf_joints(const Element& root, std::vector<Link>& links) {
  std::map<std::string, std::size_t> indices;
  for (std::size_t i = 0; i < links.size(); ++i) {
    indices.emplace(links[i].name, i);
  }
  for (const Element& joint : root.children) {
    const auto end = [&](const char* side) {
      return indices.find(joint.node.child(side).attribute("link").value());
    };
    if (joint.name() != "joint" || end("child") == indices.end()) {
      continue;
    }
    Link& child = links[end("child")->second];
    child.moves = joint.text("type") != "fixed";
    if (!child.moves && end("parent") != indices.end()) {
      child.welded_to = end("parent")->second;
    }
  }
}

}  // namespace

Robot read_urdf(const Element& root) {
  Robot robot{.format = RobotFormat::urdf};
  for (const Element& element : root.children) {
    if (element.name() != "link") {
      continue;
    }
    Link& link = robot.links.emplace_back();
    link.name = element.file->required(element.node, "name");
    if (const Element* const inertial = element.only("inertial")) {
      link.declared = urdf_inertial(*inertial);
    }
    for (const Element& child : element.children) {
      for (const LinkGeometry role : {LinkGeometry::visual, LinkGeometry::collision}) {
        if (child.name() == name(role)) {
          link.parts.push_back(urdf_part(child, role));
        }
      }
    }
    if (!link.declared && !link.parts.empty()) {
      link.notes.emplace_back("The link has shapes but no <inertial>, so it has no mass.");
    }
  }
  read_urdf_joints(root, robot.links);
  return robot;
}

}  // namespace poinsot::robots
