#include <fmt/core.h>

#include <map>

#include "base/text.hpp"
#include "io/scene/collada_geometry.hpp"

namespace poinsot {
namespace {

class ColladaReader {
 public:
  ColladaReader(std::string_view bytes, const std::string& file_name)
      : file_(bytes, file_name), library_(file_), file_name_(file_name) {}

  MeshFile read() {
    const pugi::xml_node root = file_.root();
    if (std::string_view(root.name()) != "COLLADA") {
      file_.fail(root, "a COLLADA file starts with <COLLADA>");
    }
    read_asset(root.child("asset"));
    if (!root.child("library_animations").child("animation").empty()) {
      scene_.warn_once("the animations were ignored: this is the pose that the nodes declare");
    }
    indices_[visual_scene()] = 0;
    // A list in place of recursion, which a chain of references could make too deep.
    for (pending_ = {indices_.begin()->first}; !pending_.empty();) {
      const pugi::xml_node element = pending_.back();
      pending_.pop_back();
      Scene::Node node = read_node(element);
      scene_.nodes[indices_[element]] = std::move(node);
    }
    if (file_.saw_decimal_comma()) {
      scene_.warn_once("commas in numbers were read as decimal marks");
    }
    return flatten(scene_, MeshFormat::collada, file_name_);
  }

 private:
  [[nodiscard]] Rational metres_of(pugi::xml_node unit) const {
    Rational metres = file_.numbers(unit, unit.attribute("meter").as_string("1"), 1).front();
    if (metres <= 0) {
      file_.fail(unit, "the unit must be a positive length");
    }
    return metres;
  }

  static std::string up_axis_of(pugi::xml_node up_axis) {
    const std::vector<std::string_view> words = xml_words(up_axis.child_value());
    const std::string_view word = words.empty() ? "" : words.front();
    return is_word(word, "x_up") ? "x" : is_word(word, "z_up") ? "z" : "y";
  }

  void read_asset(pugi::xml_node asset) {
    const pugi::xml_node unit = asset.child("unit");
    SceneSummary& summary = scene_.summary;
    summary.metres_per_unit = metres_of(unit);
    summary.unit = unit.attribute("name").as_string(summary.metres_per_unit == 1 ? "meter" : "");
    summary.up_axis = up_axis_of(asset.child("up_axis"));
    for (const std::string_view word : xml_words(asset.child_value("up_axis"))) {
      if (!is_any_word(word, {"x_up", "y_up", "z_up"})) {
        scene_.warn_once(
            fmt::format("the up_axis {} is unknown, so y was assumed", in_quotes(word)));
      }
    }
  }

  /// Programs disagree on what a part's own unit or axis does to the transforms around it.
  void require_one_unit(pugi::xml_node element) const {
    for (const pugi::xml_node owner : {element, element.parent()}) {
      const pugi::xml_node unit = owner.child("asset").child("unit");
      const pugi::xml_node up_axis = owner.child("asset").child("up_axis");
      if ((!unit.empty() && metres_of(unit) != scene_.summary.metres_per_unit) ||
          (!up_axis.empty() && up_axis_of(up_axis) != scene_.summary.up_axis)) {
        file_.fail(owner, "a unit or up_axis that differs from the file's is not supported");
      }
    }
  }

  pugi::xml_node visual_scene() {
    const pugi::xml_node instance = file_.root().child("scene").child("instance_visual_scene");
    if (!instance.empty()) {
      return library_.target(instance, "url", "visual_scene");
    }
    const pugi::xml_node first = file_.root().child("library_visual_scenes").child("visual_scene");
    if (first.empty()) {
      file_.fail(file_.root(), "there is no <visual_scene>");
    }
    scene_.warn_once("the file chooses no scene, so the first was read");
    return first;
  }

  std::size_t node_index(pugi::xml_node element) {
    const auto [entry, is_new] = indices_.insert({element, scene_.nodes.size()});
    if (is_new) {
      scene_.nodes.emplace_back();
      pending_.push_back(element);
    }
    return entry->second;
  }

