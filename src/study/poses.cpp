#include "study/poses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/bounding_box.hpp"
#include "base/enumerators.hpp"
#include "poinsot/composite.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot {
namespace {

Matrix<Rational> scaling_by(const Rational& factor) {
  return Matrix<Rational>::diagonal({factor, factor, factor});
}

}  // namespace

// The factor 1000/997 gives every coordinate endless binary digits, so that no precision is
// flattered by products that happen to be exact.
Mesh built_in_body(double faces) {
  Random random(1996);
  const int frequency = std::max(1, static_cast<int>(std::round(std::sqrt(faces / 8))));
  return mapped(pebble(random, frequency).mesh(), scaling_by(Rational(1000, 997)));
}

Matrix<Rational> random_turn(Random& random) {
  // The directions of the points of a ball are uniform, and so are those quaternions' rotations.
  constexpr int radius = 4096;
  while (true) {
    std::array<int, 4> parts{};
    int norm = 0;
    for (int& part : parts) {
      part = random.below(2 * radius + 1) - radius;
      norm += part * part;
    }
    if (norm <= radius * radius && norm > radius * radius / 4) {
      return quaternion_rotation(parts[0], parts[1], parts[2], parts[3]);
    }
  }
}

Matrix<Rational> flattening(const Rational& aspect, bool needle) {
  const Rational thin = 1 / aspect;
  return Matrix<Rational>::diagonal({1, needle ? thin : Rational(1), thin});
}

Random sample_random(std::uint64_t seed, std::size_t sample) {
  return Random(Random(Random(seed).bits() + sample).bits());
}

StudiedBody::StudiedBody(Mesh body) : mesh(std::move(body)), size(size_of(mesh)) {
  const Moments<Rational> moments = sum_unvalidated(mesh);
  volume = moments.volume;
  middle = centroid(moments);
}

Pose StudiedBody::pose(const StudyOptions& options, const Rational& value,
                       std::size_t sample) const {
  Random random = sample_random(options.seed, sample);
  const auto turn_or = [&](const Matrix<Rational>& usual) {
    return sample == 0 ? usual : random_turn(random);
  };
  const Matrix<Rational> unturned = Matrix<Rational>::identity();
  const Matrix<Rational> slant{Vector<Rational>{2, 3, 6} / 7, Vector<Rational>{3, -6, 2} / 7,
                               Vector<Rational>{6, 2, -3} / 7};
  switch (options.sweep) {
    case Sweep::precision:
      return {sample == 0 ? unturned
                          : scaling_by(1 + Rational(1 + random.below(1'000'000), 16'000'057))};
    case Sweep::faces: return {turn_or(unturned)};
    case Sweep::scale: return {turn_or(unturned) * scaling_by(value)};
    case Sweep::offset: {
      const Matrix<Rational> turn = turn_or(unturned);
      return {turn, turn_or(slant).x * (value * size) - turn * middle};
    }
    case Sweep::aspect: {
      const Matrix<Rational> linear = turn_or(slant) * flattening(value, options.needle);
      return {linear, -(linear * middle)};
    }
  }
  unknown_enumerator();
}

void require_study_value(const Rational& value) {
  if (value < power(10, -300) || value > power(10, 300)) {
    throw Error(fmt::format("a study's values lie from 1e-300 to 1e300, and {} does not",
                            to_decimal(value, 6)));
  }
}

}  // namespace poinsot
