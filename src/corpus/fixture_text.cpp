#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/enumerators.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "corpus/corpus_files.hpp"
#include "corpus/fixture_sources.hpp"
#include "corpus/fixtures.hpp"
#include "poinsot/corpus_export.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

constexpr std::string_view fixture_licence =
    "The content of this file is free to copy, change and share, for any purpose and with no "
    "conditions.";
constexpr std::string_view fixture_conventions =
    "Triangles count points from 0, and run anticlockwise from outside. The density is 1. The "
    "inertia is about the centroid, and its xy entry is minus the integral of xy. Principal "
    "moments ascend. True values are correctly rounded doubles.";
constexpr std::string_view fixture_rule =
    "A quantity passes if |given - true| <= tolerance for each of its numbers: tolerances are "
    "absolute. Each is what a sound program needs in this precision when it sums from a point of "
    "the body.";

/// How a language spells data.
struct Spelling {
  FixtureLanguage language;

  [[nodiscard]] bool is_json() const { return language == FixtureLanguage::json; }
  [[nodiscard]] bool is_c() const { return language == FixtureLanguage::c; }

  /// The shortest decimal that reads back as this double.
  static std::string number(double value) {
    if (!std::isfinite(value)) {
      throw Error("a true value of this case is past the range of a double");
    }
    const std::string digits = fmt::format("{}", value);
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
  }

  [[nodiscard]] std::string tolerance(std::optional<double> value) const {
    return value ? number(*value) : is_json() ? "null" : is_c() ? "INFINITY" : "f64::INFINITY";
  }

  /// A string literal. A question mark could start one of C's trigraphs.
  [[nodiscard]] std::string text(std::string_view words) const {
    std::string out = "\"";
    for (const char letter : printable(words)) {
      if (letter == '"' || letter == '\\' || (letter == '?' && is_c())) {
        out += '\\';
      }
      out += letter;
    }
    return out + '"';
  }

  [[nodiscard]] std::string list(const std::vector<std::string>& items,
                                 std::size_t on_a_line = 0) const {
    std::string out = is_c() ? "{" : "[";
    for (std::size_t i = 0; i < items.size(); ++i) {
      out += i == 0 ? "" : ",";
      out += on_a_line > 0 && i % on_a_line == 0 && !is_json() ? "\n  " : "";
      out += items[i];
    }
    return out + (is_c() ? "}" : "]");
  }

  [[nodiscard]] std::string triple(double x, double y, double z) const {
    return list({number(x), number(y), number(z)});
  }

  [[nodiscard]] std::string truth(const std::vector<double>& v) const {
    return v.size() == 1   ? number(v[0])
           : v.size() == 3 ? triple(v[0], v[1], v[2])
                           : list({triple(v[0], v[1], v[2]), triple(v[3], v[4], v[5]),
                                   triple(v[6], v[7], v[8])});
  }

  [[nodiscard]] std::string points(const Mesh& mesh) const {
    std::vector<std::string> items;
    for (const auto& [x, y, z] : mesh.points.nearest()) {
      items.push_back(triple(x, y, z));
    }
    return list(items, 1);
  }

  [[nodiscard]] std::string triangles(const Mesh& mesh) const {
    std::vector<std::string> items;
    items.reserve(mesh.triangles.size());
    for (const auto& [a, b, c] : mesh.triangles) {
      items.push_back(list({std::to_string(a), std::to_string(b), std::to_string(c)}));
    }
    return list(items, 8);
  }

  /// C's structures are filled in order, so that C++ can include the header too.
  [[nodiscard]] std::string field(std::string_view key, std::string_view value) const {
    return is_c()      ? std::string(value)
           : is_json() ? fmt::format("\"{}\": {}", key, value)
                       : fmt::format("{}: {}", key, value);
  }

  /// A comment, wrapped.
  [[nodiscard]] static std::string remark(std::string_view words) {
    std::string out;
    while (!words.empty()) {
      const std::size_t end = words.size() <= 96 ? words.size() : words.rfind(' ', 96);
      out += fmt::format("// {}\n", words.substr(0, end));
      words.remove_prefix(std::min(words.size(), end + 1));
    }
    return out;
  }
};

