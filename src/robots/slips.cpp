#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/predictions.hpp"
#include "robots/comparison.hpp"

namespace poinsot::robots {
namespace {

using Tensor = Symmetric<Extended>;

/// A guess must leave at most this relative gap, and a tenth of the gap that it explains.
constexpr Extended close_fit = 0.05L;
/// A link that is not uniform can be this many times off, and still show a wrong unit.
constexpr Extended unit_spread = 1.8L;

struct LengthUnit {
  const char* name;
  int tenths_of_millimetre;

  [[nodiscard]] Rational metres() const { return {tenths_of_millimetre, 10'000}; }
};
constexpr std::array<LengthUnit, 3> length_units{
    {{"millimetres", 10}, {"centimetres", 100}, {"inches", 254}}};

struct TensorUnit {
  Extended factor;  ///< the declared tensor over the right one
  const char* cause;
};
constexpr std::array<TensorUnit, 10> tensor_units{{
    {1e6L, "it seems to be in kg mm^2: millimetres for metres"},
    {1e9L, "it seems to be in g mm^2: grams and millimetres for kilograms and metres"},
    {1e3L, "it seems to be in g m^2: grams for kilograms"},
    {1e4L, "it seems to be in kg cm^2: centimetres for metres"},
    {1e7L, "it seems to be in g cm^2: grams and centimetres for kilograms and metres"},
    {3417.17L, "it seems to be in lb in^2"},
    {1e-3L, "the mass seems to be in grams, or the tensor was converted from grams twice"},
    {1e-6L, "it seems to have been converted from millimetres once too often"},
    {1e-9L, "it seems to have been converted from grams and millimetres once too often"},
    {1e15L, "it seems to be that of a mesh in millimetres, taken for metres at this density"},
}};

/// In kg/m^3: from a light foam to osmium.
bool is_plausible_density(const Rational& density) { return density >= 10 && density <= 23'000; }

bool is_near_one(Extended ratio) { return ratio < unit_spread && ratio * unit_spread > 1; }

Tensor with_flipped_products(const Tensor& t) { return {t.xx, t.yy, t.zz, -t.xy, -t.xz, -t.yz}; }

std::string rough(Extended value) { return fmt::format("{:.3g}", static_cast<double>(value)); }

class SlipFinder {
 public:
  SlipFinder(const Comparison& comparison, Extended tolerance,
             const std::vector<const Part*>& parts, PartMeasurer& measurer)
      : link_(comparison),
        tolerance_(tolerance),
        parts_(parts),
        measurer_(measurer),
        declared_(comparison.declared_tensor()),
        mass_(nearest_extended(comparison.declared().mass)),
        gap_(comparison.inertia_gap()) {}

  std::vector<LinkCheck::Slip> find() {
    if (link_.worst_gap() <= tolerance_) {
      if (gap_.beyond_digits > 1e-3L) {
        find_known_mistakes(only(Diagnosis::products_sign) | only(Diagnosis::swapped_products));
      }
      return std::move(slips_);
    }
    const bool has_mesh = std::any_of(parts_.begin(), parts_.end(),
                                      [](const Part* part) { return part->mesh != nullptr; });
    if (has_mesh && (find_mesh_unit() || find_hull())) {
      return std::move(slips_);
    }
    if (link_.centroid_gap().beyond_digits > tolerance_) {
      explain_centroid();
    }
    if (gap_.beyond_digits > tolerance_) {
      explain_tensor();
    }
    if (slips_.empty()) {
      add(name(Diagnosis::unexplained),
          "No known slip gives these numbers. They may be right if the link is not uniform, as "
          "with a motor inside, or if its shapes are rough; --tolerance allows for that.");
    }
    return std::move(slips_);
  }

 private:
  bool add(std::string_view name, std::string_view message) {
    slips_.push_back({std::string(name), std::string(message)});
    return true;
  }

  [[nodiscard]] bool explains(const Tensor& guess) const {
    const Gap left = link_.inertia_gap(guess);
    return left.beyond_digits <= std::min(close_fit, gap_.beyond_digits / 10) &&
           left.written <= gap_.written / 2;
  }

  /// A tensor in the wrong unit looks the same, but leaves the density plausible.
  bool find_mesh_unit() {
    if (is_plausible_density(link_.density())) {
      return false;
    }
    for (const LengthUnit& unit : length_units) {
      for (const Rational& scale : {unit.metres(), 1 / unit.metres()}) {
        const Comparison rescaled(link_.declared(), measurer_.measure(parts_, {.scale = scale}));
        const bool tensor_fits = is_near_one(trace(declared_) / trace(rescaled.body_tensor()));
        // A tensor in that unit can fit too, but then the centroid stays where the mesh is.
        if (tensor_fits &&
            rescaled.centroid_gap().beyond_digits <=
                std::max(close_fit, link_.centroid_gap().beyond_digits) &&
            (is_plausible_density(rescaled.density()) || scale < 1 ||
             link_.centroid_gap().beyond_digits > close_fit)) {
          return add(name(Diagnosis::scale),
                     fmt::format("The mesh seems to be {} {}{}: multiply its scale by {}.",
                                 scale < 1 ? "in" : "scaled from", unit.name,
                                 scale < 1 ? ", taken for metres" : " once too often",
                                 to_decimal(scale, 6)));
        }
      }
    }
    return false;
  }

  bool find_hull() {
    const Comparison hull(link_.declared(), measurer_.measure(parts_, {.as_hull = true}));
    return hull.worst_gap() <= std::min(close_fit / 5, link_.worst_gap() / 10) &&
           add(name(Diagnosis::convex_hull), describe(Diagnosis::convex_hull));
  }

  void explain_centroid() {
    const Vector<Extended> point = converted(link_.declared().frame.shift, nearest_extended);
    if (point == Vector<Extended>{}) {
      add("centroid-at-origin", "The centroid was left at the link's origin.");
      return;
    }
    const MomentsAndBox& solid = link_.solid();
    const Vector<Extended> slack = converted(link_.declared().centroid_slack, nearest_extended);
    const Extended margin = tolerance_ * solid.size();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      is_outside_ = is_outside_ || point[axis] + slack[axis] + margin < solid.low[axis] ||
                    point[axis] - slack[axis] - margin > solid.high[axis];
    }
    // Any point shrinks to the origin, so a unit shows only if it does better than that.
    const Extended to_beat =
        std::min(link_.centroid_gap().written, link_.centroid_gap(0).written) / 4;
    for (const LengthUnit& unit : length_units) {
      if (link_.centroid_gap(unit.metres()).written < to_beat) {
        add(name(Diagnosis::scale),
            fmt::format("The centroid seems to be in {}, not metres.", unit.name));
        return;
      }
    }
    if (is_outside_) {
      add("centroid-outside",
          "The centroid lies outside the bounding box of the link's shapes, so it may be given in "
          "another frame.");
    }
  }

  void explain_tensor() {
    constexpr DiagnosisSet of_tensors =
        only(Diagnosis::products_sign) | only(Diagnosis::swapped_products) |
        only(Diagnosis::about_origin) | only(Diagnosis::covariance) | only(Diagnosis::unit_mass);
    if (declared_ == Tensor{}) {
      add("placeholder", "The tensor is zero, as that of a point is.");
      return;
    }
    if (find_unit(true) || find_known_mistakes(of_tensors) || find_stand_in() || find_rotation()) {
      return;
    }
    if (!find_placeholder() && !find_unit(false) && !find_factor()) {
      find_rough_flip();
    }
    if (!is_outside_ && !names(name(Diagnosis::scale))) {
      find_excess();
    }
  }

  [[nodiscard]] bool names(std::string_view name) const {
    return std::any_of(slips_.begin(), slips_.end(),
                       [&](const LinkCheck::Slip& slip) { return slip.name == name; });
  }

  bool add_flip() {
    return add(name(Diagnosis::products_sign),
               "The products of inertia are flipped: the xy entry is minus the integral of xy, "
               "while CAD programs often print the integral.");
  }

  bool find_known_mistakes(DiagnosisSet allowed) {
    const Tensor in_frame = congruent(link_.axes(), link_.body_tensor());
    if (explains(congruent(transposed(link_.axes()), with_flipped_products(in_frame)))) {
      return add_flip();
    }
    const Truth truth{.moments = converted(link_.solid().moments, point_enclosure),
                      .density = Enclosure(link_.density())};
    std::pair<int, Extended> best_rank{3, 0};
    DiagnosisSet best = 0;
    for (const Prediction& guess : predictions_for(truth, false)) {
      if (guess.mistakes != 0 && (guess.mistakes & ~allowed) == 0 && explains(guess.inertia)) {
        const std::pair rank{count_mistakes(guess.mistakes),
                             link_.inertia_gap(guess.inertia).written};
        best = rank < best_rank ? guess.mistakes : best;
        best_rank = std::min(best_rank, rank);
      }
    }
    for (const Diagnosis mistake : members_of(best)) {
      mistake == Diagnosis::products_sign ? add_flip() : add(name(mistake), describe(mistake));
    }
    return best != 0;
  }

  bool find_stand_in() {
    if (explains(link_.body_tensor() / nearest_extended(link_.density()))) {
      return add("unit-density",
                 fmt::format("The tensor is that of density 1: multiply it by the density, {}.",
                             to_decimal(link_.density(), 6)));
    }
    const Vector<Extended> sides = link_.solid().high - link_.solid().low;
    const Tensor spread{sides.x * sides.x, sides.y * sides.y, sides.z * sides.z};
    return explains(inertia_from_second_moment(spread) * (mass_ / 12)) &&
           add("bounding-box", "The tensor is that of the link's bounding box.");
  }

  bool find_rotation() {
    const std::vector<Extended> declared = eigenvalues_of(declared_);
    const std::vector<Extended> expected = eigenvalues_of(link_.body_tensor());
    const Extended limit = std::min(close_fit, gap_.beyond_digits / 10) * expected[2];
    return std::equal(declared.begin(), declared.end(), expected.begin(),
                      [&](Extended a, Extended b) { return std::abs(a - b) <= limit; }) &&
           add("wrong-frame",
               "The principal moments are right, but their axes are not: look at the rotations of "
               "the inertial and the shapes, and at the order of a quaternion.");
  }

  bool find_placeholder() {
    const Symmetric<Rational>& written = link_.declared().inertia;
    return written == Symmetric<Rational>{written.xx, written.xx, written.xx} &&
           round_to_digits(written.xx, 1, Rounding::nearest) == written.xx &&
           add("placeholder",
               fmt::format("The tensor looks like a placeholder: its trace is {} times that of the "
                           "shapes.",
                           rough(ratio())));
  }

  [[nodiscard]] Extended ratio() const { return trace(declared_) / trace(link_.body_tensor()); }

  bool find_unit(bool closely) {
    for (const TensorUnit& unit : tensor_units) {
      const Tensor guess = link_.body_tensor() * unit.factor;
      const Extended plain = link_.inertia_gap(guess).beyond_digits;
      const Extended flipped = link_.inertia_gap(with_flipped_products(guess)).beyond_digits;
      const bool is_flipped = flipped < std::min(close_fit, plain / 10) && plain > 1e-3L;
      if (closely ? plain <= close_fit || is_flipped : is_near_one(ratio() / unit.factor)) {
        add(name(Diagnosis::scale), fmt::format("The tensor is {} times that of the shapes; {}.",
                                                rough(ratio()), unit.cause));
        return !is_flipped || add_flip();
      }
    }
    return false;
  }

  bool find_factor() {
    return ratio() > 0 && explains(link_.body_tensor() * ratio()) &&
           add("constant-factor",
               fmt::format("The tensor is {} times that of the shapes: it may belong to another "
                           "mass or size.",
                           rough(ratio())));
  }

  /// In a link that is not uniform the moments differ too, so only the products are compared.
  void find_rough_flip() {
    const Tensor written = converted(link_.declared().inertia, nearest_extended);
    const Tensor expected = congruent(link_.axes(), link_.body_tensor());
    const auto products = [](const Tensor& t) { return std::hypot(t.xy, t.xz, t.yz); };
    const Extended noise = products(converted(link_.declared().inertia_slack, nearest_extended));
    if (products(expected) > std::max(close_fit * trace(expected) / 3, 2 * noise) &&
        4 * products(written + expected) < products(written - expected)) {
      add_flip();
    }
  }

  /// A mass between two planes spreads the most when all of it lies on them.
  void find_excess() {
    const MomentsAndBox& solid = link_.solid();
    const Extended slack = largest_magnitude(
        entries(converted(link_.declared().inertia_slack, nearest_extended).matrix()));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Extended spread = trace(declared_) / 2 - declared_.matrix()[axis][axis];
      const Extended half = (solid.high[axis] - solid.low[axis]) / 2;
      if (spread - 3 * slack > mass_ * half * half + tolerance_ * trace(declared_)) {
        add("too-large",
            "No mass within the link's bounding box, however it is spread, has so large a tensor.");
        return;
      }
    }
  }

  const Comparison& link_;
  Extended tolerance_;
  const std::vector<const Part*>& parts_;
  PartMeasurer& measurer_;
  Tensor declared_;  // in the link's frame
  Extended mass_;
  Gap gap_;
  bool is_outside_ = false;
  std::vector<LinkCheck::Slip> slips_;
};

}  // namespace

std::vector<LinkCheck::Slip> slips_of(const Comparison& comparison, Extended tolerance,
                                      const std::vector<const Part*>& parts,
                                      PartMeasurer& measurer) {
  return SlipFinder(comparison, tolerance, parts, measurer).find();
}

std::optional<std::string> density_note(const Rational& density) {
  if (is_plausible_density(density)) {
    return std::nullopt;
  }
  const char* const hint =
      is_plausible_density(density * 1'000'000'000) ? ": lengths may be in millimetres"
      : density > 100'000 && is_plausible_density(density / 1000) ? ": the mass may be in grams"
                                                                  : "";
  return fmt::format("The implied density, {} kg/m^3, is {}{}.", to_decimal(density, 3),
                     density < 10 ? "below that of foam" : "above that of any metal", hint);
}

}  // namespace poinsot::robots
