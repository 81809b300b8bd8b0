#pragma once

// Compact storage for many exact points.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "poinsot/rational.hpp"
#include "poinsot/vector.hpp"

namespace poinsot {

/// A list of exact points. Doubles and decimals of up to 19 digits are stored without big numbers.
class Points {
 public:
  /// How one coordinate is stored, beside its nearest double.
  struct Coordinate {
    enum class Kind : std::uint8_t { binary, decimal, wide };
    std::uint64_t digits = 0;  ///< decimal: +-digits * 10^exponent; wide: an index into a table
    std::int32_t exponent = 0;
    bool negative = false;
    Kind kind = Kind::binary;
    bool is_double = true;  ///< the nearest double is the value

    bool operator==(const Coordinate&) const = default;
  };

  static constexpr std::size_t max_size = 1'000'000'000;

  Points() = default;
  /// Throws Error if a coordinate is not finite.
  explicit Points(std::vector<Vector<double>> points);
  explicit Points(const std::vector<Vector<Rational>>& points);

  void push_back(const Vector<double>& point);
  void push_back(const Vector<Rational>& point);
  /// Adds the point that three decimals spell. Throws Error, and then adds nothing.
  void push_back_text(const std::array<std::string_view, 3>& text);
  /// Adds a point of another list.
  void push_back(const Points& other, std::size_t index);
  void reserve(std::size_t count);

  [[nodiscard]] std::size_t size() const { return nearest_.size(); }
  [[nodiscard]] bool empty() const { return nearest_.empty(); }
  Vector<Rational> operator[](std::size_t index) const;
  [[nodiscard]] Rational coordinate(std::size_t index, std::size_t axis) const;

  /// Each coordinate correctly rounded; infinite past the range of a double.
  [[nodiscard]] std::span<const Vector<double>> nearest() const { return nearest_; }
  /// Whether nearest() is exact.
  [[nodiscard]] bool are_doubles() const { return are_doubles_; }
  /// Three entries a point; may be empty if are_doubles().
  [[nodiscard]] std::span<const Coordinate> stored() const { return stored_; }

  /// The exact order of two points along one axis: negative, zero or positive.
  [[nodiscard]] int compare(std::size_t a, std::size_t b, std::size_t axis) const;
  /// The exact lexicographic order of two points.
  [[nodiscard]] int compare(std::size_t a, std::size_t b) const;

  /// The points at these indices, in that order.
  [[nodiscard]] Points subset(std::span<const std::uint32_t> indices) const;

 private:
  Coordinate store(const Rational& value, double& nearest);
  void append(const Vector<double>& nearest, const std::array<Coordinate, 3>& stored);

  std::vector<Vector<double>> nearest_;
  std::vector<Coordinate> stored_;
  std::vector<Rational> wide_;
  bool are_doubles_ = true;
};

}  // namespace poinsot
