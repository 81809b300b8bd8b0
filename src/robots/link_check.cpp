#include "robots/link_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

#include "check/predictions.hpp"
#include "poinsot/error.hpp"
#include "robots/densities.hpp"
#include "robots/physics.hpp"
#include "robots/slips.hpp"
#include "robots/units.hpp"

namespace poinsot::robots {
namespace {

LinkCheck::Body body_of(LinkGeometry geometry, const Rational& volume,
                        const Moments<Rational>& mass_moments) {
  return {geometry, nearest_double(volume), nearest_double(mass_moments.volume / volume),
          in_doubles(mass_moments.volume, centroid(mass_moments),
                     inertia_about_centroid(mass_moments))};
}

/// A shape that is both seen and collided with counts once.
Parts parts_for(const Link& link, LinkGeometry geometry) {
  Parts parts;
  std::multimap<Rational, const Part*> seen;
  for (const Part& part : link.parts) {
    if (part.role == geometry) {
      parts.push_back(&part);
    } else if (geometry == LinkGeometry::all) {
      const auto [begin, end] = seen.equal_range(shape_key(part));
      if (std::none_of(begin, end, [&](const auto& other) {
            return other.second->role != part.role && is_same_shape(*other.second, part);
          })) {
        parts.push_back(&part);
        seen.emplace(shape_key(part), &part);
      }
    }
  }
  return parts;
}

/// A link beside one choice of its shapes.
struct Fit {
  LinkGeometry geometry;
  Parts parts;
  Comparison comparison;
  std::vector<Guess> guesses;
  bool is_turned = false;  ///< its glTF meshes, from y-up to z-up

  /// The first guess that is more than a hint.
  [[nodiscard]] const Guess* mistake() const {
    const auto found = std::find_if(guesses.begin(), guesses.end(),
                                    [](const Guess& guess) { return !guess.slip.is_hint; });
    return found == guesses.end() ? nullptr : &*found;
  }
};

class LinkChecker {
 public:
  LinkChecker(const Link& link, RobotFormat format, const RobotOptions& options,
              PartMeasurer& measurer)
      : link_(link),
        format_(format),
        options_(options),
        tolerance_(nearest_extended(options.tolerance)),
        measurer_(measurer) {}

  LinkJudgement judge() {
    result_.name = link_.name;
    result_.notes = link_.notes;
    if (!link_.declared) {
      sum_masses_of_shapes();
      return std::move(judgement_);
    }
    const Declaration& declared = *link_.declared;
    result_.declared = in_doubles(declared.mass, declared.frame.shift,
                                  congruent(declared.frame.linear, declared.inertia));
    result_.verdict = LinkVerdict::valid;
    if (declared.mass > 0) {
      compare(declared);
    }
    judge_physics(declared, result_);
    if (result_.severity != LinkSeverity::impossible && declared.mass > 0) {
      grade(declared);
    }
    return std::move(judgement_);
  }

