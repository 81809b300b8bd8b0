#pragma once

// The numbers that another program gives for a body, from code or from JSON.

#include <array>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/matrix.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

enum class Quantity { volume, mass, centroid, inertia, area, principal_moments, principal_axes };
inline constexpr std::array all_quantities{Quantity::volume,        Quantity::mass,
                                           Quantity::centroid,      Quantity::inertia,
                                           Quantity::area,          Quantity::principal_moments,
                                           Quantity::principal_axes};
/// The key in JSON, such as "principal_axes".
std::string_view name(Quantity quantity);
/// 1, 3 or 9.
std::size_t component_count(Quantity quantity);

/// Someone else's numbers for one body: `Claim().volume(1).centroid({0.25, 0.5, 0.75})`.
struct Claim {
  /// A matrix goes by rows. A component is empty where it was NaN, infinite or null.
  using Components = std::vector<std::optional<Rational>>;

  std::map<Quantity, Components> quantities{};
  /// Those that hold a NaN. Past the range of a double, an infinity or null is right, but not this.
  std::set<Quantity> with_nan{};
  /// Of the principal moments; empty if not claimed.
  std::vector<int> multiplicities{};
  /// The keys of a parsed result that name none of the above.
  std::vector<std::string> other_keys{};
  /// w, x, y and z, if the principal axes were given so.
  Components quaternion{};

  /// Throws Error unless there are component_count(quantity) values.
  Claim& set(Quantity quantity, Components components);
  Claim& set(Quantity quantity, std::span<const double> components);

  Claim& volume(double value);
  Claim& mass(double value);
  Claim& area(double value);
  Claim& centroid(const Vector<double>& point);
  Claim& inertia(const Matrix<double>& tensor);
  Claim& principal_moments(const Vector<double>& moments);
  /// Row i is the axis of moment i.
  Claim& principal_axes(const Matrix<double>& axes);
  /// The axes as the rotation that turns x, y and z into those of moments 0, 1 and 2. Its length
  /// is ignored if it is within a thousandth of 1.
  Claim& quaternion_wxyz(const std::array<double, 4>& parts);
  Claim& quaternion_xyzw(const std::array<double, 4>& parts);
  /// The same for exact w, x, y and z. Throws Error unless there are four.
  Claim& set_quaternion(Components parts);
};

/// Reads a JSON object with the plain keys of `poinsot props --json`. The tensor may also be an
/// object with xx, yy, zz, xy, xz and yz, and the axes a quaternion_wxyz or quaternion_xyzw.
/// A number of up to 17 digits is the double that it names; a longer one, or a fraction in quotes,
/// is exact. NaN and Infinity are read as Python and C print them. Throws Error, which names
/// `source` and the cause.
Claim parse_claim(std::string_view json, const std::string& source = "result");
/// The same for a file.
Claim read_claim(const std::filesystem::path& path);

}  // namespace poinsot
