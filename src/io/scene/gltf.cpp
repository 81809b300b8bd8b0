#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <optional>

#include "base/text.hpp"
#include "io/scene/gltf_accessor.hpp"
#include "io/scene/scene.hpp"

namespace poinsot {
namespace {

enum class GltfMode { points, lines, line_loop, line_strip, triangles, strip, fan };

/// Whether an extension is understood here, or cannot change a shape.
bool is_safe_gltf_extension(std::string_view name) {
  // These say what a surface looks like, what it is called, or how it may be moved.
  constexpr std::array<std::string_view, 18> topics{"material",
                                                    "texture",
                                                    "light",
                                                    "technique",
                                                    "animation_",
                                                    "audio",
                                                    "xmp",
                                                    "packing_",
                                                    "interactivity",
                                                    "node_selectability",
                                                    "node_hoverability",
                                                    "mesh_features",
                                                    "instance_features",
                                                    "structural_metadata",
                                                    "feature_metadata",
                                                    "primitive_outline",
                                                    "mesh_manifold",
                                                    "blend"};
  const std::string_view topic = name.substr(name.find('_') + 1);
  return is_any_word(name, {"khr_mesh_quantization", "ext_mesh_gpu_instancing",
                            "khr_node_visibility", "msft_lod"}) ||
         (!topic.ends_with("displacement") &&
          std::any_of(topics.begin(), topics.end(),
                      [&](std::string_view start) { return topic.starts_with(start); }));
}

/// Whether two ways of writing one transform differ by no more than floats would make them.
bool agree_but_for_rounding(const Placement& a, const Placement& b) {
  const auto is_near = [](const Vector<Rational>& u, const Vector<Rational>& v) {
    return dot(u - v, u - v) * 10'000'000'000 <= dot(u, u);
  };
  return is_near(a.linear.x, b.linear.x) && is_near(a.linear.y, b.linear.y) &&
         is_near(a.linear.z, b.linear.z) && is_near(a.shift, b.shift);
}

class GltfReader {
 public:
  GltfReader(std::string_view bytes, const std::string& file_name)
      : file_(bytes, file_name), file_name_(file_name) {}

  MeshFile read() {
    check_extensions();
    scene_.summary.unit = "meter";
    scene_.summary.up_axis = "y";
    if (!file_["animations"].items.empty()) {
      scene_.warn_once("the animations were ignored: this is the pose that the nodes declare");
    }
    // Node k of the file is node k + 1 of the scene. Only those in use are read.
    scene_.nodes.resize(1 + file_["nodes"].items.size());
    scene_.nodes.front().children = roots();
    std::vector<bool> seen(scene_.nodes.size());
    for (std::vector<std::size_t> pending = scene_.nodes.front().children; !pending.empty();) {
      const std::size_t index = pending.back();
      pending.pop_back();
      if (!seen[index]) {
        seen[index] = true;
        const ExactJson& json = file_["nodes"].items[index - 1];
        if (json["extensions"]["KHR_node_visibility"]["visible"].text == "false") {
          scene_.warn_once("nodes that KHR_node_visibility hides were left out");
          continue;
        }
        Scene::Node node = read_node(json);
        pending.insert(pending.end(), node.children.begin(), node.children.end());
        add_instances(json["extensions"]["EXT_mesh_gpu_instancing"]["attributes"], node);
        scene_.nodes[index] = std::move(node);
      }
    }
    return flatten(scene_, MeshFormat::gltf, file_name_);
  }

 private:
  void check_extensions() {
    for (const ExactJson& extension : file_["extensionsUsed"].items) {
      // A compression that is not required comes with the plain data too.
      if (!is_safe_gltf_extension(extension.text) && !extension.text.ends_with("compression")) {
        scene_.warn_once(fmt::format("the optional extension {} is unknown, and was ignored",
                                     in_quotes(extension.text)));
      }
    }
    for (const ExactJson& extension : file_["extensionsRequired"].items) {
      if (!is_safe_gltf_extension(extension.text)) {
        const bool compresses = extension.text.ends_with("compression");
        file_.fail(
            fmt::format("the extension {} {}, and is not supported; export without it",
                        in_quotes(extension.text),
                        compresses ? "is a compression of the mesh" : "may change the shape"));
      }
    }
  }

