#include "io/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

#include "base/text.hpp"
#include "io/formats.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

namespace {

namespace fs = std::filesystem;

void search_folder(const fs::path& folder, std::vector<FoundFile>& found) {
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
        search_folder(entry.path(), found);
      }
    } else if (format_named(entry.path())) {
      found.push_back({.path = entry.path(), .is_from_folder = true});
    }
  }
}

}  // namespace

std::vector<FoundFile> find_shapes(const std::vector<fs::path>& paths) {
  std::vector<FoundFile> found;
  for (const fs::path& path : paths) {
    if (std::error_code unknown; !fs::is_directory(path, unknown)) {
      found.push_back({path});
      continue;
    }
    const std::size_t before = found.size();
    search_folder(path, found);
    if (found.size() == before) {
      found.push_back(
          {.path = path, .failure = "the folder holds no file with a shape's extension"});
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
