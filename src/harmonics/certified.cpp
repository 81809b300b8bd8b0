#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>
#include <mutex>
#include <utility>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "harmonics/area_bounds.hpp"
#include "harmonics/findings.hpp"
#include "harmonics/limits.hpp"
#include "harmonics/multiples_of_pi.hpp"
#include "poinsot/error.hpp"
#include "poinsot/harmonics/convolution.hpp"
#include "poinsot/harmonics/transform.hpp"

namespace poinsot {
namespace {

/// Threads that take on the caller's precision, under a progress bar.
harmonics::Workers ball_workers(unsigned threads, const std::string& label) {
  return [threads, label](std::size_t tasks, const std::function<void(std::size_t)>& work) {
    Progress progress(label, tasks);
    const long bits = WorkingPrecision::current();
    parallel_for(tasks, threads, [&](std::size_t task, unsigned /*worker*/) {
      const WorkingPrecision precision(bits);
      work(task);
      progress.advance();
    });
  };
}

/// Sums over a grid widen a ball by fewer bits than this.
constexpr long guard_bits = 40;
/// Few shapes need fewer than three limbs, and a second pass costs more than the third limb.
constexpr long least_precision = 128;

/// Bits 0, 1 and 2 say whether a function changes sign with x, y and z.
std::size_t parity(int x, int y, int z) {
  return static_cast<std::size_t>(x % 2 + y % 2 * 2 + z % 2 * 4);
}

/// The parities that the powers of a radius have parts of. Moments of any other parity vanish.
std::bitset<8> parities_of_powers(const HarmonicCoefficients& radius) {
  std::bitset<8> found(1);
  const auto add = [&](const Rational& coefficient, std::size_t kind) {
    for (std::size_t other = 0; other < found.size() && coefficient != 0; ++other) {
      found[other ^ kind] = found[other ^ kind] || found[other];
    }
  };
  for (int l = 0; l <= radius.degree() && !found.all(); ++l) {
    for (int m = 0; m <= l; ++m) {
      const harmonics::Complex<Rational> pair = radius(l, m);
      add(pair.re, parity(m, 0, l + m));
      add(pair.im, parity(m + 1, 1, l + m));
    }
  }
  return found;
}

/// The precision to spend on a value that may be zero. One small term can give a centroid as small
/// as its cube; the cap keeps a search that must fail short at any degree.
long patience(const HarmonicShape& shape) {
  return 160 + std::min(3 * harmonics::coefficient_range(shape), 200'000L / (shape.degree() + 4));
}

bool is_known_to(const Ball& value, long bits) {
  const Enclosure range = value.enclosure();
  return !range.contains(0) && range.width() * power(2, bits) <= abs(range.low);
}

HigherMoments<Enclosure> enclosures_of(const HigherMoments<Ball>& moments) {
  HigherMoments<Enclosure> result(moments.order());
  for_each_monomial(moments.order(),
                    [&](const Powers& powers) { result[powers] = moments[powers].enclosure(); });
  return result;
}

}  // namespace

class CertifiedHarmonics::Work {
 public:
  Work(HarmonicShape given, HarmonicMethod method, unsigned thread_count)
      : shape(std::move(given)),
        threads(thread_count),
        give_up_bits(patience(shape)),
        method_(method) {}

  const HarmonicShape shape;
  const unsigned threads;
  const long give_up_bits;
  std::recursive_mutex lock;
  std::map<Checks, HarmonicValidation> validations;
  std::optional<bool> is_rational;
  std::map<int, std::optional<HigherMoments<Rational>>> multiples;

