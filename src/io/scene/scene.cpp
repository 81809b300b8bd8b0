#include "io/scene/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "io/text/xml.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

class Flattener {
 public:
  Flattener(Scene& scene, const std::string& file_name)
      : scene_(scene),
        file_name_(file_name),
        extents_(scene.nodes.size()),
        meshes_(scene.parts.size()) {}

  Mesh run() {
    if (measure(0, 0).triangles == 0) {
      fail("the scene places no mesh" +
           (scene_.warnings.empty() ? "" : ": " + scene_.warnings.back()));
    }
    const Rational& unit = scene_.summary.metres_per_unit;
    place(0, Placement::scaling({unit, unit, unit}), true);
    return std::move(result_);
  }

 private:
  /// Of a node with everything below it written out.
  struct Extent {
    std::size_t nodes = 0;
    std::size_t triangles = 0;
    std::size_t height = 0;
    bool on_path = false;
  };

  /// Visits each node once, so that a small file cannot take long to refuse.
  const Extent& measure(std::size_t index, std::size_t depth) {
    Extent& extent = extents_[index];
    if (extent.on_path) {
      fail("a node of the scene contains itself");
    }
    if (depth + extent.height > max_nesting) {
      fail(fmt::format("the scene's nesting passes the limit of {} levels", max_nesting));
    }
    if (extent.nodes != 0) {
      return extent;
    }
    extent = {.nodes = 1, .on_path = true};
    for (const std::size_t part : scene_.nodes[index].parts) {
      extent.nodes += 1;
      extent.triangles += scene_.parts[part].size;
    }
    for (const std::size_t child : scene_.nodes[index].children) {
      const Extent& below = measure(child, depth + 1);
      extent.nodes += below.triangles == 0 ? 1 : below.nodes;
      extent.triangles += below.triangles;
      extent.height = std::max(extent.height, below.height + 1);
    }
    if (extent.nodes > max_scene_nodes || extent.triangles > max_scene_triangles) {
      fail(fmt::format("the scene's instances pass the limit of {} nodes or {} triangles",
                       max_scene_nodes, max_scene_triangles));
    }
    extent.on_path = false;
    return extent;
  }

  void place(std::size_t index, const Placement& above, bool exact_above) {
    const Scene::Node& node = scene_.nodes[index];
    const Placement placement = above * node.placement;
    const bool exact = exact_above && node.exact;
    require_modest_width(placement, file_name_);
    const int handedness = determinant(placement.linear).sign();
    if (handedness == 0) {
      scene_.warn_once("a node that its transform squashes flat was left out");
      return;
    }
    for (const std::size_t part : node.parts) {
      std::optional<Mesh>& mesh = meshes_[part];
      if (!mesh) {
        mesh = scene_.parts[part].load();
        ++scene_.summary.meshes;
      }
      if (Mesh instance = placed(*mesh, placement); scene_.summary.instances == 0) {
        result_ = std::move(instance);
      } else {
        result_.append(instance);
      }
      ++scene_.summary.instances;
      scene_.summary.mirrored += handedness < 0 ? 1 : 0;
      scene_.summary.exact = scene_.summary.exact && exact;
    }
    for (const std::size_t child : node.children) {
      if (extents_[child].triangles != 0) {
        place(child, placement, exact);
      }
    }
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", printable(file_name_), cause));
  }

  Scene& scene_;
  const std::string& file_name_;
  std::vector<Extent> extents_;
  std::vector<std::optional<Mesh>> meshes_;
  Mesh result_;
};

}  // namespace

std::size_t Scene::add_part(Mesh mesh) {
  const std::size_t size = std::max(mesh.triangles.size(), mesh.points.size());
  parts.push_back({size, [held = std::move(mesh)]() mutable { return std::move(held); }});
  return parts.size() - 1;
}

void Scene::warn_once(const std::string& message) {
  constexpr std::size_t most = 20;
  if (warnings.size() < most &&
      std::find(warnings.begin(), warnings.end(), message) == warnings.end()) {
    warnings.push_back(message);
  }
}

bool Scene::is_affine(const std::array<Rational, 4>& last_row) {
  const Rational gap =
      abs(last_row[0]) + abs(last_row[1]) + abs(last_row[2]) + abs(last_row[3] - 1);
  // A few roundings of a float, or one of six digits.
  const bool is_near = gap <= Rational(1, 100'000);
  if (is_near && gap != 0) {
    warn_once("the last row of a matrix is 0 0 0 1 but for rounding, and was taken as that");
  }
  return is_near;
}

MeshFile flatten(Scene& scene, MeshFormat format, const std::string& file_name) {
  Mesh mesh = Flattener(scene, file_name).run();
  if (!scene.summary.exact) {
    scene.warnings.emplace_back(
        "a rotation is irrational, so an exactly rigid one within 1e-30 of it was used");
  }
  return {std::move(mesh), format, std::move(scene.warnings), std::move(scene.summary)};
}

std::string_view name(UpAxis axis) { return axis == UpAxis::y ? "y" : "z"; }

void turn_up(MeshFile& file, UpAxis up) {
  // COLLADA's table of up axes, in which y-up has x to the right and z towards the viewer.
  const auto to_y_up = [](std::string_view axis) -> Matrix<Rational> {
    if (axis == "x") {
      return {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
    }
    return axis == "z" ? Matrix<Rational>{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}
                       : Matrix<Rational>::identity();
  };
  file.mesh = placed(file.mesh, {transposed(to_y_up(name(up))) * to_y_up(file.scene->up())});
  file.scene->turned_to = up;
}

}  // namespace poinsot
