#include "poinsot/corpus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "base/entries.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "corpus/corpus_files.hpp"
#include "corpus/families.hpp"
#include "io/file_bytes.hpp"
#include "io/folders.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/error.hpp"
#include "poinsot/integrate.hpp"
#include "poinsot/report.hpp"
#include "poinsot/write.hpp"
#include "report/body_writer.hpp"

namespace poinsot {
namespace {

void require_known_families(const CorpusOptions& options) {
  const auto names_in = [](int version) {
    std::vector<std::string_view> names;
    for (const CorpusFamily& family : corpus_families(version)) {
      names.push_back(family.name);
    }
    return names;
  };
  const std::vector<std::string_view> known = names_in(options.version);
  for (const std::string& family : options.families) {
    if (std::ranges::count(known, family) != 0) {
      continue;
    }
    throw Error(
        std::ranges::count(names_in(latest_corpus_version), family) != 0
            ? fmt::format("the family {} needs --corpus-version {}", family, latest_corpus_version)
            : fmt::format("{} is no family; they are {}", in_quotes(family),
                          fmt::join(known, ", ")));
  }
}

bool is_stl(MeshFormat format) {
  return format == MeshFormat::stl_binary || format == MeshFormat::stl_text;
}

/// OBJ, OFF or PLY with each polygon as one face, which format_mesh() would cut into a fan.
std::string with_whole_polygons(const Mesh& mesh, MeshFormat format) {
  require_well_formed(mesh);
  const std::uint32_t first_index = format == MeshFormat::obj ? 1 : 0;
  std::string faces;
  std::size_t count = 0;
  auto polygon = mesh.polygons.begin();
  for (std::size_t at = 0; at < mesh.triangles.size(); ++count) {
    const bool is_polygon = polygon != mesh.polygons.end() && polygon->first_triangle == at;
    const std::uint32_t corners = is_polygon ? (polygon++)->corners : 3;
    faces += fmt::format("{} {} {}", first_index == 1 ? "f" : std::to_string(corners),
                         mesh.triangles[at][0] + first_index, mesh.triangles[at][1] + first_index);
    for (const std::size_t end = at + corners - 2; at < end; ++at) {
      faces += fmt::format(" {}", mesh.triangles[at][2] + first_index);
    }
    faces += '\n';
  }
  // The header and the points come from a mesh with as many faces, whose lines are then replaced.
  std::string text = format_mesh({mesh.points, std::vector<Triangle>(count)}, format);
  text.erase(text.size() - count * std::string_view("f 1 1 1\n").size());
  return text + faces;
}

/// Whether the products differ from zero and from one another by a fiftieth of the largest entry.
bool has_distinct_products(const ClosedMesh& body) {
  const Symmetric<Rational> tensor = inertia_about_centroid(integrate(body));
  const Rational gap = largest_magnitude(entries(tensor.matrix())) / 50;
  std::array<Rational, 4> sizes{0, abs(tensor.xy), abs(tensor.xz), abs(tensor.yz)};
  std::sort(sizes.begin(), sizes.end());
  return sizes[1] > gap && sizes[2] - sizes[1] > gap && sizes[3] - sizes[2] > gap;
}

Mesh build_case(const Blueprint& blueprint, Random random, Precision precision, MeshFormat format) {
  const Verdict wanted = blueprint.family == invalid_family ? Verdict::invalid : Verdict::solid;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    MeshBuilder body = blueprint.build(random);
    Mesh mesh = rounded(body.mesh(), precision);
    const Validation validation = validate(mesh, {.threads = 1});
    if (validation.verdict() == wanted &&
        (blueprint.family != "lopsided" || has_distinct_products(validation.closed()))) {
      if (blueprint.rewrite) {
        blueprint.rewrite(body, random);
        return rounded(body.mesh(), precision);
      }
      return is_stl(format) && !mesh.polygons.empty() ? validation.mesh() : mesh;
    }
  }
  throw std::logic_error("no shape came of this blueprint: " + blueprint.purpose);
}

std::string path_in_corpus(const CorpusCase& shape) {
  return (shape.family == invalid_family ? "invalid/" : "") + case_file_name(shape);
}

std::string manifest_entry(const CorpusCase& shape) {
  Report report;
  report.add("name", "", shape.name);
  report.add("file", "", path_in_corpus(shape));
  report.add("family", "", shape.family);
  report.add("purpose", "", shape.purpose);
  if (shape.parameter) {
    report.add("parameter", "", *shape.parameter);
  }
  const Validation validation = validate(shape.mesh);
  report.add("verdict", "", name(validation.verdict()));
  report.add("vertices", "", validation.mesh().points.size());
  report.add("faces", "", validation.mesh().triangles.size());
  if (validation.verdict() == Verdict::invalid) {
    report.add("finding", "", name(validation.findings().at(0).kind));
    return to_json(report);
  }
  const Body body = body_of(validation.closed());
  const BodyWriter writer(body);
  report.add("volume", "", body.rational->moments.volume);
  report.add("mass", "", body.rational->mass);
  report.add("centroid", "", body.rational->centroid);
  report.add("inertia", "", body.rational->inertia);
  report.add("area", "", writer.value(*body.area));
  writer.add_principal_frame(report);
  return to_json(report);
}

}  // namespace

