#include "robots/locate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <deque>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/text/xml.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {
namespace {

namespace fs = std::filesystem;

/// The search by name is a last resort, and must stay quick in a huge folder.
constexpr std::size_t most_nearby_files = 20'000;

bool is_file(const fs::path& path) {
  std::error_code unknown;
  return fs::is_regular_file(path, unknown);
}

std::vector<fs::path> folders_in(const char* variable) {
  const char* const value = std::getenv(variable);
  std::vector<fs::path> folders;
  for (std::string_view rest = value == nullptr ? "" : value; !rest.empty();) {
    const std::string_view entry = rest.substr(0, rest.find(':'));
    if (!entry.empty()) {
      folders.emplace_back(entry);
    }
    rest.remove_prefix(std::min(entry.size() + 1, rest.size()));
  }
  return folders;
}

/// A checkout's folder need not have the name of its package.
bool is_package(const fs::path& folder, const std::string& name) {
  const fs::path manifest = folder / "package.xml";
  if (folder.filename() == name || !is_file(manifest)) {
    return folder.filename() == name;
  }
  try {
    const XmlFile file(read_referenced_file(manifest), manifest.string());
    return xml_words(file.root().child_value("name")) == std::vector<std::string_view>{name};
  } catch (const Error&) {
    return false;  // then the mesh is reported as missing, with the option that locates it
  }
}

/// The package, and the path within it, of "package://NAME/PATH" or "$(find NAME)/PATH".
std::optional<std::pair<std::string, fs::path>> package_path(std::string_view text) {
  for (const auto& [start, end] : {std::pair<std::string_view, char>{"package://", '/'},
                                   {"model://", '/'},
                                   {"$(find ", ')'}}) {
    if (text.starts_with(start)) {
      text.remove_prefix(start.size());
      const std::string_view package = text.substr(0, text.find(end));
      text.remove_prefix(std::min(package.size() + 1, text.size()));
      return std::pair{std::string(package), portable_path(text).relative_path()};
    }
  }
  return std::nullopt;
}

/// The file of the latest version that a model's manifest lists.
fs::path listed_model(const fs::path& manifest) {
  const XmlFile file(read_referenced_file(manifest), manifest.string());
  std::pair<std::size_t, std::string> latest;  // by length first, since 1.10 follows 1.9
  fs::path listed = "model.sdf";
  for (const pugi::xml_node entry : file.root().children("sdf")) {
    const std::string version = entry.attribute("version").value();
    const std::vector<std::string_view> words = xml_words(entry.child_value());
    if (!words.empty() && std::pair{version.size(), version} >= latest) {
      latest = {version.size(), version};
      listed = portable_path({words.front().begin(), words.back().end()});
    }
  }
  return manifest.parent_path() / listed;
}

}  // namespace

fs::path portable_path(std::string_view written) {
  std::string text(written);
  std::replace(text.begin(), text.end(), '\\', '/');
  return text;
}

Locator::Locator(const fs::path& robot_file, std::map<std::string, fs::path> packages)
    : folder_(robot_file.parent_path()), packages_(std::move(packages)) {}

std::vector<fs::path> Locator::package_folders(const std::string& name) const {
  std::vector<fs::path> folders;
  std::error_code unknown;
  for (fs::path above = fs::weakly_canonical(fs::absolute(folder_ / ".", unknown), unknown);
       above.has_relative_path(); above = above.parent_path()) {
    folders.push_back(is_package(above, name) ? above : above / name);
  }
  for (const fs::path& entry : folders_in("ROS_PACKAGE_PATH")) {
    folders.push_back(is_package(entry, name) ? entry : entry / name);
  }
  for (const fs::path& prefix : folders_in("AMENT_PREFIX_PATH")) {
    folders.push_back(prefix / "share" / name);
  }
  for (const char* const variable :
       {"GZ_SIM_RESOURCE_PATH", "IGN_GAZEBO_RESOURCE_PATH", "GAZEBO_MODEL_PATH", "SDF_PATH"}) {
    for (const fs::path& entry : folders_in(variable)) {
      folders.push_back(entry / name);
    }
  }
  return folders;
}

