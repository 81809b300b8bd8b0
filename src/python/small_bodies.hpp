#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/props.hpp"

namespace poinsot::python {

/// A small mesh that was measured, but not reported. Rounding every irrational number of a report
/// would take many times longer than the measuring, so each number is rounded when it is read.
class SmallBody {
 public:
  /// Nothing if the mesh is large, or there is more to say of it than its numbers.
  static std::optional<SmallBody> measure(const Mesh& mesh, PropsOptions options);

  /// The doubles of an entry of the report, row by row; infinite past their range.
  /// Empty if the key is not that of a number, a vector or a matrix of the body.
  [[nodiscard]] std::vector<double> nearest(std::string_view key) const;
  /// A report of which only the part `exact` means anything.
  [[nodiscard]] std::string exact_json() const;
  [[nodiscard]] std::string_view verdict() const { return name(verdict_); }
  /// See format_moments().
  [[nodiscard]] std::string moments() const;

 private:
  Body body_;
  Verdict verdict_ = Verdict::invalid;
};

}  // namespace poinsot::python
