#include "io/scene/collada_geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace poinsot {
namespace {

/// A comment splits an element's text into pieces.
std::vector<std::string_view> content_words(pugi::xml_node node) {
  std::vector<std::string_view> words;
  for (const pugi::xml_node piece : node) {
    const std::vector<std::string_view> more = xml_words(piece.value());
    words.insert(words.end(), more.begin(), more.end());
  }
  return words;
}

/// The vertex of each corner, and how many corners each <p> holds.
struct CornerLists {
  std::vector<std::uint32_t> corners;
  std::vector<std::size_t> sizes;
};

CornerLists read_corner_lists(const XmlFile& file, pugi::xml_node primitive,
                              pugi::xml_node vertex_input) {
  const auto offset_of = [&](pugi::xml_node input) -> std::size_t {
    return file.natural(input, input.attribute("offset").as_string("0"));
  };
  std::size_t stride = 1;
  for (const pugi::xml_node input : primitive.children("input")) {
    stride = std::max(stride, offset_of(input) + 1);
  }
  CornerLists lists;
  for (const pugi::xml_node list : primitive.children("p")) {
    const std::vector<std::string_view> words = content_words(list);
    if (words.size() % stride != 0) {
      file.fail(list, fmt::format("{} indices do not make corners of {}", words.size(), stride));
    }
    for (std::size_t at = offset_of(vertex_input); at < words.size(); at += stride) {
      lists.corners.push_back(file.natural(list, words[at]));
    }
    lists.sizes.push_back(words.size() / stride);
  }
  return lists;
}

/// How many corners each face, strip or fan has, checked against the declared count.
std::vector<std::size_t> face_sizes(const XmlFile& file, pugi::xml_node primitive,
                                    const CornerLists& lists) {
  const std::string_view kind = primitive.name();
  std::vector<std::size_t> sizes;
  if (kind == "triangles") {
    sizes.assign(lists.corners.size() / 3, 3);
  } else if (kind == "polylist") {
    for (const std::string_view word : content_words(primitive.child("vcount"))) {
      sizes.push_back(file.natural(primitive, word));
    }
  } else {
    sizes = lists.sizes;
  }
  std::size_t total = 0;
  for (const std::size_t size : sizes) {
    total += size;
  }
  if (total != lists.corners.size()) {
    file.fail(primitive, fmt::format("the faces need {} corners, but {} are listed", total,
                                     lists.corners.size()));
  }
  const pugi::xml_attribute count = primitive.attribute("count");
  if (!count.empty() && file.natural(primitive, count.value()) > sizes.size()) {
    file.fail(primitive, fmt::format("the count is {}, but only {} are listed",
                                     printable(count.value()), sizes.size()));
  }
  return sizes;
}

}  // namespace

ColladaLibrary::ColladaLibrary(const XmlFile& file) : file_(file) {
  for (std::vector<pugi::xml_node> pending{file.root()}; !pending.empty();) {
    const pugi::xml_node node = pending.back();
    pending.pop_back();
    if (const pugi::xml_attribute id = node.attribute("id"); !id.empty()) {
      // An empty node marks an id that two elements claim.
      const auto [entry, is_new] = elements_.insert({{node.name(), id.value()}, node});
      entry->second = is_new ? node : pugi::xml_node();
    }
    pending.insert(pending.end(), node.begin(), node.end());
  }
}

pugi::xml_node ColladaLibrary::target(pugi::xml_node node, const char* attribute,
                                      std::string_view kind) const {
  const std::string_view url = file_.required(node, attribute);
  const std::string_view id = url.substr(url.starts_with('#') ? 1 : 0);
  auto found = elements_.find({kind, id});
  if (found == elements_.end()) {
    const std::string decoded = percent_decoded(id);
    found = elements_.find({kind, decoded});
  }
  if (found == elements_.end()) {
    file_.fail(node, url.starts_with('#')
                         ? fmt::format("there is no <{}> named {}", kind, in_quotes(id))
                         : fmt::format("{} is in another document, which is never fetched",
                                       in_quotes(url)));
  }
  if (found->second.empty()) {
    file_.fail(node, fmt::format("more than one <{}> is named {}", kind, in_quotes(id)));
  }
  return found->second;
}

