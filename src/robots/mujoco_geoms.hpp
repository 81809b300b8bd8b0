#pragma once

#include "robots/geometry.hpp"

namespace poinsot::robots {

/// Weighs geoms as MuJoCo's compiler does, which validates no mesh and holds its points as floats.
class GeomScales {
 public:
  GeomScales(Locator& locator, const MassRules& rules) : locator_(&locator), rules_(&rules) {}

  struct Weighed {
    Moments<Extended> moments{};  ///< of its mass, in the link's frame
    Vector<Extended> low{};       ///< the corners of its bounding box
    Vector<Extended> high{};
    std::string departure{};  ///< how this differs from the solid, if it may
  };
  /// Throws Error if MuJoCo refuses the geom, or if what it does is not known.
  Weighed weigh(const Part& geom);

 private:
  struct LoadedMesh {
    Mesh mesh{};
    std::optional<Mesh> hull{};
    bool is_cut_short = false;  ///< its file has more objects than MuJoCo reads
  };

  LoadedMesh& load(const MeshSource& source);
  Weighed measure_mesh(const Part& geom);
  [[nodiscard]] Part fitted(const Part& geom, const Weighed& mesh);

  Locator* locator_;
  const MassRules* rules_;
  std::map<const MeshSource*, LoadedMesh> meshes_;
};

/// The unit axes of a tensor as rows, in the ascending order of their moments. It must be finite.
Matrix<Extended> principal_axes_of(const Symmetric<Extended>& tensor);

}  // namespace poinsot::robots
