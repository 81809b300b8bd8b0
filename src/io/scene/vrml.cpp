// What the nodes of VRML 2 mean for a shape.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "io/scene/scene.hpp"
#include "io/scene/vrml_file.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Lights, cameras, sounds, sensors, and what animations are made of.
bool is_harmless_vrml_node(std::string_view type) {
  return type.ends_with("Light") || type.ends_with("Sensor") || type.ends_with("Interpolator") ||
         is_any_word(type, {"viewpoint", "navigationinfo", "worldinfo", "background", "fog",
                            "sound", "audioclip", "script", "material", "appearance",
                            "imagetexture", "coordinate", "color", "normal", "texturecoordinate"});
}

class VrmlReader {
 public:
  VrmlReader(std::string_view text, const std::string& file_name)
      : file_(text, file_name), file_name_(file_name) {}

  MeshFile read() {
    scene_.summary = {.unit = "meter", .up_axis = "y"};
    if (file_.has_routes()) {
      scene_.warn_once("the animations were ignored: this is the pose that the nodes declare");
    }
    indices_[&file_.root()] = 0;
    // A list in place of recursion, which a chain of references could make too deep.
    for (pending_ = {&file_.root()}; !pending_.empty();) {
      const VrmlNode* const node = pending_.back();
      pending_.pop_back();
      Scene::Node read = read_node(*node);
      scene_.nodes[indices_[node]] = std::move(read);
    }
    return flatten(scene_, MeshFormat::vrml, file_name_);
  }

 private:
  [[noreturn]] void refuse(const VrmlNode& node) const {
    file_.fail(
        node.type,
        fmt::format("the node {} {}; export plain meshes, in one file", in_quotes(node.type),
                    file_.is_prototype(node.type) ? "is a PROTO, which is not supported"
                                                  : "may change the shape, and is not supported"));
  }

  void require_known_fields(const VrmlNode& node,
                            std::initializer_list<std::string_view> known) const {
    for (const VrmlNode::Field& field : node.fields) {
      if (!is_any_word(field.name, known) && !is_any_word(field.name, {"bboxcenter", "bboxsize"})) {
        file_.fail(field.name,
                   fmt::format("{} is no field of a {}", in_quotes(field.name), node.type));
      }
    }
  }

  /// As many as the fallback has.
  [[nodiscard]] std::vector<Rational> numbers(const VrmlNode::Field& field,
                                              std::vector<Rational> fallback) const {
    if (field.name.empty()) {
      return fallback;
    }
    VrmlTokens tokens(field.values);
    try {
      for (Rational& value : fallback) {
        value = parse_rational(tokens.next());
      }
      if (tokens.next().empty()) {
        return fallback;
      }
    } catch (const Error& error) {
      file_.fail(field.name, fmt::format("{}, in {}", error.what(), in_quotes(field.name)));
    }
    file_.fail(field.name, fmt::format("{} needs just {}", in_quotes(field.name),
                                       counted(fallback.size(), "number")));
  }

  [[nodiscard]] Vector<Rational> vector(const VrmlNode::Field& field, int fallback) const {
    const std::vector<Rational> v = numbers(field, {fallback, fallback, fallback});
    return {v[0], v[1], v[2]};
  }

  /// An axis and an angle in radians, so only the angle 0 is exact.
  Matrix<Rational> rotation(const VrmlNode::Field& field, bool& exact) const {
    const std::vector<Rational> r = numbers(field, {0, 0, 1, 0});
    const Vector<Rational> axis{r[0], r[1], r[2]};
    if (r[3] == 0) {
      return Matrix<Rational>::identity();
    }
    if (axis == Vector<Rational>{} || abs(r[3]) > 1'000'000) {
      file_.fail(field.name, "a rotation needs an axis that is not zero, and an angle within 10^6");
    }
    exact = false;
    return rotation_by_degrees(axis, r[3] * 180 / near_pi()).matrix;
  }

