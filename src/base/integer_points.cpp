#include "base/integer_points.hpp"

#include <map>

namespace poinsot {

void integer_determinant(Integer& result, const IntegerPoint& a, const IntegerPoint& b,
                         const IntegerPoint& c, Integer& minor) {
  result = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::size_t j = (i + 1) % 3;
    const std::size_t k = (i + 2) % 3;
    multiply(minor, b[j], c[k]);
    mpz_submul(minor.backend().data(), b[k].backend().data(), c[j].backend().data());
    add_integer_product(result, a[i], minor);
  }
}

IntegerPoints::IntegerPoints(const Points& points) : numerators_(points.size()) {
  using LevelMap = std::map<Integer, std::uint32_t>;
  LevelMap level_by_denominator;
  std::vector<LevelMap::iterator> own;
  own.reserve(points.size());
  for (std::size_t index = 0; index < points.size(); ++index) {
    const Vector<Rational> point = points[index];
    const Integer common =
        lcm(lcm(denominator(point.x), denominator(point.y)), denominator(point.z));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      numerators_[index][axis] = numerator(point[axis]) * (common / denominator(point[axis]));
    }
    own.push_back(level_by_denominator.emplace(common, 0).first);
  }

  // A level grows by a quarter before the next opens, which keeps them few and wastes little.
  Integer running = 1;
  std::size_t limit = 0;
  for (auto& [common, level] : level_by_denominator) {
    running = lcm(running, common);
    const std::size_t bits = msb(running) + 1;
    if (bits > limit) {
      denominators_.emplace_back();
      limit = bits + bits / 4 + 8;
    }
    denominators_.back() = running;
    level = static_cast<std::uint32_t>(denominators_.size() - 1);
  }
  for (std::size_t level = 0; level < levels(); ++level) {
    ratios_.emplace_back();
    for (std::size_t lower = 0; lower <= level; ++lower) {
      ratios_.back().push_back(denominators_[level] / denominators_[lower]);
    }
  }

  const auto bit_count = [](const Integer& n) { return mpz_sizeinbase(n.backend().data(), 2); };
  width_ = bit_count(running);
  levels_.reserve(points.size());
  for (std::size_t index = 0; index < points.size(); ++index) {
    levels_.push_back(own[index]->second);
    const Integer factor = denominators_[levels_.back()] / own[index]->first;
    for (Integer& coordinate : numerators_[index]) {
      coordinate *= factor;
      width_ = std::max(width_, bit_count(coordinate) + msb(ratios_.back()[levels_.back()]));
    }
  }
}

void IntegerPoints::load(std::uint32_t index, std::uint32_t level, IntegerPoint& point) const {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    multiply(point[axis], numerators_[index][axis], ratios_[level][levels_[index]]);
  }
}

}  // namespace poinsot
