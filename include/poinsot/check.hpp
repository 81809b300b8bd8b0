#pragma once

// Judges another program's numbers against the truth, and names the mistake behind them.

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/claim.hpp"
#include "poinsot/mass_properties.hpp"
#include "poinsot/props.hpp"
#include "poinsot/report.hpp"

namespace poinsot {

/// What a claim is judged against. Any kind of shape can fill one in.
struct Truth {
  Moments<Enclosure> moments{};  ///< at density 1; the volume is positive
  Enclosure density{1};
  /// The length that a centroid's error is relative to: for a mesh, its box's longest side.
  Rational size = 1;
  std::optional<Vector<Rational>> about{};  ///< of `inertia`; else the centroid
  std::optional<Real> area{};               ///< without it, a claimed area is not judged
  /// The closed surface, if there is one. Mistakes that concern faces are sought only with it.
  std::shared_ptr<const Mesh> surface{};
  /// In place of `area`: a claimed area is wrong outside these, and otherwise is not judged.
  std::optional<Enclosure> area_bounds{};
  /// The series, if there is one, and its scale. A wrong convention is sought only with it.
  std::shared_ptr<const HarmonicShape> harmonics{};
  Vector<Rational> harmonics_scale{1, 1, 1};
  /// A sheet has no volume: that of `moments` is its area.
  bool is_sheet = false;
  /// If the mesh was welded, the longest move of a point, and the most by which that can change
  /// the volume, relative to it. No program is blamed for what the weld can have done.
  Rational weld_move{};
  Rational weld_bound{};
  /// Gives the mesh as a program reads it, with its polygons and its own numbering. Mistakes in
  /// reading are sought only with it. It is called only to explain a failure.
  std::function<Mesh()> written_mesh{};
};

/// Throws Error if the body is only approximate.
Truth truth_of(const Body& body);

Truth truth_of(const ClosedMesh& shape, const BodyOptions& options = {});
/// The same, but it allows for a weld. Throws InvalidShape if the verdict is `invalid`.
Truth truth_of(const Validation& shape, const BodyOptions& options = {});
/// For a shape that is not a mesh. Its size is the longest side of the cuboid with the same
/// moments. Throws InvalidShape unless the volume is certainly positive.
Truth truth_of(const Moments<Enclosure>& shape, const BodyOptions& options = {});
Truth truth_of(const Moments<Rational>& shape, const BodyOptions& options = {});
/// For the body that assess() measured, so `options` need not be given again. A density, mass or
/// reference point in them that differs from the body's replaces it; another scale is an Error.
/// Throws InvalidShape if the shape was refused.
Truth truth_of(const Assessment& shape, const BodyOptions& options = {});

/// Sets `written_mesh` to the mesh that was validated, or to that in the file, times `scale`.
Truth with_written_mesh(Truth truth, Mesh mesh, const Vector<Rational>& scale = {1, 1, 1});
Truth with_written_file(Truth truth, const std::filesystem::path& file,
                        const Vector<Rational>& scale = {1, 1, 1});

enum class Diagnosis {
  products_sign,
  swapped_products,
  about_origin,
  covariance,
  unit_mass,
  scale,
  absolute_volumes,
  vertex_mean,
  surface_centroid,
  convex_hull,
  cavity_added,
  inside_out,
  axes_transposed,
  normalization,
  phase,
  round_off,
  unexplained,
  shift,
  about_point,
  bounding_box,
  point_masses,
  first_body,
  wrong_frame,
  diagonal_only,
  one_entry,
  polygon_corners,
  index_overflow,
  inconclusive,
};
/// The name in reports, such as "products-sign".
std::string_view name(Diagnosis diagnosis);
/// What went wrong, in a sentence.
std::string_view describe(Diagnosis diagnosis);

struct CheckOptions {
  /// Relative to a scalar, to a tensor's largest entry, or to the body's size for a centroid.
  Rational tolerance{1, 1'000'000'000};
  /// What the program computes in, which sets how much round-off can explain. By default that is
  /// inferred for each quantity. With float32, the ulp that passes and the range are a float's.
  std::optional<Precision> arithmetic{};
  /// In place of `tolerance`: for each quantity, what a sound program needs on this shape when it
  /// sums from a point of the body.
  bool auto_tolerance = false;
  /// Each principal moment, given or of the given tensor, is also judged relative to itself.
  bool each_moment = false;
  /// A claim fails unless these are judged.
  std::vector<Quantity> required{};
};

/// How far one claimed quantity is from the truth. Each figure is that of the worst component,
/// computed exactly and then rounded; it is infinite for a number that is not finite.
struct QuantityError {
  Quantity quantity = Quantity::volume;
  bool pass = false;
  double relative = 0;
  /// In the spacing of doubles at the true component; at the quantity's scale if that is zero.
  double ulps = 0;
  /// `relative`, but a component within one ulp counts relative to itself if that is smaller:
  /// no double can place a far centroid well relative to the body's size.
  double avoidable = 0;
  /// What `relative` was held against.
  double tolerance = 0;
  /// With CheckOptions::each_moment, the largest error of a principal moment relative to itself.
  std::optional<double> of_each_moment{};
};

struct Check {
  bool pass = false;
  std::vector<QuantityError> errors{};
  /// False if no body's tensor lies within the claimed one's rounding or the tolerance.
  bool physical = true;
  /// The names in the simplest explanations of a failure.
  std::vector<Diagnosis> diagnosis{};
  /// Every set of mistakes that would account for the failure, the likeliest first.
  std::vector<std::vector<Diagnosis>> explanations{};
  /// What else a person should know, a sentence each.
  std::vector<std::string> notes{};
  std::vector<Quantity> missing{};         ///< required, but not judged
  std::vector<std::string> unread_keys{};  ///< of the result, less those that `props` adds
  bool states_tolerances = false;          ///< they are automatic, or widened for a weld
  /// The form that a mistake takes, such as the point or the entry. Each is among the notes too.
  std::map<Diagnosis, std::string> details{};

  /// Null if the quantity was not judged.
  [[nodiscard]] const QuantityError* error(Quantity quantity) const;
};

/// A claim passes if it holds something to judge, and each component is certainly within the
/// tolerance, or one ulp, of the truth. Throws Error for a negative tolerance.
Check check(const Truth& truth, const Claim& claim, const CheckOptions& options = {});
Check check(const ClosedMesh& shape, const Claim& claim, const CheckOptions& options = {});

/// Adds `tolerance`: a number, or "auto".
void add_tolerance(Report& report, const CheckOptions& options);
/// Adds pass, errors, physical, diagnosis and notes, for to_json.
void add_check(Report& report, const Check& check);
/// Lines for a terminal, or for a failed test's message.
std::string to_text(const Check& check);

}  // namespace poinsot