  void read_transform(const VrmlNode& node, Scene::Node& result) const {
    require_known_fields(
        node, {"children", "center", "rotation", "scale", "scaleorientation", "translation"});
    const Vector<Rational> scale = vector(node["scale"], 1);
    const Vector<Rational> centre = vector(node["center"], 0);
    Matrix<Rational> linear = Matrix<Rational>::diagonal(scale);
    if (scale.x != scale.y || scale.y != scale.z) {
      const Matrix<Rational> axes = rotation(node["scaleorientation"], result.exact);
      linear = axes * linear * transposed(axes);
    }
    linear = rotation(node["rotation"], result.exact) * linear;
    result.placement = {linear, vector(node["translation"], 0) + centre - linear * centre};
  }

  /// The one of several children that is shown, if there is one.
  std::vector<const VrmlNode*> chosen(const VrmlNode& node) {
    const bool is_switch = is_word(node.type, "switch");
    require_known_fields(node, {"choice", "whichchoice", "level", "center", "range"});
    const std::vector<const VrmlNode*>& all = node[is_switch ? "choice" : "level"].nodes;
    const Rational which = is_switch ? numbers(node["whichchoice"], {-1})[0] : Rational(0);
    const bool is_shown = which >= 0 && which < all.size();
    if (all.size() > (is_shown ? 1 : 0)) {
      scene_.warn_once(is_switch ? "what a Switch does not show was left out"
                                 : "only the finest level of a LOD was read");
    }
    return is_shown
               ? std::vector{all[round_to_integer(which, Rounding::down).convert_to<std::size_t>()]}
               : std::vector<const VrmlNode*>{};
  }

  Scene::Node read_node(const VrmlNode& node) {
    Scene::Node result;
    std::vector<const VrmlNode*> children = node["children"].nodes;
    if (is_word(node.type, "transform")) {
      read_transform(node, result);
    } else if (is_word(node.type, "shape")) {
      require_known_fields(node, {"appearance", "geometry"});
      children = node["geometry"].nodes;
    } else if (is_any_word(node.type, {"switch", "lod"})) {
      children = chosen(node);
    } else if (is_word(node.type, "indexedfaceset")) {
      result.parts = {scene_.add_part(read_faces(node))};
    } else if (is_word(node.type, "box")) {
      result.parts = {scene_.add_part(read_box(node))};
    } else if (is_any_word(node.type, {"indexedlineset", "pointset", "text"})) {
      scene_.warn_once("lines, points and text were left out");
    } else if (is_any_word(node.type, {"group", "anchor", "collision"})) {
      require_known_fields(node,
                           {"children", "url", "description", "parameter", "collide", "proxy"});
    } else if (!is_harmless_vrml_node(node.type) || file_.is_prototype(node.type)) {
      refuse(node);
    }
    std::erase(children, nullptr);
    for (const VrmlNode* const child : children) {
      const auto [entry, is_new] = indices_.insert({child, scene_.nodes.size()});
      if (is_new) {
        scene_.nodes.emplace_back();
        pending_.push_back(child);
      }
      result.children.push_back(entry->second);
    }
    return result;
  }