Precision precision_for(std::optional<Precision> precision, MeshFormat format) {
  const bool is_binary_stl = format == MeshFormat::stl_binary;
  if (precision == Precision::exact) {
    throw Error("the precision must be float32 or float64");
  }
  if (is_binary_stl && precision == Precision::float64) {
    throw Error("binary STL holds float32 only; for float64 choose another format");
  }
  return precision.value_or(is_binary_stl ? Precision::float32 : Precision::float64);
}

void require_nothing_lost(const std::filesystem::path& path, std::string_view bytes,
                          std::string_view place) {
  std::error_code absent;
  if (std::filesystem::exists(path, absent) && read_bytes(path) != bytes) {
    throw Error(fmt::format("{} exists with other content; choose a new {}, or --overwrite",
                            printable(path.string()), place));
  }
}

std::vector<CorpusCase> make_corpus(const CorpusOptions& options) {
  const Precision precision = precision_for(options.precision, options.format);
  require_known_families(options);
  const std::vector<Blueprint> blueprints = corpus_blueprints(precision, options.version);
  const std::vector<std::string>& chosen = options.families;
  std::vector<CorpusCase> cases;
  std::map<std::string, int> counts;
  Progress progress("making shapes", blueprints.size());
  for (const Blueprint& blueprint : blueprints) {
    const std::string name = fmt::format("{}-{:02}", blueprint.family, ++counts[blueprint.family]);
    if (chosen.empty() || std::count(chosen.begin(), chosen.end(), blueprint.family) != 0) {
      const Random random(Random(options.seed).bits() ^ fingerprint(name));
      cases.push_back({name, blueprint.family, blueprint.purpose, blueprint.parameter,
                       build_case(blueprint, random, precision, options.format), options.format});
      if (options.convex && !is_convex(cases.back().mesh)) {
        cases.pop_back();
      }
    }
    progress.advance();
  }
  if (options.convex && cases.empty()) {
    throw Error("these families have no convex solid");
  }
  return cases;
}

bool is_convex(const Mesh& mesh) {
  const Validation validation = validate(mesh);
  // Where faces cross, a part that counts twice could make up for one that is missing.
  return validation.verdict() != Verdict::invalid &&
         !validation.has(FindingKind::self_intersection) && !validation.has(FindingKind::nesting) &&
         integrate(validation.closed()) == sum_unvalidated(convex_hull(mesh.points));
}

std::string case_file_name(const CorpusCase& shape) {
  std::string stem = std::filesystem::path(shape.name).stem().string().substr(0, 100);
  for (char& letter : stem) {
    const bool is_plain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                          (letter >= '0' && letter <= '9') ||
                          (&letter != stem.data() && (letter == '-' || letter == '.'));
    letter = is_plain ? letter : '_';
  }
  return fmt::format("{}.{}", stem.empty() ? "mesh" : stem, name(shape.format).substr(0, 3));
}

std::string case_file_bytes(const CorpusCase& shape) {
  if (!shape.original_bytes.empty()) {
    return shape.original_bytes;
  }
  return shape.mesh.polygons.empty() || is_stl(shape.format)
             ? format_mesh(shape.mesh, shape.format)
             : with_whole_polygons(shape.mesh, shape.format);
}

std::string corpus_manifest(const std::vector<CorpusCase>& cases, const CorpusOptions& options) {
  std::vector<std::string> valid;
  std::vector<std::string> invalid;
  Progress progress("finding the truth", cases.size());
  for (const CorpusCase& shape : cases) {
    (shape.family == invalid_family ? invalid : valid).push_back(manifest_entry(shape));
    progress.advance();
  }
  return fmt::format(
      "{{\"format\": \"poinsot-corpus\", \"version\": {}, \"seed\": {}, \"precision\": \"{}\", "
      "\"mesh_format\": \"{}\",\n\"cases\": [\n{}\n],\n\"invalid\": [\n{}\n]}}\n",
      options.version, options.seed, name(precision_for(options.precision, options.format)),
      name(options.format), fmt::join(valid, ",\n"), fmt::join(invalid, ",\n"));
}

void write_corpus(const std::filesystem::path& folder, const std::vector<CorpusCase>& cases,
                  const CorpusOptions& options, bool overwrite) {
  if (folder.empty()) {
    throw Error("the folder's name is empty");
  }
  std::vector<std::pair<std::filesystem::path, std::string>> files;
  files.reserve(cases.size() + 1);
  for (const CorpusCase& shape : cases) {
    files.emplace_back(folder / path_in_corpus(shape), case_file_bytes(shape));
  }
  files.emplace_back(folder / "manifest.json", corpus_manifest(cases, options));
  for (const auto& [path, bytes] : files) {
    if (!overwrite) {
      require_nothing_lost(path, bytes, "folder");
    }
  }
  for (const auto& [path, bytes] : files) {
    make_folder(path.parent_path());
    write_file(path, bytes);
  }
}

}  // namespace poinsot