 private:
  /// Empty, with the cause in the notes, if the parts cannot be measured.
  std::optional<MomentsAndBox> try_to_measure(const Parts& parts) {
    const auto note = [&](const Error& error) {
      result_.notes.push_back(fmt::format("Not measured: {}.", error.what()));
    };
    try {
      return measurer_.measure(parts);
    } catch (const InvalidShape& error) {
      note(error);
      judgement_.has_invalid_mesh =
          judgement_.has_invalid_mesh || measurer_.has_invalid_mesh(parts);
    } catch (const Error& error) {
      note(error);
      judgement_.unreadable.emplace_back(error.what());
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<LinkGeometry> geometries_to_try() const {
    if (options_.geometry) {
      return {*options_.geometry};
    }
    std::vector geometries{LinkGeometry::visual, LinkGeometry::collision};
    // URDF has two pictures of one body, while a geom may also be a piece that does not collide.
    if (format_ == RobotFormat::mjcf && !parts_for(link_, geometries[0]).empty() &&
        !parts_for(link_, geometries[1]).empty()) {
      geometries.push_back(LinkGeometry::all);
    }
    return geometries;
  }

  /// Shapes that agree, then those by which a mistake accounts for the numbers, then the nearest.
  [[nodiscard]] std::tuple<int, Extended> rank_of(const Fit& fit) const {
    const Extended gap = fit.comparison.worst_gap();
    const bool is_explained = fit.mistake() != nullptr && fit.mistake()->slip.name != "placeholder";
    return {gap <= tolerance_ ? 0 : is_explained ? 1 : 2, gap};
  }

  Fit fit_of(LinkGeometry geometry, const Parts& parts, const Comparison& comparison) {
    return {geometry, parts, comparison, guesses_at(comparison, tolerance_, parts, measurer_)};
  }

  /// Programs differ on turning glTF to z-up. RViz does, so that holds unless the numbers say no.
  Fit fit_either_way_up(LinkGeometry geometry, Parts parts, const Comparison& comparison) {
    Fit as_written = fit_of(geometry, parts, comparison);
    bool has_gltf = false;
    for (const Part*& part : parts) {
      if (measurer_.is_y_up_gltf(*part)) {
        Part& turned = turned_parts_.emplace_back(*part);
        turned.placement = turned.placement * Placement{.linear = y_up_to_z_up()};
        part = &turned;
        has_gltf = true;
      }
    }
    if (!has_gltf) {
      return as_written;
    }
    Fit turned = fit_of(geometry, parts, {comparison.declared(), measurer_.measure(parts)});
    turned.is_turned = true;
    std::erase_if(as_written.guesses, [](const Guess& guess) { return guess.slip.name == "y-up"; });
    auto [tier, gap] = rank_of(as_written);
    if (tier == 0 && turned.comparison.worst_gap() > tolerance_) {
      result_.notes.emplace_back(
          "The numbers fit the glTF mesh in its own y-up axes, but RViz turns it to z-up.");
    }
    return tier == 0 || std::tuple{tier, 2 * gap} < rank_of(turned) ? as_written : turned;
  }

  void compare(const Declaration& declared) {
    std::vector<std::pair<LinkGeometry, Parts>> lost;
    for (const LinkGeometry geometry : geometries_to_try()) {
      const Parts parts = parts_for(link_, geometry);
      if (parts.empty()) {
        continue;
      }
      result_.verdict = LinkVerdict::unchecked;
      if (std::optional<MomentsAndBox> solid = try_to_measure(parts)) {
        fits_.push_back(fit_either_way_up(geometry, parts, {declared, std::move(*solid)}));
      } else {
        lost.emplace_back(geometry, parts);
      }
    }
    if (fits_.empty()) {
      return;
    }
    judgement_.unreadable.clear();
    std::stable_sort(fits_.begin(), fits_.end(),
                     [&](const Fit& a, const Fit& b) { return rank_of(a) < rank_of(b); });
    const Fit& best = fits_[0];
    // The visual shapes are the link's own, unless they are cruder than what it collides with.
    result_.stand_in = std::any_of(lost.begin(), lost.end(), [&](const auto& shapes) {
      return shapes.first == LinkGeometry::visual ||
             (has_mesh(shapes.second) && !has_mesh(best.parts));
    });
    record(best);
    for (const Fit& other : fits_) {
      if (other.geometry != LinkGeometry::all && !is_comparable(other)) {
        result_.notes.push_back(
            fmt::format("The {} shapes are {} times the size of those compared: is a scale wrong?",
                        name(other.geometry), rough(size_ratio(other))));
      }
    }
  }

  [[nodiscard]] Extended size_ratio(const Fit& fit) const {
    return fit.comparison.solid().size() / fits_[0].comparison.solid().size();
  }
  [[nodiscard]] bool is_comparable(const Fit& fit) const {
    return !(size_ratio(fit) > 20 || size_ratio(fit) < 0.05L);
  }

  void record(const Fit& fit) {
    const Comparison& comparison = fit.comparison;
    const Moments<Rational>& moments = comparison.solid().moments;
    result_.measured = body_of(fit.geometry, moments.volume, moments * comparison.density());
    const auto difference = [&](const Gap& gap, std::string_view quantity) {
      const bool pass = gap.beyond_digits <= tolerance_;
      if (pass && gap.written > std::max(tolerance_, 0.01L)) {
        result_.notes.push_back(
            fmt::format("The {} agrees only because so few digits are printed.", quantity));
      }
      return LinkCheck::Difference{static_cast<double>(gap.written), pass};
    };
    result_.centroid = difference(comparison.centroid_gap(), "centroid");
    result_.inertia = difference(comparison.inertia_gap(), "tensor");
    result_.verdict =
        comparison.worst_gap() <= tolerance_ ? LinkVerdict::agrees : LinkVerdict::differs;
    for (const Guess& guess : fit.guesses) {
      result_.diagnosis.push_back(guess.slip);
      result_.diagnosis.back().is_hint = guess.slip.is_hint || result_.stand_in;
      judgement_.other_culprit += guess.other_culprit;
    }
    if (fit.is_turned) {
      result_.diagnosis.push_back(
          {"y-up",
           "The glTF mesh is y-up, and was turned to z-up as RViz turns it; not every "
           "program does.",
           true});
    }
    if (result_.stand_in) {
      result_.notes.push_back(fmt::format(
          "The {} shapes are only a stand-in, so a difference from them proves nothing.",
          name(fit.geometry)));
    }
    if (std::optional<std::string> note = density_note(comparison.density())) {
      result_.notes.push_back(std::move(*note));
    }
  }

  /// Sets the severity of a link whose numbers some body has.
  void grade(const Declaration& declared) {
    const bool agrees = result_.verdict == LinkVerdict::agrees;
    if (fits_.empty() || (result_.stand_in && !agrees)) {
      result_.severity =
          result_.verdict == LinkVerdict::valid ? LinkSeverity::none : LinkSeverity::unknown;
      judge_size(declared, result_);
    } else if (!result_.stand_in) {
      const Guess* const mistake = fits_[0].mistake();
      const bool is_of_parts = (mistake != nullptr ? mistake->rival_fit.has_value() : !agrees) &&
                               parts_explain(mistake != nullptr ? *mistake->rival_fit : 1e-3L);
      if (is_of_parts) {
        drop_guesses("");
        if (!agrees) {
          result_.notes.emplace_back("Its shapes give these numbers if each has its own density.");
        }
      }
      if (!is_of_parts && mistake != nullptr) {
        result_.severity = LinkSeverity::slip;
      }
      // That a placeholder is also too large says how much it matters.
      if (!agrees &&
          (result_.severity != LinkSeverity::slip || mistake->slip.name == "placeholder")) {
        search_densities();
      }
    }
    if (result_.verdict == LinkVerdict::differs && result_.severity != LinkSeverity::slip &&
        result_.diagnosis.size() == (fits_[0].is_turned ? 1 : 0)) {
      result_.diagnosis.push_back({"unexplained", "No known slip gives these numbers.", true});
    }
  }

  /// Those of this name, or all if it is empty.
  void drop_guesses(std::string_view name) {
    std::erase_if(result_.diagnosis, [&](const LinkCheck::Slip& slip) {
      return name.empty() ? !(fits_[0].is_turned && slip.name == "y-up") : slip.name == name;
    });
  }

  bool parts_explain(Extended closeness) {
    return std::any_of(fits_.begin(), fits_.end(), [&](const Fit& fit) {
      return fit.parts.size() > 1 &&
             parts_can_give(fit.comparison, measurer_.measure_each(fit.parts),
                            std::min(closeness, tolerance_));
    });
  }

  /// Mass may be anywhere in the hull of all the shapes: a motor within a cover is seldom drawn.
  void search_densities() {
    Parts parts;
    for (const Fit& fit : fits_) {
      if (is_comparable(fit)) {
        for (const Part* const part : fit.parts) {
          const auto is_twin = [&](const Part* other) { return is_same_shape(*part, *other); };
          // Twins cost only time, so they are not sought among very many.
          if (parts.size() > 100 || std::none_of(parts.begin(), parts.end(), is_twin)) {
            parts.push_back(part);
          }
        }
      }
    }
    Membership found = Membership::undecided;
    try {
      HullDensities densities(fits_[0].comparison, parts, measurer_, tolerance_);
      found = densities.give_numbers();
      if (found == Membership::outside) {
        record_excess(densities);
      } else if (found == Membership::inside && result_.severity != LinkSeverity::slip) {
        record_non_uniform(densities);
      }
    } catch (const Error& error) {
      result_.notes.push_back(fmt::format("The shapes have no hull in doubles: {}.", error.what()));
    }
    if (found == Membership::undecided && result_.severity != LinkSeverity::slip) {
      result_.severity = LinkSeverity::unknown;
      result_.notes.emplace_back("Whether some density gives these numbers could not be decided.");
    }
  }

  void record_excess(HullDensities& densities) {
    result_.severity = LinkSeverity::slip;
    if (has_diagnosis(result_, "scale")) {
      return;
    }
    if (densities.give_centroid() == Membership::outside) {
      result_.diagnosis.push_back(
          {"centroid-outside",
           "The centroid lies outside the convex hull of the link's shapes, so "
           "it may be given in another frame."});
    } else {
      const Extended excess = densities.excess();
      result_.diagnosis.push_back(
          {"too-large",
           fmt::format("No mass within the convex hull of the link's shapes, however it is spread, "
                       "has this centroid and tensor: the tensor is {} too large.",
                       excess < 1.01L
                           ? "a little"
                           : fmt::format("at least {} times",
                                         to_decimal(exact_value(excess), 3, Rounding::down)))});
    }
  }

  void record_non_uniform(HullDensities& densities) {
    result_.severity = LinkSeverity::non_uniform;
    result_.uniform_share = densities.uniform_percent() / 100.0;
    const Comparison& link = fits_[0].comparison;
    const Extended ratio = trace(link.declared_tensor()) / trace(link.body_tensor());
    if (has_diagnosis(result_, "constant-factor")) {
      drop_guesses("constant-factor");
      result_.notes.push_back(fmt::format(
          "The tensor is {} times that of the shapes, as if {}, or as for another mass.",
          rough(ratio), ratio > 1 ? "they were hollow" : "they had a heavy core"));
    }
    // Of all bodies of one density, a ball has the least trace: 6/5 of its mass by its radius
    // squared.
    const Extended mass = nearest_extended(link.declared().mass);
    const Extended radius = std::sqrt(trace(link.declared_tensor()) / mass / 1.2L);
    if (mass > densest_metal * 4.19L * radius * radius * radius &&
        link.density() <= densest_metal) {
      result_.notes.emplace_back("So small a tensor needs a core that is denser than any metal.");
    }
  }

  /// The body that a link's shapes describe, each with its own mass or density.
  void sum_masses_of_shapes() {
    Rational volume;
    Moments<Rational> mass_moments;
    for (const Part& part : link_.parts) {
      if (!part.has_mass()) {
        continue;
      }
      if (part.is_hollow) {
        result_.notes.emplace_back("Not measured: a geom has its mass on its surface.");
        return;
      }
      const std::optional<MomentsAndBox> solid = try_to_measure({&part});
      if (!solid) {
        return;
      }
      volume += solid->moments.volume;
      // Rounded, or the volumes of many geoms would pile up in the denominator.
      mass_moments +=
          solid->moments *
          (part.mass ? round_to_bits(*part.mass / solid->moments.volume, 200, Rounding::nearest)
                     : part.density);
    }
    if (volume > 0) {
      result_.measured =
          body_of(format_ == RobotFormat::sdf ? LinkGeometry::collision : LinkGeometry::all, volume,
                  mass_moments *
                      (link_.automatic_mass.value_or(mass_moments.volume) / mass_moments.volume));
    }
  }

  const Link& link_;
  RobotFormat format_;
  const RobotOptions& options_;
  Extended tolerance_;
  PartMeasurer& measurer_;
  LinkJudgement judgement_;
  LinkCheck& result_ = judgement_.check;
  std::deque<Part> turned_parts_;
  std::vector<Fit> fits_;  // the best first
};

}  // namespace

LinkJudgement judge_link(const Link& link, RobotFormat format, const RobotOptions& options,
                         PartMeasurer& measurer) {
  return LinkChecker(link, format, options, measurer).judge();
}

}  // namespace poinsot::robots
