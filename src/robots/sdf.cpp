#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "robots/digits.hpp"
#include "robots/orientation.hpp"
#include "robots/sdf_frames.hpp"

namespace poinsot::robots {
namespace {

/// SDFormat has a default for every value, which an empty element keeps.
std::string sdf_text(const Element* parent, const char* child, const char* otherwise) {
  const Element* const element = parent == nullptr ? nullptr : parent->only(child);
  return element == nullptr || element->content().empty() ? otherwise : element->content();
}

std::vector<Rational> sdf_numbers(const Element& parent, const char* child, const char* otherwise) {
  const Element* const element = parent.only(child);
  const std::size_t count = xml_words(otherwise).size();
  return (element == nullptr ? parent : *element)
      .numbers_in(sdf_text(&parent, child, otherwise), child, count, count);
}

Rational sdf_number(const Element& parent, const char* child, const char* otherwise) {
  return sdf_numbers(parent, child, otherwise)[0];
}

Vector<Rational> sdf_triple(const Element& parent, const char* child) {
  const std::vector<Rational> v = sdf_numbers(parent, child, "1 1 1");
  return {v[0], v[1], v[2]};
}

Declaration sdf_inertial(const Element& inertial) {
  const Element* const tensor = inertial.only("inertia");
  std::vector<Rational> e;
  std::string printed;
  for (const char* const entry : {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"}) {
    const bool is_moment = e.size() < 3;
    const char* const otherwise = is_moment ? "1" : "0";
    e.push_back(tensor == nullptr ? Rational(is_moment ? 1 : 0)
                                  : sdf_number(*tensor, entry, otherwise));
    printed += sdf_text(tensor, entry, otherwise) + ' ';
  }
  Declaration declared{.mass = sdf_number(inertial, "mass", "1"),
                       .frame = sdf_pose(inertial),
                       .inertia = {e[0], e[1], e[2], e[3], e[4], e[5]},
                       .element = &inertial};
  const std::string pose = sdf_text(&inertial, "pose", "0 0 0");
  const std::vector<std::string_view> words = xml_words(pose);
  add_printed_slack(declared, sdf_text(&inertial, "mass", "1"),
                    fmt::format("{} {} {}", words[0], words[1], words[2]), printed);
  return declared;
}

void read_sdf_shape(const Element& shape, Part& part) {
  const std::string_view kind = local_name(shape.name());  // as in drake:capsule
  if (kind == "mesh" && shape.only("submesh") == nullptr) {
    const std::string uri = shape.required("uri").content();
    part.kind = Part::Kind::mesh;
    part.mesh = std::make_shared<MeshSource>(MeshSource{uri, {*shape.folder / portable_path(uri)}});
    part.placement = part.placement * Placement::scaling(sdf_triple(shape, "scale"));
  } else if (kind == "box") {
    part.kind = Part::Kind::box;
    part.half_size = sdf_triple(shape, "size") / Rational(2);
  } else if (kind == "sphere" || shape.name() == "ellipsoid") {
    part.kind = Part::Kind::ellipsoid;
    part.half_size = kind == "sphere" ? Vector<Rational>{1, 1, 1} * sdf_number(shape, "radius", "1")
                                      : sdf_triple(shape, "radii");
  } else if (kind == "cylinder" || kind == "capsule" || kind == "cone") {
    part.kind = kind == "cone" ? Part::Kind::cone : geom_kind(kind);
    const Rational radius = sdf_number(shape, "radius", kind == "capsule" ? "0.5" : "1");
    part.half_size = {radius, radius, sdf_number(shape, "length", "1") / 2};
  } else {
    part.obstacle =
        kind == "mesh" ? "a <submesh>" : fmt::format("the shape {}", in_quotes(shape.name()));
  }
}

class SdfReader {
 public:
  explicit SdfReader(Document& document) : document_(document) {}

  Robot read() {
    const Element& root = document_.root();
    const auto count = [&](std::string_view name) {
      return std::count_if(root.children.begin(), root.children.end(),
                           [&](const Element& child) { return child.name() == name; });
    };
    for (const Element& element : root.children) {
      if (element.name() == "model" || element.name() == "world") {
        // The links of a lone model, or a lone world's models, keep their own names.
        const bool is_alone = count("model") + count("world") == 1;
        SdfScope scope(element, nullptr);
        read_model(element, scope,
                   {is_alone ? "" : element.text("name") + "::", is_static(element)});
      }
    }
    return std::move(robot_);
  }

 private:
  struct Context {
    std::string prefix;
    bool is_static = false;
    std::size_t depth = 0;
  };

  static bool is_static(const Element& model) { return is_true(sdf_text(&model, "static", "")); }

  /// A model may be included many times, so its size is counted as it is used.
  void count_elements(const Element& element) {
    elements_ += 1 + element.children.size();
    if (elements_ > 10 * max_robot_parts || robot_.links.size() + shapes_ > max_robot_parts) {
      element.fail(
          fmt::format("the robot passes the limit of {} links and shapes", max_robot_parts));
    }
  }

  void read_model(const Element& model, SdfScope& scope, const Context& context) {
    count_elements(model);
    if (context.depth > max_nesting) {
      model.fail(fmt::format("the nesting passes the limit of {} levels", max_nesting));
    }
    std::optional<std::size_t> first_nested;
    for (const Element& element : model.children) {
      const std::string_view kind = element.name();
      if (kind == "link") {
        const std::string name(element.file->required(element.node, "name"));
        scope.add(name, element);
        if (!scope.links.emplace(name, robot_.links.size()).second) {
          element.fail(fmt::format("there are two links named {}", in_quotes(name)));
        }
        scope.first_link = scope.first_link.value_or(robot_.links.size());
        robot_.links.push_back({.name = context.prefix + name, .moves = !context.is_static});
        link_elements_.push_back(&element);
      } else if (kind == "joint" || kind == "frame") {
        scope.add(element.text("name"), element);
      } else if (const Element* const nested = kind == "model"     ? &element
                                               : kind == "include" ? included(element)
                                                                   : nullptr) {
        const std::optional<std::size_t> first =
            read_nested(*nested, kind == "include" ? &element : nullptr, scope, context);
        first_nested = first_nested ? first_nested : first;
      }
    }
    // Only now is every frame known.
    for (const auto& [name, index] : scope.links) {
      read_link(*link_elements_[index], name, scope, robot_.links[index]);
    }
    scope.first_link = scope.first_link ? scope.first_link : first_nested;
    for (const Element& joint : model.children) {
      if (joint.name() == "joint") {
        read_joint(joint, scope);
      }
    }
  }

  /// Null if it is no model, or cannot be found.
  const Element* included(const Element& include) {
    const std::string uri = include.required("uri").content();
    std::filesystem::path path;
    try {
      path = document_.locator().find_model(uri, *include.folder);
    } catch (const Error& error) {
      robot_.errors.emplace_back(error.what());
      return nullptr;
    }
    const Element& root = document_.model_in(path);
    if (root.name() != "sdf") {
      robot_.errors.push_back(fmt::format("the included {} is not SDFormat; check it by itself",
                                          printable(path.string())));
      return nullptr;
    }
    const Element* const model = root.only("model");
    if (std::find(open_models_.begin(), open_models_.end(), model) != open_models_.end()) {
      include.fail(fmt::format("{} includes itself", in_quotes(uri)));
    }
    return model;
  }

  /// Returns the model's first link.
  std::optional<std::size_t> read_nested(const Element& model, const Element* include,
                                         SdfScope& outer, const Context& context) {
    const std::string name = sdf_text(include, "name", model.text("name").c_str());
    const bool is_merged = include != nullptr && is_true(include->text("merge"));
    const bool stays = is_true(sdf_text(include, "static", is_static(model) ? "true" : "false"));
    SdfScope& scope = outer.add_model(name, model, include, is_merged);
    open_models_.push_back(&model);
    read_model(model, scope,
               {is_merged ? context.prefix : context.prefix + name + "::",
                context.is_static || stays, context.depth + 1});
    open_models_.pop_back();
    return scope.first_link;
  }

  void read_joint(const Element& joint, SdfScope& scope) {
    const std::optional<std::size_t> child = scope.link_of(sdf_text(&joint, "child", "world"));
    if (child && joint.text("type") == "fixed") {
      robot_.links[*child].moves = false;
      robot_.links[*child].welded_to = scope.link_of(sdf_text(&joint, "parent", "world"));
    }
  }

  void read_link(const Element& element, const std::string& name, SdfScope& scope, Link& link) {
    count_elements(element);
    const Element* const inertial = element.only("inertial");
    const bool is_automatic = inertial != nullptr && is_true(inertial->text("auto"));
    if (is_automatic) {
      link.notes.emplace_back("The simulator computes the inertial from the collision shapes.");
      if (inertial->only("mass") != nullptr) {
        link.automatic_mass = sdf_number(*inertial, "mass", "1");
      }
    } else if (inertial != nullptr) {
      link.declared = sdf_inertial(*inertial);
      if (const std::string frame = sdf_pose_frame(*inertial); !frame.empty() && frame != name) {
        link.notes.emplace_back(
            "An inertial's pose is in the link's frame, whatever frame it names.");
      }
    } else if (link.moves) {
      link.notes.emplace_back(
          "With no <inertial>, SDFormat gives the link 1 kg and the identity tensor.");
    }
    for (const Element& holder : element.children) {
      if (holder.name() != "visual" && holder.name() != "collision") {
        continue;
      }
      const Element& geometry = holder.required("geometry");
      if (geometry.children.empty() || geometry.children[0].name() == "empty") {
        continue;
      }
      ++shapes_;
      Part& part = link.parts.emplace_back(
          Part{.placement = sdf_pose(holder),
               .role = holder.name() == "visual" ? LinkGeometry::visual : LinkGeometry::collision});
      if (const std::string frame = sdf_pose_frame(holder); !frame.empty() && frame != name) {
        part.placement = chained(inverse_pose(scope.pose_of(name, holder)),
                                 chained(scope.pose_of(frame, holder), part.placement));
      }
      read_sdf_shape(geometry.children[0], part);
      if (is_automatic && part.role == LinkGeometry::collision) {
        part.density =
            sdf_number(holder.only("density") != nullptr ? holder : *inertial, "density", "1000");
      }
    }
  }

  Document& document_;
  Robot robot_{.format = RobotFormat::sdf};
  std::vector<const Element*> link_elements_;
  std::vector<const Element*> open_models_;
  std::size_t elements_ = 0;
  std::size_t shapes_ = 0;
};

}  // namespace

Robot read_sdf(Document& document) { return SdfReader(document).read(); }

}  // namespace poinsot::robots
