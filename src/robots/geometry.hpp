#pragma once

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "robots/locate.hpp"

namespace poinsot::robots {

/// Some parts of a link as one body at density 1, in the link's frame. Overlaps count twice.
struct MomentsAndBox {
  Moments<Rational> moments{};
  Vector<Extended> low{};  ///< the corners of the bounding box
  Vector<Extended> high{};

  [[nodiscard]] Extended size() const { return largest_magnitude(entries(high - low)); }
};

/// A mistaken way to take a link's meshes; the default takes them as they are.
struct MeshReading {
  Rational scale = 1;  ///< about each mesh's own origin
  bool as_hull = false;
};

/// Measures parts, and each mesh file once.
class PartMeasurer {
 public:
  PartMeasurer(Locator& locator, PropsOptions options, std::vector<std::string>& warnings);

  /// There must be a part. Throws InvalidShape for one that has no mass properties, and Error for a
  /// mesh that cannot be found or read.
  MomentsAndBox measure(const std::vector<const Part*>& parts, const MeshReading& reading = {});

 private:
  struct MeasuredMesh {
    std::optional<Validation> validation{};
    Moments<Rational> moments{};
    std::optional<Moments<Rational>> hull{};
    std::string failure{};
    bool is_unreadable = false;
  };

  MeasuredMesh& mesh_of(const MeshSource& source);
  MeasuredMesh assessed(const std::function<Assessment()>& run);
  MomentsAndBox measure_mesh(const Part& part, const MeshReading& reading);

  Locator* locator_;
  PropsOptions options_;
  std::vector<std::string>* warnings_;
  std::map<std::filesystem::path, MeasuredMesh> files_;
  std::map<const MeshSource*, MeasuredMesh> spelled_out_;
};

}  // namespace poinsot::robots
