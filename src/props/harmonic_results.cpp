#include "props/harmonic_results.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

#include "base/placement.hpp"
#include "harmonics/multiples_of_pi.hpp"
#include "poinsot/any_order.hpp"
#include "props/extras.hpp"
#include "props/principal_results.hpp"
#include "report/body_writer.hpp"

namespace poinsot::props {
namespace {

/// Whatever is rational, or a rational multiple of pi.
void add_multiples_of_pi(const CertifiedHarmonics& certified, const Body& measured,
                         Report& report) {
  const BodyOptions& options = measured.options;
  const std::optional<HigherMoments<Rational>> over_pi = certified.moments_over_pi();
  if (!over_pi) {
    if (certified.is_rational()) {
      report.add("note", "note",
                 "the moments are rational multiples of pi, whose fractions are too long to find");
    }
    return;
  }
  const MassProperties body = mass_properties(over_pi->up_to_second(), options);
  // An entry named `exact` is printed as it stands, so its fractions are spelled here.
  const auto spelled = [](const Vector<Rational>& v) {
    return ReportValue(ReportValue::List{to_string(v.x), to_string(v.y), to_string(v.z)});
  };
  ReportValue::Object exact{{"centroid", "", spelled(body.centroid)}};
  report.add("volume_over_pi", "volume / pi", body.volume);
  if (!options.mass) {
    report.add("mass_over_pi", "", body.mass);
  }
  if (measured.original) {  // the principal moments are roots of a cubic
    return;
  }
  if (options.mass) {
    const Matrix<Rational> rows = body.inertia.matrix();
    exact.push_back(
        {"inertia", "", ReportValue::List{spelled(rows.x), spelled(rows.y), spelled(rows.z)}});
    report.add("", "rational inertia", body.inertia);
  } else {
    report.add("inertia_over_pi", "inertia / pi", body.inertia);
  }
  report.add("", "rational centroid", body.centroid);
  report.add("exact", "", std::move(exact));
}

/// The entries of --order.
Report certified_order(const CertifiedHarmonics& certified, int order, const PropsOptions& options,
                       const Body& body) {
  Report report;
  const Vector<Rational>& scale = options.body.scale;
  if (body.original) {
    add_turned_moments(
        [&](long bits) { return certified.central_moments(order, bits + 2L * order, scale); },
        order, body, options.digits, report);
    return report;
  }
  const long give_up = give_up_bits(body, options.digits);
  if (const std::optional<HigherMoments<Rational>> found = certified.moments_over_pi(order)) {
    const HigherMoments<Rational> raw = scaled_solid(*found, scale);
    const HigherMoments<Rational> centred = central_moments(raw);
    const auto with_pi = [&](const Rational& value) {
      return ReportValue(certify(harmonics::times_pi(to_real(value)), options.digits));
    };
    add_higher_moments(
        report, order, [&](const Powers& powers) { return with_pi(raw[powers]); },
        [&](const Powers& powers) { return with_pi(centred[powers]); });
    report.add("moments_over_pi", "moments / pi",
               moment_table(order, [&](const Powers& powers) { return raw[powers]; }));
    return report;
  }
  std::map<std::pair<long, bool>, HigherMoments<Enclosure>> known;
  const auto entry = [&](const Powers& powers, bool is_central) {
    const auto enclose = [&](long bits) {
      const std::pair key{bits, is_central};
      if (!known.contains(key)) {
        known.emplace(key, is_central ? certified.central_moments(order, bits, scale)
                                      : certified.moments(order, bits, scale));
      }
      return known.at(key)[powers];
    };
    return ReportValue(certify({enclose}, options.digits, give_up));
  };
  add_higher_moments(
      report, order, [&](const Powers& powers) { return entry(powers, false); },
      [&](const Powers& powers) { return entry(powers, true); });
  return report;
}

void add_area_bounds(const AreaBounds& bounds, const PropsOptions& options, Report& report) {
  const Partition partition = options.harmonics.partition.value_or(Partition{});
  const auto span = [&](int digits) {
    return std::array{to_decimal(bounds.lower.low, digits, Rounding::down),
                      to_decimal(bounds.upper.high, digits, Rounding::up)};
  };
  const auto [low, high] = span(options.digits);
  const auto number = [&](const Enclosure& value) {
    return ReportValue(certify({[&](long /*bits*/) { return value; }}, options.digits, 1));
  };
  report.add("bounds", "", ReportValue::Object{{"area", "", ReportValue::List{low, high}}});
  report.add("area_bounds", "",
             ReportValue::Object{{"bands", "", partition.bands},
                                 {"sectors", "", partition.sectors},
                                 {"paper_lower", "", number(bounds.paper_lower)},
                                 {"lower", "", number(bounds.lower)},
                                 {"upper", "", number(bounds.upper)}});
  report.add("", "area between",
             fmt::format("{} and {}, on {} by {} cells", span(8)[0], span(8)[1], partition.bands,
                         partition.sectors));
}

void add_area_estimate(const HarmonicShape& shape, const PropsOptions& options, Report& report) {
  const AreaEstimate area = estimate_area(shape, options.body.scale, options.kernel);
  report.add("area_estimate", "", area.value);
  report.add("area_estimate_change", "", area.change);
  report.add("", "area estimate",
             area.converged()
                 ? fmt::format("{:.9g}, not certified", area.value)
                 : fmt::format("{:.9g}, not certified; the last finer grid changed it by {:.0e}",
                               area.value, area.change));
}

}  // namespace

void add_certified_results(const Body& body, const CertifiedHarmonics& certified,
                           const AreaBounds& area, const PropsOptions& options,
                           Assessment& result) {
  // First, so that no file is written if the order passes a limit.
  const Report higher = options.extras.order
                            ? certified_order(certified, *options.extras.order, options, body)
                            : Report{};
  Report& report = result.report;
  BodyWriter(body, options.digits).add_all(report);
  add_multiples_of_pi(certified, body, report);
  add_area_bounds(area, options, report);
  add_area_estimate(*body.unmoved().harmonics, options, report);
  add_inertial_extras(body, options, result);
  report.entries.insert(report.entries.end(), higher.entries.begin(), higher.entries.end());
}

void add_approximate_results(const Body& body, const HigherMoments<Rational>& moments,
                             const PropsOptions& options, Assessment& result) {
  const BodyWriter writer(body, 1);  // no bounds are printed, so none need be tight
  writer.add_all(result.report);
  add_area_estimate(*body.unmoved().harmonics, options, result.report);
  add_inertial_extras(body, options, result);
  if (const std::optional<int> order = options.extras.order) {
    HigherMoments<Rational> asked(*order);
    for_each_monomial(*order, [&](const Powers& powers) { asked[powers] = moments[powers]; });
    add_higher_moments(result.report, scaled_solid(asked, options.body.scale), body, 1);
  }
}

}  // namespace poinsot::props