  [[nodiscard]] std::vector<std::size_t> node_list(const ExactJson& owner,
                                                   std::string_view member) const {
    std::vector<std::size_t> nodes;
    for (const ExactJson& index : file_.list(owner, member)) {
      nodes.push_back(1 + file_.index_in("nodes", index));
    }
    return nodes;
  }

  std::vector<std::size_t> roots() {
    const std::vector<ExactJson>& scenes = file_["scenes"].items;
    if (!scenes.empty()) {
      const bool is_named = file_["scene"].exists();
      const std::size_t chosen = is_named ? file_.index_in("scenes", file_["scene"]) : 0;
      if (scenes.size() > 1) {
        scene_.warn_once(fmt::format("the file has {} scenes; only scene {}, the {}, was read",
                                     scenes.size(), chosen, is_named ? "default" : "first"));
      }
      return node_list(scenes[chosen], "nodes");
    }
    scene_.warn_once("the file has no scene, so every node without a parent was read");
    std::vector<std::size_t> nodes(file_["nodes"].items.size());
    std::iota(nodes.begin(), nodes.end(), 1);
    for (const ExactJson& node : file_["nodes"].items) {
      for (const std::size_t child : node_list(node, "children")) {
        nodes[child - 1] = 0;
      }
      for (const std::size_t coarser : node_list(node["extensions"]["MSFT_lod"], "ids")) {
        nodes[coarser - 1] = 0;
      }
    }
    std::erase(nodes, 0);
    return nodes;
  }

  [[nodiscard]] Placement moved_turned_scaled(const Vector<Rational>& shift,
                                              const std::vector<Rational>& turn,
                                              const Vector<Rational>& scale) const {
    const Vector<Rational> imaginary{turn[0], turn[1], turn[2]};
    if (turn[3] == 0 && imaginary == Vector<Rational>{}) {
      file_.fail("a node's rotation is the zero quaternion");
    }
    return Placement{quaternion_rotation(turn[3], imaginary), shift} * Placement::scaling(scale);
  }

  [[nodiscard]] Placement read_placement(const ExactJson& node) {
    const std::vector<Rational> t = file_.numbers(node, "translation", {0, 0, 0});
    const std::vector<Rational> s = file_.numbers(node, "scale", {1, 1, 1});
    Placement parts = moved_turned_scaled(
        {t[0], t[1], t[2]}, file_.numbers(node, "rotation", {0, 0, 0, 1}), {s[0], s[1], s[2]});
    if (!node["matrix"].exists()) {
      return parts;
    }
    const std::vector<Rational> m = file_.numbers(node, "matrix", std::vector<Rational>(16));
    if (!scene_.is_affine({m[3], m[7], m[11], m[15]})) {
      file_.fail("a node's matrix is a perspective map; glTF lists a matrix by columns");
    }
    Placement whole{{{m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}},
                    {m[12], m[13], m[14]}};
    if (parts != Placement{} && !agree_but_for_rounding(parts, whole)) {
      file_.fail("a node has both a matrix and a translation, rotation or scale, which differ");
    }
    return whole;
  }

  Scene::Node read_node(const ExactJson& json) {
    Scene::Node node{.placement = read_placement(json), .children = node_list(json, "children")};
    if (!json["mesh"].exists()) {
      return node;
    }
    if (json["skin"].exists()) {
      file_.fail("a skin deforms a mesh, and is not supported; apply the armature and export");
    }
    const std::size_t index = file_.index_in("meshes", json["mesh"]);
    const ExactJson& mesh = file_["meshes"].items[index];
    for (const ExactJson& weight : file_.list(json["weights"].exists() ? json : mesh, "weights")) {
      if (file_.number(weight, "weights") != 0) {
        file_.fail("a morph target deforms a mesh, and is not supported; apply it and export");
      }
    }
    if (!parts_.contains(index)) {
      parts_[index] = scene_.parts.size();
      scene_.parts.push_back({size_of(mesh), [this, &mesh] { return load(mesh); }});
    }
    node.parts.push_back(parts_[index]);
    return node;
  }