std::vector<fs::path> Locator::namesakes(const fs::path& wanted) {
  for (const fs::path& beside : {folder_ / wanted, folder_ / ".." / wanted}) {
    if (wanted.is_relative() && is_file(beside)) {
      return {beside};
    }
  }
  if (!nearby_) {
    nearby_.emplace();
    std::size_t seen = 0;
    for (std::deque<fs::path> open{folder_ / "."}; !open.empty(); open.pop_front()) {
      std::error_code failure;
      for (fs::directory_iterator at(open.front(), failure), end;
           !failure && at != end && ++seen <= most_nearby_files; at.increment(failure)) {
        std::error_code unknown;
        if (at->is_regular_file(unknown)) {
          nearby_->emplace(lower_case(at->path().filename().string()),
                           at->path().lexically_normal());
        } else if (at->is_directory(unknown) && !at->is_symlink(unknown)) {
          open.push_back(at->path());
        }
      }
    }
  }
  std::vector<fs::path> found;
  const auto [begin, end] = nearby_->equal_range(lower_case(wanted.filename().string()));
  std::for_each(begin, end, [&](const auto& entry) { found.push_back(entry.second); });
  std::sort(found.begin(), found.end());
  return found;
}

Locator::Search Locator::search_for(const std::string& written,
                                    const std::vector<fs::path>& places) const {
  constexpr std::string_view file_scheme = "file://";
  const bool is_file_uri = written.starts_with(file_scheme);
  const std::string text = written.substr(is_file_uri ? file_scheme.size() : 0);
  const auto package = package_path(text);
  Search search{.wanted = package ? package->second : portable_path(text)};
  if (package && !packages_.contains(package->first)) {
    // In "package://file.stl" the file stands where the package should.
    const bool is_bare = search.wanted.empty();
    for (const fs::path& folder : package_folders(package->first)) {
      search.candidates.push_back(is_bare ? folder : folder / search.wanted);
    }
    search.wanted = is_bare ? fs::path(package->first) : search.wanted;
    search.way_forward =
        fmt::format("give the package's folder with --package {}=FOLDER", package->first);
    return search;
  }
  if (package) {
    search.candidates = {packages_.at(package->first) / search.wanted};
    search.may_guess = false;
  } else if (text.find("://") != std::string::npos) {
    throw Error(fmt::format("{} is a URL, and only local files are read", printable(written)));
  } else {
    search.candidates = is_file_uri ? std::vector{folder_ / search.wanted} : places;
  }
  search.way_forward = fmt::format("there is no file {}", search.candidates.at(0).string());
  return search;
}

fs::path Locator::find(const std::string& written, const std::vector<fs::path>& places,
                       std::vector<std::string>& warnings) {
  const auto [candidates, wanted, may_guess, way_forward] = search_for(written, places);
  if (const auto file = std::find_if(candidates.begin(), candidates.end(), is_file);
      file != candidates.end()) {
    return *found_.insert(*file).first;
  }

  const std::vector<fs::path> guesses = may_guess ? namesakes(wanted) : std::vector<fs::path>{};
  if (guesses.size() == 1) {
    warnings.push_back(printable(
        fmt::format("cannot find {}; took {}, of the same name", written, guesses[0].string())));
    return *found_.insert(guesses[0]).first;
  }
  throw Error(printable(fmt::format(
      "cannot find {}{}: {}", written,
      guesses.empty() ? "" : fmt::format(", and {} files nearby have its name", guesses.size()),
      way_forward)));
}

fs::path Locator::find_model(const std::string& written, const fs::path& folder) {
  const Search search = search_for(written, {folder / portable_path(written)});
  for (const fs::path& place : search.candidates) {
    const fs::path manifest = place / "model.config";
    const fs::path file = is_file(place)      ? place
                          : is_file(manifest) ? listed_model(manifest)
                                              : place / "model.sdf";
    if (is_file(file)) {
      return *found_.insert(file).first;
    }
  }
  throw Error(printable(fmt::format("cannot find the model {}: {}", written, search.way_forward)));
}

bool Locator::has_found(const fs::path& file) const {
  return std::any_of(found_.begin(), found_.end(), [&](const fs::path& found) {
    std::error_code unknown;
    return fs::equivalent(found, file, unknown);
  });
}

}  // namespace poinsot::robots
