#include "props/extras.hpp"

#include <fmt/core.h>

#include <system_error>

#include "base/enumerators.hpp"
#include "base/placement.hpp"
#include "base/text.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"
#include "poinsot/silhouette.hpp"
#include "poinsot/write.hpp"
#include "props/principal_results.hpp"

namespace poinsot::props {
namespace {

std::string label_of(EquivalentKind kind) {
  switch (kind) {
    case EquivalentKind::ellipsoid_same_mass: return "ellipsoid, same mass (semi-axes)";
    case EquivalentKind::ellipsoid_same_density: return "ellipsoid, same density (semi-axes)";
    case EquivalentKind::cuboid_same_mass: return "cuboid, same mass (sides)";
    case EquivalentKind::cuboid_same_density: return "cuboid, same density (sides)";
  }
  unknown_enumerator();
}

/// The four shapes' sizes, and the `center` and `axes` that they share.
void add_equivalent_shapes(Report& report, const InertialBody& body, const BodyWriter& writer) {
  ReportValue::Object shapes;
  for (const EquivalentKind kind : all_equivalent_kinds) {
    shapes.push_back(
        {std::string(name(kind)), label_of(kind), writer.value(equivalent_sizes(body, kind))});
  }
  // In text these would only repeat the centroid and the principal axes.
  shapes.push_back({"center", "", writer.value(body.centroid)});
  shapes.push_back({"axes", "", writer.value(body.principal.axes)});
  report.add("equivalent", "equivalent", std::move(shapes));
}

void add_libration(Report& report, const Libration& result, const Rational& eccentricity,
                   const BodyWriter& writer) {
  report.add("eccentricity", "eccentricity", writer.value(eccentricity));
  report.add("libration_degrees", "libration (degrees)",
             result.degrees ? writer.value(*result.degrees) : ReportValue());
  if (!result.note.empty()) {
    report.add("libration_note", "libration note", result.note);
  }
}

void write_equivalent(const InertialBody& body, const ExtraResults::EquivalentFile& file,
                      const std::string& source) {
  if (std::error_code unknown; std::filesystem::equivalent(file.path, source, unknown)) {
    throw Error(fmt::format("{}: the equivalent shape would replace the file that it comes from",
                            printable(source)));
  }
  const MeshFormat format = format_for(file.path);
  const Precision precision =
      format == MeshFormat::stl_binary ? Precision::float32 : Precision::float64;
  write_file(file.path, format_mesh(rounded(equivalent_mesh(body, file.kind), precision), format));
}

void add_silhouette(const Validation& mesh, const PropsOptions& options, Report& report) {
  const std::optional<Real> area = mean_silhouette(mesh, options.body.scale, options.kernel);
  const std::optional<bool> convex = area ? true : is_convex(mesh);
  report.add("convex", "", convex ? ReportValue(*convex) : ReportValue());
  if (area) {
    report.add("mean_silhouette", "mean silhouette", certify(*area, options.digits));
    return;
  }
  report.add("mean_silhouette", "", {});
  report.add("", "mean silhouette",
             convex ? "not given: the body is not convex"
                    : "not given: only a solid can be shown to be convex");
}

}  // namespace

ReportValue moment_table(int order, const MomentEntry& value) {
  ReportValue::Object table;
  for_each_monomial(order, [&](const Powers& powers) {
    const std::string key = fmt::format("{},{},{}", powers.p, powers.q, powers.r);
    table.push_back({key, key, value(powers)});
  });
  return {std::move(table)};
}

void add_higher_moments(Report& report, int order, const MomentEntry& about_origin,
                        const MomentEntry& about_centroid) {
  report.add("moments", "moments", moment_table(order, about_origin));
  report.add("central_moments", "central moments", moment_table(order, about_centroid));
}

void add_higher_moments(Report& report, int order, const HigherMoments<Rational>& raw,
                        const BodyWriter& writer) {
  const HigherMoments<Rational> centred = central_moments(raw);
  add_higher_moments(
      report, order, [&](const Powers& powers) { return writer.value(raw[powers]); },
      [&](const Powers& powers) { return writer.value(centred[powers]); });
}

void add_higher_moments(Report& report, const HigherMoments<Rational>& raw, const Body& body,
                        int digits) {
  if (body.original) {
    add_turned_moments(raw, body, digits, report);
  } else {
    add_higher_moments(report, raw.order(), raw, BodyWriter(body));
  }
}

void add_inertial_extras(const Body& body, const PropsOptions& options, Assessment& result) {
  const ExtraResults& extras = options.extras;
  const BodyWriter writer(body, options.digits);
  if (extras.equivalent || !extras.equivalent_files.empty()) {
    add_equivalent_shapes(result.report, inertial_body(body), writer);
  }
  if (const std::optional<Rational>& eccentricity = extras.eccentricity) {
    add_libration(result.report,
                  libration(inertial_body(body), *eccentricity, give_up_bits(body, options.digits)),
                  *eccentricity, writer);
  }
  for (const ExtraResults::EquivalentFile& file : extras.equivalent_files) {
    write_equivalent(inertial_body(body), file, result.name);
  }
}

void add_mesh_extras(const Validation& mesh, const Body& body, const PropsOptions& options,
                     Assessment& result) {
  std::optional<HigherMoments<Rational>> moments;
  if (options.extras.order) {  // first, so that no file is written if it passes a limit
    const OrderMethod method =
        options.method == Method::semechko ? OrderMethod::semechko : OrderMethod::recurrence;
    moments = scaled_solid(higher_moments(mesh.closed(), *options.extras.order,
                                          {method, options.kernel.threads, options.kernel.tier}),
                           options.body.scale);
  }
  add_inertial_extras(body, options, result);
  if (options.extras.equivalent) {
    add_silhouette(mesh, options, result.report);
  }
  if (moments) {
    add_higher_moments(result.report, *moments, body, options.digits);
  }
}

void require_applicable(const PropsOptions& options, const Body& body, const std::string& name) {
  const auto refuse_if = [&](bool is_misplaced, std::string_view option) {
    if (is_misplaced) {
      throw Error(
          fmt::format("{}: {} does not apply to this kind of shape", printable(name), option));
    }
  };
  if (const ExtraResults& extras = options.extras; body.form == Body::Form::sheet) {
    refuse_if(extras.order.has_value(), "--order");
    refuse_if(extras.equivalent, "--equivalent");
    refuse_if(!extras.equivalent_files.empty(), "--write-equivalent");
    refuse_if(extras.eccentricity.has_value(), "--libration");
  }
  refuse_if(!options.regions.densities.empty() && body.regions.empty(), "--region-density");
}

}  // namespace poinsot::props
