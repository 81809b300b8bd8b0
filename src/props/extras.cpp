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

namespace poinsot::props {
namespace {

ReportValue certified_triple(const std::array<Real, 3>& values, int digits, long give_up_bits) {
  ReportValue::List list;
  for (const Real& value : values) {
    list.emplace_back(certify(value, digits, give_up_bits));
  }
  return {std::move(list)};
}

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
void add_equivalent_shapes(Report& report, const InertialBody& body, int digits,
                           long give_up_bits) {
  ReportValue::Object shapes;
  for (const EquivalentKind kind : all_equivalent_kinds) {
    shapes.push_back({std::string(name(kind)), label_of(kind),
                      certified_triple(equivalent_sizes(body, kind), digits, give_up_bits)});
  }
  ReportValue::List axes;
  for (const std::array<Real, 3>& axis : body.principal.axes) {
    axes.push_back(certified_triple(axis, digits, give_up_bits));
  }
  // In text these would only repeat the centroid and the principal axes.
  shapes.push_back({"center", "", certified_triple(body.centroid, digits, give_up_bits)});
  shapes.push_back({"axes", "", std::move(axes)});
  report.add("equivalent", "equivalent", std::move(shapes));
}

void add_libration(Report& report, const Libration& result, const Rational& eccentricity,
                   int digits, long give_up_bits) {
  report.add("eccentricity", "eccentricity", eccentricity);
  report.add(
      "libration_degrees", "libration (degrees)",
      result.degrees ? ReportValue(certify(*result.degrees, digits, give_up_bits)) : ReportValue());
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

void add_higher_moments(Report& report, int order, const HigherMoments<Rational>& raw) {
  const HigherMoments<Rational> centred = central_moments(raw);
  add_higher_moments(
      report, order, [&](const Powers& powers) { return raw[powers]; },
      [&](const Powers& powers) { return centred[powers]; });
}

void add_inertial_extras(const InertialBody& body, const PropsOptions& options, Assessment& result,
                         long give_up_bits) {
  const ExtraResults& extras = options.extras;
  if (extras.equivalent || !extras.equivalent_files.empty()) {
    add_equivalent_shapes(result.report, body, options.digits, give_up_bits);
  }
  if (extras.eccentricity) {
    const Libration amplitude = libration(body, *extras.eccentricity, give_up_bits);
    add_libration(result.report, amplitude, *extras.eccentricity, options.digits, give_up_bits);
  }
  for (const ExtraResults::EquivalentFile& file : extras.equivalent_files) {
    write_equivalent(body, file, result.name);
  }
}

void add_mesh_extras(const Validation& mesh, const MassProperties& body,
                     const PropsOptions& options, Assessment& result) {
  std::optional<HigherMoments<Rational>> moments;
  if (options.extras.order) {  // first, so that no file is written if it passes a limit
    const OrderMethod method =
        options.method == Method::semechko ? OrderMethod::semechko : OrderMethod::recurrence;
    moments = scaled_solid(
        higher_moments(mesh.closed(), *options.extras.order, {method, options.kernel.threads}),
        options.body.scale);
  }
  add_inertial_extras(inertial_body(body), options, result);
  if (options.extras.equivalent) {
    add_silhouette(mesh, options, result.report);
  }
  if (moments) {
    add_higher_moments(result.report, moments->order(), *moments);
  }
}

void require_extras(const PropsOptions& options, const Assessment& result) {
  const auto require = [&](bool asked, std::string_view key, std::string_view option) {
    if (asked && result.status == Assessment::Status::success &&
        result.report.find(key) == nullptr) {
      throw Error(fmt::format("{}: {} does not apply to this kind of shape", printable(result.name),
                              option));
    }
  };
  require(options.extras.order.has_value(), "moments", "--order");
  require(options.extras.equivalent, "equivalent", "--equivalent");
  require(!options.extras.equivalent_files.empty(), "equivalent", "--write-equivalent");
  require(options.extras.eccentricity.has_value(), "libration_degrees", "--libration");
  require(!options.regions.densities.empty(), "regions", "--region-density");
}

}  // namespace poinsot::props
