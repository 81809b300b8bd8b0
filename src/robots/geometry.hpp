#pragma once

#include <functional>
#include <set>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "robots/locate.hpp"

namespace poinsot::robots {

/// Some parts of a link as one body at density 1, in the link's frame. Overlaps count twice.
struct MomentsAndBox {
  Moments<Rational> moments{};
  Vector<Extended> low{};  ///< the corners of the bounding box
  Vector<Extended> high{};

  /// Adds a body, which must not be the first.
  void add(const MomentsAndBox& other);
  [[nodiscard]] Extended size() const { return largest_magnitude(entries(high - low)); }
};

/// A mistaken way to take a link's meshes; the default takes them as they are.
struct MeshReading {
  Matrix<Rational> linear = Matrix<Rational>::identity();  ///< about each mesh's own origin
  bool as_hull = false;
};

/// The quarter turn about x that takes y to z.
Matrix<Rational> y_up_to_z_up();

/// About its own origin, at density 1. `half` is as in Part.
Moments<Rational> primitive_moments(Part::Kind kind, const Vector<Rational>& half);
/// In the link's frame. Throws InvalidShape for a negative size.
MomentsAndBox measure_primitive(const Part& part);

bool is_same_shape(const Part& a, const Part& b);
/// Equal for the same shapes, and seldom for others.
Rational shape_key(const Part& part);
bool has_mesh(const Parts& parts);

/// Measures parts, and each mesh file once.
class PartMeasurer {
 public:
  PartMeasurer(Locator& locator, PropsOptions options, std::vector<std::string>& warnings);

  /// There must be a part. Throws InvalidShape for one that has no mass properties, and Error for a
  /// mesh that cannot be found or read.
  MomentsAndBox measure(const Parts& parts, const MeshReading& reading = {});
  /// The same for each by itself, which may have no volume.
  std::vector<Moments<Rational>> measure_each(const Parts& parts);

  /// The convex hull of parts that have been measured, over the points (x - centre) / size. A round
  /// primitive counts as a polyhedron around it, at most 1% larger. Throws Error if doubles cannot
  /// hold those points apart.
  Mesh hull(const Parts& parts, const Vector<Rational>& centre, Extended size);

  /// Whether a mesh among these has been read, and was refused.
  [[nodiscard]] bool has_invalid_mesh(const Parts& parts) const;
  /// Whether a part that has been measured is a glTF scene that no option has set upright.
  bool is_y_up_gltf(const Part& part);

 private:
  struct MeasuredMesh {
    std::optional<Validation> validation{};
    Moments<Rational> moments{};
    bool is_y_up_gltf = false;
    std::optional<Mesh> hull{};
    std::optional<Moments<Rational>> hull_moments{};
    std::string failure{};
    bool is_unreadable = false;

    const Mesh& convex();
  };

  MeasuredMesh& mesh_of(const MeshSource& source);
  MeasuredMesh assessed(const std::function<Assessment()>& run);
  void drop_inward_specks(Assessment& shape) const;
  MomentsAndBox measure_part(const Part& part, const MeshReading& reading);
  MomentsAndBox measure_mesh(const Part& part, const MeshReading& reading);

  Locator* locator_;
  PropsOptions options_;
  std::vector<std::string>* warnings_;
  std::map<std::filesystem::path, MeasuredMesh> files_;
  std::map<const MeshSource*, MeasuredMesh> spelled_out_;
  std::set<const MeshSource*> invalid_;
};

}  // namespace poinsot::robots
