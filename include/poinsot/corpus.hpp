#pragma once

// Seeded shapes that are hard for inertia code, with their ground truth.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/read.hpp"

namespace poinsot {

/// The default version of the manifest's layout and of the shapes that a seed gives.
inline constexpr int corpus_version = 1;
/// Each version holds the cases of those before it, byte for byte, and adds families.
inline constexpr int latest_corpus_version = 2;

/// The family of meshes that a program should refuse.
inline constexpr std::string_view invalid_family = "invalid";

/// A shape to try a program on. Its truth is `truth_of(validate(mesh).closed())`.
struct CorpusCase {
  std::string name{};
  std::string family{};
  std::string purpose{};
  std::optional<double> parameter{};  ///< what its family sweeps, such as the offset
  Mesh mesh{};
  MeshFormat format = MeshFormat::obj;  ///< for a program that needs a file
  std::string original_bytes{};         ///< of the file that it was read from, if any
};

struct CorpusFamily {
  std::string_view name;
  std::string_view parameter;  ///< what CorpusCase::parameter means here; may be empty
};
/// Those of the default version.
const std::vector<CorpusFamily>& corpus_families();
/// Throws Error if there is no such version.
std::vector<CorpusFamily> corpus_families(int version);

struct CorpusOptions {
  std::uint64_t seed = 1;
  /// What every coordinate fits: float64, unless the format is binary STL.
  std::optional<Precision> precision{};
  MeshFormat format = MeshFormat::obj;
  std::vector<std::string> families{};  ///< all, if empty; a case is the same either way
  int version = corpus_version;
  bool convex = false;  ///< only the cases for which is_convex() holds
};

/// The same on every machine. Each case is a `solid`, but those of "zero-area" are `closed`, and
/// those of "invalid" are that. In STL, polygons are cut into triangles. Throws Error
/// for an unknown version or family, or a precision that the format cannot hold.
std::vector<CorpusCase> make_corpus(const CorpusOptions& options = {});

/// A user's own shapes, or folders of them, as cases. A program gets the bytes of an STL, OBJ, OFF
/// or PLY file, less any line that names another file, unless a precision or another format is
/// given. Any other shape's surface is written as OBJ, a scene's in float64. A folder's spherical
/// harmonics are left out. Throws Error if a file cannot be read.
std::vector<CorpusCase> read_cases(const std::vector<std::filesystem::path>& paths,
                                   std::optional<Precision> precision = {},
                                   std::optional<MeshFormat> format = {});

/// Whether the mesh is valid, and bounds exactly the convex hull of all its points.
bool is_convex(const Mesh& mesh);

/// The file that holds a case. Its name has only letters, digits, dots, dashes and underscores.
std::string case_file_name(const CorpusCase& shape);
std::string case_file_bytes(const CorpusCase& shape);

/// The text of manifest.json for cases that these options made.
std::string corpus_manifest(const std::vector<CorpusCase>& cases, const CorpusOptions& options);

/// Writes the meshes, the invalid ones in a folder of their own, and then manifest.json. Unless
/// `overwrite` is set, it first throws Error if a file of other content would be replaced.
void write_corpus(const std::filesystem::path& folder, const std::vector<CorpusCase>& cases,
                  const CorpusOptions& options, bool overwrite = false);

}  // namespace poinsot
