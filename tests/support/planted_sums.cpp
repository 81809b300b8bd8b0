#include "support/planted_sums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "poinsot/conditioning.hpp"
#include "poinsot/convex_hull.hpp"

namespace poinsot::test {
namespace {

/// A number whose latest product stays unrounded until it is added, as compilers contract it.
template <class Number>
struct Contracted {
  Number left;
  Number right = 1;

  explicit Contracted(int constant) : left(static_cast<Number>(constant)) {}
  Contracted(Number a, Number b) : left(a), right(b) {}

  [[nodiscard]] Number value() const { return left * right; }
  Contracted operator-() const { return {-left, right}; }
  Contracted operator*(const Contracted& b) const { return {value(), b.value()}; }
  Contracted operator/(const Contracted& b) const { return {value() / b.value(), 1}; }
  Contracted operator-(const Contracted& b) const { return *this + -b; }
  Contracted operator+(const Contracted& b) const {
    return {right != 1 ? std::fma(left, right, b.value()) : std::fma(b.left, b.right, left), 1};
  }
};

template <class To, class Numbers>
auto narrowed(const Numbers& numbers) {
  return converted(numbers, [](auto x) { return static_cast<To>(x); });
}

template <class Number>
Moments<Number> term_of_form(int form, const std::array<Vector<Number>, 3>& corners) {
  const auto& [a, b, c] = corners;
  if (form < 5) {
    return face_moments(static_cast<Formula>(form), a, b, c);
  }
  // The corners with weight -1/20 and the edges' midpoints with 1/5 integrate a quadratic exactly.
  const Number volume = dot(cross(a, b), c) / Number(6);
  Symmetric<Number> second = (outer(a) + outer(b) + outer(c)) / Number(-20);
  for (const Vector<Number>& twice : {a, b, c, a + b, b + c, c + a}) {
    second = second + outer(twice / Number(2)) / Number(5);
  }
  return {volume, (a + b + c) * (volume / Number(4)), second * volume};
}

template <class Term>
Vector<Term> apex_of(const std::vector<Vector<Term>>& points, SoundVariant::From from) {
  using enum SoundVariant::From;
  Vector<Term> low = points[0];
  Vector<Term> high = low;
  Vector<double> mean;
  for (const Vector<Term>& point : points) {
    stretch_box(low, high, point);
    mean = mean + narrowed<double>(point) / static_cast<double>(points.size());
  }
  return from == origin         ? Vector<Term>{}
         : from == first_vertex ? points.front()
         : from == last_vertex  ? points.back()
         : from == mean_vertex  ? narrowed<Term>(mean)
                                : low;
}

template <class Term, class Sum>
Claim sum_variant(const SoundVariant& variant, const Mesh& mesh) {
  std::vector<Vector<Term>> points;
  for (const Vector<double>& point : mesh.points.nearest()) {
    points.push_back(narrowed<Term>(point));
  }
  const Vector<Term> apex = apex_of(points, variant.from);
  std::vector<Moments<Sum>> terms;
  for (const auto& [a, b, c] : mesh.triangles) {
    const std::array corners{points[a] - apex, points[b] - apex, points[c] - apex};
    const auto fused = [&](std::size_t i) {
      return converted(corners[i], [](Term x) { return Contracted<Term>(x, 1); });
    };
    terms.push_back(narrowed<Sum>(
        variant.fuses
            ? converted(term_of_form(variant.form, std::array{fused(0), fused(1), fused(2)}),
                        [](const Contracted<Term>& x) { return x.value(); })
            : term_of_form(variant.form, corners)));
  }
  if (variant.order == SoundVariant::Order::backward) {
    std::ranges::reverse(terms);
  } else if (variant.order == SoundVariant::Order::by_size) {
    std::ranges::stable_sort(terms, {}, &Moments<Sum>::volume);
  }
  Moments<Sum> sum;
  for (const Moments<Sum>& term : terms) {
    sum += term;
  }
  const Symmetric<Sum> tensor =
      variant.form % 2 == 0 ? inertia_about(sum, centroid(sum)) : inertia_about_centroid(sum);
  return Claim()
      .volume(sum.volume)
      .centroid(narrowed<double>(centroid(sum) + narrowed<Sum>(apex)))
      .inertia(narrowed<double>(tensor.matrix()));
}

std::vector<double> doubles_of(const Claim& claim, Quantity quantity) {
  std::vector<double> values;
  for (const std::optional<Rational>& component : claim.quantities.at(quantity)) {
    values.push_back(component ? nearest_double(*component) : std::nan(""));
  }
  return values;
}

using Tensor3 = Symmetric<double>;

/// `change` gets the tensor, and the parallel-axis term for the origin.
template <Tensor3 (*change)(Tensor3, Tensor3)>
Claim with_tensor(const SoundVariant& program, const Mesh& mesh) {
  Claim claim = program(mesh);
  const std::vector<double> t = doubles_of(claim, Quantity::inertia);
  const std::vector<double> c = doubles_of(claim, Quantity::centroid);
  const Tensor3 term = inertia_from_second_moment(outer(Vector<double>{c[0], c[1], c[2]})) *
                       doubles_of(claim, Quantity::volume)[0];
  const Matrix<double> changed = change({t[0], t[4], t[8], t[1], t[2], t[5]}, term).matrix();
  return claim.inertia(program.arithmetic == SoundVariant::Arithmetic::floats
                           ? narrowed<double>(narrowed<float>(changed))
                           : changed);
}

Tensor3 zeros(Tensor3 /*t*/, Tensor3 /*term*/) { return {}; }
Tensor3 flipped(Tensor3 t, Tensor3 /*term*/) { return {t.xx, t.yy, t.zz, -t.xy, -t.xz, -t.yz}; }
Tensor3 swapped(Tensor3 t, Tensor3 /*term*/) { return {t.xx, t.yy, t.zz, t.yz, t.xz, t.xy}; }
Tensor3 diagonal(Tensor3 t, Tensor3 /*term*/) { return {t.xx, t.yy, t.zz}; }
Tensor3 y_for_z(Tensor3 t, Tensor3 /*term*/) { return {t.xx, t.zz, t.yy, t.xz, t.xy, t.yz}; }
Tensor3 yy_larger(Tensor3 t, Tensor3 /*term*/) { return t + Tensor3{0, t.yy / 5}; }
Tensor3 larger(Tensor3 t, Tensor3 /*term*/) { return t * 1.06; }
Tensor3 unshifted(Tensor3 t, Tensor3 term) { return t + term; }
Tensor3 shifted_twice(Tensor3 t, Tensor3 term) { return t - term; }
Tensor3 half_shifted(Tensor3 t, Tensor3 term) { return t + term / 2; }
Tensor3 garbled(Tensor3 t, Tensor3 /*term*/) {
  return {t.xx * 1.07, t.yy * 0.92, t.zz * 1.11, t.xy * 0.8, t.xz, t.yz * 1.3};
}

Claim of_hull(const SoundVariant& program, const Mesh& mesh) { return program(convex_hull(mesh)); }

Claim without_last_face(const SoundVariant& program, const Mesh& mesh) {
  return program({mesh.points, {mesh.triangles.begin(), mesh.triangles.end() - 1}});
}

}  // namespace

Claim SoundVariant::operator()(const Mesh& mesh) const {
  return arithmetic == Arithmetic::doubles  ? sum_variant<double, double>(*this, mesh)
         : arithmetic == Arithmetic::floats ? sum_variant<float, float>(*this, mesh)
                                            : sum_variant<float, double>(*this, mesh);
}

std::string SoundVariant::description() const {
  return fmt::format("form {}, arithmetic {}, {}from {}, order {}", form,
                     static_cast<int>(arithmetic), fuses ? "fused, " : "", static_cast<int>(from),
                     static_cast<int>(order));
}

std::vector<SoundVariant> sound_variants() {
  constexpr int count = 6 * 3 * 2 * 5 * 3;
  std::vector<SoundVariant> all;
  all.reserve(count);
  for (int i = 0; i < count; ++i) {
    all.push_back({i % 6, static_cast<SoundVariant::Arithmetic>(i / 6 % 3), i / 18 % 2 == 1,
                   static_cast<SoundVariant::From>(i / 36 % 5),
                   static_cast<SoundVariant::Order>(i / 180)});
  }
  return all;
}

std::vector<PlantedBug> planted_bugs() {
  using enum Diagnosis;
  return {{"a tensor of zeros", unexplained, with_tensor<zeros>},
          {"five entries off by 7% to 30%", unexplained, with_tensor<garbled>},
          {"the last face skipped", unexplained, without_last_face},
          {"the products' signs", products_sign, with_tensor<flipped>},
          {"xy and yz swapped", swapped_products, with_tensor<swapped>},
          {"no products", diagonal_only, with_tensor<diagonal>},
          {"y and z swapped", wrong_frame, with_tensor<y_for_z>},
          {"yy 20% too large", one_entry, with_tensor<yy_larger>},
          {"the tensor 6% too large", scale, with_tensor<larger>},
          {"no shift", about_origin, with_tensor<unshifted>},
          {"the shift twice", shift, with_tensor<shifted_twice>},
          {"half the shift", shift, with_tensor<half_shifted>},
          {"the hull", Diagnosis::convex_hull, of_hull}};
}

void VerdictTally::add(const Check& check, Diagnosis expected) {
  const auto has = [&](Diagnosis diagnosis) {
    return std::ranges::count(check.diagnosis, diagnosis) != 0 ? 1 : 0;
  };
  const bool names_mistake = std::ssize(check.diagnosis) > has(Diagnosis::round_off) +
                                                               has(Diagnosis::inconclusive) +
                                                               has(Diagnosis::unexplained);
  ++results;
  ++(check.pass                          ? passed
     : names_mistake                     ? named
     : has(Diagnosis::unexplained) == 1  ? unexplained
     : has(Diagnosis::inconclusive) == 1 ? inconclusive
                                         : round_off);
  named_right +=
      names_mistake && expected != Diagnosis::round_off && expected != Diagnosis::unexplained
          ? has(expected)
          : 0;
}

}  // namespace poinsot::test
