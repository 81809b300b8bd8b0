#include "report/body_writer.hpp"

#include <algorithm>
#include <utility>

namespace poinsot {
namespace {

/// Whether the moments differ by much more than sums in doubles usually err.
bool are_far_apart(const PrincipalFrame& frame) {
  const auto moment = [&](std::size_t k) { return frame.moments[k].enclose(64).middle(); };
  return std::min(moment(1) - moment(0), moment(2) - moment(1)) > moment(2) * power(2, -40);
}

}  // namespace

ReportValue BodyWriter::value(const Rational& number) const {
  return is_approximate() ? ReportValue(nearest_double(number)) : ReportValue(number);
}

ReportValue BodyWriter::value(const Real& number) const {
  Certified certified = certify(number, digits_, give_up_bits(*body_, digits_));
  return is_approximate() ? ReportValue(certified.nearest) : ReportValue(std::move(certified));
}

ReportValue BodyWriter::value(const Vector<Rational>& vector) const {
  return value(std::array{vector.x, vector.y, vector.z});
}

ReportValue BodyWriter::value(const Symmetric<Rational>& tensor) const {
  const Matrix<Rational> rows = tensor.matrix();
  return value(std::array{rows.x, rows.y, rows.z});
}

void BodyWriter::add_all(Report& report) const { add(report, true); }
void BodyWriter::add_as_part(Report& report) const { add(report, false); }

void BodyWriter::add(Report& report, bool with_options) const {
  const Body& body = *body_;
  const BodyOptions& options = body.options;
  const std::optional<BodyValues<Rational>>& exact = body.unmoved().rational;
  const bool is_sheet = body.form == Body::Form::sheet;
  const auto add_option = [&](const char* key, const char* label, ReportValue chosen) {
    if (with_options) {
      report.add(key, label, std::move(chosen));
    }
  };
  const char* const measure = is_sheet ? "area" : "volume";
  add_option("scale", options.scale == BodyOptions{}.scale ? "" : "scale", value(options.scale));
  report.add(measure, measure, exact ? value(exact->moments.volume) : value(body.volume));
  // Of a certified body's density and mass, the one that was given is still exact.
  add_option("density", is_sheet ? "mass per area" : "density",
             exact          ? value(exact->density)
             : options.mass ? value(body.density)
                            : value(options.density.value_or(1)));
  report.add("mass", "mass",
             exact          ? value(exact->mass)
             : options.mass ? value(*options.mass)
                            : value(body.mass));
  const bool is_centred = body.original && with_options;
  if (is_centred) {
    report.add("frame", "frame", "principal");
    report.add("frame_origin", "frame's origin",
               exact ? value(exact->centroid) : value(body.original->centroid));
    report.add("frame_axes", "frame's axes", value(body.original->principal.axes));
  }
  report.add("centroid", "centroid",
             is_centred      ? value(Vector<Rational>{})
             : body.rational ? value(body.rational->centroid)
                             : value(body.centroid));
  add_option("about", "inertia about", options.about ? value(*options.about) : "centroid");
  report.add("inertia", "inertia tensor",
             body.rational ? value(body.rational->inertia) : value(body.inertia));
  add_principal_frame(report);
  if (is_impossible(body)) {
    report.add("physical", "", false);
    report.add("", "impossible", "no body has these principal moments");
  }
  if (body.area && !is_sheet) {
    report.add("area", "area", value(*body.area));
  }
}

void BodyWriter::add_principal_frame(Report& report) const {
  const PrincipalFrame& frame = body_->principal;
  report.add("principal_moments", "principal moments", value(frame.moments));
  report.add("principal_axes", "principal axes", value(frame.axes));
  const std::vector<int> counts = is_approximate() ? std::vector<int>{} : frame.multiplicities;
  report.add("multiplicities", counts.size() == 1 || counts.size() == 2 ? "multiplicities" : "",
             counts.empty() ? ReportValue() : ReportValue::List(counts.begin(), counts.end()));
  const bool is_resolved = frame.axes_resolved && (!is_approximate() || are_far_apart(frame));
  report.add("axes_resolved", "", is_resolved);
  if (!is_resolved && counts.empty()) {
    report.add("", "axes", "not resolved: two moments cannot be told apart");
  }
}

void BodyWriter::add_regions(Report& report, bool always) const {
  ReportValue::List list;
  for (const auto& [names, tetrahedra, volume, density] : body_->regions) {
    list.emplace_back(
        ReportValue::Object{{"names", "names", ReportValue::List(names.begin(), names.end())},
                            {"tetrahedra", "", tetrahedra},
                            {"volume", "volume", volume},
                            {"density", "density", density},
                            {"mass", "mass", Rational(volume * density)}});
  }
  if (!list.empty()) {
    const char* const label = always || list.size() > 1 ? "regions" : "";
    report.add("regions", label, std::move(list));
  }
}

}  // namespace poinsot