  /// Replaces a node's own part by a child for each row of the accessors.
  void add_instances(const ExactJson& attributes, Scene::Node& node) {
    if (attributes.items.empty() || node.parts.empty()) {
      return;
    }
    const std::size_t count =
        file_.natural(file_.entry("accessors", attributes.items.front()), "count");
    if (scene_.nodes.size() + count > max_scene_nodes / 2) {  // each also holds a part
      file_.fail(fmt::format("the scene's instances pass the limit of {} nodes", max_scene_nodes));
    }
    const auto accessor = [&](std::string_view member, std::size_t components) {
      return attributes[member].exists()
                 ? std::optional(GltfAccessor(file_, attributes[member], components))
                 : std::nullopt;
    };
    const auto shifts = accessor("TRANSLATION", 3);
    const auto turns = accessor("ROTATION", 4);
    const auto scales = accessor("SCALE", 3);
    if (!shifts && !turns && !scales) {
      file_.fail("a node's instances have no TRANSLATION, ROTATION or SCALE");
    }
    for (std::size_t row = 0; row < count; ++row) {
      std::vector<Rational> turn{0, 0, 0, 1};
      for (std::size_t component = 0; turns && component < 4; ++component) {
        turn[component] = turns->component(row, component);
      }
      node.children.push_back(scene_.nodes.size());
      scene_.nodes.push_back(
          {moved_turned_scaled(shifts ? shifts->vector(row) : Vector<Rational>{}, turn,
                               scales ? scales->vector(row) : Vector<Rational>{1, 1, 1}),
           node.parts});
    }
    node.parts.clear();
  }

  [[nodiscard]] GltfMode mode_of(const ExactJson& primitive) const {
    const std::size_t mode = file_.natural(primitive, "mode", 4);
    if (mode > static_cast<std::size_t>(GltfMode::fan)) {
      file_.fail(fmt::format("{} is not a mode of a glTF primitive", mode));
    }
    return static_cast<GltfMode>(mode);
  }

  [[nodiscard]] std::size_t size_of(const ExactJson& mesh) const {
    std::size_t size = 0;
    for (const ExactJson& primitive : file_.list(mesh, "primitives")) {
      const ExactJson& accessor = primitive["indices"].exists()
                                      ? primitive["indices"]
                                      : primitive["attributes"]["POSITION"];
      if (accessor.exists()) {
        const std::size_t corners = file_.natural(file_.entry("accessors", accessor), "count");
        size += mode_of(primitive) == GltfMode::triangles ? (corners + 2) / 3 : corners;
      }
    }
    return size;
  }

  /// Copies the points that the primitive uses, since many may share one accessor.
  std::vector<std::uint32_t> load_corners(const ExactJson& primitive, Points& points) {
    const GltfAccessor positions(file_, primitive["attributes"]["POSITION"], 3);
    std::vector<std::uint32_t> corners;
    if (primitive["indices"].exists()) {
      const GltfAccessor indices(file_, primitive["indices"], 1);
      for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        corners.push_back(indices.index(corner));
      }
    } else {
      corners.resize(positions.size());
      std::iota(corners.begin(), corners.end(), 0);
    }
    for (const std::uint32_t used : renumber_used(corners, points.size())) {
      positions.add_point(points, used);
    }
    return corners;
  }

  Mesh load(const ExactJson& json) {
    Mesh mesh;
    for (const ExactJson& primitive : json["primitives"].items) {
      const GltfMode mode = mode_of(primitive);
      if (!primitive["attributes"]["POSITION"].exists() ||
          (mode > GltfMode::points && mode < GltfMode::triangles)) {
        scene_.warn_once("lines, and primitives without positions, were left out");
        continue;
      }
      const std::vector<std::uint32_t> corners = load_corners(primitive, mesh.points);
      if (mode == GltfMode::strip) {
        add_strip(mesh, corners);
      } else if (mode == GltfMode::fan) {
        add_fan(mesh, corners);
      } else if (mode == GltfMode::triangles) {
        if (corners.size() % 3 != 0) {
          file_.fail(fmt::format("{} corners do not make whole triangles", corners.size()));
        }
        for (std::size_t first = 0; first < corners.size(); first += 3) {
          mesh.add_face(std::span(corners).subspan(first, 3));
        }
      }
    }
    return mesh;
  }

  GltfFile file_;
  const std::string& file_name_;
  Scene scene_;
  std::map<std::size_t, std::size_t> parts_;
};

}  // namespace

MeshFile parse_gltf(std::string_view bytes, const std::string& file_name) {
  return GltfReader(bytes, file_name).read();
}

}  // namespace poinsot
