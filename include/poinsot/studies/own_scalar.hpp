#pragma once

// Lets a study run its formulas in a number type of your own.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "poinsot/error.hpp"
#include "poinsot/formulas/two_sum.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {
namespace detail {

/// One operation on numbered registers.
struct Instruction {
  enum class Kind : std::uint8_t {
    copy,
    negate,
    add,
    subtract,
    multiply,
    divide,
    multiply_add,  ///< a b + c, rounded once if the scalar has fused_multiply_add()
    two_sum,       ///< also writes what the sum lost to c
  };
  Kind kind = Kind::copy;
  std::size_t result = 0;
  std::size_t a = 0;
  std::size_t b = 0;
  std::size_t c = 0;
};

template <Field Scalar>
void execute(std::span<const Instruction> instructions, std::vector<Scalar>& registers) {
  using Kind = Instruction::Kind;
  for (const Instruction& step : instructions) {
    const Scalar& a = registers[step.a];
    const Scalar& b = registers[step.b];
    Scalar& result = registers[step.result];
    switch (step.kind) {
      case Kind::copy: result = a; break;
      case Kind::negate: result = -a; break;
      case Kind::add: result = a + b; break;
      case Kind::subtract: result = a - b; break;
      case Kind::multiply: result = a * b; break;
      case Kind::divide: result = a / b; break;
      case Kind::multiply_add:
        if constexpr (requires { fused_multiply_add(a, b, a); }) {
          result = fused_multiply_add(a, b, registers[step.c]);
        } else {
          result = Scalar(a * b) + registers[step.c];
        }
        break;
      case Kind::two_sum: {
        const auto parts = two_sum(a, b);
        result = parts.sum;
        registers[step.c] = parts.lost;
      }
    }
  }
}

/// Registers of some number type. It is all that a study has to compile for that type.
class Machine {
 public:
  Machine() = default;
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  /// Makes so many registers, all zero.
  virtual void reset(std::size_t count) = 0;
  virtual void load(std::size_t index, const Rational& value) = 0;
  virtual void run(std::span<const Instruction> instructions) = 0;
  /// Empty if it is not finite.
  [[nodiscard]] virtual std::optional<Rational> value(std::size_t index) const = 0;
  /// The proved bound on its error.
  [[nodiscard]] virtual long double error(std::size_t /*index*/) const {
    return std::numeric_limits<long double>::infinity();
  }
};

template <Field Scalar>
class ScalarMachine : public Machine {
 public:
  using Nearest = std::function<Scalar(const Rational&)>;
  using Exact = std::function<std::optional<Rational>(const Scalar&)>;

  ScalarMachine(Nearest nearest, Exact exact)
      : nearest_(std::move(nearest)), exact_(std::move(exact)) {}

  void reset(std::size_t count) override { registers_.assign(count, Scalar(0)); }
  void load(std::size_t index, const Rational& value) override {
    registers_.at(index) = nearest_(value);
  }
  void run(std::span<const Instruction> instructions) override {
    execute(instructions, registers_);
  }
  [[nodiscard]] std::optional<Rational> value(std::size_t index) const override {
    return exact_(held(index));
  }

 protected:
  [[nodiscard]] const Scalar& held(std::size_t index) const { return registers_.at(index); }

 private:
  Nearest nearest_;
  Exact exact_;
  std::vector<Scalar> registers_;
};

}  // namespace detail

/// A number type, as own_scalar() describes it.
struct OwnScalar {
  std::string name{};
  long bits = 0;
  std::function<std::unique_ptr<detail::Machine>()> machine{};
};

/// 2^-bits is the type's unit round-off. `nearest` rounds a Rational to a Scalar, and `exact` gives
/// a Scalar's value as a std::optional<Rational>, which is empty if it is not finite.
template <Field Scalar>
OwnScalar own_scalar(std::string name, long bits,
                     const typename detail::ScalarMachine<Scalar>::Nearest& nearest,
                     const typename detail::ScalarMachine<Scalar>::Exact& exact) {
  return {std::move(name), bits, [nearest, exact] {
            return std::make_unique<detail::ScalarMachine<Scalar>>(nearest, exact);
          }};
}

/// The same for a type that casts to and from double, which must hold all its values.
template <Field Scalar>
OwnScalar own_scalar(std::string name, long bits) {
  if (bits > std::numeric_limits<double>::digits) {
    throw Error("a double cannot hold the values of " + name + "; give its two conversions");
  }
  return own_scalar<Scalar>(
      std::move(name), bits,
      [](const Rational& value) { return static_cast<Scalar>(nearest_double(value)); },
      [](const Scalar& number) {
        const auto value = static_cast<double>(number);
        return std::isfinite(value) ? std::optional(Rational(value)) : std::nullopt;
      });
}

}  // namespace poinsot