  std::size_t part_index(pugi::xml_node geometry) {
    if (!parts_.contains(geometry)) {
      require_one_unit(geometry);
      parts_[geometry] = scene_.add_part(library_.read_geometry(geometry, scene_));
    }
    return parts_[geometry];
  }

  [[nodiscard]] Placement read_transform(pugi::xml_node element, bool& exact) {
    const std::string_view kind = element.name();
    const std::size_t count = kind == "matrix" ? 16 : kind == "rotate" ? 4 : 3;
    const std::vector<Rational> m = file_.numbers(element, element.child_value(), count);
    const Vector<Rational> vector{m[0], m[1], m[2]};
    if (kind == "translate") {
      return {.shift = vector};
    }
    if (kind == "scale") {
      return Placement::scaling(vector);
    }
    if (kind == "matrix") {
      if (!scene_.is_affine({m[12], m[13], m[14], m[15]})) {
        file_.fail(element, "this is a perspective map; COLLADA lists a matrix by rows");
      }
      return {{vector, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}}, {m[3], m[7], m[11]}};
    }
    if (m[3] == 0) {
      return {};
    }
    if (vector == Vector<Rational>{}) {
      file_.fail(element, "the axis is zero");
    }
    const Rotation rotation = rotation_by_degrees(vector, m[3]);
    exact = exact && rotation.exact;
    return {rotation.matrix};
  }

  /// Only some exporters say this, and few readers heed it.
  void warn_if_hidden(pugi::xml_node extra) {
    for (const pugi::xml_node technique : extra.children("technique")) {
      if (const pugi::xml_node mark = technique.child("visibility");
          !mark.empty() && mark.text().as_double(1) == 0 && !mark.text().as_bool() &&
          (!extra.parent().child("instance_geometry").empty() ||
           !extra.parent().child("node").empty())) {
        scene_.warn_once("a node was counted although its <extra> gives it a visibility of 0");
      }
    }
  }

  Scene::Node read_node(pugi::xml_node element) {
    require_one_unit(element);
    Scene::Node node;
    pugi::xml_node unsupported;
    for (const pugi::xml_node child : element) {
      const std::string_view kind = child.name();
      if (kind == "matrix" || kind == "translate" || kind == "rotate" || kind == "scale") {
        node.placement = node.placement * read_transform(child, node.exact);
        require_modest_width(node.placement, file_name_);
      } else if (kind == "lookat" || kind == "skew") {
        unsupported = child;
      } else if (kind == "node") {
        node.children.push_back(node_index(child));
      } else if (kind == "instance_node") {
        node.children.push_back(node_index(library_.target(child, "url", "node")));
      } else if (kind == "instance_geometry") {
        node.parts.push_back(part_index(library_.target(child, "url", "geometry")));
      } else if (kind == "instance_controller") {
        file_.fail(child,
                   "a skin or morph deforms a mesh, and is not supported; apply it and export");
      } else if (kind == "extra") {
        warn_if_hidden(child);
      } else if (!is_any_word(
                     kind, {"", "asset", "instance_camera", "instance_light", "evaluate_scene"})) {
        scene_.warn_once(
            fmt::format("the unknown element {} of a node was ignored", in_quotes(kind)));
      }
    }
    // A camera or a light may use them freely.
    if (!unsupported.empty() && !(node.parts.empty() && node.children.empty())) {
      file_.fail(unsupported, "this transform is not supported; export transforms as matrices");
    }
    return node;
  }

  XmlFile file_;
  ColladaLibrary library_;
  const std::string& file_name_;
  Scene scene_;
  std::map<pugi::xml_node, std::size_t> indices_;
  std::map<pugi::xml_node, std::size_t> parts_;
  std::vector<pugi::xml_node> pending_;
};

}  // namespace

MeshFile parse_collada(std::string_view bytes, const std::string& file_name) {
  return ColladaReader(bytes, file_name).read();
}

}  // namespace poinsot
