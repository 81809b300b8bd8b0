#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "io/scene/scene.hpp"
#include "io/text/xml.hpp"

namespace poinsot {

/// Follows the references of a COLLADA document, and reads its meshes.
class ColladaLibrary {
 public:
  explicit ColladaLibrary(const XmlFile& file);

  /// The element of this kind that an attribute such as url="#wheel" names.
  [[nodiscard]] pugi::xml_node target(pugi::xml_node node, const char* attribute,
                                      std::string_view kind) const;
  /// The faces of a <geometry>, with the points that they use.
  Mesh read_geometry(pugi::xml_node geometry, Scene& scene);

 private:
  void add_primitive(pugi::xml_node primitive, Mesh& mesh, Scene& scene);
  void add_points(pugi::xml_node vertex_input, const std::vector<std::uint32_t>& used,
                  Points& points);

  const XmlFile& file_;
  /// By kind and id: exporters give one id to elements of different kinds.
  std::map<std::pair<std::string_view, std::string_view>, pugi::xml_node> elements_;
  std::map<pugi::xml_node, std::vector<std::string_view>> arrays_;
};

}  // namespace poinsot
