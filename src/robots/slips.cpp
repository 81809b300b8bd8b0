#include "robots/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/predictions.hpp"
#include "robots/densities.hpp"
#include "robots/units.hpp"

namespace poinsot::robots {
namespace {

using Tensor = Symmetric<Extended>;

/// A guess must leave at most this relative gap, and a tenth of the gap that it explains.
constexpr Extended close_fit = 0.05L;
/// Any closer fit than this is no better evidence, since meshes are no truer.
constexpr Extended tight_fit = 1e-3L;
/// A link that is not uniform can be this many times off, and still show a wrong unit.
constexpr Extended unit_spread = 1.8L;

bool is_near_one(Extended ratio) { return ratio < unit_spread && ratio * unit_spread > 1; }

Tensor with_flipped_products(const Tensor& t) { return {t.xx, t.yy, t.zz, -t.xy, -t.xz, -t.yz}; }

bool is_exact(const Gap& left) { return left.beyond_digits <= 1e-6L && left.written <= tight_fit; }

class SlipFinder {
 public:
  SlipFinder(const Comparison& comparison, Extended tolerance, const Parts& parts,
             PartMeasurer& measurer)
      : link_(comparison),
        tolerance_(tolerance),
        parts_(parts),
        measurer_(measurer),
        declared_(comparison.declared_tensor()),
        gap_(comparison.inertia_gap()),
        centroid_gap_(comparison.centroid_gap()),
        is_round_(is_round_triple(comparison.declared().inertia)),
        is_centroid_explained_(centroid_gap_.beyond_digits <= tolerance) {}

  std::vector<Guess> find() {
    if (link_.worst_gap() > tolerance_) {
      keep_strongest({&SlipFinder::find_mesh_unit, &SlipFinder::find_y_up, &SlipFinder::find_hull,
                      &SlipFinder::find_mirror, &SlipFinder::explain_separately});
    } else if (gap_.beyond_digits > tight_fit) {
      keep_strongest({&SlipFinder::find_flip, &SlipFinder::find_misplaced_products});
    }
    return std::move(guesses_);
  }

 private:
  /// Tries each search in turn, and keeps the guesses of the first that is exact, or else of the
  /// first that is more than a hint, or else of the first that found any.
  bool keep_strongest(std::initializer_list<bool (SlipFinder::*)()> searches) {
    constexpr int exact = 3;
    const std::pair start{guesses_, is_centroid_explained_};
    auto best = start;
    int most = 0;
    for (const auto search : searches) {
      int strength = 0;
      if (most < exact && (this->*search)()) {
        for (const Guess& guess : std::span(guesses_).subspan(start.first.size())) {
          strength = std::max(strength, guess.slip.is_hint ? 1 : guess.rival_fit ? 2 : exact);
        }
      }
      if (strength > most) {
        most = strength;
        best = {guesses_, is_centroid_explained_};
      }
      std::tie(guesses_, is_centroid_explained_) = start;
    }
    std::tie(guesses_, is_centroid_explained_) = best;
    return most > 0;
  }

  bool explain_separately() {
    if (!is_centroid_explained_) {
      explain_centroid();
    }
    if (gap_.beyond_digits > tolerance_) {
      explain_tensor();
    }
    return true;
  }

  /// A guess that stands unless the parts at densities of their own give the numbers.
  bool add(std::string_view name, std::string_view message, bool is_hint = false) {
    guesses_.push_back({{std::string(name), std::string(message), is_hint}, tight_fit});
    return true;
  }

  /// A guess that leaves the gap `left`. A body that is merely not uniform can come near any guess,
  /// so it is only a hint unless it shrinks the gap from `before` so many times.
  bool add_fitting(std::string_view name, std::string_view message, const Gap& left,
                   const Gap& before, Extended shrinking = 30) {
    const bool is_tight = is_centroid_explained_ &&
                          left.beyond_digits <= std::min(0.01L, before.beyond_digits / shrinking);
    add(name, message, !is_tight && !is_exact(left));
    guesses_.back().rival_fit =
        is_exact(left) ? std::nullopt : std::optional(std::min(tight_fit, left.beyond_digits / 2));
    return true;
  }

