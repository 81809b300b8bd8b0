#include "kernel/window.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <vector>

#include "kernel/capacity.hpp"

namespace poinsot::kernel {
namespace {

constexpr std::size_t sample_size = 64;
constexpr long no_digit = 1L << 40;

double bits_a_digit(int base) { return base == 2 ? 1 : std::numbers::ln10 / std::numbers::ln2; }

/// The digits that some coordinates along one axis occupy. The default covers only zero.
struct Extent {
  long exponent = no_digit;
  long top = -no_digit;              ///< every magnitude is below 2^top
  std::optional<Integer> divisor{};  ///< see Window::Unit; nothing for 1, which spares its memory

  void cover(const Extent& other) {
    exponent = std::min(exponent, other.exponent);
    top = std::max(top, other.top);
    if (other.divisor) {
      divisor = lcm(divisor.value_or(1), *other.divisor);
    }
  }

  [[nodiscard]] double bits(int base) const {
    if (top == -no_digit) {
      return 0;
    }
    const std::size_t divisor_bits = divisor ? msb(*divisor) + 1 : 0;
    return static_cast<double>(top) - static_cast<double>(exponent) * bits_a_digit(base) +
           static_cast<double>(divisor_bits);
  }
};

using Extents = std::array<Extent, 3>;

Extent extent_of(const Points& points, std::size_t index, std::size_t axis) {
  const double nearest = points.nearest()[index][axis];
  int top = 0;
  const double fraction = std::frexp(std::abs(nearest), &top);
  if (points.are_doubles()) {
    const auto digits = static_cast<std::uint64_t>(fraction * 0x1p53);
    return digits == 0 ? Extent{} : Extent{top - 53 + std::countr_zero(digits), top};
  }
  const Points::Coordinate& stored = points.stored()[3 * index + axis];
  const bool is_decimal = stored.kind == Points::Coordinate::Kind::decimal;
  if (is_decimal && std::isnormal(nearest)) {
    return {stored.exponent, top};
  }
  const Rational value = points.coordinate(index, axis);
  if (value == 0) {
    return {};
  }
  Integer divisor = denominator(value);
  long places = 0;
  for (const Integer prime : {2, 5}) {
    mpz_ptr raw = divisor.backend().data();
    places = std::max(places, static_cast<long>(mpz_remove(raw, raw, prime.backend().data())));
  }
  return {is_decimal ? stored.exponent : -places, floor_log2(value) + 1,
          divisor == 1 ? std::nullopt : std::optional(divisor)};
}

/// Some faces, the most typical first, so that an outlier does not set the window.
std::vector<Extents> sample_faces(const Points& points, std::span<const Triangle> faces) {
  const std::size_t count = std::min(sample_size, faces.size());
  std::vector<Extents> sample(count);
  for (std::size_t k = 0; k < count; ++k) {
    // A scattered pick from each stretch, since an even stride can fall in step with a grid.
    const std::size_t stretch = faces.size() / count;
    const Triangle& face = faces[k * faces.size() / count + (k * k * 2654435761U) % stretch];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (const std::uint32_t corner : face) {
        sample[k][axis].cover(extent_of(points, corner, axis));
      }
    }
  }
  std::vector<long> tops;
  tops.reserve(count);
  const auto top_of = [](const Extents& face) {
    return std::max({face[0].top, face[1].top, face[2].top});
  };
  std::transform(sample.begin(), sample.end(), std::back_inserter(tops), top_of);
  std::sort(tops.begin(), tops.end());
  const auto oddness = [&](const Extents& face) {
    const int base = points.are_doubles() ? 2 : 10;
    return static_cast<double>(std::abs(top_of(face) - tops[count / 2])) +
           std::max({face[0].bits(base), face[1].bits(base), face[2].bits(base)});
  };
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    order.emplace_back(oddness(sample[k]), k);
  }
  std::sort(order.begin(), order.end());
  std::vector<Extents> sorted;
  sorted.reserve(count);
  for (const auto& entry : order) {
    sorted.push_back(std::move(sample[entry.second]));
  }
  return sorted;
}

struct Candidate {
  Window window;
  std::size_t held = 0;
};

Candidate fill_window(const std::vector<Extents>& sample, int base, int limbs) {
  const double room = capacity::limb_bits * limbs - 1;
  Candidate candidate{{.limbs = limbs, .base = base}};
  Extents covered;
  Extents trial;
  for (const Extents& face : sample) {
    bool fits = true;
    for (std::size_t axis = 0; axis < 3 && fits; ++axis) {
      trial[axis] = covered[axis];
      trial[axis].cover(face[axis]);
      fits = trial[axis].bits(base) <= room;
    }
    if (fits) {
      std::swap(covered, trial);
      ++candidate.held;
    }
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (covered[axis].top != -no_digit) {
      // Spare bits go to what the sample missed: two to larger values, the rest to finer ones.
      const double spare = std::max(0.0, room - covered[axis].bits(base) - 2);
      candidate.window.axes[axis] = {covered[axis].exponent, covered[axis].divisor.value_or(1)};
      candidate.window.axes[axis].exponent -= static_cast<long>(spare / bits_a_digit(base));
    }
  }
  return candidate;
}

}  // namespace

Vector<Rational> Window::units() const {
  const auto unit = [&](std::size_t axis) {
    return power(base, axes[axis].exponent) / Rational(axes[axis].divisor);
  };
  return {unit(0), unit(1), unit(2)};
}

std::optional<Window> choose_window(const Points& points, std::span<const Triangle> faces) {
  const std::vector<Extents> sample = sample_faces(points, faces);
  std::vector<Candidate> candidates;
  for (int limbs = 1; limbs <= capacity::max_limbs; ++limbs) {
    candidates.push_back(fill_window(sample, points.are_doubles() ? 2 : 10, limbs));
    if (candidates.back().held == sample.size()) {
      break;
    }
  }
  // A pass costs about limbs^2 + 3 a face, and leaves what it misses to a wider one.
  const auto cost = [&](const Candidate& candidate) {
    const auto pass = [](const Candidate& c) { return c.window.limbs * c.window.limbs + 3.0; };
    const double missed =
        static_cast<double>(candidates.back().held) - static_cast<double>(candidate.held);
    // Ending a pass in big numbers costs as much as hundreds of faces.
    const double start = missed > 0 ? 5000.0 / static_cast<double>(faces.size()) : 0;
    return pass(candidate) + pass(candidates.back()) * missed / static_cast<double>(sample.size()) +
           start;
  };
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates) {
    if (8 * candidate.held >= sample.size() && (best == nullptr || cost(candidate) < cost(*best))) {
      best = &candidate;
    }
  }
  return best == nullptr ? std::nullopt : std::optional(best->window);
}

}  // namespace poinsot::kernel
