#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "poinsot/robot.hpp"

namespace poinsot {
namespace robots {
namespace {

ReportValue list_of(const Vector<double>& v) { return ReportValue::List{v.x, v.y, v.z}; }

ReportValue::Object entries_of(const LinkInertia& body) {
  const Matrix<double> tensor = body.inertia.matrix();
  return {
      {"mass", "", body.mass},
      {"centroid", "", list_of(body.centroid)},
      {"inertia", "", ReportValue::List{list_of(tensor.x), list_of(tensor.y), list_of(tensor.z)}}};
}

ReportValue measured_entry(const LinkCheck::Body& body) {
  ReportValue::Object entries = entries_of(body.properties);
  entries.insert(entries.begin(), {{"geometry", "", name(body.geometry)},
                                   {"volume", "", body.volume},
                                   {"density", "", body.density}});
  return {std::move(entries)};
}

ReportValue link_entry(const LinkCheck& link) {
  ReportValue::Object errors;
  for (const auto& [key, difference] :
       {std::pair{"centroid", link.centroid}, std::pair{"inertia", link.inertia}}) {
    if (difference) {
      errors.push_back({key, "",
                        ReportValue::Object{{"relative", "", difference->relative},
                                            {"pass", "", difference->pass}}});
    }
  }
  std::set<std::string> names;
  ReportValue::List notes;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    names.insert(slip.name);
    notes.emplace_back(slip.message);
  }
  notes.insert(notes.end(), link.notes.begin(), link.notes.end());
  return ReportValue::Object{
      {"name", "", link.name},
      {"verdict", "", name(link.verdict)},
      {"pass", "", link.pass()},
      {"declared", "", link.declared ? ReportValue(entries_of(*link.declared)) : ReportValue()},
      {"measured", "", link.measured ? measured_entry(*link.measured) : ReportValue()},
      {"errors", "", std::move(errors)},
      {"diagnosis", "", ReportValue::List(names.begin(), names.end())},
      {"notes", "", std::move(notes)}};
}

std::string error_cell(const std::optional<LinkCheck::Difference>& difference) {
  return difference ? fmt::format("{:.2g}{}", difference->relative, difference->pass ? " " : "*")
                    : "- ";
}

std::string link_table(const std::vector<LinkCheck>& links) {
  std::size_t width = 4;
  for (const LinkCheck& link : links) {
    width = std::max(width, std::min<std::size_t>(printable(link.name).size(), 60));
  }
  constexpr std::string_view row = "{:<{}}  {:<10}  {:>9}  {:>9}  {:>9} {:>9} {}\n";
  std::string text = fmt::format(row, "link", width, "verdict", "mass", "density", "centroid ",
                                 "inertia ", "geometry");
  for (const LinkCheck& link : links) {
    const std::string mass = link.declared   ? fmt::format("{:.4g}", link.declared->mass)
                             : link.measured ? fmt::format("{:.4g}", link.measured->properties.mass)
                                             : "-";
    text += fmt::format(row, printable(link.name), width, name(link.verdict), mass,
                        link.measured ? fmt::format("{:.4g}", link.measured->density) : "-",
                        error_cell(link.centroid), error_cell(link.inertia),
                        link.measured ? name(link.measured->geometry) : "-");
  }
  return text;
}

std::string side_by_side(std::string_view label, const std::vector<double>& declared,
                         const std::vector<double>& measured) {
  return fmt::format("  {}\n    declared {:>10.4g}\n    measured {:>10.4g}\n", label,
                     fmt::join(declared, " "), fmt::join(measured, " "));
}

std::string link_details(const LinkCheck& link) {
  std::string text;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    text += fmt::format("  {}: {}\n", slip.name, slip.message);
  }
  for (const std::string& note : link.notes) {
    text += fmt::format("  note: {}\n", note);
  }
  if (link.declared && link.measured && link.centroid && link.inertia) {
    const auto point = [](const LinkInertia& body) {
      return std::vector{body.centroid.x, body.centroid.y, body.centroid.z};
    };
    const auto tensor = [](const LinkInertia& body) {
      const Symmetric<double>& t = body.inertia;
      return std::vector{t.xx, t.yy, t.zz, t.xy, t.xz, t.yz};
    };
    if (!link.centroid->pass) {
      text += side_by_side("centroid", point(*link.declared), point(link.measured->properties));
    }
    if (!link.inertia->pass) {
      text += side_by_side("inertia in the link's axes: xx yy zz xy xz yz", tensor(*link.declared),
                           tensor(link.measured->properties));
    }
  }
  return text.empty() ? text : fmt::format("\n{}\n{}", printable(link.name), text);
}

}  // namespace
}  // namespace robots

std::string_view name(RobotFormat format) {
  switch (format) {
    case RobotFormat::urdf: return "urdf";
    case RobotFormat::sdf: return "sdf";
    case RobotFormat::mjcf: return "mjcf";
  }
  unknown_enumerator();
}

std::string_view name(LinkGeometry geometry) {
  switch (geometry) {
    case LinkGeometry::visual: return "visual";
    case LinkGeometry::collision: return "collision";
    case LinkGeometry::all: return "all";
  }
  unknown_enumerator();
}

std::string_view name(LinkVerdict verdict) {
  switch (verdict) {
    case LinkVerdict::agrees: return "agrees";
    case LinkVerdict::differs: return "differs";
    case LinkVerdict::unphysical: return "unphysical";
    case LinkVerdict::unchecked: return "unchecked";
    case LinkVerdict::valid: return "valid";
    case LinkVerdict::undeclared: return "undeclared";
  }
  unknown_enumerator();
}

void add_check(Report& report, const RobotCheck& check) {
  std::set<std::string> names;
  ReportValue::List links;
  for (const LinkCheck& link : check.links) {
    links.push_back(robots::link_entry(link));
    for (const LinkCheck::Slip& slip : link.diagnosis) {
      names.insert(slip.name);
    }
  }
  report.add("format", "", name(check.format));
  report.add("pass", "", check.pass);
  report.add("diagnosis", "", ReportValue::List(names.begin(), names.end()));
  report.add("links", "", std::move(links));
  report.add("unreadable", "", ReportValue::List(check.errors.begin(), check.errors.end()));
  report.add("warnings", "", ReportValue::List(check.warnings.begin(), check.warnings.end()));
}

std::string to_text(const RobotCheck& check) {
  std::string text = robots::link_table(check.links);
  std::size_t failed = 0;
  std::size_t compared = 0;
  for (const LinkCheck& link : check.links) {
    text += robots::link_details(link);
    failed += link.pass() ? 0 : 1;
    compared += link.inertia ? 1 : 0;
  }
  return text + fmt::format("\n{}: {}, {} compared with their shapes, {} failed\n",
                            check.pass ? "pass" : "FAIL", counted(check.links.size(), "link"),
                            compared, failed);
}

}  // namespace poinsot
