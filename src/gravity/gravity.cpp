#include "poinsot/gravity/gravity.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "gravity/interfaces.hpp"
#include "report/body_writer.hpp"

namespace poinsot {
namespace gravity {
namespace {

/// Makes a report's values, and keeps the JSON pointers of those that are not settled.
class GravityValues {
 public:
  ReportValue::List unsettled;

  ReportValue of(const Certified& number, const std::string& path) {
    if (!number.settled) {
      unsettled.emplace_back(path);
    }
    return number;
  }

  ReportValue of(const StokesNumber& number, const std::string& path) {
    return number.exact ? ReportValue(*number.exact) : of(number.value, path);
  }

  template <class Entry, std::size_t Size>
  ReportValue of(const std::array<Entry, Size>& entries, const std::string& path) {
    ReportValue::List list;
    for (const Entry& entry : entries) {
      list.push_back(of(entry, fmt::format("{}/{}", path, list.size())));
    }
    return list;
  }

  ReportValue of(const StokesCoefficients& coefficients) {
    ReportValue::Object table;
    for (int l = 0; l <= coefficients.options.degree; ++l) {
      for (int m = 0; m <= l; ++m) {
        const std::string key = fmt::format("{},{}", l, m);
        table.push_back({key, key, of(coefficients(l, m), "/coefficients/" + key)});
      }
    }
    return table;
  }

  ReportValue of(const std::vector<PointField>& field) {
    ReportValue::List records;
    for (const PointField& at : field) {
      const std::string path = fmt::format("/field/{}/", records.size());
      records.emplace_back(ReportValue::Object{
          {"point", "point", at.point},
          {"place", "place", name(at.place)},
          {"potential", "potential", of(at.potential, path + "potential")},
          {"acceleration", "acceleration", of(at.acceleration, path + "acceleration")},
          {"gradient", "gradient",
           at.gradient ? of(*at.gradient, path + "gradient") : ReportValue()}});
    }
    return records;
  }
};

Real times(const Real& number, const Rational& factor) {
  Real product{[=](long bits) { return number.enclose(bits) * Enclosure(factor); }};
  if (number.equals) {
    product.equals = [=](const Rational& value) { return number.equals(value / factor); };
  }
  return product;
}

}  // namespace
}  // namespace gravity

Gravity gravity_of(const Body& body, const GravityOptions& options) {
  const GravityConventions& given = options.conventions;
  Gravity result{.gravitational_constant = given.gravitational_constant.value_or(1),
                 .center = given.center.value_or(SeriesCenter{}),
                 .digits = options.digits};
  gravity::require_positive(result.gravitational_constant, "gravitational constant");
  // First, so that a body without a field is refused before any long work.
  std::optional<GravityField> field;
  if (!options.points.empty()) {
    field.emplace(body,
                  FieldOptions{result.gravitational_constant, options.digits, options.threads});
  }
  result.gm = gravity::times(body.options.mass ? to_real(*body.options.mass) : body.mass,
                             result.gravitational_constant);
  result.brillouin_radius = brillouin_radius(body, result.center, options.digits);
  if (options.degree) {
    result.coefficients = stokes_coefficients(
        body,
        {.degree = *options.degree,
         .radius = given.radius ? *given.radius
                                : round_to_digits(parse_rational(result.brillouin_radius.high), 3,
                                                  Rounding::up),
         .normalization = given.normalization.value_or(Normalization::four_pi),
         .center = result.center,
         .digits = options.digits,
         .threads = options.threads});
  }
  if (field) {
    result.field = field->at_each(options.points);
  }
  return result;
}

void add_gravity(Report& report, const Body& body, const Gravity& gravity) {
  const BodyWriter writer(body, gravity.digits);
  const std::optional<BodyValues<Rational>>& exact = body.rational;
  writer.add_regions(report, false);
  const Vector<Rational>& scale = body.options.scale;
  report.add("scale", scale == BodyOptions{}.scale ? "" : "scale", scale);
  const std::optional<Rational> mass = exact ? exact->mass : body.options.mass;
  report.add("density", "density",
             exact  ? writer.value(exact->density)
             : mass ? writer.value(body.density)
                    : writer.value(body.options.density.value_or(1)));
  report.add("mass", "mass", mass ? writer.value(*mass) : writer.value(body.mass));
  report.add("centroid", "centroid",
             exact ? writer.value(exact->centroid) : writer.value(body.centroid));
  report.add("gravitational_constant", "G", gravity.gravitational_constant);
  report.add("gm", "GM",
             mass ? writer.value(Rational(*mass * gravity.gravitational_constant))
                  : writer.value(gravity.gm));
  report.add("center", "center",
             gravity.center.is_centroid ? "centroid" : ReportValue(gravity.center.point));

  gravity::GravityValues values;
  const Certified& sphere = gravity.brillouin_radius;
  report.add("brillouin_radius", sphere.settled ? "Brillouin radius" : "",
             values.of(sphere, "/brillouin_radius"));
  if (!sphere.settled) {
    report.add(
        "", "Brillouin radius",
        fmt::format("between {} and {}", to_decimal(parse_rational(sphere.low), 10, Rounding::down),
                    to_decimal(parse_rational(sphere.high), 10, Rounding::up)));
  }
  const std::size_t explained = values.unsettled.size();
  if (gravity.coefficients) {
    const StokesOptions& options = gravity.coefficients->options;
    report.add("radius", "reference radius", options.radius);
    report.add("coefficient_normalization", "normalization", name(options.normalization));
    report.add("coefficients", "coefficients l,m: C and S", values.of(*gravity.coefficients));
  }
  if (!gravity.field.empty()) {
    report.add("field", "field", values.of(gravity.field));
  }
  if (const std::size_t count = values.unsettled.size() - explained; count > 0) {
    report.add("", "note",
               fmt::format("{} could not be told from zero or another short decimal; --digits "
                           "shows the bounds",
                           counted(count, "number")));
  }
  report.add("unsettled", "", std::move(values.unsettled));
}

}  // namespace poinsot