void ColladaLibrary::add_points(pugi::xml_node vertex_input, const std::vector<std::uint32_t>& used,
                                Points& points) {
  const pugi::xml_node vertices = target(vertex_input, "source", "vertices");
  const pugi::xml_node input = vertices.find_child_by_attribute("input", "semantic", "POSITION");
  if (input.empty()) {
    file_.fail(vertices, "there is no input of POSITION");
  }
  const pugi::xml_node source = target(input, "source", "source");
  const pugi::xml_node accessor = source.child("technique_common").child("accessor");
  if (accessor.empty()) {
    file_.fail(source, "there is no <accessor>");
  }
  const pugi::xml_node own_array = source.child("float_array");
  const pugi::xml_node array =
      own_array.empty() ? target(accessor, "source", "float_array") : own_array;
  if (!arrays_.contains(array)) {
    arrays_[array] = content_words(array);
  }
  const std::vector<std::string_view>& words = arrays_[array];
  const std::size_t count = file_.natural(accessor, file_.required(accessor, "count"));
  const std::size_t offset = file_.natural(accessor, accessor.attribute("offset").as_string("0"));
  const std::size_t stride = file_.natural(accessor, accessor.attribute("stride").as_string("1"));

  // Parameters bind by their order, and those without a name are skipped.
  std::vector<std::size_t> columns;
  std::size_t column = 0;
  for (const pugi::xml_node parameter : accessor.children("param")) {
    if (*parameter.attribute("name").value() != 0) {
      columns.push_back(column);
    }
    ++column;
  }
  columns = columns.empty() ? std::vector<std::size_t>{0, 1, 2} : columns;
  if (columns.size() != 3 || columns[2] >= stride) {
    file_.fail(accessor, "a position needs three coordinates");
  }
  for (const std::size_t vertex : used) {
    const std::size_t first = offset + vertex * stride;
    if (vertex >= count || first + columns[2] >= words.size()) {
      file_.fail(vertex_input.parent(),
                 fmt::format("a face uses vertex {}, but there are {}, in an array of {}", vertex,
                             count, counted(words.size(), "number")));
    }
    file_.add_point(
        array, points,
        {words[first + columns[0]], words[first + columns[1]], words[first + columns[2]]});
  }
}

void ColladaLibrary::add_primitive(pugi::xml_node primitive, Mesh& mesh, Scene& scene) {
  if (!primitive.child("ph").empty()) {
    file_.fail(primitive.child("ph"), "polygons with holes are not supported; export triangles");
  }
  const pugi::xml_node input = primitive.find_child_by_attribute("input", "semantic", "VERTEX");
  if (input.empty()) {
    file_.fail(primitive, "there is no input of VERTEX");
  }
  CornerLists lists = read_corner_lists(file_, primitive, input);
  const std::vector<std::size_t> sizes = face_sizes(file_, primitive, lists);
  add_points(input, renumber_used(lists.corners, mesh.points.size()), mesh.points);

  const std::string_view kind = primitive.name();
  std::span<const std::uint32_t> rest = lists.corners;
  for (const std::size_t size : sizes) {
    if (kind == "tristrips") {
      add_strip(mesh, rest.first(size));
    } else if (kind == "trifans") {
      add_fan(mesh, rest.first(size));
    } else if (size < 3) {
      scene.warn_once("lines and splines were left out");
    } else {
      mesh.add_face(rest.first(size));
    }
    rest = rest.subspan(size);
  }
}

Mesh ColladaLibrary::read_geometry(pugi::xml_node geometry, Scene& scene) {
  for (const char* const kind : {"brep", "convex_mesh"}) {
    if (!geometry.child(kind).empty()) {
      file_.fail(geometry.child(kind), "this geometry is not supported; export it as a mesh");
    }
  }
  constexpr std::array<std::string_view, 5> surfaces{"triangles", "polylist", "polygons",
                                                     "tristrips", "trifans"};
  Mesh mesh;
  bool has_lines = !geometry.child("spline").empty();
  for (const pugi::xml_node primitive : geometry.child("mesh")) {
    const std::string_view kind = primitive.name();
    if (std::find(surfaces.begin(), surfaces.end(), kind) != surfaces.end()) {
      add_primitive(primitive, mesh, scene);
    } else if (kind.starts_with("line")) {
      has_lines = true;
    } else if (!is_any_word(kind, {"", "source", "vertices", "extra"})) {
      scene.warn_once(fmt::format("the unknown element {} of a mesh was ignored", in_quotes(kind)));
    }
  }
  if (has_lines) {
    scene.warn_once("lines and splines were left out");
  }
  return mesh;
}

}  // namespace poinsot