/// Adds the case to `entries`, and in C its two arrays to `arrays`.
void add_fixture(const CorpusCase& shape, Precision precision, const Spelling& spell,
                 std::vector<std::string>& entries, std::string& arrays) {
  const Mesh& mesh = shape.mesh;
  if (!mesh.points.are_doubles() || !mesh.polygons.empty()) {
    throw Error(in_quotes(shape.name) + " must be triangles over doubles, to be exported");
  }
  std::vector<std::string> truths;
  std::vector<std::string> tolerances;
  for (const FixtureValue& value : fixture_values(mesh, precision)) {
    truths.push_back(spell.field(name(value.quantity), spell.truth(value.truth)));
    tolerances.push_back(spell.field(name(value.quantity), spell.tolerance(value.tolerance)));
  }
  const std::string words = fmt::format("{}, {},\n {}", spell.field("name", spell.text(shape.name)),
                                        spell.field("family", spell.text(shape.family)),
                                        spell.field("purpose", spell.text(shape.purpose)));
  const std::string truth = fmt::format("{}", fmt::join(truths, ",\n  "));
  const std::string tolerance = fmt::format("{}", fmt::join(tolerances, ", "));
  switch (spell.language) {
    case FixtureLanguage::json:
      entries.push_back(fmt::format(
          "{{{},\n \"points\": {},\n \"triangles\": {},\n  {},\n \"tolerance\": {{{}}}}}", words,
          spell.points(mesh), spell.triangles(mesh), truth, tolerance));
      return;
    case FixtureLanguage::c:
      arrays += fmt::format(
          "static const double poinsot_points_{0}[][3] = {1};\n"
          "static const int poinsot_triangles_{0}[][3] = {2};\n",
          entries.size(), spell.points(mesh), spell.triangles(mesh));
      entries.push_back(fmt::format(
          "{{{1},\n {2}, poinsot_points_{0}, {3}, poinsot_triangles_{0},\n {{{4}}},\n {{{5}}}}}",
          entries.size(), words, mesh.points.size(), mesh.triangles.size(), truth, tolerance));
      return;
    case FixtureLanguage::rust:
      entries.push_back(
          fmt::format("Case {{ {},\n points: &{},\n triangles: &{},\n truth: Values {{ {} }},\n "
                      "tolerance: Tolerance {{ {} }} }}",
                      words, spell.points(mesh), spell.triangles(mesh), truth, tolerance));
      return;
  }
  unknown_enumerator();
}

}  // namespace

FixtureLanguage fixture_language_for(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  for (const auto& [word, language] : {std::pair{".json", FixtureLanguage::json},
                                       {".h", FixtureLanguage::c},
                                       {".rs", FixtureLanguage::rust}}) {
    if (is_word(extension, word)) {
      return language;
    }
  }
  throw Error(printable(path.string()) + ": an export's name ends in .json, .h or .rs");
}

std::string format_fixtures(const std::vector<CorpusCase>& cases, const CorpusOptions& options,
                            FixtureLanguage language) {
  if (cases.empty()) {
    throw Error("there is no case to export");
  }
  const Precision precision = precision_for(options.precision, options.format);
  const Spelling spell{language};
  std::vector<std::string> entries;
  std::string arrays;
  Progress progress("finding the truth", cases.size());
  for (const CorpusCase& shape : cases) {
    add_fixture(shape, precision, spell, entries, arrays);
    progress.advance();
  }
  const std::string listed = fmt::format("{}", fmt::join(entries, ",\n"));
  const std::string rule = fmt::format(
      "{} It is {} where such a program can lose the whole quantity, which then always passes.",
      fixture_rule, spell.is_json() ? "null" : "infinite");
  if (spell.is_json()) {
    return fmt::format(
        "{{\"format\": \"poinsot-fixtures\", \"version\": {}, \"corpus_version\": {}, \"seed\": "
        "{}, "
        "\"precision\": \"{}\",\n\"license\": {},\n\"conventions\": {},\n\"rule\": {},\n"
        "\"cases\": [\n{}\n]}}\n",
        fixtures_version, options.version, options.seed, name(precision),
        spell.text(fixture_licence), spell.text(fixture_conventions), spell.text(rule), listed);
  }
  const std::string opening = fmt::format(
      "// Meshes with their true mass properties, from `poinsot corpus --export`.\n"
      "// Format poinsot-fixtures, version {}; corpus version {}, seed {}, precision {}.\n"
      "{}//\n{}//\n{}",
      fixtures_version, options.version, options.seed, name(precision),
      Spelling::remark(fixture_licence), Spelling::remark(fixture_conventions),
      Spelling::remark(rule));
  if (spell.is_c()) {
    return fmt::format(
        "{}\n#ifndef POINSOT_FIXTURES_H\n#define POINSOT_FIXTURES_H\n\n#include <math.h>\n\n"
        "#define POINSOT_FIXTURES_VERSION {}\n#define POINSOT_FIXTURES_PRECISION \"{}\"\n"
        "#define POINSOT_CASE_COUNT {}\n{}\n{}\n"
        "static const poinsot_case poinsot_cases[POINSOT_CASE_COUNT] = {{\n{}\n}};\n\n#endif\n",
        opening, fixtures_version, name(precision), cases.size(), c_fixture_source, arrays, listed);
  }
  return fmt::format(
      "{}\n#![allow(dead_code, clippy::approx_constant, clippy::excessive_precision)]\n\n"
      "pub const VERSION: u32 = {};\npub const PRECISION: &str = \"{}\";\n{}\n"
      "#[rustfmt::skip]\npub static CASES: &[Case] = &[\n{}\n];\n",
      opening, fixtures_version, name(precision), rust_fixture_source, listed);
}

void write_fixtures(const std::filesystem::path& path, const std::vector<CorpusCase>& cases,
                    const CorpusOptions& options, bool overwrite) {
  const std::string bytes = format_fixtures(cases, options, fixture_language_for(path));
  if (!overwrite) {
    require_nothing_lost(path, bytes, "name");
  }
  write_file(path, bytes);
}

}  // namespace poinsot
