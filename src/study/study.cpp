#include "poinsot/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/bounding_box.hpp"
#include "base/enumerators.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "corpus/seeded_shapes.hpp"
#include "poinsot/error.hpp"
#include "poinsot/integrate.hpp"
#include "study/measure.hpp"

namespace poinsot {
namespace {

constexpr int most_study_faces = 10'000'000;

/// The factor 1000/997 gives every coordinate endless binary digits, so that no precision is
/// flattered by products that happen to be exact.
Mesh built_in_body(int frequency) {
  Random random(1996);
  const Rational factor(1000, 997);
  return mapped(pebble(random, frequency).mesh(),
                Matrix<Rational>::diagonal({factor, factor, factor}));
}

Mesh swept_body(const StudyOptions& options, const Rational& value) {
  if (options.sweep == Sweep::faces) {
    return built_in_body(
        std::max(1, static_cast<int>(std::round(std::sqrt(nearest_double(value) / 8)))));
  }
  Mesh body = options.body ? options.body->mesh() : built_in_body(5);
  if (options.sweep == Sweep::precision) {
    return body;
  }
  if (options.sweep == Sweep::scale) {
    return mapped(body, Matrix<Rational>::diagonal({value, value, value}));
  }
  const Vector<Rational> middle = centroid(sum_unvalidated(body));
  if (options.sweep == Sweep::offset) {
    const Vector<Rational> direction = Vector<Rational>{2, 3, 6} / 7;
    return translated(body, direction * (value * size_of(body)) - middle);
  }
  const Matrix<Rational> turn{Vector<Rational>{2, 3, 6} / 7, Vector<Rational>{3, -6, 2} / 7,
                              Vector<Rational>{6, 2, -3} / 7};
  const Rational thin = 1 / value;
  return mapped(translated(body, -middle),
                turn * Matrix<Rational>::diagonal({1, options.needle ? thin : Rational(1), thin}));
}

void require_valid_bits(const Arithmetic& arithmetic) {
  if (arithmetic.bits() < 2 || arithmetic.bits() > max_mpfr_bits) {
    throw Error(fmt::format("MPFR's precision must be from 2 to {} bits", max_mpfr_bits));
  }
}

void require_valid_study(const StudyOptions& options) {
  if (options.formulas.empty() || options.arithmetics.empty() || options.references.empty() ||
      options.summations.empty() || (options.values.empty() && options.sweep != Sweep::precision)) {
    throw Error("a study needs a value, a formula, an arithmetic, a reference and a summation");
  }
  if (options.sweep == Sweep::faces && options.body) {
    throw Error("the study of face counts samples the built-in body, and takes no mesh");
  }
  for (const Rational& value : options.values) {
    if (value < power(10, -300) || value > power(10, 300)) {
      throw Error(fmt::format("a study's values lie from 1e-300 to 1e300, and {} does not",
                              to_decimal(value, 6)));
    }
    if (options.sweep == Sweep::faces && value > most_study_faces) {
      throw Error(fmt::format("a study has at most {} faces", most_study_faces));
    }
  }
  std::for_each(options.arithmetics.begin(), options.arithmetics.end(), require_valid_bits);
}

std::vector<Rational> powers_between(int base, int first, int last) {
  std::vector<Rational> values;
  for (int exponent = first; exponent <= last; ++exponent) {
    values.push_back(power(base, exponent));
  }
  return values;
}

}  // namespace

long Arithmetic::bits() const {
  switch (kind) {
    case Kind::float32: return 24;
    case Kind::float64: return 53;
    case Kind::long_double: return std::numeric_limits<long double>::digits;
    case Kind::mpfr: return mpfr_bits;
  }
  unknown_enumerator();
}

std::string name(const Arithmetic& arithmetic) {
  switch (arithmetic.kind) {
    case Arithmetic::Kind::float32: return "float";
    case Arithmetic::Kind::float64: return "double";
    case Arithmetic::Kind::long_double: return "long-double";
    case Arithmetic::Kind::mpfr: return fmt::format("mpfr:{}", arithmetic.mpfr_bits);
  }
  unknown_enumerator();
}

Arithmetic parse_arithmetic(std::string_view text) {
  using Kind = Arithmetic::Kind;
  for (const Kind kind : {Kind::float32, Kind::float64, Kind::long_double, Kind::mpfr}) {
    Arithmetic arithmetic{kind};
    if (text.starts_with("mpfr:")) {
      std::from_chars(text.data() + 5, text.data() + text.size(), arithmetic.mpfr_bits);
    }
    if (name(arithmetic) == text) {
      require_valid_bits(arithmetic);
      return arithmetic;
    }
  }
  throw Error(in_quotes(text) + " is not float, double, long-double or mpfr:BITS");
}

std::string_view name(Reference reference) {
  switch (reference) {
    case Reference::origin: return "origin";
    case Reference::vertex: return "vertex";
    case Reference::centroid: return "centroid";
  }
  unknown_enumerator();
}

std::string_view name(Summation summation) {
  switch (summation) {
    case Summation::plain: return "plain";
    case Summation::pairwise: return "pairwise";
    case Summation::compensated: return "compensated";
  }
  unknown_enumerator();
}

std::string_view name(Sweep sweep) {
  switch (sweep) {
    case Sweep::offset: return "offset";
    case Sweep::aspect: return "aspect";
    case Sweep::scale: return "scale";
    case Sweep::faces: return "faces";
    case Sweep::precision: return "precision";
  }
  unknown_enumerator();
}

StudyOptions default_study(Sweep sweep) {
  using Kind = Arithmetic::Kind;
  StudyOptions options{.sweep = sweep,
                       .formulas = {all_formulas.begin(), all_formulas.end()},
                       .arithmetics = {{Kind::float64}},
                       .references = {Reference::origin, Reference::vertex},
                       .summations = {Summation::plain}};
  switch (sweep) {
    case Sweep::offset: options.values = powers_between(10, 0, 12); break;
    case Sweep::aspect:
      options.values = powers_between(10, 0, 8);
      options.references = {Reference::centroid};
      break;
    case Sweep::scale:
      options.values = powers_between(10, -12, 12);
      options.formulas = {Formula::surface};
      options.arithmetics = {{Kind::float32}, {Kind::float64}};
      options.references = {Reference::centroid};
      break;
    case Sweep::faces:
      options.values = {8, 32, 128, 512, 2048, 8192, 32768, 131072};
      options.formulas = {Formula::divergence};
      options.arithmetics = {{Kind::float32}};
      options.references = {Reference::centroid};
      options.summations = {all_summations.begin(), all_summations.end()};
      break;
    case Sweep::precision:
      options.arithmetics = {{Kind::float32}, {Kind::float64}, {Kind::long_double}, {Kind::mpfr}};
      break;
  }
  return options;
}

Study study_errors(const StudyOptions& options) {
  require_valid_study(options);
  const bool is_fixed = options.sweep == Sweep::precision;
  const std::vector<Rational> values = is_fixed ? std::vector<Rational>{1} : options.values;
  Study study{.sweep = options.sweep};
  Progress progress("measuring", values.size() * options.arithmetics.size());
  for (const Rational& value : values) {
    const Mesh body = swept_body(options, value);
    for (const Arithmetic& arithmetic : options.arithmetics) {
      std::vector<Measurement> measurements = measure_recipes(body, arithmetic, options);
      if (measurements.empty()) {
        study.warnings.push_back(fmt::format(
            "{} coordinates cannot hold the body{}, so that is left out", name(arithmetic),
            is_fixed ? "" : fmt::format(" at {} {}", name(options.sweep), to_decimal(value, 6))));
      }
      for (Measurement& measurement : measurements) {
        measurement.parameter = is_fixed ? static_cast<double>(arithmetic.bits())
                                : options.sweep == Sweep::faces
                                    ? static_cast<double>(measurement.faces)
                                    : nearest_double(value);
        study.measurements.push_back(std::move(measurement));
      }
      progress.advance();
    }
  }
  return study;
}

}  // namespace poinsot