  /// At the working precision or more.
  const std::vector<harmonics::DoubleFourier<Ball>>& fourier() {
    const long bits = WorkingPrecision::current();
    if (fourier_bits_ < bits) {
      fourier_.clear();
      for (std::size_t which = 0; which < shape.series.size(); ++which) {
        const WorkingPrecision wider(bits + 2 * shape.degree() / 3);
        fourier_.push_back(harmonics::double_fourier(harmonics::ball_series(shape, which),
                                                     ball_workers(threads, "expanding")));
      }
      for (harmonics::DoubleFourier<Ball>& function : fourier_) {
        for (auto& order : function.terms) {
          for (harmonics::Complex<Ball>& term : order) {
            term = {shortened(term.re), shortened(term.im)};
          }
        }
      }
      fourier_bits_ = bits;
    }
    return fourier_;
  }

  /// The shape's series, to the precision of the fixed route.
  const std::vector<harmonics::Series<Ball>>& series() {
    const WorkingPrecision precision(least_precision);
    for (std::size_t which = series_.size(); which < shape.series.size(); ++which) {
      series_.push_back(harmonics::ball_series(shape, which));
    }
    return series_;
  }

  bool is_long() {
    return std::any_of(series().begin(), series().end(), [](const harmonics::Series<Ball>& one) {
      return one.degree() >= harmonics::least_fixed_degree;
    });
  }

  /// As fourier(), but to no more than that precision, and far sooner at a high degree.
  const std::vector<harmonics::DoubleFourier<Ball>>& short_fourier() {
    const WorkingPrecision precision(least_precision);
    if (!is_long()) {
      return fourier();
    }
    for (std::size_t which = short_fourier_.size(); which < series().size(); ++which) {
      short_fourier_.push_back(
          harmonics::integer_fourier(series()[which], ball_workers(threads, "expanding")));
    }
    return short_fourier_;
  }

  /// Null unless the fixed route suits the shape and that many bits.
  const harmonics::FixedShape* fixed(long bits) {
    if (bits > harmonics::most_fixed_bits || !is_long()) {
      return nullptr;
    }
    if (!fixed_) {
      fixed_ = harmonics::fixed_shape(short_fourier(), ball_workers(threads, "expanding"));
    }
    return &*fixed_;
  }

  /// Divided by pi, and negative for an inward surface; of this order and precision, or more.
  const HigherMoments<Ball>& signed_moments(int order, long bits) {
    const WorkingPrecision precision(std::max(bits + guard_bits + order, least_precision));
    auto& [known_bits, moments] = moments_.try_emplace(order, 0, order).first->second;
    if (known_bits >= WorkingPrecision::current()) {
      return moments;
    }
    if (const HigherMoments<Ball>* const quick = fixed_moments(order, bits)) {
      return *quick;
    }
    moments = integrate(order);
    known_bits = WorkingPrecision::current();
    return moments;
  }

  /// The same, refined until the volume and the body's extent are known to so many bits. They may
  /// be small differences, for a surface that is thin or far from the origin.
  const HigherMoments<Ball>& resolved_moments(int order, long bits) {
    for (long extra = 0;; extra = 2 * extra + 64) {
      const HigherMoments<Ball>& moments = signed_moments(order, bits + extra);
      const WorkingPrecision precision(bits + extra + guard_bits);
      const Moments<Ball> first = moments.up_to_second();
      if (extra > 2 * give_up_bits ||
          (is_known_to(first.volume, bits) &&
           is_known_to(trace(first.second) * first.volume - dot(first.first, first.first), bits))) {
        return moments;
      }
    }
  }

  /// Of the body itself: with pi, scaled, and positive.
  HigherMoments<Enclosure> body_moments(int order, long bits, const Vector<Rational>& scale,
                                        bool is_central) {
    const HigherMoments<Ball>& found = resolved_moments(std::max(order, 2), bits);
    const WorkingPrecision precision(
        std::max({moments_.at(found.order()).first, bits + guard_bits, least_precision}));
    HigherMoments<Ball> moments(order);
    for_each_monomial(order, [&](const Powers& powers) { moments[powers] = found[powers]; });
    moments = scaled(std::move(moments), {Ball(scale.x), Ball(scale.y), Ball(scale.z)});
    moments = moments * (moments(0, 0, 0).enclosure().middle() < 0 ? -Ball::pi() : Ball::pi());
    if (is_central && !is_known_to(moments(0, 0, 0), 4)) {
      throw InvalidShape("the volume cannot be told from zero");
    }
    if (is_central) {
      moments = central(moments);
      for_each_of_degree(std::min(order, 1), [&](const Powers& powers) {
        moments[powers] = order == 0 ? moments[powers] : Ball();
      });
    }
    return enclosures_of(moments);
  }

