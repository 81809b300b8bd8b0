#include "kernel/tonon_sum.hpp"

#include "poinsot/tetrahedra.hpp"

namespace poinsot {

void TononSum::add(const std::array<std::uint32_t, 4>& tetrahedron) {
  jacobian_.orientation(tetrahedron);
  Totals& totals = totals_[points_->level_of(tetrahedron)];
  totals.jacobian += jacobian_.value();
  for (std::size_t v = 0; v < 3; ++v) {
    corner_sum_[v] = 0;
    for (const IntegerPoint& corner : jacobian_.corners()) {
      corner_sum_[v] += corner[v];
    }
    add_integer_product(totals.first[v], jacobian_.value(), corner_sum_[v]);
    // The sixteen terms of equations 9d to 9f, gathered into five. With u = v they are twice the
    // ten terms that one coordinate has in equations 9a to 9c.
    for (std::size_t u = 0; u <= v; ++u) {
      multiply(scratch_, corner_sum_[u], corner_sum_[v]);
      for (const IntegerPoint& corner : jacobian_.corners()) {
        add_integer_product(scratch_, corner[u], corner[v]);
      }
      add_integer_product(totals.second[u][v], jacobian_.value(), scratch_);
    }
  }
}

Moments<Rational> TononSum::moments() const {
  Moments<Rational> sum;
  for (std::size_t level = 0; level < totals_.size(); ++level) {
    const Totals& totals = totals_[level];
    const Integer& unit = points_->denominator_at(level);
    const auto first = [&](std::size_t u) { return Rational(totals.first[u], 24 * pow(unit, 4)); };
    const auto second = [&](std::size_t u, std::size_t v) {
      return Rational(totals.second[u][v], 120 * pow(unit, 5));
    };
    sum += {.volume = Rational(totals.jacobian, 6 * pow(unit, 3)),
            .first = {first(0), first(1), first(2)},
            .second = {second(0, 0), second(1, 1), second(2, 2), second(0, 1), second(0, 2),
                       second(1, 2)}};
  }
  return sum;
}

std::vector<Moments<Rational>> region_moments(const Tetrahedralization& mesh) {
  const IntegerPoints points(mesh.points);
  std::vector<Moments<Rational>> moments;
  moments.reserve(mesh.tetrahedra.size());
  for (const std::vector<Tetrahedron>& region : mesh.tetrahedra) {
    TononSum sum(points);
    for (const Tetrahedron& tetrahedron : region) {
      sum.add(tetrahedron);
    }
    moments.push_back(sum.moments());
  }
  return moments;
}

}  // namespace poinsot
