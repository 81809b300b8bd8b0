#pragma once

// Records a formula template's operations, so that a study can run them in any arithmetic.

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "poinsot/moments.hpp"

namespace poinsot {

namespace detail {
struct TraceNode;
}  // namespace detail

/// A scalar that computes nothing, and remembers how it was made. It has no comparison, so the
/// record of one call holds for every input.
class Traced {
 public:
  Traced() : Traced(0) {}
  // NOLINTBEGIN(google-explicit-constructor): so that a formula may write x / 6 and 0.25 * x
  Traced(int constant);
  /// The constant is the value of its bits. Throws Error if it is not finite.
  Traced(double constant);
  // NOLINTEND(google-explicit-constructor)

  friend Traced operator+(const Traced& a, const Traced& b);
  friend Traced operator-(const Traced& a, const Traced& b);
  friend Traced operator*(const Traced& a, const Traced& b);
  friend Traced operator/(const Traced& a, const Traced& b);
  Traced operator-() const;
  Traced& operator+=(const Traced& b) { return *this = *this + b; }
  Traced& operator-=(const Traced& b) { return *this = *this - b; }
  Traced& operator*=(const Traced& b) { return *this = *this * b; }
  Traced& operator/=(const Traced& b) { return *this = *this / b; }

 private:
  friend struct detail::TraceNode;
  explicit Traced(std::shared_ptr<const detail::TraceNode> node) : node_(std::move(node)) {}

  std::shared_ptr<const detail::TraceNode> node_;
};

/// A face's term of the moments, as own_formula() recorded it.
struct OwnFormula {
  std::string name{};
  Moments<Traced> term{};
};

namespace detail {
/// The inputs of every recorded formula.
std::array<Vector<Traced>, 3> traced_corners();
}  // namespace detail

/// `face_term(a, b, c)` takes a face's corners, anticlockwise from outside, as Vector<Traced>. It
/// returns the Moments<Traced> that the face adds to a closed surface's sum, as those in
/// poinsot/formulas do. It is called once.
template <class FaceTerm>
OwnFormula own_formula(std::string name, const FaceTerm& face_term) {
  const std::array<Vector<Traced>, 3> corners = detail::traced_corners();
  return {std::move(name), face_term(corners[0], corners[1], corners[2])};
}

}  // namespace poinsot