 private:
  void require_order(int order) const {
    const bool by_convolution = method_ == HarmonicMethod::convolution;
    harmonics::require_integrand(
        shape.degree(), order, by_convolution ? max_convolution_integrand : max_certified_integrand,
        by_convolution ? "by convolution; --method transform goes further"
                       : "when certified; --uncertified goes further");
  }

  /// Null if the fixed route does not give so many bits. It is tried once for each order.
  const HigherMoments<Ball>* fixed_moments(int order, long bits) {
    require_order(order);
    // A shift to the centroid can cost a bit for each order, and the principal axes some more.
    const long needed = bits + order + 8;
    const harmonics::FixedShape* const source =
        method_ == HarmonicMethod::transform ? fixed(needed) : nullptr;
    if (source == nullptr) {
      return nullptr;
    }
    const auto [place, is_new] = fixed_moments_.try_emplace(order);
    std::optional<harmonics::FixedMoments>& found = place->second;
    if (is_new) {
      found =
          harmonics::fixed_moments_over_pi(*source, order, ball_workers(threads, "integrating"));
    }
    if (is_new && found) {
      found->moments = with_zeros(found->moments);
    }
    return found && found->bits >= needed ? &found->moments : nullptr;
  }

  HigherMoments<Ball> integrate(int order) {
    const harmonics::Workers workers = ball_workers(threads, "integrating");
    if (method_ == HarmonicMethod::transform) {
      return with_zeros(harmonics::transform_moments_over_pi(fourier(), order, workers));
    }
    const auto precise = [&](std::size_t which) { return harmonics::ball_series(shape, which); };
    return with_zeros(shape.is_star()
                          ? harmonics::convolution_moments_over_pi(precise(0), order, workers)
                          : harmonics::convolution_moments_over_pi(
                                std::array{precise(0), precise(1), precise(2)}, order, workers));
  }

  /// Makes exact the zeros that a star's symmetries give.
  [[nodiscard]] HigherMoments<Ball> with_zeros(HigherMoments<Ball> moments) const {
    if (shape.is_star()) {
      const std::bitset<8> parities = parities_of_powers(shape.series[0]);
      for_each_monomial(moments.order(), [&](const Powers& powers) {
        if (!parities[parity(powers.p, powers.q, powers.r)]) {
          moments[powers] = Ball();
        }
      });
    }
    return moments;
  }

