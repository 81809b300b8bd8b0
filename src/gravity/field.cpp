#include "poinsot/gravity/field.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <mutex>
#include <stdexcept>

#include "base/enumerators.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "gravity/ball_functions.hpp"
#include "gravity/field_sum.hpp"
#include "gravity/interfaces.hpp"
#include "gravity/quick_ball.hpp"
#include "gravity/zeros.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace gravity {
namespace {

using Enclosures = std::array<Enclosure, field_components>;

template <class Scalar>
std::array<Scalar, field_components> components_of(const FieldValues<Scalar>& values) {
  const Vector<Scalar>& a = values.acceleration;
  const Symmetric<Scalar>& t = values.gradient;
  return {values.potential, a.x, a.y, a.z, t.xx, t.yy, t.zz, t.xy, t.xz, t.yz};
}

/// Rounds one point's numbers as ever narrower enclosures arrive.
///
/// Each is a sum of logarithms of algebraic numbers with algebraic multipliers, so by Baker's
/// theorem it is zero or transcendental. It is thus no tie and no short decimal, and refining ends
/// unless it is zero.
class PointRounding {
 public:
  PointRounding(const Polyhedron& body, const ZeroProver& prover, const Vector<Rational>& local,
                const Contact& contact, const FieldOptions& options)
      : body_(&body),
        prover_(&prover),
        local_(&local),
        options_(&options),
        place_(contact.place),
        count_(contact.place ? first_of_gradient : field_components) {}

  [[nodiscard]] std::size_t count() const { return count_; }

  /// True once all is decided. With `gives_up`, what may still be zero keeps its bounds.
  bool take(const Enclosures& values, bool gives_up) {
    place_ = place_ ? place_ : place_by_trace(values);
    ComponentSet doubtful;
    for (std::size_t k = 0; k < count_; ++k) {
      if (results_[k]) {
        continue;
      }
      Enclosure value = values[k] * Enclosure(unit_of(k));
      const Certified number = certify({[&](long /*bits*/) { return value; }}, options_->digits, 1);
      if (number.settled || (gives_up && searched_[k] && value.contains(0))) {
        results_[k] = number;
      } else {
        doubtful[k] = value.contains(0) && !searched_[k];
      }
    }
    // The search costs more than a sum, so it waits until rounding no longer hides everything.
    if (doubtful.any() && place_ && (gives_up || is_narrow(values[0]))) {
      const ComponentSet zeros = prover_->zeros(*local_, doubtful, place_ == FieldPlace::outside);
      searched_ |= doubtful;
      for (std::size_t k = 0; k < count_; ++k) {
        results_[k] = zeros[k] ? Certified{.low = "0", .high = "0"} : results_[k];
      }
    }
    return place_ && std::all_of(results_.begin(), results_.begin() + static_cast<long>(count_),
                                 [](const auto& result) { return result.has_value(); });
  }

  [[nodiscard]] PointField result(const Vector<Rational>& point) const {
    const auto three = [&](std::size_t a, std::size_t b, std::size_t c) {
      return std::array{*results_[a], *results_[b], *results_[c]};
    };
    PointField field{point, *place_, *results_[0], three(1, 2, 3)};
    if (count_ == field_components) {
      field.gradient = {three(4, 7, 8), three(7, 5, 9), three(8, 9, 6)};
    }
    return field;
  }

 private:
  static bool is_narrow(const Enclosure& value) {
    return value.width() * power(2, 50) < abs(value.low);
  }

  /// The trace is -4 pi times the density, which is a whole number.
  static std::optional<FieldPlace> place_by_trace(const Enclosures& values) {
    const Enclosure sum = values[4] + values[5] + values[6];
    if (!sum.contains(0)) {
      return FieldPlace::inside;
    }
    return sum.width() < 12 ? std::optional(FieldPlace::outside) : std::nullopt;
  }

  [[nodiscard]] Rational unit_of(std::size_t component) const {
    const long lengths = component == 0 ? 2 : component < first_of_gradient ? 1 : 0;
    return options_->gravitational_constant * body_->unit_density *
           power(body_->unit_length, lengths);
  }

  const Polyhedron* body_;
  const ZeroProver* prover_;
  const Vector<Rational>* local_;
  const FieldOptions* options_;
  std::optional<FieldPlace> place_;
  std::size_t count_;
  ComponentSet searched_;
  std::array<std::optional<Certified>, field_components> results_;
};

}  // namespace
}  // namespace gravity

class GravityField::Work {
 public:
  Work(const Body& body, FieldOptions given)
      : options(std::move(given)), body_(body), quick_(body_), prover_(body_) {}

  const FieldOptions options;

