#include <fmt/format.h>

#include <algorithm>

#include "audit/audit_words.hpp"
#include "base/text.hpp"
#include "poinsot/audit.hpp"
#include "report/markup.hpp"
#include "report/mesh_picture.hpp"
#include "report/plot.hpp"

namespace poinsot {
namespace {

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Poinsot audit</title>
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 72em;
       margin: 2em auto; padding: 0 1em; }
h2 { margin-top: 1.6em; border-bottom: 1px solid #ddd; }
table { border-collapse: collapse; display: block; overflow-x: auto; }
th, td { padding: .2em .8em; text-align: left; vertical-align: top; border-bottom: 1px solid #eee; }
td:first-child { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.pass { color: #00694b; }
.fail { color: #b33c00; }
.verdict { font-size: 1.3em; font-weight: 600; }
pre { background: #f6f6f6; padding: .6em; white-space: pre-wrap; }
pre, code, h3, summary { overflow-wrap: anywhere; }
summary { cursor: pointer; }
.beside { display: flex; flex-wrap: wrap; gap: 1em; align-items: flex-start; }
.beside > div { flex: 1 1 24em; min-width: 0; }
svg { max-width: 100%; height: auto; }
</style></head><body>
<h1>Poinsot audit</h1>
)";

/// Errors are drawn between these, so that none, and no end of it, both have a place.
constexpr double least_plotted_error = 1e-18;
constexpr double most_plotted_error = 1e12;

std::string page_diagnosis(const Audit& audit) {
  std::string rows;
  for (const FailureKind& kind : failure_kinds(audit)) {
    rows += fmt::format("<tr><td><b>{}</b></td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                        kind.name, kind.cases, markup_text(kind.description));
  }
  return rows.empty() ? ""
                      : "<h2>Diagnosis</h2>\n<table><tr><th>name</th><th>cases</th><th>meaning</th>"
                        "</tr>\n" +
                            rows + "</table>\n";
}

std::string page_families(const Audit& audit) {
  std::string out =
      "<h2>Families</h2>\n<table><tr><th>family</th><th>cases</th><th>failed</th>"
      "<th>worst error</th><th colspan=\"2\">correct digits</th><th>worst case</th></tr>\n";
  for (const FamilyResult& family : audit.families) {
    const auto [error, digits] = family_figures(family);
    out += fmt::format(
        "<tr><td class=\"{0}\">{1}</td><td {2}>{3}</td><td {2}>{4}</td><td {2}>{5}</td>"
        "<td {2}>{6}</td><td><meter max=\"16\" value=\"{7}\"></meter></td><td>{8}</td></tr>\n",
        family.failed == 0 ? "pass" : "fail", markup_text(family.family), "class=\"number\"",
        family.cases, family.failed, error, digits, family.correct_digits,
        markup_text(family.worst_case));
  }
  return out + "</table>\n";
}

std::string page_case_details(const CaseResult& result) {
  std::string out = fmt::format("<pre>{}</pre>\n", markup_text(failure_details(result)));
  if (!result.answer.output.empty()) {
    out += fmt::format("<p>It printed:</p><pre>{}</pre>\n", markup_text(result.answer.output));
  }
  return out;
}

std::string page_shrunk(const Audit& audit) {
  std::string out;
  const auto add = [&](const std::string& heading, const CaseResult& result) {
    const Mesh& mesh = result.shape.mesh;
    out += fmt::format("<h3>{}</h3>\n<div class=\"beside\">{}<div>{}", markup_text(heading),
                       mesh_picture(mesh), page_case_details(result));
    if (mesh.triangles.size() <= 40 && mesh.points.are_doubles()) {
      const std::string listing = case_file_bytes({.mesh = mesh});
      out += fmt::format("<details><summary>The mesh, as OBJ</summary><pre>{}</pre></details>",
                         markup_text(listing));
    }
    out += "</div></div>\n";
  };
  for (const ShrunkFailure& failure : audit.shrunk) {
    add(shrunk_summary(failure), failure.result);
  }
  const auto first = std::find_if(audit.results.begin(), audit.results.end(),
                                  [](const CaseResult& result) { return !result.check.pass; });
  if (audit.shrunk.empty() && first != audit.results.end()) {
    add(first->label() + " on " + first->shape.name, *first);
  }
  return out.empty() ? "" : "<h2>Failing shapes</h2>\n" + out;
}

/// Each quantity's error against the family's parameter; without a family, against the case number.
std::string page_plot(const Audit& audit, const CorpusFamily* family) {
  Plot plot{.title = family != nullptr ? std::string(family->name) : "all cases",
            .x = family != nullptr
                     ? PlotAxis{std::string(family->parameter)}
                     : PlotAxis{"case, in the order of the table", PlotAxis::Scale::linear},
            .y = {"relative error"}};
  PlotSeries tolerance{.label = "tolerance", .style = PlotSeries::Style::dashed, .look = 6};
  for (const Quantity quantity : all_quantities) {
    PlotSeries series{.label = std::string(name(quantity)),
                      .style = PlotSeries::Style::points,
                      .look = static_cast<std::size_t>(quantity)};
    for (std::size_t i = 0; i < audit.results.size(); ++i) {
      const CorpusCase& shape = audit.results[i].shape;
      const QuantityError* const error = audit.results[i].check.error(quantity);
      const std::optional<double> x = family == nullptr              ? static_cast<double>(i + 1)
                                      : shape.family == family->name ? shape.parameter
                                                                     : std::nullopt;
      if (error != nullptr && x) {
        series.points.push_back(
            {*x, std::clamp(error->avoidable, least_plotted_error, most_plotted_error)});
      }
    }
    if (!series.points.empty()) {
      const double level = nearest_double(audit.options.check.tolerance);
      tolerance.points = {{series.points.front().x, level}, {series.points.back().x, level}};
      plot.series.push_back(std::move(series));
    }
  }
  if (!audit.options.check.auto_tolerance) {
    plot.series.push_back(tolerance);
  }
  return tolerance.points.empty() ? "" : "<div>" + to_svg(plot) + "</div>\n";
}

std::string page_plots(const Audit& audit) {
  std::string plots = page_plot(audit, nullptr);
  for (const CorpusFamily& family : corpus_families()) {
    plots += page_plot(audit, &family);
  }
  return plots.empty()
             ? ""
             : "<h2>Errors</h2>\n<p>Errors below 1e-18 or above 1e12 are drawn at those limits."
               "</p>\n<div class=\"beside\">\n" +
                   plots + "</div>\n";
}

std::string page_failures(const Audit& audit) {
  std::string out;
  for (const CaseResult& result : audit.results) {
    if (!result.check.pass) {
      out += fmt::format("<details><summary>{}: <b>{}</b> ({})</summary>\n{}</details>\n",
                         markup_text(result.shape.name), result.label(),
                         markup_text(result.shape.purpose), page_case_details(result));
    }
  }
  return out.empty() ? "" : "<h2>Every failure</h2>\n" + out;
}

std::string page_invalid(const Audit& audit) {
  if (audit.invalid.empty()) {
    return "";
  }
  std::string out = fmt::format(
      "<h2>Invalid meshes</h2>\n<p>{}.</p>\n"
      "<table><tr><th>case</th><th>fault</th><th>answer</th></tr>\n",
      invalid_summary(audit));
  for (const CaseResult& result : audit.invalid) {
    out +=
        fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", markup_text(result.shape.name),
                    markup_text(result.shape.purpose), name(result.answer.kind));
  }
  return out + "</table>\n";
}

}  // namespace

std::string to_html(const Audit& audit) {
  const std::vector<std::string> judged = judged_quantities(audit);
  std::string remarks;
  for (const std::string& line : closing_remarks(audit)) {
    remarks += fmt::format("<p>{}</p>\n", markup_text(line));
  }
  return fmt::format(
      "{}<p><code>{}</code></p>\n<p class=\"verdict {}\">{}</p>\n<p>Judged: {}.</p>\n"
      "{}{}{}{}{}{}</body></html>\n",
      page_head, markup_text(audit.options.title), audit.pass ? "pass" : "fail",
      audit_headline(audit),
      judged.empty() ? "nothing" : fmt::format("{}", fmt::join(judged, ", ")),
      remarks + page_diagnosis(audit), page_families(audit), page_shrunk(audit), page_plots(audit),
      page_invalid(audit), page_failures(audit));
}

}  // namespace poinsot
