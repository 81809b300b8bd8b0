#pragma once

#include <filesystem>

namespace poinsot {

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
