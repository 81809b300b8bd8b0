#include "poinsot/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "report/verdict_entries.hpp"

namespace poinsot {

ReportValue::ReportValue() = default;
ReportValue::ReportValue(bool value) : content(value) {}
ReportValue::ReportValue(double value) : content(value) {}
ReportValue::ReportValue(const char* text) : content(std::string(text)) {}
ReportValue::ReportValue(std::string_view text) : content(std::string(text)) {}
ReportValue::ReportValue(std::string text) : content(std::move(text)) {}
ReportValue::ReportValue(Rational value) : content(std::move(value)) {}
ReportValue::ReportValue(Certified value) : content(std::move(value)) {}
ReportValue::ReportValue(List list) : content(std::move(list)) {}
ReportValue::ReportValue(Object object) : content(std::move(object)) {}
ReportValue::ReportValue(const Vector<Rational>& vector)
    : content(List{vector.x, vector.y, vector.z}) {}
ReportValue::ReportValue(const Symmetric<Rational>& tensor)
    : content(List{tensor.matrix().x, tensor.matrix().y, tensor.matrix().z}) {}

void Report::add(std::string key, std::string label, ReportValue value) {
  entries.push_back({std::move(key), std::move(label), std::move(value)});
}

const ReportValue* Report::find(std::string_view key) const {
  const auto entry = std::find_if(entries.begin(), entries.end(),
                                  [key](const ReportEntry& e) { return e.key == key; });
  return entry == entries.end() ? nullptr : &entry->value;
}

void add_verdict(Report& report, Verdict verdict, const std::vector<Finding>& findings) {
  report.add("verdict", "verdict", name(verdict));
  ReportValue::List list;
  for (const Finding& finding : findings) {
    ReportValue::Object entries{
        {"kind", "", name(finding.kind)},
        {"count", "", finding.count},
        {"message", "", finding.message},
        {"faces", "", ReportValue::List(finding.faces.begin(), finding.faces.end())},
        {"points", "", ReportValue::List(finding.points.begin(), finding.points.end())}};
    if (finding.volume_share) {
      entries.push_back({"volume_share", "", *finding.volume_share});
    }
    list.emplace_back(std::move(entries));
    report.add("", "finding", fmt::format("{}: {}", name(finding.kind), finding.message));
  }
  report.add("findings", "", std::move(list));
}

void add_validation(Report& report, const Validation& validation) {
  add_verdict(report, validation.verdict(), validation.findings());
  const Mesh& mesh = validation.mesh();
  report.add("checks", validation.checks() == Checks::all ? "" : "checks",
             name(validation.checks()));
  ReportValue::List checked;
  for (const CgalCheck check : validation.checked_by_cgal()) {
    checked.emplace_back(name(check));
  }
  report.add("checked_by_cgal", "", std::move(checked));
  report.add("vertices", "", mesh.points.size());
  report.add("faces", "", mesh.triangles.size());
  report.add("", "mesh",
             counted(mesh.points.size(), "vertex", "vertices") + ", " +
                 counted(mesh.triangles.size(), "triangle"));
}

}  // namespace poinsot
