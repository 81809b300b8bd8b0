#include "robots/simulated.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/bounding_box.hpp"
#include "check/predictions.hpp"
#include "poinsot/error.hpp"
#include "robots/comparison.hpp"
#include "robots/mujoco_geoms.hpp"

namespace poinsot::robots {
namespace {

/// MuJoCo passes over a lighter geom.
constexpr Extended least_geom_mass = 1e-14L;

struct CompiledBody {
  Extended mass = 0;
  Vector<Extended> centroid{};
  Symmetric<Extended> inertia{};
  std::set<std::string> departures{};  ///< why it may not be what the check prints
};

/// Whether the boxes share over half of each.
bool mostly_coincide(const GeomScales::Weighed& a, const GeomScales::Weighed& b) {
  Extended of_a = 1;
  Extended of_b = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Extended shared =
        std::max(std::min(a.high[axis], b.high[axis]) - std::max(a.low[axis], b.low[axis]), 0.0L);
    of_a *= shared / (a.high[axis] - a.low[axis]);
    of_b *= shared / (b.high[axis] - b.low[axis]);
  }
  return of_a > 0.5L && of_b > 0.5L;
}

/// Watches a body's geoms for a shape that adds its mass twice.
class DoubleWeighing {
 public:
  void see(const Part& geom, const GeomScales::Weighed& weighed) {
    const auto [begin, end] = seen_.equal_range(shape_key(geom));
    has_twins_ = has_twins_ || std::any_of(begin, end, [&](const auto& other) {
                   return is_same_shape(*other.second, geom);
                 });
    seen_.emplace(shape_key(geom), &geom);
    std::optional<GeomScales::Weighed>& all =
        geom.role == LinkGeometry::visual ? visual_ : collision_;
    if (all) {
      all->moments += weighed.moments;
      stretch_box(all->low, all->high, weighed.low);
      stretch_box(all->low, all->high, weighed.high);
    } else {
      all = weighed;
    }
  }

  void report(LinkCheck& link) const {
    // A token mass on one of the two is a common way to leave it out.
    const bool overlaps = visual_ && collision_ && mostly_coincide(*visual_, *collision_) &&
                          visual_->moments.volume > collision_->moments.volume / 100 &&
                          collision_->moments.volume > visual_->moments.volume / 100;
    const bool has_token =
        visual_ && collision_ && !overlaps && mostly_coincide(*visual_, *collision_);
    link.is_weighed_twice = overlaps || (has_twins_ && !has_token);
    if (link.is_weighed_twice) {
      link.notes.push_back(fmt::format(
          "{}; mass=\"0\" or inertiagrouprange leaves a geom out.",
          has_twins_
              ? "One shape is weighed twice"
              : "The body seems to be weighed twice, since its visual and its collision geoms "
                "fill the same space and both have mass"));
    }
  }