  /// A round tensor has such wide digits that it would fit too many guesses.
  [[nodiscard]] bool explains(const Gap& left, const Gap& before) const {
    return left.beyond_digits <= std::min(close_fit, before.beyond_digits / 10) &&
           left.written <=
               (is_round_ ? std::min(tight_fit, before.written / 2) : before.written / 2);
  }
  [[nodiscard]] bool explains(const Tensor& guess) const {
    return explains(link_.inertia_gap(guess), gap_);
  }
  bool try_tensor(const Tensor& guess, std::string_view name, std::string_view message) {
    return explains(guess) && add_fitting(name, message, link_.inertia_gap(guess), gap_);
  }
  /// For a guess at both the centroid and the tensor.
  bool try_body(const Gap& left, std::string_view name, std::string_view message) {
    const Gap before = larger(gap_, centroid_gap_);
    if (!explains(left, before)) {
      return false;
    }
    is_centroid_explained_ = true;
    return add_fitting(name, message, left, before);
  }
  /// Parts of unequal densities can be a hull or a box to any closeness.
  bool yield_to_parts() {
    guesses_.back().rival_fit = tight_fit;
    return true;
  }

  [[nodiscard]] Comparison misread(const MeshReading& reading) const {
    return {link_.declared(), measurer_.measure(parts_, reading)};
  }

  /// A tensor in the wrong unit looks the same, but leaves the density plausible.
  bool find_mesh_unit() {
    if (!has_mesh(parts_) || is_plausible_density(link_.density())) {
      return false;
    }
    for (const LengthUnit& unit : length_units) {
      for (const Rational& scale : {unit.metres(), 1 / unit.metres()}) {
        const Comparison rescaled = misread({Matrix<Rational>::diagonal({scale, scale, scale})});
        const bool tensor_fits =
            is_round_ ? is_exact(rescaled.gap())
                      : is_near_one(trace(declared_) / trace(rescaled.body_tensor()));
        // A tensor in that unit can fit too, but then the centroid stays where the mesh is.
        if (tensor_fits &&
            rescaled.centroid_gap().beyond_digits <=
                std::max(close_fit, centroid_gap_.beyond_digits) &&
            (is_plausible_density(rescaled.density()) || scale < 1 ||
             centroid_gap_.beyond_digits > close_fit)) {
          add(name(Diagnosis::scale),
              fmt::format("The mesh seems to be {} {}{}: multiply its scale by {}.",
                          scale < 1 ? "in" : "scaled from", unit.name,
                          scale < 1 ? ", taken for metres" : " once too often",
                          to_decimal(scale, 6)));
          guesses_.back().other_culprit = "the scale of its mesh";
          return true;
        }
      }
    }
    return false;
  }

  bool find_y_up() {
    if (!has_mesh(parts_)) {
      return false;
    }
    return try_body(
               misread({y_up_to_z_up()}).gap(), "y-up",
               "The mesh is y-up, and the numbers are those of it turned to z-up: turn the mesh "
               "by 90 degrees about x, or the inertial back.") ||
           try_body(misread({transposed(y_up_to_z_up())}).gap(), "y-up",
                    "The numbers are in y-up axes, but the mesh is z-up: turn the inertial by 90 "
                    "degrees about x.");
  }

  bool find_hull() {
    if (!has_mesh(parts_)) {
      return false;
    }
    const Gap left = misread({.as_hull = true}).gap();
    return left.beyond_digits <= close_fit / 5 &&
           try_body(left, name(Diagnosis::convex_hull), describe(Diagnosis::convex_hull)) &&
           yield_to_parts();
  }

