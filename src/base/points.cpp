#include "poinsot/points.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "base/decimal.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Also turns -0 into 0, so that equal coordinates have equal bits.
Vector<double> finite_point(const Vector<double>& point, std::size_t index) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z)) {
    throw Error(fmt::format("point {} is ({}, {}, {}), which is not finite", index, point.x,
                            point.y, point.z));
  }
  return point + Vector<double>{};
}

}  // namespace

Points::Points(std::vector<Vector<double>> points) : nearest_(std::move(points)) {
  for (std::size_t index = 0; index < nearest_.size(); ++index) {
    nearest_[index] = finite_point(nearest_[index], index);
  }
}

Points::Points(const std::vector<Vector<Rational>>& points) {
  reserve(points.size());
  for (const Vector<Rational>& point : points) {
    push_back(point);
  }
}

void Points::reserve(std::size_t count) { nearest_.reserve(count); }

void Points::append(const Vector<double>& nearest, const std::array<Coordinate, 3>& stored) {
  if (size() >= max_size) {
    throw Error(fmt::format("a mesh is limited to {} points", max_size));
  }
  if (stored_.capacity() < 3 * nearest_.capacity()) {
    stored_.reserve(3 * nearest_.capacity());
  }
  stored_.resize(3 * size());
  for (const Coordinate& coordinate : stored) {
    stored_.push_back(coordinate);
    are_doubles_ = are_doubles_ && coordinate.is_double;
  }
  nearest_.push_back(nearest + Vector<double>{});
}

Points::Coordinate Points::store(const Rational& value, double& nearest) {
  nearest = nearest_double(value);
  if (std::isfinite(nearest) && Rational(nearest) == value) {
    return {};
  }
  wide_.push_back(value);
  return {.digits = wide_.size() - 1, .kind = Coordinate::Kind::wide, .is_double = false};
}

void Points::push_back(const Vector<double>& point) {
  if (stored_.empty() && size() < max_size) {
    nearest_.push_back(finite_point(point, size()));
  } else {
    append(finite_point(point, size()), {});
  }
}

void Points::push_back(const Vector<Rational>& point) {
  Vector<double> nearest;
  const std::array stored{store(point.x, nearest.x), store(point.y, nearest.y),
                          store(point.z, nearest.z)};
  append(nearest, stored);
}

void Points::push_back_text(const std::array<std::string_view, 3>& text) {
  Vector<double> nearest;
  std::array<Coordinate, 3> stored;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (const auto decimal = parse_short_decimal(text[axis])) {
      nearest[axis] = nearest_double(*decimal);
      stored[axis] = {decimal->digits, decimal->exponent, decimal->negative,
                      Coordinate::Kind::decimal, is_double(*decimal)};
    } else {
      stored[axis] = store(parse_rational(text[axis]), nearest[axis]);
    }
  }
  append(nearest, stored);
}

void Points::push_back(const Points& other, std::size_t index) {
  const Vector<double> nearest = other.nearest_[index];
  if (other.stored_.empty()) {
    push_back(nearest);
    return;
  }
  std::array<Coordinate, 3> stored;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    stored[axis] = other.stored_[3 * index + axis];
    if (stored[axis].kind == Coordinate::Kind::wide) {
      wide_.push_back(other.wide_[stored[axis].digits]);
      stored[axis].digits = wide_.size() - 1;
    }
  }
  append(nearest, stored);
}

Rational Points::coordinate(std::size_t index, std::size_t axis) const {
  if (stored_.empty() || stored_[3 * index + axis].is_double) {
    return {nearest_[index][axis]};
  }
  const Coordinate& stored = stored_[3 * index + axis];
  return stored.kind == Coordinate::Kind::wide
             ? wide_[stored.digits]
             : to_rational({stored.digits, stored.exponent, stored.negative});
}

Vector<Rational> Points::operator[](std::size_t index) const {
  return {coordinate(index, 0), coordinate(index, 1), coordinate(index, 2)};
}

int Points::compare(std::size_t a, std::size_t b, std::size_t axis) const {
  // Rounding keeps order, so only equal doubles leave a doubt.
  if (nearest_[a][axis] != nearest_[b][axis]) {
    return nearest_[a][axis] < nearest_[b][axis] ? -1 : 1;
  }
  if (are_doubles_ || stored_[3 * a + axis] == stored_[3 * b + axis]) {
    return 0;
  }
  return coordinate(a, axis).compare(coordinate(b, axis));
}

int Points::compare(std::size_t a, std::size_t b) const {
  int order = 0;
  for (std::size_t axis = 0; axis < 3 && order == 0; ++axis) {
    order = compare(a, b, axis);
  }
  return order;
}

Points Points::subset(std::span<const std::uint32_t> indices) const {
  Points result;
  result.reserve(indices.size());
  if (stored_.empty() && indices.size() <= max_size) {
    for (const std::uint32_t index : indices) {
      result.nearest_.push_back(nearest_[index]);
    }
    return result;
  }
  for (const std::uint32_t index : indices) {
    result.push_back(*this, index);
  }
  return result;
}

}  // namespace poinsot
