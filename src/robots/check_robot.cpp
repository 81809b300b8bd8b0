#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "check/predictions.hpp"
#include "derive/physical.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/error.hpp"
#include "robots/comparison.hpp"
#include "robots/document.hpp"

namespace poinsot {
namespace robots {
namespace {

/// Rotations are within 1e-30, which must not show where an entry is zero.
LinkInertia in_doubles(const Rational& mass, const Vector<Rational>& centre,
                       const Symmetric<Rational>& tensor) {
  const auto above = [](const Rational& largest) {
    return [noise = largest * power(10, -28)](const Rational& value) {
      return abs(value) <= noise ? 0.0 : nearest_double(value);
    };
  };
  return {nearest_double(mass), converted(centre, above(largest_magnitude(entries(centre)))),
          converted(tensor, above(largest_magnitude(entries(tensor.matrix()))))};
}

LinkCheck::Body body_of(LinkGeometry geometry, const Rational& volume,
                        const Moments<Rational>& mass_moments) {
  return {geometry, nearest_double(volume), nearest_double(mass_moments.volume / volume),
          in_doubles(mass_moments.volume, centroid(mass_moments),
                     inertia_about_centroid(mass_moments))};
}

bool is_same_shape(const Part& a, const Part& b) {
  const auto mesh_name = [](const Part& part) { return part.mesh ? part.mesh->name : ""; };
  return a.kind == b.kind && a.half_size == b.half_size && a.placement == b.placement &&
         mesh_name(a) == mesh_name(b);
}

/// A shape that is both seen and collided with counts once.
std::vector<const Part*> parts_for(const Link& link, LinkGeometry geometry) {
  std::vector<const Part*> parts;
  std::multimap<Rational, const Part*> seen;
  for (const Part& part : link.parts) {
    if (part.role == geometry) {
      parts.push_back(&part);
    } else if (geometry == LinkGeometry::all) {
      const Rational key = dot(part.placement.shift + part.half_size, {1, 1009, 1000003});
      const auto [begin, end] = seen.equal_range(key);
      if (std::none_of(begin, end, [&](const auto& other) {
            return other.second->role != part.role && is_same_shape(*other.second, part);
          })) {
        parts.push_back(&part);
        seen.emplace(key, &part);
      }
    }
  }
  return parts;
}

class LinkChecker {
 public:
  LinkChecker(const Link& link, const RobotOptions& options, PartMeasurer& measurer,
              RobotCheck& robot)
      : link_(link),
        options_(options),
        tolerance_(nearest_extended(options.tolerance)),
        measurer_(measurer),
        robot_(robot) {}

  LinkCheck judge() {
    result_.name = link_.name;
    if (!link_.declared) {
      sum_geom_masses();
      return std::move(result_);
    }
    const Declaration& declared = *link_.declared;
    result_.declared = in_doubles(declared.mass, declared.frame.shift,
                                  congruent(declared.frame.linear, declared.inertia));
    result_.verdict = LinkVerdict::valid;
    const bool is_possible = judge_physics(declared);
    if (declared.mass > 0) {
      compare(declared);
    }
    if (!is_possible) {
      result_.verdict = LinkVerdict::unphysical;
      std::erase_if(result_.diagnosis, [](const auto& slip) { return slip.name == "unexplained"; });
    }
    return std::move(result_);
  }

 private:
  struct Fit {
    LinkGeometry geometry;
    std::vector<const Part*> parts;
    Comparison comparison;
    std::vector<LinkCheck::Slip> slips;
  };

  bool judge_physics(const Declaration& declared) {
    const auto refuse = [&](const std::string& cause) {
      result_.diagnosis.push_back({"unphysical", cause});
      return false;
    };
    if (declared.mass < 0) {
      return refuse("The mass is negative.");
    }
    if (declared.mass == 0) {
      if (declared.inertia != Symmetric<Rational>{}) {
        return refuse("The mass is zero, but the tensor is not.");
      }
      result_.notes.emplace_back("The link has no mass.");
      return true;
    }
    if (is_physical(declared.inertia)) {
      return true;
    }
    const std::vector<Extended> moments =
        eigenvalues_of(converted(declared.inertia, nearest_extended));
    const auto moment = [&](std::size_t i) { return exact_value(moments.at(i)); };
    const std::string broken =
        fmt::format("principal moments {}, {} and {} break the rule that {}",
                    to_decimal(moment(0), 6), to_decimal(moment(1), 6), to_decimal(moment(2), 6),
                    moment(0) < 0 ? "none is negative" : "none exceeds the sum of the other two");
    if (is_certainly_unphysical(declared.inertia, declared.inertia_slack)) {
      return refuse(fmt::format("The {}.", broken));
    }
    result_.notes.push_back(fmt::format(
        "As written, the {}. Rounding can account for it, but a simulator may refuse them.",
        broken));
    return true;
  }

  /// Empty, with the cause in the notes, if the parts cannot be measured.
  std::optional<MomentsAndBox> try_to_measure(const std::vector<const Part*>& parts) {
    const auto note = [&](const Error& error) {
      result_.notes.push_back(fmt::format("Not measured: {}.", error.what()));
    };
    try {
      return measurer_.measure(parts);
    } catch (const InvalidShape& error) {
      note(error);
    } catch (const Error& error) {
      note(error);
      unreadable_.emplace_back(error.what());
    }
    return std::nullopt;
  }

  void report_unreadable() {
    robot_.errors.insert(robot_.errors.end(), unreadable_.begin(), unreadable_.end());
  }

