#include "cli/harmonic_calls.hpp"

#include <fmt/core.h>

#include <array>
#include <system_error>
#include <utility>

#include "base/entries.hpp"
#include "base/text.hpp"
#include "cli/polyhedra_options.hpp"
#include "cli/shape_options.hpp"
#include "io/tables/columns.hpp"
#include "poinsot/check.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {
namespace {

void add_overhangs(const Overhangs& left_out, Report& report) {
  report.add("left_out", "",
             ReportValue::Object{{"faces", "", left_out.faces},
                                 {"area_share", "", left_out.area_share},
                                 {"volume_share", "", left_out.volume_share},
                                 {"depth", "", left_out.depth}});
  report.add(
      "", "left out",
      left_out.faces == 0
          ? "nothing: the mesh is star-shaped"
          : fmt::format("{} with {:.3g}% of the area; the gaps beneath, at most {:.3g} deep, "
                        "add {:.3g}% to the volume",
                        counted(left_out.faces, "overhanging face"), 100 * left_out.area_share,
                        left_out.depth, 100 * left_out.volume_share));
}

void add_distortion(const AreaDistortion& distortion, Report& report) {
  report.add("area_distortion", "",
             ReportValue::Object{{"rms", "", distortion.rms},
                                 {"least", "", distortion.least},
                                 {"largest", "", distortion.largest}});
  report.add("", "map",
             fmt::format("no folds; areas are off by {:.2g}% rms, and 98% are within {:.2f} to "
                         "{:.2f} times their share",
                         100 * distortion.rms, distortion.least, distortion.largest));
}

void add_fit_errors(const FitErrors& errors, Report& report) {
  const auto [a, b, c] = errors.principal_moments;
  report.add("volume_error", "", errors.volume);
  report.add("principal_moment_errors", "", ReportValue::List{a, b, c});
  report.add("", "against the mesh",
             fmt::format("volume {:+.2g}%; principal moments {:+.2g}%, {:+.2g}%, {:+.2g}%",
                         100 * errors.volume, 100 * a, 100 * b, 100 * c));
}

}  // namespace

void FitCall::declare(Command& command) {
  command.integer("--degree", degree_, 0, max_fit_degree,
                  "The highest degree to fit; the default is 24");
  command.flag("--outermost", outermost_,
               "Fit the outermost radius of a mesh with overhangs, and say what that leaves out");
  command.flag("--parametric", parametric_,
               "Map a surface of genus 0 onto the sphere, and fit its x, y and z");
  command.option("--center", "origin|centroid|X,Y,Z",
                 "The point of a mesh that becomes the series' origin; the default is its own",
                 [this](const std::string& word) {
                   about_centroid_ = word == "centroid";
                   if (word != "centroid" && word != "origin") {
                     center_ = parse_vector(word);
                   }
                 });
  command.choice("--longitude", longitude_, std::array{Longitude::east, Longitude::west},
                 "The direction in which a grid's longitude grows; the default is the heading's, "
                 "or else east");
  declare_columns(command, reading_.columns);
  declare_mean_radius(command, reading_.mean_radius);
}

void FitCall::require_valid_options() const {
  if (outermost_ && parametric_) {
    throw Error("--outermost fits a radius and --parametric fits x, y and z; choose one");
  }
  const HarmonicFormat format = harmonic_format_for(output);
  if (format == (parametric_ ? HarmonicFormat::anm : HarmonicFormat::coef)) {
    throw Error(parametric_ ? "an anm file holds one radius; --parametric writes a .coef or a table"
                            : "a .coef file holds x, y and z, which only --parametric fits");
  }
}

PropsOptions FitCall::validating() const {
  return {.measure = false,
          .grid = {.longitude = longitude_,
                   .columns = reading_.columns,
                   .mean_radius = reading_.mean_radius},
          .checks = Checks::topology};
}

FitCall::Result FitCall::run(const std::string& file) {
  require_valid_options();
  require_another_file(file, output);
  ShapeFile input = read_shape(file, reading_);
  Report report;
  report.add("file", "file", file);
  GridFile* const grid = std::get_if<GridFile>(&input.content);
  if (grid != nullptr && !parametric_) {
    return fit_grid(std::move(*grid), std::move(report));
  }
  const PlateFile* const plates = std::get_if<PlateFile>(&input.content);
  if (longitude_ && grid == nullptr && (plates == nullptr || !plates->from_angles)) {
    throw Error("--longitude is for latitude-longitude-radius tables");
  }
  if (input.kind() == ShapeKind::harmonics) {
    throw Error(fmt::format("{} is a series already; 'harmonics convert --degree' shortens one",
                            printable(file)));
  }
  if (grid != nullptr) {
    std::vector<std::string> repeated;  // assess() gives these warnings too
    report.add("longitude", "longitude",
               name(chosen_longitude(grid->longitude, longitude_, repeated)));
  }
  return fit_mesh(assess(std::move(input), validating(), file), std::move(report));
}

