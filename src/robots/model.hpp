#pragma once

#include <memory>

#include "base/placement.hpp"
#include "poinsot/robot.hpp"

// What URDF, SDFormat and MJCF have in common. Everything is in its own link's frame, so a joint
// tells only what moves.

namespace poinsot::robots {

struct Element;

/// A mesh that a robot's file names, or spells out.
struct MeshSource {
  std::string name{};  ///< as written
  /// Where the format says that a plain path is, the likeliest first.
  std::vector<std::filesystem::path> places{};
  std::optional<Mesh> spelled_out{};  ///< without faces, it stands for its hull
};

/// What MuJoCo sums for a mesh.
enum class MeshInertia { legacy, convex, exact, shell };

/// A mesh or a primitive. Cylinders and capsules lie along z, and a cone points along it.
struct Part {
  enum class Kind { box, ellipsoid, cylinder, capsule, cone, mesh, unsupported };

  Kind kind = Kind::unsupported;
  /// Half sides or semi-axes; or the radius twice, and half the length between the caps.
  Vector<Rational> half_size{};
  std::shared_ptr<const MeshSource> mesh{};
  std::string obstacle{};  ///< what is unsupported
  Placement placement{};   ///< with any scale
  LinkGeometry role = LinkGeometry::collision;

  // What it adds to a link that takes its mass from its shapes.
  std::optional<Rational> mass{};
  Rational density = 0;
  bool is_hollow = false;
  MeshInertia mesh_inertia = MeshInertia::legacy;
  /// The type of a primitive that MuJoCo fits to `mesh`, and the factor on its size.
  std::string fitted_type{};
  Rational fitted_scale = 1;

  [[nodiscard]] bool has_mass() const { return mass.value_or(density) > 0; }
};
using Parts = std::vector<const Part*>;

/// For one of MJCF's five primitives.
inline Part::Kind geom_kind(std::string_view type) {
  return type == "capsule"    ? Part::Kind::capsule
         : type == "cylinder" ? Part::Kind::cylinder
         : type == "box"      ? Part::Kind::box
                              : Part::Kind::ellipsoid;
}

/// An `<inertial>`, with how far rounding to the printed digits may have moved each number.
struct Declaration {
  Rational mass{};
  Rational mass_slack{};
  Placement frame{};                  ///< its origin is the centroid
  Vector<Rational> centroid_slack{};  ///< in the link's axes
  Symmetric<Rational> inertia{};      ///< in that frame
  Symmetric<Rational> inertia_slack{};
  const Element* element = nullptr;
  Placement written_in{};  ///< the frame that the element's own pose is relative to
};

struct Link {
  std::string name{};
  std::optional<Declaration> declared{};
  std::vector<Part> parts{};
  std::vector<std::string> notes{};

  bool moves = false;  ///< on a joint of its own, or freely
  std::optional<std::size_t> welded_to{};
  /// SDFormat's way to give the sum of the shapes' masses.
  std::optional<Rational> automatic_mass{};
  double copies = 1;
  Vector<Rational> position{};  ///< in its parent, for MJCF
};

/// How MJCF's `<compiler>` changes masses and tensors.
struct MassRules {
  bool overrides_inertials = false;
  bool balances = false;
  bool fits_to_box = false;
  Rational least_mass = 0;
  Rational least_moment = 0;
  Rational total_mass = 0;  ///< no rule unless it is positive
};

struct Robot {
  RobotFormat format = RobotFormat::urdf;
  std::vector<Link> links{};
  std::vector<std::string> warnings{};
  std::vector<std::string> errors{};  ///< included models that cannot be found
  MassRules rules{};
  bool has_unread_links = false;
};

}  // namespace poinsot::robots