  HarmonicMethod method_;
  long fourier_bits_ = 0;
  std::vector<harmonics::DoubleFourier<Ball>> fourier_;
  std::map<int, std::pair<long, HigherMoments<Ball>>> moments_;  ///< by order, with the precision
  std::vector<harmonics::Series<Ball>> series_;
  std::vector<harmonics::DoubleFourier<Ball>> short_fourier_;
  std::optional<harmonics::FixedShape> fixed_;
  std::map<int, std::optional<harmonics::FixedMoments>> fixed_moments_;  ///< by order
};

std::string_view name(HarmonicMethod method) {
  return method == HarmonicMethod::transform ? "transform" : "convolution";
}

CertifiedHarmonics::CertifiedHarmonics(HarmonicShape shape, HarmonicMethod method,
                                       unsigned threads) {
  if (shape.degree() > max_certified_degree) {
    throw Error(fmt::format(
        "certified results are limited to degree {}, not {}; use --uncertified or --degree",
        max_certified_degree, shape.degree()));
  }
  work_ = std::make_shared<Work>(std::move(shape), method, threads);
}

HarmonicValidation CertifiedHarmonics::validate(Checks checks) const {
  const std::scoped_lock lock(work_->lock);
  const HarmonicShape& shape = work_->shape;
  checks = shape.is_star() ? Checks::all : checks;
  if (work_->validations.contains(checks)) {
    return work_->validations.at(checks);
  }
  if (shape.is_star()) {
    const WorkingPrecision precision(least_precision);
    const auto search = harmonics::search_radius(
        shape, work_->series()[0], [&]() -> const auto& { return work_->short_fourier()[0]; },
        work_->threads);
    return work_->validations[checks] =
               harmonics::star_validation(search, harmonics::spectra_of(shape), true);
  }
  const Enclosure volume = work_->resolved_moments(2, 16)(0, 0, 0).enclosure();
  return work_->validations[checks] = harmonics::surface_validation(
             volume.contains(0) ? 0 : volume.low.sign(), shape, checks, true, work_->threads);
}

HigherMoments<Enclosure> CertifiedHarmonics::moments(int order, long bits,
                                                     const Vector<Rational>& scale) const {
  const std::scoped_lock lock(work_->lock);
  return work_->body_moments(order, bits, scale, false);
}

HigherMoments<Enclosure> CertifiedHarmonics::central_moments(int order, long bits,
                                                             const Vector<Rational>& scale) const {
  const std::scoped_lock lock(work_->lock);
  return work_->body_moments(order, bits, scale, true);
}

bool CertifiedHarmonics::is_rational() const {
  const std::scoped_lock lock(work_->lock);
  if (!work_->is_rational) {
    work_->is_rational = harmonics::common_denominator(work_->shape).has_value();
  }
  return work_->is_rational.value_or(false);
}

std::optional<HigherMoments<Rational>> CertifiedHarmonics::moments_over_pi(int order) const {
  const std::scoped_lock lock(work_->lock);
  if (!work_->multiples.contains(order)) {
    work_->multiples[order] = harmonics::find_multiples(work_->shape, order, [&](long bits) {
      return enclosures_of(work_->signed_moments(std::max(order, 2), bits));
    });
  }
  return work_->multiples.at(order);
}

Body CertifiedHarmonics::measure(const BodyOptions& options) const {
  if (const HarmonicValidation found = validate(Checks::topology);
      found.verdict == Verdict::invalid) {
    throw InvalidShape(found.findings.at(0).message);
  }
  if (const std::optional<HigherMoments<Rational>> exact = moments_over_pi()) {
    return harmonics::body_of_multiples(exact->up_to_second(), options, work_->give_up_bits);
  }
  return body_of([self = *this](long bits) { return self.moments(2, bits).up_to_second(); },
                 options, work_->give_up_bits);
}

EnclosedBody CertifiedHarmonics::body(const BodyOptions& options) const {
  return enclosed_body(measure(options));
}

AreaBounds CertifiedHarmonics::area_bounds(const Partition& partition,
                                           const Vector<Rational>& scale, long bits) const {
  if (partition.bands < 1 || partition.bands > finest_partition.bands || partition.sectors < 1 ||
      partition.sectors > finest_partition.sectors) {
    throw Error(fmt::format("a partition has 1 to {} bands and 1 to {} sectors, not {} and {}",
                            finest_partition.bands, finest_partition.sectors, partition.bands,
                            partition.sectors));
  }
  const std::scoped_lock lock(work_->lock);
  const WorkingPrecision precision(bits + guard_bits);
  const harmonics::Workers workers = ball_workers(work_->threads, "bounding the area");
  if (const harmonics::FixedShape* const shape = work_->fixed(bits)) {
    if (const auto bounds = harmonics::bound_area(*shape, partition, scale, bits, workers)) {
      return *bounds;
    }
  }
  return harmonics::bound_area(work_->fourier(), partition, scale, workers);
}

}  // namespace poinsot
