#pragma once

#include <memory>

#include "base/placement.hpp"
#include "poinsot/robot.hpp"

// What URDF and MJCF have in common. Everything is in its own link's frame, so joints play no part.

namespace poinsot::robots {

/// A mesh that a robot's file names, or spells out.
struct MeshSource {
  std::string name{};  ///< as written
  /// Where the format says that a plain path is, the likeliest first.
  std::vector<std::filesystem::path> places{};
  std::optional<Mesh> spelled_out{};  ///< without faces, it stands for its hull
};

/// A mesh or a primitive. Cylinders and capsules lie along z.
struct Part {
  enum class Kind { box, ellipsoid, cylinder, capsule, mesh, unsupported };

  Kind kind = Kind::unsupported;
  /// Half sides or semi-axes; or the radius twice, and half the length between the caps.
  Vector<Rational> half_size{};
  std::shared_ptr<const MeshSource> mesh{};
  std::string obstacle{};  ///< what is unsupported
  Placement placement{};   ///< with any scale
  LinkGeometry role = LinkGeometry::collision;

  // What an MJCF geom adds to a body that declares nothing.
  std::optional<Rational> mass{};
  Rational density = 0;
  bool is_hollow = false;
};

/// An `<inertial>`, with how far rounding to the printed digits may have moved each number.
struct Declaration {
  Rational mass{};
  Rational mass_slack{};
  Placement frame{};                  ///< its origin is the centroid
  Vector<Rational> centroid_slack{};  ///< in the link's axes
  Symmetric<Rational> inertia{};      ///< in that frame
  Symmetric<Rational> inertia_slack{};
};

struct Link {
  std::string name{};
  std::optional<Declaration> declared{};
  std::vector<Part> parts{};
};

struct Robot {
  RobotFormat format = RobotFormat::urdf;
  std::vector<Link> links{};
  std::vector<std::string> warnings{};
};

}  // namespace poinsot::robots
