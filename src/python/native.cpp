// The extension poinsot._native, which _native.pyi describes. Options arrive as the words of a
// command line and results leave as the program's JSON, so neither is defined a second time here.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "cli/check_command.hpp"
#include "cli/corpus_command.hpp"
#include "cli/harmonic_options.hpp"
#include "cli/shape_options.hpp"
#include "io/surface/stl_stream.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/make_mesh.hpp"
#include "poinsot/serialize.hpp"
#include "poinsot/stream.hpp"
#include "python/gravity_binding.hpp"
#include "python/harmonic_binding.hpp"
#include "python/robot_binding.hpp"
#include "python/small_bodies.hpp"
#include "python/study_binding.hpp"
#include "report/body_writer.hpp"

namespace nb = nanobind;

namespace poinsot::python {
namespace {

using Path = std::filesystem::path;
using Words = std::vector<std::string>;
using Source = std::variant<Path, const Mesh*, const HarmonicShape*>;
using Doubles = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Indices = nb::ndarray<const std::int64_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Numbers = std::variant<Doubles, Words>;
using Faces = std::variant<Indices, std::vector<std::vector<std::int64_t>>>;
/// A PartialSum that pickles.
using StoredSum = std::tuple<std::string, std::uint64_t, std::uint64_t, std::uint64_t>;

/// An Assessment without its mesh.
struct Outcome {
  std::string name;
  int status;
  std::string json;
  Words errors;
  Words warnings;
  Words help;
  std::optional<std::string> moments;

