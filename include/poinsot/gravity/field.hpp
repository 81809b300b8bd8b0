#pragma once

// The potential, acceleration and gradient of a polyhedron at any point, correctly rounded.

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/body.hpp"

namespace poinsot {

/// Where a point is, decided exactly. The surface includes the interfaces of regions of different
/// density. An edge between two triangles of one plane is part of a face.
enum class FieldPlace { outside, inside, face, edge, vertex };
std::string_view name(FieldPlace place);

/// The potential is +G times the integral of dm / r, and the other two are its derivatives.
/// A number is `settled` unless it may be a zero that no symmetry of the terms explains.
struct PointField {
  Vector<Rational> point{};
  FieldPlace place = FieldPlace::outside;
  Certified potential{};
  std::array<Certified, 3> acceleration{};
  /// Empty on the surface, where it jumps or is infinite.
  std::optional<std::array<std::array<Certified, 3>, 3>> gradient{};
};

struct FieldOptions {
  Rational gravitational_constant{1};
  int digits = default_digits;  ///< of the bounds
  unsigned threads = 0;         ///< 0: one a core
};

/// A body made ready for many points. Copies share that work, and any thread may use one.
class GravityField {
 public:
  /// The body is a solid mesh, or a volume mesh whose regions may differ in density. Throws Error
  /// for any other, and for a constant that is not positive.
  explicit GravityField(const Body& body, const FieldOptions& options = {});

  /// The point is in the body's axes, after scaling.
  [[nodiscard]] PointField at(const Vector<Rational>& point) const;
  /// Shares the points among the threads.
  [[nodiscard]] std::vector<PointField> at_each(std::span<const Vector<Rational>> points) const;

 private:
  class Work;
  std::shared_ptr<const Work> work_;
};

struct PointsFile {
  std::vector<Vector<Rational>> points{};
  std::vector<std::string> warnings{};  ///< what was odd about the file, and how it was taken
};

/// Reads rows of x, y and z exactly. There may be other columns if a heading names those three.
/// Throws Error, with the file, the line and the cause.
PointsFile read_points(const std::filesystem::path& path);
/// The same for bytes in memory. `file_name` appears in messages.
PointsFile parse_points(std::string_view bytes, const std::string& file_name);

}  // namespace poinsot
