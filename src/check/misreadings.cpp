#include "check/misreadings.hpp"

#include "base/placement.hpp"

namespace poinsot {
namespace {

/// Each normalization, and the file's own with the factor of the orders above 0 mistaken.
std::vector<HarmonicConvention> normalizations_like(const HarmonicConvention& own) {
  std::vector<HarmonicConvention> all;
  all.reserve(all_normalizations.size() + 1);
  for (const Normalization normalization : all_normalizations) {
    all.push_back({normalization, own.condon_shortley, own.form});
  }
  if (own.form != HarmonicForm::complex && own.normalization != Normalization::unnormalized) {
    all.push_back({own.normalization, own.condon_shortley,
                   own.form == HarmonicForm::real ? HarmonicForm::spharm : HarmonicForm::real});
  }
  return all;
}

}  // namespace

std::vector<Misreading> misreadings_of(const Truth& truth) {
  std::vector<Misreading> found;
  if (!truth.harmonics) {
    return found;
  }
  const Vector<Rational>& scale = truth.harmonics_scale;
  const auto turned = [&](const Moments<Rational>& moments, int turn) {
    return placed(moments, Placement::scaling({scale.x * turn, scale.y * turn, scale.z}));
  };
  HarmonicShape shape = *truth.harmonics;
  const HarmonicConvention own = shape.convention;
  for (HarmonicConvention convention : normalizations_like(own)) {
    shape.convention = convention;
    const Moments<Rational> moments = approximate_moments(shape).up_to_second();
    const DiagnosisSet mistakes = convention == own ? 0 : only(Diagnosis::normalization);
    if (mistakes != 0) {
      found.push_back({mistakes, convention, turned(moments, 1)});
    }
    // The phase turns a radius half round z. Of x, y and z it changes only the parametrization.
    if (shape.is_star()) {
      convention.condon_shortley = !convention.condon_shortley;
      found.push_back({mistakes | only(Diagnosis::phase), convention, turned(moments, -1)});
    }
  }
  return found;
}

}  // namespace poinsot
