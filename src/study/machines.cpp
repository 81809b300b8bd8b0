#include "study/machines.hpp"

#include "poinsot/bounded.hpp"
#include "study/double_double.hpp"
#include "study/scalars.hpp"

namespace poinsot {
namespace {

template <class Scalar>
std::optional<Rational> finite_value(const Scalar& number) {
  std::vector<Rational> value = exact_values<Scalar>({number});
  return value.empty() ? std::nullopt : std::optional(std::move(value[0]));
}

template <class Scalar>
class BoundedMachine : public detail::ScalarMachine<Bounded<Scalar>> {
 public:
  using Number = Bounded<Scalar>;

  BoundedMachine()
      : detail::ScalarMachine<Number>(
            [](const Rational& value) {
              const auto nearest = nearest_scalar<Scalar>(value);
              return finite_value(nearest) == value ? Number::exact(nearest)
                                                    : Number::rounded(nearest);
            },
            [](const Number& number) { return finite_value(number.value()); }) {}

  [[nodiscard]] long double error(std::size_t index) const override {
    return this->held(index).error();
  }
};

template <class Base>
class EmulatingMachine : public Base {
 public:
  template <class... Conversions>
  explicit EmulatingMachine(const EmulatedFormat& format, Conversions... conversions)
      : Base(conversions...), format_(format) {}

 private:
  MpfrNumber::Using format_;
};

bool rounds_as_usual(const Recipe& recipe) {
  return recipe.rounding == RoundingMode::nearest && !recipe.fma;
}

}  // namespace

bool is_possible(const Recipe& recipe) {
  return recipe.arithmetic.kind != Arithmetic::Kind::double_double || rounds_as_usual(recipe);
}

std::unique_ptr<detail::Machine> make_machine(const Recipe& recipe, std::uint64_t seed) {
  using Kind = Arithmetic::Kind;
  if (recipe.arithmetic.kind == Kind::double_double) {
    return std::make_unique<detail::ScalarMachine<DoubleDouble>>(
        [](const Rational& value) { return DoubleDouble(value); }, &DoubleDouble::exact);
  }
  EmulatedFormat format = format_of(recipe.arithmetic);
  if (!rounds_as_usual(recipe)) {
    format.rounding = recipe.rounding;
    format.random = Random(seed);
    return std::make_unique<EmulatingMachine<detail::ScalarMachine<MpfrNumber>>>(
        format, nearest_scalar<MpfrNumber>, finite_value<MpfrNumber>);
  }
  switch (recipe.arithmetic.kind) {
    case Kind::float32: return std::make_unique<BoundedMachine<float>>();
    case Kind::float64: return std::make_unique<BoundedMachine<double>>();
    case Kind::long_double: return std::make_unique<BoundedMachine<long double>>();
    default: return std::make_unique<EmulatingMachine<BoundedMachine<MpfrNumber>>>(format);
  }
}

std::unique_ptr<detail::Machine> make_exact_machine() {
  const auto same = [](const Rational& value) { return value; };
  return std::make_unique<detail::ScalarMachine<Rational>>(same, same);
}

}  // namespace poinsot