  [[nodiscard]] PointField at(const Vector<Rational>& point) const {
    const Vector<Rational> local = body_.local(point);
    const gravity::Contact contact = body_.contact(local);
    gravity::PointRounding rounding(body_, prover_, local, contact, options);
    // The terms exceed their sum by up to the cube of the distance.
    const long far = 3 * floor_log2(dot(local, local) + 1) / 2;
    const long wanted = std::max(53L, options.digits * 3322L / 1000 + 1);
    if (wanted + far / 2 < 96 && settles_quickly(local, contact, rounding)) {
      return rounding.result(point);
    }
    // What is not zero can still be as small as a power of the least detail of the coordinates.
    const long give_up = 2 * wanted + 512 + 8 * std::max(body_.width, gravity::width_of(local));
    for (long bits = wanted + far + 48;; bits *= 2) {
      const auto values =
          wide_enclosures(bits, [&](const WideSum& sum) { return sum.at(local, contact); });
      if (values && rounding.take(*values, bits >= give_up)) {
        return rounding.result(point);
      }
    }
  }

 private:
  using WideSum = gravity::FieldSum<Ball>;

  /// In QuickBalls, but for the few terms that need more.
  bool settles_quickly(const Vector<Rational>& local, const gravity::Contact& contact,
                       gravity::PointRounding& rounding) const {
    gravity::TermSet deferred;
    const auto balls = gravity::components_of(quick_.at(local, contact, &deferred));
    std::optional<gravity::Enclosures> values =
        deferred.empty() ? gravity::Enclosures{} : wide_enclosures(255, [&](const WideSum& sum) {
          return sum.part_at(local, deferred);
        });
    for (std::size_t k = 0; k < rounding.count(); ++k) {
      if (!values || !balls[k].is_known()) {
        return false;
      }
      (*values)[k] = (*values)[k] + balls[k].enclosure();
    }
    return rounding.take(*values, false);
  }

  /// Empty if the precision cannot tell the point from the surface, or a face from a line.
  [[nodiscard]] std::optional<gravity::Enclosures> wide_enclosures(
      long bits, const std::function<FieldValues<Ball>(const WideSum&)>& evaluate) const {
    const WorkingPrecision precision(bits);
    try {
      gravity::Enclosures values;
      std::ranges::transform(gravity::components_of(evaluate(*wide_sum())), values.begin(),
                             &Ball::enclosure);
      return values;
    } catch (const std::domain_error&) {
      return std::nullopt;
    }
  }

  /// At the working precision. It is kept for other points while there is room.
  [[nodiscard]] std::shared_ptr<const WideSum> wide_sum() const {
    constexpr std::size_t most_kept_bytes = 400'000'000;
    const long bits = WorkingPrecision::current();
    const std::scoped_lock lock(lock_);
    if (const auto found = kept_.find(bits); found != kept_.end()) {
      return found->second;
    }
    const std::size_t bytes =
        16 * body_.faces.size() * (sizeof(Ball) + static_cast<std::size_t>(bits) / 8);
    if (kept_bytes_ += bytes; kept_bytes_ > most_kept_bytes) {
      kept_.clear();
      kept_bytes_ = bytes;
    }
    return kept_.emplace(bits, std::make_shared<const WideSum>(body_)).first->second;
  }

  gravity::Polyhedron body_;
  gravity::FieldSum<gravity::QuickBall> quick_;
  gravity::ZeroProver prover_;
  mutable std::mutex lock_;
  mutable std::map<long, std::shared_ptr<const WideSum>> kept_;
  mutable std::size_t kept_bytes_ = 0;
};

std::string_view name(FieldPlace place) {
  switch (place) {
    case FieldPlace::outside: return "outside";
    case FieldPlace::inside: return "inside";
    case FieldPlace::face: return "face";
    case FieldPlace::edge: return "edge";
    case FieldPlace::vertex: return "vertex";
  }
  unknown_enumerator();
}

GravityField::GravityField(const Body& body, const FieldOptions& options) {
  gravity::require_gravitating(body);
  gravity::require_positive(options.gravitational_constant, "gravitational constant");
  if (body.harmonics) {
    throw Error(
        "the field at a point is that of a polyhedron; `poinsot harmonics mesh` makes one from a "
        "series");
  }
  work_ = std::make_shared<const Work>(body, options);
}

PointField GravityField::at(const Vector<Rational>& point) const { return work_->at(point); }

std::vector<PointField> GravityField::at_each(std::span<const Vector<Rational>> points) const {
  std::vector<PointField> fields(points.size());
  Progress progress("gravity", points.size());
  parallel_for(points.size(), work_->options.threads, [&](std::size_t i, unsigned /*worker*/) {
    fields[i] = at(points[i]);
    progress.advance();
  });
  return fields;
}

}  // namespace poinsot
