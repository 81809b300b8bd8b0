#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "base/quotient.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot::test {
namespace {

std::string any_decimal(std::mt19937_64& random) {
  const auto digits = [&] { return std::to_string(random() >> random() % 64); };
  const std::string fraction =
      random() % 2 == 0 ? "" : "." + digits().substr(0, random() % 9) + "00";
  const std::string exponent =
      random() % 2 == 0 ? "" : fmt::format("e{:+03}", static_cast<int>(random() % 21) - 10);
  return (random() % 2 == 0 ? "-" : "") + digits().substr(0, 1 + random() % 20) + fraction +
         exponent;
}

TEST(ShortDecimals, AreReadAndMappedAsRationalsAre) {
  std::mt19937_64 random(1);
  Mesh mesh;
  while (mesh.points.size() < 300) {
    const std::array text{any_decimal(random), any_decimal(random), any_decimal(random)};
    mesh.points.push_back_text({text[0], text[1], text[2]});
    for (std::size_t axis = 0; axis < 3; ++axis) {
      ASSERT_EQ(mesh.points.coordinate(mesh.points.size() - 1, axis), parse_rational(text[axis]));
    }
  }
  for (const Rational& entry : {Rational(-254, 10000), Rational(1, 3), power(10, 30)}) {
    const Matrix<Rational> linear{{entry, 0, 0}, {0, -1, Rational(1, 2)}, {0, 1000, 0}};
    const Vector<Rational> shift{0, 0, Rational(-7, 8)};
    const Points images = mapped(mesh, linear, shift).points;
    for (std::size_t k = 0; k < images.size(); ++k) {
      ASSERT_TRUE(images[k] == linear * mesh.points[k] + shift) << k;
    }
  }
}

TEST(NearestQuotient, IsThatOfTheMachinesDivision) {
  std::mt19937_64 random(2);
  const auto any = [&] {
    return std::ldexp(static_cast<double>(1 + (random() >> (11 + random() % 53))),
                      static_cast<int>(random() % 1200) - 620);
  };
  for (int k = 0; k < 3000; ++k) {
    const double a = k % 2 == 0 ? any() : -any();
    const double b = any();
    ASSERT_EQ(nearest_quotient(Rational(a), Rational(b)), a / b) << a << " / " << b;
  }
}

}  // namespace
}  // namespace poinsot::test
