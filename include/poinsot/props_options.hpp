#pragma once

// The options of assess(), which are those of `poinsot props`.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/equivalent.hpp"
#include "poinsot/grid.hpp"
#include "poinsot/harmonic_files.hpp"
#include "poinsot/harmonic_properties.hpp"
#include "poinsot/shape_file.hpp"
#include "poinsot/tetrahedra.hpp"

namespace poinsot {

/// For latitude-longitude-radius tables.
struct GridOptions {
  std::optional<Longitude> longitude{};  ///< the default is the heading's, or else east
  std::optional<Rational> step{};        ///< see thinned()
  std::vector<Column> columns{};         ///< see ReadOptions, as for the next
  std::optional<Rational> mean_radius{};
};

/// For volume meshes. The body's `density` is then for the regions that are not named, and its
/// `mass` rescales all alike.
struct RegionOptions {
  std::vector<RegionDensity> densities{};
  std::string array{};  ///< see parse_vtk()
};

/// For spherical-harmonic shapes.
struct HarmonicOptions {
  HarmonicReading reading{};
  std::optional<HarmonicMethod> method{};  ///< the transform is the default
  bool uncertified = false;                ///< the tuned path, in doubles
  std::optional<Partition> partition{};    ///< of the lower bounds on the area
};

/// Results beyond the mass properties.
struct ExtraResults {
  struct EquivalentFile {
    EquivalentKind kind;
    std::filesystem::path path;
  };

  std::optional<int> order{};              ///< adds raw and central moments up to it
  bool equivalent = false;                 ///< adds the equivalent shapes and the mean silhouette
  std::optional<Rational> eccentricity{};  ///< adds the libration
  std::vector<EquivalentFile> equivalent_files{};  ///< meshes to write
};

/// What is measured of a mesh.
enum class MeasureAs {
  solid,   ///< what it encloses, each point counted by its winding number
  united,  ///< the same, each point counted once
  hull,    ///< its convex hull
  shell,   ///< its surface, as a sheet
};
/// "solid", "union", "hull" or "shell".
std::string_view name(MeasureAs kind);

/// For meshes that are not one clean solid, in the order applied.
struct RemedyOptions {
  std::optional<Rational> weld{};  ///< a distance in the mesh's units, before any scale
  bool repair = false;
  MeasureAs as = MeasureAs::solid;
  bool bodies = false;  ///< also report each body

  std::filesystem::path save{};    ///< for the mesh that was measured, unless empty
  std::filesystem::path faults{};  ///< for a .ply or .svg that shows its faults, unless empty

  [[nodiscard]] bool change_mesh() const {
    return weld || repair || as == MeasureAs::united || as == MeasureAs::hull;
  }
  [[nodiscard]] bool write_files() const { return !save.empty() || !faults.empty(); }
  [[nodiscard]] bool any() const {
    return change_mesh() || as == MeasureAs::shell || bodies || write_files();
  }
};

/// The coordinates in which results are given.
enum class Frame {
  input,      ///< the shape's own, after scaling
  principal,  ///< see in_principal_frame(); RemedyOptions::save then writes the mesh there, scaled
};
/// "input" or "principal".
std::string_view name(Frame frame);

/// The choices of `poinsot props` and `poinsot validate`.
struct PropsOptions {
  /// False stops at the verdict, as `validate` does.
  bool measure = true;
  /// Give no numbers unless the verdict is `solid`.
  bool strict = false;
  BodyOptions body{};
  int digits = default_digits;
  ExtraResults extras{};

  Precision read_as = Precision::exact;
  GridOptions grid{};
  RegionOptions regions{};
  HarmonicOptions harmonics{};
  RemedyOptions remedies{};
  Checks checks = Checks::all;
  /// Sum a binary STL without holding it, and check only its fingerprint: see stream.hpp.
  bool stream = false;
  std::optional<Method> method{};  ///< a paper's form over rationals, in place of the kernel
  KernelOptions kernel{};

  /// False is for a caller who wants only Assessment::body. It saves rounding the numbers for the
  /// report, and leaves out `extras` and `remedies.bodies`.
  bool report_numbers = true;

  std::optional<UpAxis> up{};  ///< see ReadOptions
  Frame frame = Frame::input;
};

/// Those of the options that read_shape() takes.
ReadOptions read_options(const PropsOptions& options);

}  // namespace poinsot