FitCall::Result FitCall::run(Mesh mesh) {
  require_valid_options();
  return fit_mesh(assess(std::move(mesh), validating()), {});
}

FitCall::Result FitCall::fit_grid(GridFile table, Report report) {
  if (center_ || about_centroid_) {
    throw Error("--center is for meshes: a grid's radii already have their centre");
  }
  warnings = table.warnings;
  const Longitude direction = chosen_longitude(table.longitude, longitude_, warnings);
  report.add("longitude", "longitude", name(direction));
  // A pole that was made up is no sample.
  table.grid.poles_given = table.grid.poles_given && !table.lacks_pole;
  Result result{fit_harmonics(table.grid, degree_, direction), std::move(report)};
  if (outermost_) {
    result.fit.left_out.emplace();
  }
  write_and_report(result);
  return result;
}

FitCall::Result FitCall::fit_mesh(const Assessment& shape, Report report) {
  warnings = shape.warnings;
  if (shape.status != Assessment::Status::success) {
    throw InvalidShape(shape.errors.at(0));
  }
  const ClosedMesh body = shape.validation->closed();
  const auto short_decimal = [](const Rational& x) {
    return round_to_digits(x, 15, Rounding::nearest);
  };
  const Vector<Rational> point = about_centroid_
                                     ? converted(centroid(integrate(body)), short_decimal)
                                     : center_.value_or(Vector<Rational>{});
  report.add("center", "center", point);
  Result result{parametric_  ? fit_parametric(body, degree_, point)
                : outermost_ ? fit_outermost(body, degree_, point)
                             : fit_harmonics(body, degree_, point),
                std::move(report)};
  write_and_report(result);
  if (const std::optional<FitErrors> errors = fit_errors(result.fit.shape, body)) {
    add_fit_errors(*errors, result.report);
  }
  return result;
}

void FitCall::write_and_report(Result& result) const {
  const HarmonicFit& fit = result.fit;
  Report& report = result.report;
  if (!output.empty()) {
    const HarmonicFormat format = harmonic_format_for(output);
    write_file(output, format_harmonics(fit.shape, format, 17));
    report.add("output", "written to", output);
    report.add("convention", "convention",
               describe(format == HarmonicFormat::anm    ? anm_convention
                        : format == HarmonicFormat::coef ? spharm_convention
                                                         : fit.shape.convention));
  }
  report.add("series", "", parametric_ ? "xyz" : "radius");
  report.add("degree", "degree", degree_);
  report.add("samples", "samples", fit.samples);
  report.add("rms_residual", "", fit.rms_residual);
  report.add("largest_residual", "", fit.largest_residual);
  report.add("", "residual",
             fmt::format("{:.4g} rms, {:.4g} at most", fit.rms_residual, fit.largest_residual));
  if (fit.left_out) {
    add_overhangs(*fit.left_out, report);
  }
  if (fit.distortion) {
    add_distortion(*fit.distortion, report);
  }
}

void require_another_file(const std::string& input, const std::string& output) {
  if (std::error_code unknown; std::filesystem::equivalent(input, output, unknown)) {
    throw Error(fmt::format("{} would replace the file that it comes from", printable(output)));
  }
}

std::vector<std::string> require_body(const HarmonicShape& shape, const std::string& name,
                                      const KernelOptions& kernel) {
  const HarmonicValidation found = approximate_validation(shape, Checks::topology, kernel);
  std::vector<std::string> warnings;
  for (const HarmonicValidation::Finding& finding : found.findings) {
    warnings.push_back(fmt::format("{}: {}{}{}", printable(name), finding.message,
                                   found.resemblance.empty() ? "" : "; ", found.resemblance));
    if (found.verdict == Verdict::invalid) {
      throw InvalidShape(warnings.back());
    }
  }
  return warnings;
}

void set_reference(DegreeStudy& study, const Assessment& reference) {
  const auto nearest = [](const Enclosure& value) { return nearest_double(value.middle()); };
  study.reference = harmonic_values(converted(truth_of(reference).moments, nearest));
  if (reference.area) {
    study.reference_area = nearest(reference.area->enclose(64));
  } else if (reference.harmonics) {
    study.reference_area = estimate_area(*reference.harmonics).value;
  }
}

}  // namespace poinsot::cli