  /// Whoever copies a link to the other side may forget the centroid, the products, or both.
  bool find_mirror() {
    Gap least{HUGE_VALL, HUGE_VALL};
    std::string message;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Gap point =
          link_.centroid_gap(mirror_across<Rational>(axis) * centroid(link_.solid().moments), 1);
      const Gap tensor =
          link_.inertia_gap(congruent(mirror_across<Extended>(axis), link_.body_tensor()));
      for (const auto& [left, what] : {std::pair{larger(point, tensor), "numbers are those"},
                                       {larger(point, gap_), "centroid is that"},
                                       {larger(centroid_gap_, tensor), "products are those"}}) {
        if (left.written < least.written * 0.99L) {
          least = left;
          message = fmt::format(
              "The {} of the link's mirror image in {}, as if copied from the other side.", what,
              "xyz"[axis]);
        }
      }
    }
    // Flipped products can be a mirror image too, and are the commoner slip.
    const Gap flipped = larger(centroid_gap_, link_.inertia_gap(flipped_tensor()));
    return flipped.written > 3 * least.written + 1e-6L && try_body(least, "mirrored", message);
  }

  void explain_centroid() {
    if (link_.declared().frame.shift == Vector<Rational>{}) {
      // A frame may have been put at the true centroid, but then the tensor would differ too.
      add("centroid-at-origin", "The centroid was left at the link's origin.",
          gap_.beyond_digits > tolerance_ || centroid_gap_.beyond_digits <= close_fit);
      is_centroid_explained_ = true;
      return;
    }
    // Any point shrinks to the origin, so a unit shows only if it does better than that.
    const Extended to_beat = std::min(centroid_gap_.written, link_.centroid_gap(0).written) / 4;
    for (const LengthUnit& unit : length_units) {
      if (const Extended left = link_.centroid_gap(unit.metres()).written; left < to_beat) {
        is_centroid_explained_ = left < to_beat / 25;
        add(name(Diagnosis::scale),
            fmt::format("The centroid seems to be in {}, not metres.", unit.name),
            !is_centroid_explained_);
        return;
      }
    }
  }

  void explain_tensor() {
    if (declared_ == Tensor{}) {
      guesses_.push_back({{"placeholder", "The tensor is zero, as that of a point is."}});
      return;
    }
    if (keep_strongest({&SlipFinder::find_close_unit, &SlipFinder::find_flip,
                        &SlipFinder::find_tensor_mistakes, &SlipFinder::find_shift,
                        &SlipFinder::find_unit_density, &SlipFinder::find_box,
                        &SlipFinder::find_rotation})) {
      return;
    }
    if (!find_placeholder() && !find_unit(false) && !find_factor()) {
      find_rough_flip();
    }
  }

  /// It is the printed entries that are flipped, so in the declared axes.
  [[nodiscard]] Tensor flipped_tensor() const {
    return congruent(transposed(link_.axes()),
                     with_flipped_products(congruent(link_.axes(), link_.body_tensor())));
  }

  static std::string message_of(Diagnosis mistake) {
    return mistake != Diagnosis::products_sign
               ? std::string(describe(mistake))
               : "The products of inertia are flipped: the xy entry is minus the integral of xy, "
                 "while CAD programs often print the integral.";
  }

  bool find_flip() {
    return explains(flipped_tensor()) &&
           add_fitting(name(Diagnosis::products_sign), message_of(Diagnosis::products_sign),
                       link_.inertia_gap(flipped_tensor()), gap_, 10);
  }

  static constexpr DiagnosisSet of_products =
      only(Diagnosis::products_sign) | only(Diagnosis::swapped_products);
  bool find_misplaced_products() { return find_known_mistakes(of_products); }
  bool find_tensor_mistakes() {
    return find_known_mistakes(of_products | only(Diagnosis::about_origin) |
                               only(Diagnosis::covariance) | only(Diagnosis::unit_mass));
  }

