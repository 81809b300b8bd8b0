#pragma once

#include <array>

#include "poinsot/body.hpp"
#include "poinsot/report.hpp"

namespace poinsot {

/// Puts a Body's numbers into a report: as fractions, with bounds, or, if the body is only
/// approximate, as plain doubles, so that nothing passes for exact or enclosed.
class BodyWriter {
 public:
  /// The body must outlive the writer.
  explicit BodyWriter(const Body& body, int digits = default_digits)
      : body_(&body), digits_(digits) {}

  /// Adds scale, volume, density, mass, centroid, about, inertia, the principal frame and the area.
  void add_all(Report& report) const;

  /// The same without scale, density and about, for one of several bodies that share them.
  void add_as_part(Report& report) const;

  /// Adds principal_moments, principal_axes and multiplicities.
  void add_principal_frame(Report& report) const;

  /// Adds `regions`, if the body has any. They are shown in text if there are several, or `always`.
  void add_regions(Report& report, bool always) const;

  /// Any other number of the body.
  [[nodiscard]] ReportValue value(const Rational& number) const;
  [[nodiscard]] ReportValue value(const Real& number) const;
  [[nodiscard]] ReportValue value(const Vector<Rational>& vector) const;
  [[nodiscard]] ReportValue value(const Symmetric<Rational>& tensor) const;
  template <class Entry>
  [[nodiscard]] ReportValue value(const std::array<Entry, 3>& triple) const {
    return ReportValue::List{value(triple[0]), value(triple[1]), value(triple[2])};
  }

 private:
  void add(Report& report, bool with_options) const;
  [[nodiscard]] bool is_approximate() const {
    return body_->accuracy == Body::Accuracy::approximate;
  }

  const Body* body_;
  int digits_;
};

}  // namespace poinsot
