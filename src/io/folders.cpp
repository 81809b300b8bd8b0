#include "io/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <string>
#include <system_error>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/formats.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

namespace {

namespace fs = std::filesystem;

/// Files that go with a shape's, and hidden ones such as those of Git, which are not even counted.
bool is_beneath_notice(const fs::path& below_root) {
  return is_any_word(content_extension(below_root),
                     {".ele", ".face", ".edge", ".neigh", ".mtl", ".bin"}) ||
         std::any_of(below_root.begin(), below_root.end(),
                     [](const fs::path& part) { return part.string().starts_with('.'); });
}

/// Documents, programs, pictures and archives, which may quote a shape or be too large to read.
bool may_hold_shape(const fs::directory_entry& entry) {
  std::error_code unknown;
  if (!entry.is_regular_file(unknown) ||
      is_any_word(entry.path().stem().string(),
                  {"readme", "aareadme", "license", "licence", "changelog"}) ||
      is_any_word(content_extension(entry.path()),
                  {".md",  ".rst",  ".html", ".pdf",  ".tex",   ".log", ".lbl", ".json", ".yaml",
                   ".yml", ".toml", ".xml",  ".urdf", ".xacro", ".sdf", ".py",  ".c",    ".h",
                   ".cpp", ".hpp",  ".rs",   ".js",   ".m",     ".png", ".jpg", ".jpeg", ".svg",
                   ".zip", ".tar",  ".tgz",  ".bak",  ".orig",  ".tmp"}) ||
      entry.path().filename().string().ends_with('~')) {
    return false;
  }
  constexpr std::uintmax_t largest_binary = 64 << 20;
  std::array<char, 512> head{};
  std::ifstream stream(entry.path(), std::ios::binary);
  stream.read(head.data(), head.size());
  return entry.file_size(unknown) <= largest_binary ||
         std::count(head.begin(), head.end(), '\0') == 0;
}

/// Any few rows of whole numbers read as a series, so one must also have a mean radius.
bool holds_shape(const fs::path& path, const ReadOptions& options) {
  try {
    const ShapeFile file = read_shape(path, options);
    if (const auto* const series = std::get_if<HarmonicFile>(&file.content)) {
      return !series->shape.is_star() || options.mean_radius ||
             series->shape.series[0](0, 0).re > 0;
    }
    // Binary data of a size that STL could have is read as that, with a warning.
    const auto* const mesh = std::get_if<MeshFile>(&file.content);
    return mesh == nullptr || (!mesh->mesh.triangles.empty() &&
                               (mesh->format != MeshFormat::stl_binary || mesh->warnings.empty()));
  } catch (const Error&) {
    return false;
  }
}

std::string passed_over_note(const fs::path& folder, const std::vector<fs::path>& passed) {
  constexpr std::size_t most = 5;
  std::string names;
  for (std::size_t at = 0; at < std::min(passed.size(), most); ++at) {
    names += (at == 0 ? "" : ", ") + printable(passed[at].lexically_relative(folder).string());
  }
  return fmt::format("passed over {} that could not be read as a shape: {}{}",
                     counted(passed.size(), "file"), names, passed.size() > most ? ", ..." : "");
}

void search_folder(const fs::path& root, const fs::path& folder, const ReadOptions& options,
                   std::vector<FoundFile>& found, std::vector<fs::path>& passed) {
  std::vector<fs::directory_entry> entries;
  std::error_code failure;
  for (fs::directory_iterator at(folder, failure), end; !failure && at != end;
       at.increment(failure)) {
    entries.push_back(*at);
  }
  if (failure) {
    found.push_back({.path = folder, .failure = failure.message()});
  }
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(failure)) {
      if (!entry.is_symlink(failure)) {  // a link could lead round in a circle
        search_folder(root, entry.path(), options, found, passed);
      }
    } else if (format_named(entry.path())) {
      found.push_back({.path = entry.path(), .is_from_folder = true});
    } else if (!is_beneath_notice(entry.path().lexically_relative(root))) {
      if (may_hold_shape(entry) && holds_shape(entry.path(), options)) {
        found.push_back({.path = entry.path(), .is_from_folder = true});
      } else {
        passed.push_back(entry.path());
      }
    }
  }
}

}  // namespace

std::vector<FoundFile> find_shapes(const std::vector<fs::path>& paths, const ReadOptions& options) {
  std::vector<FoundFile> found;
  for (const fs::path& path : paths) {
    if (std::error_code unknown; !fs::is_directory(path, unknown)) {
      found.push_back({path});
      continue;
    }
    const std::size_t before = found.size();
    std::vector<fs::path> passed;
    search_folder(path, path, options, found, passed);
    if (found.size() == before) {
      found.push_back({.path = path,
                       .failure = "the folder holds no file with a shape's extension or content"});
    }
    if (!passed.empty()) {
      found.back().note =
          fmt::format("{}: {}", printable(path.string()), passed_over_note(path, passed));
    }
  }
  return found;
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw Error(
        fmt::format("cannot make the folder {}: {}", printable(folder.string()), error.message()));
  }
}

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
  if (!error) {
    std::string pattern = (std::filesystem::absolute(parent) / "poinsot-XXXXXX").string();
    if (mkdtemp(pattern.data()) != nullptr) {
      path_ = pattern;
      return;
    }
    error.assign(errno, std::generic_category());
  }
  throw Error("cannot make a temporary folder (see TMPDIR): " + error.message());
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace poinsot
