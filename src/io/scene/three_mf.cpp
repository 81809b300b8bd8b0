#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "base/text.hpp"
#include "io/scene/scene.hpp"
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

/// One model part of the package. The production extension spreads objects over several.
struct ModelPart {
  XmlFile file;
  std::map<std::uint32_t, pugi::xml_node> objects;

  ModelPart(std::string_view bytes, const std::string& name) : file(bytes, name) {
    const pugi::xml_node model = file.root();
    for (const std::string_view prefix : xml_words(model.attribute("requiredextensions").value())) {
      const std::string_view uri = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
      if (uri.find("/production/") == std::string_view::npos &&
          uri.find("/material/") == std::string_view::npos) {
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
        if (settings.find(fmt::format("\"{}\"", kind)) != std::string::npos) {
          fail(
              fmt::format("a slicer's '{}' is stored as a mesh but is not material, which is not "
                          "supported; export the plate as a mesh",
                          kind));
        }
      }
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
      auto model = std::make_unique<ModelPart>(*bytes, fmt::format("{}/{}", file_name_, path));
      parts_[path] = std::move(model);
    }
    return *parts_[path];
  }

  /// Adds a node below `parent` for a build item or a component.
  void add_reference(const ModelPart& from, pugi::xml_node reference, std::size_t parent) {
    const pugi::xml_attribute path = reference.find_attribute(
        [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "path"; });
    const ModelPart& owner = path.empty() ? from : part(path.value());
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

  void read_object(const ModelPart& owner, pugi::xml_node object) {
    const std::size_t index = indices_[object];
    const std::string_view type = object.attribute("type").as_string("model");
    if (type == "support" || type == "solidsupport" || type == "other") {
      scene_.warn_once(fmt::format("objects of type '{}' were left out", type));
      return;
    }
    const pugi::xml_node mesh = child_named(object, "mesh");
    for (const pugi::xml_node other :
         {child_named(mesh, "beamlattice"), child_named(object, "booleanshape"),
          child_named(object, "displacementmesh"), child_named(object, "levelset")}) {
      if (!other.empty()) {
        owner.file.fail(other, "this changes the shape, and is not supported; export a plain mesh");
      }
    }
    if (!mesh.empty()) {
      scene_.nodes[index].parts.push_back(scene_.add_part(owner.read_mesh(mesh)));
    }
    for (const pugi::xml_node component :
         children_named(child_named(object, "components"), "component")) {
      add_reference(owner, component, index);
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
