#include "gravity/zeros.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/directed.hpp"

// Seen from the point, let a face's plane be at the height h, one of its edges at the distance p
// from the foot of that height, and one end of the edge at s along it, so r^2 = h^2 + p^2 + s^2.
// The edge's logarithm is the difference of atanh(s / r) at its ends. The face's solid angle is the
// sum of like differences of the solid angle of a right triangle with the sides p and s. Both
// functions are odd in each length and depend only on their ratios, whose squares are rational. So
// equal terms can be collected exactly, and those of edges within a flat face drop out.

namespace poinsot::gravity {
namespace {

/// The axes of each entry of the gradient.
constexpr std::array<std::array<std::size_t, 2>, 6> entry_axes{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}};

/// What multiplies one function's value in each candidate, and last in the gradient's trace.
using Multipliers = std::vector<Rational>;

/// Any order serves, and this one needs no products.
struct ByParts {
  using Key = std::pair<Rational, Rational>;
  bool operator()(const Key& a, const Key& b) const {
    const auto compare = [](const Rational& x, const Rational& y) {
      const int above = mpz_cmp(mpq_numref(x.backend().data()), mpq_numref(y.backend().data()));
      return above != 0 ? above
                        : mpz_cmp(mpq_denref(x.backend().data()), mpq_denref(y.backend().data()));
    };
    const int first = compare(a.first, b.first);
    return (first != 0 ? first : compare(a.second, b.second)) < 0;
  }
};

void add_multiple(Multipliers& sum, const Multipliers& terms, const Rational& factor) {
  sum.resize(terms.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    sum[k] += terms[k] * factor;
  }
}

bool all_vanish(const Multipliers& terms) {
  return std::ranges::all_of(terms, [](const Rational& term) { return term == 0; });
}

class CollectedTerms {
 public:
  explicit CollectedTerms(std::vector<std::size_t> components)
      : components_(std::move(components)) {}

  /// `offsets` run from the point to the face's corners.
  void add_face(const Matrix<Rational>& offsets, const Vector<Rational>& squared_distances,
                const Vector<Rational>& normal, const Rational& jump) {
    const Rational normal_squared = dot(normal, normal);
    const Vector<Rational> weighted = normal * Rational(jump / normal_squared);
    const Rational height = dot(normal, offsets.x);
    Multipliers of_angle = multipliers(weighted, -normal, height);
    of_angle.back() = -jump;
    for (std::size_t from = 0; from < 3; ++from) {
      const std::size_t to = (from + 1) % 3;
      const Vector<Rational> edge = offsets[to] - offsets[from];
      const Rational edge_squared = dot(edge, edge);
      const Vector<Rational> outward = cross(edge, normal);
      const Rational aside = dot(outward, offsets[from]);
      const Rational p_squared = aside * aside / (edge_squared * normal_squared);
      const Multipliers of_logarithm = multipliers(weighted, outward, -aside);
      for (const std::size_t end : {from, to}) {
        const Rational along = dot(edge, offsets[end]);
        const int sign = along.sign() * (end == to ? 1 : -1);
        if (sign == 0) {
          continue;
        }
        const Rational& r_squared = squared_distances[end];
        const Rational ratio = along * along / (edge_squared * r_squared);
        // On the edge's line the ends' infinite parts cancel, and leave the logarithms of r.
        add_logarithm({ratio, ratio == 1 ? r_squared : Rational()}, edge_squared, of_logarithm,
                      sign);
        if (const int turn = sign * aside.sign() * height.sign(); turn != 0) {
          add_angle({ratio, p_squared / r_squared}, of_angle, turn);
        }
      }
    }
  }

  /// Whether candidate k is zero, or else a multiple of the trace and `in_vacuum`.
  [[nodiscard]] bool vanishes(std::size_t k, bool in_vacuum) const {
    for (const auto& [key, classes] : logarithms_) {
      if (std::ranges::any_of(classes, [k](const auto& sum) { return sum.second[k] != 0; })) {
        return false;
      }
    }
    Rational share;
    for (const auto& [key, terms] : angles_) {
      if (in_vacuum && terms.back() != 0) {
        share = terms[k] / terms.back();
        break;
      }
    }
    return std::ranges::all_of(
        angles_, [&](const auto& sum) { return sum.second[k] == share * sum.second.back(); });
  }

 private:
  /// For a term that adds first * pull to the acceleration, and first second^T to the gradient.
  [[nodiscard]] Multipliers multipliers(const Vector<Rational>& first,
                                        const Vector<Rational>& second,
                                        const Rational& pull) const {
    Multipliers terms;
    terms.reserve(components_.size() + 1);
    for (const std::size_t component : components_) {
      if (component < first_of_gradient) {
        terms.push_back(first[component - 1] * pull);
      } else {
        const auto [i, j] = entry_axes.at(component - first_of_gradient);
        terms.push_back(first[i] * second[j]);
      }
    }
    terms.emplace_back();
    return terms;
  }

