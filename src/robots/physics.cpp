#include "robots/physics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "check/predictions.hpp"
#include "derive/physical.hpp"
#include "robots/slips.hpp"
#include "robots/units.hpp"

namespace poinsot::robots {
namespace {

/// In kg/m^3.
constexpr Extended density_of_air = 1.2L;

void refuse_numbers(LinkCheck& link, const std::string& cause) {
  link.diagnosis.insert(link.diagnosis.begin(), {"unphysical", cause});
  convict(link, LinkSeverity::impossible);
}

/// The density of the uniform ellipsoid that has this mass and these principal moments.
Extended ellipsoid_density(Extended mass, const std::vector<Extended>& moments) {
  Extended volume = 4 * std::numbers::pi_v<Extended> / 3;
  for (const Extended moment : moments) {
    const Extended spread = (moments[0] + moments[1] + moments[2]) / 2 - moment;
    volume *= std::sqrt(std::max(5 * spread / mass, 0.0L));
  }
  return volume > 0 ? mass / volume : HUGE_VALL;
}

bool resists_turning(const LinkInertia& body) {
  const std::vector<Extended> moments =
      eigenvalues_of(converted(body.inertia, [](double x) { return Extended{x}; }));
  return body.mass > 0 && !(moments[0] <= 1e-15L * moments[2]);
}

}  // namespace

bool has_diagnosis(const LinkCheck& link, std::string_view name) {
  return std::any_of(link.diagnosis.begin(), link.diagnosis.end(),
                     [&](const LinkCheck::Slip& slip) { return slip.name == name; });
}

void convict(LinkCheck& link, LinkSeverity severity) {
  link.severity = std::max(link.severity, severity);
  link.uniform_share.reset();
  std::erase_if(link.diagnosis, [](const auto& slip) { return slip.name == "unexplained"; });
}

void judge_physics(const Declaration& declared, LinkCheck& link) {
  if (declared.mass < 0 || (declared.mass == 0 && declared.inertia != Symmetric<Rational>{})) {
    link.verdict = LinkVerdict::unphysical;
    refuse_numbers(link, declared.mass < 0 ? "The mass is negative."
                                           : "The mass is zero, but the tensor is not.");
    return;
  }
  if (declared.mass == 0) {
    link.notes.emplace_back("The link has no mass.");
  }
  if (is_physical(declared.inertia)) {
    return;
  }
  std::vector<Extended> moments = eigenvalues_of(converted(declared.inertia, nearest_extended));
  const Extended noise = 1e-17L * largest_magnitude(moments);
  std::replace_if(
      moments.begin(), moments.end(), [&](Extended x) { return std::abs(x) < noise; }, 0);
  const auto moment = [&](std::size_t i) { return to_decimal(exact_value(moments.at(i)), 6); };
  const std::string broken = fmt::format(
      "principal moments {}, {} and {} break {}", moment(0), moment(1), moment(2),
      moments[0] < 0 ? "the rule that none is negative"
                     : "the triangle inequality: none exceeds the sum of the other two");
  const Rational& x = declared.inertia.xx;
  if (is_certainly_unphysical(declared.inertia, declared.inertia_slack)) {
    link.verdict = LinkVerdict::unphysical;
    refuse_numbers(link, fmt::format("The {}.", broken));
  } else if (declared.inertia == Symmetric<Rational>{x, x, x, x, x, x}) {
    refuse_numbers(link,
                   fmt::format("One number six times was typed, not rounded. The {}.", broken));
  } else {
    link.notes.push_back(fmt::format(
        "As written, the {}. Rounding can account for it, but a simulator may refuse them.",
        broken));
  }
}

void judge_size(const Declaration& declared, LinkCheck& link) {
  const Extended mass = nearest_extended(declared.mass);
  const std::vector<Extended> moments =
      eigenvalues_of(converted(declared.inertia, nearest_extended));
  const Extended radius = std::sqrt(std::max(moments[2], 0.0L) / mass);
  const Extended density = ellipsoid_density(mass, moments);
  // A truss or a kite is lighter than air too, so numbers that are not round must go much further.
  const bool is_round = is_round_triple(declared.inertia);
  if (is_round ? radius <= 0.25L || density >= density_of_air
               : radius <= 1 || density >= density_of_air / 100) {
    return;
  }
  const std::string name = is_round ? "placeholder" : "too-large";
  std::erase_if(link.diagnosis, [&](const auto& slip) { return slip.name == name; });
  link.diagnosis.push_back(
      {name, fmt::format("The tensor {}: it gives {} kg a radius of gyration of {} m, as in a "
                         "body of {} kg/m^3.",
                         is_round ? "looks like a placeholder" : "may be in a wrong unit",
                         rough(mass), rough(radius), rough(density))});
  convict(link, LinkSeverity::slip);
}

void judge_moving_links(const Robot& robot, std::vector<LinkCheck>& links) {
  const bool is_mjcf = robot.format == RobotFormat::mjcf;
  const auto numbers_of = [&](std::size_t i) -> const std::optional<LinkInertia>& {
    return is_mjcf && links[i].simulated ? links[i].simulated : links[i].declared;
  };
  std::vector<bool> has_inertia(links.size());
  for (std::size_t i = 0; i < links.size(); ++i) {
    // Where the numbers are not known, a simulator may well find some; URDF's default is none.
    if (numbers_of(i) ? resists_turning(*numbers_of(i)) : robot.format != RobotFormat::urdf) {
      for (std::optional at(i); at && !has_inertia[*at]; at = robot.links[*at].welded_to) {
        has_inertia[*at] = true;
      }
    }
  }
  for (std::size_t i = 0; i < links.size(); ++i) {
    LinkCheck& link = links[i];
    if (!robot.links[i].moves || has_inertia[i] || !numbers_of(i) ||
        link.severity == LinkSeverity::impossible) {
      continue;
    }
    const LinkInertia& body = *numbers_of(i);
    // Other formats chain joints through links without a mass.
    if (body.mass > 0 || (is_mjcf && !robot.has_unread_links)) {
      link.diagnosis.insert(
          link.diagnosis.begin(),
          {"singular", fmt::format("The link moves, but {}, and nothing welded to it makes up for "
                                   "that: MuJoCo refuses it.",
                                   body.mass <= 0 ? "it has no mass"
                                   : body.inertia == Symmetric<double>{}
                                       ? "its tensor is zero"
                                       : "a principal moment is not positive")});
      convict(link, LinkSeverity::impossible);
    }
  }
}

}  // namespace poinsot::robots
