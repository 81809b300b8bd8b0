#include "props/mesh_shape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "poinsot/area.hpp"
#include "poinsot/error.hpp"
#include "poinsot/read.hpp"
#include "props/extras.hpp"
#include "props/remedies.hpp"
#include "props/scene_summary.hpp"
#include "report/body_writer.hpp"
#include "report/verdict_entries.hpp"

namespace poinsot::props {

namespace {

/// Turns the findings into errors, warnings and help, and sets the status.
void apply_findings(const Validation& validation, const PropsOptions& options, Assessment& result) {
  const Verdict worst_allowed = options.strict ? Verdict::solid : Verdict::closed;
  const std::string subject = printable(result.name);
  const bool is_refused = validation.verdict() > worst_allowed;
  for (const Finding& finding : validation.findings()) {
    const Verdict best = best_verdict(finding.kind);
    const bool is_cause = best > worst_allowed || (finding.kind == FindingKind::two_sided &&
                                                   validation.has(FindingKind::no_volume));
    if (best == Verdict::solid || (is_refused && !is_cause)) {
      continue;
    }
    (is_refused ? result.errors : result.warnings).push_back(describe(finding, subject));
    if (!remedy(finding.kind).empty()) {
      result.help.emplace_back(remedy(finding.kind));
    }
  }
  if (is_refused) {
    result.status = Assessment::Status::refused;
  }
  if (is_refused && validation.verdict() == Verdict::closed) {
    if (result.errors.empty()) {
      result.errors.push_back(fmt::format(
          "{} is not known to be a solid: --checks topology does not search for intersections",
          subject));
    }
    result.help.emplace_back("without --strict, a closed mesh is measured as it is");
  }
}

}  // namespace

std::unique_ptr<Shape> shape_of(MeshFile file, const PropsOptions& /*options*/,
                                Assessment& result) {
  if (file.scene) {
    add_scene_summary(result.report, *file.scene);
  }
  return std::make_unique<MeshShape>(std::move(file.mesh));
}

void MeshShape::validate(const PropsOptions& options, Assessment& result) {
  try {
    mesh_ = rounded(std::move(mesh_), options.read_as);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(result.name), error.what()));
  }
  result.report.add("read_as", options.read_as == Precision::exact ? "" : "read as",
                    name(options.read_as));
  // A weld that cannot matter to a volume can still change the area of a sheet.
  result.validation = poinsot::validate(apply_remedies(std::move(mesh_), options, result, weld_),
                                        {.checks = options.checks,
                                         .threads = options.kernel.threads,
                                         .weld = options.remedies.as != MeasureAs::shell});
  add_validation(result.report, *result.validation);
  weld_ = weld_ ? weld_ : result.validation->weld();
  if (weld_) {
    result.report.add("weld_bound", "", nearest_double(weld_->relative_volume));
  }
  if (options.remedies.as != MeasureAs::shell || options.strict) {
    apply_findings(*result.validation, options, result);
    revise_help(options.remedies, result);
  }
  write_remedy_files(*result.validation, options, result);
}

Body MeshShape::fill(const Moments<Rational>& enclosed, const PropsOptions& options) {
  return body_of(enclosed, options.body);
}

Body MeshShape::measure(const PropsOptions& options, Assessment& result) {
  if (options.remedies.as == MeasureAs::shell) {
    return measure_sheet(result.validation->mesh(), options, result);
  }
  const ClosedMesh surface = result.validation->closed();
  Body body = fill(
      options.method ? integrate(surface, *options.method) : integrate(surface, options.kernel),
      options);
  body.weld = weld_;
  body.area = surface_area(surface, options.body.scale, options.kernel);
  if (std::all_of(body.regions.begin(), body.regions.end(), [&](const BodyRegion& region) {
        return region.density == body.rational->density;
      })) {
    body.surface = surface;
  }
  return body;
}

void MeshShape::add_results(const Body& body, const PropsOptions& options, Assessment& result) {
  const BodyWriter writer(body, options.digits);
  if (body.form == Body::Form::sheet) {
    writer.add_all(result.report);
    return;
  }
  writer.add_regions(result.report, !options.regions.densities.empty());
  result.report.add("method", options.method ? "method" : "",
                    options.method ? name(*options.method) : "kernel");
  writer.add_all(result.report);
  add_mesh_extras(*result.validation, body, options, result);
  if (options.remedies.bodies) {
    add_bodies(result.validation->closed(), body, options, result.report);
  }
}

}  // namespace poinsot::props