  /// The terms are still to be divided by the edge's length, so they join those of any edge whose
  /// length is in a rational ratio to it.
  void add_logarithm(ByParts::Key key, const Rational& edge_squared, const Multipliers& terms,
                     int sign) {
    const auto place = logarithms_.try_emplace(std::move(key)).first;
    auto& classes = place->second;
    std::optional<Rational> ratio;
    auto sum = std::ranges::find_if(classes, [&](const auto& other) {
      ratio = exact_root(other.first / edge_squared, 2);
      return ratio.has_value();
    });
    if (sum == classes.end()) {
      sum = classes.emplace(sum, edge_squared, Multipliers{});
    }
    add_multiple(sum->second, terms, ratio.value_or(1) * sign);
    if (all_vanish(sum->second)) {
      classes.erase(sum);
    }
    if (classes.empty()) {
      logarithms_.erase(place);
    }
  }

  void add_angle(ByParts::Key key, const Multipliers& terms, int sign) {
    const auto place = angles_.try_emplace(std::move(key)).first;
    add_multiple(place->second, terms, sign);
    if (all_vanish(place->second)) {
      angles_.erase(place);
    }
  }

  std::vector<std::size_t> components_;
  /// By s^2 / r^2, and then by the square of a length that divides them.
  std::map<ByParts::Key, std::vector<std::pair<Rational, Multipliers>>, ByParts> logarithms_;
  /// By s^2 / r^2 and p^2 / r^2.
  std::map<ByParts::Key, Multipliers, ByParts> angles_;
};

ComponentSet cancelling_components(const Polyhedron& body, const Vector<Rational>& point,
                                   const ComponentSet& candidates, bool in_vacuum) {
  std::vector<std::size_t> components;
  for (std::size_t component = 1; component < field_components; ++component) {
    if (candidates[component]) {
      components.push_back(component);
    }
  }
  // No ratio depends on the unit of length, and whole numbers are the quickest.
  std::vector<Vector<Rational>> offsets;
  offsets.reserve(body.points.size());
  Integer common = 1;
  for (const Vector<Rational>& corner : body.points) {
    const auto& [x, y, z] = offsets.emplace_back(corner - point);
    if (msb(common) < 256) {
      common = lcm(lcm(common, denominator(x)), lcm(denominator(y), denominator(z)));
    }
  }
  std::vector<Rational> squares;
  squares.reserve(offsets.size());
  for (Vector<Rational>& offset : offsets) {
    offset = offset * Rational(common);
    squares.push_back(dot(offset, offset));
  }
  CollectedTerms terms(components);
  for (const Polyhedron::Face& face : body.faces) {
    const auto& [a, b, c] = face.corners;
    terms.add_face({offsets[a], offsets[b], offsets[c]}, {squares[a], squares[b], squares[c]},
                   cross(offsets[b] - offsets[a], offsets[c] - offsets[a]), body.jumps[face.jump]);
  }
  ComponentSet zeros;
  for (std::size_t k = 0; k < components.size(); ++k) {
    zeros[components[k]] = terms.vanishes(k, in_vacuum);
  }
  return zeros;
}

/// The faces, each with its jump, in an order that depends only on their corners' positions.
std::vector<std::pair<Triangle, std::uint32_t>> sorted_by_position(
    const Polyhedron& body, const std::vector<std::uint32_t>& positions, bool are_reversed) {
  std::vector<std::pair<Triangle, std::uint32_t>> faces;
  faces.reserve(body.faces.size());
  for (const Polyhedron::Face& face : body.faces) {
    const auto& [a, b, c] = face.corners;
    Triangle corners{positions[a], positions[are_reversed ? c : b],
                     positions[are_reversed ? b : c]};
    std::rotate(corners.begin(), std::ranges::min_element(corners), corners.end());
    faces.emplace_back(corners, face.jump);
  }
  std::ranges::sort(faces);
  return faces;
}

bool is_own_mirror_image(const Polyhedron& body, std::size_t axis) {
  std::map<std::array<Rational, 3>, std::uint32_t> numbers;
  std::array<std::vector<std::uint32_t>, 2> positions;
  for (const Vector<Rational>& point : body.points) {
    std::array key{point.x, point.y, point.z};
    for (std::vector<std::uint32_t>& side : positions) {
      side.push_back(
          numbers.try_emplace(key, static_cast<std::uint32_t>(numbers.size())).first->second);
      key.at(axis) = -key.at(axis);
    }
  }
  return sorted_by_position(body, positions[0], false) ==
         sorted_by_position(body, positions[1], true);
}

}  // namespace

bool ZeroProver::is_mirrored(std::size_t axis) const {
  std::call_once(tested_.at(axis), [&] { mirrored_.at(axis) = is_own_mirror_image(*body_, axis); });
  return mirrored_.at(axis);
}

ComponentSet ZeroProver::zeros(const Vector<Rational>& point, const ComponentSet& candidates,
                               bool in_vacuum) const {
  ComponentSet odd;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (point[axis] != 0 || !is_mirrored(axis)) {
      continue;
    }
    odd.set(1 + axis);
    for (std::size_t entry = 0; entry < entry_axes.size(); ++entry) {
      if (std::ranges::count(entry_axes.at(entry), axis) == 1) {
        odd.set(first_of_gradient + entry);
      }
    }
  }
  const ComponentSet rest = candidates & ~odd;
  return (candidates & odd) |
         (rest.any() ? cancelling_components(*body_, point, rest, in_vacuum) : ComponentSet());
}

}  // namespace poinsot::gravity
