#pragma once

// Cases of the corpus in one file, for test suites that do not use Poinsot.

#include <filesystem>
#include <string>
#include <vector>

#include "poinsot/corpus.hpp"

namespace poinsot {

/// The version of an export's layout and of its rule for comparing.
inline constexpr int fixtures_version = 1;

enum class FixtureLanguage { json, c, rust };

/// By the extension: .json, .h or .rs. Throws Error for another.
FixtureLanguage fixture_language_for(const std::filesystem::path& path);

/// The cases that an export holds, with their polygons cut into triangles. None is invalid. Unless
/// `every_case` is set or the options name families, they are a few of each family, of at most 200
/// faces, and such that sound programs keep every quantity. Throws Error if there are none.
std::vector<CorpusCase> fixture_cases(const CorpusOptions& options = {}, bool every_case = false);

/// The file, for cases that these options made: each mesh, its true values, and the absolute error
/// that a sound program in the options' precision stays within. C99 and Rust also get a function
/// that compares.
std::string format_fixtures(const std::vector<CorpusCase>& cases, const CorpusOptions& options,
                            FixtureLanguage language);

/// Writes it. Unless `overwrite` is set, throws Error if the file exists with other content.
void write_fixtures(const std::filesystem::path& path, const std::vector<CorpusCase>& cases,
                    const CorpusOptions& options, bool overwrite = false);

}  // namespace poinsot