  bool find_known_mistakes(DiagnosisSet allowed) {
    const Truth truth{.moments = converted(link_.solid().moments, point_enclosure),
                      .density = Enclosure(link_.density())};
    std::tuple<bool, int, Extended> best_rank{true, 3, 0};
    Prediction best;
    for (const Prediction& guess : predictions_for(truth, false)) {
      if (guess.mistakes != 0 && (guess.mistakes & ~allowed) == 0 && explains(guess.inertia)) {
        const Gap left = link_.inertia_gap(guess.inertia);
        const std::tuple rank{!is_exact(left), count_mistakes(guess.mistakes), left.written};
        best = rank < best_rank ? guess : best;
        best_rank = std::min(best_rank, rank);
      }
    }
    // A hollow body or a heavy core is a mere factor too, and the mass may be near it by chance.
    const bool is_factor = (best.mistakes & only(Diagnosis::unit_mass)) != 0 && ratio() > 0.02L;
    for (const Diagnosis mistake : members_of(best.mistakes)) {
      add_fitting(name(mistake), message_of(mistake), link_.inertia_gap(best.inertia), gap_,
                  is_factor ? 1e4L : 30 * static_cast<Extended>(count_mistakes(best.mistakes)));
    }
    return best.mistakes != 0;
  }

  bool find_shift() {
    if (parts_.size() < 2) {
      return false;
    }
    const std::vector<Moments<Rational>> each = measurer_.measure_each(parts_);
    Tensor own;
    for (const Moments<Rational>& part : each) {
      if (part.volume > 0) {
        own = own + converted(inertia_about_centroid(part) * link_.density(), nearest_extended);
      }
    }
    const Tensor terms = link_.body_tensor() - own;
    constexpr std::string_view without =
        "The tensors of the parts were added without their parallel-axis terms.";
    // With many parts, masses of their own would fit anything.
    return try_tensor(own, "shift", without) ||
           try_tensor(own - terms, "shift",
                      "The parts' parallel-axis terms have the wrong sign.") ||
           try_tensor(own + terms * 2.0L, "shift",
                      "The parts' parallel-axis terms were added twice.") ||
           (each.size() <= 3 && !is_round_ && ratio() < 0.9L &&
            parts_can_give(link_, each, tight_fit / 10, Addition::without_shift) &&
            add("shift", without));
  }

  bool find_unit_density() {
    const Tensor guess = link_.body_tensor() / nearest_extended(link_.density());
    return explains(guess) &&
           add("unit-density",
               fmt::format("The tensor is that of density 1: multiply it by the density, {}.",
                           to_decimal(link_.density(), 6)),
               link_.density() < 50 && !is_exact(link_.inertia_gap(guess)));
  }

  [[nodiscard]] bool is_isotropic() const {
    const std::vector<Extended> moments = eigenvalues_of(link_.body_tensor());
    return moments[2] < 1.1L * moments[0];
  }

  bool find_box() {
    const Vector<Extended> sides = link_.solid().high - link_.solid().low;
    const Tensor spread{sides.x * sides.x, sides.y * sides.y, sides.z * sides.z};
    const Tensor box =
        inertia_from_second_moment(spread) * nearest_extended(link_.declared().mass / 12);
    // A hollow ball has the tensor of its box, and some tube has that of a cylinder's.
    return !is_isotropic() && explains(box) &&
           add_fitting("bounding-box", "The tensor is that of the link's bounding box.",
                       link_.inertia_gap(box), gap_, 300) &&
           yield_to_parts();
  }

  [[nodiscard]] Extended largest_slack() const {
    return nearest_extended(largest_magnitude(entries(link_.declared().inertia_slack.matrix())));
  }

  bool find_rotation() {
    const std::vector<Extended> declared = eigenvalues_of(declared_);
    const std::vector<Extended> expected = eigenvalues_of(link_.body_tensor());
    const Extended apart = largest_magnitude(std::vector{
        declared[0] - expected[0], declared[1] - expected[1], declared[2] - expected[2]});
    const Gap left{apart / expected[2], std::max(apart - 3 * largest_slack(), 0.0L) / expected[2]};
    if (!(left.written <= std::min(close_fit, gap_.beyond_digits / 10))) {
      return false;
    }
    add_fitting("wrong-frame",
                "The principal moments are right, but their axes are not: look at the rotations of "
                "the inertial and the shapes, and at the order of a quaternion.",
                left, gap_);
    // It holds wherever a mirror or a turn was named, so it must not outrank them.
    guesses_.back().rival_fit = guesses_.back().rival_fit.value_or(0);
    return true;
  }

