#include "props/principal_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "derive/principal_motion.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"
#include "props/extras.hpp"
#include "props/remedies.hpp"

namespace poinsot::props {
namespace {

using EnclosedMoments = std::function<HigherMoments<Enclosure>(long bits)>;

/// A central moment of degree 2 at most, which the principal frame gives without any turning.
Real low_moment(const Body& body, const Powers& powers) {
  const std::size_t axis = powers.first_axis();
  if (powers.degree() == 0) {
    return body.volume;
  }
  if (powers[axis] < 2) {
    return to_real(0);
  }
  Real square{[moments = body.moments, axis](long bits) {
    return moments(bits).second.matrix()[axis][axis];
  }};
  if (const std::optional<BodyValues<Rational>>& exact = body.original->rational) {
    square.equals = [moment = body.principal.moments[axis], density = exact->density,
                     half = trace(exact->central_inertia) / 2](const Rational& value) {
      return moment.equals(half - value * density);
    };
  }
  return square;
}

/// The table of moments after the turn. `is_central` says that they are the body's own, about its
/// centroid.
ReportValue turned_table(const EnclosedMoments& moments, int order, bool is_central,
                         const Body& body, int digits) {
  const PrincipalMotion motion(*body.original);
  const BodyWriter writer(body, digits);
  std::map<long, HigherMoments<Enclosure>> known;
  return moment_table(order, [&](const Powers& powers) {
    if (is_central && powers.degree() <= 2) {
      return writer.value(low_moment(body, powers));
    }
    return writer.value(Real{[&](long bits) {
      if (!known.contains(bits)) {
        known.emplace(bits, motion.turned(moments(bits), bits));
      }
      return known.at(bits)[powers];
    }});
  });
}

EnclosedMoments as_enclosed(const HigherMoments<Rational>& moments) {
  HigherMoments<Enclosure> points(moments.order());
  for_each_monomial(moments.order(),
                    [&](const Powers& powers) { points[powers] = Enclosure(moments[powers]); });
  return [points = std::move(points)](long /*bits*/) { return points; };
}

/// Puts a remark where readers of the format pass over it.
std::string with_remark(std::string bytes, MeshFormat format, const std::string& remark) {
  const std::size_t first_end = bytes.find('\n');
  switch (format) {
    case MeshFormat::stl_binary: return bytes.replace(8, 72, fmt::format("{:72.72}", remark));
    case MeshFormat::stl_text: return bytes.insert(first_end, " " + remark);
    case MeshFormat::ply:
      return bytes.insert(bytes.find('\n', first_end + 1), "\ncomment " + remark);
    case MeshFormat::off: return bytes + "# " + remark + "\n";
    default: return "# " + remark + "\n" + bytes;
  }
}

}  // namespace

void add_turned_moments(const HigherMoments<Rational>& raw, const Body& body, int digits,
                        Report& report) {
  const Body& own = *body.original;
  if (const std::optional<Placement> motion = PrincipalMotion(own).exact()) {
    add_higher_moments(report, raw.order(), mapped(raw, motion->linear, motion->shift),
                       BodyWriter(body));
    return;
  }
  // These moments are at density 1, so where regions differ they have another centroid.
  const bool is_uniform = own.surface || own.harmonics;
  const ReportValue central =
      turned_table(as_enclosed(central_moments(raw)), raw.order(), is_uniform, body, digits);
  report.add("moments", "moments",
             is_uniform ? central
                        : turned_table(as_enclosed(translated(raw, -own.rational->centroid)),
                                       raw.order(), false, body, digits));
  report.add("central_moments", "central moments", central);
}

void add_turned_moments(const EnclosedMoments& central, int order, const Body& body, int digits,
                        Report& report) {
  const ReportValue table = turned_table(central, order, true, body, digits);
  report.add("moments", "moments", table);
  report.add("central_moments", "central moments", table);
}

void save_in_principal_frame(const Validation& mesh, const Body& body, const PropsOptions& options,
                             Assessment& result) {
  const std::filesystem::path& path = options.remedies.save;
  auto [moved, error] = PrincipalMotion(*body.original).moved(mesh.mesh(), options.kernel.threads);
  const SpelledMesh spelled = spelled_mesh(moved, path);
  if (spelled.is_rounded) {
    Mesh nearest = rounded(moved, Precision::float64);
    for (std::size_t k = 0; k < moved.points.size(); ++k) {
      error = std::max(error, largest_magnitude(entries(moved.points[k] - nearest.points[k])));
    }
    moved = std::move(nearest);
  }
  const std::string bound = error == 0 ? "0" : to_decimal(error, 2, Rounding::up);
  const std::string words = error == 0 ? "not rounded" : "rounded to doubles by at most " + bound;
  write_file(path, with_remark(spelled.bytes, spelled.format, "in the principal frame, " + words));

  // Rounding can make faces that nearly touch cross.
  const Verdict verdict =
      error == 0 ? mesh.verdict()
                 : validate(std::move(moved), {options.checks, options.kernel.threads}).verdict();
  if (verdict > mesh.verdict()) {
    result.warnings.push_back(fmt::format("rounding has made the verdict on {} {}; validate it",
                                          printable(path.string()), name(verdict)));
  }
  result.report.add(
      "saved", "",
      ReportValue::Object{{"file", "", path.string()},
                          {"rounded_to", "", error == 0 ? "exact" : "float64"},
                          {"largest_error", "", nearest_double(parse_rational(bound))},
                          {"verdict", "", name(verdict)}});
  result.report.add("", "saved", fmt::format("{}, {}", printable(path.string()), words));
}

}  // namespace poinsot::props
