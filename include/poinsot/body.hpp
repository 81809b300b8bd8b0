#pragma once

// A shape that has been measured, whatever its kind. Reports, truths and inertial blocks are views
// of it, as are MassProperties, EnclosedBody and InertialBody.

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "poinsot/composite.hpp"
#include "poinsot/enclosed.hpp"
#include "poinsot/equivalent.hpp"
#include "poinsot/harmonic_shape.hpp"

namespace poinsot {

struct Tetrahedralization;

/// What follows from a shape's moments and BodyOptions by field operations alone.
template <Field Scalar>
struct BodyValues {
  Moments<Scalar> moments;  ///< after scaling, at density 1
  Scalar density;
  Scalar mass;
  Vector<Scalar> centroid;
  Symmetric<Scalar> inertia;          ///< about BodyOptions::about
  Symmetric<Scalar> central_inertia;  ///< about the centroid
};

/// One material of a volume mesh, after scaling.
struct BodyRegion {
  std::vector<std::string> names{};
  std::size_t tetrahedra = 0;
  Rational volume{};
  Rational density{};
};

/// Lengths are the shape's own times BodyOptions::scale, and the axes are the shape's unless there
/// is an `original`.
struct Body {
  enum class Form {
    solid,
    sheet,  ///< a surface: `volume` is its area, and `density` its mass per area
  };
  enum class Accuracy {
    exact,        ///< the moments are rational
    certified,    ///< they can be enclosed as tightly as one likes
    approximate,  ///< they were summed in doubles, and nothing bounds their error
  };

  Form form = Form::solid;
  Accuracy accuracy = Accuracy::exact;
  BodyOptions options{};  ///< those that it was measured with

  /// After scaling, at density 1. Where regions differ, the mass moments over the mean density.
  std::function<Moments<Enclosure>(long bits)> moments{};
  Real volume{};
  Real density{};  ///< the mean
  Real mass{};
  std::array<Real, 3> centroid{};
  std::array<std::array<Real, 3>, 3> inertia{};  ///< about BodyOptions::about
  PrincipalFrame principal{};                    ///< always about the centroid

  /// The same numbers as fractions, unless the body is `certified`.
  std::optional<BodyValues<Rational>> rational{};
  /// For a `certified` body, the most precision that is spent on a value that may be exactly zero,
  /// or on principal moments that may be equal.
  long give_up_bits = 0;

  std::optional<Real> area{};
  std::optional<Enclosure> area_bounds{};  ///< where the area can only be bounded
  std::vector<BodyRegion> regions{};       ///< of a volume mesh
  /// Before scaling, if the body is the uniform solid that this mesh bounds.
  std::optional<ClosedMesh> surface{};
  std::shared_ptr<const HarmonicShape> harmonics{};  ///< before scaling, if it is a series
  std::optional<WeldBound> weld{};  ///< before scaling, if seams of its mesh were welded unasked
  /// Before scaling, the tetrahedra of each of `regions`, if their densities differ.
  std::shared_ptr<const Tetrahedralization> tetrahedra{};

  /// For a body from in_principal_frame(), the same in the shape's own axes. The frame's origin and
  /// axes are its `centroid` and `principal.axes`, and it alone has the shape itself.
  std::shared_ptr<const Body> original{};
  /// The `original`, or else this body.
  [[nodiscard]] const Body& unmoved() const { return original ? *original : *this; }
};

/// The body in the frame whose origin is its centroid and whose x, y and z are its principal axes.
/// BodyOptions::about is then a point of that frame. The frame is the true one, so an `exact` body
/// becomes `certified` unless its axes are fractions, with denominators below 2^64.
Body in_principal_frame(const Body& body);

/// Whether it is proved that no body has these principal moments: one is negative, or more than the
/// sum of the others. That happens where part of a closed surface is inside out.
bool is_impossible(const Body& body);

// Each of these throws Error for options that break their rules, and InvalidShape unless the volume
// is positive.

/// From exact moments at density 1.
Body body_of(const Moments<Rational>& shape, const BodyOptions& options = {});

/// Integrates the mesh, and keeps it and its area.
Body body_of(const ClosedMesh& shape, const BodyOptions& options = {},
             const KernelOptions& kernel = {});

/// A `mass` or a (mean) `density` among the options rescales every part alike. Also throws
/// InvalidShape if no body has the result, which means that too much was subtracted.
Body body_of(const Composite& parts, const BodyOptions& options = {});

/// `shape` gives moments at density 1, with widths of about 2^-bits of their scale.
Body body_of(const std::function<Moments<Enclosure>(long bits)>& shape,
             const BodyOptions& options = {}, long give_up_bits = 256);

/// The triangles as a uniform sheet. They need not be closed, but must have some area.
Body sheet_of(const Mesh& mesh, const BodyOptions& options = {});
Body sheet_of(const Mesh& mesh, const BodyOptions& options, const KernelOptions& kernel);

/// Throws Error unless the body's numbers are rational.
MassProperties mass_properties(const Body& body);
EnclosedBody enclosed_body(const Body& body);
InertialBody inertial_body(const Body& body);

/// The `give_up_bits` of certify() for a number of this body, which allows at least a second try.
long give_up_bits(const Body& body, int digits);

}  // namespace poinsot