  bool find_placeholder() {
    // Equal moments are right for a ball or a cube, which may be hollow.
    const bool may_be_meant = is_isotropic() && ratio() > 0.5L && ratio() < 3;
    if (may_be_meant || !is_round_triple(link_.declared().inertia, 2)) {
      return false;
    }
    const bool is_far = ratio() < 0.1L || ratio() > 10;
    guesses_.push_back(
        {{"placeholder",
          fmt::format(
              "The tensor looks like a placeholder: its trace is {} times that of the shapes.",
              rough(ratio())),
          !is_round_ && !is_far}});
    return true;
  }

  [[nodiscard]] Extended ratio() const { return trace(declared_) / trace(link_.body_tensor()); }

  bool find_close_unit() { return !is_round_ && find_unit(true); }

  bool find_unit(bool closely) {
    // A rough factor means nothing if these shapes are not even where the mass is.
    if (!closely && !is_centroid_explained_ && centroid_gap_.beyond_digits > 0.5L) {
      return false;
    }
    for (const TensorUnit& unit : tensor_units) {
      const Extended plain = link_.inertia_gap(link_.body_tensor() * unit.factor).beyond_digits;
      const Extended flipped = link_.inertia_gap(flipped_tensor() * unit.factor).beyond_digits;
      const bool is_flipped = flipped < std::min(close_fit, plain / 10) && plain > tight_fit;
      if (closely ? plain <= close_fit || is_flipped : is_near_one(ratio() / unit.factor)) {
        add(name(Diagnosis::scale), fmt::format("The tensor is {} times that of the shapes; {}.",
                                                rough(ratio()), unit.cause));
        if (unit.factor == 1e-3L && link_.density() > densest_metal) {
          guesses_.back().other_culprit = "its mass";
        }
        return !is_flipped ||
               add(name(Diagnosis::products_sign), message_of(Diagnosis::products_sign));
      }
    }
    return false;
  }

  bool find_factor() {
    return ratio() > 0 && explains(link_.body_tensor() * ratio()) &&
           add("constant-factor",
               fmt::format("The tensor is {} times that of the shapes: it may belong to another "
                           "mass or size.",
                           rough(ratio())),
               true);
  }

  /// In a link that is not uniform the moments differ too, so only the products are compared.
  void find_rough_flip() {
    const Tensor written = converted(link_.declared().inertia, nearest_extended);
    const Tensor expected = congruent(link_.axes(), link_.body_tensor());
    const auto products = [](const Tensor& t) { return std::hypot(t.xy, t.xz, t.yz); };
    const Extended noise = products(converted(link_.declared().inertia_slack, nearest_extended));
    if (products(expected) > std::max(close_fit * trace(expected) / 3, 2 * noise) &&
        4 * products(written + expected) < products(written - expected)) {
      add(name(Diagnosis::products_sign), message_of(Diagnosis::products_sign), true);
    }
  }

  const Comparison& link_;
  Extended tolerance_;
  const Parts& parts_;
  PartMeasurer& measurer_;
  Tensor declared_;  // in the link's frame
  Gap gap_;          // of the tensor
  Gap centroid_gap_;
  bool is_round_;
  bool is_centroid_explained_;
  std::vector<Guess> guesses_;
};

}  // namespace

std::vector<Guess> guesses_at(const Comparison& comparison, Extended tolerance, const Parts& parts,
                              PartMeasurer& measurer) {
  return SlipFinder(comparison, tolerance, parts, measurer).find();
}

bool is_round_triple(const Symmetric<Rational>& tensor, int digits) {
  const Rational& x = tensor.xx;
  return x > 0 && round_to_digits(x, digits, Rounding::nearest) == x &&
         (tensor == Symmetric<Rational>{x, x, x} ||
          tensor == Symmetric<Rational>{x, x, x, x, x, x});
}

}  // namespace poinsot::robots