  [[nodiscard]] std::vector<LinkGeometry> geometries_to_try() const {
    if (options_.geometry) {
      return {*options_.geometry};
    }
    std::vector geometries{LinkGeometry::visual, LinkGeometry::collision};
    // URDF has two pictures of one body, while a geom may also be a piece that does not collide.
    if (robot_.format == RobotFormat::mjcf && !parts_for(link_, geometries[0]).empty() &&
        !parts_for(link_, geometries[1]).empty()) {
      geometries.push_back(LinkGeometry::all);
    }
    return geometries;
  }

  /// The smaller gap; but where all are gross, one that a wrong unit accounts for.
  static std::pair<Extended, Extended> rank_of(const Fit& fit) {
    const bool is_unit = std::any_of(fit.slips.begin(), fit.slips.end(), [](const auto& slip) {
      return slip.name == name(Diagnosis::scale);
    });
    const Extended gap = fit.comparison.worst_gap();
    return {is_unit ? std::min(gap, 0.9L) : gap, gap};
  }

  void compare(const Declaration& declared) {
    std::vector<Fit> fits;
    for (const LinkGeometry geometry : geometries_to_try()) {
      const std::vector<const Part*> parts = parts_for(link_, geometry);
      if (parts.empty()) {
        continue;
      }
      result_.verdict = LinkVerdict::unchecked;
      if (std::optional<MomentsAndBox> solid = try_to_measure(parts)) {
        const Comparison comparison(declared, std::move(*solid));
        fits.push_back(
            {geometry, parts, comparison, slips_of(comparison, tolerance_, parts, measurer_)});
      }
    }
    if (fits.empty()) {
      report_unreadable();
      return;
    }
    const Fit& best = *std::min_element(fits.begin(), fits.end(), [&](const Fit& a, const Fit& b) {
      return rank_of(a) < rank_of(b);
    });
    record(best);
    for (const Fit& other : fits) {
      const Extended ratio = other.comparison.solid().size() / best.comparison.solid().size();
      if (other.geometry != LinkGeometry::all && (ratio > 20 || ratio < 0.05L)) {
        result_.notes.push_back(fmt::format(
            "The {} shapes are {:.3g} times the size of those compared: is a scale wrong?",
            name(other.geometry), static_cast<double>(ratio)));
      }
    }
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
    result_.diagnosis.insert(result_.diagnosis.end(), fit.slips.begin(), fit.slips.end());
    if (std::optional<std::string> note = density_note(comparison.density())) {
      result_.notes.push_back(std::move(*note));
    }
  }

  /// The body that a link's geoms describe, each with its own mass or density.
  void sum_geom_masses() {
    if (robot_.format == RobotFormat::urdf && !link_.parts.empty()) {
      result_.notes.emplace_back("The link has shapes but no <inertial>, so it has no mass.");
    }
    Rational volume;
    Moments<Rational> mass_moments;
    for (const Part& part : link_.parts) {
      if (part.mass.value_or(part.density) <= 0) {
        continue;
      }
      if (part.is_hollow) {
        result_.notes.emplace_back("Not measured: a geom has its mass on its surface.");
        return;
      }
      const std::optional<MomentsAndBox> solid = try_to_measure({&part});
      if (!solid) {
        report_unreadable();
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
      result_.measured = body_of(LinkGeometry::all, volume, mass_moments);
    }
  }

  const Link& link_;
  const RobotOptions& options_;
  Extended tolerance_;
  PartMeasurer& measurer_;
  RobotCheck& robot_;
  LinkCheck result_;
  std::vector<std::string> unreadable_;
};

void drop_repeats(std::vector<std::string>& sentences) {
  std::set<std::string> seen;
  std::vector<std::string> kept;
  for (std::string& sentence : sentences) {
    if (seen.insert(sentence).second) {
      kept.push_back(std::move(sentence));
    }
  }
  sentences = std::move(kept);
}

Robot read_robot(std::string_view bytes, const std::string& file_name, Locator& locator) {
  const Document document(bytes, file_name, locator);
  Robot robot = (document.format() == RobotFormat::urdf ? read_urdf : read_mjcf)(document.root());
  if (robot.links.empty()) {
    document.root().fail(robot.format == RobotFormat::urdf
                             ? "there is no <link> to check"
                             : "there is no <body> to check; name the file that holds the bodies");
  }
  const std::vector<std::string> warnings = document.warnings();
  robot.warnings.insert(robot.warnings.end(), warnings.begin(), warnings.end());
  return robot;
}

}  // namespace
}  // namespace robots

bool LinkCheck::pass() const {
  return verdict == LinkVerdict::agrees || verdict == LinkVerdict::valid ||
         verdict == LinkVerdict::undeclared;
}

RobotCheck check_robot_text(std::string_view bytes, const std::string& file_name,
                            const RobotOptions& options) {
  if (options.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  robots::Locator locator(file_name, options.packages);
  const robots::Robot robot = robots::read_robot(bytes, file_name, locator);
  RobotCheck result{.format = robot.format, .warnings = robot.warnings};
  robots::PartMeasurer measurer(locator, options.meshes, result.warnings);
  Progress progress("checking links", robot.links.size());
  for (const robots::Link& link : robot.links) {
    result.links.push_back(robots::LinkChecker(link, options, measurer, result).judge());
    robots::drop_repeats(result.links.back().notes);
    progress.advance();
  }
  robots::drop_repeats(result.errors);
  robots::drop_repeats(result.warnings);
  result.pass = result.errors.empty() && std::all_of(result.links.begin(), result.links.end(),
                                                     std::mem_fn(&LinkCheck::pass));
  return result;
}

RobotCheck check_robot(const std::filesystem::path& file, const RobotOptions& options) {
  return check_robot_text(read_bytes(file), file.string(), options);
}

}  // namespace poinsot
