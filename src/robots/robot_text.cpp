#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "robots/summary.hpp"

namespace poinsot {
namespace robots {
namespace {

using Links = std::vector<const LinkCheck*>;

/// How much is shown of the links that are folded.
constexpr std::size_t most_folded_names = 8;
constexpr std::size_t most_folded_notes = 8;

std::string error_cell(const std::optional<LinkCheck::Difference>& difference) {
  return difference ? fmt::format("{:.2g}{}", difference->relative, difference->pass ? " " : "*")
                    : "- ";
}

std::string link_table(const Links& links) {
  std::size_t width = 4;
  for (const LinkCheck* const link : links) {
    width = std::max(width, std::min<std::size_t>(printable(link->name).size(), 60));
  }
  constexpr std::string_view row = "{:<{}}  {:<11}  {:<10}  {:>9}  {:>9}  {:>9} {:>9} {}\n";
  std::string text = fmt::format(row, "link", width, "severity", "verdict", "mass", "density",
                                 "centroid ", "inertia ", "geometry");
  for (const LinkCheck* const shown : links) {
    const LinkCheck& link = *shown;
    const std::string mass = link.declared   ? fmt::format("{:.4g}", link.declared->mass)
                             : link.measured ? fmt::format("{:.4g}", link.measured->properties.mass)
                                             : "-";
    text += fmt::format(row, printable(link.name), width, name(link.severity), name(link.verdict),
                        mass, link.measured ? fmt::format("{:.4g}", link.measured->density) : "-",
                        error_cell(link.centroid), error_cell(link.inertia),
                        fmt::format("{}{}", link.measured ? name(link.measured->geometry) : "-",
                                    link.stand_in ? ", a stand-in" : ""));
  }
  return text;
}

std::string side_by_side(std::string_view label, const std::vector<double>& declared,
                         const std::vector<double>& measured) {
  return fmt::format("  {}\n    declared {:>10.4g}\n    measured {:>10.4g}\n", label,
                     fmt::join(declared, " "), fmt::join(measured, " "));
}

std::string slip_text(const LinkCheck::Slip& slip) {
  const bool is_doubtful = slip.is_hint && slip.name != "unexplained" && slip.name != "y-up";
  return fmt::format("{}{}: {}\n", is_doubtful ? "perhaps " : "", slip.name, slip.message);
}

std::string link_details(const LinkCheck& link) {
  std::string text;
  for (const LinkCheck::Slip& slip : link.diagnosis) {
    text += "  " + slip_text(slip);
  }
  for (const std::string& note : all_notes_of(link)) {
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

std::string_view in_words(const std::string& diagnosis) {
  static const std::map<std::string, std::string_view> phrases{
      {"about-origin", "a tensor about the link's origin"},
      {"bounding-box", "the tensor of the bounding box"},
      {"centroid-at-origin", "a centroid left at the origin"},
      {"centroid-outside", "a centroid outside the shapes"},
      {"convex-hull", "the numbers of the convex hull"},
      {"covariance", "second moments for the tensor"},
      {"mirrored", "the other side's numbers"},
      {"placeholder", "a placeholder"},
      {"products-sign", "products flipped"},
      {"scale", "a wrong unit"},
      {"shift", "wrong parallel-axis terms"},
      {"singular", "no inertia for the joint to move"},
      {"swapped-products", "products swapped"},
      {"too-large", "too large a tensor"},
      {"unit-density", "the tensor of density 1"},
      {"unit-mass", "the tensor of mass 1"},
      {"unphysical", "numbers that no body has"},
      {"wrong-frame", "a tensor in other axes"},
      {"y-up", "y-up and z-up mixed"}};
  const auto found = phrases.find(diagnosis);
  return found == phrases.end() ? std::string_view(diagnosis) : found->second;
}

Links links_of(const RobotCheck& check, LinkSeverity severity) {
  Links links;
  for (const LinkCheck& link : check.links) {
    if (link.severity == severity) {
      links.push_back(&link);
    }
  }
  return links;
}

std::string summary_text(const RobotCheck& check) {
  const std::string all = counted(check.links.size(), "link");
  std::vector<std::string> counts;
  for (const LinkSeverity severity : gravest_first) {
    if (const std::size_t count = links_of(check, severity).size(); count > 0) {
      counts.push_back(severity == LinkSeverity::slip ? counted(count, "slip")
                       : severity == LinkSeverity::none
                           ? fmt::format("{} with no fault", count)
                           : fmt::format("{} {}", count, name(severity)));
    }
  }
  std::string text = fmt::format("{}: {}\n", all, fmt::join(counts, ", "));
  const auto add = [&](std::string_view words, std::size_t count) {
    text += count == 0 ? "" : fmt::format("  {} {} of {}\n", words, count, all);
  };
  const std::map<std::string, std::size_t> by_name = count_diagnoses(check, false);
  std::vector<std::pair<std::string, std::size_t>> mistakes(by_name.begin(), by_name.end());
  std::stable_sort(mistakes.begin(), mistakes.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  for (const auto& [diagnosis, count] : mistakes) {
    add(fmt::format("{} in", in_words(diagnosis)), count);
  }
  const auto add_if = [&](std::string_view words, const auto& holds) {
    add(words,
        static_cast<std::size_t>(std::count_if(check.links.begin(), check.links.end(), holds)));
  };
  add_if("shapes that cannot be measured in",
         [](const LinkCheck& link) { return link.verdict == LinkVerdict::unchecked; });
  add_if("only a stand-in to compare with in", std::mem_fn(&LinkCheck::stand_in));
  add_if("--repair would mend the meshes of",
         [](const LinkCheck& link) { return link.severity_if_repaired.has_value(); });
  add_if("MuJoCo will simulate other numbers for", std::mem_fn(&LinkCheck::is_simulated_otherwise));
  add_if("a shape weighed twice in", std::mem_fn(&LinkCheck::is_weighed_twice));
  return text;
}

std::string folded_text(const RobotCheck& check) {
  std::string text;
  std::vector<std::string> notes;
  for (const LinkSeverity severity :
       {LinkSeverity::non_uniform, LinkSeverity::unknown, LinkSeverity::none}) {
    std::vector<std::string> names;
    for (const LinkCheck* const link : links_of(check, severity)) {
      const std::string name = printable(link->name);
      names.push_back(link->uniform_share
                          ? fmt::format("{} ({:.0f}%)", name, 100 * *link->uniform_share)
                      : link->verdict == LinkVerdict::unchecked ? name + " (unchecked)"
                      : link->stand_in                          ? name + " (stand-in)"
                                                                : name);
      for (const LinkCheck::Slip& slip : link->diagnosis) {
        if (slip.name != "unexplained" && !link->stand_in) {
          notes.push_back(fmt::format("  {}: {}", name, slip_text(slip)));
        }
      }
      for (const std::string& note : link->notes) {
        notes.push_back(fmt::format("  {}: {}\n", name, note));
      }
    }
    if (names.size() > most_folded_names) {
      names[most_folded_names] = fmt::format("and {} more", names.size() - most_folded_names);
      names.resize(most_folded_names + 1);
    }
    if (!names.empty()) {
      text += fmt::format("{}: {}\n",
                          severity == LinkSeverity::non_uniform
                              ? "non-uniform, with the share of the mass that can be uniform"
                          : severity == LinkSeverity::none ? "no fault"
                                                           : "unknown",
                          fmt::join(names, ", "));
    }
  }
  if (notes.size() > most_folded_notes) {
    notes[most_folded_notes] =
        fmt::format("  and {}\n", counted(notes.size() - most_folded_notes, "more note"));
    notes.resize(most_folded_notes + 1);
  }
  return text.empty() ? text
                      : fmt::format("\n{}{}--all-links shows each link in full\n", text,
                                    fmt::join(notes, ""));
}

std::string fix_text(const RobotFix& fix) {
  std::string text = fmt::format("\nwrote {}: {} changed, {} left\n", printable(fix.file.string()),
                                 counted(fix.changed.size(), "link"), fix.left.size());
  for (const auto& [word, links] :
       {std::pair{"changed", &fix.changed}, {"could not change", &fix.left}}) {
    for (const RobotFix::Link& link : *links) {
      text += fmt::format("  {} {}: {}\n", word, printable(link.name), link.reason);
    }
  }
  return text;
}

std::string outcome_text(const RobotCheck& check) {
  std::size_t failed = 0;
  std::size_t compared = 0;
  for (const LinkCheck& link : check.links) {
    failed += (check.fail_on ? link.severity < *check.fail_on : link.pass()) ? 0 : 1;
    compared += link.inertia ? 1 : 0;
  }
  const bool has_grave =
      std::any_of(check.links.begin(), check.links.end(),
                  [](const LinkCheck& link) { return link.severity >= LinkSeverity::slip; });
  const std::string gate = check.fail_on ? fmt::format(" at --fail-on {}", name(*check.fail_on))
                           : check.pass && has_grave ? "; but --fail-on slip would fail"
                           : failed > 0 && !has_grave
                               ? "; none is a slip, so --fail-on slip would pass"
                               : "";
  return fmt::format("\n{}: {}, {} compared with their shapes, {} failed{}\n",
                     check.pass ? "pass" : "FAIL", counted(check.links.size(), "link"), compared,
                     failed, gate);
}

std::string robot_text(const RobotCheck& check, bool folds) {
  Links shown;
  for (const LinkSeverity severity : gravest_first) {
    if (!folds || severity >= LinkSeverity::slip) {
      const Links links = links_of(check, severity);
      shown.insert(shown.end(), links.begin(), links.end());
    }
  }
  std::string text = summary_text(check) + (shown.empty() ? "" : '\n' + link_table(shown));
  for (const LinkCheck* const link : shown) {
    text += link_details(*link);
  }
  return text + (folds ? folded_text(check) : "") + (check.fix ? fix_text(*check.fix) : "") +
         outcome_text(check);
}

}  // namespace
}  // namespace robots

std::string to_text(const RobotCheck& check) { return robots::robot_text(check, true); }

std::string to_unfolded_text(const RobotCheck& check) { return robots::robot_text(check, false); }

}  // namespace poinsot