  [[nodiscard]] Mesh read_box(const VrmlNode& node) const {
    require_known_fields(node, {"size"});
    const Vector<Rational> half = vector(node["size"], 2) / Rational(2);
    if (half.x <= 0 || half.y <= 0 || half.z <= 0) {
      file_.fail(node.type, "a Box needs a positive size");
    }
    Mesh mesh;
    for (unsigned corner = 0; corner < 8; ++corner) {
      const auto side = [&](unsigned axis) {
        return (corner >> axis & 1U) != 0 ? half[axis] : -half[axis];
      };
      mesh.points.push_back(Vector<Rational>{side(0), side(1), side(2)});
    }
    for (const std::array<std::uint32_t, 4>& face :
         std::initializer_list<std::array<std::uint32_t, 4>>{
             {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
      mesh.add_face(face);
    }
    return mesh;
  }

  /// Many sets of faces may use one list of points.
  const Points& points_of(const VrmlNode& node) {
    const auto [entry, is_new] = points_.try_emplace(&node);
    if (!is_new) {
      return entry->second;
    }
    if (!is_word(node.type, "coordinate")) {
      refuse(node);
    }
    require_known_fields(node, {"point"});
    const std::string_view text = node["point"].values;
    // Within a point, commas alone or blanks alone are usual. Both are a sign of decimal commas.
    bool has_tight_comma = false;
    bool has_blank = false;
    for (VrmlTokens tokens(text); !tokens.peek().empty();) {
      const std::array words{tokens.next(), tokens.next(), tokens.next()};
      if (words[2].empty()) {
        file_.fail(words[0], "the count of coordinates is no multiple of 3");
      }
      try {
        entry->second.push_back_text(words);
      } catch (const Error& error) {
        file_.fail(words[0], error.what());
      }
      for (std::size_t k = 0; k < 2; ++k) {
        const std::string_view gap(words[k].data() + words[k].size(), words[k + 1].data());
        has_tight_comma = has_tight_comma || gap == ",";
        has_blank = has_blank || gap.find(',') == std::string_view::npos;
      }
    }
    if (has_tight_comma && has_blank && text.find('.') == std::string_view::npos) {
      file_.fail(text,
                 "these points seem to have decimal commas, but in VRML a comma parts numbers");
    }
    return entry->second;
  }

  [[nodiscard]] std::int64_t index(std::string_view token, std::size_t points) const {
    const bool is_negative = token.starts_with('-') || token.starts_with(unicode_minus);
    std::string_view digits = token.substr(token.starts_with(unicode_minus) ? unicode_minus.size()
                                           : is_negative || token.starts_with('+') ? 1
                                                                                   : 0);
    const bool is_hex = is_word(digits.substr(0, 2), "0x");
    digits.remove_prefix(is_hex ? 2 : 0);
    std::uint32_t value = 0;
    const auto [stop, status] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 10);
    if (status != std::errc{} || stop != digits.data() + digits.size() ||
        (is_negative ? value != 1 : value >= points)) {
      file_.fail(token, fmt::format("a face uses vertex {}, but there are {}, numbered from 0",
                                    in_quotes(token), points));
    }
    return is_negative ? -1 : std::int64_t{value};
  }

  Mesh read_faces(const VrmlNode& node) {
    require_known_fields(node, {"coord", "coordindex", "ccw", "solid", "convex", "creaseangle",
                                "color", "colorindex", "colorpervertex", "normal", "normalindex",
                                "normalpervertex", "texcoord", "texcoordindex"});
    const std::vector<const VrmlNode*>& coord = node["coord"].nodes;
    if (coord.empty() || coord[0] == nullptr) {
      scene_.warn_once("an IndexedFaceSet without coordinates was left out");
      return {};
    }
    const VrmlNode::Field& ccw = node["ccw"];
    if (!ccw.name.empty() && !is_any_word(ccw.values, {"true", "false"})) {
      file_.fail(ccw.name, "ccw is TRUE or FALSE");
    }
    const Points& points = points_of(*coord[0]);
    std::vector<std::uint32_t> corners;
    std::vector<std::size_t> ends;
    for (VrmlTokens tokens(node["coordindex"].values); !tokens.peek().empty();) {
      if (const std::int64_t corner = index(tokens.next(), points.size()); corner >= 0) {
        corners.push_back(static_cast<std::uint32_t>(corner));
      } else {
        ends.push_back(corners.size());
      }
    }
    ends.push_back(corners.size());
    Mesh mesh{.points = points.subset(renumber_used(corners, 0))};
    std::size_t start = 0;
    for (const std::size_t end : ends) {
      if (end - start >= 3) {
        mesh.add_face(std::span(corners).subspan(start, end - start));
      } else if (end > start) {
        scene_.warn_once("lines, points and text were left out");
      }
      start = end;
    }
    return is_word(ccw.values, "false") ? reversed(std::move(mesh)) : std::move(mesh);
  }

  VrmlFile file_;
  const std::string& file_name_;
  Scene scene_;
  std::map<const VrmlNode*, std::size_t> indices_;
  std::map<const VrmlNode*, Points> points_;
  std::vector<const VrmlNode*> pending_;
};

}  // namespace

MeshFile parse_vrml(std::string_view text, const std::string& file_name) {
  return VrmlReader(text, file_name).read();
}

}  // namespace poinsot
