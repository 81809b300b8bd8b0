#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/entries.hpp"
#include "gravity/polyhedron.hpp"
#include "poinsot/formulas/werner_scheeres.hpp"

namespace poinsot::gravity {

/// Werner and Scheeres's sum over a whole polyhedron, with all that does not depend on the point
/// computed once. The polyhedron must outlive it.
template <Field Scalar>
class FieldSum {
 public:
  explicit FieldSum(const Polyhedron& body) : body_(&body), dyads_(body.edges.size()) {
    for (const Vector<Rational>& point : body.points) {
      points_.push_back(rounded(point));
    }
    for (const Rational& jump : body.jumps) {
      jumps_.emplace_back(jump);
    }
    for (const auto& [from, to] : body.edges) {
      lengths_.push_back(euclidean_length(points_[to] - points_[from]));
    }
    for (const Polyhedron::Face& face : body.faces) {
      // From the exact normal, so that a sliver loses no digits.
      const Vector<Scalar> across = rounded(body.across(face.corners));
      doubled_areas_.push_back(euclidean_length(across));
      normals_.push_back(across / doubled_areas_.back());
      for (std::size_t k = 0; k < 3; ++k) {
        const Vector<Scalar> edge = points_[face.corners[(k + 1) % 3]] - points_[face.corners[k]];
        const std::uint32_t number = face.edges[k];
        dyads_[number] = dyads_[number] + edge_dyad(normals_.back(), edge) *
                                              Scalar(jumps_[face.jump] / lengths_[number]);
      }
    }
  }

  /// At a local point, without some terms. With `deferred`, those whose logarithm or angle has lost
  /// many bits, as it does beside an edge, are listed there and not added.
  [[nodiscard]] FieldValues<Scalar> at(const Vector<Rational>& point, const TermSet& left_out,
                                       TermSet* deferred = nullptr) const {
    const Vector<Scalar> from = rounded(point);
    std::vector<Corner> corners;
    corners.reserve(points_.size());
    for (const Vector<Scalar>& corner : points_) {
      corners.emplace_back(corner - from);
    }
    const auto seen = [&](std::uint32_t index) -> const Corner& { return corners[index]; };
    return sum_of(dyads_.size(), left_out.edges,
                  [&](std::uint32_t i) { return edge_term(i, seen, deferred); }) +
           sum_of(normals_.size(), left_out.faces,
                  [&](std::uint32_t i) { return face_term(i, seen, deferred); });
  }

  /// The sum of a few terms alone.
  [[nodiscard]] FieldValues<Scalar> part_at(const Vector<Rational>& point,
                                            const TermSet& terms) const {
    const Vector<Scalar> from = rounded(point);
    const auto seen = [&](std::uint32_t index) { return Corner(points_[index] - from); };
    FieldValues<Scalar> sum;
    for (const std::uint32_t i : terms.edges) {
      sum = sum + edge_term(i, seen, nullptr);
    }
    for (const std::uint32_t i : terms.faces) {
      sum = sum + face_term(i, seen, nullptr);
    }
    return sum;
  }

 private:
  /// As the field point sees it.
  struct Corner {
    explicit Corner(Vector<Scalar> way)
        : offset(std::move(way)), distance(euclidean_length(offset)) {}
    Vector<Scalar> offset;
    Scalar distance;
  };

  static bool is_rough(const Scalar& value) {
    if constexpr (requires { value.radius(); }) {
      return !(value.radius() < 0x1p-88);
    }
    return false;
  }

  template <class Seen>
  FieldValues<Scalar> edge_term(std::uint32_t i, const Seen& seen, TermSet* deferred) const {
    const Corner& a = seen(body_->edges[i][0]);
    const Scalar wire = wire_potential(a.distance, seen(body_->edges[i][1]).distance, lengths_[i]);
    if (deferred != nullptr && is_rough(wire)) {
      deferred->edges.push_back(i);
      return {};
    }
    return edge_field(dyads_[i], a.offset, wire);
  }

  template <class Seen>
  FieldValues<Scalar> face_term(std::uint32_t i, const Seen& seen, TermSet* deferred) const {
    const Polyhedron::Face& face = body_->faces[i];
    const Corner& a = seen(face.corners[0]);
    const Corner& b = seen(face.corners[1]);
    const Corner& c = seen(face.corners[2]);
    const Scalar height = dot(normals_[i], a.offset);
    const Scalar angle =
        solid_angle(a.offset, b.offset, c.offset, Scalar(height * doubled_areas_[i]),
                    {a.distance, b.distance, c.distance});
    if (deferred != nullptr && is_rough(angle)) {
      deferred->faces.push_back(i);
      return {};
    }
    return face_field(normals_[i], height, Scalar(angle * jumps_[face.jump]));
  }

  static Vector<Scalar> rounded(const Vector<Rational>& point) {
    return converted(point, [](const Rational& x) { return Scalar(x); });
  }

  /// In blocks, so that few sums round at the size of the total.
  template <class Term>
  static FieldValues<Scalar> sum_of(std::size_t count, const std::vector<std::uint32_t>& left_out,
                                    const Term& term) {
    constexpr std::size_t block = 128;
    FieldValues<Scalar> total;
    for (std::size_t first = 0; first < count; first += block) {
      FieldValues<Scalar> part;
      for (std::size_t i = first; i < std::min(first + block, count); ++i) {
        if (!std::binary_search(left_out.begin(), left_out.end(), i)) {
          part = part + term(static_cast<std::uint32_t>(i));
        }
      }
      total = total + part;
    }
    return total;
  }

  const Polyhedron* body_;
  std::vector<Vector<Scalar>> points_;
  std::vector<Scalar> jumps_;
  std::vector<Scalar> lengths_;
  std::vector<Symmetric<Scalar>> dyads_;
  std::vector<Scalar> doubled_areas_;
  std::vector<Vector<Scalar>> normals_;
};

}  // namespace poinsot::gravity
