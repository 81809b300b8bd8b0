#include "python/harmonic_binding.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "cli/harmonic_calls.hpp"
#include "cli/harmonic_options.hpp"
#include "cli/polyhedra_options.hpp"
#include "poinsot/error.hpp"
#include "shapes/harmonic_convention.hpp"

namespace poinsot::python {
namespace {

using Texts = std::vector<std::string>;
using AnyShape = std::variant<std::filesystem::path, const Mesh*, const HarmonicShape*>;

/// The JSON, the warnings, and the entries of an array [series][cosine, sine][l][m].
std::tuple<std::string, Texts, std::vector<double>> fit_shape(
    const AnyShape& shape, const std::optional<std::filesystem::path>& output, const Texts& words) {
  cli::FitCall call;
  cli::parse_options(words, [&](cli::Command& command) { call.declare(command); });
  call.output = output.value_or("").string();
  if (std::holds_alternative<const HarmonicShape*>(shape)) {
    throw Error("this shape is a series already");
  }
  const auto* const file = std::get_if<std::filesystem::path>(&shape);
  const auto [fit, report] =
      file != nullptr ? call.run(file->string()) : call.run(*std::get<const Mesh*>(shape));
  std::vector<double> entries;
  for (const HarmonicCoefficients& series : fit.shape.series) {
    for (const auto part : {&harmonics::Complex<double>::re, &harmonics::Complex<double>::im}) {
      for (int l = 0; l <= series.degree(); ++l) {
        for (int m = 0; m <= series.degree(); ++m) {
          entries.push_back(m <= l ? series.nearest(l, m).*part : 0);
        }
      }
    }
  }
  return {to_json(report), call.warnings, std::move(entries)};
}

/// A series that is a body's, as the options say to take it.
struct GivenSeries {
  HarmonicShape shape;
  KernelOptions kernel;
  int step = 0;
  Texts warnings;

  GivenSeries(const AnyShape& source, const Texts& words) {
    ReadOptions reading{.kind = ShapeKind::harmonics};
    cli::parse_options(words, [&](cli::Command& command) {
      command.integer("--threads", kernel.threads, 0, 1024, "");
      command.integer("--step", step, 1, max_harmonic_degree, "");
      cli::declare_harmonic_reading(command, reading.harmonics);
      cli::declare_mean_radius(command, reading.mean_radius);
    });
    const auto* const file = std::get_if<std::filesystem::path>(&source);
    if (file != nullptr) {
      HarmonicFile found = std::get<HarmonicFile>(read_shape(*file, reading).content);
      shape = std::move(found.shape);
      warnings = std::move(found.warnings);
    } else if (const auto* const series = std::get_if<const HarmonicShape*>(&source)) {
      shape = truncated(**series, reading.harmonics.degree.value_or(max_harmonic_degree));
      if (reading.mean_radius) {
        harmonics::add_mean_radius(shape, *reading.mean_radius);
      }
    } else {
      throw Error("this needs a series, and not a mesh; fit_harmonics makes one");
    }
    const Texts doubts =
        cli::require_body(shape, file != nullptr ? file->string() : "the shape", kernel);
    warnings.insert(warnings.end(), doubts.begin(), doubts.end());
  }
};

/// The program's CSV, and the warnings.
std::tuple<std::string, Texts> study_table(const AnyShape& source, const Texts& words) {
  const GivenSeries given(source, words);
  const int step = given.step > 0 ? given.step : cli::usual_degree_step(given.shape);
  return {to_csv(study_degrees(given.shape, step, given.kernel)), given.warnings};
}

std::tuple<std::string, Texts> sensitivity_table(const AnyShape& source, const Texts& words) {
  const GivenSeries given(source, words);
  return {to_csv(sensitivities(given.shape, given.kernel)), given.warnings};
}

}  // namespace

void bind_harmonics(nanobind::module_& module) {
  const nanobind::call_guard<nanobind::gil_scoped_release> unlocked;
  module.def("fit_harmonics", fit_shape, nanobind::arg("shape"), nanobind::arg("output").none(),
             nanobind::arg("words"), unlocked);
  module.def("study_degrees", study_table, unlocked);
  module.def("sensitivities", sensitivity_table, unlocked);
}

}  // namespace poinsot::python
