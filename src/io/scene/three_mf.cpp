#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "base/text.hpp"
#include "io/scene/scene.hpp"
#include "io/scene/three_mf_meshes.hpp"
#include "io/scene/zip_archive.hpp"
#include "io/text/xml.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent) {
    if (local_name(child.name()) == name) {
      found.push_back(child);
    }
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

/// Whatever its prefix; empty if there is none.
std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute a) { return local_name(a.name()) == name; })
      .value();
}

/// Whether an extension is understood here, or cannot change a shape.
bool is_safe_3mf_extension(std::string_view uri) {
  constexpr std::array<std::string_view, 3> safe{"/production/", "/material/", "/trianglesets/"};
  return std::any_of(safe.begin(), safe.end(), [&](std::string_view part) {
    return uri.find(part) != std::string_view::npos;
  });
}

/// One of Cura's settings for an object, in today's form or in the older one.
std::string_view cura_setting(pugi::xml_node object, std::string_view key) {
  for (const auto& [group, attribute] : {std::pair{"metadatagroup", "name"}, {"settings", "key"}}) {
    for (const pugi::xml_node entry : child_named(object, group)) {
      const std::vector<std::string_view> value = xml_words(entry.child_value());
      if (local_name(entry.attribute(attribute).value()) == key && !value.empty()) {
        return value.front();
      }
    }
  }
  return {};
}

/// The setting by which Cura marks a mesh that is no material; empty if there is none.
std::string_view cura_modifier(pugi::xml_node object) {
  for (const std::string_view key :
       {"anti_overhang_mesh", "infill_mesh", "cutting_mesh", "support_mesh"}) {
    if (is_any_word(cura_setting(object, key), {"true", "1"})) {
      return key;
    }
  }
  return {};
}

bool is_full_resolution(pugi::xml_node node) {
  return is_any_word(attribute_named(node, "modelresolution"), {"", "fullres"});
}

/// One model part of the package. The production extension spreads objects over several.
struct ModelPart {
  XmlFile file;
  std::map<std::uint32_t, pugi::xml_node> objects;
  mutable std::vector<Mesh> lifted;  ///< each is handed over when its object is read

  ModelPart(LiftedMeshes text, const std::string& name)
      : file(text.rest, name), lifted(std::move(text.meshes)) {
    const pugi::xml_node model = file.root();
    for (const std::string_view prefix : xml_words(model.attribute("requiredextensions").value())) {
      const std::string_view uri = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
      if (!is_safe_3mf_extension(uri)) {
        file.fail(model,
                  fmt::format("the extension '{}' may change the shape, and is not supported",
                              printable(uri.empty() ? prefix : uri)));
      }
    }
    for (const pugi::xml_node object : children_named(child_named(model, "resources"), "object")) {
      if (!objects.insert({file.natural(object, file.required(object, "id")), object}).second) {
        file.fail(object, "another object has the same id");
      }
    }
  }

  [[nodiscard]] std::string_view unit() const {
    return file.root().attribute("unit").as_string("millimeter");
  }

