#include <iostream>
#include <poinsot/study.hpp>

using namespace poinsot;

// What one face adds to the integrals of 1, x and x x^T.
template <class Scalar>
Moments<Scalar> my_term(const Vector<Scalar>& a, const Vector<Scalar>& b, const Vector<Scalar>& c) {
  const Scalar jacobian = dot(a, cross(b, c));
  const Vector<Scalar> s = a + b + c;
  return {jacobian / 6, s * (jacobian / 24),
          (outer(a) + outer(b) + outer(c) + outer(s)) * (jacobian / 120)};
}

int main() try {
  StudyOptions options = default_study(Sweep::offset);
  options.values = {1, 10, 100};
  options.formulas = {Formula::surface};
  options.own_formulas = {own_formula("mine", my_term<Traced>)};
  options.own_scalars = {own_scalar<float>("my-number", 24)};
  std::cout << to_csv(study_errors(options));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
