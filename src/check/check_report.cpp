#include "check/check_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "base/enumerators.hpp"
#include "poinsot/check.hpp"

namespace poinsot {
namespace {

struct DiagnosisWords {
  std::string_view name;
  std::string_view description;
};

DiagnosisWords words_for(Diagnosis diagnosis) {
  switch (diagnosis) {
    case Diagnosis::products_sign:
      return {"products-sign",
              "The off-diagonal entries have the wrong sign: xy is minus the integral of xy."};
    case Diagnosis::swapped_products:
      return {"swapped-products", "The off-diagonal entries are in one another's places."};
    case Diagnosis::about_origin:
      return {"about-origin", "The tensor is about the origin: the parallel-axis step is missing."};
    case Diagnosis::covariance:
      return {"covariance", "This is the matrix C of second moments; the tensor is tr(C) 1 - C."};
    case Diagnosis::unit_mass:
      return {"unit-mass",
              "The tensor is that of a body of mass 1: it lacks the factor of the mass."};
    case Diagnosis::scale:
      return {"scale", "The numbers are off by a constant factor: a unit, a density or a divisor."};
    case Diagnosis::absolute_volumes:
      return {"absolute-volumes",
              "Each tetrahedron's volume is taken without its sign, which holds only if the apex "
              "sees every "
              "face from inside."};
    case Diagnosis::vertex_mean:
      return {"vertex-mean", "The mean of the vertices stands in for the centroid."};
    case Diagnosis::surface_centroid:
      return {"surface-centroid", "The centroid of the surface stands in for that of the solid."};
    case Diagnosis::convex_hull:
      return {"convex-hull", "These are the numbers of the convex hull."};
    case Diagnosis::cavity_added:
      return {"cavity-added", "A cavity is added to the body instead of being subtracted."};
    case Diagnosis::inside_out:
      return {"inside-out", "The signs are reversed: the faces are taken to run clockwise."};
    case Diagnosis::axes_transposed:
      return {"axes-transposed", "The axes are the matrix's columns; each must be a row."};
    case Diagnosis::normalization:
      return {"normalization", "The harmonic coefficients are read in another normalization."};
    case Diagnosis::phase:
      return {"phase",
              "The two readings differ in the Condon-Shortley phase, which keeps the volume and "
              "turns the "
              "body half round the z axis."};
    case Diagnosis::round_off:
      return {"round-off",
              "Sound programs lose as much on this shape. Subtracting a "
              "point of the body from every vertex, and computing in doubles, avoid most of it. "
              "accurate_properties in poinsot/accurate.hpp is a routine to use or copy."};
    case Diagnosis::unexplained:
      return {"unexplained", "No known mistake gives these numbers, and round-off cannot."};
    case Diagnosis::shift:
      return {"shift",
              "The parallel-axis term is wrong: its sign, its mass, or it is applied twice."};
    case Diagnosis::about_point: return {"about-point", "The tensor is about another point."};
    case Diagnosis::bounding_box:
      return {"bounding-box", "These are the numbers of the box around the mesh."};
    case Diagnosis::point_masses:
      return {"point-masses", "These are the numbers of equal masses at the vertices."};
    case Diagnosis::first_body: return {"first-body", "Only one of the mesh's shells is measured."};
    case Diagnosis::wrong_frame:
      return {"wrong-frame", "The principal moments are right, but about other axes."};
    case Diagnosis::diagonal_only:
      return {"diagonal-only", "The off-diagonal entries are dropped."};
    case Diagnosis::one_entry: return {"one-entry", "One entry of the tensor is wrong."};
    case Diagnosis::polygon_corners:
      return {"polygon-corners", "Only the first three corners of each polygon are used."};
    case Diagnosis::index_overflow:
      return {"index-overflow", "The indices of the vertices wrap round at 16 bits."};
    case Diagnosis::inconclusive:
      return {
          "inconclusive",
          "The error is too large to put down to round-off, but the shape is too "
          "ill-conditioned to prove a mistake. Try a stout shape near the origin, or an audit."};
  }
  unknown_enumerator();
}

}  // namespace

std::string_view name(Diagnosis diagnosis) { return words_for(diagnosis).name; }

std::string_view describe(Diagnosis diagnosis) { return words_for(diagnosis).description; }

void add_tolerance(Report& report, const CheckOptions& options) {
  report.add("tolerance", "",
             options.auto_tolerance ? ReportValue("auto")
                                    : ReportValue(nearest_double(options.tolerance)));
}

void add_check(Report& report, const Check& check) { add_check(report, check, {}); }

void add_check(Report& report, const Check& check, const FurtherResults& further) {
  ReportValue::Object errors;
  for (const QuantityError& error : check.errors) {
    ReportValue::Object figures{
        {"relative", "", error.relative}, {"ulps", "", error.ulps}, {"pass", "", error.pass}};
    if (check.states_tolerances) {
      figures.push_back({"tolerance", "", error.tolerance});
    }
    if (error.of_each_moment) {
      figures.push_back({"each_moment", "", *error.of_each_moment});
    }
    errors.push_back({std::string(name(error.quantity)), "", std::move(figures)});
  }
  for (const FurtherResults::Row& row : further.rows) {
    ReportValue::Object figures{{"relative", "", row.relative},
                                {"ulps", "", row.ulps},
                                {"pass", "", row.pass},
                                {"worst", "", row.worst},
                                {"each", "", ReportValue::List(row.each.begin(), row.each.end())}};
    errors.push_back({std::string(row.quantity), "", std::move(figures)});
  }
  std::vector<std::string_view> words;
  words.reserve(check.diagnosis.size() + further.diagnosis.size());
  for (const Diagnosis diagnosis : check.diagnosis) {
    words.push_back(name(diagnosis));
  }
  for (const auto& [word, sentence] : further.diagnosis) {
    if (std::ranges::count(words, word) == 0) {
      words.push_back(word);
    }
  }
  report.add("pass", "", check.pass);
  report.add("errors", "", std::move(errors));
  report.add("physical", "", check.physical);
  report.add("diagnosis", "", ReportValue::List(words.begin(), words.end()));
  report.add("notes", "", ReportValue::List(check.notes.begin(), check.notes.end()));
  if (!check.missing.empty()) {
    ReportValue::List missing;
    for (const Quantity quantity : check.missing) {
      missing.emplace_back(name(quantity));
    }
    report.add("missing", "", std::move(missing));
  }
  if (!check.unread_keys.empty()) {
    report.add("unread_keys", "",
               ReportValue::List(check.unread_keys.begin(), check.unread_keys.end()));
  }
}

std::string to_text(const Check& check) { return to_text(check, {}); }

std::string to_text(const Check& check, const FurtherResults& further) {
  std::string out;
  const bool has_moments = std::ranges::any_of(
      check.errors, [](const QuantityError& error) { return error.of_each_moment.has_value(); });
  const auto columns = [&](std::string_view moments, std::string_view tolerance) {
    return (has_moments ? fmt::format("{:>13}", moments) : "") +
           (check.states_tolerances ? fmt::format("{:>11}", tolerance) : "");
  };
  if (!check.errors.empty() || !further.rows.empty()) {
    out += fmt::format("{:<19}{:>14}{:>11}{}\n", "quantity", "relative error", "ulps",
                       columns("each moment", "tolerance"));
  }
  for (const QuantityError& error : check.errors) {
    out += fmt::format(
        "{:<19}{:>14.3g}{:>11.3g}{}  {}\n", name(error.quantity), error.relative, error.ulps,
        columns(error.of_each_moment ? fmt::format("{:.3g}", *error.of_each_moment) : "",
                fmt::format("{:.3g}", error.tolerance)),
        error.pass ? "ok" : "WRONG");
  }
  for (const FurtherResults::Row& row : further.rows) {
    out += fmt::format("{:<19}{:>14.3g}{:>11.3g}{}  {}\n", row.quantity, row.relative, row.ulps,
                       columns("", ""), row.pass ? "ok" : "WRONG, most at " + row.worst);
  }
  out += check.pass ? "pass\n" : "FAIL\n";
  for (const auto& [word, sentence] : further.diagnosis) {
    out += fmt::format("{}: {}\n", word, sentence);
  }
  for (const Diagnosis diagnosis : check.diagnosis) {
    out += fmt::format("{}: {}\n", name(diagnosis), describe(diagnosis));
  }
  for (const std::string& note : check.notes) {
    out += fmt::format("note: {}\n", note);
  }
  return out;
}

}  // namespace poinsot
