#pragma once

#include <set>

#include "robots/model.hpp"

namespace poinsot::robots {

/// The folders of ROS packages and Gazebo models, and the files that a robot names. It opens no
/// URL.
class Locator {
 public:
  Locator(const std::filesystem::path& robot_file,
          std::map<std::string, std::filesystem::path> packages);

  /// The folder of the robot's own file.
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  /// The regular file that a URI names, or else the first of `places`; failing that, and with a
  /// warning, the only file of its name near the robot. Throws Error, with the way forward.
  std::filesystem::path find(const std::string& written,
                             const std::vector<std::filesystem::path>& places,
                             std::vector<std::string>& warnings);

  /// The file of the model that SDFormat includes from a file in `folder`. The URI names that file,
  /// or a folder with a model.config or a model.sdf. Throws Error, with the way forward.
  std::filesystem::path find_model(const std::string& written, const std::filesystem::path& folder);

  /// Whether this is one of the files that were found.
  [[nodiscard]] bool has_found(const std::filesystem::path& file) const;
  [[nodiscard]] bool has_found_any() const { return !found_.empty(); }

 private:
  /// Where a URI says to look, and what to advise if nothing is there.
  struct Search {
    std::vector<std::filesystem::path> candidates{};
    std::filesystem::path wanted{};
    bool may_guess = true;
    std::string way_forward{};
  };
  [[nodiscard]] Search search_for(const std::string& written,
                                  const std::vector<std::filesystem::path>& places) const;
  [[nodiscard]] std::vector<std::filesystem::path> package_folders(const std::string& name) const;
  std::vector<std::filesystem::path> namesakes(const std::filesystem::path& wanted);

  std::filesystem::path folder_;
  std::map<std::string, std::filesystem::path> packages_;
  std::set<std::filesystem::path> found_;
  std::optional<std::multimap<std::string, std::filesystem::path>> nearby_;  // by lower-case name
};

/// A path as Windows may have written it.
std::filesystem::path portable_path(std::string_view written);

}  // namespace poinsot::robots
