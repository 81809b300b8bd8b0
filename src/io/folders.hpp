#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "poinsot/shape_file.hpp"

namespace poinsot {

/// A file that a command is to read, or else a folder that could not be searched.
struct FoundFile {
  std::filesystem::path path;
  bool is_from_folder = false;  ///< and not named by the user
  std::string failure{};        ///< the cause, for such a folder
  std::string note{};           ///< on the last file of a folder: what was passed over there
};

/// The paths in order, with each folder replaced by the shapes below it, in sorted order: the files
/// that have the extension of a shape's format, and any other that can be read as one with these
/// options.
std::vector<FoundFile> find_shapes(const std::vector<std::filesystem::path>& paths,
                                   const ReadOptions& options = {});

/// Makes the folder and those above it, if need be. Throws Error.
void make_folder(const std::filesystem::path& folder);

/// A new private folder among the temporary files, removed with its content.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace poinsot
