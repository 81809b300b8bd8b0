#include "props/remedies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "derive/principal_motion.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/error.hpp"
#include "poinsot/fault_picture.hpp"
#include "poinsot/repair.hpp"
#include "poinsot/write.hpp"
#include "props/mesh_shape.hpp"
#include "report/body_writer.hpp"

namespace poinsot {

std::string_view name(MeasureAs kind) {
  switch (kind) {
    case MeasureAs::solid: return "solid";
    case MeasureAs::united: return "union";
    case MeasureAs::hull: return "hull";
    case MeasureAs::shell: return "shell";
  }
  unknown_enumerator();
}

namespace props {
namespace {

/// An invalid mesh has no union. It is passed on as it is, and validation then says why.
ChangedMesh union_of(Mesh mesh, unsigned threads) {
  const Validation parts = validate(mesh, {Checks::topology, threads});
  if (parts.verdict() == Verdict::invalid) {
    return {std::move(mesh)};
  }
  ChangedMesh result = united(parts.closed(), threads);
  for (const Finding& finding : parts.findings()) {
    for (const auto& [found, made] :
         {std::pair(FindingKind::welded, ChangeKind::welded),
          std::pair(FindingKind::non_planar_face, ChangeKind::triangulated),
          std::pair(FindingKind::degenerate_face, ChangeKind::dropped_degenerate),
          std::pair(FindingKind::t_junction, ChangeKind::split_edge)}) {
      if (finding.kind == found) {
        result.changes.insert(result.changes.begin(),
                              {.kind = made,
                               .count = finding.count,
                               .message = finding.message,
                               .weld = made == ChangeKind::welded ? parts.weld() : std::nullopt});
      }
    }
  }
  return result;
}

ChangedMesh hull_of(const Mesh& mesh) {
  Mesh hull = convex_hull(mesh);
  const std::size_t corners = hull.points.size();
  return {std::move(hull),
          {{ChangeKind::hull, corners,
            fmt::format("the convex hull, with {} corners, stands for the mesh", corners)}}};
}

/// Adds the change's line of text, warns of a doubt, and returns its entries in `repairs`.
ReportValue::Object reported(const Change& change, Assessment& result) {
  const bool is_doubt = change.kind == ChangeKind::ambiguous;
  result.report.add("", is_doubt ? "ambiguous" : "changed", change.message);
  if (is_doubt) {
    result.warnings.push_back(
        fmt::format("{} is ambiguous: {}", printable(result.name), change.message));
    const std::string help = "--save writes the repaired mesh, to look at";
    if (std::find(result.help.begin(), result.help.end(), help) == result.help.end()) {
      result.help.push_back(help);
    }
  }
  ReportValue::Object entries{{"kind", "", name(change.kind)},
                              {"count", "", change.count},
                              {"message", "", change.message}};
  if (change.volume_share) {
    entries.push_back({"volume_share", "", *change.volume_share});
  }
  return entries;
}

std::size_t repeated_faces(std::vector<Triangle> faces) {
  for (Triangle& face : faces) {
    std::sort(face.begin(), face.end());
  }
  std::sort(faces.begin(), faces.end());
  return static_cast<std::size_t>(faces.end() - std::unique(faces.begin(), faces.end()));
}

}  // namespace

SpelledMesh spelled_mesh(const Mesh& mesh, const std::filesystem::path& path) {
  const MeshFormat asked = format_for(path);
  const MeshFormat text = asked == MeshFormat::stl_binary ? MeshFormat::stl_text : asked;
  for (const MeshFormat format : {asked, text}) {
    try {
      return {format_mesh(mesh, format), format, false};
    } catch (const Error&) {
      continue;
    }
  }
  return {format_mesh(rounded(mesh, Precision::float64), text), text, true};
}

bool saves_moved_mesh(const PropsOptions& options) {
  return options.measure && options.frame == Frame::principal && !options.remedies.save.empty();
}

void require_valid_remedies(const Shape& shape, const PropsOptions& options,
                            const std::string& source) {
  const RemedyOptions& remedies = options.remedies;
  if (remedies.any() && dynamic_cast<const MeshShape*>(&shape) == nullptr) {
    throw Error("--weld, --repair, --as, --bodies, --save and --faults apply only to meshes");
  }
  if (remedies.as == MeasureAs::shell && (remedies.bodies || options.method)) {
    throw Error("--as shell cannot go with --bodies or --method, which concern solids");
  }
  if ((remedies.bodies || remedies.as == MeasureAs::shell) && !options.regions.densities.empty()) {
    throw Error("--bodies and --as shell cannot go with --region-density");
  }
  if (!remedies.save.empty()) {
    format_for(remedies.save);
  }
  if (std::error_code unknown;
      saves_moved_mesh(options) && std::filesystem::equivalent(remedies.save, source, unknown)) {
    throw Error("--save would replace the mesh with one that is moved; give it another name");
  }
  if (remedies.faults.empty()) {
    return;
  }
  const std::string extension = lower_case(remedies.faults.extension().string());
  if (extension != ".ply" && extension != ".svg") {
    throw Error("--faults needs a name that ends in .ply or .svg");
  }
  if (std::error_code unknown; std::filesystem::equivalent(remedies.faults, source, unknown) ||
                               remedies.faults == remedies.save) {
    throw Error("--faults would replace the mesh; give it another name");
  }
}

Mesh apply_remedies(Mesh mesh, const PropsOptions& options, Assessment& result,
                    std::optional<WeldBound>& weld) {
  const RemedyOptions& remedies = options.remedies;
  if (!remedies.change_mesh() && remedies.as == MeasureAs::solid) {
    return mesh;
  }
  Report& report = result.report;
  report.add("as", "", name(remedies.as));
  if (remedies.as != MeasureAs::solid) {
    report.add("", "measured as",
               remedies.as == MeasureAs::shell ? "shell, which need not be valid as a solid"
                                               : name(remedies.as));
  }
  report.add("weld", "", remedies.weld ? ReportValue(*remedies.weld) : ReportValue());
  report.add("repair", "", remedies.repair);

  ReportValue::List repairs;
  const auto take = [&](ChangedMesh step) {
    for (const Change& change : step.changes) {
      repairs.emplace_back(reported(change, result));
      weld = change.weld ? change.weld : weld;
    }
    return std::move(step.mesh);
  };
  // Bare points have no face to keep them through a weld or a repair.
  const bool has_faces = !mesh.triangles.empty();
  if (remedies.weld && has_faces) {
    mesh = take(welded(std::move(mesh), *remedies.weld));
  }
  if (remedies.repair && has_faces) {
    mesh =
        take(repaired(std::move(mesh), {remedies.as == MeasureAs::united, options.kernel.threads}));
  }
  if (remedies.as == MeasureAs::united) {
    mesh = take(union_of(std::move(mesh), options.kernel.threads));
  } else if (remedies.as == MeasureAs::hull) {
    mesh = take(hull_of(mesh));
  }
  if (repairs.empty() && remedies.change_mesh()) {
    report.add("", "changed", "nothing");
  }
  report.add("repairs", "", std::move(repairs));
  return mesh;
}

void revise_help(const RemedyOptions& remedies, Assessment& result) {
  if (remedies.repair && result.validation->verdict() == Verdict::invalid &&
      !result.validation->has(FindingKind::no_volume)) {
    result.help = {
        "--repair could not mend this; --faults shows where, --weld joins seams, and --as hull "
        "measures the convex hull"};
  }
}

void write_remedy_files(const Validation& validation, const PropsOptions& options,
                        Assessment& result) {
  const RemedyOptions& remedies = options.remedies;
  if (!remedies.save.empty() && !saves_moved_mesh(options)) {
    if (std::error_code unknown; validation.verdict() == Verdict::invalid &&
                                 std::filesystem::equivalent(remedies.save, result.name, unknown)) {
      throw Error("--save would replace the mesh with one that is invalid; give it another name");
    }
    const SpelledMesh spelled = spelled_mesh(validation.mesh(), remedies.save);
    if (spelled.is_rounded) {
      result.warnings.push_back(fmt::format(
          "{} holds coordinates rounded to doubles, since no decimal spells some of them; validate "
          "it",
          printable(remedies.save.string())));
    }
    write_file(remedies.save, spelled.bytes);
  }
  if (!remedies.faults.empty()) {
    const bool is_picture = is_word(remedies.faults.extension().string(), ".svg");
    write_file(remedies.faults, is_picture ? faults_as_svg(validation) : faults_as_ply(validation));
  }
}

Body measure_sheet(const Mesh& mesh, const PropsOptions& options, Assessment& result) {
  Body sheet = sheet_of(mesh, options.body, options.kernel);
  if (const std::size_t repeats = repeated_faces(mesh.triangles); repeats > 0) {
    result.warnings.push_back(
        fmt::format("{}: {} another, and each adds to the shell's mass", printable(result.name),
                    counted(repeats, "triangle repeats", "triangles repeat")));
  }
  return sheet;
}

void add_bodies(const ClosedMesh& whole, const Body& measured, const PropsOptions& options,
                Report& report) {
  const std::optional<PrincipalMotion> motion =
      measured.original ? std::optional(PrincipalMotion(*measured.original)) : std::nullopt;
  const BodyOptions choices{.density = measured.unmoved().rational->density,
                            .scale = options.body.scale,
                            .about = options.body.about};
  ReportValue::List bodies;
  for (Mesh& mesh : split_bodies(whole, options.kernel.threads)) {
    const Validation validation =
        validate(std::move(mesh), {options.checks, options.kernel.threads});
    Report body;
    body.add("verdict", "verdict", name(validation.verdict()));
    body.add("vertices", "", validation.mesh().points.size());
    body.add("faces", "triangles", validation.mesh().triangles.size());
    if (validation.verdict() != Verdict::invalid) {
      const Body part = body_of(validation.closed(), choices, options.kernel);
      BodyWriter(motion ? motion->moved(part) : part, options.digits).add_as_part(body);
    }
    bodies.emplace_back(std::move(body.entries));
  }
  report.add("bodies", "body", std::move(bodies));
}

}  // namespace props
}  // namespace poinsot