 private:
  std::multimap<Rational, const Part*> seen_;
  bool has_twins_ = false;
  std::optional<GeomScales::Weighed> visual_;
  std::optional<GeomScales::Weighed> collision_;
};

void take_from_geoms(const Link& link, GeomScales& scales, CompiledBody& body, LinkCheck& check) {
  Moments<Extended> sum;
  DoubleWeighing watch;
  for (const Part& geom : link.parts) {
    if (geom.mass.value_or(geom.density) < 0) {
      throw Error("MuJoCo refuses a geom with a negative mass");
    }
    if (!geom.has_mass()) {
      continue;
    }
    const GeomScales::Weighed weighed = scales.weigh(geom);
    if (weighed.moments.volume > least_geom_mass) {
      sum += weighed.moments;
      watch.see(geom, weighed);
      body.departures.insert(weighed.departure);
    }
  }
  watch.report(check);
  if (sum.volume > 0) {
    body.mass = sum.volume;
    body.centroid = centroid(sum);
    body.inertia = inertia_about_centroid(sum);
    if (link.declared) {
      body.departures = {"inertiafromgeom=\"true\" sets the <inertial> aside"};
    }
  }
}

void apply_bounds(const MassRules& rules, CompiledBody& body) {
  if (!std::isfinite(body.mass + largest_magnitude(entries(body.inertia.matrix())))) {
    throw Error("the numbers are past MuJoCo's range");
  }
  if (const Extended least = nearest_extended(rules.least_mass); body.mass < least) {
    body.mass = least;
    body.departures.insert("boundmass raises the mass");
  }
  std::vector<Extended> moments = eigenvalues_of(body.inertia);
  const Extended noise = 1e-17L * largest_magnitude(moments);
  if (const Extended least = nearest_extended(rules.least_moment); moments[0] < least - noise) {
    std::replace_if(
        moments.begin(), moments.end(), [&](Extended x) { return x < least; }, least);
    body.inertia = rebuilt_tensor(moments, principal_axes_of(body.inertia));
    body.departures.insert("boundinertia raises a moment");
  }
  if (moments[0] + moments[1] < moments[2] - 4 * noise) {
    if (!rules.balances) {
      throw Error("MuJoCo refuses moments that break the triangle inequality");
    }
    const Extended mean = trace(body.inertia) / 3;
    body.inertia = {mean, mean, mean};
    body.departures = {"balanceinertia makes the three moments equal"};
  }
}

CompiledBody compiled(const Link& link, const MassRules& rules, GeomScales& scales,
                      LinkCheck& check) {
  // A body with nothing in it gets its own position for a centroid.
  CompiledBody body{.centroid = converted(link.position, nearest_extended)};
  if (const std::optional<Declaration>& declared = link.declared) {
    body = {nearest_extended(declared->mass), converted(declared->frame.shift, nearest_extended),
            converted(congruent(declared->frame.linear, declared->inertia), nearest_extended)};
  }
  if (!link.declared || rules.overrides_inertials) {
    take_from_geoms(link, scales, body, check);
  }
  apply_bounds(rules, body);
  return body;
}

void apply_total_mass(const Robot& robot, std::vector<std::optional<CompiledBody>>& bodies,
                      RobotCheck& check) {
  Extended total = 0;
  bool is_known = !robot.has_unread_links;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    is_known = is_known && bodies[i];
    total += bodies[i] ? bodies[i]->mass * robot.links[i].copies : 0;
  }
  const Extended factor = nearest_extended(robot.rules.total_mass) / std::max(total, 1e-15L);
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i] && is_known) {
      bodies[i]->mass *= factor;
      bodies[i]->inertia = bodies[i]->inertia * factor;
      bodies[i]->departures.insert("settotalmass scales every body");
    } else if (bodies[i]) {
      bodies[i].reset();
      check.links[i].notes.emplace_back(
          "Not simulated: settotalmass scales it by the masses of all bodies, and some are not "
          "known.");
    }
  }
}

void record_simulated(CompiledBody& body, double tolerance, LinkCheck& link) {
  const auto narrowed = [](Extended x) { return static_cast<double>(x); };
  link.simulated = {narrowed(body.mass), converted(body.centroid, narrowed),
                    converted(body.inertia, narrowed)};
  if (!link.declared && !link.measured) {
    return;
  }
  const LinkInertia& printed = link.declared ? *link.declared : link.measured->properties;
  // MuJoCo rounds a mesh to floats, which is no departure.
  link.is_simulated_otherwise = difference(*link.simulated, printed) > std::max(tolerance, 1e-5);
  if (link.is_simulated_otherwise) {
    body.departures.erase("");
    link.notes.push_back(fmt::format(
        "MuJoCo will simulate {:.4g} kg and a trace of {:.4g}, where {} {:.4g} kg and {:.4g}{}{}.",
        link.simulated->mass, trace(link.simulated->inertia),
        link.declared ? "the file declares" : "the solid has", printed.mass, trace(printed.inertia),
        body.departures.empty() ? "" : ": ", fmt::join(body.departures, "; ")));
  }
}

}  // namespace

void add_simulated(const Robot& robot, Locator& locator, double tolerance, RobotCheck& check) {
  GeomScales scales(locator, robot.rules);
  std::vector<std::optional<CompiledBody>> bodies(robot.links.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    try {
      bodies[i] = compiled(robot.links[i], robot.rules, scales, check.links[i]);
    } catch (const Error& error) {
      check.links[i].notes.push_back(fmt::format("Not simulated: {}.", error.what()));
    }
  }
  if (robot.rules.total_mass > 0) {
    apply_total_mass(robot, bodies, check);
  }
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i]) {
      record_simulated(*bodies[i], tolerance, check.links[i]);
    }
  }
}

}  // namespace poinsot::robots
