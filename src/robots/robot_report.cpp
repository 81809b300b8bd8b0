#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/enumerators.hpp"
#include "robots/summary.hpp"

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

ReportValue severity_entry(const std::optional<LinkSeverity>& severity) {
  return severity ? ReportValue(name(*severity)) : ReportValue();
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
  std::set<std::string> hints;
  ReportValue::List notes;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    names.insert(slip.name);
    if (slip.is_hint) {
      hints.insert(slip.name);
    }
    notes.emplace_back(slip.message);
  }
  for (std::string& note : all_notes_of(link)) {
    notes.emplace_back(std::move(note));
  }
  return ReportValue::Object{
      {"name", "", link.name},
      {"verdict", "", name(link.verdict)},
      {"pass", "", link.pass()},
      {"declared", "", link.declared ? ReportValue(entries_of(*link.declared)) : ReportValue()},
      {"measured", "", link.measured ? measured_entry(*link.measured) : ReportValue()},
      {"errors", "", std::move(errors)},
      {"diagnosis", "", ReportValue::List(names.begin(), names.end())},
      {"notes", "", std::move(notes)},
      {"severity", "", name(link.severity)},
      {"hints", "", ReportValue::List(hints.begin(), hints.end())},
      {"stand_in", "", link.stand_in},
      {"uniform_share", "", link.uniform_share ? ReportValue(*link.uniform_share) : ReportValue()},
      {"severity_if_repaired", "", severity_entry(link.severity_if_repaired)},
      {"simulated", "", link.simulated ? ReportValue(entries_of(*link.simulated)) : ReportValue()}};
}

ReportValue summary_entry(const RobotCheck& check) {
  ReportValue::Object severities;
  for (const LinkSeverity severity : gravest_first) {
    severities.push_back(
        {std::string(name(severity)), "",
         std::count_if(check.links.begin(), check.links.end(),
                       [&](const LinkCheck& link) { return link.severity == severity; })});
  }
  ReportValue::Object diagnoses;
  for (const auto& [diagnosis, count] : count_diagnoses(check, true)) {
    diagnoses.push_back({diagnosis, "", count});
  }
  return ReportValue::Object{{"links", "", check.links.size()},
                             {"severities", "", std::move(severities)},
                             {"diagnoses", "", std::move(diagnoses)}};
}

ReportValue fix_entry(const RobotFix& fix) {
  const auto listed = [](const std::vector<RobotFix::Link>& links) {
    ReportValue::List list;
    for (const RobotFix::Link& link : links) {
      list.emplace_back(ReportValue::Object{{"name", "", link.name}, {"reason", "", link.reason}});
    }
    return list;
  };
  return ReportValue::Object{{"file", "", fix.file.string()},
                             {"changed", "", listed(fix.changed)},
                             {"left", "", listed(fix.left)}};
}

}  // namespace

std::map<std::string, std::size_t> count_diagnoses(const RobotCheck& check, bool with_hints) {
  std::map<std::string, std::size_t> counts;
  for (const LinkCheck& link : check.links) {
    std::set<std::string> names;
    for (const LinkCheck::Slip& slip : link.diagnosis) {
      if ((with_hints || !slip.is_hint) && names.insert(slip.name).second) {
        ++counts[slip.name];
      }
    }
  }
  return counts;
}

std::vector<std::string> all_notes_of(const LinkCheck& link) {
  std::vector<std::string> notes = link.notes;
  if (link.uniform_share) {
    notes.insert(
        notes.begin(),
        fmt::format("The link is not uniform, but some density within the convex hull of its "
                    "shapes gives these numbers, with {:.0f}% of the mass spread evenly.",
                    100 * *link.uniform_share));
  }
  return notes;
}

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

std::string_view name(LinkSeverity severity) {
  switch (severity) {
    case LinkSeverity::none: return "none";
    case LinkSeverity::unknown: return "unknown";
    case LinkSeverity::non_uniform: return "non-uniform";
    case LinkSeverity::slip: return "slip";
    case LinkSeverity::impossible: return "impossible";
  }
  unknown_enumerator();
}

void add_check(Report& report, const RobotCheck& check) {
  ReportValue::List names;
  for (const auto& [diagnosis, count] : robots::count_diagnoses(check, true)) {
    names.emplace_back(diagnosis);
  }
  ReportValue::List links;
  for (const LinkCheck& link : check.links) {
    links.push_back(robots::link_entry(link));
  }
  report.add("format", "", name(check.format));
  report.add("pass", "", check.pass);
  report.add("diagnosis", "", std::move(names));
  report.add("fail_on", "", robots::severity_entry(check.fail_on));
  report.add("summary", "", robots::summary_entry(check));
  report.add("links", "", std::move(links));
  report.add("unreadable", "", ReportValue::List(check.errors.begin(), check.errors.end()));
  report.add("warnings", "", ReportValue::List(check.warnings.begin(), check.warnings.end()));
  if (check.fix) {
    report.add("fix", "", robots::fix_entry(*check.fix));
  }
}

}  // namespace poinsot