  [[nodiscard]] Rational metres_per_unit() const {
    constexpr std::array<std::pair<std::string_view, int>, 6> microns{{{"micron", 1},
                                                                       {"millimeter", 1'000},
                                                                       {"centimeter", 10'000},
                                                                       {"inch", 25'400},
                                                                       {"foot", 304'800},
                                                                       {"meter", 1'000'000}}};
    for (const auto& [word, count] : microns) {
      if (is_word(unit(), word)) {
        return {count, 1'000'000};
      }
    }
    file.fail(file.root(), fmt::format("{} is not a unit of 3MF", in_quotes(unit())));
  }

  [[nodiscard]] Mesh read_mesh(pugi::xml_node element) const {
    if (const pugi::xml_node marker =
            child_named(child_named(element, "vertices"), LiftedMeshes::marker);
        !marker.empty() && !lifted.empty()) {
      return std::move(lifted.at(marker.attribute("index").as_uint()));
    }
    Mesh mesh;
    for (const pugi::xml_node vertex : children_named(child_named(element, "vertices"), "vertex")) {
      file.add_point(
          vertex, mesh.points,
          {file.required(vertex, "x"), file.required(vertex, "y"), file.required(vertex, "z")});
    }
    for (const pugi::xml_node face :
         children_named(child_named(element, "triangles"), "triangle")) {
      const auto corner = [&](const char* attribute) {
        const std::uint32_t index = file.natural(face, file.required(face, attribute));
        if (index >= mesh.points.size()) {
          file.fail(face, fmt::format("it uses vertex {}, but there are {}, numbered from 0", index,
                                      mesh.points.size()));
        }
        return index;
      };
      mesh.triangles.push_back({corner("v1"), corner("v2"), corner("v3")});
    }
    return mesh;
  }

  /// 3MF multiplies row vectors, so its rows are the columns here.
  [[nodiscard]] Placement read_transform(pugi::xml_node element) const {
    const std::string_view text = element.attribute("transform").value();
    if (text.empty()) {
      return {};
    }
    const std::vector<Rational> m = file.numbers(element, text, 12);
    return {{{m[0], m[3], m[6]}, {m[1], m[4], m[7]}, {m[2], m[5], m[8]}}, {m[9], m[10], m[11]}};
  }
};

class ThreeMfReader {
 public:
  ThreeMfReader(std::string_view bytes, const std::string& file_name)
      : archive_(bytes, file_name), file_name_(file_name) {}

  MeshFile read() {
    const ModelPart& root = part(root_path());
    refuse_slicer_modifiers();
    scene_.summary = {.unit = std::string(root.unit()),
                      .metres_per_unit = root.metres_per_unit(),
                      .up_axis = "z"};
    for (const pugi::xml_node item :
         children_named(child_named(root.file.root(), "build"), "item")) {
      add_reference(root, item, 0);
    }
    // A list in place of recursion, which a chain of references could make too deep.
    while (!pending_.empty()) {
      const auto [owner, object] = pending_.back();
      pending_.pop_back();
      read_object(*owner, object);
    }
    for (const auto& entry : parts_) {
      if (entry.second->file.saw_decimal_comma()) {
        scene_.warn_once("commas in numbers were read as decimal marks");
      }
    }
    return flatten(scene_, MeshFormat::three_mf, file_name_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", printable(file_name_), cause));
  }

  std::string root_path() {
    if (const std::optional<std::string> bytes = archive_.read("_rels/.rels")) {
      const XmlFile relations(*bytes, file_name_ + "/_rels/.rels");
      for (const pugi::xml_node relation : relations.root()) {
        if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel")) {
          return std::string(relations.required(relation, "Target"));
        }
      }
    }
    fail("the file is a zip archive, but not 3MF: its _rels/.rels names no model; unpack it");
  }

  /// Slicers store negative volumes and modifiers as ordinary meshes, and say so only here.
  void refuse_slicer_modifiers() {
    for (const std::string_view member :
         {"Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"}) {
      const std::string settings = archive_.read(member).value_or("");
      for (const std::string_view kind :
           {"NegativeVolume", "ParameterModifier", "SupportEnforcer", "SupportBlocker",
            "negative_part", "modifier_part", "support_enforcer", "support_blocker"}) {
        if (settings.find(fmt::format("\"{}\"", kind)) != std::string::npos ||
            (kind == "ParameterModifier" &&
             settings.find(R"(key="modifier" value="1")") != std::string::npos)) {
          fail(
              fmt::format("a slicer's '{}' is stored as a mesh but is not material, which is not "
                          "supported; export the plate as a mesh",
                          kind));
        }
      }
    }
    if (archive_.read("Metadata/Slic3r_PE_sla_drain_holes.txt")) {
      scene_.warn_once("the slicer's drain holes and hollowing were not applied");
    }
  }

  const ModelPart& part(std::string path) {
    path.erase(0, path.starts_with('/') ? 1 : 0);
    if (!parts_.contains(path)) {
      std::optional<std::string> bytes = archive_.read(path);
      bytes = bytes ? std::move(bytes) : archive_.read(percent_decoded(path));
      if (!bytes) {
        fail(fmt::format("the archive lacks its part '{}'", printable(path)));
      }
      auto model = std::make_unique<ModelPart>(lift_meshes(std::move(*bytes)),
                                               fmt::format("{}/{}", file_name_, path));
      parts_[path] = std::move(model);
    }
    return *parts_[path];
  }

  /// Adds a node below `parent` for a build item or a component.
  void add_reference(const ModelPart& from, pugi::xml_node reference, std::size_t parent) {
    const std::string_view path = attribute_named(reference, "path");
    const ModelPart& owner = path.empty() ? from : part(std::string(path));
    if (owner.metres_per_unit() != scene_.summary.metres_per_unit) {
      owner.file.fail(owner.file.root(), "a unit that differs from the root's is not supported");
    }
    const std::uint32_t id =
        from.file.natural(reference, from.file.required(reference, "objectid"));
    const auto object = owner.objects.find(id);
    if (object == owner.objects.end()) {
      from.file.fail(reference, fmt::format("there is no object {}", id));
    }
    const auto [entry, is_new] = indices_.insert({object->second, scene_.nodes.size()});
    if (is_new) {
      scene_.nodes.emplace_back();
      pending_.emplace_back(&owner, object->second);
    }
    scene_.nodes[parent].children.push_back(scene_.nodes.size());
    scene_.nodes.push_back(
        {.placement = from.read_transform(reference), .children = {entry->second}});
  }

  /// The object in the build may be a coarse or a disguised stand-in. Returns whether it is one.
  bool replace_stand_in(const ModelPart& owner, pugi::xml_node object) {
    if (is_word(attribute_named(object, "meshresolution"), "lowres")) {
      owner.file.fail(
          object,
          "its mesh is a coarse stand-in for slices, which are not supported; export a plain mesh");
    }
    const bool has_shape =
        !child_named(object, "mesh").empty() || !child_named(object, "components").empty();
    if (is_full_resolution(object) && has_shape) {
      return false;
    }
    for (const pugi::xml_node other :
         children_named(child_named(object, "alternatives"), "alternative")) {
      if (is_full_resolution(other)) {
        scene_.warn_once("a stand-in object was replaced by its alternative of full resolution");
        add_reference(owner, other, indices_[object]);
        return true;
      }
    }
    if (!is_full_resolution(object)) {
      owner.file.fail(
          object,
          fmt::format(
              "it is a stand-in of the resolution {}, with no alternative of full resolution",
              in_quotes(attribute_named(object, "modelresolution"))));
    }
    return false;
  }

  void check_children(const ModelPart& owner, pugi::xml_node parent) {
    for (const pugi::xml_node child : parent) {
      const std::string_view name = local_name(child.name());
      if (is_any_word(name, {"beamlattice", "booleanshape", "displacementmesh", "levelset"}) ||
          // The mirror image may also be stored in full.
          (name.starts_with("mirro") && child_named(parent, "triangles").first_child().empty())) {
        owner.file.fail(child, "this changes the shape, and is not supported; export a plain mesh");
      }
      if (!name.starts_with("mirro") &&
          !is_any_word(name, {"", "mesh", "components", "metadata", "metadatagroup", "settings",
                              "alternatives", "vertices", "triangles", "trianglesets"})) {
        scene_.warn_once(
            fmt::format("the unknown element {} was ignored", in_quotes(child.name())));
      }
    }
  }

  void read_object(const ModelPart& owner, pugi::xml_node object) {
    const std::size_t index = indices_[object];
    const std::string_view type = object.attribute("type").as_string("model");
    if (is_any_word(type, {"support", "solidsupport", "surface", "other"})) {
      scene_.warn_once(fmt::format("objects of type '{}' were left out", type));
      return;
    }
    if (!is_any_word(type, {"model", ""})) {
      owner.file.fail(object, fmt::format("{} is no type of object in 3MF", in_quotes(type)));
    }
    // An object that has both a mesh and children names the component that is its own mesh.
    const std::string_view own_mesh = cura_setting(object, "mesh_node_objectid");
    const std::string_view modifier = cura_modifier(object);
    if (!modifier.empty()) {
      scene_.warn_once(fmt::format("objects that Cura marks as '{}' were left out", modifier));
    }
    if ((!modifier.empty() && own_mesh.empty()) || replace_stand_in(owner, object)) {
      return;
    }
    const pugi::xml_node mesh = child_named(object, "mesh");
    check_children(owner, object);
    check_children(owner, mesh);
    if (!mesh.empty()) {
      scene_.nodes[index].parts.push_back(scene_.add_part(owner.read_mesh(mesh)));
    }
    for (const pugi::xml_node component :
         children_named(child_named(object, "components"), "component")) {
      if (modifier.empty() || owner.file.required(component, "objectid") != own_mesh) {
        add_reference(owner, component, index);
      }
    }
  }

  ZipArchive archive_;
  const std::string& file_name_;
  Scene scene_;
  std::map<std::string, std::unique_ptr<ModelPart>> parts_;
  std::map<pugi::xml_node, std::size_t> indices_;
  std::vector<std::pair<const ModelPart*, pugi::xml_node>> pending_;
};

}  // namespace

MeshFile parse_3mf(std::string_view bytes, const std::string& file_name) {
  return ThreeMfReader(bytes, file_name).read();
}

}  // namespace poinsot