  explicit Outcome(const Assessment& result)
      : name(result.name),
        status(static_cast<int>(result.status)),
        json(to_json(result.report)),
        errors(result.errors),
        warnings(result.warnings),
        help(result.help) {
    if (result.properties) {
      moments = format_moments(result.properties->moments);
    }
  }
};

nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

std::span<const double> table_of(const Doubles& numbers) {
  return {numbers.data(), numbers.size()};
}

std::vector<Rational> table_of(const Words& numbers) {
  std::vector<Rational> exact(numbers.size());
  std::transform(numbers.begin(), numbers.end(), exact.begin(), parse_rational);
  return exact;
}

struct IndexTable {
  const Indices& indices;
  [[nodiscard]] std::size_t rows() const { return indices.shape(0); }
  [[nodiscard]] std::size_t cols() const { return indices.shape(1); }
  std::int64_t operator()(std::size_t i, std::size_t j) const { return indices(i, j); }
};
IndexTable table_of(const Indices& faces) { return {faces}; }
const auto& table_of(const std::vector<std::vector<std::int64_t>>& faces) { return faces; }

Mesh mesh_of(const Numbers& points, const Faces& faces) {
  return std::visit(
      [](const auto& p, const auto& f) { return make_mesh(table_of(p), table_of(f)); }, points,
      faces);
}

/// The entries are those of an array [series][cosine, sine][l][m].
HarmonicShape harmonics_of(const Numbers& entries, std::size_t size, const Words& words) {
  HarmonicReading reading;
  cli::parse_options(words, [&](cli::Command& c) { cli::declare_harmonic_reading(c, reading); });
  HarmonicShape shape{.convention = {reading.normalization.value_or(Normalization::four_pi),
                                     reading.condon_shortley}};
  const auto fill = [&](const auto& given) {
    const auto table = table_of(given);
    const std::size_t plane = size * size;
    shape.series.resize(table.size() / (2 * plane));
    for (std::size_t k = 0; k < table.size() / 2; ++k) {
      const std::size_t at = k + k / plane * plane;
      const Rational a = detail::exact_value(table[at]);
      const Rational b = detail::exact_value(table[at + plane]);
      const auto l = static_cast<int>(k % plane / size);
      const auto m = static_cast<int>(k % size);
      if (m <= l || a != 0 || b != 0) {  // set() refuses an order above its degree
        shape.series[k / plane].set(l, m, a, b);
      }
    }
  };
  std::visit(fill, entries);
  return shape;
}

PropsOptions props_options(const Words& words, CheckOptions* judging = nullptr) {
  struct Parsed {
    Words words;
    PropsOptions options;
    CheckOptions judging;
  };
  // A test loop repeats its keywords, and declaring the options takes longer than a small mesh.
  thread_local std::array<Parsed, 2> latest;
  Parsed& kept = latest[judging == nullptr ? 0 : 1];
  if (words.empty()) {
    return {};
  }
  if (words != kept.words) {
    Parsed parsed{.words = words, .options = {}, .judging = {}};
    cli::parse_options(words, [&](cli::Command& command) {
      command.integer("--digits", parsed.options.digits, 1, max_digits, "");
      cli::declare_props_options(command, parsed.options);
      if (judging != nullptr) {
        cli::declare_check_options(command, parsed.judging);
      }
    });
    kept = std::move(parsed);
  }
  if (judging != nullptr) {
    *judging = kept.judging;
  }
  return kept.options;
}

Assessment assess_source(const Source& source, const PropsOptions& options) {
  if (const auto* const mesh = std::get_if<const Mesh*>(&source)) {
    return assess(**mesh, options);
  }
  if (const auto* const series = std::get_if<const HarmonicShape*>(&source)) {
    return assess(**series, options);
  }
  Assessment result;
  assess_all({std::get<Path>(source)}, options, [&](Assessment one) { result = std::move(one); });
  return result;
}

Outcome assess_one(const Source& source, const Words& words, bool measure) {
  PropsOptions options = props_options(words);
  options.measure = measure;
  return Outcome(assess_source(source, options));
}

std::vector<Outcome> assess_files(const std::vector<Path>& paths, const Words& words) {
  std::vector<Outcome> outcomes;
  assess_all(paths, props_options(words),
             [&](const Assessment& one) { outcomes.emplace_back(one); });
  return outcomes;
}

Outcome measure_moments(const std::string& moments, const Words& words) {
  const PropsOptions options = props_options(words);
  // A Composite refuses moments that no body has.
  const Body body = body_of(Composite(parse_moments(moments)), options.body);
  Assessment result{.properties = mass_properties(body)};
  BodyWriter(body, options.digits).add_all(result.report);
  return Outcome(result);
}

Truth truth_of_source(const Source& source, const Assessment& shape,
                      const Vector<Rational>& scale) {
  if (const auto* const mesh = std::get_if<const Mesh*>(&source)) {
    return with_written_mesh(truth_of(shape), **mesh, scale);
  }
  const auto* const file = std::get_if<Path>(&source);
  return file != nullptr ? with_written_file(truth_of(shape), *file, scale) : truth_of(shape);
}

/// The outcome is left out if the shape was measured without a warning.
std::tuple<std::optional<Outcome>, std::string, std::string> check_claim(const Source& source,
                                                                         const std::string& json,
                                                                         const Words& words) {
  CheckOptions judging;
  PropsOptions options = props_options(words, &judging);
  options.report_numbers = false;
  const Claim claim = parse_claim(json);
  const Assessment shape = assess_source(source, options);
  const Check judged =
      shape.status == Assessment::Status::success
          ? check(truth_of_source(source, shape, options.body.scale), claim, judging)
          : Check{};
  Report report;
  add_check(report, judged);
  const bool is_plain = shape.status == Assessment::Status::success && shape.warnings.empty();
  return {is_plain ? std::nullopt : std::optional(Outcome(shape)), to_json(report),
          to_text(judged)};
}

nb::list corpus_rows(const Words& words) {
  std::vector<CorpusCase> cases;
  {
    const nb::gil_scoped_release unlocked;
    cli::CorpusChoice choice;
    cli::parse_options(words, [&](cli::Command& command) { choice.declare(command); });
    cases = make_corpus(choice.options());
  }
  nb::list rows;
  for (const CorpusCase& shape : cases) {
    std::vector<double> points;
    std::vector<std::uint32_t> corners;
    // The fan of a concave polygon folds over, so arrays get the polygons cut properly.
    const Mesh mesh = shape.mesh.polygons.empty() ? shape.mesh : validate(shape.mesh).mesh();
    for (const auto& [x, y, z] : mesh.points.nearest()) {
      points.insert(points.end(), {x, y, z});
    }
    for (const Triangle& triangle : mesh.triangles) {
      corners.insert(corners.end(), triangle.begin(), triangle.end());
    }
    rows.append(nb::make_tuple(shape.name, shape.family, shape.purpose, shape.parameter,
                               case_file_name(shape), bytes_of(case_file_bytes(shape)), points,
                               corners));
  }
  return rows;
}

std::vector<std::pair<std::string, std::string>> known_failures(const Path& baseline) {
  std::vector<std::pair<std::string, std::string>> labels;
  for (const KnownFailure& failure : read_baseline(baseline).failures) {
    labels.emplace_back(failure.name, failure.label);
  }
  return labels;
}

std::string sum_moments(const Words& added, const Words& subtracted) {
  Moments<Rational> total;
  for (const std::string& text : added) {
    total += parse_moments(text);
  }
  for (const std::string& text : subtracted) {
    total -= parse_moments(text);
  }
  return format_moments(total);
}

StoredSum stored(const PartialSum& sum) {
  return {format_moments(sum.moments), sum.faces, sum.fingerprint[0], sum.fingerprint[1]};
}

PartialSum restored(const StoredSum& sum) {
  const auto& [moments, faces, low, high] = sum;
  return {parse_moments(moments), faces, {low, high}};
}

StoredSum add_sums(const std::vector<StoredSum>& parts) {
  PartialSum total;
  for (const StoredSum& part : parts) {
    total += restored(part);
  }
  return stored(total);
}

std::pair<std::uint64_t, Words> stl_header(const Path& path) {
  const StlStream stream(path);
  return {stream.records(), stream.warnings()};
}

Outcome assess_sum(const StoredSum& total, const Words& words, const Path& name,
                   const Words& warnings) {
  Assessment result = assess(restored(total), props_options(words), name.string());
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  return Outcome(result);
}

void translate(const std::exception_ptr& thrown, void* errors) {
  const nb::handle module(static_cast<PyObject*>(errors));
  try {
    std::rethrow_exception(thrown);
  } catch (const InvalidShape& error) {
    PyErr_SetString(module.attr("InvalidShape").ptr(), error.what());
  } catch (const Error& error) {
    PyErr_SetString(module.attr("Error").ptr(), error.what());
  }
}

void bind(nb::module_& module) {
  nb::register_exception_translator(translate,
                                    nb::module_::import_("poinsot._errors").release().ptr());
  module.attr("__version__") = POINSOT_VERSION;
  module.attr("json_schema_version") = json_schema_version;
  nb::list quantities;
  for (const Quantity quantity : all_quantities) {
    quantities.append(std::string(name(quantity)));
  }
  module.attr("quantities") = quantities;

  const nb::class_<Mesh> mesh_type(module, "Mesh");
  const nb::class_<HarmonicShape> harmonic_type(module, "HarmonicShape");
  nb::class_<Outcome>(module, "Outcome")
      .def_prop_ro("name", [](const Outcome& outcome) { return bytes_of(outcome.name); })
      .def_ro("status", &Outcome::status)
      .def_ro("json", &Outcome::json)
      .def_ro("errors", &Outcome::errors)
      .def_ro("warnings", &Outcome::warnings)
      .def_ro("help", &Outcome::help)
      .def_ro("moments", &Outcome::moments);

  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<SmallBody>(module, "SmallBody")
      .def("nearest", &SmallBody::nearest, unlocked)
      .def("exact_json", &SmallBody::exact_json, unlocked)
      .def("verdict", &SmallBody::verdict)
      .def("moments", &SmallBody::moments, unlocked);
  module.def(
      "measure_small",
      [](const Mesh& mesh, const Words& words) {
        return SmallBody::measure(mesh, props_options(words));
      },
      unlocked);
  module.def("make_mesh", mesh_of, unlocked);
  module.def("make_harmonics", harmonics_of, unlocked);
  module.def("assess", assess_one, nb::arg("shape"), nb::arg("words"), nb::arg("measure"),
             unlocked);
  module.def("assess_all", assess_files, unlocked);
  module.def("measure_moments", measure_moments, unlocked);
  module.def("check", check_claim, unlocked);
  module.def("corpus", corpus_rows);
  module.def("known_failures", known_failures, unlocked);
  module.def("sum_moments", sum_moments, unlocked);
  module.def("stl_header", stl_header, unlocked);
  // A part gets one thread, since Dask runs a task on each core.
  module.def(
      "sum_stl_faces",
      [](const Path& path, std::uint64_t first, std::uint64_t count) {
        return stored(sum_stl_faces(path, first, count, {.threads = 1}));
      },
      unlocked);
  module.def(
      "sum_faces", [](const Mesh& part) { return stored(sum_faces(part, {.threads = 1})); },
      unlocked);
  module.def("add_sums", add_sums, unlocked);
  module.def("assess_sum", assess_sum, unlocked);
  bind_harmonics(module);
  bind_robots(module);
  bind_gravity(module);
  bind_studies(module);
}

}  // namespace
}  // namespace poinsot::python

NB_MODULE(_native, module) { poinsot::python::bind(module); }  // NOLINT: nanobind's own signature
